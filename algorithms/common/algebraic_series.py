"""The power series with rational coefficients that solve an algebraic equation.

Each rational root c of P(0, y) may start one. A simple one starts exactly one, by Hensel's lemma. At a multiple one,
y = c + x·z gives the equation of the next coefficient. This ends, since distinct roots part at some power of x.
"""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from flint import fmpq, fmpq_poly, fmpz_mpoly_ctx, fmpz_poly

from algorithms.common.plane import from_table, to_table, value_at
from algorithms.common.series import as_numbers, inverse
from oreterm import DomainError
from oreterm.equations.algebraic import AlgebraicEquation
from oreterm.rings import Number

PLANE = fmpz_mpoly_ctx.get(("y", "x"))
_Y, _X = PLANE.gens()


class Root(NamedTuple):
    """The root start[0] + ... + x^k·z of an irreducible polynomial. z(0) = start[k] is a simple root of `rest`."""

    polynomial: Any
    start: tuple[fmpq, ...]
    rest: Any

    def coefficients(self, end: int) -> dict[int, Number]:
        """The nonzero coefficients of the powers of x below `end`, by Newton's iteration."""
        z, known, slope = fmpq_poly([self.start[-1]]), 1, self.rest.derivative("y")
        while known < end:
            known = min(2 * known, end)
            z -= value_at(self.rest, z, known).mul_low(inverse(value_at(slope, z, known), known), known)
        y = fmpq_poly(list(self.start[:-1])) + z.left_shift(len(self.start) - 1)
        return {k: c for k, c in enumerate(as_numbers(y, end)) if c}


def _moved(polynomial: Any, c: fmpq) -> Any:
    """P(x, c + x·y), without denominators and common monomial factors in x."""
    degree = polynomial.degrees()[0]
    cleared = PLANE.from_dict({(i, j): a * c.q ** (degree - i) for (i, j), a in polynomial.terms()})
    moved = cleared.compose(c.p + c.q * _X * _Y, _X)
    return (moved / _X ** moved.term_content().degrees()[1]).primitive()[1]


def roots(factors: list[Any]) -> Iterator[Root]:
    """All such roots of these irreducible polynomials."""
    waiting = [Root(factor, (), factor) for factor in factors]
    while waiting:
        polynomial, start, rest = waiting.pop()
        for c, multiplicity in fmpq_poly(fmpz_poly([row[0] for row in to_table(rest)])).roots():
            if multiplicity == 1:
                yield Root(polynomial, (*start, c), rest)
            else:
                waiting.append(Root(polynomial, (*start, c), _moved(rest, c)))


def irreducible_factors(polynomial: Any) -> list[Any]:
    """Those that contain y."""
    if not polynomial:
        raise DomainError("the equation holds for every series")
    return [factor for factor, _ in polynomial.factor()[1] if factor.degrees()[0]]


def factors_of_equation(equation: AlgebraicEquation) -> list[Any]:
    """The irreducible factors of an equation."""
    rows: list[Any] = [c.coefficients for c in equation.coefficients]
    scale = math.lcm(*(c.denominator for row in rows for c in row))
    return irreducible_factors(from_table([[c * scale for c in row] for row in rows], PLANE))
