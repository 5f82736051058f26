"""The label of a generating function, and the clauses and names of what follows it."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from oreterm.equations.guesses import GUESS_COMMENT
from oreterm.errors import ParseError
from oreterm.text.generating.known import KNOWN, with_known_entries
from oreterm.text.generating.operators import with_reversion_called
from oreterm.text.generating.rules import function_name
from oreterm.text.lexing.brackets import with_depths
from oreterm.text.lexing.sheets import Sheet
from oreterm.text.lexing.tokens import Token, tokenize
from oreterm.text.prose.framing import framed
from oreterm.text.prose.vocabulary import ON_SERIES, SERIES_LINKS

_LABEL = re.compile(
    r"\s*(?:%[FN]\s+A[0-9]{6}\s+)?(?:(?:conjecture[ds]?|empirical)\b:?\s*)?(?:the\s+)?(?:expansion\s+of\s+(?:the\s+)?)?"
    r"(?:(?P<name>(?P<kind>[eo]\.?\s?|exponential\s+|ordinary\s+)?(?:g\.?\s?f\b\.?|generating\s+function))"
    r"(?:\s+is\b)?\s*[:=]?)?",
    re.IGNORECASE,
)
_VERB = re.compile(
    r"\s*(?:(?P<subject>[A-Za-z](?:\([a-z]\))?(?:\s*=\s*[A-Za-z](?:\([a-z]\))?)?)\s+)?"
    r"(?P<verb>satisf(?:ies|ying)(?:\s+the(?:\s+(?:algebraic|functional))?\s+equation)?\s*:?)"
)
# A remark that names a function which the text has just defined by a formula.
_NAMING = re.compile(
    r"(?:\bwhere|\band)\s[^=,;]{1,8}=[^=,;.]+?[\w)]\s+(?P<remark>(?:is|=)\s+(?:the\s+)?"
    r"(?:(?:o\.)?g\.f\.\s+(?:of|for)\s+(?:(?:the\s+)?[A-Z][a-z]+\s+numbers(?:,?\s+\(?A[0-9]{6}\)?)?|A[0-9]{6})"
    r"|[A-Z][a-z]+\s+function(?:\s+\(A[0-9]{6}\))?))"
)
# A remark at the end, which only says in other words what the function is.
_CONVOLUTION = re.compile(r";\s+(?:[0-9]+-fold\s+)?convolution\s+of\s+A[0-9]{6}(?:\s+\([\w ]+\))?(?=\.?\s*$)")
_POWERS = re.compile(r"\sin\s+powers\s+of\s+(?P<letter>[a-z])(?=\s*(?:$|[.,;]|where\b))")
_GUESS = re.compile(rf"{GUESS_COMMENT}\s*$")
_OF_WEIGHT = re.compile(rf"[=^*]|{ON_SERIES}", re.IGNORECASE)
_SEPARATORS = (",", ";", ".", "for", *SERIES_LINKS)


class Side(NamedTuple):
    """The tokens between two signs of equality, and the position at which they end."""

    tokens: list[Token]
    end: int


# A clause is a chain of equalities, and may have a single side.
Chain = list[Side]


class Heading(NamedTuple):
    """A text without its label and credits, and what those say.

    exponential: None if there is no label.
    subject: the tokens of what "satisfies".
    variable: the letter after "in powers of".
    confirmations: those of a guess that was printed.
    named: the letters that stand for entries of the OEIS.
    """

    sheet: Sheet
    exponential: bool | None
    subject: list[Token]
    variable: str | None
    confirmations: int | None
    named: tuple[str, ...]


def _without_credits(sheet: Sheet) -> Sheet:
    """Only what follows the formula may be passed over: words before it, such as "Dirichlet", change its meaning."""
    text = sheet.text
    spans = sorted(framed(text).spans)
    closing = (a for a, _ in spans if text[:a].rstrip().endswith(".") or text[a:].lstrip().startswith(tuple("-–—_[(")))
    first = min((start for start in closing if text[:start].strip()), default=len(text))
    return sheet.without((a, b) for a, b in spans if a >= first and not _OF_WEIGHT.search(text[a:b]))


def unlabelled(text: str, entries: Mapping[str, str] = KNOWN) -> Heading:
    """The text, apart from what stands around its formulas."""
    label = _LABEL.match(text)
    assert label
    exponential = (label["kind"] or "o")[0] in "eE" if label["name"] else None
    sheet = Sheet(text, text).without([label.span()] if label[0].strip() else [], " ")
    subject: list[Token] = []
    if verb := _VERB.match(sheet.text):
        subject = list(tokenize(sheet.text[: verb.start("verb")]))
        sheet = sheet.rewritten(sheet.text[verb.end() :].rjust(len(text)))
    sheet = sheet.without(match.span("remark") for match in _NAMING.finditer(sheet.text))
    sheet, definitions = with_known_entries(sheet, entries)
    sheet = sheet.without(match.span() for match in _CONVOLUTION.finditer(sheet.text))
    powers, guess = _POWERS.search(sheet.text), _GUESS.search(sheet.text)
    sheet = _without_credits(sheet.without(match.span() for match in (powers, guess) if match))
    sheet = sheet.rewritten("; ".join([sheet.text, *definitions]))
    named = tuple(definition[0] for definition in definitions)
    return Heading(sheet, exponential, subject, powers["letter"] if powers else None, guess and int(guess[1]), named)


def chains(text: str) -> list[Chain]:
    """The text, cut outside brackets at commas, full stops and joining words, and then at signs of equality."""
    found: list[Chain] = [[]]
    side: list[Token] = []
    for token, depth in with_depths([*tokenize(text), Token("end", "", len(text))]):
        if token.kind == "end" or (depth <= 0 and token.value in ("=", *_SEPARATORS)):
            while side and side[-1].kind == "newline":
                side.pop()
            if side or found[-1] or token.value == "=":
                found[-1].append(Side(with_reversion_called(side), token.position))
            if token.value != "=":
                found.append([])
            side = []
        elif side or token.kind != "newline":
            side.append(token)
    if not any(found):
        raise ParseError("a formula is missing", len(text))
    return [clause for clause in found if clause]


def head(side: Side) -> tuple[str, Token | None] | None:
    """The name and the argument of a side such as A, A(x) or a(0)."""
    kinds, tokens = [token.kind for token in side.tokens], side.tokens
    if kinds[:1] != ["name"] or function_name(tokens[0]):
        return None
    if len(kinds) == 1:
        return tokens[0].value, None
    is_call = kinds[1:] in (["open", "name", "close"], ["open", "number", "close"])
    return (tokens[0].value, tokens[2]) if is_call and tokens[1].value + tokens[3].value in ("()", "[]") else None
