"""The solution of a recurrence as a value."""

from typing import Any

from attrs import field, frozen

from algorithms.sequences.far_terms import nth_term
from algorithms.solving.forms.form import FOR, SEMICOLON, Interlacing, interlacing_formula
from oreterm import Limits, Polynomial, Recurrence
from oreterm.equations.scalars import Scalar
from oreterm.errors import require
from oreterm.formulas import build
from oreterm.formulas.nodes import Constant, Formula, Row, Symbol, Words
from oreterm.formulas.to_sympy import to_expression
from oreterm.limits import DEFAULT_LIMITS


def scalar_formula(value: Scalar) -> Formula:
    """A number, or a polynomial over a field of parameters as one fraction."""
    if not isinstance(value, Polynomial):
        return build.number(value)
    return build.div((value * value.denominator).formula(), value.denominator.formula())


@frozen(repr=False)
class Solution(Interlacing):
    """a(period·n + j) = sections[j], for every index from `holds_from` on.

    earlier: the terms before `holds_from`.
    constants: the names of the arbitrary constants. Each solution of the recurrence arises for one choice of them.
    conditions: polynomials in the parameters that must not vanish; if one has n in it, then at no n >= holds_from.
    parts: the solution as a sum of weight·sequence, from which its terms are computed.
    confirmations: not None if the recurrence was a guess. The formula is then proved only to solve that guess.
    """

    sections: tuple[Formula, ...]
    holds_from: int
    earlier: tuple[Scalar, ...]
    constants: tuple[str, ...]
    conditions: tuple[Polynomial, ...]
    parts: tuple[tuple[Scalar, Recurrence], ...] = field(eq=False)
    name: str = "a"
    variable: str = "n"
    confirmations: int | None = field(default=None, eq=False)

    def __call__(self, index: int, *, limits: Limits = DEFAULT_LIMITS) -> Scalar:
        """The term at any index from the offset on: a number, or a constant `Polynomial` if it has symbols in it."""
        return sum(weight * nth_term(sequence, index, limits=limits) for weight, sequence in self.parts)

    def sympy(self) -> Any:
        """A SymPy expression for the terms from `holds_from` on. An interlacing is a `Piecewise`."""
        sympy = require("sympy", "sympy")
        n, m, sections = sympy.Symbol(self.variable), self.period, list(map(to_expression, self.sections))
        if m == 1:
            return sections[0]
        return sympy.Piecewise(
            *((s.subs(n, (n - j) / m), sympy.Eq(sympy.Mod(n, m), j)) for j, s in enumerate(sections))
        )

    def _condition(self, p: Polynomial) -> Formula:
        extent = (FOR, Symbol(self.variable), build.AT_LEAST, Constant(self.holds_from)) if p.degree > 0 else ()
        return Row((p.formula(), build.UNEQUAL, build.ZERO, *extent))

    def formula(self) -> Formula:
        earlier = list(map(scalar_formula, self.earlier))
        main = interlacing_formula(self.name, self.variable, self.sections, self.holds_from, earlier)
        conditions = build.joined(build.COMMA, map(self._condition, self.conditions))
        return Row((main, SEMICOLON, Words("provided that "), conditions)) if self.conditions else main
