"""The q-shift algebra, and operators with several parameters."""

import math
from fractions import Fraction

import pytest
from hypothesis import given, settings, strategies as st

from algorithms import (
    LeftIdeal,
    adjoint,
    annihilator_of_product,
    coefficient_ideal,
    completely_desingularize,
    contraction,
    desingularize,
    desingularize_trailing,
    gcrd,
    is_desingularized,
    is_left_multiple,
    is_removable,
    lclm,
    order_bound,
    removability,
)
from algorithms.strategies import removable_operators
from oreterm import GF, QQ, ZZ, DomainError, LimitError, differential_algebra, ore_algebra, parse_ring, shift_algebra
from oreterm.algebras import q_shift_algebra
from oreterm.q_derivatives import in_q_shifts, q_derivative_algebra
from tests.support import OVER_A_FIELD, each_method, each_row

A = q_shift_algebra(parse_ring("QQ[q,1/q]"))
(x, Qx), q = A.gens, A.q


def lead(T):
    return T.algebra.sigma(T.leading_coefficient, -T.order).primitive_part.gcd(0)


@pytest.mark.parametrize("ring", ["QQ[q,1/q]", "QQ(q)"])
@each_row("q-shift")
def test_expected_orders_and_leading_coefficients(ring, row):
    L = q_shift_algebra(parse_ring(ring)).parse(row["operator"])
    T = desingularize(L)
    assert (T.order, lead(T)) == (row["order"], L.algebra.polynomial(row["least_leading"]).gcd(0))
    assert is_left_multiple(T, L)


@pytest.mark.parametrize(
    ("ring", "value"),
    [("QQ[q,1/q]", "q"), ("QQ[q,1/q]", "-2/q^2"), ("QQ(q)", "(q+1)/(q-1)"), ("QQ(q)", 3), ("QQ", "2/3"), ("QQ[t]", -2)],
)
def test_the_order_bound_is_the_dispersion(ring, value):
    B = q_shift_algebra(parse_ring(ring), q=value)
    for p in map(B.polynomial, ("x - 5", "3*x^2 + 1")):
        assert [order_bound(B([B.sigma(p, h), p])) for h in (-2, 1, 4)] == [1, 2, 5]
        assert desingularize(B([B.sigma(p, 4), p])).order == 5
    assert order_bound(B([B.sigma("x^2 - x + 1"), "x^2 + x + 1"])) == 1


@pytest.mark.parametrize(
    "B",
    [A, A.over(parse_ring("QQ(q)")), q_shift_algebra(QQ["t"], q=2), OVER_A_FIELD, differential_algebra(A.ring)],
    ids=str,
)
@settings(max_examples=8)
@given(st.data())
def test_both_routes_agree(B, data):
    L = data.draw(removable_operators(B, height=2).filter(lambda L: L.degree <= 3 and len(str(L)) < 120))
    fast, slow = contraction(L), contraction(L, method="groebner")
    assert (fast.groebner_basis, fast.generated_at) == (slow.groebner_basis, slow.generated_at)
    assert LeftIdeal(fast.basis) == slow and is_desingularized(desingularize(L), L)


def test_a_factor_x_stays():
    L = x**2 * (x - 1) * Qx - (q * x - 1)
    assert not is_removable(L, "x", order=4) and lead(desingularize(L)) == x**2


@each_method
def test_a_cyclotomic_content_goes_at_a_later_order(method):
    L = (x**2 + x + 1) * Qx - (q**2 * x**2 + q * x + 1)
    T = completely_desingularize(L, method=method)
    assert (T.order, T.leading_coefficient) == (3, 1) and is_left_multiple(T, L)
    assert coefficient_ideal(L, 2, method=method)[0] == q**2 + q + 1
    assert removability((x**2 - 1) * Qx - (q * x - 1)).least_content == q + 1


@pytest.mark.parametrize(
    "B", [q_shift_algebra(ZZ, q=-1), q_shift_algebra(GF(7), q=3), q_shift_algebra(GF(5)["t"], q=2)], ids=str
)
def test_a_root_of_unity_needs_a_bound(B):
    L = B([B.sigma("x - 2"), "x - 2"])
    with pytest.raises(DomainError, match="root of unity"):
        desingularize(L)
    assert desingularize(L, bound=3).leading_coefficient.degree == 0
    assert contraction(L, bound=3).groebner_basis == contraction(L, bound=3, method="groebner").groebner_basis


def test_a_q_shift_made_by_ore_algebra():
    B = ore_algebra(QQ, "x", "S", sigma="2*x")
    L, M = B.parse("(x - 1)*S - (4*x - 1)"), B.parse("S - x")
    assert repr(B) == "ore_algebra(QQ, 'x', 'S', sigma='2*x', delta='0')"
    assert contraction(L, bound=3).assumed_bound == 3 and desingularize(L, bound=3) == desingularize(L)
    assert gcrd(lclm(L, M), M * L) == L


def test_the_other_end_products_and_the_adjoint():
    L = (x - 1) * Qx - (q**2 * x - 1)
    T = desingularize_trailing(L, complete=True)
    assert T.order == 3 and T.coefficients[0].is_unit and is_left_multiple(T, L)
    assert annihilator_of_product(L, Qx - q)((x - 1) * (q * x - 1) * x) == 0
    assert adjoint(L * (Qx + x)) == adjoint(Qx + x) * adjoint(L) and adjoint(adjoint(L)) == L


def test_the_figure_eight_knot():
    def jones(n):
        return sum(math.prod(q**n + q**-n - q**j - q**-j for j in range(1, k + 1)) for k in range(n))

    middle = (q**2 * x**2 - 1) * (q**4 * x**4 - q**3 * x**3 - q**3 * x**2 - q * x**2 - q * x + 1)
    left = q**2 * x**2 * (q * x**2 - 1) * Qx**2 - middle * Qx + q**2 * x**2 * (q**3 * x**2 - 1)
    right = x * (q**3 * x**2 - 1) * (q * x + 1) * (q * x**2 - 1)
    L = ((right * Qx - A.sigma(right)) * left).normalized()
    T = completely_desingularize(L)
    assert (L.order, T.order, T.leading_coefficient) == (3, 5, x**2)
    assert sum(c(q) * (q ** (1 + i) - 1) * jones(1 + i) for i, c in enumerate(T.coefficients)) == 0


def test_the_jacobi_polynomials():
    B = shift_algebra(parse_ring("QQ(a,b,z)"))
    (n, Sn), (a, b, z) = B.gens, B.constants.values()
    s = 2 * n + a + b
    middle = (s + 3) * ((s + 4) * (s + 2) * z + a**2 - b**2)
    L = 2 * (n + 2) * (n + a + b + 2) * (s + 2) * Sn**2 - middle * Sn + 2 * (n + a + 1) * (n + b + 1) * (s + 4)
    T = desingularize(L)
    assert (T.order, T.leading_coefficient) == (3, (n + 3) * (n + a + b + 3)) and is_desingularized(T, L)


def test_exponents_with_parameters():
    B = differential_algebra(parse_ring("QQ(a,b)"))
    (x, Dx), (a, b) = B.gens, B.constants.values()
    assert [order_bound((x - a / b) * Dx - c) for c in (3, a, Fraction(1, 2), 3 + 1 / b)] == [4, 1, 1, 1]


def test_the_q_derivative():
    J = q_derivative_algebra(A)
    L = J.parse("x*Jx^2 + q*Jx - 1")
    P, f = in_q_shifts(L, A), A.polynomial("x^3 + 2*x")
    assert P.numerator(f) == P.denominator * L(f) and J.gens[1](f) == (q**2 + q + 1) * x**2 + 2


@pytest.mark.parametrize(
    ("action", "error", "cause"),
    [
        (lambda: q_shift_algebra(QQ), DomainError, r"--ring 'QQ\(q\)'"),
        (lambda: q_shift_algebra(QQ["q"]), DomainError, r"unit.*--ring 'QQ\(q\)'"),
        (lambda: q_shift_algebra(parse_ring("QQ(a,b)")), DomainError, "needs a q"),
        (lambda: q_shift_algebra(QQ, q=0), DomainError, "unit"),
        (lambda: q_shift_algebra(QQ, q="x"), DomainError, "unit"),
        (lambda: q_shift_algebra(A.ring, q="q + 1"), DomainError, "unit"),
        (lambda: A.parse("(Qx + x + 1)^300"), LimitError, "size limit"),
        (lambda: desingularize((x - 1) * Qx + q**5000 * x - 1), LimitError, "order limit"),
    ],
)
def test_bad_values(action, error, cause):
    with pytest.raises(error, match=cause):
        action()
