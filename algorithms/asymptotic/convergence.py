"""Limits of a sequence, of a series and of a quotient, read off the leading parts.

A sum of distinct oscillations ω^n·exp(i·Σ c_e·n^e)·n^(iτ) with constants that are not 0 has no limit. So a sequence
converges only if its leading parts tend to 0, or are one constant.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import Literal, TypeAlias

from attrs import frozen

from algorithms.asymptotic.expansion import asymptotics
from algorithms.asymptotic.forms.numbers import is_real, sign
from algorithms.asymptotic.forms.products import ClosedConstant
from algorithms.asymptotic.forms.recognition import recognized
from algorithms.asymptotic.parts import Part
from algorithms.asymptotic.proof.sizes import first_difference
from algorithms.asymptotic.results import Expansion
from algorithms.common.algebraic_numbers import compare_real_parts
from algorithms.common.balls import Ball, bits_for, from_ball, precision, to_ball
from algorithms.inputs import RecurrenceLike, check_sizes
from algorithms.sequences.combinations import partial_sums
from oreterm import DomainError, Limits
from oreterm.display import Printed
from oreterm.formulas import build
from oreterm.formulas.nodes import Formula, Named, Row, Words
from oreterm.limits import DEFAULT_LIMITS

Verdict: TypeAlias = Literal["finite", "infinity", "-infinity", "divergent", "undecided"]

_ONE = Part(Ball(1), Fraction(0), 1, (), 0, 0, 1, ((1,),), ClosedConstant(()))
_INFINITY = Named("infinity", r"\infty", "oo")
_WORDS: dict[Verdict, Formula] = {
    "infinity": _INFINITY,
    "-infinity": build.negative(_INFINITY),
    "divergent": Words("no finite limit"),
    "undecided": Words("undecided: the denominator has several leading parts; try a subsequence"),
}


@frozen(repr=False)
class Convergence(Printed):
    """What a sequence tends to. "divergent" says only that there is no finite limit.

    value: for a finite limit, a ball that holds it.
    closed_form: a formula for the value, which says whether it is a guess; or None.
    remarks: what the verdict assumes. If there is nothing, and there is a verdict, it is `proved`.
    """

    verdict: Verdict
    value: Ball | None = None
    closed_form: ClosedConstant | None = None
    remarks: tuple[str, ...] = ()
    digits: int = 30

    @property
    def proved(self) -> bool:
        return not self.remarks and self.verdict != "undecided"

    def formula(self) -> Formula:
        if self.value is None:
            pieces = [_WORDS[self.verdict]]
        else:
            pieces = [build.ZERO if self.value == Ball(0) else self.value.formula(self.digits)]
        if self.closed_form:
            pieces += [Words(", which is "), self.closed_form.formula(), Words(f" ({self.closed_form.status})")]
        return Row((*pieces, *(Words(f"; {remark}") for remark in self.remarks)))


def _compare(a: Part, b: Part) -> int:
    """The sign of the size of a, less that of b."""
    by_level = first_difference(a.growth, b.growth)[1]
    return by_level or compare_real_parts(a.exponent, b.exponent) or a.log_power - b.log_power


def _is_real(part: Part) -> bool:
    return all(map(is_real, (part.base, part.exponent, *(c for _, c in part.exponential))))


def _outweighing(parts: Sequence[Part]) -> Part | None:
    """Among parts of one size, a real one whose constant is larger than all others together."""
    with precision(64):
        sizes = [abs(from_ball(part.constant)) for part in parts]
        largest = (part for part, size in zip(parts, sizes, strict=True) if 2 * size > sum(sizes))
        return next(filter(_is_real, largest), None)


def _quotient(top: Part, bottom: Part, remarks: tuple[str, ...], digits: int) -> Convergence:
    with precision(bits_for(max(top.constant.digits, digits)) + 64):
        value = to_ball((from_ball(top.constant) / from_ball(bottom.constant)).real)
    above, below = top.closed_form, bottom.closed_form
    if above and below and not above.is_guess and not below.is_guess:
        form = ClosedConstant.of([*above.factors, *((base, -e) for base, e in below.factors)], above.turn - below.turn)
        return Convergence("finite", value, form, remarks, digits)
    return Convergence("finite", value, recognized(value, top.growth), remarks, digits)


def _over(e: Expansion, below: Sequence[Part], remarks: tuple[str, ...], digits: int) -> Convergence:
    """The limit of a sequence over one with these leading parts."""
    unit = _outweighing(below)
    if unit is None:
        return Convergence("undecided")

    def is_steady(part: Part) -> bool:
        return _is_real(part) and sign(part.base) == sign(unit.base)

    # A constant that could not be told from 0 does no harm if its part tends to 0, or is the limit itself.
    large = [part for part in (*e.doubts, *e.leading) if _compare(part, unit) >= 0]
    harmful = [part for part in e.doubts if part in large and (_compare(part, unit) or not is_steady(part))]
    remarks = tuple(dict.fromkeys([*remarks, *e.caveats(harmful)]))
    large = [part for part in large if part not in harmful]
    if not large:
        return Convergence("finite", Ball(0), None, remarks)
    if any(_compare(part, unit) > 0 for part in large):
        remarks = tuple(dict.fromkeys([*remarks, *e.caveats(e.doubts)]))
        first = _outweighing(e.leading)
        if first is None or not is_steady(first):
            return Convergence("divergent", remarks=remarks)
        return Convergence("infinity" if first.constant.real * unit.constant.real > 0 else "-infinity", remarks=remarks)
    if len(below) > 1:
        return Convergence("undecided")
    if len(large) == 1 and is_steady(large[0]):
        return _quotient(large[0], unit, remarks, digits)
    return Convergence("divergent", remarks=remarks)


def sequence_limit(sequence: RecurrenceLike, digits: int = 30, *, limits: Limits = DEFAULT_LIMITS) -> Convergence:
    """The limit of a(n).

    >>> sequence_limit("(4*n^2 - 1)*a(n) = 4*n^2*a(n-1), a(0) = 2", digits=10)
    [3.141592654 +/- 4.2e-10], which is Pi (exact)
    """
    return _over(asymptotics(sequence, 1, digits, limits=limits), [_ONE], (), digits)


def series_limit(sequence: RecurrenceLike, digits: int = 30, *, limits: Limits = DEFAULT_LIMITS) -> Convergence:
    """The sum of all terms, from the offset on.

    >>> series_limit("n*a(n) = (n-1)*a(n-1), a(1) = 1")
    infinity
    """
    return sequence_limit(partial_sums(sequence, limits=limits), digits, limits=limits)


def ratio_limit(
    a: RecurrenceLike, b: RecurrenceLike, digits: int = 30, *, limits: Limits = DEFAULT_LIMITS
) -> Convergence:
    """The limit of a(n)/b(n). It may be "undecided" if b has several leading parts.

    >>> fibonacci = "a(n) = a(n-1) + a(n-2), a(0) = {}, a(1) = 1"
    >>> print(ratio_limit(fibonacci.format(1), fibonacci.format(0)).closed_form)
    (1 + sqrt(5))/2
    """
    check_sizes(digits=digits)
    top, bottom = (asymptotics(sequence, 1, digits + 1, limits=limits) for sequence in (a, b))
    if not bottom.parts:
        raise DomainError("the denominator is 0 for all large n")
    return _over(top, bottom.leading, bottom.caveats(bottom.doubts), digits)
