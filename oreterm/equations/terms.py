"""The terms of the sequence that a recurrence and its initial values define."""

from collections.abc import Callable, Iterable, Iterator
from itertools import count, islice
from operator import attrgetter
from typing import NamedTuple, Protocol, TypeVar

from toolz import identity

from oreterm.digits import exact_repr, number_text
from oreterm.equations.forcing import Forcing
from oreterm.equations.scalars import (
    Scalar,
    bits,
    evaluator,
    index_roots,
    narrowed,
    product,
    quotient,
    value_at,
    widened,
)
from oreterm.errors import DomainError, MissingTermError
from oreterm.limits import Limits
from oreterm.operators import Operator

T = TypeVar("T")
# The coefficients that are not zero, by their shift, as functions of the index.
_Coefficients = dict[int, Callable[[int], Scalar]]

# Up to so many terms, it is not worth finding out whether the sequence ends before them.
_FEW = 1_000


class Definition(Protocol):
    """What of a `Recurrence` determines its terms."""

    @property
    def left(self) -> Operator: ...
    @property
    def initial_values(self) -> tuple[tuple[int, Scalar], ...]: ...
    @property
    def forcing(self) -> tuple[Forcing, ...]: ...
    @property
    def start(self) -> int | None: ...
    @property
    def excluded(self) -> tuple[int, ...]: ...
    @property
    def shift(self) -> int: ...
    @property
    def offset(self) -> int: ...
    @property
    def first(self) -> int: ...
    @property
    def letter(self) -> str: ...
    def right_side(self, n: int) -> Scalar | None: ...
    def term(self, index: int | str) -> str: ...


class _Place(NamedTuple):
    """An index, its term if that is determined, and whether the equation that ends there is not refuted."""

    at: int
    value: Scalar | None
    holds: bool


def _coefficients(left: Operator) -> _Coefficients:
    return {i: evaluator(left.algebra, c) for i, c in enumerate(left.coefficients) if c}


def relation(
    recurrence: Definition, index: int, coefficients: _Coefficients | None = None
) -> tuple[dict[int, Scalar], Scalar] | None:
    """The equation whose highest term has this index: coefficients by index, and the right side.

    None where nothing is claimed, or where it needs a term before the first. Unless a range says so, one that
    reaches before the first term with coefficients 0 may fill in a term, but contradicts nothing.
    """
    n = index - recurrence.left.order
    if (right := recurrence.right_side(n)) is None:
        return None
    values = {n + i: value for i, c in (coefficients or _coefficients(recurrence.left)).items() if (value := c(n))}
    if n < recurrence.offset:
        fills = index in values and index not in dict(recurrence.initial_values)
        if min(values, default=index) < recurrence.offset or not (fills or recurrence.start is not None):
            return None
    return values, right


def singular_indices(recurrence: Definition) -> tuple[int, ...]:
    """The indices in range whose term the equation does not give."""
    gaps = {*index_roots(recurrence.left.algebra, recurrence.left.leading_coefficient), *recurrence.excluded}
    return tuple(sorted(n + recurrence.left.order for n in gaps if n >= recurrence.first))


def _walk(recurrence: Definition) -> Iterator[_Place]:
    """Every index from the offset on. A given value comes before a computed one."""
    algebra, order = recurrence.left.algebra, recurrence.left.order
    given = {index: widened(algebra, value) for index, value in recurrence.initial_values}
    known: dict[int, Scalar] = {}
    evaluators = _coefficients(recurrence.left)
    for index in count(recurrence.offset):
        coefficients, right = relation(recurrence, index, evaluators) or ({}, 0)
        lead, value, holds = coefficients.pop(index, 0), given.get(index), True
        if coefficients.keys() <= known.keys():
            rest = right - sum(product(c, known[i]) for i, c in coefficients.items())
            if value is not None or not lead:
                holds = not widened(algebra, rest - lead * (value or 0))
            else:
                value = quotient(algebra.ring, rest, lead)
        yield _Place(index, value, holds)
        if value is not None:
            known[index] = value
        known.pop(index - order, None)


def as_typed(recurrence: Definition, index: int) -> int:
    """The n, as the text counts it, of the equation whose highest term has this index."""
    return index - recurrence.left.order - recurrence.shift


def contradiction(recurrence: Definition, index: int) -> DomainError:
    """The error for an equation that fails."""
    n = f"{recurrence.letter} = {number_text(as_typed(recurrence, index))}"
    gives = value_at(recurrence.left.algebra, recurrence.left.leading_coefficient, index - recurrence.left.order)
    fault = f"the value of {recurrence.term(index)} contradicts" if gives else "the initial values contradict"
    return DomainError(f"{fault} the recurrence at {n}; if it holds only later, say from where")


def all_terms(recurrence: Definition) -> Iterator[Scalar]:
    """The terms from the offset on, until one is missing or an equation fails, which raises an error."""
    for index, value, holds in _walk(recurrence):
        if not holds:
            raise contradiction(recurrence, index)
        if value is None:
            raise MissingTermError(f"the recurrence leaves {recurrence.term(index)} free; give its value", index)
        yield narrowed(recurrence.left.algebra, value)


def _growing(recurrence: Definition, span: int) -> int:
    """How many of these terms come before a root of the lowest coefficient, after which the sequence may be 0."""
    if span <= _FEW or recurrence.left.algebra.kind != "shift" or recurrence.left.algebra.ring.characteristic:
        return span
    roots = next(filter(None, recurrence.left.coefficients)).integer_roots()
    return min([span, *(n - recurrence.offset + 1 for n in roots if n >= recurrence.offset)])


def _stored(
    recurrence: Definition, span: int, items: Iterable[T], value: Callable[[T], Scalar], limits: Limits
) -> Iterator[T]:
    """The items for so many indices from the offset on, for as long as their values keep within the limits."""
    for term in recurrence.forcing:
        for n in (recurrence.offset, recurrence.offset + span):
            limits.check("size", term.bits(n), "the estimated size of the right side in bits")
    return limits.stored(items, _growing(recurrence, span), lambda item: bits(value(item) or 0), "the terms")


def first_terms(recurrence: Definition, number: int, limits: Limits) -> tuple[Scalar, ...]:
    """So many terms, from the offset on."""
    if not isinstance(number, int) or number < 0:
        raise DomainError(f"the number of terms must be an integer that is not negative, not {exact_repr(number)}")
    limits.check("terms", number, "the number of terms")
    return tuple(_stored(recurrence, number, islice(all_terms(recurrence), number), identity, limits))


def broken(recurrence: Definition, limits: Limits) -> tuple[int, ...]:
    """The indices, up to that of the last initial value, at which an equation ends that the values refute."""
    if not recurrence.initial_values:
        return ()
    span = recurrence.initial_values[-1][0] + 1 - recurrence.offset
    limits.check("terms", span - len(recurrence.initial_values), "the gap between the values")
    places = _stored(recurrence, span, islice(_walk(recurrence), span), attrgetter("value"), limits)
    return tuple(place.at for place in places if not place.holds)
