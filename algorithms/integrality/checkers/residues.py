"""Lattices that the recurrence maps into one another.

Let the leading coefficient be p^e·u(n), with u(n) never divisible by p. Then u(n) times the next state is a polynomial
in n. On a residue class, its values at degree + 1 points span all others over Z, by Newton's formula.
"""

from collections.abc import Iterable, Sequence

from flint import fmpz_mat

from algorithms.integrality.checkers.arithmetic import common_denominator, is_prime, p_valuation, roots_modulo
from algorithms.integrality.checkers.dispatch import checks, open_primes, require
from algorithms.integrality.witnesses import Solution
from algorithms.integrality.witnesses.residues import Lattice, LatticePoint, Residues
from oreterm import Limits, Operator, Polynomial
from oreterm.rings import Number


def spanned(vectors: Iterable[LatticePoint]) -> Lattice:
    """The Hermite basis of the span over Z."""
    rows = [list(vector) for vector in vectors]
    return tuple(tuple(map(int, row)) for row in fmpz_mat(rows).hnf().tolist() if any(row)) if rows else ()


def is_steady(lead: Polynomial, p: int) -> bool:
    """Whether the leading coefficient has the same valuation at every integer."""
    return not roots_modulo(lead.primitive_part.coefficients, p)


def cleared(state: Sequence[Number]) -> LatticePoint:
    """The state times its denominator."""
    scale = common_denominator(state)
    return tuple(int(value * scale) for value in state)


def images(operator: Operator, p: int, lattice: Lattice, residue: int, period: int) -> list[LatticePoint] | None:
    """Vectors that span u(n) times the next state, for all n of this residue; None if one is not integral."""
    power, result = p ** p_valuation(operator.leading_coefficient.content(0), p), []
    for n in range(residue, residue + period * (operator.degree + 1), period):
        *lower, lead = (c(n) for c in operator.coefficients)
        for state in lattice:
            last, remainder = divmod(-sum(c * value for c, value in zip(lower, state, strict=True)), power)
            if remainder:
                return None
            result.append((*(lead // power * value for value in state[1:]), last))
    return result


@checks(Residues)
def check_residues(witness: Residues, solution: Solution, limits: Limits) -> int:
    p, start, lattices, operator = witness.prime, witness.start, witness.lattices, solution.operator
    period, order = len(lattices), operator.order
    require(is_prime(p) and is_steady(operator.leading_coefficient, p), "the prime does not suit the recurrence")
    require(period and order and start >= solution.start, "there is no lattice, no state, or no recurrence yet")
    require(all(len(vector) == order for lattice in lattices for vector in lattice), "a vector has the wrong length")
    terms, first = solution.values(start + order, limits), lattices[start % period]
    require(common_denominator(terms) % p, "the prime divides the denominator of an early term")
    require(spanned([*first, cleared(terms[start:])]) == spanned(first), "the first state is not in its lattice")
    for j, lattice in enumerate(lattices):
        reached, target = images(operator, p, lattice, j, period), lattices[(j + 1) % period]
        require(reached is not None and spanned([*target, *reached]) == spanned(target), "a lattice is left")
    left = open_primes(witness.rest, solution, limits)
    return int(left // p ** p_valuation(left, p))
