"""A series that is given by a formula or by an equation: its coefficients, and an operator for them."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from flint import fmpq, fmpq_poly

from algorithms.common.algebraic_series import AlgebraicSeries
from algorithms.generating import laurent
from algorithms.generating.elements import element, root_element
from algorithms.generating.equations import without_equations
from algorithms.generating.towers import Tower, TowerElement, by_monomial
from algorithms.sequences.translation import lowest_shift, to_recurrence
from oreterm import ZZ, Limits, Operator, Polynomial, differential_algebra
from oreterm.formulas.nodes import Formula
from oreterm.native import from_fmpq
from oreterm.rings import Number
from oreterm.text.generating.nodes import refusal
from oreterm.text.generating.reader import Beginning


class SeriesSource(NamedTuple):
    """The nonzero coefficients below any exponent, and the same series in a tower."""

    coefficients: Callable[[int], dict[int, Number]]
    element: Callable[[Tower], TowerElement]
    position: int = 0  # of the formula in its text

    def operator(self, tower: Tower) -> tuple[Operator, int]:
        """A shift operator, and an n from which it annihilates the coefficients.

        If L(f) is a polynomial, the coefficients of L(f) above its degree vanish. That of x^m starts at a(m + low).
        """
        rows, degree = tower.differential_equation(self.element(tower))
        equation = differential_algebra()([Polynomial(ZZ, "x", tuple(map(int, row.coeffs()))) for row in rows])
        return to_recurrence(equation), degree + 1 + lowest_shift(equation)


def of_formula(formula: Formula, limits: Limits) -> SeriesSource:
    """The series of an explicit formula. It is expanded at once, which refuses what is no series."""
    reached, table = 1, laurent.coefficients(formula, 1, limits)

    def coefficients(end: int) -> dict[int, Number]:
        nonlocal reached, table
        if end > reached:
            reached, table = end, laurent.coefficients(formula, end, limits)
        return {k: c for k, c in table.items() if k < end}

    return SeriesSource(coefficients, partial(element, formula=formula))


def of_root(root: AlgebraicSeries) -> SeriesSource:
    """The series of a root of a polynomial."""
    return SeriesSource(root.coefficients, partial(root_element, root=root))


def _polynomial(formula: Formula, tower: Tower) -> list[Number]:
    formula = without_equations(formula, tower.max_order, tower.limits)
    laurent.coefficients(formula, 1, tower.limits)
    f = element(tower, formula)
    if any(degree > 0 for degree in f.top.degrees()[:-1]) or not f.bottom.is_constant():
        raise refusal(formula, "the first terms of a series must be a polynomial")
    return [
        from_fmpq(c)
        for part in by_monomial(f.top).values()
        for c in (fmpq_poly(part) / fmpq(f.bottom.coefficient(0))).coeffs()
    ]


def stated_coefficients(beginning: Beginning, tower: Tower) -> Iterator[tuple[int, Number]]:
    """The coefficients that the beginning of a series states."""
    terms = _polynomial(beginning.polynomial, tower)
    end = len(terms)
    if beginning.before:
        *lower, top = _polynomial(beginning.before, tower) or [0]
        if any(lower) or top != 1 or len(lower) < end:
            raise refusal(beginning.before, "expected a power of the variable above those before it in O(...)")
        end = len(lower)
    return enumerate(terms + [0] * (end - len(terms)))
