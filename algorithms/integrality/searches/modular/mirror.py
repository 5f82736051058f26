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
from algorithms.integrality.searches.derived import annihilator
from algorithms.integrality.witnesses.solutions import Solution
from oreterm import QQ, Polynomial
from oreterm.equations.forcing import Forcing

# The largest m, and the terms of the unit that must be integers.
_WIDTH = 6
_GLANCE = 24
# (2n)!²/n!⁴, (3n)!/n!³, (4n)!/((2n)!·n!²) and (6n)!/((3n)!·(2n)!·n!), where (a, e) stands for (a·n)!^e.
_RATIOS = ([(2, 2), (1, -4)], [(3, 1), (1, -3)], [(4, 1), (2, -1), (1, -2)], [(6, 1), (3, -1), (2, -1), (1, -1)])


class Model(NamedTuple):
    """A hypergeometric series H with an equation of this order, whose terms grow like growth^n."""

    order: int
    growth: int
    solution: Solution

    @property
    def reduced_solution(self) -> Solution:
        """(H − 1)/k, where k is the coefficient of x. It divides all later ones, and often a denominator too."""
        return Solution(self.solution.operator, [0, 1])

    def series(self, precision: int) -> fmpq_poly:
        return as_polynomial(self.solution.values(precision))

    def unit(self, precision: int) -> fmpq_poly:
        """The equation of H starts with (1 − k·x)·θ^s − s·k·x/2·θ^(s−1), for the growth k and the order s."""
        top = [fmpq_poly([0, -self.order * self.growth]) / 2, fmpq_poly([1, -self.growth])]
        return nome_unit(self.series(precision), top, self.order, precision)


@cache
def models(order: int) -> tuple[Model, ...]:
    """The series of the four ratios of factorials, which at order 3 are multiplied by binomial(2n, n)."""
    binomial = [(2, 1), (1, -2)] if order == 3 else []
    terms = (Forcing(Polynomial(QQ, "n", (1,)), 1, [(a, 0, e) for a, e in ratio + binomial]) for ratio in _RATIOS)
    operators = map(annihilator, terms)
    return tuple(Model(order, -op.coefficients[0].leading_coefficient(0), Solution(op, [1])) for op in operators)


def _with_logarithmic_derivative(target: Truncated, precision: int) -> Truncated:
    """The series u with u(0) = 1 and θu/u = target, for target(0) = 0."""
    return exponential(target.right_shift(1).integral(), precision)


def nome_unit(h: Truncated, top: Sequence[Truncated], order: int, precision: int) -> Truncated:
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
    """The largest k made of primes below 50 for which series(x/k) starts with integers too."""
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
