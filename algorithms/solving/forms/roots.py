"""Sums over conjugate algebraic numbers, as in Binet's formula."""

import math
from fractions import Fraction
from typing import Any

from attrs import frozen
from flint import fmpq_poly, fmpz

from algorithms.solving.forms.special import Factorial, written
from algorithms.solving.forms.term import check_index
from oreterm import QQ, Polynomial, printing
from oreterm.display import Displayed
from oreterm.extras import require
from oreterm.interop.with_sympy import to_sympy
from oreterm.native import Flint
from oreterm.polynomials import native, summands
from oreterm.printing import LATEX, TEXT, Style


def _power(minimal: Flint, n: int) -> Flint:
    """z^n modulo the minimal polynomial."""
    z, result = fmpq_poly([0, 1]), minimal**0
    base = z if n >= 0 else z.xgcd(minimal)[1]
    for digit in bin(abs(n))[2:]:
        result = result * result * base ** int(digit) % minimal
    return result


def _square_part(value: Fraction) -> tuple[Fraction, int]:
    """(s, d) with value = s²·d, where d has no small square factor."""
    whole = value.numerator * value.denominator
    root = math.prod(int(p) ** (int(e) // 2) for p, e in fmpz(abs(whole)).factor_smooth(16))
    return Fraction(root, value.denominator), whole // root**2


@frozen(repr=False)
class RootSum(Displayed):
    """The sum of (Σ weights[k](z)·n^k)·z^n over the roots z of a monic irreducible polynomial, times n!^slope."""

    minimal: Polynomial
    weights: tuple[Polynomial, ...]
    variable: str
    slope: int = 0

    @property
    def thresholds(self) -> list[int]:
        return [0] if self.slope else []

    def value(self, n: int) -> Flint | None:
        """The trace of f is the coefficient of z^(degree - 1) in f times the derivative of the minimal polynomial."""
        check_index(n)
        minimal: Flint = native(self.minimal)
        weight = sum(native(w) * n**k for k, w in enumerate(self.weights))
        trace = (weight * _power(minimal, n) * minimal.derivative() % minimal)[self.minimal.degree - 1]
        scale = Factorial(1, 0).power(n, self.slope) if self.slope else 1
        return None if scale is None else trace * scale

    def _quadratic(self) -> tuple[int, list[tuple[Polynomial, list[Polynomial]]]]:
        """d, and each root with its weights, as polynomials in √d."""
        middle = Fraction(self.minimal(-1) - self.minimal(1), 4)
        scale, d = _square_part(-Fraction(self.minimal(middle)))
        roots = [Polynomial(QQ, self.minimal.variable, (middle, sign * scale)) for sign in (1, -1)]
        return d, [(root, [w(root) for w in self.weights]) for root in roots]

    def _times_power(self, weights: list[list[printing.Summand]], base: str, style: Style) -> list[printing.Summand]:
        parts = [
            part
            for k, weight in reversed(list(enumerate(weights)))
            for part in printing.times(weight, style.power(self.variable, k), style)
        ]
        return printing.times(parts, [base + style.exponent.format(style.name(self.variable))], style)

    def summands(self, style: Style) -> list[printing.Summand]:
        """The sum, ready to print."""
        factorial = Factorial(1, 0).text(self.variable, style)
        exponent = style.exponent.format(self.slope if self.slope > 0 or style is LATEX else f"({self.slope})")
        power = factorial if self.slope == 1 else style.brackets.format(factorial) + exponent
        return printing.times(self._over_roots(style), [power] * bool(self.slope), style)

    def _over_roots(self, style: Style) -> list[printing.Summand]:
        """With square roots if there are two roots."""
        z = self.minimal.variable
        if self.minimal.degree > 2:
            body = printing.joined(self._times_power([summands(w, style) for w in self.weights], z, style), style)
            pattern = r"\sum_{{{1} = 0}} \left({0}\right)" if style is LATEX else "sum({0}, {2} = roots({1}))"
            return [(False, [pattern.format(body, written(self.minimal, style), z)])]
        d, conjugates = self._quadratic()
        surd = (r"\sqrt{{{}}}" if style is LATEX else "sqrt({})").format(style.number(d))

        def parts(p: Polynomial) -> list[printing.Summand]:
            """(a + b·√d)/c."""
            c = math.lcm(Fraction(p(0)).denominator, Fraction(p(1) - p(0)).denominator)
            a, b = (summands(p * 0 + value * c, style) for value in (p(0), p(1) - p(0)))
            top = a + printing.times(b, [surd], style)
            if c == 1:
                return top
            negative, inner = top[0][0], printing.joined([(minus != top[0][0], own) for minus, own in top], style)
            plain = f"({inner})/{style.number(c)}" if len(top) > 1 else f"{inner}/{style.number(c)}"
            return [(negative, [style.fraction(inner, style.number(c)) if style is LATEX else plain])]

        bases = (style.brackets.format(printing.joined(parts(root), style)) for root, _ in conjugates)
        pairs = zip(conjugates, bases, strict=True)
        return [part for (_, ws), base in pairs for part in self._times_power(list(map(parts, ws)), base, style)]

    def sympy(self, n: Any) -> Any:
        """A SymPy expression, at the index n."""
        sympy = require("sympy", "sympy")
        z, minimal = sympy.Symbol(self.minimal.variable), to_sympy(self.minimal)
        body = sympy.Add(*(to_sympy(w) * n**k for k, w in enumerate(self.weights)))
        if self.minimal.degree > 2:
            total = sympy.RootSum(minimal, sympy.Lambda(z, body * z**n), z)
        else:
            total = sympy.Add(*(sympy.expand(body.subs(z, root)) * root**n for root in sympy.roots(minimal, z)))
        return total * sympy.factorial(n) ** self.slope

    def __repr__(self) -> str:
        return printing.joined(self.summands(TEXT), TEXT)

    def latex(self) -> str:
        """LaTeX, without dollar signs."""
        return printing.joined(self.summands(LATEX), LATEX)
