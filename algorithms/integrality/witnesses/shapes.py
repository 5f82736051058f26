"""The types that the fields of a witness may have, and the test that a value has its type all the way down.

They are str, int, Number, Polynomial (over Z), Operator (in Z[n][Sn]), Witness, frozen classes of these, and tuples.
"""

from fractions import Fraction
from functools import cache
from typing import Any, get_args, get_origin, get_type_hints

from attrs import fields

from algorithms.integrality.witnesses import KINDS, Witness
from algorithms.integrality.witnesses.solutions import SHIFTS
from oreterm import ZZ, Operator, Polynomial
from oreterm.rings import Number

# How deep values may lie inside one another.
DEPTH = 60


@cache
def field_shapes(record: type) -> dict[str, Any]:
    """The type of each field of a frozen class."""
    hints = get_type_hints(record)
    return {field.name: hints[field.name] for field in fields(record)}


def member_shapes(shape: Any, length: int) -> tuple[Any, ...]:
    """The types of the members of a tuple type, for a tuple of this length if the type leaves that open."""
    members = get_args(shape)
    return members[:1] * length if members[-1] is ... else members


def has_shape(value: Any, shape: Any, depth: int = DEPTH) -> bool:
    """Whether the value is exactly of this type. A bool or a float is no int, and a subclass is no known kind."""
    if depth < 0:
        return False
    if shape in (int, Number):
        return type(value) is int or (shape == Number and type(value) is Fraction)
    if shape is str:
        return type(value) is str
    if shape is Polynomial:
        return type(value) is Polynomial and value.ring == ZZ
    if shape is Operator:
        return type(value) is Operator and value.algebra == SHIFTS
    if get_origin(shape) is tuple:
        if type(value) is not tuple or len(shapes := member_shapes(shape, len(value))) != len(value):
            return False
        return all(has_shape(*pair, depth - 1) for pair in zip(value, shapes, strict=True))
    if type(value) not in (KINDS.values() if shape is Witness else [shape]):
        return False
    record: type = type(value)
    return all(has_shape(getattr(value, name), inner, depth - 1) for name, inner in field_shapes(record).items())
