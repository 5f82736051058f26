"""Lagrange's form: integral algebraic series are proved, spoiled ones are not, and false witnesses are refused."""

import math
from fractions import Fraction

import pytest
from attrs import evolve
from flint import fmpq_poly
from hypothesis import assume, given, settings, strategies as st

from algorithms.guessing.recurrences import guess_recurrence
from algorithms.integrality.checkers import Refused, open_primes
from algorithms.integrality.searches.algebraic import algebraic
from algorithms.integrality.searches.goals import Goal, prove
from algorithms.integrality.witnesses.algebraic import Algebraic
from algorithms.integrality.witnesses.solutions import SHIFTS, Solution, renumbered

CENTRAL = Solution(SHIFTS("(n + 1)*Sn - (4*n + 2)"), [1])
MOTZKIN = Solution(SHIFTS("(n + 4)*Sn^2 - (2*n + 5)*Sn - (3*n + 3)"), [1, 1])
TERNARY = Solution(SHIFTS("2*(n + 1)*(2*n + 3)*Sn - 3*(3*n + 1)*(3*n + 2)"), [1])
# z = x*(1 + z)^2
BINARY = ((0, -1), (1, -2), (0, -1))
WITNESS = Algebraic(BINARY, ((1,), (1,)), ((1,), (-1,)))
small = st.integers(-3, 3)


def proved(solution):
    return prove(algebraic, Goal(solution))


def is_refused(witness, solution):
    try:
        open_primes(witness, solution)
    except Refused:
        return True
    return False


def solution_of(terms):
    """The guessed recurrence of these terms."""
    recurrence = guess_recurrence(list(terms), 0)
    operator = recurrence.operator
    start = max([recurrence.holds_from, *(n + 1 for n in operator.leading_coefficient.integer_roots())])
    return Solution(renumbered(operator, 0), terms[: start + operator.order])


def expansion(witness, count):
    """The valuation and the first terms of N/D, by plain iteration and long division."""

    def at(table, z):
        return sum((fmpq_poly(list(row)) * z.pow_trunc(j, 2 * count) for j, row in enumerate(table)), fmpq_poly())

    z = fmpq_poly()
    for _ in range(2 * count):
        z = (z - at(witness.equation, z) / witness.equation[1][0]).truncate(2 * count)
    top, bottom = at(witness.numerator, z), at(witness.denominator, z)
    shift, terms = next(k for k in range(count) if bottom[k]), []
    for n in range(count + shift):
        terms.append(top[n] / bottom[shift])
        top -= bottom.right_shift(shift).left_shift(n) * terms[-1]
    return any(terms[:shift]), [Fraction(int(t.p), int(t.q)) for t in terms[shift:]]


def test_the_argument_is_short():
    assert open_primes(WITNESS, CENTRAL) == 1
    assert str(WITNESS).startswith("sum a(n)*x^n = (1 + z)/(1 - z), where z = x*(1 + z)^2 and z(0) = 0.\n")
    assert r"\frac{1 + z}{1 - z}" in WITNESS.latex()
    assert len(str(proved(CENTRAL).claim.witness)) <= len(str(WITNESS))


def binomial_sum(term, count=120):
    return solution_of([sum(term(n, k) for k in range(n + 1)) for n in range(count)])


@pytest.mark.parametrize(
    "solution",
    [
        MOTZKIN,
        TERNARY,
        Solution(SHIFTS("(n + 1)*Sn - 2*(n + 2)"), [1]),  # rational
        Solution(SHIFTS("(n + 1)*Sn - (9*n + 3)"), [1]),  # a cube root
        Solution(SHIFTS("(n + 1)*Sn - (8*n + 2)"), [1]),  # a fourth root
        Solution(SHIFTS("(n + 3)*Sn - (4*n + 2)"), [3]),  # needs the factor 3
        Solution(SHIFTS("(n + 1)*Sn - (4*n + 2)"), [7, 1]),  # half of the central ones, but for the first
        Solution(SHIFTS("(n + 2)*Sn^2 - 4*(n + 1)"), [1, 0]),  # even
        Solution(SHIFTS("Sn"), [4]),
        Solution(SHIFTS("(n + 1)*Sn - 1"), [0]),
        binomial_sum(lambda n, k: (n - k + 1) * math.comb(2 * k, k) + 3**n),  # a pole of higher order
        binomial_sum(lambda n, k: math.comb(2 * k, k) * math.comb(2 * (n - k), n - k) * 2**k),
        binomial_sum(lambda n, k: (k == n) * math.comb(2 * n, n) * (1 + 2**n)),  # two square roots
        binomial_sum(lambda n, k: math.comb(3 * k, k) * math.comb(2 * (n - k), n - k)),  # needs the powers of f
        binomial_sum(lambda n, k: (k == n) * math.comb(4 * n, n)),
    ],
)
def test_series_that_need_care_are_proved(solution):
    assert proved(solution).primes == 1


@settings(max_examples=4)
@given(st.tuples(small, small), st.tuples(small, small, small), st.tuples(small, small), st.tuples(small, small))
def test_a_series_in_lagranges_form_is_proved(first, second, top, bottom):
    equation = ((0, 1, first[0]), (1, first[1]), second)
    _, terms = expansion(Algebraic(equation, (top, (1,)), ((1, bottom[0]), (bottom[1],))), 110)
    assume(any(terms[50:]))
    assert proved(solution_of(terms)).primes == 1


@pytest.mark.parametrize(("solution", "p"), [(CENTRAL, 2), (MOTZKIN, 5)])
def test_a_large_constant_over_powers_leaves_its_prime(solution, p):
    operator = SHIFTS([c * p**i for i, c in enumerate(solution.operator.coefficients)])
    spoiled = Solution(operator, [t * p ** (1200 - n) for n, t in enumerate(solution.terms)])
    result = proved(spoiled)
    assert result.primes % p == 0 and pow(p, 10**4, result.primes) == 0


def test_a_multiple_of_a_second_solution_is_not_proved():
    spoiled = evolve(MOTZKIN, terms=[1, 1 + math.lcm(*range(1, 400)) ** 2])
    assert all(term.denominator == 1 for term in spoiled.values(300))
    assert proved(spoiled) is None


@pytest.mark.parametrize(
    "operator", ["(n + 1)^2*Sn - 4*(2*n + 1)^2", "Sn - (n + 1)", "(n + 1)*Sn - 1", "(n + 2)*Sn - (n + 1)"]
)
def test_transcendental_series_get_no_proposal(operator):
    assert list(algebraic(Goal(Solution(SHIFTS(operator), [1])))) == []


def altered(table, j, i, change):
    rows = [[*row, *[0] * 8] for row in (*table, (), (), (), ())]
    rows[j][i] += change
    return tuple(map(tuple, rows))


@pytest.mark.parametrize("solution", [CENTRAL, MOTZKIN, TERNARY])
@pytest.mark.parametrize("name", ["equation", "numerator", "denominator"])
def test_every_altered_coefficient_is_refused(solution, name):
    witness = proved(solution).claim.witness
    for j in range(4):
        for i in range(7):
            assert is_refused(evolve(witness, **{name: altered(getattr(witness, name), j, i, 1)}), solution)


@pytest.mark.parametrize(
    ("witness", "solution"),
    [
        (WITNESS, evolve(CENTRAL, terms=[2])),
        (evolve(WITNESS, numerator=((-1,), (-1,))), CENTRAL),  # the other branch solves the same equation
        (evolve(WITNESS, constant=0), CENTRAL),
        (evolve(WITNESS, constant=-1), CENTRAL),
        (evolve(WITNESS, equation=()), CENTRAL),
        (evolve(WITNESS, denominator=()), CENTRAL),
        (Algebraic(BINARY, BINARY, BINARY), CENTRAL),  # 0/0
        (evolve(WITNESS, denominator=((2,), (-2,))), evolve(CENTRAL, terms=[Fraction(1, 2)])),
        (Algebraic(((0, -1), (2,)), ((1,),), ((1,), (-1,))), Solution(SHIFTS("2*Sn - 1"), [1])),  # z = x/2
        (Algebraic(((-1,), (1,)), ((), (1,)), ((1,),)), Solution(SHIFTS("(n + 1)*Sn"), [0])),  # z = 1
        (Algebraic(((-1,), (1,), (2,)), ((), (1,)), ((1,),)), Solution(SHIFTS("Sn"), [1])),  # z(0) is not 0
        (Algebraic(((0, 0, -1), (), (4,)), ((), (1,)), ((1,),)), Solution(SHIFTS("Sn"), [0, Fraction(1, 2)])),
        (Algebraic(((), (1,)), ((1,),), ((0, 1),)), Solution(SHIFTS("(n + 2)*Sn"), [0])),  # 1/x solves the equation
        # x^6 solves the equation too, so only the last listed term tells, which lies beyond the valuation of D.
        (Algebraic(((), (1,)), ((),), ((0, 0, 1),)), Solution(SHIFTS("(n - 5)*Sn"), [0] * 6 + [Fraction(1, 2)])),
    ],
)
def test_false_witnesses_are_refused(witness, solution):
    assert is_refused(witness, solution)


def test_a_constant_leaves_its_primes():
    assert open_primes(Algebraic(((0, -1), (2,)), ((1,),), ((1,), (-1,)), 2), Solution(SHIFTS("2*Sn - 1"), [1])) == 2
