"""What all witnesses share, and the claims that inner nodes make about other sequences."""

from collections.abc import Iterator
from typing import ClassVar

from attrs import fields, frozen
from toolz import unique

from algorithms.arguments import Argued, Sentence, letter, sentence
from algorithms.integrality.witnesses.solutions import Solution
from oreterm.digits import exact_repr


@frozen(repr=False)
class Witness(Argued):
    """A reason why only certain primes can divide the denominators of a sequence.

    A kind is a subclass with `@frozen(repr=False)`, whose fields have the types that `shapes` knows.
    `method` is the name in `methods=` of the search that finds it.
    """

    method: ClassVar[str] = ""

    def __repr__(self) -> str:
        shown = (f"{field.name}={exact_repr(getattr(self, field.name))}" for field in fields(type(self)))
        return f"{type(self).__name__}({', '.join(shown)})"


@frozen
class Claim(Argued):
    """Another sequence, with its own witness."""

    solution: Solution
    witness: Witness

    def argument(self, name: str, complete: bool = False) -> Iterator[Sentence]:
        """The definition of the sequence, and below it the proof."""
        yield sentence(letter(name), " is given by ", self.solution.recurrence(name).formula(), ".")
        yield from self.witness.support(name, complete)


def part_name(name: str, place: int) -> str:
    """A name for a part of the sequence of this name: b, c, ... below a, and b1, b2, ... below b."""
    return "bcdeuvw"[place] if name == "a" and place < 7 else f"{name}{place + 1}"


def nodes(value: object) -> Iterator[Witness]:
    """The witnesses in a tree, from the root down."""
    if isinstance(value, Witness):
        yield value
    if isinstance(value, Witness | Claim):
        value = tuple(getattr(value, field.name) for field in fields(type(value)))
    for child in value if isinstance(value, tuple) else ():
        yield from nodes(child)


def methods_of(witness: Witness | None) -> tuple[str, ...]:
    """The methods that a proof uses, from its root down. With no witness it is contraction."""
    return ("contraction",) if witness is None else tuple(unique(node.method for node in nodes(witness) if node.method))
