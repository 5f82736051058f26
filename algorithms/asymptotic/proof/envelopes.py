"""Bounds that hold for all n from an index N >= 4 on. All functions here work at the present precision."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from flint import acb_poly, arb, arb_poly, fmpq_poly

from algorithms.asymptotic.proof.exact import lower_bound
from algorithms.asymptotic.shapes import Truncated, top_degree
from algorithms.common.algebraic_numbers import Embedding
from algorithms.common.balls import ComplexBall, RealBall, real_ball


class Envelope(NamedTuple):
    """The function size·(n/N)^power."""

    size: RealBall
    power: Fraction

    def times(self, other: "Envelope") -> "Envelope":
        return Envelope(self.size * other.size, self.power + other.power)

    def total(self, start: int) -> RealBall:
        """A bound on the sum over n >= N: the first term, and the integral."""
        return self.size * (1 + start / real_ball(-1 - self.power)) if self.power < -1 else arb.pos_inf()


class Solution(NamedTuple):
    """One conjugate y = h·F of a truncated solution, in balls. `majorants` are the rows with absolute values."""

    exact: Truncated
    base: ComplexBall
    exponential: Sequence[tuple[RealBall, ComplexBall]]
    exponent: ComplexBall
    rows: Sequence[Any]  # acb_poly
    majorants: Sequence[Any]  # arb_poly

    @classmethod
    def of(cls, y: Truncated, embedding: Embedding, bits: int) -> "Solution":
        base, exponent, *cs = embedding.values(
            [y.shape.base, y.shape.exponent, *(c for _, c in y.shape.exponential)], bits
        )
        pairs = [(real_ball(e), c) for (e, _), c in zip(y.shape.exponential, cs, strict=True)]
        table = [embedding.values([row[k] for k in range(row.length)], bits) for row in y.rows]
        majorants = [arb_poly([c.abs_upper() for c in row]) for row in table]
        return cls(y, base, pairs, exponent, list(map(acb_poly, table)), majorants)

    @property
    def kappa(self) -> Fraction:
        return self.exact.shape.factorial_power

    def _t(self, n: int) -> RealBall:
        return 1 / arb(n).root(self.exact.shape.ramification)

    def shifted(self, n: int, i: int) -> ComplexBall:
        """y(n + i)/h(n)."""
        here, there = arb(n), arb(n + i)
        logarithm = real_ball(self.kappa) * (here + 1).rising(i).log() + self.exponent * (there / here).log()
        logarithm += sum(c * (there**e - here**e) for e, c in self.exponential)
        series = sum(row(self._t(n + i)) * there.log() ** m for m, row in enumerate(self.rows))
        return logarithm.exp() * self.base**i * series

    def on_circle(self, radius: int, i: int, start: int) -> RealBall:
        """A bound on |y(n + i)/(h(n)·n^(κ·i))| for all complex |n| >= radius > i, with log N in the place of log n.

        For m <= i, |log(1 + m/n)| is at most λ = -log(1 - i/radius). Each factor of the quotient is bounded with that,
        and each bound falls as the radius grows.
        """
        far = arb(radius)
        step = (far / (radius - i)).log()
        logarithm = (real_ball(abs(self.kappa) * i) + abs(self.exponent)) * step
        logarithm += sum(abs(c) * far**e * (e * step).expm1() for e, c in self.exponential)
        t, log_n = self._t(radius - i), arb(start).log() + step
        return logarithm.exp() * abs(self.base) ** i * sum(row(t) * log_n**m for m, row in enumerate(self.majorants))

    def logarithms(self, start: int) -> Fraction:
        """A p with (log n/log N)^m <= (n/N)^p for each power m in F. It is at least m/log N, as log 2 > 2/3."""
        return Fraction(3 * (len(self.rows) - 1), 2 * (start.bit_length() - 1))

    def entry(self, i: int, start: int) -> Envelope:
        """A bound on |y(n + i)/h(n)|."""
        size = self.on_circle(start, i, start) * arb(start) ** real_ball(self.kappa * i)
        return Envelope(size, self.kappa * i + self.logarithms(start))


def residual(coefficients: Sequence[fmpq_poly], y: Solution, start: int) -> Envelope:
    """A bound on |L(y)(n)/(p_0(n)·h(n))|.

    Fix the value of log n. Then n^-w·L(y)/h is analytic in t for |n| > r, and vanishes at t = 0 to the order that
    `vanishes_as_claimed` verifies. By Schwarz's lemma, it is at most its maximum on a circle |n| = R <= N, times that
    power of t/t(R). Any such circle will do, so the best of a few is taken.
    """
    r, w = len(coefficients) - 1, top_degree(coefficients, y.kappa)
    order = Fraction(y.exact.vanishing, y.exact.shape.ramification)
    absolute = {i: arb_poly([abs(c) for c in p.coeffs()]) for i, p in enumerate(coefficients) if p}

    def by_circle(radius: int) -> RealBall:
        far = arb(radius)
        terms = (p(far) * far ** real_ball(y.kappa * i) * y.on_circle(radius, i, start) for i, p in absolute.items())
        return (sum(terms) * (far / start) ** real_ball(order - w)).upper()

    radii = [radius for k in range(1, start.bit_length(), 2) if (radius := (r + 1) << k) < start]
    size = min(map(by_circle, [start, *radii])) / real_ball(lower_bound(coefficients[0], start))
    return Envelope(size, w - order - coefficients[0].degree() + y.logarithms(start))


def minors(solutions: Sequence[Solution], start: int) -> Envelope:
    """A bound on each determinant that is left of (y_j(n + k)/h_j(n)), 0 < k < r, when one column is taken out.

    It is Hadamard's inequality, after row k is divided by a scale. Any scales will do. The good ones are products of
    the rates of growth of the solutions, from the slowest up.
    """
    rates = sorted((y.kappa, (abs(y.base) * arb(start) ** real_ball(y.kappa)).upper()) for y in solutions)
    scales = [_product([Envelope(size, power) for power, size in rates[:k]]) for k in range(1, len(solutions))]

    def length(y: Solution) -> Envelope:
        pairs = [(y.entry(k, start), scale) for k, scale in enumerate(scales, 1)]
        squares = sum(((entry.size / scale.size).upper() ** 2 for entry, scale in pairs), arb(0))
        return Envelope(squares.sqrt(), max((entry.power - scale.power for entry, scale in pairs), default=Fraction(0)))

    columns = list(map(length, solutions))
    bounds = [_product([*scales, *columns[:j], *columns[j + 1 :]]) for j in range(len(columns))]
    return Envelope(sum(bound.size for bound in bounds), max(bound.power for bound in bounds))


def _product(factors: Sequence[Envelope]) -> Envelope:
    return Envelope(math.prod((f.size for f in factors), start=arb(1)), sum((f.power for f in factors), Fraction(0)))
