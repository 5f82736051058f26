"""The exact facts that the bound needs. They are verified here, whatever the search did."""

import math
from collections.abc import Sequence
from fractions import Fraction

from flint import fmpq, fmpq_poly

from algorithms.asymptotic.field_series import FieldSeries
from algorithms.asymptotic.shapes import Shape, Truncated, in_steps, shift_logarithm, shift_power, shifted_coefficients
from oreterm.native import RationalPoly, from_fmpq

# Any odd degree would do. This one is accurate from n = |g| on.
_ODD = 15


def _after_shift(f: fmpq_poly, i: int, s: int, precision: int) -> fmpq_poly:
    """A series in t = n^(-1/s), at n + i in place of n.

    (n + i)^-a = Σ Γ(a + m)/Γ(a)·(-i)^m/m!·n^(-a-m). So divide by Γ, multiply by exp(-i/n), and multiply by Γ.
    """
    gammas = [fmpq(1)] * (s + 1)
    for k in range(1, precision - s):
        gammas.append(gammas[k] * fmpq(k, s))
    divided = fmpq_poly([0, *(f[k] / gammas[k] for k in range(1, precision))])
    decay = in_steps(fmpq_poly([fmpq((-i) ** m, math.factorial(m)) for m in range(precision // s + 1)]), s)
    product = divided.mul_low(decay, precision)
    return fmpq_poly([f[0], *(product[k] * gammas[k] for k in range(1, precision))])


def vanishes_as_claimed(coefficients: Sequence[fmpq_poly], y: Truncated) -> bool:
    """Whether Σ B_i·F(n + i) is O(t^vanishing), with log n as an independent variable."""
    s, precision = y.shape.ramification, y.vanishing
    image = [FieldSeries.of(y.shape.field, [])] * len(y.rows)
    for i, part in shifted_coefficients(coefficients, y.shape, precision).items():
        logarithm = shift_logarithm(i, s, precision)
        for m, row in enumerate(y.rows):
            moved = row.mapped(lambda f, i=i: _after_shift(f, i, s, precision)).times(part, precision)  # type: ignore[misc]
            for q in range(m + 1):
                image[m - q] += moved.times_rational(logarithm.pow_trunc(q, precision) * math.comb(m, q), precision)
    return not any(image) and all(0 < e < 1 for e, _ in y.shape.exponential)


def lower_bound(p: RationalPoly, start: int) -> Fraction:
    """A b >= 0 with |p(n)| >= b·(n/start)^degree for all real n >= start.

    With n = start·(1 + x), compare the coefficients of p with those of (1 + x)^degree.
    """
    moved, d = p(fmpq_poly([start, start])) * (1 if p.leading_coefficient() > 0 else -1), p.degree()
    return max(Fraction(from_fmpq(min(moved[k] / math.comb(d, k) for k in range(d + 1)))), Fraction(0))


def casoratian_decay(
    coefficients: Sequence[RationalPoly], shapes: Sequence[Shape], start: int, margin: int = 1
) -> Fraction | None:
    """A G with |p_0(n)/p_r(n)| >= (1 + 1/n)^-G·Π |h_j(n + 1)/h_j(n)| for all n >= start; or None.

    The product runs over all conjugates of the shapes. It is (n + 1)^K·P·(1 + 1/n)^A with rational K, P and A, since
    the traces of the c_e add up to 0. For an integer g = G - A, a Taylor polynomial of (1 + 1/n)^g of odd degree is at
    most that power. With it, the claim compares two polynomials.
    """
    first, last = coefficients[0], coefficients[-1]
    k = sum(h.factorial_power * h.field.minimal.degree() for h in shapes)
    norm = math.prod(h.field.minimal.resultant(h.base) for h in shapes)
    a = Fraction(from_fmpq(sum((h.field.trace(h.exponent) for h in shapes), fmpq())))
    traces = [(e, h.field.trace(c)) for h in shapes for e, c in h.exponential]
    if any(sum(c for f, c in traces if f == e) for e, _ in traces) or k != first.degree() - last.degree():
        return None
    top, bottom = first / first.leading_coefficient(), last / last.leading_coefficient()
    if abs(norm) != abs(first.leading_coefficient() / last.leading_coefficient()):
        return None
    # Any g would do for the proof.
    # This one makes the difference positive for large n, and a wider margin does so sooner.
    second = [p.left_shift(1)[p.degree()] for p in (top, bottom)]
    g = int((second[1] - second[0]).ceil()) + int(k) + margin
    binomials = shift_power(1, Fraction(g), 1, _ODD)
    top *= fmpq_poly([binomials[j] for j in reversed(range(_ODD + 1))]) * fmpq_poly([1, 1]) ** max(-int(k), 0)
    difference = top - bottom.left_shift(_ODD) * fmpq_poly([1, 1]) ** max(int(k), 0)
    holds = difference.leading_coefficient() > 0 and all(lower_bound(p, start) for p in (difference, first, last))
    return g + a if holds else None
