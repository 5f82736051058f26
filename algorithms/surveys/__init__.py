"""One check over many inputs."""

from algorithms.surveys.batch import survey
from algorithms.surveys.files import survey_file

__all__ = ["survey", "survey_file"]
