"""One far term of a sequence, without those before it.

The state at an index is the last terms, and the hypergeometric terms of the right side. One step
multiplies it by a matrix of rational functions, and `splitting.py` multiplies many steps. The few indices at which
the recurrence does not simply give the next term are left to `Recurrence.terms`, so the two always agree.
"""

import math
from collections.abc import Sequence
from itertools import count, takewhile
from typing import Any

from attrs import evolve
from flint import fmpq, fmpz

from algorithms.common.series import over_rationals
from algorithms.inputs import RecurrenceLike, any_recurrence
from algorithms.sequences.halves import Executor, from_both_ends, pays_from_both_ends
from algorithms.sequences.splitting import StepMatrix, apply_steps
from oreterm import QQ, ArgumentError, DomainError, Limits, Polynomial, Recurrence
from oreterm.digits import number_text
from oreterm.equations.forcing import Forcing
from oreterm.equations.scalars import Scalar
from oreterm.limits import DEFAULT_LIMITS, INTERPRETED, Size
from oreterm.native import ModularPoly, RationalPoly, from_fmpq, ops
from oreterm.rings import Number


def _exact_quotient(top: fmpz, bottom: fmpz) -> Number:
    """A quotient as a Python number. A division costs far less than a gcd, so it is tried first."""
    whole, rest = divmod(top, bottom)
    return from_fmpq(fmpq(top, bottom)) if rest else int(whole)


def _sides(recurrence: Recurrence) -> tuple[Forcing, ...]:
    """The right side as a sum of hypergeometric terms."""
    polynomial = Polynomial(QQ, recurrence.right.variable, recurrence.right.coefficients)
    return (*recurrence.forcing, Forcing(polynomial)) if polynomial else recurrence.forcing


def _step(recurrence: Recurrence, width: int) -> StepMatrix:
    """The matrix that the equation at n applies to the state."""
    *lower, lead = map(over_rationals, recurrence.left.coefficients)
    sides, zero = _sides(recurrence), lead * 0
    ratios: list[Any] = [term.step() for term in sides]
    downs = math.prod((v for _, v in ratios), start=lead**0)

    def single(column: int, entry: RationalPoly) -> list[RationalPoly]:
        return [entry if j == column else zero for j in range(width + len(sides))]

    equation = [zero] * (width - len(lower)) + [-c for c in lower] + [over_rationals(term.factor) for term in sides]
    rows = [
        *(single(i, lead * downs) for i in range(1, width)),
        [f * downs for f in equation],
        *(single(width + j, lead * u * (downs / v)) for j, (u, v) in enumerate(ratios)),
    ]
    scale = math.lcm(*(int(f.denom()) for f in StepMatrix(rows, lead * downs).polynomials))
    return StepMatrix([[(f * scale).numer() for f in row] for row in rows], (lead * downs * scale).numer())


def _leap(
    recurrence: Recurrence,
    window: Sequence[Number],
    steps: range,
    wanted: int,
    limits: Limits,
    executor: Executor | None = None,
) -> list[Number]:
    """The last `wanted` terms after the equations at these n, none of which is singular."""
    p, width = recurrence.left.algebra.ring.characteristic, len(window)
    values = [*window, *(term.with_factor(term.factor**0)(steps.start) for term in _sides(recurrence))]
    # Steps that repeat are squared. In a product of matrices, an entry takes about a pass for every four rows.
    count, size = steps.stop - steps.start, len(values)
    products = count if recurrence.left.degree > 0 and not p else count.bit_length()
    limits.check_work(Size(size - 1, size - 1), INTERPRETED + products * (size // 4), "this term")
    scale = math.lcm(*(value.denominator for value in values))
    state = [value.numerator * (scale // value.denominator) for value in values]
    step = _step(recurrence, width)
    if wanted == 1 and not p and pays_from_both_ends(step, steps, state, limits, alone=executor is None):
        return [from_both_ends(step, steps, state, scale, width - 1, limits, executor)]
    tops, bottom = apply_steps(step, steps, state, p, limits)
    below = bottom * scale
    return [int(top / below) if p else _exact_quotient(top, below) for top in tops[width - wanted : width]]


def _next_stop(recurrence: Recurrence, after: int, last: int) -> int:
    """The first later index, or else `last`, whose term is given, or is not determined by its equation."""
    lead, order = recurrence.left.leading_coefficient, recurrence.left.order
    if p := lead.ring.characteristic:
        roots: ModularPoly = ops.to_native(lead.ring, lead.coefficients)
        singular = [after + 1 + (int(n) + order - after - 1) % p for n, _ in roots.roots()]
    else:
        singular = [n + order for n in lead.integer_roots()]
    stops = [*singular, *(n + order for n in recurrence.excluded), *dict(recurrence.initial_values), last]
    return min(stop for stop in stops if stop > after)


def _head(recurrence: Recurrence) -> int:
    """An index after which the equation is in range, its right side is regular, and the first given values are over."""
    factorials = [n for term in recurrence.forcing for n in term.thresholds]
    run = takewhile(dict(recurrence.initial_values).__contains__, count(recurrence.offset))
    return max([max([recurrence.first, *factorials]) + recurrence.left.order, *run])


def nth_term(
    recurrence: RecurrenceLike, index: int, *, executor: Executor | None = None, limits: Limits = DEFAULT_LIMITS
) -> Scalar:
    """The term a(index), by binary splitting. The `storage` limit bounds the size of the numbers on the way.

    With parameters or a q-shift, all earlier terms are computed, within the `terms` limit. An `executor`, such as a
    `ProcessPoolExecutor`, gets half the work where that pays. The result is the same.

    >>> nth_term("(n + 2)*a(n+1) = (4*n + 2)*a(n), a(0) = 1", 30)
    3814986502092304
    >>> nth_term("a(n) = a(n-1) + a(n-2), a(0) = 0, a(1) = 1", 10**6).bit_length()
    694241
    """
    given = any_recurrence(recurrence, limits)
    if not isinstance(index, int) or isinstance(index, bool):
        raise ArgumentError(f"an index is an int, not {type(index).__name__}")
    if isinstance(executor, type) or not isinstance(executor, Executor | None):
        what = "a class" if isinstance(executor, type) else type(executor).__name__
        raise ArgumentError(f"an executor is an object with a method submit, such as ProcessPoolExecutor(), not {what}")
    if index < given.offset:
        raise DomainError(f"there is no {given.term(index)}: the sequence starts at {number_text(given.offset)}")
    ring, order = given.left.algebra.ring, given.left.order
    has_numbers = given.left.algebra.kind == "shift" and not ring.parameters
    reached, width = min(index, _head(given)) if has_numbers else index, max(order, 1)
    window = given.terms(reached + 1 - given.offset, limits=limits)[-width:]
    while reached < index:
        stop = _next_stop(given, reached, index + 1)
        steps = range(reached + 1 - order, stop - order)
        if stop > index:
            return _leap(given, window, steps, 1, limits, executor)[0]
        known = dict(enumerate(_leap(given, window, steps, width, limits), stop - width))
        stated = {i: value for i, value in given.initial_values if i == stop}
        window, reached = evolve(given, initial_values=known | stated).terms(width + 1, limits=limits)[1:], stop
    return window[-1]
