"""The witnesses that need only that Z[1/c] is a ring. Most of them reduce a sequence to others."""

from collections.abc import Iterable, Iterator
from typing import ClassVar

from attrs import frozen

from algorithms.arguments import Sentence, enumeration, letter, parentheses, sentence, term
from algorithms.integrality.witnesses.base import Claim, Witness, part_name
from oreterm import Operator
from oreterm.formulas.build import PLUS, TIMES, equation, joined
from oreterm.formulas.nodes import Row, Sign


@frozen(repr=False)
class Leading(Witness):
    """The operator of the solution has a constant leading coefficient. Only its primes and those of the terms occur."""

    method = "contraction"

    def argument(self, name: str, complete: bool = False) -> Iterator[Sentence]:
        if complete:
            reason = "This recurrence is monic and its initial values are integers, so "
            yield sentence(reason, term(name), " is an integer.")
        else:
            only = " has only primes of the constant leading coefficient, or of an initial value."
            yield sentence("A denominator of ", term(name), only)


@frozen(repr=False)
class Rewritten(Witness):
    """The sequence is that of the claim."""

    claim: Claim

    def argument(self, name: str, complete: bool = False) -> Iterator[Sentence]:
        yield sentence("The same sequence is given by ", self.claim.solution.recurrence(name).formula(), ".")
        yield from self.claim.witness.argument(name, complete)


@frozen(repr=False)
class Lowered(Rewritten):
    """The same, where the other recurrence is a lower one. Only the name of the method differs."""

    method = "least"


def _part_arguments(name: str, parts: Iterable[Claim], complete: bool) -> Iterator[Sentence]:
    """The arguments for the parts of the sequence of this name."""
    for place, part in enumerate(parts):
        yield from part.support(part_name(name, place), complete)


@frozen(repr=False)
class _Termwise(Witness):
    sign: ClassVar[Sign]

    parts: tuple[Claim, ...]

    def argument(self, name: str, complete: bool = False) -> Iterator[Sentence]:
        whole = joined(self.sign, (term(part_name(name, i)) for i in range(len(self.parts))))
        yield sentence(equation(term(name), whole), ", where:")
        yield from _part_arguments(name, self.parts, complete)


@frozen(repr=False)
class Sum(_Termwise):
    """The sequence is the sum of the parts."""

    method, sign = "sums", PLUS


@frozen(repr=False)
class Product(_Termwise):
    """The sequence is the termwise product of the parts."""

    method, sign = "factors", TIMES


@frozen(repr=False)
class Interlaced(Witness):
    """a(start + m·n + j) is the n-th term of parts[j], where m is their number."""

    method = "sections"

    start: int
    parts: tuple[Claim, ...]

    def argument(self, name: str, complete: bool = False) -> Iterator[Sentence]:
        m = len(self.parts)
        sections = (equation(term(name, m, self.start + j), term(part_name(name, j))) for j in range(m))
        yield sentence(enumeration(sections), ", where:")
        yield from _part_arguments(name, self.parts, complete)


@frozen(repr=False)
class Filtered(Witness):
    """operator(a) is the sequence of the claim, and the operator has a constant leading coefficient."""

    method = "sums"

    operator: Operator
    claim: Claim

    def argument(self, name: str, complete: bool = False) -> Iterator[Sentence]:
        image = equation(Row((parentheses(self.operator.formula()), term(name))), term(part_name(name, 0)))
        lead = self.operator.leading_coefficient.formula()
        if complete:
            yield sentence(image, " is monic and the initial values are integers, where:")
        else:
            yield sentence(image, " gives each term from the initial values on, dividing only by ", lead, ", where:")
        yield from _part_arguments(name, [self.claim], complete)


@frozen(repr=False)
class Glued(Witness):
    """Several witnesses for one sequence. A prime that divides a denominator must be left open by each of them."""

    parts: tuple[Witness, ...]

    def argument(self, name: str, complete: bool = False) -> Iterator[Sentence]:
        yield sentence("A prime divides no denominator of ", letter(name), " if one of these arguments rules it out.")
        for place, part in enumerate(self.parts, 1):
            yield sentence("Argument ", place, ":")
            yield from part.support(name)


@frozen(repr=False)
class Each(Witness):
    """The root of a proof for all integer initial values: one witness for 0, ..., 0, and one for each unit vector."""

    parts: tuple[Witness, ...]

    def argument(self, name: str, complete: bool = False, *, is_homogeneous: bool = False) -> Iterator[Sentence]:
        """For a homogeneous recurrence, zeros give the zero sequence, which needs no words."""
        yield sentence("Each solution with integer initial values is an integer combination of the following.")
        for one, part in enumerate(self.parts, -1):
            if one >= 0 or not is_homogeneous:
                values = enumeration(int(i == one) for i in range(len(self.parts) - 1))
                yield sentence("For the initial values ", values, ":")
                yield from part.support(name, complete)
