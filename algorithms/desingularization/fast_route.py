"""The paper's steps by linear algebra over R, on the chain of `chain`."""

from collections.abc import Sequence
from itertools import islice

from algorithms.desingularization.bounds import check_rise
from algorithms.desingularization.chain.levels import Chain, levels, lowest_column, members_up_to, needed
from algorithms.desingularization.chain.records import recorded
from algorithms.desingularization.chain.stairs import outline, reduced, with_reduced_leads
from algorithms.desingularization.generators import presentable
from algorithms.desingularization.ideal import Contraction
from algorithms.desingularization.monic.search import monic_multiple
from algorithms.desingularization.routes import Route
from oreterm import ZZ, Operator, Polynomial
from oreterm.native import Native, Row, Skew, ops, rows
from oreterm.operators import from_row, skew, to_row
from oreterm.polynomials import like, native

# From so many bits in the leading coefficient of L, the short cut to a monic multiple saves time.
_LONG = 5_000


def _is_long(lead: Native) -> bool:
    return ops.degree(lead) * ops.bits(lead) >= _LONG


class FastRoute(Route[list[Row], list[Row], Chain, Row]):
    """M_k is a basis over K[x], with one member for each order, and Cont(L) is a settled chain."""

    @property
    def rule(self) -> Skew:
        return skew(self.operator.algebra, self.limits)

    def short_cut(self) -> Operator | None:
        algebra, row = self.operator.algebra, to_row(self.operator)
        if algebra.ring != ZZ or algebra.kind not in ("shift", "differential") or not _is_long(rows.top(row)):
            return None
        found = monic_multiple(self.rule, row, self.order_bound, self.progress)
        return from_row(algebra, found) if found else None

    def module(self, order: int) -> list[Row]:
        row = to_row(self.operator)
        return members_up_to(self.rule, row, order, self.progress, lowest_column(row, order))

    def with_desingularized(self, module: list[Row]) -> list[Row]:
        return needed(module)

    def saturated(self, marked: list[Row]) -> Chain:
        """The chain, far enough that it generates the contraction."""
        for level in levels(self.rule, marked, max(marked[-1]), self.progress):
            if level.settled and len(level.stairs) >= len(marked):
                break
            check_rise(len(level.stairs), self.limits)
        return level

    def leading_basis(self, whole: Chain) -> Sequence[Row]:
        members = [pair for stair in whole.stairs for pair in zip(stair, outline(stair), strict=True)]
        return [next(row for row, term in members if term == final) for final in outline(whole.stairs[-1])]

    def written(self, whole: Chain, element: Row) -> Operator:
        return from_row(self.operator.algebra, presentable(whole, element))

    def ideal(self, whole: Chain) -> Contraction:
        return Contraction(self.operator, whole.growth[-1], self.assumed, recorded(self.operator.algebra, whole))

    def desingularized(self) -> Operator:
        members = members_up_to(self.rule, to_row(self.operator), self.order_bound(), self.progress)
        return from_row(self.operator.algebra, needed(members)[-1])

    def with_lead(self, whole: Chain, lead: Polynomial) -> Operator | None:
        for stair in whole.stairs:
            order = max(stair[0])
            wanted = {order: whole.rule.sigma(native(lead), order)}
            if order not in (rest := reduced(wanted, [stair])):
                return self.written(whole, rows.combination([(-1, rest)], wanted))
        return None

    def chain_up_to(self, order: int) -> Chain:
        """The chain as far as M_order. No order bound is needed."""
        found = levels(self.rule, needed(self.module(order)), order, self.progress)
        return next(islice(found, order - self.operator.order, None))

    def generators(self, order: int) -> tuple[Operator, ...]:
        chain = self.chain_up_to(order)
        return tuple(self.written(chain, row) for stair in chain.stairs for row in stair)

    def coefficient_ideal(self, order: int, shift: int) -> tuple[Polynomial, ...]:
        chain = self.chain_up_to(order)
        stair = tuple({0: ops.normal(chain.rule.sigma(rows.top(row), shift))} for row in chain.stairs[-1])
        return tuple(like(self.operator.algebra.sigma_x, row[0]) for row in with_reduced_leads(stair))
