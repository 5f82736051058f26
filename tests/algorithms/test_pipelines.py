"""Any form of an operator goes in, and results show as LaTeX."""

import pytest
from hypothesis import given, strategies as st
from toolz import pipe

import algorithms as al
from algorithms.strategies import operators, polynomials, removable_operators
from oreterm import GF, QQ, ZZ, ArgumentError, DomainError, MismatchError, RationalOperator, parse, shift_algebra
from tests.release.samples_1 import values
from tests.support import GENERAL, each_ore_algebra

SHIFT = ("n*Sn - (n + 2)", "n*a(n+1) = (n + 2)*a(n)")
DERIVATIVE = ("x*Dx - 2", "x*y' = 2*y")
CALLS = {
    **{f.__name__: f for f in (al.adjoint, al.completely_desingularize, al.contraction, al.desingularize)},
    **{f.__name__: f for f in (al.order_bound, al.removability, al.tradeoff)},
    **{f.__name__: lambda L, f=f: f(L, 2) for f in (al.submodule, al.coefficient_ideal)},
    **{f.__name__: lambda L, f=f: f(L, 1) for f in (al.is_removable, al.removal_order, al.removing_operator)},
    **{f.__name__: lambda L, f=f: f([L, "3"]) for f in (al.groebner_basis, al.groebner_cofactors, al.LeftIdeal)},
    **{f.__name__: lambda L, f=f: f(L, L) for f in (al.gcrd, al.lclm, al.extended_gcrd, al.extended_lclm)},
    **{f.__name__: lambda L, f=f: f(L, L) for f in (al.right_divide, al.right_remainder, al.multiplier)},
    **{f.__name__: lambda L, f=f: f(L, L) for f in (al.annihilator_of_sum, al.annihilator_of_product)},
    **{f.__name__: lambda L, f=f: f(L, L) for f in (al.is_left_multiple, al.is_desingularized)},
    **{f.__name__: lambda L, f=f: f(L, "2") for f in (al.s_polynomial, al.g_polynomial)},
    "normal_form": lambda L: al.normal_form(L, ["2"]),
    "saturation": lambda L: al.saturation([L], 2),
    "is_groebner_basis": lambda L: al.is_groebner_basis([L]),
    "contains": lambda L: (L in al.contraction(L), L in al.LeftIdeal([L])),
}


@pytest.mark.parametrize("name", CALLS)
def test_a_text_or_an_equation_serves_as_its_operator(name):
    for text, equation in (SHIFT, DERIVATIVE):
        expected = CALLS[name](parse(text))
        assert [pipe(form, CALLS[name]) for form in (text, equation, parse(equation))] == [expected] * 3


def test_a_text_is_read_in_the_algebra_of_its_neighbours():
    L = parse("Sk - 1", GF(5))
    assert al.gcrd(L, "Sk + 4") == L and al.groebner_basis(["2", "k*Sk"])[0].algebra.variable == "k"
    with pytest.raises(MismatchError):
        al.gcrd(L, parse("Sk - 1"))
    with pytest.raises(ArgumentError, match="not list"):
        al.desingularize([1, 2])


def test_results_show_as_latex():
    shown = values()
    results = [shown[key] for key in ("ideal", "bounded", "removability", "krattenthaler", "certificate", "integral")]
    for result in (*results, shown["not integral"], *shown["tradeoff"], *shown["algebras"]):
        text = result._repr_latex_()
        assert text[0] == text[-1] == "$" and text.count("{") == text.count("}") and "*" not in text
    assert al.contraction("x*Dx - 1").latex() == r"\operatorname{Cont}\left(x D_{x} - 1\right)"
    assert al.removability("x^2*Dx - x").factors[0].latex() == r"\left(x\right)^{2}\text{: removable at order 1}"


@each_ore_algebra
@given(data=st.data())
def test_the_adjoint_reverses_products(A, data):
    P, Q = (data.draw(operators(A)) for _ in range(2))
    assert al.adjoint(P * Q) == al.adjoint(Q) * al.adjoint(P) and al.adjoint(al.adjoint(P)) == P
    assert al.adjoint(al.adjoint(F := RationalOperator(P, A.gens[0] + 1))) == F


@pytest.mark.parametrize("A", [shift_algebra(ZZ), shift_algebra(GF(3)["t"]), *GENERAL[:2]], ids=str)
@given(data=st.data())
def test_cofactors(A, data):
    common = data.draw(operators(A, 1, 1, min_order=0))
    a, b = (
        RationalOperator(
            data.draw(operators(A, 2, 1, min_order=0)) * common, data.draw(polynomials(A, 1, min_degree=0))
        )
        for _ in range(2)
    )
    G, U, V = al.extended_gcrd(a, b)
    assert U * a + V * b == G == al.gcrd(a, b) and U.order <= max(b.order - G.order - 1, 0)
    M, U, V = al.extended_lclm(a, b)
    assert U * a == V * b == M == al.lclm(a, b) and al.is_left_multiple(M, a, U)
    Q, R = al.right_divide(a, b)
    assert Q * b + R == a and R.order < b.order


@pytest.mark.parametrize("ring", [ZZ, QQ], ids=str)
@given(data=st.data(), lowest=st.integers(0, 2))
def test_the_trailing_coefficient_is_least(ring, data, lowest):
    A = shift_algebra(ring)
    L = data.draw(removable_operators(A)) * A.gens[1] ** lowest
    T = al.desingularize_trailing(L, complete=True)
    # Every element of the contraction is a combination of these, and shifts of them add nothing at the low end.
    (least, *_) = al.groebner_basis(A(g.coefficients[lowest]) for g in al.contraction(L).groebner_basis)
    assert al.is_left_multiple(T, L) and al.groebner_basis([A(T.coefficients[lowest])]) == (least,)


def test_a_derivation_has_no_trailing_end():
    with pytest.raises(DomainError, match="δ is not zero"):
        al.desingularize_trailing("x*Dx - 1")
