"""From a list of polynomials modulo primes, known up to a factor, to one over the integers."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from flint import nmod_poly

from algorithms.common.interpolation import primes
from oreterm.rings import Number

# The coefficients of each polynomial, from the constant term on.
Table = list[list[int]]

_MARGIN = 16  # Bits of the modulus that a reconstruction must leave unused.


def good_primes(terms: Sequence[Number]) -> Iterator[int]:
    """Primes of one machine word that divide no denominator, always the same ones.

    The largest is left out, since it is well enough known to occur in terms, and the first prime alone decides a None.
    """
    denominators = {term.denominator for term in terms}
    return (p for p in islice(primes(), 1, None) if all(d % p for d in denominators))


def residues(terms: Sequence[Number], p: int) -> list[int]:
    """The terms modulo p."""
    return [t % p if isinstance(t, int) else t.numerator * pow(t.denominator, -1, p) % p for t in terms]


def _denominator(residue: int, modulus: int) -> int | None:
    """That of the shortest fraction with this residue: it stands before the largest quotient in Euclid's algorithm."""
    a, b, u, v = modulus, residue, 0, 1
    largest, denominator = 1 << _MARGIN, None
    while b and a > largest:
        quotient, rest = divmod(a, b)
        if quotient > largest:
            largest, denominator = quotient, abs(v)
        a, b, u, v = b, rest, v, u - quotient * v
    return denominator


def _reconstructed(values: list[int], modulus: int) -> list[int] | None:
    """Small integers that are proportional to the values."""
    scale, half = 1, modulus // 2
    for value in reversed(values):
        if abs((value * scale + half) % modulus - half) > modulus >> _MARGIN:
            denominator = _denominator(value * scale % modulus, modulus)
            if denominator is None or (scale := scale * denominator) > modulus >> _MARGIN:
                return None
    numbers = [(value * scale + half) % modulus - half for value in values]
    common = math.gcd(*numbers)
    return [c // common for c in numbers] if max(map(abs, numbers)) <= modulus >> _MARGIN else None


def lifts(images: Iterable[list[nmod_poly]]) -> Iterator[Table]:
    """Candidates for the polynomials that have these images. They end when further primes change nothing.

    Images are combined only with those of the same degrees, so an unlucky prime does no harm.
    """
    groups: dict[tuple[int, ...], tuple[list[int], int]] = {}
    previous = None
    for polynomials in images:
        p = polynomials[-1].modulus()
        shape, unit = tuple(map(len, polynomials)), 1 / polynomials[-1].leading_coefficient()
        new = [int(c) for polynomial in polynomials for c in (polynomial * unit).coeffs()]
        old, modulus = groups.get(shape, (new, 1))
        inverse = pow(modulus, -1, p)
        groups[shape] = [a + (b - a) * inverse % p * modulus for a, b in zip(old, new, strict=True)], modulus * p
        if (numbers := _reconstructed(*groups[shape])) is None:
            continue
        if numbers == previous:
            return
        previous, stream = numbers, iter(numbers)
        yield [list(islice(stream, length)) for length in shape]
