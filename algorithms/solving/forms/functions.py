"""Rational functions, as the operators of order 0 that multiply by them."""

import re

from attrs import frozen

from oreterm import RationalOperator


@frozen(eq=False, init=False, repr=False)
class RationalFunction(RationalOperator):
    """A `RationalOperator` of order 0 that is written as a fraction.

    >>> from oreterm import ZZ, shift_algebra
    >>> n, _ = shift_algebra(ZZ).gens
    >>> RationalFunction(1 - n, 2 * n), RationalFunction(-n, n + 1)
    ((-n + 1)/(2*n), -n/(n + 1))
    """

    def __str__(self) -> str:
        top, bottom = str(self.numerator), str(self.denominator)
        if self.denominator == 1:
            return top
        above = top if re.fullmatch(r"-?[\w^*]+", top) else f"({top})"
        below = bottom if re.fullmatch(r"[\w^]+", bottom) else f"({bottom})"
        return f"{above}/{below}"

    def latex(self) -> str:
        """LaTeX, without dollar signs."""
        top = self.numerator.latex()
        return top if self.denominator == 1 else rf"\frac{{{top}}}{{{self.denominator.latex()}}}"
