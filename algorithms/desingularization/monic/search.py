"""The steps from L to its monic multiple. Any of them may find that L is of another kind, and then gives None."""

from collections.abc import Callable, Iterator
from itertools import chain, islice, tee

from algorithms.desingularization.bounds import check_rise
from algorithms.desingularization.monic.long_primes import corrected
from algorithms.desingularization.monic.multiples import apparent_factor, multiples
from algorithms.desingularization.monic.small_primes import LocalRing, local_cofactors, local_ring
from algorithms.desingularization.monic.witnesses import Witnesses, without_apparent, witnesses_for
from algorithms.progress import Progress, Reporter
from oreterm.native import TRIAL_BOUND, IntegerPoly, Row, Skew, ops, rows

# The multiples must be followed to the order bound. If that lies further above the order of L, the chain is faster.
_FARTHEST = 20


def _watched(found: Iterator[Row], rule: Skew, progress: Reporter) -> Iterator[Row]:
    for done, multiple in enumerate(found, 1):
        if rule.limits:
            check_rise(done, rule.limits)
        progress(Progress("reducing content", done))
        yield multiple


def _at_small_primes(witnesses: Witnesses, ring: LocalRing, found: Iterator[Row], least: int) -> Row | None:
    """The first X_k + Σ c_j·X_j with k at least `least`, and all j above r, whose witness is 0 in the ring.

    The ring is finite, so the ideal of the witnesses cannot grow for ever, and the loop ends.
    """
    found, again = tee(found)
    earlier: list[Row] = []
    for multiple, cofactors in zip(found, local_cofactors(ring, map(witnesses.of, again)), strict=True):
        if cofactors is not None and max(multiple) >= least:
            return rows.combination(zip(cofactors, earlier, strict=True), multiple)
        earlier.append(multiple)
    return None


def _at_all_primes(witnesses: Witnesses, first: Row, later: Iterator[Row]) -> Row | None:
    """The X_k + Σ c_j·X_j of least order that should be divisible by u, once a multiple of L is added."""
    numerator, denominator = witnesses.ratio(first)
    parts: list[IntegerPoly] = ops.coprime_parts(denominator)
    primes = [part for part in parts if part[0] <= TRIAL_BOUND]
    # A long prime of u's first coefficient can stand in the denominator with no need. Any other rules out order r + 1.
    long: IntegerPoly = ops.coprime_to(denominator, ops.product([ops.lead(witnesses.apparent), *primes]))
    ring = local_ring(witnesses, primes)
    total = _at_small_primes(witnesses, ring, chain([first], later), max(first) + (long != 1))
    if not total or long == 1:
        return total
    # A step of this size changes nothing at the small primes.
    return corrected(witnesses, total, rows.scaled(ring.modulus, first), numerator, long[0])


def monic_multiple(rule: Skew, operator: Row, order_bound: Callable[[], int], progress: Reporter) -> Row | None:
    """A completely desingularized operator, for a shift or differential operator over Z without a common factor."""
    apparent = apparent_factor(rule, operator)
    if ops.degree(apparent) < 1 or ops.lead(rows.top(operator)) != ops.lead(ops.primitive(apparent)):
        return None
    if not 0 < (rise := order_bound() - max(operator)) <= _FARTHEST:
        return None
    found = _watched(multiples(rule, operator, apparent, max(operator) + rise), rule, progress)
    # That the multiples reach the order bound proves that g cannot be removed.
    early = list(islice(found, rise))
    if len(early) < rise or not (witnesses := witnesses_for(operator, apparent)):
        return None
    total = _at_all_primes(witnesses, early[0], chain(early[1:], found))
    return without_apparent(witnesses, total) if total else None
