"""Pullbacks of hypergeometric series: integral ones are proved, spoiled ones are not, false witnesses are refused."""

import math
from fractions import Fraction
from functools import cache

import pytest
from attrs import evolve
from flint import fmpz_poly
from hypothesis import given, settings, strategies as st

from algorithms.integrality.checkers import open_primes
from algorithms.integrality.searches.goals import Goal, prove
from algorithms.integrality.searches.modular.search import modular
from algorithms.integrality.witnesses import Claim
from algorithms.integrality.witnesses.algebraic import Modular
from algorithms.integrality.witnesses.closure import Leading
from algorithms.integrality.witnesses.solutions import SHIFTS, Solution
from tests.algorithms.integrality.test_algebraic import altered, is_refused, solution_of

APERY = Solution(SHIFTS("(n + 2)^3*Sn^2 - (2*n + 3)*(17*n^2 + 51*n + 39)*Sn + (n + 1)^3"), [1, 5])
FRANEL = Solution(SHIFTS("(n + 2)^2*Sn^2 - (7*n^2 + 21*n + 16)*Sn - 8*(n + 1)^2"), [1, 2])
DOMB = Solution(SHIFTS("(n + 2)^3*Sn^2 - 2*(2*n + 3)*(5*n^2 + 15*n + 12)*Sn + 64*(n + 1)^3"), [1, 4])
ZETA_2 = Solution(SHIFTS("(n + 2)^2*Sn^2 - (11*n^2 + 33*n + 25)*Sn - (n + 1)^2"), [1, 3])
ZAGIER_B = Solution(SHIFTS("(n + 2)^2*Sn^2 - (9*n^2 + 27*n + 21)*Sn + 27*(n + 1)^2"), [1, 3])
NO_ROOT, ONE, X = ((), (1,)), ((1,),), ((0, 1),)


@cache
def proved(solution):
    return prove(modular, Goal(solution))


@pytest.mark.parametrize("solution", [APERY, FRANEL, DOMB, ZETA_2, ZAGIER_B])
def test_the_classical_sequences_are_proved(solution):
    result = proved(solution)
    assert result.primes == 1
    assert str(result.claim.witness).startswith("sum a(n)*x^n = r1*H(t), with")
    assert "r_1 H(t)" in result.claim.witness.latex()


@settings(max_examples=3)
@given(st.integers(-2, 2), st.integers(-2, 2), st.integers(0, 2))
def test_a_pullback_with_a_derivative_and_a_polynomial_is_proved(a, b, c):
    t, h, theta_h = fmpz_poly([0, 1, a]), fmpz_poly(), fmpz_poly()
    for n in reversed(range(150)):
        h, theta_h = (s.mul_low(t, 150) + n**k * math.comb(2 * n, n) ** 2 for k, s in enumerate((h, theta_h)))
    f = h + b * theta_h + c
    assert proved(solution_of([int(f[n]) for n in range(150)])).primes == 1


def test_an_argument_without_a_root_speaks_of_none():
    lines = str(proved(FRANEL).claim.witness).splitlines()[:6]
    assert lines[2].startswith("  t = ") and lines[2].endswith(".")
    assert not any("z" in line for line in lines)


def test_spoiled_sequences_are_not_proved():
    second = evolve(FRANEL, terms=[1, 2 + math.lcm(*range(1, 700)) ** 2])
    halved = Solution(SHIFTS([c * 4**i for i, c in enumerate(FRANEL.operator.coefficients)]), [4**700, 2 * 4**699])
    for solution in (second, halved):
        assert all(term.denominator == 1 for term in solution.values(600))
        assert proved(solution) is None or proved(solution).primes > 1


@pytest.mark.parametrize("solution", [APERY, FRANEL])
def test_every_altered_coefficient_is_refused(solution):
    witness = proved(solution).claim.witness
    (top, bottom), numerators = witness.pullback, witness.numerators
    for j, i in [(0, 0), (0, 1), (0, 6)] + [(1, 5)] * (solution == APERY):
        changes = [
            {"denominator": altered(witness.denominator, j, i, 1)},
            {"pullback": (altered(top, j, i, 1), bottom)},
            {"pullback": (top, altered(bottom, j, i, 1))},
        ]
        for k, numerator in enumerate(numerators):
            changes.append({"numerators": (*numerators[:k], altered(numerator, j, i, 1), *numerators[k + 1 :])})
        assert all(is_refused(evolve(witness, **change), solution) for change in changes)


def geometric(operator):
    return Claim(Solution(SHIFTS(operator), [1]), Leading())


def test_false_witnesses_are_refused():
    witness = proved(FRANEL).claim.witness
    assert is_refused(witness, evolve(FRANEL, terms=[2, 4]))
    assert is_refused(evolve(witness, numerators=witness.numerators[:2]), FRANEL)
    assert is_refused(evolve(witness, inner=evolve(witness.inner, witness=Leading())), FRANEL)
    # H = Σ n!·x^n. With t = 0 all denominators would clear to nothing.
    factorials = geometric("Sn - (n + 1)")
    assert is_refused(Modular(NO_ROOT, ((), ONE), ((), ONE), ONE, factorials), Solution(SHIFTS("2*Sn - 1"), [1]))
    half = evolve(factorials.solution, terms=[Fraction(1, 2)])
    assert is_refused(Modular(NO_ROOT, (X, ONE), ((), ONE), ((2,),), factorials), half)
    halves = Solution(SHIFTS("2*Sn - (n + 1)"), [1])
    assert is_refused(Modular(NO_ROOT, (X, ((2,),)), ((), ONE), ONE, factorials), halves)
    assert open_primes(Modular(NO_ROOT, (X, ((2,),)), ((), ONE), ONE, factorials, 2), halves) == 2
    constant = Solution(SHIFTS("Sn"), [Fraction(1)])
    assert is_refused(Modular(NO_ROOT, (X, ONE), (ONE, (), X), ONE, witness.inner), constant)
    assert is_refused(Modular(NO_ROOT, (((1, 1),), ONE), (ONE, ()), ONE, factorials), constant)


def test_the_primes_of_h_stay_open():
    inner = geometric("3*Sn - (n + 1)")
    assert open_primes(Modular(NO_ROOT, (X, ONE), ((), ONE), ONE, inner), inner.solution) == 3
