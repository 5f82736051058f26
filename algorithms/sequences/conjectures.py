"""Whether a known sequence satisfies a conjectured recurrence, which needs no values of its own.

Past every singular index, the conjecture and a few terms of the sequence define a second sequence. The conjecture
holds from there on exactly if the two are equal. The earlier indices are tried one by one.
"""

from itertools import count
from typing import Literal

from attrs import evolve, frozen

from algorithms.inputs import RecurrenceLike, integer_recurrence
from algorithms.sequences.equality import first_difference
from algorithms.sequences.regularity import as_sequence, determined_after, past_leading_roots, reversible_from
from oreterm import Limits, Recurrence
from oreterm.digits import number_text
from oreterm.display import Displayed, words
from oreterm.limits import DEFAULT_LIMITS

# So many failures are printed.
_SHOWN = 10


@frozen(repr=False)
class RecurrenceCheck(Displayed):
    """The answer of `check_recurrence`. It counts n as the text of the conjecture does.

    holds_from: the least n from which the conjecture is proved; None if it fails past every singular index.
    failures: the n at which it fails. These are all, unless `holds_from` is None.
    of_a_guess: whether the sequence was itself only guessed.
    """

    holds_from: int | None
    failures: tuple[int, ...]
    of_a_guess: bool = False

    @property
    def verdict(self) -> Literal["proved", "late", "refuted"]:
        """It is "late" if it is proved with finitely many exceptions."""
        return "refuted" if self.holds_from is None else "late" if self.failures else "proved"

    def __bool__(self) -> bool:
        return self.verdict == "proved"

    def __repr__(self) -> str:
        parts = ["refuted" if self.holds_from is None else f"proved for n >= {number_text(self.holds_from)}"]
        if self.failures:
            shown = ", ".join(map(number_text, self.failures[:_SHOWN]))
            parts.append(f"it fails at n = {shown}{', ...' if len(self.failures) > _SHOWN else ''}")
        if self.of_a_guess:
            parts.append("the sequence itself is a guess")
        return "; ".join(parts)

    def latex(self) -> str:
        """LaTeX, without dollar signs."""
        return words(repr(self).replace("for n >=", "from n ="))


def _first_index(line: Recurrence, sequence: Recurrence) -> int:
    """The first term of the sequence that the line speaks of, by its values or by its range."""
    if not line.initial_values:
        return sequence.offset
    return max(sequence.offset, line.offset if line.start is None else min(line.offset, line.start))


def check_recurrence(
    conjecture: RecurrenceLike, sequence: RecurrenceLike, *, limits: Limits = DEFAULT_LIMITS
) -> RecurrenceCheck:
    """Prove or refute a recurrence for a sequence, wherever it is claimed and the sequence has all its terms.

    Values that the conjecture states must be those of the sequence. Any before its offset are put in front of it.

    >>> powers = "a(n) = 2*a(n-1), n >= 2, a(0) = 1, a(1) = 1"
    >>> check_recurrence("a(n) = a(n-1) + 2*a(n-2)", powers)
    proved for n >= 3; it fails at n = 2
    """
    line, a = integer_recurrence(conjecture, limits), as_sequence(sequence, limits)
    offset, r, given = _first_index(line, a), line.left.order, dict(line.initial_values)
    earliest = next(index for index in count(offset, -1) if index - 1 not in given)
    anchored = evolve(line, initial_values={earliest: 0})
    start = past_leading_roots(line.left, max(anchored.holds_from, reversible_from(a), determined_after(a), *given))
    values = dict(enumerate(a.terms_from(start, r + 1, limits=limits), start))
    index = first_difference(a, evolve(line, initial_values=values, start=start + 1), limits=limits)
    terms = a.terms_from(offset, max((start + r if index is None else index) + 1 - offset, 0), limits=limits)
    failures = line.failures(terms, offset)
    first = max([anchored.first - line.shift, *(n + 1 for n in failures)])
    return RecurrenceCheck(first if index is None else None, failures, a.confirmations is not None)
