"""The wording of the conditions in a recurrence.

Words, sets and the patterns of Mathematica become signs. In a definition by cases, as in `if(n<1, 1, ...)` and
`a(n) = 1 if n = 0, else n*a(n-1)`, each case gets its own left side.
"""

import re
from collections.abc import Callable, Iterator, Sequence

from oreterm.text.lexing.brackets import group_end, split
from oreterm.text.lexing.sheets import respelled
from oreterm.text.lexing.tokens import Token, sign
from oreterm.text.prose.clauses import RELATIONS, Clause
from oreterm.text.prose.vocabulary import COMPARISONS, ELSE

_IN = r"(?:\\in|∈|\bin) *"
_ONWARDS = (
    r"\b(?:(?:starting|beginning) (?:at|from|with)|from) ([a-z]) ?= ?(-?[0-9]+)(?: on(?:wards?)?\b)?"
    r"|\b([a-z]) from (-?[0-9]+) on(?:wards?)?\b"
)
_RESTATED = (
    r"\b(?:or(?:,? equivalently)?|[Ee]quivalently|[Ss]ymmetrically)\b"
    r"(?=,?(?:(?![a-z]{3})[^,;=<>]){0,300}\w[(\[_]\{?[a-z][^,;=]{0,300}=)"
)
_SPELLINGS: dict[str, Callable[[re.Match[str]], str]] = {
    r"\b(\w+)\[([a-z])_(?:Integer)?\] *:?=(?: *\1\[\2\] *=(?!=))?": lambda match: f"{match[1]}[{match[2]}]=",
    r"/;(?= )": lambda _: " ,",
    r"\b(?:[Ss]ubsequently|[Aa]fter that|[Ff]rom then on)\b": lambda _: "thereafter",
    _RESTATED: lambda _: ";",
    r"\b(?:except|unless)(?: for| at| when| if)? ([a-z]) ?=(?!=)": lambda match: f"if {match[1]}!=",
    _IN + r"(?:N *(?:\^?\*|\^\{\*\})|[NZ] *(?:\^\+|\^\{\+\}))": lambda _: ">0",
    _IN + r"N *(?:_0|_\{0\}|₀)(?![0-9])": lambda _: ">=0",
    _IN + r"[NZ] *_\{ *((?:>|≥|\\geq?|\\geqslant) *[0-9]+) *\}": lambda match: match[1],
    _IN + r"\\?\{([-0-9, .]+)\\?\}": lambda match: f"={match[1]}",
    rf"(?<=\b[a-z] )(?:{'|'.join(COMPARISONS)})(?= -?[0-9])": lambda match: COMPARISONS[match[0]],
    _ONWARDS: lambda match: f"if {match[1] or match[3]}>={match[2] or match[4]}",
    r"(?<!-)\bpositive(?: integers?)? ([a-z])\b": lambda match: f"{match[1]}>0",
    r"\bnon-?negative(?: integers?)? ([a-z])\b": lambda match: f"{match[1]}>=0",
}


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
    link, stop = Token("name", "if", second.position), sign(";", first.position)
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
            clause = clause._replace(tokens=[term, sign("=", term.position), *clause.tokens])
        yield clause


def _follows_condition(found: Sequence[Clause], place: int) -> bool:
    """Whether a condition, which may end in a list as `n = 0, 1` does, comes just before this place."""
    place -= 1
    while place and found[place].kinds == {"number"} and set(found[place].lead) == {","}:
        place -= 1
    return _is_condition(found[place])


def in_signs(text: str) -> str:
    """The text, at the same length, with these signs.

    >>> in_signs("a(n) = a(n-1) for positive n, except for n = 3").split()
    ['a(n)', '=', 'a(n-1)', 'for', 'n>0', ',', 'if', 'n!=', '3']
    """
    for pattern, spelling in _SPELLINGS.items():
        text = respelled(text, re.compile(pattern), spelling)
    return text


def in_one_letter(text: str, name: str, letter: str) -> str:
    """The text with the letter of the recurrence in a rule that has another, as `a(k) = 1 for k < 2` has."""

    def renamed(match: re.Match[str]) -> str:
        is_free = len(letter) == 1 and not re.search(rf"(?<![A-Za-z]){letter}(?![A-Za-z])", match[0])
        return re.sub(rf"(?<![A-Za-z]){match[1]}(?![A-Za-z])", letter, match[0]) if is_free else match[0]

    rule = rf"\b{name}[(\[_]\{{?([a-z])[)\]}}]? *=[^,;.=]{{1,80}}\b(?:for|if)\b[-0-9 <=≤$]*\1\b"
    return re.sub(rule, renamed, text)
