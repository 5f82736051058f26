"""Rational generating functions, and the formulas for equations of the degrees 1 and 2."""

from collections.abc import Sequence
from typing import Any, cast

from flint import fmpq, fmpq_mat, fmpq_poly

from algorithms.common.matrices import pivots
from algorithms.common.series import as_numbers, as_polynomial, over_rationals, valuation
from algorithms.generating.differential import free_exponents
from algorithms.solving.rational import rationals
from oreterm import ZZ, AlgebraicEquation, Limits, Operator, Polynomial, Recurrence
from oreterm.formulas import build
from oreterm.formulas.nodes import Call, Formula
from oreterm.native import RationalPoly, from_fmpq, ops
from oreterm.operators import to_row
from oreterm.polynomials import native


def rational_equation(series: Recurrence, operator: Operator, limits: Limits) -> AlgebraicEquation | None:
    """The equation of degree 1 for a series that the differential operator annihilates. None is a proof.

    A solution that vanishes beyond the last free exponent is 0. So the series is a combination of the rational
    solutions as soon as it agrees with one that far.
    """
    basis = rationals(operator.algebra, to_row(operator), native(operator.algebra.polynomial(0)), limits)[1]
    tops = [fmpq_poly(cast(Any, y.top)) for y in basis]
    bottom = fmpq_poly(cast(Any, basis[0].bottom) if basis else 1)
    count = max([0, *free_exponents(operator, limits)]) + 1
    columns = [*tops, as_polynomial(series.terms(count, limits=limits)) * bottom]
    weights = pivots(fmpq_mat([[column[k] for column in columns] for k in range(count + valuation(bottom))]))
    if len(tops) in weights:
        return None
    top = sum((tops[j] * row[-1] for j, row in weights.items()), fmpq_poly())
    common = top.gcd(bottom)
    sides = [-top // common, bottom // common]
    scale = sides[0].denom().lcm(sides[1].denom())
    return AlgebraicEquation(tuple(Polynomial(ZZ, "x", tuple(as_numbers(f * scale, len(f)))) for f in sides))


def _rising(f: fmpq_poly) -> Formula:
    return build.add(*reversed(build.summands(build.polynomial(as_numbers(f, len(f)), "x"))))


def _factored(f: fmpq_poly, limits: Limits) -> tuple[fmpq, list[Formula]]:
    """A number, and powers of polynomials over Z that start with a positive term. Simple factors stay together."""
    lowest = valuation(f)
    rest = f.right_shift(lowest)
    # Splitting 1 - x^9 into its factors would only lengthen it, so only a polynomial with a square in it is factored.
    has_square = rest.gcd(rest.derivative()).degree() > 0
    parts: list[tuple[Any, int]] = ops.factors(cast(RationalPoly, rest), limits) if has_square else [(rest, 1)]
    constant, factors = rest[0], [build.power(_rising(fmpq_poly([0, 1])), lowest)]
    for p, e in parts:
        whole = fmpq_poly((p / p[0]).numer())
        constant /= whole[0] ** e
        factors.append(build.power(_rising(whole), e))
    return constant, factors


def _rational(top: fmpq_poly, bottom: fmpq_poly, limits: Limits, *divisors: Formula) -> Formula:
    if not top:
        return build.ZERO
    if bottom.degree() == 0 and not divisors:
        return _rising(top / bottom[0])
    (up, tops), (down, bottoms) = _factored(top, limits), _factored(bottom, limits)
    size = from_fmpq(up / down)
    return build.div(
        build.mul(build.number(size.numerator), *tops), build.mul(build.number(size.denominator), *bottoms, *divisors)
    )


def _with_square_root(coefficients: Sequence[fmpq_poly], series: Recurrence, limits: Limits) -> Formula:
    """(-b + s·√d)/(2a) for a·y² + b·y + c = 0. The discriminant is s²·d, where d is squarefree and d(0) = 1."""
    c, b, a = coefficients
    discriminant, s = b * b - 4 * a * c, fmpq_poly([1])
    for p, e in discriminant.factor_squarefree()[1]:
        s *= p ** (e // 2)
    # The root of the discriminant is 2a·y + b, whose first term fixes the size and the sign of s.
    first = valuation(s)
    s *= (2 * a * as_polynomial(series.terms(first + 1, limits=limits)) + b)[first] / s[first]
    radicand = discriminant // (s * s)
    root = Call((_rising(radicand),), "sqrt")
    if not b and not a // a.gcd(s) % radicand:
        return _rational(s * radicand // a.gcd(s * radicand), 2 * a // a.gcd(s * radicand), limits, root)
    parts = [f // a.gcd(b).gcd(s) for f in (-b, s, 2 * a)]
    together = fmpq_poly([number for f in parts for number in f.coeffs()])
    scale = fmpq(together.denom(), together.numer().content()) * (1 if parts[2][valuation(parts[2])] > 0 else -1)
    free, factor, bottom = (f * scale for f in parts)
    (up, tops), (down, bottoms) = _factored(factor, limits), _factored(bottom, limits)
    summands = [_rising(free), build.mul(build.number(from_fmpq(up)), *tops, root)]
    top = build.add(*(summands[::-1] if free and free[valuation(free)] < 0 else summands))
    return build.div(top, build.mul(build.number(from_fmpq(down)), *bottoms))


def explicit_formula(equation: AlgebraicEquation, series: Recurrence, limits: Limits) -> Formula | None:
    """The root of an irreducible equation that is this series, if the degree is 1 or 2."""
    coefficients = list(map(over_rationals, equation.coefficients))
    if equation.degree == 1:
        return _rational(-coefficients[0], coefficients[1], limits)
    return _with_square_root(coefficients, series, limits) if equation.degree == 2 else None
