"""The closed list of harmless pieces around a formula: markup, prompts, labels, signatures, remarks and sentences.

Whatever is not on the list stays in the text, where a reader must use it or refuse it.
"""

import re
from collections.abc import Collection, Iterator
from functools import partial

from toolz import pipe

from oreterm.text.lexing.latex import plain_letters
from oreterm.text.lexing.patterns import deferred
from oreterm.text.lexing.sheets import Sheet, Span, replaced
from oreterm.text.prose import consoles
from oreterm.text.prose.remarks import DATE, gives_credit, is_harmless, is_plain, is_remark, masked
from oreterm.text.prose.solvers import with_plain_solver
from oreterm.text.prose.vocabulary import ANNOUNCING, ASIDE, CREDIT, FAMOUS_NAME

_TYPE_LINE = deferred(r"\n *o+[0-9]+ : [^\n]*\s*$")
_MARKUPS = [
    # Code fences and backticks.
    r"^ *```[a-z0-9]* *$|\A\s*`+|`+(?=[\s.]*\Z)",
    r"\\(?:label\{[\w:.-]*|tag\*?\{[0-9A-Z.]*[a-z]?)\}",
    # The number or the bullet of an item, and the number of an equation before or after it.
    r"\A\s*(?:[0-9]{1,2}[.)](?= +[^\W\d_])|%F A[0-9]{6}(?= )|•|(?:AESZ |#)[0-9]+:)",
    r"\A\s*\((?:1|[0-9]+\.[0-9]+)\)(?= +[^-+*/^=\s])",
    r"(?:\\eqno *|\\q?quad *|(?<=\.) +)\([0-9]+(?:\.[0-9]+)*[a-z]?\)(?=[\s$.]*(?:\\\]|\\end|\Z))",
    # The commands with which Mathematica lists terms.
    r"(?<=[;:\n]) *(?:Table\[\w\[(?P<index>\w)\], *\{(?P=index)(?:, *[0-9]+){1,2}\}\]|Array\[\w(?:, *[0-9]+){1,2}\])",
]
_MARKUP = deferred("|".join(_MARKUPS), re.MULTILINE)
_COMMENT = deferred(r"(?:(?<!\S)#|^ *%|^ *//)(?P<line>[^\n]*)|\(\*(?P<inside>[^*]*)\*\)", re.MULTILINE)
_PART = r"(?:[A-ZÀ-ÞĀ-ž][^\W\d_]+(?:['’-][^\W\d_]+)*|[A-Z]['’][^\W\d_]+)"
_NAME = rf"(?:(?:{_PART}|[A-Z]\.|van|von|de[nr]?|d[aiu]|l[ae])[\s-]{{1,3}}){{0,5}}{_PART}"
_LINKED_NAME = r"(?<!\w)_[^\W\d_a-z][^_\d=+*/^()]{1,60}_(?!\w)"
_ADDRESS = r"(?:\s\((?:[a-z]+|[\w.-]+(?:@|\(AT\))[\w.-]+)\))?"
_SIGNATURE = deferred(
    rf"(?:(?<!\S)(?:--?|[–—])\s{{0,3}}(?i:{CREDIT}\s(?:by\s)?)?|, after )?{_LINKED_NAME}{_ADDRESS}(?:,?\s+{DATE})?"
    rf"|(?<!\S)(?:--?|[–—])\s{{1,3}}(?i:{CREDIT}\s(?:by\s)?)?(?:{_NAME}{_ADDRESS},?\s+)?{DATE}"
    rf"|(?<!\S)(?:--?|[–—])\s(?:[A-Z]\.\s?){{1,3}}{_NAME}(?=[\s.]*$)"
)
_SENTENCE = deferred(r"(?:[^.;\n]+|\.(?![\s$]|$))+\.?")
_OPENING = deferred(r"[\s\-–—]*+[(\[\"“_]*[^\W\d_a-zα-ω]|\s*(?:-\s+)?[(\[]\s*[a-z]{3}")
_SUMMAND = deferred(r"\s*[-+−–—*/]")
_REMARK = deferred(
    r",\s*(?:etc|by induction|as (?:claimed|expected|desired|required))\b|,?\sand so on\b|"
    r",\s*(?:so|hence|thus) (?=\w\()|,\s*abbr\s+(?:the\s+)?[A-Z][a-z]+(?:\s+(?:numbers|sequence))?\W*$|"
    rf"(?:^|,)\s*(?:(?:as|which|this|is|was|and)\s+){{0,3}}(?:{CREDIT}|see|follows|empirical(?:ly)?|conjectural(?:ly)?)\b"
)
_ASIDE = deferred(r"(?<![^\s.,;:])(?:\((?:[^()]|\([^()]{0,80}\)){3,300}\)|\[[^\[\]]{3,300}\])")
_ASIDE_WORDS = deferred(rf"\b{ASIDE}\b|[A-Z][^\W\d_]+,? [0-9]{{4}}", re.IGNORECASE)
_CITATION = deferred(rf"\[{_NAME}\]|\((?:OEIS|DLMF|A[0-9]{{6}}|{_PART} {_NAME}|{FAMOUS_NAME})\)|\[A[0-9]{{6}}\]")
_SUBJECT = r"[A-Za-z](?:\([a-z]\)|\[[a-z]\]|_[a-z]|_\{[a-z]\})?"
_NAMED = deferred(rf"(?<!\S)\$?{_SUBJECT}\$?(?=\s+(?:satisf|obeys|is\s+(?:given|defined|[DX]))\w*)")
_LABEL_END = deferred(rf":(?!=)|,(?=\s)|\b{ANNOUNCING},?(?=\s|$)(?!\s*:?=)")
_LABEL_START = deferred(r"(?:^|[.;,:\n]) *(?=[^\W\d_]{2}|A[0-9]{6}|[A-Za-z]\b|[($])")
# The searches look only so many characters ahead or back, which keeps them linear in the length of the text.
_LONGEST_LABEL, _CONTEXT = 300, 80


def _comments(text: str) -> Iterator[Span]:
    for match in _COMMENT.finditer(text):
        words = (match["line"] or match["inside"] or "").strip("#% ")
        if not words or is_harmless(masked(words)):
            yield match.span()


def _signatures(text: str) -> Iterator[Span]:
    for match in _SIGNATURE.finditer(text):
        if is_plain(re.sub(r"\(.*\)|\b[A-Z]\b", "", masked(match[0].removeprefix(", after").replace("_", " ")))):
            yield match.span()


def _signed_asides(text: str) -> Iterator[Span]:
    """Brackets with a signature and other harmless words."""
    for match in _ASIDE.finditer(text):
        inside = match[0][1:-1]
        if spans := list(_signatures(inside)):
            pieces = _SENTENCE.findall(masked(replaced(inside, spans, ";")))
            if all(is_harmless(piece) for piece in pieces if piece.strip(" ,.")):
                yield match.span()


def _sentences(text: str) -> Iterator[Span]:
    """Whole sentences, and remarks that run from a comma to the end of one."""
    is_first = True  # until something stays in the text
    for match in _SENTENCE.finditer(shadow := masked(text)):
        piece, (start, end) = match[0], match.span()
        follows_on = re.match(r"\n\s*[+*/^=]", shadow[end : end + _CONTEXT]) and not piece.rstrip().endswith((":", "."))
        is_summand = shadow[start - 1 : start] == "\n" and _SUMMAND.match(piece) and not is_plain(piece)
        is_separate = is_first or (not is_summand and (_OPENING.match(piece) or "=" in piece or " ~ " in piece))
        is_asked_for = shadow[max(start - _CONTEXT, 0) : start].rstrip().endswith(tuple("+-*/^=("))
        stands_alone = is_separate and not follows_on and not is_asked_for
        if stands_alone and is_harmless(piece) and (is_first or is_remark(piece)):
            yield start, end
            continue
        is_first = is_first and not piece.strip()
        words = piece[remark.start() :] if (remark := _REMARK.search(piece)) else ""
        if words and words.count(")") <= words.count("(") and is_harmless(words):
            yield end - len(words), end
        elif shadow[start - 1 : start] == ";" and gives_credit(piece) and is_plain(piece):
            yield start, end


def _asides(text: str) -> Iterator[Span]:
    """Brackets that give credit or a reference, and brackets with plain words that are no part of a formula."""
    for match in _ASIDE.finditer(shadow := masked(text)):
        words, before = match[0][1:-1], shadow[max(match.start() - _CONTEXT, 0) : match.start()].rstrip()
        is_apart = not before or before[-1] in ".;:" or shadow[match.end() : match.end() + 1] == ":"
        is_known = gives_credit(words) or _ASIDE_WORDS.search(words) or _CITATION.fullmatch(match[0])
        if words == "Start" or ((is_known or is_apart) and is_harmless(words)):
            yield match.span()


def _labels(text: str) -> Iterator[Span]:
    """Plain words at the start of a clause, up to a colon or to a word that announces a formula."""
    shadow, reached = _NAMED.sub(lambda match: "x" * max(len(match[0]) - 1, 0) + "_", masked(text)), 0
    for opening in _LABEL_START.finditer(shadow):
        start = opening.end()
        ends = [end.end() for end in _LABEL_END.finditer(shadow[start : start + _LONGEST_LABEL])]
        for size in reversed(ends if start >= reached else []):
            label = shadow[start : start + size]
            is_introduction = label[0].isupper() and is_harmless(label)
            if label.endswith(",") and not is_introduction and not re.search(rf"\b{ANNOUNCING},$", label):
                continue
            if is_plain(label) and not re.search(r"\.\s", label) and label.count("(") == label.count(")"):
                yield start, (reached := start + size)
                break


def _without_prose(sheet: Sheet, names: Collection[str]) -> Sheet:
    has_words = re.search(r"[^\W\d_]{3}|[fqe]\.|A[0-9]{6}| ~ ", sheet.text)
    for find in (_signed_asides, _signatures, _sentences, _asides, _labels) if has_words else ():
        words = ((span, re.findall(r"\w+", sheet.text[slice(*span)])) for span in find(sheet.text))
        sheet = sheet.without(span for span, found in words if not any(len(w) > 1 and w in names for w in found))
    return sheet


def without_credits(text: str) -> Sheet:
    """A clean text without its markup, signatures and labels. Unlike `framed`, this passes over no other formula."""
    sheet = Sheet(text, plain_letters(text))
    sheet = sheet.without(match.span() for match in _MARKUP.finditer(sheet.text))
    for find in (_signed_asides, _signatures, _labels):
        sheet = sheet.without(find(sheet.text))
    return sheet


def framed(text: str, characteristic: int = 0, names: Collection[str] = ()) -> Sheet:
    """A clean text without its harmless pieces, none of which has one of these names as a word.

    >>> sheet = framed("Conjecture: a(n) = 2*a(n-1). - _A. Author_, Jan 05 2020")
    >>> sheet.text.strip("; "), sheet.ignored
    ('a(n) = 2*a(n-1).', ('Conjecture:', '- _A. Author_, Jan 05 2020'))
    """
    kind = _TYPE_LINE.search(text)
    body = with_plain_solver(consoles.in_one_line(text[: kind.start()] if kind else text))
    text = body + kind[0] if kind else body
    result: Sheet = pipe(
        Sheet(text, text).without([(len(body), len(text))] if kind else []),
        lambda sheet: sheet.rewritten(plain_letters(sheet.text)),
        lambda sheet: sheet.without(match.span() for match in _MARKUP.finditer(sheet.text)),
        lambda sheet: sheet.without(_comments(sheet.text), " "),
        partial(consoles.without_prompts, characteristic=characteristic),
        partial(consoles.without_singular, characteristic=characteristic),
        partial(_without_prose, names=names),
        partial(consoles.without_assignment, names=names),
        consoles.without_solver,
    )
    return result if result.text.strip("; \n.") else Sheet(text, text)
