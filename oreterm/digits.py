"""Numbers of any length as text. Python's own `str` and `repr` refuse those of more than 4,300 digits."""

from fractions import Fraction

from flint import fmpz

from oreterm.rings import Number


def number_text(value: Number) -> str:
    """An integer or a fraction of any length."""
    text = str(fmpz(value.numerator))
    return text if value.denominator == 1 else f"{text}/{fmpz(value.denominator)}"


def exact_repr(value: object) -> str:
    """`repr` for a field that may hold numbers of any length, alone or in tuples."""
    if isinstance(value, tuple):
        return "(" + ", ".join(map(exact_repr, value)) + "," * (len(value) == 1) + ")"
    if isinstance(value, Fraction):
        return f"Fraction({number_text(value.numerator)}, {number_text(value.denominator)})"
    return number_text(value) if type(value) is int else repr(value)
