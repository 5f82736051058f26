"""A shift operator over Q at infinity: the Newton polygon, and the exponents that belong to its edges.

The ratio of a hypergeometric term is Z·n^v·(1 + d/n + ...). Its slope v is that of an edge, its constant Z is a root
of the polynomial of that edge, and its exponent d is a root of an indicial polynomial. See Cluzeau and van Hoeij,
"Computing hypergeometric solutions of linear recurrence equations", AAECC 17 (2006).
"""

import math
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from flint import fmpq_mpoly_ctx, fmpq_poly

from algorithms.common.indicial import at_infinity, in_differences
from oreterm.native import Flint, Native, Row, ops


class Branch(NamedTuple):
    """A slope, and the minimal polynomial of a constant. At most `multiplicity` independent terms share the two."""

    slope: int
    minimal: Flint
    multiplicity: int


def edges(row: Row) -> Iterator[tuple[Fraction, Flint]]:
    """The slope and the polynomial of each edge."""
    degrees, i = {i: ops.degree(f) for i, f in row.items()}, min(row)
    while i < max(row):
        slopes = {j: Fraction(degrees[i] - degrees[j], j - i) for j in row if j > i}
        slope = min(slopes.values())
        leads: Flint = {j: ops.lead(row[j]) for j in row if j == i or slopes.get(j) == slope}
        yield slope, sum(ops.raised(c, j - i) for j, c in leads.items())
        i = max(leads)


def branches(row: Row) -> list[Branch]:
    """All that a hypergeometric solution can belong to."""
    return [Branch(int(v), p, e) for v, edge in edges(row) if v.denominator == 1 for p, e in ops.factors(edge)]


def twisted(row: Row, top: Native, bottom: Native) -> Row:
    """The operator for y, when y·u is to solve `row` and u has the ratio top/bottom."""
    x = ops.raised(top**0, 1)
    ups, downs = ([ops.compose(f, x + j) for j in range(max(row))] for f in (top, bottom))
    return {i: math.prod(ups[:i] + downs[i:], start=f) for i, f in row.items()}


def exponent_polynomial(row: Row, branch: Branch) -> Flint:
    """A polynomial over Q whose roots include the exponents of the branch: the norm of the indicial polynomial."""
    plane: Flint = fmpq_mpoly_ctx.get(("x", "t"), "lex")
    n, z = plane.gens()
    minimal = plane.from_dict({(0, j): c for j, c in enumerate(branch.minimal.coeffs())})
    over_q: Flint = row
    lifted = {i: plane.from_dict({(j, 0): c for j, c in enumerate(f.coeffs())}) for i, f in over_q.items()}
    moved = twisted(lifted, z * n ** max(branch.slope, 0), n ** max(-branch.slope, 0))
    indicial: Flint = at_infinity(in_differences({i: f % minimal for i, f in moved.items()}))[1]
    norm = indicial.resultant(minimal, "t").to_dict()
    return fmpq_poly([norm.get((j, 0), 0) for j in range(max(norm)[0] + 1)])
