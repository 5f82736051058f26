"""Whether two formulas are equal."""

from contextlib import suppress
from typing import Literal

from attrs import evolve, field, frozen

from algorithms.arguments import Sentence, as_latex, sentence, text_lines
from algorithms.progress import Reporter, silent
from algorithms.summation.certificates import FormulaCertificate
from algorithms.summation.checkers.claims import Claim, derivation
from algorithms.summation.checkers.settings import BeyondProofError, Convention, PoleError
from algorithms.summation.checkers.terms import past_roots_in_n
from algorithms.summation.search import Search, evidence_of
from algorithms.summation.sequences import Values, annihilated, first_index
from oreterm import DomainError, LimitError, Limits, ParseError
from oreterm.digits import number_text
from oreterm.display import Displayed
from oreterm.equations.notation import scalar_text
from oreterm.formulas import build
from oreterm.limits import DEFAULT_LIMITS
from oreterm.text.formulas.reader import read_formula

# Where there is no proof, the sides are compared at up to so many indices.
_COMPARED = 64


@frozen(repr=False)
class Identity(Displayed):
    """The answer of `prove_identity`. It is true in a condition if the identity is proved.

    verdict: "late" if it is proved but for finitely many first indices, and "undecided" if no proof is within reach.
    claim: the two sides, and the index from which they were said to be equal.
    failures: the indices at which they differ. These are all of them, unless it is refuted.
    certificate: the proof, from `holds_from` on.
    """

    verdict: Literal["proved", "late", "refuted", "undecided"]
    reason: str
    claim: Claim
    failures: tuple[int, ...] = ()
    certificate: FormulaCertificate | None = None
    notes: tuple[str, ...] = field(default=(), eq=False)
    ignored: tuple[str, ...] = field(default=(), eq=False)

    @property
    def holds_from(self) -> int | None:
        """The least index from which the identity is proved."""
        return self.certificate.claim.start if self.certificate else None

    def __bool__(self) -> bool:
        return self.verdict == "proved"

    def __repr__(self) -> str:
        return f"{self.verdict}: {self.reason}"

    def _sentences(self) -> list[Sentence]:
        proof = self.certificate.argument("a") if self.certificate else ()
        return [sentence(repr(self)), *proof, *map(sentence, self.notes)]

    def __str__(self) -> str:
        return "\n".join(text_lines(self._sentences()))

    def latex(self) -> str:
        """LaTeX, without dollar signs."""
        return as_latex(self._sentences())


def failure(claim: Claim, n: int, limits: Limits) -> str:
    """In words, how the sides differ at an index."""
    place = f"at {claim.letter} = {number_text(n)}"
    with suppress(DomainError):
        sides = (evolve(claim, left=side, right=build.ZERO, start=n) for side in (claim.left, claim.right))
        left, right = (scalar_text(Values(side, (), limits).first(1)[0]) for side in sides)
        return f"{place} the left side is {left}, and the right side {right}"
    return f"the sides differ {place}"


def failures_before(values: Values, end: int) -> tuple[int, ...]:
    """The indices at which the two sides differ."""
    return tuple(n for n, value in enumerate(values.first(end - values.offset), values.offset) if value)


def _decided(values: Values, limits: Limits, progress: Reporter) -> Identity:
    """Past the roots of its first and last coefficients, the difference is 0 for ever or never for long."""
    claim, search = values.claim, Search(values.evaluator.setting, progress)
    operator, start = annihilated(values, search)
    ends = (next(filter(None, operator)), operator[-1])
    tail = max(start, *(past_roots_in_n(c.numerator) for c in ends)) + len(operator) - 1
    failures = failures_before(values, tail + len(operator) - 1)
    if failures and failures[-1] >= tail:
        return Identity("refuted", failure(claim, failures[0], limits), claim, failures)
    proved = evolve(claim, start=max([claim.start, *(n + 1 for n in failures)]))
    certificate = FormulaCertificate(proved, evidence_of(search, claim.names), limits)
    derivation(proved, certificate.evidence, limits)
    reason = f"it holds for all {claim.letter} >= {number_text(proved.start)}"
    if failures:
        return Identity("late", f"{reason}, but {failure(claim, failures[-1], limits)}", claim, failures, certificate)
    return Identity("proved", reason, claim, (), certificate)


def _without_proof(values: Values, cause: DomainError | LimitError, limits: Limits) -> Identity:
    claim = values.claim
    count = 1
    while not (failures := failures_before(values, values.offset + count)) and count < _COMPARED and values.is_cheap:
        count += 1
    if failures:
        reason = f"{failure(claim, failures[0], limits)}; whether it holds for large {claim.letter} is not decided"
        return Identity("refuted", reason, claim, failures)
    if not isinstance(cause, BeyondProofError):
        raise cause
    return Identity("undecided", f"the first {count} values agree, but {cause}", claim)


def prove_identity(
    text: str | bytes,
    offset: int | None = None,
    *,
    variable: str | None = None,
    binomials: Convention = "symmetric",
    limits: Limits = DEFAULT_LIMITS,
    progress: Reporter = silent,
) -> Identity:
    """Prove or refute that two formulas are equal for each n from `offset` on. Print the result for its proof.

    The sides are read as by `from_formula`. `variable` names the index, if that is not n or the only free letter.

    >>> prove_identity("Sum_{k=0..n} binomial(n,k)^2 = binomial(2*n,n)")
    proved: it holds for all n >= 0
    >>> prove_identity("Sum_{k=0..n} (-1)^k*binomial(n,k) = 0")
    late: it holds for all n >= 1, but at n = 0 the left side is 1, and the right side 0
    """
    read = read_formula(text, limits, [] if variable is None else [variable], is_identity=True)
    if len(read.sides) != 2 or read.values:
        raise ParseError("an identity has two formulas, with = between them, and no first values")
    left, right = read.sides
    values = Values(Claim(left, right, (build.ONE,), read.letter, first_index(read, offset), binomials), (), limits)
    try:
        result = _decided(values, limits, progress)
    except PoleError:
        raise
    except (DomainError, LimitError) as cause:
        result = _without_proof(values, cause, limits)
    return evolve(result, notes=(*read.notes, *values.convention_notes()), ignored=read.ignored)
