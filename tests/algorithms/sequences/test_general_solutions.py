"""General solutions, nested sums and parameters. The judge is the printed formula, put into the recurrence."""

import pickle
from fractions import Fraction

import pytest
import sympy
from hypothesis import given, settings, strategies as st

from algorithms import (
    AlgebraicNumbersError,
    cauchy_product,
    from_formula,
    guess_recurrence,
    interlace,
    partial_sums,
    same_sequence,
    sequence_product,
    sequence_sum,
    solve_recurrence,
)
from algorithms.solving.general import fitting
from algorithms.solving.general.summing import summed
from algorithms.solving.general.words import Rational, Word, weight_and_kernel
from oreterm import GF, DomainError, LimitError, Limits, OretermError, ParseError, parse, parse_recurrence
from tests.support import is_near

n = sympy.Symbol("n")
HARMONIC = "a(n) = a(n-1) + 1/n, a(0) = 0"
LUCAS = "a(n) = a(n-1) + a(n-2), a(0) = 2, a(1) = 1"
SOLUTIONS = {
    "a(n) = n*a(n-1)": "a(n) = C0*n! for n >= 0",
    "a(n) = n^2": "a(n) = n^2 for n >= 0",
    "a(n) = 3*a(n-1) - 2*a(n-2), a(1) = 1": "a(n) = C0*(2^n - 2) + 1 for n >= 1",
    "a(n) = a(n-1) + 1/(n+3), a(0) = 0": "a(n) = harmonic(n + 3) - 11/6 for n >= 0",
    "a(n+1) = a(n) + 1/n": "a(n) = C0 + harmonic(n - 1) for n >= 1; a(0) = C1",
    "(n-2)*a(n+1) = (n-1)*a(n)": "a(n) = C0*(n - 2) for n >= 2; a(0) = C1; a(1) = 1/2*C1",
    "a(n) = a(n-1) + 1/n^2 + 1/(2*n-1), a(0) = 0": "a(n) = sum(1/(2*k - 1), k = 1..n) + harmonic(n, 2) for n >= 0",
    "a(n) = a(n-1) + n*n! + 1/n, a(0) = 1": "a(n) = harmonic(n) + (n + 1)! for n >= 0",
    "a(n) = a(n-1) + n!, a(0) = 1": "a(n) = sum(k!, k = 0..n) for n >= 0",
    "b(k) = k*b(k-1) + 1, b(0) = 0": "b(k) = k!*sum(1/j!, j = 1..k) for k >= 0",
    "a(n) = n*a(n-2)": "a(2*n) = C0*2^n*n! for n >= 0; a(2*n + 1) = C1*(2*n + 1)!/(2^n*n!) for n >= 0",
    "a(n) = 2*a(n-1) + d, a(0) = 1/c": "a(n) = d*(2^n - 1) + 2^n/c for n >= 0; provided that c != 0",
    "a(n+1) = C0*a(n)": "a(n) = C1*C0^n for n >= 0",
    "a(n) = n*x*a(n-1) + 1, a(0) = 1": "a(n) = x^n*n!*(1 + sum(1/(x^k*k!), k = 1..n)) for n >= 0; provided that x != 0",
}


@pytest.mark.parametrize("text", SOLUTIONS)
def test_solutions_read_as_expected(text):
    s = solve_recurrence(text)
    assert str(s) == SOLUTIONS[text] and pickle.loads(pickle.dumps(s)) in {s}
    assert s.latex().count("{") == s.latex().count("}")


def has_the_terms(s, sequence):
    terms, indices = dict(enumerate(sequence.terms(16), sequence.offset)), range(s.holds_from, s.holds_from + 5)
    return all(is_near(s.sympy(), {"n": k}, terms[k]) for k in indices) and all(s(k) == terms[k] for k in terms)


ratios = st.sampled_from(["1", "-1", "2", "n", "1/n", "n/(n+1)", "(4*n-2)/n", "(2*n-1)/(2*n+1)", "(n+3)/n", "(n^2+1)"])
terms = ratios.map(lambda ratio: parse_recurrence(f"a(n) = {ratio}*a(n-1), a(0) = 1"))


@settings(max_examples=20)
@given(st.lists(terms, min_size=2, max_size=3), st.none() | terms)
def test_a_planted_nested_sum_is_found(factors, added):
    sequence = factors[0]
    for factor in factors[1:]:
        sequence = sequence_product(factor, partial_sums(sequence))
    sequence = sequence_sum(sequence, added) if added else sequence
    assert has_the_terms(solve_recurrence(sequence), sequence)


@settings(max_examples=6)
@given(terms, terms, st.booleans())
def test_planted_interlacings_and_algebraic_summands_are_found(a, b, algebraic):
    sequence = partial_sums(sequence_product(a, LUCAS) if algebraic else interlace(a, b))
    assert has_the_terms(solve_recurrence(sequence), sequence)


polynomials = st.lists(st.integers(-3, 3), min_size=1, max_size=4).filter(any)


@settings(max_examples=40)
@given(polynomials, st.lists(st.integers(-3, 3), max_size=2), st.lists(st.integers(-6, 6), min_size=2, max_size=2))
def test_no_summable_term_is_left_as_a_sum(top, poles, shifts):
    _, kernel = weight_and_kernel(Rational([shifts[0], 2], [shifts[1], 2]), Limits())
    g = Rational(top)
    for pole in poles:
        g /= Rational([pole, 1])
    total = summed({Word(kernel): g - g.shifted(-1) / kernel}, Limits())
    assert all(word.inner is None for word in total)
    assert not (rest := total.get(Word(kernel), Rational(0)) - g) or rest == rest.shifted(-1) / kernel


def test_a_rational_solution_beside_algebraic_ones_and_a_sum():
    sequence = parse_recurrence("a(n) = 2*a(n-1) - a(n-3) + n!, a(0) = 1, a(1) = 0, a(2) = 0")
    assert has_the_terms(solve_recurrence(sequence), sequence)


def test_sums_of_harmonic_numbers():
    assert str(solve_recurrence(partial_sums(HARMONIC))) == "a(n) = (n + 1)*harmonic(n) - n for n >= 0"
    square = sequence_product(HARMONIC, HARMONIC)
    text = str(solve_recurrence(square))
    assert text == "a(n) = 2*sum(harmonic(k)/k, k = 1..n) - harmonic(n, 2) for n >= 0"
    assert same_sequence(from_formula(text.removesuffix(" for n >= 0"), 0), square)


a = sympy.Function("a")


@pytest.mark.parametrize(
    "equation",
    [
        a(n + 2) - a(n + 1) - a(n),
        a(n + 2) - 4 * a(n + 1) + 4 * a(n),
        a(n + 2) + a(n) - n,
        a(n + 1) - 2 * a(n) - n**2,
        a(n + 1) - (n + 1) * a(n),
        a(n + 3) - 2 * a(n + 2) - a(n + 1) + 2 * a(n),
        (n + 2) * a(n + 1) - (4 * n + 2) * a(n),
        a(n + 1) - (n + 1) * a(n) - 1,
    ],
    ids=str,
)
def test_general_solutions_against_rsolve(equation):
    """Ours solves the equation and has the full dimension. It holds each answer of SymPy that is a solution too."""
    s, order = solve_recurrence(f"{equation} = 0"), parse_recurrence(f"{equation} = 0").left.order

    def table(formula):
        return [sympy.expand(sympy.expand_func(formula.subs(n, k).doit())) for k in range(order + 4)]

    def solves(values):
        return not any(sympy.expand(equation.subs(n, k).replace(a, lambda i: values[i])) for k in range(4))

    ours, constants = table(s.sympy()), sympy.symbols(s.constants)
    assert solves(ours) and sympy.Matrix(ours[:order]).jacobian(constants).det() != 0
    if (theirs := sympy.rsolve(equation, a(n))) is not None and solves(table(theirs)):
        values = table(theirs.subs({f"C{i}": i + 2 for i in range(order)}))
        assert sympy.solve([u - v for u, v in zip(ours, values, strict=True)], constants)


WITH_PARAMETERS = [
    "a(n+1) = c*a(n) + d*n, a(1) = 1",
    "a(n+2) = c*a(n+1) + d*a(n) + 1, a(0) = 0, a(1) = 1",
    "a(n+2) = 2*c*a(n+1) - c^2*a(n), a(0) = d, a(1) = 1",
    "c*a(n+2) = d*a(n+1), a(0) = 1, a(1) = 1, a(2) = d/c, n >= 0",
    "a(n+2) = c*a(n+1) - a(n), a(0) = 0, a(3) = d",
    "(n+c)*a(n+1) = (d*n+1)*a(n), a(0) = 1",
    "a(n+1) = (n-1)*(n^2+c)*a(n) + d, a(0) = 1",
    "(n+c+1)*a(n+1) = (n+c)*a(n) + d, a(0) = 1",
    "n*a(n) = n*a(n-1) + c + d*n, a(0) = c*d",
]


@pytest.mark.parametrize("text", WITH_PARAMETERS)
def test_a_formula_holds_wherever_its_conditions_do(text):
    s, tried = solve_recurrence(text), 0
    formula, indices = s.sympy(), range(s.holds_from, s.holds_from + 4)
    conditions = [sympy.sympify(str(p).replace("^", "**")) for p in s.conditions]
    for c, d in [(0, 1), (1, 0), (2, -1), (-2, 3), (1, 1), (3, 2), (-1, -1)]:
        if all(p.subs({"c": c, "d": d, "n": k}) for p in conditions for k in range(s.holds_from, 12)):
            special = solve_recurrence(text.replace("c", f"({c})").replace("d", f"({d})"))
            assert all(is_near(formula.subs(n, k).doit(), {"c": c, "d": d}, special(k)) for k in indices)
            tried += 1
    assert tried >= 2


def test_roots_of_a_cubic_with_a_parameter():
    s = solve_recurrence("a(n+3) = c*a(n+1) + a(n), a(0) = 3, a(1) = 0, a(2) = 2*c")
    assert str(s) == "a(n) = sum(z^n, z = roots(z^3 - c*z - 1)) for n >= 0" and str(s(5)) == "5*c"


def test_terms_have_the_constants_in_them():
    assert str(solve_recurrence("a(n) = 2*a(n-1) + 1")(3)) == "8*C0 - 1"
    assert solve_recurrence(HARMONIC)(3) == Fraction(11, 6)


@pytest.mark.parametrize(
    "text",
    [
        "(n+2)*a(n) = (2*n+1)*a(n-1) + (3*n-3)*a(n-2), a(0) = 1, a(1) = 1",
        "a(n) = a(n-1) + (n-1)*a(n-2)",
        "a(n+2) = a(n+1) + (n^3+2)*a(n) + 1",
        str(parse("(Sn^2 - n*Sn - 1)*(Sn^2 - Sn - 1)")),
    ],
)
def test_none_is_proved(text):
    assert solve_recurrence(text) is None


def test_a_doubt_is_an_error():
    with pytest.raises(AlgebraicNumbersError, match="undecided"):
        solve_recurrence("a(n+2) = (2*n+1)*a(n+1) - (n^2+1)*a(n) + 1, a(0) = 0, a(1) = 1")


@settings(max_examples=8)
@given(st.sampled_from([LUCAS, "a(n) = a(n-2) + 2*a(n-3), a(0) = 1, a(1) = 0, a(2) = 0"]), terms, st.booleans())
def test_planted_sums_behind_algebraic_powers_are_found(powers, term, nested):
    sequence = cauchy_product(powers, term)
    sequence = partial_sums(sequence) if nested else sequence
    assert has_the_terms(solve_recurrence(sequence), sequence)


def test_a_wrong_formula_is_stopped(monkeypatch):
    monkeypatch.setattr(fitting, "with_best_ends", lambda total: {word: f + f for word, f in total.items()})
    with pytest.raises(OretermError, match="exact check"):
        solve_recurrence(HARMONIC)


def test_a_guess_stays_a_guess():
    assert "a guess" in repr(solve_recurrence(guess_recurrence([2**k for k in range(10)])))


@pytest.mark.parametrize(
    ("given", "error", "cause"),
    [
        ("a(n+2) = c*n*a(n+1) + a(n)", DomainError, "constant coefficients or the order 1"),
        ("n*a(n+1) = n*a(n) + 1", DomainError, "no sequence"),
        ("a(n) = c*a(n-1) + 2^n", ParseError, "needs ZZ or QQ"),
        ("y' = y", DomainError, "recurrence"),
        (parse("a(n) = 2*a(n-1)", GF(5)), DomainError, "characteristic 0"),
        ("a(n) = a(n-1), a(0) = 1, n >= 10000", LimitError, "constants"),
    ],
)
def test_bad_input(given, error, cause):
    with pytest.raises(error, match=cause):
        solve_recurrence(given)


@pytest.mark.parametrize(
    ("text", "values", "fourth"),
    [
        ("a(n+1) = (n^2 + 1)*a(n), a(0) = k", {"k": 3}, 300),
        ("a(n+1) = (n^2 + 1)*a(n) + 1, a(0) = j + k", {"j": 1, "k": 2}, 461),
        ("a(n+3) = a(n+1) + a(n), a(0) = 0, a(1) = z, a(2) = 1", {"z": 7}, 8),
    ],
)
def test_no_index_has_the_name_of_a_parameter(text, values, fourth):
    solution = solve_recurrence(text)
    assert not any(f", {name} = " in str(solution) for name in values)
    assert abs(solution.sympy().subs({**values, "n": 4}).doit().evalf() - fourth) < 1e-9
