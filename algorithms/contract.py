"""Algorithm 4.6 and its steps: the submodules M_k, the ideals I_k, and the contraction.

`method` is "fast", for linear algebra over R, or "groebner", for the paper's own route.
"""

from functools import partial
from typing import Literal, TypeAlias

from toolz import nth, pipe

from algorithms.bounds import check_order, working_bound
from algorithms.chain.levels import Chain, complete_chain, levels, members_up_to, needed
from algorithms.chain.records import recorded
from algorithms.chain.stairs import merged
from algorithms.groebner import route
from algorithms.groebner.bases import groebner_basis
from algorithms.ideals.bases import presentable
from algorithms.ideals.contractions import Contraction
from algorithms.progress import Reporter, silent
from oreterm import DomainError, Limits, Operator, Polynomial
from oreterm.algebras import skew
from oreterm.limits import DEFAULT_LIMITS
from oreterm.native import ops, rows
from oreterm.native.rows import Row
from oreterm.operators import from_row, nonzero, to_row
from oreterm.polynomials import like

Method: TypeAlias = Literal["fast", "groebner"]


def is_fast(method: Method) -> bool:
    if method not in ("fast", "groebner"):
        raise DomainError(f'the method is "fast" or "groebner", not {method!r}')
    return method == "fast"


def field_members(operator: Operator, progress: Reporter, bound: int) -> list[Row]:
    """A K[x]-basis of M_bound, up to its first member of least degree."""
    primitive = rows.without_common_factor(to_row(operator))
    return needed(members_up_to(skew(operator.algebra), primitive, bound, progress))


def chain_up_to(operator: Operator, order: int, progress: Reporter) -> Chain:
    """The chain as far as M_order. No order bound is needed."""
    chain: Chain = pipe(
        field_members(operator, progress, order),
        partial(levels, skew(operator.algebra), progress=progress),
        partial(nth, order - operator.order),
    )
    return chain


def whole_chain(operator: Operator, bound: int | None, limits: Limits, progress: Reporter) -> Chain:
    """Algorithm 4.6: an order bound, M_k over K, and then its saturation by the content."""
    chain: Chain = pipe(
        working_bound(operator, bound, limits),
        partial(field_members, operator, progress),
        partial(complete_chain, skew(operator.algebra), limits=limits, progress=progress),
    )
    return chain


def submodule(
    operator: Operator,
    order: int,
    *,
    method: Method = "fast",
    limits: Limits = DEFAULT_LIMITS,
    progress: Reporter = silent,
) -> tuple[Operator, ...]:
    """Generators over R[x] of M_order, the elements of Cont(L) up to that order.

    >>> from oreterm import parse_operator
    >>> submodule(parse_operator("x*Dx - 1"), 2)
    (x*Dx - 1, Dx^2)
    """
    algebra, fast = nonzero(operator), is_fast(method)
    if check_order(operator, order, limits) < operator.order:
        return ()
    if not fast:
        return route.submodule_by_syzygies(operator.normalized(), order, progress)
    chain = chain_up_to(operator, order, progress)
    return tuple(from_row(algebra, presentable(chain, row)) for stair in chain.stairs for row in stair)


def coefficient_ideal(
    operator: Operator,
    order: int,
    *,
    shifted: bool = False,
    method: Method = "fast",
    limits: Limits = DEFAULT_LIMITS,
    progress: Reporter = silent,
) -> tuple[Polynomial, ...]:
    """The reduced strong Gröbner basis of I_order, lowest degree first; with `shifted`, of σ^-order(I_order).

    >>> from oreterm import parse_operator
    >>> coefficient_ideal(parse_operator("(n^2 + 2*n - 3)*Sn + n + 4"), 2, shifted=True)
    (5*n - 10, n^2 - 4)
    """
    algebra, fast = nonzero(operator), is_fast(method)
    if check_order(operator, order, limits) < operator.order:
        return ()
    back = -order if shifted else 0
    if not fast:
        ideal = route.leading_ideal(route.submodule_by_syzygies(operator.normalized(), order, progress), order)
        return tuple(g.leading_coefficient for g in groebner_basis(algebra(algebra.sigma(g, back)) for g in ideal))
    chain = chain_up_to(operator, order, progress)
    stair = tuple({0: ops.normal(chain.rule.sigma(rows.top(row), back))} for row in chain.stairs[-1])
    return tuple(like(algebra.sigma_x, row[0]) for row in merged([stair], ()))


def contraction(
    operator: Operator,
    *,
    bound: int | None = None,
    method: Method = "fast",
    limits: Limits = DEFAULT_LIMITS,
    progress: Reporter = silent,
) -> Contraction:
    """Cont(L): the left multiples of L over K(x) that have their coefficients in R[x].

    `bound` replaces `order_bound`, and the result says that it rests on it. A general algebra needs one.

    >>> from oreterm import parse_operator
    >>> contraction(parse_operator("x*Dx^2 - (x + 2)*Dx + 2")).basis
    (x*Dx^2 - (x + 2)*Dx + 2, Dx^4 - Dx^3)
    """
    algebra, primitive = nonzero(operator), operator.normalized()
    if is_fast(method):
        chain = whole_chain(primitive, bound, limits, progress)
        return Contraction(primitive, chain.growth[-1], bound, recorded(algebra, chain))
    order = working_bound(primitive, bound, limits)
    basis = route.contraction_by_groebner(primitive, order, bound is not None, progress)
    return Contraction(primitive, basis[-1].order, bound, basis)
