import math
from fractions import Fraction

import pytest
from hypothesis import given, strategies as st

from algorithms import (
    annihilator_of_product,
    annihilator_of_sum,
    is_left_multiple,
    krattenthaler,
    to_differential,
    to_recurrence,
)
from algorithms.strategies import operators, polynomials
from oreterm import QQ, ZZ, Polynomial, Recurrence, parse, parse_operator, parse_recurrence, shift_algebra
from tests.support import EXAMPLE_5_6, EXAMPLE_5_7, each_algebra, each_method, example

regular = operators(shift_algebra(ZZ), 2, 1, min_order=1).filter(
    lambda L: all(root < 0 for root in L.leading_coefficient.integer_roots())
)
starts = st.lists(st.integers(-4, 4), min_size=2, max_size=2)


def solution(L, values, count=25):
    return Recurrence(L, 0).with_values(values[: L.order]).terms(count)


@given(regular, regular, starts, starts)
def test_sums_and_products_of_sequences(F, G, u, v):
    pairs = list(zip(solution(F, u), solution(G, v), strict=True))
    total, product = annihilator_of_sum(F, G), annihilator_of_product(F, G)
    assert set(total([a + b for a, b in pairs])) == set(product([a * b for a, b in pairs])) == {0}
    assert product.order <= F.order * G.order


@each_algebra
@given(st.data())
def test_products_of_polynomial_solutions(A, data):
    f, g, h = (data.draw(polynomials(A, min_degree=0)) for _ in range(3))
    F, G, H = (p * A.gens[1] - A.gens[1](p) for p in (f, g, h))
    product = annihilator_of_product(annihilator_of_sum(F, G), H)
    assert product.order <= 2 and product((f + 2 * g) * h) == 0


def test_the_square_of_the_sine():
    sine = parse("y'' + y = 0")
    assert str(annihilator_of_product(sine, sine)) == "Dx^3 + 4*Dx"


@given(regular, starts, st.booleans())
def test_generating_functions(L, values, with_values):
    terms = solution(L, values)
    M = to_differential(Recurrence(L, 0).with_values(terms[: L.order]) if with_values else L)
    assert set(M.over(QQ)(Polynomial(QQ, "x", terms)).coefficients[: 25 - M.order]) <= {0}
    assert set(to_recurrence(M)([0] * 10 + list(terms), -10)) == {0}


def test_generating_functions_with_a_range_or_a_negative_offset():
    assert str(to_differential("(n + 1)*a(n+1) = a(n)")) == "Dx - 1"
    assert to_differential("a(n) = 0*a(n-1) for n > 1, a(0) = 1, a(1) = 2")(parse_operator("1 + 2*x")) == 0
    assert to_differential("a(n+1) = a(n), a(-1) = 1") == parse_operator("(x^2 - x)*Dx + 2*x - 1")


@pytest.mark.parametrize(
    ("texts", "name", "order"), [(EXAMPLE_5_6, "krattenthaler-1", 14), (EXAMPLE_5_7, "krattenthaler-2", 12)]
)
def test_examples_5_6_and_5_7(texts, name, order):
    a, b = (parse_recurrence(text) for text in texts)
    a, b = (r.with_values([1, Fraction(2, 3), -5, 7, 2][: r.left.order]) for r in (a, b))
    result = krattenthaler(a, b)
    assert result.reached and result.annihilator == example(name)
    assert str(result.operator.leading_coefficient) == f"n + {order}" and str(result.recurrence).startswith(
        "n*c_{n} = "
    )
    assert is_left_multiple(result.operator, result.annihilator, result.multiplier)
    terms = tuple(math.factorial(n) * u * v for n, (u, v) in enumerate(zip(a.terms(200), b.terms(200), strict=True)))
    assert result.recurrence.terms(200) == terms


@each_method
@pytest.mark.parametrize(
    ("a", "b", "reached", "order"),
    [
        ("n*a(n) = a(n-1) + a(n-2)", "k*b(k) = 2*b(k-1)", True, 2),
        ("n*a(n) = a(n-1)", "b(n) = b(n-1)", True, 1),
        ("n^2*a(n) = a(n-1)", "n*b(n) = b(n-1)", False, 1),
        ("2*n*a(n) = a(n-1)", "n*b(n) = b(n-1)", False, 1),
    ],
)
def test_whether_n_is_reached(method, a, b, reached, order):
    result = krattenthaler(a, b, method=method)
    assert (result.reached, result.operator.order) == (reached, order)
    assert is_left_multiple(result.operator, result.annihilator)
