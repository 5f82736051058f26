"""A formula as the witness of integrality."""

import json
import math
from itertools import count, islice

import pytest
from attrs import evolve
from hypothesis import assume, given, strategies as st

from algorithms import certificate_from_json, certificate_to_json, certify_integrality, check_certificate, from_formula
from algorithms.integrality.checkers.landau import Wedge, last_exception, least_value
from algorithms.summation.checkers.terms import Linear
from oreterm import DomainError, Limits

FRANEL = "n^2*a(n) = (7*n^2 - 7*n + 2)*a(n-1) + 8*(n-1)^2*a(n-2)"
CUBES = "Sum_{k=0..n} binomial(n,k)^3"


@pytest.mark.parametrize(
    "formula",
    [
        "Sum_{k=0..n} binomial(n,k)^5",
        "Sum_{k=0..n} binomial(n,k)^2*binomial(2k,k)/(k+1)",
        "a(n) = Sum_{k=0..floor(n/2)} n/(n-k)*binomial(n-k,k)*2^(n-2k) for n > 0",
        "n!*Sum_{k=1..n} binomial(n,k)/k",
        "(1/2)*Sum_{k=0..n} binomial(2n,2k+1)*binomial(n,k)",
        "Sum_{k=0..n} (2k)!*(2n-2k)!/(k!*(n-k)!*n!)",
        "Sum_{k=0..n} binomial(n,k)^2*Fibonacci(k)",
        "Sum_{k=0..n} binomial(n,k)*Sum_{j=0..k} binomial(k,j)^3",
    ],
)
def test_a_formula_proves_its_own_sequence_integral(formula):
    result = certify_integrality(formula=formula)
    assert (result.verdict, result.methods) == ("integral", ("formula",)) and "Landau" in str(result)
    assert check_certificate(certificate_from_json(json.loads(json.dumps(certificate_to_json(result.certificate)))))


def test_a_formula_stands_beside_a_recurrence_and_stays_with_its_result():
    assert certify_integrality(FRANEL, [1, 2], formula=CUBES).methods == ("formula",)
    assert certify_integrality(from_formula(CUBES)).methods == ("formula",)
    assert "the initial values are those of the formula" in certify_integrality(FRANEL, formula=CUBES).remarks
    with pytest.raises(DomainError, match=r"the formula gives 2 for a\(1\), which is 4"):
        certify_integrality(FRANEL, [1, 4], formula=CUBES)


def test_a_formula_that_differs_only_late_is_no_witness():
    result = certify_integrality("2*a(n) = 2*a(n-1), a(0) = 1", formula="1 + binomial(n,30)")
    assert result.verdict == "integral" and "formula" not in result.methods


@pytest.mark.parametrize(
    "change", [{"formula": "sum(binomial(n, k)^2, k = 0..n)"}, {"offset": 1}, {"annihilators": ()}]
)
def test_an_altered_witness_is_refused(change):
    proof = certify_integrality(formula=CUBES).certificate
    assert not check_certificate(evolve(proof, witness=evolve(proof.witness, **change)))


def test_the_witness_of_another_solution_is_refused():
    proof = certify_integrality(formula=CUBES).certificate
    other = evolve(proof.recurrence, initial_values={0: 1, 1: 6})
    assert not check_certificate(evolve(proof, recurrence=other, terms=((1, 6),)))


@pytest.mark.parametrize(
    "formula", ["binomial(n,60)/2", "2^(70-n)", "binomial(n+70,70)*(n+71)/(n+72)", "floor(n/35)/101"]
)
def test_a_late_fraction_is_not_overlooked(formula):
    assert certify_integrality(formula=formula).verdict != "integral"


FORMS = st.builds(Linear, st.integers(-2, 2), st.integers(0, 3), st.integers(-2, 2))


@given(
    st.dictionaries(FORMS, st.sampled_from([1, -1, -1]), min_size=1, max_size=4), st.integers(1, 3), st.integers(0, 3)
)
def test_landaus_bounds_hold_far_out(factorials, slope, start):
    wedge = Wedge(Linear(1, 0), Linear(-slope, 1), start)
    assume((bound := last_exception(factorials, wedge, Limits())) < math.inf)
    for q in (2, 3, 7):
        points = ((k, n) for n in islice(count(start), 60) for k in range(n // slope + 1))
        least = min(sum(e * ((x.k * k + x.n * n + x.constant) // q) for x, e in factorials.items()) for k, n in points)
        assert least == least_value(factorials, wedge, q, Limits()) and (q <= bound or least >= 0)
