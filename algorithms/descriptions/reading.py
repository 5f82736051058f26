"""From any description of a sequence to its recurrence."""

from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import Any, TypeAlias

from attrs import evolve

from algorithms.descriptions.forced import of_forced
from algorithms.descriptions.kinds import KINDS, Kind, check_unambiguous, kind_of
from algorithms.generating.expansion import from_generating_function
from algorithms.guessing.recurrences import guess_recurrence
from algorithms.guessing.search import terms_for_more
from algorithms.inputs import RecurrenceLike, TermsLike, any_recurrence, as_terms, as_text
from algorithms.summation.sequences import from_formula
from oreterm import (
    AlgebraicEquation,
    ArgumentError,
    DifferentialEquation,
    DomainError,
    Limits,
    Operator,
    ParseError,
    RationalOperator,
    Recurrence,
    read,
)
from oreterm.limits import DEFAULT_LIMITS
from oreterm.text.detection import Readable
from oreterm.text.operators.reader import Reading, announced

SequenceLike: TypeAlias = RecurrenceLike | TermsLike | AlgebraicEquation


class NoGuessError(DomainError):
    """Terms that support no recurrence."""


def _guessed(terms: TermsLike, values: Any, offset: int | None, limits: Limits) -> Recurrence:
    if values is not None:
        raise DomainError("a list of terms takes no further values")
    numbers, first = as_terms(terms, offset, limits)
    if (guess := guess_recurrence(numbers, first, limits=limits)) is None:
        raise NoGuessError(f"no guess: the terms support no recurrence; {terms_for_more(len(numbers))}")
    return guess


def _of_formula(text: str, values: Any, offset: int | None, limits: Limits) -> Recurrence:
    result = from_formula(text, offset, limits=limits)
    if values is not None and (failures := result.failures(values, offset, limits=limits)):
        raise DomainError(f"the values contradict the formula, first at {result.letter} = {failures[0]}")
    return _noted("a formula", result)


def _of_series(
    text: str | AlgebraicEquation | DifferentialEquation, values: Any, offset: int | None, limits: Limits
) -> Recurrence:
    return _noted("a generating function", from_generating_function(text, values, offset, limits=limits))


def _noted(kind: str, result: Recurrence) -> Recurrence:
    return evolve(result, notes=(f"the input is read as {kind}", *result.notes))


_READERS: dict[str, Callable[[Any, Any, int | None, Limits], Recurrence]] = {
    "terms": _guessed,
    "formula": _of_formula,
    "gf": _of_series,
    "forced": of_forced,
}


def identified(
    description: Any, read_as: Kind | None, parse: Callable[[str], Reading[Readable]], limits: Limits
) -> tuple[Kind, Any]:
    """The kind of a description, and what its reader takes. For an equation or an operator, that is its `Reading`."""
    if read_as not in (None, *KINDS):
        raise DomainError(f"read_as is one of {', '.join(KINDS)}")
    if not isinstance(description, str | bytes | Path):
        if isinstance(description, AlgebraicEquation):
            return "gf", description
        is_list = isinstance(description, Iterable) and not isinstance(description, Readable)
        return ("terms", description) if is_list else ("recurrence", Reading(description))
    text = as_text(description, limits)
    limits.check("text", len(text), "the length of the text")
    if read_as is not None:
        return read_as, parse(text) if read_as == "recurrence" else text
    try:
        reading = parse(text)
    except (ParseError, DomainError):
        if (kind := kind_of(text, None, limits)) == "recurrence":
            raise
        return kind, text
    kind = kind_of(text, reading.value, limits)
    return kind, reading if kind == "recurrence" else text


def converted(kind: Kind, given: Any, values: Any, offset: int | None, limits: Limits) -> Recurrence:
    """The recurrence of a description of another kind."""
    return _READERS[kind](given, values, offset, limits)


def to_sequence(
    description: SequenceLike,
    offset: int | None = None,
    *,
    read_as: Kind | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Recurrence:
    """The recurrence of a formula, a generating function, terms or an entry of the OEIS; or a recurrence itself.

    Terms give a guess that is called one. `read_as` is "recurrence", "formula", "gf" or "terms", for a text that could
    be two of them. Every function that takes a sequence reads it in this way.

    >>> to_sequence("1/(1 - x - x^2)").terms(6), to_sequence("Sum_{k=0..n} binomial(n-k,k)").terms(6)
    ((1, 1, 2, 3, 5, 8), (1, 1, 2, 3, 5, 8))
    >>> to_sequence([1, 2, 4, 8, 16, 32, 64], offset=1)
    a(n) = 2*a(n-1), a(1) = 1  # a guess, confirmed by 5 spare equations
    """
    kind, given = identified(description, read_as, partial(read, limits=limits), limits)
    if kind != "recurrence":
        return converted(kind, given, None, offset, limits)
    if isinstance(description, str) and read_as is None:
        check_unambiguous(description, given.value, limits)
    if isinstance(equation := announced(given), DifferentialEquation):
        return converted("gf", equation, None, offset, limits)
    if not isinstance(equation, Recurrence | Operator | RationalOperator):
        raise ArgumentError(f"expected a recurrence, a text or a list of terms, not {type(equation).__name__}")
    result = any_recurrence(equation, limits)
    if offset not in (None, result.offset):
        if isinstance(description, str) and not result.left.order and not result.initial_values:
            return converted("formula", description, None, offset, limits)
        raise DomainError(f"the recurrence starts at {result.term(result.offset)}, and not at the offset")
    return result
