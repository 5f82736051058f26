"""Generating functions against terms that are known in another way, far beyond those that the recurrence stores."""

import math
import pickle
from fractions import Fraction

import pytest
from hypothesis import assume, given, settings, strategies as st

from algorithms import cauchy_product, guess_algebraic, same_sequence, sequence_sum
from algorithms.generating import laurent
from algorithms.generating.expansion import from_generating_function
from algorithms.sequences.conjectures import check_recurrence
from oreterm import ArgumentError, DomainError, LimitError, Limits, ParseError
from oreterm.text.generating.reader import read_generating_function

comb, factorial = math.comb, math.factorial
CATALAN = "G.f.: (1-sqrt(1-4*x))/(2*x)"


def catalan(n):
    return comb(2 * n, n) // (n + 1)


@pytest.mark.parametrize(
    ("text", "term"),
    [
        (CATALAN, catalan),
        (r"O.g.f.: \frac{1-\sqrt{1-4z}}{2z}", catalan),
        ("Expansion of 2/(1 + Sqrt[1 - 4 t]).", catalan),
        ("G.f. A(x) satisfies: A(x) = 1/(1 - x A(x)).", catalan),
        ("G.f.: C, where C = (1-Q)/(2x) and Q = (1-4x)^(1/2)", catalan),
        ("G.f.: 1 + x*C^2, where C = (1-sqrt(1-4x))/(2x) is g.f. for Catalan numbers, A000108.", catalan),
        ("G.f.: 2/(1+sqrt(1-4x)) = (1-sqrt(1-4x))/(2x)", catalan),
        ("G.f.: x*c(x^2), where c(z) = (1-sqrt(1-4z))/(2z)", lambda n: n % 2 * catalan(n // 2)),
        ("A = 1 + xA^5", lambda n: comb(5 * n, n) // (4 * n + 1)),
        ("y^2*(1-4x) = 1, y = -1 + O(x)", lambda n: -comb(2 * n, n)),
        ("(y-1)^2*(1-4x) = x^20, a(10) = -1", lambda n: -comb(2 * n - 20, n - 10) if n >= 10 else int(n == 0)),
        ("sqrt(x^2/(1-4x))", lambda n: comb(2 * n - 2, n - 1) if n else 0),
        ("sqrt((4x-1)^2)", lambda n: {0: 1, 1: -4}.get(n, 0)),
        ("sqrt(2)/sqrt(1+sqrt(1-16x))", lambda n: catalan(2 * n)),
        ("sqrt(2-2*sqrt(1-16x))/(4*sqrt(x))", lambda n: catalan(2 * n)),
        ("2/(sqrt(1-2x)*sqrt(1+2x) + sqrt(1-4x^2))", lambda n: 0 if n % 2 else comb(n, n // 2)),
        ("1/(sqrt(1+2*sqrt(1-4x)+1-4x) - 1)", lambda n: comb(2 * n, n)),
        ("1/sqrt(1-4x) + x^40", lambda n: comb(2 * n, n) + (n == 40)),
        ("x^30/(1-x)^2", lambda n: max(n - 29, 0)),
        ("log(2/(1+sqrt(1-4x)))", lambda n: Fraction(comb(2 * n, n), 2 * n) if n else 0),
        ("0", lambda n: 0),
        ("[1 + {x}]^[[2]]", lambda n: comb(2, n)),
        ("x^1/1! + (1+x)2^3", lambda n: {0: 8, 1: 9}.get(n, 0)),
        ("0F1(; 1; x)", lambda n: Fraction(1, factorial(n) ** 2)),
        ("E.g.f.: e^(2x)/exp(x)^3", lambda n: (-1) ** n),
        ("E.g.f.: sqrt(exp(4x))", lambda n: 2**n),
        ("E.g.f.: (exp(x)-1)^2/2", lambda n: 2 ** (n - 1) - 1 if n else 0),
        ("E.g.f.: -log(1-x)/(1-x)", lambda n: sum(factorial(n) // k for k in range(1, n + 1))),
        ("E.g.f.: exp(x/(1-x))/(1-x)", lambda n: sum(comb(n, k) ** 2 * factorial(k) for k in range(n + 1))),
        ("E.g.f.: sin(x) + 2cos(x) + sinh(x)", lambda n: (2, 2, -2, 0)[n % 4]),
        ("E.g.f.: exp(2*arctanh(x))", lambda n: 2 * factorial(n) if n else 1),
        ("arcsin(2x)/2", lambda n: n % 2 * Fraction(comb(n - 1, n // 2), n) if n else 0),
        ("Expansion of 1/(1-2*y) in powers of y.", lambda n: 2**n),
        ("E.g.f.: 1/(1-x) = 1 + x + 2*x^2/2! + 6*x^3/3! + ...", factorial),
        ("E^2, where E = 1/(1-x)", lambda n: n + 1),
        ("E.g.f.: exp(2x)*(BesselI(0,2x) - BesselI(1,2x))", catalan),
        ("E.g.f.: exp(2x)*I_0(2x)", lambda n: comb(2 * n, n)),
        ("BesselJ[2, 2*Sqrt[x]]/x", lambda n: Fraction((-1) ** n, factorial(n) * factorial(n + 2))),
        ("hypergeom([1/3, 2/3], [1], 27*x)", lambda n: factorial(3 * n) // factorial(n) ** 3),
        ("2F1(1/2, 1; 2; 4x)^2", lambda n: catalan(n + 1)),
        ("Hypergeometric2F1[1/2, 1/2, 1, 16x]", lambda n: comb(2 * n, n) ** 2),
        ("HypergeometricPFQ[{1, 1}, {}, x]", factorial),
        ("hypergeom([-3], [], -x) + hypergeom([], [], 0)", lambda n: comb(3, n) + (n == 0)),
        ("hypergeom([1/3,2/3],[1],27x^2/(1-2x)^3)/(1-2x)", lambda n: sum(comb(n, k) ** 3 for k in range(n + 1))),
        ("G.f.: g^2/(3-2*g) where g = 1+x*g^3 is the g.f. of A001764.", lambda n: comb(3 * n + 1, n)),
        ("C(x^2) + C(x), where C(t) = 1 + t*C(t)^2", lambda n: catalan(n) + (1 - n % 2) * catalan(n // 2)),
        ("Expansion of (1/x) * Series_Reversion( x/(1+x)^3 ).", lambda n: comb(3 * n + 3, n) // (n + 1)),
        ("g/x, where g = x + g^2, g(0) = 0", catalan),
        ("A = 1 + x*A^16", lambda n: comb(16 * n, n) // (15 * n + 1)),
        ("serreverse((1-sqrt(1-4x))/2)", lambda n: {1: 1, 2: -1}.get(n, 0)),
        ("A(x) = 1/sqrt(1 - 4*x*A(x)^(-1)*A(x))", lambda n: comb(2 * n, n)),
        ("sqrt(A) = 1 + x*A", lambda n: catalan(n + 1)),
        ("sqrt(A) = 1 - x*A", lambda n: (-1) ** n * catalan(n + 1)),
        ("A = 1 + x^20*sqrt(A^2)", lambda n: int(n % 20 == 0)),
        ("E.g.f. satisfies A(x) = 1 + x*A(x)^2", lambda n: factorial(n) * catalan(n)),
    ],
)
def test_terms(text, term):
    result = from_generating_function(text)
    assert result.offset == 0 and result.terms(60) == tuple(map(term, range(60)))
    assert result.confirmations is None


small = st.integers(-3, 3)
polynomials = st.builds("(1 + {}*x + {}*x^2)".format, small, small)
radicals = st.builds("{}^({})".format, polynomials, st.sampled_from(["1/2", "-1/2", "2/3", "-1", "3/2"]))
algebraic = st.one_of(radicals, st.builds("((1 + {})/2)^({})".format, radicals, st.sampled_from(["-1", "1/2"])))
functions = st.builds("{}({} - 1)".format, st.sampled_from(["exp", "sin", "cosh", "arctan"]), radicals)
formulas = st.one_of(algebraic, functions, st.builds("log({})".format, radicals))


@settings(max_examples=25)
@given(formulas, st.sampled_from("+*"), radicals, st.integers(-2, 9))
def test_the_recurrence_continues_the_series(f, sign, g, k):
    text = f"x^({k})*({f}) {sign} {g}"
    result = from_generating_function(text)
    end = result.initial_values[-1][0] + 25
    table = laurent.coefficients(read_generating_function(text, Limits()).formulas[0], end, Limits())
    assert result.terms(end - result.offset) == tuple(table.get(n, 0) for n in range(result.offset, end))


@settings(max_examples=10)
@given(radicals, radicals)
def test_sums_and_products_agree_with_those_of_sequences(f, g):
    a, b = from_generating_function(f), from_generating_function(g)
    assert same_sequence(from_generating_function(f"{f} + {g}"), sequence_sum(a, b))
    assert same_sequence(from_generating_function(f"{f} * {g}"), cauchy_product(a, b))


@settings(max_examples=10)
@given(algebraic)
def test_a_guessed_equation_is_read_back(f):
    a = from_generating_function(f)
    assume(equation := guess_algebraic(a.terms(70), max_degree=6))
    assert same_sequence(from_generating_function(str(equation)), a)
    assert "guess" in repr(from_generating_function(equation))


def test_a_guess_or_a_conjecture_stays_one():
    guess = guess_algebraic([catalan(n) for n in range(12)])
    assert from_generating_function(repr(guess)).confirmations == guess.confirmations
    for text in ("Empirical g.f.: 1/(1-x)", "G.f.: 1/(1-x). (conjectured)"):
        assert "conjecture" in from_generating_function(text).notes[0]


def test_offsets_and_given_terms():
    assert from_generating_function("1/x^2 + 1/(1-x)").initial_values[0] == (-2, 1)
    late = from_generating_function(CATALAN, [2, 5], 2)
    assert late.terms(3) == (2, 5, 14) and "left out" in late.notes[0]
    assert from_generating_function("y^2 = 1 - 4x", "1, -2, -4", exponential=True).terms(4) == (1, -2, -4, -24)
    with pytest.raises(DomainError, match=r"has a\(2\) = 2"):
        from_generating_function(CATALAN, [1, 1, 3])
    with pytest.raises(DomainError, match="contradicts"):
        from_generating_function(CATALAN, exponential=True)
    with pytest.raises(ArgumentError):
        from_generating_function(5)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("x/(exp(x)-1)", "not D-finite"),
        ("exp(exp(x)-1)", "not D-finite"),
        ("1/(1+log(1+x))", "not D-finite"),
        ("(1+x)^x", "not D-finite"),
        ("exp(1+x)", "constant term 0"),
        ("exp(1/x)", "constant term 0"),
        ("log(x)", "constant term 1"),
        ("sqrt(x)", "no power series"),
        ("sqrt(2+x)", "no power series"),
        ("1/(1-x) + x^90*sqrt(x)", "cannot be added"),
        ("1/(1-x) + x^90*sqrt(2)", "cannot be added"),
        ("(x-8)^(1/3)", "branch"),
        ("1/(sqrt(1-x)^2-1+x)", "may be zero"),
        ("E.g.f.: 1/x", "pole"),
        ("y^2 = 1-4x", "first terms"),
        ("y^2 = 1-4x, y(0) = 2", "no solution has"),
        ("y^2 = x", "no power series"),
        ("(y-1)^2/(y-1) = 0", "no power series"),
        ("y = y + 0*x", "every series"),
        ("sqrt(y) = -1 - x", "no power series"),
        ("y = x*sqrt(y)", "first terms"),
        ("g(1+x), where g(x) = 1 + x*g(x)^2", "must vanish"),
        ("x*g, where g = x + g^2", "not defined by its equation"),
        ("Series_Reversion(1+x)", "not defined by its equation"),
        ("hypergeom([1], [2], 1+x)", "constant term 0"),
        ("1/BesselI(0, x)", "not D-finite"),
        ("y = 1 + x*exp(y)", "must be rational"),
        ("1/(1-x) = 1/(1-x) + x^70", r"differs .* a\(70\)"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(DomainError, match=cause):
        from_generating_function(text)


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("G.f.: tan(x)", "tan"),
        ("G.f.: 1/(1-x*y)", "y"),
        ("G.f.: 1/2x", "x"),
        ("G.f.: 1/(1-0.5*x)", "0.5"),
        ("G.f.: sqrt x", "sqrt"),
        ("G.f.: (1-x", "("),
        (r"G.f.: \sqrt[3]{1-x}", "["),
        ("G.f.: B(x) = 1 + x*B(x^2)", "B(x^2"),
        ("G.f.: 1/(1-x), n > 0", "n"),
        ("G.f.: 1/(1-x), where c = 2", "c"),
        ("G.f.: x*B, where B = 1 + x*C, C = B^2", "B ="),
        ("a(n) = n^2", "="),
        ("(1-4x)^-1/2", "^"),
        ("1/(1 - k(1+x)*x), where k = 2", "k"),
        ("Q(1-x), where Q = 1+x", "Q"),
        ("c(x^2), where c(t) = 1/(1-t*q), q = 2x", "q"),
        ("1/(1-x) in powers of q", "x"),
        ("2F1(1; 2, 3; x)", "2F1"),
        ("hypergeom([1], [-2], x)", "hyper"),
        ("hypergeom([x], [2], x)", "x"),
        ("g, where g = x + g^2, g(1) = 0", "1"),
        ("BesselI(1/2, x)", "Bessel"),
        ("BesselI(0, x", "("),
        ("sqrt(1-x, 2)", "sqrt"),
        ("x*[1, 2]", "1"),
        ("2F0([1], [2], x)", "2F0"),
        ("c(x, 2), where c(t) = 1 + t", "c"),
        ("hypergeom([1; 2], [3], x)", ";"),
        ("1/(1-e*x)", "e"),
        ("1/(1-x!)", "x"),
        ("x/3!!+1", "!+"),
        ("A = 1 + g(x*A), where g(t) = 1 + t*g(t)^2", "g(t)"),
    ],
)
def test_faults_have_their_position(text, fault):
    with pytest.raises(ParseError) as caught:
        from_generating_function(text)
    assert caught.value.position == text.index(fault)


@pytest.mark.parametrize("label", ["Dirichlet g.f.:", "L.g.f.:", "G.f.: derivative of", "Inverse of"])
def test_a_label_that_changes_the_meaning_is_refused(label):
    with pytest.raises(ParseError):
        from_generating_function(f"{label} x/(1-x)")


def test_credits_are_recorded_and_beginnings_are_used():
    result = from_generating_function("G.f.: A(x) = 1/(1-x) = 1 + x + x^2 + ... . - _A. Author_, Jan 05 2020")
    assert result.terms(3) == (1, 1, 1) and result.ignored == ("G.f.:", "- _A. Author_, Jan 05 2020")
    assert from_generating_function("y^2 = x^2*(1+4x), y = -x + ...").terms(3) == (0, -1, -2)
    with pytest.raises(DomainError, match=r"has a\(2\) = 1"):
        from_generating_function("G.f.: 1/(1-x) = 1 + x + 2*x^2 + ...")
    for tail in (". This is the exponential generating function.", " (with signs)", ". Take the other branch."):
        with pytest.raises(ParseError):
            from_generating_function(f"1/(1-x){tail}")


def test_sizes_are_bounded():
    for text in ("x^100000", "9^9^9", "2^(1/999983)*3^(1/999979)*5^(1/999961)", "(1+x)^99999", "1/(1+(1-x)^(1/50))"):
        with pytest.raises(LimitError):
            from_generating_function(text)
    doubling = ", ".join(f"f{k}(x) = f{k + 1}(f{k + 1}(x))" for k in range(40))
    for text in ("(" * 5000 + "x" + ")" * 5000, "x" + "^x" * 5000, f"f0(x), where {doubling}, f40(x) = x + x^2"):
        with pytest.raises(LimitError, match="nesting"):
            from_generating_function(text)


@pytest.mark.parametrize("power", ["^2", "^{2}", "²", "**2", "^(-1)", "^-1", "^2 ", "^2^1", "^(1/2)"])
@pytest.mark.parametrize(
    "text",
    [
        "G.f. A(x) satisfies A(x) = 1 + x*A#(x)",
        "G.f. A(x) satisfies A = 1 + xA#(x^2)",
        "A = 1 + xA(x) + A#[2*x]",
        "A = 1 + x*A#(x)",
        "A(x) = 1 + x*{A#}(x)",
        "c#(x^2), where c(x) = 1/(1-x)",
        "d(x), where d(t) = c#(t), c = 2",
    ],
)
def test_a_power_before_an_argument_is_refused(text, power):
    with pytest.raises(ParseError, match=r"write [Ac]\([xt]\)\^2 for a square, or \* for a product") as caught:
        from_generating_function(text.replace("#", power))
    assert caught.value.position == text.index("#") - 1


def test_a_name_in_braces_before_an_argument_is_refused():
    with pytest.raises(ParseError, match="braces is ambiguous"):
        from_generating_function("A(x) = 1 + x*{A}(x)^2")
    assert from_generating_function(r"\sqrt{c}(1+x)x^{k}(1-x), where c = 4, k = 1").terms(4) == (0, 2, 0, -2)


@pytest.mark.parametrize(
    ("latex", "plain"),
    [
        (r"C\,\frac{x}{1-x}", "C(x)*x/(1-x)"),
        (r"C^2\frac{x}{1-x}", "C(x)^2*x/(1-x)"),
        (r"C\exp\frac{x}{1-x}", "C(x)*exp(x/(1-x))"),
        (r"\sqrt{1+xC^2}(1+x)", "sqrt(1+x*C(x)^2)*(1+x)"),
        (r"\sqrt{1+xC}^3(1+x)", "sqrt(1+x*C(x))^3*(1+x)"),
        (r"\sqrt{C^3}(1+x)", "sqrt(C(x)^3)*(1+x)"),
        (r"e^{xC^2}(1+x)", "exp(x*C(x)^2)*(1+x)"),
    ],
)
def test_latex_that_only_looks_like_an_argument_is_a_product(latex, plain):
    first, second = (from_generating_function(f"{text}, where C(x) = 1/(1-2*x)") for text in (latex, plain))
    assert first.terms(8) == second.terms(8)


@pytest.mark.parametrize(
    "text",
    ["G.f.: x*c(x) = (1-sqrt(1-4*x))/2, where c(x) = (1-sqrt(1-4*x))/(2*x).", "G.f.: g^2 = (g-1)/x where g = 1+x*g^2."],
)
def test_a_defined_name_is_not_taken_for_the_series(text):
    with pytest.raises(ParseError, match="may be the series itself, or only a part"):
        from_generating_function(text)


@pytest.mark.parametrize(
    ("text", "terms"),
    [
        (r"A(x) = 1 + \frac{x A^2}{1}(1+x)", (1, 1, 3, 9, 31)),
        ("x^2(1+x)", (0, 0, 1, 1, 0)),
        ("y = 1 + x*y^2(1+x)", (1, 1, 3, 9, 31)),
        ("A(x) = 1 + x*A(x)^2(1+x)", (1, 1, 3, 9, 31)),
        ("A(x) = 1 + x*A^2*(1+x)", (1, 1, 3, 9, 31)),
        ("p^2(1+x)*exp(0*x), where p = 1 + x", (1, 3, 3, 1, 0)),
    ],
)
def test_other_powers_before_a_bracket_are_factors(text, terms):
    assert from_generating_function(text).terms(5) == terms


def test_the_name_of_a_hypergeometric_series_counts_its_lists():
    for text in ("2F0(1;2;x)", "0F2(1;2;x)", "2F1(1;2,3;x)"):
        with pytest.raises(ParseError, match="upper parameters"):
            from_generating_function(text)
    for text, term in [("2F0(1,2;;x)", 6), ("1F1(1;2;x)", Fraction(1, 6)), ("0F1(1;x)", Fraction(1, 4))]:
        assert from_generating_function(text).terms(3)[2] == term


def test_a_deep_continued_fraction_is_refused_before_the_work():
    def fraction(depth):
        return "1/(1-x*" * depth + "1" + ")" * depth

    assert from_generating_function(fraction(100)).terms(101) == tuple(map(catalan, range(101)))
    assert from_generating_function(fraction(101), limits=Limits(nesting=1010)).terms(102)[-1] == catalan(101)
    with pytest.raises(LimitError, match="depth of quotients, roots and functions is 9000"):
        from_generating_function(fraction(900))


@pytest.mark.parametrize("body", ["f(f(x))", "f(f(x)) + f(x)", "f(x)*f(2*x)"])
def test_definitions_that_multiply_are_refused(body):
    definitions = ", ".join(f"f{k}(x) = " + body.replace("f", f"f{k + 1}") for k in range(20))
    with pytest.raises(LimitError, match="a definition"):
        from_generating_function(f"f0(x), where {definitions}, f20(x) = x + x^2")


def test_the_depth_is_that_of_the_limits():
    horner = "(1 + x*" * 400 + "1" + ")" * 400
    assert from_generating_function(horner).terms(402) == (1,) * 401 + (0,)
    with pytest.raises(LimitError, match="nesting"):
        from_generating_function(horner, limits=Limits(nesting=399))


@pytest.mark.parametrize(
    ("line", "function", "verdict", "holds_from", "failures"),
    [
        ("(n+1)*a(n) = (4*n-2)*a(n-1)", CATALAN, "proved", 1, ()),
        ("(n+2)*a(n+1) = (4*n+2)*a(n)", CATALAN, "proved", 0, ()),
        ("(n+1)*a(n) = (4*n-2)*a(n-1)", CATALAN + " + x^50", "late", 52, (50, 51)),
        ("(n+1)*a(n) = (4*n-2)*a(n-1), n > 51", CATALAN + " + x^50", "proved", 52, ()),
        ("(n+1)*a(n) = (4*n-2)*a(n-1), a(1) = 1", CATALAN + " - 1", "proved", 2, ()),
        ("(n-40)*a(n) = (n-40)*a(n-1)", "(1 + x^40)/(1-x)", "proved", 1, ()),
        ("a(n) = a(n-1)", "1/(1-x) + x^80/(1-x)^2", "refuted", None, (80,)),
        ("a(n) = 2*a(n-1) + 1", "x/((1-x)*(1-2x))", "proved", 1, ()),
        ("a(n) = 2*a(n-1), n >= 1, a(3) = 8", "6 + 1/(1-2x)", "late", 2, (1,)),
        ("a(n) = 2*a(n-1), a(-1) = 5", "1/(1-2x)", "late", 1, (0,)),
        ("a(n) = a(n-1) + a(n-2), a(-1) = 0, a(0) = 1", "1/(1-x-x^2)", "proved", 1, ()),
        ("a(n) = n", "x/(1-x)^2", "proved", 0, ()),
    ],
)
def test_conjectures(line, function, verdict, holds_from, failures):
    check = check_recurrence(line, from_generating_function(function))
    assert (check.verdict, check.holds_from, bool(check)) == (verdict, holds_from, verdict == "proved")
    assert check.failures[: 1 if verdict == "refuted" else None] == failures
    assert pickle.loads(pickle.dumps(check)) in {check} and verdict.replace("late", "fails") in check.latex()


def test_terms_count_from_a_pole():
    assert from_generating_function("2/x + 1/(1-x)", [2, 1, 1]).initial_values == ((-1, 2), (0, 1))
    assert from_generating_function("2/x + 1/(1-x)", [1, 1, 1], 0).terms(2) == (1, 1)
    assert from_generating_function("2/x + 1/(1-x)", "0 1\n1 1\n2 1\n").offset == -1
    with pytest.raises(DomainError, match=r"a\(-1\) = 2"):
        from_generating_function("2/x + 1/(1-x)", [1, 1, 1])


@pytest.mark.parametrize(("other", "index"), [("5 + 1/(1-x)", 0), ("1/x + 1/(1-x)", -1), ("x + 1/(1-x)", 1)])
def test_forms_may_not_differ_before_the_offset(other, index):
    with pytest.raises(DomainError, match=rf"differs from the first one at a\({index}\)"):
        from_generating_function(f"G.f.: 1/(1-x) = {other}", offset=2)


def test_a_root_at_which_the_equation_divides_by_zero_is_no_solution():
    assert from_generating_function("A(x)/(1-sqrt(1-A(x))) = 2-x").terms(4) == (0, 2, -1, 0)


def test_a_deep_horner_form_with_a_repeated_part():
    horner = from_generating_function("1+x*sqrt(1-4*x)*(" * 40 + "1" + ")" * 40)
    assert horner.terms(130) == from_generating_function("(1-(x*sqrt(1-4*x))^41)/(1-x*sqrt(1-4*x))").terms(130)


@pytest.mark.parametrize("m", [10, 17, 30])
def test_an_equation_of_high_degree(m):
    a = from_generating_function(f"A(x) = 1 + x*A(x)^{m}")
    assert a.operator.order == 1 and a.terms(40) == tuple(comb(m * n, n) // ((m - 1) * n + 1) for n in range(40))


@pytest.mark.parametrize(
    "text",
    [
        "(1 + x + 3*x^9 + x^20)^(1/2) + (1 - x + x^19)^(1/5) + (1 + 2*x + x^18)^(1/2) + exp(x)",
        "(1 + x + 3*x^2)^(1/2) + (1 - x + x^2)^(1/5) + x^7/(1 - x)",
        "((1 + x)^(1/10))^20",
    ],
)
def test_radicals_of_high_degree(text):
    (formula,) = read_generating_function(text, Limits()).formulas
    a = from_generating_function(text)
    count = a.operator.order + 20
    table = laurent.coefficients(formula, count, Limits())
    assert a.terms(count) == tuple(table.get(n, 0) for n in range(count))
