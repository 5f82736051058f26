"""Closed forms, printing, limits, and the numbers in them."""

import json
from fractions import Fraction
from pathlib import Path

import pytest
import sympy
from flint import arb, fmpq_poly
from hypothesis import given, strategies as st

from algorithms import (
    Ball,
    asymptotics,
    guess_recurrence,
    plot_asymptotics,
    ratio_limit,
    sequence_limit,
    sequence_product,
    series_limit,
)
from algorithms.asymptotic.forms.recognition import recognized
from algorithms.asymptotic.proof.sizes import Growth
from algorithms.common.algebraic_numbers import compare_moduli, compare_real_parts, embeddings
from algorithms.common.balls import precision, to_ball
from algorithms.common.number_fields import NumberField, roots_over
from oreterm import DomainError, Limits
from oreterm.formulas.printer import to_text

ROWS = [json.loads(line) for line in (Path(__file__).parents[3] / "benchmarks/asymptotics.jsonl").open()]
APERY = "n^3*a(n) = (34*n^3-51*n^2+27*n-5)*a(n-1) - (n-1)^3*a(n-2), a(0) = {}, a(1) = {}"
ONE, SIGNS = "a(n) = a(n-1), a(0) = 1", "a(n) = -a(n-1), a(0) = 1"
OTHER_SHEET = "10*n*a(n) = (28*n - 15)*a(n-1) - (18*n - 27)*a(n-2), a(0) = 3/5, a(1) = 9/50"


def close(a, b, digits):
    return abs(sympy.N(a, digits + 10) / sympy.N(b, digits + 10) - 1).n() < 10**-digits


def test_closed_forms_are_found_and_right_beyond_the_digits_that_suggested_them():
    missed = []
    for row in ROWS:
        fine = asymptotics(row["recurrence"], digits=70)
        for part, exact, expected in zip(
            asymptotics(row["recurrence"]).leading, fine.leading, row["parts"], strict=True
        ):
            if part.closed_form:
                assert expected["C_closed_form"] and to_ball(part.closed_form.value(800)) in exact.constant
            elif expected["C_closed_form"]:
                missed.append(row["name"])
    assert set(missed) == {"period 2 with kappa 1/2: double factorial"}


@given(st.integers(2, 10**6), st.integers(12, 40))
def test_no_form_is_guessed_for_a_number_that_has_none(k, digits):
    with precision(200):
        ball = to_ball(arb(k).sin().exp())
    assert recognized(Ball(ball.real, 0, Fraction(1, 10**digits)), Growth(Fraction(0), 1, (), 0)) is None


@given(
    st.lists(st.fractions(-6, 6, max_denominator=4).filter(lambda x: x.denominator > 1 or x > 0), max_size=4),
    st.integers(0, 4),
)
def test_the_constant_of_a_hypergeometric_term_is_exact(shifts, above):
    top, bottom = ("*".join(["1", *(f"(n + {x})" for x in side)]) for side in (shifts[:above], shifts[above:]))
    e = asymptotics(f"(n^2 + 3)*{bottom}*a(n+1) = -2/3*((n + 2)^2 + 3)*{top}*a(n), a(2) = -5")
    (part,) = e.parts
    assert not e.remarks() and not part.closed_form.is_guess and to_ball(part.closed_form.value(400)) in part.constant


@pytest.mark.parametrize("row", ROWS, ids=[row["name"] for row in ROWS])
def test_all_notations_have_the_value_of_the_expansion(row):
    e, n = asymptotics(row["recurrence"]), 400
    expected = sympy.Rational(e(n).real)
    for options in ({}, {"real": False, "guesses": True}, {"guesses": True}):
        assert close(e.sympy(**options).subs("n", n), expected, 24)
    if e.parts[0].factorial_power:
        # Stirling's series is cut off with the rest, which changes the value by about the error term.
        gap = Fraction(3, e.step)
        assert abs(e.sympy(stirling=True).subs("n", n).n(30) / expected - 1) < n ** -float(gap)
    assert e.latex().count("{") == e.latex().count("}")


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("a(n) = n*a(n-1), a(0) = 1", {}, "a(n) ~ n!*(1 + O(1/n^2))"),
        (
            "a(n) = n*a(n-1), a(0) = 1",
            {"stirling": True},
            "a(n) ~ sqrt(2)*sqrt(Pi)*n^n*exp(-n)*sqrt(n)*(1 + 1/(12*n) + O(1/n^2))",
        ),
        ("k*u[k] = (k - 2/3)*u[k-1], u[0] = 1", {}, "u[k] ~ 1/(Gamma(1/3)*k^(2/3))*(1 - 1/(9*k) + O(1/k^2))"),
        (
            "a(n) = 2*a(n-1) - 2*a(n-2), a(0) = 1, a(1) = 1",
            {},
            "a(n) ~ sqrt(2)^n*cos(Pi*n/4) + O(sqrt(2)^n/n^2)\n# the closed forms are guesses",
        ),
        (
            "a(n) = a(n-1) + 1/n, a(0) = 0",
            {},
            "a(n) ~ log(n) + 1/(2*n) + gamma + O(1/n^2)\n# the closed forms are guesses",
        ),
        (
            "a(n) = n*a(n-1) + 1, a(0) = 1",
            {"guesses": False},
            "a(n) ~ 2.71828182845904523536028747135*n!*(1 + O(1/n^2))",
        ),
    ],
)
def test_text(text, options, expected):
    assert asymptotics(text, 2).text(**options).partition(", with")[0] == expected


def test_a_phase_of_zero_is_left_out():
    e = asymptotics("a(n) = 2*a(n-1) - 2*a(n-2), a(0) = 1, a(1) = 1", 1, 3)
    assert str(e) == "a(n) ~ 1.00*sqrt(2)^n*cos(Pi*n/4)" and abs(e.sympy().subs("n", 8) - 16) < 0.1


def test_latex_says_what_is_a_guess():
    assert (
        asymptotics("(n+1)*a(n) = (4*n-2)*a(n-1), a(0) = 1", 1).latex() == r"a(n) \sim \frac{4^{n}}{\sqrt{\pi} n^{3/2}}"
    )
    assert "is a guess" in asymptotics(APERY.format(1, 5)).latex()


def test_the_plot_leaves_out_the_zeros():
    figure = plot_asymptotics("(n+2)*a(n) = 4*(n-1)*a(n-2), a(0) = 1, a(1) = 0", 60)
    errors = [abs(line.get_ydata()[-1] - 1) for line in figure.axes[0].lines[:3]]
    assert (
        list(figure.axes[0].lines[0].get_xdata()) == list(range(2, 61, 2)) and 0.01 > errors[0] > errors[1] > errors[2]
    )


def test_finite_limits():
    with precision(400):
        cases = [
            (ratio_limit(APERY.format(0, 6), APERY.format(1, 5), 50), arb(3).zeta(), "zeta(3)"),
            (series_limit("n*a(n) = (1 - n)*a(n-1), a(1) = 1", 50), arb(2).log(), "log(2)"),
            (series_limit("n^2*a(n) = (n - 1)^2*a(n-1), a(1) = 1", 50), arb.pi() ** 2 / 6, "Pi^2/6"),
            (ratio_limit("a(n) = -a(n-1) + 1/2^n, a(0) = 2", SIGNS, 50), arb(5) / 3, "5/3"),
        ]
        for found, true, text in cases:
            assert found.proved and to_ball(true) in found.value and found.value.digits >= 50
            assert str(found.closed_form) == text and found.closed_form.is_guess and "a guess" in str(found)


@pytest.mark.parametrize(
    ("a", "b", "verdict"),
    [
        (SIGNS, ONE, "divergent"),
        ("a(n) = a(n-2), a(0) = 1, a(1) = 2", ONE, "divergent"),
        ("a(n) = 4*a(n-2), a(0) = 1, a(1) = 1", ONE, "infinity"),
        ("a(n) = 4*a(n-2), a(0) = 1, a(1) = 0", ONE, "divergent"),
        ("a(n) = -2*a(n-1), a(0) = -1", SIGNS, "-infinity"),
        ("a(n) = 2*a(n-1), a(0) = 1", SIGNS, "divergent"),
        ("n^2*a(n) = (2*n^2-n)*a(n-1) - (n^2-n+1)*a(n-2), a(0) = 1, a(1) = 1", ONE, "divergent"),
        (ONE, "a(n) = 4*a(n-2), a(0) = 1, a(1) = 1", "finite"),
        (ONE, "a(n) = 4*a(n-2), a(0) = 1, a(1) = 0", "undecided"),
        (ONE, "a(n) = a(n-2), a(0) = 1, a(1) = 2", "undecided"),
        ("a(n) = 0*a(n-1), a(0) = 1", ONE, "finite"),
    ],
)
def test_verdicts(a, b, verdict):
    found = ratio_limit(a, b)
    assert found.verdict == verdict and found.proved == (verdict != "undecided") and found.value in (None, Ball(0))


def test_a_limit_assumes_only_what_it_needs():
    """The constant of (9/5)^n·n! is not proved to be 0."""
    sequence = sequence_product(OTHER_SHEET, "a(n) = n*a(n-1), a(0) = 1")
    small, equal, large = (ratio_limit(sequence, f"a(n) = {c}*n*a(n-1), a(0) = 1") for c in (2, "9/5", 1))
    assert small.proved and small.value == Ball(0)
    assert equal.proved and 0 in equal.value and equal.value.radius > 0
    assert not large.proved and large.value == Ball(0) and "not proved" in str(large)
    assert not sequence_limit(guess_recurrence([1] * 12)).proved
    with pytest.raises(DomainError):
        ratio_limit(ONE, "a(n) = a(n-1), a(0) = 0")


def roots(*coefficients):
    return [e.number(e.field.generator) for e in embeddings(NumberField(fmpq_poly(list(coefficients))))]


def test_sizes_are_compared_exactly():
    assert {compare_moduli(a, b) for a in roots(-2, 0, 0, 1) for b in roots(4, 0, 0, 0, 0, 0, 1)} == {0}
    assert (
        compare_moduli(roots(25, -6, 1)[0], -5) == 0
        and compare_moduli(roots(25, -6, 1)[0], 5 + Fraction(1, 10**60)) == -1
    )
    assert compare_real_parts(roots(2, -2, 1)[0], roots(3, -2, 1)[1]) == 0
    assert compare_real_parts(roots(2, -2, 1)[0], 1 - Fraction(1, 10**60)) == 1


def test_algebraic_numbers_are_equal_across_fields():
    images = {e.number(fmpq_poly([0, 0, 1])) for e in embeddings(NumberField(fmpq_poly([-2, 0, 0, 0, 1])))}
    assert images == set(roots(-2, 0, 1)) and sorted(map(str, images)) == ["-sqrt(2)", "sqrt(2)"]


def test_factors_over_a_number_field():
    """(x^2 - 2)²·(x^2 - 3) over Q(√2)."""
    f = [fmpq_poly([c]) for c in (fmpq_poly([-2, 0, 1]) ** 2 * fmpq_poly([-3, 0, 1])).coeffs()]
    found = roots_over(NumberField(fmpq_poly([-2, 0, 1])), f, Limits())
    assert sorted((root.field.minimal.degree(), root.multiplicity(f)) for root in found) == [(2, 2), (2, 2), (4, 1)]


@given(st.fractions(), st.fractions(), st.integers(-30, 30), st.integers(-40, 3), st.none() | st.integers(1, 9))
def test_a_printed_ball_holds_the_ball(real, imag, scale, error, digits):
    unit = Fraction(10) ** scale
    ball = Ball(real * unit, imag * unit, 7 * unit * Fraction(10) ** error)
    printed = (Fraction(text) for text in map(to_text, ball.decimals(digits)))
    assert ball in Ball(*printed)
