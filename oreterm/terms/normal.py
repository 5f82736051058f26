"""From a term to its operator."""

from collections.abc import Callable, Iterable, Iterator

from oreterm.limits import DEFAULT_LIMITS, Limits
from oreterm.operators import Algebra, Operator, from_monomials
from oreterm.terms.big_steps import expanded
from oreterm.terms.nodes import Term
from oreterm.terms.rules import commutation_rules
from rewriting import Rule, Step, trace

Strategy = Callable[[Iterable[Rule[Term]]], Callable[[Term], Term]]


def normalize(
    algebra: Algebra, term: Term, *, strategy: Strategy | None = None, limits: Limits = DEFAULT_LIMITS
) -> Operator:
    """The operator that a term denotes: by big steps, or by the small rules under a `rewriting` strategy.

    >>> from oreterm import differential_algebra, parse_term
    >>> from rewriting import outermost
    >>> A = differential_algebra()
    >>> normalize(A, parse_term(A, "Dx*x"), strategy=outermost)
    x*Dx + 1
    """
    if strategy is not None:
        expanded(algebra, term, limits)  # The big steps are quick, and refuse a result that is too large.
        term = strategy(commutation_rules(algebra))(term)
    return from_monomials(algebra, expanded(algebra, term, limits), limits)


def steps(algebra: Algebra, term: Term) -> Iterator[Step[Term]]:
    """The small steps from a term to its normal form, innermost first.

    >>> from oreterm import ZZ, differential_algebra, parse_term
    >>> A = differential_algebra(ZZ, "x")
    >>> for step in steps(A, parse_term(A, "Dx*x^2")):
    ...     print(step)
    expand power: Dx*x^2
    commute: x^2*Dx + 2*x
    """
    return trace(commutation_rules(algebra), term)
