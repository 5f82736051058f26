"""Algebraic numbers as values, and the exact comparison of their moduli and of their real parts."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import combinations
from typing import TypeAlias

from attrs import evolve, frozen
from flint import acb, acb_poly, arb_poly, fmpq, fmpq_poly, fmpz_poly
from toolz import iterate

from algorithms.common import series
from algorithms.common.balls import Ball, ComplexBall, RealBall, bits_for, from_ball, precision, real_ball, to_ball
from algorithms.common.number_fields import NumberField, squarefree_part
from algorithms.common.surds import square_part, surd
from algorithms.inputs import check_sizes
from oreterm import ZZ, DomainError, Polynomial
from oreterm.display import Printed
from oreterm.formulas import build
from oreterm.formulas.nodes import Formula, Row, Symbol, Words
from oreterm.limits import DEFAULT_LIMITS, PRODUCT, Limits, Size
from oreterm.native import IntegerPoly, from_fmpq
from oreterm.rings import Number

_FIRST_BITS = 64
_SHOWN_DIGITS = 15


@lru_cache(maxsize=256)
def _roots(polynomial: tuple[int, ...], bits: int) -> tuple[ComplexBall, ...]:
    with precision(bits):
        f: IntegerPoly = fmpz_poly(list(polynomial))
        return tuple(root for root, _ in f.complex_roots())


@lru_cache(maxsize=256)
def isolated_roots(polynomial: tuple[int, ...]) -> tuple[Ball, ...]:
    """A ball for each root of a squarefree polynomial, so small that even the squares around them are disjoint.

    The midpoint is real just where the root is.
    """
    bits = _FIRST_BITS
    while True:
        with precision(2 * bits):
            balls = tuple(map(to_ball, _roots(polynomial, bits)))
            if not any(a.overlaps(b) for a, b in combinations(map(from_ball, balls), 2)):
                return balls
        bits *= 2


@lru_cache(maxsize=1024)
def _refined(polynomial: tuple[int, ...], root: Ball, bits: int) -> ComplexBall:
    with precision(bits):
        near = [z for z in _roots(polynomial, bits) if z.overlaps(from_ball(root))]
    if not near:
        raise DomainError("this ball holds no root of the polynomial")
    return near[0] if len(near) == 1 else _refined(polynomial, root, 2 * bits)


def _integral(f: fmpq_poly) -> tuple[int, ...]:
    return tuple(map(int, f.numer().coeffs()))


@frozen
class Embedding:
    """The map from a number field into C that takes the generator to the root of `polynomial` in this ball."""

    polynomial: tuple[int, ...]
    root: Ball

    @property
    def field(self) -> NumberField:
        return NumberField(fmpq_poly(list(self.polynomial)) / self.polynomial[-1])

    @property
    def is_real(self) -> bool:
        return not self.root.imag

    def conjugate(self) -> "Embedding":
        return Embedding(self.polynomial, self.root.conjugate())

    def values(self, elements: Sequence[fmpq_poly], bits: int) -> list[ComplexBall]:
        """The images. Their coordinates may cancel, so the work is done with as many more bits as those have."""
        spare = max((a.numer().height_bits() for a in elements if a.degree() > 0), default=0)
        # A power of two lets many calls share one computation of the roots.
        working = 1 << (bits + 2 * spare).bit_length()
        with precision(working):
            z = _refined(self.polynomial, self.root, working) if spare else acb(0)
            return [acb_poly(a)(z) for a in elements]

    def number(self, element: fmpq_poly) -> "Algebraic":
        """The image of one element, exactly."""
        if element.degree() <= 0:
            return from_fmpq(element[0])
        return AlgebraicNumber(self, tuple(map(from_fmpq, element.coeffs())))


def embeddings(field: NumberField) -> list[Embedding]:
    """All of them, in a fixed order."""
    polynomial = _integral(field.minimal)
    return [Embedding(polynomial, root) for root in isolated_roots(polynomial)]


@frozen(repr=False, eq=False, slots=False)
class AlgebraicNumber(Printed):
    """An irrational algebraic number: a polynomial with these `coordinates` in the generator of an embedded field.

    It has a `minimal` polynomial and a `ball` of any number of digits, and `complex` takes it.
    """

    embedding: Embedding
    coordinates: tuple[Number, ...]

    @property
    def element(self) -> fmpq_poly:
        return series.as_polynomial(self.coordinates)

    @cached_property
    def as_generator(self) -> Embedding:
        """The field that this number generates. It is the same for equal numbers."""
        candidates, bits = embeddings(NumberField(self.embedding.field.minimal_of(self.element))), _FIRST_BITS
        while len(candidates) > 1:
            with precision(bits):
                value = value_of(self, bits)
                candidates = [c for c in candidates if from_ball(c.root).overlaps(value)]
            bits *= 2
        return candidates[0]

    @property
    def minimal(self) -> Polynomial:
        """The minimal polynomial over Z."""
        return Polynomial(ZZ, "z", self.as_generator.polynomial)

    @property
    def is_real(self) -> bool:
        return self.embedding.is_real or self.as_generator.is_real

    def ball(self, digits: int = 30, *, limits: Limits = DEFAULT_LIMITS) -> Ball:
        """A ball of at least so many digits."""
        check_sizes(digits=digits)
        # Newton's iteration on all roots takes some tens of products for each coefficient and each root.
        degree = len(self.embedding.polynomial)
        limits.check_work(Size(degree, degree, bits_for(digits)), 100 * PRODUCT, "so many digits")
        bits = bits_for(digits) + _FIRST_BITS
        while (value := value_of(self, bits)).rel_accuracy_bits() < bits_for(digits + 2):
            bits *= 2
        return to_ball(value.real if self.is_real else value)

    def conjugate(self) -> "AlgebraicNumber":
        return evolve(self, embedding=self.embedding.conjugate())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, AlgebraicNumber) and self.as_generator == other.as_generator

    def __hash__(self) -> int:
        return hash(self.as_generator)

    def __complex__(self) -> complex:
        return complex(self.ball())

    def __float__(self) -> float:
        return float(self.ball())

    def radicals(self) -> Formula | None:
        """The number with a root sign, if it is quadratic or a real root of a rational number."""
        constant, *middle, lead = self.as_generator.polynomial
        root = self.as_generator.root
        if len(middle) == 1:
            centre = Fraction(-middle[0], 2 * lead)
            scale, radicand = square_part(centre**2 - Fraction(constant, lead))
            is_upper = root == max(isolated_roots(self.as_generator.polynomial), key=lambda z: (z.imag, z.real))
            return surd(centre, scale if is_upper else -scale, build.square_root(radicand))
        if any(middle) or root.imag:
            return None
        size = build.power(build.number(abs(Fraction(constant, lead))), Fraction(1, len(middle) + 1))
        return size if root.real > 0 else build.negative(size)

    def description(self) -> Formula:
        """Its first digits and its minimal polynomial."""
        polynomial = build.polynomial(self.as_generator.polynomial, "z")
        equation = build.equation(polynomial, build.ZERO)
        return Row(
            (
                Words("the root "),
                build.equation(Symbol("z"), self.ball().midpoint(_SHOWN_DIGITS)),
                Words("... of "),
                equation,
            )
        )

    def formula(self) -> Formula:
        return self.radicals() or self.description()


Algebraic: TypeAlias = Number | AlgebraicNumber


def value_of(number: Algebraic, bits: int) -> ComplexBall:
    """One of Arb's balls that holds the number."""
    if isinstance(number, AlgebraicNumber):
        return number.embedding.values([number.element], bits)[0]
    with precision(bits):
        return acb(real_ball(number))


def plus(number: Algebraic, summand: Number) -> Algebraic:
    """The sum with a rational number."""
    if isinstance(number, AlgebraicNumber):
        return evolve(number, coordinates=(number.coordinates[0] + summand, *number.coordinates[1:]))
    return number + summand


def _minimal(number: Algebraic) -> fmpq_poly:
    if isinstance(number, AlgebraicNumber):
        return number.embedding.field.minimal_of(number.element)
    return series.as_polynomial([-number, 1])


def _with_power_sums(sums: Sequence[fmpq]) -> fmpq_poly:
    """The monic polynomial whose degree is the last k for which the sum is given."""
    backwards = series.exponential(-fmpq_poly(list(sums[1:])).integral(), len(sums))
    return fmpq_poly([backwards[k] for k in reversed(range(len(sums)))])


@lru_cache(maxsize=256)
def _products_of_roots(polynomial: tuple[int, ...]) -> fmpq_poly:
    """A polynomial with the root |z|², for each root z of this one."""
    f = fmpq_poly(list(polynomial)) / polynomial[-1]
    if f.numer().is_cyclotomic():
        return fmpq_poly([-1, 1])
    return squarefree_part(_with_power_sums([p * p for p in series.power_sums(f, f.degree() ** 2 + 1)]))


@lru_cache(maxsize=256)
def _sums_of_roots(polynomial: tuple[int, ...]) -> fmpq_poly:
    """A polynomial with the root 2·Re(z), for each root z of this one."""
    f = fmpq_poly(list(polynomial)) / polynomial[-1]
    count = f.degree() ** 2 + 1
    square = fmpq_poly([p / math.factorial(k) for k, p in enumerate(series.power_sums(f, count))]).pow_trunc(2, count)
    return squarefree_part(_with_power_sums([square[k] * math.factorial(k) for k in range(count)]))


def _compare(
    a: Algebraic,
    b: Algebraic,
    measure: Callable[[ComplexBall], RealBall],
    annihilator: Callable[[tuple[int, ...]], fmpq_poly],
) -> int:
    """The sign of measure(a) - measure(b), where the measure is the same for complex conjugates.

    Both measures are real roots of one squarefree polynomial. If they differ, its derivative vanishes between them by
    Rolle's theorem. So they are equal once the derivative has no zero on an interval that holds both.
    """
    if isinstance(a, AlgebraicNumber) and isinstance(b, AlgebraicNumber):
        if a.coordinates == b.coordinates and a.embedding in (b.embedding, b.embedding.conjugate()):
            return 0
    elif a == b:
        return 0
    slope = None
    for bits in iterate(lambda bits: 2 * bits, _FIRST_BITS):
        with precision(bits):
            x, y = measure(value_of(a, bits)), measure(value_of(b, bits))
            if not x.overlaps(y):
                return 1 if x > y else -1
            if slope is None:
                f, g = (annihilator(_integral(_minimal(c))) for c in (a, b))
                slope = squarefree_part(f * g).derivative()
            if not arb_poly(slope)(x.union(y)).contains(0):
                break
    return 0


def compare_moduli(a: Algebraic, b: Algebraic) -> int:
    """The sign of |a| - |b|, exactly."""
    return _compare(a, b, lambda z: (z * z.conjugate()).real, _products_of_roots)


def compare_real_parts(a: Algebraic, b: Algebraic) -> int:
    """The sign of Re(a) - Re(b), exactly."""
    return _compare(a, b, lambda z: 2 * z.real, _sums_of_roots)
