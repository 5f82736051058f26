"""What polynomials and operators share: the derived operations, and the checks on their operands."""

from fractions import Fraction
from typing import Any, Self, cast

from oreterm.errors import DomainError


def is_number(value: object) -> bool:
    return isinstance(value, int | Fraction)


def check_exponent(exponent: object) -> int:
    """The exponent of a power, which must be a natural number."""
    if not isinstance(exponent, int) or exponent < 0:
        raise DomainError("an exponent must be an integer that is not negative")
    return exponent


class Arithmetic:
    """Python's operators, from a coercion, a sum and a product."""

    __slots__ = ()

    def _coerce(self, other: object) -> Self | None:
        """`other` as a value like this one, or None if it is of a foreign type."""
        raise NotImplementedError

    def _plus(self, other: Self, sign: int) -> Self:
        raise NotImplementedError

    def _times(self, other: Self) -> Self:
        raise NotImplementedError

    def __add__(self, other: Any) -> Self:
        value = self._coerce(other)
        return NotImplemented if value is None else self._plus(value, 1)

    __radd__ = __add__

    def __sub__(self, other: Any) -> Self:
        value = self._coerce(other)
        return NotImplemented if value is None else self._plus(value, -1)

    def __rsub__(self, other: Any) -> Self:
        value = self._coerce(other)
        return NotImplemented if value is None else value._plus(self, -1)

    def __mul__(self, other: Any) -> Self:
        value = self._coerce(other)
        return NotImplemented if value is None else self._times(value)

    def __rmul__(self, other: Any) -> Self:
        value = self._coerce(other)
        return NotImplemented if value is None else value._times(self)

    def __rtruediv__(self, other: Any) -> Self:
        value: Any = self._coerce(other)
        return NotImplemented if value is None or not hasattr(value, "__truediv__") else cast(Self, value / self)

    def __neg__(self) -> Self:
        return self.__rsub__(0)

    def __pos__(self) -> Self:
        return self
