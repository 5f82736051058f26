"""Making an element of M_k small by LLL against the lower stairs, which changes no leading coefficient."""

from collections.abc import Mapping, Sequence
from operator import mul, sub
from typing import Any

from flint import fmpz_mat, fmpz_poly
from toolz import concat, partition_all

from algorithms.desingularization.chain import Stair, head, height
from algorithms.desingularization.chain.lll import WINDOW, Coordinates, lll, roughly_reducing
from algorithms.desingularization.chain.stairs import last_fall, lowered, reduced
from oreterm.native import IntegerPoly, Native, Row, generic, implements, ops, rows

# LLL takes time about rank³·bits. A lattice may cost this much, or have this rank whatever it costs.
_WORK = 2_000_000
_RANK = 10
# How far the degree in x may rise.
_MAX_SLACK = 6
# A row of more bits in all is folded into so many more coordinates than the rank.
_UNFOLDED = 50_000
_SPARE = 4


def shortened(row: Row, below: Sequence[Stair]) -> Row:
    """The row plus an element of the lower stairs, chosen to make the coefficients short."""
    return _shortened(rows.top(row), row, below) if below else row


@generic
def _shortened(sample: Native, row: Row, below: Sequence[Stair]) -> Row:
    return reduced(row, below)


def _bits(row: Row) -> int:
    return max(map(ops.bits, row.values()))


def _bulk(row: Row) -> int:
    """A bit or two in the coefficients is not worth a higher degree."""
    return _bits(row) + 2 * rows.degree(row)


def _multiples(stair: Stair, degree: int) -> list[Row]:
    """The rows x^i·G of at most this degree, without those that the next member of the stair stands in for."""
    return [
        {column: ops.raised(entry, power) for column, entry in member.items()}
        for member, following in zip(stair, (*stair[1:], None), strict=True)
        for power in range(degree - rows.degree(member) + 1)
        if following is None or height(member) + power < height(following) or rows.degree(following) > degree
    ]


def _coordinates(
    members: Sequence[Mapping[int, IntegerPoly]], columns: Sequence[int], degree: int
) -> Sequence[Coordinates]:
    """The coefficients of each row. Long ones are folded into a few more coordinates than there are rows.

    The weights of the fold are fixed and have no pattern, so that it changes the lengths in a lattice but little.
    """
    zeros, width = [0] * (degree + 1), len(members) + _SPARE
    vectors = [
        list(concat((row[j].coeffs() + zeros)[: degree + 1] if j in row else zeros for j in columns)) for row in members
    ]
    if len(vectors[0]) <= width or len(vectors[0]) * max(map(_bits, members)) <= _UNFOLDED:
        return vectors
    # The powers of the primitive root 3 modulo 257, centred at 0. The first nine are left out, as they show a pattern.
    weights = [pow(3, place + 9, 257) - 128 for place in range(len(vectors[0]))]
    weighted = (list(map(mul, vector, weights)) for vector in vectors)
    return [[sum(vector[start::width]) for start in range(width)] for vector in weighted]


def _roughly_reduced(members: Sequence[Row], below: Sequence[Stair], degree: int) -> list[Row]:
    """A first pass over long rows. The columns above the order of L decide all but a multiple of L."""
    r = max(below[0][0])

    def tidy(row: Row) -> Row:
        """Leading bits serve only where all rows are long in one direction, as in a reduced Gröbner basis."""
        lower = tuple(each for each in below[max(row) - r] if not ops.divides(head(each), head(row)))
        return reduced(row, [*below[1 : max(row) - r], lower])

    members = [*map(tidy, members[:-1]), members[-1]]
    columns = sorted({column for member in members[:-1] for column in member if column > r})
    transform: list[list[Any]] = roughly_reducing(_coordinates(members, columns, degree)).tolist()
    return [reduced(rows.combination(zip(line, members, strict=True)), below[:1]) for line in transform]


def _factors(vectors: Sequence[Coordinates], total: Coordinates) -> list[Any]:
    """The factors by which the vectors add up to the total; none if they are dependent."""
    basis = fmpz_mat(vectors)
    try:
        solution = (basis * basis.transpose()).solve(basis * fmpz_mat([[entry] for entry in total]))
    except ZeroDivisionError:
        return []
    return [factor.floor() for factor in solution.entries()]


def _closest(row: Row, lattice: Sequence[Row], degree: int, below: Sequence[Stair]) -> Row:
    """The row plus the element of the lattice that about cancels it."""
    short = [each for each in lattice if max(each) == max(below[0][0])]
    long = [*lattice[len(short) :], row]
    members = [*short, *(_roughly_reduced(long, below, degree) if len(long) > 2 and _bits(row) > WINDOW else long)]
    columns, degree = sorted(set(concat(members[:-1]))), max(degree, *map(rows.degree, members[:-1]))
    vectors = _coordinates(members, columns, degree)
    change = list(map(sub, lll(vectors, max(map(_bits, members)))[-1], vectors[-1]))
    if len(change) == len(columns) * (degree + 1):
        entries: list[IntegerPoly] = [fmpz_poly(list(part)) for part in partition_all(degree + 1, change)]
        terms: list[tuple[Native | int, Row]] = [(1, dict(zip(columns, entries, strict=True)))]
    else:
        terms = list(zip(_factors(vectors[:-1], change), members, strict=False))
    return rows.combination(terms, members[-1])


def _affordable(below: Sequence[Stair], degree: int) -> list[Row]:
    """As many rows as the budget allows, from the lowest stairs, where the long numbers are."""
    lattice: list[Row] = []
    longest = 64
    for row in (row for stair in below for row in _multiples(stair, degree)):
        longest = max(longest, _bits(row))
        if len(lattice) >= _RANK and (len(lattice) + 1) ** 3 * longest > _WORK:
            break
        lattice.append(row)
    return lattice


def _with_reduced_start(below: Sequence[Stair]) -> Sequence[Stair]:
    """The stairs, with those reduced in full that the lattice may reach."""
    fall = last_fall(below) or len(below)
    stairs = list(below[:fall])
    for stair in below[fall:]:
        stairs.append(tuple(lowered(row, stairs) for row in stair) if sum(map(len, stairs)) < _RANK else stair)
    return stairs


@implements(_shortened, fmpz_poly)
def _by_lattice_reduction(sample: Native, row: Row, below: Sequence[Stair]) -> Row:
    """A higher degree buys shorter coefficients, as the long numbers spread over the rank of the lattice."""
    wanted, below = 2 * _bits(below[0][0]) + ops.bits(sample) + 8, _with_reduced_start(below)
    best = min(row, reduced(row, below), key=_bulk)
    start = max(rows.degree(best), rows.degree(below[0][0]))
    for degree in range(start, start + _MAX_SLACK + 1):
        lattice = _affordable(below, degree)
        if len(lattice) >= _RANK or _bits(best) <= wanted * len(lattice):
            break
    return min(best, _closest(best, lattice, degree, below), key=_bulk) if lattice else best
