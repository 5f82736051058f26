"""What the terms of a sequence are, over each ring, and where its index puts the variable.

At the index n, the variable of a shift is n, and that of a q-shift is q^n. A term is an int or a Fraction; over a ring
with parameters it is a constant `Polynomial`, over the field of fractions where it does not lie in the ring itself.
"""

import math
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from functools import partial
from typing import Any, TypeAlias

from oreterm.arithmetic import is_number
from oreterm.conversion import change_ring
from oreterm.errors import ArgumentError, DomainError
from oreterm.kinds import QShift, by_kind
from oreterm.native import from_fmpq, implements, ops, to_fmpq
from oreterm.operators import Algebra
from oreterm.polynomials import Polynomial, like, native
from oreterm.rings import QQ, Ratio, Ring

# A number, or a constant polynomial.
Scalar: TypeAlias = Any

# From this degree and from so many bits on, FLINT is faster than Python even with the conversions.
_HIGH_DEGREE = 50
_LONG = 20_000


def _widest(ring: Ring) -> Ring:
    return ring if ring.characteristic else ring.fraction_field


def widened(algebra: Algebra, value: Any) -> Scalar:
    """A term in the form in which it is computed with: over the field of fractions, if there is one."""
    ring = algebra.ring
    if isinstance(value, str):
        value = algebra.over(_widest(ring)).polynomial(value)
    elif hasattr(value, "algebra"):
        value = value.algebra.polynomial(value)
    if isinstance(value, Polynomial):
        if value.degree > 0:
            raise DomainError(f"a term of a sequence cannot contain {value.variable}")
        constant = change_ring(Polynomial(value.ring, algebra.variable, value.coefficients), _widest(ring))
        return constant if ring.parameter else constant(0)
    if not is_number(value):
        raise ArgumentError(f"initial values are ints or Fractions, or constants of {ring}, not {type(value).__name__}")
    return Polynomial(_widest(ring), algebra.variable, (value,)) if ring.parameter else _widest(ring).number(value)


def narrowed(algebra: Algebra, value: Scalar) -> Scalar:
    """A term in the ring itself, if it lies there."""
    if isinstance(value, Polynomial):
        with suppress(DomainError):
            return change_ring(value, algebra.ring)
    return value


def stated(algebra: Algebra, value: Any) -> Scalar:
    """A term as a recurrence keeps it. A number stays as it was given, whatever the ring."""
    return QQ.number(value) if is_number(value) else narrowed(algebra, widened(algebra, value))


@by_kind
def variable_at(algebra: Algebra, n: int) -> int | Polynomial:
    """What the variable is at the index n."""
    return n


implements(variable_at, QShift)(lambda algebra, n: algebra.q**n)


def value_at(algebra: Algebra, p: Polynomial, n: int) -> Scalar:
    """A polynomial at the index n, widened."""
    value = p(variable_at(algebra, n))
    return widened(algebra, value) if isinstance(value, Polynomial) else value


def evaluator(algebra: Algebra, p: Polynomial) -> Callable[[int], Scalar]:
    """`value_at`, for many indices. A polynomial of a high degree is put into FLINT's form only once."""
    if p.degree < _HIGH_DEGREE:
        return partial(value_at, algebra, p)
    f = native(p)
    return lambda n: widened(algebra, like(p, ops.compose(f, native(algebra.polynomial(variable_at(algebra, n))))))


def product(coefficient: Scalar, term: Scalar) -> Scalar:
    """coefficient·term, for widened terms."""
    if type(coefficient) is int and coefficient.bit_length() > _LONG:
        return from_fmpq(to_fmpq(term) * coefficient)
    return coefficient * term


def quotient(ring: Ring, top: Scalar, bottom: Scalar) -> Scalar:
    """top/bottom, for widened terms."""
    if ring.parameter:
        return top / bottom
    if ring.characteristic:
        return ring.number(Fraction(top, bottom))
    if bottom.numerator.bit_length() > _LONG:
        return from_fmpq(to_fmpq(top) / to_fmpq(bottom))
    whole, remainder = divmod(top, bottom)
    return Fraction(top, bottom) if remainder else whole


def bits(value: Scalar) -> int:
    """About how much room a term takes."""
    if isinstance(value, Polynomial):
        (element,) = value.coefficients or ((),)
        parts: Any = element.numerator + element.denominator if isinstance(element, Ratio) else element
        return len(parts) * (512 + ops.bits(native(value)))
    return int(value.numerator.bit_length() + value.denominator.bit_length())


def is_periodic(algebra: Algebra) -> bool:
    """Whether the variable takes the same value at different indices."""
    return bool(algebra.ring.characteristic) or (algebra.kind == "q-shift" and algebra.q == -1)


def _size(constant: Polynomial) -> float:
    """A measure with size(c^k) = |k|·size(c), which is 0 only at 1 and -1."""
    (value,) = constant.coefficients
    if isinstance(value, Ratio) and value.number is None:
        return sum(value.numerator[0][0] + value.denominator[0][0])
    number = change_ring(constant, QQ)(0)
    return math.log(abs(number.numerator) * number.denominator)


def q_logarithm(q: Polynomial, value: Polynomial) -> int | None:
    """The k with q^k = value, if there is one, for nonzero constants in characteristic 0 and q ≠ ±1."""
    q, value = (change_ring(c, c.ring.fraction_field) for c in (q, value))
    k = round(_size(value) / _size(q))
    return next((power for power in (k, -k) if q**power == value), None)


@by_kind
def index_roots(algebra: Algebra, p: Polynomial) -> tuple[int, ...]:
    """The indices at which a nonzero polynomial vanishes, in rising order."""
    return p.integer_roots()


@implements(index_roots, QShift)
def _logarithms_of_roots(algebra: Algebra, p: Polynomial) -> tuple[int, ...]:
    if is_periodic(algebra):
        raise DomainError(f"in {algebra} the powers of q repeat, so a polynomial has no last root among them")
    linear = (f for f, _ in change_ring(p, p.ring.fraction_field).factors() if f.degree == 1 and f.coefficient(0))
    powers = (q_logarithm(algebra.q, -f.coefficient(0) / f.coefficient(1)) for f in linear)
    return tuple(sorted(k for k in powers if k is not None))


def past_roots(algebra: Algebra, start: int, *polynomials: Polynomial) -> int:
    """The least index from `start` on, from which none of these nonzero polynomials vanishes."""
    return max([start, *(n + 1 for p in polynomials for n in index_roots(algebra, p))])
