"""Hypergeometric terms on the right side of a recurrence, such as (-1)^n, n·3^n and n!."""

from collections import Counter
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

from oreterm.conversion import change_ring
from oreterm.digits import number_text
from oreterm.errors import DomainError
from oreterm.formulas import build
from oreterm.formulas.nodes import Formula
from oreterm.hypergeometric.factors import Factorial, integer_offset
from oreterm.hypergeometric.term import HypergeometricTerm
from oreterm.native import from_fmpq
from oreterm.polynomials import Polynomial
from oreterm.rings import QQ, Number

# (a, b, e) stands for (a·n + b)!^e.
FactorialPower = tuple[int, int, int]


def merged(factorials: Iterable[FactorialPower]) -> tuple[FactorialPower, ...]:
    """The same product with each factorial once, in rising order."""
    powers: Counter[tuple[int, int]] = Counter()
    for a, b, e in factorials:
        if a < 1:
            raise DomainError("a factorial on the right side must grow with the index")
        powers[a, b] += e
    return tuple(sorted((a, b, e) for (a, b), e in powers.items() if e))


class Forcing(HypergeometricTerm):
    """A term of the form that a right side admits: factor(n)·base^n·Π (a·n + b)!^e over Q, with a > 0.

    It is undefined where a factorial above the line has a negative argument, and else zero where one below has.
    """

    __slots__ = ()
    base: Number

    def __init__(self, factor: Polynomial, base: Number = 1, factorials: Iterable[FactorialPower] = ()) -> None:
        if not base:
            raise DomainError("the base of a power on the right side may not be 0")
        specials = tuple((Factorial(a, b), e) for a, b, e in reversed(merged(factorials)))
        super().__init__(change_ring(factor, QQ), Polynomial(QQ, factor.variable, (1,)), base, specials)

    def __getstate__(self) -> Mapping[str, Any]:
        """A pickle holds the arguments, as it did in release 0.2.0."""
        return {"factor": self.factor, "base": self.base, "factorials": self.factorials}

    def __setstate__(self, state: Mapping[str, Any]) -> None:
        Forcing.__init__(self, **state)

    @property
    def factor(self) -> Polynomial:
        return self.numerator

    @property
    def factorials(self) -> tuple[FactorialPower, ...]:
        return tuple((s.a, integer_offset(s.b), e) for s, e in self.specials if isinstance(s, Factorial))

    @property
    def defined_from(self) -> tuple[int, ...]:
        """For each factorial above the line, the least n at which it has a value."""
        return tuple(special.regular_from for special, e in self.specials if e > 0)

    def __call__(self, n: int) -> Number:
        if (value := self.value(n)) is None:
            raise DomainError(f"{self} is undefined at {number_text(n)}")
        return from_fmpq(value)

    def shifted(self, amount: int) -> "Forcing":
        """The term at n + amount."""
        factorials = [(a, a * amount + b, e) for a, b, e in self.factorials]
        return Forcing(self.factor.shift(amount) * Fraction(self.base) ** amount, self.base, factorials)

    def with_factor(self, factor: Polynomial) -> "Forcing":
        """The term with another polynomial in front."""
        return Forcing(factor, self.base, self.factorials)

    def formula(self) -> Formula:
        """A product, with negative exponents for what stands below the line."""
        return build.mul(self.factor.formula(), *self.powers())


def collected(terms: Iterable[Forcing]) -> tuple[Forcing, ...]:
    """A sum of terms in a fixed order, with like terms added and zeros left out."""
    total: dict[tuple[Number, tuple[FactorialPower, ...]], Forcing] = {}
    for term in terms:
        key = (term.base, term.factorials)
        total[key] = term.with_factor(term.factor + total[key].factor) if key in total else term
    return tuple(total[key] for key in sorted(total) if total[key].factor)
