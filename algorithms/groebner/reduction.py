"""Reduction by a basis, as rewriting: each member is a rule that replaces multiples of its head."""

from collections.abc import Iterable
from typing import NamedTuple

from algorithms.groebner.vectors import Key, Member, Slot, Vector, head_slot
from oreterm.limits import PRODUCT, Size
from oreterm.native import Native, ops, rows
from rewriting import Rule, first_match, fixed_point

# A reduction with fewer terms in its quotients is not worth measuring.
_FEW = 100


class _State(NamedTuple):
    """A vector, the slots that may still be reducible, and the highest of them."""

    vector: Vector
    pending: frozenset[Slot]
    slot: Slot | None


def _check_quotient(member: Member, slot: Slot, dividend: Native, divisor: Native) -> None:
    """Each power of x in a quotient adds the bits of the divisor's largest root. Each order may bring such a step."""
    rule, gap, steps = member.rule, ops.degree(dividend) - ops.degree(divisor), slot.order - member.slot.order + 1
    if rule.limits and gap * steps > _FEW:
        excess = 0 if rule.characteristic else ops.bits(divisor) - ops.bits(ops.lead(divisor))
        bits = ops.size(dividend).bits + gap * excess // (2 * max(ops.degree(divisor), 1))
        rule.limits.check_work(Size(degree=gap, bits=bits), max(PRODUCT, steps * PRODUCT // 20), "a reduction")


def normal_form(vector: Vector, basis: Iterable[Member], key: Key, *, canonical: bool = False) -> Vector:
    """Reduce every term. With `canonical`, and a Gröbner basis, the result depends on the coset alone."""

    def state(vector: Vector, slots: Iterable[Slot]) -> _State:
        pending = {slot: vector[slot] for slot in slots if slot in vector and slot.component >= 0}
        return _State(vector, frozenset(pending), head_slot(pending, key))

    def reducer(member: Member) -> Rule[_State]:
        def apply(current: _State) -> _State | None:
            vector, pending, slot = current
            if slot is None or not member.reaches(slot, ops.degree(vector[slot])):
                return None
            multiple = member.moved_to(slot)
            divisor, unit = ops.normal(multiple[slot]), ops.unit(multiple[slot])
            _check_quotient(member, slot, vector[slot], divisor)
            quotient = ops.divide(vector[slot], divisor)[0] if canonical else vector[slot] // divisor
            if not quotient:
                return None
            return state(rows.combination([(-quotient / unit, multiple)], vector), pending.union(multiple))

        return Rule("reduce", apply)

    def keep(current: _State) -> _State | None:
        return None if current.slot is None else state(current.vector, current.pending - {current.slot})

    strongest_first = sorted(basis, key=lambda member: key(member.slot, member.degree), reverse=True)
    rules = [*map(reducer, strongest_first), Rule("keep", keep)]
    return fixed_point(first_match(rules))(state(vector, vector)).vector
