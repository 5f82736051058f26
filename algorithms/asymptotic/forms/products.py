"""Closed forms of constants: products of powers of algebraic numbers, of π, and of values of a few functions."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from attrs import frozen
from flint import acb, arb, fmpz

from algorithms.asymptotic.forms.numbers import Names, times_pi
from algorithms.common.algebraic_numbers import Algebraic, AlgebraicNumber, value_of
from algorithms.common.balls import ComplexBall, precision, real_ball
from oreterm.display import Printed, words
from oreterm.formulas import build
from oreterm.formulas.nodes import Call, Constant, Formula, Named
from oreterm.rings import Number

# Rational numbers are split into primes as far as primes of so many bits reach.
_SMOOTH_BITS = 12
_HALF = Fraction(1, 2)
_CONSTANTS = {
    "Pi": (build.PI, arb.pi),
    "e": (Named("exp(1)", "e", "E"), arb.const_e),
    "gamma": (Named("gamma", r"\gamma", "EulerGamma"), arb.const_euler),
    "Catalan": (Named("Catalan", "G", "Catalan"), arb.const_catalan),
}
_FUNCTIONS = {"Gamma": acb.gamma, "zeta": acb.zeta, "log": acb.log}


class Special(NamedTuple):
    """One of the named constants, or one of the functions at its argument."""

    name: str
    argument: Algebraic = 0


PI, E = Special("Pi"), Special("e")
Base: TypeAlias = Algebraic | Special
Factor: TypeAlias = tuple[Base, Fraction]


def base_value(base: Base, bits: int) -> ComplexBall:
    with precision(bits):
        if not isinstance(base, Special):
            value = value_of(base, bits)
            return acb(value.real) if isinstance(base, AlgebraicNumber) and base.is_real else value
        if base.name in _CONSTANTS:
            return acb(_CONSTANTS[base.name][1]())
        return _FUNCTIONS[base.name](value_of(base.argument, bits))


def small_primes(whole: int) -> list[tuple[int, int]]:
    """The small prime factors of a positive integer with their exponents, and what is left."""
    return [(int(p), int(e)) for p, e in fmpz(whole).factor_smooth(_SMOOTH_BITS)]


def _split(base: Base, e: Fraction) -> Iterator[Factor]:
    if isinstance(base, Special | AlgebraicNumber):
        yield base, e
        return
    yield from ((p, k * e) for p, k in small_primes(base.numerator))
    yield from ((p, -k * e) for p, k in small_primes(base.denominator))


def raised(base: Formula, e: Number) -> Formula:
    """A power, where that to 1/2 is a square root."""
    return Call((base,), "sqrt") if e == _HALF else build.power(base, e)


class Quotient(NamedTuple):
    """The factors above and below the line."""

    top: Sequence[Formula] = ()
    bottom: Sequence[Formula] = ()

    @classmethod
    def of_power(cls, base: Formula, e: Number) -> "Quotient":
        return cls([raised(base, e)]) if e >= 0 else cls((), [raised(base, -e)])

    @classmethod
    def product(cls, factors: Iterable["Quotient"]) -> "Quotient":
        listed = list(factors)
        return cls([f for q in listed for f in q.top], [f for q in listed for f in q.bottom])

    def formula(self) -> Formula:
        return build.div(build.mul(*self.top), build.mul(*self.bottom))


@frozen(repr=False)
class ClosedConstant(Printed):
    """exp(π·i·turn) times the principal powers in `factors`.

    It is exact if `spare_digits` is None. Otherwise it is a guess, which agrees with the ball of the constant to so
    many more digits than it took to write it down.
    """

    factors: tuple[Factor, ...]
    turn: Fraction = Fraction(0)
    spare_digits: int | None = None

    @classmethod
    def of(cls, factors: Iterable[Factor], turn: Number = 0, spare_digits: int | None = None) -> "ClosedConstant":
        """The product with equal bases collected. Rational bases must be positive."""
        exponents: Mapping[Base, Any] = Counter()
        for factor in factors:
            for base, e in _split(*factor):
                exponents[base] += e  # type: ignore[index]
        return cls(tuple((base, e) for base, e in exponents.items() if e), 1 - (1 - Fraction(turn)) % 2, spare_digits)

    @property
    def is_guess(self) -> bool:
        return self.spare_digits is not None

    @property
    def numbers(self) -> list[Algebraic]:
        return [base.argument if isinstance(base, Special) else base for base, _ in self.factors]

    def times(self, factors: Iterable[Factor]) -> "ClosedConstant":
        return self.of([*self.factors, *factors], self.turn, self.spare_digits)

    def value(self, bits: int) -> ComplexBall:
        with precision(bits):
            powers = (base_value(base, bits) ** real_ball(e) for base, e in self.factors)
            return math.prod(powers, start=acb(real_ball(self.turn)).exp_pi_i())

    def _of_integers(self) -> Quotient:
        """The powers of integers: first one fraction, then one square root on each side, then the other roots."""
        powers = sorted((base, e) for base, e in self.factors if isinstance(base, int))

        def side(sign: int) -> list[Formula]:
            own = [(p, sign * e) for p, e in powers if sign * e > 0]
            whole = math.prod(p ** math.floor(e) for p, e in own if e.denominator <= 2)
            radicand = math.prod(p for p, e in own if e.denominator == 2)
            return [
                Constant(whole),
                build.square_root(radicand),
                *(raised(Constant(p), e) for p, e in own if e.denominator > 2),
            ]

        return Quotient(side(1), side(-1))

    def _powers(self, names: Names, is_modulus: bool) -> Iterator[Quotient]:
        yield self._of_integers()
        for base, e in self.factors:
            if isinstance(base, AlgebraicNumber):
                yield Quotient.of_power(names.modulus(base) if is_modulus else names.number(base), e)
            elif base == E:
                yield Quotient([Call((build.number(e),), "exp")])
            elif isinstance(base, Special) and base.name in _CONSTANTS:
                yield Quotient.of_power(_CONSTANTS[base.name][0], e)
            elif isinstance(base, Special):
                yield Quotient.of_power(Call((names.number(base.argument),), base.name), e)

    def modulus(self, names: Names) -> Quotient:
        """The absolute value, if all values of functions in it are positive. They are so in any guess."""
        return Quotient.product(self._powers(names, is_modulus=True))

    def argument(self, names: Names) -> Formula:
        """An argument, on the same condition."""
        angles = ((names.argument(base), e) for base, e in self.factors if isinstance(base, AlgebraicNumber))
        scaled = (
            Quotient([build.number(e.numerator), angle], [Constant(e.denominator)])
            for angle, e in angles
            if angle != build.ZERO
        )
        return build.add(*(angle.formula() for angle in scaled), times_pi(self.turn))

    def quotient(self, names: Names) -> Quotient:
        simple = {
            0: build.ONE,
            1: build.number(-1),
            _HALF: build.IMAGINARY_UNIT,
            -_HALF: build.negative(build.IMAGINARY_UNIT),
        }
        angle = Quotient(
            [build.number(self.turn.numerator), build.PI, build.IMAGINARY_UNIT], [Constant(self.turn.denominator)]
        )
        unit = simple.get(self.turn) or Call((angle.formula(),), "exp")
        return Quotient.product([*self._powers(names, is_modulus=False), Quotient([unit])])

    def formula(self) -> Formula:
        names = Names.of(self.numbers)
        return names.explained(self.quotient(names).formula())

    @property
    def status(self) -> str:
        return f"a guess, with {self.spare_digits} spare digits" if self.is_guess else "exact"

    def __repr__(self) -> str:
        return f"{self}  # {self.status}" if self.is_guess else str(self)

    def latex(self) -> str:
        """LaTeX, without dollar signs."""
        return super().latex() + (r" \quad " + words(f"({self.status})") if self.is_guess else "")

    def sympy(self) -> Any:
        """A SymPy expression."""
        names = Names.of(self.numbers)
        return names.sympy(self.quotient(names).formula())
