"""The primes at which some elements may fail to generate Cont(L). See docs/method.md for the proof."""

import math
from collections.abc import Callable, Sequence
from functools import reduce
from itertools import chain, count, islice

from flint import fmpz_poly, nmod_poly
from toolz import concat, iterate

from algorithms.desingularization.chain.echelon import long_part
from algorithms.euclid.remainders import last_remainders
from oreterm.native import IntegerPoly, Native, Row, Skew, UnivariatePoly, generic, implements, ops, rows

# How many resultants of mixtures are tried, where those of pairs leave a long constant.
_MIXTURES = 3


def constant_in(polynomials: Sequence[Native], resultant: Callable[[Native, Native], Native]) -> Native:
    """A nonzero scalar a, with few primes, for which a times the gcd of the polynomials lies in their ideal."""
    common = ops.gcd(polynomials)
    first, *others = sorted((f / common for f in polynomials), key=lambda f: ops.degree(f) * ops.bits(f))
    if ops.degree(first) == 0:
        return ops.gcd(f for f in (first, *others) if ops.degree(f) == 0)
    mixtures = (sum((f * k**i for i, f in enumerate(others)), first * 0) for k in ops.scalars(first**0))
    constants = filter(None, (resultant(first, f) for f in chain(others, mixtures) if f))
    result = whole = ops.normal(next(constants))
    for constant in islice(constants, len(others) - 1 + _MIXTURES) if len(others) > 1 and result != 1 else ():
        result = result.gcd(constant)
        # Long moduli make the test costly, so further resultants are taken until those have shrunk to an eighth.
        if 8 * ops.bits(long_part(result)) <= max(ops.bits(whole), 512):
            break
    return result


def _minor(matrix: Sequence[Row], column: int) -> Native | None:
    """The entry in this column of a row in which Bareiss's elimination has cleared all higher ones."""
    previous = rows.top(matrix[0]) ** 0
    while matrix and max(map(max, matrix)) > column:
        pivot, *others = sorted(matrix, key=lambda row: (-max(row), ops.degree(rows.top(row))))
        top, lead = max(pivot), rows.top(pivot)
        terms = ([(lead, row), *([(-row[top], pivot)] if top in row else [])] for row in others)
        matrix, previous = [rows.divided(row, previous) for row in map(rows.combination, terms) if row], lead
    return min(map(rows.top, matrix), key=ops.degree, default=None)


def lowest_lead(rule: Skew, generators: Sequence[Row], order: int) -> Native | None:
    """The leading coefficient of an element of the left ideal of this order, which is the least; None if there is none.

    A few shifts of the generators nearly always have such a combination. If not, a remainder sequence decides.
    """
    result, *others = sorted(generators, key=max)
    if others and max(result) > order:
        highest = next(k for k in count(max(result)) if sum(max(k + 1 - max(row), 0) for row in generators) > k - order)
        shifts = (islice(rule.multiples(row), max(highest + 1 - max(row), 0)) for row in generators)
        if lead := _minor([rows.columns_from(order, row) for row in concat(shifts)], order):
            return lead
    for other in others:
        if max(result) > order:
            one: Row = {0: rule.one}
            result = last_remainders(rule, [other, one, {}], [result, {}, one])[0][0]
    return result[order] if max(result) == order else None


def short_periods(rule: Skew, bound: int) -> list[Native]:
    """Constants with the primes of bound!; for q-shifts, those modulo which q has an order up to the bound."""
    if rule.slope == 1:
        return ops.small_primes(rule.one, bound)
    found: list[Native] = []
    for order in range(1, bound + 1):
        earlier = (found[d - 1] for d in range(1, order) if order % d == 0)
        found.append(reduce(ops.coprime_to, earlier, ops.normal(rule.slope**order - 1)))
    return found


@generic
def may_be_stable(f: Native, rule: Skew, prime: Native, span: int) -> bool:
    """A no proves that, modulo the prime, no factor of f·σ(f)···σ^(span-1)(f) is stable under σ and δ."""
    return True


@implements(may_be_stable, fmpz_poly)
def _modulo_a_word(f: UnivariatePoly, rule: Skew, prime: IntegerPoly, span: int) -> bool:
    p = int(prime[0])
    if rule.slope != 1 or p <= span or not (f := nmod_poly(f, p)):
        return True
    if rule.delta_x:
        # A stable factor is a p-th power.
        return bool(reduce(lambda g, _: g.gcd(g.derivative()), range((p - 1) // span), f).degree() > 0)
    # Drop the roots that have no other within `span` steps, again and again. Those of a stable factor stay.
    step = nmod_poly([1, 1], p)
    while True:
        shifts = islice(iterate(lambda g: g.compose(step), f), 1, span + 1)
        degree, f = f.degree(), f.gcd(math.prod(shifts))
        if f.degree() == degree or f.degree() * span < p:
            return bool(f.degree() * span >= p)
