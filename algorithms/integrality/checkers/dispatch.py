"""The question that every checker answers: which primes may divide a denominator of this sequence?

The answer is a positive integer c, which stands for its prime factors. So c = 1 says "integral".
"""

import math
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from multipledispatch import Dispatcher

from algorithms.integrality.witnesses import Claim, Solution, Witness
from algorithms.integrality.witnesses.shapes import has_shape
from oreterm import DomainError

Checker = TypeVar("Checker", bound=Callable[[Any, Solution], int])

_checker = Dispatcher("checker")


def checks(kind: type[Witness]) -> Callable[[Checker], Checker]:
    """Register the checker of a kind. It may take for granted the types of the fields, and a defined solution."""
    register: Callable[[Checker], Checker] = _checker.register(kind, Solution)
    return register


class Refused(DomainError):
    """The witness does not show what it should. The message says what is wrong."""


def require(condition: object, fault: str) -> None:
    """Refuse the witness unless the condition holds."""
    if not condition:
        raise Refused(fault)


@checks(Witness)
def _check_other(witness: Witness, solution: Solution) -> int:
    raise Refused("a witness of this kind cannot stand here")


def open_primes(witness: Witness, solution: Solution) -> int:
    """A c > 0 such that every term of the solution lies in Z[1/c]. Raises `Refused` if the witness is wrong."""
    require(has_shape(witness, Witness) and has_shape(solution, Solution), "a field has the wrong type")
    require(solution.is_defined, "a recurrence does not give all terms of its sequence")
    answer: int = _checker(witness, solution)
    require(answer > 0, "the witness rules out no prime")
    return answer


def claimed_primes(claims: Iterable[Claim]) -> int:
    """The primes that are open for any of these sequences."""
    return math.lcm(*(open_primes(claim.witness, claim.solution) for claim in claims))
