"""Tokens from plain text, simple LaTeX and text pasted from a PDF. Each keeps its place in the text."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Iterator
from typing import Any, NamedTuple

from oreterm.digits import read_integer
from oreterm.errors import ParseError
from oreterm.text.lexing.latex import plain_letters
from oreterm.text.lexing.patterns import deferred


class Token(NamedTuple):
    """`kind` is "number", "name", "open", "close", "newline", "other", or a sign such as "+" or ">="."""

    kind: str
    value: Any
    position: int

    def __str__(self) -> str:
        return "a number" if self.kind == "number" else repr(str(self.value)[:30])


_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿ"
_SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉₊₋ₙₖₘᵢⱼ"
_PATTERN = deferred(
    r"(?P<plain>[-+^()]|\*(?!\*))|(?P<space>[^\S\n]+|\$|&(?= ?=)|(?<==)&|\\[,;:! ()\[\]]"
    r"|\\(?:begin|end)\{(?:equation|align|aligned|eqnarray|gather|gathered|multline|split|displaymath|cases)\*?\})"
    r"|(?P<continued>(?:\\\\|\\cr|\\q?quad)(?=(?:[\s&]|\\q?quad|\{\}){0,80}[-+=]))|(?P<layout>&(?!&)|~|\{\})"
    r"|(?P<decimal>[0-9]+\.[0-9]+|(?<![\w.)\]}])\.[0-9]+)|(?P<number>[0-9]+)|(?P<name>[A-Za-z][A-Za-z0-9]*)"
    rf"|(?P<script>[{_SUPERSCRIPTS}]+|[{_SUBSCRIPTS}]+)|(?P<command>\\[A-Za-z]+)"
    r"|(?P<sign>\*\*|[<>=:!]=|<>|&&|\.\.\.?|\\[\\{}]|.)",
    re.DOTALL,
)
_SPELLINGS = {
    "-": "− – — ‐ ‑ ‒ ﹣",
    "*": r"· ⋅ × ∗ • ∙ \cdot \times \ast",
    "/": "÷ ∕ ⁄",
    "^": "** ˆ",
    "=": "== :=",
    ">=": r"≥ ⩾ ≧ \ge \geq \geqslant",
    "<=": r"≤ ⩽ \le \leq \leqslant",
    "!=": r"≠ <> \ne \neq",
    "...": r"… ⋯ \dots \ldots \cdots",
    "and": r"&& ∧ \land",
    "binom": r"\binom \dbinom \tbinom",
    "choose": r"\choose",
    "Gamma": r"Γ \Gamma",
    "'": r"′ ’ ´ \prime",
    ",": r"\quad \qquad",
    ";": r"\\ \cr",
    "{": r"\{ \lbrace",
    "}": r"\} \rbrace",
    "l": r"\ell",
    "theta": r"θ ϑ Θ \theta \vartheta \Theta",
    "partial": r"∂ \partial",
    "in": r"∈ \in",
    "all": r"∀ \forall",
    "": r"\left \right \big \bigl \bigr \Big \Bigl \Bigr \bigg \biggl \biggr \displaystyle \nonumber \notag",
}
_GREEK_NAMES = "alpha beta gamma delta epsilon zeta eta kappa lambda mu nu xi rho sigma tau phi chi psi omega"
GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδεζηκλμνξρστφχψω", strict=True))
_SPELLINGS |= {name: f"{letter} \\{name}" for name, letter in GREEK.items()}
_MEANINGS = {spelling: plain for plain, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_STACKED = deferred(rf"[{_SUPERSCRIPTS}] ?(?:\^|\*\*)|(?:\^|\*\*)[0-9]+[{_SUPERSCRIPTS}]")
_PRIMES = {"″": "''", "‴": "'''", '"': "''", "”": "''"}
_SIGNS = {"+", "-", "*", "/", "^", "_", "'", "=", ">", ">=", "<", "<=", "!=", ",", ";", ".", ":", "!", "..", "..."}
_KINDS = {"\n": "newline"} | dict.fromkeys("([{", "open") | dict.fromkeys(")]}", "close")
CLOSERS = {"(": ")", "[": "]", "{": "}"}


def sign(text: str, position: int) -> Token:
    """The token of a sign, a bracket or a word, in its plain spelling."""
    if text in _SIGNS:
        return Token(text, text, position)
    return Token(_KINDS.get(text, "name" if text.isascii() and text.isalpha() else "other"), text, position)


def _scan(text: str, whole: Collection[str]) -> Iterator[Token]:
    special = sorted((name for name in whole if not name.isalnum()), key=len, reverse=True)
    pattern = _PATTERN
    if special:
        pattern = re.compile(f"(?P<whole>{'|'.join(map(re.escape, special))})|{_PATTERN.pattern}", re.DOTALL)
    is_latex = any(mark in text for mark in ("\\", "$", "_{"))
    for match in pattern.finditer(text):
        kind, word, position = match.lastgroup, match[0], match.start()
        if kind == "plain":
            yield Token(_KINDS.get(word, word), word, position)
        elif kind == "number":
            yield Token("number", read_integer(word), position)
        elif kind == "space":
            continue
        elif kind in ("name", "whole"):
            yield Token("name", word, position)
        elif kind == "decimal":
            yield Token("decimal", word, position)
        elif kind == "continued":
            yield sign("\n", position)
        elif kind == "layout":
            yield from () if is_latex else [Token("other", word, position)]
        elif kind == "script":
            if word[0] in _SUPERSCRIPTS and _STACKED.search(text[max(position - 12, 0) : match.end() + 4]):
                raise ParseError("a power of a power is ambiguous here; use brackets", position)
            inner = unicodedata.normalize("NFKC", word)
            spelled = ("^{" if word[0] in _SUPERSCRIPTS else "_{") + inner + "}"
            yield from (token._replace(position=position) for token in _scan(spelled, ()))
        elif word in _PRIMES:
            yield from (Token("'", "'", position) for _ in _PRIMES[word])
        elif plain := _MEANINGS.get(word, word):
            yield sign(plain, position)


class _FractionBracket(str):
    r"""The opening bracket that stands for \frac. It equals a typed one."""


def may_open_arguments(token: Token) -> bool:
    r"""Whether this is a bracket that was typed. C\frac{a}{b} is a product, and not C at a/b."""
    return token.kind == "open" and not isinstance(token.value, _FractionBracket)


def _fractions(tokens: Iterator[Token]) -> Iterator[Token]:
    r"""Write \frac{a}{b} as ({a}/{b})."""
    depth = 0
    pending: list[tuple[int, bool]] = []  # for each open fraction: its depth, and whether its top is done
    for token in tokens:
        if token.value in (r"\frac", r"\dfrac", r"\tfrac"):
            pending.append((depth, False))
            yield Token("open", _FractionBracket("("), token.position)
            continue
        if pending and pending[-1][0] == depth and token.value not in ("{", "\n"):
            raise ParseError(r"\frac needs two groups in braces", token.position)
        depth += (token.kind == "open") - (token.kind == "close")
        yield token
        if token.kind == "close" and pending and pending[-1][0] == depth:
            _, top_done = pending.pop()
            yield sign(")" if top_done else "/", token.position)
            if not top_done:
                pending.append((depth, True))


def tokenize(text: str, whole: Collection[str] = ()) -> Iterator[Token]:
    """The tokens of a text. The names in `whole` stay in one piece, whatever signs they contain."""
    tokens = _scan(plain_letters(text), whole)
    return _fractions(tokens) if "frac" in text else tokens


def split_names(tokens: Iterable[Token], known: Collection[str]) -> Iterator[Token]:
    """Read an unknown name that is a run of known ones, such as `nSn`, as their product."""
    piece = re.compile("|".join(map(re.escape, sorted(known, key=lambda name: (-len(name), name)))))
    for token in tokens:
        if token.kind == "name" and token.value not in known:
            parts = list(piece.finditer(token.value))
            if sum(len(part[0]) for part in parts) == len(token.value):
                yield from (Token("name", part[0], token.position + part.start()) for part in parts)
                continue
        yield token
