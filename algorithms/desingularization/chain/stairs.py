"""Reducing by stairs, and merging them.

A column is reduced by the two ends of its stair, whose leading coefficients are a·c·g and f·c·g with f monic. The
quotient by f matters only modulo a, and is taken so; over Z it would swell by the length of a with each step.
While a is very long, reducing by its stair is costly. So once it has vanished, only the next operator is reduced by
those stairs, and the other members keep a somewhat higher degree in their columns.
"""

from collections.abc import Sequence

from algorithms.desingularization.chain import Stair, head, height
from oreterm.native import Native, Row, ops, residues, rows

# How many bits a quotient may gain before it pays to keep it short by a modulus.
_SWELL = 4000
# The bits of a long constant.
_LONG = 4000


def outline(stair: Stair) -> list[tuple[int, Native]]:
    """The leading terms. Of two nested ideals, they tell whether the ideals are equal."""
    return [(height(row), head(row)) for row in stair]


def _step(row: Row, member: Row, *, canonical: bool = False) -> Row:
    if (column := max(member)) not in row:
        return row
    quotient = ops.divide(row[column], member[column])[0] if canonical else row[column] // member[column]
    return rows.lopsided(quotient, [(-quotient, member)], row) if quotient else row


def _without_swell(row: Row, stair: Stair) -> Row:
    """Lower the degree of one column, where plain division by the last member would give huge numbers.

    The leading coefficients at the two ends are a·g and f·g with f monic, so the quotient by f counts only modulo a.
    """
    first, last = stair[0], stair[-1]
    if first is last or (column := max(last)) not in row:
        return row
    gap = ops.degree(row[column]) - ops.degree(last[column])
    if gap <= 0 or gap * ops.bits(last[column]) < _SWELL:
        return row
    ring = residues(head(first) / head(last))
    common = first[column] / ring.modulus
    quotient = ring.quotient(ring.image(row[column] // common), ring.image(last[column] / common))
    return _step(rows.lopsided(common, [(-ring.lift(quotient), last)], row), first)


def lowered(row: Row, stairs: Sequence[Stair]) -> Row:
    """A row reduced by the two ends of each stair: the last bounds the degree, and the first the coefficients."""
    return reduced(row, [(stair[0], stair[-1]) if len(stair) > 1 else stair for stair in stairs])


def last_fall(stairs: Sequence[Stair]) -> int:
    """The place of the last stair at which a long constant vanished; 0 if there is none.

    To reduce a row by the stairs before that one takes products of two long numbers.
    """
    sizes = [ops.bits(head(stair[0])) for stair in stairs]
    return max((place for place in range(1, len(sizes)) if sizes[place - 1] - sizes[place] > _LONG), default=0)


def reduced(row: Row, stairs: Sequence[Stair], *, canonical: bool = False) -> Row:
    """A row reduced by stairs of rising orders. Only with `canonical` is the result the unique normal form."""
    for stair in filter(None, reversed(stairs)):
        row = _without_swell(row, stair)
        for member in reversed(stair):
            row = _step(row, member, canonical=canonical)
    return row


def needed_at(stair: Stair, modulus: Native) -> list[int]:
    """The places of the members that are needed at the primes of the modulus."""
    return [0, *(i for i in range(1, len(stair)) if modulus.gcd(head(stair[i - 1]) / head(stair[i])) != 1)]


def _joined(one: Sequence[Row], other: Sequence[Row]) -> Stair:
    """At each height, the highest members of the two so far give the gcd of their heads."""
    sides = [{height(row): row for row in part} for part in (one, other)]
    result: list[Row] = []
    a, b = one[0], other[0]
    for level in sorted(sides[0].keys() | sides[1].keys()):
        a, b = sides[0].get(level, a), sides[1].get(level, b)
        first, second = head(a), head(b)
        common = first.gcd(second)
        if result and common == head(result[-1]):
            continue
        if common in (first, second):
            result.append(a if common == first else b)
        else:
            terms = zip(ops.bezout(first, second)[1:], (a, b), strict=True)
            result.append(rows.combination((ops.raised(c, level - height(row)), row) for c, row in terms))
    return tuple(result)


def merged(parts: Sequence[Sequence[Row]]) -> Stair:
    """The stair of a sum of ideals that start at one height, and are each complete at primes of their own."""
    # Joined one by one, the first part would gather the cofactors of all the others.
    half = (len(parts) + 1) // 2
    return _joined(merged(parts[:half]), merged(parts[half:])) if len(parts) > 1 else tuple(parts[0])


def with_reduced_leads(stair: Stair) -> Stair:
    """The stair whose leading coefficients are the reduced Gröbner basis."""
    result: Stair = ()
    for member in stair:
        result += (reduced(member, [result], canonical=True),)
    return result
