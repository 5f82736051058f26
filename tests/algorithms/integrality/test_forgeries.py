"""What a verdict says must be what was checked: its range, its index, its printed argument and its stored form."""

from fractions import Fraction

import pytest

from algorithms import certificate_from_json, certificate_to_json, certify_integrality
from oreterm import DomainError, LimitError, Limits

CONSTANT = "a(n+1) = a(n), a(0) = 1"
WITH_Q = "(1 - q^n)*a(n) = (1 - q^(n+1))*a(n-1), a(0) = 1 - q"


def lines(text, *values, **options):
    return [line.strip() for line in str(certify_integrality(text, *values, **options)).splitlines()]


@pytest.mark.parametrize(
    ("text", "key", "name"),
    [
        (CONSTANT, "name", "2*a"),
        (CONSTANT, "name", "a\nvalid: a"),
        (WITH_Q, "q_index", "2*n"),
        (WITH_Q, "q_index", "q"),
    ],
)
def test_a_stored_name_cannot_make_the_text_say_something_else(text, key, name):
    stored = certificate_to_json(certify_integrality(text).certificate)
    del stored["recurrence"]
    stored["definition"][key] = name
    with pytest.raises(DomainError, match="plain names"):
        certificate_from_json(stored)


def test_a_stored_factorial_is_held_to_the_limits():
    stored = certificate_to_json(certify_integrality("a(n) = a(n-1) + n!, a(0) = 1").certificate)
    stored["definition"]["forcing"][0][2][0][0] = "1000000000"
    with pytest.raises(LimitError, match="factorial"):
        certificate_from_json(stored)


def test_a_condition_away_from_the_origin_is_named():
    assert "not used: y(2)=7" in certify_integrality("(1-x)*y' = y, y(0)=1, y(2)=7").remarks
    root = certify_integrality("2*x*y' = y, y(1)=1")
    assert {"not used: y(1)=1", "the only power series that solves the equation is 0"} <= set(root.remarks)
    assert certify_integrality("(1-x)*y' = y, y(0)=1").remarks == ("a(n) is the coefficient of x^n in y",)


def test_a_fraction_just_after_a_late_singular_index_is_found():
    result = certify_integrality("2*(n-1100)*a(n+2) = (n-1100)*(3*a(n+1) - a(n))", {0: 1, 1: 1, 1102: 2})
    assert (result.index, result.value) == (1103, Fraction(5, 2))


def test_terms_too_large_to_compute_leave_the_index_to_the_digits():
    result = certify_integrality("2*a(n) = (2*n+1)^30*a(n-1), a(0) = 2^15000", limits=Limits(storage=10**7))
    assert (result.verdict, result.index, result.value, result.fraction.prime) == ("not integral", 15001, None, 2)


def test_a_long_but_narrow_contraction_still_gives_its_recurrence():
    result = certify_integrality("(n+1)*a(n+1) = (n+100)*a(n), a(0) = 1")
    assert result.best.left.order == 100
    assert result.certificate.operator.leading_coefficient == 1


def test_the_argument_shows_the_recurrence_that_the_witness_is_about():
    shown = lines("6*a(n+1) = n*(n+1)*(n+2)*a(n) + 6, a(0) = 1")
    assert any(line.startswith("It satisfies 6*a(n) = ") and "a(n-2)" in line for line in shown)
    assert not any("monic" in line for line in shown)
    assert {"That rules out the prime 2.", "That rules out the prime 3."} <= set(shown)


@pytest.mark.parametrize(
    ("text", "primes"),
    [
        ("(n+1)*a(n+1) = 7*(7*n+1)*a(n), a(0) = 1", "For p = 2, 3, 5, 7, a finite"),
        ("(n+1)*a(n+1) = 37*(37*n+1)*a(n), a(0) = 1", "For the primes p <= 37, a finite"),
        ("3*a(n+1) = (n+1)^3*a(n), a(0) = 9", "For p = 3, a finite"),
    ],
)
def test_the_argument_names_the_primes_that_were_examined(text, primes):
    shown = [line for line in lines(text, methods="hypergeometric") if "finite check" in line]
    assert [line[: len(primes)] for line in shown] == [primes]


def test_the_argument_covers_the_terms_before_the_closed_form():
    assert "The terms before a(1) are integers." in lines("n*a(n) = (4*n-6)*a(n-1), a(0) = 1")
    assert "a(n) = 0 for n >= 6." in lines("(n+1)*a(n+1) = (n-5)*a(n), a(0) = 1", methods="hypergeometric")


def test_zeros_need_an_argument_only_if_there_is_a_right_side():
    assert "For the initial values 0:" not in lines("2*a(n+1) = (n+1)*(n+2)*a(n)")
    assert "For the initial values 0:" in lines("2*a(n+1) = (n+1)*(n+2)*a(n) + 2")


def test_a_sequence_named_like_the_root_is_renamed():
    shown = lines("(n+2)*z(n) = (2*n+1)*z(n-1) + 3*(n-1)*z(n-2)", [1, 1])
    assert "Let u(n) = z(n)." in shown
    assert any(line.startswith("sum u(n)*x^n = ") for line in shown)
