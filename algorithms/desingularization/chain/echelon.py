"""Hermite forms of modules over (R/q)[x], whose rows may carry tags. That of M_k is carried from order to order."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import reduce
from itertools import accumulate
from typing import TypeAlias, TypeVar

from attrs import frozen

from algorithms.desingularization.chain import Stair, height, tag
from algorithms.desingularization.chain.stairs import needed_at
from oreterm.native import Native, Residues, Row, Skew, ZeroDivisor, ops, residues, rows

T = TypeVar("T")

_WORD = 64

# For each column, the row that has its monic top entry there.
Echelon: TypeAlias = Mapping[int, Row]
# The rank of a module, and the sum of its pivot degrees. Nested modules of one size are equal.
Size: TypeAlias = tuple[int, int]


def image(ring: Residues, row: Row) -> Row:
    """A row modulo q."""
    return {column: residue for column, entry in row.items() if (residue := ring.image(entry))}


def lift(ring: Residues, row: Row) -> Row:
    """A row over R that has this image."""
    return {column: ring.lift(entry) for column, entry in row.items()}


def stepper(ring: Residues, rule: Skew) -> Callable[[Row], Row]:
    """Multiplication by ∂ on rows of residues. Only shifts and derivatives are sure to divide by nothing."""
    if rule.slope != 1 or (rule.offset and rule.delta_x):
        return lambda row: image(ring, rule.step(lift(ring, row)))
    step = Skew(ring.image(rule.slope), ring.image(rule.offset), ring.image(rule.delta_x)).step
    return lambda row: {column: residue for column, entry in step(row).items() if (residue := ring.tidy(entry))}


def _reduced(ring: Residues, row: Row, pivots: Echelon) -> Row:
    """Below the top entry that stays, a pivot is used only where it lowers a degree above its own."""
    result, degree = dict(row), ring.degree
    for column in sorted(pivots, reverse=True):
        if column not in result:
            continue
        pivot = pivots[column]
        gap = degree(result[column]) - degree(pivot[column])
        if gap > 0 or (gap == 0 and (column < 0 or column == max(result))):
            quotient = ring.quotient(result[column], pivot[column])
            ring.subtract(result, quotient, pivot)
    return result


def _exchanges(ring: Residues, pivots: Echelon, row: Row) -> Iterator[Echelon]:
    """Euclid's algorithm in each column: the echelon form after each change of a pivot."""
    while row := _reduced(ring, row, pivots):
        column = max(row)
        pivots, row = {**pivots, column: ring.monic(row)}, pivots.get(column, {})
        yield pivots


def inserted(ring: Residues, pivots: Echelon, row: Row) -> Echelon:
    """The echelon form with one more row of residues."""
    return reduce(lambda _, newer: newer, _exchanges(ring, pivots, row), pivots)


def degrees(ring: Residues, pivots: Echelon) -> dict[int, int]:
    """The degree of the pivot in each true column."""
    return {column: ring.degree(row[column]) for column, row in pivots.items() if column >= 0}


def size(ring: Residues, pivots: Echelon) -> Size:
    found = [ring.degree(row[column]) for column, row in pivots.items() if column >= 0]
    return len(found), sum(found)


def filled(ring: Residues, pivots: Echelon, generators: Iterable[Row], rank: int, total: int) -> Echelon:
    """The echelon form with more rows of residues, all in a module of this rank whose pivot degrees add up to `total`.

    Pivots with that rank and sum span the module. What is then left would reduce to zero, and is skipped.
    """
    for row in generators:
        for newer in _exchanges(ring, pivots, row):
            pivots = newer
            if len(pivots) >= rank and size(ring, pivots) == (rank, total):
                return pivots
    return pivots


def closure_size(ring: Residues, rule: Skew, generators: Sequence[Row], order: int, most: Size | None = None) -> Size:
    """The size of the left ideal modulo q, up to an order that no generator exceeds. It cannot go beyond `most`."""
    pivots: Echelon = {}
    for row in generators:
        pivots = inserted(ring, pivots, image(ring, row))
    done: dict[int, Row] = {}
    reached, step = size(ring, pivots), stepper(ring, rule)
    while reached != most and (pending := [j for j in pivots if j < order and done.get(j) is not pivots[j]]):
        row = done[min(pending)] = pivots[min(pending)]
        if (larger := inserted(ring, pivots, step(row))) is not pivots:
            pivots, reached = larger, size(ring, larger)
    return reached


def long_part(constant: Native) -> Native:
    """The product of those moduli of a constant that are longer than a machine word."""
    parts = ops.coprime_parts(constant) if ops.bits(constant) > _WORD else []
    return math.prod((part for part in parts if ops.bits(part) > _WORD), start=constant**0)


def at_each_prime(constant: Native, task: Callable[[Residues], T]) -> Iterator[T]:
    """Run a task modulo coprime moduli that together have the primes of a constant.

    The constant is not factored. A modulus stands in for a prime until the task meets a zero divisor.
    """
    pending = ops.coprime_parts(constant)
    while pending:
        modulus = pending.pop()
        try:
            yield task(residues(modulus))
        except ZeroDivisor as split:
            rest = ops.coprime_to(modulus, split.factor)
            pending += [split.factor] if rest == 1 else [split.factor, rest]


@frozen(eq=False)
class HermiteForm:
    """The image of the first `count` stairs. A tag is the place of a member among all members of the stairs."""

    ring: Residues
    count: int
    pivots: Echelon


def _top_degree(ring: Residues, row: Row) -> int:
    return ring.degree(rows.top(ring.monic({0: rows.top(image(ring, row))})))


def least_degree(ring: Residues, operator: Row, best: Row) -> int:
    """By how much the pivot degrees of M̄_k add up to more than those of M̄_(k-1), for the first member of a stair."""
    before, after = (_top_degree(ring, {0: ops.primitive(rows.top(row))}) for row in (operator, best))
    return _top_degree(ring, operator) - (before - after)


def degree_sums(ring: Residues, stairs: Sequence[Stair]) -> Iterator[int]:
    """For each order, the sum of the pivot degrees of M̄_k."""
    by_height = {height(stair[0]): stair[0] for stair in stairs}
    least = {key: least_degree(ring, stairs[0][0], best) for key, best in by_height.items()}
    return accumulate(least[height(stair[0])] for stair in stairs)


def caught_up(form: HermiteForm, stairs: Sequence[Stair]) -> HermiteForm:
    """The form of all the stairs.

    The members of the last are inserted in full, since the relations that they leave in the tags keep later
    cofactors low in degree. For the others the known sum of the degrees tells when to stop.
    """
    ring, pivots = form.ring, form.pivots
    one, starts = ring.modulus**0, list(accumulate(map(len, stairs), initial=0))
    # The sums are worth computing only where several stairs are missing.
    sums = list(degree_sums(ring, stairs)) if len(stairs) - form.count > 4 else []
    for index in range(form.count, len(stairs)):
        stair = stairs[index]
        places = needed_at(stair, ring.modulus)
        members = (image(ring, {**stair[place], tag(starts[index] + place): one}) for place in places)
        if index < len(sums) - 1:
            pivots = filled(ring, pivots, members, index + 1, sums[index])
        else:
            for member in members:
                pivots = inserted(ring, pivots, member)
    return HermiteForm(ring, len(stairs), pivots)
