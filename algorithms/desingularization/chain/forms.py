"""M_k modulo a prime q, as a Hermite form that is carried from one order to the next."""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from attrs import frozen

from algorithms.desingularization.chain import Stair, height, tag
from algorithms.desingularization.chain.echelon import Echelon, filled, image, inserted
from algorithms.desingularization.chain.stairs import needed_at
from oreterm.native import Residues, Row, ops, rows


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
