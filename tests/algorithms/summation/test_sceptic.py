"""Inputs that are made to get a false statement out of the reader or the checker."""

import json

import pytest

from algorithms import (
    certificate_from_json,
    certify_integrality,
    check_certificate,
    formula_certificate,
    from_formula,
    indefinite_sum,
    prove_identity,
    telescoper,
)
from algorithms.reports import CHECKS
from algorithms.reports.certificates import audit
from oreterm import DomainError, LimitError, Limits, ParseError


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("sum(k=1,n,n%k)", "for a remainder"),
        ("G.f.: 1/(1-2*x)", "generating function"),
        ("E.g.f.: A(x) = 1/(1-2*x)", "generating function"),
        ("Conjecture: 2^n", "after words"),
        ("Product_{k=1..n} k * Product_{k=1..3} k", "how far this product reaches"),
        ("Product_{k=1..n} (2*k-1) / 2", "how far this product reaches"),
        ("|2|n-3|-1|", "may open or close"),
        ("n²!", "ambiguous"),
        (r"\{n/2\}", "fractional part"),
        ("1e2*n", "1e2"),
        ("[Binomial[n,2]/2]", "may mean rounding"),
        ("Sum_{k=-(-infinity)..n} 1", "infinity"),
    ],
)
def test_a_text_with_another_meaning_is_refused(text, cause):
    with pytest.raises(ParseError, match=cause):
        from_formula(text)


def test_a_choice_in_which_systems_differ_is_named():
    assert any("backwards" in note for note in from_formula("Sum(k, (k, 3, n))").scope)
    assert any("rounded up" in note for note in from_formula("Sum[k, {k, n/2, n}]").scope)
    assert from_formula("4^n*gamma(n+1/2)/sqrt(%pi)").terms(3) == (1, 2, 12)


def test_an_index_with_the_name_of_a_parameter_is_an_index():
    left, right = (f"x + sum(sum(binomial(x,12), j = 0..25), x = {ends})" for ends in ("0..n", "1..n+1"))
    claim = {"kind": "formula", "left": left, "right": right, "operator": ["1"], "variable": "n", "start": "0"}
    evidence = {"telescopers": [{"operator": ["1"], "certificate": ["k"]}], "annihilators": [["-1", "1"], ["1"]]}
    assert not check_certificate(certificate_from_json(claim | evidence | {"binomials": "symmetric"}))
    assert prove_identity(f"a(n) = {left} = {right}", variable="x").failures[0] == 11


@pytest.mark.parametrize(
    "text", ["a(m) = Sum_{n=0..m} binomial(m,n)^3", "Sum_{k=0..n} Sum_{k=0..k} k", "Sum_{k=0..n} k*Sum_{k=0..n} k"]
)
def test_an_index_that_is_renamed_is_read_back(text):
    assert check_certificate(formula_certificate(from_formula(text)))
    assert certify_integrality(formula=text).verdict == "integral"


@pytest.mark.parametrize(
    "text",
    [
        "Product_{j=1..n} (j^2-2500)/(j-50) = (n+50)!/50!",
        "Sum_{k=0..n} Sum_{j=0..k} 1/(j-50) = Sum_{k=0..n} Sum_{j=0..k} 1/(j-50)",
    ],
)
def test_a_pole_that_cancels_is_a_pole(text):
    with pytest.raises(DomainError, match="no value"):
        prove_identity(text)


def test_a_printed_product_is_right_for_negative_limits_too():
    proof = str(formula_certificate(from_formula("Product_{j=-n..n} (j^2+1)")))
    printed = next(line for line in proof.split("\n") if "j = -n..0" in line and "j = 1..n" in line)
    assert from_formula(printed.split("=", 1)[1].rpartition(" for ")[0]).terms(3) == (1, 4, 100)


def test_similar_terms_in_two_forms_are_not_called_unsummable():
    with pytest.raises(DomainError, match="undecided"):
        indefinite_sum("binomial(2k+2,k+1) - (-4)^k*binomial(-1/2,k)")
    assert indefinite_sum("k! + 1/k") is None


def test_a_power_of_zero_is_no_term():
    for call in (indefinite_sum, telescoper):
        with pytest.raises(DomainError, match="power of 0"):
            call("k*0^k")


@pytest.mark.parametrize(
    ("text", "start"),
    [("binomial(2k-1,k)/4^k", 1), ("binomial(k-1,k)", 1), ("Product_{j=3..k} 2", 2), ("1/(k*(k+1))", 1), ("k*k!", 0)],
)
def test_an_indefinite_sum_says_from_where_it_holds(text, start):
    total = indefinite_sum(text)
    assert total.holds_from == start and (f"for k >= {start}" in str(total)) == bool(start)
    assert tuple(total(k + 1) - total(k) for k in range(start, start + 6)) == from_formula(text, start).terms(6)


def stored(command, **given):
    return json.loads(json.dumps(CHECKS[command].run(given, Limits()).data()))


def test_what_is_stored_beside_a_certificate_is_checked():
    result = stored("from-formula", formula="2^n + 5*0^n", proof=True)
    assert audit(result, Limits()).recurrence == result["recurrence"]
    altered = audit(result | {"recurrence": result["recurrence"].replace("= 6", "= 99")}, Limits())
    assert altered.recurrence is None and "not proved" in altered.detail
    late = stored("prove-identity", identity="0^n = 0")
    assert audit(late, Limits()).status == "valid"
    for change in ({"failures": [49]}, {"holds_from": 50}, {"certificate": late["certificate"] | {"start": "50"}}):
        assert audit(late | change, Limits()).status == "invalid"


@pytest.mark.parametrize(
    "text", ["(1+a^n+b^n+c^n)^4", "sum(sum(sum(sum(sum(n,a=1..19),b=1..19),c=1..19),d=1..19),f=1..19)"]
)
def test_a_short_formula_with_long_work_is_refused(text):
    with pytest.raises(LimitError):
        from_formula(text)
