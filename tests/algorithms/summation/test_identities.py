"""Identities and their certificates, telescopers, and indefinite sums."""

import json

import pytest
import sympy
from attrs import evolve

from algorithms import (
    certificate_from_json,
    certificate_to_json,
    check_certificate,
    indefinite_sum,
    prove_identity,
    survey,
    telescoper,
)
from algorithms.cli import main
from algorithms.reports import CHECKS
from algorithms.reports.certificates import audit
from oreterm import DomainError, Limits
from oreterm.interop import to_sympy

SQUARES = "Sum_{k=0..n} binomial(n,k)^2 = binomial(2*n,n)"
TRUE = [
    SQUARES,
    "Sum_{k=0..2n} (-1)^k*binomial(2n,k)^3 = (-1)^n*(3n)!/n!^3",
    "Sum_{k=0..n} binomial(a,k)*binomial(b,n-k) = binomial(a+b,n)",
    r"\sum_{k=0}^n \frac{(-n)_k (a)_k (b)_k}{k! (c)_k (1+a+b-c-n)_k} = \frac{(c-a)_n (c-b)_n}{(c)_n (c-a-b)_n}",
    "Sum_{k=0..n} binomial(n,k)^3 = Sum_{k=0..n} binomial(n,k)^2*binomial(2k,n)",
    "Sum_{k=0..n} C(n,k)^2*C(n+k,k)^2 = Sum_{k=0..n} C(n,k)*C(n+k,k)*Sum_{j=0..k} C(k,j)^3",
    r"\sum_{k=0}^n \binom{n}{k}^2 H_k = \binom{2n}{n} (2 H_n - H_{2n})",
    "F(n+1) = Sum_{k=0..floor(n/2)} binomial(n-k,k)",
    "F(n+1)*F(n-1) - F(n)^2 = (-1)^n",
    "Sum_{k=0..n} floor(k/2) = floor(n^2/4)",
    "Sum_{j=0..m} j*j! = (m+1)! - 1",
]


@pytest.mark.parametrize("text", TRUE)
def test_a_true_identity_has_a_proof_that_survives_json(text):
    result = prove_identity(text)
    assert result.verdict == "proved" and result.holds_from == 0 and result
    assert check_certificate(certificate_from_json(json.loads(json.dumps(certificate_to_json(result.certificate)))))
    assert "So d(" in str(result) and result.latex().count(r"\left(") == result.latex().count(r"\right)")


@pytest.mark.parametrize(
    ("text", "verdict", "first"),
    [
        ("Sum_{k=0..n} binomial(n,k)^2 = binomial(2*n,n) + binomial(n,40)", "refuted", 40),
        ("Sum_{k=0..4} binomial(n,k) = 2^n", "refuted", 5),
        ("Sum_{k=0..floor(n/25)} binomial(n,k) = 1", "refuted", 25),
        ("Sum_{k=0..n} min(k,30) = n*(n+1)/2", "refuted", 31),
        ("Sum_{k=0..n} binomial(a,k)*binomial(b,n-k) = binomial(a+b+1,n)", "refuted", 1),
        ("Sum_{k=0..n} Sum_{j=0..k} binomial(n,j) = 3^n", "refuted", 2),
        ("Sum_{k=1..n} k^n = n", "refuted", 2),
        ("Sum_{k=0..n} (-1)^k*binomial(n,k)*k^20 = 0", "late", 1),
        ("binomial(33,n)*binomial(n,33) = 0", "late", 33),
    ],
)
def test_a_false_identity_is_not_proved(text, verdict, first):
    result = prove_identity(text)
    assert (result.verdict, result.failures[0], bool(result)) == (verdict, first, False)


def test_what_has_no_proof_is_undecided():
    assert prove_identity("Sum_{k=0..n} Sum_{j=0..k} binomial(n,j) = (n + 2)*2^(n-1)").verdict == "undecided"


@pytest.mark.parametrize(
    "change",
    [
        {"right": "binomial(2*n, n) + binomial(n, 40)"},
        {"right": "2*binomial(2*n, n)"},
        {"left": "sum(binomial(n, k)^2, k = 0..n - 1)"},
        {"left": "sum(binomial(n, k)^2, k = 0..min(n, 50))"},
        {"start": "-3", "right": "(2*n)!/(n!)^2"},
        {"telescopers": []},
        {"telescopers": [{"operator": ["-4*n - 2", "n + 1"], "certificate": ["0"]}]},
        {"telescopers": [{"operator": ["k"], "certificate": ["0"]}]},
        {"telescopers": [{"operator": ["0"], "certificate": ["0"]}]},
        {"annihilators": [["0"]]},
        {"annihilators": [["-1", "1"]]},
        {"annihilators": [["-4*n - 2", "n + 1", "0"]]},
        {"operator": ["0"]},
        {"binomials": "other"},
    ],
    ids=str,
)
def test_an_altered_certificate_is_refused(change):
    data = certificate_to_json(prove_identity(SQUARES).certificate)
    assert not check_certificate(certificate_from_json(data | change))


def test_a_root_of_the_leading_coefficient_hides_no_failure():
    late = prove_identity("binomial(33,n)*binomial(n,33) = 0").certificate
    assert check_certificate(late) and not check_certificate(evolve(late, claim=evolve(late.claim, start=0)))


def stored(command, **given):
    return CHECKS[command].run(given, Limits()).data()


def test_the_command_checks_what_is_stored_beside_a_certificate():
    late = stored("prove-identity", identity="Sum_{k=0..n} (-1)^k*binomial(n,k) = 0")
    refuted = stored("prove-identity", identity="Sum_{k=0..4} binomial(n,k) = 2^n")
    recurrence = stored("from-formula", formula="Sum_{k=0..n} binomial(n,k)*x^k", proof=True)
    assert [audit(data, Limits()).status for data in (late, refuted, recurrence)] == ["valid"] * 3
    assert audit(late, Limits()).detail.endswith("= 0 for all n >= 1")
    forged = [late | {"verdict": "proved"}, refuted | {"failures": [4]}]
    forged += [recurrence | {"recurrence": f"a(n) = {step}*a(n-1), a(0) = {a}"} for step, a in (("x", 1), ("(x+1)", 2))]
    assert [audit(data, Limits()).status for data in forged] == ["invalid"] * 4
    assert audit(stored("from-formula", formula="n!"), Limits()).status == "no certificate"


def test_the_commands_and_a_survey(capsys):
    assert main(["from-formula", "Sum_{k=0..n} binomial(n,k)", "--offset", "1"]) == 0
    assert main(["indefinite-sum", "j*j!", "--over", "j"]) == main(["telescoper", "1/(n^2+k^2)"]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert (lines[0], *lines[-2:]) == ("a(n) = 2*a(n-1), a(1) = 2", "j!", "there is no telescoper")
    (record,) = survey([{"formula": "Sum_{k=1..n} 1/n", "offset": 1}], "from-formula", workers=1)
    assert record["result"]["recurrence"] == "a(n) = a(n-1), a(1) = 1"


@pytest.mark.parametrize(
    ("term", "order"),
    [
        ("binomial(n,k)**3", 2),
        ("binomial(n,k)**2*binomial(n+k,k)**2", 2),
        ("(-1)**k*binomial(n,k)*binomial(4*k,n)", 3),
        ("binomial(a,k)*binomial(b,n-k)", 1),
        ("rf(-n,k)*rf(a,k)*rf(b,k)/(factorial(k)*rf(c,k)*rf(1+a+b-c-n,k))", 1),
        ("binomial(n,k)*x**k/(k**2+1)", 3),
        ("1/(n+2*k)", 2),
        ("1/(n**2+k**2) - 1/(n**2+(k+2)**2)", 0),
    ],
)
def test_a_telescoper_satisfies_its_identity(term, order):
    found, (n, k) = telescoper(term, "n", "k"), sympy.symbols("n k")
    f, g = sympy.sympify(term), sympy.sympify(term) * to_sympy(found.certificate)
    applied = sum(to_sympy(c) * f.subs(n, n + i) for i, c in enumerate(found.operator.coefficients))
    numbers = {
        n: 9,
        k: 3,
        **dict(zip(sympy.symbols("a b c x"), map(sympy.Rational, "1/3 2/7 5/11 3".split()), strict=True)),
    }
    assert found.operator.order == order and (applied - g.subs(k, k + 1) + g).subs(numbers) == 0


@pytest.mark.parametrize("term", ["1/(n^2+k^2)", "binomial(n,k)/(n*k+1)", "1/(k+a*n)"])
def test_a_term_without_a_telescoper_is_told(term):
    assert telescoper(term, "n", "k") is None


@pytest.mark.parametrize(
    ("term", "text"),
    [
        ("k*k!", "k!"),
        ("binomial(2*k,k)/4**k", "2*k*binomial(2*k, k)/4^k"),
        ("1/(k*(k+1))", "-1/k for k >= 1"),
        ("2**k + k", "2^k + k*(k - 1)/2"),
        ("x**k", "x^k/(x - 1)"),
        ("binomial(a+k,k)", "k*binomial(a + k, k)/(a + 1)"),
    ],
)
def test_an_indefinite_sum_has_the_term_as_its_difference(term, text):
    found, k = indefinite_sum(term, "k"), sympy.Symbol("k")
    difference = found.sympy().subs(k, 5) - found.sympy().subs(k, 4) - sympy.sympify(term).subs(k, 4)
    assert str(found) == text and sympy.cancel(sympy.expand_func(difference)) == 0


def test_an_indefinite_sum_can_be_called_and_may_not_exist():
    assert indefinite_sum("k*x^k")(3, x=2) - indefinite_sum("k*x^k")(0, x=2) == 10
    assert [indefinite_sum(term) for term in ("1/k", "k!", "binomial(n,k)", "k + 1/k")] == [None] * 4
    with pytest.raises(DomainError, match="not hypergeometric"):
        indefinite_sum("floor(k/2)")
