"""A formula as a witness."""

from collections.abc import Iterator

from attrs import frozen

from algorithms.arguments import N, Sentence, sentence, term
from algorithms.integrality.witnesses.base import Witness
from algorithms.integrality.witnesses.solutions import renumbered
from algorithms.summation.certificates import convention_of
from algorithms.summation.checkers.claims import Claim, Evidence
from algorithms.summation.stored import Texts, read_evidence
from oreterm import Limits, Operator
from oreterm.formulas import build
from oreterm.formulas.nodes import Constant, Row
from oreterm.limits import DEFAULT_LIMITS
from oreterm.text.formulas.reader import read_plain_formula


@frozen(repr=False)
class Summed(Witness):
    """The term at n - offset is the value of a formula at n, from n = start on. The formulas are held as their texts.

    The telescopers and annihilators are the `Evidence` that the recurrence of the sequence annihilates the formula.
    """

    method = "formula"

    formula: str
    binomials: str
    offset: int
    start: int
    telescopers: tuple[tuple[Texts, Texts], ...]
    annihilators: tuple[Texts, ...]

    def proof(self, operator: Operator, limits: Limits) -> tuple[Claim, Evidence]:
        """The claim that the operator of the sequence annihilates the formula, and its evidence."""
        coefficients = tuple(c.formula() for c in renumbered(operator, -self.offset).coefficients)
        claim = Claim(
            read_plain_formula(self.formula, limits), build.ZERO, coefficients, "n", self.start, self.binomials
        )
        return claim, read_evidence(self.telescopers, self.annihilators, limits)

    def argument(self, name: str, complete: bool = False) -> Iterator[Sentence]:
        value = build.equation(term(name, 1, -self.offset), read_plain_formula(self.formula, DEFAULT_LIMITS))
        yield sentence(value, " for ", Row((N, build.AT_LEAST, Constant(self.start))), ".")
        yield from convention_of(self.binomials)
        yield sentence("By creative telescoping the formula satisfies the recurrence, and the first terms agree.")
        rest = "is an integer" if complete else "has only certain primes in its denominator"
        yield sentence(f"By Landau's criterion each summand, with the factors in front of its sum, {rest}.")
