"""The start of a series with logarithms, at a point."""

from typing import Any, Literal, TypeAlias

from attrs import frozen

from algorithms.solving.forms.special import written
from oreterm import QQ, Polynomial, printing
from oreterm.display import Displayed
from oreterm.extras import require
from oreterm.printing import LATEX, TEXT, Style
from oreterm.rings import Number

Point: TypeAlias = Number | Literal["infinity"]


@frozen(repr=False)
class LocalSeries(Displayed):
    """Σ coefficients[j][k]·t^(exponent + k)·log(t)^j, where t is x - point, or 1/x at infinity.

    All rows have the same length. The terms left out have higher powers of t, and may have higher powers of log(t).
    """

    variable: str
    point: Point
    exponent: Number
    coefficients: tuple[tuple[Number, ...], ...]

    def _local(self, style: Style) -> str:
        if self.point == "infinity":
            return f"1/{style.name(self.variable)}"
        return written(Polynomial(QQ, self.variable, (-self.point, 1)), style)

    def _power(self, e: Number, style: Style) -> list[str]:
        """t^e."""
        at_infinity, x = self.point == "infinity", style.name(self.variable)
        base = x if at_infinity or self.point == 0 else style.brackets.format(self._local(style))
        text = printing.number_text(-e if at_infinity else e)
        exponent = style.exponent.format(text if text.isdigit() or style is LATEX else f"({text})")
        return [base + exponent * (text != "1")] * (e != 0)

    def _text(self, style: Style, log: str) -> str:
        parts: list[printing.Summand] = []
        for j, row in reversed(list(enumerate(self.coefficients))):
            series = [
                (c < 0, [style.number(max(c, -c))] * (abs(c) != 1) + self._power(self.exponent + k, style))
                for k, c in enumerate(row)
                if c
            ]
            logarithm = log + style.brackets.format(self._local(style)) + style.exponent.format(j) * (j > 1)
            parts += printing.times(series, [logarithm] * (j > 0), style)
        return printing.joined(parts, style)

    def sympy(self) -> Any:
        """The terms that are known, as a SymPy expression."""
        sympy = require("sympy", "sympy")

        def number(c: Number) -> Any:
            return sympy.Rational(c.numerator, c.denominator)

        x = sympy.Symbol(self.variable)
        t = 1 / x if self.point == "infinity" else x - number(self.point)
        table = ((j, k, c) for j, row in enumerate(self.coefficients) for k, c in enumerate(row))
        return sympy.Add(*(number(c) * t ** number(self.exponent + k) * sympy.log(t) ** j for j, k, c in table))

    def __repr__(self) -> str:
        return self._text(TEXT, "log") + " + ..."

    def latex(self) -> str:
        """LaTeX, without dollar signs."""
        return self._text(LATEX, r"\log") + r" + \cdots"
