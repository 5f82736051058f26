"""Linear dependence over K(x)."""

from collections.abc import Iterable, Iterator
from itertools import tee

from flint import fmpz_poly

from algorithms.common.kernels import modular_relation
from oreterm.native import Native, Row, ops, rows
from oreterm.rational import RowQuotient

# Over Z, elimination gives way to primes once vectors have so many columns, and a pivot so many bits.
_MODULAR_COLUMNS = 16
_MODULAR_BITS = 3_000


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
