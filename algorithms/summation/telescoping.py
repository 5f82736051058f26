"""The search for a telescoper of least order, which for order 0 is Gosper's algorithm.

Let T = R·H be the term with its kernel H, and let Σ p_t(k)·u(k + t) = 0 be the recurrence of the inner factor, which is
u(k + 1) = u(k) if there is none. By Lagrange's identity, L(T)·u telescopes if some W = y·H with a rational y has

    Σ p_t(k - t)·W(k - t) = -L(T).

`poles` bounds the denominator of y. That leaves an equation for a polynomial in k, whose right side is a combination
of one polynomial for each shift of T in n. Each of those is reduced modulo the images of 1, k, k², ..., and the first
dependence among the remainders is L. See Petkovšek, Wilf and Zeilberger, "A = B" (1996), chapters 5 and 6.
"""

import math
from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import NamedTuple

from toolz import groupby

from algorithms.common.indicial import in_differences
from algorithms.progress import Progress, Reporter
from algorithms.summation.checkers.edges import Telescoping, check_shifts
from algorithms.summation.checkers.functions import is_integer_linear
from algorithms.summation.checkers.settings import check_degree
from algorithms.summation.checkers.terms import K_ITSELF, N_ITSELF, Kernel, composed, past_roots_in_n, ratio
from algorithms.summation.poles import Factored, factored, factored_ratio, least_exponents, solution_bound
from algorithms.summation.relations import cleared, dependence
from oreterm import Limits
from oreterm.limits import PRODUCT
from oreterm.native import Fractional, MultivariatePoly, ops


class _Equation(NamedTuple):
    """Σ left[t]·z(k - t) = -Σ c_i·rights[i], where y = bound·z."""

    left: Mapping[int, MultivariatePoly]
    rights: Sequence[Factored]
    bound: Factored


class _Image(NamedTuple):
    """The left side at z = argument is image - weight·(a right side). The argument may be left out."""

    image: MultivariatePoly
    weight: MultivariatePoly
    argument: MultivariatePoly | None = None


def _degree(f: Factored) -> int:
    return sum(ops.degree(place.orbit.numerator) * e for place, e in f.exponents.items())


def _variables(x: Fractional) -> Iterator[int]:
    return (place for place, degree in enumerate(x.numerator.degrees()) if degree)


def _expanded(f: Factored) -> MultivariatePoly:
    """A function whose exponents are not negative, without its scalar."""
    parts = [place.polynomial() ** e for place, e in f.exponents.items()] or [f.scalar.numerator**0]
    while len(parts) > 1:
        parts = [math.prod(parts[i : i + 2]) for i in range(0, len(parts), 2)]
    return parts[0]


def _equation(
    kernel: Kernel, rational: Fractional, inner: Sequence[Fractional], order: int, limits: Limits
) -> _Equation:
    one = rational**0
    check_shifts(kernel, rational, order, limits)
    left = {t: factored(p).shifted(-t).times(factored_ratio(kernel, -t, 0)) for t, p in enumerate(inner) if p}
    shifts = (factored(composed(rational, K_ITSELF, N_ITSELF.plus(i))) for i in range(order + 1))
    rights = [shifted.times(factored_ratio(kernel, 0, i)) for i, shifted in enumerate(shifts)]
    bound = Factored(one, solution_bound(left, least_exponents(rights), limits))
    left = {t: a.times(bound.shifted(-t)) for t, a in left.items()}
    _, below = cleared([a.scalar for a in left.values()])
    scale = Factored(Fractional.whole(below), least_exponents([*left.values(), *rights]))
    scale = Factored(scale.scalar, scale.inverse().exponents)
    left, rights = {t: a.times(scale) for t, a in left.items()}, [r.times(scale) for r in rights]
    degree = max(map(_degree, [*left.values(), *rights]))
    variables = len({place for f in (*left.values(), *rights) for p, _ in f.exponents for place in _variables(p)})
    check_degree(degree, variables, (order + 1) * PRODUCT, f"a telescoper of order {order}", limits)
    return _Equation({t: _expanded(a) * a.scalar.numerator for t, a in left.items()}, rights, bound)


def _degree_bound(left: Mapping[int, MultivariatePoly], degree: int, limits: Limits) -> int:
    """A bound on the degree of z, for a right side of this degree. The operator is taken in powers of S^-1 - 1."""
    row: Mapping[int, MultivariatePoly] = in_differences(left, limits)
    rise = max(ops.degree(f) - i for i, f in row.items())
    # The image of k^s starts with I(s)·k^(s + rise). Here s takes the place of k, and is then moved to that of n.
    leads = {i: ops.lead(f) * (-1) ** i for i, f in row.items() if ops.degree(f) - i == rise}
    indicial: MultivariatePoly = ops.in_falling_powers(leads)
    k, n, *others = indicial.context().gens()
    return max(degree - rise, past_roots_in_n(indicial.compose(n, k, *others)) - 1)


def _reduced(row: _Image, pivots: Mapping[int, _Image]) -> _Image:
    """The row without the powers of k at which a pivot starts."""
    k = row.image.context().gen(0)
    for degree in range(ops.degree(row.image), -1, -1):
        if degree in pivots and (own := row.image // k**degree % k):
            other: MultivariatePoly = ops.lead(pivots[degree].image)
            common = other if other.is_constant() else own.gcd(other)
            scale, factor = other / common, own / common
            pairs = ((a, b) for a, b in zip(row, pivots[degree], strict=True) if a is not None)
            row = _Image(*((a if scale == 1 else a * scale) - b * factor for a, b in pairs))
    return row


def _pivots(left: Mapping[int, MultivariatePoly], degree: int) -> dict[int, _Image]:
    """The images of the powers of k up to a degree, in echelon form, by their own degrees."""
    k = next(iter(left.values())).context().gen(0)
    pivots: dict[int, _Image] = {}
    parts = dict(left)
    for j in range(degree + 1):
        row = _Image(sum(parts.values()), k * 0, k**j)
        row = _reduced(row, pivots) if ops.degree(row.image) in pivots else row
        if row.image:
            pivots[ops.degree(row.image)] = row
        parts = {t: f * (k - t) for t, f in parts.items()}
    return pivots


def _coefficients(f: MultivariatePoly, scale: Fractional) -> Mapping[Hashable, Fractional]:
    k = f.context().gen(0)
    return {j: Fractional.whole(c) * scale for j in range(ops.degree(f) + 1) if (c := f // k**j % k)}


def _certificate(kernel: Kernel, rational: Fractional, inner: Sequence[Fractional], y: Fractional) -> list[Fractional]:
    """The C_t, by T·C_(t-1) at k + 1 = T·C_t + p_t·W at k."""
    back, parts = ratio(kernel, -1, 0), [y * 0]
    for p in reversed(inner[1:]):
        parts.append(composed(parts[-1] + p * y, K_ITSELF.plus(-1), N_ITSELF) * back)
    return [part / rational for part in reversed(parts[1:])]


def _solution(equation: _Equation, pivots: Mapping[int, _Image], operator: Sequence[Fractional]) -> Fractional:
    """The y for an operator whose right side reduces to 0."""
    rights, bound = equation.rights[: len(operator)], equation.bound
    weights, below = cleared([c * right.scalar for c, right in zip(operator, rights, strict=True)])
    whole = sum(weight * _expanded(right) for weight, right in zip(weights, rights, strict=True))
    _, weight, z = _reduced(_Image(whole, below, below * 0), pivots)
    sides = (Factored(bound.scalar, {p: s * e for p, e in bound.exponents.items() if s * e > 0}) for s in (1, -1))
    above, under = map(_expanded, sides)
    return Fractional.reduced(z * above, weight * under)


def up_to_order(
    kernel: Kernel, rational: Fractional, inner: Sequence[Fractional], order: int, limits: Limits
) -> Telescoping | int:
    """The telescoper of least order, if that is at most the given one; or else the dimension of the remainders."""
    equation, context = _equation(kernel, rational, inner, order, limits), rational.numerator.context()
    highest = max(map(_degree, equation.rights))
    degree = _degree_bound(equation.left, highest, limits)
    check_degree(degree, 2, PRODUCT // 10, "a certificate", limits)
    pivots = _pivots(equation.left, degree)

    def remainder(right: Factored) -> Mapping[Hashable, Fractional]:
        image, weight, _ = _reduced(_Image(_expanded(right), context.constant(1)), pivots)
        return _coefficients(image, right.scalar / Fractional.whole(weight))

    if (operator := dependence(map(remainder, equation.rights), context, limits)) is None:
        return len(set(range(max([highest, *pivots]) + 1)) - pivots.keys())
    return Telescoping(operator, _certificate(kernel, rational, inner, _solution(equation, pivots, operator)))


def has_telescoper(kernel: Kernel, rational: Fractional, limits: Limits) -> bool:
    """Abramov's criterion: each pole that is not integer-linear must cancel when all its shifts in k are moved onto it.

    See Abramov, "When does Zeilberger's algorithm succeed?", Adv. Appl. Math. 30 (2003).
    """
    poles = [place for place, e in factored(rational).exponents.items() if e < 0]
    for orbit, places in groupby(0, poles).items():
        if not is_integer_linear(orbit.numerator):
            lowest = min(places, key=lambda place: place.shift)
            distances = [place.shift - lowest.shift for place in places]
            limits.check("order", max(distances), "the distance between two factors of a summand")
            moved = (composed(rational, K_ITSELF.plus(-s), N_ITSELF) * ratio(kernel, -s, 0) for s in distances)
            if not sum(moved, rational * 0).denominator.gcd(lowest.polynomial()).is_one():
                return False
    return True


def least_telescoper(
    kernel: Kernel, rational: Fractional, inner: Sequence[Fractional], limits: Limits, progress: Reporter
) -> Telescoping:
    """The telescoper of least order, for a term that has one.

    Its order is usually the dimension of the remainders, or half of that for a term with a symmetry. While poles make
    that dimension grow with the order, the order that is tried grows by a half.
    """
    order, dimension = 2, 0
    while isinstance(found := up_to_order(kernel, rational, inner, order, limits), int):
        least = order + order // 2 if found > dimension > 0 else 0
        order = max((found + 1) // 2 if (found + 1) // 2 > order else found, least)
        dimension = found
        progress(Progress("telescoping", order))
    return found
