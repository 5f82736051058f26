"""Factoring polynomials of every FLINT type. No other file calls their `factor` method.

python-flint 0.9 raises an OverflowError when it sorts the factors of an `fmpz_mpoly` or an `nmod_mpoly` that differ in
a coefficient of 31 bits or more. The first are then factored over Q, and the second, for a large p, by Hensel's lemma.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations, count
from typing import Any, cast

from flint import fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly, fmpz, fmpz_mpoly, fmpz_poly, nmod_mpoly, nmod_poly

from oreterm.native import ops
from oreterm.native.dispatch import implements
from oreterm.native.types import ModularPoly, MultivariatePoly, UnivariatePoly

# From this degree on, integer roots are sought modulo a prime, if one of a machine word exceeds twice their bound.
_SLOW_TO_FACTOR = 40
_LARGEST_BOUND = 2**60


def _at_zero(f: MultivariatePoly) -> ModularPoly:
    """f at t = 0, as a univariate polynomial."""
    elements: Any = ops.to_elements(f)
    return nmod_poly([element[0] if element else 0 for element in elements], int(f.context().modulus()))


def _local_factors(f: MultivariatePoly, precision: int) -> list[MultivariatePoly]:
    """The monic factors of f over the power series in t, modulo t^precision. f is squarefree at t = 0."""
    t, image = f.context().gen(1), _at_zero(f)

    def embedded(g: ModularPoly) -> MultivariatePoly:
        return f.context().from_dict({(i, 0): c for i, c in enumerate(g.coeffs()) if c})

    moduli = [g for g, _ in image.factor()[1]]
    inverses = [(image // g).xgcd(g)[1] for g in moduli]
    factors = list(map(embedded, moduli))
    for k in range(1, precision):
        product = ops.lead(f)
        for g in factors:
            product = product * g % t ** (k + 1)
        error = _at_zero((f - product) // t**k)
        factors = [g + t**k * embedded(error * u % m) for g, u, m in zip(factors, inverses, moduli, strict=True)]
    return factors


def _recombined(f: MultivariatePoly) -> Iterator[MultivariatePoly]:
    """The irreducible factors of a primitive f that keeps its degree and stays squarefree at t = 0."""
    precision = int(f.degrees()[1]) + 1
    local, size, modulus = _local_factors(f, precision), 1, f.context().gen(1) ** precision
    while 2 * size <= len(local):
        for chosen in combinations(local, size):
            if ops.divides(candidate := ops.primitive(math.prod(chosen, start=ops.lead(f)) % modulus), f):
                yield candidate
                f, local = f / candidate, [g for g in local if g not in chosen]
                break
        else:
            size += 1
    yield f


def _by_hensel(f: MultivariatePoly) -> list[tuple[MultivariatePoly, int]]:
    """The irreducible factors of positive degree in x, with multiplicities. p must far exceed the degrees."""
    if ops.degree(f) < 1:
        return []
    x, t = f.context().gens()
    squarefree = f / f.gcd(ops.derivative(f))
    for point in count():
        moved = squarefree.compose(x, t + point)
        image = _at_zero(moved)
        if image.degree() == ops.degree(moved) and image.gcd(image.derivative()) == 1:
            break
    found = (g.compose(x, t - point) for g in _recombined(moved))
    return [(g, ops.valuation(f, g)[0]) for g in found]


@implements(ops.factorization, fmpz_poly, fmpq_poly, nmod_poly, fmpq_mpoly)
def _by_flint(f: UnivariatePoly | MultivariatePoly) -> list[tuple[Any, int]]:
    return list(f.factor()[1])


@implements(ops.factorization, fmpz_mpoly)
def _over_integers(f: fmpz_mpoly) -> list[tuple[fmpz_mpoly, int]]:
    """FLINT gives the factors over Q as primitive polynomials with integer coefficients."""
    with suppress(OverflowError):
        return _by_flint(f)
    context = f.context()
    over_q = fmpq_mpoly_ctx.get(context.names(), context.ordering()).from_dict(f.to_dict())
    return [(context.from_dict({powers: c.p for powers, c in p.terms()}), e) for p, e in _by_flint(over_q)]


implements(ops.factorization, nmod_mpoly)(lambda f: _by_flint(f) if f.context().modulus() < 2**31 else _by_hensel(f))


def _root_bound(f: fmpz_poly) -> int:
    """A power of 2 above the absolute values of the complex roots, by Fujiwara's bound."""
    lead, *lower = (c.bit_length() for c in reversed(f.coeffs()))
    return int(4 << max([0, *((bits - lead + 1) // i + 1 for i, bits in enumerate(lower, 1) if bits)]))


@implements(ops.linear_factors, fmpz_poly, fmpq_poly)
def _factors_of_integer_roots(f: UnivariatePoly) -> list[UnivariatePoly]:
    """Modulo a prime above twice their bound, the roots show at once, where a factorization may take hours."""
    whole: Any = fmpq_poly(f).numer()
    if whole.degree() < _SLOW_TO_FACTOR or (bound := _root_bound(whole)) > _LARGEST_BOUND:
        return [f] if f.degree() == 1 else [p for p, _ in _by_flint(f) if p.degree() == 1]
    p = next(n for n in count(2 * bound + 1) if fmpz(n).is_prime())
    roots = [(int(z) + bound) % p - bound for z, _ in nmod_poly(whole // whole.content(), p).roots()]
    # One division confirms them all, unless some are roots modulo p alone.
    if roots and whole % ops.product([cast(Any, fmpz_poly([-z, 1])) for z in roots]):
        roots = [z for z in roots if not whole(z)]
    return [ops.raised(f**0, 1) - z for z in roots]
