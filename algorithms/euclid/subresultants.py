"""The start of a remainder sequence without gcds, for as long as the operators behave as random ones do.

While each remainder is one order below the last, a pseudo-remainder divided by the multiplier of the step
before is a subresultant: its entries are minors of the rows ∂^i·A and ∂^j·B.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice

from oreterm.limits import PRODUCT
from oreterm.native import Native, Row, Skew, minors, ops, rows

# A remainder, followed by any rows that undergo the same left operations.
Bundle = Sequence[Row]
# The entries of a bundle, by row and column.
_Flat = Mapping[tuple[int, int], Native]

# Across a wider gap in the orders, the powers of a leading coefficient in a pseudo-remainder cost more than gcds do.
_WIDEST_GAP = 100


def _multiples(rule: Skew, bundle: Bundle) -> Iterator[Bundle]:
    return zip(*map(rule.multiples, bundle), strict=True)


def _flat(bundle: Bundle, below: int | None = None) -> _Flat:
    """One vector for a bundle, with only the columns of the remainder that are `below` an order."""
    entries = ((i, j, f) for i, row in enumerate(bundle) for j, f in row.items())
    return {(i, j): f for i, j, f in entries if i or below is None or j < below}


def _multipliers(dividend: Row, multiples: Sequence[Row]) -> list[Native]:
    """The factors of the dividend and of the multiples of the divisor in the pseudo-remainder."""
    lowest, own = max(multiples[0]), -len(multiples) - 1
    one = rows.top(dividend) ** 0
    rest: Row = {**rows.columns_from(lowest, dividend), own: one}
    for i, multiple in reversed(list(enumerate(multiples))):
        cleared = rest.get(lowest + i, one * 0)
        others = {j: f for j, f in rest.items() if j != lowest + i}
        tagged = {j: f for j, f in multiple.items() if lowest <= j < lowest + i} | {own + 1 + i: one}
        rest = rows.combination([(rows.top(multiple), others), (-cleared, tagged)])
    return [rest.get(column, one * 0) for column in range(own, 0)]


def _is_inflated(bundle: Bundle) -> bool:
    """Whether a common factor seems to make up over a quarter of the entries, so that gcds will pay."""
    first, *others = sorted((f for row in bundle for f in row.values()), key=ops.degree)
    return bool(others) and 4 * ops.degree(first.gcd(others[-1])) > ops.degree(others[-1])


def metered_remainders(rule: Skew, remainders: Iterable[Bundle], start: Bundle) -> Iterable[Bundle]:
    """The bundles after `start`, within the limits. Each takes three products and a division."""
    count = max(start[0], default=0)
    return rule.metered(remainders, count, lambda bundle: rows.size(_flat(bundle)), "the remainders", 4 * PRODUCT)


def _subresultants(rule: Skew, previous: Bundle, current: Bundle) -> Iterator[Bundle]:
    first, second = _multiples(rule, previous), _multiples(rule, current)
    matrix = [_flat(bundle) for bundle in islice(second, max(previous[0]) - max(current[0]))]
    divisor = rule.one
    while True:
        order = max(current[0])
        matrix += [_flat(next(first)), _flat(next(second))]
        multiples = list(islice(_multiples(rule, current), max(previous[0]) - order + 1))
        factors = _multipliers(previous[0], [bundle[0] for bundle in multiples])
        terms = [(c, _flat(bundle, order)) for c, bundle in zip(factors, [previous, *multiples], strict=True)]
        flat = minors(divisor, terms, matrix)
        following = [{j: f for (i, j), f in flat.items() if i == part} for part in range(len(current))]
        previous, current, divisor = current, following, factors[0]
        yield current
        if order - 1 not in current[0] or _is_inflated(current):
            return


def regular_steps(rule: Skew, previous: Bundle, current: Bundle) -> tuple[Bundle, Bundle]:
    """Two later neighbours in the remainder sequence. The first remainder has at least the order of the second."""
    if max(previous[0]) - max(current[0]) <= _WIDEST_GAP:
        for following in metered_remainders(rule, _subresultants(rule, previous, current), current):
            previous, current = current, following
    return previous, current
