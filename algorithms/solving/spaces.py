"""The spaces of polynomial and of rational solutions, with or without a right side."""

import math
from collections.abc import Callable
from typing import TypeAlias

from attrs import frozen

from algorithms.inputs import OperatorLike, as_fractions
from algorithms.solving.checkers import confirm, solves
from algorithms.solving.polynomial import polynomials
from algorithms.solving.rational import rationals
from oreterm import DifferentialEquation, DomainError, Limits, Operator, Polynomial, RationalOperator, Recurrence, parse
from oreterm.conversion import change_ring
from oreterm.display import Displayed, stacked, words
from oreterm.limits import DEFAULT_LIMITS
from oreterm.native import Native, Quotient, lowest_terms, ops
from oreterm.operators import nonzero, over_integers, to_monomials, to_row
from oreterm.polynomials import native
from oreterm.rational import RationalFunction, as_rational, fraction
from oreterm.rings import QQ, ZZ, Number

Function: TypeAlias = Polynomial | RationalOperator
RightSide: TypeAlias = Function | Operator | Number | str


@frozen(repr=False)
class AffineSolutions(Displayed):
    """The solutions of L(y) = f: `particular` plus any combination of `homogeneous`, a basis for L(y) = 0.

    `particular` is None if L(y) = f has no solution of the kind asked for.
    """

    particular: Function | None
    homogeneous: tuple[Function, ...]

    def _lines(self, show: Callable[[Function], str], say: Callable[[str], str]) -> tuple[str, str]:
        particular = say("none") if self.particular is None else show(self.particular)
        basis = ", ".join(map(show, self.homogeneous)) or say("only 0")
        return say("particular: ") + particular, say("homogeneous: ") + basis

    def __repr__(self) -> str:
        return "; ".join(self._lines(str, str))

    def latex(self) -> str:
        """LaTeX, without dollar signs."""
        return stacked(*self._lines(lambda f: f.latex(), words))


def _function(left: RationalOperator, right: RightSide, limits: Limits) -> RationalOperator:
    """A right side in the algebra of the left one. Over Z it may have fractions."""
    algebra = left.algebra
    if isinstance(right, Operator | RationalOperator | str):
        return as_rational(as_fractions(left, right, limits=limits)[1])
    if algebra.ring != ZZ:
        return as_rational(algebra(right))
    over_q = algebra.over(QQ)(change_ring(right, QQ) if isinstance(right, Polynomial) and right.ring == ZZ else right)
    scale = math.lcm(*(c.denominator for c in to_monomials(over_q).values()))
    return RationalOperator(over_integers(over_q), scale)


def _sides(equation: OperatorLike, right: RightSide | None, limits: Limits) -> tuple[Operator, Native, bool]:
    """The two sides without denominators, and whether a right side was given."""
    read = parse(equation, limits=limits) if isinstance(equation, str) else equation
    if isinstance(read, Recurrence | DifferentialEquation):
        if right is not None:
            raise DomainError("an equation has its own right side; `right=` goes with an operator")
        if isinstance(read, Recurrence) and read.forcing:
            raise DomainError("the right side must be a rational function here; closed_form takes other ones")
        return read.left, native(read.right), bool(read.right)
    if isinstance(read, Operator) and right is None:
        return read, native(read.algebra.polynomial(0)), False
    left = as_rational(as_fractions(read)[0])
    side = _function(left, 0 if right is None else right, limits)
    if side.order > 0:
        raise DomainError(f"a right side cannot contain {left.algebra.generator}")
    top = side.numerator.leading_coefficient * left.denominator
    return left.algebra(side.denominator) * left.numerator, native(top), right is not None


def _as_polynomial(y: RationalOperator) -> Function:
    """Over Z a fraction moves it to Q. A denominator with a parameter has to stay."""
    top = y.numerator.leading_coefficient
    if y.denominator == 1:
        return top
    return change_ring(top, QQ) / y.denominator(0) if top.ring == ZZ else y


def _solved(
    equation: OperatorLike, right: RightSide | None, limits: Limits, *, poles: bool
) -> tuple[Function, ...] | AffineSolutions:
    left, side, affine = _sides(equation, right, limits)
    algebra = nonzero(left)
    if algebra.ring.characteristic or algebra.kind not in ("shift", "differential"):
        raise DomainError(f"this needs a shift or a differential operator of characteristic 0, not {algebra}")
    particular, tops = polynomials(algebra, to_row(left), side, limits) if affine or not poles else (None, [])
    basis = [Quotient(f, f**0) for f in tops]
    if poles:
        with_poles, basis = rationals(algebra, to_row(left), side, limits)
        particular = particular or with_poles

    def public(y: Quotient, value: Native) -> Function:
        function = fraction(algebra, {0: y.top} if y.top else {}, y.bottom)
        confirm(solves(left, function, value), "a solution")
        result = RationalFunction(function.numerator, function.denominator)
        return result if poles else _as_polynomial(result)

    normal = (Quotient(*map(ops.primitive, lowest_terms(y))) for y in basis)
    homogeneous = tuple(public(y, side * 0) for y in normal)
    return AffineSolutions(particular and public(particular, side), homogeneous) if affine else homogeneous


def polynomial_solutions(
    equation: OperatorLike, right: RightSide | None = None, *, limits: Limits = DEFAULT_LIMITS
) -> tuple[Function, ...] | AffineSolutions:
    """A basis of the polynomial solutions, by rising degree. With a right side, an `AffineSolutions`.

    The range and the initial values of an equation play no part.

    >>> polynomial_solutions("(1 - x^2)*Dx^2 - 2*x*Dx + 12")
    (5*x^3 - 3*x,)
    >>> polynomial_solutions("a(n) = a(n-1) + n")
    particular: 1/2*n^2 + 1/2*n; homogeneous: 1
    """
    return _solved(equation, right, limits, poles=False)


def rational_solutions(
    equation: OperatorLike, right: RightSide | None = None, *, limits: Limits = DEFAULT_LIMITS
) -> tuple[Function, ...] | AffineSolutions:
    """`polynomial_solutions` for rational functions, each a `RationalOperator` of order 0.

    >>> rational_solutions("(n + 2)*Sn - n")
    (1/(n^2 + n),)
    >>> rational_solutions("x*Dx + 2", right="1/x")
    particular: 1/x; homogeneous: 1/x^2
    """
    return _solved(equation, right, limits, poles=True)
