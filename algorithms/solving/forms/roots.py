"""Sums over conjugate algebraic numbers, as in Binet's formula."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, cast

from attrs import frozen
from flint import fmpq, fmpq_poly

from algorithms.common.number_fields import NumberField
from algorithms.common.series import over_rationals
from algorithms.common.surds import square_part, surd
from oreterm import Polynomial
from oreterm.display import Printed
from oreterm.formulas import build
from oreterm.formulas.nodes import Brackets, Call, Constant, Formula, Mul, Pow, SumOverRoots, Symbol
from oreterm.formulas.to_sympy import to_expression
from oreterm.hypergeometric.factors import Factorial
from oreterm.native import Native, ops
from oreterm.polynomials import in_powers

_N_FACTORIAL = Factorial(1, 0)
# This power of a root shows how fast its powers grow.
_SAMPLE = 256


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
        scale, d = square_part(-Fraction(self.minimal(middle)))
        root = Call((Constant(d),), "sqrt")

        def summand(b: Fraction) -> Formula:
            weights = [surd(w(middle), w.coefficient(1)(0) * b, root) for w in self.weights]
            return self._at_root(Brackets(surd(middle, b, root)), weights)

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
