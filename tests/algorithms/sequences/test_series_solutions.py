"""Series solutions at a point."""

import pickle
from fractions import Fraction

import pytest
import sympy
from attrs import evolve
from hypothesis import given, settings, strategies as st

from algorithms.solving.checkers import AlgebraicNumbersError, solves_locally
from algorithms.solving.frobenius import indicial_polynomial, series_solutions
from oreterm import QQ, ArgumentError, DomainError, differential_algebra

A = differential_algebra(QQ)
x, Dx = A.gens
exponents = st.lists(st.sampled_from([0, 1, 3, -2, Fraction(1, 2), Fraction(-3, 2)]), min_size=1, max_size=4)


@settings(max_examples=30)
@given(exponents, st.sampled_from([0, 2, Fraction(-1, 3), "infinity"]), st.integers(-3, 3))
def test_planted_exponents_are_found(planted, point, c):
    theta, lowest = -x * Dx if point == "infinity" else (x - point) * Dx, A(1)
    for s in planted:
        lowest *= theta - s
    operator = x * lowest + theta + c if point == "infinity" else lowest + (x - point) * (theta + c)
    basis = series_solutions(operator, point, 7)
    assert [y.exponent for y in basis] == sorted(planted)
    assert len({(y.exponent, tuple(row[0] for row in y.coefficients).index(1)) for y in basis}) == len(planted)
    assert all(indicial_polynomial(operator, point)(s) == 0 for s in planted)


@pytest.mark.parametrize(
    ("text", "point", "expected"),
    [
        ("Dx^2 + 1", 0, "(1 - 1/2*x^2 + ..., x - 1/6*x^3 + ...)"),
        ("2*x*Dx - 1", 1, "(1 + 1/2*(x - 1) - 1/8*(x - 1)^2 + ...,)"),
        ("2*(x + 1)*Dx - 1", "infinity", "(x^(1/2) + 1/2*x^(-1/2) - 1/8*x^(-3/2) + ...,)"),
        ("x*Dx^2 + Dx", "infinity", "(1 + ..., log(1/x) + ...)"),
        ("x*Dx^2 - 1", 0, "((x + 1/2*x^2)*log(x) + 1 - 3/4*x^2 + ..., x + 1/2*x^2 + 1/12*x^3 + ...)"),
    ],
)
def test_known_series(text, point, expected):
    basis = series_solutions(text, point, 3)
    assert repr(basis) == expected and pickle.loads(pickle.dumps(basis)) in {basis}


def test_sympy_and_latex():
    y, t = series_solutions("x^2*Dx^3 + 3*x*Dx^2 + Dx", count=2)[-1], sympy.Symbol("x")
    assert y.sympy() == sympy.log(t) ** 2 and y.latex() == r"\log\left(x\right)^{2} + \cdots"


@pytest.mark.parametrize("point", [0, 1, "infinity"])
def test_the_checker_sees_the_last_term(point):
    operator = A("x*(1 - x)*Dx^2 + (1 - 2*x)*Dx - 1/4")
    y = series_solutions(operator, point, 4)[-1]
    wrong = ((*y.coefficients[0][:-1], 5), *y.coefficients[1:])
    assert solves_locally(operator, y) and not solves_locally(operator, evolve(y, coefficients=wrong))


def test_refusals():
    with pytest.raises(AlgebraicNumbersError, match="s\\^3 - 2\\*s") as caught:
        series_solutions(operator := ((x * Dx) ** 2 - 2) * x * Dx)
    assert caught.value.found == series_solutions(operator, rational_only=True) != ()
    for error, cause, arguments in [
        (DomainError, "irregular", ("Dx - 1", "infinity")),
        (DomainError, "differential", ("Sn - 1",)),
        (DomainError, "positive", ("Dx", 0, 0)),
        (ArgumentError, "a point", ("Dx", 0.5)),
    ]:
        with pytest.raises(error, match=cause):
            series_solutions(*arguments)


@pytest.mark.parametrize("point", [0, 1, "infinity"])
def test_the_checker_sees_every_term_of_a_long_series(point):
    operator = A("x*(1 - x)*Dx^2 + (1 - 2*x)*Dx - 1/4")
    y = series_solutions(operator, point, 131)[-1]
    for j in range(2):
        for k in (1, 63, 64, 65, 127, 128, 130):
            rows = [list(row) for row in y.coefficients]
            rows[j][k] += Fraction(1, 7)
            assert not solves_locally(operator, evolve(y, coefficients=tuple(map(tuple, rows))))


def test_a_part_that_reaches_far_back():
    (y,) = series_solutions("Dx - 70*x^69", count=215)
    assert {k: c for k, c in enumerate(y.coefficients[0]) if c} == {
        0: 1,
        70: 1,
        140: Fraction(1, 2),
        210: Fraction(1, 6),
    }


def test_denominators_that_do_not_divide_each_other():
    _, y = series_solutions("(1 + x)*Dx^2 + Dx", count=150)
    assert y.coefficients == (tuple(Fraction((-1) ** k, k + 1) for k in range(150)),)


def test_logarithms_that_come_in_at_several_exponents():
    theta = x * Dx
    basis = series_solutions(theta**2 * (theta - 40) ** 2 * (2 * theta - 90) - x * (theta + 1) - x**3, count=90)
    assert [len(y.coefficients) for y in basis] == [4, 5, 2, 3, 1]
    assert [next(k for k, c in enumerate(row) if c) for row in basis[1].coefficients] == [1, 0, 40, 40, 45]
