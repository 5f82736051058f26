"""The asymptotic expansion of a sequence over Q."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cache, partial
from typing import NamedTuple

from attrs import evolve
from flint import fmpz_mpoly

from algorithms.asymptotic.constants import Constants, Found, Problem, check_order, constants_of
from algorithms.asymptotic.forms.gammas import gamma_constant
from algorithms.asymptotic.forms.recognition import recognized
from algorithms.asymptotic.parts import Part
from algorithms.asymptotic.proof.bound import Band
from algorithms.asymptotic.results import Expansion
from algorithms.asymptotic.truncation import (
    as_part,
    ball_of,
    compare_sizes,
    error_term,
    is_nonzero,
    kept_terms,
    largest_first,
    ramification,
)
from algorithms.asymptotic.vanishing import candidates, proved_curve, without_zeros
from algorithms.common.algebraic_numbers import Algebraic, plus
from algorithms.common.balls import bits_for, from_ball, precision
from algorithms.inputs import RecurrenceLike, check_sizes
from algorithms.sequences.regularity import annihilator, as_sequence, proved_recurrence, regular_from, reversible_from
from algorithms.solving.checkers import confirm
from algorithms.solving.least import FARTHEST, lower_operator, usual_terms
from oreterm import LimitError, Limits, Recurrence
from oreterm.equations import scalars
from oreterm.limits import DEFAULT_LIMITS, PRODUCT, Size

# A constant whose ball holds 0 is computed to so many digits before it is left undecided, and to as many more as the
# initial values have, up to the second number.
_ZERO_DIGITS, _MOST_ZERO_DIGITS = 60, 400
# The equation of the generating function, which is sought only when it is needed.
_Curve = Callable[[], fmpz_mpoly | None]


def _homogeneous(given: Recurrence, limits: Limits) -> Iterator[Recurrence]:
    """The sequence with a lower recurrence if one is found, which removes most constants 0; then with its own."""
    values = partial(given.terms, limits=limits)
    with suppress(LimitError):
        start = reversible_from(given) if reversible_from(given) - given.offset <= FARTHEST else regular_from(given)
        if lower := lower_operator(given, values, start, usual_terms(given.operator), limits):
            yield proved_recurrence(*lower, given.offset, values, limits)
    yield proved_recurrence(annihilator(given), regular_from(given), given.offset, values, limits)


class _Level(NamedTuple):
    """The parts of a level that lie above the exponent `cut`, largest first; or all, if no ball excludes 0."""

    constants: Constants
    shown: Sequence[Found]
    first: Found | None = None
    cut: Algebraic = 0


def _cut(constants: Constants, terms: int) -> _Level:
    ordered = largest_first(constants.found)
    present = list(filter(is_nonzero, ordered))
    if not present:
        return _Level(constants, ordered)
    step = max(ramification(found) for found in present if not compare_sizes(found, present[0]))
    cut = plus(present[0].member.growth.exponent, Fraction(-terms, step))
    return _Level(constants, [found for found in ordered if kept_terms(found, cut)], present[0], cut)


def _level(problem: Problem, band: Band, terms: int, digits: int, curve: _Curve, limits: Limits) -> _Level:
    """Raise the precision until each ball has its digits, or holds 0 at a precision that tiny values would show at."""
    height = max(scalars.bits(value) for _, value in problem.sequence.initial_values)
    enough = min(_ZERO_DIGITS + height // 3, _MOST_ZERO_DIGITS)
    working, is_thorough = digits, False
    while True:
        constants = constants_of(problem, band, working, is_thorough, limits)
        level = _cut(constants, terms)
        if candidates(level.shown) and (equation := curve()):
            level = _cut(without_zeros(constants, equation, limits), terms)
        missing = max((digits + 1 - ball_of(found).digits for found in level.shown if is_nonzero(found)), default=0)
        may_be_tiny = working < enough and not all(map(is_nonzero, level.shown))
        if missing <= 0 and not may_be_tiny:
            return level
        if may_be_tiny:
            working = min(max(2 * working, _ZERO_DIGITS), enough)
        elif is_thorough:
            working += missing + working // 8
        else:
            working += min(missing, working // 8) + 1
        is_thorough = True


def _with_closed_form(part: Part, sequence: Recurrence, limits: Limits) -> Part:
    if sequence.left.order == 1:
        try:
            form = gamma_constant(sequence, limits)
        except LimitError:
            return part
        bits = bits_for(part.constant.digits) + 64
        with precision(bits):
            confirm(form.value(bits).overlaps(from_ball(part.constant)), "the constant of a hypergeometric term")
        return evolve(part, closed_form=form)
    return evolve(part, closed_form=recognized(part.constant, part.growth))


def _expansion(given: Recurrence, homogeneous: Recurrence, terms: int, digits: int, limits: Limits) -> Expansion:
    """Go down the levels to the first that has a constant which is not 0."""
    result = partial(Expansion, given, terms=terms, digits=digits)
    if not homogeneous.left.order:
        return result((), (), (), None, max(homogeneous.holds_from, 1))
    problem, assumed = Problem.of(homogeneous, limits), list[Part]()
    curve = cache(partial(proved_curve, homogeneous, limits))
    for band in problem.bands(terms):
        # No zero can be proved below a level that is only assumed to vanish.
        constants, shown, first, cut = _level(
            problem, band, terms, digits, (lambda: None) if assumed else curve, limits
        )
        if first is None:
            assumed += [as_part(found, 1) for found in shown]
            continue
        parts = [as_part(found, kept_terms(found, cut)) for found in shown]
        present = tuple(_with_closed_form(part, homogeneous, limits) for part in parts if 0 not in part.constant)
        undecided = tuple(part for part in parts if 0 in part.constant)
        return result(present, undecided, tuple(assumed), error_term(constants, first, cut), constants.start)
    raise LimitError("no constant could be told from 0; ask for more digits")


def asymptotics(
    sequence: RecurrenceLike, terms: int = 3, digits: int = 30, *, limits: Limits = DEFAULT_LIMITS
) -> Expansion:
    """How a sequence over Q grows: so many `terms` of its expansion, with each constant as a ball of so many `digits`.

    The result is `proved`, unless the recurrence is a guess, or a constant that matters could not be told from 0.

    >>> asymptotics("(n+1)*a(n) = (4*n-2)*a(n-1), a(0) = 1", terms=1)
    a(n) ~ 4^n/(sqrt(Pi)*n^(3/2))
    >>> e = asymptotics("a(n) = a(n-1) + (n-1)*a(n-2), a(0) = 1, a(1) = 1", terms=2, digits=5)
    >>> e, e.proved
    (a(n) ~ 0.34783*sqrt(n!)*exp(sqrt(n))/n^(1/4)*(1 + 7/(24*sqrt(n)) + O(1/n)), True)
    """
    check_sizes(terms=terms, digits=digits)
    limits.check("terms", terms, "the number of terms")
    # No series for so many digits has fewer than digits/8 terms, each of them with as many bits.
    limits.check_work(Size(digits // 8, digits // 16, digits), PRODUCT, "so many digits")
    given = as_sequence(sequence, limits)
    check_order(given.operator.order, limits)
    *lower, own = _homogeneous(given, limits)
    # A lower recurrence can have singularities so far out that the given one is the easier.
    for recurrence in lower:
        with suppress(LimitError):
            return _expansion(given, recurrence, terms, digits, limits)
    return _expansion(given, own, terms, digits, limits)
