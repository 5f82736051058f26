"""Differential equations for a series, with the conditions that single it out."""

import math
from collections.abc import Iterator
from typing import Any, cast

from flint import fmpq_poly

from algorithms.common.series import as_numbers, as_polynomial, over_rationals
from algorithms.euclid.adjoints import adjoint
from algorithms.generating.differential import free_exponents
from algorithms.solving.rational import rationals
from oreterm import QQ, DifferentialEquation, Limits, Operator, Polynomial, Recurrence
from oreterm.equations.differential import MOST_PRIMES
from oreterm.native import Quotient
from oreterm.operators import over_integers, to_row
from oreterm.polynomials import native


def with_conditions(left: Operator, right: Polynomial, series: Recurrence, limits: Limits) -> DifferentialEquation:
    """The equation with y(0) and the derivatives at 0 that it leaves free.

    A high order also gets y'(0), since in a text with no prime y^(4) is read as a power.
    """
    orders = sorted({0, int(left.order > MOST_PRIMES), *free_exponents(left, limits)})
    terms = series.terms(orders[-1] + 1, limits=limits)
    conditions = tuple((k, QQ.number(terms[k] * math.factorial(k))) for k in orders)
    return DifferentialEquation(left, right, conditions=conditions)


def _integral(operator: Operator, factor: Quotient) -> tuple[list[fmpq_poly], fmpq_poly]:
    """The N with D·N = factor·operator, as its numerators and their denominator."""
    top, bottom = (fmpq_poly(cast(Any, f)) for f in factor)
    # Each of the derivatives that follow takes one more power of the denominator.
    below, above = bottom**operator.order, top * bottom ** (operator.order - 1)
    numerators = [fmpq_poly()]
    for c in reversed(operator.coefficients[1:]):
        last = numerators[-1]
        derivative = last.derivative() - operator.order * last * bottom.derivative() // bottom
        numerators.append(over_rationals(c) * above - derivative)
    return numerators[:0:-1], below


def integrated(operator: Operator, series: Recurrence, limits: Limits) -> Iterator[tuple[Operator, Polynomial]]:
    """The two sides of an equation whose order is one less, if the operator has a rational integrating factor.

    Those factors solve the adjoint. With one of them the operator is D·N, so N(y) is a constant.
    """
    dual, algebra = cast(Operator, adjoint(operator, limits=limits)), operator.algebra.over(QQ)
    for factor in rationals(dual.algebra, to_row(dual), native(dual.algebra.polynomial(0)), limits)[1][:1]:
        numerators, below = _integral(operator, factor)
        y, image = as_polynomial(series.terms(len(below) + operator.order, limits=limits)), fmpq_poly()
        for c in numerators:
            image, y = image + c * y, y.derivative()
        sides = [image.truncate(len(below)), *numerators]
        both = algebra([Polynomial(QQ, "x", tuple(as_numbers(f, len(f)))) for f in sides])
        right, *left = over_integers(both).normalized().coefficients
        yield operator.algebra(left), right
