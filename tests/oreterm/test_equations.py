import pickle
from fractions import Fraction

import pytest
from hypothesis import given, strategies as st

from algorithms.strategies import operators, polynomials
from oreterm import (
    QQ,
    ZZ,
    DifferentialEquation,
    DomainError,
    MissingTermError,
    ParseError,
    Recurrence,
    differential_algebra,
    parse,
    parse_differential_equation,
    parse_operator,
    parse_recurrence,
    shift_algebra,
)


@pytest.mark.parametrize(
    "text",
    [
        "n*a(n) = 2*a(n-1) + (n-1)*a(n-2)",
        "D-finite with recurrence: n a(n) - 2a(n - 1) +(-n+1) *a(n-2)=0. (End)",
        "Conjecture (of order 2): 0 = +(n+2)*a(n+2) -2*a(n+1) -(n+1)a(n); see a paper on it.",
        "a(n) satisfies the recurrence relation a(n) = (2*a(n-1) + (n-1)*a(n-2))/n",
        "a(n+1) = 2/(n+1) a(n) + a(n-1)*n/(n+1)",
        "(1/2)*n*a(n) - a(n-1) = (n - 1)*a(n-2)/2",
        "na[n] == 2a[n-1] + (n-1)a[n-2]",
        r"$n a_n = 2 \cdot a_{n-1} + \left(n-1\right) a_{n-2}$",
        r"\[ a_{n} = \frac{2}{n} a_{n-1} + \frac{n-1}{n}\,a_{n-2}, \quad \text{for all } n \]",
        "n·aₙ = 2aₙ₋₁ + (n − 1)aₙ₋₂",
        "n*a(n) = 2*a(n-1)\r\n  + (n**1-1)*a(n-2)\r\n",
        "A title\nn*a(n) - 2*a(n-1)\n= (n-1)*a(n-2)",
        "n*a(n) - 2*a(n-1) - (n-1)*a(n-2)",
    ],
)
def test_one_recurrence_in_many_spellings(text):
    assert parse(text).operator == parse_operator("(n + 2)*Sn^2 - 2*Sn - n - 1")


@pytest.mark.parametrize(
    "text",
    [
        "a(n) = a(n-1) + a(n-2) if n>1. a(0) = a(1) = 1.",
        "a(0) = 1; a(1) = 1; a(n) = a(n-1) + a(n-2) (n >= 2)",
        "For 1 < n: a(n) = a(n-1) + a(n-2), with a(0)=1 and a(1)=1",
        "{a(0)=1, a(1)=1, a(n+2) = a(n+1) + a(n)}",
        "a_0 = 1\na_1 = 1\na_n = a_{n-1} + a_{n-2}\nn ≥ 2",
        "F(k) = F(k-1) + F(k-2), F(0) = 1, F(1) = 1",
    ],
)
def test_ranges_and_initial_values(text):
    assert parse_recurrence(text).terms(6) == (1, 1, 2, 3, 5, 8)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a(n) = a(n-1)^2", "nonlinear"),
        ("a(n) = a(n-1)*a(n-2)", "nonlinear"),
        ("a(n) = 1/a(n-1)", "nonlinear"),
        ("a(n) = a(n-1) + n^n", "exponent"),
        ("a(n) = a(n-1)*n!", "factorial"),
        ("a(n) = a(n-1) + 2 binomial(n,2n)", "binomial"),
        ("a(n) = a(n-1) + b(n-1)", "second sequence"),
        ("a(2n) = a(n)", "an index must be"),
        ("a_n = a_n-1 + 1", "ambiguous"),
        ("a(n) = a(n-1)/2n", "ambiguous"),
        ("a(n) = a(n-1) for n even", "not understood"),
        ("a(n) = a(n-1) for n < 5", "not understood"),
        ("a(n) = a(n-1) (mod 5)", "mod"),
        ("a(n) = a(n-1) + 1,000", "separators"),
        ("a(n) = a(n-1) + 1,999", "separators"),
        ("a(n) = a(n-1) + 1,2000", "separators"),
        ("a(n) = a(n-1), a(n) = 2*a(n-1)", "second recurrence"),
        ("a(n) = a(n-1) + a(0)", "fixed term"),
        ("a(n) = a(n)", "cancel"),
        ("a(n) = a(n-1), n > 1, n > 2", "two different ranges"),
        ("a(n) = a(n-1), a(0) = 1, a(0) = 2", "another value"),
        ("a(n) = a(n-1), n >= 1, a(0) = 1, a(1) = 2", r"a\(1\) contradicts the recurrence at n = 1"),
        ("hello", "no recurrence"),
    ],
)
def test_refusals_name_their_cause(text, cause):
    with pytest.raises(ParseError, match=cause):
        parse_recurrence(text)


def test_an_inhomogeneous_recurrence_keeps_its_original():
    recurrence = parse_recurrence("a(n) = 2*a(n-1) + n^2, a(0) = 0")
    terms = recurrence.terms(12)
    assert terms[:4] == (0, 1, 6, 21) and recurrence.operator.order == 2 and not any(recurrence.operator(terms))


def test_terms_that_the_equation_fills_in_or_leaves_free():
    assert parse_recurrence("a(n) = 2*a(n-1) + (n-1)*a(n-2), a(0) = 1").terms(4) == (1, 2, 5, 14)
    assert parse_recurrence("2*a(n+1) = a(n), a(-1) = 1").terms(2) == (1, Fraction(1, 2))
    with pytest.raises(MissingTermError, match=r"a\(4\)") as caught:
        parse_recurrence("(n-3)*a(n+1) = (n-2)*a(n), a(0) = 3").terms(5)
    assert pickle.loads(pickle.dumps(caught.value)).index == 4


def test_a_division_by_zero_claims_nothing():
    recurrence = parse_recurrence("a(n+1) = a(n)/(n - 1), a(0) = 1, a(2) = 6")
    assert recurrence.terms(5) == (1, -1, 6, 6, 3)


def test_a_maple_set_starts_after_its_values():
    assert parse_recurrence("{a(0)=5, a(1)=1, a(n+1) = 2*a(n)").terms(4) == (5, 1, 2, 4)


def test_a_false_recurrence_is_caught():
    recurrence = parse_recurrence("a(n) = 2*a(n-1) for n > 1")
    assert recurrence.failures([7, 1, 2, 5, 10]) == (3,)
    with pytest.raises(DomainError, match="contradicts"):
        recurrence.with_values([7, 1, 2, 5])


def test_results_print_in_the_notation_of_the_text():
    recurrence = parse_recurrence("k*c[k] = (k + 1)*c[k-1], for all k in Z")
    assert str(recurrence.written(parse_operator("Sk^2 - 2*Sk + 1"))) == "c[k] = 2*c[k-1] - c[k-2]"
    assert recurrence.remarks == ("all k in Z",)


@pytest.mark.parametrize("A", [shift_algebra(ZZ), shift_algebra(QQ["t"], "k")], ids=str)
@given(st.data(), st.sampled_from("([_"), st.integers(-3, 3), st.none() | st.integers(-3, 3))
def test_recurrences_parse_after_print(A, data, brackets, shift, start):
    left = data.draw(operators(A, min_order=1).filter(lambda L: L.coefficients[0])).normalized()
    right = data.draw(polynomials(A))
    recurrence = Recurrence(left, right, brackets=brackets, shift=shift, start=start, name="u")
    assert parse(str(recurrence), A.ring) == parse(recurrence.latex(), A.ring) == recurrence
    assert pickle.loads(pickle.dumps(recurrence)) == recurrence


@pytest.mark.parametrize(
    "text",
    [
        "x*y'' - (x+2)*y' + 2*y = 0",
        "xy″ − (x + 2)y′ + 2y = 0, y(0) = 1, y'(0) = 1",
        "x f''(x) + 2 f(x) = (x + 2) f'(x)",
        "y^(2) - (1 + 2/x)*y' + 2*y/x = 0",
        r"x \frac{d^2y}{dx^2} - (x+2) \frac{dy}{dx} + 2y = 0",
        "x d²y/dx² - (x+2) dy/dx + 2y = 0",
        "x*diff(y(x),x$2) - (x+2)*diff(y(x),x) + 2*y(x)",
        "d/dx(x*y') - (x+3)*y' + 2*y = 0",
        "(x*Dx^2 - (x+2)*Dx + 2) y = 0",
        "θ(θ - 3) - x(θ - 2), where θ = x·d/dx",
        r"(\theta^2 - 3\theta) y = x (\theta - 2) y",
    ],
)
def test_one_differential_equation_in_many_spellings(text):
    assert parse(text).operator.normalized() == parse_operator("x*Dx^2 - (x+2)*Dx + 2")


@pytest.mark.parametrize(
    ("text", "cause"),
    [("y*y' = 1", "nonlinear"), ("y' = sin(x)*y", "sin"), ("y' = y(2*x)", "argument"), ("y' = y, y'' = y", "one")],
)
def test_refused_differential_equations(text, cause):
    with pytest.raises(ParseError, match=cause):
        parse_differential_equation(text)


def test_an_inhomogeneous_differential_equation():
    assert parse("x*y' - y = x^2").operator(parse_operator("x^2 + 5*x")) == 0


@given(operators(differential_algebra(ZZ), 5, min_order=1), st.booleans())
def test_differential_equations_parse_after_print(L, theta):
    equation = DifferentialEquation(L, 0, theta=theta)
    for text in (str(equation), equation.latex()):
        assert parse(text).operator.normalized() == L.normalized()
