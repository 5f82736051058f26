import math
from fractions import Fraction as F
from itertools import islice, product

import pytest
from attrs import evolve
from hypothesis import given, settings, strategies as st

from algorithms import certify_integrality
from algorithms.integrality.checkers import Refused, digits, open_primes
from algorithms.integrality.checkers.hypergeometric import is_balanced, meets_christol
from algorithms.integrality.searches.fractions import late_fraction
from algorithms.integrality.searches.goals import Goal, prove
from algorithms.integrality.searches.hypergeometric import hypergeometric, term_witness
from algorithms.integrality.verdicts import LateFraction
from algorithms.integrality.witnesses import Solution
from algorithms.integrality.witnesses.hypergeometric import Hypergeometric
from algorithms.integrality.witnesses.solutions import SHIFTS
from oreterm import Limits

ONE = SHIFTS.polynomial(1)
N = SHIFTS.polynomial("n")


def factorial_ratio(above, below, base=1, constant=1, factor=ONE):
    """constant·base^n·factor(n)·Π (a·n + b)! / Π (c·n + d)!, for pairs (a, b) and (c, d)."""
    up, down = (
        math.prod((a * N + b + k for a, b in side for k in range(1, a + 1)), start=ONE) for side in (above, below)
    )
    first = F(*(math.prod(math.factorial(b) for _, b in side) for side in (above, below)))
    operator = SHIFTS([-up * factor.shift(1) * base.numerator, down * factor * base.denominator]).normalized()
    return Solution(operator, [constant * first * factor(0)])


@st.composite
def factorial_ratios(draw):
    slopes = draw(st.lists(st.integers(1, 3), min_size=1, max_size=3))
    cut = draw(st.integers(0, sum(slopes)))
    tops = [a for a in (cut, sum(slopes) - cut + draw(st.sampled_from([0, 0, 1]))) if a]
    above, below = ([(a, draw(st.integers(0, 2))) for a in side] for side in (tops, slopes))
    base = draw(st.sampled_from([1, 1, -1, 2, F(1, 2), F(1, 3), 6]))
    factor = draw(st.sampled_from([ONE, ONE, N * N + N + 2, N * N + 7, N**3 + 2 * N + 6]))
    return factorial_ratio(above, below, base, draw(st.sampled_from([1, 2, 12, 720, F(1, 2), 2**6 * 105])), factor)


def agrees_with_the_terms(solution, count):
    """The decision is made, and the first terms bear it out. Returns whether it is "integral"."""
    proved, late = prove(hypergeometric, Goal(solution)), late_fraction(Goal(solution))
    first = next((n for n, value in enumerate(islice(solution, count)) if value.denominator > 1), None)
    assert (proved is not None and proved.primes == 1) == (late is None)
    if late is None:
        assert first is None
    else:
        assert late.is_first and first == (late.index if late.index < count else None)
    return late is None


@settings(max_examples=50)
@given(factorial_ratios())
def test_the_decision_agrees_with_the_terms(solution):
    agrees_with_the_terms(solution, 300)


@pytest.mark.parametrize(
    "text",
    [
        "(n+2)*a(n) = (4*n-2)*a(n-1), a(0) = 3",
        "n*a(n) = (4*n-2)*a(n-1), a(1) = 1",
        "n*(n+10)*a(n) = (4*n-2)*(n+9)*a(n-1), a(0) = 92378",
        "n^2*(3*n-2)*a(n) = 3*(9*n-8)*(9*n-5)*(9*n-4)*a(n-1), a(0) = 1",
        "n*a(n) = (4*n-26)*a(n-1), a(0) = 1",
        "(n+1)*(n^2-n+2)*a(n) = (4*n-2)*(n^2+n+2)*a(n-1), a(0) = 1",
        "2*a(n) = n*(n+1)*a(n-1), a(0) = 1",
    ],
)
def test_integral_terms(text):
    assert certify_integrality(text, methods="hypergeometric").verdict == "integral"


@pytest.mark.parametrize(
    ("text", "index", "prime"),
    [
        ("2*a(n) = n*a(n-1), a(0) = 2^17", 2**18 - 1, 2),
        ("2*a(n) = n*a(n-1), a(0) = 2^300", 2**301 - 1, 2),
        ("3*a(n) = n^2*a(n-1), a(0) = 3^30", 2 * 3**15 - 1, 3),
        ("7*a(n) = a(n-1), a(5) = 7^30000", 30006, 7),
    ],
    ids=range(4),
)
def test_a_fraction_that_is_too_far_to_write(text, index, prime):
    result = certify_integrality(text)
    assert (result.verdict, result.index, result.value) == ("not integral", index, None)
    assert result.fraction == LateFraction(index, prime, True)


def test_a_late_fraction_within_the_limits_has_its_value():
    text = "2*a(n) = n*a(n-1), a(0) = 2^10"
    assert certify_integrality(text).value == F(2**10 * math.factorial(2047), 2**2047)
    assert certify_integrality(text, limits=Limits(terms=100)).fraction == LateFraction(2047, 2, True)


def test_a_section_fails_late():
    assert certify_integrality("3*a(n) = a(n-2)", [0, 3**700]).index == 1403
    far = certify_integrality("4*a(n) = n*a(n-2)", [2**17, 0])
    assert far.index is None and far.fraction == LateFraction(2 * (2**18 - 1), 2, False)


def test_a_large_prime_fails_first():
    scale = math.lcm(*range(1, 200))
    result = certify_integrality("(n+1)^2*a(n) = (4*n-2)*n*a(n-1)", [scale])
    assert result.index == next(n for n in range(400) if scale * math.comb(2 * n, n) % (n + 1) ** 2)


def test_a_fraction_that_may_not_be_the_first_is_no_index():
    result = certify_integrality("100003*a(n) = a(n-1), a(0) = 100003^3000", limits=Limits(terms=100))
    assert result.verdict == "not integral" and result.index is None
    assert result.fraction.index > 3000 and not result.fraction.is_first


CATALAN = Solution(SHIFTS("(n + 2)*Sn - (4*n + 2)"), [1])


@pytest.mark.parametrize(
    "change",
    [
        {"constant": 2},
        {"base": 8},
        {"base": 0},
        {"start": -1},
        {"start": 1},
        {"above": (F(3, 2),)},
        {"above": (F(1, 2), 0), "below": (2, 0)},
        {"above": (F(1, 2), 10**7), "below": (2, 10**7)},
        {"factor": 2 * ONE, "constant": F(1, 2)},
        {"factor": 0 * ONE},
        {"factor": evolve(ONE, variable="m")},
        {"primes": (4,)},
        {"primes": (1,)},
        {"depth": -1},
        {"depth": True},
        {"constant": 1.0},
        {"above": [F(1, 2)]},
    ],
    ids=str,
)
def test_a_wrong_closed_form_is_refused(change):
    term = term_witness(Goal(CATALAN))
    assert open_primes(term, CATALAN) == 1
    with pytest.raises(Refused):
        open_primes(evolve(term, **change), CATALAN)


def test_the_closed_form_starts_after_the_listed_terms():
    with pytest.raises(Refused):
        open_primes(term_witness(Goal(CATALAN)), Solution(CATALAN.operator, [1, 1, 1]))


@pytest.mark.parametrize(
    ("operator", "terms", "primes"),
    [
        ("(n + 2)*Sn - (4*n + 2)", [F(1, 1009)], 1009),
        ("(n + 2)*Sn - (4*n + 2)", [F(1, 5), 1], 5),
        ("(n + 2)*Sn - (4*n + 2)", [F(1, 5), 0], 5),
        ("(n + 3)*Sn - (4*n + 2)", [1], 3),
        ("(n + 1)*Sn - (2*n + 1)", [2**200], 2),
        ("1009*Sn - 1", [1009**50], 1009),
        ("(n + 1)*Sn - 3*(3*n + 1)", [1], 1),
        ("(n + 1)*Sn - (3*n + 1)", [3**40], 3),
        ("(n + 7)*Sn - (4*n + 2)", [1], 2 * 3 * 7 * 11),
    ],
)
def test_the_primes_that_are_left_open(operator, terms, primes):
    solution = Solution(SHIFTS(operator), terms)
    term = term_witness(Goal(solution))
    assert open_primes(term, solution) == open_primes(evolve(term, primes=()), solution) == primes


@pytest.mark.parametrize(
    "operator", ["(n + 2)*Sn - (n + 1)", "(n + 1)*Sn - 1", "(5*n + 4)*(n + 1)*Sn - 125*(5*n + 3)*(5*n + 1)"]
)
def test_infinitely_many_primes_fail(operator):
    solution = Solution(SHIFTS(operator), [math.factorial(300)])
    with pytest.raises(Refused, match="Christol"):
        open_primes(term_witness(Goal(solution)), solution)


def test_one_modulus_stands_for_its_class():
    for a, b, c in product(range(1, 8), repeat=3):
        term = Hypergeometric(0, 1, 1, ONE, (F(a, 7), F(b, 7)), (F(c, 7), 1))
        assert meets_christol(term) == all(is_balanced(term, m) for m in range(8, 50) if m % 7)


def test_a_search_that_runs_out_proves_nothing(monkeypatch):
    solution = Solution(SHIFTS("2*Sn - (n + 1)"), [2**100])
    monkeypatch.setattr(digits, "STEPS", 20)
    assert open_primes(term_witness(Goal(solution)), solution) == 2
