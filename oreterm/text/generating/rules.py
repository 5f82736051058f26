"""The functions that a generating function may call, and the named rules that write them with a few nodes."""

import math
import re
from collections.abc import Iterable
from fractions import Fraction
from itertools import pairwise

from oreterm.errors import ParseError
from oreterm.formulas.nodes import Applied, Call, Constant, Div, Formula, Mul, Neg, Pow, Row, Symbol
from oreterm.formulas.rules import arithmetic_rules
from oreterm.limits import Limits
from oreterm.text.generating import nodes
from oreterm.text.lexing.tokens import Token
from rewriting import Rule, rule

_ARCS = {spelling + f: "arc" + f for f in ("sin", "sinh", "tan", "tanh") for spelling in ("a", "arc")}
_PLAIN = {name: name for name in ("sqrt", "cbrt", "exp", "log", "sin", "cos", "sinh", "cosh")}
FUNCTIONS = _PLAIN | _ARCS | {"ln": "log", "√": "sqrt", "∛": "cbrt"}
EULER = ("e", "E")
_HYPERGEOMETRIC = re.compile("(?i:hypergeom|hypergeometricpfq|(?:hypergeometric)?(?P<p>[0-9])f(?P<q>[0-9]))")
_BESSEL = re.compile("(?i:bessel_?(?P<spelled>[ij]))|(?P<letter>[IJ])_(?P<order>[0-9]{1,3})")
_REVERSION = re.compile("(?i:(?:series_?)?reversion|serreverse)")
_SPECIAL = re.compile("|".join(name.pattern for name in (_HYPERGEOMETRIC, _BESSEL, _REVERSION)))


def function_name(token: Token) -> str | None:
    """The function of one argument that a token spells, in any of the usual ways."""
    return FUNCTIONS.get(token.value.lstrip("\\").lower()) if token.kind in ("name", "other", "function") else None


def with_names_joined(tokens: Iterable[Token]) -> list[Token]:
    """The tokens, with one name for the two of `2F1` and the three of `I_0` where a bracket follows."""
    done: list[Token] = []
    for token in tokens:
        for size in (3, 2) if token.kind == "open" else ():
            run = done[-size:]
            # A number of four digits is in no name, and a far longer one would be slow to spell.
            spelled = "".join("#" if t.kind == "number" and t.value > 999 else str(t.value) for t in run)
            gaps = (b.position - a.position - len(str(a.value)) for a, b in pairwise(run))
            if _SPECIAL.fullmatch(spelled) and not any(gaps):
                done[-size:] = [Token("name", spelled, run[0].position)]
        done.append(token)
    return done


def check_value(node: Formula) -> None:
    """Refuse a list, or a name that has no meaning. Only the rules for pFq and for e^x can use those."""
    if isinstance(node, Row):
        raise ParseError("a list cannot stand here" if node.parts else "an expression is missing", node.position)
    if isinstance(node, Symbol):
        fault = "needs its argument in brackets" if node.name.lower() in FUNCTIONS else "has no meaning here"
        raise ParseError(f"the name {node.name[:30]!r} {fault}", node.position)


def brackets_as_grouping(node: Formula) -> Formula | None:
    """Except as an argument of pFq, [u] and {u} are just u."""
    if not any(isinstance(child, Row) and len(child.parts) == 1 for child in node.children):
        return None
    return node.with_children(
        tuple(c.parts[0] if isinstance(c, Row) and len(c.parts) == 1 else c for c in node.children)
    )


def check_arguments(node: Formula) -> None:
    """Refuse several arguments for a function that is not known to take them, and a child that has no value."""
    if isinstance(node, Call | Applied) and len(node.parts) > 1:
        name = node.function if isinstance(node, Call) else node.name
        if not _BESSEL.fullmatch(name):
            raise ParseError(f"{name[:30]!r} is not known as a function of several arguments", node.position)
    for child in node.children:
        check_value(child)


def power_of_e(node: Formula) -> Formula | None:
    if not (isinstance(node, Pow) and isinstance(node.base, Symbol) and node.base.name in EULER):
        return None
    return Call((node.exponent,), "exp", position=node.position)


def varying_exponent(node: Formula) -> Formula | None:
    """u^v = exp(v·log u)."""
    if not isinstance(node, Pow) or isinstance(node.exponent, Constant):
        return None
    logarithm = Call((node.base,), "log", position=node.position)
    return Call((Mul((node.exponent, logarithm), position=node.exponent.position),), "exp", position=node.position)


def _parameter(node: Formula) -> Fraction:
    if not isinstance(node, Constant):
        raise ParseError("a parameter must be a rational number", node.position)
    return Fraction(node.value)


def hypergeometric_series(node: Formula) -> Formula | None:
    """The arguments are [a, b], [c], z or a, b; c; z. If the name counts them, a, b, c, z will do."""
    if not (isinstance(node, Applied) and (name := _HYPERGEOMETRIC.fullmatch(node.name))):
        return None
    sizes = (int(name["p"]), int(name["q"]), 1) if name["p"] else None
    if sizes and len(node.parts) == sum(sizes) and not any(isinstance(part, Row) for part in node.parts):
        lists = [node.parts[: sizes[0]], node.parts[sizes[0] : -1], node.parts[-1:]]
    else:
        lists = [part.parts if isinstance(part, Row) else (part,) for part in node.parts]
    if len(lists) != 3 or len(lists[2]) != 1 or sizes not in (None, tuple(map(len, lists))):
        raise ParseError("expected the upper parameters, the lower ones and the argument", node.position)
    tops, bottoms = (tuple(map(_parameter, members)) for members in lists[:2])
    if any(b <= 0 and b.denominator == 1 for b in bottoms):
        raise ParseError("a lower parameter may not be 0 or a negative integer", node.position)
    return nodes.HypergeometricCall(lists[2], "hypergeom", tops, bottoms, position=node.position)


def series_reversion(node: Formula) -> Formula | None:
    """The reversion of f is the y with f(y) = x and y(0) = 0."""
    if not (isinstance(node, Applied) and _REVERSION.fullmatch(node.name)):
        return None
    if nodes.has_unknown(node.parts[0]):
        raise ParseError("the reversion of a formula with the series itself is not algebraic", node.position)
    x, y = nodes.Variable(position=node.position), nodes.Unknown(position=node.position)
    equation = nodes.difference(nodes.substituted(node.parts[0], nodes.Variable, y), x)
    return nodes.ImplicitSeries(equation, x, (0,), position=node.position)


def even_in_a_root(node: Formula) -> Formula | None:
    """cosh u = 0F1(; 1/2; u²/4) and sinh u = u·0F1(; 3/2; u²/4). So the root of a number or of x in u can cancel."""
    if not (isinstance(node, Call) and node.function in ("cosh", "sinh", "cos", "sin")):
        return None
    (u,), at = node.parts, node.position
    factors = u.children if isinstance(u, Mul) else (u,)
    roots = [f for f in factors if isinstance(f, Pow) and nodes.exponent_of(f).denominator == 2]
    if not (roots := [f for f in roots if isinstance(f.base, Constant | nodes.Variable)]):
        return None
    squares = [Pow(f.base, Constant(2 * nodes.exponent_of(f)), position=at) for f in roots]
    squares += [Pow(f, Constant(2), position=at) for f in factors if f not in roots]
    quarter, is_odd = Constant(Fraction(1 if node.function.endswith("h") else -1, 4)), node.function.startswith("sin")
    argument = Mul((quarter, *squares), position=at)
    series = nodes.HypergeometricCall((argument,), "hypergeom", (), (Fraction(3 if is_odd else 1, 2),), position=at)
    return Mul((u, series), position=at) if is_odd else series


def series_rules(limits: Limits) -> tuple[Rule[Formula], ...]:
    """The rules for all but the names that a text defines. Those that come before the check may use a list or an e."""

    def bessel_function(node: Formula) -> Formula | None:
        """I_k(u) = (u/2)^k/k!·0F1(; k + 1; u²/4), and J_k has -u²/4."""
        if not (isinstance(node, Applied) and (name := _BESSEL.fullmatch(node.name))):
            return None
        *stated, u = node.parts
        orders = [*map(_parameter, stated), *map(Fraction, filter(None, [name["order"]]))]
        if len(orders) != 1 or orders[0] < 0 or orders[0].denominator != 1:
            raise ParseError("a Bessel function needs an order 0, 1, 2, ... and an argument", node.position)
        limits.check("order", k := int(orders[0]), "the order of a Bessel function")
        half = Div(u, Constant(2), position=u.position)
        square = Pow(half, Constant(2), position=u.position)
        argument = square if (name["spelled"] or name["letter"]) in "Ii" else Neg(square, position=u.position)
        series = nodes.HypergeometricCall((argument,), "hypergeom", (), (Fraction(k + 1),), position=node.position)
        power = Pow(half, Constant(k), position=u.position)
        return Mul((series, power, Constant(Fraction(1, math.factorial(k)))), position=node.position)

    def factorial_of_a_number(node: Formula) -> Formula | None:
        if not (isinstance(node, Call) and node.function == "factorial"):
            return None
        if not isinstance(k := node.parts[0], Constant) or k.value < 0 or k.value.denominator != 1:
            raise ParseError("only a natural number has a factorial here", node.position)
        limits.check("terms", int(k.value), "the argument of a factorial")
        return Constant(math.factorial(int(k.value)), position=node.position)

    before = (power_of_e, hypergeometric_series, brackets_as_grouping)
    after = (bessel_function, series_reversion, factorial_of_a_number, varying_exponent, even_in_a_root)
    return (*map(rule, (*before, check_arguments, *after)), *arithmetic_rules(limits))
