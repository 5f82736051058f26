"""A shift operator over Q at infinity: the Newton polygon, and the exponents that belong to its edges.

The ratio of a hypergeometric term is Z·n^v·(1 + d/n + ...). Its slope v is that of an edge, its constant Z is a root
of the polynomial of that edge, and its exponent d is a root of an indicial polynomial. See Cluzeau and van Hoeij,
"Computing hypergeometric solutions of linear recurrence equations", AAECC 17 (2006).
"""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple, cast

from flint import fmpq_mpoly, fmpq_poly

from algorithms.common.indicial import at_infinity, in_differences
from algorithms.common.number_fields import NumberField
from oreterm.limits import PRODUCT, Limits, Size
from oreterm.native import MultivariatePoly, Native, Quotient, RationalPoly, Row, ops, twisted


class Branch(NamedTuple):
    """A slope, and the minimal polynomial of a constant. At most `multiplicity` independent terms share the two."""

    slope: int
    minimal: RationalPoly
    multiplicity: int


def edges(row: Row) -> Iterator[tuple[Fraction, RationalPoly]]:
    """The slope and the polynomial of each edge."""
    degrees, i = {i: ops.degree(f) for i, f in row.items()}, min(row)
    while i < max(row):
        slopes = {j: Fraction(degrees[i] - degrees[j], j - i) for j in row if j > i}
        slope = min(slopes.values())
        leads = {j: ops.lead(row[j]) for j in row if j == i or slopes.get(j) == slope}
        yield slope, sum(ops.raised(c, j - i) for j, c in leads.items())
        i = max(leads)


def branches(row: Row, limits: Limits) -> list[Branch]:
    """All that a hypergeometric solution can belong to."""
    return [Branch(int(v), p, e) for v, edge in edges(row) if v.denominator == 1 for p, e in ops.factors(edge, limits)]


def exponent_polynomial(row: Row, branch: Branch, limits: Limits) -> RationalPoly:
    """A polynomial over Q whose roots include the exponents of the branch: the norm of the indicial polynomial."""
    field = NumberField(branch.minimal)
    # The twist multiplies the coefficient of S^i by shifted powers of n, and S^i then has i + 1 powers of Δ.
    order, slope = max(row), branch.slope
    degrees = {i: i * slope if slope > 0 else (i - order) * slope for i in row}
    parts = (Size(i, d, d * (order - 1).bit_length() // 2) for i, d in degrees.items())
    limits.check_work(Size.of_parts(parts), PRODUCT, "the exponents at infinity")
    identity = fmpq_poly([0, 1])
    n, z, minimal = field.polynomial(identity), field.constant(identity), field.constant(field.minimal)
    over_field: dict[int, MultivariatePoly] = {i: field.polynomial(cast(fmpq_poly, f)) for i, f in row.items()}
    ratio: tuple[MultivariatePoly, ...] = z * n ** max(branch.slope, 0), n ** max(-branch.slope, 0)
    reduced = {i: f % cast(Native, minimal) for i, f in twisted(over_field, Quotient(*ratio)).items()}
    return field.norm(cast(fmpq_mpoly, at_infinity(in_differences(reduced, limits), limits)[1]))
