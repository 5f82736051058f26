"""Algorithm 4.6 as the paper states it. It shares no search code with the fast route, and so checks it."""

import math
from functools import partial

from toolz import pipe

from algorithms.euclid.division import right_remainder
from algorithms.groebner.bases import groebner_basis
from algorithms.groebner.elimination import saturation, syzygies
from algorithms.progress import Reporter
from oreterm import Operator, Polynomial
from oreterm.native import ops
from oreterm.polynomials import like, native


def remainder_matrix(operator: Operator, order: int) -> list[list[Polynomial]]:
    """Row i holds rrem(∂^i, L), over a denominator common to all rows."""
    algebra = operator.algebra
    remainders = [right_remainder(algebra.gens[1] ** i, operator) for i in range(order + 1)]
    common = native(algebra.polynomial(1))
    for remainder in remainders:
        common = ops.lcm(common, native(remainder.denominator))
    cleared = [algebra(like(algebra.sigma_x, common) / r.denominator) * r.numerator for r in remainders]
    zeros = [algebra.polynomial(0)] * (operator.order + 1)
    return [[*row.coefficients, *zeros][: operator.order + 1] for row in cleared]


def submodule_by_syzygies(operator: Operator, order: int, progress: Reporter) -> tuple[Operator, ...]:
    """Generators of M_order (Theorem 4.2)."""
    return tuple(map(operator.algebra, syzygies(remainder_matrix(operator, order), progress=progress)))


def leading_ideal(generators: tuple[Operator, ...], order: int) -> tuple[Operator, ...]:
    """The reduced Gröbner basis of I_order, from generators of M_order (Lemma 4.3)."""
    return groebner_basis(g.algebra(g.leading_coefficient) for g in generators if g.order == order)


def _central_multiple(operator: Operator) -> Polynomial:
    """In characteristic p: a product of shifts, or a power, of lc(L) that commutes with ∂."""
    algebra, lead = operator.algebra, operator.leading_coefficient
    if lead.degree == 0:
        return lead
    return math.prod((algebra.sigma(lead, i) for i in range(1, algebra.ring.characteristic)), start=lead)


def contraction_by_groebner(operator: Operator, bound: int, assumed: bool, progress: Reporter) -> tuple[Operator, ...]:
    """The reduced Gröbner basis of Cont(L), for an L without common factor."""
    if operator.algebra.ring.characteristic and not assumed:
        return saturation([operator], _central_multiple(operator), progress=progress)
    generators = submodule_by_syzygies(operator, bound, progress)
    result: tuple[Operator, ...] = pipe(
        leading_ideal(generators, bound),
        lambda ideal: ideal[0].content,
        partial(saturation, generators, progress=progress),
    )
    return result
