import pytest
from hypothesis import given, strategies as st

from algorithms import (
    LeftIdeal,
    g_polynomial,
    groebner_basis,
    groebner_cofactors,
    is_groebner_basis,
    normal_form,
    s_polynomial,
    saturation,
    syzygies,
)
from algorithms.strategies import operators, polynomials
from oreterm import QQ, ZZ, ArgumentError, DomainError, differential_algebra, ore_algebra
from tests.support import each_algebra, each_ore_algebra

x, Dx = differential_algebra(ZZ).gens
orders = st.sampled_from(["lex", "invlex", "deglex", (2, 1)])


def test_a_known_trap():
    trap = [-6 * x**3 + 10 * x - 10, -2 * x**2 - x, -(x**3), -4 * x**3 + 8 * x**2]
    assert groebner_basis(trap) == (10, x) and not is_groebner_basis(trap)


def test_a_g_polynomial_is_needed():
    assert s_polynomial(2 * x, 3 * x**2) == 0 and g_polynomial(2 * x, 3 * x**2) == x**2
    assert groebner_basis([2 * x, 3 * x**2]) == (2 * x, x**2) and not is_groebner_basis([2 * x, 3 * x**2])


@each_ore_algebra
@given(st.data(), orders)
def test_bases_cofactors_and_normal_forms(A, data, order):
    right = data.draw(operators(A, 1, 1, min_order=0, height=2))
    generators = [data.draw(operators(A, 1, 1, height=3)) * right for _ in range(2)]
    basis = groebner_basis(generators, order)
    assert is_groebner_basis(basis, order) and is_groebner_basis(
        groebner_basis(generators, order, reduced=False), order
    )
    assert basis == groebner_basis([*reversed(generators), sum(generators)], order)
    combined = [sum(map(type(right).__mul__, row, generators)) for row in groebner_cofactors(generators, order)]
    assert tuple(combined) == basis
    F, P = data.draw(operators(A)), data.draw(operators(A))
    assert normal_form(F + P * generators[0] + generators[1], basis, order) == normal_form(F, basis, order)
    assert F - normal_form(F, basis, order) in LeftIdeal(generators)


@each_algebra
@given(st.data())
def test_syzygies(A, data):
    f, g, h = (data.draw(polynomials(A, min_degree=0)) for _ in range(3))
    ((u, v),) = syzygies([[f * h], [g * h]])
    assert u * f + v * g == 0 and u.gcd(v) == 1
    assert all(a * f + b * g + c * h == 0 for a, b, c in syzygies([[f], [g], [h]]))


@each_algebra
@given(st.data())
def test_proposition_4_5(A, data):
    L, c = data.draw(operators(A, min_order=1)).normalized(), data.draw(polynomials(A, 0, min_degree=0))
    assert saturation([c**2 * L, c * A.gens[1] * L], c) == (L,)


def test_ideals_compare_by_their_elements():
    assert LeftIdeal([2 * Dx, 3 * Dx]) == LeftIdeal([-Dx]) >= LeftIdeal([x * Dx])
    assert not LeftIdeal([Dx]) <= LeftIdeal([2 * Dx]) and len({LeftIdeal([x, Dx]), LeftIdeal([x**0])}) == 1
    assert groebner_basis([]) == groebner_basis([x - x]) == ()


def test_bad_arguments():
    D = ore_algebra(QQ, "x", "D", delta="x^3").gens[1]
    with pytest.raises(DomainError, match="not admissible"):
        groebner_basis([D], "deglex")
    with pytest.raises(DomainError, match="term order"):
        groebner_basis([x], "random")
    with pytest.raises(DomainError, match="commutes"):
        saturation([Dx], x)
    with pytest.raises(DomainError, match="one length"):
        syzygies([[x], [x, x]])
    with pytest.raises(ArgumentError, match="collection"):
        groebner_basis(x)
