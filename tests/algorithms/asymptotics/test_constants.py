"""The balls hold the true constants, and the stated error holds for exact terms."""

import json
import math
import pickle
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path

import pytest
from flint import acb, arb, ctx
from hypothesis import given, settings, strategies as st

from algorithms import Ball, asymptotics, guess_recurrence, nth_term, sequence_product, sequence_sum
from algorithms.common.balls import precision, to_ball
from benchmarks.asymptotics import APERY, outcome
from oreterm import ArgumentError, DomainError, LimitError, parse_recurrence

ROWS = [json.loads(line) for line in (Path(__file__).parents[3] / "benchmarks/asymptotics.jsonl").open()]
CATALAN = "(n+1)*a(n) = (4*n-2)*a(n-1), a(0) = 1"
with precision(400):
    PI, HALF, QUARTER = arb.pi(), Fraction(1, 2), Fraction(1, 4)
    # Each has one leading part. Its key is (κ, ρ, the factor of sqrt(n), α, the power of log n), which orders them.
    KNOWN = [
        (CATALAN, (0, 4, 0, -3 * HALF, 0), 1 / PI.sqrt()),
        ("n*a(n) = (4*n-2)*a(n-1), a(0) = 1", (0, 4, 0, -HALF, 0), 1 / PI.sqrt()),
        (
            "(n+2)*a(n) = (2*n+1)*a(n-1) + 3*(n-1)*a(n-2), a(0) = 1, a(1) = 1",
            (0, 3, 0, -3 * HALF, 0),
            (27 / PI).sqrt() / 2,
        ),
        (
            "n^2*a(n) = (7*n^2-7*n+2)*a(n-1) + 8*(n-1)^2*a(n-2), a(0) = 1, a(1) = 2",
            (0, 8, 0, -1, 0),
            2 / (PI * arb(3).sqrt()),
        ),
        ("a(n) = n*a(n-1) + (-1)^n, a(0) = 1", (1, 1, 0, 0, 0), arb(-1).exp()),
        (
            "a(n) = a(n-1) + (n-1)*a(n-2), a(0) = 1, a(1) = 1",
            (HALF, 1, 1, -QUARTER, 0),
            1 / (8 * PI * arb(1).exp()).root(4),
        ),
        ("a(n) = a(n-1) + 1/n, a(0) = 0", (0, 1, 0, 0, 1), arb(1)),
        ("a(n) = a(n-1) + 1/n^2, a(0) = 0", (0, 1, 0, 0, 0), PI**2 / 6),
        (
            "n*a(n) = 2*n*a(n-1) - (n-1)*a(n-2), a(0) = 1, a(1) = 2",
            (0, 1, 2, -QUARTER, 0),
            1 / (4 * PI * arb(1).exp()).sqrt(),
        ),
        ("3*n*a(n) = (3*n-2)*a(n-1), a(0) = 1", (0, 1, 0, Fraction(-2, 3), 0), 1 / (arb(1) / 3).gamma()),
        ("n*a(n) = 5*a(n-1), a(0) = 1", (-1, 5, 0, 0, 0), arb(1)),
    ]
known = st.sampled_from(KNOWN)
scales = st.fractions(-9, 9, max_denominator=7).filter(bool)
some_digits = st.sampled_from([1, 3, 3, 20])


def key(part):
    return part.factorial_power, part.base, dict(part.exponential).get(HALF, 0), part.exponent, part.log_power


def assert_encloses(e, sequence):
    for n in (e.valid_from, e.valid_from + 1, 3 * e.valid_from + 2):
        assert nth_term(sequence, n) in e.enclosure(n)


def assert_planted(sequence, digits, expected, constant):
    e = asymptotics(sequence, digits=digits)
    (part,) = e.leading
    assert e.proved and key(part) == expected and part.constant.digits >= digits
    assert to_ball(constant) in part.constant
    assert_encloses(e, sequence)


@pytest.mark.parametrize("row", ROWS, ids=[row["name"] for row in ROWS])
def test_classical_sequences(row):
    assert outcome(row)[0] == "proved"


@settings(max_examples=25)
@given(known, known, scales, some_digits)
def test_the_constant_of_a_sum_is_that_of_the_larger_summand(a, b, scale, digits):
    scaled = sequence_product(b[0], f"a(n) = a(n-1), a(0) = {scale}")
    with precision(400):
        summands = [(a[1], a[2]), (b[1], b[2] * scale.numerator / scale.denominator)]
        largest = max(a[1], b[1])
        constant = sum(c for size, c in summands if size == largest)
    if not constant.contains(0):
        assert_planted(sequence_sum(a[0], scaled), digits, largest, constant)


@settings(max_examples=25)
@given(known, known, some_digits)
def test_the_constant_of_a_product_is_the_product(a, b, digits):
    expected = tuple(x * y if k == 1 else x + y for k, (x, y) in enumerate(zip(a[1], b[1], strict=True)))
    with precision(400):
        constant = a[2] * b[2]
    assert_planted(sequence_product(a[0], b[0]), digits, expected, constant)


@settings(max_examples=30)
@given(
    st.lists(st.lists(st.integers(-4, 4), min_size=1, max_size=3), min_size=1, max_size=3), st.integers(1, 4), st.data()
)
def test_any_recurrence_has_nested_balls_and_the_stated_error(table, terms, data):
    right = " + ".join(f"({c})*n^{j}*a(n-{i})" for i, row in enumerate(table, 1) for j, c in enumerate(row))
    values = data.draw(st.lists(st.integers(-3, 3), min_size=len(table), max_size=len(table)))
    if not any(table[-1]):
        return
    sequence = parse_recurrence(f"(n + 1)*a(n) = {right}").with_values(values)
    rough, fine = (asymptotics(sequence, terms, digits) for digits in (3, 25))
    assert [part.growth for part in rough.parts] == [part.growth for part in fine.parts]
    assert all(
        Ball(b.constant.real, b.constant.imag) in a.constant for a, b in zip(rough.parts, fine.parts, strict=True)
    )
    assert_encloses(rough, sequence)


def test_the_error_is_no_larger_than_the_next_term_suggests():
    e = asymptotics(CATALAN, terms=4)
    n = 2 * e.valid_from
    assert 1 < e.error(n) / abs(nth_term(CATALAN, n) - e(n).real) < Fraction(11, 10)


def test_many_digits():
    with precision(2000):
        true = to_ball((1 + arb(2).sqrt()) ** 2 / (arb(2) ** 9 * arb.pi() ** 6).root(4))
    constant = asymptotics(APERY, digits=300).parts[0].constant
    assert true in constant and constant.digits >= 300


@pytest.mark.parametrize("power", [40, 400])
def test_a_tiny_constant_is_found(power):
    e = asymptotics(sequence_sum(CATALAN, f"a(n) = 5*a(n-1), a(0) = 1/10^{power}"), digits=3)
    assert e.proved and e.parts[0].base == 5 and Fraction(1, 10**power) in e.parts[0].constant


def test_a_complex_pair():
    e = asymptotics("n*a(n) = (2*n-1)*a(n-1) - 5*(n-1)*a(n-2), a(0) = 1, a(1) = 1", digits=3)
    with precision(200):
        true = to_ball((acb(2, -1) / (4 * arb.pi())).sqrt())
    assert [complex(part.base) for part in e.leading] == [1 + 2j, 1 - 2j]
    assert true in e.parts[0].constant and true.conjugate() in e.parts[1].constant


# The generating function 1/(2/3 + sqrt(1 - x)) has a pole at 5/9, but only on its other sheet.
OTHER_SHEET = "10*n*a(n) = (28*n - 15)*a(n-1) - (18*n - 27)*a(n-2), a(0) = 3/5, a(1) = 9/50"


def test_an_algebraic_equation_proves_a_constant_zero():
    with precision(400):
        assert_planted(OTHER_SHEET, 3, (0, 1, 0, -3 * HALF, 0), 9 / (8 * PI.sqrt()))


def test_a_branch_that_is_regular_where_the_others_meet():
    """The recurrence of 4^n·binomial(3n/2, n) also has a solution with the base -6√3, of the same size."""
    e = asymptotics("n*(n-1)*a(n) = 12*(3*n-2)*(3*n-4)*a(n-2), a(0) = 1, a(1) = 6")
    assert e.proved and len(e.parts) == 1 and not e.undecided


def test_a_small_constant_is_not_taken_for_zero():
    """The ball at a low precision holds 0, but the equation of the generating function has a root there."""
    sequence = sequence_sum(OTHER_SHEET, "5*a(n) = 9*a(n-1), a(0) = 1/10^150")
    e = asymptotics(sequence, digits=3)
    assert e.proved and e.parts[0].base == Fraction(9, 5) and Fraction(1, 10**150) in e.parts[0].constant


def test_a_tiny_part_of_equal_size_is_not_taken_for_zero():
    e = asymptotics("n*(n-1)*a(n) = 12*(3*n-2)*(3*n-4)*a(n-2), a(0) = 1, a(1) = 6 + 1/10^50", digits=3)
    assert e.proved and len(e.leading) == 2 and abs(e.parts[1].constant.real) < Fraction(1, 10**50)


def test_a_far_root_costs_terms_of_the_series():
    e = asymptotics("a(n) = (n + 500)*a(n-1), a(0) = 1")
    assert Fraction(1, math.factorial(500)) in e.parts[0].constant and e.valid_from < 10**5


def test_a_ball_around_zero_proves_nothing():
    sequence = sequence_product(OTHER_SHEET, "a(n) = n*a(n-1), a(0) = 1")
    e = asymptotics(sequence)
    assert not e.proved and [part.base for part in e.assumed_zero] == [Fraction(9, 5)]
    assert key(e.parts[0]) == (1, 1, 0, -3 * HALF, 0) and "not proved" in str(e) and "not proved" in e.latex()
    with precision(400):
        assert to_ball(9 / (8 * PI.sqrt())) in e.parts[0].constant
    assert_encloses(e, sequence)


def test_a_lower_recurrence_with_a_far_singularity_is_passed_over():
    e = asymptotics("a(n) = 2*a(n-1) - a(n-2), a(0) = 1, a(1) = 1 + 1/10^90")
    assert e.proved and e.parts[0].exponent == 1 and Fraction(1, 10**90) in e.parts[0].constant


def test_the_expansion_of_a_guess_is_a_guess():
    e = asymptotics(guess_recurrence(parse_recurrence(CATALAN).terms(30)))
    assert not e.proved and "a guess, as the recurrence is one" in str(e)


def test_a_sequence_that_ends_in_zeros():
    e = asymptotics("n*a(n) = (6 - n)*a(n-1), a(0) = 1")
    assert e.proved and not e.parts and str(e) == "a(n) = 0, n >= 6" and e.enclosure(6) == Ball(0)


def test_the_precision_of_flint_is_neither_read_nor_changed():
    tasks = [(text, digits) for text, _, _ in KNOWN[:6] for digits in (5, 40)]

    def answer(task):
        e = asymptotics(task[0], digits=task[1])
        return e, e(100), e.error(10**4), e.text(stirling=True)

    expected = list(map(answer, tasks))
    for bits in (2, 1000):
        with ctx.workprec(bits), ThreadPoolExecutor(4) as pool:
            assert list(pool.map(answer, tasks)) == expected
            assert ctx.prec == bits


def test_results_are_plain_values():
    e = asymptotics(APERY)
    stored = pickle.dumps(e)
    assert pickle.loads(stored) == e and hash(pickle.loads(stored)) == hash(e) and b"flint" not in stored


@pytest.mark.parametrize(
    ("call", "error"),
    [
        (lambda: asymptotics(CATALAN, terms=0), DomainError),
        (lambda: asymptotics(CATALAN, digits=2.5), DomainError),
        (lambda: asymptotics(CATALAN, digits=10**7), LimitError),
        (lambda: asymptotics(CATALAN, terms=10**4), LimitError),
        (lambda: asymptotics("a(n) = 2*a(n-1)"), DomainError),
        (lambda: asymptotics("Dx - 1"), DomainError),
        (lambda: asymptotics("a(n) = (n + 10^30)*a(n-1), a(0) = 1"), LimitError),
        (lambda: asymptotics(CATALAN)(0), DomainError),
        (lambda: asymptotics(CATALAN)(1.5), ArgumentError),
        (lambda: asymptotics(CATALAN)(10**30), LimitError),
        (lambda: asymptotics(CATALAN).error(5), DomainError),
    ],
)
def test_bad_input(call, error):
    with pytest.raises(error):
        call()
