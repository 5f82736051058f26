"""The one power series that solves a linear differential equation with conditions at 0.

Write the operator as Σ x^m·Q_m(θ). The coefficient of x^j in the equation is Σ Q_m(j - m)·y_(j-m), and the Q of the
least m gives each y_k from the earlier ones, unless k is one of its roots. So finitely many equations decide all.
"""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import chain

from algorithms.common.linear_systems import Affine, solved
from algorithms.generating.equations import KnownTerms
from oreterm import QQ, DifferentialEquation, DomainError, Limits, Operator, Polynomial
from oreterm.limits import PRODUCT, Size
from oreterm.operators import size_of
from oreterm.polynomials import like
from oreterm.rings import Number
from oreterm.theta import in_theta


def _theta_parts(operator: Operator, limits: Limits) -> dict[int, Polynomial]:
    return {m: like(operator.leading_coefficient, q) for m, q in in_theta(operator, limits).items()}


def free_exponents(operator: Operator, limits: Limits) -> list[int]:
    """The k for which the equation does not give the coefficient of x^k from the earlier ones."""
    parts = _theta_parts(operator, limits)
    return [k for k in parts[min(parts)].integer_roots() if k >= 0]


def _equations(equation: DifferentialEquation, count: int, limits: Limits) -> Iterator[Affine]:
    """Those that hold only the first `count` coefficients."""
    parts = _theta_parts(equation.left, limits)
    for j in range(min(0, *parts), count + min(parts)):
        right = equation.right.coefficient(j)(0) if j >= 0 else 0
        yield {None: -Fraction(right), **{j - m: Fraction(q(j - m)) for m, q in parts.items() if m <= j}}


def series_of(equation: DifferentialEquation, known: KnownTerms, count: int, limits: Limits) -> list[Number]:
    """At least `count` coefficients of the solution that has the known ones, and obeys the conditions."""
    orders = [k for k, _ in (*equation.conditions, *known)]
    count = max(count, 1 + max([0, *orders, *free_exponents(equation.left, limits)]))
    limits.check("terms", count, "the number of coefficients that decide the series")
    step = size_of(equation.left).bits + equation.left.order * count.bit_length()
    limits.check_work(Size(degree=count, bits=count * step // 4), PRODUCT, "the coefficients of the series")
    stated = [*known, *((k, Fraction(c, math.factorial(k))) for k, c in equation.conditions)]
    if any(c for k, c in stated if k < 0):
        raise DomainError("the solution of a differential equation is read as a power series, with no pole")
    conditions: list[Affine] = [{k: Fraction(1), None: -Fraction(c)} for k, c in stated if k >= 0]
    solution = solved(chain(conditions, _equations(equation, count, limits)))
    if solution is None:
        raise DomainError("no power series solves the differential equation with these conditions")
    if free := [k for k in range(count) if k not in solution.forms]:
        raise DomainError(f"the equation leaves the coefficient of x^{free[0]} free; give conditions at 0, or terms")
    return [QQ.number(solution.forms[k].get(None, 0)) for k in range(count)]
