"""Right factors of order 1 whose coefficients are algebraic numbers."""

from typing import Any

from attrs import frozen

from oreterm import Polynomial
from oreterm.display import Printed
from oreterm.errors import require
from oreterm.formulas import build
from oreterm.formulas.nodes import Formula, Row, Sign, Symbol
from oreterm.formulas.to_sympy import to_expression
from oreterm.polynomials import in_powers

_WHERE = Sign(", where ", r", \quad ")


@frozen(repr=False)
class ConjugateFactors(Printed):
    """bottom·S - top, once for each root z of `minimal`. It stands for the term whose ratio is top/bottom.

    top, bottom: polynomials in the variable, as their coefficients from the constant term up. Each of those is a
    polynomial in z over Q.
    """

    minimal: Polynomial
    top: tuple[Polynomial, ...]
    bottom: tuple[Polynomial, ...]
    variable: str = "n"
    generator: str = "Sn"

    def _sides(self) -> list[Formula]:
        return [in_powers(side, Symbol(self.variable)) for side in (self.top, self.bottom)]

    def formula(self) -> Formula:
        top, bottom = self._sides()
        factor = build.add(build.mul(bottom, Symbol(self.generator)), build.negative(top))
        return Row((factor, _WHERE, build.equation(self.minimal.formula(), build.ZERO)))

    def sympy(self) -> tuple[Any, ...]:
        """The ratios top/bottom as SymPy expressions, one for each root."""
        roots = require("sympy", "sympy").Poly(to_expression(self.minimal.formula())).all_roots()
        return tuple(to_expression(build.div(*self._sides()), {self.minimal.variable: root}) for root in roots)
