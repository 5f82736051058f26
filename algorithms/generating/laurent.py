"""The series of a formula at 0, exactly, with the precision that is certain."""

import math
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from functools import partial, reduce
from itertools import accumulate
from operator import mul
from typing import NamedTuple

from attrs import frozen
from flint import fmpq, fmpq_poly

from algorithms.common import series
from algorithms.common.algebraic_series import AlgebraicSeries
from oreterm import DomainError, Limits
from oreterm.formulas.build import ONE
from oreterm.formulas.nodes import Add, Call, Constant, Formula, Mul, Pow
from oreterm.limits import PRODUCT, Size
from oreterm.rings import Number
from oreterm.text.generating.nodes import HypergeometricCall, Variable, exponent_of, refusal
from rewriting.trees import fold_shared

# A part of a formula whose terms still cancel beyond this precision is refused, since it may be zero.
_DEEPEST_CANCELLATION = 1024
# So many terms more than were asked for usually make up for those that cancel, and spare a second pass.
_SPARE_TERMS = 8
# Up to so many terms, an expansion is too quick to be worth an estimate, or a search for equal parts.
_FEW_TERMS = 100

# (parity, sign) for the function whose coefficient of x^k is sign^(k//2)/k! at the k of that parity, and else 0.
_TAYLOR = {"sin": (1, -1), "cos": (0, -1), "sinh": (1, 1), "cosh": (0, 1)}
# (s, e) for the function whose derivative is (1 + s·x²)^e.
ARCS = {"arctan": (1, Fraction(-1)), "arctanh": (-1, Fraction(-1))}
ARCS |= {"arcsinh": (1, Fraction(-1, 2)), "arcsin": (-1, Fraction(-1, 2))}


@frozen
class FoundSeries(Formula):
    """A solution of an equation that has been found, as a leaf of a formula."""

    root: AlgebraicSeries


class _TooShort(Exception):
    """The known terms of a formula are all zero, and its first term is needed."""


class ScaledSeries(NamedTuple):
    """radicand^(1/index) · x^low · (unit + O(x^known)), where unit(0) is not zero unless nothing is known."""

    low: Fraction
    unit: fmpq_poly
    known: int
    radicand: fmpq = fmpq(1)
    root_index: int = 1


def _normal(f: ScaledSeries) -> ScaledSeries:
    unit = f.unit.truncate(f.known)
    zeros = series.valuation(unit) if unit else f.known
    if (root := series.rational_root(f.radicand, f.root_index)) is not None:
        return ScaledSeries(f.low + zeros, unit.right_shift(zeros) * root, f.known - zeros)
    return ScaledSeries(f.low + zeros, unit.right_shift(zeros), f.known - zeros, f.radicand, f.root_index)


def _product(f: ScaledSeries, g: ScaledSeries, limits: Limits) -> ScaledSeries:
    known, index = min(f.known, g.known), math.lcm(f.root_index, g.root_index)
    limits.check("order", index, "the index of a root of a number")
    radicand = f.radicand ** (index // f.root_index) * g.radicand ** (index // g.root_index)
    return _normal(ScaledSeries(f.low + g.low, f.unit.mul_low(g.unit, known), known, radicand, index))


def _sum(formula: Formula, f: ScaledSeries, g: ScaledSeries) -> ScaledSeries:
    f, g = (f, g) if f.low <= g.low else (g, f)
    ratio = series.rational_root(g.radicand**f.root_index / f.radicand**g.root_index, f.root_index * g.root_index)
    if ratio is None or (g.low - f.low).denominator != 1:
        raise refusal(formula, "irrational numbers and fractional powers of the variable cannot be added")
    gap = min(int(g.low - f.low), f.known)
    return _normal(f._replace(unit=f.unit + g.unit.left_shift(gap) * ratio, known=min(f.known, gap + g.known)))


def _power(formula: Pow, f: ScaledSeries, limits: Limits) -> ScaledSeries:
    exponent, lead = exponent_of(formula), f.unit[0]
    p, q = exponent.numerator, exponent.denominator
    if not f.known and (q > 1 or p <= 0):
        raise _TooShort(formula)
    if not f.known:
        return _normal(f._replace(low=f.low * p, radicand=f.radicand**p))
    if q > 1 and lead < 0:
        raise refusal(formula, "the radicand is negative near 0, so the branch is not clear")
    bits = lead.height_bits() * f.root_index + f.radicand.height_bits()
    limits.check("size", bits * abs(p) * f.root_index * q, "the size of a power in bits")
    unit = series.power(f.unit / lead, exponent, f.known) * (-1 if lead < 0 and p % 2 else 1)
    radicand = (f.radicand * abs(lead) ** f.root_index) ** p
    result = _normal(ScaledSeries(f.low * exponent, unit, f.known, radicand, f.root_index * q))
    limits.check("order", result.root_index, "the index of a root of a number")
    return result


def _hypergeometric(tops: Sequence[Fraction], bottoms: Sequence[Fraction], count: int) -> list[Fraction]:
    ratios = (math.prod(a + k for a in tops) / math.prod(b + k for b in (*bottoms, Fraction(1))) for k in range(count))
    return list(accumulate(ratios, mul, initial=Fraction(1)))


def _at(terms: Sequence[Number], u: fmpq_poly, precision: int) -> fmpq_poly:
    return series.compose([series.as_polynomial(terms)], u, precision)[0]


def _function(formula: Call, f: ScaledSeries, precision: int) -> ScaledSeries:
    """A function of a power series, at the point where its own series has rational coefficients."""
    name, point = formula.function, 1 if formula.function == "log" else 0
    if not f.known and f.low <= 0:
        raise _TooShort(formula.parts[0])
    if f.root_index > 1 or f.low.denominator > 1 or f.low < 0 or (f.unit[0] if f.low == 0 else 0) != point:
        raise refusal(formula, f"{name} needs a rational power series with the constant term {point}")
    known = min(int(f.low) + f.known, precision)
    u = f.unit.left_shift(min(int(f.low), known)).truncate(known)
    if name in ARCS:
        sign, exponent = ARCS[name]
        value = (u.derivative() * series.power(1 + sign * u.mul_low(u, known), exponent, known)).integral()
    elif isinstance(formula, HypergeometricCall):
        value = _at(_hypergeometric(formula.tops, formula.bottoms, known // max(int(f.low), 1) + 1), u, known)
    elif name in _TAYLOR:
        parity, sign = _TAYLOR[name]
        taylor = [Fraction(sign ** (k // 2), math.factorial(k)) if k % 2 == parity else 0 for k in range(known + 1)]
        value = _at(taylor, u, known)
    else:
        value = series.logarithm(u, known) if name == "log" else series.exponential(u, known)
    return _normal(ScaledSeries(Fraction(0), value, known))


def _series(precision: int, limits: Limits, node: Formula, parts: Sequence[ScaledSeries]) -> ScaledSeries:
    """The series of a node, given those of its children."""
    match node:
        case Constant():
            constant = ScaledSeries(Fraction(0), series.as_polynomial([node.value]), precision)
            return constant if node.value else _normal(constant)
        case Variable():
            return ScaledSeries(Fraction(1), fmpq_poly([1]), precision)
        case Add():
            return reduce(partial(_sum, node), parts)
        case Mul():
            return reduce(partial(_product, limits=limits), parts)
        case Pow():
            return _power(node, parts[0], limits)
        case Call():
            return _function(node, parts[0], precision)
    assert isinstance(node, FoundSeries)
    return _normal(ScaledSeries(Fraction(0), node.root.series(precision), precision))


def _expanded(formula: Formula, precision: int, limits: Limits) -> ScaledSeries:
    """The series of a formula. Equal parts of it get the very same series, so each is computed once."""
    known: dict[tuple[object, ...], ScaledSeries] = {}

    def once(node: Formula, parts: Sequence[ScaledSeries]) -> ScaledSeries:
        bare = node.with_children((ONE,) * len(parts))
        key = (id(node) if isinstance(node, FoundSeries) else bare, *map(id, parts))
        if key not in known:
            known[key] = _series(precision, limits, node, parts)
        return known[key]

    return fold_shared(once if precision > _FEW_TERMS else partial(_series, precision, limits), formula)


def _check_growth(formula: Formula, precision: int, limits: Limits) -> None:
    """Refuse so many terms, if they would be too much work even with the numbers of a far shorter expansion."""
    for sample in series.doublings(precision // 8)[2::2] if precision > _FEW_TERMS else ():
        with suppress(_TooShort):
            f = _expanded(formula, sample, limits)
            bits = max(f.unit[k].height_bits() for k in (max(f.known - 2, 0), max(f.known - 1, 0)))
            limits.check_work(Size(degree=precision, bits=bits), 16 * PRODUCT, "the series")


def coefficients(formula: Formula, end: int, limits: Limits) -> dict[int, Number]:
    """The nonzero coefficients of the powers of x below `end`, by exponent."""
    precision = max(end, 0) + _SPARE_TERMS
    _check_growth(formula, precision, limits)
    while True:
        try:
            f = _expanded(formula, precision, limits)
        except _TooShort as error:
            if precision > _DEEPEST_CANCELLATION:
                cause = f"a denominator, radicand or argument may be zero: its first {precision} terms cancel"
                raise refusal(error.args[0], cause) from None
            precision *= 2
            continue
        if f.root_index > 1 or f.low.denominator > 1:
            raise DomainError("this is no power series with rational coefficients: a root of a number or of x is left")
        if (missing := end - int(f.low) - f.known) <= 0:
            return {k: c for k, c in enumerate(series.as_numbers(f.unit, end - int(f.low)), int(f.low)) if c}
        precision += missing
        limits.check("terms", precision, "the number of terms of the series")
