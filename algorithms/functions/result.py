"""A generating function as a value."""

from typing import Any, Literal

from attrs import field, frozen

from oreterm import AlgebraicEquation, DifferentialEquation
from oreterm.equations.differential import derivative_sign
from oreterm.equations.guesses import MaybeGuessed
from oreterm.errors import require
from oreterm.formulas import build
from oreterm.formulas.nodes import Applied, Constant, Formula, Row, Symbol, Words
from oreterm.formulas.to_sympy import to_expression
from oreterm.polynomials import in_powers
from oreterm.rings import Number


def _condition(name: str, k: int, value: Number) -> Formula:
    return build.equation(Row((Applied((), name), derivative_sign(k), Applied((Constant(0),), ""))), Constant(value))


@frozen(repr=False)
class GeneratingFunction(MaybeGuessed):
    """y = Σ a(n)·x^n, or Σ a(n)·x^n/n! if it is `exponential`. `from_generating_function` reads its text.

    equation: with its first terms or its conditions, it has no other solution. An algebraic one is irreducible.
    explicit: the function as a formula, if it is rational or has the degree 2.
    algebraic: True or False if that is proved, and None if no algebraic equation was found.
    notes: what is known beside the equation, in words.
    confirmations: not None if the recurrence was a guess. The function is then proved only for that guess.
    """

    equation: AlgebraicEquation | DifferentialEquation
    explicit: Formula | None
    exponential: bool
    algebraic: bool | None
    notes: tuple[str, ...] = field(default=(), eq=False)
    confirmations: int | None = field(default=None, eq=False)

    @property
    def kind(self) -> Literal["rational", "algebraic", "differential"]:
        if isinstance(self.equation, DifferentialEquation):
            return "differential"
        return "rational" if self.equation.degree == 1 else "algebraic"

    def formula(self) -> Formula:
        equation = self.equation
        conditions = equation.conditions if isinstance(equation, DifferentialEquation) else ()
        parts = [self.explicit or equation.formula(), *(_condition(equation.name, *pair) for pair in conditions)]
        return Row((Words("E.g.f.: " if self.exponential else "G.f.: "), build.joined(build.COMMA, parts)))

    def sympy(self) -> Any:
        """A SymPy expression in x if the function is `explicit`; else its equation in y or y(x), with no conditions."""
        sympy, equation = require("sympy", "sympy"), self.equation
        if self.explicit is not None:
            return to_expression(self.explicit)
        if isinstance(equation, AlgebraicEquation):
            return sympy.Eq(to_expression(in_powers(equation.coefficients, Symbol(equation.name))), 0)
        x = sympy.Symbol(equation.right.variable)
        y = sympy.Function(equation.name)(x)
        terms = (to_expression(c.formula()) * y.diff(x, i) for i, c in enumerate(equation.left.coefficients))
        return sympy.Eq(sympy.Add(*terms), to_expression(equation.right.formula()))
