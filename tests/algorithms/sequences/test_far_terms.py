"""A far term is the last of the list of terms, or the same error."""

import math
import multiprocessing
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from fractions import Fraction

import pytest
from hypothesis import assume, given, settings, strategies as st

from algorithms.sequences import halves
from algorithms.sequences.far_terms import nth_term
from algorithms.strategies import operators, polynomials
from oreterm import (
    GF,
    QQ,
    ZZ,
    ArgumentError,
    DomainError,
    LimitError,
    Limits,
    ParseError,
    Recurrence,
    parse_recurrence,
    parse_ring,
    q_shift_algebra,
    shift_algebra,
)
from oreterm.equations.forcing import Forcing

A = shift_algebra()
n, Sn = A.gens
APERY = parse_recurrence("n^3*a(n) = (34*n^3 - 51*n^2 + 27*n - 5)*a(n-1) - (n-1)^3*a(n-2), a(0) = 1, a(1) = 5")
FORCINGS = [Forcing(A.polynomial(n), Fraction(-1, 2)), Forcing(A.polynomial(1), 1, [(2, 1, 1), (1, -9, -1)])]


def outcome(compute):
    try:
        return compute()
    except DomainError as error:
        return type(error), str(error)


@settings(max_examples=60)
@given(st.data(), st.sampled_from([ZZ, QQ, GF(7), GF(2**61 - 1)]), st.integers(-4, 4), st.integers(0, 80))
def test_it_agrees_with_the_list(data, ring, offset, distance):
    algebra, late = shift_algebra(ring), st.integers(5, 40)
    left = data.draw(operators(algebra))
    assume(left)
    stops = data.draw(st.lists(late, max_size=2))
    singular = data.draw(st.sampled_from([1, *(algebra.gens[0] - k for k in stops)]))
    start = data.draw(st.sampled_from([None, offset, offset + 3]))
    given = [
        *range(offset, (offset if start is None else start) + max(left.order, 1)),
        *(k + left.order for k in stops),
    ]
    recurrence = Recurrence(
        singular * left,
        singular * data.draw(polynomials(algebra)),
        initial_values={index: data.draw(st.integers(-3, 3)) for index in given},
        start=start,
        excluded=stops[: data.draw(st.integers(0, 2))],
        forcing=[] if ring.characteristic else data.draw(st.lists(st.sampled_from(FORCINGS), max_size=2)),
    )
    assert outcome(lambda: nth_term(recurrence, offset + distance)) == outcome(
        lambda: recurrence.terms(distance + 1)[-1]
    )


def test_long_products():
    assert nth_term(APERY, 5000) == APERY.terms(5001)[-1]
    assert nth_term("a(n) = n*a(n-1), a(0) = 1", 30000) == math.factorial(30000)
    harmonic = nth_term("a(n) = a(n-1) + 1/n, a(0) = 0", 4000)
    assert type(harmonic) is Fraction and harmonic == sum(Fraction(1, k) for k in range(1, 4001))
    assert nth_term("(n - 5000)*a(n) = (n - 5000)*(a(n-1) + n), a(0) = 0, a(5000) = 0", 30000) == sum(
        range(5001, 30001)
    )


def test_repeating_steps_are_squared():
    assert nth_term("a(n) = a(n-1) + 3, a(0) = 1", 10**40) == 3 * 10**40 + 1
    assert nth_term(Recurrence((Sn - 3).over(GF(101)), 0).with_values([1]), 10**40) == pow(3, 10**40, 101)
    squares = Recurrence((Sn - n**2 - 1).over(GF(7)), 0).with_values([1])
    assert nth_term(squares, 42 * 10**30 + 17) == squares.terms(18)[-1]


def test_parameters():
    algebra = shift_algebra(QQ["t"])
    assert nth_term(Recurrence(algebra("Sn - t"), 0).with_values([1]), 9) == algebra.polynomial("t^9")
    q_factorial = Recurrence(q_shift_algebra(parse_ring("QQ(q)"), "x")("Qx - 1 + q*x"), 0).with_values([1])
    assert nth_term(q_factorial, 6) == q_factorial.terms(7)[-1]


def test_refusals():
    for error, arguments in [
        (LimitError, (APERY, 10**9)),
        (LimitError, (APERY, 10**40)),
        (DomainError, (APERY, -1)),
        (ArgumentError, (APERY, 2.0)),
    ]:
        with pytest.raises(error):
            nth_term(*arguments)
    with pytest.raises(LimitError, match="storage"):
        nth_term("a(n) = 2*a(n-1), a(0) = 1", 10**40, limits=Limits(storage=10**5))


def test_a_hopeless_power_is_refused_from_its_final_size():
    with pytest.raises(LimitError, match=r"is \d{12,}, above"):
        nth_term("a(n) = 2*a(n-1), a(0) = 1", 10**12)


class Counting(ThreadPoolExecutor):
    jobs = 0

    def submit(self, *arguments):
        self.jobs += 1
        return super().submit(*arguments)


@pytest.mark.parametrize(
    ("text", "jobs"),
    [
        ("(n^2 + 3)*a(n) = (n - 7)*a(n-1) + n^2*a(n-2) - 5*a(n-3), a(0) = 1/6, a(1) = 2, a(2) = -3/4", 2),
        ("(101 - 2*n)*a(n) = n*a(n-1) + a(n-4), a(-3) = 1, a(-2) = 0, a(-1) = 2, a(0) = 1", 2),
        ("(n - 9)*a(n) = (n - 9)*a(n-1)/3 + (n - 9)*a(n-2)/n, a(0) = 1, a(1) = 1, a(9) = 5", 2),
        ("a(n) = a(n-1) + a(n-2)/n + 2^n/n, a(0) = 0, a(1) = 1", 2),
        ("a(n) = a(n-1) + 1/n, a(0) = 0", 2),
        ("a(n) = n*a(n-1) - a(n-3), a(0) = 1, a(1) = 1, a(2) = 1", 2),
        ("(n + 1)*a(n) = a(n-3), a(0) = 0, a(1) = 1, a(2) = 0", 2),
        ("n*a(n) = (n - 120)*a(n-1)/7, a(0) = 1", 2),
        ("(n + 1)*a(n) = (4*n - 2)*a(n-1), a(0) = 1", 0),
        ("2*a(n) = a(n-1) + a(n-3), a(0) = 1, a(1) = 1, a(2) = 0", 0),
    ],
)
def test_both_ends_give_the_term_in_lowest_terms(text, jobs, monkeypatch):
    monkeypatch.setattr(halves, "_MANY", 100)
    a = parse_recurrence(text)
    for index in (300, 301):
        term = a.terms(index + 1 - a.offset)[-1]
        with Counting(1) as executor:
            found = [nth_term(a, index), nth_term(a, index, executor=executor)]
        assert list(map(repr, found)) == [repr(term)] * 2 and executor.jobs == jobs


def test_a_second_process_gives_the_same_term():
    text = "(n^2 + 3)*a(n) = (n - 7)*a(n-1) + n^2*a(n-2), a(0) = 1, a(1) = 2"
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as executor:
        assert nth_term(text, 11_000, executor=executor) == nth_term(text, 11_000)
        with pytest.raises(LimitError):
            nth_term(text, 10**9, executor=executor)
    for other in (2, ProcessPoolExecutor):
        with pytest.raises(ArgumentError, match="an executor"):
            nth_term(text, 5, executor=other)


@pytest.mark.parametrize(
    "text", ["(n - 3)*a(n+1) + (2*n + 1)*a(n) = 0, a(0) = 1, a(4) = 2", "a(n+1) = a(n) + n, a(0) = 1, a(3) = 50"]
)
def test_contradictory_values_are_not_blamed_on_the_right_side(text):
    with pytest.raises(ParseError, match="contradict"):
        nth_term(text, 6)
