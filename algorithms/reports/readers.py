"""The readers of numbers, switches and choices, as a command line, a JSON file or a spreadsheet holds them."""

import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import Any, TypeVar

from algorithms.reports.checks import Request
from oreterm import ArgumentError, DomainError, Operator, ParseError, RationalOperator
from oreterm.digits import number_text
from oreterm.rings import Number
from oreterm.text.recurrences.reader import parse_number

T = TypeVar("T")

_DECIMAL = re.compile(r"[-+]?(\d*\.\d+|\d+\.?\d*[eE][-+]?\d+)")
_SWITCHES = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


def _whole(decimal: str) -> int:
    """The integer in 12.0 or 1.2E+01. A decimal must show all its digits, and have no more than a float's 15."""
    if re.fullmatch(r"[-+]?[1-9]\d{0,2}\.000", decimal):
        raise DomainError(f"the point in {decimal} may separate thousands; write the integer without it")
    with suppress(ArithmeticError):
        value = Decimal(decimal)
        if abs(value) < 10**15 and value == int(value) and int(value.as_tuple().exponent) <= 0:
            return int(value)
    raise DomainError(f"the number {decimal[:40]} may have been rounded; write an integer in full, or a fraction")


def number(given: Any, request: Request) -> Number:
    """An exact number: 1, 1.0, "1", "1/2" or "2^200"."""
    if isinstance(given, bool) or not isinstance(given, int | Fraction | float | str):
        raise ArgumentError(f"expected a number, not {type(given).__name__}")
    if isinstance(given, int | Fraction):
        return given
    typed = str(given).strip()
    if isinstance(given, float) or _DECIMAL.fullmatch(typed):
        return _whole(typed)
    try:
        return parse_number(typed, request.limits)
    except ParseError as error:
        raise ParseError(f"{typed[:40]!r} is no number: {error.cause}", error.position) from None


def integer(given: Any, request: Request) -> int:
    """A `number` that is whole."""
    value = number(given, request)
    if value.denominator != 1:
        raise DomainError("expected an integer, not a fraction")
    return value.numerator


def offset(given: Any, request: Request) -> int:
    """An `integer`, or an offset such as 0,3 from the OEIS, whose second number is only the place of a term above 1."""
    pair = re.fullmatch(r"([^,]+), *[1-9][0-9]*", given) if isinstance(given, str) else None
    return integer(pair[1] if pair else given, request)


def size(given: Any, request: Request) -> int:
    """An `integer` that counts or bounds something."""
    value = integer(given, request)
    if not 0 <= value < 10**18:
        raise DomainError("expected an integer from 0 to 10^18")
    return value


def _collection(read: Callable[[Any, Request], T], given: Any, request: Request) -> tuple[T, ...] | dict[int, T]:
    """A list of values, its text with commas or semicolons, or a mapping from indices to values."""
    if isinstance(given, Mapping):
        table = {integer(index, request): read(value, request) for index, value in given.items()}
        if len(table) < len(given):
            raise DomainError("an index occurs twice")
        return table
    if isinstance(given, str):
        enclosed = re.fullmatch(r"\(([^()]*)\)|\{([^{}]*)\}", given.strip())
        inner = enclosed[0][1:-1] if enclosed else given.strip(" []")
        given = [item.strip(" \"'") for item in inner.split(";" if ";" in inner else ",")] if inner.strip() else []
        if padded := [item for item in given[1:] if re.fullmatch(r"0\d\d", item)]:
            raise ParseError(f"{padded[0]} looks like a part of a longer number; write numbers without separators")
    return tuple(read(item, request) for item in (given if isinstance(given, list | tuple) else [given]))


def _scalar(given: Any, request: Request) -> Number | str:
    """A `number`, where a text with symbols, such as "1 + q", is left for its recurrence to read."""
    has_symbols = isinstance(given, str) and re.search("[A-Za-z]", given) and not _DECIMAL.fullmatch(given.strip())
    return str(given) if has_symbols else number(given, request)


numbers = partial(_collection, number)
scalars = partial(_collection, _scalar)


def text(given: Any, request: Request) -> str:
    """An expression, which may come as a number or an object."""
    if isinstance(given, str | Operator | RationalOperator):
        return str(given)
    return number_text(number(given, request))


def switch(given: Any, request: Request) -> bool:
    """True or false."""
    word = str(given).strip().lower() if isinstance(given, str) or given in (0, 1) else ""
    if word not in _SWITCHES:
        raise DomainError("expected true or false")
    return _SWITCHES[word]


def choice(words: Sequence[str], given: Any, request: Request) -> str:
    """One of these words."""
    if not isinstance(given, str) or given.strip() not in words:
        found = repr(given[:40]) if isinstance(given, str) else type(given).__name__
        raise DomainError(f"expected one of {', '.join(words)}, not {found}")
    return given.strip()


def choices(words: Sequence[str], given: Any, request: Request) -> tuple[str, ...]:
    """Several of these words: a list, or a text with commas."""
    items = given.split(",") if isinstance(given, str) else given if isinstance(given, list) else [given]
    return tuple(choice(words, item, request) for item in items)
