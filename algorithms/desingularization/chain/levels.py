"""The chain as a value, and the pure step from one order to the next."""

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate, chain, islice, repeat

from attrs import evolve, frozen

from algorithms.desingularization.chain import Ladder, Stair, excess, head, height
from algorithms.desingularization.chain.content import next_stair
from algorithms.desingularization.chain.echelon import HermiteForm, at_each_prime, caught_up
from algorithms.desingularization.chain.field import field_basis
from algorithms.desingularization.chain.lifting import extended, lifted
from algorithms.desingularization.chain.stairs import last_fall, lowered, needed_at, outline
from algorithms.desingularization.chain.stopping import next_growth
from algorithms.progress import Progress, Reporter
from oreterm.native import Native, Residues, Row, Skew, ops, rows


@frozen(eq=False)
class Rest:
    """At the primes of the modulus the chain next grows at the order `until`, or never, unless a factor is removed."""

    modulus: Native
    until: int | None


@frozen(eq=False)
class Chain:
    """M_r to M_k. The stairs hold only the columns from `lowest` up, which determine the others."""

    rule: Skew
    lowest: int
    ladder: Ladder  # L alone where the stairs hold every column
    stairs: tuple[Stair, ...]
    growth: tuple[int, ...]  # r, and each order j with I_j ≠ σ(I_(j-1))
    settled: bool
    rests: tuple[Rest, ...] = ()
    forms: tuple[HermiteForm, ...] = ()

    @property
    def operator(self) -> Row:
        return self.ladder[0]

    @property
    def order(self) -> int:
        return self.growth[0] + len(self.stairs) - 1

    @property
    def content(self) -> Native:
        """The content of lc(L), which divides every leading coefficient."""
        return ops.content(rows.top(self.operator))

    def up_to(self, order: int) -> tuple[Stair, ...]:
        """The stairs of M_order."""
        return self.stairs[: max(order - self.growth[0] + 1, 0)]

    def whole(self, row: Row) -> Row:
        """An element with all its columns."""
        return lifted(row, self.ladder) if self.lowest else row

    def shifted(self, row: Row) -> Row:
        """∂·row, with a normal leading coefficient."""
        wider = lifted(row, self.ladder, self.lowest - 1) if self.lowest else row
        return _normal(rows.columns_from(self.lowest, self.rule.step(wider)))


def _normal(row: Row) -> Row:
    return rows.divided(row, ops.unit(rows.top(row)))


def lowest_column(operator: Row, order: int) -> int:
    """The columns of the stairs reach down until those of L have no content: then no prime can hide an element.

    In a chain up to this order, to leave out only a few would cost more than it saves.
    """
    columns = sorted(operator, reverse=True)
    contents = accumulate((ops.content(operator[j]) for j in columns), lambda a, b: a.gcd(b))
    lowest = next(j for j, content in zip(columns, contents, strict=True) if content == 1)
    return lowest if lowest > 2 * (order - columns[0]) else 0


def _product(rests: Sequence[Rest], one: Native) -> Native:
    return math.prod((rest.modulus for rest in rests), start=one)


def _search_at_primes(current: Chain, known: Stair, constant: Native) -> Chain:
    """The next level, from a part of its stair that is complete away from the primes of the constant."""
    last, content, forms = current.stairs[-1], current.content, list(current.forms)

    def form(ring: Residues, stairs: Sequence[Stair] = current.stairs) -> HermiteForm:
        older = next((each for each in forms if each.ring.modulus == ring.modulus), None)
        newer = caught_up(older or HermiteForm(ring, 0, {}), stairs)
        forms[:] = [*(each for each in forms if each is not older), newer]
        return newer

    def rest(ring: Residues) -> Rest | None:
        """While the content at a prime falls, the next order most likely lowers it again."""
        if ring.modulus.gcd(head(last[0]) / head(stair[0])) != 1:
            return None
        until = next_growth(form(ring, stairs), current.rule, current.operator, stairs, current.lowest)
        return Rest(ring.modulus, until)

    stair = next_stair(known, constant, current.stairs, content, form)
    stairs, left = (*current.stairs, stair), excess(stair[0], content)
    awake = ops.coprime_to(constant.gcd(left), _product(current.rests, current.rule.one))
    found = at_each_prime(awake, rest) if height(stair[0]) == height(last[0]) else ()
    rests = (*current.rests, *filter(None, found))
    ended = _product([each for each in rests if each.until is None], current.rule.one)
    return evolve(
        current,
        stairs=stairs,
        growth=current.growth if outline(stair) == outline(last) else (*current.growth, current.order + 1),
        settled=ops.coprime_to(left, ended) == 1,
        rests=rests,
        forms=tuple(each for each in forms if each.ring.modulus.gcd(left) != 1),
    )


def next_level(current: Chain, member: Row | None) -> Chain:
    """M_(k+1), from M_k and the next member of the K[x]-basis, which is needed only if it removes a factor."""
    last, content, order = current.stairs[-1], current.content, current.order + 1
    removes = member is not None and height(member) < height(last[0])
    if member and (removes or excess(member, content) == excess(last[0], content)):
        start = _normal(rows.columns_from(current.lowest, member))
    else:
        start = current.shifted(last[0])
    rests = () if removes else tuple(rest for rest in current.rests if rest.until != order)
    ladder = extended(current.rule, current.ladder) if current.lowest else current.ladder
    taller = evolve(current, ladder=ladder, rests=rests)
    # Among long numbers, a search at a resting prime costs less than to shift and reduce its members.
    resting = _product(rests if rests and not last_fall(current.stairs) else (), current.rule.one)
    known = (start, *(current.shifted(last[place]) for place in needed_at(last, resting)[1:]))
    if (constant := ops.coprime_to(excess(start, content), resting)) != 1:
        return _search_at_primes(taller, known, constant)
    if removes:
        return evolve(taller, stairs=(*current.stairs, known), growth=(*current.growth, order), settled=True)
    stair = tuple(lowered(row, current.stairs) for row in known) if len(known) > 1 else known
    return evolve(taller, stairs=(*current.stairs, stair))


def members_up_to(rule: Skew, operator: Row, bound: int, progress: Reporter, lowest: int = 0) -> list[Row]:
    """The K[x]-basis up to an order. Its last member may lack the columns below `lowest`."""
    members, total = [], bound - max(operator)
    basis = rule.metered(field_basis(rule, operator, bound, lowest), total, rows.size, "the left multiples")
    for done, member in enumerate(basis):
        members.append(member)
        progress(Progress("removing factors", done, total))
    return members


def needed(members: list[Row]) -> list[Row]:
    """The K[x]-basis up to its first member of least degree."""
    heights = [height(member) for member in members]
    return members[: heights.index(heights[-1]) + 1]


def levels(rule: Skew, members: list[Row], order: int, progress: Reporter) -> Iterator[Chain]:
    """M_r, M_(r+1), ... without end, for use up to about this order. After the members nothing more is removed."""
    operator, lowest = members[0], lowest_column(members[0], order)
    first = Chain(rule, lowest, (operator,), ((rows.columns_from(lowest, operator),),), (max(operator),), True)
    later = repeat(None) if lowest else islice(rule.multiples(members[-1]), 1, None)
    for done, level in enumerate(accumulate(chain(members[1:], later), next_level, initial=first)):
        progress(Progress("reducing content", done))
        yield level
