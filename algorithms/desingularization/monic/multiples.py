"""The apparent factor u of lc(L), and the left multiples X_j. Their numbers stay short, since u is never inverted."""

from collections import defaultdict
from collections.abc import Iterator

from algorithms.desingularization.chain.field import divided_by, may_be_removed
from oreterm.native import Native, Row, Skew, ops, rows
from oreterm.rings import Element


def apparent_factor(rule: Skew, operator: Row) -> Native:
    """The largest factor of lc(L) that adds no pole to the remainder of ∂^(r+1) by L, and is prime to the rest."""
    lead, moved = rows.top(operator), rule.step(operator)
    rung = rows.cancelled(moved, operator)[2] if max(operator) in moved else moved
    missing = lead * rule.sigma(lead) / rows.top(rung) * ops.gcd(rung.values())
    found = lead.gcd(rule.sigma(missing, -1))
    return ops.coprime_to(found, lead / found)


def _times_lasting(rule: Skew, operator: Row, apparent: Native, last: Row) -> Row | None:
    """u·g·∂·(X/u) for the last multiple X, less the multiple of L that clears column r; None if that has a pole."""
    # By the quotient rule, ∂·(X/u) is this row over u·σ(u).
    moved = rows.combination([(apparent, rule.step(last)), (-rule.delta(apparent), last)])
    entry = moved.get(max(operator), apparent * 0)
    cleared = rows.combination([(rows.top(operator) / apparent, moved), (-entry / apparent, operator)])
    return rows.exact_quotient(cleared, rule.sigma(apparent))


def multiples(rule: Skew, operator: Row, apparent: Native, bound: int) -> Iterator[Row]:
    """X_(r+1), X_(r+2), ... They end where one does not exist, or where its shift of g is not prime to u.

    They also end at an order within the bound at which a factor of g can be removed.
    """
    found, lasting = [operator], rows.top(operator) / apparent
    factors = ops.factors(lasting, rule.limits)
    # The elimination modulo each factor is carried from order to order.
    pivots: defaultdict[tuple[Element, ...], dict[int, Row]] = defaultdict(dict)

    def without(p: Native, row: Row) -> Row | None:
        return divided_by(p, row, found, pivots[ops.to_elements(p)], 0)

    while apparent.gcd(lasting := rule.sigma(lasting)) == 1:
        row = _times_lasting(rule, operator, apparent, found[-1])
        for p, power in factors:
            for _ in range(power):
                row = row and without(p, row)
        if not row or rows.top(row) != apparent * lasting:
            return
        moved = (rule.sigma(p, len(found)) for p, _ in factors)
        if max(row) <= bound and any(without(p, row) for p in moved if may_be_removed(rule, operator, p)):
            return
        found.append(row)
        yield row
