"""The operations on R[x] that differ by ring.

A ring implements each generic function that has no body, and those whose body, written for a field, is wrong for it.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import count, pairwise
from typing import TypeVar

from oreterm.limits import PRODUCT, Limits, Size
from oreterm.native.dispatch import generic
from oreterm.native.types import Native
from oreterm.rings import Element, Ring

P = TypeVar("P")

# From this multiplicity on, a factor is divided out by its square.
_HIGH_POWER = 4
# Up to this degree, factors are found too quickly to be worth an estimate.
_QUICKLY_FACTORED = 100


@generic
def to_native(ring: Ring, elements: Sequence[Element]) -> Native:
    """The polynomial with these coefficients, lowest power first."""
    raise NotImplementedError(f"no arithmetic is registered for {ring}")


@generic
def to_elements(f: Native) -> tuple[Element, ...]:
    """The coefficients as plain Python values, lowest power first."""
    raise NotImplementedError


@generic
def degree(f: Native) -> int:
    """The degree in x; -1 for zero."""
    raise NotImplementedError


@generic
def lead(f: Native) -> Native:
    """The coefficient of the highest power of x, of a nonzero polynomial."""
    raise NotImplementedError


@generic
def raised(f: Native, power: int) -> Native:
    """f·x^power."""
    raise NotImplementedError


@generic
def compose(f: Native, image: Native) -> Native:
    """f with x replaced by `image`."""
    raise NotImplementedError


@generic
def derivative(f: Native) -> Native:
    """df/dx."""
    raise NotImplementedError


@generic
def unit(f: Native) -> Native:
    """The unit u of R for which f/u is normal: its first number is positive over Z, and otherwise 1."""
    return lead(f)


@generic
def content(f: Native) -> Native:
    """The normal gcd in R of the coefficients of a nonzero polynomial."""
    return f**0


@generic
def bezout(a: Native, b: Native) -> tuple[Native, Native, Native]:
    """For nonzero scalars, (g, u, v) with u·a + v·b = g, their normal gcd."""
    raise NotImplementedError


@generic
def divide(f: Native, g: Native) -> tuple[Native, Native]:
    """(q, f - q·g), with each coefficient from x^deg(g) up the canonical residue modulo a normal lead(g).

    Plain `divmod` differs only over Z, where it is faster and may leave such a coefficient negative.
    """
    return divmod(f, g)


@generic
def divides(g: Native, f: Native) -> bool:
    """Whether the nonzero g divides f in R[x]."""
    return not f % g


@generic
def denominator(f: Native) -> Native:
    """The least monic polynomial in the parameters whose product with f has none of them in a denominator."""
    return f**0


@generic
def factorization(f: P) -> list[tuple[P, int]]:
    """The irreducible factors with their multiplicities, up to units. Those in R may be left out.

    Unlike the other functions here, this also takes FLINT's polynomials over Z in several variables.
    """
    raise NotImplementedError


@generic
def resultant(f: Native, g: Native) -> Native:
    """The resultant in x, as a scalar."""
    raise NotImplementedError


@generic
def inverse(f: Native, modulus: Native) -> tuple[Native, Native]:
    """(u, d), with d a nonzero scalar and u·f ≡ d, for f prime to a primitive modulus over Frac(R)."""
    raise NotImplementedError


@generic
def coprime_parts(a: Native) -> list[Native]:
    """Pairwise coprime scalars that have the primes of the scalar `a`: primes, as far as is cheap."""
    return []


@generic
def small_primes(one: Native, bound: int) -> list[Native]:
    """The primes of R that divide bound!, in characteristic 0."""
    return []


@generic
def scalars(one: Native) -> Iterator[Native]:
    """Distinct nonzero elements of an infinite R, without end."""
    return (one * k for k in count(1))


@generic
def bits(f: Native) -> int:
    """The length of the longest number in f."""
    raise NotImplementedError


@generic
def size(f: Native) -> Size:
    """How many numbers f has, and the length of one in the middle. So a lone long number does not count for all."""
    return Size(degree=max(degree(f), 0))


def factors(f: Native, limits: Limits | None = None) -> list[tuple[Native, int]]:
    """The normal irreducible factors of positive degree in x, with multiplicities, in a fixed order."""
    if limits and degree(f) > _QUICKLY_FACTORED:
        # Each degree in the product of the distinct factors costs about two products.
        distinct = degree(f) - degree(f.gcd(derivative(f)))
        limits.check_work(Size(degree=distinct), 2 * distinct * PRODUCT, "the factors of a polynomial")
    found = [(p / unit(p), int(e)) for p, e in factorization(f) if degree(p) > 0]
    return sorted(found, key=lambda pair: (degree(pair[0]), to_elements(pair[0])))


@generic
def linear_factors(f: Native) -> list[Native]:
    """Factors of degree 1 of a nonzero polynomial, among which are those of all its integer roots."""
    return [f] if degree(f) == 1 else [p for p, _ in factorization(f) if degree(p) == 1]


def is_unit(f: Native) -> bool:
    """Whether f has an inverse in R[x]."""
    return bool(f and f == unit(f))


def normal(f: Native) -> Native:
    """The normal associate of a nonzero polynomial."""
    return f / unit(f)


def primitive(f: Native) -> Native:
    """A nonzero polynomial without its content, made normal."""
    return f / (content(f) * unit(f))


def gcd(polynomials: Iterable[Native]) -> Native:
    """The normal gcd of one or more nonzero polynomials."""
    remaining = iter(polynomials)
    result = normal(next(remaining))
    for f in remaining:
        if result == 1:
            break
        if not divides(result, f):
            result = result.gcd(f)
    return result


def lcm(f: Native, g: Native) -> Native:
    """The normal lcm of two nonzero polynomials."""
    return normal(f / f.gcd(g) * g)


def valuation(f: Native, p: Native) -> tuple[int, Native]:
    """(e, f/p^e) for the largest e, with f nonzero and p no unit."""
    count = 0
    while divides(p, f):
        f, count = f / p, count + 1
        if count == _HIGH_POWER:
            pairs, f = valuation(f, p * p)
            count += 2 * pairs
    return count, f


def coprime_to(f: Native, g: Native) -> Native:
    """The largest normal divisor of a nonzero f that has no factor in common with g."""
    f = normal(f)
    while (g := f.gcd(g * g)) != 1:
        f = f / g
    return f


def pseudo_remainders(polynomials: Sequence[Native], modulus: Native) -> list[Native]:
    """The remainders over Frac(R), all multiplied by one scalar that keeps them in R[x]."""
    steps = max(map(degree, polynomials)) - degree(modulus) + 1
    if steps <= 0:
        return list(polynomials)
    scale = lead(modulus) ** steps
    return [f * scale % modulus for f in polynomials]


def product(factors: Sequence[Native]) -> Native:
    """That of one or more factors. It is taken in halves, which is far faster for many."""
    if len(factors) == 1:
        return factors[0]
    return product(factors[: len(factors) // 2]) * product(factors[len(factors) // 2 :])


def in_falling_powers(scalars: Mapping[int, Native]) -> Native:
    """Σ scalars[i]·x(x - 1)···(x - i + 1), for at least one scalar, by Horner's rule."""
    x, total = raised(scalars[max(scalars)] ** 0, 1), scalars[max(scalars)]
    for high, low in pairwise(sorted({0, *scalars}, reverse=True)):
        total = total * product([x - k for k in range(low, high)]) + scalars.get(low, x * 0)
    return total
