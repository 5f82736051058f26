"""The one solution of an equation, which may have radicals, or be a part of a formula.

Eliminating radicals gives polynomials whose roots include the solutions. A root is a solution if it leaves the
residual 0. The residual is algebraic, so that its equation bounds its valuation unless it is 0.
"""

from collections.abc import Callable, Sequence

from flint import fmpz_mpoly

from algorithms.common.algebraic_series import AlgebraicSeries, roots
from algorithms.generating import laurent
from algorithms.generating.elements import element
from algorithms.generating.elimination import factors_of_formula
from algorithms.generating.towers import Tower
from oreterm import DomainError, Limits
from oreterm.digits import number_text
from oreterm.formulas.nodes import Formula
from oreterm.rings import Number
from oreterm.text.generating.nodes import ImplicitSeries, Unknown, refusal, substituted
from rewriting import innermost, rule

# Pairs of an exponent and its coefficient.
KnownTerms = Sequence[tuple[int, Number]]


def _shown(found: list[AlgebraicSeries]) -> str:
    """The beginnings of the roots, far enough to tell them apart."""
    end = 3
    while len({tuple(root.coefficients(end).items()) for root in found}) < len(found):
        end *= 2
    tables = (root.coefficients(end) for root in found)
    return "; ".join(", ".join(number_text(table.get(k, 0)) for k in range(end)) + ", ..." for table in tables)


def mismatch(coefficients: Callable[[int], dict[int, Number]], known: KnownTerms) -> int | None:
    """The least exponent at which a series has another coefficient."""
    own = coefficients(max((k + 1 for k, _ in known), default=0))
    return min((k for k, c in known if own.get(k, 0) != c), default=None)


def _chosen(found: list[AlgebraicSeries], known: KnownTerms) -> AlgebraicSeries:
    if not found:
        raise DomainError("no power series with rational coefficients solves the equation")
    if not (fitting := [root for root in found if mismatch(root.coefficients, known) is None]):
        raise DomainError(f"no solution has the given terms; the coefficients of the solutions are {_shown(found)}")
    if len(fitting) > 1:
        raise DomainError(f"give first terms to choose among the solutions, whose coefficients are {_shown(fitting)}")
    return fitting[0]


def root_of_factors(factors: list[fmpz_mpoly], known: KnownTerms) -> AlgebraicSeries:
    """The one root with rational coefficients that has the known ones."""
    return _chosen(list(roots(factors)), known)


def _solves(equation: Formula, root: AlgebraicSeries, max_order: int, limits: Limits) -> bool:
    residual = substituted(equation, Unknown, laurent.FoundSeries(root, position=equation.position))
    tower = Tower(max_order, limits)
    if laurent.coefficients(residual, 1, limits):
        return False
    return not laurent.coefficients(residual, tower.valuation_bound(element(tower, residual)) + 1, limits)


def root_of_formula(equation: Formula, known: KnownTerms, max_order: int, limits: Limits) -> AlgebraicSeries:
    """`root_of_factors`, for a formula that is to vanish. A root at which its branch is not clear stays a candidate."""
    factors, has_radicals = factors_of_formula(equation, limits)
    if not has_radicals:
        return root_of_factors(factors, known)

    def is_possible(root: AlgebraicSeries) -> bool:
        try:
            return _solves(equation, root, max_order, limits)
        except DomainError:
            return True

    root = _chosen(list(filter(is_possible, roots(factors))), known)
    _solves(equation, root, max_order, limits)  # This raises the error of a candidate that was not decided.
    return root


def without_equations(formula: Formula, max_order: int, limits: Limits) -> Formula:
    """The formula with its solution in place of each equation that it contains."""

    def solve_implicit_series(node: Formula) -> Formula | None:
        if not isinstance(node, ImplicitSeries):
            return None
        if laurent.coefficients(node.argument, 1, limits):
            raise refusal(node.argument, "the argument of a series that an equation defines must vanish at 0")
        try:
            root = root_of_formula(node.equation, [(0, value) for value in node.starts], max_order, limits)
        except DomainError as error:
            cause = f"the series at position {node.position} is not defined by its equation alone"
            raise DomainError(f"{cause}: {error}") from error
        return laurent.FoundSeries(root, position=node.position)

    return innermost([rule(solve_implicit_series)])(formula)
