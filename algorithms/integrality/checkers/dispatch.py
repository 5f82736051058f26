"""The question that every checker answers: which primes may divide a denominator of this sequence?

The answer is a positive integer c, which stands for its prime factors. So c = 1 says "integral".
"""

import math
from collections.abc import Iterable
from functools import partial

from algorithms.integrality.checkers.sizes import NODE, check_cost, check_roots_cost, witness_size
from algorithms.integrality.witnesses import Claim, Solution, Witness
from algorithms.integrality.witnesses.shapes import has_shape
from oreterm import DomainError
from oreterm.limits import DEFAULT_LIMITS, Limits
from oreterm.native import generic, implements


class Refused(DomainError):
    """The witness does not show what it should. The message says what is wrong."""


def require(condition: object, fault: str) -> None:
    """Refuse the witness unless the condition holds."""
    if not condition:
        raise Refused(fault)


@generic
def _checker(witness: Witness, solution: Solution, limits: Limits) -> int:
    raise Refused("a witness of this kind cannot stand here")


# Registers the checker of a kind. It may take for granted the types of the fields, and a defined solution.
checks = partial(implements, _checker)


def check_size(witness: Witness, solution: Solution, limits: Limits) -> None:
    """Raise a `LimitError` if the check of this node would be too large."""
    check_cost(witness_size(witness, solution), NODE, "the check of a witness", limits)
    check_roots_cost([solution.operator.leading_coefficient], limits)


def open_primes(witness: Witness, solution: Solution, limits: Limits = DEFAULT_LIMITS) -> int:
    """A c > 0 such that every term of the solution lies in Z[1/c]. Raises `Refused` if the witness is wrong."""
    require(has_shape(witness, Witness) and has_shape(solution, Solution), "a field has the wrong type")
    check_size(witness, solution, limits)
    require(solution.is_defined, "a recurrence does not give all terms of its sequence")
    answer = _checker(witness, solution, limits)
    require(answer > 0, "the witness rules out no prime")
    return answer


def claimed_primes(claims: Iterable[Claim], limits: Limits) -> int:
    """The primes that are open for any of these sequences."""
    return math.lcm(*(open_primes(claim.witness, claim.solution, limits) for claim in claims))
