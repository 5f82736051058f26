"""The one series that solves an equation, which may have radicals, or be a part of a formula.

Each radical becomes a further variable with its own equation, and resultants remove these variables again. That gives
polynomials in the series y and the variable x, whose roots include the solutions. A root is a solution if it leaves the
residual 0. The residual is algebraic. Unless it is 0, its valuation is at most that of the low end of its equation.
"""

import math
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import reduce

from flint import fmpz_mpoly, fmpz_mpoly_ctx

from algorithms.common.algebraic_series import PLANE, AlgebraicSeries, check_product, irreducible_factors, roots
from algorithms.common.series import as_numbers, valuation
from algorithms.generating import laurent
from algorithms.generating.elements import element
from algorithms.generating.towers import Tower
from oreterm import DomainError, Limits
from oreterm.digits import number_text
from oreterm.formulas.nodes import Add, Constant, Formula, Mul, Pow
from oreterm.native import MultivariatePoly
from oreterm.rings import Number
from oreterm.text.generating.nodes import ImplicitSeries, Unknown, Variable, exponent_of, refusal, substituted
from rewriting import innermost, rule
from rewriting.trees import fold_shared

# Each resultant multiplies the degree, so an equation may have only this many different radicals.
_RADICALS = 4
# A residual has the degree of the root times that of the radicals, so it may exceed `max_order` by this factor.
_RESIDUAL = 4
_SPACE = fmpz_mpoly_ctx.get(("y", "x", *(f"t{i}" for i in range(_RADICALS))))
_Y, _X, *_T = _SPACE.gens()
_ONE = _SPACE.constant(1)
# A numerator and a denominator; and those of a radicand, with the index of its root.
_Pair = tuple[MultivariatePoly, MultivariatePoly]
_Radical = tuple[MultivariatePoly, MultivariatePoly, int]
# Pairs of an exponent and its coefficient.
KnownTerms = Sequence[tuple[int, Number]]


def _sum(f: _Pair, g: _Pair) -> _Pair:
    common = f[1].gcd(g[1])
    return f[0] * (g[1] / common) + g[0] * (f[1] / common), f[1] * (g[1] / common)


def _product(factors: Sequence[MultivariatePoly], limits: Limits) -> MultivariatePoly:
    check_product([(f, 1) for f in factors], limits)
    return math.prod(factors, start=_ONE)


def _power(node: Pow, base: _Pair, radicals: list[_Radical], limits: Limits) -> _Pair:
    (top, bottom), (exponent, index) = base, exponent_of(node).as_integer_ratio()
    if index > 1:
        if (radical := (top, bottom, index)) not in radicals:
            radicals.append(radical)
        if len(radicals) > _RADICALS:
            raise refusal(node, f"an equation may have {_RADICALS} different radicals at most")
        top, bottom = _T[radicals.index(radical)], _ONE
    degree = max(1, int(top.total_degree()), int(bottom.total_degree()))
    limits.check("order", degree * abs(exponent), "a degree in the equation")
    for part in (top, bottom):
        check_product([(part, abs(exponent))], limits)
    return (top**exponent, bottom**exponent) if exponent >= 0 else (bottom**-exponent, top**-exponent)


def _fraction(node: Formula, parts: Sequence[_Pair], radicals: list[_Radical], limits: Limits) -> _Pair:
    """The fraction of a node, given those of its children. A radical that is new joins the list."""
    match node:
        case Constant():
            return _ONE * node.value.numerator, _ONE * node.value.denominator
        case Variable() | Unknown():
            return _X if isinstance(node, Variable) else _Y, _ONE
        case Add():
            return reduce(_sum, parts)
        case Mul():
            return _product([top for top, _ in parts], limits), _product([bottom for _, bottom in parts], limits)
        case Pow():
            return _power(node, parts[0], radicals, limits)
    raise refusal(node, "an equation must be rational in the series, the variable and radicals")


def _in_plane(polynomial: MultivariatePoly) -> fmpz_mpoly:
    return PLANE.from_dict({powers[:2]: c for powers, c in polynomial.terms()})


def _factors_of_formula(formula: Formula, limits: Limits) -> tuple[list[fmpz_mpoly], bool]:
    """Irreducible polynomials, and whether the formula has radicals.

    The formula vanishes only at their roots, and without radicals at all of them.
    """
    radicals: list[_Radical] = []
    poles: list[fmpz_mpoly] = []

    def checked_fraction(node: Formula, parts: Sequence[_Pair]) -> _Pair:
        top, bottom = _fraction(node, parts, radicals, limits)
        if not bottom:
            raise refusal(node, "division by zero")
        limits.check("order", int(max(top.total_degree(), bottom.total_degree())), "a degree in the equation")
        if not bottom.is_constant() and not any(bottom.degrees()[2:]):
            poles.append(_in_plane(bottom))
        return top, bottom

    polynomial, _ = fold_shared(checked_fraction, formula)
    for i, (top, bottom, index) in reversed(list(enumerate(radicals))):
        relation = bottom * _T[i] ** index - top
        limits.check("order", int(polynomial.total_degree() * relation.total_degree()), "a degree in the equation")
        if not (polynomial := polynomial.resultant(relation, f"t{i}")):
            raise refusal(formula, "for some branches of its radicals the equation holds for every series")
    factors = irreducible_factors(_in_plane(polynomial))
    return [p for p in factors if all(p.gcd(pole).is_constant() for pole in poles)], bool(radicals)


def _shown(found: list[AlgebraicSeries]) -> str:
    """The beginnings of the roots, far enough to tell them apart."""
    end = 3
    while len({tuple(as_numbers(root.series(end), end)) for root in found}) < len(found):
        end *= 2
    return "; ".join(", ".join(map(number_text, as_numbers(root.series(end), end))) + ", ..." for root in found)


def mismatch(coefficients: dict[int, Number], known: KnownTerms) -> int | None:
    """The least exponent at which a series has another coefficient."""
    return min((k for k, c in known if coefficients.get(k, 0) != c), default=None)


def chosen_root(candidates: Iterable[AlgebraicSeries], known: KnownTerms) -> AlgebraicSeries:
    """The one that has the known coefficients."""
    found, end = list(candidates), max([0, *(k + 1 for k, _ in known)])
    if not found:
        raise DomainError("no power series with rational coefficients solves the equation")
    tables = (dict(enumerate(as_numbers(root.series(end), end))) for root in found)
    if not (fitting := [root for root, table in zip(found, tables, strict=True) if mismatch(table, known) is None]):
        raise DomainError(f"no solution has the given terms; the coefficients of the solutions are {_shown(found)}")
    if len(fitting) > 1:
        raise DomainError(f"give first terms to choose among the solutions, whose coefficients are {_shown(fitting)}")
    return fitting[0]


def _is_zero(formula: Formula, max_order: int, limits: Limits) -> bool:
    """Whether an explicit algebraic formula is 0."""
    if laurent.coefficients(formula, 1, limits):
        return False
    tower = Tower(_RESIDUAL * max_order, limits)
    relation = tower.equation(element(tower, formula))
    return not laurent.coefficients(formula, valuation(relation[min(relation)]) + 1, limits)


def _divides_by_zero(formula: Formula, max_order: int, limits: Limits) -> bool:
    """A yes is a proof."""

    def has_pole(node: Formula, parts: Sequence[bool]) -> bool:
        if not any(parts) and isinstance(node, Pow) and exponent_of(node) < 0:
            with suppress(DomainError):
                return _is_zero(node.children[0], max_order, limits)
        return any(parts)

    return fold_shared(has_pole, formula)


def _solves(equation: Formula, root: AlgebraicSeries, max_order: int, limits: Limits) -> bool:
    residual = substituted(equation, Unknown, laurent.FoundSeries(root, position=equation.position))
    try:
        return _is_zero(residual, max_order, limits)
    except DomainError:
        if _divides_by_zero(residual, max_order, limits):
            return False
        raise


def root_of_formula(equation: Formula, known: KnownTerms, max_order: int, limits: Limits) -> AlgebraicSeries:
    """The one root of a formula with the known terms. A root at which its branch is not clear stays a candidate."""
    factors, has_radicals = _factors_of_formula(equation, limits)
    if not has_radicals:
        return chosen_root(roots(factors), known)

    def is_possible(root: AlgebraicSeries) -> bool:
        try:
            return _solves(equation, root, max_order, limits)
        except DomainError:
            return True

    root = chosen_root(filter(is_possible, roots(factors)), known)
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
