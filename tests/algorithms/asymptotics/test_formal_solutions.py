"""Formal solutions, by putting them into their equations."""

from fractions import Fraction
from itertools import pairwise

import pytest
from flint import acb, acb_poly, arb
from hypothesis import given, strategies as st

from algorithms import formal_solutions, series_solutions
from algorithms.common.algebraic_numbers import value_of
from algorithms.common.balls import precision, real_ball
from oreterm import ZZ, ArgumentError, DomainError, differential_algebra, parse_operator

BITS = 1500


def value(y, w):
    """The known terms at w, which is x - point or x."""
    step = real_ball(Fraction(-1 if y.point == "infinity" else 1, y.ramification))
    table = ((m, k, c) for m, row in enumerate(y.coefficients) for k, c in enumerate(row))
    series = sum(value_of(c, BITS) * w.log() ** m * w ** (k * step) for m, k, c in table)
    exponential = sum((value_of(c, BITS) * w ** real_ball(e) for e, c in y.exponential), acb(0)).exp()
    return exponential * w ** value_of(y.exponent, BITS) * series


def relative_residual(operator, y):
    """L(y)/y very near the point. The derivatives are differences with a far smaller step."""
    w, step = arb(2) ** (24 if y.point == "infinity" else -24), arb(2) ** -300
    x = w if y.point == "infinity" else w + value_of(y.point, BITS)
    values, total = [value(y, w + k * step) for k in range(operator.order + 1)], 0
    for p in operator.coefficients:
        total += acb_poly(list(p.coefficients))(x) * values[0]
        values = [(b - a) / step for a, b in pairwise(values)]
    return abs(total / value(y, w))


def assert_basis(operator, point, points=1):
    """With 12 terms, the series reach the fourth power at least. The operator itself costs some powers."""
    short, long = (formal_solutions(operator, point, count) for count in (3, 12))
    assert len(set(short)) == len(short) == operator.order * points
    with precision(BITS):
        for few, many in zip(short, long, strict=True):
            rest = relative_residual(operator, many)
            assert rest < arb(2) ** -200 or rest < relative_residual(operator, few) * arb(2) ** -30


@pytest.mark.parametrize(
    ("text", "point", "points"),
    [
        ("x^2*Dx^2 + x*Dx + x - 2", 0, 1),
        ("x*Dx^2 + Dx + x", "infinity", 1),
        ("Dx^3 - x", "infinity", 1),
        ("x^3*Dx^2 - 1", 0, 1),
        ("(x^2*Dx - 1)^2*(x*Dx) + x^2", 0, 1),
        ("(x^2*Dx + x - 1)^2 - x^3", 0, 1),
        ("(x^2 + 1)*Dx^2 + 2*x*Dx + 1", "x^2 + 1", 2),
        ("(x^2 - 2)^3*Dx^2 + x", "x^2 - 2", 2),
        ("(x^3 - 2)^2*Dx^2 + x", "(x^3 - 2)*(2*x - 1)", 4),
    ],
)
def test_local_solutions_solve_their_equation(text, point, points):
    assert_basis(parse_operator(text), point, points)


small_polynomials = st.lists(st.integers(-3, 3), min_size=1, max_size=4)


@given(st.lists(small_polynomials, min_size=1, max_size=2), st.integers(0, 4), st.sampled_from([0, "infinity"]))
def test_any_operator_has_a_full_basis(table, power, point):
    text = " + ".join(f"({c})*x^{j}*Dx^{i}" for i, row in enumerate(table) for j, c in enumerate(row))
    assert_basis(differential_algebra(ZZ).parse(f"x^{power}*Dx^{len(table)} + {text}"), point)


@pytest.mark.parametrize(
    "text", ["x*Dx^2 + Dx + x", "x^2*Dx^2 + x*Dx + x^2 - 1", "(x*Dx)^3 - x*(2*x*Dx + 1)^3", "Dx^2 - x"]
)
def test_regular_points_agree_with_frobenius(text):
    expected = {(y.exponent, y.coefficients) for y in series_solutions(text, 0, 6)}
    assert {(y.exponent, y.coefficients) for y in formal_solutions(text, 0, 6)} == expected


def test_one_algebraic_point():
    everywhere = formal_solutions("(x^2 + 1)*Dx - 2", "x^2 + 1")
    assert [formal_solutions("(x^2 + 1)*Dx - 2", y.point) for y in everywhere] == [(y,) for y in everywhere]
    assert {complex(y.point): complex(y.exponent) for y in everywhere} == {1j: -1j, -1j: 1j}


def test_recurrences():
    assert list(map(str, formal_solutions("(n+2)*Sn^2 - (2*n+3)*Sn + n + 1", count=3))) == [
        "log(n) + 1/(2*n) - 1/(12*n^2) + ...",
        "1 + ...",
    ]
    assert str(formal_solutions("Sn^2 - (n + 2)*Sn", count=2)[0]) == "n!*(1 + ...)"
    first, *others = formal_solutions("a(n) = a(n-1) + (n-1)*a(n-2) + (n-1)*(n-2)*a(n-3)")
    assert first.exponential == ((Fraction(2, 3), Fraction(1, 2)), (Fraction(1, 3), Fraction(5, 6)))
    assert (
        first.coefficients[0][:2] == (1, Fraction(31, 324))
        and [str(y.base.minimal) for y in others] == ["z^2 + z + 1"] * 2
    )


def test_a_sum_stays_in_its_brackets():
    assert str(formal_solutions("Dx - 1", 2, 2)[0]) == "1 + (x - 2) + ..."


@pytest.mark.parametrize(
    ("arguments", "error"),
    [
        (("Sn - 1", 0), DomainError),
        (("Dx - 1", 0.5), ArgumentError),
        (("Dx - 1", "Dx"), DomainError),
        (("Dx - 1", "3"), DomainError),
        (("Dx - 1", 0, 0), DomainError),
        (("Qx - x",), DomainError),
    ],
)
def test_bad_input(arguments, error):
    with pytest.raises(error):
        formal_solutions(*arguments)
