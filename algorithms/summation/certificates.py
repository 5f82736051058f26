"""A certificate as users see it: a value that prints as its argument."""

from collections.abc import Hashable, Iterator, Sequence
from typing import cast

from attrs import field, frozen

from algorithms.arguments import Argued, Sentence, enumeration, sentence
from algorithms.summation import writing
from algorithms.summation.checkers.atoms import FIBONACCI, Defined, Strip
from algorithms.summation.checkers.claims import Claim, Derivation, Evidence, derivation
from algorithms.summation.checkers.edges import Relation, Telescoping
from algorithms.summation.checkers.reduction import Coefficients
from algorithms.summation.checkers.settings import CONVENTIONS
from algorithms.summation.checkers.terms import Expansion
from oreterm import Limits
from oreterm.formulas import build
from oreterm.formulas.nodes import Applied, Constant, Formula, Row, SumOver, Symbol
from oreterm.formulas.printer import to_text
from oreterm.limits import DEFAULT_LIMITS


class _Argument:
    """The sentences of a derivation. It names each sequence when that first occurs."""

    def __init__(self, claim: Claim, checked: Derivation) -> None:
        self.claim, self.checked, self.reducer, self.names = claim, checked, checked.shifts.reducer, claim.names
        self.sequences: dict[Hashable, str] = {FIBONACCI: FIBONACCI}
        self.n, self.k = Symbol(self.names[1]), Symbol(self.names[0])

    def _name(self, sequence: Hashable) -> str:
        return self.sequences.setdefault(
            sequence, f"{'S' if isinstance(sequence, Strip) else 'u'}{len(self.sequences)}"
        )

    def _at(self, name: str, slope: int, shift: int) -> Formula:
        return Applied((build.polynomial((shift, slope), self.names[1]),), name)

    def _from(self, start: int) -> Formula:
        return Row((self.n, build.AT_LEAST, Constant(start)))

    def _applied(self, operator: Coefficients, values: Sequence[Formula]) -> Formula:
        pairs = reversed(list(zip(operator, values, strict=True)))
        return build.add(*(writing.quotient_formula(c, self.names, [value]) for c, value in pairs))

    def _sections(self, name: str, sections: Sequence[Expansion]) -> Iterator[Sentence]:
        for r, (terms, start) in enumerate(sections):
            value = writing.terms_formula(terms, self.names, self._name)
            yield sentence(build.equation(self._at(name, len(sections), r), value), " for ", self._from(start), ".")

    def _relation(self, name: str, relation: Relation) -> Iterator[Sentence]:
        period, context = len(relation.rights), self.reducer.setting.context
        for r, (terms, start) in enumerate(relation.rights):
            images = [context.gen(0), period * context.gen(1) + r, *context.gens()[2:]]
            operator = [c.composed(images) for c in relation.operator]
            left = self._applied(operator, [self._at(name, period, r + i) for i in range(len(operator))])
            right, first = writing.terms_formula(terms, self.names, self._name), -((r - relation.start) // period)
            yield sentence(build.equation(left, right), " for ", self._from(max(start, first)), ".")

    def _telescoping(self, strip: Strip, found: Telescoping) -> Iterator[Sentence]:
        def at(name: str, in_n: int, in_k: int) -> Formula:
            return Applied(
                (build.polynomial((in_n, 1), self.names[1]), build.polynomial((in_k, 1), self.names[0])), name
            )

        inner = [self._name(sequence) for sequence, _ in strip.kernel.atoms]

        def u(t: int) -> list[Formula]:
            return [Applied((build.polynomial((t, 1), self.names[0]),), name) for name in inner]

        left = self._applied(found.operator, [build.mul(at("T", i, 0), *u(0)) for i in range(len(found.operator))])
        yield sentence(build.equation(left, build.add(at("G", 0, 1), build.negative(at("G", 0, 0)))), ", where")
        parts = (
            writing.quotient_formula(c, self.names, [at("T", 0, 0), *u(t)]) for t, c in enumerate(found.certificate)
        )
        yield sentence(build.equation(at("G", 0, 0), build.add(*parts)), ".")
        yield sentence("Summing this over ", self.k, ", and adding the terms at the edges one by one, gives")

    def _strip(self, strip: Strip) -> Iterator[Sentence]:
        name, term = self._name(strip), Applied((self.n, self.k), "T")
        body = build.mul(term, *(Applied((self.k,), self._name(sequence)) for sequence, _ in strip.kernel.atoms))
        limits = (writing.limit_formula(c, self.names[1]) for c in (strip.low, strip.high))
        value = writing.term_formula(strip.kernel._replace(atoms=()), strip.rational, self.names, self._name)
        whole = build.equation(self._at(name, 1, 0), SumOver(body, self.k, *limits))
        yield sentence("Here ", whole, ", with ", build.equation(term, value), ".")
        found = self.reducer.telescopings.get(strip)
        steps = self._telescoping(strip, found) if found else [sentence("Its few terms add up to")]
        yield from (line._replace(depth=1) for line in (*steps, *self._relation(name, self.reducer.relations[strip])))

    def _defined(self, sequence: Defined) -> Iterator[Sentence]:
        name = self._name(sequence)
        yield sentence("The factor ", Applied((), name), " of a summand has")
        steps = [*self._sections(name, self.reducer.inner_sections[sequence]), sentence("That gives")]
        yield from (
            line._replace(depth=1) for line in (*steps, *self._relation(name, self.reducer.relations[sequence]))
        )

    def _conclusion(self, is_identity: bool) -> Iterator[Sentence]:
        annihilator, evaluated, zero = self.checked.annihilator, self.checked.evaluated, "d" if is_identity else "e"
        if not is_identity:
            yield sentence("Let ", self._at("e", 1, 0), " be the left side of the recurrence.")
        left = self._applied(annihilator, [self._at(zero, 1, i) for i in range(len(annihilator))])
        regular = (" for ", self._from(self.checked.start), ", where the leading coefficient is not 0.")
        yield sentence("With these relations all terms cancel in ", build.equation(left, build.ZERO), *regular)
        if evaluated:
            shown = [*evaluated[:2], Row(()), evaluated[-1]] if len(evaluated) > 3 else list(evaluated)
            listed = enumeration(build.DOTS if isinstance(index, Row) else index for index in shown)
            yield sentence(
                "Direct evaluation gives ",
                build.equation(self._at(zero, 1, 0), build.ZERO),
                " at ",
                build.equation(self.n, listed),
                ".",
            )
        yield sentence(
            "So ", build.equation(self._at(zero, 1, 0), build.ZERO), " for all ", self._from(self.claim.start), "."
        )

    def sentences(self, name: str) -> Iterator[Sentence]:
        is_identity = self.claim.operator == (build.ONE,)
        yield from statement(self.claim, name)
        if is_identity:
            yield sentence("Let ", self._at("d", 1, 0), " be the left side minus the right side.")
        yield from self._sections("d" if is_identity else name, self.checked.shifts.sections)
        # An inner factor is named by the sum that has it, so the list grows while it is gone through.
        done = 1
        while done < len(self.sequences):
            sequence, done = list(self.sequences)[done], done + 1
            yield from self._strip(sequence) if isinstance(sequence, Strip) else self._defined(cast(Defined, sequence))
        yield from self._conclusion(is_identity)


def convention_of(binomials: str) -> Iterator[Sentence]:
    """The convention for binomials, unless it is the usual one."""
    if binomials != "symmetric":
        yield sentence(f"For integers with m < 0, binomial(m, k) is {CONVENTIONS[binomials]}.")


def statement(claim: Claim, name: str = "a") -> Iterator[Sentence]:
    """What a claim says, with the convention and the parameters that it depends on."""
    extent = (" for all ", Row((Symbol(claim.letter), build.AT_LEAST, Constant(claim.start))), ".")
    if claim.operator == (build.ONE,):
        yield sentence(build.equation(claim.left, claim.right), *extent)
    else:
        terms = [Applied((build.polynomial((i, 1), claim.letter),), name) for i in range(len(claim.operator))]
        left = build.add(*reversed(list(map(build.mul, claim.operator, terms))))
        value = build.add(claim.left, build.negative(claim.right))
        yield sentence(build.equation(terms[0], value), " satisfies ", build.equation(left, build.ZERO), *extent)
    yield from convention_of(claim.binomials)
    if claim.parameters:
        yield sentence("The values are rational functions of ", enumeration(map(Symbol, claim.parameters)), ".")


@frozen(repr=False)
class FormulaCertificate(Argued):
    """The proof of an identity, or of the recurrence of a formula. It prints as its argument, which checks it anew."""

    claim: Claim
    evidence: Evidence
    limits: Limits = field(default=DEFAULT_LIMITS, eq=False)

    def argument(self, name: str, complete: bool = False) -> Iterator[Sentence]:
        return _Argument(self.claim, derivation(self.claim, self.evidence, self.limits)).sentences(name)

    def __repr__(self) -> str:
        return f"<certificate: {to_text(next(statement(self.claim)).formula)}>"
