"""Quadratic irrationals, as people write them."""

import math
from fractions import Fraction

from flint import fmpz

from oreterm.formulas import build
from oreterm.formulas.nodes import Constant, Formula
from oreterm.rings import Number

# Square factors are taken out of a radicand as far as primes of so many bits reach.
_SMOOTH_BITS = 16


def square_part(value: Fraction) -> tuple[Fraction, int]:
    """(s, d) with value = s²·d, where d has no small square factor."""
    whole = value.numerator * value.denominator
    root = math.prod(int(p) ** (int(e) // 2) for p, e in fmpz(abs(whole)).factor_smooth(_SMOOTH_BITS))
    return Fraction(root, value.denominator), whole // root**2


def surd(a: Number, b: Number, root: Formula) -> Formula:
    """a + b·root, over one denominator."""
    below = math.lcm(a.denominator, b.denominator)
    top = build.add(build.number(a * below), build.mul(build.number(b * below), root))
    return build.div(top, Constant(below))
