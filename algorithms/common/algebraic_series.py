"""The power series with rational coefficients that solve an algebraic equation.

Each rational root c of P(0, y) may start one. A simple one starts exactly one, by Hensel's lemma. At a multiple one,
y = c + x·z gives the equation of the next coefficient. This ends, since distinct roots part at some power of x.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from flint import fmpq, fmpq_poly, fmpz_mpoly, fmpz_poly

from algorithms.common.plane import PLANE, at_series, from_table, to_table
from algorithms.common.series import as_numbers, divide, doublings, over_rationals
from oreterm import DomainError
from oreterm.equations.algebraic import AlgebraicEquation
from oreterm.native import ops
from oreterm.rings import Number

_Y, _X = PLANE.gens()


class AlgebraicSeries(NamedTuple):
    """The root start[0] + ... + x^k·z of an irreducible polynomial. z(0) = start[k] is a simple root of `rest`."""

    polynomial: fmpz_mpoly
    start: tuple[fmpq, ...]
    rest: fmpz_mpoly

    def coefficients(self, end: int) -> dict[int, Number]:
        """The nonzero coefficients of the powers of x below `end`, by Newton's iteration."""
        z, slope = fmpq_poly([self.start[-1]]), self.rest.derivative("y")
        for known in doublings(end):
            z -= divide(at_series(self.rest, z, known), at_series(slope, z, known), known)
        y = fmpq_poly(list(self.start[:-1])) + z.left_shift(len(self.start) - 1)
        return {k: c for k, c in enumerate(as_numbers(y, end)) if c}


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
