"""Running one check over many inputs.

A *row* is one input with its options, and its *record* says what became of it. A *plan* is what is run on every row.
A *digest* ties a record to its row and its plan, so that a survey can resume.
"""

from algorithms.surveys.batch import survey as survey
from algorithms.surveys.files import survey_file as survey_file
