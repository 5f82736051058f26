"""The nested sums that solve an operator.

If h is a hypergeometric solution, then h·s is a solution exactly if ∇s solves an operator whose order is one less. An
operator that has a d'Alembertian solution has a hypergeometric one, so going on in this way finds them all.

Conjugate solutions z^n make up a right factor R over Q with constant coefficients. Then R(a) = b is solved by the
convolution of b with the solution G of R that starts 0, ..., 0, 1. Root by root, that is a nested sum z^n·Σ b(k)/z^k.
"""

from collections.abc import Sequence
from itertools import accumulate
from typing import Any, NamedTuple

from attrs import evolve

from algorithms.common.number_fields import NumberField
from algorithms.common.series import as_polynomial
from algorithms.common.shifts import from_lowest_term
from algorithms.euclid.division import right_divide
from algorithms.euclid.remainders import lclm
from algorithms.solving.closed_forms.fitting import root_sums
from algorithms.solving.forms.roots import RootSum
from algorithms.solving.general.checkers import operator_of
from algorithms.solving.general.summing import summed
from algorithms.solving.general.words import ONE, Combination, Rational, Sum, Word, weight_and_kernel
from algorithms.solving.hypergeometric.search import families_of, in_root
from oreterm import QQ, Limits, Operator
from oreterm.native import Quotient, rows, twisted
from oreterm.operators import from_row, skew, to_row
from oreterm.polynomials import native


class Basis(NamedTuple):
    """Solutions, of which the simpler ones come first. They need not be independent.

    rest: the left factor of the operator that has no hypergeometric solution.
    is_complete: whether they span all d'Alembertian solutions. Before a sum, the only algebraic term is z^n.
    """

    members: Sequence[Combination]
    rest: Operator
    is_complete: bool


def _reduced_order(operator: Operator, weight: Rational, kernel: Rational, limits: Limits) -> Operator:
    """The operator for ∇s, where weight·H·s is a solution. In it s(n + i) is s(n) plus the next i differences."""
    ratio: Any = weight.shifted(1) / weight * kernel.shifted(1)
    row, rule = twisted(to_row(operator), Quotient(ratio.top, ratio.bottom)), skew(operator.algebra, limits)
    places = range(operator.order, 0, -1)
    tails = zip(places, accumulate(row.get(i, rule.one * 0) for i in places), strict=True)
    return from_row(operator.algebra, from_lowest_term(rule, rows.without_common_factor({i: f for i, f in tails if f})))


def _over_roots(term: RootSum, limits: Limits) -> Combination:
    assert term.factor
    weight, kernel = weight_and_kernel(Rational(*term.factor.ratio()), limits)
    rational = Rational(native(term.factor.numerator), native(term.factor.denominator))
    return {Word(kernel, evolve(term, factor=None)): weight * rational}


def _green(divisor: Operator, variable: str) -> RootSum:
    """G for a monic operator whose polynomial p is irreducible: the sum of z^(n + d - 1)/p'(z) over its roots."""
    field = NumberField(as_polynomial([c(0) for c in divisor.coefficients]))
    weight = field.product(field.power(field.generator, divisor.order - 1), field.inverse(field.minimal.derivative()))
    minimal, *weights = in_root([field.minimal, weight], variable)
    return RootSum(minimal, tuple(weights), variable)


def _with_convolutions(operator: Operator, divisor: Operator, variable: str, limits: Limits) -> Basis:
    """The solutions that the divisor does not annihilate. Its image is counted by the index of its highest term."""
    quotient, green = right_divide(operator, divisor, limits=limits)[0].numerator, _green(divisor, variable)
    lower = basis_of(operator.algebra([c.shift(-divisor.order) for c in quotient.coefficients]), variable, limits)
    lifted = [
        {Word(ONE, Sum(f / f.content, word, green=green)): f.content for word, f in member.items()}
        for member in lower.members
    ]
    return lower._replace(members=lifted)


def basis_of(given: Operator, variable: str, limits: Limits) -> Basis:
    """For a shift operator in n over Z or Q. The variable is the letter in which the solutions will be written."""
    algebra = given.algebra.over(QQ)
    operator = from_row(algebra, from_lowest_term(skew(algebra, limits), to_row(given.over(QQ))))
    if not operator.order:
        return Basis([], operator, True)
    families, conjugates, _ = families_of(operator, limits, algebraic=True)
    splits = [(weight_and_kernel(Rational(*ratio), limits), polynomials) for ratio, polynomials in families]
    terms = [(weight * Rational(f), kernel) for (weight, kernel), polynomials in splits for f in polynomials]
    sums = [term for family in conjugates for term in root_sums(family, variable, limits)]
    direct: list[Combination] = [{Word(kernel): weight / weight.content} for weight, kernel in terms]
    direct += [_over_roots(term, limits) for term in sums]
    if len(direct) == operator.order:
        return Basis(direct, algebra(1), True)
    if terms:
        weight, kernel = min(terms, key=lambda pair: (pair[0].length, pair[1].length))
        lower = basis_of(_reduced_order(operator, weight, kernel, limits), variable, limits)
        totals = (summed(member, limits).items() for member in lower.members)
        lifted = [{word._replace(kernel=word.kernel * kernel): f * weight for word, f in total} for total in totals]
        return lower._replace(members=[*direct, *lifted])
    if not sums:
        return Basis([], operator, True)
    divisors = [operator_of(term).over(QQ) for term in sums]
    if constant := next((divisor for divisor in divisors if not divisor.degree), None):
        lower = _with_convolutions(operator, constant / constant.leading_coefficient, variable, limits)
        return lower._replace(members=[*direct, *lower.members])
    lower = basis_of(
        right_divide(operator, lclm(*divisors, limits=limits), limits=limits)[0].numerator, variable, limits
    )
    return Basis(direct, lower.rest, not lower.members)
