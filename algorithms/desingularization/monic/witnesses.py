"""The witness of a left multiple of L, and from it the multiple of L that makes it divisible by u."""

from typing import NamedTuple

from flint import fmpz_poly

from algorithms.common.inverses import inverse_modulo
from algorithms.desingularization.chain.content import next_stair
from algorithms.desingularization.chain.echelon import HermiteForm, caught_up
from oreterm.native import IntegerPoly, Residues, Row, ops, rows


class Witnesses(NamedTuple):
    """L, its apparent factor u, the column of the witnesses, and inverse/denominator = 1/z_r modulo u."""

    operator: Row
    apparent: IntegerPoly
    column: int
    inverse: IntegerPoly
    denominator: IntegerPoly

    def of(self, multiple: Row) -> IntegerPoly:
        return multiple.get(self.column, fmpz_poly())

    def ratio(self, multiple: Row) -> tuple[IntegerPoly, IntegerPoly]:
        """Its witness over z_r modulo u: a polynomial of lower degree than u, over the least positive integer."""
        top, bottom = ops.pseudo_remainders([self.of(multiple) * self.inverse, self.denominator], self.apparent)
        common = ops.gcd([bottom, top] if top else [bottom]) * ops.unit(bottom)
        return top / common, bottom / common


def witnesses_for(operator: Row, apparent: IntegerPoly) -> Witnesses | None:
    """Those in the highest column where L is prime to u; None if there is no such column."""
    columns = (j for j in sorted(operator, reverse=True) if apparent.gcd(operator[j]) == 1)
    if (column := next(columns, None)) is None:
        return None
    return Witnesses(operator, apparent, column, *inverse_modulo(operator[column], apparent))


def _integral(top: IntegerPoly, bottom: IntegerPoly, apparent: IntegerPoly) -> IntegerPoly:
    """A polynomial over Z that is top/bottom modulo u, if there is one. Otherwise the value is of no use.

    A remainder by u can have denominators at the primes of its first coefficient. To find the multiple of u that takes
    them away is one step of the chain, for the rows u and bottom·∂ + top.
    """
    below = [({0: apparent},)]

    def form(ring: Residues) -> HermiteForm:
        return caught_up(HermiteForm(ring, 0, {}), below)

    return next_stair(({0: top, 1: bottom},), bottom, below, bottom**0, form)[0].get(0, top * 0)


def without_apparent(witnesses: Witnesses, multiple: Row) -> Row | None:
    """(multiple - c·L)/u, for a c over Z that makes it exact; None if none is found."""
    top, bottom = witnesses.ratio(multiple)
    cofactor = top if bottom == 1 else _integral(top, bottom, witnesses.apparent)
    return rows.exact_quotient(rows.combination([(-cofactor, witnesses.operator)], multiple), witnesses.apparent)
