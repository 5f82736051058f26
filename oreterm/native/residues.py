"""(R/q)[x], computed as if q were prime: a leading coefficient that has no inverse splits q."""

import math
from collections.abc import Mapping
from typing import cast

from attrs import frozen
from flint import fmpz_poly, nmod_poly

from oreterm.native import ops
from oreterm.native.dispatch import generic, implements
from oreterm.native.numbers import from_residues
from oreterm.native.types import IntegerPoly, ModularPoly, Native


class ZeroDivisor(Exception):
    """The modulus is not prime. `factor` is a proper divisor of it."""

    def __init__(self, factor: Native) -> None:
        super().__init__()
        self.factor = factor


@frozen(eq=False, repr=False)
class Residues:
    """Residues kept as polynomials over R. The result of a ring operation must go through `tidy`."""

    modulus: Native

    def image(self, f: Native) -> Native:
        return f % self.modulus

    def tidy(self, f: Native) -> Native:
        return f % self.modulus

    def lift(self, f: Native) -> Native:
        return f

    def degree(self, f: Native) -> int:
        return ops.degree(f)

    def scaled(self, factor: Native, row: Mapping[int, Native]) -> dict[int, Native]:
        """factor·row, for a factor that is no zero divisor."""
        return {column: self.tidy(factor * entry) for column, entry in row.items()}

    def monic(self, row: Mapping[int, Native]) -> Mapping[int, Native]:
        """The multiple of a nonzero row whose top entry is monic."""
        inverse = self.inverse_lead(row[max(row)])
        return row if inverse == 1 else self.scaled(inverse, row)

    def subtract(self, total: dict[int, Native], factor: Native, row: Mapping[int, Native]) -> None:
        """Take factor·row from a row that the caller is building."""
        for column, entry in row.items():
            if value := self.tidy(total[column] - factor * entry if column in total else -factor * entry):
                total[column] = value
            else:
                total.pop(column, None)

    def inverse_lead(self, f: Native) -> Native:
        common, inverse, _ = ops.bezout(ops.lead(f), self.modulus)
        if common != 1:
            raise ZeroDivisor(common)
        return inverse

    def quotient(self, f: Native, monic: Native) -> Native:
        total, low = f * 0, ops.degree(monic)
        while (gap := ops.degree(f) - low) >= 0:
            term = ops.lead(f)
            total += ops.raised(term, gap)
            f = (f - ops.raised(term * monic, gap)) % self.modulus
        return total


@frozen(eq=False, repr=False)
class _WordResidues(Residues):
    """Residues modulo an integer that fits a machine word, on FLINT's own type for them."""

    word: int

    def image(self, f: IntegerPoly) -> ModularPoly:
        return nmod_poly(f, self.word)

    def tidy(self, f: ModularPoly) -> ModularPoly:
        return f

    def lift(self, f: ModularPoly) -> IntegerPoly:
        return from_residues(f)

    degree = staticmethod(cast(ModularPoly, nmod_poly).degree)

    def scaled(self, factor: ModularPoly, row: Mapping[int, ModularPoly]) -> dict[int, ModularPoly]:
        return {column: factor * entry for column, entry in row.items()}

    def monic(self, row: Mapping[int, ModularPoly]) -> Mapping[int, ModularPoly]:
        top = row[max(row)]
        return row if int(top.leading_coefficient()) == 1 else self.scaled(self.inverse_lead(top), row)

    def subtract(self, total: dict[int, ModularPoly], factor: ModularPoly, row: Mapping[int, ModularPoly]) -> None:
        negative = -factor
        for column, entry in row.items():
            if value := total[column] + negative * entry if column in total else negative * entry:
                total[column] = value
            else:
                total.pop(column, None)

    def inverse_lead(self, f: ModularPoly) -> ModularPoly:
        top = int(f.leading_coefficient())
        if (common := math.gcd(top, self.word)) != 1:
            raise ZeroDivisor(self.modulus**0 * common)
        return nmod_poly([pow(top, -1, self.word)], self.word)

    def quotient(self, f: ModularPoly, monic: ModularPoly) -> ModularPoly:
        return f // monic


class _LongResidues(Residues):
    """Residues modulo a longer integer. FLINT's type for them would test the modulus for primality."""

    __slots__ = ()

    def quotient(self, f: IntegerPoly, monic: IntegerPoly) -> IntegerPoly:
        scalar: IntegerPoly = self.modulus
        rest, modulus, low = f.coeffs(), scalar[0], monic.degree()
        for power in reversed(range(low, len(rest))):
            rest[power] %= modulus
            for gap in range(1, min(low, power - low) + 1):
                rest[power - gap] -= rest[power] * monic[low - gap]
        return fmpz_poly(rest[low:])


@generic
def residues(modulus: Native) -> Residues:
    """The ring (R/modulus)[x], for a normal scalar that is no unit."""
    return Residues(modulus)


@implements(residues, fmpz_poly)
def _integer_residues(modulus: IntegerPoly) -> Residues:
    return _WordResidues(modulus, int(modulus[0])) if modulus[0] < 2**62 else _LongResidues(modulus)
