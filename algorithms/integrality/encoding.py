"""JSON for the plain data of witnesses, led by the types of their fields. Numbers are strings, to stay exact."""

import re
from fractions import Fraction
from typing import Any, get_origin

from algorithms.integrality.witnesses import KINDS, Witness
from algorithms.integrality.witnesses.shapes import DEPTH, field_shapes, member_shapes
from algorithms.integrality.witnesses.solutions import SHIFTS
from oreterm import QQ, ZZ, DomainError, Operator, Polynomial
from oreterm.digits import number_text, read_integer
from oreterm.rings import Number

_NAMES = {kind: name for name, kind in KINDS.items()}
INTEGERS = tuple[int, ...]
# Python neither writes nor reads a JSON number from here on.
TOO_LONG = 10**4_300
# An integer of this many digits is kept as its text, until a check reads it.
LONG = 100


def stored_index(index: int) -> int | str:
    """A JSON number, or a string where Python would neither write nor read the number."""
    return index if abs(index) < TOO_LONG else number_text(index)


def decoded_index(data: Any, place: str) -> int:
    """The inverse of `stored_index`. A reader of JSON may have kept any long number as its digits."""
    if isinstance(data, str) and len(data) >= LONG:
        return int(_number(data, int, place))
    if type(data) is not int:
        raise malformed(place, "an integer")
    return data


def malformed(place: str, wanted: str) -> DomainError:
    return DomainError(f"this is no stored certificate: {place} must be {wanted}")


def encoded(value: Any) -> Any:
    """Lists, objects and strings. A polynomial lists its coefficients from the constant term up."""
    if isinstance(value, int | Fraction):
        return number_text(value)
    if isinstance(value, str):
        return value
    if isinstance(value, tuple):
        return list(map(encoded, value))
    if isinstance(value, Polynomial):
        return {"variable": value.variable, "coefficients": encoded(value.coefficients)}
    if isinstance(value, Operator):
        return [encoded(c.coefficients) for c in value.coefficients]
    record: type = type(value)
    kind = {"kind": _NAMES[record]} if isinstance(value, Witness) else {}
    return kind | {name: encoded(getattr(value, name)) for name in field_shapes(record)}


def _number(data: Any, shape: Any, place: str) -> Number:
    pattern = r"(-?[0-9]+)()" if shape is int else r"(-?[0-9]+)(?:/([1-9][0-9]*))?"
    if not isinstance(data, str) or not (match := re.fullmatch(pattern, data)):
        raise malformed(place, f"a string that holds {'an integer' if shape is int else 'a number'}")
    return QQ.number(Fraction(read_integer(match[1]), read_integer(match[2] or "1")))


def decoded_fields(data: Any, shapes: dict[str, Any], place: str, depth: int = DEPTH) -> dict[str, Any]:
    """The members of an object that has exactly these keys."""
    if not isinstance(data, dict) or data.keys() != shapes.keys():
        raise malformed(place, f"an object with the keys {', '.join(shapes)}" if shapes else "without further keys")
    return {name: decoded(data[name], shape, f"{place}.{name}", depth - 1) for name, shape in shapes.items()}


def decoded(data: Any, shape: Any, place: str, depth: int = DEPTH) -> Any:
    """The value of this type that `encoded` turns into the data. `place` names it in an error."""
    if depth < 0:
        raise malformed(place, "less deeply nested")
    if shape in (int, Number):
        return _number(data, shape, place)
    if shape is str:
        if not isinstance(data, str):
            raise malformed(place, "a string")
        return data
    if shape is Polynomial:
        return Polynomial(ZZ, **decoded_fields(data, {"variable": str, "coefficients": INTEGERS}, place))
    if shape is Operator:
        return SHIFTS([Polynomial(ZZ, "n", row) for row in decoded(data, tuple[INTEGERS, ...], place)])
    if get_origin(shape) is tuple:
        if not isinstance(data, list) or len(shapes := member_shapes(shape, len(data))) != len(data):
            raise malformed(place, "a list of the right length")
        return tuple(decoded(data[i], inner, f"{place}[{i}]", depth - 1) for i, inner in enumerate(shapes))
    if shape is Witness:
        if not isinstance(data, dict) or not isinstance(data.get("kind"), str) or data["kind"] not in KINDS:
            raise malformed(place, f"an object whose kind is one of {', '.join(KINDS)}")
        shape, data = KINDS[data["kind"]], {key: value for key, value in data.items() if key != "kind"}
    return shape(**decoded_fields(data, field_shapes(shape), place, depth))
