"""Elements of free left modules over R[x, y][∂], where y is central, and orders on their monomials."""

from collections.abc import Callable, Mapping
from functools import partial
from itertools import islice
from typing import NamedTuple, TypeAlias

from attrs import field, frozen
from toolz import groupby, iterate

from oreterm import Algebra, DomainError, Operator
from oreterm.native import Native, Skew, ops, rows
from oreterm.operators import from_row, to_row


class Slot(NamedTuple):
    """y^y·∂^order in one component. Negative components are cofactors, which are only carried along."""

    component: int
    y: int
    order: int


Vector: TypeAlias = Mapping[Slot, Native]
# Maps a slot and a power of x to something that sorts as the monomial does.
Key: TypeAlias = Callable[[Slot, int], tuple[int, ...]]
TermOrder: TypeAlias = str | tuple[int, int]

_WEIGHTS = {"lex": (1, 0), "invlex": (0, 1), "deglex": (1, 1)}


def term_key(algebra: Algebra, order: TermOrder) -> Key:
    """The key of a named order, or of weights for (∂, x) with ties broken by ∂ > x. It eliminates y."""
    weights = _WEIGHTS.get(order) if isinstance(order, str) else order
    if not (isinstance(weights, tuple) and len(weights) == 2 and all(type(w) is int and w >= 0 for w in weights)):
        raise DomainError(f"a term order is one of {list(_WEIGHTS)} or two natural weights, not {order!r}")
    for_order, for_degree = weights
    if for_degree * algebra.delta_x.degree > for_order + for_degree:
        raise DomainError(f"the term order {order!r} is not admissible in {algebra}: δ(x) outranks x·∂")
    return lambda slot, degree: (slot.y, for_order * slot.order + for_degree * degree, slot.order, degree)


def as_vector(operator: Operator, component: int = 0) -> Vector:
    """An operator, placed in one component."""
    return {Slot(component, 0, order): entry for order, entry in to_row(operator).items()}


def as_operator(algebra: Algebra, vector: Vector, component: int = 0) -> Operator:
    """One component of a vector without y."""
    return from_row(algebra, {slot.order: entry for slot, entry in vector.items() if slot.component == component})


def head_slot(vector: Vector, key: Key) -> Slot | None:
    """The slot with the highest monomial; None if there are only cofactors."""
    slots = (slot for slot in vector if slot.component >= 0)
    return max(slots, key=lambda slot: key(slot, ops.degree(vector[slot])), default=None)


@frozen(eq=False)
class Member:
    """A vector with its head term, coefficient·x^degree at `slot`. It remembers its ∂-multiples."""

    rule: Skew
    vector: Vector
    slot: Slot
    degree: int
    coefficient: Native
    _multiples: list[Vector] = field(factory=list, init=False)

    def reaches(self, slot: Slot, degree: int) -> bool:
        """Whether the head monomial divides another monomial."""
        own = self.slot
        return own.component == slot.component and own.y <= slot.y and own.order <= slot.order and self.degree <= degree

    def _remembered(self, power: int) -> Vector:
        if (missing := power + 1 - len(self._multiples)) > 0:
            first = _stepped(self.rule, self._multiples[-1]) if self._multiples else self.vector
            later = islice(iterate(partial(_stepped, self.rule), first), missing)
            self._multiples.extend(self.rule.metered(later, missing, rows.size, "the multiples of a generator"))
        return self._multiples[power]

    def moved_to(self, slot: Slot) -> Vector:
        """The multiple by y and ∂ that has its head in this slot."""
        power, gap = slot.order - self.slot.order, slot.y - self.slot.y
        vector = _stepped(self.rule, self.vector, power) if self.rule.leaps(power) else self._remembered(power)
        return {Slot(s.component, s.y + gap, s.order): f for s, f in vector.items()} if gap else vector


def _stepped(rule: Skew, vector: Vector, power: int = 1) -> Vector:
    return {
        Slot(component, y, order): entry
        for (component, y), slots in groupby(lambda slot: slot[:2], vector).items()
        for order, entry in rule.step({slot.order: vector[slot] for slot in slots}, power).items()
    }


def member(rule: Skew, vector: Vector, key: Key) -> Member | None:
    """A vector made normal, with its head; None if it has no head."""
    slot = head_slot(vector, key)
    if slot is None:
        return None
    vector = rows.divided(vector, ops.unit(vector[slot]))
    return Member(rule, vector, slot, ops.degree(vector[slot]), ops.lead(vector[slot]))
