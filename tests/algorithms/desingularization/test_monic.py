"""The short cut to a monic multiple, against the chain."""

from random import Random

import pytest
from hypothesis import given, strategies as st

from algorithms import (
    annihilator_of_product,
    completely_desingularize,
    is_left_multiple,
    krattenthaler,
    lclm,
    order_bound,
)
from algorithms.desingularization.contract import algorithm_5_5, route_for
from algorithms.desingularization.monic.search import monic_multiple
from algorithms.progress import silent
from benchmarks.krattenthaler_pairs import recurrence
from oreterm import ZZ, LimitError, Limits, differential_algebra, parse_operator, shift_algebra
from oreterm.operators import from_row, skew, to_row


def short_cut(L):
    found = monic_multiple(skew(L.algebra), to_row(L), lambda: order_bound(L), silent)
    return found and from_row(L.algebra, found)


def agrees_with_the_chain(T, L):
    best = algorithm_5_5(route_for(L, "fast", None, Limits(), silent))
    return is_left_multiple(T, L) and (T.order, T.leading_coefficient) == (best.order, best.leading_coefficient)


def pair(first, second, seed):
    numbers = Random(seed)
    return recurrence("a", numbers, first), recurrence("b", numbers, second)


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("orders", [(2, 3), (3, 3)], ids=str)
def test_products_of_random_recurrences(orders, seed):
    L = krattenthaler(*pair(*orders, seed)).annihilator
    assert agrees_with_the_chain(short_cut(L), L)


@pytest.mark.parametrize(
    "text",
    [
        "x*Dx - 1",
        "(n - 1)*Sn - 2*n^2",
        # The remainder by u has a denominator.
        "(3*x - 1)*Dx - 12*x^2 - 5*x",
        "(3*n + 1)*Sn - 3*n^2 - 4*n",
        # There is a long prime.
        "(n^4 + 25*n^3 + 52*n^2 + 36*n + 8)*Sn + 9*n^4 + 251*n^3 + 927*n^2 + 1181*n + 488",
        "(226*x^2 - 247*x + 213)*Dx - 1582*x^2 + 1277*x - 1244",
        "(45*n^2 - 47*n - 1488)*Sn + 1170*n^2 + 1118*n - 38740",
    ],
)
def test_small_operators_of_the_right_kind(text):
    L = parse_operator(text)
    assert agrees_with_the_chain(short_cut(L), L)


@pytest.mark.parametrize(
    "text",
    [
        "(n + 1)*Sn - 1",  # Nothing is apparent.
        "(n - 1)*(2*n + 1)*Sn - n",  # The factor that lasts is not monic.
        "2*(n - 1)*Sn - n",  # It has a content.
        "(n^2 + 1)*n*Sn - ((n + 1)^2 + 1)*(n + 3)",  # It is removed at a later order.
        "(n^2 + 1)*n*Sn - ((n + 1)^2 + 1)*(n + 30)",  # The order bound is far.
        "(n^3 - n^2 + 2*n)*Sn - n^2 - n - 2",  # A content stays at every order.
    ],
)
def test_other_operators_are_left_to_the_chain(text):
    assert short_cut(parse_operator(text)) is None


@given(st.sampled_from([shift_algebra(ZZ), differential_algebra(ZZ)]), st.booleans(), st.integers(0, 10**6))
def test_every_answer_is_as_good_as_that_of_the_chain(algebra, is_product, seed):
    numbers, (x, generator) = Random(seed), algebra.gens

    def operator():
        lower = ((numbers.randint(-4, 4) * x + numbers.randint(1, 4)) * generator**i for i in range(2))
        return numbers.choice([1, 1, x, x + 1, x * x + 1]) * generator**2 + sum(lower)

    L = (annihilator_of_product if is_product else lclm)(operator(), operator()).normalized()
    T = short_cut(L)
    assert T is None or agrees_with_the_chain(T, L)


def test_a_long_operator_needs_no_chain_and_keeps_its_limits(monkeypatch):
    monkeypatch.delattr("algorithms.desingularization.fast_route.levels")
    reports = []
    result = krattenthaler(*pair(3, 4, 0), progress=reports.append)
    L, T = result.annihilator, result.operator
    assert result.reached and result.multiplier * L == T == completely_desingularize(L)
    assert [report.done for report in reports] == list(range(1, T.order - L.order + 1))
    with pytest.raises(LimitError, match="order"):
        completely_desingularize(L, limits=Limits(order=T.order - L.order - 1))


def test_the_lead_n_is_sought_at_its_own_order_where_n_is_removable(monkeypatch):
    given = ("n*a(n) = n*a(n-1) + n*a(n-2)", "n*b(n) = (2*n + 1)*n*b(n-1) + n*b(n-2)")
    expected = krattenthaler(*given)
    monkeypatch.setattr("algorithms.desingularization.fast_route._LONG", 0)
    assert short_cut(expected.annihilator).leading_coefficient == 1
    assert krattenthaler(*given) == expected


def test_a_lasting_factor_that_is_too_long_to_factor_is_refused():
    L = "(x - 1000)*(x^2520 + 1)*Dx - (x^2520 + 1) - (x - 1000)"
    with pytest.raises(LimitError, match="factors"):
        completely_desingularize(L, bound=2, limits=Limits(work=10**9))


def test_long_primes_with_two_common_roots_are_left_to_the_chain():
    """Modulo 32771 both coefficients are multiples of (n + 1)^2 + 1."""
    L = parse_operator("(n^2 + 1)*(n^2 + 32773*n + 2)*Sn - ((n + 1)^2 + 1)*((n + 1)^2 + 32773*(n + 1) + 2)")
    assert short_cut(L) is None
