"""What `certify_integrality` returns."""

import math
from collections.abc import Iterator
from typing import Literal

from attrs import evolve, field, frozen

from algorithms.arguments import Sentence, as_latex, enumeration, sentence, term, text_lines
from algorithms.integrality.witnesses import Witness
from algorithms.integrality.witnesses.base import methods_of
from algorithms.integrality.witnesses.closure import Each
from algorithms.integrality.witnesses.solutions import solution_from
from oreterm import Operator, Polynomial, RationalOperator, Recurrence
from oreterm.digits import exact_repr, number_text
from oreterm.display import Displayed, stacked, words
from oreterm.equations.notation import scalar_formula
from oreterm.formulas.build import equation
from oreterm.formulas.printer import to_latex, visible
from oreterm.rings import Number
from oreterm.stored import has_grown

# The letters that have a meaning of their own in an argument.
_TAKEN = ("H", "n", "p", "r", "t", "theta", "x", "z")


@has_grown
@frozen
class IntegralityCertificate(Displayed):
    """A proof that a sequence has integer terms only. `check_certificate` verifies it.

    operator = multiplier·recurrence.operator annihilates the sequence from n = `start` on.
    `terms` holds the terms before it takes over, from the offset: one tuple for given initial values, and
    else one for the initial values 0, ..., 0 and one for each unit vector.
    With no `witness` the operator is monic. A witness counts the terms from 0, whatever the offset.
    For a q-recurrence the terms are Laurent polynomials, and "monic" allows a unit times a power of q^n.
    """

    recurrence: Recurrence
    operator: Operator
    multiplier: RationalOperator
    start: int = field(repr=exact_repr)
    terms: tuple[tuple[int, ...], ...] = field(repr=exact_repr)
    witness: Witness | None = None

    def argument(self) -> Iterator[Sentence]:
        """What a witness that has passed the check shows, in words. It numbers the terms from 0."""
        if self.witness is None:
            return
        recurrence, given, offset = self.recurrence, self.recurrence.name, self.recurrence.offset
        name = given if not offset and given not in _TAKEN else "v" if given == "u" else "u"
        if name != given:
            yield sentence("Let ", equation(term(name), term(given, 1, offset)), ".")
        if offset or self.operator != recurrence.left:
            plain = solution_from(self.operator, self.start, offset, self.terms[0]).recurrence(name)
            shown = plain if len(self.terms) == 1 else evolve(plain, initial_values={})
            yield sentence("It satisfies ", shown.formula(), ".")
        if isinstance(self.witness, Each):
            yield from self.witness.argument(name, True, is_homogeneous=not (recurrence.right or recurrence.forcing))
        else:
            yield from self.witness.argument(name, True)
        yield sentence("Hence every term is an integer.")

    def contraction(self) -> Iterator[Sentence]:
        """The input, its homogeneous operator, and the left multiple of that."""
        yield sentence("recurrence: ", self.recurrence.formula())
        yield sentence("homogeneous operator: ", self.recurrence.operator.formula())
        yield sentence("multiplier: ", self.multiplier.formula())
        yield sentence("multiple: ", self.operator.formula())

    def latex(self) -> str:
        if self.witness is None:
            return as_latex(self.contraction())
        argument = as_latex(self.argument())
        return stacked(argument) if self.multiplier == 1 else stacked(as_latex(self.contraction()), argument)


@frozen
class DenominatorBound(Displayed):
    """The denominator of a(m) divides constant·factor(start)·factor(start + 1)···factor(m)."""

    constant: int = field(repr=exact_repr)
    factor: Polynomial
    start: int = field(repr=exact_repr)

    def __call__(self, index: int) -> int:
        return abs(math.prod((int(self.factor(k)) for k in range(self.start, index + 1)), start=self.constant))

    @property
    def _lowest(self) -> str:
        return f"{self.factor.variable} = {number_text(self.start)}"

    def __str__(self) -> str:
        front = "" if self.constant == 1 else f"{number_text(self.constant)} times "
        return f"{front}the product of {self.factor} over {self._lowest}, ..., m"

    def latex(self) -> str:
        front = "" if self.constant == 1 else f"{number_text(self.constant)} "
        return rf"{front}\prod_{{{self._lowest}}}^{{m}} \left({self.factor.latex()}\right)"


@frozen
class LateFraction(Displayed):
    """The prime divides the denominator of the term at this index, which was not computed.

    is_first: whether all earlier terms are known to be integers.
    """

    index: int = field(repr=exact_repr)
    prime: int = field(repr=exact_repr)
    is_first: bool

    def __str__(self) -> str:
        rank = "the first fraction" if self.is_first else "a fraction, perhaps not the first"
        return f"the term at {number_text(self.index)} is {rank}: {number_text(self.prime)} divides its denominator"

    def latex(self) -> str:
        return words(str(self))

    def reason(self, recurrence: Recurrence) -> str:
        """The same, with the name of the sequence."""
        first = "it is the first fraction" if self.is_first else "an earlier term may be a fraction too"
        return f"{number_text(self.prime)} divides the denominator of {recurrence.term(self.index)}; {first}"


@has_grown
@frozen
class Integrality(Displayed):
    """A verdict, and what supports it.

    "integral": `certificate`.
    "not integral": the first `index` with a `value` that is no integer. `recurrence` has the initial values.
        Where that is too far to compute, `fraction` stands in for the value, and for the index unless it is the first.
    "undecided": `missing`, the index of a term that is needed; or else the methods that were `tried`, and `primes` if
        they showed that only the prime factors of this number can divide a denominator.
    `best` is the left multiple that contraction found, and `denominators` the bound that it gives if it is not monic.
    """

    verdict: Literal["integral", "not integral", "undecided"]
    reason: str
    recurrence: Recurrence
    certificate: IntegralityCertificate | None = field(default=None, kw_only=True)
    index: int | None = field(default=None, repr=exact_repr, kw_only=True)
    value: Number | None = field(default=None, repr=exact_repr, kw_only=True)
    missing: int | None = field(default=None, repr=exact_repr, kw_only=True)
    best: Recurrence | None = field(default=None, kw_only=True)
    denominators: DenominatorBound | None = field(default=None, kw_only=True)
    fraction: LateFraction | None = field(default=None, kw_only=True)
    tried: tuple[str, ...] = field(default=(), kw_only=True)
    primes: int | None = field(default=None, repr=exact_repr, kw_only=True)

    @property
    def methods(self) -> tuple[str, ...]:
        """The methods that the proof uses, from its root down."""
        return () if self.certificate is None else methods_of(self.certificate.witness)

    @property
    def first_index(self) -> int:
        """The index of the first term that the verdict speaks of."""
        return self.recurrence.offset

    @property
    def remarks(self) -> tuple[str, ...]:
        """What of the question the verdict leaves out."""
        return (*self.recurrence.scope, *(f"not used: {remark}" for remark in self.recurrence.remarks))

    def _heading(self) -> list[str]:
        start = f"the sequence starts at {self.recurrence.term(self.first_index)}"
        return [f"{self.verdict}: {self.reason}", start, *self.remarks]

    def _contraction(self) -> Iterator[Sentence]:
        """What contraction has found, where no witness takes its place."""
        proof = self.certificate
        yield from proof.contraction() if proof else [sentence("recurrence: ", self.recurrence.formula())]
        if self.best is not None:
            yield sentence("the multiple gives: " if proof else "best multiple: ", self.best.formula())
        for row in filter(None, proof.terms if proof else ()):
            yield sentence("checked terms: ", enumeration(map(scalar_formula, row)))

    def __str__(self) -> str:
        lines, proof = list(map(visible, self._heading())), self.certificate
        if proof is not None and proof.witness is not None:
            return "\n".join([*lines, f"recurrence: {self.recurrence}", *text_lines(proof.argument())])
        if proof or self.best:
            lines += text_lines(self._contraction())
        if self.denominators is not None:
            lines.append(f"the denominator of {self.recurrence.term('m')} divides {self.denominators}")
        return "\n".join(lines)

    def latex(self) -> str:
        heading, proof = map(words, self._heading()), self.certificate
        if proof is not None and proof.witness is not None:
            return stacked(*heading, self.recurrence.latex(), proof.latex())
        if proof or self.best:
            return stacked(*heading, *(to_latex(line.formula) for line in self._contraction()))
        return stacked(*heading, self.recurrence.latex())
