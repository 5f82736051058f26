"""A formula as a SymPy expression, node by node. No text is ever handed to SymPy."""

from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

from oreterm.errors import require
from oreterm.formulas import nodes
from rewriting import fold

# The functions that SymPy calls by another name.
_NAMES = {
    "pochhammer": "rf",
    "Gamma": "gamma",
    "Re": "re",
    "Im": "im",
    "abs": "Abs",
    "min": "Min",
    "max": "Max",
    "mod": "Mod",
}
_NAMES |= {f"arc{name}": f"a{name}" for name in ("sin", "sinh", "tan", "tanh")}


def _digits(node: nodes.Numeral) -> int:
    return len(node.digits.replace(".", "").lstrip("0"))


def to_expression(formula: nodes.Formula, values: Mapping[str, Any] | None = None) -> Any:
    """The expression, with these SymPy `values` in place of the symbols that they name."""
    sympy, replaced = require("sympy", "sympy"), values or {}

    def symbol(name: str) -> Any:
        return replaced.get(name, sympy.Symbol(name))

    def monomial(node: nodes.Monomial) -> Any:
        return sympy.Mul(sympy.Rational(node.coefficient), *(symbol(name) ** e for name, e in node.powers))

    builders: Mapping[type, Any] = {
        nodes.Constant: lambda node: sympy.Rational(node.value),
        nodes.Numeral: lambda node: sympy.Float(
            sympy.Rational(Fraction(Decimal(f"{node.digits}e{node.exponent}"))), _digits(node)
        ),
        nodes.Named: lambda node: getattr(sympy, node.sympy),
        nodes.Symbol: lambda node: symbol(node.name),
        nodes.Monomial: monomial,
        nodes.Add: lambda _, *parts: sympy.Add(*parts),
        nodes.Mul: lambda _, *parts: sympy.Mul(*parts),
        nodes.Neg: lambda _, operand: -operand,
        nodes.Div: lambda _, top, bottom: top / bottom,
        nodes.Pow: lambda _, base, exponent: base**exponent,
        nodes.Call: lambda node, *parts: getattr(sympy, _NAMES.get(node.function, node.function))(*parts),
        nodes.Applied: lambda node, *parts: sympy.Function(node.name)(*parts),
        nodes.SumOver: lambda _, body, *limits: sympy.Sum(body, limits),
        nodes.ProductOver: lambda _, body, *limits: sympy.Product(body, limits),
        nodes.SumOverRoots: lambda _, body, z, minimal: sympy.RootSum(minimal, sympy.Lambda(z, body), z),
        nodes.Sign: lambda node: {"Pi": sympy.pi, "infinity": sympy.oo}[node.text],
        nodes.Brackets: lambda _, inner: inner,
        nodes.Tight: lambda _, inner: inner,
    }

    return fold(lambda node, parts: builders[type(node)](node, *parts), formula)
