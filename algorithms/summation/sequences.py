"""From the formula of a sequence to its recurrence."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from attrs import evolve

from algorithms.guessing.recurrences import guess_recurrence
from algorithms.progress import Progress, Reporter, silent
from algorithms.sequences.regularity import determined_after, holds_from, proved_recurrence, with_needed_values
from algorithms.solving.least import lowest_found, usual_terms
from algorithms.summation import writing
from algorithms.summation.certificates import FormulaCertificate
from algorithms.summation.checkers.claims import Claim, as_operator, derivation
from algorithms.summation.checkers.evaluation import Evaluator
from algorithms.summation.checkers.reduction import Coefficients, Reducer, Shifts
from algorithms.summation.checkers.settings import CONVENTIONS, BeyondProofError, Convention, PoleError
from algorithms.summation.checkers.terms import past_roots_in_n
from algorithms.summation.search import Search, evidence_for
from oreterm import (
    QQ,
    ArgumentError,
    DomainError,
    LimitError,
    Limits,
    Operator,
    ParseError,
    Recurrence,
    parse_recurrence,
    shift_algebra,
)
from oreterm.digits import number_text
from oreterm.equations.scalars import past_roots
from oreterm.formulas import build
from oreterm.formulas.nodes import Symbol
from oreterm.formulas.printer import to_text
from oreterm.formulas.symbols import replaced
from oreterm.limits import DEFAULT_LIMITS
from oreterm.operators import over_integers
from oreterm.text.formulas.reader import FormulaText, read_formula, read_plain_formula

# So many values are computed before any proof is sought, which shows most poles and most effects of a convention.
_GLANCE = 10
# The numbers of terms from which a guess is tried, how many equations must confirm it, and the most work for it.
_GUESSED_FROM = (30, 45, 70, 100, 150, 220, 320)
_SPARE = 8
_WORK = 10**12
# Up to this order times degree, it is also decided whether the order is least, which beyond it takes seconds.
_LEAST_PROVED_UP_TO = 100


def first_index(text: FormulaText, offset: int | None) -> int:
    """The first index of the formula: that of its range, or the one after the stated values, or the offset, or 0."""
    if offset is not None and type(offset) is not int:
        raise ArgumentError(f"an offset is an int, not {type(offset).__name__}")
    after_values = text.values[-1][0] + 1 if text.values and text.start is None else None
    return max((index for index in (text.start, after_values, offset) if index is not None), default=0)


class Values:
    """The sequence of a claim's formula by plain evaluation, after the values that its text states."""

    def __init__(self, claim: Claim, stated: Sequence[tuple[int, Any]], limits: Limits) -> None:
        self.claim, self.formula, self.names = claim, claim.difference(limits), claim.names
        self.evaluator = Evaluator(claim.setting(limits))
        self._known = [value for index, value in stated if index < claim.start]
        self.offset = claim.start - len(self._known)
        if [index for index, _ in stated[: len(self._known)]] != list(range(self.offset, claim.start)):
            raise DomainError("the first values must lead without a gap up to the range of the formula")
        for index, value in stated[len(self._known) :]:
            if self.first(index + 1 - self.offset)[-1] != value:
                raise DomainError(f"the formula contradicts the value at {claim.letter} = {number_text(index)}")

    def first(self, count: int) -> list[Any]:
        """So many terms, from the offset on."""
        indices = range(self.offset + len(self._known), max(self.offset + count, self.offset + len(self._known)))
        found = self.evaluator.values(self.formula, self.claim.letter, indices)
        self._known += [writing.public_value(x, self.names) for x in found]
        return self._known[:count]

    @property
    def is_cheap(self) -> bool:
        """Whether the values so far have taken less than about a second. More are then tried where that may help."""
        return self.evaluator.work < _WORK // 5

    def convention_notes(self) -> Iterator[str]:
        """Where another convention could give another sequence, as far as the values are known."""
        yield from self.evaluator.choices
        claim, limits = self.claim, self.evaluator.limits
        known = self._known[claim.start - self.offset :] if self.evaluator.has_met_negative_top else []
        for other in (name for name in CONVENTIONS if known and name != claim.binomials):
            values = Values(evolve(claim, binomials=other), (), limits)
            for count, value in enumerate(known, 1):
                with suppress(DomainError):
                    if values.first(count)[-1] == value:
                        continue
                place = f"{claim.letter} = {number_text(claim.start + count - 1)}"
                yield f"the value at {place} depends on the convention for negative binomials: {other!r} gives another"
                break

    def locate_pole(self) -> None:
        """Raise the error that names the indices of a pole, if one lies within reach."""
        with suppress(LimitError):
            while self.is_cheap:
                self.first(len(self._known) + 1)


def annihilated(values: Values, search: Search) -> tuple[Coefficients, int]:
    """An operator, and an index from which it annihilates the formula."""
    values.first(_GLANCE)
    try:
        operator, start = search.annihilator(
            Shifts(values.formula, values.claim.letter, Reducer(search.setting, search))
        )
    except PoleError as error:
        values.locate_pole()
        raise PoleError(f"the formula has no value for infinitely many {values.claim.letter}: {error}") from None
    return operator, max(start, values.claim.start)


def public_operator(operator: Coefficients, names: Sequence[str]) -> Operator:
    """Without parameters it is over Z."""
    ring = writing.ring_of(names[3:]).fraction_field
    result = shift_algebra(ring, names[1], "S" + names[1])(
        [writing.public_polynomial(c, names, 1, ring) for c in operator]
    )
    return over_integers(result).normalized() if ring == QQ else result


def _proved(values: Values, limits: Limits, progress: Reporter) -> Recurrence:
    coefficients, start = annihilated(values, Search(values.evaluator.setting, progress))
    if values.claim.parameters:
        operator = public_operator(coefficients, values.names)
        end = past_roots(operator.algebra, start, operator.leading_coefficient) + max(operator.order, 1)
        terms = values.first(end - values.offset)
        result = with_needed_values(operator, terms, values.offset, holds_from(operator, terms, values.offset))
        return evolve(
            result, notes=["the values are rational functions of the parameters, and are not checked at their poles"]
        )
    operator = public_operator(coefficients, ("k", "n", "i"))
    progress(Progress("least recurrence", 0))
    first = proved_recurrence(operator, start, values.offset, values.first, limits)
    return lowest_found(first, usual_terms(operator), limits, _LEAST_PROVED_UP_TO)


def _guessed(values: Values, cause: BeyondProofError, limits: Limits, progress: Reporter) -> Recurrence:
    reached = 0
    for count in () if values.claim.parameters else _GUESSED_FROM:
        while reached < count and values.evaluator.work < _WORK:
            progress(Progress("terms for a guess", reached, count))
            reached = len(values.first(reached + 1))
        if guess := guess_recurrence(values.first(reached), values.offset, spare=_SPARE, limits=limits):
            return evolve(guess, notes=(*guess.notes, f"there is no proof, since {cause}"))
        if reached < count:
            break
    raise BeyondProofError(
        f"{cause}, so there is no proof" + (f"; and {reached} terms support no guess" if reached else "")
    )


def formula_claim(text: FormulaText, offset: int | None, binomials: Convention) -> Claim:
    """The claim that the one formula of a text is 0, from which the other claims about it are made."""
    if len(text.sides) > 1:
        raise ParseError("the text has several formulas; give one, or use prove_identity to compare them")
    if offset is not None and text.values and text.values[0][0] < offset:
        raise DomainError(f"the text states a value before the offset {number_text(offset)}")
    return Claim(text.sides[0], build.ZERO, (build.ONE,), text.letter, first_index(text, offset), binomials)


def from_formula(
    text: str | bytes,
    offset: int | None = None,
    *,
    binomials: Convention = "symmetric",
    guess: bool = True,
    limits: Limits = DEFAULT_LIMITS,
    progress: Reporter = silent,
) -> Recurrence:
    """A proved recurrence of the least order that is found, with its values, for a formula with sums and products.

    The sequence starts at `offset`, by default 0. `binomials` names the convention for negative integers on top.
    Sums that are nested in other ways than docs/sums.md lists get a guess that is called one, unless `guess` is False.

    >>> from_formula("a(n) = Sum_{k=0..n} binomial(n,k)^3")
    n^2*a(n) = (7*n^2 - 7*n + 2)*a(n-1) + (8*n^2 - 16*n + 8)*a(n-2), a(0) = 1, a(1) = 2
    """
    return recurrence_of(read_formula(text, limits), offset, binomials, guess, limits, progress)


def recurrence_of(
    read: FormulaText, offset: int | None, binomials: Convention, guess: bool, limits: Limits, progress: Reporter
) -> Recurrence:
    """`from_formula`, for a text that has been read."""
    values = Values(formula_claim(read, offset, binomials), read.values, limits)
    try:
        result = _proved(values, limits, progress)
    except BeyondProofError as cause:
        if not guess:
            raise
        result = _guessed(values, cause, limits, progress)
    later = [] if offset in (None, values.offset) else [f"the text starts the sequence at {number_text(values.offset)}"]
    notes = (*result.notes, *later, *read.notes, *values.convention_notes())
    in_letter = replaced(read.sides[0], {read.letter: Symbol(result.letter)})
    source = (to_text(in_letter), binomials, values.claim.start) if result.confirmations is None else None
    return evolve(result, name=read.name or "a", notes=notes, ignored=read.ignored, source=source)


def source_claim(recurrence: Recurrence, limits: Limits) -> Claim | None:
    """The claim that a recurrence annihilates the formula that it was proved from, if there is one."""
    if recurrence.source is None:
        return None
    (text, binomials, start), operator = recurrence.source, recurrence.operator
    coefficients = tuple(c.formula() for c in operator.coefficients)
    first = max(start, recurrence.holds_from)
    return Claim(read_plain_formula(text, limits), build.ZERO, coefficients, recurrence.letter, first, binomials)


def formula_certificate(
    recurrence: Recurrence, *, limits: Limits = DEFAULT_LIMITS, progress: Reporter = silent
) -> FormulaCertificate:
    """The proof of a result of `from_formula`, which can be printed, stored and checked.

    >>> formula_certificate(from_formula("Sum_{k=0..n} binomial(n,k)"))
    <certificate: a(n) = sum(binomial(n, k), k = 0..n) satisfies a(n + 1) - 2*a(n) = 0 for all n >= 0.>
    """
    if not isinstance(recurrence, Recurrence) or (claim := source_claim(recurrence, limits)) is None:
        raise ArgumentError("expected a recurrence that from_formula has proved")
    certificate = FormulaCertificate(claim, evidence_for(claim, limits, progress), limits)
    derivation(claim, certificate.evidence, limits)
    return certificate


def starts_with_formula(claim: Claim, text: str, limits: Limits) -> bool:
    """Whether the terms of a recurrence before the start of a claim are values of its formula too."""
    recurrence = parse_recurrence(text, writing.ring_of(claim.parameters), limits=limits)
    count = max(claim.start - recurrence.offset, 0)
    with suppress(DomainError):
        values = Values(evolve(claim, start=recurrence.offset), (), limits)
        return list(recurrence.terms(count, limits=limits)) == values.first(count)
    return False


def is_recurrence_of(claim: Claim, text: str, limits: Limits) -> bool:
    """Whether a recurrence defines the sequence of a proved claim, from where that starts."""
    recurrence = parse_recurrence(text, writing.ring_of(claim.parameters), limits=limits)
    setting, names = claim.setting(limits), claim.names
    own = as_operator(tuple(c.formula() for c in recurrence.operator.coefficients), names, setting)
    proved = as_operator(claim.operator, names, setting)
    if len(own) != len(proved) or any(a * proved[-1] != b * own[-1] for a, b in zip(own, proved, strict=True)):
        return False
    first = max(claim.start, recurrence.offset)
    count = max(determined_after(recurrence), first + recurrence.operator.order + 1) - first
    count = max(count, past_roots_in_n(proved[-1].numerator) + len(proved) - first)
    return list(recurrence.terms_from(first, count, limits=limits)) == Values(
        evolve(claim, start=first), (), limits
    ).first(count)
