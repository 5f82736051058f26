"""What the functions on sequences accept as a recurrence."""

from typing import TypeAlias

from attrs import evolve

from oreterm import QQ, ZZ, ArgumentError, DomainError, Limits, Operator, Recurrence, parse
from oreterm.conversion import over_integers

RecurrenceLike: TypeAlias = Recurrence | Operator | str


def as_recurrence(value: RecurrenceLike, limits: Limits) -> Recurrence:
    """A recurrence, a shift operator or the text of either, as a recurrence."""
    read = parse(value, limits=limits) if isinstance(value, str) else value
    if isinstance(read, Operator):
        return Recurrence(read, read.algebra.polynomial(0))
    if isinstance(read, Recurrence):
        return read
    if isinstance(value, str):
        raise DomainError("this needs a recurrence, not a differential equation")
    raise ArgumentError(f"expected a recurrence, an operator or a text, not {type(value).__name__}")


def integer_recurrence(value: RecurrenceLike, limits: Limits) -> Recurrence:
    """`as_recurrence`, with the coefficients moved to Z."""
    recurrence = as_recurrence(value, limits)
    algebra = recurrence.left.algebra
    if algebra.ring not in (ZZ, QQ):
        raise DomainError(f"this needs a recurrence over ZZ or QQ, not over {algebra.ring}")
    both = over_integers(algebra([recurrence.right, *recurrence.left.coefficients]))
    return evolve(recurrence, left=both.algebra(both.coefficients[1:]), right=both.coefficients[0])


def annihilated_from(recurrence: Recurrence) -> int:
    """An n from which the homogeneous operator annihilates the sequence without exception."""
    return max([recurrence.first, *(n + 1 for n in recurrence.excluded)])
