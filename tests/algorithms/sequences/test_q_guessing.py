"""Planted q-recurrences are found again."""

import random

import pytest
from flint import fmpz_poly
from hypothesis import given, settings, strategies as st

from algorithms.common.primes import PRIME
from algorithms.guessing.q_recurrences import guess_q_recurrence
from oreterm import QQ, ZZ, ArgumentError, DomainError, ParseError, Polynomial, Recurrence, parse_ring
from oreterm.algebras import q_shift_algebra

A = q_shift_algebra(parse_ring("QQ[q,1/q]"), "x")
monomials = st.builds("{}*q^{}*x^{}/q^2".format, st.sampled_from([-2, 1, 3]), st.integers(0, 4), st.integers(0, 1))


@settings(max_examples=10)
@given(
    st.lists(monomials, min_size=1, max_size=2), st.sampled_from(["1", "q*x + 2"]), st.integers(-2, 2), st.booleans()
)
def test_a_planted_recurrence_is_found(lower, lead, offset, late):
    L = A([*lower, lead])
    values = dict(enumerate(["1", "q + 1", "5"][: L.order + late], offset))
    terms = Recurrence(L, 0, initial_values=values, start=offset + late).terms(24)
    found = guess_q_recurrence(terms[:20], offset)
    assert found.left.order <= L.order and found.terms(24) == terms and "guess" in repr(found)


def jones(n):
    """(q^n - 1)·J(n) for the figure-eight knot, as a text."""
    q, total, product = fmpz_poly([0, 1]), fmpz_poly(), fmpz_poly([1])
    for j in range(1, n + 1):
        total += product.left_shift(n * (n - j))
        product *= q ** (2 * n) + 1 - q ** (n + j) - q ** (n - j)
    top = Polynomial(A.ring, "x", (tuple(map(int, (total * (q**n - 1)).coeffs())),))
    return top / A.q ** (n * (n - 1))


def test_the_figure_eight_knot():
    terms = [jones(n) for n in range(1, 57)]
    found = guess_q_recurrence(terms, 1)
    assert found.left.order == 3 and found.terms(12) == tuple(terms[:12])


def test_forms_of_terms():
    expected = guess_q_recurrence("1, q, q^3, q^6, q^10, q^15, q^21, q^28")
    assert expected.left == A("Qx - q*x")
    for ring in (ZZ, QQ):
        assert guess_q_recurrence([Polynomial(ring, "q", (0, 1)) ** (n * (n + 1) // 2) for n in range(8)]) == expected
    assert guess_q_recurrence([1, "q", 0, 0, 0]).left.order == 0


def test_noise_has_none():
    generator = random.Random(2)
    assert guess_q_recurrence([f"{generator.randrange(99)}*q + {generator.randrange(99)}" for _ in range(20)]) is None
    assert guess_q_recurrence([f"q^{n * n}" for n in range(15)] + ["q"]) is None


@pytest.mark.parametrize(
    ("terms", "error"), [([], DomainError), (["x"], DomainError), ("1, t", ParseError), ([0.5], ArgumentError)]
)
def test_bad_terms(terms, error):
    with pytest.raises(error):
        guess_q_recurrence(terms)


@pytest.mark.parametrize(
    "factor", ["1/(q - 5^25)", "(q - 5^25 - 3)", f"1/{PRIME}", f"{PRIME}", f"1/({PRIME}*q + {PRIME})"]
)
def test_no_point_and_no_prime_is_unlucky(factor):
    guess = guess_q_recurrence([f"{factor}*(2*q)^{n}" for n in range(12)])
    assert str(guess).startswith("a(n) = 2*q*a(n-1), ")
