"""Sums over conjugate algebraic numbers, as in Binet's formula."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import reduce
from typing import Any, cast

from attrs import frozen
from flint import fmpq, fmpq_poly

from algorithms.common.number_fields import NumberField
from algorithms.common.series import over_rationals
from algorithms.common.surds import square_part, surd
from oreterm import Polynomial
from oreterm.display import Printed
from oreterm.formulas import build
from oreterm.formulas.nodes import Brackets, Call, Constant, Formula, Pow, ProductOver, SumOverRoots, Symbol, Tight
from oreterm.formulas.to_sympy import to_expression
from oreterm.hypergeometric.factors import Factorial
from oreterm.hypergeometric.rules import index_of_products
from oreterm.hypergeometric.term import HypergeometricTerm
from oreterm.native import Native, Quotient, ops
from oreterm.polynomials import native
from oreterm.stored import has_grown

_N_FACTORIAL = Factorial(1, 0)
# This power of a root shows how fast its powers grow.
_SAMPLE = 256
# How a number of the field, which is a polynomial in z, is written.
_Writer = Callable[[Polynomial], Formula]


def root_letter(variable: str) -> str:
    """The name of an algebraic number beside this variable."""
    return "w" if variable == "z" else "z"


def _at(f: Sequence[Polynomial], n: int) -> fmpq_poly:
    return sum((over_rationals(c) * n**k for k, c in enumerate(f)), fmpq_poly())


def _written(f: Sequence[Polynomial], variable: str, write: _Writer) -> Formula:
    terms = [build.mul(write(c), build.power(Symbol(variable), k)) for k, c in enumerate(f)]
    return build.add(*reversed(terms))


@has_grown
@frozen(repr=False)
class RootSum(Printed):
    """The sum of weights(n)·base^n·Π above(k)/below(k) over the roots z of `minimal`, times n!^slope and `factor`.

    minimal: a monic irreducible polynomial. The numbers of its field are polynomials in z.
    weights, above, below: polynomials over that field, as their coefficients from the constant term up. The last two
    are monic and have no integer root, or are both empty. Their product is over 0 <= k < n.
    base: a number of the field; None stands for z.
    factor: a term over Q, or None.
    """

    minimal: Polynomial
    weights: tuple[Polynomial, ...]
    variable: str
    slope: int = 0
    base: Polynomial | None = None
    above: tuple[Polynomial, ...] = ()
    below: tuple[Polynomial, ...] = ()
    factor: HypergeometricTerm | None = None

    @property
    def field(self) -> NumberField:
        return NumberField(over_rationals(self.minimal))

    @property
    def _base(self) -> Polynomial:
        return self.base or Polynomial(self.minimal.ring, self.minimal.variable, (0, 1))

    @property
    def thresholds(self) -> list[int]:
        """From the largest of these on, the sum has a value and each summand obeys its ratio."""
        return [*([0] if self.slope or self.above else []), *(self.factor.thresholds if self.factor else [])]

    def ratio(self) -> Quotient:
        """The ratio of one summand without its weights, as polynomials over the field."""
        field, n = self.field, fmpq_poly([0, 1])
        top: Any = (n + 1) ** max(self.slope, 0)
        bottom: Any = (n + 1) ** max(-self.slope, 0)
        if self.factor:
            (up, down), numerator, denominator = self.factor.ratio(), self.factor.numerator, self.factor.denominator
            top *= up * native(numerator.shift(1) * denominator)
            bottom *= down * native(denominator.shift(1) * numerator)
        above, below = (field.joined(list(map(over_rationals, f)) or [n**0]) for f in (self.above, self.below))
        base = field.constant(over_rationals(self._base))
        return Quotient(cast(Any, base * above * field.polynomial(top)), cast(Any, below * field.polynomial(bottom)))

    def value(self, n: int) -> fmpq | None:
        """The value at n; None where it has none."""
        field, factor = self.field, self.factor.value(n) if self.factor else 1
        scale = _N_FACTORIAL.power(n, self.slope) if self.slope else 1
        if scale is None or factor is None or (self.above and n < 0):
            return None
        summand = _at(self.weights, n) * field.power(over_rationals(self._base), n)
        if self.above:
            top, bottom = (reduce(field.product, (_at(f, k) for k in range(n)), fmpq_poly([1])) for f in self._sides)
            summand *= top * field.inverse(bottom)
        return field.trace(summand) * scale * factor

    @property
    def _sides(self) -> tuple[tuple[Polynomial, ...], ...]:
        return self.above, self.below

    def bits(self, n: int) -> int:
        """About the length of the numbers on the way to the value at n. That of z^n is read off a smaller power."""
        rest = len(self.weights) * n.bit_length() + (self.factor.bits(n) if self.factor else 0)
        rest += (abs(self.slope) + len(self.above) + len(self.below)) * _N_FACTORIAL.bits(n)
        field, base = self.field, over_rationals(self._base)
        if abs(n) <= _SAMPLE or field.minimal_of(base).numer().is_cyclotomic():
            return rest
        sample = field.power(base, _SAMPLE if n > 0 else -_SAMPLE)
        return rest + self.minimal.degree * ops.bits(cast(Native, sample)) * abs(n) // _SAMPLE

    def _product(self, f: Sequence[Polynomial], write: _Writer) -> Formula:
        if len(f) <= 2:
            return Call((write(f[0]), Symbol(self.variable)), "pochhammer") if len(f) == 2 else build.ONE
        k, last = index_of_products(self.variable), Tight(build.polynomial((-1, 1), self.variable))
        return ProductOver(_written(f, k, write), Symbol(k), build.ZERO, last)

    def _summand(self, write: _Writer) -> Formula:
        is_bracketed = self.minimal.degree == 2 and self._base.degree > 0
        base = Brackets(write(self._base)) if is_bracketed else write(self._base)
        power = build.ONE if self._base == 1 else Pow(base, Symbol(self.variable))
        top = build.mul(_written(self.weights, self.variable, write), power, self._product(self.above, write))
        return build.div(top, self._product(self.below, write))

    def _with_square_roots(self) -> Formula:
        """The two summands of a quadratic, whose roots are middle ± scale·√d. Each number is linear in the root."""
        middle = -Fraction(self.minimal.coefficient(1)(0), 2)
        scale, d = square_part(-Fraction(self.minimal(middle)))
        root = Call((Constant(d),), "sqrt")

        def summand(b: Fraction) -> Formula:
            return self._summand(lambda c: surd(c(middle), c.coefficient(1)(0) * b, root))

        return build.add(summand(scale), summand(-scale))

    def formula(self) -> Formula:
        if self.minimal.degree == 2:
            total = self._with_square_roots()
        else:
            total = SumOverRoots(
                self._summand(Polynomial.formula), Symbol(self.minimal.variable), self.minimal.formula()
            )
        total = build.mul(total, build.power(_N_FACTORIAL.formula(self.variable), self.slope))
        return build.fraction_product(total, self.factor.formula()) if self.factor else total

    def sympy(self, n: Any) -> Any:
        """A SymPy expression, at the index n."""
        return to_expression(self.formula(), {self.variable: n})
