"""One part of an expansion: a constant times a formal solution."""

from collections.abc import Iterator
from fractions import Fraction

from attrs import evolve, frozen
from flint import arb

from algorithms.asymptotic.forms.numbers import Names
from algorithms.asymptotic.forms.products import ClosedConstant
from algorithms.asymptotic.proof.sizes import Growth
from algorithms.common.algebraic_numbers import Algebraic, value_of
from algorithms.common.balls import Ball, ComplexBall, from_ball, precision, real_ball

_MOST_ROOTS = 4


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

    def to_print(self, guesses: bool) -> "Part":
        """The part, without its closed form if that is an unwanted guess, or needs too many roots to be read."""
        form = self.closed_form
        if form and ((form.is_guess and not guesses) or len(Names.of(form.numbers).symbols) > _MOST_ROOTS):
            return evolve(self, closed_form=None)
        return self

    def at(self, n: int, bits: int) -> ComplexBall:
        """The value at a positive integer."""
        with precision(bits):
            index = arb(n)
            series = sum(value_of(c, bits) * index.log() ** m / index ** real_ball(p) for p, m, c in self.terms)
            return from_ball(self.constant) * self.growth.at(n, bits) * series
