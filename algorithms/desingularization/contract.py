"""Algorithms 4.6 and 5.5 with their steps: M_k, I_k, the contraction, and its desingularized operators.

`method` is "fast", for linear algebra over R, or "groebner", for the paper's own route.
"""

from functools import partial
from typing import Any, Literal, TypeAlias

from toolz import first, pipe

from algorithms.desingularization.bounds import check_order, working_bound
from algorithms.desingularization.fast_route import FastRoute
from algorithms.desingularization.groebner_route import GroebnerRoute
from algorithms.desingularization.ideal import Contraction
from algorithms.desingularization.routes import Route, Whole
from algorithms.euclid.adjoints import reversal
from algorithms.inputs import OperatorLike, nonzero_operator
from algorithms.progress import Reporter, silent
from oreterm import DomainError, Limits, Operator, Polynomial
from oreterm.limits import DEFAULT_LIMITS

Method: TypeAlias = Literal["fast", "groebner"]
AnyRoute: TypeAlias = Route[Any, Any, Any, Any]

_ROUTES: dict[str, type[AnyRoute]] = {"fast": FastRoute, "groebner": GroebnerRoute}


def route_for(
    operator: OperatorLike, method: Method, bound: int | None, limits: Limits, progress: Reporter
) -> AnyRoute:
    """The route that `method` names, set to work on an operator."""
    primitive = nonzero_operator(operator, limits).normalized()
    if not isinstance(method, str) or method not in _ROUTES:
        raise DomainError(f'the method is "fast" or "groebner", not {method!r}')
    return _ROUTES[method](primitive, bound, limits, progress)


def algorithm_4_6(route: Route[Any, Any, Whole, Any]) -> Whole:
    """Cont(L), in the route's own form."""
    whole: Whole = pipe(
        route.order_bound(),  # (1) a bound k on the order of a desingularized operator
        route.module,  # (2) a basis of M_k
        route.with_desingularized,  # (3) a desingularized operator T; a is the content of lc(T)
        route.saturated,  # (4) (R[x][∂]·M_k) : a^∞
    )
    return whole


def submodule(
    operator: OperatorLike,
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
    route = route_for(operator, method, None, limits, progress)
    return route.generators(order) if check_order(route.operator, order, limits) >= route.operator.order else ()


def coefficient_ideal(
    operator: OperatorLike,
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
    route = route_for(operator, method, None, limits, progress)
    if check_order(route.operator, order, limits) < route.operator.order:
        return ()
    return route.coefficient_ideal(order, -order if shifted else 0)


def contraction(
    operator: OperatorLike,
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
    route = route_for(operator, method, bound, limits, progress)
    return route.ideal(algorithm_4_6(route))


def algorithm_5_5(route: Route[Any, Any, Whole, Any], known: Whole | None = None) -> Operator:
    """A completely desingularized operator. `known` is the result of step 1, where the caller has it."""
    whole = algorithm_4_6(route) if known is None else known  # (1) Cont(L)
    result: Operator = pipe(
        whole,
        route.leading_basis,  # (2, 3) M_ℓ, and in it a Gröbner basis of the leading coefficients
        first,  # (4) the one of lowest degree
        partial(route.written, whole),  # (5) its operator
    )
    return result


def desingularize(
    operator: OperatorLike,
    *,
    bound: int | None = None,
    method: Method = "fast",
    limits: Limits = DEFAULT_LIMITS,
    progress: Reporter = silent,
) -> Operator:
    """A left multiple whose leading coefficient has the least degree, at the least order that has it.

    >>> from oreterm import parse_operator
    >>> desingularize(parse_operator("n*Sn - (n + 2)"))
    Sn^3 - 3*Sn^2 + 3*Sn - 1
    """
    return route_for(operator, method, bound, limits, progress).desingularized()


def completely_desingularize(
    operator: OperatorLike,
    *,
    bound: int | None = None,
    method: Method = "fast",
    limits: Limits = DEFAULT_LIMITS,
    progress: Reporter = silent,
) -> Operator:
    """A left multiple whose leading coefficient has the least degree and content, at the least order for both.

    >>> from oreterm import parse_operator
    >>> L = parse_operator("(1+16*n)^2*Sn^2 - (224+512*n)*Sn - (1+n)*(17+16*n)^2")
    >>> completely_desingularize(L).leading_coefficient
    1
    """
    route = route_for(operator, method, bound, limits, progress)
    return route.short_cut() or algorithm_5_5(route)


def desingularize_trailing(
    operator: OperatorLike,
    *,
    complete: bool = False,
    bound: int | None = None,
    method: Method = "fast",
    limits: Limits = DEFAULT_LIMITS,
    progress: Reporter = silent,
) -> Operator:
    """A left multiple whose lowest coefficient has the least degree; if `complete`, also the least content.

    That coefficient stands at the same power of ∂ as the lowest one of the operator. δ must be zero.

    >>> desingularize_trailing("n*Sn - (n + 1)")
    Sn^2 - 2*Sn + 1
    """
    given = nonzero_operator(operator, limits)
    lowest = next(i for i, c in enumerate(given.coefficients) if c)
    backwards = reversal(given.algebra(given.coefficients[lowest:]), limits)
    shorter = None if bound is None else working_bound(given, bound, limits) - lowest
    find = completely_desingularize if complete else desingularize
    found = reversal(find(backwards, bound=shorter, method=method, limits=limits, progress=progress), limits)
    return given.algebra([0] * lowest + list(found.coefficients)).normalized()
