"""The layer that the subjects share."""

import math
from fractions import Fraction
from itertools import islice
from random import Random

import pytest
from flint import fmpq_mat, fmpq_poly, fmpz_mat, fmpz_poly, nmod_poly
from hypothesis import given, strategies as st

from algorithms import from_generating_function, guess_algebraic
from algorithms.common import series
from algorithms.common.algebraic_series import PLANE
from algorithms.common.inverses import inverse_modulo
from algorithms.common.lifting import chinese_remainder, lifts
from algorithms.common.matrices import kernel, pivots
from algorithms.common.number_fields import NumberField
from algorithms.common.primes import image, primes
from oreterm.native import ops

NUMBERS = st.lists(st.integers(-9, 9), max_size=6)
LONG = st.lists(st.integers(-(10**40), 10**40), max_size=4)


@given(NUMBERS, NUMBERS, st.integers(1, 12), st.sampled_from([lambda f: f, image]))
def test_the_laws_of_series_over_q_and_modulo_a_prime(a, b, precision, ring):
    f, g = (ring(fmpq_poly([0, *numbers])) for numbers in (a, b))
    assert series.divide(g, 1 + f, precision).mul_low(1 + f, precision) == g.truncate(precision)
    assert series.logarithm(series.exponential(f, precision), precision) == f.truncate(precision)
    assert series.compose([f], g, precision) == [f(g).truncate(precision)]


@given(LONG)
def test_polynomials_come_back_from_their_images(numbers):
    f = fmpz_poly([*numbers, 1])
    assert chinese_remainder([(p, [nmod_poly(f, p)]) for p in islice(primes(), 3)]) == [f]
    *_, table = lifts([nmod_poly(f * 7, p) / 3] for p in primes())
    assert table == [[*numbers, 1]]


def test_pivots_and_kernel():
    rows = [[0, 2, 4, 1], [0, 1, 2, 1]]
    assert pivots(fmpq_mat(rows)) == {1: [0, 1, 2, 0], 3: [0, 0, 0, 1]}
    basis = kernel(fmpz_mat(rows))
    assert basis.rank() == 2 and (fmpz_mat(rows) * basis.transpose()).is_zero()


@given(NUMBERS.filter(lambda numbers: any(numbers[:3])), st.integers(-3, 3))
def test_the_laws_of_a_number_field(numbers, exponent):
    field, a = NumberField(fmpq_poly([-2, 0, 0, 1])), fmpq_poly(numbers[:3])
    assert field.product(field.power(a, exponent), field.power(a, 1 - exponent)) == a
    characteristic = field.norm(field.polynomial(fmpq_poly([0, 1])) - field.constant(a))
    assert field.trace(a) == 3 * a[0] == -characteristic[2] / characteristic[3]


def test_factors_that_differ_in_a_long_coefficient():
    y, x = PLANE.gens()
    factors = [3 * y - 1 - c * x for c in (3 * 10**9, 5 * 10**30)]
    found = [p if p.leading_coefficient() > 0 else -p for p, _ in ops.factorization(6 * math.prod(factors))]
    assert sorted(map(str, found)) == sorted(map(str, factors))


@pytest.mark.parametrize(
    ("text", "terms"),
    [
        ("A(x)^2 = 10^20*(1+x)^2", [10**10, 10**10, 0, 0]),
        ("(A(x) - 1 - 3000000000*x)*(A(x) - 1 - 5000000000*x) = 0", [1, 3 * 10**9, 0, 0]),
    ],
)
def test_an_equation_with_such_factors(text, terms):
    assert list(from_generating_function(text, terms[:2]).terms(4)) == terms


def test_a_guess_with_long_coefficients():
    assert str(guess_algebraic([Fraction(10**12) ** n for n in range(12)])).startswith("(1000000000000*x - 1)*y + 1")


@pytest.mark.parametrize("centre", [0, 1000])
@pytest.mark.parametrize("degree", [1, 9, 30])
def test_a_long_inverse_is_that_of_flint(centre, degree):
    """The first prime divides a leading coefficient, and the second the resultant."""
    numbers, (first, second) = Random(degree), islice(primes(), 2)
    modulus, f = (fmpz_poly([numbers.getrandbits(700) - 2**699 for _ in range(length)]) for length in (12, degree))
    modulus += fmpz_poly([first]).left_shift(12)
    modulus, f = (g(fmpz_poly([centre, 1])) for g in (modulus, second * (f - fmpz_poly([3]).left_shift(degree))))
    assert inverse_modulo(f, modulus) == ops.inverse(f, modulus)
