"""Removable factors (Definition 2.1, Lemma 2.4, Theorem 5.9).

The order of a removal is that of the removing operator P, so P·L has that order plus the order of L.
Where no order bound is known, `bound` stands in for it, and a "no" rests on it.
"""

from collections.abc import Callable, Iterator
from typing import Any

from attrs import frozen

from algorithms.desingularization.bounds import check_order, working_bound
from algorithms.desingularization.chain.levels import needed
from algorithms.desingularization.fast_route import FastRoute
from algorithms.euclid.division import multiplier
from algorithms.inputs import OperatorLike, nonzero_operator
from algorithms.progress import Reporter, silent
from oreterm import DomainError, Limits, Operator, Polynomial, RationalOperator
from oreterm.display import Displayed, Printed, stacked, words
from oreterm.formulas import nodes
from oreterm.formulas.nodes import Brackets, Constant, Formula, Pow, Words
from oreterm.limits import DEFAULT_LIMITS
from oreterm.native import Native, Row, ops, rows
from oreterm.operators import from_row, skew
from oreterm.polynomials import like, native


def _removed_parts(operator: Operator, members: list[Row], limits: Limits) -> Iterator[Native]:
    """For k = 0, 1, ...: the largest divisor of lc(L) that is removable at order k."""
    rule, lead = skew(operator.algebra, limits), native(operator.leading_coefficient)
    stays = ops.content(rows.top(members[0]))
    return (lead / (stays * ops.primitive(rule.sigma(rows.top(row), -k))) for k, row in enumerate(members))


def _least_order(operator: Operator, factor: Any, order: int | None, bound: int | None, limits: Limits) -> int | None:
    """The least order at which the factor is removable, up to `order`, or else within the order bound."""
    p = operator.algebra.polynomial(factor)
    if not p.divides(operator.leading_coefficient):
        raise DomainError("the factor does not divide the leading coefficient")
    if order is None:
        highest = working_bound(operator, bound, limits)
    else:
        highest = operator.order + check_order(operator, order, limits)
    members = needed(FastRoute(operator.normalized(), None, limits, silent).module(highest))
    parts = _removed_parts(operator, members, limits)
    return next((k for k, part in enumerate(parts) if ops.divides(native(p), part)), None)


def removal_order(
    operator: OperatorLike, factor: Any, *, bound: int | None = None, limits: Limits = DEFAULT_LIMITS
) -> int | None:
    """The least order at which a divisor of lc(L) is removable; None if it is not removable.

    >>> from oreterm import parse_operator
    >>> L = parse_operator("x*(1 - x)*Dx - 1")
    >>> removal_order(L, "x"), removal_order(L, "x - 1")
    (1, None)
    """
    return _least_order(nonzero_operator(operator, limits), factor, None, bound, limits)


def is_removable(
    operator: OperatorLike,
    factor: Any,
    order: int | None = None,
    *,
    bound: int | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> bool:
    """Whether a divisor of lc(L) is removable at this order, or at any if none is given.

    >>> is_removable("n*Sn - (n + 2)", "n"), is_removable("n*Sn - (n + 2)", "n", order=1)
    (True, False)
    """
    return _least_order(nonzero_operator(operator, limits), factor, order, bound, limits) is not None


def removing_operator(
    operator: OperatorLike,
    factor: Any,
    order: int | None = None,
    *,
    bound: int | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> RationalOperator:
    """A p-removing operator of order k, by default the least. Its denominator divides a power of σ^k(p).

    >>> from oreterm import parse_operator
    >>> removing_operator(parse_operator("x*(1 - x)*Dx - 1"), "x")
    1/(x)*(-Dx)
    """
    operator = nonzero_operator(operator, limits)
    least = _least_order(operator, factor, order, bound, limits)
    if least is None:
        raise DomainError("the factor is not removable" + ("" if order is None else f" at order {order}"))
    k, algebra = least if order is None else order, operator.algebra
    p = native(algebra.sigma(factor, k))
    chain = FastRoute(operator.normalized(), None, limits, silent).chain_up_to(operator.order + k)
    best, *others = chain.stairs[-1]
    if others and ops.content(p) != 1:
        # The first member is least at every factor in x, and the last at every prime of R.
        best = rows.combination([(ops.raised(ops.primitive(p), 1), others[-1])], best)
    whole = multiplier(from_row(algebra, chain.whole(best)), operator, limits=limits)
    denominator = native(whole.denominator)
    return RationalOperator(whole.numerator, like(algebra.sigma_x, denominator / ops.coprime_to(denominator, p)))


@frozen
class FactorReport(Printed):
    """factor^multiplicity divides lc(L); factor^removable can be removed, at `order` at the least."""

    factor: Polynomial
    multiplicity: int
    removable: int
    order: int | None

    def formula(self) -> Formula:
        factor = self.factor.formula()
        power = Pow(Brackets(factor), Constant(self.multiplicity)) if self.multiplicity > 1 else factor
        share = "" if self.removable == self.multiplicity else f"{self.removable} of {self.multiplicity} "
        outcome = f"{share}removable at order {self.order}" if self.removable else "not removable"
        return nodes.Row((power, Words(f": {outcome}")))


@frozen
class RemovabilityReport(Displayed):
    """What can be removed from a leading coefficient.

    constant: divides the leading coefficient of every element of Cont(L).
    least_content: divides that of every desingularized operator, and is reached.
    """

    factors: tuple[FactorReport, ...]
    constant: Polynomial
    least_content: Polynomial
    assumed_bound: int | None

    def _lines(self, text: Callable[[str], str], formula: Callable[[Displayed], str]) -> Iterator[str]:
        yield from map(formula, self.factors)
        yield text("constant that must stay: ") + formula(self.constant)
        yield text("least content at the least degree: ") + formula(self.least_content)
        if self.assumed_bound is not None:
            yield text(f"assuming the order bound {self.assumed_bound}")

    def __str__(self) -> str:
        return "\n".join(self._lines(str, str))

    def latex(self) -> str:
        return stacked(*self._lines(words, lambda value: value.latex()))


def removability(
    operator: OperatorLike, *, bound: int | None = None, limits: Limits = DEFAULT_LIMITS, progress: Reporter = silent
) -> RemovabilityReport:
    """A report on each irreducible factor of lc(L), and on its content.

    >>> from oreterm import parse_operator
    >>> print(removability(parse_operator("(n^2 + 2*n - 3)*Sn + n + 4")))
    n - 1: not removable
    n + 3: removable at order 1
    constant that must stay: 1
    least content at the least degree: 5
    """
    operator = nonzero_operator(operator, limits)
    route = FastRoute(operator.normalized(), bound, limits, progress)
    members = needed(route.module(route.order_bound()))
    parts, lead = list(_removed_parts(operator, members, limits)), operator.leading_coefficient

    def report(factor: Polynomial, multiplicity: int) -> FactorReport:
        counts = [ops.valuation(part, native(factor))[0] for part in parts]
        return FactorReport(factor, multiplicity, counts[-1], counts.index(counts[-1]) if counts[-1] else None)

    chain = route.saturated(members)
    least = like(lead, ops.content(rows.top(chain.stairs[-1][0])))
    return RemovabilityReport(tuple(report(*pair) for pair in lead.factors()), like(lead, chain.content), least, bound)
