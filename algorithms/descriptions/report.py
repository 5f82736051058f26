"""One report on a sequence."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, Literal

from attrs import asdict, evolve, field, frozen

from algorithms.asymptotic.expansion import asymptotics
from algorithms.descriptions.audits import AuditedLine, audit, definition
from algorithms.descriptions.kinds import Kind
from algorithms.descriptions.reading import NoGuessError, SequenceLike, to_sequence
from algorithms.desingularization.contract import completely_desingularize
from algorithms.functions.search import generating_function
from algorithms.inputs import as_text
from algorithms.integrality.certify import certify_integrality
from algorithms.progress import Progress, Reporter, silent
from algorithms.sequences.regularity import as_sequence
from algorithms.solving.closed_forms.search import closed_form
from algorithms.solving.least import least_recurrence
from oreterm import ArgumentError, DomainError, LimitError, Limits, Recurrence
from oreterm.digits import number_text
from oreterm.display import Displayed, stacked, words
from oreterm.formulas.nodes import Words
from oreterm.formulas.printer import to_text
from oreterm.limits import DEFAULT_LIMITS
from oreterm.text.entries import Entry, read_entry
from oreterm.text.term_lists import terms_of_entry

Status = Literal["proved", "guessed", "not found"]
# Each part of a report gets this share of the limit on work, and this share of that on the order of a multiple.
_WORK_SHARE, _ORDER_SHARE = 50, 25
# The highest degree of an algebraic equation that a report looks for.
_MAX_DEGREE = 8
# Up to this order times degree, a multiple may use the whole share of the limit on its order.
_SMALL = 40


@frozen
class Finding:
    """One line of a report.

    status: "guessed" if anything that it rests on is a guess. That no answer exists can be "proved" too.
    value: the result of the function behind the line, or None.
    remarks: what it leaves open, or why nothing was found.
    """

    subject: str
    status: Status
    text: str
    latex: str
    value: Any = None
    remarks: tuple[str, ...] = ()


def _in_words(subject: str, status: Status, text: str, value: Any = None) -> Finding:
    return Finding(subject, status, text, words(text), value)


def _shown(subject: str, value: Any, *remarks: str) -> Finding:
    return Finding(subject, "proved", str(value), value.latex(), value, remarks)


def _recurrence(subject: str, sequence: Recurrence, limits: Limits) -> Finding:
    result = sequence if sequence.least else least_recurrence(sequence, limits=limits)
    return _shown(subject, result, *([] if result.least else ["a lower order is not ruled out"]))


def _desingularized(subject: str, sequence: Recurrence, limits: Limits) -> Finding:
    """The larger the operator is, the less may the order rise."""
    operator = sequence.operator
    rise = limits.order * _SMALL // max(operator.order * operator.degree, _SMALL)
    return _shown(subject, sequence.written(completely_desingularize(operator, limits=evolve(limits, order=rise or 1))))


def _closed_form(subject: str, sequence: Recurrence, limits: Limits) -> Finding:
    if (form := closed_form(sequence, limits=limits)) is None:
        return _in_words(subject, "proved", "there is none in hypergeometric terms")
    return _shown(subject, form)


def _generating_function(subject: str, sequence: Recurrence, limits: Limits) -> Finding:
    result = generating_function(sequence, max_degree=_MAX_DEGREE, limits=limits)
    return _shown(subject, result, *result.notes)


def _growth(subject: str, sequence: Recurrence, limits: Limits) -> Finding:
    """The line has the digits of a constant whose closed form is only a guess. That form comes as a remark."""
    result = asymptotics(sequence, 1, limits=limits)
    (sure, *doubts), guessed = result.text(guesses=False).split("\n"), result.text().split("\n")[0]
    remarks = [doubt.removeprefix("# ") for doubt in doubts]
    remarks += [] if guessed == sure else [f"a guess from these digits: {guessed}"]
    status: Status = "proved" if result.proved else "guessed"
    return Finding(subject, status, sure, result.latex(guesses=False), result, tuple(remarks))


def _integrality(subject: str, sequence: Recurrence, limits: Limits) -> Finding:
    result = certify_integrality(sequence, limits=limits)
    status: Status = "not found" if result.verdict == "undecided" else "proved"
    return _in_words(subject, status, f"{result.verdict}: {result.reason}", result)


_Part = Callable[[str, Recurrence, Limits], Finding]
_PARTS: dict[str, _Part] = {
    "recurrence": _recurrence,
    "desingularized": _desingularized,
    "closed form": _closed_form,
    "generating function": _generating_function,
    "growth": _growth,
    "integrality": _integrality,
}


@frozen(repr=False)
class Description(Displayed):
    """The answer of `describe`. `description["growth"]` is the `Finding` on that subject.

    sequence: the recurrence that all findings rest on. It is None for an entry from which none could be had.
    audit: for an entry of the OEIS, what became of each of its formulas.
    notes: how the input was read.
    """

    sequence: Recurrence | None
    findings: tuple[Finding, ...]
    audit: tuple[AuditedLine, ...] = ()
    notes: tuple[str, ...] = field(default=(), eq=False)

    def __getitem__(self, subject: str) -> Finding:
        for finding in self.findings:
            if finding.subject == subject:
                return finding
        raise DomainError(f"the subjects of a report are: {', '.join(_PARTS)}")

    def __iter__(self) -> Iterator[Finding]:
        return iter(self.findings)

    def _audit_lines(self) -> Iterator[str]:
        for line in self.audit:
            yield from (f"{line.label}: {line.text}", f"    {line.reason}")

    def __repr__(self) -> str:
        lines = []
        for finding in self.findings:
            lines += [f"{finding.subject} ({finding.status}): {finding.text}", *(f"    {r}" for r in finding.remarks)]
        # The printer escapes whatever in a user's text could forge a line.
        return "\n".join(to_text(Words(line)) for line in (*lines, *self.notes, *self._audit_lines()))

    def latex(self) -> str:
        """LaTeX, without dollar signs."""
        lines = []
        for finding in self.findings:
            lines.append(words(f"{finding.subject} ({finding.status}): ") + finding.latex)
            lines += [r"\quad " + words(remark) for remark in finding.remarks]
        return stacked(*lines, *map(words, (*self.notes, *self._audit_lines())))

    def to_json(self) -> dict[str, Any]:
        """The report in the types of JSON."""
        findings = [asdict(finding, filter=lambda a, _: a.name != "value") for finding in self.findings]
        return {
            "findings": [finding | {"remarks": list(finding["remarks"])} for finding in findings],
            "audit": [asdict(line, filter=lambda a, _: a.name != "sequence") for line in self.audit],
            "scope": list(self.notes),
        }


def _finding(subject: str, sequence: Recurrence, limits: Limits) -> Finding:
    try:
        found = _PARTS[subject](subject, sequence, limits)
    except LimitError:
        return _in_words(subject, "not found", "it takes more work than a report allows; ask for it alone")
    except DomainError as error:
        return _in_words(subject, "not found", str(error))
    is_guessed = sequence.confirmations is not None and found.status == "proved"
    return evolve(found, status="guessed") if is_guessed else found


def _bounded(limits: Limits) -> Limits:
    return evolve(limits, work=limits.work // _WORK_SHARE or 1, order=limits.order // _ORDER_SHARE or 1)


def report_on(given: Recurrence, limits: Limits, progress: Reporter) -> Description:
    """The parts after the first use the least recurrence, which keeps the formula that it may have come from."""
    sequence, findings = as_sequence(given, limits), list[Finding]()
    for subject in _PARTS:
        progress(Progress(subject, len(findings), len(_PARTS)))
        findings.append(_finding(subject, sequence, _bounded(limits)))
        if subject == "recurrence" and findings[0].value is not None:
            sequence = evolve(findings[0].value, source=given.source)
    unused = [f"not used: {remark}" for remark in given.remarks]
    return Description(sequence, tuple(findings), notes=(*given.scope, *unused))


def _sequence_of_entry(entry: Entry, lines: tuple[AuditedLine, ...], limits: Limits) -> Recurrence:
    """Only its name defines an entry. A line that fits its terms is no more than a guess."""
    terms, offset = terms_of_entry(entry)
    if (defined := definition(entry, lines)) is not None:
        return evolve(defined, notes=["the sequence is that which the name of the entry defines"])
    try:
        return to_sequence(terms, offset, limits=limits)
    except NoGuessError:
        for line in lines:
            if line.sequence is None or line.sequence.offset != (offset or 0):
                continue
            if (spare := len(terms) - line.sequence.operator.order) > 0:
                note = f"a guess: {line.label} agrees with the terms, but is not proved to be the sequence"
                return evolve(line.sequence, confirmations=spare, notes=[note])
        raise


def report_on_entry(entry: Entry, offset: int | None, limits: Limits, progress: Reporter) -> Description:
    """The formulas are tested even if no recurrence can be had."""
    if None not in (offset, entry.offset) and offset != entry.offset:
        raise DomainError(f"the entry starts at {number_text(entry.offset or 0)}, and not at the offset")
    entry = entry if offset is None else entry._replace(offset=offset)
    lines = audit(entry, _bounded(limits), progress)
    try:
        return evolve(report_on(_sequence_of_entry(entry, lines, limits), limits, progress), audit=lines)
    except DomainError as error:
        return Description(None, (_in_words("recurrence", "not found", str(error)),), lines)


def describe(
    sequence: SequenceLike,
    offset: int | None = None,
    *,
    read_as: Kind | None = None,
    limits: Limits = DEFAULT_LIMITS,
    progress: Reporter = silent,
) -> Description:
    """All that the library can say of a sequence, which is read as by `to_sequence`. An entry's formulas are tested.

    Each part gets a share of the limits, and is "not found" if it needs more.

    >>> describe("Sum_{k=0..n} binomial(n,k)^2")["closed form"].text
    'a(n) = binomial(2*n, n) for n >= 0'
    >>> describe([1, 2, 4, 8, 16, 32, 64])["integrality"].status
    'guessed'
    """
    if offset is not None and type(offset) is not int:
        raise ArgumentError(f"an offset is an int, not {type(offset).__name__}")
    if isinstance(sequence, str | bytes | Path):
        sequence = as_text(sequence, limits)
        limits.check("text", len(sequence), "the length of the text")
        if read_as is None and (entry := read_entry(sequence)):
            return report_on_entry(entry, offset, limits, progress)
    return report_on(to_sequence(sequence, offset, read_as=read_as, limits=limits), limits, progress)
