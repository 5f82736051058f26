"""The special factors of a hypergeometric term.

Where a method takes `x`, that is the variable n as a native polynomial. It tells the ring of the answer.
"""

import math
from collections.abc import Iterator
from itertools import product
from typing import TypeAlias

from attrs import frozen
from flint import fmpq, fmpq_poly, fmpz

from oreterm.errors import DomainError
from oreterm.formulas import build
from oreterm.formulas.nodes import Call, Formula, Pow, ProductOver, Symbol, Tight
from oreterm.native import Native, Quotient, factorial, ops, product_of_powers
from oreterm.polynomials import Polynomial, native
from oreterm.rings import Ratio

# The b in an argument a·n + b: an integer, or a constant polynomial that is linear in the names of its ring.
Offset: TypeAlias = int | Polynomial

_FEW_FACTORS = 16
NO_VALUE = "a term with a second variable or a parameter has no number as its value"


def _slope(a: int, b: Offset, name: str | None) -> int:
    """By how much a·n + b grows when a name of the ring grows by 1. None stands for n."""
    if name is None:
        return a
    if isinstance(b, int) or not isinstance(value := (b.coefficients or [0])[0], Ratio):
        return 0
    exponents = tuple(int(other == name) for other in b.ring.parameters)
    slope, rest = divmod(dict(value.numerator).get(exponents, 0), value.denominator[0][1])
    if rest or any(sum(powers) > 1 for powers, _ in value.numerator) or b.denominator != 1:
        raise DomainError(f"{b} must be linear, with an integer before {name}, for the term to be hypergeometric")
    return slope


def _linear(a: int, b: Offset, n: str) -> Formula:
    rest = build.number(b) if isinstance(b, int) else b.formula()
    return build.add(build.mul(build.number(a), Symbol(n)), rest)


def integer_offset(b: Offset) -> int:
    """An offset of a term over Q."""
    if not isinstance(b, int):
        raise DomainError(NO_VALUE)
    return b


def _product_of_values(p: fmpq_poly, points: range) -> fmpq:
    """It is taken in halves, which is far faster for many."""
    if (half := len(points) // 2) < _FEW_FACTORS:
        return math.prod(map(p, points), start=fmpq(1))
    return _product_of_values(p, points[:half]) * _product_of_values(p, points[half:])


class Special:
    """A factor that is hypergeometric, and no rational function."""

    __slots__ = ()

    def step(self, x: Native, name: str | None = None) -> Quotient:
        """(u, v) with v·(the next value) = u·(the value), from `regular_from` on. The step is in n, or in this name."""
        raise NotImplementedError

    @property
    def regular_from(self) -> int:
        """The least n from which the factor has a value that is not 0."""
        return 0

    def neighbours(self, x: Native) -> Iterator[tuple["Special", Quotient]]:
        """The factors with slightly shifted arguments, each with its quotient by this one."""
        return iter(())

    def power(self, n: int, e: int) -> fmpq | None:
        """The e-th power of the value at n; None where there is none."""
        raise DomainError(NO_VALUE)

    def bits(self, n: int) -> int:
        """A bound on the length of the value at n."""
        raise NotImplementedError

    def formula(self, n: str) -> Formula:
        raise NotImplementedError


@frozen
class Factorial(Special):
    """(a·n + b)!. With an offset that is no integer it is Γ(a·n + b + 1)."""

    a: int
    b: Offset

    def shifted_over_self(self, x: Native, amount: int) -> Quotient:
        """(a·n + b + amount)!/(a·n + b)!."""
        argument, one = x * self.a + (self.b if isinstance(self.b, int) else native(self.b)), x**0
        if amount >= 0:
            return Quotient(math.prod((argument + k for k in range(1, amount + 1)), start=one), one)
        return Quotient(one, math.prod((argument - k for k in range(-amount)), start=one))

    def step(self, x: Native, name: str | None = None) -> Quotient:
        return self.shifted_over_self(x, _slope(self.a, self.b, name))

    @property
    def regular_from(self) -> int:
        return -(integer_offset(self.b) // self.a)

    def neighbours(self, x: Native) -> Iterator[tuple[Special, Quotient]]:
        return ((Factorial(self.a, self.b + k), self.shifted_over_self(x, k)) for k in (1, -1))

    def power(self, n: int, e: int) -> fmpq | None:
        """One over the factorial of a negative integer is 0."""
        if (argument := self.a * n + integer_offset(self.b)) < 0:
            return fmpq(0) if e < 0 else None
        return fmpq(factorial(argument)) ** e

    def bits(self, n: int) -> int:
        argument = self.a * n + integer_offset(self.b)
        return abs(argument) * argument.bit_length()

    def formula(self, n: str) -> Formula:
        return Call((_linear(self.a, self.b, n),), "factorial")


@frozen
class Binomial(Special):
    """binomial(a·n + b, c·n + d). It has a value where a·n + b >= 0."""

    a: int
    b: Offset
    c: int
    d: Offset

    def _factorials(self) -> tuple[Factorial, Factorial, Factorial]:
        """The one above the line, and the two below."""
        return Factorial(self.a, self.b), Factorial(self.c, self.d), Factorial(self.a - self.c, self.b - self.d)

    def _shifted_over_self(self, x: Native, up: int, down: int) -> Quotient:
        shifts = zip(self._factorials(), (up, down, up - down), (1, -1, -1), strict=True)
        return product_of_powers(x, ((part.shifted_over_self(x, amount), e) for part, amount, e in shifts))

    def step(self, x: Native, name: str | None = None) -> Quotient:
        return self._shifted_over_self(x, _slope(self.a, self.b, name), _slope(self.c, self.d, name))

    @property
    def regular_from(self) -> int:
        return max(part.regular_from for part in self._factorials() if part.a > 0)

    def neighbours(self, x: Native) -> Iterator[tuple[Special, Quotient]]:
        """None for binomial(b, n), whose b says where the sequence ends."""
        for up, down in product((0, 1, -1, 2, -2), (0, -1, 1)) if self.a else ():
            yield Binomial(self.a, self.b + up, self.c, self.d + down), self._shifted_over_self(x, up, down)

    def power(self, n: int, e: int) -> fmpq | None:
        top, bottom = self.a * n + integer_offset(self.b), self.c * n + integer_offset(self.d)
        if 0 <= bottom <= top:
            return fmpq(fmpz.bin_uiui(top, bottom)) ** e
        return fmpq(0) if top >= 0 and e > 0 else None

    def bits(self, n: int) -> int:
        return abs(self.a * n + integer_offset(self.b))

    def formula(self, n: str) -> Formula:
        return Call((_linear(self.a, self.b, n), _linear(self.c, self.d, n)), "binomial")


@frozen
class RunningProduct(Special):
    """p(0)·p(1)···p(n - 1), for a p without integer roots. For p = k + a it is the Pochhammer symbol (a)_n."""

    p: Polynomial

    def step(self, x: Native, name: str | None = None) -> Quotient:
        if name is not None:
            raise DomainError(f"a product up to n - 1 has no ratio in {name}; write it with factorials")
        return Quotient(native(self.p), x**0)

    def neighbours(self, x: Native) -> Iterator[tuple[Special, Quotient]]:
        before, first = self.p.shift(-1), self.p.coefficient(0)
        yield RunningProduct(self.p.shift(1)), Quotient(native(self.p), native(first))
        yield RunningProduct(before), Quotient(native(before.coefficient(0)), native(before))

    def power(self, n: int, e: int) -> fmpq | None:
        p = native(self.p)
        if not isinstance(p, fmpq_poly):
            return super().power(n, e)
        return _product_of_values(p, range(n)) ** e if n >= 0 else None

    def bits(self, n: int) -> int:
        return abs(n) * (ops.bits(native(self.p)) + self.p.degree * (n.bit_length() + 1))

    def formula(self, n: str) -> Formula:
        if self.p.degree == 1:
            return Call((self.p.coefficient(0).formula(), Symbol(n)), "pochhammer")
        return ProductOver(self.p.formula(), Symbol(self.p.variable), build.ZERO, Tight(_linear(1, -1, n)))


@frozen
class Exponential(Special):
    """base^k, for a name k of the ring and a constant that is free of k. The power in n is the term's own `base`."""

    base: Polynomial
    name: str

    def step(self, x: Native, name: str | None = None) -> Quotient:
        return Quotient(native(self.base) if name == self.name else x**0, x**0)

    def formula(self, n: str) -> Formula:
        return Pow(self.base.formula(), Symbol(self.name))
