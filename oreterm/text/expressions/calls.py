"""Functions in a formula. Each of them, with its arguments, becomes one token of the kind "call"."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import NamedTuple

from oreterm.errors import ParseError
from oreterm.text.lexing.brackets import bracketed, group_end, split
from oreterm.text.lexing.tokens import CLOSERS, Token, sign

Arguments = Sequence[Sequence[Token]]
# What a name with its arguments turns into; None leaves it as it is.
Rewriting = Callable[[Token, Arguments], Sequence[Token] | None]

FUNCTIONS = {
    **dict.fromkeys(["binomial", "Binomial", "binom", "comb", "choose"], "binomial"),
    **dict.fromkeys(["factorial", "Factorial"], "factorial"),
    **dict.fromkeys(["Gamma", "GAMMA"], "gamma"),
}
# The arguments of these functions are read by recursion, which this keeps far from Python's own limit.
DEEPEST = 30


class CallTokens(NamedTuple):
    """The value of a token "call". The name is "binomial", "factorial", "gamma" or "power"."""

    name: str
    arguments: Arguments
    depth: int

    def __str__(self) -> str:
        return self.name


def rewritten(tokens: Sequence[Token], rules: Mapping[str, Rewriting]) -> list[Token]:
    """The tokens with each `name(..., ...)` or `name[..., ...]` rewritten by its rule, innermost first."""
    done: list[Token] = []
    openers: list[int] = []
    for token in tokens:
        done.append(token)
        if token.kind == "open":
            openers.append(len(done) - 1)
        elif token.kind == "close" and openers and (start := openers.pop()):
            name = done[start - 1]
            if name.kind == "name" and name.value in rules and CLOSERS[done[start].value] == token.value:
                inside = [token for token in done[start + 1 : -1] if token.kind != "newline"]
                if (result := rules[name.value](name, split(inside, [","]))) is not None:
                    done[start - 1 :] = result
    return done


def _equation(name: Token, arguments: Arguments) -> list[Token] | None:
    if len(arguments) != 2:
        return None
    return [sign(";", name.position), *arguments[0], sign("=", name.position), *arguments[1], sign(";", name.position)]


def _rational(name: Token, arguments: Arguments) -> list[Token] | None:
    if len(arguments) != 2:
        return None
    return bracketed([*bracketed(arguments[0], name), sign("/", name.position), *bracketed(arguments[1], name)], name)


SYMPY: Mapping[str, Rewriting] = {"Eq": _equation, "Rational": _rational}


def _call(name: str, arguments: Arguments, position: int) -> Token:
    depth = 1 + max((t.value.depth for part in arguments for t in part if t.kind == "call"), default=0)
    if depth > DEEPEST:
        raise ParseError("too many functions stand inside one another", position)
    return Token("call", CallTokens(name, arguments, depth), position)


def _function(name: Token, arguments: Arguments) -> list[Token] | None:
    if name.value == "C" and len(arguments) != 2:
        return None
    function = FUNCTIONS.get(name.value, "binomial")
    if len(arguments) != (2 if function == "binomial" else 1):
        raise ParseError(f"{name} has the wrong number of arguments", name.position)
    return [_call(function, arguments, name.position)]


def without_latex_binomials(tokens: Sequence[Token]) -> list[Token]:
    r"""Write \binom{n}{k} and {n \choose k} as binom(n, k)."""
    done = list(tokens)
    for place in reversed(range(len(done) - 1)):
        token = done[place]
        if token.value == "binom" and done[place + 1].value == "{":
            middle = group_end(done, place + 1, 1)
            if [t.value for t in done[middle : middle + 2]] == ["}", "{"]:
                done[middle : middle + 2] = [sign(",", token.position)]
        elif token.value == "{" and "choose" in [t.value for t in done[place : place + 12]]:
            inside = done[place + 1 : (end := group_end(done, place, 1))]
            parts = split([sign(",", t.position) if t.value == "choose" else t for t in inside], [","])
            if len(parts) == 2 and done[end].value == "}":
                arguments = bracketed([*parts[0], sign(",", token.position), *parts[1]], token)
                done[place : end + 1] = [Token("name", "binom", token.position), *arguments]
    return done


def _last_operand(done: list[Token], operator: Token) -> list[Token]:
    """Take the operand of `!` or `^` from the end of the list."""
    if not done or done[-1].kind not in ("number", "name", "unknown", "call", "close"):
        raise ParseError(f"{operator} follows nothing that it could apply to", operator.position)
    start = group_end(done, len(done) - 1, -1)
    before = [token.kind for token in done[max(start - 2, 0) : start]]
    if before[-1:] == ["^"] or before in (["^", "-"], ["^", "+"]):
        raise ParseError("this is ambiguous after an exponent; use brackets", operator.position)
    if before[-1:] == ["number"] and done[start].kind == "number":
        raise ParseError("a number follows a factor with no sign; write * or ^", done[start].position)
    operand = done[start:]
    del done[start:]
    return operand


def with_calls(tokens: Sequence[Token], letters: Collection[str]) -> list[Token]:
    """The tokens with calls for functions, for factorials, and for powers with one of the letters in the exponent."""
    tokens = rewritten(without_latex_binomials(tokens), dict.fromkeys([*FUNCTIONS, "C"], _function))
    done: list[Token] = []
    place = 0
    while place < len(tokens):
        token, place = tokens[place], place + 1
        if token.kind == "!":
            if place < len(tokens) and tokens[place].kind == "!":
                raise ParseError("a double factorial is not read; write it with factorials", token.position)
            operand = _last_operand(done, token)
            token = _call("factorial", [operand], operand[0].position)
        elif token.kind == "^" and place < len(tokens):
            end = group_end(tokens, place + (tokens[place].kind in ("+", "-")), 1) + 1
            if any(t.kind == "name" and t.value in letters for t in tokens[place:end]):
                if end < len(tokens) and tokens[end].kind in ("^", "!"):
                    raise ParseError("this is ambiguous after an exponent; use brackets", tokens[end].position)
                operand = _last_operand(done, token)
                token, place = _call("power", [operand, tokens[place:end]], operand[0].position), end
        done.append(token)
    return done
