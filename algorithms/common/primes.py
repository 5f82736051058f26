"""The primes that modular methods use, always the same ones, and images modulo them."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import count, islice

from flint import fmpq_poly, fmpz, nmod_poly

from oreterm.rings import Number

# Each of `primes` adds at least so many bits to a modulus, and still fits one machine word.
PRIME_BITS = 61
# Each of `short_primes` adds at least so many.
SHORT_BITS = 22
# FLINT multiplies polynomials faster modulo a short prime. This one serves tests in which bad luck only costs time.
SHORT_PRIME = 2**19 - 1


@cache
def _prime(index: int) -> int:
    below = _prime(index - 1) - 2 if index else 2 ** (PRIME_BITS + 1) - 1
    return next(n for n in count(below, -2) if fmpz(n).is_prime())


def primes() -> Iterator[int]:
    """The primes below 2^62, falling."""
    return map(_prime, count())


def short_primes() -> Iterator[int]:
    """The primes between 2^22 and 2^23, falling. Floats hold long sums of products of their residues."""
    return (n for n in range(2 ** (SHORT_BITS + 1) - 1, 2**SHORT_BITS, -2) if fmpz(n).is_prime())


def good_primes(terms: Sequence[Number] = ()) -> Iterator[int]:
    """Those of `primes` that divide no denominator of the terms, and not all their numerators.

    The largest is left out, since it is well enough known to occur in terms, and the first prime alone decides a None.
    """
    denominators = {term.denominator for term in terms}
    candidates = (p for p in islice(primes(), 1, None) if all(d % p for d in denominators))
    return (p for p in candidates if not any(terms) or any(term.numerator % p for term in terms))


# The prime for work that needs only one.
PRIME = next(good_primes())


def residues(terms: Sequence[Number], p: int) -> list[int]:
    """The terms modulo p."""
    return [t % p if isinstance(t, int) else t.numerator * pow(t.denominator, -1, p) % p for t in terms]


def image(f: fmpq_poly, p: int = PRIME) -> nmod_poly:
    """A polynomial over Q modulo p; 0 if p divides its denominator."""
    return nmod_poly(f.numer(), p) * pow(int(f.denom()), p - 2, p)
