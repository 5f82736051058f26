"""From M_k and one operator Y of order k + 1 to all of M_(k+1), by dividing out one prime at a time.

The search at a prime q runs on sketches. If q^v divides the excess of Y, the sketch of a row has the exact
coefficient of ∂^(k+1), the other columns modulo q^v, and in its tags the cofactors that give q^v times the row.
Only the members of the finished stair are built over R. The Hermite form modulo q is carried from order to order.

Over Z the excess can have thousands of digits, and is never factored. What trial division leaves of it serves as one
modulus, which is split if a leading coefficient turns out to be a zero divisor. It goes first, since it nearly always
vanishes one order after a removal.
"""

import math
from collections.abc import Callable, Sequence
from functools import cache

from algorithms.desingularization.chain import Stair, excess, tag, untag
from algorithms.desingularization.chain.echelon import HermiteForm, at_each_prime, image, inserted, long_part
from algorithms.desingularization.chain.stairs import last_fall, lowered, merged
from oreterm.native import Native, Residues, Row, ZeroDivisor, ops, rows


def _local_stair(form: HermiteForm, sources: Sequence[Row], content: Native) -> tuple[Native, list[Row]]:
    """q^v, and the sketches of the stair at the primes of q. The sources are the older members, and then Y.

    While q divides the excess of the newest row, it has one relation modulo q with the older rows. The
    same combination over R is divisible by q, and the quotient is the next row.
    """
    ring, pivots, q, order = form.ring, form.pivots, form.ring.modulus, max(sources[-1])
    power, rest = ops.valuation(excess(sources[-1], content), q)
    if (common := q.gcd(rest)) != 1:
        raise ZeroDivisor(common)
    scale, first = q**power, len(sources) - 1

    @cache
    def sketch(place: int) -> Row:
        row = sources[place]
        short = {j: entry for j, f in row.items() if (entry := f % scale)} if power > 1 else {}
        return {**short, **rows.columns_from(order, row), tag(place): scale}

    stair, columns = [sketch(first)], sources[-1]
    for _ in range(power):
        own = tag(first + len(stair) - 1)
        extended = inserted(ring, pivots, image(ring, {**columns, own: q**0}))
        relation = ((ring.lift(c), untag(j)) for j, c in extended[own].items())
        total = rows.combination((c, sketch(j) if j < first else stair[j - first]) for c, j in relation)
        if ring.degree(extended[own][own]) > 0:
            pivots = extended
        else:
            stair.pop()
        stair.append(rows.divided(total, q))
        columns = rows.columns_from(0, stair[-1])
    return scale, stair


def _stair_at(
    constant: Native, row: Row, below: Sequence[Stair], content: Native, form: Callable[[Residues], HermiteForm]
) -> Stair:
    """The stair at the primes of a constant. Its members are joined as cofactors, and then built."""
    sources, order = [*(member for stair in below for member in stair), row], max(row)
    own = tag(len(sources) - 1)
    found = list(at_each_prime(constant, lambda ring: _local_stair(form(ring), sources, content)))
    denominator = math.prod((scale for scale, _ in found), start=constant**0)

    def cofactors(sketch: Row, scale: Native) -> Row:
        return {order: sketch[order], **rows.scaled(denominator / scale, {j: c for j, c in sketch.items() if j < 0})}

    def built(sketch: Row) -> Row:
        older = {untag(j): rest for j, c in sketch.items() if j < own and (rest := c % denominator)}
        common = ops.gcd([denominator, sketch[own], *older.values()])
        terms = [(sketch[own], row), *((c, sources[place]) for place, c in older.items())]
        total = rows.lopsided(common, ((c / common, source) for c, source in terms), {})
        return rows.divided(total, denominator / common)

    return tuple(map(built, merged([[cofactors(each, scale) for each in part] for scale, part in found])))


def next_stair(
    known: Stair, constant: Native, below: Sequence[Stair], content: Native, form: Callable[[Residues], HermiteForm]
) -> Stair:
    """The stair of the next order, from a part that has the least degree and is complete away from the constant.

    `form` gives the Hermite form of the stairs below.
    """
    long = long_part(constant)
    short, start = ops.coprime_to(constant, long), lowered(known[0], below)
    # The long primes nearly always vanish at once. The others start from the content that they leave.
    rough: Stair = (start,)
    if long != 1:
        rough = tuple(lowered(row, below) for row in _stair_at(long, start, below, content, form))
    smooth = _stair_at(short, rough[0], below, content, form) if short != 1 else rough[:1]
    first, *others = merged([smooth, *(part for part in (rough, (start, *known[1:])) if len(part) > 1)])
    # The members are short combinations of reduced rows. Their long columns gain some degrees, and hardly any bits.
    cheap = below[last_fall([*below, rough]) :]
    first = first if first is rough[0] else lowered(first, cheap)
    return (first, *(lowered(row, [*cheap, (first,), rough]) if row is not rough[-1] else row for row in others))
