"""From a sequence to its generating function, and differential equations on the way back."""

import pickle
from fractions import Fraction

import pytest
import sympy
from hypothesis import given, settings, strategies as st

from algorithms import from_generating_function, generating_function, guess_recurrence, lclm, same_sequence
from algorithms.functions import search
from oreterm import ArgumentError, DomainError, OretermError, ParseError, Recurrence, parse, parse_recurrence

x = sympy.Symbol("x")
FUNCTIONS = {
    "a(n) = a(n-1), a(0) = 0": "G.f.: 0",
    "(n+1)*a(n+1) = (2-n)*a(n), a(0) = 1": "G.f.: 1 + 2*x + x^2",
    "a(n) = 2*a(n-1), a(3) = 1/2": "G.f.: x^3/(2*(1 - 2*x))",
    "a(n) = a(n-1) + a(n-40), a(n) = 1 for n < 40": "G.f.: 1/(1 - x - x^40)",
    "n*a(n) = (4*n-2)*a(n-1), a(0) = -1": "G.f.: -1/sqrt(1 - 4*x)",
    "(n+1)*a(n) = (4*n-2)*a(n-1), a(0) = -1": "G.f.: (sqrt(1 - 4*x) - 1)/(2*x)",
    "a(n) = n*a(n-1), a(0) = 1": "G.f.: x^2*y' + (x - 1)*y = -1, y(0) = 1",
    "n*(n-1)*(n-2)*(n-3)*a(n) = a(n-4), a(0) = 1, a(1) = 0, a(2) = 0, a(3) = 2": (
        "G.f.: y^(4) - y = 0, y(0) = 1, y'(0) = 0, y''(0) = 0, y'''(0) = 12"
    ),
}


@pytest.mark.parametrize("text", FUNCTIONS)
def test_functions_read_as_expected(text):
    g = generating_function(text)
    assert str(g) == FUNCTIONS[text] and pickle.loads(pickle.dumps(g)) in {g}
    assert g.latex().count("{") == g.latex().count("}")


def polynomial(coefficients):
    return "(" + " + ".join(f"({c})*x^{k}" for k, c in enumerate(coefficients)) + ")"


small = st.lists(st.integers(-3, 3), min_size=1, max_size=3)


@settings(max_examples=15)
@given(small, small, small, small, st.booleans())
def test_a_planted_radical_is_found_and_its_formula_has_the_terms(p, q, d, r, exponential):
    text = f"({polynomial(p)} + {polynomial(q)}*sqrt{polynomial([1, *d])})/{polynomial([2, *r])}"
    g = generating_function(from_generating_function(text, exponential=exponential), exponential)
    assert g.algebraic and g.exponential == exponential
    difference = g.sympy() - sympy.sympify(text.replace("^", "**"))
    assert all(abs(difference.subs(x, sympy.Rational(1, k)).evalf(30)) < 1e-25 for k in (11, 17, 23))


@settings(max_examples=10)
@given(small, small, st.integers(0, 2), st.booleans())
def test_the_equation_holds_for_the_terms(p, q, offset, exponential):
    low, high = (polynomial(c[:2]).replace("x", "n") for c in (p, q))
    a = parse_recurrence(f"(n+1)*a(n) = {high}*a(n-1) + {low}, a({offset}) = 1")
    g = generating_function(a, exponential, max_degree=2)
    terms = enumerate(a.terms(14), offset)
    y = sum(sympy.Rational(c) * x**k / (sympy.factorial(k) if exponential else 1) for k, c in terms)
    if g.kind == "differential":
        residual = (g.sympy().lhs - g.sympy().rhs).subs(sympy.Function("y")(x), y).doit()
    else:
        residual = sum(sympy.Poly(c.coefficients[::-1] or [0], x) * y**i for i, c in enumerate(g.equation.coefficients))
    assert not any(sympy.Poly(residual, x).all_coeffs()[::-1][:9])
    assert same_sequence(from_generating_function(str(g)), a)


@pytest.mark.parametrize(
    ("text", "algebraic"),
    [
        ("n*a(n) = a(n-1), a(0) = 1", False),
        ("n^2*a(n) = (4*n-2)^2*a(n-1), a(0) = 1", False),
        ("n^2*a(n) = (n-1)^2*a(n-1), a(1) = 1", False),
        ("2*n*(2*n+1)*a(n) = 3*(3*n-1)*(3*n-2)*a(n-1), a(0) = 1", None),
    ],
)
def test_not_algebraic_is_said_only_with_a_proof(text, algebraic):
    assert generating_function(text, max_degree=2).algebraic is algebraic


def test_another_solution_of_the_recurrence_proves_nothing():
    both = Recurrence.from_operator(lclm("(n+1)*Sn - 4*n - 2", "Sn - n - 1"))
    assert str(generating_function(both.with_values([1, 2, 6, 20, 70]))) == "G.f.: 1/sqrt(1 - 4*x)"


def test_a_wrong_guess_is_not_returned():
    late = from_generating_function("sqrt(1 - 4*x) + x^150/(1 - 3*x)")
    assert same_sequence(from_generating_function(str(generating_function(late))), late)


def test_a_wrong_formula_is_stopped(monkeypatch):
    right = search.explicit_formula
    other = generating_function("a(n) = 3*a(n-1), a(0) = 1").equation
    monkeypatch.setattr(search, "explicit_formula", lambda _, *rest: right(other, *rest))
    with pytest.raises(OretermError, match="exact check"):
        generating_function("a(n) = 2*a(n-1), a(0) = 1")


def test_a_guess_stays_a_guess():
    g = generating_function(guess_recurrence([2**k for k in range(10)]))
    assert "a guess" in repr(g) and from_generating_function(repr(g)).confirmations == g.confirmations


def test_bad_input():
    with pytest.raises(DomainError, match="negative index"):
        generating_function("a(n) = a(n-1), a(-1) = 1")
    with pytest.raises(ArgumentError, match="exponential"):
        generating_function("a(n) = a(n-1), a(0) = 1", "yes")


@pytest.mark.parametrize(
    ("text", "terms"),
    [
        ("E.g.f. A(x) satisfies A'(x) = (1 + x)*A(x), A(0) = 1", (1, 1, 2, 4, 10)),
        ("y' = y, y''(0) = 2", (2, 2, 1, Fraction(1, 3), Fraction(1, 12))),
        ("x*y' = 3*y + x, y'''(0) = 6", (0, Fraction(-1, 2), 0, 1, 0)),
        ("x^2*y' + x*y = x^2", (0, Fraction(1, 2), 0, 0, 0)),
        ("y^(4) = y, y(0) = 1", (1, 0, 0, 0, 0)),
    ],
)
def test_a_differential_equation_is_read(text, terms):
    assert from_generating_function(text).terms(5) == terms


def test_terms_choose_the_solution():
    assert from_generating_function(parse("y'' = -y"), [0, 1], exponential=True).terms(5) == (0, 1, 0, -1, 0)


@pytest.mark.parametrize(
    ("text", "error", "cause"),
    [
        ("y'' = y, y(0) = 1", DomainError, r"x\^1 free"),
        ("x*y' = 1", DomainError, "no power series"),
        ("x^2*y' + x*y = 1", DomainError, "no power series"),
        ("y' = y, y(0) = 1, y'(0) = 2", DomainError, "no power series"),
        ("y' = y, y(0) = 1, y(1) = 2", ParseError, "cannot be used"),
    ],
)
def test_a_differential_equation_must_have_one_solution(text, error, cause):
    with pytest.raises(error, match=cause):
        from_generating_function(text)
