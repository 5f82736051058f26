"""Numbers of any length as text. Python's own `str` and `repr` refuse those of more than 4,300 digits."""

from fractions import Fraction

from flint import fmpz

from oreterm.rings import Number

# Below this, Python writes a number faster than FLINT does.
_SHORT = 10**100


def number_text(value: Number) -> str:
    """An integer or a fraction of any length."""
    if type(value) is int and -_SHORT < value < _SHORT:
        return str(value)
    text = str(fmpz(value.numerator))
    return text if value.denominator == 1 else f"{text}/{fmpz(value.denominator)}"


def read_integer(digits: str) -> int:
    """The integer with these digits. FLINT reads a long one, since Python is slow at it and may refuse."""
    return int(digits) if len(digits) < 300 else int(fmpz(digits))


def exact_repr(value: object) -> str:
    """`repr` for a field that may hold numbers of any length, alone or in tuples."""
    if isinstance(value, tuple):
        return f"({', '.join(map(exact_repr, value))}{',' if len(value) == 1 else ''})"
    if isinstance(value, Fraction):
        return f"Fraction({number_text(value.numerator)}, {number_text(value.denominator)})"
    return number_text(value) if type(value) is int else repr(value)
