"""The search for hypergeometric solutions, branch by branch."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from toolz import take

from algorithms.inputs import OperatorLike, nonzero_operator
from algorithms.solving.checkers import confirm, has_ratio
from algorithms.solving.errors import AlgebraicNumbersError
from algorithms.solving.hypergeometric.conjugates import Local, excludes_algebraic
from algorithms.solving.hypergeometric.fuchs import choices, options, ratio
from algorithms.solving.hypergeometric.newton import Branch, branches, exponent_polynomial
from algorithms.solving.orbits import from_lowest_term, growths, orbits
from algorithms.solving.polynomial import polynomials
from oreterm import QQ, ZZ, Algebra, DomainError, Limits, Operator, Polynomial
from oreterm.limits import DEFAULT_LIMITS
from oreterm.native import Flint, Native, Quotient, Row, ops, rows, twisted
from oreterm.operators import from_row, over_integers, skew, to_row
from oreterm.polynomials import native


class Family(NamedTuple):
    """The similar solutions f·h, where h has this ratio and f is any combination of the polynomials. All over Q."""

    ratio: Quotient
    polynomials: Sequence[Native]


def _families(
    algebra: Algebra, row: Row, singular: Sequence[Local], branch: Branch, exponents: Flint, limits: Limits
) -> Iterator[Family]:
    """The solutions over Q that belong to a branch with a rational constant."""
    menus, x = [options(*local) for local in singular], skew(algebra).x
    roots = [Fraction(int(d.p), int(d.q)) for d, _ in exponents.roots()]
    # Of exponents that differ by integers, the largest allows the most.
    for exponent in {d % 1: d for d in sorted(roots)}.values():
        fitting = (choice for choice, degree in choices(menus, branch.slope, exponent, 1, 0, limits) if degree >= 0)
        tried = list(take(limits.terms + 1, fitting))
        limits.check("terms", len(tried), "the number of local types to try")
        for choice in tried:
            step = ratio(x - branch.minimal, choice)
            moved = over_integers(from_row(algebra, rows.without_common_factor(twisted(row, step))))
            if basis := polynomials(moved.algebra, to_row(moved), skew(moved.algebra).one * 0, limits)[1]:
                yield Family(step, [ops.to_native(QQ, ops.to_elements(f)) for f in basis])


def search(operator: Operator, limits: Limits, *, rational_only: bool = False) -> tuple[list[Family], list[Branch]]:
    """The solutions over Q of a shift operator, and the branches that may hold others."""
    algebra = operator.algebra.over(QQ)
    row = from_lowest_term(skew(algebra), rows.without_common_factor(to_row(operator.over(QQ))))

    @cache
    def singular() -> list[Local]:
        return [(orbit, growths(row, orbit, limits)) for orbit in orbits(algebra, row)]

    families, doubtful = [], []
    for branch in branches(row):
        rational = branch.minimal.degree() == 1
        if (rational or not rational_only) and ops.degree(exponents := exponent_polynomial(row, branch)) > 0:
            found = list(_families(algebra, row, singular(), branch, exponents, limits)) if rational else []
            families += found
            count = sum(len(family.polynomials) for family in found)
            if not (rational_only or excludes_algebraic(row, singular(), branch, exponents, count, limits)):
                doubtful.append(branch)
    return families, doubtful


def needed_numbers(doubtful: Sequence[Branch]) -> str:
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


def hypergeometric_solutions(
    operator: OperatorLike, *, rational_only: bool = False, limits: Limits = DEFAULT_LIMITS
) -> tuple[Operator, ...]:
    """First-order right factors over Q, whose solutions are a basis for the span of all hypergeometric solutions.

    That is proved over the algebraic numbers, or else an `AlgebraicNumbersError` is raised. With `rational_only`, the
    question is only about terms whose ratio is in Q(n). An inhomogeneous recurrence stands for its `operator`.

    >>> hypergeometric_solutions("(n - 1)*Sn^2 - (n^2 + 3*n - 2)*Sn + 2*n^2 + 2*n")
    (Sn - 2, Sn - n - 1)
    >>> hypergeometric_solutions("(Sn^2 - Sn - 1)*(Sn - 2)", rational_only=True)
    (Sn - 2,)
    """
    given = nonzero_operator(operator, limits)
    if given.algebra.kind != "shift" or given.algebra.ring not in (ZZ, QQ):
        raise DomainError(f"hypergeometric solutions need a shift operator over ZZ or QQ, not one of {given.algebra}")
    families, doubtful = search(given, limits, rational_only=rational_only)
    factors = tuple(_right_factor(given, family.ratio, f) for family in families for f in family.polynomials)
    if doubtful:
        raise AlgebraicNumbersError(
            f"undecided: there may be hypergeometric solutions that need algebraic numbers ({needed_numbers(doubtful)})"
            f"; rational_only=True gives the {len(factors)} over QQ",
            factors,
        )
    return factors
