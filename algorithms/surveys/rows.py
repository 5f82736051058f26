"""One row of a survey, from JSON or from Python's objects."""

import json
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from attrs import field, frozen

from algorithms.integrality.encoding import LONG
from algorithms.reports.writing import Equation, for_json
from oreterm import AlgebraicEquation, ArgumentError, DifferentialEquation, OretermError, ParseError, Recurrence
from oreterm.digits import number_text


@frozen
class InputRow:
    """number: its line, or its place in an array.
    text: what its digest is taken from.
    content: a dict, or else the first input alone; an error if the row could not be read.
    """

    number: int
    text: str
    content: Any = field(eq=False)


def plain_key(key: object) -> str:
    """A key without the capitals, spaces and hyphens of a table's heading."""
    return re.sub(r"[\s-]+", "_", str(for_json(key)).strip().lower())


def without_clashes(pairs: Iterable[tuple[str, Any]]) -> dict[str, Any]:
    """The dict of these pairs, none of which may hide another."""
    result: dict[str, Any] = {}
    for key, value in pairs:
        if key in result and result[key] != value:
            raise ParseError(f"the key {key[:40]!r} has two different values")
        result[key] = value
    return result


def _decimal(text: str) -> float | str:
    """A float where that keeps the number as it was written."""
    return float(text) if "e" not in text.lower() and Decimal(text) == Decimal(repr(float(text))) else text


# A reader of JSON that rounds no number, and takes integers of any length.
DECODER = json.JSONDecoder(
    parse_int=lambda digits: int(digits) if len(digits) < LONG else digits,
    parse_float=_decimal,
    parse_constant=str,
    object_pairs_hook=without_clashes,
    strict=False,
)


def _portable(value: Any) -> Any:
    """The value in types that any worker has. Other objects, such as a ring or SymPy's numbers, go as their texts."""
    if isinstance(value, Equation | AlgebraicEquation | Fraction | bool | None):
        return value
    if isinstance(value, int):
        return int(value) if abs(value) < 10 ** (LONG - 1) else number_text(value)
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else str(value)
    if isinstance(value, Mapping):
        return without_clashes((str(for_json(key)), _portable(part)) for key, part in value.items())
    if isinstance(value, Sequence) and not isinstance(value, str | bytes):
        return list(map(_portable, value))
    return _portable(value.tolist()) if hasattr(value, "tolist") else str(value)


def _described(value: Equation | AlgebraicEquation | Fraction) -> Any:
    """All that tells one object from another."""
    if isinstance(value, Fraction):
        return number_text(value)
    if isinstance(value, AlgebraicEquation):
        return repr(value)
    if isinstance(value, Recurrence | DifferentialEquation):
        unprinted = value.remarks if isinstance(value, Recurrence) else value.conditions
        return [repr(value.left.algebra), str(value), for_json(unprinted)]
    return [repr(value.algebra), str(value)]


def row_of(number: int, value: Any) -> InputRow:
    """The row for a Python value."""
    try:
        content = _portable(value)
        return InputRow(number, json.dumps(content, default=_described), content)
    except OretermError as error:
        return InputRow(number, str(error), error)
    except (ValueError, RecursionError) as error:
        return InputRow(number, str(error), ArgumentError(f"the row cannot be passed on: {error}"))
