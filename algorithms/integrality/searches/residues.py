"""The least lattices that hold a late state and that the recurrence maps into one another."""

import math

from algorithms.integrality.checkers.arithmetic import common_denominator, p_valuation
from algorithms.integrality.checkers.residues import cleared, images, is_steady, spanned
from algorithms.integrality.searches.goals import Goal, Proved
from algorithms.integrality.searches.hypergeometric import known_primes
from algorithms.integrality.witnesses import Claim
from algorithms.integrality.witnesses.residues import Lattice, Residues

# The longest period, the highest order, and how far beyond the start of the recurrence the first state is taken.
PERIOD = 32
ORDER = 12
DELAYS = (0, 64)
# How often the lattices are gone through.
ROUNDS = 40


def _without_other_primes(lattice: Lattice, p: int) -> Lattice:
    """A lattice of full rank with the same span over Z_(p), and a power of p as its index."""
    if not lattice or len(lattice) < len(lattice[0]):
        return lattice
    size = len(lattice)
    power = p ** p_valuation(math.prod(row[i] for i, row in enumerate(lattice)), p)
    return spanned([*lattice, *(tuple(power * (i == j) for j in range(size)) for i in range(size))])


def _closure(goal: Goal, p: int, start: int, period: int) -> tuple[Lattice, ...] | None:
    """Add images until nothing changes; None if one is not integral."""
    operator = goal.solution.operator
    terms = goal.solution.values(start + operator.order, goal.limits)
    if common_denominator(terms) % p == 0:
        return None
    lattices: list[Lattice] = [()] * period
    lattices[start % period] = _without_other_primes(spanned([cleared(terms[start:])]), p)
    for n in range(start, start + ROUNDS * period):
        reached, old = images(operator, p, lattices[n % period], n % period, period), lattices[(n + 1) % period]
        if reached is None:
            return None
        lattices[(n + 1) % period] = _without_other_primes(spanned([*old, *reached]), p)
        if lattices[(n + 1) % period] == old and n + 1 >= start + period:
            return tuple(lattices)
    return None


def _ruled_out(goal: Goal, proved: Proved, p: int) -> Proved:
    solution = goal.solution
    periods = [p**k for k in range(PERIOD.bit_length()) if p**k <= PERIOD]
    for done, period in enumerate(periods):
        goal.report(f"residues modulo powers of {p}", done, len(periods))
        for start in (solution.start + delay for delay in DELAYS):
            if lattices := _closure(goal, p, start, period):
                witness = Residues(p, start, lattices, proved.claim.witness)
                return Proved(Claim(solution, witness), proved.primes // p ** p_valuation(proved.primes, p))
    return proved


def by_residues(goal: Goal, proved: Proved) -> Proved:
    """A claim about the goal's solution, with as many of its open primes ruled out as lattices allow."""
    operator = goal.solution.operator
    for p in known_primes(proved.primes) if 0 < operator.order <= ORDER else ():
        if is_steady(operator.leading_coefficient, p):
            proved = _ruled_out(goal, proved, p)
    return proved
