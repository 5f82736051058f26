"""Sums and products whose sign stands in front, as in `Sum_{k=0..n}` and LaTeX. Each becomes sum(body, k, 0, n).

A sum reaches through the last added term that has its index, and a product through the end of its own term.
"""

from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

from oreterm.errors import ParseError
from oreterm.text.formulas.names import OPERAND_ENDS, script_end
from oreterm.text.lexing.brackets import bracketed, group_end, outline, split, with_depths
from oreterm.text.lexing.tokens import Token, sign

INDEXED = ("sum", "product")


class _Range(NamedTuple):
    letter: Token
    first: Sequence[Token]
    last: Sequence[Token]


def _moved(bound: Sequence[Token], relation: str, direction: str) -> list[Token]:
    """The last integer that a bound admits, where `direction` leads into the range."""
    at = bound[0]
    if relation.endswith("=") or at.value == "infinity":
        return list(bound)
    rounded = Token("name", "floor" if direction == "+" else "ceiling", at.position)
    return [rounded, *bracketed(bound, at), sign(direction, at.position), Token("number", 1, at.position)]


def _range(below: Sequence[Token], above: Sequence[Token], at: Token) -> _Range:
    """The range of k=0..n, of k=0 with n above, of k>=0, of 0<=k<=n, or of k alone, which is all integers."""
    infinity = [Token("name", "infinity", at.position)]
    relations = ["=", "..", "...", "<", "<=", ">", ">=", ",", ";", "!="]
    signs = [token.kind for token, depth in with_depths(below) if not depth and token.kind in relations]
    sides = split(below, relations)
    letters = [outline(side) == "x" for side in sides]
    if all(sides) and letters[0]:
        index = sides[0][0]
        if signs == ["="] and above:
            return _Range(index, sides[1], above)
        if signs in (["=", ".."], ["=", "..."]) and not above:
            return _Range(index, sides[1], sides[2])
        if signs in ([">"], [">="]):
            return _Range(index, _moved(sides[1], signs[0], "+"), above or infinity)
        if not signs and not above:
            return _Range(index, [sign("-", at.position), *infinity], infinity)
    if all(sides) and len(signs) == 2 and set(signs) <= {"<", "<="} and letters[1] and not above:
        return _Range(sides[1][0], _moved(sides[0], signs[0], "+"), _moved(sides[2], signs[1], "-"))
    raise ParseError("expected a range such as k=0..n, k>=0 or 0<=k<=n; further conditions are not read", at.position)


def _script(tokens: Sequence[Token], place: int, kind: str) -> tuple[Sequence[Token], int]:
    """What stands in the script of this kind, if one starts here, and the place after it."""
    if outline(tokens[place : place + 1]) != kind:
        return (), place
    end = script_end(tokens, place)
    return tokens[place + 2 : end - 1] if tokens[place + 1].kind == "open" else tokens[place + 1 : end], end


def term_ends(tokens: Sequence[Token]) -> list[int]:
    """The places at which the added terms end, up to the end of the bracket or the argument that the tokens are in."""
    inside = list(takewhile(lambda pair: pair[1] > 0 or (not pair[1] and pair[0].kind != ","), with_depths(tokens)))
    signs = (place for place, (token, depth) in enumerate(inside) if not depth and token.kind in ("+", "-"))
    return [*(place for place in signs if place and tokens[place - 1].kind in OPERAND_ENDS), len(inside)]


def _has_index(tokens: Sequence[Token], name: str) -> bool:
    """Whether the name occurs, other than as the index of a later sum that has been rewritten already."""
    place = 0
    while place < len(tokens):
        if tokens[place].value == name:
            return True
        if tokens[place].value in INDEXED and place + 1 < len(tokens):
            end = group_end(tokens, place + 1, 1)
            _, *rest = split(tokens[place + 2 : end], [","])
            if len(rest) == 3 and [token.value for token in rest[0]] == [name]:
                if _has_index([*rest[1], *rest[2]], name):
                    return True
                place = end
        place += 1
    return False


def _ends_without(tokens: Sequence[Token], name: str) -> bool:
    """Whether the last of several factors lacks this index, so that it may be meant to stand outside a product."""
    starts = [
        place
        for place, (token, depth) in enumerate(with_depths(tokens))
        if place and not depth and (token.kind in ("*", "/") or token.value in INDEXED)
    ]
    return bool(starts) and not _has_index(tokens[starts[-1] :], name)


def without_prefixes(tokens: Sequence[Token]) -> tuple[list[Token], list[str]]:
    """The tokens with a call for each such sum and product, and notes on how far they reach, where that was open."""
    done, notes = list(tokens), []
    for place in reversed(range(len(done) - 1)):
        name = done[place]
        if name.value not in INDEXED or done[place + 1].kind != "_":
            continue
        below, start = _script(done, place + 1, "_")
        above, start = _script(done, start, "^")
        index, first, last = _range(below, above, name)
        rest = done[start:]
        ends = term_ends(rest)
        with_index = [
            end for begin, end in zip([0, *ends], ends, strict=False) if _has_index(rest[begin:end], index.value)
        ]
        end = max(with_index, default=ends[0])
        if not end:
            raise ParseError(f"this {name.value} has nothing after it", name.position)
        if name.value == "product" and (end > ends[0] or _ends_without(rest[:end], index.value)):
            raise ParseError("it is ambiguous how far this product reaches; use brackets", name.position)
        if len(ends) > 1 and name.value == "sum":
            outside = "; what follows stands outside" if end < ends[-1] else ""
            notes.append(f"the sum over {index.value} reaches through the last term that has {index.value}{outside}")
        comma = sign(",", name.position)
        done[place + 1 : start + end] = bracketed([*rest[:end], comma, index, comma, *first, comma, *last], name)
    return done, notes[::-1]
