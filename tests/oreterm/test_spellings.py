"""What people type, each beside the plain text that it means."""

import warnings
from fractions import Fraction
from math import comb, factorial

import pytest
from hypothesis import given, strategies as st

from algorithms.strategies import operators, polynomials
from oreterm import GF, QQ, ZZ, ParseError, RationalOperator, differential_algebra, parse, parse_operator, parse_ring
from oreterm.text.detection import read
from oreterm.text.operators.reader import Reading
from oreterm.text.order import OrderWarning

SUM = "a(n) = a(n-1) + a(n-2)"


@pytest.mark.parametrize(
    "text",
    [
        f"a(0) = 1, a(1) = 2; thereafter {SUM}.",
        f"{SUM} starting with a(0)=1, a(1)=2",
        f"{SUM} with initial terms (1, 2)",
        f"{SUM}. The first terms are 1,2,3,5,8,13,21,34,55,89,144",
        f"{SUM}, starting with 1, 2, ...",
        f"{SUM}, a(0..1) = 1, 2",
        f"{SUM}, (a(0), a(1)) = (1, 2)",
        f"{SUM}, a0 = 1, a1 = 2!",
        f"{SUM}, with a(n) = n + 1 for n <= 1",
        f"If n = 0 or 1 then a(n) = 2^n; otherwise {SUM}",
        f"{SUM} + c, c = 0, a(0) = 1 a(1) = 2",
        r"a_{n+1} = a_n+1a_{n-1} \quad (n = 1, 2, \ldots), \quad a_0 = 1, a_1 = 2",
        r"\begin{align} a_{n+1} &= a_n \\ &\quad + a_{n-1}, \\ a_0 &= 1, a_1 = 2 \tag{3} \end{align}",
        "rec := {u(n+2) - u(n+1) - u(n), u(0) = 1, u(1) = 2}:",
        "RSolve[a[n] == a[n-1] + a[n-2] && a[0] == 1 && a[1] == 2, a[n], n]",
        "a[n_] := a[n] = a[n-1] + a[n-2]; a[0] = 1; a[1] = 2",
        "rsolve(Eq(f(n), f(n-1) + f(n-2)), f(n), {f(0): 1, f(1): 2})",
        "a(n) = 0*n*n + a(n-1) + a(n-2) + 10 - 10\na(0) = 1, a(1) = 2",
    ],
)
def test_first_values(text):
    recurrence = parse(text)
    assert (recurrence.offset, recurrence.terms(5)) == (0, (1, 2, 3, 5, 8))


def test_a_list_of_first_terms_says_where_it_starts():
    assert parse(f"{SUM} for n >= 3, with initial terms 1, 2").notes[0].endswith("at index 1")
    assert parse(f"{SUM}, initial terms 1, 2, offset 4").initial_values == ((4, 1), (5, 2))


@pytest.mark.parametrize(
    ("side", "value"),
    [
        ("(-1)^(n+1) 2^{n-1}", lambda n: (-1) ** (n + 1) * 2 ** (n - 1)),
        ("n*3^n + n^(2)", lambda n: n * 3**n + n**2),
        ("(n-1)! + 2^-n/n!", lambda n: factorial(n - 1) + Fraction(1, 2**n * factorial(n))),
        ("binomial(2*n, n)/(n+1)", lambda n: comb(2 * n, n) // (n + 1)),
        (r"\binom{n+2}{n} + {3n \choose n-2}", lambda n: comb(n + 2, 2) + (comb(3 * n, n - 2) if n > 1 else 0)),
        ("(1 + 2^n)^2 - C(n, 3)*Gamma(n)", lambda n: (1 + 2**n) ** 2 - comb(n, 3) * factorial(n - 1)),
        ("[n(n+1)/2]", lambda n: comb(n + 1, 2)),
    ],
)
def test_right_sides(side, value):
    recurrence = parse(f"-6*a(n) = -6*a(n-1) + {side}, a(0) = 0")
    terms = recurrence.terms(7)
    assert [-6 * (terms[n] - terms[n - 1]) for n in range(1, 7)] == [value(n) for n in range(1, 7)]
    assert parse(str(recurrence)) == recurrence


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("For n != 3, 5: a(n) = 2*a(n-1)", "a(n) = 2*a(n-1), n != 3, n != 5"),
        ("a(n) = 2*a(n-1) for all positive integers n", "a(n) = 2*a(n-1), n >= 1"),
        ("a(n) = 2*a(n-1), starting at n = 2", "a(n) = 2*a(n-1), n >= 2"),
        (r"u_{n+1} = 3u_n-2, \forall n \in \mathbb{N}^*", "u_{n+1} = 3*u_{n} - 2, n >= 1"),
        ("a(n) = 1 for n in {0, 1}; after that a(n) = 2*a(n-2)", "a(n) = 2*a(n-2), a(0) = a(1) = 1"),
        ("a(n) = n*a(n-1) = A000142(n)", "a(n) = n*a(n-1)"),
        ("DSolve[{y''[x] + x y[x] == 0, y[0] == 1}, y[x], x]", "y'' + x*y = 0"),
        ("D[y[x], {x, 2}] + x Derivative[1][y][x] == 0", "y'' + x*y' = 0"),
        ("Eq(Derivative(f(t), (t, 2)), t*f(t).diff(t))", "f''(t) = t*f'(t)"),
        ("ode := diff(diff(y(x),x),x) + diff(x*y(x),x) = 0;", "y'' + x*y' + y = 0"),
        (r"\frac{d}{dx}^2 y + y = 0", "y'' + y = 0"),
        ("x^(2)*y' = y", "x^2*y' = y"),
        ("D^2 y + t y = 0, where D = d/dt", "y'' + t*y = 0"),
        ("θ_z^2 - 2^{2} 3 z", "theta^2 - 12*z"),
        ("Tx^2 - x", "theta^2 - x"),
        ("Fn^2 + n", "(Sn - 1)^2 + n"),
        ("(t*D)^2 - t", "(t*Dt)^2 - t"),
        ("Out[3]= {(2 + n) ** S[n] - 2}", "(n + 2)*Sn - 2"),
        ("\x1b[1;34msage:\x1b[0m x*Dx - 2", "x*Dx - 2"),
        ("Ape\u0301ry's operator: x*Dx - 2", "x*Dx - 2"),
        ("x*Der[x]^2 + Euler[x]", "x*Dx^2 + x*Dx"),
        ("sage: R.<x> = ZZ[]; A.<Dx> = OreAlgebra(R)\nsage: L = (x*Dx\n....:   - 2)\nsage: L", "x*Dx - 2"),
        ("sage: guess([1, 1, 2], OreAlgebra(ZZ['n'], 'Sn'))\n-Sn + n + 1", "n + 1 - Sn"),
    ],
)
def test_other_systems_and_other_words(text, plain):
    assert parse(text) == parse(plain)


def test_conditions_of_an_equation():
    equation = parse("{diff(y(x),x$3) = y(x), y(0) = 1, (D@@2)(y)(0) = 1/2, D(y)(1) = 5}")
    assert (equation.conditions, equation.ignored) == (((0, 1), (2, Fraction(1, 2))), ("D(y)(1) = 5",))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("C(n+1) = (4n+2)/(n+2).C(n)", "not understood"),
        ("a(0) = 1,5; a(n) = 3a(n-1)", "separators"),
        ("a(n) = a(n-1), starting with 1,000", "separators"),
        ("a(n) = a(n-1), starting from 5", "alone"),
        ("a(n) = a(n-1) for n <= 3, a(n) = 1 for n > 3", "not understood"),
        ("a(n) = a(n-1), n = 2, 4, ...", "list of indices"),
        ("a(n) is given by a(n-1) + a(n-2)", "no = sign"),
        ("(n+1*a(n) = a(n-1)", "never closed"),
        ("a(n) = n²^3 a(n-1)", "ambiguous"),
        ("a_n = 3 a_{n-1}    (2)", "number of the equation"),
        ("a(n) = a(n-1) - [(n+2)/3]", "rounding"),
        ("a(n) = a(n-1) + (2n-1)!!", "double factorial"),
        ("a(n) = 2^n*a(n-1)", "no polynomial"),
        ("f(n) = q^2n f(n-1)", "ambiguous"),
        ("f(n) = (n + q^n) f(n-1)", "only in exponents"),
        ("a(n) = (n+b)*(n+c)*a(n-1)", r"--ring 'QQ\(b,c\)'"),
        ("y' = k*y", r"--ring 'QQ\(k\)'"),
        ("Fn = Fn-1 + Fn-2", "no recurrence"),
        ("D^2*t^2 + 3*D*t + 1", "commutative"),
        ("sage: R.<x> = GF(5)[]\nsage: x*Dx - 7", r"GF\(5\)"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(ParseError, match=cause):
        parse(text)


def test_quotients_as_coefficients():
    x, Dx = differential_algebra().gens
    assert parse("Dx + 1/x") == parse("x^-1*(x*Dx + 1)") == RationalOperator(x * Dx + 1, x)
    assert parse("x/2*Dx") == RationalOperator(x * Dx, 2)
    assert parse("(Dx + 1/x)^2") == RationalOperator(x * Dx**2 + 2 * Dx, x)
    with pytest.raises(ParseError, match="not exact"):
        x.algebra("1/x")


@pytest.mark.parametrize("ring", [ZZ, QQ["t"], GF(5)], ids=str)
@given(data=st.data())
def test_fractions_parse_after_print(ring, data):
    A = differential_algebra(ring)
    value = RationalOperator(data.draw(operators(A, min_order=1)), data.draw(polynomials(A).filter(bool)))
    assert read(str(value), ring) == read(value.latex(), ring) == Reading(value)


def test_the_commutative_reading():
    assert parse("D^3*t^2 + (D + t)^2", commutative=True) == parse("t^2*Dt^3 + Dt^2 + 2*t*Dt + t^2")
    assert parse("theta^2*z + 1", commutative=True) == parse("z*theta^2 + 1")
    with pytest.warns(OrderWarning, match="commutative"):
        assert parse_operator("Dx^3*x^2").coefficients[1] == 6


@pytest.mark.parametrize("text", ["Dx*x", "Dx*x - x*Dx", "(Dx + 1)*(x*Dx - 1)", "Dx*x*Dx", "(Sn - 1)*n", "x*Dx*2"])
def test_plain_products_give_no_warning(text):
    with warnings.catch_warnings(action="error"):
        assert parse_operator(text)


def test_q_recurrences():
    recurrence = parse("f_k = (q^{-k} + (q^k)^2) f_{k-1}/(1 - q^(k-3)), f_0 = 1 - q^-2")
    assert (str(recurrence.left.algebra.ring), recurrence.excluded) == ("QQ[q,1/q]", (2,))
    assert recurrence.terms(2)[1] == recurrence.left.algebra.polynomial("q^-1 + q^2")
    assert parse(str(recurrence)) == parse(recurrence.latex()) == recurrence
    assert parse("f(n) = (2^n + 4^n)*f(n-1) + 1, f(0) = 1", QQ).terms(3) == (1, 7, 141)
    assert parse("(q - 1)*x*Jx") == parse("Qx - 1")


def test_polynomials_with_parameters():
    legendre = parse("(n+1)P_{n+1}(x) = (2n+1)xP_n(x) - nP_{n-1}(x), P_0(x) = 1, P_1(x) = x", parse_ring("QQ(x)"))
    assert legendre.terms(3)[2] == legendre.left.algebra.polynomial("(3*x^2 - 1)/2")
