"""`from_formula`: what it reads, what it proves, and what it refuses."""

import math
import pickle
from fractions import Fraction

import pytest

from algorithms import check_certificate, formula_certificate, from_formula, same_sequence
from oreterm import DomainError, LimitError, ParseError, parse_recurrence
from tests.algorithms.summation.drawn import binomial, fibonacci, harmonic

FRANEL = "n^2*a(n) = (7*n^2 - 7*n + 2)*a(n-1) + 8*(n-1)^2*a(n-2), a(0) = 1, a(1) = 2"


@pytest.mark.parametrize(
    "text",
    [
        "a(n) = Sum_{k=0..n} C(n,k)^3. - _A. Name_, Jan 01 2000",
        "Sum_{k>=0} binomial(n,k)^3",
        "Sum_{0<=k<=n} n!^3/(k!(n-k)!)^3",
        r"a_n = \sum_{k=0}^{n} \binom{n}{k}^3",
        r"\sum\limits_{j=0}^n {n \choose j}^{3}",
        r"\sum_k \binom nk^3",
        "a := n -> add(binomial(n,k)^3, k = 0..n);",
        "a[n_] := Sum[Binomial[n, k]^3, {k, 0, n}]",
        "1 + Sum[Binomial[n, k]^3, {k, n}]",
        "a(n) := sum(binomial(n,k)^3, k, 0, n)$",
        "a(n) = sum(k=0, n, binomial(n,k)^3)",
        "Sum(binomial(n, k)**3, (k, 0, oo))",
        "Σ_{k=0..n} (pochhammer(-n,k)*(-1)^k/Gamma(k+1))^3",
        "Sum_{k=0..n} Product_{j=1..k} ((n-j+1)/j)^3",
        "Sum_{k=0..n} binomial(n,k)^2*binomial(2k,n)",
    ],
)
def test_each_spelling_gives_the_least_recurrence(text):
    result = from_formula(text)
    assert result == parse_recurrence(FRANEL).with_values([1, 2]) and result.least and result.confirmations is None


def double_factorial(m):
    return math.prod(range(m, 0, -2))


@pytest.mark.parametrize(
    ("text", "order", "value"),
    [
        ("Sum_{k=0..floor(3*n/5)} binomial(n-k,k)", 2, lambda n: fibonacci(n + 1)),
        ("Sum_{k=0..floor(n/2)} binomial(n,k)", 3, lambda n: sum(binomial(n, k) for k in range(n // 2 + 1))),
        ("Sum_{k=0..n} (-1)^k*binomial(n,k)*binomial(4*k,n)", 1, lambda n: (-4) ** n),
        ("Sum_{k=0..n} 1/binomial(n,k)", 2, lambda n: sum(1 / binomial(n, k) for k in range(n + 1))),
        ("Sum_{k=0..n} (-1)^k*binomial(n,k)*k^3", 0, lambda n: {1: -1, 2: 6, 3: -6}.get(n, 0)),
        ("Sum_{k=0..n} Catalan(k)*Catalan(n-k)", 1, lambda n: binomial(2 * n + 2, n + 1) / (n + 2)),
        ("Sum_{k=1..n} 1/(n+k)", 2, lambda n: harmonic(2 * n) - harmonic(n)),
        ("Sum_{k=0..n} binomial(n,floor(k/2))", 3, lambda n: sum(binomial(n, k // 2) for k in range(n + 1))),
        ("Sum_{k=-n..n} abs(k)*binomial(2n,n+k)", 1, lambda n: n * binomial(2 * n, n)),
        ("Sum_{k=0..n} binomial(n,k)^3*6^k", 3, lambda n: sum(binomial(n, k) ** 3 * 6**k for k in range(n + 1))),
        ("Sum_{k=0..n} k!!", 4, lambda n: sum(map(double_factorial, range(n + 1)))),
        ("Sum_{k=0..n} (-1)^binomial(k,2)*k", 4, lambda n: sum((-1) ** math.comb(k, 2) * k for k in range(n + 1))),
        ("Sum_{k=0..n} binomial(n,k)*0^k*n!", 1, math.factorial),
        ("4^n*Gamma(n+1/2)/(sqrt(Pi)*n!)", 1, lambda n: binomial(2 * n, n)),
        ("Product_{k=1..n} (k^2+1)", 1, lambda n: math.prod(k * k + 1 for k in range(1, n + 1))),
        ("Sum_{k=0..n} F(k)*F(n-k)", 2, lambda n: sum(fibonacci(k) * fibonacci(n - k) for k in range(n + 1))),
        (r"\sum_{k=0}^n \binom{n}{k} L_k", 2, lambda n: fibonacci(2 * n - 1) + fibonacci(2 * n + 1)),
        ("Sum_{k=0..n} binomial(n,k)*H_k", 3, lambda n: sum(binomial(n, k) * harmonic(k) for k in range(n + 1))),
        ("Sum_{k=0..n} k*harmonic(n-k)", 2, lambda n: sum(k * harmonic(n - k) for k in range(n + 1))),
        ("Sum_{k=0..n} binomial(n,k)*Sum_{j=0..k} binomial(k,j)", 1, lambda n: 3**n),
        ("(Sum_{k=0..n} 2^k)*(Sum_{k=0..n} k) - n", 3, lambda n: (2 ** (n + 1) - 1) * n * (n + 1) // 2 - n),
    ],
)
def test_a_sum_gets_its_recurrence_and_a_certificate(text, order, value):
    result = from_formula(text, guess=False)
    assert list(result.terms(50)) == list(map(value, range(50))) and result.operator.order <= order
    assert check_certificate(formula_certificate(result))


def test_how_far_a_sum_reaches_is_said():
    result = from_formula("Sum_{k=1..n} 1 + k + n")
    assert result.terms(4) == (0, 3, 7, 12)
    assert "the sum over k reaches through the last term that has k; what follows stands outside" in result.scope


def test_a_convention_that_matters_is_named_and_can_be_chosen():
    text = "Sum_{k=0..n} binomial(n-k-1, k-1)"
    usual, polynomial = from_formula(text), from_formula(text, binomials="polynomial")
    assert usual.terms(3) == (1, 1, 0) and polynomial.terms(3) == (0, 1, 0)
    assert any("'polynomial' gives another" in note for note in usual.scope)
    assert from_formula("Sum_{k>=0} binomial(n-k,k)", binomials="zero").terms(6) == (1, 1, 2, 3, 5, 8)
    assert not any("convention" in note for note in from_formula("Sum_{k=0..n} binomial(n,k)").scope)


def test_first_values_and_a_range_are_used():
    result = from_formula("b(n) = (1/n)*Sum_{k=1..n} k for n > 0, b(0) = 7")
    assert result.terms(4) == (7, 1, Fraction(3, 2), 2) and result.name == "b"
    assert from_formula("Sum_{k=1..n} 1/n", 3).terms_from(3, 2) == (1, 1)


def test_a_formula_with_parameters_has_a_recurrence_over_their_field():
    assert str(from_formula("Sum_{k=0..n} binomial(n,k)*x^k")) == "a(n) = (x + 1)*a(n-1), a(0) = 1"


def test_another_nested_sum_gets_a_guess_that_is_called_one():
    text = "Sum_{k=0..n} Sum_{j=0..k} binomial(n,j)"
    result = from_formula(text)
    assert result.confirmations and "a guess" in repr(result) and result.source is None
    assert same_sequence(result, from_formula("(n + 2)*2^(n-1)"))
    with pytest.raises(DomainError, match="depends on two outer indices"):
        from_formula(text, guess=False)


def test_a_result_keeps_its_formula_in_a_pickle():
    result = from_formula("Sum_{k=0..n} binomial(n,k)^2")
    proof = formula_certificate(pickle.loads(pickle.dumps(result)))
    assert pickle.loads(pickle.dumps(proof)) == proof and hash(proof)


@pytest.mark.parametrize(
    ("text", "error", "cause"),
    [
        ("Sum_{k=1..n} k^n", DomainError, "both its base and its exponent"),
        ("Sum_{k=0..n} 2^(k^2)", DomainError, "exponent must be linear"),
        ("Sum_{k=1..n} 1/(n^2+k^2)", DomainError, "no telescoper"),
        ("Sum_{k=0..n} 1/(n-k-30)", DomainError, "no value at n = 30, k = 0: division by zero"),
        ("Sum_{k=0..n} 1/(n-k-10^9)", DomainError, "no value for infinitely many n"),
        ("Sum_{k=0..n} (n-2k)!", DomainError, "no value at n = 1, k = 1: a factorial is infinite"),
        ("Sum_{k>=0} n/k!", DomainError, "0 from some index on"),
        ("Sum_{k>=0} binomial(n-2,k)", DomainError, "at n = 0.*0 from some index on"),
        ("Gamma(n+1/2)", DomainError, "not rational"),
        ("1/(2^n+1)", DomainError, "no proof; and .* terms support no guess"),
        ("a(n) = n for n > 2, a(0) = 1", DomainError, "without a gap"),
        ("a(n) = n for n >= 0, a(3) = 1", DomainError, "contradicts the value at n = 3"),
        ("F(n) = 2*F(n-1)", ParseError, "a recurrence and no formula"),
        ("Sum_{k=0..n, k odd} k", ParseError, "further conditions are not read"),
        ("Sum[k, {k, 0, n, 2}]", ParseError, "no step"),
        ("Sum_{k=0..[n/2]} k", ParseError, "may mean rounding"),
        ("Sum_{k=0..n} Stirling2(n,k)", ParseError, "not known"),
        ("k*Sum_{k=0..n} k", ParseError, "also stands outside"),
        ("Sum_{k=0..n} e^k", ParseError, "no rational number"),
        ("Product_{k=1..n} k + k^2", ParseError, "how far this product reaches"),
        (r"\sum_{k=0}^n C_n^k", ParseError, "ambiguous"),
        ("Sum_{k=0..n} k for n even", ParseError, "not understood"),
        ("Sum_{k=0..10^12} n*k", LimitError, "work"),
        ("Sum_{k=0..n} binomial(n,k)^40", LimitError, "work"),
        ("Sum_{k=0..n} binomial(n+10^6,k)", LimitError, "work"),
        ("Sum_{k=0..floor(n/10^6)} k", LimitError, "period"),
    ],
)
def test_what_cannot_be_treated_gets_its_cause(text, error, cause):
    with pytest.raises(error, match=cause):
        from_formula(text)
