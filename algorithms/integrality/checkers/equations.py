"""The proof that a generating function f equals g = (N_0·g_0 + N_1·g_1 + ...)/D, with polynomials in x and a root z.

With θ = x·d/dx, the recurrence says L(f) = R for an operator L = Σ l_k(x)·θ^k and a polynomial R. Suppose that also
L(g) = R. If the Laurent series f − g had a lowest term x^m, the leading coefficient of the recurrence would vanish in
the equation that gives a(m). It does not beyond the listed terms, and up to there the two series are compared.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import cast

from attrs import frozen
from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly

from algorithms.integrality.checkers.arithmetic import as_series, evaluated, series_quotient
from algorithms.integrality.checkers.dispatch import Refused, require
from algorithms.integrality.checkers.sizes import NODE, ROOT, check_cost
from algorithms.integrality.witnesses import Solution
from algorithms.integrality.witnesses.algebraic import Bivariate
from oreterm import Limits
from oreterm.rings import Number

_RING = fmpq_mpoly_ctx.get(("x", "z"), "deglex")
# The passes over a series in the search for its first term. They are set high, since a polynomial that vanishes so long
# at the root is likely to vanish for good.
_SEEKING = 50 * NODE
# A matrix, and a divisor that is not 0 at the root, with g_0 = 1 and Q_z·divisor·θ(g_i) = Σ matrix[i][j]·g_j.
Rules = tuple[Sequence[Sequence[fmpq_mpoly]], fmpq_mpoly]


def in_x_and_z(table: Sequence[Sequence[int | fmpq]]) -> fmpq_mpoly:
    """A polynomial in x and z, from the coefficients in x of each power of z."""
    return _RING.from_dict({(i, j): c for j, row in enumerate(table) for i, c in enumerate(row) if c})


@frozen
class CheckedRoot:
    """The root z of Q(x, z) = 0 with z(0) = 0, whose coefficients may be divided by the primes of `constant` alone.

    If Q(0, 0) = 0 and c = ∂Q/∂z(0, 0) is not 0, the equation reads c·z = (multiples of x and of z²). So it has just one
    root in x·Q[[x]], whose coefficients lie in Z[1/c]. A multiple of Q vanishes there; Q need not be irreducible.
    """

    equation: Bivariate
    constant: int
    limits: Limits

    def __attrs_post_init__(self) -> None:
        require(self.q[0, 0] == 0 and self.q[0, 1] != 0, "z = 0 is no simple root of the equation at x = 0")
        require(self.constant > 0 and self.constant % self.q[0, 1].p == 0, "the equation of z divides by too much")

    def _check_size(self, table: Bivariate, series: fmpq_poly, length: int, passes: int) -> None:
        """Each power of z costs one product of series, whose numbers fill at least a word."""
        size = (len(self.equation) + len(table)) * length * max(series.numer().height_bits(), 64)
        check_cost(size, passes, "the series of a witness", self.limits)

    def series(self, table: Bivariate, precision: int) -> fmpq_poly:
        """The polynomial at the root, modulo x^precision. The root comes from Newton's method."""
        slope = [[j * c for c in row] for j, row in enumerate(self.equation)][1:]
        z, known = fmpq_poly(), 1
        while known < precision:
            known = min(2 * known, precision)
            self._check_size(table, z, known, ROOT)
            z -= series_quotient(evaluated(self.equation, z, known), evaluated(slope, z, known), known)
        return evaluated(table, z, precision)

    def lowest_term(self, table: Bivariate) -> tuple[int, fmpq]:
        """The lowest exponent in the series of a polynomial, and its coefficient.

        The loop gives up beyond the degree of a resultant. A wrong bound there could only refuse too much.
        """
        (a, b), (c, d) = self.q.degrees(), in_x_and_z(table).degrees()
        for doublings in range(int(a * d + b * c).bit_length() + 1):
            for k, coefficient in enumerate(self.series(table, 2**doublings).coeffs()):
                if coefficient:
                    return k, coefficient
            self._check_size(table, self.series(((), (1,)), 2**doublings), 2**doublings, _SEEKING)
        raise Refused("a polynomial vanishes at the root")

    def unit_valuation(self, denominator: Bivariate) -> int:
        """The v for which the denominator is x^v times a unit of Z[1/constant][[x]]."""
        exponent, coefficient = self.lowest_term(denominator)
        require(self.constant % coefficient.p == 0, "a denominator divides by too much")
        return exponent

    def require_first_terms(self, f: Sequence[Number], top: fmpq_poly, denominator: Bivariate, precision: int) -> None:
        """top = denominator·f modulo x^precision, which must be the number of terms of f plus `unit_valuation`."""
        difference = top - self.series(denominator, precision) * as_series(f)
        require(not difference.truncate(precision), "the first terms differ")

    @cached_property
    def q(self) -> fmpq_mpoly:
        return in_x_and_z(self.equation)

    @cached_property
    def q_z(self) -> fmpq_mpoly:
        return self.q.derivative("z")

    def flow(self, p: fmpq_mpoly) -> fmpq_mpoly:
        """Q_z·θ(p) for θ = x·d/dx, which is a polynomial since dz/dx = −Q_x/Q_z."""
        return _RING.gen(0) * (p.derivative("x") * self.q_z - p.derivative("z") * self.q.derivative("x"))


def differential_equation(solution: Solution) -> tuple[list[fmpq_poly], fmpq_poly]:
    """l_0, l_1, ... and R.

    For the recurrence Σ p_i(n)·a(n + i) = 0 of order r, L is Σ x^(r−i)·p_i(θ − i). The coefficient of x^m in L(f) is
    the left side of the recurrence at n = m − r, with zeros before a(0). So it is 0 for m beyond the listed terms.
    """
    shifted = [p.shift(-i) for i, p in enumerate(solution.operator.coefficients)]
    by_power = [as_series(cast("tuple[int, ...]", p.coefficients)) for p in reversed(shifted)]
    left = [fmpq_poly([p[k] for p in by_power]) for k in range(max(map(len, by_power)))]
    derivative, right = as_series(solution.terms), fmpq_poly()
    for c in left:
        right += c.mul_low(derivative, len(solution.terms))
        derivative = derivative.derivative().left_shift(1)
    return left, right


def require_equation(
    solution: Solution, root: CheckedRoot, numerators: Sequence[Bivariate], denominator: Bivariate, rules: Rules
) -> None:
    """L(g) = R, for each g_i by itself and modulo Q. The denominator must not vanish at the root.

    With W = D·Q_z²·divisor, step k starts from θ^(k−1)(g) = Σ tops[i]·g_i/W^k. It ends with the part
    −R + l_0·g + ... + l_(k−1)·θ^(k−1)(g) as Σ total[i]·g_i/W^k.
    """
    (left, right), (steps, divisor) = differential_equation(solution), rules
    q, q_z, d = root.q, root.q_z, in_x_and_z(denominator)
    u = d * q_z * divisor  # So W = u·Q_z, and W·θ = u·flow.
    theta_w = root.flow(u * q_z) / q_z % q
    w, u, matrix = u * q_z % q, u % q, [[c * d * q_z % q for c in row] for row in steps]
    tops = [in_x_and_z(n) * q_z**2 * divisor % q for n in numerators]
    total = [in_x_and_z([[] if i else (-right).coeffs()]) for i in range(len(tops))]
    for k, c in enumerate(left, 1):
        total = [(s * w + in_x_and_z([c.coeffs()]) * top) % q for s, top in zip(total, tops, strict=True)]
        if k < len(left):
            from_rules = [sum(top * row[j] for top, row in zip(tops, matrix, strict=True)) for j in range(len(tops))]
            tops = [
                (u * root.flow(top) - k * theta_w * top + more) % q for top, more in zip(tops, from_rules, strict=True)
            ]
    require(not any(total), "the differential equation fails")
