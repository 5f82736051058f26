"""Guessing a differential equation for the series Σ a(n)·x^n."""

import math
from collections.abc import Sequence

from attrs import frozen
from flint import nmod_poly
from toolz import iterate, take

from algorithms.common.approximants import Relation, System, series_system
from algorithms.common.lifting import Table
from algorithms.common.primes import residues
from algorithms.guessing.search import MAX_TERMS, SPARE, Ansatz, guess_note, right_divisor, search
from algorithms.inputs import TermsLike, as_series, check_sizes, trailing_zeros
from algorithms.sequences.regularity import holds_from
from algorithms.sequences.translation import to_recurrence
from oreterm import GF, QQ, ZZ, DifferentialEquation, Limits, Operator, Polynomial, differential_algebra
from oreterm.limits import DEFAULT_LIMITS
from oreterm.operators import over_integers
from oreterm.rings import Number

_DERIVATIONS = differential_algebra(ZZ)


@frozen
class _Derivatives(Ansatz):
    """Σ p_i(x)·f^(i) = 0. With `scaled` the columns are x^i·f^(i), which suits an equation that is singular at 0."""

    scaled: bool

    def system(self, order: int, prime: int) -> System:
        columns = list(take(order + 1, iterate(nmod_poly.derivative, nmod_poly(residues(self.terms, prime), prime))))
        if self.scaled:
            return series_system([column.left_shift(i) for i, column in enumerate(columns)], len(self.terms))
        return series_system(columns, max(len(self.terms) - order, 0))

    def common(self, relations: list[Relation], order: int, prime: int) -> Relation:
        plain = [[c.left_shift(i * self.scaled) for i, c in enumerate(relation)] for relation in relations]
        return right_divisor(differential_algebra(GF(prime)), plain)


def _equation(terms: Sequence[Number], operator: Operator, confirmed: int) -> DifferentialEquation | None:
    """The equation with the derivatives at 0 that it leaves free, if it holds as far as the terms show."""
    recurrence = to_recurrence(operator)
    r, lead = recurrence.order, recurrence.leading_coefficient
    if holds_from(recurrence, [0] * r + list(terms), -r) > -r:
        return None
    conditions = tuple((k, QQ.number(term * math.factorial(k))) for k, term in enumerate(terms) if not lead(k - r))
    zero, notes = operator.algebra.polynomial(0), (guess_note(len(terms), confirmed),)
    return DifferentialEquation(operator, zero, conditions=conditions, notes=notes, confirmations=confirmed)


def guess_differential(
    terms: TermsLike,
    offset: int | None = None,
    *,
    max_order: int = 32,
    spare: int = SPARE,
    max_terms: int = MAX_TERMS,
    limits: Limits = DEFAULT_LIMITS,
) -> DifferentialEquation | None:
    """A guess at the homogeneous differential equation of least order for Σ a(n)·x^n, or None.

    The arguments are those of `guess_recurrence`.

    >>> print(guess_differential([1, 2, 6, 20, 70, 252, 924, 3432]))
    (4*x - 1)*y' + 2*y = 0
    """
    check_sizes(max_order=max_order, spare=spare, max_terms=max_terms)
    values = as_series(terms, offset, limits)
    if zeros := trailing_zeros(values, spare):
        f = Polynomial(QQ, "x", values)
        algebra = _DERIVATIONS.over(QQ)
        return _equation(values, over_integers(algebra([-algebra.delta(f), f] if f else 1)).normalized(), zeros)

    def checked(table: Table, confirmed: int) -> DifferentialEquation | None:
        return _equation(values, _DERIVATIONS([Polynomial(ZZ, "x", tuple(c)) for c in table]), confirmed)

    results = (search(_Derivatives(values, scaled), checked, max_order, spare, max_terms) for scaled in (True, False))
    return next(filter(None, results), None)
