"""Sparse vectors over R[x]. The row of an operator maps each power of ∂ to its nonzero coefficient."""

from collections.abc import Iterable, Mapping
from typing import TypeAlias, TypeVar

from oreterm.limits import Size
from oreterm.native import ops
from oreterm.native.dispatch import generic
from oreterm.native.types import Native

K = TypeVar("K")

Row: TypeAlias = Mapping[int, Native]


def top(row: Row) -> Native:
    """The entry in the highest column of a nonzero row."""
    return row[max(row)]


def degree(row: Row) -> int:
    """The highest degree of an entry in a nonzero row."""
    return max(map(ops.degree, row.values()))


def size(row: Mapping[K, Native]) -> Size:
    """That of the entries that are not zero."""
    return Size.of_parts(map(ops.size, row.values()))


def scaled(factor: Native | int, row: Mapping[K, Native]) -> Mapping[K, Native]:
    """factor·row."""
    return {column: factor * entry for column, entry in row.items()} if factor else {}


@generic
def lopsided(sample: Native, terms: Iterable[tuple[Native, Row]], start: Row) -> Row:
    """start + Σ factor·row, where the factors may have far shorter numbers than the rows. `sample` tells the ring."""
    return combination(terms, start)


def divided(row: Mapping[K, Native], divisor: Native) -> Mapping[K, Native]:
    """row/divisor, which must be exact."""
    return row if divisor == 1 else {column: entry / divisor for column, entry in row.items()}


def exact_quotient(row: Row, divisor: Native) -> Row | None:
    """row/divisor; None if that leaves a remainder."""
    parts = {column: divmod(entry, divisor) for column, entry in row.items()}
    return None if any(rest for _, rest in parts.values()) else {j: whole for j, (whole, _) in parts.items()}


def combination(
    terms: Iterable[tuple[Native | int, Mapping[K, Native]]], start: Mapping[K, Native] | None = None
) -> Mapping[K, Native]:
    """start + Σ factor·row."""
    total = dict(start or {})
    for factor, row in terms:
        for column, entry in row.items():
            value = total[column] + factor * entry if column in total else factor * entry
            if value:
                total[column] = value
            else:
                total.pop(column, None)
    return total


def cancelled(row: Row, pivot: Row) -> tuple[Native, Native, Row]:
    """The least a and b for which a·row - b·pivot is zero in the pivot's top column, and that difference."""
    entry, lead = row[max(pivot)], top(pivot)
    common = entry.gcd(lead)
    left, right = lead / common, entry / common
    return left, right, combination([(-right, pivot)], row if left == 1 else scaled(left, row))


def columns_from(lowest: int, row: Row) -> Row:
    """The row without its columns below `lowest`."""
    return {column: entry for column, entry in row.items() if column >= lowest}


def content(row: Row) -> Native:
    """The normal gcd in R of all coefficients in a nonzero row."""
    return ops.gcd([ops.content(top(row)), *row.values()])


def without_content(row: Row) -> Row:
    """The row divided by its content in R, with a normal top entry."""
    return divided(row, content(row) * ops.unit(top(row))) if row else row


def without_common_factor(row: Row) -> Row:
    """The row divided by the gcd of its entries in R[x], with a normal top entry."""
    if not row:
        return row
    # The gcd of three entries is nearly always that of all, and then one division of each will do.
    entries, unit = sorted(row.values(), key=ops.degree), ops.unit(top(row))
    if (common := ops.gcd(entries[:3])) == 1:
        return divided(row, unit)
    parts = {column: divmod(entry, common * unit) for column, entry in row.items()}
    if rests := [rest for _, rest in parts.values() if rest]:
        return divided(row, ops.gcd([common, *rests]) * unit)
    return {column: quotient for column, (quotient, _) in parts.items()}
