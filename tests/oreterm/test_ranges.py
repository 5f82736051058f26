"""A recurrence says where it holds."""

import math
import pickle
from fractions import Fraction

import pytest
from attrs import evolve
from hypothesis import given, strategies as st

from algorithms import certify_integrality, completely_desingularize
from algorithms.strategies import operators, polynomials
from oreterm import (
    QQ,
    ZZ,
    DomainError,
    LimitError,
    Limits,
    Recurrence,
    parse_differential_equation,
    parse_operator,
    parse_recurrence,
    shift_algebra,
)
from oreterm.equations.forcing import Forcing

A = shift_algebra(ZZ)


def test_stated_values_come_first():
    late = parse_recurrence("a(0)=1, a(1)=4, a(n) = 5*n*a(n-1)")
    assert late.terms(4) == (1, 4, 40, 600) and str(late).count("n >= 2") == 1 and "n = 1" in late.notes[0]
    assert parse_recurrence("a(0)=1, a(1)=5, a(n) = 5*n*a(n-1)").start is None


def test_a_sequence_that_ends_gives_its_valid_terms():
    ending = parse_recurrence("(n-5)*a(n+1) = a(n), a(0) = 1")
    assert ending.terms(6)[-1] == Fraction(-1, 120)
    with pytest.raises(DomainError, match="contradict the recurrence at n = 5"):
        ending.terms(7)


@pytest.mark.parametrize("text", ["a(n) = 2*a(n-1)", "a(n) = 2*a(n-1), n >= 1"])
def test_a_list_may_break_only_its_first_half(text):
    recurrence, early, late = parse_recurrence(text), [1, 1, 3, 6, 12, 24], [1, 2, 4, 9, 18, 36]
    result = certify_integrality(recurrence, early)
    assert recurrence.failures(early) == (1, 2) and result.recurrence.failures(early) == ()
    assert result.verdict == "integral" and "used from n = 3 on" in result.remarks[0]
    with pytest.raises(DomainError, match=r"a\(3\) contradicts"):
        certify_integrality(recurrence, late)


@given(operators(A, 2, 1, min_order=1), st.lists(st.integers(-2, 2), max_size=6), st.integers(-2, 2), st.data())
def test_failures_and_with_values_agree(L, terms, offset, data):
    recurrence = Recurrence(L, 0, start=data.draw(st.none() | st.integers(-3, 3)))
    try:
        unchanged = recurrence.with_values(terms, offset).start == recurrence.start
    except DomainError:
        unchanged = False
    assert unchanged == (not recurrence.failures(terms, offset))


def test_terms_that_differ_from_a_stated_value_fail():
    assert parse_recurrence("a(n) = 2*a(n-1), a(0) = 1").failures([3, 6, 12]) == (0,)


def test_a_verdict_names_the_range_that_it_leaves_out():
    result = certify_integrality("a(n) = 2*a(n-1), n >= 1, a(3) = 4")
    assert (result.verdict, result.first_index) == ("integral", 3) and "a(0) to a(2)" in str(result)


@pytest.mark.parametrize(
    "text",
    [
        "(n-3)*a(n+1) = (n-2)*a(n), a(0) = 3, a(4) = 7",
        "n*a(n+1) = (n+1)*a(n), n >= 3, a(0) = 1, a(1) = 7, a(2) = 1, a(3) = 3",
        "n*a(n+1) = (n+1)*a(n), n != 4, a(1) = 1, a(5) = 0",
    ],
)
def test_a_printed_multiple_holds_on_its_range(text):
    recurrence = parse_recurrence(text)
    multiple = parse_recurrence(str(recurrence.written(completely_desingularize(recurrence))))
    terms = recurrence.terms(12), recurrence.offset
    assert not multiple.failures(*terms) and evolve(multiple, start=None).failures(*terms)


def forcings():
    factorials = st.lists(st.tuples(st.integers(1, 2), st.integers(-3, 1), st.sampled_from([1, -1, 2])), max_size=2)
    bases = st.sampled_from([1, -1, 3, Fraction(1, 2)])
    return st.builds(Forcing, polynomials(shift_algebra(QQ), 1), bases, factorials)


@given(polynomials(A, 1), polynomials(A, 1), st.lists(forcings(), min_size=1, max_size=2))
def test_the_operator_annihilates_a_forced_sequence(c, right, forcing):
    recurrence = Recurrence(A([c, 1]), right, forcing=forcing)
    start = recurrence.holds_from
    terms = recurrence.with_values([1], start).terms(recurrence.operator.order + 5)
    assert set(recurrence.operator(terms, start)) == {0}


def test_a_forcing_term_is_part_of_the_claim():
    n = A.polynomial("n")
    central = Forcing(n**0, 1, [(2, 0, 1), (1, 0, -2)])
    assert [central.shifted(1)(k) for k in range(4)] == [math.comb(2 * k + 2, k + 1) for k in range(4)]
    derangements = Recurrence(parse_operator("Sn - n - 1"), 0, forcing=[Forcing(-(n**0), -1)], shift=-1)
    assert str(derangements) == "a(n) = n*a(n-1) + (-1)^n" and pickle.loads(pickle.dumps(derangements)) == derangements
    assert derangements.failures([1, 0, 1, 2, 9]) == () and derangements.failures([1, -1, 0]) == (1, 2)


def test_a_list_of_terms_is_bounded_in_size():
    with pytest.raises(LimitError, match="storage"):
        parse_recurrence("a(n) = 2*a(n-1), a(0) = 2^9999").terms(200, limits=Limits(storage=10**6))


def test_a_list_of_excluded_indices_is_frozen():
    assert hash(Recurrence(A(1), 0, excluded=[1])) == hash(Recurrence(A(1), 0, excluded=(1,)))


def test_long_numbers_have_a_repr():
    for text in ("a(n) = a(n-1), a(0) = 10^5000", "a(n) = a(n-1), a(0) = 10^5000/3"):
        assert "0" * 5000 in repr(certify_integrality(text))


def test_latex_keeps_two_numbers_apart():
    recurrence = parse_recurrence("a(n) = a(n-1) + 3*2^n")
    assert recurrence.latex() == r"a(n) = a(n-1) + 3 \cdot 2^{n}" and parse_recurrence(recurrence.latex()) == recurrence


@pytest.mark.parametrize(
    "text", ["a(n) = a(n-1) + n!, a(1000000000) = 1", "a(n) = a(n-1) + 2^(999999n), a(19000) = 1, a(19001) = 2"]
)
def test_a_right_side_is_bounded_in_size(text):
    with pytest.raises(LimitError, match="size limit"):
        parse_recurrence(text)


def test_the_way_to_a_far_value_is_bounded_in_size():
    with pytest.raises(LimitError, match="storage"):
        parse_recurrence("a(n+1) = (n+1)^300*a(n), a(0) = 1, a(19000) = 1", limits=Limits(storage=10**6))


@pytest.mark.parametrize("text", ["y'(k) = k*y(k)", "y''(t) + y(t) = 0", "θ_z^2 + 1", "y' = t*y"])
def test_an_equation_keeps_its_variable_in_print(text):
    equation = parse_differential_equation(text)
    assert parse_differential_equation(str(equation)) == equation == parse_differential_equation(equation.latex())
