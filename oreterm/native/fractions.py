"""Rational functions over Q in several variables."""

from collections.abc import Sequence
from typing import Self

from flint import fmpq

from oreterm.native.localized import Localized
from oreterm.native.types import MultivariatePoly


class Fractional(Localized):
    """A quotient of two `fmpq_mpoly`s, in lowest terms and with a monic denominator. It can be a key."""

    __slots__ = ()

    @staticmethod
    def invertible_part(f: MultivariatePoly) -> MultivariatePoly:
        return f / f.leading_coefficient()

    def __pow__(self, exponent: int) -> Self:
        if exponent < 0:
            first = self.numerator.leading_coefficient()
            return type(self)(self.denominator / first, self.numerator / first) ** -exponent
        return self if exponent == 1 else super().__pow__(exponent)

    def __repr__(self) -> str:
        return f"({self.numerator})/({self.denominator})"

    def __hash__(self) -> int:
        return hash(repr(self))

    @property
    def number(self) -> fmpq | None:
        """The number that this is, if it has no variable."""
        if not (self.numerator.is_constant() and self.denominator.is_one()):
            return None
        return fmpq(self.numerator.leading_coefficient()) if self else fmpq(0)

    def composed(self, images: Sequence[MultivariatePoly]) -> Self:
        """The function with polynomials for its variables. Raises a `ZeroDivisionError` if its denominator vanishes."""
        if not (bottom := self.denominator.compose(*images)):
            raise ZeroDivisionError
        return self.reduced(self.numerator.compose(*images), bottom)
