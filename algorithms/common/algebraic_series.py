"""Polynomials P(x, y), and the power series with rational coefficients that solve P = 0.

The polynomials are FLINT's, with y first. A *table* lists, for each power of y, the coefficients in x.

Each rational root c of P(0, y) may start a series. A simple one starts exactly one, by Hensel's lemma. At a multiple
one, y = c + x·z gives the equation of the next coefficient. This ends, since distinct roots part at some power of x.
"""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from flint import fmpq, fmpq_poly, fmpz_mpoly, fmpz_mpoly_ctx, fmpz_poly, nmod_mpoly

from algorithms.common.series import divide, doublings, over_rationals, valuation
from oreterm import DomainError
from oreterm.equations.algebraic import AlgebraicEquation
from oreterm.limits import PRODUCT, Limits, Size
from oreterm.native import MultivariatePoly, ops

PLANE = fmpz_mpoly_ctx.get(("y", "x"))
# So many terms are computed first, in the hope that one of them is not zero.
_FIRST_LOOK = 16
_Y, _X = PLANE.gens()


def from_table(table: Sequence[Sequence[Any]], context: Any = PLANE) -> Any:
    """The polynomial in this context, for a table of integers or residues."""
    return context.from_dict({(i, j): int(c) for i, row in enumerate(table) for j, c in enumerate(row) if c})


def to_table(polynomial: fmpz_mpoly | nmod_mpoly) -> list[list[int]]:
    """The table of a nonzero polynomial."""
    height, width = polynomial.degrees()
    table = [[0] * (width + 1) for _ in range(height + 1)]
    for (i, j), c in polynomial.terms():
        table[i][j] = int(c)
    return table


def at_series(polynomial: fmpz_mpoly, f: fmpq_poly, precision: int) -> fmpq_poly:
    """P(x, f) modulo x^precision."""
    total = fmpq_poly()
    for row in reversed(to_table(polynomial)):
        total = total.mul_low(f, precision) + fmpq_poly(row[:precision])
    return total


def valuation_at(polynomial: fmpz_mpoly, f: fmpq_poly, cap: int) -> int:
    """The valuation of P(x, f), or `cap` if that is less. A small one is found cheaply."""
    low = at_series(polynomial, f, min(cap, _FIRST_LOOK))
    value = low or at_series(polynomial, f, cap)
    return valuation(value) if value else cap


class AlgebraicSeries(NamedTuple):
    """The root start[0] + ... + x^k·z of an irreducible polynomial. z(0) = start[k] is a simple root of `rest`."""

    polynomial: fmpz_mpoly
    start: tuple[fmpq, ...]
    rest: fmpz_mpoly

    def series(self, precision: int) -> fmpq_poly:
        """The root modulo x^precision, by Newton's iteration."""
        z, slope = fmpq_poly([self.start[-1]]), self.rest.derivative("y")
        for known in doublings(precision):
            z -= divide(at_series(self.rest, z, known), at_series(slope, z, known), known)
        return (fmpq_poly(list(self.start[:-1])) + z.left_shift(len(self.start) - 1)).truncate(precision)


def _next_equation(polynomial: fmpz_mpoly, c: fmpq) -> fmpz_mpoly:
    """P(x, c + x·y), without denominators and common monomial factors in x."""
    degree = polynomial.degrees()[0]
    cleared = PLANE.from_dict({(i, j): a * c.q ** (degree - i) for (i, j), a in polynomial.terms()})
    moved = cleared.compose(c.p + c.q * _X * _Y, _X)
    return (moved / _X ** moved.term_content().degrees()[1]).primitive()[1]


def roots(factors: list[fmpz_mpoly]) -> Iterator[AlgebraicSeries]:
    """All such roots of these irreducible polynomials."""
    waiting = [AlgebraicSeries(factor, (), factor) for factor in factors]
    while waiting:
        polynomial, start, rest = waiting.pop()
        for c, multiplicity in fmpq_poly(fmpz_poly([row[0] for row in to_table(rest)])).roots():
            if multiplicity == 1:
                yield AlgebraicSeries(polynomial, (*start, c), rest)
            else:
                waiting.append(AlgebraicSeries(polynomial, (*start, c), _next_equation(rest, c)))


def check_product(powers: Sequence[tuple[MultivariatePoly, int]], limits: Limits) -> None:
    """Refuse a product of powers of polynomials over Z, in any variables, if it is too large.

    It has no more terms than there are ways to choose them from the factors, and no more than its degrees allow.
    """
    if all(f for f, _ in powers):
        choices = math.prod(math.comb(len(f) + e - 1, e) for f, e in powers)
        degrees = [sum(column) for column in zip(*([e * int(d) for d in f.degrees()] for f, e in powers), strict=True)]
        terms = min(choices, math.prod(d + 1 for d in degrees))
        bits = sum(e * int(sum(map(abs, f.coeffs())) - 1).bit_length() for f, e in powers) // 2
        limits.check_work(Size(degree=terms - 1, bits=bits), 4 * PRODUCT, "a product in the formula")


def irreducible_factors(polynomial: fmpz_mpoly) -> list[fmpz_mpoly]:
    """Those that contain y."""
    if not polynomial:
        raise DomainError("the equation holds for every series")
    return [factor for factor, _ in ops.factorization(polynomial) if factor.degrees()[0]]


def factors_of_equation(equation: AlgebraicEquation) -> list[fmpz_mpoly]:
    """The irreducible factors of an equation."""
    rows = [over_rationals(c).coeffs() for c in equation.coefficients]
    scale = math.lcm(*(int(c.q) for row in rows for c in row))
    return irreducible_factors(from_table([[c * scale for c in row] for row in rows]))
