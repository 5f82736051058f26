"""Series solutions of a differential operator at an ordinary or a regular singular point, by Frobenius' method.

In the local variable t and θ = t·d/dt, the operator is a power of t times Σ t^j·Q_j(θ), and Q_0 is the indicial
polynomial. The point is regular singular, or ordinary, if Q_0 has the order as its degree. On t^s·y(log t), θ acts as
s + d/d(log t), so each coefficient y_k solves a linear equation with constant coefficients. See Ince, Ordinary
Differential Equations, chapter 16.
"""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import count, islice, zip_longest
from math import comb

from flint import fmpq, fmpq_poly, fmpz, fmpz_poly
from toolz import iterate, take

from algorithms.inputs import OperatorLike, check_sizes, nonzero_operator
from algorithms.solving.checkers import AlgebraicNumbersError, confirm, solves_locally
from algorithms.solving.forms.series import LocalSeries, Point
from oreterm import QQ, ZZ, ArgumentError, DomainError, Limits, Operator, Polynomial
from oreterm.arithmetic import is_number
from oreterm.digits import exact_repr
from oreterm.limits import DEFAULT_LIMITS, PRODUCT, SHIFT, Size
from oreterm.native import IntegerPoly, RationalPoly, from_fmpq, ops
from oreterm.rings import Number
from oreterm.theta import in_theta

_ZERO = fmpq(0)
# The common denominator grows with each term. After about so many, it is taken anew from those that are still needed.
_RENEWAL = 32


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


def _solution(derivatives: Sequence[IntegerPoly], s: fmpz, tops: Sequence[fmpz], bottom: fmpz) -> list[fmpq]:
    """The y(ℓ) with q(s + d/dℓ)(y) = tops/bottom that has no power of ℓ below the multiplicity of the root s of q.

    By Taylor's formula, the coefficient of ℓ^m on the left is Σ binomial(m + i, i)·q^(i)(s)·y[m + i].
    """
    multiplicity = 0
    while not (value := derivatives[multiplicity](s)):
        multiplicity += 1
    y = [_ZERO] * (multiplicity + len(tops))
    for m in reversed(range(len(tops))):
        factor = value * comb(m + multiplicity, m)
        y[m + multiplicity] = fmpq(tops[m], bottom * factor)
        for i in range(multiplicity + 1, min(len(y) - m, len(derivatives))):
            y[m + multiplicity] -= y[m + i] * fmpq(comb(m + i, i) * derivatives[i](s), factor)
    while y and not y[-1]:
        y.pop()
    return y


def _logarithmic_terms(parts: dict[int, RationalPoly], exponent: fmpq, power: int) -> Iterator[list[fmpq]]:
    """The y_k of the solution that starts with t^exponent·log(t)^power, each by its coefficients in log t.

    The earlier terms are added on integers over one denominator, which saves a long gcd for each of them.
    """
    moved = {j: q(fmpq_poly([exponent - j, 1])) for j, q in parts.items()}
    scale = reduce(fmpz.lcm, (q.denom() for q in moved.values()))
    lowest = list(take(parts[0].length(), iterate(fmpz_poly.derivative, (moved.pop(0) * -scale).numer())))
    # later[i] holds the i-th derivatives of the other parts.
    later = [[(j, (q * scale).numer()) for j, q in moved.items()]]
    # rows[m][k] is the coefficient of log(t)^m in y_k, as a numerator and a denominator, unless it is 0.
    rows: list[dict[int, tuple[fmpz, fmpz]]] = []
    y, common, reach = [*[_ZERO] * power, fmpq(1)], fmpz(1), max(parts)
    for k in count(1):
        yield y
        while len(rows) < len(y):
            rows.append({})
            later.append([(j, q.derivative()) for j, q in later[-1]])
        for row, c in zip(rows, y, strict=False):
            if c:
                row[k - 1] = c.p, (bottom := c.q)
                common = common.lcm(bottom)
        if k % (reach + _RENEWAL) == 0:
            rows = [{i: pair for i, pair in row.items() if i >= k - reach} for row in rows]
            common = reduce(fmpz.lcm, (bottom for row in rows for _, bottom in row.values()), fmpz(1))
        s, totals = fmpz(k), [fmpz(0)] * len(rows)
        for m, row in enumerate(rows):
            for i in range(m + 1):
                terms = [common // pair[1] * q(s) * pair[0] for j, q in later[i] if (pair := row.get(k - j))]
                totals[m - i] += comb(m, i) * sum(terms)
        y = _solution(lowest, s, totals, common)


def _coefficients(
    parts: dict[int, RationalPoly], exponent: fmpq, power: int, count: int, limits: Limits
) -> tuple[tuple[Number, ...], ...]:
    """So many for each power of log t."""
    terms = islice(_logarithmic_terms(parts, exponent, power), count)
    ys = limits.stored(terms, count, lambda y: sum(map(fmpq.height_bits, y)), "the terms")
    return tuple(tuple(map(from_fmpq, row)) for row in zip_longest(*ys, fillvalue=_ZERO))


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
