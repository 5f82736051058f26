"""Nested sums as formal values, in which like terms are recognized.

The *position* of a monic irreducible p is the j with p(n) = q(n + j), where the roots of q have a mean in [0, 1). A
*kernel* K is a rational function whose factors all have the position 0. It stands for the term H(n) = K(1)···K(n).
Each hypergeometric term over Q is a rational function times just one such H.
"""

import math
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple, TypeAlias

from flint import fmpq, fmpq_poly

from algorithms.solving.forms.roots import RootSum
from algorithms.solving.polynomial import check_degree
from oreterm import Limits
from oreterm.native import from_fmpq, ops


class Rational:
    """A rational function over Q in lowest terms, with a monic bottom. It never changes, and has a hash."""

    __slots__ = ("bottom", "top")

    def __init__(self, top: Any, bottom: Any = 1) -> None:
        top, bottom = fmpq_poly(top), fmpq_poly(bottom)
        common = top.gcd(bottom) * bottom.leading_coefficient()
        self.top: fmpq_poly = top // common
        self.bottom: fmpq_poly = bottom // common

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Rational) and (self.top, self.bottom) == (other.top, other.bottom)

    def __hash__(self) -> int:
        return hash((*self.top.coeffs(), *self.bottom.coeffs()))

    def __bool__(self) -> bool:
        return bool(self.top)

    def __neg__(self) -> "Rational":
        return Rational(-self.top, self.bottom)

    def __add__(self, other: "Rational") -> "Rational":
        return Rational(self.top * other.bottom + other.top * self.bottom, self.bottom * other.bottom)

    def __sub__(self, other: "Rational") -> "Rational":
        return self + -other

    def __mul__(self, other: "Rational") -> "Rational":
        return Rational(self.top * other.top, self.bottom * other.bottom)

    def __truediv__(self, other: "Rational") -> "Rational":
        return Rational(self.top * other.bottom, self.bottom * other.top)

    def __pow__(self, exponent: int) -> "Rational":
        return Rational(self.top**exponent, self.bottom**exponent) if exponent >= 0 else ONE / self**-exponent

    def shifted(self, amount: int) -> "Rational":
        """The function at n + amount."""
        image: Any = fmpq_poly([amount, 1])
        return Rational(self.top(image), self.bottom(image))

    @property
    def content(self) -> "Rational":
        """The constant that leaves a quotient of primitive polynomials over Z which start with positive numbers."""
        top, bottom = (fmpq(f.numer().content(), f.denom()) for f in (self.top, self.bottom))
        return Rational(top / bottom * (1 if self.top.leading_coefficient() > 0 else -1))

    @property
    def length(self) -> int:
        """The number of its zeros and poles, plus 1; or 0 for the function 0."""
        return len(self.top) + self.bottom.degree()


ZERO, ONE = Rational(0), Rational(1)


class Word(NamedTuple):
    """The term of a kernel, times a sum, or times a sum over roots that has no `factor`, or alone."""

    kernel: Rational
    inner: "Sum | RootSum | None" = None

    @property
    def has_roots_in_front(self) -> bool:
        """Whether its ratio or its summand has algebraic numbers that depend on n, so that it is not reduced."""
        return isinstance(self.inner, RootSum) or bool(self.inner and self.inner.green)

    @property
    def depth(self) -> int:
        return self.inner.word.depth + 1 if isinstance(self.inner, Sum) else 0


class Sum(NamedTuple):
    """The sum of weight(k)·word(k) up to k = n + end, from the first k at which all of it has values.

    skipped: how many of these summands are left out at the start.
    green: a sum over roots G, which makes it the convolution whose summands have the further factor G(n - k).
    """

    weight: Rational
    word: Word
    end: int = 0
    skipped: int = 0
    green: RootSum | None = None

    @property
    def is_harmonic(self) -> bool:
        """Whether the summand is 1/k^e."""
        return self.word == Word(ONE) and self.weight == Rational([0, 1]) ** -self.weight.bottom.degree()


# The sum of weight·word, with the weights by their words.
Combination: TypeAlias = Mapping[Word, Rational]


def collected(pairs: Iterable[tuple[Word, Rational]]) -> dict[Word, Rational]:
    """The combination in which the weights of equal words are added, and zeros are left out."""
    total: dict[Word, Rational] = {}
    for word, weight in pairs:
        total[word] = total.get(word, ZERO) + weight
    return {word: weight for word, weight in total.items() if weight}


def length(combination: Combination) -> int:
    """A measure of how long it is to write."""
    return sum(weight.length for weight in combination.values())


def positioned_factors(f: Any, limits: Limits) -> list[tuple[int, fmpq_poly, int]]:
    """The position of each monic irreducible factor, the factor, and its multiplicity."""
    factors: list[tuple[Any, int]] = ops.factors(f, limits)
    found = [(math.ceil(from_fmpq(p[p.degree() - 1] / p.degree())), p, e) for p, e in factors]
    check_degree(sum(abs(j) * p.degree() * e for j, p, e in found), limits)
    return found


def shift_quotient(kernel: Rational, amount: int) -> Rational:
    """H(n + amount)/H(n), for any term with H(n)/H(n - 1) = kernel."""
    if amount < 0:
        return ONE / shift_quotient(kernel, -amount).shifted(amount)
    return math.prod((kernel.shifted(i) for i in range(1, amount + 1)), start=ONE)


def weight_and_kernel(ratio: Rational, limits: Limits) -> tuple[Rational, Rational]:
    """f and K, for which f·H is a term u with u(n + 1)/u(n) = ratio."""
    weight, kernel = ONE, Rational(ratio.top.leading_coefficient())
    for side, sign in ((ratio.shifted(-1).top, 1), (ratio.shifted(-1).bottom, -1)):
        for j, p, e in positioned_factors(side, limits):
            q = Rational(p).shifted(-j)
            weight, kernel = weight * shift_quotient(q, j) ** (sign * e), kernel * q ** (sign * e)
    return weight, kernel
