"""Polynomial, rational and hypergeometric solutions: planted ones are found again, and doubts are told."""

import math
import pickle
from fractions import Fraction

import pytest
from hypothesis import assume, given, settings, strategies as st

from algorithms.euclid.division import right_divides
from algorithms.euclid.remainders import lclm
from algorithms.solving.checkers import AlgebraicNumbersError
from algorithms.solving.hypergeometric.search import hypergeometric_solutions
from algorithms.solving.spaces import polynomial_solutions, rational_solutions
from algorithms.strategies import algebras, operators, polynomials
from oreterm import (
    GF,
    QQ,
    ZZ,
    DomainError,
    LimitError,
    Limits,
    RationalOperator,
    Recurrence,
    parse_operator,
    parse_ring,
    shift_algebra,
)
from oreterm.equations.forcing import Forcing

A = shift_algebra()
n, Sn = A.gens
few = settings(max_examples=25)


def annihilator(algebra, top, bottom):
    if algebra.kind == "shift":
        return algebra([-top.shift(1) * bottom, top * bottom.shift(1)]).normalized()
    return algebra([top * algebra.delta(bottom) - algebra.delta(top) * bottom, top * bottom]).normalized()


def spans(algebra, pairs, factor):
    return right_divides(factor, lclm(algebra(1), *(annihilator(algebra, *pair) for pair in pairs)))


@few
@given(st.data(), algebras([ZZ, QQ, QQ["t"]]))
def test_a_planted_polynomial_is_found(data, algebra):
    p, left = data.draw(polynomials(algebra, 5, min_degree=0)), data.draw(operators(algebra))
    assume(left)
    planted = annihilator(algebra, p, p**0)
    assert spans(algebra, [(f, f**0) for f in polynomial_solutions(left * planted)], planted)
    found = polynomial_solutions(left, left(p))
    assert found.particular is not None and found.homogeneous == polynomial_solutions(left)


@few
@given(st.data(), algebras([ZZ, QQ, QQ["t"]]), st.integers(0, 3))
def test_a_planted_rational_function_is_found(data, algebra, gap):
    p, q = (data.draw(polynomials(algebra, 2, min_degree=0)) for _ in range(2))
    left = data.draw(operators(algebra))
    assume(left)
    planted = annihilator(algebra, p, q * q.shift(gap))
    basis = rational_solutions(left * planted)
    assert spans(algebra, [y.coefficients[0] for y in basis], planted)

    def applied(y):
        """left(y), read off the product of the two operators."""
        parts = (RationalOperator(left) * y).coefficients[: None if algebra.kind == "shift" else 1]
        return sum((RationalOperator(algebra(top), bottom) for top, bottom in parts), RationalOperator(algebra(0)))

    right = applied(RationalOperator(algebra(p), q * q.shift(gap)))
    assert applied(rational_solutions(left, right).particular) == right


FACTORS = [n, n + 3, n - 2, 2 * n + 1, 2 * n - 5, 3 * n + 1, n**2 + 1, n**2 + 4 * n + 5, n**3 - 2]
products = st.lists(st.sampled_from(FACTORS), max_size=3).map(lambda parts: math.prod(parts, start=A(1)))
first_orders = st.builds(lambda a, b, c: (a * Sn - c * b).normalized(), products, products, st.sampled_from([1, -1, 2]))


@few
@given(st.lists(first_orders, min_size=1, max_size=3), operators(A))
def test_planted_terms_are_found(factors, left):
    assume(left)
    planted = lclm(*factors)
    assert lclm(*hypergeometric_solutions(planted)) == planted
    assert len(hypergeometric_solutions(planted)) == planted.order
    assert right_divides(planted, lclm(*hypergeometric_solutions(left * planted, rational_only=True)))


@pytest.mark.parametrize(
    "text",
    [
        "Sn^2 - Sn - 1",
        "Sn^2 - 2*(n + 1)*(n + 2)",  # √2^n·n!
        "Sn^2 - (2*n + 1)*Sn + n^2 + 1",  # Γ(n ± i)
        "Sn^2 - (2*n + 1)*Sn + n^2 - 2",  # Γ(n ± √2)
        "Sn^3 - (3*n + 3)*Sn^2 + (3*n^2 + 3*n + 1)*Sn - n^3 + 2",  # Γ(n + α) with α³ = ±2
    ],
)
def test_algebraic_solutions_are_never_denied(text):
    for operator, over_q in [(A(text), ()), (lclm(text, Sn - n - 5), (Sn - n - 5,)), ((n * Sn + 3) * A(text), ())]:
        with pytest.raises(AlgebraicNumbersError, match="undecided") as caught:
            hypergeometric_solutions(operator)
        assert pickle.loads(pickle.dumps(caught.value)).found == over_q
        assert hypergeometric_solutions(operator, rational_only=True) == over_q


@pytest.mark.parametrize(
    "text",
    [
        "Sn^2 - (n^2 + 1)",
        "Sn^2 - n*Sn - 1",
        "(n + 2)^3*Sn^2 - (2*n + 3)*(17*n^2 + 51*n + 39)*Sn + (n + 1)^3",
        "(n^3 + n + 1)*Sn^3 + (2*n^3 - 5)*Sn^2 + (n^2 - 7*n^3)*Sn + 3*n^3 + n^2 + 4",
        "Sn",
        "n",
    ],
)
def test_none_is_proved(text):
    assert hypergeometric_solutions(A(text)) == ()


def test_many_singularities_are_not_tried_in_all_combinations():
    top, bottom = (math.prod(p * n + k for p in (3, 5, 7, 11, 13, 17, 19, 23, 29, 31)) for k in (1, 2))
    assert hypergeometric_solutions((Sn**2 + n * Sn + 1) * (bottom * Sn - top)) == (bottom * Sn - top,)


def test_a_lowest_term_above_a_n():
    assert hypergeometric_solutions("Sn^3 - n*Sn^2") == (Sn - n + 2,)
    assert rational_solutions("(n + 3)*Sn^3 - (n + 2)*Sn^2") == (RationalOperator(A(1), n),)


def test_right_sides():
    assert polynomial_solutions("n*Sn - n", "1").particular is None
    assert str(rational_solutions("Sn - 1", RationalOperator(A(1), n))) == "particular: none; homogeneous: 1"
    assert rational_solutions("a(n+1) = a(n) + 1/(n*(n+1))").particular == RationalOperator(A(-1), n)
    assert polynomial_solutions("y'' + y = x^2").particular.coefficients == (-2, 0, 1)
    assert (
        polynomial_solutions(RationalOperator(Sn - 2, n), Fraction(1, 2)).particular.coefficients
        == (Fraction(-1, 2),) * 2
    )
    found = polynomial_solutions(parse_operator("Sn - t", QQ["t"]), 1)
    assert str(found.particular) == "-1/(t - 1)"
    assert pickle.loads(pickle.dumps(found)) in {found} and "particular" in found.latex()


@pytest.mark.parametrize("ring", ["QQ(a,b)", "QQ[a,1/a]"])
def test_rings_with_denominators(ring):
    (y,) = rational_solutions(operator := parse_operator("(n + a + 2)*Sn - (n + a)", parse_ring(ring)))
    assert y.denominator == operator.algebra.polynomial("(n + a)*(n + a + 1)")
    assert [p.degree for p in polynomial_solutions(operator.algebra("a*Sn^2 + (2 - a - n)*Sn + n + 1"))] == [3]


def test_high_degrees():
    assert [p.degree for p in polynomial_solutions("n*Sn - n - 120")] == [120]
    assert polynomial_solutions("x^2*Dx - 300*x + 1") == ()
    for solve, text in [(polynomial_solutions, "n*Sn - n - 10^9"), (rational_solutions, "(n + 10^30)*Sn - n")]:
        with pytest.raises(LimitError):
            solve(text)


@pytest.mark.parametrize(
    ("solve", "arguments", "cause"),
    [
        (polynomial_solutions, [A(0)], "zero operator"),
        (polynomial_solutions, [parse_operator("Dx", GF(5))], "characteristic 0"),
        (rational_solutions, [Recurrence(Sn - 1, 0, forcing=[Forcing(A.polynomial(1), 2)])], "closed_form"),
        (rational_solutions, ["Sn - 1", "Sn"], "cannot contain Sn"),
        (rational_solutions, ["a(n) = a(n-1)", 1], "its own right side"),
        (hypergeometric_solutions, ["Dx - 1"], "shift operator"),
        (hypergeometric_solutions, [parse_operator("Sn - t", QQ["t"])], "ZZ or QQ"),
    ],
)
def test_refusals(solve, arguments, cause):
    with pytest.raises(DomainError, match=cause):
        solve(*arguments)


@pytest.mark.parametrize(
    ("operator", "right", "particular"),
    [
        ("Sn - 1", "1/n", "None"),
        ("Sn - 1", "1/(n*(n + 1))", "-1/n"),
        ("Sn - 1", "n/2", "(n^2 - n)/4"),
        ("Sn - 1/2", "(n - 1)/(2*n^2 + 2*n)", "1/n"),
        ("Dx", "1/x^3", "-1/(2*x^2)"),
    ],
)
def test_a_right_side_may_be_the_text_of_a_rational_function(operator, right, particular):
    found = rational_solutions(operator, right=right)
    assert str(found.particular) == particular
    assert str(pickle.loads(pickle.dumps(found))) == str(found)
    if found.particular is not None:
        assert found.particular.algebra.parse(particular) == found.particular and r"\frac" in found.latex()


def test_the_local_types_to_try_are_counted_first():
    operator = lclm("Sn - (5*n + 1)*(5*n + 4)", "Sn - (5*n + 2)*(5*n + 3)")
    assert len(hypergeometric_solutions(operator)) == 2
    with pytest.raises(LimitError, match="local types"):
        hypergeometric_solutions(operator, rational_only=True, limits=Limits(terms=1))
