"""Formal solutions as values: of a recurrence at infinity, and of a differential operator at any point."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cmp_to_key
from typing import Any, Literal, TypeAlias, cast

from attrs import frozen
from flint import fmpq_poly

from algorithms.asymptotic.formal.differential import LocalEquation
from algorithms.asymptotic.formal.frobenius import Equation, Start, expanded, starts
from algorithms.asymptotic.formal.recurrences import ShiftEquation
from algorithms.asymptotic.forms.numbers import Names
from algorithms.asymptotic.forms.printing import Writer
from algorithms.asymptotic.forms.products import ClosedConstant
from algorithms.asymptotic.parts import Part
from algorithms.asymptotic.proof.exact import vanishes_as_claimed
from algorithms.asymptotic.proof.sizes import Growth, first_difference, turning
from algorithms.asymptotic.shapes import Shape, Truncated
from algorithms.common.algebraic_numbers import Algebraic, AlgebraicNumber, Embedding, compare_real_parts, embeddings
from algorithms.common.balls import Ball
from algorithms.common.number_fields import NumberField
from algorithms.common.series import as_polynomial, over_rationals
from algorithms.inputs import OperatorLike, check_sizes, nonzero_operator
from algorithms.solving.checkers import confirm
from oreterm import QQ, ZZ, ArgumentError, DomainError, Limits, Operator, Polynomial
from oreterm.arithmetic import is_number
from oreterm.display import Printed
from oreterm.formulas import build
from oreterm.formulas.nodes import Formula, Sign, Symbol
from oreterm.limits import DEFAULT_LIMITS, INTERPRETED, Size
from oreterm.native import Native, RationalPoly, ops
from oreterm.operators import size_of

Place: TypeAlias = Algebraic | Literal["infinity"]


@frozen(repr=False)
class FormalSolution(Printed):
    """w!^factorial_power · base^w · exp(Σ c·w^e) · w^exponent · (log(w)^log_power + ...).

    w is x - point, or the variable itself at infinity. The pairs (e, c) are in `exponential`. In the last factor,
    coefficients[m][k] belongs to log(w)^m·w^(k/ramification), and at infinity to log(w)^m·w^(-k/ramification).
    Each number is an int, a Fraction or an `AlgebraicNumber`. The series need not converge.
    """

    variable: str
    point: Place
    factorial_power: Fraction
    base: Algebraic
    exponential: tuple[tuple[Fraction, Algebraic], ...]
    exponent: Algebraic
    log_power: int
    ramification: int
    coefficients: tuple[tuple[Algebraic, ...], ...]

    def _written(self, rest: Formula) -> tuple[Formula, Names]:
        shape = (self.factorial_power, self.base, self.exponential, self.exponent)
        part = Part(Ball(1), *shape, self.log_power, self.ramification, self.coefficients, ClosedConstant(()))
        centre = 0 if self.point == "infinity" else self.point
        names = Names.of([centre, *part.numbers], [self.variable])
        w = build.add(Symbol(self.variable), build.negative(names.number(centre)))
        return Writer(w, names, digits=0, is_small=self.point != "infinity").single(part, rest), names

    def formula(self) -> Formula:
        formula, names = self._written(Sign("...", r"\cdots"))
        return names.explained(formula)

    def sympy(self) -> Any:
        """The terms that are known, as a SymPy expression."""
        formula, names = self._written(build.ZERO)
        return names.sympy(formula)


def _as_value(
    y: Truncated, log_power: int, embedding: Embedding, variable: str, is_finite: bool, count: int
) -> FormalSolution:
    """At a finite point w is 1/n, which changes the signs of all exponents and of the logarithm."""
    shape, number, sign = y.shape, embedding.number, -1 if is_finite else 1
    return FormalSolution(
        variable,
        number(shape.point) if is_finite else "infinity",
        shape.factorial_power,
        number(shape.base),
        tuple((sign * e, number(c)) for e, c in shape.exponential),
        number(sign * shape.exponent),
        log_power,
        shape.ramification,
        tuple(tuple(number(row[k] * sign ** (m + log_power)) for k in range(count)) for m, row in enumerate(y.rows)),
    )


def _fields_of(point: object, operator: Operator, limits: Limits) -> list[NumberField]:
    """The fields whose generators are the points."""
    if isinstance(point, AlgebraicNumber):
        return [point.as_generator.field]
    if is_number(point):
        return [NumberField(as_polynomial([-cast(Fraction, point), 1]))]
    if isinstance(point, str):
        read = operator.algebra.parse(point, limits=limits)
        if read.order > 0 or read.degree < 1:
            raise DomainError(
                f'a text for a point is "infinity", or a polynomial in {operator.algebra.variable} with roots'
            )
        point = read.coefficients[0]
    if not isinstance(point, Polynomial) or point.ring not in (ZZ, QQ) or point.degree < 1:
        raise ArgumentError('a point is an exact number, "infinity", or a polynomial over ZZ or QQ that has roots')
    factors: list[tuple[RationalPoly, int]] = ops.factors(cast(Native, over_rationals(point)), limits)
    return [NumberField(f) for f, _ in factors]


def _local_starts(equation: LocalEquation, fields: list[NumberField], limits: Limits) -> Iterator[Start]:
    order = len(equation.coefficients) - 1
    for field in fields:
        yield from starts(
            equation, Shape(field, 1, Fraction(0), fmpq_poly([1]), point=field.generator), order, order, limits
        )


def _compare(a: tuple[Growth, FormalSolution], b: tuple[Growth, FormalSolution]) -> int:
    (g, y), (h, z) = a, b
    return first_difference(g, h)[1] or compare_real_parts(g.exponent, h.exponent) or y.log_power - z.log_power


def formal_solutions(
    operator: OperatorLike,
    point: Place | Polynomial | str | None = None,
    count: int = 4,
    *,
    limits: Limits = DEFAULT_LIMITS,
) -> tuple[FormalSolution, ...]:
    """A basis of the formal solutions over Z or Q, each with `count` powers, from the largest to the smallest.

    A recurrence has them at infinity. A differential operator has them at any point, singular or not: by default 0, or
    another exact number, or "infinity". A polynomial or its text stands for each of its roots in turn. An inhomogeneous
    equation stands for its `operator`.

    >>> formal_solutions("a(n) = a(n-1) + (n-1)*a(n-2)", count=2)[0]
    sqrt(n!)*exp(sqrt(n))/n^(1/4)*(1 + 7/(24*sqrt(n)) + ...)
    >>> formal_solutions("Dx^2 - x", "infinity")[1]
    exp(-2*x^(3/2)/3)/x^(1/4)*(1 - 5/(48*x^(3/2)) + ...)
    """
    given = nonzero_operator(operator, limits)
    kind = given.algebra.kind
    if kind not in ("shift", "differential") or given.algebra.ring not in (ZZ, QQ):
        raise DomainError(f"this needs a shift or differential operator over ZZ or QQ, not one of {given.algebra}")
    if kind == "shift" and point not in (None, "infinity"):
        raise DomainError("a recurrence has formal solutions only at infinity")
    check_sizes(count=count)
    limits.check("terms", count, "the number of terms")
    # The operator is written in powers of θ and moved to the point, one coefficient after the other.
    order, degree, _ = size_of(given)
    limits.check_work(Size(order, order + degree), (order + degree) * INTERPRETED, "the operator at this point")
    is_finite, coefficients = (
        kind == "differential" and point != "infinity",
        list(map(over_rationals, given.coefficients)),
    )
    equation: Equation
    if kind == "shift":
        lowest = next(i for i, p in enumerate(coefficients) if p)
        equation = ShiftEquation([cast(RationalPoly, p)(fmpq_poly([-lowest, 1])) for p in coefficients[lowest:]])
        found = list(equation.starts(limits))
    else:
        equation = LocalEquation(coefficients, not is_finite)
        fields = _fields_of(point if is_finite and point is not None else 0, given.over(QQ), limits)
        found = list(_local_starts(equation, fields, limits))
    by_point: dict[Place, list[tuple[Growth, FormalSolution]]] = {}
    for start in found:
        y = expanded(equation, start, count, limits)
        confirm(
            not isinstance(equation, ShiftEquation) or vanishes_as_claimed(equation.coefficients, y),
            "a formal solution",
        )
        for embedding in embeddings(y.shape.field):
            value = _as_value(y, start.log_power, embedding, given.algebra.variable, is_finite, count)
            by_point.setdefault(value.point, []).append((Growth.of(y.shape, embedding), value))
    bases = [by_point[point]] if isinstance(point, AlgebraicNumber) and by_point else by_point.values()
    ordered = (
        sorted(sorted(basis, key=lambda pair: turning(pair[0])), key=cmp_to_key(_compare), reverse=True)
        for basis in bases
    )
    return tuple(value for basis in ordered for _, value in basis)
