"""Numbers with a proved error, and the one place that sets the precision of Arb.

python-flint keeps one precision for the whole process. All our ball arithmetic runs inside `precision`, which lets one
thread in at a time and puts the caller's value back.
"""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from threading import RLock
from typing import Any, TypeAlias

from attrs import field, frozen
from flint import acb, arb, ctx, fmpz

from oreterm import ArgumentError, DomainError
from oreterm.digits import number_text
from oreterm.display import Printed
from oreterm.formulas import build
from oreterm.formulas.nodes import Formula, Numeral, Row, Sign
from oreterm.formulas.printer import to_text
from oreterm.native import from_fmpq, to_fmpq
from oreterm.rings import Number

# FLINT's stubs omit much of the arithmetic of balls, so to mypy they are `Any`.
RealBall: TypeAlias = Any  # arb
ComplexBall: TypeAlias = Any  # acb

_LOCK = RLock()
# A ball of radius 0 is printed with so many digits.
_EXACT_DIGITS = 30
# Numbers from 10^-5 up to 10^21 are written without a power of ten.
_PLAIN = range(-5, 21)


@contextmanager
def precision(bits: int) -> Iterator[None]:
    """Inside, Arb works with so many bits."""
    with _LOCK, ctx.workprec(bits):
        yield


def bits_for(digits: int) -> int:
    """As many bits as hold so many decimal digits. 10/3 is just above log₂(10)."""
    return digits * 10 // 3 + 1


def real_ball(value: Number) -> RealBall:
    """A rational number, at the present precision."""
    return arb(to_fmpq(value))


def exact_value(point: RealBall) -> Fraction:
    """A midpoint, a radius or an end of a finite ball."""
    return Fraction(from_fmpq(point.fmpq()))


def _magnitude(value: Fraction) -> int:
    """The e with 10^e <= value < 10^(e + 1), for a positive value."""
    e = math.floor(math.log10(value.numerator) - math.log10(value.denominator)) + 1
    while to_fmpq(value) < to_fmpq(10) ** e:
        e -= 1
    return e


def _in_units(value: Fraction, place: int) -> int:
    """The nearest integer to value/10^place."""
    return int((to_fmpq(value) / to_fmpq(10) ** place + to_fmpq(Fraction(1, 2))).floor())


def _decimal(units: int, place: int) -> Formula:
    """units·10^place, with all the digits of `units`."""
    if not units:
        return build.ZERO
    digits = number_text(abs(units))
    first = len(digits) - 1 + place
    if first not in _PLAIN or place > 0:
        numeral = Numeral(f"{digits[0]}.{digits[1:]}".rstrip("."), first)
    else:
        padded = digits.rjust(1 - place, "0")
        point = len(padded) + place
        numeral = Numeral(f"{padded[:point]}.{padded[point:]}".rstrip("."))
    return numeral if units > 0 else build.negative(numeral)


def rounded_up(value: Fraction) -> Formula:
    """A decimal of about two digits that is at least this number, which is not negative."""
    if not value:
        return build.ZERO
    place = _magnitude(value) - 1
    return _decimal(int((to_fmpq(value) / to_fmpq(10) ** place).ceil()), place)


def _fraction(value: Number) -> Fraction:
    if not isinstance(value, int | Fraction):
        raise ArgumentError(f"a ball is made of ints and Fractions, not of {type(value).__name__}")
    return Fraction(value)


@frozen(repr=False)
class Ball(Printed):
    """The complex numbers within `radius` of real + imag·i. A printed ball holds all of them.

    >>> third = Ball(Fraction(3333, 10000), 0, Fraction(1, 10000))
    >>> third, Fraction(1, 3) in third, float(third)
    ([0.333 +/- 0.00040], True, 0.3333)
    """

    real: Fraction = field(converter=_fraction)
    imag: Fraction = field(default=Fraction(0), converter=_fraction)
    radius: Fraction = field(default=Fraction(0), converter=_fraction)

    def __attrs_post_init__(self) -> None:
        if self.radius < 0:
            raise DomainError("the radius of a ball cannot be negative")

    def __contains__(self, value: "Number | Ball") -> bool:
        """Whether a rational number, or all of another ball, lies in this one."""
        other = value if isinstance(value, Ball) else Ball(value)
        room = to_fmpq(self.radius) - to_fmpq(other.radius)
        across, up = to_fmpq(self.real) - to_fmpq(other.real), to_fmpq(self.imag) - to_fmpq(other.imag)
        return room >= 0 and across**2 + up**2 <= room**2

    def __complex__(self) -> complex:
        return complex(self.real, self.imag)

    def __float__(self) -> float:
        if self.imag:
            raise DomainError("the midpoint of this ball is not real; use complex()")
        return float(self.real)

    def conjugate(self) -> "Ball":
        return Ball(self.real, -self.imag, self.radius)

    @property
    def digits(self) -> int:
        """How many digits of the midpoint are right, up to one unit in the last."""
        size = max(abs(self.real), abs(self.imag))
        if not self.radius or not size:
            return _EXACT_DIGITS if size else 0
        return max(_magnitude(size) - _magnitude(2 * self.radius), 0)

    def _place(self, digits: int | None) -> int:
        """The power of ten of the last digit that is shown."""
        shown = self.digits if digits is None or not self.radius else min(digits, self.digits)
        return _magnitude(max(abs(self.real), abs(self.imag), self.radius) or Fraction(1)) + 1 - shown

    def midpoint(self, digits: int | None = None) -> Formula:
        """The midpoint as a decimal, with the digits that are right, but no more than so many."""
        real, imag, _ = self.decimals(digits)
        return build.add(real, build.mul(imag, build.IMAGINARY_UNIT))

    def decimals(self, digits: int | None = None) -> tuple[Formula, Formula, Formula]:
        """The two parts of the `midpoint`, and a radius that makes up for their rounding."""
        place = self._place(digits)
        real, imag = (_in_units(part, place) for part in (self.real, self.imag))
        rounding = abs(self.real - real * Fraction(10) ** place) + abs(self.imag - imag * Fraction(10) ** place)
        return _decimal(real, place), _decimal(imag, place), rounded_up(self.radius + rounding)

    def formula(self, digits: int | None = None) -> Formula:
        inside = (self.midpoint(digits), Sign(" +/- ", r" \pm "), self.decimals(digits)[2])
        return Row((Sign("[", "["), *inside, Sign("]", "]")))

    def text(self, digits: int) -> str:
        """A ball around this one, with no more than so many digits."""
        return to_text(self.formula(digits))


def to_ball(value: ComplexBall) -> Ball:
    """A disc that holds one of Arb's rectangles."""
    z = acb(value)
    radius = exact_value(z.real.rad()) + exact_value(z.imag.rad())
    return Ball(exact_value(z.real.mid()), exact_value(z.imag.mid()), radius)


def from_ball(ball: Ball) -> ComplexBall:
    """One of Arb's rectangles that holds the disc, at the present precision."""
    error = arb(0, real_ball(ball.radius).upper())
    return acb(real_ball(ball.real) + error, real_ball(ball.imag) + error)


def widened(value: ComplexBall, radius: RealBall) -> ComplexBall:
    """A rectangle that holds all numbers within the radius of this one."""
    error = arb(0, radius.abs_upper())
    return value + acb(error, error)


def binary_length(value: ComplexBall) -> int:
    """About the bits that the Fractions of `to_ball` would take."""
    points = (point for part in (value.real, value.imag) for point in (part.mid(), part.rad()))
    return max(int(fmpz(mantissa).bit_length() + abs(exponent)) for mantissa, exponent in map(arb.man_exp, points))
