"""The search for hypergeometric solutions, branch by branch."""

from collections.abc import Iterator, Sequence
from functools import cache, partial
from typing import Any, Literal, NamedTuple, overload

from flint import fmpq_poly
from toolz import pipe, take

from algorithms.common.series import as_numbers
from algorithms.common.shifts import from_lowest_term
from algorithms.inputs import OperatorLike, nonzero_operator
from algorithms.solving.checkers import AlgebraicNumbersError, confirm, has_conjugate_ratio, has_ratio
from algorithms.solving.forms.factors import ConjugateFactors
from algorithms.solving.forms.roots import root_letter
from algorithms.solving.hypergeometric.algebraic import ConjugateFamily, OverField, conjugate_families
from algorithms.solving.hypergeometric.conjugates import Local, excludes_algebraic
from algorithms.solving.hypergeometric.fuchs import choices, options, ratio
from algorithms.solving.hypergeometric.newton import Branch, branches, exponent_polynomial
from algorithms.solving.orbits import growths, orbits
from algorithms.solving.polynomial import polynomials
from oreterm import QQ, ZZ, DomainError, Limits, Operator, Polynomial, shift_algebra
from oreterm.limits import DEFAULT_LIMITS, SHIFT, Size
from oreterm.native import Native, Quotient, RationalPoly, Row, from_fmpq, ops, rows, twisted
from oreterm.operators import from_row, over_integers, skew, to_row
from oreterm.polynomials import native

_SHIFTS = shift_algebra(QQ)
# The similar solutions f·h over Q: the ratio of h, and the polynomials of which f is any combination.
Family = tuple[Quotient, Sequence[Native]]


def _families(
    row: Row, singular: Sequence[Local], branch: Branch, exponents: RationalPoly, limits: Limits
) -> Iterator[Family]:
    """The solutions over Q that belong to a branch with a rational constant."""
    menus, x = [options(*local) for local in singular], skew(_SHIFTS).x
    roots = [from_fmpq(d) for d, _ in exponents.roots()]
    # Of exponents that differ by integers, the largest allows the most.
    for exponent in {d % 1: d for d in sorted(roots)}.values():
        fitting = (choice for choice, degree in choices(menus, branch.slope, exponent, 1, 0, limits) if degree >= 0)
        tried = list(take(limits.terms + 1, fitting))
        limits.check("terms", len(tried), "the number of local types to try")
        for choice in tried:
            step = ratio(x - branch.minimal, choice)
            moved = over_integers(from_row(_SHIFTS, rows.without_common_factor(twisted(row, step))))
            if basis := polynomials(moved.algebra, to_row(moved), skew(moved.algebra).one * 0, limits)[1]:
                yield step, [ops.to_native(QQ, ops.to_elements(f)) for f in basis]


def _check_search(row: Row, wanted: Sequence[Branch], limits: Limits) -> None:
    """Each branch puts the operator into powers of Δ over its field. A ratio is made of shifted factors of the ends."""
    order, degrees = max(row), sum(branch.minimal.degree() for branch in wanted)
    limits.check_work(Size(order, degrees - 1, order), 4 * SHIFT, "the branches at infinity")
    ends = Size(1, (ops.degree(row[0]) + ops.degree(rows.top(row))) // 2)
    limits.check_work(ends.shifted(order), 3 * SHIFT, "the shifts of the coefficients")


class Solutions(NamedTuple):
    """Those over Q, those that need algebraic numbers, and the branches that may hold more of the latter."""

    families: list[Family]
    conjugates: list[ConjugateFamily]
    doubtful: list[Branch]


def families_of(
    operator: Operator, limits: Limits, *, rational_only: bool = False, algebraic: bool = False
) -> Solutions:
    """The hypergeometric solutions of a shift operator. With `algebraic` all are found, and no branch is doubtful."""
    row = pipe(operator.over(QQ), to_row, rows.without_common_factor, partial(from_lowest_term, skew(_SHIFTS, limits)))
    wanted = [branch for branch in branches(row, limits) if not rational_only or branch.minimal.degree() == 1]
    if wanted:
        _check_search(row, wanted, limits)
    singular = cache(lambda: [(orbit, growths(row, orbit, limits)) for orbit in orbits(_SHIFTS, row, limits)])
    families, conjugates, doubtful = [], list[ConjugateFamily](), []
    for branch in wanted:
        is_rational = branch.minimal.degree() == 1
        if ops.degree(exponents := exponent_polynomial(row, branch, limits)) <= 0:
            continue
        found = list(_families(row, singular(), branch, exponents, limits)) if is_rational else []
        families += found
        count = sum(len(basis) for _, basis in found)
        if rational_only or excludes_algebraic(row, singular(), branch, exponents, count, limits):
            continue
        if algebraic:
            conjugates += conjugate_families(row, singular(), branch, exponents, limits)
        else:
            doubtful.append(branch)
    return Solutions(families, conjugates, doubtful)


def in_root(numbers: OverField, variable: str) -> tuple[Polynomial, ...]:
    """Numbers of a field as public polynomials, in a letter other than the variable."""
    return tuple(Polynomial(QQ, root_letter(variable), tuple(as_numbers(a, len(a)))) for a in numbers)


def _needed_numbers(doubtful: Sequence[Branch]) -> str:
    """The algebraic numbers that these branches may need, in words."""
    minimal = (Polynomial(QQ, "z", ops.to_elements(branch.minimal)) for branch in doubtful)
    names = (f"the roots of {p}" if p.degree > 1 else "irrational singularities, taken one by one" for p in minimal)
    return "; ".join(dict.fromkeys(names))


def _right_factor(operator: Operator, step: Quotient, f: Native) -> Operator:
    algebra = operator.algebra.over(QQ)
    factor = over_integers(from_row(algebra, {0: -step.top * skew(algebra).sigma(f), 1: step.bottom * f}))
    factor = factor.normalized().over(operator.algebra.ring).normalized()
    confirm(has_ratio(operator, -native(factor.coefficients[0]), native(factor.coefficients[1])), "a right factor")
    return factor


def _conjugate_factors(operator: Operator, family: ConjugateFamily) -> Iterator[ConjugateFactors]:
    """One for each degree of a polynomial, which gives a basis over the field."""
    field, algebra = family.type.field, operator.algebra
    step: Any = family.type.ratio()
    for f in {len(f): f for f in family.polynomials if f[-1].is_one()}.values():
        top = field.coefficients(step.top * field.joined(field.shifted(f, fmpq_poly([1]))))
        bottom = field.coefficients(step.bottom * field.joined(f))
        common = field.gcd(top, bottom)
        monic = [field.product(c, field.inverse(common[-1])) for c in common]
        sides = [field.divide(side, monic)[0] for side in (top, bottom)]
        (minimal,) = in_root([field.minimal], algebra.variable)
        reduced: Any = Quotient._make(map(field.joined, sides))
        confirm(has_conjugate_ratio(operator, minimal, reduced, [minimal**0]), "a right factor")
        top_side, bottom_side = (in_root(side, algebra.variable) for side in sides)
        yield ConjugateFactors(minimal, top_side, bottom_side, algebra.variable, algebra.generator)


@overload
def hypergeometric_solutions(
    operator: OperatorLike, *, rational_only: bool = ..., algebraic: Literal[False] = ..., limits: Limits = ...
) -> tuple[Operator, ...]: ...
@overload
def hypergeometric_solutions(
    operator: OperatorLike, *, rational_only: bool = ..., algebraic: bool, limits: Limits = ...
) -> tuple[Operator | ConjugateFactors, ...]: ...
def hypergeometric_solutions(
    operator: OperatorLike, *, rational_only: bool = False, algebraic: bool = False, limits: Limits = DEFAULT_LIMITS
) -> tuple[Operator | ConjugateFactors, ...]:
    """First-order right factors, whose solutions are a basis for the span of all hypergeometric solutions.

    With `algebraic`, those over Q are followed by the `ConjugateFactors` that need algebraic numbers. Without it, an
    `AlgebraicNumbersError` is raised unless it is proved that there are none. With `rational_only`, the question is
    only about terms whose ratio is in Q(n). An inhomogeneous recurrence stands for its `operator`.

    >>> hypergeometric_solutions("(n - 1)*Sn^2 - (n^2 + 3*n - 2)*Sn + 2*n^2 + 2*n")
    (Sn - 2, Sn - n - 1)
    >>> hypergeometric_solutions("(Sn^2 - Sn - 1)*(Sn - 2)", rational_only=True)
    (Sn - 2,)
    >>> hypergeometric_solutions("Sn^2 - Sn - 1", algebraic=True)
    (Sn - z, where z^2 - z - 1 = 0,)
    """
    given = nonzero_operator(operator, limits)
    if given.algebra.kind != "shift" or given.algebra.ring not in (ZZ, QQ):
        raise DomainError(f"hypergeometric solutions need a shift operator over ZZ or QQ, not one of {given.algebra}")
    if rational_only and algebraic:
        raise DomainError("rational_only and algebraic exclude each other")
    families, conjugates, doubtful = families_of(given, limits, rational_only=rational_only, algebraic=algebraic)
    factors = tuple(_right_factor(given, step, f) for step, basis in families for f in basis)
    if doubtful:
        numbers = _needed_numbers(doubtful)
        raise AlgebraicNumbersError(
            f"undecided: there may be hypergeometric solutions that need algebraic numbers ({numbers})"
            f"; algebraic=True finds them, and rational_only=True gives the {len(factors)} over QQ",
            factors,
        )
    return (*factors, *(factor for family in conjugates for factor in _conjugate_factors(given, family)))
