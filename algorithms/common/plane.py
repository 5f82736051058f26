"""Polynomials P(x, y) as FLINT's, with y first. A *table* lists, for each power of y, the coefficients in x."""

from collections.abc import Sequence
from typing import Any

from flint import fmpq_poly, fmpz_mpoly, fmpz_mpoly_ctx, nmod_mpoly

from algorithms.common.series import valuation
from oreterm import ZZ, Polynomial
from oreterm.equations.algebraic import AlgebraicEquation
from oreterm.rings import Number

PLANE = fmpz_mpoly_ctx.get(("y", "x"))
# So many terms are computed first, in the hope that one of them is not zero.
_FIRST_LOOK = 16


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


def to_equation(polynomial: fmpz_mpoly, first_terms: Sequence[Number], **fields: Any) -> AlgebraicEquation:
    """P = 0 as a public value."""
    coefficients = tuple(Polynomial(ZZ, "x", tuple(row)) for row in to_table(polynomial))
    return AlgebraicEquation(coefficients, tuple(first_terms), **fields)
