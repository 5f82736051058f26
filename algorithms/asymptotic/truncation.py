"""From the constants of a level to the parts that are shown, and a bound on all that is cut off."""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import cmp_to_key
from itertools import takewhile

from flint import arb

from algorithms.asymptotic.constants import Constants, Found
from algorithms.asymptotic.parts import Part
from algorithms.asymptotic.proof.sizes import turning
from algorithms.asymptotic.results import ErrorTerm
from algorithms.common.algebraic_numbers import Algebraic, compare_real_parts, plus
from algorithms.common.balls import Ball, RealBall, exact_value, precision, real_ball, to_ball

_BITS = 64


def ball_of(found: Found) -> Ball:
    """The sequence is real, so conjugation fixes the constant of a real solution."""
    return to_ball(found.constant.real if found.member.embedding.is_real else found.constant)


def is_nonzero(found: Found) -> bool:
    return 0 not in ball_of(found)


def log_power(found: Found) -> int:
    return max(m for m, row in enumerate(found.series.rows) if row[0])


def ramification(found: Found) -> int:
    """The least s with which the shape and the series can be written."""
    shape = found.series.shape
    used = (k for row in found.series.rows for k in range(row.length) if row[k])
    return shape.ramification // math.gcd(shape.ramification, *used, *(shape.steps(e) for e, _ in shape.exponential))


def compare_sizes(a: Found, b: Found) -> int:
    """The sign of the size of a less that of b, on one level."""
    return compare_real_parts(a.member.growth.exponent, b.member.growth.exponent) or log_power(a) - log_power(b)


def largest_first(level: Sequence[Found]) -> list[Found]:
    return sorted(
        sorted(level, key=lambda found: turning(found.member.growth)), key=cmp_to_key(compare_sizes), reverse=True
    )


def kept_terms(found: Found, cut: Algebraic) -> int:
    """How many powers of t in its series leave a power of n whose real part is above that of the cut."""
    s, exponent = found.series.shape.ramification, found.member.growth.exponent
    places = range(found.series.vanishing)
    return len(list(takewhile(lambda k: compare_real_parts(plus(exponent, Fraction(-k, s)), cut) > 0, places)))


def as_part(found: Found, count: int) -> Part:
    """The part with so many powers of t."""
    s, number, h = ramification(found), found.member.embedding.number, found.member.growth
    rows = [
        tuple(number(row[k]) for k in range(0, count, found.series.shape.ramification // s))
        for row in found.series.rows
    ]
    while not any(rows[-1]):
        rows.pop()
    return Part(ball_of(found), h.factorial_power, h.base, h.exponential, h.exponent, log_power(found), s, tuple(rows))


def error_term(constants: Constants, first: Found, cut: Algebraic) -> ErrorTerm:
    """A bound from N on for a(n) less the kept terms: a multiple of T, the first shape with the exponent `cut`.

    Each term that is cut off has a power of n up to that of T, and a power of log n up to the one that T is given. The
    remainder of the proof has a lower power of n too. So each falls relative to T, and their sum at N is the factor.
    """
    n, growth = constants.start, first.member.growth._replace(exponent=cut)
    if compare_real_parts(cut, constants.band.low + constants.slack) < 0:
        raise AssertionError("the band does not reach below the error term")
    bits = _BITS + 2 * n.bit_length()
    with precision(bits):
        total: RealBall = constants.remainder
        logarithms = 0
        for found in constants.found:
            size, count = abs(found.constant * found.member.growth.at(n, bits)), kept_terms(found, cut)
            t = 1 / arb(n).root(found.series.shape.ramification)
            for m, row in enumerate(found.series.rows):
                values = found.member.embedding.values([row[k] for k in range(count, row.length)], bits)
                total += size * arb(n).log() ** m * sum(abs(c) * t**k for k, c in enumerate(values, count))
                logarithms = max(logarithms, m) if values else logarithms
        factor = total / ErrorTerm(Fraction(1), growth, logarithms).at(n, bits)
    with precision(_BITS):
        return ErrorTerm(exact_value((factor * real_ball(1)).upper()), growth, logarithms)
