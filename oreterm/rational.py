"""Operators with coefficients in K(x), where K is the fraction field of R."""

from itertools import islice
from typing import Any

from attrs import frozen
from toolz import iterate

from oreterm.arithmetic import Arithmetic
from oreterm.display import Printed
from oreterm.errors import DomainError
from oreterm.formulas import build
from oreterm.formulas.nodes import Brackets, Div, Formula, Mul
from oreterm.limits import Limits, Size
from oreterm.native import Native, Row, Skew, ops, rows
from oreterm.operators import Algebra, Operator, common_algebra, from_row, skew, to_row
from oreterm.polynomials import Polynomial, like, native

# A native row and its denominator.
RowQuotient = tuple[Row, Native]


def _cancelled(row: Row, denominator: Native) -> RowQuotient:
    # One entry can share a long factor with the denominator, which is slow to find. Their sum rarely does.
    total = sum(row.values(), denominator * 0)
    common = ops.gcd(filter(None, [denominator, total, *row.values()])) * ops.unit(denominator)
    return rows.divided(row, common), denominator / common


def _stepped(rule: Skew, row: Row, denominator: Native) -> RowQuotient:
    """∂·(1/d)·N = (1/σd)·(∂·N - (δd/d)·N)."""
    change = rule.delta(denominator)
    common = denominator.gcd(change)
    extra = denominator / common
    moved = rows.combination([(extra, rule.step(row)), (-change / common, row)])
    return _cancelled(moved, rule.sigma(denominator) * extra)


def size_of_quotient(quotient: RowQuotient) -> Size:
    """The size of the row and its denominator together."""
    return Size.of_parts([rows.size(quotient[0]), ops.size(quotient[1])])


def added(left: RowQuotient, right: RowQuotient, factor: Native | int) -> RowQuotient:
    """left + factor·right."""
    common = ops.lcm(left[1], right[1])
    return rows.combination([(common / left[1], left[0]), (factor * (common / right[1]), right[0])]), common


@frozen(eq=False, init=False, repr=False)
class RationalOperator(Arithmetic, Printed):
    """(1/denominator)·numerator, in lowest terms. It equals an `Operator` if its denominator is 1.

    >>> from oreterm import ZZ, differential_algebra
    >>> x, Dx = differential_algebra(ZZ, "x").gens
    >>> P = RationalOperator(Dx, x)
    >>> P, P * (x * Dx - 1)
    (1/(x)*(Dx), Dx^2)
    """

    numerator: Operator
    denominator: Polynomial

    def __init__(self, numerator: Operator, denominator: Any = 1) -> None:
        below = common_algebra(numerator).polynomial(denominator)
        if not below:
            raise DomainError("division by zero")
        self._fill(numerator.algebra, to_row(numerator), native(below))

    def _fill(self, algebra: Algebra, row: Row, denominator: Native) -> None:
        """Give a new value its two fields."""
        row, denominator = _cancelled(row, denominator)
        object.__setattr__(self, "numerator", from_row(algebra, row))
        object.__setattr__(self, "denominator", like(algebra.sigma_x, denominator))

    @property
    def algebra(self) -> Algebra:
        """The algebra of the numerator."""
        return self.numerator.algebra

    @property
    def order(self) -> int:
        return self.numerator.order

    @property
    def coefficients(self) -> tuple[tuple[Polynomial, Polynomial], ...]:
        """The numerator and the denominator of each coefficient, in lowest terms, from ∂^0 up."""
        parts = (RationalOperator(self.algebra(c), self.denominator) for c in self.numerator.coefficients)
        return tuple((part.numerator.leading_coefficient, part.denominator) for part in parts)

    def _native(self) -> RowQuotient:
        return to_row(self.numerator), native(self.denominator)

    def _coerce(self, other: object) -> "RationalOperator | None":
        if isinstance(other, RationalOperator):
            common_algebra(self.numerator, other.numerator)
            return other
        operator = self.numerator._coerce(other)
        return None if operator is None else RationalOperator(operator)

    def _plus(self, other: "RationalOperator", sign: int) -> "RationalOperator":
        return fraction(self.algebra, *added(self._native(), other._native(), sign))

    def _times(self, other: "RationalOperator") -> "RationalOperator":
        return product(self, other, None)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, RationalOperator):
            return (self.numerator, self.denominator) == (other.numerator, other.denominator)
        return self.denominator == 1 and self.numerator == other

    def __hash__(self) -> int:
        return hash(self.numerator if self.denominator == 1 else (self.numerator, self.denominator))

    def __bool__(self) -> bool:
        return bool(self.numerator)

    def formula(self) -> Formula:
        if self.denominator == 1:
            return self.numerator.formula()
        return Mul((Div(build.ONE, Brackets(self.denominator.formula())), Brackets(self.numerator.formula())))


class RationalFunction(RationalOperator):
    """A `RationalOperator` of order 0 that is written as a fraction.

    >>> from oreterm import ZZ, shift_algebra
    >>> n, _ = shift_algebra(ZZ).gens
    >>> RationalFunction(1 - n, 2 * n), RationalFunction(-n, n + 1)
    ((-n + 1)/(2*n), -n/(n + 1))
    """

    __slots__ = ()

    def formula(self) -> Formula:
        top = self.numerator.formula()
        return top if self.denominator == 1 else Div(top, self.denominator.formula())


def fraction(algebra: Algebra, row: Row, denominator: Native) -> RationalOperator:
    """A native row over a native denominator, as a public operator.

    The constructor is passed over, since it would copy the numbers twice more, and a multiplier can fill a gigabyte.
    """
    result = object.__new__(RationalOperator)
    result._fill(algebra, row, denominator)
    return result


def product(left: RationalOperator, right: RationalOperator, limits: Limits | None) -> RationalOperator:
    """left·right, within the limits if there are any."""
    rule, factors = skew(left.algebra, limits), left.numerator.coefficients
    total: RowQuotient = ({}, rule.one)
    multiples = islice(iterate(lambda moved: _stepped(rule, *moved), right._native()), len(factors))
    for c, moved in zip(factors, rule.metered(multiples, len(factors), size_of_quotient, "a product"), strict=True):
        total = added(total, moved, native(c)) if c else total
    return fraction(left.algebra, total[0], total[1] * native(left.denominator))


def as_rational(value: Operator | RationalOperator) -> RationalOperator:
    """An operator with the denominator 1, unless it has one."""
    return value if isinstance(value, RationalOperator) else RationalOperator(value)


def simplest(value: RationalOperator) -> Operator | RationalOperator:
    """The numerator, if the denominator is 1."""
    return value.numerator if value.denominator == 1 else value
