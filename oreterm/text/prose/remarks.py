"""Which words around a formula are harmless.

A piece of prose is harmless if it has words, no mathematics, and none of the words that restrict or change a formula.
A piece that only says where the formula comes from, or gives another formula for the same thing, may have mathematics,
but no condition and no value.
"""

import re
from collections.abc import Iterable
from functools import partial

from oreterm.equations.guesses import GUESS_COMMENT
from oreterm.text.lexing.patterns import deferred
from oreterm.text.prose import vocabulary

_YEAR = r"(?:1[6-9]|20)[0-9]{2}"
DATE = (
    rf"(?:{vocabulary.MONTH}\s+(?:[0-9]{{1,2}},?\s+)?{_YEAR}|[0-9]{{1,2}}\s+{vocabulary.MONTH}\s+{_YEAR}"
    rf"|{_YEAR}-[01][0-9]-[0-3][0-9])(?![0-9])"
)
CHANGING_WORD = deferred(rf"(?<![^\W\d_]){vocabulary.CHANGING}(?![^\W\d_])", re.IGNORECASE)
_ON_TERMS = deferred(rf"\b{vocabulary.ON_TERMS}\b", re.IGNORECASE)
_CREDITS = deferred(rf"\b(?:{vocabulary.CREDIT}|see|follows|proof)\b", re.IGNORECASE)
_TOPICS = deferred(rf"\b{vocabulary.TOPIC}\b", re.IGNORECASE)
_SOURCE = deferred(rf"\W*(?:{vocabulary.BEFORE_SOURCE}\s+){{0,4}}{vocabulary.SOURCE}\b", re.IGNORECASE)
_OTHER_FORMULA = deferred(r"\s~\s|\bA[0-9]{6}\(|\b(?:[sS]um|[pP]roduct)_?\{|^\W*Ogfx")
_CONDITION = deferred(
    r"[<>≤≥≠]|!=|\\[lgn]eq?\b|\b[A-Za-z][(\[_]\{?-?[0-9]+[)\]}]?\s*=|\b(?:[Ff]or|[Aa]t|from|with)\s+[b-z]\b(?![(\[_])"
    r"|(?<![\w*])[b-z]\s*=\s*-?[0-9]"
)
_SHIFTED = deferred(r"(?<![A-Za-z0-9])[A-Za-z][(\[_]\{?\s*[a-z]\s*[-+−]|[A-Za-z]['′]")
_IN_FORMULAS = deferred(r"\{[^{}]*\}|\b(?:floor|ceiling|sqrt|exp|log|abs|sin|cos)\(")
# Things that look like mathematics or like the end of a sentence, and the word that each counts as.
_MASKS = [
    (deferred(r"https?://[^\s()\[\]]*[^\s()\[\].,;]|\barXiv:\s?[0-9.v]*[0-9]|\b[\w.]{1,40}@\w[\w.]*\w"), "url"),
    (deferred(DATE), "date"),
    (deferred(r"(?<=confirmed by )[0-9]+ spare"), "some"),
    (
        deferred(rf"(?i)\b{vocabulary.REFERENCE}\.? (?:\([0-9]+(?:\.[0-9]+)*\)|[0-9]+(?:\.[0-9]+)*\b(?! ?[-+*/^=]))"),
        "ref",
    ),
    (deferred(r"\b(?:et al|resp|Dr|Prof|Jr|[ei]\.[ge]|D\.E)\."), "abbreviation"),
    (deferred(r"\b[cC]f\."), "see"),
    (deferred(r"\b(?:[EeOo]\.)?[Gg]\.f\."), "ogfx"),
    (deferred(r"(?<![\w}\\])(?<!in )(?<![-+*/=∈] )(?<![-+*/=∈])(?:[A-Z]\.[- ]?){1,4}(?= ?[A-Z][a-z])"), "x"),
    (deferred(r"\b[DPCq]-(?=finite|recursive|recurrence|holonomic)|\b[0-9]{1,2}(?:st|nd|rd|th|(?=-term))\b"), "x"),
]
_NO_MATHEMATICS = deferred(rf"\bA[0-9]{{6}}\b(?!\()|(?<=[\s(]){_YEAR}\b|(?<=\w)['’]s\b|\b[aAI](?=\s+[^\W\d_]{{2}})")
_MATHEMATICS = deferred(
    r"[^\w\s.,;:()\[\]'’\"“”?!&–—-]|(?<![^\W\d_]{4})!|[0-9²³¹⁰-₟α-ωΘϑ]|(?<![^\W_])[A-Za-z](?![^\W_])|\w[(\[]|\w_\w"
    r"|\b[a-z]?(?:[SDTFQJ][nkmxzt])+\b|\b(?:theta|partial|dx)\b"
)
# In LaTeX the remark on a guess stands in brackets, and not in a comment.
_GUESS = deferred(GUESS_COMMENT.removeprefix("#"))
_WORD = deferred(r"(?<![^\W_])(?:[^\W\d_]{3}|A[0-9]{6})")


def _in_place_of(word: str, match: re.Match[str]) -> str:
    fitted = word.ljust(len(match[0]), "x")[: len(match[0])]
    return fitted.capitalize() if match[0][0].isupper() or match[0][0].isdigit() else fitted


def masked(text: str) -> str:
    """The text, at the same length, with dates, references, initials and abbreviations turned into plain words."""
    for pattern, word in _MASKS:
        text = pattern.sub(partial(_in_place_of, word), text)
    return text


def is_plain(piece: str) -> bool:
    """Whether a masked piece is nothing but words, none of which could change a formula."""
    words = _NO_MATHEMATICS.sub(" ", piece)
    return not _MATHEMATICS.search(words) and bool(_WORD.search(piece)) and not CHANGING_WORD.search(piece)


def gives_credit(piece: str) -> bool:
    """Whether a piece speaks of who found or proved the formula, or where."""
    return bool(_CREDITS.search(piece))


def is_remark(piece: str) -> bool:
    """Whether a harmless sentence may follow a formula: it names people, a source or the subject, or has a formula."""
    has_only_names = not re.search(r"\b(?!and\b)[a-z]", piece)
    return has_only_names or gives_credit(piece) or bool(_TOPICS.search(piece)) or not is_plain(piece)


def is_harmless(piece: str) -> bool:
    """Whether a masked sentence can be passed over."""
    if is_plain(piece):
        return gives_credit(piece) or not _ON_TERMS.search(piece)
    if not _SOURCE.match(piece) and (not _OTHER_FORMULA.search(piece) or ("=" in piece and _SHIFTED.search(piece))):
        return False
    outside = _IN_FORMULAS.sub(" ", piece)
    return not CHANGING_WORD.search(outside) and not _CONDITION.search(outside)


def confirmations_in(pieces: Iterable[str]) -> int | None:
    """The number of spare equations, if one of the ignored pieces is the remark with which a guess is printed."""
    match = _GUESS.search(" ".join(pieces))
    return int(match[1]) if match else None
