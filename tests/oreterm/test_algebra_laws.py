import pickle
from fractions import Fraction

import attrs
import pytest
from hypothesis import given, strategies as st

from algorithms.strategies import operators, polynomials, terms
from oreterm import (
    GF,
    QQ,
    ZZ,
    ArgumentError,
    DomainError,
    LimitError,
    MismatchError,
    ParseError,
    Polynomial,
    RationalOperator,
    differential_algebra,
    normalize,
    ore_algebra,
    parse_ring,
    parse_term,
    shift_algebra,
    steps,
)
from oreterm.terms import Product, Sum, commutation_rules
from oreterm.terms.rules import standard_monomial
from rewriting import innermost, outermost
from tests.support import RINGS, each_ore_algebra


@each_ore_algebra
@given(st.data())
def test_ring_axioms(A, data):
    P, Q, R = (data.draw(operators(A)) for _ in range(3))
    assert (P + Q) + R == P + (Q + R) and P + Q == Q + P
    assert (P * Q) * R == P * (Q * R)
    assert P * (Q + R) == P * Q + P * R and (P + Q) * R == P * R + Q * R
    assert P + 0 == 1 * P == P * 1 == P and P - P == 0 == P + -P
    assert P**3 == P * P * P and P**0 == 1


@each_ore_algebra
@given(st.data())
def test_skew_leibniz_rule(A, data):
    f, g, D = data.draw(polynomials(A, 3)), data.draw(polynomials(A, 3)), A.gens[1]
    assert A.delta(f * g) == A.sigma(f) * A.delta(g) + A.delta(f) * g
    assert A.sigma(f * g) == A.sigma(f) * A.sigma(g)
    assert A.sigma(A.sigma(A.sigma(f)), -2) == f == A.sigma(A.sigma(f, 3), -3)
    assert D * f == A.sigma(f) * D + A.delta(f)


@each_ore_algebra
@given(st.data())
def test_all_strategies_end_in_one_normal_form(A, data):
    term, rules = data.draw(terms(A)), commutation_rules(A)
    for strategy in (innermost, outermost):
        for order in (rules, data.draw(st.permutations(rules))):
            end = strategy(order)(term)
            parts = [standard_monomial(A, part) for part in (end.terms if isinstance(end, Sum) else [end])]
            assert len(dict(parts)) == len(parts)
            assert sum(c.value * A.gens[1] ** i for i, c in parts) == normalize(A, term)
    assert innermost(rules)(term) == outermost(rules)(term)


@each_ore_algebra
@given(st.data())
def test_the_big_step_agrees_with_the_small_rules(A, data):
    P, Q = data.draw(operators(A)), data.draw(operators(A))
    assert normalize(A, Product([P, Q]), strategy=innermost) == P * Q


@each_ore_algebra
@given(st.data())
def test_parse_after_print(A, data):
    P = data.draw(operators(A, 3, 3))
    assert str(P).isascii()
    assert A.parse(str(P)) == A.parse(P.latex()) == P
    assert A.parse(str(P.leading_coefficient)) == P.leading_coefficient


@each_ore_algebra
@given(st.data())
def test_a_product_acts_as_a_composition(A, data):
    P, Q, f = data.draw(operators(A)), data.draw(operators(A)), data.draw(polynomials(A, 4))
    assert (P * Q)(f) == P(Q(f))


@pytest.mark.parametrize("A", [shift_algebra(ring) for ring in RINGS], ids=str)
@given(st.data(), st.lists(st.integers(-9, 9), min_size=8), st.integers(-3, 3))
def test_a_product_acts_on_terms_as_a_composition(A, data, values, start):
    P, Q = (data.draw(operators(A, min_order=0)) for _ in range(2))
    assert (P * Q)(values, start) == P(Q(values, start), start)


@each_ore_algebra
@given(st.data())
def test_lemma_5_8_gauss(A, data):
    P, Q = (data.draw(polynomials(A, 0, min_degree=0)) * data.draw(operators(A, min_order=0)) for _ in range(2))
    assert (P.primitive_part * Q.primitive_part).content == 1
    assert (P * Q).content == P.content * Q.content
    assert P.content * P.primitive_part == P


@each_ore_algebra
@given(st.data())
def test_rational_operators(A, data):
    P, Q = data.draw(operators(A, 1, 1)), data.draw(operators(A, 1, 1))
    d, e = (data.draw(polynomials(A, 1, min_degree=0)) for _ in range(2))
    F, G = RationalOperator(P, d), RationalOperator(Q, e)
    assert d * F == P and RationalOperator(A(1), d) * d == 1
    assert (F * G) * F == F * (G * F) and F * (G + F) == F * G + F * F


@each_ore_algebra
@given(st.data())
def test_values_hash_and_pickle(A, data):
    P = data.draw(operators(A))
    for value in (A, A.ring, P, P.leading_coefficient, RationalOperator(P, A.gens[0]), data.draw(terms(A))):
        copy = pickle.loads(pickle.dumps(value))
        assert copy == value and hash(copy) == hash(value)


def test_equal_values_of_different_types_hash_alike():
    A = shift_algebra(QQ["t"])
    n, Sn = A.gens
    assert len({3, A(3), A.polynomial(3), RationalOperator(A(3))}) == len({n, (n * Sn).leading_coefficient}) == 1
    assert A(Fraction(1, 2)) == Fraction(1, 2) and A.parameter != 0
    with pytest.raises(attrs.exceptions.FrozenInstanceError):
        n.coefficients = ()


def test_the_trace_names_its_rules():
    A = shift_algebra(ZZ)
    path = list(steps(A, parse_term(A, "Sn*(n + Sn) + Sn")))
    assert {"distribute", "commute", "collect"} <= {step.rule for step in path}
    assert A.parse(str(path[-1].after)) == A.parse("Sn^2 + (n + 2)*Sn")


def test_printed_forms_are_stable():
    L = shift_algebra(QQ["t"]).parse("-(t*n^2 - 1/2)*Sn^2 + 3*n*Sn - n + t")
    assert str(L) == repr(L) == "-(t*n^2 - 1/2)*Sn^2 + 3*n*Sn - n + t"
    assert L._repr_latex_() == r"$-\left(t n^{2} - \frac{1}{2}\right) S_{n}^{2} + 3 n S_{n} - n + t$"


def test_changing_the_ring():
    L = shift_algebra(ZZ).parse("7*n*Sn - 2")
    assert str(L.over(GF(5))) == "2*n*Sn + 3" and L.over(QQ["t"]).over(QQ).over(ZZ) == L


n, Sn = shift_algebra(ZZ).gens


@pytest.mark.parametrize(
    ("action", "error", "cause"),
    [
        (lambda: Sn * differential_algebra(ZZ).gens[1], MismatchError, "cannot mix"),
        (lambda: Sn + shift_algebra(QQ).gens[1], MismatchError, "cannot mix"),
        (lambda: Sn * Fraction(1, 2), DomainError, "not in ZZ"),
        (lambda: Sn / 2, DomainError, "not exact"),
        (lambda: Sn / n, DomainError, "constant"),
        (lambda: Sn / 0, DomainError, "zero"),
        (lambda: Sn**-1, DomainError, "exponent"),
        (lambda: n**10**9, LimitError, "exponent limit"),
        (lambda: Sn * 0.5, TypeError, "unsupported"),
        (lambda: Sn([0.5, 1]), ArgumentError, "ints or Fractions"),
        (lambda: Polynomial(ZZ, "n", (0.5,)), ArgumentError, "float"),
        (lambda: GF(6), DomainError, "prime"),
        (lambda: ZZ["t"], DomainError, "principal ideal"),
        (lambda: parse_ring("RR"), ParseError, "unknown ring"),
        (lambda: shift_algebra(QQ["n"], "n"), DomainError, "different names"),
        (lambda: shift_algebra("ZZ"), ArgumentError, "ring"),
        (lambda: ore_algebra(ZZ, "x", "D", sigma="2*x"), DomainError, "unit"),
        (lambda: Sn.over(GF(5)).over(ZZ), DomainError, "no natural map"),
    ],
)
def test_bad_values(action, error, cause):
    with pytest.raises(error, match=cause):
        action()
