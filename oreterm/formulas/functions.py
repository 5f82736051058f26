"""The functions in the formula of a sequence, and the named rules that write them all with a few.

A normal formula calls only binomial, pochhammer, gamma, floor, abs, fibonacci and harmonic. A sum starts at a finite
index. Nothing stands under a negative exponent but a single factor, so that 1/m! shows as such, and can be 0.
"""

from collections.abc import Callable, Mapping
from fractions import Fraction

from attrs import evolve

from oreterm.formulas.nodes import Add, Call, Constant, Div, Formula, Mul, Neg, Pow, Sign, SumOver
from oreterm.formulas.rules import arithmetic_rules
from oreterm.formulas.symbols import replaced
from oreterm.limits import Limits
from rewriting import Rule, rule

INFINITY = Sign("infinity", r"\infty")
PI = Sign("Pi", r"\pi")
_ONE, _TWO, _MINUS_ONE, _HALF = Constant(1), Constant(2), Constant(-1), Constant(Fraction(1, 2))


def call(function: str, *arguments: Formula) -> Call:
    return Call(arguments, function)


def _plus(x: Formula, amount: int) -> Formula:
    return Add((x, Constant(amount)))


def _minus(x: Formula, y: Formula) -> Formula:
    return Add((x, Neg(y)))


def _catalan(x: Formula) -> Formula:
    return Div(call("factorial", Mul((_TWO, x))), Mul((call("factorial", x), call("factorial", _plus(x, 1)))))


def _double_factorial(x: Formula) -> Formula:
    """x·(x - 2)··· has ⌈x/2⌉ factors. Their halves rise from 1 or from 1/2."""
    half = Mul((_HALF, x))
    count = call("ceiling", half)
    return Mul((Pow(_TWO, count), call("pochhammer", _plus(_minus(half, count), 1), count)))


_DEFINITIONS: Mapping[str, Callable[..., Formula]] = {
    "factorial": lambda x: call("gamma", _plus(x, 1)),
    "factorial2": _double_factorial,
    "catalan": _catalan,
    "lucas": lambda x: Add((call("fibonacci", _plus(x, -1)), call("fibonacci", _plus(x, 1)))),
    "ff": lambda x, count: call("pochhammer", _plus(_minus(x, count), 1), count),
    "ceiling": lambda x: Neg(call("floor", Neg(x))),
    "max": lambda x, y: Mul((_HALF, Add((x, y, call("abs", _minus(x, y)))))),
    "min": lambda x, y: Mul((_HALF, Add((x, y, Neg(call("abs", _minus(x, y))))))),
    "mod": lambda x, y: _minus(x, Mul((y, call("floor", Div(x, y))))),
}


def _definition(function: str) -> Rule[Formula]:
    def apply(node: Formula) -> Formula | None:
        return _DEFINITIONS[function](*node.parts) if isinstance(node, Call) and node.function == function else None

    return Rule(f"definition of {function}", apply)


def pi_as_gamma(node: Formula) -> Formula | None:
    """π^e = Γ(1/2)^(2e), which may cancel against other values of Γ."""
    match node:
        case Pow(base, Constant(e)) if base == Pow(call("gamma", _HALF), _TWO):
            return Pow(call("gamma", _HALF), Constant(2 * e))
    return Pow(call("gamma", _HALF), _TWO) if node == PI else None


def reciprocal_of_a_product(node: Formula) -> Formula | None:
    match node:
        case Pow(Mul(factors), Constant(e)) if e < 0 and e.denominator == 1:
            return Mul(tuple(Pow(factor, Constant(e), position=factor.position) for factor in factors))
        case Pow(Pow(base, Constant(d)), Constant(e)) if e < 0 < d and d.denominator == e.denominator == 1:
            return Pow(base, Constant(d * e), position=node.position)
    return None


def sum_from_minus_infinity(node: Formula) -> Formula | None:
    """Such a sum is one over the negated index. If it has no last index either, it is cut in two at 0."""
    if not isinstance(node, SumOver) or node.first != Mul((_MINUS_ONE, INFINITY)):
        return None
    if node.last == INFINITY:
        return Add((evolve(node, last=_MINUS_ONE), evolve(node, first=Constant(0))))
    return SumOver(replaced(node.body, {node.index_name: Neg(node.index)}), node.index, Neg(node.last), INFINITY)


def function_rules(limits: Limits) -> tuple[Rule[Formula], ...]:
    """The rules that make a formula normal.

    >>> from oreterm.formulas.nodes import Symbol
    >>> from rewriting import trace
    >>> [step.rule for step in trace(function_rules(Limits()), call("lucas", Symbol("n")))]
    ['definition of lucas']
    """
    others = (pi_as_gamma, reciprocal_of_a_product, sum_from_minus_infinity)
    return (*arithmetic_rules(limits), *map(_definition, _DEFINITIONS), *map(rule, others))
