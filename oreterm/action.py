"""How an operator, given by its coefficients, acts on polynomials and on sequences."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import islice
from typing import Any

from toolz import iterate

from oreterm.arithmetic import is_number
from oreterm.conversion import change_ring
from oreterm.errors import ArgumentError, DomainError
from oreterm.limits import PRODUCT, Limits
from oreterm.native import Skew, ops
from oreterm.polynomials import Polynomial, like, native
from oreterm.rings import Ring


def on_polynomial(rule: Skew, coefficients: Sequence[Polynomial], p: Polynomial) -> Polynomial:
    """L(p), where ∂ acts as δ, or as σ if δ is zero."""
    f, used = native(p), {i: c for i, c in enumerate(coefficients) if c}
    if not rule.delta_x:
        return like(p, sum((native(c) * rule.sigma(f, i) for i, c in used.items()), f * 0))
    count = min(len(coefficients), p.degree + 1) if rule.delta_x == 1 else len(coefficients)
    derivatives = rule.metered(islice(iterate(rule.delta, f), count), count, ops.size, "the derivatives", PRODUCT // 10)
    return like(p, sum((native(used[i]) * g for i, g in enumerate(derivatives) if i in used), f * 0))


def _point(q: Polynomial | None, n: int) -> Any:
    """The value of the variable at an index: n, or q^n."""
    if q is None:
        return n
    return q**n if q.ring.parameter else (q**n)(0)


def _narrowed(value: Any, ring: Ring) -> Any:
    with suppress(DomainError):
        return change_ring(value, ring) if isinstance(value, Polynomial) else value
    return value


def on_terms(
    ring: Ring,
    coefficients: Sequence[Polynomial],
    terms: Sequence[Any],
    start: int,
    q: Polynomial | None,
    limits: Limits,
) -> tuple[Any, ...]:
    """The values of L(a) at start, start + 1, ..., as far as the terms of a reach, for a shift or, with q, a q-shift.

    With parameters the terms are polynomials. They may lie in the field of fractions, as a recurrence's terms do.
    """
    if not isinstance(start, int):
        raise ArgumentError(f"the first index must be an int, not {type(start).__name__}")
    if ring.parameter is None and not all(map(is_number, terms)):
        raise ArgumentError("the terms of a sequence must be ints or Fractions")
    if ring.parameter and not ring.characteristic and any(term.ring == ring.fraction_field != ring for term in terms):
        field = ring.fraction_field
        wide, wide_terms = ([change_ring(p, field) for p in part] for part in (coefficients, terms))
        values = on_terms(field, wide, wide_terms, start, q and change_ring(q, field), limits)
        return tuple(_narrowed(v, ring) for v in values)
    used, order = [(i, c) for i, c in enumerate(coefficients) if c], max(len(coefficients) - 1, 0)
    points = enumerate(_point(q, start + n) for n in range(len(terms) - order))
    values = tuple(sum(c(point, limits=limits) * terms[n + i] for i, c in used) for n, point in points)
    return tuple(map(ring.number, values)) if ring.characteristic and ring.parameter is None else values
