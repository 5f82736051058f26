"""Guesses of a closed form for a number that is known as a ball, by lattice reduction.

There are two kinds of relation: between log |C| and the logarithms of primes and of special values; and between a
power of C/T, for a few simple T, and the powers of the generator of a number field. The *spare digits* of a relation
are those of the ball, less those that it takes to pick the relation from all of its size that are tried.
"""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import chain, product

from attrs import evolve
from flint import acb, arb, fmpq_poly, fmpz_mat

from algorithms.asymptotic.forms.numbers import is_real, sign
from algorithms.asymptotic.forms.products import PI, Base, ClosedConstant, E, Factor, Special, base_value, small_primes
from algorithms.asymptotic.proof.sizes import Growth
from algorithms.common.algebraic_numbers import AlgebraicNumber, Embedding
from algorithms.common.balls import Ball, ComplexBall, bits_for, exact_value, from_ball, precision
from algorithms.common.series import as_polynomial
from algorithms.common.surds import square_part

# A guess needs so many spare digits.
_SPARE = 8
# Fewer than 10^3 lattices are tried, which costs so many digits.
_TRIALS = 3
# No more digits than these are used for the search. The result is compared with all.
_MOST_DIGITS = 120
_PRIMES = (2, 3, 5, 7)
# Of the primes in the base of the power, so many are tried too.
_MORE_PRIMES = 3
_SPECIAL = (
    *(Special("Gamma", Fraction(1, k)) for k in (3, 4)),
    *(Special(name) for name in ("gamma", "Catalan")),
    *(Special("zeta", k) for k in (3, 5)),
    *(Special("log", k) for k in (2, 3)),
)
# In a field of a higher degree, only the constant itself is sought.
_LARGEST_DEGREE = 6
_ROOTS = (1, 2, 4, 3, 6)
_HALF_POWERS_OF_PI = sorted(range(-7, 5), key=abs)
# The argument of a guess is a multiple of π/k, for a k up to this.
_FINEST_ANGLE = 48


def _relation(values: Sequence[ComplexBall], digits: int) -> tuple[list[Fraction], int] | None:
    """Rational q_j with values[0] = Σ q_j·values[j] to so many digits, and the spare digits; or None."""
    scale = 10**digits / max(z.abs_upper() for z in values)
    columns = [[round(exact_value((part * scale).mid())) for part in (z.real, z.imag)] for z in values]
    lattice = fmpz_mat([[*(int(i == j) for j in range(len(values))), *column] for i, column in enumerate(columns)])
    first, *others = shortest = [int(c) for c in lattice.lll().tolist()[0]]
    spare = math.floor(digits - _TRIALS - len(values) * math.log10(2 * max(map(abs, shortest)) + 1))
    return ([Fraction(-c, first) for c in others[:-2]], spare) if first and spare >= _SPARE else None


def _by_logarithms(value: ComplexBall, bases: Sequence[Base], digits: int, bits: int) -> Iterator[ClosedConstant]:
    if found := _relation([acb(abs(z).log()) for z in (value, *(base_value(b, bits) for b in bases))], digits):
        yield ClosedConstant.of(zip(bases, found[0], strict=True), spare_digits=found[1])


def _content(coordinates: Sequence[Fraction], field: Embedding | None) -> Fraction:
    """The rational factor that is taken out of an element. That of a quadratic one is that of a + b·√d."""
    if field and len(coordinates) == 2:
        constant, middle, lead = field.polynomial
        centre = Fraction(-middle, 2 * lead)
        scale, _ = square_part(centre**2 - Fraction(constant, lead))
        coordinates = [coordinates[0] + centre * coordinates[1], scale * coordinates[1]]
    return Fraction(math.gcd(*(c.numerator for c in coordinates)), math.lcm(*(c.denominator for c in coordinates)))


def _in_field(
    value: ComplexBall, known: Sequence[Factor], root: int, field: Embedding | None, digits: int, bits: int
) -> Iterator[ClosedConstant]:
    """The value as the known factors times this root of an element of the field, or of Q."""
    degree = len(field.polynomial) - 1 if field else 1
    basis = field.values([fmpq_poly([1]).left_shift(j) for j in range(degree)], bits) if field else [acb(1)]
    found = _relation([(value / ClosedConstant(tuple(known)).value(bits)) ** root, *basis], digits)
    if not found or not any(found[0]):
        return
    coordinates, spare = found
    content = _content(coordinates, field)
    element = as_polynomial([c / content for c in coordinates])
    factors = [(content, Fraction(1, root)), *known]
    if field and element.degree() > 0:
        number = field.number(element)
        factors.append((field.number(-element) if is_real(number) and sign(number) < 0 else number, Fraction(1, root)))
    yield ClosedConstant.of(factors, spare_digits=spare)


def _candidates(value: ComplexBall, growth: Growth, digits: int, bits: int) -> Iterator[ClosedConstant]:
    """Closed forms of the modulus at least, with the simplest kinds first."""
    numbers = (growth.base, growth.exponent, *(c for _, c in growth.exponential))
    field = next((x.embedding for x in numbers if isinstance(x, AlgebraicNumber)), None)
    base = growth.base
    ends = base.as_generator.polynomial if isinstance(base, AlgebraicNumber) else (base.numerator, base.denominator)
    more = [p for p, _ in small_primes(abs(ends[0] * ends[-1])) if p not in _PRIMES][:_MORE_PRIMES]
    bases: list[Base] = [*_PRIMES, *more, E, PI]
    # Singularity analysis gives the factor 1/Γ(α + 1), and Stirling's formula a power of 2π.
    gammas = []
    if not isinstance(growth.exponent, AlgebraicNumber) and growth.exponent.denominator > 2:
        gammas.append(Special("Gamma", growth.exponent % 1))
    stirling: list[Factor] = [(2, -growth.factorial_power / 2), (PI, -growth.factorial_power / 2)]
    degree = len(field.polynomial) - 1 if field else 1
    # A coordinate takes a digit at least.
    if degree + _SPARE + _TRIALS <= digits:
        yield from _in_field(value, [], 1, field, digits, bits)
    for extra in chain([()], ((special,) for special in dict.fromkeys([*gammas, *_SPECIAL]))):
        yield from _by_logarithms(value, [*bases, *extra], digits, bits)
    usual: list[list[Factor]] = [[]]
    usual += [[(gamma, Fraction(-1))] for gamma in gammas]
    usual += [stirling] if growth.factorial_power.denominator > 1 else []
    for root, k, factors in product(_ROOTS, _HALF_POWERS_OF_PI, usual) if degree <= _LARGEST_DEGREE else ():
        yield from _in_field(value, [(PI, Fraction(k, 2)), *factors], root, field, digits, bits)


def recognized(ball: Ball, growth: Growth) -> ClosedConstant | None:
    """A closed form that meets the ball, for the constant in front of this shape; or None."""
    digits, bits = min(ball.digits - 1, _MOST_DIGITS), bits_for(ball.digits) + 64
    if digits < _SPARE + _TRIALS:
        return None
    with precision(bits):
        value = from_ball(ball)
        for form in _candidates(acb(value.real.mid(), value.imag.mid()), growth, digits, bits):
            unit = value.mid() / form.value(bits)
            angle = unit.mid().arg() / arb.pi()
            turned = ClosedConstant.of(form.factors, exact_value(angle.mid()).limit_denominator(_FINEST_ANGLE))
            if turned.value(bits).overlaps(value):
                return evolve(turned, spare_digits=(form.spare_digits or 0) + ball.digits - 1 - digits)
    return None
