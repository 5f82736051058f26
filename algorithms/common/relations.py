"""The first linear dependence among vectors over K(x): by elimination, or over Z from values modulo primes.

There Cramer's rule gives the relation as minors. The first prime shows what they have in common, and so how many points
are needed for the rest; primes are added until the result stops changing. These are guesses, so the relation is
verified by an exact product. That no earlier vectors are dependent is proved by a nonzero minor.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import count, islice, pairwise, tee
from typing import Any, NamedTuple, cast

from flint import fmpz_mat, fmpz_poly, nmod, nmod_mat, nmod_poly
from toolz import interleave, partition_all, unique

from algorithms.common.lifting import Image, Sample, chinese_remainder, interpolator, with_one_more_prime
from algorithms.common.matrices import pivots
from algorithms.common.primes import PRIME_BITS, primes
from oreterm.native import IntegerPoly, ModularMatrix, ModularPoly, Native, Row, hadamard_bits, ops, rows
from oreterm.rational import RowQuotient, added

_ZERO: IntegerPoly = fmpz_poly()
# Primes are added until a test number is shorter than their product by so many bits. See `_stable_lift`.
_MARGIN = 24
# So many primes are taken at one point, while its long numbers are in the cache. That saves half the time.
_BATCH = 4
# One coefficient in so many enters the test number.
_STRIDE = 8
# Over Z, elimination gives way to primes once vectors have so many columns, and a pivot so many bits.
_MODULAR_COLUMNS = 16
_MODULAR_BITS = 3_000


class _System(NamedTuple):
    """Independent vectors as the columns of a square matrix, which is listed line by line, and a last vector."""

    square: Sequence[IntegerPoly]
    last: Sequence[IntegerPoly]
    denominators: Sequence[Any]


def sampled(row: Mapping[int, IntegerPoly], p: int) -> dict[int, int]:
    """The values at one point modulo p, which is the same point for every row."""
    return {j: int(nmod_poly(f, p)(p // 7)) for j, f in row.items()}


def independent_columns(samples: Sequence[Mapping[int, int]], p: int) -> list[int]:
    """As many columns as the rank of these `sampled` rows."""
    columns = sorted({j for sample in samples for j in sample})
    values = [[sample.get(j, 0) for j in columns] for sample in samples]
    return [columns[j] for j in pivots(nmod_mat(values, p))]


def is_relation(relation: Row, vectors: Sequence[RowQuotient]) -> bool:
    """Whether the combination of the vectors with these coefficients is exactly 0."""
    total: RowQuotient = ({}, vectors[0][1] ** 0)
    for k, c in relation.items():
        total = added(total, vectors[k], c)
    return not total[0]


def _cramer(square: ModularMatrix, last: nmod_mat, denominators: Sequence[nmod], common: nmod | int) -> Sample:
    """The relation at one point, divided by the value of the common factor. A singular point raises an error."""
    solution = [*square.solve(last).entries(), -1]
    return square.det() / common, [c * d for c, d in zip(solution, denominators, strict=True)]


def _first_image(system: _System, p: int) -> tuple[list[int], Sequence[ModularPoly]]:
    """Regular points, and the minors times the denominators modulo p."""
    square, last, denominators = ([nmod_poly(f, p) for f in part] for part in system)
    size = len(last)
    degrees = [max(f.degree() for f in column) for column in (*(square[k::size] for k in range(size)), last)]
    most = sum(degrees) + max(d.degree() - degree for d, degree in zip(denominators, degrees, strict=True))
    points, samples = [], []
    for point in interleave([count(0), count(-1, -1)]):
        matrix: ModularMatrix = nmod_mat(size, size, [f(point) for f in square], p)
        if matrix.det() and all(scales := [d(point) for d in denominators]):
            points.append(point)
            samples.append(_cramer(matrix, nmod_mat(size, 1, [f(point) for f in last], p), scales, 1))
        if len(points) > most:
            break
    return points, interpolator(points)(samples, p)


def _known_factor(common: ModularPoly, suspects: Sequence[Native], p: int) -> IntegerPoly:
    """The product of the suspects' irreducible factors, each as often as it divides a polynomial modulo p."""
    product: IntegerPoly = fmpz_poly([1])
    for factor in unique((factor for f in suspects for factor, _ in ops.factors(f)), key=ops.to_elements):
        image: ModularPoly = nmod_poly(cast(IntegerPoly, factor), p)
        if image.degree() == ops.degree(factor):
            power, common = ops.valuation(common, image)
            product *= factor**power
    return product


def _later_images(system: _System, points: Sequence[int], common: IntegerPoly) -> Iterator[Image]:
    """The relation modulo each prime at which all the points are regular."""
    size, (square, last, denominators), polynomials = len(system.last), system, interpolator(points)
    shapes = ((size, size, square), (size, 1, last), (size + 2, 1, [*denominators, common]))
    values = [[fmpz_mat(m, n, [f(point) for f in entries]) for m, n, entries in shapes] for point in points]

    def sample(matrices: Sequence[fmpz_mat], p: int) -> Sample:
        *scales, divisor = nmod_mat(matrices[2], p).entries()
        return _cramer(nmod_mat(matrices[0], p), nmod_mat(matrices[1], p), scales, divisor)

    for batch in partition_all(_BATCH, primes()):
        try:
            samples = [[sample(matrices, p) for p in batch] for matrices in values]
        except ZeroDivisionError:
            continue
        yield from ((p, polynomials(column, p)) for p, column in zip(batch, zip(*samples, strict=True), strict=True))


def _stable_lift(images: Iterator[Image]) -> list[IntegerPoly]:
    """The polynomials over Z, from as many primes as they seem to need.

    Only one number is lifted on the way: a fixed combination of coefficients. While the primes are too few it looks
    random, and so is about as long as their product.
    """
    seen: list[Image] = []
    value, modulus = 0, 1
    for p, image in images:
        combination = sum(f[k] * (i + k + 1) for i, f in enumerate(image) for k in range(i % _STRIDE, len(f), _STRIDE))
        (value,), modulus = with_one_more_prime([value], modulus, [int(combination)], p), modulus * p
        seen.append((p, image))
        if min(value, modulus - value) << _MARGIN < modulus:
            break
    return chinese_remainder(seen)


def modular_relation(vectors: Iterator[RowQuotient], suspects: Sequence[Native]) -> Row | None:
    """The coefficients of the first dependence, for vectors over Z; None if a guess on the way was wrong.

    The factors of the denominators and of the `suspects` are tried as common factors of the minors.
    """
    p, listed, columns = next(primes()), [next(vectors)], []
    samples = [sampled(listed[0][0], p)]
    while len(found := independent_columns(samples, p)) == len(listed):
        listed, columns = [*listed, next(vectors)], found
        samples.append(sampled(listed[-1][0], p))
    denominators = [denominator for _, denominator in listed]
    square = [row.get(j, _ZERO) for j in columns for row, _ in listed[:-1]]
    system = _System(square, [listed[-1][0].get(j, _ZERO) for j in columns], denominators)
    points, minors = _first_image(system, p)
    steps = [denominators[0], *(new / new.gcd(old) for old, new in pairwise(denominators))]
    common = _known_factor(ops.gcd(filter(None, minors)), [*steps, *suspects], p)
    needed = max(f.degree() for f in minors) - common.degree() + 1
    if not all(map(common, points[:needed])):
        return None
    # No divisor of a minor is longer than this, by the bounds of Hadamard and Mignotte.
    most = hadamard_bits({**row, -1: denominator} for row, denominator in listed) + len(points)
    images = islice(_later_images(system, points[:needed], common), most // PRIME_BITS + 2)
    relation = {k: c for k, c in enumerate(_stable_lift(images)) if c}
    return relation if len(listed) - 1 in relation and is_relation(relation, listed) else None


def _has_swollen(pivot: Row) -> bool:
    top = rows.top(pivot)
    return isinstance(top, fmpz_poly) and ops.degree(top) * ops.bits(top) > _MODULAR_BITS


def first_relation(vectors: Iterator[RowQuotient], suspects: Iterable[Native] = ()) -> Row:
    """The coefficients of the first linear dependence over K(x), with no common factor.

    `suspects` only saves time: their factors, beside those of the denominators, may divide all minors.
    """
    pivots: dict[int, Row] = {}
    vectors, again = tee(vectors)
    may_switch = True
    while True:
        vector, denominator = next(vectors)
        # The extra column -1 - i records how often a row holds vector i.
        row = rows.without_common_factor({**vector, -1 - len(pivots): denominator})
        while max(row) in pivots:
            row = rows.without_common_factor(rows.cancelled(row, pivots[max(row)])[2])
        if max(row) < 0:
            return {-1 - j: entry for j, entry in row.items()}
        pivots[max(row)] = row
        if may_switch and len(vector) >= _MODULAR_COLUMNS and _has_swollen(row):
            if relation := modular_relation(again, list(suspects)):
                return rows.without_common_factor(relation)
            may_switch = False
