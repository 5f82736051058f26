"""One part of an expansion: a constant times a formal solution."""

from collections.abc import Iterator
from fractions import Fraction

from attrs import evolve, frozen
from flint import arb

from algorithms.asymptotic.forms.products import ClosedConstant
from algorithms.asymptotic.proof.sizes import Growth
from algorithms.common.algebraic_numbers import Algebraic, value_of
from algorithms.common.balls import Ball, ComplexBall, from_ball, precision, real_ball


@frozen
class Part:
    """constant · n!^factorial_power · base^n · exp(Σ c·n^e) · n^exponent · (log(n)^log_power + ...).

    exponential: the pairs (e, c), with the largest e first.
    coefficients: coefficients[m][k] is that of log(n)^m·n^(-k/ramification) in the last factor.
    closed_form: a formula for the constant, which says whether it is a guess; or None.

    Each exact number is an int, a Fraction or an `AlgebraicNumber`.
    """

    constant: Ball
    factorial_power: Fraction
    base: Algebraic
    exponential: tuple[tuple[Fraction, Algebraic], ...]
    exponent: Algebraic
    log_power: int
    ramification: int
    coefficients: tuple[tuple[Algebraic, ...], ...]
    closed_form: ClosedConstant | None = None

    @property
    def growth(self) -> Growth:
        return Growth(self.factorial_power, self.base, self.exponential, self.exponent)

    @property
    def terms(self) -> Iterator[tuple[Fraction, int, Algebraic]]:
        """(p, m, c) for each term c·log(n)^m/n^p of the series, largest first."""
        for k, column in enumerate(zip(*self.coefficients, strict=True)):
            yield from ((Fraction(k, self.ramification), m, c) for m, c in reversed(list(enumerate(column))) if c)

    @property
    def numbers(self) -> list[Algebraic]:
        """All its exact numbers, apart from the closed form."""
        return [self.base, *(c for _, c in self.exponential), self.exponent, *(c for _, _, c in self.terms)]

    def without_guess(self) -> "Part":
        return evolve(self, closed_form=None) if self.closed_form and self.closed_form.is_guess else self

    def at(self, n: int, bits: int) -> ComplexBall:
        """The value at a positive integer."""
        with precision(bits):
            index = arb(n)
            series = sum(value_of(c, bits) * index.log() ** m / index ** real_ball(p) for p, m, c in self.terms)
            return from_ball(self.constant) * self.growth.at(n, bits) * series
