"""The paper's examples, and values from independent programs."""

from functools import reduce

from algorithms import (
    LeftIdeal,
    coefficient_ideal,
    completely_desingularize,
    contraction,
    desingularize,
    is_desingularized,
    is_groebner_basis,
    is_left_multiple,
    is_removable,
    order_bound,
    removal_order,
    submodule,
)
from oreterm import QQ, Polynomial, parse_operator
from tests.support import FIRST_EXAMPLE, each_method, each_row, example, operator_of


def shifted_lead(T):
    return T.algebra.sigma(T.leading_coefficient, -T.order)


def small(row):
    return len(row["operator"]) < 130 and row["generated_at"] < 7


@each_row("contraction")
def test_over_z(row):
    L = operator_of(row)
    T, ideal = completely_desingularize(L), contraction(L)
    assert (T.order, shifted_lead(T)) == (row["least_order"], L.algebra.parse(row["least_leading"]))
    assert ideal.generated_at == row["generated_at"] and is_left_multiple(T, L)
    for k, basis in row["ideals"].items():
        assert coefficient_ideal(L, int(k), shifted=True) == tuple(map(L.algebra.parse, basis))


@each_row("contraction")
def test_over_q(row):
    L = operator_of(row).over(QQ)
    for k, basis in row["ideals"].items():
        common = reduce(Polynomial.gcd, map(L.algebra.polynomial, basis), L.algebra.polynomial(0))
        assert coefficient_ideal(L, int(k), shifted=True) == (common,)
    least = L.algebra.polynomial(row["least_leading"])
    assert shifted_lead(completely_desingularize(L)) == least / least.leading_coefficient


@each_row("contraction", small)
def test_the_groebner_route_over_z(row):
    L = operator_of(row)
    T = completely_desingularize(L, method="groebner")
    assert (T.order, shifted_lead(T)) == (row["least_order"], L.algebra.parse(row["least_leading"]))
    assert contraction(L, method="groebner") == contraction(L)


@each_row("contraction", small)
def test_a_basis_generates_and_has_no_redundant_element(row):
    ideal = contraction(operator_of(row))
    basis = ideal.basis
    assert LeftIdeal(basis) == ideal
    assert all(LeftIdeal(basis[:i] + basis[i + 1 :]) != ideal for i in range(len(basis)) if len(basis) > 1)


@each_method
@each_row("parameters")
def test_over_k_t(row, method):
    L = operator_of(row)
    ideal = contraction(L, method=method)
    basis = ideal.groebner_basis
    assert basis == (tuple(map(L.algebra.parse, row["groebner_basis"] or ())) or contraction(L).groebner_basis)
    assert is_groebner_basis(basis) and all(is_left_multiple(G, L) for G in basis)
    assert LeftIdeal(ideal.basis) == ideal
    assert is_desingularized(completely_desingularize(L, method=method), L)


@each_method
def test_examples_2_2_and_4_8(method):
    L = parse_operator(FIRST_EXAMPLE)
    printed = L.algebra.parse(
        "Sn^3 - (6272n^3+3976n^2+420n+15) Sn^2 + (12544n^2+11871n+2782) Sn + 6272n^4+22792n^3+30380n^2+17459n+3599"
    )
    T = completely_desingularize(L, method=method)
    assert order_bound(L) == T.order == 3 and T.leading_coefficient == 1
    assert removal_order(L, "(1 + 16*n)^2") == 1
    assert contraction(L, method=method) == LeftIdeal([L, printed])
    assert max(abs(c) for p in T.coefficients for c in p.coefficients) < 10**5


def test_example_2_3():
    L = parse_operator("x*(1 - x)*Dx - 1")
    assert str(contraction(L).certificate("(1 - x)*Dx^2 - 2*Dx")) == "1/(x)*(-Dx)"
    assert "(1 - x)*Dx^2 - 2*Dx" not in contraction(parse_operator("x*(x - 1)*Dx - 1"))


@each_method
def test_example_4_7(method):
    L = parse_operator("(n - 1)*(n + t)*Sn + n + t + 1", QQ["t"])
    assert contraction(L, method=method) == LeftIdeal([L, L.algebra.parse("(n - 1)*n*Sn^2 + 2*(n - 1)*Sn + 1")])
    assert completely_desingularize(L, method=method).leading_coefficient == L.algebra.parse("(t + 2)*n")


@each_method
def test_example_4_9(method):
    L = example("barkatou-maddah")
    T = L.algebra.parse("Dx^4 - Dx^3")
    assert order_bound(L) == 4 and contraction(L, method=method).basis == (L, T)
    assert LeftIdeal(submodule(L, 4, method=method)) == LeftIdeal([L, T])


def test_example_5_7_has_a_large_content_at_the_order_bound():
    L = example("krattenthaler-2")
    assert (L.order, desingularize(L).order) == (9, 10)
    assert coefficient_ideal(L, 10)[0].content(0) > 10**700


def test_example_5_10():
    L = example("binomial-plus-power")
    assert not is_removable(L, 3) and is_removable(L, "7*n + 3")
