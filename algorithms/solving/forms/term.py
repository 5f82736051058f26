"""One hypergeometric term over Q."""

import math
from fractions import Fraction
from typing import Any

from attrs import frozen
from flint import fmpq

from algorithms.solving.forms.special import ONE, Factorial, Special, multiplied, written
from algorithms.solving.polynomial import Quotient
from oreterm import QQ, ZZ, Polynomial, printing
from oreterm.display import Displayed
from oreterm.extras import require
from oreterm.interop.with_sympy import to_sympy
from oreterm.limits import DEFAULT_LIMITS
from oreterm.native import Flint, ops
from oreterm.polynomials import native
from oreterm.printing import LATEX, TEXT, Style
from oreterm.rings import Number


def check_index(n: int) -> None:
    """Refuse an index at which a power or a factorial would be too long."""
    DEFAULT_LIMITS.check("size", abs(n) * n.bit_length(), "the estimated size of this value in bits")


def _raised(text: str, e: int, style: Style) -> str:
    return text if e == 1 else text + style.exponent.format(e)


def _bare(factors: list[str]) -> str:
    """One side of a LaTeX fraction, where a lone factor needs no brackets."""
    if len(factors) == 1 and factors[0].startswith(r"\left(") and factors[0].endswith(r"\right)"):
        return factors[0].removeprefix(r"\left(").removesuffix(r"\right)")
    return " ".join(factors) or "1"


def _factored(p: Polynomial) -> tuple[Fraction, list[tuple[Polynomial, int]]]:
    """A number, and powers of irreducible polynomials over Z."""
    f: Flint = native(p)
    whole = Polynomial(ZZ, p.variable, ops.to_elements(f.numer()))
    factors = sorted(whole.factors(), key=lambda pair: (bool(pair[0](0)), pair[0].degree, pair[0].coefficients[::-1]))
    return Fraction(p.leading_coefficient(0), math.prod(q.leading_coefficient(0) ** e for q, e in factors)), factors


def _logarithm(value: int, base: int) -> int:
    """The k with base^k = value, or 0."""
    k = round(math.log(value, base)) if base > 1 else 0
    return k if base**k == value else 0


@frozen(repr=False)
class Term(Displayed):
    """numerator/denominator·base^n·Π special^e."""

    numerator: Polynomial
    denominator: Polynomial
    base: Number
    specials: tuple[tuple[Special, int], ...]

    def ratio(self) -> Quotient:
        """The ratio of the term without its rational function."""
        constant = Quotient(ops.to_native(QQ, (self.base,)), ONE)
        return multiplied([(constant, 1), *((special.ratio(), e) for special, e in self.specials)])

    @property
    def thresholds(self) -> list[int]:
        """From the largest of these on, the term has a value and obeys its ratio."""
        poles = (n + 1 for n in self.denominator.integer_roots())
        return [*poles, *(special.regular_from for special, _ in self.specials)]

    def value(self, n: int) -> Flint | None:
        if self.specials or self.base not in (1, -1):
            check_index(n)
        top, bottom = (fmpq(*Fraction(p(n)).as_integer_ratio()) for p in (self.numerator, self.denominator))
        powers: list[Flint] = [special.power(n, e) for special, e in self.specials]
        if not bottom or any(power is None for power in powers):
            return None
        power = fmpq(self.base.numerator, self.base.denominator) ** (n % 2 if self.base in (1, -1) else n)
        return math.prod(powers, start=top / bottom * power)

    def _powers(self, size: Fraction, style: Style) -> tuple[Fraction, list[str], list[str]]:
        """base^n above and below the line, and what is left of a constant once its powers of the base have joined."""
        n, sides = self.numerator.variable, []
        for base, sign in ((self.base.numerator, 1), (self.base.denominator, -1)):
            k = _logarithm(size.numerator, base) * (sign > 0) - _logarithm(size.denominator, base)
            size /= Fraction(base) ** k
            exponent = written(Polynomial(QQ, n, (sign * k, 1)), style)
            text = style.number(base) if base > 0 else style.brackets.format(style.number(base))
            sides.append(
                [text + style.exponent.format(f"({exponent})" if k and style is TEXT else exponent)] * (base != 1)
            )
        return size, sides[0], sides[1]

    def summands(self, style: Style) -> list[printing.Summand]:
        """The term, ready to print."""
        n = self.numerator.variable
        (up, top), (down, bottom) = _factored(self.numerator), _factored(self.denominator)
        size, *powers = self._powers(abs(up / down), style)

        def side(number: int, factors: list[tuple[Polynomial, int]], power: list[str], sign: int) -> list[str]:
            texts = [style.number(number)] * (number != 1)
            for p, e in factors:
                texts.append(_raised(style.brackets.format(written(p, style)) if p(0) else style.name(n), e, style))
            texts += power
            for special, e in self.specials:
                if e * sign > 0:
                    text, bracketed = special.text(n, style), isinstance(special, Factorial) and abs(e) > 1
                    texts.append(_raised(style.brackets.format(text) if bracketed else text, abs(e), style))
            return texts

        above, below = side(size.numerator, top, powers[0], 1), side(size.denominator, bottom, powers[1], -1)
        if not below:
            is_sum = len(above) == 1 and [e for _, e in top] == [1]
            return (
                printing.summands(self.numerator.coefficients, n, None, style) if is_sum else [(up / down < 0, above)]
            )
        if style is LATEX:
            return [(up / down < 0, [style.fraction(_bare(above), _bare(below))])]
        over, under = "*".join(above) or "1", "*".join(below)
        return [(up / down < 0, [f"{over}/{under}" if len(below) == 1 else f"{over}/({under})"])]

    def sympy(self, n: Any) -> Any:
        """A SymPy expression, at the index n."""
        sympy = require("sympy", "sympy")
        rational = sympy.factor(to_sympy(self.numerator) / to_sympy(self.denominator))
        power = sympy.Rational(self.base.numerator, self.base.denominator) ** n
        specials = (special.sympy(n) ** e for special, e in self.specials)
        return sympy.Mul(rational.subs(sympy.Symbol(self.numerator.variable), n), power, *specials)

    def __repr__(self) -> str:
        return printing.joined(self.summands(TEXT), TEXT)

    def latex(self) -> str:
        """LaTeX, without dollar signs."""
        return printing.joined(self.summands(LATEX), LATEX)
