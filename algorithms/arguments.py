"""The argument of a proof: sentences of words and formulas, each of them one tree for the printer."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from oreterm.display import Displayed, stacked
from oreterm.formulas import build
from oreterm.formulas.nodes import Applied, Constant, Formula, Row, Sign, Symbol, Words
from oreterm.formulas.printer import to_latex, to_text
from oreterm.rings import Number

N = Symbol("n")


class Sentence(NamedTuple):
    """One line of an argument. A deeper one supports the last line before it that is less deep."""

    formula: Formula
    depth: int = 0


def _node(piece: Formula | Number | str) -> Formula:
    if isinstance(piece, Formula):
        return piece
    return Words(piece) if isinstance(piece, str) else Constant(piece)


def sentence(*pieces: Formula | Number | str) -> Sentence:
    r"""Words, numbers and formulas, side by side.

    >>> print(to_latex(sentence("so ", term("b1"), " is even.").formula))
    \text{so }b_{1}(n)\text{ is even.}
    """
    return Sentence(Row(tuple(map(_node, pieces))))


def text_lines(sentences: Iterable[Sentence]) -> list[str]:
    return ["  " * line.depth + to_text(line.formula) for line in sentences]


def as_latex(sentences: Iterable[Sentence]) -> str:
    return stacked(*(r"\quad " * line.depth + to_latex(line.formula) for line in sentences))


class Argued(Displayed):
    """A value that shows as its argument."""

    __slots__ = ()

    def argument(self, name: str, complete: bool = False) -> Iterator[Sentence]:
        """The proof in words, for the sequence of this name. `complete` says that it is known to leave no prime."""
        raise NotImplementedError

    def support(self, name: str, complete: bool = False) -> Iterator[Sentence]:
        """The argument one level deeper, as a part of another."""
        return (line._replace(depth=line.depth + 1) for line in self.argument(name, complete))

    def __str__(self) -> str:
        return "\n".join(text_lines(self.argument("a")))

    def latex(self) -> str:
        return as_latex(self.argument("a"))


def enumeration(pieces: Iterable[Formula | Number]) -> Formula:
    """The pieces, with commas between them."""
    return build.joined(Sign(", ", ", "), map(_node, pieces))


def parentheses(*pieces: Formula | Number) -> Formula:
    """The pieces in round brackets of a fixed size, as the arguments of a function are."""
    return Applied(tuple(map(_node, pieces)), "")


def letter(name: str) -> Formula:
    """The name of a sequence. In LaTeX, the digits after a single letter are its index."""
    if indexed := re.fullmatch("([a-zA-Z])([0-9]+)", name):
        return Row((Symbol(indexed[1]), Sign(indexed[2], f"_{{{indexed[2]}}}")))
    return Applied((), name)


def term(name: str, modulus: int = 1, shift: int = 0) -> Formula:
    """The term at modulus·n + shift, such as a(n), a(2*n + 1) or a(3)."""
    return Row((letter(name), parentheses(build.polynomial((shift, modulus), "n"))))
