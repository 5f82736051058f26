"""What acts on a part of a generating function: finite sums and products, derivatives, and "reversion of"."""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise

from oreterm.errors import ParseError
from oreterm.formulas.nodes import Add, Applied, Call, Constant, Formula, Mul, Pow
from oreterm.limits import Limits
from oreterm.text.formulas.prefixes import INDEXED, without_prefixes
from oreterm.text.generating.nodes import Variable, exponent_of
from oreterm.text.lexing.brackets import bracketed, group_end, outline, split
from oreterm.text.lexing.tokens import Token, sign
from rewriting.trees import fold_shared

_PREFIXES = {"sum": "sum", "product": "product", "prod": "product"}
# The name that a derivative gets. No text can have it.
DERIVATIVE = "#derivative"
# What may follow the operand of d/dx without making its reach unclear: a further term, perhaps after a divisor.
_AFTER_OPERAND = re.compile(r"(?:/0!?)?(?:[-+)]|$)")


def with_reversion_called(tokens: Sequence[Token]) -> list[Token]:
    """A side "series reversion of f" as the call reversion(f)."""
    words = [str(token.value).lower() if token.kind == "name" else "" for token in tokens[:3]]
    start = next((size for size in (2, 3) if words[:size] == ["series", "reversion", "of"][-size:]), 0)
    if not start:
        return list(tokens)
    return [tokens[0]._replace(value="reversion"), *bracketed(tokens[start:], tokens[0])]


def _with_star(before: Token, token: Token, index: Token, start: Token) -> list[Token]:
    is_factor = token.value == index.value and before.kind == "name" and before is not start
    return [sign("*", token.position), token] if is_factor else [token]


def _members(call: Sequence[Token], integer: Callable[[Sequence[Token]], int], limits: Limits) -> list[Token]:
    """The tokens of sum(body, k, first, last), with its members written out."""
    name, parts = call[0], split(call[2:-1], [","])
    if len(parts) != 4 or outline(parts[1]) != "x":
        raise ParseError(f"write a {name.value} as in {name.value.title()}_{{k=1..5}}", name.position)
    body, (index,), first, last = parts
    if any(token.value in ("infinity", "inf", "oo") for token in (*first, *last)):
        raise ParseError(f"an infinite {name.value} is not read here", name.position)
    if any(outline(body[i : i + 3]) == ",x," and body[i + 1].value == index.value for i in range(len(body))):
        raise ParseError("two of these sums or products have the same index", name.position)
    # In brackets, a number directly after a name would become its argument.
    body = [part for before, token in pairwise([name, *body]) for part in _with_star(before, token, index, name)]
    indices, joint = range(integer(first), integer(last) + 1), sign("+" if name.value == "sum" else "*", name.position)
    limits.check("terms", (indices.stop - indices.start) * len(body), f"the length of the written {name.value}")
    done = [Token("number", int(name.value == "product"), name.position)]
    for k in indices:
        number = bracketed([sign("-" if k < 0 else "+", name.position), Token("number", abs(k), name.position)], name)
        member = [part for token in body for part in (number if token.value == index.value else [token])]
        done += [joint, *bracketed(member, name)]
    return bracketed(done, name)


def written_out(tokens: Sequence[Token], integer: Callable[[Sequence[Token]], int], limits: Limits) -> list[Token]:
    """The tokens without sums and products, the outermost of which goes first. `integer` reads one of their limits."""
    names = [
        _PREFIXES.get(token.value.lstrip("\\").lower()) if isinstance(token.value, str) else None for token in tokens
    ]
    if not any(names):
        return list(tokens)
    renamed = [
        Token("name", name, token.position) if name else token for name, token in zip(names, tokens, strict=True)
    ]
    done, notes = without_prefixes(renamed)
    if notes:
        raise ParseError("it is ambiguous how far this sum reaches; use brackets", tokens[0].position)
    place = 0
    while place < len(done) - 1:
        if done[place].value in INDEXED:
            end = group_end(done, place + 1, 1) + 1
            done[place:end] = _members(done[place:end], integer, limits)
            limits.check("terms", len(done), "the length of the formula with its sums written out")
        place += 1
    return done


def with_derivatives_called(tokens: Sequence[Token], variable: str, limits: Limits) -> list[Token]:
    """d^2/dx^2 (f), also with brackets round the sign, as a call of `DERIVATIVE` for each order."""
    done = list(tokens)
    for place in reversed([place for place, token in enumerate(tokens) if token.value == "d"]):
        words = [token.value for token in done[place : place + 7]]
        is_higher = outline(done[place : place + 7]) == "x^0/x^0" and words[2] == words[6] and words[2] > 0
        order, end = (words[2], place + 7) if is_higher else (1, place + 3)
        if (words[3:5] if is_higher else words[1:3]) != ["/", f"d{variable}"]:
            continue
        is_bracketed = outline([*done[max(place - 1, 0) : place], *done[end : end + 1]]) == "()"
        start, end = (place - 1, end + 1) if is_bracketed else (place, end)
        after = group_end(done, end, 1) + 1
        if outline(done[end : end + 1]) != "(" or not _AFTER_OPERAND.match(outline(done[after : after + 4])):
            raise ParseError("put all that is differentiated in brackets", done[place].position)
        limits.check("nesting", order**3, "the cube of the order of a derivative")
        call = done[end:after]
        for _ in range(order):
            call = bracketed([Token("name", DERIVATIVE, done[place].position), *call], done[place])
        done[start:after] = call
    return done


def _derived(node: Formula, below: Sequence[Formula]) -> Formula:
    """The derivative of a node, given those of its children."""
    match node:
        case Constant() | Variable():
            return Constant(int(isinstance(node, Variable)))
        case Add():
            return Add(tuple(below), position=node.position)
        case Mul(parts):
            terms = (Mul((*parts[:i], d, *parts[i + 1 :]), position=node.position) for i, d in enumerate(below))
            return Add(tuple(terms), position=node.position)
        case Pow(base, exponent):
            lower = Pow(base, Constant(exponent_of(node) - 1), position=node.position)
            return Mul((exponent, lower, below[0]), position=node.position)
        case Call(function="exp"):
            return Mul((node, below[0]), position=node.position)
        case Call((inner,), "log"):
            return Mul((Pow(inner, Constant(-1), position=node.position), below[0]), position=node.position)
    raise ParseError("only arithmetic, roots, exp and log can stand under d/dx", node.position)


def derivative(node: Formula) -> Formula | None:
    """The rule for a call of `DERIVATIVE`, whose argument is normal."""
    is_call = isinstance(node, Applied) and node.name == DERIVATIVE
    return fold_shared(_derived, node.children[0]) if is_call else None
