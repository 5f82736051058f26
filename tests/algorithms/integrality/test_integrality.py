import pickle
from fractions import Fraction

import pytest
from attrs import evolve
from hypothesis import assume, given, settings, strategies as st

from algorithms import certify_integrality, check_certificate
from algorithms.integrality.searches.methods import METHODS
from algorithms.strategies import removable_operators
from oreterm import (
    QQ,
    ZZ,
    DomainError,
    LimitError,
    Limits,
    Recurrence,
    parse,
    parse_operator,
    parse_recurrence,
    shift_algebra,
)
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


def test_the_test_of_the_paper_alone():
    result = certify_integrality(APERY, methods="contraction")
    assert (result.verdict, result.reason) == ("undecided", "no left multiple is monic")
    assert result.denominators(5) == 120**3 and result.tried == ("contraction",)
    slow = certify_integrality("2*a(n+1) = a(n), a(0) = 2^2000", methods=["contraction"])
    assert slow.verdict == "undecided" and slow.denominators(2005) == 2**2005


@pytest.mark.parametrize("methods", [[], ["contraction", "magic"], "", [None]])
def test_unknown_methods_are_refused(methods):
    with pytest.raises(DomainError, match="methods must be"):
        certify_integrality(APERY, methods=methods)


def test_undecided_says_what_was_tried_and_what_is_proved():
    result = certify_integrality("4*a(n) = 2*n*a(n-1) + n*(n-1)*a(n-2), a(0) = 4096, a(1) = 2048")
    assert (result.verdict, result.primes, result.tried) == ("undecided", 2, METHODS)
    assert "only 2 can divide a denominator" in result.reason and "residues" in result.reason


def test_a_proof_by_a_witness_keeps_the_released_fields():
    reports = []
    result = certify_integrality("(n+1)*a(n) = (4*n-2)*a(n-1), n >= 1, a(3) = 5", progress=reports.append)
    proof = result.certificate
    assert result.methods == ("hypergeometric",) and proof.operator == proof.multiplier * proof.recurrence.operator
    assert result.best.left == proof.operator and result.denominators(5) == 30
    assert result.first_index == 3 and "reaches back" in result.remarks[0] and result.remarks[0] in str(result)
    assert "hypergeometric term" in [report.stage for report in reports]


def test_a_sequence_that_ends():
    result = certify_integrality("(n-5)*a(n+1) = a(n), a(0) = 1")
    assert (result.verdict, result.index) == ("not integral", 1) and "ends at a(5)" in result.remarks[0]
    for text in ("(n-5)*a(n+1) = a(n), a(0) = 120", "(n-5)*a(n+1) = a(n), a(0) = 1, a(6) = 1"):
        with pytest.raises(ValueError, match="contradict"):
            certify_integrality(text)


def test_the_search_goes_on_after_the_last_singular_index():
    text = "2*(n-1100)*a(n+2) = (n-1100)*(3*a(n+1) - a(n)), a(0) = 1, a(1) = 1, a(1102) = 2"
    assert certify_integrality(text).index == 1103


def test_raised_limits_give_a_verdict():
    text = "2*(n-21000)*a(n+2) = (n-21000)*(3*a(n+1) - a(n)), a(0) = 1, a(1) = 1, a(21002) = 1"
    with pytest.raises(LimitError, match="terms limit"):
        certify_integrality(text)
    result = certify_integrality(text, limits=Limits(terms=10**5))
    assert result.verdict == "integral" and check_certificate(result.certificate)
    # A method that meets a bound of its own just ends, without an error.
    assert certify_integrality(text, methods="least", limits=Limits(terms=10**5)).verdict == "undecided"


def test_a_fraction_among_huge_terms_is_not_computed():
    result = certify_integrality("2*a(n) = (2*n+1)^30*a(n-1), a(0) = 2^15000", limits=Limits(storage=10**7))
    assert (result.index, result.value, result.fraction.prime) == (15001, None, 2)


def test_long_numbers():
    results = [
        certify_integrality(f"{text}, a(0) = 10^5000")
        for text in ("(n + 2)*a(n+1) = (4*n + 2)*a(n)", "3*a(n+1) = a(n)", "a(n+1) = 2*a(n)")
    ]
    for result in results:
        assert len(repr(result)) > 5_000 and len(str(result)) > 4_000 and result.latex()
        assert pickle.loads(pickle.dumps(result)) == result and hash(result) == hash(evolve(result))
    with pytest.raises(LimitError, match="storage"):
        certify_integrality("a(n)=2*a(n-1), a(0)=2^999999, n != 19000", limits=Limits(storage=10**8))


def with_conditions(text, *derivatives):
    return evolve(parse(text), conditions=tuple(enumerate(derivatives)))


@pytest.mark.parametrize(
    ("equation", "values", "terms"),
    [
        (with_conditions("(1 - 4*x)*y' = 2*y", 1), None, (1, 2, 6, 20, 70)),
        ("(1 - 4*x)*Dx - 2", [3], (3, 6, 18, 60, 210)),
        ("x*(1 - 4*x)*y' + (1 - 2*x)*y = 1", None, (1, 1, 2, 5, 14)),
        (with_conditions("(1 - x)*y'' = 2*y'", 7, 1), None, (7, 1, 1, 1, 1)),
        ("x*y' = 3*y + x^5*2", {3: 4}, (0, 0, 0, 4, 0, 1, 0)),
        ("x^2*y' + (x - 1)*y = -1", None, (1, 1, 2, 6, 24)),
    ],
)
def test_the_series_of_a_differential_equation(equation, values, terms):
    result = certify_integrality(equation, values)
    assert result.verdict == "integral" and result.recurrence.terms(len(terms)) == terms
    assert "coefficient of x^n" in result.remarks[0]


def test_conditions_are_derivatives_and_values_are_coefficients():
    assert certify_integrality(with_conditions("y''' = 0", 1, 1, 1)).value == Fraction(1, 2)
    assert certify_integrality("y''' = 0", [1, 1, 1]).verdict == "integral"
    for text, values in [
        ("y' = y", [1, 2]),
        ("x*y' = 1", [0]),
        (with_conditions("y' = y", 1), [2]),
        ("x*y' = 2*y", [1, 0, 1]),
    ]:
        with pytest.raises(DomainError, match=r"no power series|two different"):
            certify_integrality(text, values)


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


@settings(max_examples=60)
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
    elif result.value is not None:
        *before, last = result.recurrence.terms(result.index - offset + 1)
        assert last == result.value and last.denominator > 1 and all(type(value) is int for value in before)
