"""Text and LaTeX for polynomials and operators."""

import re
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import cast

from attrs import frozen

from oreterm.digits import number_text
from oreterm.rings import Element, Number, Ratio, Terms


def _number_latex(value: Number) -> str:
    top, _, bottom = number_text(value).partition("/")
    return rf"\frac{{{top}}}{{{bottom}}}" if bottom else top


def _name_latex(name: str) -> str:
    if re.fullmatch("[SDQJ][a-z]", name):
        return f"{name[0]}_{{{name[1]}}}"
    return name if len(name) == 1 else r"\mathit{" + name.replace("_", r"\_") + "}"


@frozen
class Style:
    """How numbers, names, powers, products, brackets and fractions are written."""

    number: Callable[[Number], str]
    name: Callable[[str], str]
    exponent: str
    times: str
    brackets: str
    fraction: Callable[[str, str], str]

    def power(self, name: str | None, exponent: int) -> list[str]:
        if name is None or exponent == 0:
            return []
        return [self.name(name) + (self.exponent.format(exponent) if exponent != 1 else "")]


def _fraction_text(top: str, bottom: str) -> str:
    return f"({top})/({bottom})" if " " in top else f"{top}/({bottom})"


TEXT = Style(number_text, str, "^{}", "*", "({})", _fraction_text)
LATEX = Style(_number_latex, _name_latex, "^{{{}}}", " ", r"\left({}\right)", r"\frac{{{}}}{{{}}}".format)

# A summand: whether it is subtracted, and its factors.
Summand = tuple[bool, list[str]]


def _summand(c: Number, factors: list[str], style: Style) -> Summand:
    return c < 0, [style.number(max(c, -c))] * (abs(c) != 1) + factors


def _ratio_summands(value: Ratio, parameters: Sequence[str], style: Style) -> list[Summand]:
    """A sum with negative exponents if the denominator is a monomial, and otherwise one fraction."""

    def divided(terms: Terms, lowered: Sequence[int], divisor: int) -> list[Summand]:
        def powers(exponents: Sequence[int]) -> list[str]:
            triples = zip(parameters, exponents, lowered, strict=True)
            return [text for name, up, down in triples for text in style.power(name, up - down)]

        return [_summand(Fraction(c, divisor), powers(exponents), style) for exponents, c in terms]

    if len(value.denominator) == 1:
        return divided(value.numerator, *value.denominator[0])
    negative, zeros = value.numerator[0][1] < 0, [0] * len(parameters)
    top, bottom = divided(value.numerator, zeros, -1 if negative else 1), divided(value.denominator, zeros, 1)
    return [(negative, [style.fraction(joined(top, style), joined(bottom, style))])]


def _element_summands(value: Element, parameters: Sequence[str], style: Style) -> list[Summand]:
    if isinstance(value, Ratio):
        return _ratio_summands(value, parameters, style)
    if isinstance(value, tuple):
        numbers = list(enumerate(cast(Sequence[Number], value)))
        return [_summand(c, style.power(parameters[0], k), style) for k, c in reversed(numbers) if c]
    return [_summand(value, [], style)]


def summands(
    elements: Sequence[Element], variable: str, parameters: Sequence[str] | None, style: Style
) -> list[Summand]:
    """The monomials of a polynomial, highest first."""
    return [
        (negative, factors + style.power(variable, j))
        for j, element in reversed(list(enumerate(elements)))
        if element
        for negative, factors in _element_summands(element, parameters or (), style)
    ]


def times(parts: Sequence[Summand], factors: list[str], style: Style) -> list[Summand]:
    """A sum times further factors, in brackets where it needs them, with its first sign taken out."""
    if len(parts) <= 1 or not factors:
        return [(negative, own + factors) for negative, own in parts]
    flip = parts[0][0]
    inner = joined([(negative != flip, own) for negative, own in parts], style)
    return [(flip, [style.brackets.format(inner), *factors])]


def joined(parts: Iterable[Summand], style: Style) -> str:
    """The text of a sum."""
    text = "".join((" - " if minus else " + ") + (style.times.join(own) or "1") for minus, own in parts)
    return ("-" if text.startswith(" -") else "") + text[3:] or "0"
