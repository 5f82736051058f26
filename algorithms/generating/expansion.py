"""The recurrence of a generating function."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from attrs import evolve
from flint import fmpq
from toolz import concat

from algorithms.common.algebraic_series import factors_of_equation, roots
from algorithms.generating import laurent
from algorithms.generating.differential import series_of
from algorithms.generating.elements import element
from algorithms.generating.equations import KnownTerms, chosen_root, mismatch, root_of_formula, without_equations
from algorithms.generating.towers import Tower, by_monomial
from algorithms.inputs import TermsLike, check_sizes, terms_with_offset
from algorithms.sequences.equality import first_difference
from algorithms.sequences.regularity import proved_recurrence
from algorithms.sequences.translation import lowest_shift, to_recurrence
from oreterm import (
    QQ,
    ZZ,
    ArgumentError,
    DifferentialEquation,
    DomainError,
    Limits,
    Operator,
    ParseError,
    Recurrence,
    differential_algebra,
)
from oreterm.digits import number_text
from oreterm.equations.algebraic import AlgebraicEquation
from oreterm.formulas.nodes import Formula
from oreterm.limits import DEFAULT_LIMITS
from oreterm.native import Quotient, from_fmpq, ops, twisted
from oreterm.operators import from_row, over_integers, skew, to_row
from oreterm.rings import Number
from oreterm.text.generating.differential import DifferentialText, read_differential
from oreterm.text.generating.nodes import has_unknown, refusal
from oreterm.text.generating.reader import Beginning, SeriesText, read_generating_function
from oreterm.text.prose.vocabulary import CONJECTURAL
from oreterm.theta import check_falling_powers

_CONJECTURAL = re.compile(CONJECTURAL, re.IGNORECASE)


def _polynomial(formula: Formula, max_order: int, limits: Limits) -> list[Number]:
    formula = without_equations(formula, max_order, limits)
    laurent.coefficients(formula, 1, limits)
    top, bottom = element(Tower(max_order, limits), formula)
    if any(degree > 0 for degree in top.degrees()[:-1]) or not bottom.is_constant():
        raise refusal(formula, "the first terms of a series must be a polynomial")
    return [from_fmpq(fmpq(c, bottom.coefficient(0))) for part in by_monomial(top).values() for c in part.coeffs()]


def _stated_coefficients(beginning: Beginning, max_order: int, limits: Limits) -> KnownTerms:
    """The coefficients that the beginning of a series states."""
    terms = _polynomial(beginning.polynomial, max_order, limits)
    if beginning.before:
        *lower, top = _polynomial(beginning.before, max_order, limits) or [0]
        if any(lower) or top != 1 or len(lower) < len(terms):
            raise refusal(beginning.before, "expected a power of the variable above those before it in O(...)")
        terms += lower[len(terms) :]
    return list(enumerate(terms))


def _operator(formula: Formula, tower: Tower) -> tuple[Operator, int]:
    """A shift operator, and an n from which it annihilates the coefficients of the formula f.

    If L(f) is a polynomial, the coefficients of L(f) above its degree vanish. That of x^m starts at a(m + low).
    """
    relation = tower.differential_equation(element(tower, formula))
    equation = from_row(differential_algebra(), {k - 1: c for k, c in relation.items() if k})
    return to_recurrence(equation, limits=tower.limits), (
        ops.degree(relation[0]) + 1 if 0 in relation else 0
    ) + lowest_shift(equation)


def _with_ignored(a: Recurrence, ignored: Sequence[str]) -> Recurrence:
    caveat = "the text calls the function a conjecture; the recurrence is proved for the function alone"
    notes = [*a.notes, caveat] if any(map(_CONJECTURAL.search, ignored)) else a.notes
    return evolve(a, ignored=ignored, notes=notes)


class _Request(NamedTuple):
    """How a series is to be read as a sequence."""

    source: SeriesText | AlgebraicEquation | DifferentialEquation
    exponential: bool
    offset: int | None
    max_order: int
    limits: Limits

    def known(self, values: KnownTerms) -> KnownTerms:
        """Terms of the sequence, as coefficients of the series."""
        self.limits.check("terms", max((abs(index) for index, _ in values), default=0), "the index of a term")
        return [(k, QQ.number(Fraction(c, math.factorial(k)))) for k, c in values] if self.exponential else values

    def term(self, table: dict[int, Number], index: int) -> Number:
        return QQ.number(table.get(index, 0) * (math.factorial(index) if self.exponential else 1))

    def sequence(self, formula: Formula, known: KnownTerms) -> Recurrence:
        """The sequence of an explicit formula, which must have the known coefficients."""
        early = laurent.coefficients(formula, max(1, self.offset or 0, *(k + 1 for k, _ in known)), self.limits)
        if (index := mismatch(early, known)) is not None:
            value = number_text(self.term(early, index))
            raise DomainError(f"the generating function has a({index}) = {value}, which is not the given term")
        if self.exponential and min(early, default=0) < 0:
            raise DomainError("an exponential generating function cannot have a pole at 0")
        offset = min([0, *early]) if self.offset is None else self.offset

        operator, start = _operator(formula, Tower(self.max_order, self.limits))
        return self.recurrence(operator, start, offset, partial(laurent.coefficients, formula, limits=self.limits))

    def recurrence(
        self, operator: Operator, start: int, offset: int, coefficients: Callable[[int], dict[int, Number]]
    ) -> Recurrence:
        """The sequence of a series, given its nonzero coefficients below any exponent, and an operator for them."""

        def terms(number: int) -> list[Number]:
            table = coefficients(offset + number)
            return [self.term(table, index) for index in range(offset, offset + number)]

        if self.exponential:  # The operator for n!·a(n) holds at the same n >= 0.
            rule = skew(operator.algebra)
            check_falling_powers([operator.order - i for i in to_row(operator)], self.limits)
            operator = from_row(operator.algebra, twisted(to_row(operator), Quotient(rule.one, rule.x + 1)))
        dropped = f"the series has terms before the offset {offset}, which are left out"
        result = proved_recurrence(operator, start, offset, terms, self.limits, [self.source])
        has_dropped = min(coefficients(max(1, offset)), default=offset) < offset
        return evolve(result, notes=[*result.notes, dropped]) if has_dropped else result

    def of_differential(self, equation: DifferentialEquation, known: KnownTerms) -> Recurrence:
        """The sequence of the one power series that solves the equation, and has the known coefficients."""
        if equation.left.algebra.ring not in (ZZ, QQ):
            raise DomainError(f"this needs an equation over ZZ or QQ, not over {equation.left.algebra.ring}")

        def coefficients(end: int) -> dict[int, Number]:
            return {k: c for k, c in enumerate(series_of(equation, known, end, self.limits)) if c}

        operator = over_integers(to_recurrence(equation.left, limits=self.limits))
        start = max(equation.right.degree + 1 + lowest_shift(equation.left), 0)
        return _with_ignored(self.recurrence(operator, start, self.offset or 0, coefficients), equation.ignored)

    def explicit(self, formula: Formula, known: KnownTerms) -> Formula:
        """The formula itself, or the solution with the known coefficients if it is an equation."""
        if not has_unknown(formula):
            return formula
        root = root_of_formula(formula, known, self.max_order, self.limits)
        return laurent.FoundSeries(root, position=formula.position)

    def pole(self, formula: Formula) -> int:
        """The exponent at which the sequence starts, unless it has an offset."""
        return 0 if has_unknown(formula) else min([0, *laurent.coefficients(formula, 1, self.limits)])

    def difference(self, first: Formula, a: Recurrence, second: Formula, b: Recurrence) -> int | None:
        """The least exponent at which two formulas with these sequences differ, even if it is before the offset."""
        f, g = (laurent.coefficients(formula, max(a.offset, b.offset), self.limits) for formula in (first, second))
        early = [k for k in {*f, *g} if f.get(k) != g.get(k)]
        return min(early) if early else first_difference(a, b, limits=self.limits)

    def of_text(self, text: SeriesText, terms: Sequence[Number], first: int | None) -> Recurrence:
        """The sequence of the first formula. The others are proved to be the same function."""
        stated = [_stated_coefficients(beginning, self.max_order, self.limits) for beginning in text.beginnings]
        formulas = [without_equations(formula, self.max_order, self.limits) for formula in text.formulas]
        if first is None:
            first = self.pole(formulas[0]) if terms and not self.exponential else 0
        known = [*concat(stated), *self.known([*enumerate(terms, first), *text.values])]
        main, *others = (self.explicit(formula, known) for formula in formulas)
        a = self.sequence(main, known)
        for other in others:
            if (index := self.difference(main, a, other, self.sequence(other, known))) is not None:
                raise DomainError(f"the formula at position {other.position} differs from the first one at a({index})")
        return _with_ignored(a, text.ignored)


def _read(text: str | bytes, entries: Mapping[str, str], limits: Limits) -> SeriesText | DifferentialText:
    """A text is a differential equation only if it is no formula and no algebraic equation."""
    try:
        return read_generating_function(text, limits, entries)
    except ParseError:
        if (differential := read_differential(text, limits)) is None:
            raise
        return differential


def from_generating_function(
    function: str | bytes | AlgebraicEquation | DifferentialEquation,
    terms: TermsLike | None = None,
    offset: int | None = None,
    *,
    exponential: bool | None = None,
    max_order: int = 32,
    entries: Mapping[str, str] | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Recurrence:
    """A proved recurrence, with its values, for the coefficients of a formula, or of the solution of an equation.

    a(n) is the coefficient of x^n, times n! if the label is "E.g.f." or `exponential` is set. The sequence starts at
    `offset`: by default at 0, or at a pole. `terms` from there on choose among the roots, and must fit in any case.
    `max_order` bounds the order of the differential equation, and the degree of an algebraic function that is inverted.
    `entries` has the generating functions of further entries of the OEIS that the text may name.

    >>> from_generating_function("G.f.: (1-sqrt(1-4*x))/(2*x)")
    (n + 1)*a(n) = (4*n - 2)*a(n-1), a(0) = 1
    >>> from_generating_function("E.g.f.: exp(-x)/(1-x)")
    a(n) = (n - 1)*a(n-1) + (n - 1)*a(n-2), a(0) = 1, a(1) = 0
    >>> from_generating_function("G.f. A(x) satisfies A(x) = 1 + x*A(x)^3").terms(6)
    (1, 1, 3, 12, 55, 273)
    >>> from_generating_function("G.f.: x^2*y' + (x - 1)*y = -1").terms(6)
    (1, 1, 2, 6, 24, 120)
    """
    check_sizes(max_order=max_order)
    limits.check("terms", max_order, "max_order")
    if not isinstance(function, str | bytes | AlgebraicEquation | DifferentialEquation):
        expected = "a text or an AlgebraicEquation or a DifferentialEquation"
        raise ArgumentError(f"expected {expected}, not {type(function).__name__}")
    if exponential is not None and not isinstance(exponential, bool):
        raise ArgumentError(f"exponential is True, False or None, not {type(exponential).__name__}")
    given, first = terms_with_offset([0] if terms is None else terms, offset, limits)
    given = () if terms is None else given
    limits.check("terms", abs(first or 0), "the offset")
    found = (
        _read(function, {} if entries is None else entries, limits) if isinstance(function, str | bytes) else function
    )
    label = found.exponential if isinstance(found, SeriesText | DifferentialText) else None
    read = found.equation if isinstance(found, DifferentialText) else found
    if None not in (label, exponential) and label != exponential:
        raise DomainError(f"the label of the text contradicts exponential={exponential}")
    request = _Request(read, bool(label or exponential), first or offset, max_order, limits)
    if request.exponential and (first or 0) < 0:
        raise DomainError("an exponential generating function has no terms of negative index")
    if isinstance(read, SeriesText):
        return request.of_text(read, given, first)
    known = request.known(list(enumerate(given, first or 0)))
    if isinstance(read, DifferentialEquation):
        return request.of_differential(read, known)
    root = chosen_root(roots(factors_of_equation(read)), [*enumerate(read.first_terms), *known])
    return request.sequence(laurent.FoundSeries(root), ())
