"""The named rules that normalize a formula that was read.

A normal formula has no `Neg`, no `Div` and no call of a root, and all arithmetic on numbers alone is carried out.
"""

import math
from fractions import Fraction

from oreterm.errors import ParseError
from oreterm.formulas.nodes import Add, Call, Constant, Div, Formula, Mul, Neg, Pow
from oreterm.limits import Limits
from oreterm.rings import Number
from rewriting import Rule, rule

_ROOTS = {"sqrt": Fraction(1, 2), "cbrt": Fraction(1, 3)}


def _numbers(node: Formula) -> list[Number] | None:
    """The values of the children, if all of them are numbers."""
    values = [child.value for child in node.children if isinstance(child, Constant)]
    return values if len(values) == len(node.children) else None


def negative_as_product(node: Formula) -> Formula | None:
    if not isinstance(node, Neg):
        return None
    return Mul((Constant(-1, position=node.position), node.operand), position=node.position)


def quotient_as_product(node: Formula) -> Formula | None:
    if not isinstance(node, Div):
        return None
    return Mul((node.top, Pow(node.bottom, Constant(-1), position=node.bottom.position)), position=node.position)


def root_as_power(node: Formula) -> Formula | None:
    if not (isinstance(node, Call) and node.function in _ROOTS):
        return None
    return Pow(node.parts[0], Constant(_ROOTS[node.function]), position=node.position)


def add_numbers(node: Formula) -> Formula | None:
    values = _numbers(node) if isinstance(node, Add) else None
    return None if values is None else Constant(sum(values), position=node.position)


def multiply_numbers(node: Formula) -> Formula | None:
    values = _numbers(node) if isinstance(node, Mul) else None
    return None if values is None else Constant(math.prod(values), position=node.position)


def flatten_product(node: Formula) -> Formula | None:
    if not (isinstance(node, Mul) and isinstance(first := node.parts[0], Mul)):
        return None
    return node.with_children((*first.parts, *node.parts[1:]))


def arithmetic_rules(limits: Limits) -> tuple[Rule[Formula], ...]:
    """The rules, of which the one for powers refuses what is beyond the limits.

    >>> from oreterm.formulas.nodes import Symbol
    >>> from rewriting import trace
    >>> [step.rule for step in trace(arithmetic_rules(Limits()), Div(Symbol("x"), Neg(Constant(2))))]
    ['negative as product', 'multiply numbers', 'quotient as product', 'power of a number']
    """

    def power_of_a_number(node: Formula) -> Formula | None:
        if not (isinstance(node, Pow) and isinstance(node.exponent, Constant)):
            return None
        exponent = node.exponent.value
        limits.check("exponent", max(abs(exponent.numerator), exponent.denominator), "an exponent")
        if not isinstance(node.base, Constant) or exponent.denominator != 1:
            return None
        base = Fraction(node.base.value)
        if not base and exponent < 0:
            raise ParseError("division by zero", node.position)
        bits = base.numerator.bit_length() + base.denominator.bit_length()
        limits.check("size", bits * abs(exponent.numerator), "the size of a power in bits")
        return Constant(base**exponent.numerator, position=node.position)

    rewritings = (negative_as_product, quotient_as_product, root_as_power)
    return tuple(map(rule, (*rewritings, add_numbers, multiply_numbers, flatten_product, power_of_a_number)))
