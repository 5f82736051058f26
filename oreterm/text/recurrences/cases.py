"""Definitions by cases, whose left side is written once: `a(n) = 1 if n = 0, else n*a(n-1)` and `if(n<1, 1, ...)`."""

from collections.abc import Iterator, Sequence

from oreterm.text.expressions.calls import group_end, sign
from oreterm.text.lexing.tokens import Token
from oreterm.text.prose.clauses import RELATIONS, Clause, split

ELSE = frozenset(["otherwise", "else"])


def _branches(tokens: Sequence[Token], place: int) -> tuple[list[Token], int] | None:
    """`A if c; else B` for an `if(c, A, B)` that starts here and is a whole side, and the place after it."""
    if [token.value for token in tokens[place : place + 2]] not in (["if", "("], ["If", "["]):
        return None
    end = group_end(tokens, place + 1, 1)
    parts = split(tokens[place + 2 : end], [","])
    is_whole = all(token.kind in (",", ";", ".") for token in tokens[end + 1 : end + 2])
    if len(parts) != 3 or not all(parts) or not is_whole or tokens[end].kind != "close":
        return None
    condition, chosen, other = parts
    first = tokens[place + 2 + len(condition)]
    second = tokens[place + 3 + len(condition) + len(chosen)]
    link, stop = Token("name", "if", second.position), sign(";", first)
    return [*chosen, link, *condition, stop, Token("name", "else", second.position), *other], end + 1


def without_ifs(tokens: Sequence[Token]) -> list[Token]:
    """The tokens with words for the `if` of PARI and Mathematica."""
    done, place = list(tokens), 1
    while place < len(done):
        if done[place - 1].value in ("=", "else") and (found := _branches(done, place)):
            done[place : found[1]] = found[0]
        place += 1
    return done


def _is_condition(clause: Clause) -> bool:
    return bool(clause.kinds & set(RELATIONS)) and not clause.kinds & {"unknown", "value", "values"}


def _is_case(clause: Clause, head: Token, following: Clause | None) -> bool:
    """Whether a clause that comes after a condition is a further right side for the term `head`."""
    if clause.kinds & {*RELATIONS, "value", "values", "mirror"}:
        return False
    if ELSE.intersection(clause.lead):
        return True
    if shifts := [token.value for token in clause.tokens if token.kind == "unknown"]:
        return bool(max(shifts) < head.value)
    return following is not None and _is_condition(following) and (";" in clause.lead or following.is_attached)


def with_left_sides(found: Sequence[Clause]) -> Iterator[Clause]:
    """The clauses, with the left side repeated in each case."""
    head = None
    for place, clause in enumerate(found):
        following = found[place + 1] if place + 1 < len(found) else None
        if [token.kind for token in clause.tokens[:2]] == ["unknown", "="]:
            head = clause.tokens[0]
        elif head and _follows_condition(found, place) and _is_case(clause, head, following):
            term = head._replace(position=clause.start)
            clause = clause._replace(tokens=[term, sign("=", term), *clause.tokens])
        yield clause


def _follows_condition(found: Sequence[Clause], place: int) -> bool:
    """Whether a condition, which may end in a list as `n = 0, 1` does, comes just before this place."""
    place -= 1
    while place and found[place].kinds == {"number"} and set(found[place].lead) == {","}:
        place -= 1
    return _is_condition(found[place])
