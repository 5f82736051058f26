"""Planted equations are found again, and noise has none."""

import math
import pickle
import random
from fractions import Fraction

import pytest
from flint import fmpz_poly
from hypothesis import assume, given, settings, strategies as st

from algorithms import annihilator_of_product, is_left_multiple, to_recurrence
from algorithms.common.primes import PRIME
from algorithms.guessing.algebraic import guess_algebraic
from algorithms.guessing.differential import guess_differential
from algorithms.guessing.recurrences import guess_recurrence
from algorithms.sequences.equality import same_sequence
from algorithms.sequences.regularity import holds_from
from oreterm import (
    ZZ,
    ArgumentError,
    DomainError,
    ParseError,
    Polynomial,
    Recurrence,
    differential_algebra,
    parse_operator,
    parse_recurrence,
    shift_algebra,
)
from tests.support import EXAMPLE_5_7

CATALAN = [math.comb(2 * n, n) // (n + 1) for n in range(30)]
each_guesser = pytest.mark.parametrize("guess", [guess_recurrence, guess_differential, guess_algebraic])
small = st.integers(-9, 9)
tables = st.lists(st.lists(small, min_size=1, max_size=3), min_size=1, max_size=3)


def operator(algebra, table):
    return algebra([Polynomial(ZZ, algebra.variable, tuple(row)) for row in table])


@settings(max_examples=30)
@given(tables, st.lists(st.integers(1, 9), min_size=1, max_size=3), st.lists(small, min_size=6, max_size=6), st.data())
def test_a_planted_recurrence_is_found(table, lead, values, data):
    late, offset = data.draw(st.integers(0, 3)), data.draw(st.integers(0, 5))
    L = operator(shift_algebra(), [*table, lead])
    initial = dict(enumerate(values[: L.order + late], offset))
    planted = Recurrence(L, 0, initial_values=initial, start=offset + late)
    found = guess_recurrence(planted.terms(50), offset)
    assert same_sequence(found, planted) and found.offset == offset
    assert found.left.order <= L.order and found.confirmations >= 3


@settings(max_examples=20)
@given(tables, st.lists(small, max_size=2), st.lists(small, min_size=3, max_size=3))
def test_a_planted_differential_equation_is_found(table, lead, values):
    L = operator(differential_algebra(), [*table, [1, *lead]])
    R = to_recurrence(L)
    padded = dict(enumerate([0] * R.order + values[: L.order], -R.order))
    terms = Recurrence(R, 0, initial_values=padded).terms(60 + R.order)[R.order :]
    assert is_left_multiple(L, guess_differential(terms).operator)


@settings(max_examples=20)
@given(st.lists(st.lists(small, min_size=1, max_size=2), min_size=2, max_size=6))
def test_a_planted_algebraic_equation_is_found(table):
    def root(size):
        """y = x·Q(x, y), by iteration."""
        y = fmpz_poly()
        for _ in range(size):
            total = fmpz_poly()
            for row in reversed(table):
                total = total.mul_low(y, size) + fmpz_poly(row)
            y = total.left_shift(1).truncate(size)
        return y

    assume(any(table[0]))
    y = root(80)
    found = guess_algebraic([int(y[k]) for k in range(45)])
    assert found.degree < len(table)
    assert not sum(fmpz_poly(list(c.coefficients)) * y**i for i, c in enumerate(found.coefficients)).truncate(80)


def test_example_5_7_needs_fewer_terms_than_it_has_coefficients():
    a, b = (parse_recurrence(text).with_values(v) for text, v in zip(EXAMPLE_5_7, ([1, 2, 3], [1, 1, 5]), strict=True))
    found = guess_recurrence(
        [math.factorial(n) * u * v for n, (u, v) in enumerate(zip(a.terms(250), b.terms(250), strict=True))]
    )
    assert (found.left.order, found.left.degree) == (9, 30)
    assert found.left == annihilator_of_product(a, b, "Sn - n - 1")


generator = random.Random(1)
NOISE = {
    "large": [generator.randrange(10**9) for _ in range(40)],
    "bits": [generator.randrange(2) for _ in range(40)],
    "every other": [n % 2 * generator.randrange(99) for n in range(60)],
    "squares": [int(math.isqrt(n) ** 2 == n) for n in range(70)],
    "roots": [math.isqrt(n) for n in range(80)],
    "last term wrong": [*CATALAN[:-1], 1],
    "late noise": [1] * 24 + [generator.randrange(99) for _ in range(16)],
    "one term": [7],
}


@each_guesser
@pytest.mark.parametrize("name", NOISE)
def test_noise_has_no_equation(guess, name):
    assert guess(NOISE[name]) is None


@each_guesser
def test_a_guess_says_what_it_is(guess):
    found = guess(CATALAN)
    assert "guess" in repr(found) and "guess" in found.latex() and "not proved" in found.notes[0]
    assert guess(CATALAN[:20]).confirmations == found.confirmations - 10
    assert guess(CATALAN, spare=found.confirmations + 1) is None
    assert pickle.loads(pickle.dumps(found)) in {found}
    assert guess(CATALAN, max_terms=20) == found and guess([*CATALAN, 1], max_terms=20) is None


@pytest.mark.parametrize(
    ("terms", "offset", "expected"),
    [
        ([5, 7, 1, 2, 4, 8, 16, 32, 64], 0, "a(n) = 2*a(n-1), n >= 3, a(0) = 5, a(1) = 7, a(2) = 1"),
        ([1, 2, 3, 0, 0, 0, 0], 0, "a(n) = 0, n >= 3, a(0) = 1, a(1) = 2, a(2) = 3"),
        ([math.comb(n, 3) for n in range(14)], 0, "(n - 3)*a(n) = n*a(n-1), a(0) = 0, a(3) = 1"),
        ([Fraction(1, n) for n in range(1, 9)], 1, "n*a(n) = (n - 1)*a(n-1), a(1) = 1"),
        ([3**n for n in range(6)], -2, "a(n) = 3*a(n-1), a(-2) = 1"),
    ],
)
def test_ranges_and_values(terms, offset, expected):
    found = guess_recurrence(terms, offset)
    assert str(found) == expected and list(found.terms(len(terms))) == terms


@each_guesser
def test_zeros_at_the_start_cost_nothing(guess):
    assert guess([0] * 20 + CATALAN[:14]) == guess([0] * 20 + CATALAN) is not None


def test_long_coefficients_take_many_primes():
    c = 10**400 + 1
    assert guess_recurrence([Fraction(c, 3) ** n for n in range(8)]).left == parse_operator("3*Sn") - c


def test_a_rule_with_regular_exceptions_has_a_higher_order():
    assert guess_recurrence([n // 10 for n in range(100)]).terms(200) == tuple(n // 10 for n in range(200))


def test_the_terms_that_single_out_a_root_are_kept():
    terms = [1, 1, 0, *CATALAN[:25]]
    found = guess_algebraic(terms)
    assert found.degree == 2 and found.first_terms == tuple(terms[:3])


@pytest.mark.parametrize(
    "text",
    [
        "1, 2, 4, 8, 16, 32",
        "1 2 4 8 16 32".encode("utf-16"),
        "[1,2,4,8,16,32, ...]",
        "A000079 ,1,2,4,8,16,32,",
        "%S A000079 1,2,4,\n%T A000079 8,16,32",
        "1\n2\n4\n8\n16\n32\n",
        b"\xef\xbb\xbf# caf\xe9, 7\r\n0 1\r\n1 2\r\n2\t4\r\n\r\n3 8\r\n4 16\r\n5 32\r\n",
    ],
)
def test_texts_of_terms(text):
    assert str(guess_recurrence(text)) == "a(n) = 2*a(n-1), a(0) = 1"


def test_a_b_file_gives_the_offset(tmp_path):
    path = tmp_path / "b.txt"
    path.write_text("".join(f"{n} {'1' + '0' * (5000 + n)}\n" for n in range(3, 10)))
    assert guess_recurrence(path).initial_values == ((3, 10**5003),)
    with pytest.raises(DomainError, match="start at 3"):
        guess_recurrence(path, 0)
    with pytest.raises(DomainError, match="cannot read"):
        guess_recurrence(tmp_path / "none")


@pytest.mark.parametrize(
    ("text", "position"),
    [
        ("1, 2,, 3", 5),
        ("1, 2 3", 5),
        ("1, 2.5, 3", 3),
        ("1, ..., 3", 3),
        ("0 1\n2 4", 4),
        ("0 1\n1", 4),
        ("1/0", 0),
        ("512, 1,024", 7),
    ],
)
def test_faults_have_their_position(text, position):
    with pytest.raises(ParseError) as caught:
        guess_recurrence(text)
    assert caught.value.position == position


@each_guesser
def test_bad_arguments(guess):
    for terms in ([1.0, 2], {0: 1}, 5, ["1"]):
        with pytest.raises(ArgumentError):
            guess(terms)
    with pytest.raises(DomainError, match="no terms"):
        guess("")
    with pytest.raises(DomainError, match="spare"):
        guess(CATALAN, spare=0)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("A000079 ,1,2,4,8,\nA000244 ,1,3,9,27,81,243,729,2187,", "one sequence at a time"),
        ("%S A000079 1,2,4,\n%T A000244 8,16,32,64", "one sequence at a time"),
        ("%T A000079 8,16,32,64,\n%S A000079 1,2,4", "one sequence at a time"),
        ("1, -02, 4, -8, 16, -32", "starts with 0"),
        ("b000079.txt", "Path"),
    ],
)
def test_texts_that_are_not_one_list_of_terms_are_refused(text, cause):
    with pytest.raises(ParseError, match=cause):
        guess_recurrence(text)


@pytest.mark.parametrize("end", ["\r", "\r\n", "\u2028"])
def test_a_comment_ends_with_its_line(end):
    lines = [*(f"{n} {2**n}" for n in range(7)), "# the rest", "7 0", "8 5"]
    assert guess_recurrence(end.join(lines)) is None
    assert guess_recurrence(end.join(["# powers", *lines[:7]])).terms(8)[-1] == 128


def test_a_prime_that_divides_all_terms_is_not_used():
    assert guess_recurrence([PRIME * 2**n for n in range(12)]).left.order == 1


def test_the_exact_check_finds_the_last_wrong_fraction():
    operator = parse_operator("(n + 2)*Sn^2 - (2*n + 3)*Sn + n + 1")
    harmonic = [sum(Fraction(1, k) for k in range(1, n + 1)) for n in range(3, 60)]
    assert holds_from(operator, harmonic, 3) == holds_from(operator, harmonic[:2], 3) == 3
    for k in range(len(harmonic)):
        wrong = [*harmonic[:k], harmonic[k] + Fraction(1, 10**30), *harmonic[k + 1 :]]
        assert holds_from(operator, wrong, 3) == 4 + min(k, len(harmonic) - 3)
