"""The paper's steps as it states them, by Gröbner bases. They share no search code with the fast route."""

import math
from collections.abc import Sequence
from functools import reduce

from algorithms.desingularization.ideal import Contraction
from algorithms.desingularization.routes import Route
from algorithms.euclid.division import right_remainder
from algorithms.groebner.bases import groebner_basis, normal_form
from algorithms.groebner.elimination import saturation, syzygies
from oreterm import Limits, Operator, Polynomial
from oreterm.limits import DEFAULT_LIMITS
from oreterm.native import ops
from oreterm.polynomials import like, native

Basis = tuple[Operator, ...]


def remainder_matrix(operator: Operator, order: int, limits: Limits = DEFAULT_LIMITS) -> list[list[Polynomial]]:
    """Row i holds rrem(∂^i, L), over a denominator common to all rows."""
    algebra = operator.algebra
    remainders = [right_remainder(algebra.gens[1] ** i, operator, limits=limits) for i in range(order + 1)]
    common = reduce(ops.lcm, (native(r.denominator) for r in remainders), native(algebra.polynomial(1)))
    cleared = [algebra(like(algebra.sigma_x, common) / r.denominator) * r.numerator for r in remainders]
    zeros = [algebra.polynomial(0)] * (operator.order + 1)
    return [[*row.coefficients, *zeros][: operator.order + 1] for row in cleared]


def _central_multiple(operator: Operator) -> Polynomial:
    """In characteristic p: a product of shifts, or a power, of lc(L) that commutes with ∂."""
    algebra, lead = operator.algebra, operator.leading_coefficient
    if lead.degree == 0:
        return lead
    return math.prod((algebra.sigma(lead, i) for i in range(1, algebra.ring.characteristic)), start=lead)


def _leading_ideal(generators: Basis, limits: Limits) -> Basis:
    """The reduced Gröbner basis of I_k, from generators of M_k (Lemma 4.3)."""
    order = max(g.order for g in generators)
    return groebner_basis((g.algebra(g.leading_coefficient) for g in generators if g.order == order), limits=limits)


class GroebnerRoute(Route[Basis, tuple[Basis, Polynomial], Basis, Operator]):
    """M_k is a tuple of generators, and Cont(L) its reduced Gröbner basis for ∂ > x > t.

    In characteristic p the order bound is not used: Cont(L) is the saturation of L by a central multiple of lc(L).
    """

    @property
    def _needs_no_bound(self) -> bool:
        return bool(self.operator.algebra.ring.characteristic) and self.assumed is None

    def module(self, order: int) -> Basis:
        return (self.operator,) if self._needs_no_bound else self.generators(order)

    def with_desingularized(self, module: Basis) -> tuple[Basis, Polynomial]:
        if self._needs_no_bound:
            return module, _central_multiple(self.operator)
        return module, _leading_ideal(module, self.limits)[0].content

    def saturated(self, marked: tuple[Basis, Polynomial]) -> Basis:
        return saturation(*marked, limits=self.limits, progress=self.progress)

    def leading_basis(self, whole: Basis) -> Sequence[Operator]:
        def covers(f: Polynomial, g: Polynomial) -> bool:
            return f.degree <= g.degree and f.leading_coefficient.divides(g.leading_coefficient)

        leads = [g.leading_coefficient for g in whole]
        kept = (g for i, g in enumerate(whole) if not any(covers(later, leads[i]) for later in leads[i + 1 :]))
        return sorted(kept, key=lambda g: g.leading_coefficient.degree)

    def written(self, whole: Basis, element: Operator) -> Operator:
        return element

    def ideal(self, whole: Basis) -> Contraction:
        return Contraction(self.operator, whole[-1].order, self.assumed, whole)

    def desingularized(self) -> Operator:
        whole = self.saturated(self.with_desingularized(self.module(self.order_bound())))
        return min(whole, key=lambda g: g.leading_coefficient.degree)

    def with_lead(self, whole: Basis, lead: Polynomial) -> Operator | None:
        algebra = self.operator.algebra
        for order in range(whole[0].order, whole[-1].order + 1):
            wanted = algebra([0] * order + [algebra.sigma(lead, order)])
            if (rest := normal_form(wanted, whole, limits=self.limits)).order < order:
                return wanted - rest
        return None

    def generators(self, order: int) -> Basis:
        matrix = remainder_matrix(self.operator, order, self.limits)
        return tuple(map(self.operator.algebra, syzygies(matrix, limits=self.limits, progress=self.progress)))

    def coefficient_ideal(self, order: int, shift: int) -> tuple[Polynomial, ...]:
        algebra = self.operator.algebra
        moved = (algebra(algebra.sigma(g, shift)) for g in _leading_ideal(self.generators(order), self.limits))
        return tuple(g.leading_coefficient for g in groebner_basis(moved, limits=self.limits))
