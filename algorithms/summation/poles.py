"""The poles and zeros that a rational solution y of Σ a_t(k)·y(k - t) = r(k) can have and must have.

See van Hoeij, "Rational solutions of linear difference equations", ISSAC 1998. The coefficients are kept in factors.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from toolz import groupby

from algorithms.summation.checkers.terms import K_ITSELF, N_ITSELF, Kernel, composed
from oreterm import Limits
from oreterm.native import Fractional, MultivariatePoly, ops


class Place(NamedTuple):
    """The irreducible polynomial orbit(k + shift). All polynomials that differ by a shift of k have the same orbit."""

    orbit: Fractional
    shift: int

    def polynomial(self) -> MultivariatePoly:
        return composed(self.orbit, K_ITSELF.plus(self.shift), N_ITSELF).numerator


class Factored(NamedTuple):
    """A rational function: a factor without k, and the exponent at each place."""

    scalar: Fractional
    exponents: Mapping[Place, int]

    def times(self, other: "Factored") -> "Factored":
        exponents = Counter(self.exponents)
        exponents.update(other.exponents)
        return Factored(self.scalar * other.scalar, {place: e for place, e in exponents.items() if e})

    def shifted(self, amount: int) -> "Factored":
        """The function at k + amount."""
        return Factored(self.scalar, {Place(p, s + amount): e for (p, s), e in self.exponents.items()})

    def inverse(self) -> "Factored":
        return Factored(self.scalar**-1, {place: -e for place, e in self.exponents.items()})


def _place(monic: MultivariatePoly) -> Place:
    """A shift of k by 1 adds the degree in k to the coefficient that stands one power of k below the first."""
    degree, *others = monic.monomial(0)
    shift = int((monic[(degree - 1, *others)] / degree).floor())
    return Place(composed(Fractional.whole(monic), K_ITSELF.plus(-shift), N_ITSELF), shift)


def _from_factors(scalar: Fractional, factors: Iterable[tuple[MultivariatePoly, int]]) -> Factored:
    exponents: Counter[Place] = Counter()
    for p, e in factors:
        if ops.degree(p):
            first = p.leading_coefficient()
            exponents[_place(p / first)] += e
            p = p**0 * first
        scalar *= Fractional.whole(p) ** e
    return Factored(scalar, {place: e for place, e in exponents.items() if e})


def factored(x: Fractional) -> Factored:
    """A nonzero rational function."""
    sides = ((x.numerator, 1), (x.denominator, -1))
    factors = [(p / p.leading_coefficient(), side * e) for f, side in sides for p, e in ops.factorization(f)]
    return _from_factors(Fractional.whole(x.numerator**0 * x.numerator.leading_coefficient()), factors)


def factored_ratio(kernel: Kernel, in_k: int, in_n: int) -> Factored:
    """`ratio`, in factors."""
    context, factors = kernel.bases[0].numerator.context(), []
    for gamma, e in kernel.gammas:
        amount = gamma.argument.k * in_k + gamma.argument.n * in_n
        factors += [(p, e if amount > 0 else -e) for p in gamma.factors(amount, context)]
    return _from_factors(kernel.bases[0] ** in_k * kernel.bases[1] ** in_n, factors)


def least_exponents(functions: Sequence[Factored]) -> dict[Place, int]:
    """At each place, the least exponent that any of the functions has."""
    places = dict.fromkeys(place for f in functions for place in f.exponents)
    return {place: e for place in places if (e := min(f.exponents.get(place, 0) for f in functions))}


def _swept(orders: Mapping[int, Mapping[int, int]], right: Mapping[int, int], shifts: range, t: int) -> dict[int, int]:
    """Lower bounds for the exponents of y in one orbit, from solving for y(k - t) at each of the shifts in turn.

    The exponent of y(k - j) at the shift s is that of y at s + j. Where the sweep starts, y has no pole yet.
    """
    bounds: dict[int, int] = {}
    for s in shifts:
        others = (order.get(s, 0) + bounds.get(s + j, 0) for j, order in orders.items() if j != t)
        bounds[s + t] = min([right.get(s, 0), *others]) - orders[t].get(s, 0)
    return bounds


def solution_bound(
    coefficients: Mapping[int, Factored], right: Mapping[Place, int], limits: Limits
) -> dict[Place, int]:
    """The exponents of a B for which each rational y is B times a polynomial, if r has at least the given exponents."""
    places = dict.fromkeys([*right, *(place for a in coefficients.values() for place in a.exponents)])
    bound: dict[Place, int] = {}
    for orbit, members in groupby(0, places).items():

        def in_orbit(exponents: Mapping[Place, int], members: Sequence[Place] = members) -> dict[int, int]:
            return {place.shift: exponents.get(place, 0) for place in members}

        orders = {t: in_orbit(a.exponents) for t, a in coefficients.items()}
        low, high, width = min(s for _, s in members), max(s for _, s in members), max(orders)
        limits.check("order", high - low, "the distance between two factors of a summand")
        rising = _swept(orders, in_orbit(right), range(low, high + 1), width)
        falling = _swept(orders, in_orbit(right), range(high, low - 1, -1), min(orders))
        bound |= {Place(orbit, s): max(rising.get(s, 0), falling.get(s, 0)) for s in range(low, high + width + 1)}
    return {place: e for place, e in bound.items() if e}
