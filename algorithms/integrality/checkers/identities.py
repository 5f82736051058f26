"""An exact test that a sum or product of sections of solutions is a given solution.

By its recurrence, each a(n + k) is a combination of a(n), ..., a(n + order - 1) with coefficients in Q(n), which have
no pole from the start of the recurrence on. So all shifts of an expression are vectors in one space over Q(n), and a
linear dependence between them is a recurrence. A sequence is zero if it has a recurrence and starts with enough zeros.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial, reduce
from itertools import count, islice
from operator import add, mul
from typing import Any, NamedTuple

from flint import fmpz_poly
from toolz import sliding_window

from algorithms.integrality.checkers.sizes import NODE, check_cost
from algorithms.integrality.witnesses import Solution
from oreterm import Limits, Operator
from oreterm.native import IntegerPoly
from oreterm.rings import Number

_ONE, _ZERO = fmpz_poly([1]), fmpz_poly([])
# How many terms beyond the listed ones are compared first.
_GLANCE = 2


class Coordinates(NamedTuple):
    """Polynomials in n over one denominator."""

    entries: list[IntegerPoly]
    below: IntegerPoly


class Expression(NamedTuple):
    """A sequence e: its first values, and e(n), e(n + 1), ... as vectors, which are right for n >= start."""

    values: Callable[[int, Limits], Sequence[Number]]
    shifts: Callable[[], Iterator[Coordinates]]
    start: int


def _at(operator: Operator, slope: int, shift: int) -> list[fmpz_poly]:
    """The coefficients at slope·n + shift."""
    rows: list[Any] = [list(c.coefficients) for c in operator.coefficients]
    return [fmpz_poly(row)(fmpz_poly([shift, slope])) for row in rows]


def _combined(weights: Sequence[fmpz_poly], vectors: Sequence[Coordinates], divisor: fmpz_poly = _ONE) -> Coordinates:
    """Σ weight·vector/divisor, in lowest terms."""
    below = reduce(lambda a, b: a * b // a.gcd(b), (vector.below for vector in vectors), _ONE)
    scales = [weight * (below // vector.below) for weight, vector in zip(weights, vectors, strict=True)]
    columns = zip(*(vector.entries for vector in vectors), strict=True)
    entries = [sum((s * entry for s, entry in zip(scales, column, strict=True)), _ZERO) for column in columns]
    common = reduce(fmpz_poly.gcd, entries, below * divisor)
    return Coordinates([entry // common for entry in entries], below * divisor // common)


def section(solution: Solution, modulus: int = 1, shift: int = 0) -> Expression:
    """a(modulus·n + shift), for modulus >= 1 and shift >= 0."""
    order = solution.operator.order

    def every_shift() -> Iterator[Coordinates]:
        window = [Coordinates([_ONE * (i == j) for j in range(order)], _ONE) for i in range(order)]
        for k in count():
            *lower, lead = _at(solution.operator, modulus, shift + k)
            first, *window = [*window, _combined(lower, window, -lead)]
            yield first

    def values(number: int, limits: Limits) -> Sequence[Number]:
        return solution.values(modulus * number + shift, limits)[shift::modulus]

    return Expression(values, lambda: islice(every_shift(), 0, None, modulus), -((shift - solution.start) // modulus))


def _termwise(number: Callable[..., Any], vector: Callable[..., Any], a: Expression, b: Expression) -> Expression:
    return Expression(
        lambda k, limits: list(map(number, a.values(k, limits), b.values(k, limits))),
        lambda: map(vector, a.shifts(), b.shifts()),
        max(a.start, b.start),
    )


def _beside(u: Coordinates, v: Coordinates) -> Coordinates:
    return Coordinates([x * v.below for x in u.entries] + [y * u.below for y in v.entries], u.below * v.below)


def _tensor(u: Coordinates, v: Coordinates) -> Coordinates:
    return Coordinates([x * y for x in u.entries for y in v.entries], u.below * v.below)


plus, times = partial(_termwise, add, _beside), partial(_termwise, mul, _tensor)


def applied(operator: Operator, e: Expression) -> Expression:
    """operator(e), for an operator that is not zero."""

    def shifts() -> Iterator[Coordinates]:
        for k, window in enumerate(sliding_window(operator.order + 1, e.shifts())):
            yield _combined(_at(operator, 1, k), window)

    return Expression(lambda k, limits: operator(list(e.values(k + operator.order, limits))), shifts, e.start)


def _relation(e: Expression, limits: Limits) -> tuple[int, fmpz_poly]:
    """The order and the leading coefficient of a recurrence that e has from its start on, by Bareiss's elimination."""
    pivots: list[tuple[int, list[IntegerPoly]]] = []
    shifts = e.shifts()
    while True:
        # The last entry of the row says how often it holds the newest shift.
        vector, divisor = next(shifts), _ONE
        row = [*vector.entries, vector.below]
        for column, pivot in pivots:
            row = [(pivot[column] * x - row[column] * y) / divisor for x, y in zip(row, pivot, strict=True)]
            divisor = pivot[column]
        if not any(row[:-1]):
            return len(pivots), row[-1]
        size = (len(pivots) + 1) * sum(len(x) * x.height_bits() for x in row)
        check_cost(size, NODE, "the comparison of two sequences", limits)
        pivots.append((next(i for i, x in enumerate(row) if x), [*row[:-1], _ZERO]))


def is_solution(e: Expression, solution: Solution, limits: Limits) -> bool:
    """Whether e(n) = solution(n) for all n >= 0. A glance at the first terms spares most wrong claims the proof."""
    glance = len(solution.terms) + _GLANCE
    if tuple(e.values(glance, limits)) != solution.values(glance, limits):
        return False
    order, lead = _relation(applied(solution.operator, e), limits)
    past_roots = max((int(root) + 1 for root, _ in lead.roots()), default=0)
    number = max(e.start, solution.start, past_roots) + order + solution.operator.order
    return tuple(e.values(number, limits)) == solution.values(number, limits)
