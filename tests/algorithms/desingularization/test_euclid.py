import math
from random import Random
from unittest import mock

import pytest
from hypothesis import assume, given, settings, strategies as st

from algorithms import annihilator_of_product, gcrd, is_left_multiple, lclm, multiplier, right_divide, right_remainder
from algorithms.common.primes import primes
from algorithms.common.relations import first_relation, modular_relation
from algorithms.euclid import pointwise, products, remainders
from algorithms.euclid.division import known_multiplier
from algorithms.euclid.pointwise import lclm_by_points
from algorithms.strategies import operators, polynomials
from benchmarks.inputs import dense
from oreterm import (
    QQ,
    ZZ,
    DomainError,
    MismatchError,
    Polynomial,
    Recurrence,
    differential_algebra,
    parse_operator,
    shift_algebra,
)
from oreterm.native import determinants, ops, rows
from oreterm.operators import from_row, skew, to_row
from oreterm.polynomials import native
from tests.support import ALGEBRAS, GENERAL, each_ore_algebra


@each_ore_algebra
@given(st.data())
def test_division(A, data):
    F, G = data.draw(operators(A, 3)), data.draw(operators(A, min_order=0))
    Q, R = right_divide(F, G)
    assert Q * G + R == F and R.order < G.order and right_remainder(F, G) == R
    assert multiplier(F * G, G) == F


@each_ore_algebra
@given(st.data())
def test_gcrd_and_lclm(A, data):
    P, Q, C = (data.draw(operators(A, order, 1, min_order=0)) for order in (2, 2, 1))
    F, G = P * C, Q * C
    divisor, multiple = gcrd(F, G), lclm(F, G)
    assert all(is_left_multiple(H, divisor) and is_left_multiple(multiple, H) for H in (F, G))
    assert is_left_multiple(divisor, C)
    assert divisor.order + multiple.order == F.order + G.order
    assert divisor == gcrd(G, F) == divisor.normalized() and multiple == lclm(G, F) == multiple.normalized()


@pytest.mark.parametrize("A", [A for A in ALGEBRAS + GENERAL if A.ring == ZZ], ids=str)
@settings(max_examples=60)
@given(st.data())
def test_packed_subresultants_agree_with_checked_division(A, data):
    C = data.draw(operators(A, 1, 1, min_order=0))
    F, G = (data.draw(operators(A, 5, 2, min_order=3, height=9)) * C for _ in range(2))
    with mock.patch.object(determinants, "_PACKED_FROM", 0):
        packed = gcrd(F, G), lclm(F, G)
    with mock.patch.object(determinants, "_PACKED_FROM", math.inf):
        assert packed == (gcrd(F, G), lclm(F, G))


@pytest.mark.parametrize("make", [shift_algebra, differential_algebra])
def test_dense_operators(make):
    A, numbers = make(QQ), Random(0)
    F, G = (A([Polynomial(QQ, A.variable, numbers.choices(range(1, 100), k=8)) for _ in range(8)]) for _ in range(2))
    multiple = lclm(F, G)
    assert (multiple.order, gcrd(F, G)) == (14, 1)
    assert not right_remainder(multiple, F) and not right_remainder(multiple, G)


@pytest.mark.parametrize("text", ["n*Sn + 1", "x*Dx + 1"])
def test_an_unlucky_prime_changes_no_gcrd(text):
    L, p = parse_operator(text), remainders.SHORT_PRIME
    x, D = L.algebra.gens
    vanishing = p * x * D + 1
    assert gcrd(L * vanishing, D * vanishing) == vanishing
    assert gcrd(L, L + p) == 1
    assert gcrd(p * L, p * D * L, 0 * L) == L


def test_zero_and_mixed_arguments():
    L = parse_operator("2*n*Sn - 2")
    assert gcrd(L, L - L) == gcrd(L) == lclm(L) == L / 2
    for action in (lclm, right_divide):
        with pytest.raises(DomainError, match="zero operator"):
            action(L, L - L)
    with pytest.raises(MismatchError):
        gcrd(L, parse_operator("Dx"))
    with pytest.raises(DomainError, match="not a left multiple"):
        multiplier(L + 1, L)


@given(st.data())
def test_an_lclm_at_points_is_the_lclm(data):
    A = shift_algebra(ZZ)
    a, b = sorted((data.draw(operators(A, 4, 2, min_order=1)).normalized() for _ in range(2)), key=lambda L: -L.order)
    found = lclm_by_points(skew(A), to_row(a), to_row(b))
    assume(found is not None)  # Hypothesis fails a law whose examples are all passed over.
    assert from_row(A, found) == lclm(a, b)


@pytest.mark.parametrize("orders", [(1, 1), (3, 1), (3, 2), (4, 4), (7, 3)])
def test_dense_operators_have_their_lclm_at_points(orders):
    A = shift_algebra(ZZ)
    a, b = (dense(A, order, 2, seed=seed) for seed, order in enumerate(orders))
    assert from_row(A, lclm_by_points(skew(A), to_row(a), to_row(b))) == lclm(a, b)


def test_large_lclms_take_either_way():
    A = shift_algebra(ZZ)
    a, b, common = dense(A, 14, 1, seed=1), dense(A, 12, 2, seed=2), dense(A, 1, 1)
    assert lclm_by_points(skew(A), to_row(a), to_row(b)) and not lclm_by_points(skew(A), to_row(a * a), to_row(a))
    for F, G, order in ((a, b, 26), (b * common, a * common, 27)):
        multiple = lclm(F, G)
        assert multiple.order == order and not right_remainder(multiple, F) and not right_remainder(multiple, G)


@pytest.mark.parametrize("A", [shift_algebra(ZZ), differential_algebra(ZZ)], ids=str)
@given(data=st.data())
def test_a_relation_from_primes_is_the_relation(A, data):
    a, b = (to_row(data.draw(operators(A, 2, 2, min_order=1, height=99))) for _ in range(2))
    found = modular_relation(products._powers_on_product(skew(A), a, b), [a[min(a)]])
    exact = first_relation(products._powers_on_product(skew(A), a, b))
    assert rows.without_common_factor(found) == rows.without_common_factor(exact)


def test_a_relation_that_holds_only_modulo_the_prime_is_refused():
    one = skew(shift_algebra(ZZ)).one
    vectors = [({0: one}, one), ({0: one, 1: one * next(primes())}, one), ({1: one}, one)]
    assert modular_relation(iter(vectors), []) is None


def test_a_large_product_annihilates_the_products():
    A = shift_algebra(ZZ)
    pair = [dense(A, 3, 1, seed=seed) + (A.gens[0] + 4) * A.gens[1] ** 4 for seed in (1, 2)]
    f, g = (Recurrence(L, 0).with_values([1, 2, 0, -1]).terms(20) for L in pair)
    product = annihilator_of_product(*pair)
    assert product.order == 16 and set(product([u * v for u, v in zip(f, g, strict=True)])) == {0}


@pytest.mark.parametrize("A", [shift_algebra(ZZ), differential_algebra(ZZ), GENERAL[0]], ids=str)
@given(data=st.data())
def test_the_high_columns_give_the_multiplier(A, data):
    P, L = data.draw(operators(A, min_order=0)), data.draw(operators(A, 2, 1, min_order=0))
    assert known_multiplier((P * L).normalized(), L) == multiplier((P * L).normalized(), L)


@given(st.lists(polynomials(shift_algebra(ZZ), 3, min_degree=0, height=99), min_size=4, max_size=4))
def test_the_bound_on_minors(entries):
    a, b, c, d = map(native, entries)
    assert max(map(ops.bits, (a, b, c, d, a * d - b * c))) <= pointwise._minor_bits([{0: a, 1: b}, {0: c, 1: d}])
