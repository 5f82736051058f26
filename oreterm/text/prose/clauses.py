"""Cutting a text into clauses, at punctuation, linking words and the ends of complete lines."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from oreterm.errors import ParseError
from oreterm.text.lexing.brackets import split
from oreterm.text.lexing.patterns import deferred
from oreterm.text.lexing.tokens import CLOSERS, Token
from oreterm.text.prose.remarks import CHANGING_WORD
from oreterm.text.prose.vocabulary import FINAL_LINKS, LINKS, SECOND_LINKS

RELATIONS = ("=", ">", ">=", "<", "<=", "!=")
_PUNCTUATION = (",", ";", ".", ":")
_ENDS = ("number", "name", "close", "unknown", "value", "mirror", "!", "...")
_THOUSANDS = deferred(r"[0-9],[0-9]{3}")


class Clause(NamedTuple):
    """Tokens that end at `end`, with the linking words, punctuation and brackets that lead to them."""

    tokens: Sequence[Token]
    lead: Sequence[str]
    end: int

    @property
    def start(self) -> int:
        return self.tokens[0].position

    @property
    def kinds(self) -> set[str]:
        return {token.kind for token in self.tokens}

    @property
    def is_attached(self) -> bool:
        """Whether only words or a bracket part it from the clause before."""
        return not {*_PUNCTUATION, "\n", "and"}.intersection(self.lead)


def not_understood(clause: Clause, text: str, advice: str) -> ParseError:
    """The error for a clause that has no use."""
    source = " ".join(text[clause.start : clause.end].split())
    if clause.kinds == {"number"}:
        return ParseError("a number stands alone; write no separators inside numbers", clause.start)
    if word := CHANGING_WORD.search(source):
        advice = f"{word[0]!r} could change the meaning"
    return ParseError(f"{source[:40]!r} is not understood; {advice}", clause.start)


def _is_link(token: Token, links: frozenset[str] = LINKS) -> bool:
    return token.kind == "name" and token.value.lower() in links


def _closes_anywhere(tokens: Sequence[Token]) -> bool:
    """Whether it cannot matter where a bracket before these tokens ends: each summand of their side ends in a term."""
    summands = split(split(tokens, [*_PUNCTUATION, *RELATIONS])[0], ["+", "-"])
    return all(summand[-1].kind in ("unknown", "value") for summand in summands if summand)


def _asides(tokens: Sequence[Token], text: str) -> set[int]:
    """The places of brackets that hold clauses and not a factor, as in `(n > 1)` or Maple's `{..., ...}`."""
    found: set[int] = set()
    stack: list[int] = []
    for place, token in enumerate(tokens):
        if token.kind == "open":
            stack.append(place)
        elif token.kind == "close" and stack:
            opener = stack.pop()
            if any(following.kind == "=" for following in tokens[place + 1 : place + 2]):
                found.discard(opener)
            elif opener in found and CLOSERS[tokens[opener].value] == token.value:
                found.add(place)
        elif stack and (token.kind in (*_PUNCTUATION, *RELATIONS) or _is_link(token)):
            before = tokens[stack[-1] - 1] if stack[-1] else None
            starts = before is None or before.kind in (*_PUNCTUATION, "newline") or _is_link(before)
            bracket = tokens[stack[-1]]
            if starts or (
                before and before.kind in _ENDS and bracket.value != "[" and text[bracket.position - 1] in " \t$"
            ):
                found.add(stack[-1])
    for place in stack:
        if place in found and not _closes_anywhere(tokens[place + 1 :]):
            raise ParseError(f"the bracket {tokens[place]} is never closed", tokens[place].position)
    return found


def _starts_anew(seen: set[str], last: Token, line: Clause) -> bool:
    """Whether a line begins a clause. If not, it goes on with the one before, which has tokens of the kinds `seen`."""
    if not seen & set(RELATIONS) or last.kind not in _ENDS or line.tokens[0].kind in (*RELATIONS, "*", "/", "^"):
        return False
    return bool(line.kinds & set(RELATIONS)) or ("unknown" in line.kinds and "unknown" not in seen)


def _lacks_comma(line: Sequence[Token], ahead: Sequence[Token], text: str) -> bool:
    """Whether `n > 1` or `a(1) =` follows a complete equation after a blank."""
    if len(ahead) < 2 or not line or line[-1].kind not in _ENDS or not text[ahead[0].position - 1].isspace():
        return False
    is_range = ahead[0].kind == "name" and ahead[1].kind in (">", ">=")
    is_value = ahead[0].kind == "value" and ahead[1].kind == "="
    return (is_range or is_value) and any(token.kind == "=" for token in line) and line[-1].kind != "name"


def _lines(tokens: Sequence[Token], text: str) -> Iterator[Clause]:
    """The runs of tokens between breaks of any kind."""
    asides, depth = _asides(tokens, text), 0
    line: list[Token] = []
    lead: list[str] = []
    for place, token in enumerate(tokens):
        continues = not line and bool(lead) and lead[-1] in LINKS and _is_link(token, SECOND_LINKS)
        breaks = token.kind in (*_PUNCTUATION, "newline") or _is_link(token) or continues
        breaks = place in asides or (breaks and not depth)
        if line and (breaks or (not depth and _lacks_comma(line, tokens[place : place + 2], text))):
            yield Clause(line, lead, token.position)
            line, lead = [], []
        if breaks:
            lead.append(token.value.lower())
        elif token.kind != "newline":
            depth = max(depth + (token.kind == "open") - (token.kind == "close"), 0)
            line.append(token)
    if line:
        yield Clause(line, lead, len(text))
    elif words := [word for word in lead if word.isalpha() and word not in FINAL_LINKS]:
        position = text.lower().rfind(words[-1])
        raise ParseError(f"{words[-1]!r} is not understood; nothing follows it", position)


def clauses(tokens: Sequence[Token], text: str) -> list[Clause]:
    """The clauses, none of them empty."""
    found: list[Clause] = []
    joined: list[Token] = []  # the tokens of the last clause, and their kinds
    seen: set[str] = set()
    for line in _lines(tokens, text):
        if found and set(line.lead) == {"\n"} and not _starts_anew(seen, joined[-1], line):
            if joined[-1].kind in _ENDS and line.tokens[0].kind == "number":
                joined.append(Token("newline", "\n", found[-1].end))
            found[-1] = found[-1]._replace(end=line.end)
        else:
            joined, seen = [], set()
            found.append(line._replace(tokens=joined))
        joined += line.tokens
        seen |= line.kinds
    return found


def left_open(text: str) -> list[tuple[int, int]]:
    """The spans of the brackets that are never closed, in a text whose clauses were read."""
    stack: list[tuple[int, int]] = []
    for bracket in re.finditer(r"(?<!\\)[(\[)\]]|[{}]", text):
        if bracket[0] in CLOSERS:
            stack.append(bracket.span())
        elif stack:
            stack.pop()
    return stack


def check_commas(found: Sequence[Clause], text: str) -> None:
    """Refuse a comma between clauses that may as well stand inside a number."""
    for clause in found:
        if clause.start >= 2 and _THOUSANDS.match(text, clause.start - 2):
            raise ParseError("write no separators inside numbers, and a blank after a comma", clause.start - 1)


def check_numbering(clause: Clause, text: str) -> None:
    """Refuse a `(2)` that stands apart at either end of an equation: it may be its number or a factor."""
    source = text[clause.start : clause.end].rstrip("$ \t\n")
    match = re.match(r"\([0-9]+\)\s+[^-+*/^=\s]", source) or re.search(r"(?<=[^-+*/^=\s])\s+\([0-9]+\)$", source)
    if match:
        cause = "this may be the number of the equation or a factor; remove it, or write *"
        raise ParseError(cause, clause.start + source.index("(", match.start()))
