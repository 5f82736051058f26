"""Sums and products that a program writes as calls. Each becomes sum(body, k, first, last), as Maxima has it."""

from collections.abc import Sequence

from oreterm.errors import ParseError
from oreterm.text.expressions.calls import Arguments, rewritten
from oreterm.text.formulas.prefixes import INDEXED
from oreterm.text.lexing.brackets import bracketed, outline, split
from oreterm.text.lexing.tokens import Token, sign


def _called(name: Token, arguments: Arguments) -> list[Token]:
    listed = [token for argument in arguments for token in (sign(",", name.position), *argument)]
    return [name, *bracketed(listed[1:], name)]


def _limits(argument: Sequence[Token], name: Token) -> Arguments:
    """The index and the two limits in Maple's k = 0..n, SymPy's (k, 0, n), and Mathematica's {k, 0, n} or {k, n}."""
    if outline(argument).startswith("x="):
        parts = [argument[:1], *split(argument[2:], [".."])]
    else:
        parts = split(argument[1:-1], [","]) if outline(argument)[:3] in ("(x,", "{x,") else []
        if len(parts) == 2 and argument[0].value == "{":
            parts.insert(1, [Token("number", 1, name.position)])
    if len(parts) != 3:
        raise ParseError(f"a {name.value} takes an index and two limits, and no step", name.position)
    return parts


def _indexed_call(name: Token, arguments: Arguments) -> list[Token] | None:
    body, *ranges = arguments
    if len(ranges) == 3 and outline(ranges[0]) == "x":
        return None
    if len(ranges) == 2 and outline(body).startswith("x="):  # PARI puts the body last.
        return _called(name, [ranges[1], body[:1], body[2:], ranges[0]])
    if not ranges:
        raise ParseError(f"a {name.value} needs an index and its limits", name.position)
    # Of several ranges, SymPy lists the innermost first, and Mathematica last.
    for argument in ranges[::-1] if outline(ranges[0]).startswith("{") else ranges:
        body = _called(name, [body, *_limits(argument, name)])
    return list(body)


def _sympy_number(name: Token, arguments: Arguments) -> list[Token] | None:
    return bracketed(arguments[0], name) if [outline(part) for part in arguments] in (["0"], ["-0"]) else None


def with_plain_calls(tokens: Sequence[Token]) -> list[Token]:
    """The tokens with one form for these calls, and without the S of SymPy's S(1)/2."""
    return rewritten(tokens, {**dict.fromkeys(INDEXED, _indexed_call), "S": _sympy_number})
