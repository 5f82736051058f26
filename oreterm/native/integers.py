"""Z[x]."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any, TypeAlias, cast

from flint import fmpq_poly, fmpz, fmpz_poly

from oreterm.native import ops, rows
from oreterm.native.dispatch import implements
from oreterm.native.types import IntegerPoly
from oreterm.rings import Integers

_Row: TypeAlias = Mapping[int, IntegerPoly]

_primorial = cache(cast(Any, fmpz).primorial_ui)
# The primes up to this one are found by trial division.
TRIAL_BOUND = 2**15
# FLINT multiplies term by term up to this length. Beyond it, short numbers cost as much as the longest.
_CLASSICAL = 6


@implements(ops.bezout, fmpz_poly)
def _bezout(a: IntegerPoly, b: IntegerPoly) -> tuple[IntegerPoly, IntegerPoly, IntegerPoly]:
    g = a[0].gcd(b[0])
    modulus = abs(b[0]) // g
    u = pow(a[0] // g % modulus, -1, modulus) if modulus > 1 else 0
    return fmpz_poly([g]), fmpz_poly([u]), fmpz_poly([(g - u * a[0]) // b[0]])


@implements(ops.divide, fmpz_poly)
def _divide(f: IntegerPoly, g: IntegerPoly) -> tuple[IntegerPoly, IntegerPoly]:
    quotient, rest = divmod(f, g)
    low, top = g.degree(), g.leading_coefficient()
    for power in range(rest.degree(), low - 1, -1):
        if step := rest[power] // top:
            quotient += fmpz_poly([step]).left_shift(power - low)
            rest -= (g * step).left_shift(power - low)
    return quotient, rest


@implements(ops.inverse, fmpz_poly)
def _inverse(f: IntegerPoly, modulus: IntegerPoly) -> tuple[IntegerPoly, IntegerPoly]:
    _, u, _ = fmpq_poly(f).xgcd(fmpq_poly(modulus))
    return u.numer(), fmpz_poly([u.denom()])


@implements(ops.coprime_parts, fmpz_poly)
def _coprime_parts(a: IntegerPoly) -> list[IntegerPoly]:
    """The part that trial division leaves, whole, and then the small primes."""
    smooth: IntegerPoly = fmpz_poly([a[0].gcd(_primorial(TRIAL_BOUND))])
    rough = ops.coprime_to(a, smooth)
    primes = [fmpz_poly([p]) for p, _ in sorted(smooth[0].factor(), reverse=True)]
    return primes if rough == 1 else [rough, *primes]


@implements(rows.lopsided, fmpz_poly)
def _in_pieces(sample: IntegerPoly, terms: Iterable[tuple[IntegerPoly, _Row]], start: _Row) -> _Row:
    """Cut the factors of long rows into pieces that FLINT multiplies term by term, and add up by Horner's rule."""
    whole: list[tuple[IntegerPoly, _Row]] = []
    layers: defaultdict[int, list[tuple[IntegerPoly, _Row]]] = defaultdict(list)
    for factor, row in terms:
        length = len(factor)
        if length <= _CLASSICAL or 2 * length * max(factor.height_bits(), 64) > row[min(row)].height_bits():
            whole.append((factor, row))
        else:
            for layer, power in enumerate(range(0, length, _CLASSICAL)):
                layers[layer].append((factor.right_shift(power).truncate(_CLASSICAL), row))
    total: _Row = {}
    for layer in sorted(layers, reverse=True):
        total = rows.combination(layers[layer], {column: f.left_shift(_CLASSICAL) for column, f in total.items()})
    return rows.combination([*whole, (1, total)] if total else whole, start)


implements(ops.to_native, Integers)(lambda ring, elements: fmpz_poly(list(elements)))
implements(ops.unit, fmpz_poly)(lambda f: fmpz_poly([-1 if f.leading_coefficient() < 0 else 1]))
implements(ops.content, fmpz_poly)(lambda f: fmpz_poly([f.content()]))
implements(ops.small_primes, fmpz_poly)(lambda one, bound: [one * p for p in range(2, bound + 1) if fmpz(p).is_prime()])
implements(ops.bits, fmpz_poly)(lambda f: int(f.height_bits()))
