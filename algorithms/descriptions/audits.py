"""The formulas of an entry of the OEIS, held against its terms and against each other.

A line counts only if it names its subject, as `a(n)` or by a label such as `G.f.`. Any other line may speak of
another sequence, and must not be called refuted.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import Literal

from attrs import evolve, frozen

from algorithms.descriptions.contexts import dependent, has_other_words, is_definition
from algorithms.descriptions.kinds import SERIES_LABEL
from algorithms.generating.expansion import from_generating_function
from algorithms.inputs import integer_recurrence
from algorithms.progress import Progress, Reporter, silent
from algorithms.sequences.equality import first_difference
from algorithms.sequences.regularity import as_sequence
from algorithms.summation.sequences import Values, formula_claim, recurrence_of
from oreterm import DomainError, Limits, OretermError, ParseError, Recurrence, parse_recurrence
from oreterm.digits import number_text
from oreterm.rings import Number
from oreterm.text.entries import Entry
from oreterm.text.formulas.reader import FormulaText, read_formula
from oreterm.text.term_lists import terms_of_entry

# So many first terms choose among the roots of an equation for a generating function.
_CHOOSING = 4
_CONJECTURAL = re.compile(r"(?i)conjectur|empirical|apparent|appears|seems")


@frozen
class AuditedLine:
    """What became of one line.

    number: its place among the formulas, from 1 on. The name of the entry has the number 0.
    verdict: "equal" if it agrees with the terms and is also proved to give the same sequence as an earlier line.
    index: for "refuted", the first index at which it fails.
    other: for "equal", the number of that earlier line.
    sequence: the sequence that it defines, if it agrees and a recurrence for it is proved.
    """

    number: int
    text: str
    verdict: Literal["agrees", "equal", "refuted", "not read"]
    reason: str
    index: int | None = None
    other: int | None = None
    sequence: Recurrence | None = None

    @property
    def label(self) -> str:
        return _label(self.number)


@frozen
class _Comparison:
    """The indices that were compared, those at which a line fails, and its sequences, one for each of its sides."""

    indices: range
    failures: Sequence[int]
    sequences: Sequence[Recurrence] = ()


def _label(number: int) -> str:
    return f"line {number}" if number else "the name"


def _differing(values: Sequence[Number], first: int, terms: dict[int, Number]) -> list[int]:
    return [n for n, value in enumerate(values, first) if terms.get(n, value) != value]


def _of_series(line: str, terms: dict[int, Number], limits: Limits) -> _Comparison:
    offset = min(terms)
    try:
        sequence = from_generating_function(line, None, offset, limits=limits)
    except DomainError:
        sequence = None
    if sequence is None or _differing(sequence.terms(1), sequence.offset, terms):
        # An equation may have several roots, and the terms say which is meant.
        try:
            sequence = from_generating_function(line, list(terms.values())[:_CHOOSING], offset, limits=limits)
        except DomainError:
            if sequence is None:
                raise
    failures = _differing(sequence.terms(len(terms), limits=limits), sequence.offset, terms)
    return _Comparison(range(offset, max(terms) + 1), failures, [sequence])


def _of_recurrence(line: Recurrence, terms: dict[int, Number], limits: Limits) -> _Comparison:
    indices = range(max(min(terms), line.start or min(terms)), max(terms) + 1)
    if len(indices) <= line.left.order:
        raise DomainError("the entry has too few terms to test it")
    failures, sequences = line.failures(terms, limits=limits), []
    with suppress(DomainError):
        sequences += [] if failures else [as_sequence(line.with_values(terms, limits=limits), limits)]
    return _Comparison(indices, failures, sequences)


def _of_formula(read: FormulaText, terms: dict[int, Number], limits: Limits) -> _Comparison:
    """Each side is evaluated plainly, so that a line is tested even where no recurrence can be proved for it."""
    if read.parameters:
        raise ParseError(f"{read.parameters[0]} has no value")
    offset = min([*terms, *(index for index, _ in read.values)])
    failures, sequences = set[int](), []
    for side in (read._replace(sides=(side,)) for side in read.sides):
        values = Values(formula_claim(side, offset, "symmetric"), side.values, limits)
        indices = range(max(values.offset, min(terms)), max(terms) + 1)
        failures.update(_differing(values.first(max(indices.stop - values.offset, 0)), values.offset, terms))
        if failures and any(values.convention_notes()):
            raise DomainError("its values depend on the convention for negative binomials")
        with suppress(OretermError):
            sequences += [] if failures else [recurrence_of(side, offset, "symmetric", False, limits, silent)]
    if not indices:
        raise DomainError("the entry has no term in its range")
    return _Comparison(indices, sorted(failures), sequences if len(sequences) == len(read.sides) else ())


def _compared(line: str, terms: dict[int, Number], limits: Limits) -> _Comparison:
    if "~" in line:
        raise ParseError("an asymptotic formula cannot be tested on terms")
    if SERIES_LABEL.search(line):
        return _of_series(line, terms, limits)
    try:
        formula = read_formula(line, limits)
    except ParseError as error:
        try:
            recurrence = integer_recurrence(parse_recurrence(line, limits=limits), limits)
        except ParseError as other:
            raise max(error, other, key=lambda fault: fault.position or 0) from None
        if (recurrence.name, recurrence.letter) == ("a", "n"):
            return _of_recurrence(recurrence, terms, limits)
    else:
        if (formula.name, formula.letter) == ("a", "n"):
            # A letter such as F or C may have a meaning of its own in the entry.
            found = _of_formula(formula, terms, limits)
            if found.failures and formula.notes:
                raise DomainError(f"it fits only if it is read in another way; here, {formula.notes[0]}")
            return found
    raise ParseError("it does not say what a(n) is")


def _refuted(number: int, text: str, found: _Comparison) -> AuditedLine:
    first, last = found.failures[0], found.failures[-1]
    is_late = 2 * (last - found.indices.start) < len(found.indices)
    later = f"; it agrees with the terms after n = {number_text(last)}" if is_late else ""
    return AuditedLine(number, text, "refuted", f"refuted at n = {number_text(first)}{later}", first)


def _against_others(line: AuditedLine, earlier: Sequence[AuditedLine], limits: Limits) -> AuditedLine:
    """Two lines can agree on all terms of the entry, and differ later. It is then open which of them is right."""
    for other in (other for other in earlier if other.verdict == "agrees"):
        if line.sequence is None or other.sequence is None:
            continue
        with suppress(OretermError):
            if (index := first_difference(line.sequence, other.sequence, limits=limits)) is None:
                reason = f"{line.reason}, and is proved equal to {other.label}"
                return evolve(line, verdict="equal", reason=reason, other=other.number)
            line = evolve(line, reason=f"{line.reason}, but differs from {other.label} at n = {number_text(index)}")
    return line


def _audited(number: int, text: str, terms: dict[int, Number], limits: Limits) -> AuditedLine:
    try:
        found = _compared(text, terms, limits)
        if found.failures:
            return _refuted(number, text, found)
        for one, other in pairwise(found.sequences):
            if (index := first_difference(one, other, limits=limits)) is not None:
                reason = f"refuted at n = {number_text(index)}, where its own sides differ"
                return AuditedLine(number, text, "refuted", reason, index)
    except OretermError as error:
        return AuditedLine(number, text, "not read", f"not read: {error}")
    sequence = next(iter(found.sequences), None)
    return AuditedLine(number, text, "agrees", f"agrees with {len(found.indices)} terms", sequence=sequence)


def _of_name(name: str, terms: dict[int, Number], limits: Limits) -> Iterator[AuditedLine]:
    """The name, if it is a formula that fits, perhaps after words such as "Powers of 2:"."""
    for text in (name, name.partition(": ")[2]):
        if (line := _audited(0, text, terms, limits)).verdict == "agrees":
            yield line
            return


def audit(entry: Entry, limits: Limits, progress: Reporter) -> tuple[AuditedLine, ...]:
    """Each line of the formulas, after the name if that is one."""
    values, offset = terms_of_entry(entry)
    if offset is None and entry.formulas:
        raise DomainError("the formulas of an entry cannot be tested without its offset")
    terms = dict(enumerate(values, offset or 0))
    lines = list(_of_name(entry.name, terms, limits))
    for number, (text, is_dependent) in enumerate(zip(entry.formulas, dependent(entry.formulas), strict=True), 1):
        progress(Progress("formulas of the entry", number - 1, len(entry.formulas)))
        line = _audited(number, text, terms, limits)
        if line.verdict == "refuted" and (is_dependent or has_other_words(text)):
            reason = f"not read: words beside it may change its meaning; alone, the formula is {line.reason}"
            line = AuditedLine(number, text, "not read", reason)
        lines.append(_against_others(line, lines, limits))
    return tuple(lines)


def definition(entry: Entry, lines: Sequence[AuditedLine]) -> Recurrence | None:
    """The sequence that the name defines from the offset on. A recurrence there takes its values from the terms."""
    if not is_definition(entry.name) or _CONJECTURAL.search(entry.name):
        return None
    named = (line.sequence for line in lines if not line.number and line.text == entry.name)
    return next((found for found in named if found is not None and found.offset == (entry.offset or 0)), None)
