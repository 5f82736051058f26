"""Each a(m·n + j) by itself, where that lowers the order."""

import math
from collections.abc import Iterator

from algorithms.integrality.searches.derived import section
from algorithms.integrality.searches.goals import Goal, Method, Prover, claims
from algorithms.integrality.witnesses import Witness
from algorithms.integrality.witnesses.closure import Interlaced
from oreterm import Operator

# The moduli that are tried, the largest that a sparse recurrence may ask for, and the most of m·order·degree.
MODULI = (2, 3, 4)
STRIDE = 24
SIZE = 400


def stride(operator: Operator) -> int:
    """The largest m for which the recurrence links only terms of one section."""
    return math.gcd(*(i for i, c in enumerate(operator.coefficients) if c))


def _moduli(operator: Operator) -> list[int]:
    if 1 < stride(operator) <= STRIDE:
        return [stride(operator)]
    return [m for m in MODULI if m <= operator.order and m * operator.order * operator.degree <= SIZE]


def sections(inner: Prover) -> Method:
    def method(goal: Goal) -> Iterator[Witness]:
        operator = goal.solution.operator
        for m in _moduli(operator):
            goal.report(f"sections modulo {m}")
            first = section(goal, m, 0)
            if first.solution.operator.order < operator.order:
                if parts := claims(inner, (section(goal, m, j) if j else first for j in range(m))):
                    yield Interlaced(0, parts)
                return

    return method
