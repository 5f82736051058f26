"""The checks that the command line and surveys offer, and their results as text, LaTeX and JSON.

A *check* is one question, such as `certify`. Its *settings* are its inputs and its options: each is an argument of
the command, and a key of a survey's row. A *request* holds their values, and a *report* the answer.

The JSON is a stored format, described in docs/command-line.md. Keys may be added, but never change meaning.
"""

from algorithms.reports import (
    asymptotics,
    descriptions,
    desingularization,
    generating,
    guessing,
    integrality,
    sequences,
    solutions,
    summation,
)
from algorithms.reports.checks import Check

_SUBJECTS = (
    descriptions,
    desingularization,
    integrality,
    guessing,
    generating,
    sequences,
    solutions,
    summation,
    asymptotics,
)
CHECKS: dict[str, Check] = {check.name: check for subject in _SUBJECTS for check in subject.CHECKS}
# Shorter names, which records and JSON do not use.
ALIASES = {"guess": "guess-recurrence"}
