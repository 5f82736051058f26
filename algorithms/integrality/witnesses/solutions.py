"""The one form in which searches and checkers see a sequence: it starts at index 0, and has no gaps."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import count, islice
from typing import Any

from attrs import field, frozen
from flint import fmpq

from oreterm import ZZ, Limits, Operator, Polynomial, Recurrence, shift_algebra
from oreterm.digits import exact_repr
from oreterm.display import Printed
from oreterm.formulas.nodes import Formula
from oreterm.limits import DEFAULT_LIMITS
from oreterm.native import from_fmpq, to_fmpq
from oreterm.rings import QQ, Number

SHIFTS = shift_algebra(ZZ, "n")


def _numbers(values: Iterable[Number]) -> tuple[Number, ...]:
    return tuple(map(QQ.number, values))


@frozen
class Solution(Printed):
    """The sequence a(0), a(1), ... that begins with `terms`, and goes on by operator(a)(n) = 0 for n >= `start`.

    >>> Solution(SHIFTS("(n + 2)*Sn - (4*n + 2)"), [1]).values(6)
    (1, 1, 2, 5, 14, 42)
    """

    operator: Operator
    terms: tuple[Number, ...] = field(converter=_numbers, repr=exact_repr)

    @property
    def start(self) -> int:
        """The n of the equation that gives the first term after `terms`."""
        return len(self.terms) - self.operator.order

    @property
    def is_defined(self) -> bool:
        """Whether the operator lies in Z[n][Sn] and gives every later term."""
        if self.operator.algebra != SHIFTS or not self.operator or self.start < 0:
            return False
        return all(n < self.start for n in self.operator.leading_coefficient.integer_roots())

    def __iter__(self) -> Iterator[Number]:
        yield from self.terms
        *lower, lead = self.operator.coefficients
        # FLINT does the arithmetic of fractions, since Python's gcd takes quadratic time.
        state: tuple[Any, ...] = tuple(v if type(v) is int else to_fmpq(v) for v in self.terms[self.start :])
        for n in count(self.start):
            total, divisor = -sum(c(n) * value for c, value in zip(lower, state, strict=True)), lead(n)
            whole, remainder = divmod(total, divisor) if type(total) is int else (0, 1)
            value: Any = fmpq(total) / divisor if remainder else whole
            yield from_fmpq(value) if remainder else value
            state = (*state, value)[1:]

    def values(self, number: int, limits: Limits = DEFAULT_LIMITS) -> tuple[Number, ...]:
        """a(0), ..., a(number - 1)."""
        limits.check("terms", number - len(self.terms), "the number of terms")
        values, bits = [], 0
        for value in islice(self, max(number, 0)):
            values.append(value)
            bits += value.numerator.bit_length() + value.denominator.bit_length()
            limits.check("storage", bits, "the size of the terms in bits")
        return tuple(values)

    def recurrence(self, name: str = "a") -> Recurrence:
        """The same sequence as a `Recurrence`."""
        values, shift = dict(enumerate(self.terms)), -self.operator.order
        return Recurrence(
            self.operator, SHIFTS.polynomial(0), initial_values=values, start=self.start, name=name, shift=shift
        )

    def formula(self) -> Formula:
        return self.recurrence().formula()


def renumbered(operator: Operator, amount: int) -> Operator:
    """For an annihilator of a(n) over Z, in any variable, the one of a(n + amount) in Z[n][Sn]."""
    return SHIFTS([Polynomial(ZZ, "n", c.shift(amount).coefficients) for c in operator.coefficients])


def solution_from(operator: Operator, start: int, offset: int, terms: Sequence[Number]) -> Solution:
    """A sequence that begins at `offset` and obeys the operator from `start` on, renumbered from 0."""
    return Solution(renumbered(operator, offset), terms[: start + operator.order - offset])
