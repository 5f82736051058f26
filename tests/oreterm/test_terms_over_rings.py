"""Lists of terms over every ring, and for q-recurrences."""

import pickle
from fractions import Fraction

import pytest
from hypothesis import given, strategies as st

from algorithms import same_sequence
from algorithms.strategies import operators, polynomials
from oreterm import (
    GF,
    QQ,
    DomainError,
    MissingTermError,
    Recurrence,
    parse_recurrence,
    parse_ring,
    q_shift_algebra,
    shift_algebra,
)
from oreterm.equations.scalars import index_roots, value_at, widened

LAURENT = parse_ring("QQ[q,1/q]")
Q = q_shift_algebra(LAURENT)
x, Qx = Q.gens
q = Q.parameter


@pytest.mark.parametrize(
    "A", [*map(shift_algebra, (GF(5), QQ["t"], parse_ring("QQ(a,b)"))), Q, q_shift_algebra(QQ, q=2)], ids=str
)
@given(data=st.data())
def test_terms_satisfy_their_recurrence(A, data):
    L = data.draw(operators(A, 2, 1, min_order=1))
    values = [data.draw(polynomials(A, 0)) for _ in range(L.order)]
    if all(value_at(A, L.leading_coefficient, n) for n in range(3)):
        recurrence = Recurrence(L, 1).with_values(values)
        terms = [widened(A, term) for term in recurrence.terms(L.order + 3)]
        sums = (sum(value_at(A, c, n) * terms[n + i] for i, c in enumerate(L.coefficients)) for n in range(3))
        assert [widened(A, total) for total in sums] == [1] * 3 and not recurrence.failures(terms)
        assert pickle.loads(pickle.dumps(recurrence)) == recurrence


def test_modulo_p_a_vanishing_coefficient_frees_a_term():
    n, Sn = shift_algebra(GF(5)).gens
    recurrence = Recurrence((n + 1) * Sn - 2 * n - 2, 0).with_values([6])
    assert recurrence.terms(5) == (1, 2, 4, 3, 1)
    with pytest.raises(MissingTermError):
        recurrence.terms(6)


def test_a_term_leaves_the_ring_only_if_it_must():
    A = shift_algebra(QQ["t"])
    terms = Recurrence(A("(n*t + 1)*Sn - t"), 0).with_values([1]).terms(3)
    assert terms[:2] == (1, A.polynomial("t")) and str(terms[2]) == "t^2/(t + 1)"


def test_gaussian_binomials():
    recurrence = Recurrence((q * x - 1) * Qx - (q**3 * x - 1), 0, shift=-1).with_values([1])
    assert list(map(str, recurrence.terms(3))) == ["1", "q^2 + q + 1", "q^4 + q^3 + 2*q^2 + q + 1"]
    assert str(recurrence) == "(q^n - 1)*a(n) = (q^(n+2) - 1)*a(n-1), a(0) = 1"
    with pytest.raises(DomainError, match="not a q-recurrence"):
        same_sequence(recurrence, recurrence)


def test_the_indices_at_which_a_coefficient_vanishes():
    assert index_roots(Q, Q.polynomial(x * (q**3 * x - 1) * (x - q**2) * (x + q) * (x - 2))) == (-3, 2)
    A = q_shift_algebra(QQ, q=Fraction(-2, 3))
    assert index_roots(A, A.polynomial("(27*x + 8)*(4*x - 9)*(3*x - 2)*(x - 1)")) == (-2, 0, 3)


def test_a_q_recurrence_with_a_denominator_reads_back():
    A = q_shift_algebra(parse_ring("QQ(q)"))
    text = str(Recurrence(A("(1 - q*x)*Qx - (1 - q^3*x)/(1 + q)"), 0))
    assert parse_recurrence(text, A.ring).operator.normalized() == A("(1 - q*x)*Qx - (1 - q^3*x)/(1 + q)").normalized()


def test_a_sequence_is_not_named_like_a_parameter():
    A = shift_algebra(parse_ring("QQ(a,b)"))
    assert str(Recurrence(A("Sn - a"), 0)) == "f(n+1) = a*f(n)"
