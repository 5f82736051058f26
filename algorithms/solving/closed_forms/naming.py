"""From the ratio of a hypergeometric term to the way in which people write the term."""

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import partial

from toolz import pipe

from algorithms.common.series import over_rationals
from algorithms.common.shifts import by_orbit
from algorithms.solving.rational import rationals
from oreterm import QQ, Limits, Polynomial, shift_algebra
from oreterm.hypergeometric.factors import RunningProduct, Special
from oreterm.hypergeometric.rules import NAMING_RULES, SHORTENING_RULES, index_of_products, with_powers
from oreterm.hypergeometric.term import HypergeometricTerm
from oreterm.native import Quotient, lowest_terms, ops, product_of_powers
from oreterm.polynomials import like
from rewriting import first_match, fixed_point

_SHIFTS = shift_algebra(QQ)

# The same term, with as much of its rational function as possible inside its special factors.
shorten = fixed_point(first_match(SHORTENING_RULES))


def _products(ratio: Quotient, k: str, limits: Limits) -> Iterator[tuple[Special, int]]:
    """One product for each orbit, to the power by which the orbit is more often above the line than below."""
    for p, (above, below) in by_orbit(_SHIFTS, ratio, limits):
        monic, power = Polynomial(QQ, k, ops.to_elements(p)), sum(above.values()) - sum(below.values())
        if monic.degree == 1:
            # The orbit of k + a has just one member with 0 < a <= 1.
            yield RunningProduct(monic.shift(1 - math.ceil(Fraction(monic(0))))), power
        else:
            yield RunningProduct(monic * int(over_rationals(monic).denom())), power


def _with_ratio(ratio: Quotient, limits: Limits, term: HypergeometricTerm) -> HypergeometricTerm:
    """The term times the power and the rational function that give it this ratio."""
    top, bottom = lowest_terms(product_of_powers(term.x, [(ratio, 1), (term.ratio(), -1)]))
    base, one = ops.lead(top), term.numerator
    (rest,) = rationals(_SHIFTS, {0: -top / base, 1: bottom}, top * 0, limits)[1]
    return HypergeometricTerm(
        like(one, rest.top), like(one, rest.bottom), term.rational_base * like(one, base)(0), term.specials
    )


def term_with_ratio(ratio: Quotient, variable: str, limits: Limits) -> HypergeometricTerm:
    """A term over Q that has this ratio, written with factorials and binomials where it can be."""
    one = Polynomial(QQ, variable, (1,))
    term: HypergeometricTerm = pipe(
        dict(_products(ratio, index_of_products(variable), limits)),
        partial(with_powers, HypergeometricTerm(one, one, 1, ())),
        fixed_point(first_match(NAMING_RULES)),
        partial(_with_ratio, ratio, limits),
    )
    return term
