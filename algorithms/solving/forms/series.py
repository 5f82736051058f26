"""The start of a series with logarithms, at a point."""

from typing import Any, Literal, TypeAlias

from attrs import frozen

from oreterm.display import Printed
from oreterm.formulas import build
from oreterm.formulas.nodes import Brackets, Call, Constant, Div, Formula, Mul, Row, Sign, Symbol
from oreterm.formulas.to_sympy import to_expression
from oreterm.rings import Number

Point: TypeAlias = Number | Literal["infinity"]


@frozen(repr=False)
class LocalSeries(Printed):
    """Σ coefficients[j][k]·t^(exponent + k)·log(t)^j, where t is x - point, or 1/x at infinity.

    All rows have the same length. The terms left out have higher powers of t, and may have higher powers of log(t).
    """

    variable: str
    point: Point
    exponent: Number
    coefficients: tuple[tuple[Number, ...], ...]

    def _local(self) -> Formula:
        """t."""
        if self.point == "infinity":
            return Div(build.ONE, Symbol(self.variable))
        return build.polynomial((-self.point, 1), self.variable)

    def _power(self, e: Number) -> Formula:
        """t^e."""
        if self.point == "infinity":
            return build.power(Symbol(self.variable), -e)
        return build.power(Brackets(self._local()) if self.point else self._local(), e)

    def formula(self) -> Formula:
        logarithm, parts = Call((self._local(),), "log"), []
        for j, row in reversed(list(enumerate(self.coefficients))):
            terms = (build.mul(build.number(c), self._power(self.exponent + k)) for k, c in enumerate(row) if c)
            parts.append(build.mul(build.add(*terms), build.power(logarithm, j)))
        return Row((build.add(*parts), Sign(" + ...", r" + \cdots")))

    def sympy(self) -> Any:
        """The terms that are known, as a SymPy expression."""
        t, logarithm = self._local(), Call((self._local(),), "log")
        table = ((j, self.exponent + k, c) for j, row in enumerate(self.coefficients) for k, c in enumerate(row))
        terms = (Mul((Constant(c), build.power(t, e), build.power(logarithm, j))) for j, e, c in table)
        return to_expression(build.add(*terms))
