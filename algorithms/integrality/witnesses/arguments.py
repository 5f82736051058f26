"""The argument of a proof: sentences of words and formulas, as text and as LaTeX."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeAlias

from oreterm import ZZ, Polynomial
from oreterm.digits import number_text
from oreterm.display import Displayed, stacked, words
from oreterm.printing import LATEX
from oreterm.rings import Number


class Formula(NamedTuple):
    """A formula in its two spellings."""

    text: str
    latex: str


Piece: TypeAlias = Formula | Displayed | Number | str


class Sentence(NamedTuple):
    """One line of an argument. A deeper one supports the last line before it that is less deep."""

    text: str
    latex: str
    depth: int = 0


def _spelled(piece: Piece) -> Formula:
    if isinstance(piece, Formula):
        return piece
    if isinstance(piece, Displayed):
        return Formula(str(piece), piece.latex())
    if isinstance(piece, str):
        return Formula(piece, re.sub(r"^([a-zA-Z])([0-9]+)$", r"\1_{\2}", piece))
    return Formula(number_text(piece), "-" * (piece < 0) + LATEX.number(max(piece, -piece)))


def formula(template: str, *pieces: Piece, latex: str | None = None) -> Formula:
    """The template with a piece for each {}. `latex` is another template, for where the two differ by more than *.

    >>> formula("{}(n) = {}*n", "a", 2)
    Formula(text='a(n) = 2*n', latex='a(n) = 2 \\\\cdot n')
    """
    spelled = list(map(_spelled, pieces))
    other = template.replace("*", r" \cdot ").replace(">=", r"\ge") if latex is None else latex
    return Formula(template.format(*(p.text for p in spelled)), other.format(*(p.latex for p in spelled)))


def joined(separator: str, pieces: Iterable[Piece]) -> Formula:
    """The pieces as one formula, with a separator such as " + "."""
    listed = list(pieces)
    return formula(separator.join(["{}"] * len(listed)), *listed)


def sentence(template: str, *pieces: Piece) -> Sentence:
    """Words, with a formula for each {}.

    >>> print(sentence("so {} is even.", formula("{}(n)", "a")).latex)
    \\text{so }a(n)\\text{ is even.}
    """
    spelled, gaps = list(map(_spelled, pieces)), re.split(r"\{\}", template)
    latex = "{}".join(words(gap).replace("{", "{{").replace("}", "}}") if gap else "" for gap in gaps)
    return Sentence(template.format(*(p.text for p in spelled)), latex.format(*(p.latex for p in spelled)))


def indented(sentences: Iterable[Sentence]) -> Iterator[Sentence]:
    """The sentences, one level deeper."""
    return (line._replace(depth=line.depth + 1) for line in sentences)


def text_lines(sentences: Iterable[Sentence]) -> list[str]:
    return ["  " * line.depth + line.text for line in sentences]


def as_latex(sentences: Iterable[Sentence]) -> str:
    return stacked(*(r"\quad " * line.depth + line.latex for line in sentences))


def term(name: str, modulus: int = 1, shift: int = 0) -> Formula:
    """A term such as a(n) or a(2*n + 1)."""
    return formula("{}({})", name, Polynomial(ZZ, "n", (shift, modulus)))
