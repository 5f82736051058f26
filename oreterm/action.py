"""How operators act on polynomials and on sequences."""

from collections.abc import Sequence
from typing import Any

from oreterm.algebras import skew
from oreterm.arithmetic import is_number
from oreterm.errors import ArgumentError, DomainError
from oreterm.operators import Operator
from oreterm.polynomials import Polynomial, like, native


def on_polynomial(operator: Operator, p: Polynomial) -> Polynomial:
    """L(p), where ∂ acts as δ, or as σ if δ is zero."""
    rule = skew(operator.algebra)
    act = rule.delta if rule.delta_x else rule.sigma
    f = native(p)
    total = f * 0
    for c in operator.coefficients:
        total, f = total + native(c) * f, act(f)
    return like(p, total)


def on_terms(operator: Operator, terms: Sequence[Any], start: int) -> tuple[Any, ...]:
    """The values of L(a) at start, start + 1, ..., as far as the terms of a reach."""
    algebra = operator.algebra
    if algebra.kind != "shift":
        raise DomainError(f"only a shift operator acts on a list of terms, and this one is in {algebra}")
    if not isinstance(start, int):
        raise ArgumentError(f"the first index must be an int, not {type(start).__name__}")
    if algebra.ring.parameter is not None:
        terms = [algebra.polynomial(term) for term in terms]
    elif not all(map(is_number, terms)):
        raise ArgumentError("the terms of a sequence must be ints or Fractions")
    used = [(i, c) for i, c in enumerate(operator.coefficients) if c]
    values = tuple(
        sum(c(start + n) * terms[n + i] for i, c in used) for n in range(len(terms) - max(operator.order, 0))
    )
    if algebra.ring.characteristic and algebra.ring.parameter is None:
        return tuple(map(algebra.ring.number, values))
    return values
