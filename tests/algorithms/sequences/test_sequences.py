"""Equality, closure and least recurrences, on sequences with singular indices, late starts, gaps and offsets."""

from itertools import accumulate

import pytest
from attrs import evolve
from hypothesis import given, settings, strategies as st

from algorithms.guessing.recurrences import guess_recurrence
from algorithms.sequences.combinations import (
    cauchy_product,
    interlace,
    partial_sums,
    sequence_product,
    sequence_sum,
    subsequence,
)
from algorithms.sequences.equality import first_difference, same_sequence
from algorithms.solving.least import least_recurrence
from oreterm import DomainError, LimitError, MissingTermError, Recurrence, parse_recurrence, shift_algebra

A = shift_algebra()
n = A.gens[0]
small = st.integers(-3, 3)
END = 45


@st.composite
def sequences(draw):
    """Wherever a term is free, it gets an unrelated value."""
    factors = st.one_of(small, st.integers(-4, 12).map(lambda root: n - root))
    left = A([*draw(st.lists(factors, max_size=2)), draw(factors.filter(bool))])
    offset, late = draw(small), draw(st.sampled_from([0, 0, 2]))
    excluded = draw(st.lists(st.integers(5, 14), max_size=1))
    right = A.polynomial(draw(st.sampled_from([0, 0, 1])))
    gaps = [*excluded, *(k for k in left.leading_coefficient.integer_roots() if k >= offset)]
    values = {k: draw(small) for k in [*range(offset, offset + left.order + late), *(k + left.order for k in gaps)]}
    return Recurrence(
        left, right, initial_values=values or {offset: 1}, start=offset + late + (not values), excluded=gaps
    )


def table(a, end=END):
    return dict(enumerate(a.terms(end - a.offset), a.offset))


@settings(max_examples=40)
@given(sequences(), sequences())
def test_sums_and_products(a, b):
    u, v = table(a), table(b)
    assert table(sequence_sum(a, b)) == {k: u[k] + v[k] for k in u if k in v}
    assert table(sequence_product(a, b)) == {k: u[k] * v[k] for k in u if k in v}


@settings(max_examples=8)
@given(sequences().filter(lambda a: a.operator.order < 3), sequences().filter(lambda a: a.operator.order < 2))
def test_cauchy_products(a, b):
    c = cauchy_product(a, b)
    size = c.holds_from - c.offset + c.left.order + 25
    u, v = a.terms(size), b.terms(size)
    assert c.offset == a.offset + b.offset
    assert list(c.terms(size)) == [sum(u[i] * v[k - i] for i in range(k + 1)) for k in range(size)]


@settings(max_examples=40)
@given(sequences(), st.integers(1, 3), small)
def test_partial_sums_and_subsequences(a, m, j):
    u = table(a, 3 * END + 3)
    assert table(partial_sums(a)) == dict(zip(range(a.offset, END), accumulate(u.values()), strict=False))
    expected = {k: u[m * k + j] for k in range(-9 if a.offset < 0 else 0, END) if m * k + j in u}
    assert table(subsequence(a, m, j)) == expected


@settings(max_examples=20)
@given(sequences(), sequences())
def test_interlacing(a, b):
    expected = {2 * k + j: value for j, part in enumerate((a, b)) for k, value in table(part).items()}
    c = interlace(a, b)
    assert c.offset - 1 not in expected and table(c, 2 * END) == {k: expected[k] for k in range(c.offset, 2 * END)}


@settings(max_examples=40)
@given(sequences(), sequences())
def test_equality_and_least_order(a, b):
    u, v = table(a), table(b)
    assert first_difference(a, b) == next((k for k in u if k in v and u[k] != v[k]), None)
    padded = sequence_sum(a, b, sequence_product(b, "a(n) = a(n-1), a(-3) = -1"))
    least = least_recurrence(padded)
    assert same_sequence(padded, a) and table(least) == table(padded)
    assert least.left.order <= least_recurrence(a).left.order <= a.operator.order


ONES = "a(n) = a(n-1), a(0) = 1"


@pytest.mark.parametrize(
    ("text", "index"),
    [
        ("(n-500)*a(n) = (n-500)*a(n-1), a(0) = 1, a(500) = 2", 500),
        ("(n-500)*a(n) = (n-500)*a(n-1), a(0) = 1, a(500) = 1", None),
        ("(n-60)*a(n) = (n-59)*a(n-1) - 1, a(0) = 1, a(60) = 3", 60),
        ("a(n) = a(n-1) + " + "*".join(f"(n-{k})" for k in range(1, 31)) + ", a(0) = 1", 31),
        ("a(n) = a(n-1), a(40) = 1", None),
    ],
)
def test_a_late_difference_is_seen(text, index):
    assert first_difference(text, ONES) == first_difference(ONES, text) == index


def test_what_is_not_determined_is_not_decided():
    with pytest.raises(MissingTermError, match=r"a\(500\)"):
        same_sequence("(n-500)*a(n) = (n-500)*a(n-1), a(0) = 1", ONES)
    with pytest.raises(MissingTermError, match=r"a\(90\)"):
        same_sequence(evolve(parse_recurrence(ONES), excluded=[89]), ONES)
    with pytest.raises(LimitError):
        same_sequence("(n-10^9)*a(n) = (n-10^9)*a(n-1), a(0) = 1", ONES)
    with pytest.raises(LimitError):
        same_sequence("a(n) = a(n-1), a(1000000) = 1", ONES)
    with pytest.raises(DomainError, match="contradict"):
        partial_sums(evolve(parse_recurrence("(n-50)*a(n) = a(n-1)"), initial_values={0: 1, 50: 1}))


@pytest.mark.parametrize(
    ("text", "order", "least"),
    [
        ("a(n) = 3*a(n-1) - 3*a(n-2) + a(n-3), a(0) = 0, a(1) = 1, a(2) = 4", 1, True),
        ("(n+2)*a(n) = (2*n+1)*a(n-1) + (3*n-3)*a(n-2), a(0) = 1, a(1) = 1", 2, True),
        ("a(n) = a(n-1) + (n-1)*a(n-2), a(0) = 1, a(1) = 1", 2, True),
        ("a(n) = n*a(n-1) + 1, a(0) = 1", 2, True),
        ("a(n) = a(n-4), a(0) = 1, a(1) = 0, a(2) = 0, a(3) = 0", 4, True),
        ("a(n) = a(n-4), a(0) = 1, a(1) = 0, a(2) = -1, a(3) = 0", 2, True),
        ("a(n) = (n-39)*a(n-1) - (n-40)*a(n-2), a(0) = 1, a(1) = 2", 1, True),
        ("a(n) = 2*a(n-1) + (-1)^n, a(0) = 1/3", 1, True),
        ("a(n) = a(n-1) + n*n!, a(0) = 1", 1, True),
        ("a(n) = (n-300)*a(n-1), a(0) = 1", 0, True),
        ("a(n) = (n-10^9)*a(n-1), a(0) = 1", 1, False),
        ("a(n) = 2*a(n-1) + 1, a(0) = -1", 1, True),
    ],
)
def test_least_orders(text, order, least):
    result = least_recurrence(text)
    assert (result.left.order, result.least) == (order, least) and same_sequence(result, text)


@settings(max_examples=40)
@given(sequences(), sequences())
def test_an_order_that_is_too_high_is_never_called_least(a, b):
    """With so few terms nothing is guessed, and the padded operator stays."""
    padded = least_recurrence(sequence_sum(a, b, sequence_product(b, "a(n) = a(n-1), a(-3) = -1")), terms=1)
    assert not padded.least or padded.left.order <= least_recurrence(a).left.order


def test_what_comes_from_a_guess_is_a_guess():
    guess = guess_recurrence([1, 2, 4, 8, 16, 32])
    for result in (least_recurrence(guess), sequence_sum(ONES, guess), subsequence(guess, 2), partial_sums(guess)):
        assert "guess" in repr(result)
    assert "guess" not in repr(partial_sums(ONES))
