"""The method "algebraic": Lagrange's form for the generating function f.

It guesses the least differential equation of f, and stops at a logarithm or an irregular singular point. As the root z
it tries the tails of f, and then the functions that `lagrange` finds. Witnesses that leave primes open are glued.
"""

import math
from collections.abc import Iterator

from flint import fmpq_poly

from algorithms.common.series import LazySeries, as_polynomial, remembered
from algorithms.integrality.searches.goals import Goal
from algorithms.integrality.searches.lagrange.fields import FunctionField, field_of, witnesses
from algorithms.integrality.searches.lagrange.functions import least_equation
from algorithms.integrality.searches.lagrange.poles import PoleFreeBasis, basis_of
from algorithms.integrality.searches.lagrange.quotients import lagrange_form
from algorithms.integrality.searches.lagrange.roots import Root, printed_size
from algorithms.integrality.witnesses.algebraic import Algebraic

# The most listed terms, and the largest order of a differential equation, for which a search is made.
_TERMS = 120
_ORDER = 16
# The largest degree for which a second search uses more functions.
_SECOND_TRY = 6
# No witness is proposed whose check would cost more, at order^5 times the sizes of Q and of the whole witness.
_CHECKING = 300_000_000_000


def series_of(goal: Goal) -> LazySeries:
    """The generating function."""
    return remembered(lambda precision: as_polynomial(goal.solution.values(precision, goal.limits)))


def _grows_too_fast(f: LazySeries, start: int) -> bool:
    """Whether the terms gain more bits in a late stretch than in an early one, as n! does and C^n does not."""
    series = f(start + 128)
    a, b, c, d = (series.truncate(start + n).numer().height_bits() for n in (16, 32, 112, 128))
    # In 16 terms, n! gains about 74 bits near n = 24 and 110 near n = 120. Both bounds leave a margin below that.
    return bool(d - c > b - a + 24 and d - c > 64)


def geometric_basis(goal: Goal, f: LazySeries) -> PoleFreeBasis | None:
    """The functions without poles that come from f, unless its growth or its equation rule out a proof of this kind."""
    operator, count = goal.solution.operator, len(goal.solution.terms)
    if count > _TERMS or _grows_too_fast(f, count):
        return None
    return basis_of(least_equation(f, min(operator.degree, _ORDER), count + operator.order + 2 * operator.degree + 4))


def _further_sources(f: LazySeries, field: FunctionField) -> Iterator[tuple[PoleFreeBasis, LazySeries]]:
    """f² and f³, whose derivatives reach functions that are only factors of the products of those of f."""
    for k in (2, 3):
        power = remembered(lambda precision, k=k: f(precision).pow_trunc(k, precision))  # type: ignore[misc]
        if basis := basis_of(least_equation(power, field.degree, k * field.poles + 2 * field.degree)):
            yield basis, power


def algebraic(goal: Goal) -> Iterator[Algebraic]:
    """Witnesses in Lagrange's form, if the generating function seems to be algebraic."""
    f = series_of(goal)
    basis = geometric_basis(goal, f)
    if basis is None or basis.has_logarithms or (field := field_of(f, [(basis, f)])) is None:
        return
    order = goal.solution.operator.degree

    def witness(root: Root) -> tuple[Algebraic, int] | None:
        if (found := lagrange_form(f(field.precision), [fmpq_poly([1])], root)) is None:
            return None
        tables = (root.equation, found.numerators[0], found.denominator)
        if max(order, 4) ** 5 * printed_size(root.equation) * printed_size(*tables) > _CHECKING:
            return None
        return Algebraic(*tables, math.lcm(root.constant, found.constant)), printed_size(*tables)

    yield from witnesses(field, witness, goal)
    if 2 < field.degree <= _SECOND_TRY and (more := list(_further_sources(f, field))):
        wider = field._replace(generator=None, sources=[(basis, f), *more], most_work=field.most_work // 2)
        yield from witnesses(wider, witness, goal)
