"""Annihilators of sums and products, of sequences and of functions."""

from collections.abc import Iterator
from functools import reduce
from itertools import count
from math import comb

from algorithms.common.relations import first_relation
from algorithms.euclid.pointwise import conjugate
from algorithms.euclid.remainders import folded, lclm
from algorithms.inputs import OperatorLike, as_operators
from oreterm import DomainError, Limits, Operator
from oreterm.limits import DEFAULT_LIMITS, PRODUCT
from oreterm.native import Row, Skew, ops, rows
from oreterm.operators import nonzero
from oreterm.rational import RowQuotient, size_of_quotient


def annihilator_of_sum(*annihilators: OperatorLike, limits: Limits = DEFAULT_LIMITS) -> Operator:
    """The least operator that annihilates every sum of solutions: the lclm.

    >>> annihilator_of_sum("a(n+1) = 2*a(n)", "a(n+1) = 3*a(n)")
    Sn^2 - 5*Sn + 6
    """
    return lclm(*annihilators, limits=limits)


def _powers_on_product(rule: Skew, a: Row, b: Row) -> Iterator[RowQuotient]:
    """∂^k(f·g) for k = 0, 1, ..., in the basis ∂^i(f)·∂^j(g), by the shift's or Leibniz's product rule."""
    remainders: list[list[RowQuotient]] = []
    for k in count():
        divisions = (rule.remainder({k: rule.one}, operator) for operator in (a, b))
        remainders.append([(rest, scale) for scale, rest in divisions])
        terms = [(comb(k, i), i, k - i) for i in range(k + 1)] if rule.delta_x else [(1, k, k)]
        factors = [(weight, *remainders[left][0], *remainders[right][1]) for weight, left, right in terms]
        below = reduce(ops.lcm, (d * e for _, _, d, _, e in factors))
        tensors = ((rows.scaled(below / (d * e) * weight, f), g) for weight, f, d, g, e in factors)
        parts = ((u, {i * max(b) + j: v for j, v in g.items()}) for f, g in tensors for i, u in f.items())
        yield rows.combination(parts), below


def _metered_powers(rule: Skew, a: Row, b: Row) -> Iterator[RowQuotient]:
    """Even a square has half the product of the orders as its own, and each power is reduced by all before it."""
    count = max(a) * max(b)
    passes = min(count // 2, len(a) * len(b)) * PRODUCT // 2
    return iter(rule.metered(_powers_on_product(rule, a, b), count, size_of_quotient, "the product", passes))


def _symmetric_product(rule: Skew, a: Row, b: Row) -> Row:
    if rule.delta_x:
        return first_relation(_metered_powers(rule, a, b))
    # The numbers are shortest where the shifts lie round 0. A step back divides by the trailing coefficients.
    middle = (max(a) * max(b) - min(max(a), max(b))) // 2
    a, b = (conjugate(rule, row, -middle) for row in (a, b))
    ends = (rule.sigma(row[min(row)], i) for row in (a, b) for i in range(max(a) + max(b)))
    return conjugate(rule, first_relation(_metered_powers(rule, a, b), ends), middle)


def annihilator_of_product(*annihilators: OperatorLike, limits: Limits = DEFAULT_LIMITS) -> Operator:
    """The least operator that annihilates every product of solutions: termwise for sequences.

    >>> annihilator_of_product("Dx^2 + 1", "Dx - 1")
    Dx^2 - 2*Dx + 2
    """
    operators = as_operators(*annihilators, limits=limits)
    algebra = nonzero(*operators)
    if algebra.kind == "general":
        raise DomainError(f"products are defined for shift and differential operators, not in {algebra}")
    return folded(_symmetric_product, operators, limits)
