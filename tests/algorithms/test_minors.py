"""Arithmetic on arrays of floats is exact, and Cramer's rule on them finds the relation that elimination finds."""

import subprocess
import sys
from itertools import islice
from random import Random

import numpy as np
import pytest
from flint import fmpz_poly

from algorithms.common import minors
from algorithms.common.arrays import MOST_TERMS, inverses, lifted, matrix_product, powers, reduced, reducer
from algorithms.common.primes import short_primes
from algorithms.common.relations import first_relation, is_relation, modular_relation
from oreterm.native import rows

P, Q = islice(short_primes(), 2)
X, ONE = fmpz_poly([0, 1]), fmpz_poly([1])


def integers(array, p=P):
    return (array.astype(int) % p).tolist()


def random_vectors(size, degree, bits, seed=0):
    numbers = Random(seed)

    def polynomial():
        return fmpz_poly([numbers.randint(-(2**bits), 2**bits) for _ in range(degree)] + [1])

    return [({j: polynomial() for j in range(size)}, polynomial()) for _ in range(size + 1)]


def agrees(vectors, suspects=()):
    found = modular_relation(iter(vectors), suspects)
    return rows.without_common_factor(found) == rows.without_common_factor(first_relation(iter(vectors)))


@pytest.mark.parametrize("p", [P, 2**22 + 15])
def test_the_longest_sums_have_short_residues(p):
    top = 2**52 + 2**44
    halves = [(top // p - k) * p - p // 2 - d for k in range(500) for d in (0, 1)]
    values = [sign * n for n in (top, top // p * p, 0, p, *halves) for sign in (1, -1)]
    found = reduced(np.array(values, float), p)
    assert integers(found, p) == [n % p for n in values] and abs(found).max() <= min(p / 2 + 2, 2**22)


@pytest.mark.parametrize("terms", [1, MOST_TERMS, MOST_TERMS + 1, 5_001])
def test_a_product_of_the_largest_odd_residues_is_exact(terms):
    big = 2**22 - 1
    found = matrix_product(np.full((65, terms), float(big)), np.full((terms, 70), float(-big)), P)
    assert integers(found) == [[-terms * big**2 % P] * 70] * 65


def test_powers_and_inverses():
    bases = [1, -1, 2, P // 2, -77]
    assert integers(powers(np.array(bases, float), 11, P)) == [[pow(a, k, P) for a in bases] for k in range(11)]
    assert integers(inverses(np.array(bases, float), P)) == [pow(a, -1, P) for a in bases]
    with pytest.raises(ZeroDivisionError):
        inverses(np.array([3.0, 0.0]), P)


@pytest.mark.parametrize("bits", [0, 14, 15, 16, 31, 32, 7_000])
def test_numbers_of_any_length_are_reduced_and_lifted(bits):
    table = [[2**bits - 1, -(2**bits), 2**bits], [1 - 2**bits, 0, 0], [0, 0, 0]]
    polynomials, moduli = list(map(fmpz_poly, table)), list(islice(short_primes(), bits // 22 + 1))
    residues = reducer(polynomials)(moduli)
    assert integers(residues[0]) == [[c % P for c in row] for row in table]
    assert lifted(moduli, residues) == polynomials


@pytest.mark.parametrize("shape", [(1, 0, 3), (5, 0, 9), (4, 3, 9), (2, 1, 6_000), (2, 300, 2), (9, 2, 70)], ids=str)
def test_dense_vectors_of_any_size_degree_and_height(shape):
    assert agrees(random_vectors(*shape))


def test_pivots_need_not_lie_on_the_diagonal():
    assert agrees([({2: X}, ONE), ({2: ONE, 0: X + 1}, X), ({1: X - 2}, ONE), ({0: ONE, 1: X, 2: X**2}, X + 3)])


def test_zero_is_dependent():
    assert agrees([({}, ONE)]) and agrees([({0: X}, ONE), ({}, X)])


@pytest.mark.parametrize("unlucky", [P, Q, P * Q])
def test_a_prime_that_divides_a_pivot_is_left_out(unlucky):
    assert agrees([({0: X * unlucky, 1: X + 1}, ONE), ({0: X - 5, 1: X * 10**30}, ONE), ({0: ONE, 1: X**2}, ONE)])


def test_a_prime_may_divide_all_minors():
    assert agrees([({0: X * P}, ONE), ({0: (X + 1) * P}, ONE)])


@pytest.mark.parametrize("p", [P, Q])
def test_a_prime_with_a_singular_point_is_left_out(p):
    root = X - Random(p).randrange(p) - 1
    vectors = [({0: root, 1: X}, ONE), ({0: X * root, 1: X + 10**30}, root), ({0: root * 3, 1: X**2}, ONE)]
    assert agrees(vectors) and agrees(vectors, [root])


@pytest.mark.parametrize("last", [X**9 * P + 1, X * (P + 1)], ids=["degree", "factor"])
def test_a_misleading_first_prime_gives_way_to_the_next(last):
    assert agrees([({0: X}, ONE), ({0: last + P}, ONE)], [X])


def test_two_misleading_primes_give_no_wrong_relation():
    vectors = [({0: X}, ONE), ({0: X**9 * P * Q + 1}, ONE)]
    assert modular_relation(iter(vectors), [X]) is None and is_relation(first_relation(iter(vectors)), vectors)


def test_long_coefficients_are_lifted_although_the_values_at_1_are_short():
    assert agrees([({0: ONE}, ONE), ({0: (X - 1) ** 2 * 10**60 + 1}, ONE)])


def test_a_common_factor_may_vanish_at_every_point():
    first = Random(P).randrange(P)
    common = (X - first) * (X - first - 1)
    images = minors._images([reducer([ONE, ONE]), reducer([X, ONE])], common, 2)
    assert next(images)[0] == Q


def test_more_columns_than_an_exact_sum_allows_are_left_to_elimination():
    assert minors.cramer([[ONE] * (MOST_TERMS + 1)] * (MOST_TERMS + 1), []) == []


def test_a_small_product_does_not_import_numpy():
    script = "import sys, algorithms; algorithms.annihilator_of_product('Dx^2 + x', 'Dx^3 - 1'); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert "algorithms.common.relations" in modules and "numpy" not in modules


@pytest.mark.parametrize("degree", [0, 3, 20])
def test_the_check_sees_every_vector_however_they_are_grouped(degree):
    vectors = [({0: (X + 1) ** k * X**j, j: (X + 1) ** k}, (X + 1) ** k) for k in range(4) for j in (1, 2)]
    relation = {i: X**degree * (-1) ** (i // 2) for i in range(8)}
    assert is_relation(relation, vectors)
    assert not any(is_relation({**relation, i: relation[i] * 2}, vectors) for i in relation)
