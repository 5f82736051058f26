"""Theorem 4.4 and Algorithm 5.5. The arguments are those of `contraction`."""

from collections.abc import Sequence
from functools import partial

from toolz import last, pipe

from algorithms.bounds import working_bound
from algorithms.contract import Method, contraction, field_members, is_fast, whole_chain
from algorithms.ideals.bases import least_member
from algorithms.progress import Reporter, silent
from oreterm import Limits, Operator
from oreterm.limits import DEFAULT_LIMITS
from oreterm.operators import from_row, nonzero


def _least_in_basis(basis: Sequence[Operator], *, content_too: bool) -> Operator:
    """In a lexicographic Gröbner basis, the later of two elements of one degree has the smaller content."""
    least = min(g.leading_coefficient.degree for g in basis)
    return [g for g in basis if g.leading_coefficient.degree == least][-1 if content_too else 0]


def desingularize(
    operator: Operator,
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
    algebra = nonzero(operator)
    if not is_fast(method):
        ideal = contraction(operator, bound=bound, method=method, limits=limits, progress=progress)
        return _least_in_basis(ideal.groebner_basis, content_too=False)
    result: Operator = pipe(
        working_bound(operator, bound, limits),
        partial(field_members, operator, progress),
        last,
        partial(from_row, algebra),
    )
    return result


def completely_desingularize(
    operator: Operator,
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
    algebra = nonzero(operator)
    if not is_fast(method):
        ideal = contraction(operator, bound=bound, method=method, limits=limits, progress=progress)
        return _least_in_basis(ideal.groebner_basis, content_too=True)
    result: Operator = pipe(whole_chain(operator, bound, limits, progress), least_member, partial(from_row, algebra))
    return result
