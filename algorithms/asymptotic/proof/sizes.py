"""Which of two shapes is larger, exactly, and from which n on their quotient is monotonic."""

from fractions import Fraction
from typing import NamedTuple

from flint import acb, arb

from algorithms.asymptotic.shapes import Shape
from algorithms.common.algebraic_numbers import (
    Algebraic,
    AlgebraicNumber,
    Embedding,
    compare_moduli,
    compare_real_parts,
    value_of,
)
from algorithms.common.balls import Ball, ComplexBall, RealBall, precision, real_ball

# The factors of a shape have ranks. That of exp(c·n^e) is e, and these two stand above all those.
_FACTORIAL, _BASE = Fraction(2), Fraction(1)
_BITS = 128


class Growth(NamedTuple):
    """One of the conjugates of a shape: n!^factorial_power · base^n · exp(Σ c·n^e) · n^exponent."""

    factorial_power: Fraction
    base: Algebraic
    exponential: tuple[tuple[Fraction, Algebraic], ...]
    exponent: Algebraic

    @classmethod
    def of(cls, shape: Shape, embedding: Embedding) -> "Growth":
        pairs = tuple((e, embedding.number(c)) for e, c in shape.exponential)
        return cls(shape.factorial_power, embedding.number(shape.base), pairs, embedding.number(shape.exponent))

    def at(self, n: int, bits: int) -> ComplexBall:
        """The value at a positive integer."""
        with precision(bits):
            index = arb(n)
            logarithm = (
                real_ball(self.factorial_power) * (index + 1).lgamma() + value_of(self.exponent, bits) * index.log()
            )
            logarithm += sum(value_of(c, bits) * index ** real_ball(e) for e, c in self.exponential)
            return logarithm.exp() * value_of(self.base, bits) ** acb(n)


def first_difference(a: Growth, b: Growth) -> tuple[Fraction, int]:
    """The rank of the first factor in which the moduli differ, and the sign; or (0, 0) on one level."""
    if a.factorial_power != b.factorial_power:
        return _FACTORIAL, 1 if a.factorial_power > b.factorial_power else -1
    if sign := compare_moduli(a.base, b.base):
        return _BASE, sign
    left, right = dict(a.exponential), dict(b.exponential)
    signs = ((e, compare_real_parts(left.get(e, 0), right.get(e, 0))) for e in sorted(left | right, reverse=True))
    return next((pair for pair in signs if pair[1]), (Fraction(0), 0))


def turning(h: Growth) -> list[Fraction]:
    """A key for shapes of one size: the slower rotation comes first, and of a pair that which turns to the left."""
    numbers = (h.base, *(c for _, c in h.exponential), h.exponent)
    balls = [x.ball(1) if isinstance(x, AlgebraicNumber) else Ball(x) for x in numbers]
    return [-balls[0].real, *(-ball.imag for ball in balls)]


def _slopes(h: Growth, n: int) -> dict[Fraction, RealBall]:
    """The derivative of log |h| at n, factor by factor."""
    index = arb(n)
    slopes = {e: value_of(c, _BITS).real * real_ball(e) * index ** real_ball(e - 1) for e, c in h.exponential}
    slopes[_FACTORIAL] = real_ball(h.factorial_power) * (index + 1).digamma()
    slopes[_BASE] = abs(value_of(h.base, _BITS)).log()
    slopes[Fraction(0)] = value_of(h.exponent, _BITS).real / index
    return slopes


def falls_behind(small: Growth, large: Growth, start: int) -> bool:
    """A yes proves that |small/large| decreases from start >= 1 on, for shapes on different levels.

    The derivative of its logarithm is a combination of ψ(n + 1), 1, the n^(e - 1) and 1/n. Each of these is positive,
    and falls relative to those before it. So if the first term that is not 0 is negative, and outweighs all the
    positive ones at the start, it does so for ever.
    """
    rank, _ = first_difference(small, large)
    with precision(_BITS):
        left, right = _slopes(small, start), _slopes(large, start)
        terms = {e: left.get(e, arb(0)) - right.get(e, arb(0)) for e in left | right}
        return bool(terms[rank] + sum(term.max(0) for e, term in terms.items() if e < rank) < 0)
