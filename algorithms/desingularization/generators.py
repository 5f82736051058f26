"""Reading bases of the contraction off the chain."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from typing import TypeVar

from algorithms.desingularization.chain import head, height
from algorithms.desingularization.chain.generation import generation_test
from algorithms.desingularization.chain.lattice import shortened
from algorithms.desingularization.chain.levels import Chain
from algorithms.desingularization.chain.stairs import reduced, with_reduced_leads
from algorithms.groebner.ideals import LeftIdeal
from oreterm import Algebra, Operator
from oreterm.native import Row, ops
from oreterm.operators import from_row

T = TypeVar("T")


def new_members(chain: Chain) -> Iterator[Row]:
    """The members of the stairs whose heads no lower order explains: a minimal Gröbner basis."""
    for order in chain.growth:
        *below, stair = chain.up_to(order)
        older = below[-1] if below else ()
        for row in with_reduced_leads(stair):
            if not any(height(old) <= height(row) and ops.divides(head(old), head(row)) for old in older):
                yield row


def reduced_groebner_basis(algebra: Algebra, chain: Chain) -> tuple[Operator, ...]:
    """The reduced Gröbner basis of a settled chain."""
    canonical = (reduced(row, chain.up_to(max(row) - 1), canonical=True) for row in new_members(chain))
    return tuple(from_row(algebra, chain.whole(row)) for row in canonical)


def presentable(chain: Chain, row: Row) -> Row:
    """A member of a stair, made short and given all its columns."""
    return chain.whole(shortened(row, chain.up_to(max(row) - 1)))


def irredundant(first: T, candidates: Iterable[T], last: int, suffices: Callable[[Sequence[T]], bool]) -> list[T]:
    """Add candidates to `first` until they suffice, as all `last` of them do; then drop what is not needed."""
    chosen = [first]
    for taken, candidate in enumerate(candidates, 1):
        chosen.append(candidate)
        if taken == last or suffices(chosen):
            break
    # The newest was needed, and `first` alone or one other alone is never enough.
    for place in reversed(range(len(chosen) - 1)):
        rest = chosen[:place] + chosen[place + 1 :]
        if len(rest) > 1 and suffices(rest):
            chosen = rest
    return chosen


def _spans(chosen: Sequence[Operator], target: Sequence[Operator]) -> bool:
    ideal = LeftIdeal(chosen)
    return max(g.order for g in chosen) == target[-1].order and all(g in ideal for g in target)


def pruned_groebner_basis(basis: Sequence[Operator]) -> tuple[Operator, ...]:
    """An irredundant part of the reduced Gröbner basis of a contraction."""
    later = sorted(basis[1:], key=lambda g: -g.order)
    return tuple(sorted(irredundant(basis[0], later, len(later), lambda part: _spans(part, basis)), key=basis.index))


def short_basis(algebra: Algebra, chain: Chain) -> tuple[Operator, ...]:
    """Few, small generators, from a chain that ends at its last growth."""
    _, *later = new_members(chain)
    members = [chain.operator, *sorted(later, key=lambda row: -max(row))]
    short = cache(lambda place: presentable(chain, members[place]) if place else chain.operator)
    target = cache(lambda: [chain.operator, *map(chain.whole, later)])
    places = range(1, len(members))
    generates = generation_test(algebra, chain, short, len(members))

    @cache
    def suffices(*chosen: int) -> bool:
        if (verdict := generates(chosen, None)) is not None:
            return verdict
        return _spans(*([from_row(algebra, row) for row in part] for part in (map(short, chosen), target())))

    # What is irredundant by the first condition alone is the answer, if it passes the others too.
    chosen = irredundant(0, places, len(later), lambda part: generates(part, 1) is not False)
    if len(chosen) < len(members) and not suffices(*chosen):
        chosen = irredundant(0, places, len(later), lambda part: suffices(*part))
    return tuple(from_row(algebra, row) for row in sorted(map(short, chosen), key=lambda row: (max(row), height(row))))
