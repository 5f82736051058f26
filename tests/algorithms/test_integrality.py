from fractions import Fraction

import pytest
from attrs import evolve
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from algorithms import certify_integrality, check_certificate
from algorithms.strategies import removable_operators
from oreterm import QQ, ZZ, DomainError, Limits, Recurrence, parse_operator, parse_recurrence, shift_algebra
from tests.support import FIRST_EXAMPLE

FREE_TERM = "(n-3)*a(n+1) = (n-2)*a(n), a(0) = 3"
APERY = "(n+1)^3*a(n+1) = (34*n^3 + 51*n^2 + 27*n + 5)*a(n) - n^3*a(n-1), a(0) = 1, a(1) = 5"


@pytest.mark.parametrize(
    "text",
    [
        FIRST_EXAMPLE,
        FREE_TERM + ", a(4) = 7",
        "(n^2 + 1)*a(n+1) = 3*(n^2 + 2*n + 2)*a(n)",
        "(n - 2)*a(n) = n^2*(n - 1)*a(n-1), a(1) = 0, a(2) = 8",
        "n*a(n+1) = (n + 1)*a(n) + n*(n + 1), a(1) = 1",
        "2*a(n) = n^2 + n",
        "a(n) = a(n-1) + a(n-2) for n > 5",
    ],
)
def test_integral(text):
    result = certify_integrality(text)
    assert result.verdict == "integral" and check_certificate(result.certificate)


@pytest.mark.parametrize(
    ("text", "index", "value"),
    [
        (FREE_TERM + ", a(4) = 1/2", 4, Fraction(1, 2)),
        ("2*a(n+1) = a(n), a(0) = 2^200", 201, Fraction(1, 2)),
        ("(n^2 + 1)*a(n+1) = (n^2 + 2*n + 2)*a(n), a(2) = 1", 4, Fraction(17, 5)),
        ("(n + 1)*a(n+1) = a(n)", 2, Fraction(1, 2)),
        ("(n - 1500)*a(n+1) = (n - 1499)*a(n), a(0) = 1500, a(1501) = 1/3", 1501, Fraction(1, 3)),
        ("a(n+1) = a(n)*(n - 7)/(n - 7), a(0) = 1, a(8) = 1/2", 8, Fraction(1, 2)),
        ("2*a(n+1) = 2*a(n) + n, a(0) = 0", 2, Fraction(1, 2)),
    ],
)
def test_not_integral(text, index, value):
    result = certify_integrality(text)
    assert (result.verdict, result.index, result.value) == ("not integral", index, value)


@pytest.mark.parametrize(
    ("text", "missing"),
    [
        (FREE_TERM, 4),
        ("(n - 5)*a(n+1) = (n - 5)*a(n), a(0) = 1", 6),
        ("(n - 5)*a(n+1) = (n - 5)*a(n)", 6),
        ("a(n) = a(n-1) + a(n-2), a(0) = 1", 1),
        ("a(n) = 2*a(n-1) for n > 3, a(0) = 1", 1),
    ],
)
def test_a_free_term_is_asked_for(text, missing):
    result = certify_integrality(text)
    assert (result.verdict, result.missing) == ("undecided", missing) and f"a({missing})" in result.reason


def test_undecided_with_a_bound():
    result = certify_integrality(APERY)
    assert result.verdict == "undecided" and result.denominators(5) == 120**3
    slow = certify_integrality("2*a(n+1) = a(n), a(0) = 2^2000")
    assert slow.verdict == "undecided" and slow.denominators(2005) == 2**2005


def test_a_far_exception_is_undecided():
    text = "(n - 10^9)*a(n+1) = (n - 10^9)*a(n), a(0) = 1"
    assert "terms limit" in certify_integrality(text).reason
    assert "terms limit of 2" in certify_integrality(FIRST_EXAMPLE, limits=Limits(terms=2)).reason


def test_initial_values_as_an_argument():
    L = parse_operator("n*Sn - 1/2*(2*n + 2)", QQ)
    assert certify_integrality(L, [3], 1).verdict == "integral"
    assert certify_integrality(L, {2: 1}).index == 3
    with pytest.raises(DomainError, match="contradict"):
        certify_integrality(L, [3])
    with pytest.raises(DomainError, match="differential equation"):
        certify_integrality("y' = y")


def test_forged_certificates_are_rejected():
    proof = certify_integrality(FREE_TERM + ", a(4) = 7").certificate
    forgeries = [
        evolve(proof, start=proof.start - 1),
        evolve(proof, operator=proof.operator + 1),
        evolve(proof, operator=2 * proof.operator, multiplier=2 * proof.multiplier),
        evolve(proof, terms=()),
        evolve(proof, terms=(proof.terms[0][:-1],)),
        evolve(proof, terms=((3, 2, 2, 0, 7),)),
        evolve(proof, recurrence=parse_recurrence(FREE_TERM)),
        evolve(proof, recurrence=parse_recurrence(FREE_TERM + ", a(4) = 1/2")),
        evolve(proof, recurrence=evolve(proof.recurrence, excluded=(50,))),
    ]
    assert check_certificate(proof) and not any(map(check_certificate, forgeries))


@settings(max_examples=150)
@given(removable_operators(shift_algebra(ZZ)), st.integers(-3, 6), st.lists(st.integers(-3, 3), min_size=2))
def test_every_verdict_agrees_with_the_terms(L, offset, values):
    scale = abs(L.leading_coefficient(offset)) or 1
    try:
        result = certify_integrality(Recurrence(L, 0), [scale * v for v in values[: L.order]], offset)
    except DomainError:
        assume(False)
    assume(result.missing is None)
    terms = list(enumerate(result.recurrence.terms(60), offset)) if result.index is None else []
    if result.verdict == "integral":
        assert check_certificate(result.certificate) and all(type(value) is int for _, value in terms)
    elif result.verdict == "undecided":
        assert all(result.denominators(i) % value.denominator == 0 for i, value in terms)
    else:
        *before, last = result.recurrence.terms(result.index - offset + 1)
        assert last == result.value and last.denominator > 1 and all(type(value) is int for value in before)
