"""What the algorithms accept as an operator, and as a recurrence."""

from collections.abc import Iterable
from typing import TypeAlias

from attrs import evolve

from oreterm import QQ, ZZ, ArgumentError, DifferentialEquation, DomainError, RationalOperator, Recurrence, parse
from oreterm.limits import DEFAULT_LIMITS, Limits
from oreterm.operators import Operator, common_algebra, nonzero, over_integers
from oreterm.text.detection import parse_together

OperatorLike: TypeAlias = Operator | RationalOperator | Recurrence | DifferentialEquation | str
RecurrenceLike: TypeAlias = Recurrence | Operator | RationalOperator | str


def _fraction_of(value: object) -> Operator | RationalOperator:
    if isinstance(value, Recurrence | DifferentialEquation):
        return value.operator
    if isinstance(value, Operator | RationalOperator):
        return value
    raise ArgumentError(f"expected an Operator, a recurrence, an equation or a text, not {type(value).__name__}")


def _numerator(value: Operator | RationalOperator) -> Operator:
    return value.numerator if isinstance(value, RationalOperator) else value


def as_fractions(*values: OperatorLike, limits: Limits = DEFAULT_LIMITS) -> tuple[Operator | RationalOperator, ...]:
    """Operators of one algebra, with their denominators. A text is read in the algebra of the other values."""
    given = [_fraction_of(value) for value in values if not isinstance(value, str)]
    texts = [value for value in values if isinstance(value, str)]
    read = iter(parse_together(texts, given[0].algebra if given else None, limits) if texts else ())
    result = tuple(_fraction_of(next(read) if isinstance(value, str) else value) for value in values)
    common_algebra(*map(_numerator, result))
    return result


def as_operators(*values: OperatorLike, limits: Limits = DEFAULT_LIMITS) -> tuple[Operator, ...]:
    """`as_fractions`, each taken by its numerator."""
    return tuple(map(_numerator, as_fractions(*values, limits=limits)))


def nonzero_operator(value: OperatorLike, limits: Limits = DEFAULT_LIMITS) -> Operator:
    """`as_operators` for one value, which may not be zero."""
    (operator,) = as_operators(value, limits=limits)
    nonzero(operator)
    return operator


def listed(values: Iterable[OperatorLike]) -> tuple[OperatorLike, ...]:
    """The members of a collection of operators. A text is no collection."""
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise ArgumentError(f"expected a collection of operators, not {type(values).__name__}")
    return tuple(values)


def operator_tuple(values: Iterable[OperatorLike]) -> tuple[Operator, ...]:
    """`as_operators` for a collection, which may be empty."""
    members = listed(values)
    return as_operators(*members) if members else ()


def any_recurrence(value: RecurrenceLike, limits: Limits) -> Recurrence:
    """A recurrence or q-recurrence, its operator, or the text of either, as a recurrence."""
    read = parse(value, limits=limits) if isinstance(value, str) else value
    if isinstance(read, Operator | RationalOperator):
        return Recurrence(_numerator(read), read.algebra.polynomial(0))
    if isinstance(read, Recurrence):
        return read
    if isinstance(value, str):
        raise DomainError("this needs a recurrence, not a differential equation")
    raise ArgumentError(f"expected a recurrence, an operator or a text, not {type(value).__name__}")


def as_recurrence(value: RecurrenceLike, limits: Limits) -> Recurrence:
    """`any_recurrence`, for work that is defined for the ordinary shift alone."""
    recurrence = any_recurrence(value, limits)
    if recurrence.left.algebra.kind != "shift":
        raise DomainError("this needs an ordinary recurrence, not a q-recurrence")
    return recurrence


def integer_recurrence(value: RecurrenceLike, limits: Limits) -> Recurrence:
    """`as_recurrence`, with the coefficients moved to Z."""
    recurrence = as_recurrence(value, limits)
    algebra = recurrence.left.algebra
    if algebra.ring not in (ZZ, QQ):
        raise DomainError(f"this needs a recurrence over ZZ or QQ, not over {algebra.ring}")
    sides = algebra([recurrence.right, *recurrence.left.coefficients])
    both = over_integers(sides)
    scale = both.over(algebra.ring).leading_coefficient / sides.leading_coefficient
    forcing = [term.with_factor(term.factor * scale(0)) for term in recurrence.forcing]
    return evolve(recurrence, left=both.algebra(both.coefficients[1:]), right=both.coefficients[0], forcing=forcing)
