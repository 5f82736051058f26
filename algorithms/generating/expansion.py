"""The recurrence of a generating function."""

import math
import re
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from attrs import evolve
from toolz import concat, pipe

from algorithms.common.algebraic_series import factors_of_equation
from algorithms.generating import sources
from algorithms.generating.equations import KnownTerms, mismatch, root_of_factors, root_of_formula, without_equations
from algorithms.generating.sources import SeriesSource
from algorithms.generating.towers import Tower
from algorithms.guessing.search import check_sizes
from algorithms.sequences.equality import first_difference
from algorithms.sequences.regularity import proved_recurrence, resting_on
from algorithms.sequences.term_lists import TermsLike, as_terms
from oreterm import QQ, ArgumentError, DomainError, Limits, Recurrence
from oreterm.digits import number_text
from oreterm.equations.algebraic import AlgebraicEquation
from oreterm.limits import DEFAULT_LIMITS
from oreterm.native import Quotient, twisted
from oreterm.operators import from_row, skew, to_row
from oreterm.rings import Number
from oreterm.text.generating.nodes import has_unknown
from oreterm.text.generating.reader import SeriesText, read_generating_function
from oreterm.text.prose.vocabulary import CONJECTURAL

_CONJECTURAL = re.compile(CONJECTURAL, re.IGNORECASE)


class _Request(NamedTuple):
    """How a series is to be read as a sequence."""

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

    def sequence(self, source: SeriesSource) -> Recurrence:
        early = source.coefficients(max(self.offset or 0, 0))
        if self.exponential and min(early, default=0) < 0:
            raise DomainError("an exponential generating function cannot have a pole at 0")
        offset = min(early, default=0) if self.offset is None else self.offset

        def terms(number: int) -> list[Number]:
            table = source.coefficients(offset + number)
            return [self.term(table, index) for index in range(offset, offset + number)]

        operator, start = source.operator(Tower(self.max_order, self.limits))
        if self.exponential:  # The operator for n!·a(n) holds at the same n >= 0.
            rule = skew(operator.algebra)
            operator = from_row(operator.algebra, twisted(to_row(operator), Quotient(rule.one, rule.x + 1)))
        dropped = [f"the series has terms before the offset {offset}, which are left out"]
        result = proved_recurrence(operator, start, offset, terms, self.limits)
        return evolve(result, notes=dropped if min(early, default=offset) < offset else ())

    def common_sequence(self, found: Iterator[SeriesSource]) -> Recurrence:
        """The sequence of the first source. Those of the others are proved to be the same."""
        a = self.sequence(next(found))
        for source in found:
            b = self.sequence(source)
            index = first_difference(a, b, limits=self.limits) if a.offset == b.offset else min(a.offset, b.offset)
            if index is not None:
                raise DomainError(f"the formula at position {source.position} differs from the first one at a({index})")
        return a

    def check(self, source: SeriesSource, known: KnownTerms) -> None:
        if (index := mismatch(source.coefficients, known)) is not None:
            value = number_text(self.term(source.coefficients(index + 1), index))
            raise DomainError(f"the generating function has a({index}) = {value}, which is not the given term")


def _sources(given: SeriesText | AlgebraicEquation, values: KnownTerms, request: _Request) -> Iterator[SeriesSource]:
    """The series, in each of the ways in which it is given. It has these terms."""
    if isinstance(given, AlgebraicEquation):
        known = [*enumerate(given.first_terms), *request.known(values)]
        yield sources.of_root(root_of_factors(factors_of_equation(given), known))
        return
    max_order, limits = request.max_order, request.limits
    stated = [sources.stated_coefficients(beginning, Tower(max_order, limits)) for beginning in given.beginnings]
    known = [*concat(stated), *request.known([*values, *given.values])]
    for formula in (without_equations(formula, max_order, limits) for formula in given.formulas):
        if has_unknown(formula):
            source = sources.of_root(root_of_formula(formula, known, max_order, limits))
        else:
            request.check(source := sources.of_formula(formula, limits), known)
        yield source._replace(position=formula.position)


def _with_remarks(given: SeriesText | AlgebraicEquation, result: Recurrence) -> Recurrence:
    """The result, with what a text says around its formula."""
    if not isinstance(given, SeriesText):
        return result
    notes = list(result.notes)
    if any(map(_CONJECTURAL.search, given.ignored)):
        notes.append("the text calls the function a conjecture; the recurrence is proved for the function alone")
    return evolve(result, ignored=given.ignored, notes=notes)


def from_generating_function(
    function: str | bytes | AlgebraicEquation,
    terms: TermsLike | None = None,
    offset: int | None = None,
    *,
    exponential: bool | None = None,
    max_order: int = 32,
    limits: Limits = DEFAULT_LIMITS,
) -> Recurrence:
    """A proved recurrence, with its values, for the coefficients of a formula or of the root of an algebraic equation.

    a(n) is the coefficient of x^n, times n! if the label is "E.g.f." or `exponential` is set. The sequence starts at
    `offset`: by default at 0, or at a pole. `terms` from there on choose among the roots, and must fit in any case.
    `max_order` bounds the order of the differential equation, and the degree of an algebraic function that is inverted.

    >>> from_generating_function("G.f.: (1-sqrt(1-4*x))/(2*x)")
    (n + 1)*a(n) = (4*n - 2)*a(n-1), a(0) = 1
    >>> from_generating_function("E.g.f.: exp(-x)/(1-x)")
    a(n) = (n - 1)*a(n-1) + (n - 1)*a(n-2), a(0) = 1, a(1) = 0
    >>> from_generating_function("G.f. A(x) satisfies A(x) = 1 + x*A(x)^3").terms(6)
    (1, 1, 3, 12, 55, 273)
    """
    check_sizes(max_order=max_order)
    limits.check("terms", max_order, "max_order")
    if not isinstance(function, str | bytes | AlgebraicEquation):
        raise ArgumentError(f"expected a text or an AlgebraicEquation, not {type(function).__name__}")
    if exponential is not None and not isinstance(exponential, bool):
        raise ArgumentError(f"exponential is True, False or None, not {type(exponential).__name__}")
    given, first = as_terms([0] if terms is None else terms, offset, limits)
    values = [] if terms is None else list(enumerate(given, first))
    limits.check("terms", abs(first), "the offset")
    read = function if isinstance(function, AlgebraicEquation) else read_generating_function(function, limits)
    label = None if isinstance(read, AlgebraicEquation) else read.exponential
    if None not in (label, exponential) and label != exponential:
        raise DomainError(f"the label of the text contradicts exponential={exponential}")
    request = _Request(bool(label or exponential), first or offset, max_order, limits)
    if request.exponential and first < 0:
        raise DomainError("an exponential generating function has no terms of negative index")
    result: Recurrence = pipe(
        _sources(read, values, request),
        request.common_sequence,
        partial(_with_remarks, read),
        partial(resting_on, [read]),
    )
    return result
