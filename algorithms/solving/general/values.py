"""The first terms of all solutions, with the values that the recurrence leaves free."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import count, islice
from typing import NamedTuple, cast

from algorithms.common.linear_systems import Affine, solved
from oreterm import DomainError, Limits, Recurrence
from oreterm.equations.scalars import Scalar, widened
from oreterm.equations.terms import relation
from oreterm.limits import INTERPRETED, Size


class FirstValues(NamedTuple):
    """Lists of terms from the offset on. Each solution starts as `particular` plus a combination of the others.

    homogeneous: for each free value, the solution without right side that has it as 1, and the other free ones as 0.
    divisors: all that was divided by.
    """

    particular: Sequence[Scalar]
    homogeneous: Sequence[Sequence[Scalar]]
    divisors: Sequence[Scalar]


def _equations(recurrence: Recurrence, end: int) -> Iterator[Mapping[int | None, Scalar]]:
    """Without values and range, an equation counts only if it has no term before the first: n! is not to start at 0."""
    is_bare = not recurrence.initial_values and recurrence.start is None
    for index, value in recurrence.initial_values:
        yield {index: -1, None: value}
    for index in range(recurrence.offset + (recurrence.left.order if is_bare else 0), end):
        if found := relation(recurrence, index):
            yield {None: -found[1], **cast(Affine, found[0])}


def first_values(recurrence: Recurrence, end: int, limits: Limits) -> FirstValues:
    """Those before an index from which the recurrence gives every term."""
    algebra, indices = recurrence.left.algebra, range(recurrence.offset, end)
    limits.check("terms", end - recurrence.offset, "the number of terms before the recurrence is regular")
    unknowns = max(
        recurrence.holds_from - recurrence.offset + recurrence.left.order - len(recurrence.initial_values), 0
    )
    limits.check("order", unknowns, "the number of constants")
    limits.check_work(Size(len(indices), unknowns, len(indices)), INTERPRETED, "the first terms")

    def scalar(value: Scalar) -> Scalar:
        return widened(algebra, value) if algebra.ring.parameters else Fraction(value)

    equations: Iterator[Affine] = ({k: scalar(c) for k, c in form.items()} for form in _equations(recurrence, end))
    if (solution := solved(equations)) is None:
        raise DomainError("no sequence obeys the recurrence and its values at every index; say from where it holds")
    forms = [solution.forms.get(index, {index: 1}) for index in indices]
    free = [index for index in indices if index not in solution.forms]
    particular, *others = ([scalar(form.get(key, 0)) for form in forms] for key in (None, *free))
    return FirstValues(particular, others, solution.divisors)


def constant_names(number: int, recurrence: Recurrence) -> tuple[str, ...]:
    """C0, C1, ..., without the names of parameters."""
    names = (f"C{i}" for i in count())
    return tuple(islice((name for name in names if name not in recurrence.left.algebra.ring.parameters), number))
