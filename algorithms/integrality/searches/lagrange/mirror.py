"""Changes of the variable that take a series to a hypergeometric one.

Let an equation of order 2 or 3 have only the exponent 0 at the origin, and the solutions h and h·log x + g. Its *nome*
is q = x·exp(g/h), and its *unit* is q/x. If h = r·H(t), the nome of H at t is c·q^m, for constants c and m.
"""

import math
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from flint import fmpq_poly, fmpz, nmod_poly

from algorithms.common.primes import image
from algorithms.common.series import Truncated, as_polynomial, compose, divide, doublings, exponential, theta
from algorithms.integrality.witnesses.solutions import SHIFTS, Solution

# The largest m, and the terms of the unit that must be integers.
_WIDTH = 6
_GLANCE = 24


class Model(NamedTuple):
    """The series H with the term ratio scale·(n + 1/d)·(n + 1 − 1/d)/(n + 1)², times 2·(2n + 1)/(n + 1) at order 3."""

    order: int
    d: int
    scale: int

    @property
    def solution(self) -> Solution:
        (n, shift), d = SHIFTS.gens, self.d
        step = self.scale // d**2 * (d * n + 1) * (d * n + d - 1) * (4 * n + 2) ** (self.order - 2)
        return Solution((n + 1) ** self.order * shift - step, [1])

    @property
    def reduced_solution(self) -> Solution:
        """(H − 1)/k, where k is the coefficient of x. It divides all later ones, and often a denominator too."""
        return Solution(self.solution.operator, [0, 1])

    def series(self, precision: int) -> fmpq_poly:
        return as_polynomial(self.solution.values(precision))

    def unit(self, precision: int) -> fmpq_poly:
        """The equation of H starts with (1 − k·x)·θ^s − s·k·x/2·θ^(s−1)."""
        k, s = self.scale * 4 ** (self.order - 2), self.order
        top = [fmpq_poly([0, -s * k]) / 2, fmpq_poly([1, -k])]
        return unit(self.series(precision), top, s, precision)


def models(order: int) -> list[Model]:
    """(2n)!²/n!⁴, (3n)!/n!³, (4n)!/((2n)!·n!²) and (6n)!/((3n)!·(2n)!·n!), at order 3 times binomial(2n, n)."""
    return [Model(order, d, scale) for d, scale in ((2, 16), (3, 27), (4, 64), (6, 432))]


def _with_logarithmic_derivative(target: Truncated, precision: int) -> Truncated:
    """The series u with u(0) = 1 and θu/u = target, for target(0) = 0."""
    return exponential(target.right_shift(1).integral(), precision)


def unit(h: Truncated, top: Sequence[Truncated], order: int, precision: int) -> Truncated:
    """q/x, for a solution with h(0) ≠ 0 of an equation with the two highest coefficients `top`, in θ.

    θ(q)/q is the Wronskian over h² at order 2, and its cube root over h at order 3.
    """
    wronskian, own = -divide(top[0], top[1], precision), divide(theta(h), h, precision)
    speed = _with_logarithmic_derivative(2 * wronskian / (order * (order - 1)) - 2 * own / (order - 1), precision)
    return _with_logarithmic_derivative(speed - 1, precision)


def with_nome(model_unit: Truncated, nome: Truncated, precision: int) -> Truncated:
    """The t with t(0) = 0 and t·model_unit(t) = nome, by Newton's method."""
    own, t = model_unit.left_shift(1), nome * 0
    for known in doublings(precision):
        value, slope = compose([own, own.derivative()], t, known)
        t -= divide(value - nome.truncate(known), slope, known)
    return t


@cache
def inverse_nome(model: Model, precision: int) -> nmod_poly:
    """t as a series in the nome of H, modulo the prime."""
    return with_nome(image(model.unit(precision)), image(fmpq_poly([0, 1])), precision)


def _stretch(series: fmpq_poly) -> int:
    """The largest k made of small primes for which series(x/k) starts with integers too."""
    terms = [(n, series[n].p) for n in range(1, _GLANCE) if series[n]]
    k = 1
    for p in (p for p in range(2, 50) if fmpz(p).is_prime()):
        while terms and all(c % (k * p) ** n == 0 for n, c in terms):
            k *= p
    return k


def nomes(own_unit: fmpq_poly) -> Iterator[tuple[int, int]]:
    """The pairs (c, m) for which c·q^m may be the nome of H: it must have integer coefficients."""
    for m in range(1, _WIDTH + 1):
        power = own_unit.pow_trunc(m, _GLANCE)
        if power.denom() == 1:
            k = _stretch(power)
            for scale in sorted({1, k, math.gcd(k, 2), math.gcd(k, 3), math.gcd(k, 4)}, reverse=True):
                yield scale**m, m
                yield -(scale**m), m
