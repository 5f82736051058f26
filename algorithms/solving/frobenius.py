"""Series solutions of a differential operator at an ordinary or a regular singular point, by Frobenius' method.

In the local variable t and θ = t·d/dt, the operator is a power of t times Σ t^j·Q_j(θ), and Q_0 is the indicial
polynomial. The point is regular singular, or ordinary, if Q_0 has the order as its degree. On t^s·y(log t), θ acts as
s + d/d(log t), so each coefficient y_k solves a linear equation with constant coefficients. See Ince, Ordinary
Differential Equations, chapter 16.
"""

from collections.abc import Iterator
from functools import reduce
from itertools import islice
from typing import Any

from flint import fmpq, fmpq_poly, fmpz, fmpz_poly

from algorithms.inputs import OperatorLike, check_sizes, nonzero_operator
from algorithms.solving.checkers import AlgebraicNumbersError, confirm, solves_locally
from algorithms.solving.forms.series import LocalSeries, Point
from oreterm import QQ, ZZ, ArgumentError, DomainError, Limits, Operator, Polynomial
from oreterm.arithmetic import is_number
from oreterm.digits import exact_repr
from oreterm.limits import DEFAULT_LIMITS, PRODUCT, SHIFT, Size
from oreterm.native import RationalPoly, from_fmpq, ops
from oreterm.rings import Number
from oreterm.theta import in_theta


def _given(operator: OperatorLike, point: Point, limits: Limits) -> Operator:
    given = nonzero_operator(operator, limits)
    if given.algebra.kind != "differential" or given.algebra.ring not in (ZZ, QQ):
        raise DomainError(f"this needs a differential operator over ZZ or QQ, not one of {given.algebra}")
    if not is_number(point) and point != "infinity":
        raise ArgumentError(f'a point is an int, a Fraction or "infinity", not {exact_repr(point)[:40]}')
    return given.over(QQ)


def _local_parts(operator: Operator, point: Point, limits: Limits) -> dict[int, RationalPoly]:
    """The nonzero Q_j. At infinity t is 1/x, and x·d/dx is -θ."""
    sign, centre = (-1, 0) if point == "infinity" else (1, point)
    if centre:
        height = abs(centre.numerator) * centre.denominator
        sizes = (Size(degree=c.degree).shifted(height) for c in operator.coefficients if c)
        limits.check_work(Size.of_parts(sizes), 4 * SHIFT, "the operator at this point")
    parts = in_theta(operator.algebra([c.shift(centre) for c in operator.coefficients]) if centre else operator, limits)
    theta, lowest = ops.to_native(QQ, (0, sign)), min(sign * m for m in parts)
    return {sign * m - lowest: ops.compose(q, theta) for m, q in parts.items()}


def _applied(q: Any, s: int, y: Any) -> Any:
    """q(s + d/dℓ) applied to a polynomial y(ℓ), by Taylor's formula. Its divisions are exact over Z too."""
    total = y * q(s)
    for i in range(1, y.length()):
        q, y = q.derivative() / i, y.derivative()
        total += y * q(s)
    return total


def _solution(q: RationalPoly, s: int, right: RationalPoly) -> RationalPoly:
    """The y with q(s + d/dℓ)(y) = right that has no power of ℓ below the multiplicity of the root s of q."""
    if not (value := q(s)):
        return _solution(q // fmpq_poly([-s, 1]), s, right).integral()
    y = right / value
    for _ in range(right.degree()):  # Each correction settles one more power of ℓ, from the highest down.
        y += (right - _applied(q, s, y)) / value
    return y


def _logarithmic_terms(parts: dict[int, RationalPoly], exponent: fmpq, power: int) -> Iterator[RationalPoly]:
    """The y_k of the solution that starts with t^exponent·log(t)^power. Each is a polynomial in log t.

    The earlier terms are added on integers over one denominator, which saves a long gcd for each of them.
    """
    moved = {j: q(fmpq_poly([exponent - j, 1])) for j, q in parts.items()}
    scale = reduce(fmpz.lcm, (q.denom() for q in moved.values()))
    lowest, later = moved[0] * -scale, [(j, (q * scale).numer()) for j, q in moved.items() if j]
    y: RationalPoly = fmpq_poly([1]).left_shift(power)
    tops, bottoms = [], []
    while True:
        yield y
        tops.append(y.numer())
        bottoms.append(y.denom())
        k, total = len(tops), fmpz_poly()
        common = reduce(fmpz.lcm, [bottoms[-j] for j, _ in later if j <= k], fmpz(1))
        for j, q in later:
            if j <= k:
                total += _applied(q, k, tops[-j]) * (common // bottoms[-j])
        y = _solution(lowest, k, fmpq_poly(total, common))


def _coefficients(
    parts: dict[int, RationalPoly], exponent: fmpq, power: int, count: int, limits: Limits
) -> tuple[tuple[Number, ...], ...]:
    """So many for each power of log t."""
    terms = islice(_logarithmic_terms(parts, exponent, power), count)
    ys = list(limits.stored(terms, count, lambda y: ops.bits(y) * y.length(), "the terms"))
    return tuple(tuple(from_fmpq(y[j]) for y in ys) for j in range(max(y.length() for y in ys)))


def indicial_polynomial(operator: OperatorLike, point: Point = 0, *, limits: Limits = DEFAULT_LIMITS) -> Polynomial:
    """The monic polynomial whose roots are the exponents s of solutions t^s + ..., with t = x - point or t = 1/x.

    Its degree is below the order if the point is an irregular singularity.

    >>> indicial_polynomial("x^2*Dx^2 + x*Dx + x^2 - 4"), indicial_polynomial("(x^2 - 1)*Dx - 6*x", "infinity")
    (s^2 - 4, s + 6)
    """
    parts = _local_parts(_given(operator, point, limits), point, limits)
    return Polynomial(QQ, "s", ops.to_elements(ops.normal(parts[0])))


def series_solutions(
    operator: OperatorLike,
    point: Point = 0,
    count: int = 6,
    *,
    rational_only: bool = False,
    limits: Limits = DEFAULT_LIMITS,
) -> tuple[LocalSeries, ...]:
    """A basis of the solutions at an ordinary or regular singular point, each to `count` powers from its exponent.

    Each starts with its own t^s·log(t)^j, where j is below the multiplicity of the exponent s. Irrational exponents
    raise an `AlgebraicNumbersError`, unless `rational_only` asks to leave them out. An inhomogeneous equation stands
    for its `operator`. `formal_solutions` also takes those exponents, and irregular and algebraic points.

    >>> series_solutions("x*Dx^2 + Dx + x", count=4)
    (1 - 1/4*x^2 + ..., (1 - 1/4*x^2)*log(x) + 1/4*x^2 + ...)
    """
    given = _given(operator, point, limits)
    check_sizes(count=count)
    limits.check("terms", count, "the number of terms")
    parts = _local_parts(given, point, limits)
    indicial = Polynomial(QQ, "s", ops.to_elements(ops.normal(parts[0])))
    if indicial.degree < given.order:
        message = f"the point is an irregular singularity: its indicial polynomial is only {indicial}"
        raise DomainError(f"{message}; formal_solutions gives the solutions there")
    # Each term of each solution shifts the parts that reach it.
    shifts = given.order * sum(count - j for j in parts if j < count)
    limits.check_work(ops.size(parts[0]), shifts * PRODUCT, "the series")
    basis = tuple(
        LocalSeries(given.algebra.variable, point, from_fmpq(s), _coefficients(parts, s, power, count, limits))
        for s, multiplicity in sorted(parts[0].roots())
        for power in range(multiplicity)
    )
    confirm(all(solves_locally(given, series) for series in basis), "a series")
    if len(basis) < given.order and not rational_only:
        message = f"some exponents, the roots of {indicial}, are algebraic numbers outside QQ"
        raise AlgebraicNumbersError(f"{message}; rational_only=True gives the other {len(basis)} solutions", basis)
    return basis
