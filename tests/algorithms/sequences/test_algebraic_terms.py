"""Hypergeometric solutions and closed forms that need algebraic numbers."""

import pickle

import pytest
import sympy
from attrs import evolve
from hypothesis import given, settings, strategies as st

from algorithms import closed_form, hypergeometric_solutions, interlace, sequence_product, sequence_sum
from algorithms.solving.checkers import annihilates
from oreterm import QQ, DomainError, parse, parse_recurrence
from tests.support import is_near

LUCAS = "a(n) = a(n-1) + a(n-2), a(0) = 2, a(1) = 1"
CATALAN = "(n+1)*a(n) = (4*n-2)*a(n-1), a(0) = 1"
PERRIN = "a(n) = a(n-2) + a(n-3), a(0) = 3, a(1) = 0, a(2) = 2"


def rising(s, p, values=(1, 2)):
    """A combination of the Pochhammer symbols (z)_n, where z^2 - s*z + p = 0."""
    return parse_recurrence(f"a(n+2) = (2*n + 1 + ({s}))*a(n+1) - (n^2 + ({s})*n + ({p}))*a(n)").with_values(values)


def has_the_terms(form, sequence):
    terms = sequence.terms(14)
    printed = all(is_near(form.sympy(), {"n": k}, terms[k]) for k in range(form.holds_from, form.holds_from + 4))
    return printed and tuple(map(form, range(14))) == terms


def test_catalan_times_lucas():
    form = closed_form(sequence_product(CATALAN, LUCAS))
    assert str(form) == "a(n) = (((1 + sqrt(5))/2)^n + ((1 - sqrt(5))/2)^n)*binomial(2*n, n)/(n + 1) for n >= 0"
    assert pickle.loads(pickle.dumps(form)) in {form}


def test_roots_of_one_orbit_with_different_growths():
    form = closed_form(rising(0, -2, (2, 0)))
    assert str(form) == "a(n) = pochhammer(sqrt(2), n) + pochhammer(-sqrt(2), n) for n >= 0"


algebraic = st.one_of(
    st.sampled_from([LUCAS, PERRIN, "a(n) = 2*a(n-1) - 3*a(n-2), a(0) = 0, a(1) = 1"]).map(parse_recurrence),
    st.builds(rising, st.integers(-1, 1), st.sampled_from([1, 2, -3])),
)
factors = st.sampled_from([CATALAN, LUCAS, "(n+3)*a(n) = (n+1)*a(n-1), a(0) = 1", "a(n) = (n^2+2)*a(n-1), a(0) = 1"])


@settings(max_examples=15)
@given(algebraic, factors, st.sampled_from([sequence_product, sequence_sum]))
def test_a_planted_algebraic_term_is_found(a, b, combine):
    sequence = combine(a, b)
    assert has_the_terms(closed_form(sequence), sequence)


def test_sections_with_algebraic_numbers():
    sequence = interlace(rising(0, 1), CATALAN)
    form = closed_form(sequence)
    assert form.period == 2 and has_the_terms(form, sequence)


def test_a_product_of_two_conjugate_families():
    sequence = sequence_product(rising(0, 1), rising(0, -2))
    assert has_the_terms(closed_form(sequence), sequence)


def test_none_is_proved_beside_algebraic_solutions():
    assert closed_form("a(n) = a(n-1) + a(n-2) + 1/n, a(0) = 0, a(1) = 1") is None


@pytest.mark.parametrize(
    "operator",
    [
        parse("(Sn^2 - Sn - 1)^2"),
        parse("(Sn^2 + 1)*(Sn^2 - 2)"),
        sequence_product(LUCAS, CATALAN).left,
        rising(1, 1).left,
    ],
    ids=str,
)
def test_conjugate_factors_are_a_basis(operator):
    found, n = hypergeometric_solutions(operator, algebraic=True), sympy.Symbol("n")
    terms = [
        [sympy.prod(ratio.subs(n, k).evalf(40) for k in range(1, end)) for end in range(1, operator.order + 3)]
        for factors in found
        for ratio in factors.sympy()
    ]
    assert len(terms) == operator.order and abs(sympy.Matrix(terms)[:, : operator.order].det().evalf()) > 1e-3
    for u in terms:
        assert abs(sympy.N(sum(c(2) * u[1 + i] for i, c in enumerate(operator.coefficients)))) < 1e-20
    assert pickle.loads(pickle.dumps(found)) in {found} and all(factors.latex() for factors in found)


def test_the_checker_refuses_a_wrong_sum():
    sequence = sequence_product(CATALAN, LUCAS)
    ((term,),) = closed_form(sequence).sections
    operator = sequence.operator.over(QQ)
    assert annihilates(operator, term)
    for change in ({"factor": None}, {"base": None}, {"weights": term.weights * 2}):
        assert not annihilates(operator, evolve(term, **change))


def test_the_two_options_exclude_each_other():
    with pytest.raises(DomainError, match="exclude"):
        hypergeometric_solutions("Sn - 1", rational_only=True, algebraic=True)
