"""The search for a number of terms and an index N at which the bound gives the constants of one level."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cmp_to_key
from typing import NamedTuple

from flint import arb, fmpz_poly

from algorithms.asymptotic.formal.frobenius import Start, expanded
from algorithms.asymptotic.formal.recurrences import ShiftEquation
from algorithms.asymptotic.proof.bound import Band, couplings, enclose
from algorithms.asymptotic.proof.envelopes import Solution
from algorithms.asymptotic.proof.exact import casoratian_decay, vanishes_as_claimed
from algorithms.asymptotic.proof.sizes import Growth, first_difference
from algorithms.asymptotic.shapes import Truncated, top_degree
from algorithms.common.algebraic_numbers import Embedding, embeddings, value_of
from algorithms.common.balls import ComplexBall, RealBall, bits_for, exact_value, precision
from algorithms.common.series import over_rationals, power_sums
from algorithms.sequences.regularity import regular_from
from algorithms.sequences.splitting import StepMatrix, apply_steps
from algorithms.solving.checkers import confirm
from oreterm import Limits, Recurrence
from oreterm.limits import INTERPRETED, PRODUCT, Size

# The index is doubled so many times before the series are made longer.
_DOUBLINGS = 4
# From this index on, longer series cost less than further doublings do.
_FAR = 20_000
# So many powers of n may be given away in the bound on the Casoratian, to make it hold from an earlier index.
_MARGINS = (1, 8, 40)
# The bits that are carried beyond those that the estimates ask for.
_GUARD = 64


class Member(NamedTuple):
    """One formal solution: a conjugate of the start with this number."""

    number: int
    embedding: Embedding
    growth: Growth


def _compare_levels(a: Member, b: Member) -> int:
    return first_difference(a.growth, b.growth)[1]


class Problem(NamedTuple):
    """A sequence with a homogeneous recurrence over Z, and the r formal solutions, from the highest level down."""

    sequence: Recurrence
    equation: ShiftEquation
    starts: Sequence[Start]
    members: Sequence[Member]

    @classmethod
    def of(cls, sequence: Recurrence, limits: Limits) -> "Problem":
        equation = ShiftEquation(list(map(over_rationals, sequence.left.coefficients)))
        starts = list(equation.starts(limits))
        members = [
            Member(number, embedding, Growth.of(start.shape, embedding))
            for number, start in enumerate(starts)
            for embedding in embeddings(start.shape.field)
        ]
        confirm(len(members) == equation.order, "a basis of formal solutions")
        members.sort(key=cmp_to_key(_compare_levels), reverse=True)
        return cls(sequence, equation, starts, members)

    def bands(self, terms: int) -> Iterator[Band]:
        """Each level, from the highest. Its band reaches below an expansion of so many terms, logarithms included."""
        rest, logarithms = list(self.members), max(start.cluster for start in self.starts) - 1
        while rest:
            level = [member.growth for member in rest if not _compare_levels(member, rest[0])]
            with precision(_GUARD):
                exponents = [value_of(h.exponent, _GUARD).real for h in level]
                high = max(math.ceil(exact_value(x.upper())) for x in exponents)
                low = min(math.floor(exact_value(x.lower())) for x in exponents)
            yield Band(level[0], high, low - terms - logarithms)
            rest = rest[len(level) :]


class Found(NamedTuple):
    """A member of the level with its truncated series, and a ball that holds its constant."""

    member: Member
    series: Truncated
    constant: ComplexBall


class Constants(NamedTuple):
    """From N = `start` on, the sequence differs from the sum of these by at most remainder·K(n)/K(N)·(n/N)^slack."""

    found: Sequence[Found]
    band: Band
    start: int
    remainder: RealBall
    slack: Fraction
    bits: int


def check_order(order: int, limits: Limits) -> None:
    """Each entry of the Casoratian is bounded several times, with some tens of operations on balls."""
    limits.check_work(Size(order, order), 10_000 * INTERPRETED, "the bound on the constants")


def _check_index(problem: Problem, index: int, limits: Limits) -> None:
    """Binary splitting multiplies matrices on each level of a tree. Constant steps are squared instead."""
    left = problem.sequence.left
    height = max(p.numer().height_bits() for p in problem.equation.coefficients)
    size = Size(left.order - 1, left.order - 1, index * (height + left.degree * index.bit_length()))
    levels = index.bit_length() if left.degree else 1
    limits.check_work(size, left.order * levels * PRODUCT, "the terms up to where the expansion sets in")


def _terms_at(problem: Problem, index: int, bits: int, limits: Limits) -> list[RealBall]:
    """a(index), ..., a(index + r - 1). They are exact until the last division."""
    first, r = regular_from(problem.sequence), problem.equation.order
    *lower, lead = (p.numer() for p in problem.equation.coefficients)
    rows = [[lead if j == i else fmpz_poly() for j in range(r)] for i in range(1, r)]
    values = [Fraction(value) for value in problem.sequence.terms_from(first, r, limits=limits)]
    scale = math.lcm(*(value.denominator for value in values))
    step = StepMatrix([*rows, [-p for p in lower]], lead)
    tops, bottom = apply_steps(step, range(first, index), [int(value * scale) for value in values], 0, limits)
    with precision(bits):
        return [arb(top) / (arb(bottom) * scale) for top in tops]


def _admissible(problem: Problem, band: Band, index: int, limits: Limits) -> tuple[int, Fraction]:
    """The first index·2^k at which all conditions hold that do not involve the series, and the G that goes with it."""
    shapes = [start.shape for start in problem.starts]
    while True:
        _check_index(problem, index, limits)
        if all(band.separates(member.growth, index) for member in problem.members):
            for margin in _MARGINS if index >= _FAR else _MARGINS[:1]:
                if (decay := casoratian_decay(problem.equation.coefficients, shapes, index, margin)) is not None:
                    return index, decay
        index *= 2


def _first_index(problem: Problem, band: Band, digits: int) -> int:
    """An index that balances the cost of the terms against that of the series, as measured.

    A root z of an outer coefficient gives a solution a factor like exp(z²/2n), so no expansion sets in long before z².
    """
    ends = (problem.equation.coefficients[i] for i in (0, -1))
    low, high = (power_sums(p / p.leading_coefficient(), 3)[2] for p in ends)
    balanced = digits * (16 + digits // 20)
    return max(
        balanced,
        32 * problem.equation.order,
        regular_from(problem.sequence),
        int(abs(low - high)) // 64,
        abs(band.high),
    )


def _lost_powers(problem: Problem) -> list[int]:
    """The powers of n that the bound gives away for each start: one for each pair in a cluster, and more by κ."""
    pairs = sum(problem.starts[member.number].cluster - 1 for member in problem.members) // 2
    degrees = [top_degree(problem.equation.coefficients, start.shape.factorial_power) for start in problem.starts]
    return [pairs + math.ceil(w - min(degrees)) + 2 for w in degrees]


def _series(problem: Problem, start: Start, powers: int, limits: Limits) -> Truncated:
    y = expanded(problem.equation, start, powers * start.shape.ramification, limits)
    confirm(vanishes_as_claimed(problem.equation.coefficients, y), "a formal solution")
    return y


def constants_of(problem: Problem, band: Band, digits: int, is_thorough: bool, limits: Limits) -> Constants:
    """The constants of a level, to about so many digits of its largest part at the index.

    Solutions off the level get short series, unless the search is to be thorough.
    """
    sides = [band.side(member.growth) for member in problem.members]
    on_level = {member.number for member, side in zip(problem.members, sides, strict=True) if not side}
    first, _ = _admissible(problem, band, _first_index(problem, band, digits), limits)
    # The k-th coefficient of a series is about reach^k.
    reach = max(4 * problem.equation.order, digits // 30)
    lost, width = _lost_powers(problem), band.high - band.low
    wanted = math.ceil((digits + 2) / (math.log10(first) - math.log10(reach)))
    while True:
        useful = [wanted if is_thorough or number in on_level else wanted // 4 for number in range(len(lost))]
        triples = zip(problem.starts, lost, useful, strict=True)
        series = [_series(problem, start, loss + max(gain, width), limits) for start, loss, gain in triples]
        # The Casoratian is ill-conditioned by about the powers that are lost.
        cancelled = (max(lost) + 4) * (first.bit_length() + _DOUBLINGS) + 8 * len(sides)
        bits = bits_for(digits) + cancelled + 2 * wanted + _GUARD
        with precision(bits):
            solutions = [Solution.of(series[member.number], member.embedding, bits) for member in problem.members]
        for doubling in range(_DOUBLINGS if first < _FAR else 2):
            index, decay = _admissible(problem, band, first << doubling, limits)
            with precision(bits):
                totals = couplings(problem.equation.coefficients, solutions, decay, band, index)
                if not totals or not all(side or e * 10**digits < 1 for e, side in zip(totals, sides, strict=True)):
                    continue
            terms = _terms_at(problem, index, bits, limits)
            with precision(bits):
                scaled, remainder = enclose(solutions, sides, totals, terms, index)
                # The logarithm of a shape is about index·log(index), and its error enters the constant.
                longer = bits + 2 * index.bit_length()
                level = (
                    (member, u) for member, u, side in zip(problem.members, scaled, sides, strict=True) if not side
                )
                found = [Found(m, series[m.number], u / m.growth.at(index, longer)) for m, u in level]
            if remainder.is_finite() and all(f.constant.is_finite() for f in found):
                return Constants(found, band, index, remainder, max(y.logarithms(index) for y in solutions), bits)
        first, wanted = (4 * first, wanted + wanted // 2 + 2) if first < _FAR else (first + first // 4, 2 * wanted)
        lost = [loss + loss // 2 for loss in lost]
