"""The checks that guess an equation from terms."""

from collections.abc import Callable
from functools import partial
from typing import Any

from attrs import evolve

from algorithms.guessing.algebraic import guess_algebraic
from algorithms.guessing.differential import guess_differential
from algorithms.guessing.q_recurrences import guess_q_recurrence
from algorithms.guessing.recurrences import guess_recurrence
from algorithms.guessing.search import terms_for_more
from algorithms.inputs import as_terms
from algorithms.reports import readers
from algorithms.reports.checks import Check, Request, Setting
from algorithms.reports.writing import Report, equation_fields
from oreterm import ArgumentError


def _terms(given: Any, request: Request) -> Any:
    """A text is left to the reader of data lines and b-files."""
    return given if isinstance(given, str) else readers.numbers(given, request)


def _terms_in_q(given: Any, request: Request) -> Any:
    if not isinstance(given, str | list):
        raise ArgumentError(f"expected a list of terms or a text, not {type(given).__name__}")
    return given if isinstance(given, str) else readers.scalars(given, request)


_KEYS = ("terms", "values", "data", "initial_values", "text", "entry")
TERMS = Setting("terms", "a list such as 1,1,2,5,14, an OEIS entry, a b-file or a CSV file", _terms, keys=_KEYS)
TERMS_IN_Q = evolve(TERMS, help="a list such as 1, 1+q, 1+q+q^2", read=_terms_in_q)
FIRST_INDEX = Setting("offset", "the index of the first term", readers.offset, "N")
MAX_ORDER = Setting("max_order", "the highest order that is tried", readers.size, "N")
MAX_DEGREE = Setting("max_degree", "the highest degree in y that is tried", readers.size, "N")
MAX_TERMS = Setting("max_terms", "how many terms the search uses; the guess is checked on all", readers.size, "N")
SPARE = Setting("spare", "how many equations must confirm the guess", readers.size, "N")


def _advice(request: Request) -> str:
    terms, _ = as_terms(request[TERMS], None, request.limits)
    return terms_for_more(len(terms), **request.chosen(SPARE))


def _guess(guess: Callable[..., Any], what: str, request: Request) -> Report:
    found = guess(**request.values, limits=request.limits)
    if found is None:
        line = f"no guess: the terms support no {what} within the bounds"
        return Report([line], lambda: {"found": False}, [] if guess is guess_q_recurrence else [_advice(request)])
    return Report([found], lambda: {"found": True, **equation_fields(found)}, found.notes)


def _check(name: str, guess: Callable[..., Any], what: str, terms: Setting, *options: Setting) -> Check:
    summary = f"a guess at the {what} of some terms"
    return Check(f"guess-{name}", summary, (terms,), (FIRST_INDEX, *options, SPARE), partial(_guess, guess, what))


CHECKS = (
    _check("recurrence", guess_recurrence, "recurrence", TERMS, MAX_ORDER, MAX_TERMS),
    _check("differential", guess_differential, "differential equation", TERMS, MAX_ORDER, MAX_TERMS),
    _check("algebraic", guess_algebraic, "algebraic equation", TERMS, MAX_DEGREE, MAX_TERMS),
    _check("q-recurrence", guess_q_recurrence, "q-recurrence", TERMS_IN_Q, MAX_ORDER),
)
