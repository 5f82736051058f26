"""The first linear dependence among vectors over K(x): by elimination, or over Z from values modulo primes.

There Cramer's rule gives the relation as minors. `minors.py` guesses how many points and primes they need, so the
relation is verified by an exact product. That no earlier vectors are dependent is proved by a nonzero minor.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import reduce
from itertools import pairwise, tee

from flint import fmpz_poly, nmod_mat, nmod_poly
from toolz import partition_all, unique

import algorithms.common
from algorithms.common.matrices import pivots
from algorithms.common.primes import primes
from oreterm.native import IntegerPoly, Native, Row, ops, rows
from oreterm.rational import RowQuotient, added

_ZERO: IntegerPoly = fmpz_poly()
# Over Z, elimination gives way to primes once vectors have so many columns, and a pivot so many bits.
_MODULAR_COLUMNS = 16
_MODULAR_BITS = 3_000


def sampled(row: Mapping[int, IntegerPoly], p: int) -> dict[int, int]:
    """The values at one point modulo p, which is the same point for every row."""
    return {j: int(nmod_poly(f, p)(p // 7)) for j, f in row.items()}


def independent_columns(samples: Sequence[Mapping[int, int]], p: int) -> list[int]:
    """As many columns as the rank of these `sampled` rows."""
    columns = sorted({j for sample in samples for j in sample})
    values = [[sample.get(j, 0) for j in columns] for sample in samples]
    return [columns[j] for j in pivots(nmod_mat(values, p))]


def is_relation(relation: Row, vectors: Sequence[RowQuotient]) -> bool:
    """Whether the combination of the vectors with these coefficients is exactly 0.

    To put vectors over one denominator saves products, but lengthens their coefficients. So it is done in groups, which
    are larger the longer the coefficients are already.
    """
    longest = max(ops.degree(vectors[k][1]) for k in relation)
    total: RowQuotient = ({}, vectors[0][1] ** 0)
    for group in partition_all(len(relation) * rows.degree(relation) // (longest + 1) + 1, relation):
        below = reduce(ops.lcm, (vectors[k][1] for k in group))
        terms = ((relation[k] * (below / vectors[k][1]), vectors[k][0]) for k in group)
        total = added(total, (rows.combination(terms), below), 1)
    return not total[0]


def modular_relation(vectors: Iterator[RowQuotient], suspects: Sequence[Native]) -> Row | None:
    """The coefficients of the first dependence, for vectors over Z; None if a guess on the way was wrong.

    The factors of the denominators and of the `suspects` are tried as common factors of the minors.
    """
    p, listed, columns = next(primes()), [next(vectors)], list[int]()
    samples = [sampled(listed[0][0], p)]
    while len(found := independent_columns(samples, p)) == len(listed):
        # Each vector brings one new column. In that order, no leading minor is 0.
        listed, columns = [*listed, next(vectors)], list(unique([*columns, *found]))
        samples.append(sampled(listed[-1][0], p))
    table = [[*(row.get(j, _ZERO) for j in columns), denominator] for row, denominator in listed]
    denominators = [denominator for _, denominator in listed]
    steps = [denominators[0], *(new / new.gcd(old) for old, new in pairwise(denominators))]
    relation = {k: c for k, c in enumerate(algorithms.common.minors.cramer(table, [*steps, *suspects])) if c}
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
