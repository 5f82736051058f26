"""The first linear dependence over Q(x), at a cost that depends on the size of the answer, not of the minors.

Modulo each prime the quotients of the relation are found at some points, and Cauchy's interpolation gives their common
denominator. That is a guess, so the relation is verified by an exact product.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain, count, islice
from operator import mul
from random import Random

from flint import fmpz_poly, nmod_mat, nmod_poly

from algorithms.common.lifting import interpolator, lifts
from algorithms.common.primes import PRIME, good_primes
from algorithms.common.relations import first_relation, independent_columns, is_relation, sampled
from oreterm.limits import INTERPRETED, PRODUCT, Limits, Size
from oreterm.native import IntegerPoly, ModularMatrix, ModularNumber, ModularPoly, Row
from oreterm.rational import RowQuotient, size_of_quotient

# Up to so many vectors, elimination is faster.
_FEW = 3
# So many points must confirm a denominator.
_SPARE = 3
# Smaller integers are often singular points.
_FIRST_POINT = 1_000
_Vectors = Sequence[tuple[Mapping[int, IntegerPoly], IntegerPoly]]


def _quotients(vectors: _Vectors, columns: Sequence[int], p: int) -> Iterator[tuple[int, list[ModularNumber]]]:
    """Regular points, each with the relation there that has 1 as its last coefficient."""
    zero, size = fmpz_poly(), len(columns)
    square = [nmod_poly(row.get(j, zero), p) for j in columns for row, _ in vectors[:-1]]
    last = [nmod_poly(-vectors[-1][0].get(j, zero), p) for j in columns]
    denominators = [nmod_poly(denominator, p) for _, denominator in vectors]
    failures, most = 0, size * max(map(len, square)) + len(denominators[-1])
    for point in count(_FIRST_POINT):
        matrix: ModularMatrix = nmod_mat(size, size, [f(point) for f in square], p)
        try:
            solution = [*matrix.solve(nmod_mat(size, 1, [f(point) for f in last], p)).entries(), 1]
            scale = 1 / denominators[-1](point)
        except ZeroDivisionError:
            if (failures := failures + 1) > most:
                return  # Every point is singular modulo this prime.
        else:
            yield point, [c * d(point) * scale for c, d in zip(solution, denominators, strict=True)]


def _denominator(points: Sequence[int], f: ModularPoly) -> ModularPoly | None:
    """That of a fraction which agrees with f at the points, and whose two degrees leave some of them spare."""
    modulus: ModularPoly = math.prod(nmod_poly([-point, 1], f.modulus()) for point in points)
    a, b, u, v = modulus, f, f * 0, f**0
    while b and a.degree() - b.degree() <= _SPARE:
        quotient, rest = divmod(a, b)
        a, b, u, v = b, rest, v, u - quotient * v
    return v if a.degree() - b.degree() > _SPARE else None


def _images(vectors: _Vectors, columns: Sequence[int], limits: Limits, most: float) -> Iterator[list[nmod_poly]]:
    """The relation modulo each prime. The first finds out how many points are needed, and gives up above `most`."""
    needed = 4 * _SPARE
    for p in good_primes():
        source, found = _quotients(vectors, columns, p), list[tuple[int, list[ModularNumber]]]()
        while True:
            found += islice(source, needed - len(found))
            points = [point for point, _ in found]
            if len(points) < needed:
                return
            polynomials = interpolator(points)
            # Weights that change with the prime cannot cancel a pole for all primes, as fixed ones could.
            weights = Random(p).sample(range(p), len(vectors))
            (mixture,) = polynomials([(sum(map(mul, row, weights)), [1]) for _, row in found], p)
            if (below := _denominator(points, mixture)) is not None:
                break
            if (needed := 2 * needed) > most:
                return
            # Each point takes a step in Python for each entry, and the primes grow in number with the points.
            limits.check_work(Size(len(columns) ** 2, needed, needed), 30 * INTERPRETED, "a linear relation")
        relation = list(polynomials([(below(point), row) for point, row in found], p))
        if max(f.degree() for f in relation) + 1 >= needed:
            return  # No point confirms these polynomials, so the denominator was wrong.
        needed = max(f.degree() for f in relation) + below.degree() + _SPARE + 2
        yield relation


def _by_interpolation(vectors: _Vectors, columns: Sequence[int], limits: Limits, most: float) -> Row | None:
    for table in lifts(_images(vectors, columns, limits, most)):
        relation: dict[int, IntegerPoly] = {i: f for i, numbers in enumerate(table) if (f := fmpz_poly(numbers))}
        if is_relation(relation, vectors):
            return relation
    return None


def _metered(vectors: Iterable[RowQuotient], limits: Limits, parameters: int = 0) -> Iterator[RowQuotient]:
    """Vector i is reduced by i rows, whose entries are minors with i times the bits, and i times each degree."""
    for i, vector in enumerate(vectors):
        limits.check_work(size_of_quotient(vector), i ** (3 + 2 * parameters) * PRODUCT, "a linear relation")
        yield vector


def short_relation_or(
    fallback: Callable[[Iterator[RowQuotient]], Row | None],
    vectors: Iterable[RowQuotient],
    limits: Limits,
    points_per_vector: float = math.inf,
) -> Row | None:
    """The first relation among vectors over Z; None if they run out.

    The fallback takes over if the vectors are few, if the relation needs more points, or if a guess was wrong.
    """
    remaining, listed, columns = iter(vectors), list[RowQuotient](), list[int]()
    samples: list[dict[int, int]] = []
    for vector in remaining:
        listed.append(vector)
        samples.append(sampled(vector[0], PRIME))
        if len(found := independent_columns(samples, PRIME)) < len(listed):
            most = points_per_vector * len(listed)
            relation = _by_interpolation(listed, columns, limits, most) if len(listed) > _FEW else None
            return relation or fallback(chain(listed, remaining))
        columns = found
    return None


def short_relation(vectors: Iterable[RowQuotient], limits: Limits) -> Row | None:
    """`first_relation`, for vectors over Z whose relation is far shorter than their minors; None if they run out."""
    return short_relation_or(partial(any_relation, limits=limits), _metered(vectors, limits), limits)


def any_relation(vectors: Iterator[RowQuotient], limits: Limits, parameters: int = 0) -> Row | None:
    """`first_relation`, or None if the vectors run out."""
    with suppress(StopIteration):
        return first_relation(_metered(vectors, limits, parameters))
    return None
