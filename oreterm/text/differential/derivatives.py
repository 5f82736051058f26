"""The spellings of a derivative. Each becomes a token "unknown", or "value" if it is taken at a point."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import partial

from toolz import unique

from oreterm.errors import ParseError
from oreterm.text.expressions.calls import SYMPY, Arguments, rewritten
from oreterm.text.lexing.brackets import bracketed, group_end, outline, split
from oreterm.text.lexing.patterns import deferred
from oreterm.text.lexing.sheets import respelled
from oreterm.text.lexing.symbols import usual_first
from oreterm.text.lexing.tokens import CLOSERS, Token, sign
from oreterm.text.prose.vocabulary import LINKS

_POWER = r"(?:\^\{?(?P<%s>[0-9]{1,6})\}?|(?P<%s_raised>[²³⁴]))?"
_LEIBNIZ = deferred(
    r"(?P<frac>\\[dt]?frac *\{ *|(?<![A-Za-z]))d *" + _POWER % ("top", "top") + r" *(?P<name>[A-Za-z])?"
    r"(?:\((?P<argument>[a-z])\))?(?:\}\{ *| ?/ ?)d *(?P<variable>[a-z])" + _POWER % ("bottom", "bottom")
    + r"(?P<close>\})?(?![A-Za-z])"
)  # fmt: skip
_THETA_DEFINED = deferred(
    r"(?:\b(?:where|with|and|[Ll]et)\s+)?\$?(?:θ|ϑ|\\?theta|T[a-z]) *:?= *([a-z]) *(?:[*·⋅]|\\cdot)? *"
    r"(?:\(d/d\1\)|d/d\1|D\1|\\frac\{d\}\{d\1\})(?=[\s$]*(?:[,;.)\n]|$))"
)
_D_DEFINED = deferred(r"(?:\b(?:where|with|and|[Ll]et)\s+)?\bD *:?= *(?:d/d|\\frac\{d\}\{d(?=.\}))([a-z])\b\}?")
_MAPLE = deferred(r"(?:\bD|\(D@@(?P<order>[0-9]{1,6})\))\((?P<name>[A-Za-z])\)(?=\()")
_MATHEMATICA = deferred(r"\bDerivative\[(?P<order>[0-9]{1,6})\]\[(?P<name>[A-Za-z])\]")
_METHOD = deferred(r"\b([A-Za-z](?:\([a-z]\))?)\.(?:diff|derivative)\(")
_CHAINED = deferred(r"(?<=\.diff\()([a-z])((?:\)\.diff\(\1)+)(?=\))")
_LISTED = deferred(r"(?<=,) *\[([a-z]\$[0-9]+)\]")
_REPEATED = deferred(r"(?<=,)( *[a-z]) *\$(?= *[0-9]+ *[)\]])")
_LONGEST_ARGUMENT = 30  # in tokens; this keeps the search for its end from making the reader quadratic
_DERIVING = ("diff", "Diff", "Derivative", "derivative", "D")
_CONSTANTS = "abcdegijklmnopwABCEFGHIJKLMNOPQUVW"
_FUNCTIONS = "fhqvyY"  # beside the unknown function, these too are the variable only if the text says so


def _leibniz(match: re.Match[str]) -> str:
    top, bottom = (match[s] or unicodedata.normalize("NFKC", match[f"{s}_raised"] or "1") for s in ("top", "bottom"))
    if top != bottom or match["argument"] not in (None, match["variable"]):
        raise ParseError("the two orders, or the two variables, in this derivative differ", match.start())
    generator = f"D{match['variable']}" if top == "1" else f"(D{match['variable']}^{top})"
    short = f"{match['name']}^({top})" if match["name"] else generator
    return short + "}" if match["close"] and not match["frac"] else short


def _by_order(match: re.Match[str]) -> str:
    return f"{match['name']}^({match['order']})" if match["order"] else f"{match['name']}'"


def plain_derivatives(text: str) -> tuple[str, list[str]]:
    """The text with derivatives in shorter forms and without the definition of θ or D, and the variables they name."""
    variables = [match[1] for pattern in (_THETA_DEFINED, _D_DEFINED) for match in pattern.finditer(text)]
    for pattern in (_THETA_DEFINED, _D_DEFINED):
        text = respelled(text, pattern, lambda _: ";")
    variables += [match["variable"] for match in _LEIBNIZ.finditer(text)]
    text = respelled(respelled(text, _MAPLE, _by_order), _MATHEMATICA, _by_order)
    text = respelled(text, _CHAINED, lambda match: f"{match[1]},{match[2].count('.') + 1}")
    text = respelled(text, _LISTED, lambda match: match[1])
    text = respelled(text, _METHOD, lambda match: f"diff({match[1]},")
    return respelled(respelled(text, _REPEATED, lambda match: match[1] + ","), _LEIBNIZ, _leibniz), variables


def _derived(variables: list[str], name: Token, arguments: Arguments) -> list[Token] | None:
    """Write diff(e, x, 2), D[e, {x, 2}] and their kin as (∂^2 (e))."""
    steps = [token for part in arguments[1:] for token in part if token.kind in ("name", "number")]
    shapes = ",".join(outline(part) for part in arguments[1:] if part)
    if not re.fullmatch(r"x(?:,x)*(?:,0)?|[({]x,0[)}]|\[x\]", shapes):
        return None
    letters = [token.value for token in steps if token.kind == "name"]
    if all(token.kind != "name" or token.value == letters[0] for token in arguments[0]):
        raise ParseError("only the unknown function can be differentiated", name.position)
    variables += letters
    order = len(letters) + (steps[-1].value - 1 if steps[-1].kind == "number" else 0)
    return _derivative(arguments[0], order, name)


def _derivative(tokens: Sequence[Token], order: int, at: Token) -> list[Token]:
    power = [Token("name", "partial", at.position), sign("^", at.position), Token("number", order, at.position)]
    return bracketed([*power, *bracketed(tokens, at)], at)


def without_primed_brackets(tokens: Iterable[Token]) -> list[Token]:
    """Write (x y')' with ∂, in tokens whose derivatives are "unknown" already."""
    done: list[Token] = []
    for token in tokens:
        start = group_end(done, len(done) - 1, -1) if token.kind == "'" and done and done[-1].kind == "close" else None
        if start is not None and any(inner.kind == "unknown" for inner in done[start:]):
            done[start:] = _derivative(done[start:], 1, done[start])
        else:
            done.append(token)
    return done


def without_calls(tokens: Sequence[Token]) -> tuple[list[Token], list[str]]:
    """The tokens with ∂ for the functions that differentiate, and the variables that those name."""
    variables: list[str] = []
    return rewritten(tokens, {**SYMPY, **dict.fromkeys(_DERIVING, partial(_derived, variables))}), variables


def _derivative_at(tokens: Sequence[Token], place: int) -> tuple[int, int]:
    """The order of the derivative that the tokens from this place on denote, and the place after them."""
    end = place
    while end < len(tokens) and tokens[end].kind == "'":
        end += 1
    if match := re.match(r"\^(?:\(0\)|\{\(0\)\}|\{'+\}|')", outline(tokens[place : place + 8])):
        part = tokens[place : place + match.end()]
        return sum(t.value if t.kind == "number" else t.kind == "'" for t in part), place + match.end()
    return end - place, end


def _argument_at(tokens: Sequence[Token], place: int) -> Sequence[Token] | None:
    """What stands in the round or square brackets that open here."""
    if place >= len(tokens) or tokens[place].value not in ("(", "["):
        return None
    ahead = [*tokens[place : place + _LONGEST_ARGUMENT], Token("end", "", 0)]
    size = group_end(ahead, 0, 1)
    return ahead[1:size] if ahead[size].value == CLOSERS[ahead[0].value] else ahead


def _function(tokens: Sequence[Token], names: Sequence[tuple[int, str]], variables: Sequence[str]) -> str | None:
    """The letter with a prime, or else with an order, or else with an argument, or else a usual one."""
    short = [(place, name) for place, name in names if len(name) <= 2 and name[-1] not in variables]
    primed = [name[-1] for place, name in short if "'" in outline(tokens[place + 1 : place + 4]).lstrip("^{")[:1]]
    raised = [name[-1] for place, name in short if _derivative_at(tokens, place + 1)[0]]
    applied = [name for place, name in short if outline(tokens[place + 1 : place + 4]) in ("(x)", "[x]")]
    letters = [name for _, name in short if len(name) == 1]
    others = [name for name in [*raised, *applied] if name not in "xzt" and len(name) == 1]
    factors = {name for place, name in short if "theta" in (t.value for t in _argument_at(tokens, place + 1) or ())}
    usual = [name for name in letters if name in "yfuw" and name not in factors]
    lone = letters[::-1] if variables or len(set(letters)) > 1 else []
    plain = [name for name in lone if name not in _CONSTANTS and (variables or name != min(lone, key=usual_first))]
    candidates = primed or others or (raised if set(letters) <= set(raised) else []) or usual or plain
    return candidates[0] if candidates else None


def letters_of(
    tokens: Sequence[Token], variables: Sequence[str], parameters: Collection[str]
) -> tuple[str | None, str]:
    """The name of the function, if there is one, and that of the variable."""
    words = [(place, token.value) for place, token in enumerate(tokens) if token.kind == "name"]
    variables = [*variables, *(name[-1] for _, name in words if re.fullmatch("[a-z]?[DT][a-z]", name))]
    skipped = {*parameters, *LINKS, "D", "at", "by", "is", "to", "pi", "Pi"}
    names = [(place, name) for place, name in words if name not in skipped and not re.fullmatch("[DT][a-z]", name)]
    if len(set(variables)) > 1:
        raise ParseError(f"the derivatives are by different variables: {', '.join(unique(variables))}")
    function = _function(tokens, names, variables)
    arguments = (
        _argument_at(tokens, _derivative_at(tokens, place + 1)[1]) for place, name in names if name == function
    )
    named = [part[0].value for part in arguments if part and outline(part) == "x" and len(part[0].value) == 1]
    letters = {name[0] for _, name in names if len(name) == 1 or name[1:] in (function, "D")}
    letters -= {function, *_CONSTANTS, *(_FUNCTIONS if function else "")}
    return function, [*variables, *named, *sorted(letters, key=usual_first), "t" if function == "x" else "x"][0]


def with_derivatives(tokens: Sequence[Token], function: str | None, variable: str) -> Iterator[Token]:
    """The tokens, with "unknown" for a derivative. One at a point is a "value": its order, and whether that is 0."""
    place = 0
    while place < len(tokens):
        token, place = tokens[place], place + 1
        if token.kind == "name" and token.value == function:
            order, place = _derivative_at(tokens, place)
            argument = _argument_at(tokens, place)
            values = [t.value for t in argument or ()]
            if argument is None or values == [variable]:
                token = Token("unknown", order, token.position)
            elif not values or variable in values or "" in values or len(split(argument, [","])) > 1:
                cause = f"the argument of {function} must be {variable}; write * for a product"
                raise ParseError(cause, token.position)
            else:
                token = Token("value", (order, values == [0]), token.position)
            place += 0 if argument is None else len(argument) + 2
        yield token
