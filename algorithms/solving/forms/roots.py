"""Sums over conjugate algebraic numbers, as in Binet's formula."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, cast

from attrs import frozen
from flint import fmpq, fmpq_poly, fmpz

from algorithms.common.number_fields import NumberField
from algorithms.common.series import over_rationals
from oreterm import Polynomial
from oreterm.display import Printed
from oreterm.formulas import build
from oreterm.formulas.nodes import Brackets, Call, Constant, Formula, Mul, Pow, SumOverRoots, Symbol
from oreterm.formulas.to_sympy import to_expression
from oreterm.hypergeometric.factors import Factorial
from oreterm.native import Native, ops
from oreterm.polynomials import in_powers
from oreterm.rings import Number

_N_FACTORIAL = Factorial(1, 0)
# Square factors are taken out of a radicand as far as primes of so many bits reach.
_SMOOTH_BITS = 16
# This power of a root shows how fast its powers grow.
_SAMPLE = 256


def _square_part(value: Fraction) -> tuple[Fraction, int]:
    """(s, d) with value = s²·d, where d has no small square factor."""
    whole = value.numerator * value.denominator
    root = math.prod(int(p) ** (int(e) // 2) for p, e in fmpz(abs(whole)).factor_smooth(_SMOOTH_BITS))
    return Fraction(root, value.denominator), whole // root**2


def _surd(a: Number, b: Number, d: int) -> Formula:
    """a + b·√d, over one denominator."""
    below = math.lcm(a.denominator, b.denominator)
    top = build.add(build.number(a * below), build.mul(build.number(b * below), Call((Constant(d),), "sqrt")))
    return build.div(top, Constant(below))


@frozen(repr=False)
class RootSum(Printed):
    """The sum of (Σ weights[k](z)·n^k)·z^n over the roots z of a monic irreducible polynomial, times n!^slope."""

    minimal: Polynomial
    weights: tuple[Polynomial, ...]
    variable: str
    slope: int = 0

    @property
    def thresholds(self) -> list[int]:
        return [0] if self.slope else []

    def value(self, n: int) -> fmpq | None:
        """The value at n; None where it has none."""
        field = NumberField(over_rationals(self.minimal))
        weight = sum((over_rationals(w) * n**k for k, w in enumerate(self.weights)), fmpq_poly())
        scale = _N_FACTORIAL.power(n, self.slope) if self.slope else 1
        return None if scale is None else field.trace(weight * field.power(field.generator, n)) * scale

    def bits(self, n: int) -> int:
        """About the length of the numbers on the way to the value at n. That of z^n is read off a smaller power."""
        rest = len(self.weights) * n.bit_length() + abs(self.slope) * _N_FACTORIAL.bits(n)
        if abs(n) <= _SAMPLE or over_rationals(self.minimal).numer().is_cyclotomic():
            return rest
        field = NumberField(over_rationals(self.minimal))
        sample = field.power(field.generator, _SAMPLE if n > 0 else -_SAMPLE)
        return rest + self.minimal.degree * ops.bits(cast(Native, sample)) * abs(n) // _SAMPLE

    def _at_root(self, root: Formula, weights: Sequence[Formula]) -> Formula:
        n = Symbol(self.variable)
        terms = [build.mul(weight, build.power(n, k)) for k, weight in enumerate(weights)]
        return build.mul(build.add(*reversed(terms)), Pow(root, n))

    def _with_square_roots(self) -> Formula:
        """The two summands of a quadratic, whose roots are middle ± scale·√d. The weights are linear in the root."""
        middle = -Fraction(self.minimal.coefficient(1)(0), 2)
        scale, d = _square_part(-Fraction(self.minimal(middle)))

        def summand(b: Fraction) -> Formula:
            weights = [_surd(w(middle), w.coefficient(1)(0) * b, d) for w in self.weights]
            return self._at_root(Brackets(_surd(middle, b, d)), weights)

        return build.add(summand(scale), summand(-scale))

    def _factorial_power(self) -> Formula:
        return build.power(_N_FACTORIAL.formula(self.variable), self.slope)

    def formula(self) -> Formula:
        z, weights = Symbol(self.minimal.variable), [w.formula() for w in self.weights]
        if self.minimal.degree == 2:
            total = self._with_square_roots()
        else:
            total = SumOverRoots(self._at_root(z, weights), z, self.minimal.formula())
        return build.mul(total, self._factorial_power())

    def sympy(self, n: Any) -> Any:
        """A SymPy expression, at the index n."""
        if self.minimal.degree == 2:
            return to_expression(self.formula(), {self.variable: n})
        z, index = Symbol(self.minimal.variable), Symbol(self.variable)
        total = SumOverRoots(Mul((in_powers(self.weights, index), Pow(z, index))), z, self.minimal.formula())
        return to_expression(Mul((total, self._factorial_power())), {self.variable: n})
