"""Which kind of description a text is.

Whatever `parse` reads as a recurrence is one. For any other text, the readers of the other kinds are tried, and the
letter of the variable decides between a formula and a generating function.
"""

import re
from collections.abc import Callable
from typing import Literal, TypeAlias, TypeVar, get_args

from algorithms.descriptions.forced import read_forced
from oreterm import DifferentialEquation, DomainError, Limits, ParseError, Recurrence
from oreterm.text.detection import Readable
from oreterm.text.entries import read_entry
from oreterm.text.formulas.reader import read_formula
from oreterm.text.generating.reader import read_generating_function
from oreterm.text.term_lists import read_terms

T = TypeVar("T")
# "forced" is a recurrence with a formula on its right side. Nothing else reads as one, so no user has to name it.
Kind: TypeAlias = Literal["recurrence", "formula", "gf", "terms", "forced"]
KINDS: tuple[Kind, ...] = get_args(Kind)[:-1]

INDICES, VARIABLES = "nkmij", "xztq"
SERIES_LABEL = re.compile(r"(?i)\b(?:[eo]\.? ?)?g\.? ?f\b|generating function|expansion of")
# `parse` passes over such a label, but it says that the terms are not just the coefficients of the series.
_NOT_ORDINARY = re.compile(r"(?i)\b[a-np-z]\.? ?g\.? ?f\b|(?:exponential|logarithmic) g|dirichlet")
_NUMBERS = re.compile(
    r"[\s\[({]*[-+−]?[0-9][0-9/.]*(?:\s*[,;]\s*|\s+)[-+−]?[0-9](?:[-+−0-9/.,;…\s\])}]*|[0-9/]*,[^=]*)"
)
_ROWS = re.compile(r"^[0-9]+[,;\t ][-0-9./]+\r?\n[0-9]+[,;\t ][-0-9./]+\r?$", re.MULTILINE)
_SUM = re.compile(r"(?i)(?<![a-z])(?:sum|add|prod|product)[_(\[]|[Σ∑∏]")
_CHOOSE = "choose with read_as='{0}' or read_as='{1}'"


def _tried(read: Callable[[str, Limits], T], text: str, limits: Limits) -> T | None:
    try:
        return read(text, limits)
    except (ParseError, DomainError):
        return None


def _is_terms(text: str, limits: Limits) -> bool:
    """Also a faulty list of numbers, so that its reader names the fault."""
    if read_entry(text) or _NUMBERS.fullmatch(text) or _ROWS.search(text):
        return True
    return (data := _tried(read_terms, text, limits)) is not None and len(data.terms) > 1


def _both(letter: str) -> ParseError:
    both = f"a formula for the term of index {letter}, or a generating function in {letter}"
    return ParseError(f"this could be {both}; {_CHOOSE.format('formula', 'gf')}")


def _formula_or_series(text: str, limits: Limits) -> Kind | None:
    if SERIES_LABEL.search(text):
        return "gf"
    formula, series = _tried(read_formula, text, limits), _tried(read_generating_function, text, limits)
    if formula is None:
        return "gf" if series else "formula" if _SUM.search(text) else None
    if series is None or formula.letter in INDICES:
        return "formula"
    if formula.letter in VARIABLES:
        return "gf"
    raise _both(formula.letter)


def _speaks_of_series(equation: Recurrence) -> bool:
    """Whether it is an equation such as A(x) = 1 + x*A(x), which only by its form is a recurrence of order 0."""
    return not equation.left.order and equation.letter in VARIABLES and equation.name.isupper()


def check_unambiguous(text: str, read: Readable, limits: Limits) -> None:
    """Refuse what `parse` reads as an equation of order 0, if a writer may well have meant something else."""
    if isinstance(read, Recurrence):
        is_doubtful = not read.left.order and read.letter in VARIABLES
        if is_doubtful and _tried(read_generating_function, text, limits) is not None:
            raise _both(read.letter)
    elif not isinstance(read, DifferentialEquation) and read.order < 1:
        raise ParseError(f"this could be a constant formula, or one term; {_CHOOSE.format('formula', 'terms')}")


def kind_of(text: str, read: Readable | None, limits: Limits) -> Kind:
    """The kind of a text, given what `parse` made of it, which is None if it was refused.

    A text that no reader takes counts as a recurrence, unless it shows the signs of another kind.
    """
    if isinstance(read, Recurrence):
        series = _tried(read_generating_function, text, limits) if _speaks_of_series(read) else None
        return "recurrence" if series is None else "gf"
    if isinstance(read, DifferentialEquation):
        return "gf" if any(map(_NOT_ORDINARY.search, read.ignored)) else "recurrence"
    if read is not None and read.order > 0:
        return "recurrence"
    # An operator of order 0, such as n^2 + 1, annihilates only 0. So it is meant as a formula or a series.
    if _is_terms(text, limits):
        return "terms"
    if read is not None and not re.search("[A-Za-z]", text):
        return "recurrence"
    if read is None and _tried(read_forced, text, limits) is not None:
        return "forced"
    return _formula_or_series(text, limits) or "recurrence"
