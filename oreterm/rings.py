"""The coefficient rings: Z, Q, GF(p), Q[t], GF(p)[t], the Laurent polynomials Q[q, 1/q], and Q(a, b, ...)."""

import math
import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from attrs import field, frozen
from flint import fmpz

from oreterm.errors import DomainError, ParseError

Number = int | Fraction
# A polynomial over Z in the parameters: (exponents, integer) for each monomial, the highest first.
Terms = tuple[tuple[tuple[int, ...], int], ...]


class Ratio(NamedTuple):
    """A nonzero element of a ring with denominators, in lowest terms over Z. The denominator starts positive."""

    numerator: Terms
    denominator: Terms

    @staticmethod
    def of(value: Number | Sequence[Number], parameters: int) -> "Ratio":
        """A nonzero number, or polynomial in the first of so many parameters, given from its lowest power up."""
        numbers = value if isinstance(value, Sequence) else (value,)
        scale, others = math.lcm(*(c.denominator for c in numbers)), (0,) * (parameters - 1)
        top = tuple(((k, *others), int(c * scale)) for k, c in enumerate(numbers) if c)
        return Ratio(top[::-1], (((0, *others), scale),))

    @property
    def number(self) -> Number | None:
        """The number that this is, if it has no parameter."""
        (above, top), (below, bottom) = self.numerator[0], self.denominator[0]
        return None if any(above + below) else top if bottom == 1 else Fraction(top, bottom)


# An element of a ring. One of k[t] is the tuple of its coefficients, lowest power first. With parameters, zero is ().
Element = Number | tuple[Number, ...] | Ratio

NAME = r"[A-Za-z][A-Za-z0-9_]*"


def check_name(name: object) -> None:
    """Refuse a name that printed text could not carry."""
    if not isinstance(name, str) or not re.fullmatch(NAME, name):
        given = repr(name) if isinstance(name, str) else type(name).__name__
        raise DomainError(f"a name is an ASCII letter followed by letters, digits or _, not {given}")


@frozen(repr=False)
class Ring:
    """A principal ideal domain of coefficients."""

    @property
    def characteristic(self) -> int:
        return 0

    @property
    def parameters(self) -> tuple[str, ...]:
        """The names of the parameters."""
        return ()

    @cached_property
    def parameter(self) -> str | None:
        """The name of the first parameter; None if the elements are numbers."""
        return self.parameters[0] if self.parameters else None

    @property
    def base(self) -> "Ring":
        """The ring of numbers: k for k[t], Q for a ring with denominators, and otherwise the ring itself."""
        return self

    @property
    def is_field(self) -> bool:
        return isinstance(self, Rationals | PrimeField | FunctionField)

    @property
    def has_denominators(self) -> bool:
        """Whether a parameter may stand in a denominator. The nonzero elements are then `Ratio`s."""
        return isinstance(self, _Localization)

    @property
    def fraction_field(self) -> "Ring":
        """The field of fractions."""
        if self.characteristic and self.parameters:
            raise DomainError(f"the fraction field of {self} is not among the coefficient rings")
        return self if self.is_field else FunctionField(self.parameters) if self.parameters else QQ

    def __getitem__(self, parameter: str) -> "Ring":
        if not isinstance(self, Rationals | PrimeField):
            raise DomainError(f"{self}[{parameter}] is no principal ideal domain; use QQ[t] or GF(p)[t]")
        check_name(parameter)
        return ParameterRing(self, parameter)

    def number(self, value: Number) -> Number:
        """The image of an integer or a fraction in `base`."""
        return value.numerator if value.denominator == 1 else Fraction(value)

    def __repr__(self) -> str:
        return str(self)


class Integers(Ring):
    __slots__ = ()

    def number(self, value: Number) -> Number:
        if value.denominator != 1:
            raise DomainError("a fraction is not in ZZ; clear the denominators, or work over QQ")
        return value.numerator

    def __str__(self) -> str:
        return "ZZ"


class Rationals(Ring):
    __slots__ = ()

    def __str__(self) -> str:
        return "QQ"


@frozen(repr=False)
class PrimeField(Ring):
    p: int = field()

    @p.validator
    def _check(self, _: object, p: object) -> None:
        if isinstance(p, int) and abs(p) >= 2**64:
            raise DomainError("GF(p) needs a prime below 2^64")
        if not isinstance(p, int) or p < 2 or not fmpz(p).is_prime():
            raise DomainError(f"GF(p) needs a prime, not {p!r}")

    @property
    def characteristic(self) -> int:
        return self.p

    def number(self, value: Number) -> Number:
        if value.denominator % self.p == 0:
            raise DomainError(f"a fraction whose denominator is a multiple of {self.p} is not in {self}")
        return value.numerator * pow(value.denominator, -1, self.p) % self.p

    def __str__(self) -> str:
        return f"GF({self.p})"


@frozen(repr=False)
class ParameterRing(Ring):
    field: Ring
    name: str

    @property
    def characteristic(self) -> int:
        return self.field.characteristic

    @property
    def parameters(self) -> tuple[str, ...]:
        return (self.name,)

    @property
    def base(self) -> Ring:
        return self.field

    def number(self, value: Number) -> Number:
        return self.field.number(value)

    def __str__(self) -> str:
        return f"{self.field}[{self.name}]"

    def __repr__(self) -> str:
        return f"{self.field}[{self.name!r}]"


@frozen(repr=False)
class _Localization(Ring):
    names: tuple[str, ...]

    @property
    def parameters(self) -> tuple[str, ...]:
        return self.names

    @property
    def base(self) -> Ring:
        return QQ

    def __repr__(self) -> str:
        return f"parse_ring({str(self)!r})"


class LaurentRing(_Localization):
    __slots__ = ()

    def __str__(self) -> str:
        return f"QQ[{self.parameter},1/{self.parameter}]"


class FunctionField(_Localization):
    __slots__ = ()

    def __str__(self) -> str:
        return f"QQ({','.join(self.names)})"


ZZ: Ring = Integers()
QQ: Ring = Rationals()


def GF(p: int) -> Ring:
    """The field with p elements, for a prime p below 2^64.

    >>> GF(5), GF(5)["t"]
    (GF(5), GF(5)['t'])
    """
    return PrimeField(p)


def parse_ring(text: str) -> Ring:
    """Read a ring as `str` prints it.

    >>> parse_ring("GF(5)[t]") == GF(5)["t"]
    True
    >>> parse_ring("QQ[q,1/q]").fraction_field, parse_ring("QQ(a, b)").parameters
    (parse_ring('QQ(q)'), ('a', 'b'))
    """
    plain = re.sub(r"(?<!\w)\s+|\s+(?![\w\s])", "", str(text))  # a space between two names or digits stays
    if match := re.fullmatch(rf"QQ?\[({NAME}),(?:1/\1|\1\^(?:-1|\(-1\)|\{{-1\}}))\]", plain):
        return LaurentRing((match[1],))
    if match := re.fullmatch(rf"QQ?\(({NAME}(?:,{NAME})*)\)", plain):
        names = tuple(match[1].split(","))
        if len(set(names)) < len(names):
            raise ParseError(f"the parameters of {plain[:40]} need different names")
        return FunctionField(names)
    pattern = rf"""(?:(ZZ?)|(QQ?)|GF\(([0-9]{{1,30}})\))(?:\[["']?({NAME})["']?\])?"""
    match = re.fullmatch(pattern, plain)
    if match is None:
        known = "ZZ, QQ, GF(p), QQ[t], GF(p)[t], QQ[q,1/q] or QQ(a,b,...)"
        raise ParseError(f"unknown ring {str(text)[:40]!r}; use {known}")
    base = ZZ if match[1] else QQ if match[2] else GF(int(match[3]))
    return base[match[4]] if match[4] else base


def ring_hint(ring: Ring, names: Iterable[str]) -> str:
    """Advice that names the field with the parameters of a ring, and with these further ones."""
    parameters = tuple(dict.fromkeys([*ring.parameters, *sorted(names)]))
    wider = FunctionField(parameters) if parameters else QQ
    advice = f"use --ring '{wider}', or ring={wider!r}"
    return f"in characteristic 0, {advice}" if ring.characteristic else advice
