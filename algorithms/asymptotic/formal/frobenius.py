"""Formal solutions at infinity, for any operator that can be written as Σ T_q(t)·θ^q with θ = n·d/dn.

On exp(c·n^e), θ acts as c·e·n^e. So the edges of the Newton polygon of the points (q, valuation of T_q) give e and c.
That factor is divided out, and the step is repeated. The level part of the polygon gives the indicial polynomial,
whose roots are the exponents, and Frobenius' method gives the series. See van Hoeij, "Formal solutions and
factorization of differential operators with power series coefficients", J. Symbolic Comput. 24 (1997).
"""

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple, Protocol

from flint import fmpq, fmpq_poly

from algorithms.asymptotic.field_series import FieldSeries
from algorithms.asymptotic.shapes import Shape, Truncated
from algorithms.common.number_fields import NumberField, roots_over
from oreterm.limits import INTERPRETED, PRODUCT, Limits, Size
from oreterm.native import to_fmpq

# An operator, as the function that gives each T_q.
Columns = Callable[[int], FieldSeries]


class Equation(Protocol):
    """An operator L at infinity. `cost` is the number of products of series that one step of `twisted` takes."""

    @property
    def cost(self) -> int: ...

    def twisted(self, shape: Shape, precision: int) -> Iterator[Columns]:
        """For k = 0, 1, ..., the operator F -> L(h·t^k·F)/(h·t^k), modulo t^(precision - k) at least.

        All are scaled by one power of t, which does not depend on the exponent of h.
        """


class Start(NamedTuple):
    """The solution that starts with h(n)·log(n)^log_power. `indicial` is the coefficient of t^valuation, in θ.

    `cluster` solutions, this one among them, have the same n!^κ·ρ^n.
    """

    shape: Shape
    log_power: int
    indicial: Sequence[fmpq_poly]
    valuation: int
    cluster: int


def starts(equation: Equation, shape: Shape, count: int, cluster: int, limits: Limits) -> Iterator[Start]:
    """Of the `count` solutions whose shapes begin with this one, one from each set of conjugates."""
    # For a recurrence T_cluster has at most the valuation of n^-cluster, and no vertex of a polygon lies higher.
    precision = cluster * shape.ramification + 1
    _check_work(equation, shape, Size(count, precision, precision), "the shapes of the solutions", limits)
    operator = next(equation.twisted(shape, precision))
    columns = [operator(q) for q in range(count + 1)]
    heights = {q: column.valuation for q, column in enumerate(columns) if column}
    lowest = min(heights.values())
    corner = max(q for q in heights if heights[q] == lowest)
    indicial = [column[lowest] for column in columns[: corner + 1]]
    for root in roots_over(shape.field, indicial, limits) if corner else ():
        whole = shape.over(root)._replace(exponent=root.value)
        near = root.field.shifted(list(map(root.lifted, indicial)), root.value)
        yield from (Start(whole, m, near, lowest, cluster) for m in range(root.multiplicity(indicial)))
    while corner < count:
        slopes = {q: Fraction(heights[q] - heights[corner], q - corner) for q in heights if q > corner}
        slope = min(slopes.values())
        end = max(q for q in slopes if slopes[q] == slope)
        on_edge = (q == corner or slopes.get(q) == slope for q in range(corner, end + 1))
        edge = [columns[q][heights[q]] if is_on else fmpq_poly() for q, is_on in enumerate(on_edge, corner)]
        e = slope / shape.ramification
        for root in roots_over(shape.field, edge, limits):
            longer = shape.over(root)
            pairs = (*longer.exponential, (e, root.value / to_fmpq(e)))
            longer = longer._replace(exponential=pairs, ramification=math.lcm(shape.ramification, e.denominator))
            yield from starts(equation, longer, root.multiplicity(edge), cluster, limits)
        corner = end


def _check_work(equation: Equation, shape: Shape, size: Size, what: str, limits: Limits) -> None:
    """Each of size.order + 1 steps multiplies series, once for each pair of coordinates and for each shift."""
    degree = shape.field.minimal.degree()
    limits.check_work(size, degree * (degree + equation.cost) * PRODUCT, what)
    limits.check_work(Size(size.order), degree * (degree + equation.cost) * INTERPRETED * 10, what)


def _solved(field: NumberField, operator: Sequence[fmpq_poly], right: Sequence[fmpq_poly]) -> list[fmpq_poly]:
    """The P with Σ operator[q]·P^(q) = right, and with no power of log n that the left side would annihilate."""
    skipped = next(q for q, c in enumerate(operator) if c)
    inverse, solution = field.inverse(operator[skipped]), [fmpq_poly()] * (skipped + len(right))
    for m in reversed(range(len(right))):
        higher = range(skipped + 1, min(len(operator), len(solution) - m))
        known = sum((field.product(operator[q], solution[m + q]) * math.perm(m + q, q) for q in higher), fmpq_poly())
        solution[m + skipped] = field.product(right[m] - known, inverse) / math.perm(m + skipped, skipped)
    return solution


def _terms(equation: Equation, start: Start, count: int) -> Iterator[list[fmpq_poly]]:
    """The coefficient of each t^k, as a polynomial in log n. It cancels the first term of what the others leave."""
    field, s, v = start.shape.field, start.shape.ramification, start.valuation
    term = [fmpq_poly()] * start.log_power + [fmpq_poly([1])]
    # The coefficients of the powers of log n in the image of the terms so far, over t^k.
    image: list[FieldSeries] = []
    for k, operator in zip(range(count), equation.twisted(start.shape, count + v), strict=False):
        if k:
            right = [-row[v] for row in image]
            while right and not right[-1]:
                right.pop()
            term = _solved(field, field.shifted(start.indicial, fmpq_poly([fmpq(-k, s)])), right) if right else []
        yield term
        image += [FieldSeries.of(field, [])] * (len(term) - len(image))
        for q in range(len(term)):
            column = operator(q)
            for m in range(q, len(term)):
                image[m - q] += column.scaled(term[m] * math.perm(m, q))
        left = count + v - k - 1
        image = [row.mapped(lambda f, left=left: f.right_shift(1).truncate(left)) for row in image]  # type: ignore[misc]
        if not any(image):
            return


def expanded(equation: Equation, start: Start, count: int, limits: Limits) -> Truncated:
    """The solution, up to t^count."""
    what, degree = "the series of a formal solution", start.shape.field.minimal.degree()
    _check_work(equation, start.shape, Size(count, count // 2, count), what, limits)

    def size(term: list[fmpq_poly]) -> Size:
        bits = max((c.numer().height_bits() + c.denom().bit_length() for c in term), default=0)
        return Size(len(term), count // 2, bits)

    passes = degree * (degree + equation.cost) * PRODUCT
    terms = list(limits.metered(_terms(equation, start, count), count, size, passes, what))
    table = ([term[m] if m < len(term) else fmpq_poly() for term in terms] for m in range(max(map(len, terms))))
    return Truncated(
        start.shape, tuple(FieldSeries.of(start.shape.field, row) for row in table), count + start.valuation
    )
