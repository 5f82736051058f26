"""Choosing one growth for each orbit, so that the choice fits a branch at infinity.

A choice fixes a term h with the least valuations, and every solution with these growths is h times a polynomial.
The slope of h must be that of the branch. Fuchs' relation says that the exponent of the solution exceeds that of h by
a natural number, the degree of the polynomial. All of it works over Q, and modulo a prime.
"""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any, NamedTuple

from algorithms.solving.orbits import Orbit
from oreterm import Limits
from oreterm.native import Native, Quotient, ops
from oreterm.rings import Number


class Option(NamedTuple):
    """A growth in the orbit of a monic p, with what it adds to the slope and to the exponent of h."""

    orbit: Orbit
    growth: int
    slope: int
    exponent: Number


Choice = tuple[Option, ...]


def options(orbit: Orbit, growths: range) -> list[Option]:
    """One option for each growth."""
    degree = ops.degree(orbit.p)
    second: Any = ops.to_elements(orbit.p)[-2]
    exponents = {g: sum(jump * (second - degree * k) for k, jump in orbit.jumps(g).items()) for g in growths}
    return [Option(orbit, g, g * degree, exponents[g]) for g in growths]


def ratio(constant: Native, choice: Choice) -> Quotient:
    """h(n + 1)/h(n)."""
    x = ops.raised(constant**0, 1)
    powers = [(ops.compose(o.orbit.p, x - k), jump) for o in choice for k, jump in o.orbit.jumps(o.growth).items()]
    top = math.prod((p**e for p, e in powers if e > 0), start=constant)
    return Quotient(top, math.prod((p**-e for p, e in powers if e < 0), start=x**0))


def _totals(menus: Sequence[Sequence[Option]], limits: Limits) -> list[tuple[int, Number, Choice]]:
    limits.check("size", 1024 * math.prod(map(len, menus)), "the size in bits of the table of local types")
    return [(sum(o.slope for o in part), sum(o.exponent for o in part), part) for part in product(*menus)]


def choices(
    menus: Sequence[Sequence[Option]], slope: int, exponent: Number, modulus: int, width: int, limits: Limits
) -> Iterator[tuple[Choice, Number]]:
    """Each choice with this slope and with a gap, `exponent` less its own, of at most `width` modulo `modulus`.

    The gap comes with it. Half of the orbits are tabulated and the other half look them up, so that the work is the
    square root of the number of choices.
    """
    ordered = sorted(menus, key=len)
    table = sorted(_totals(ordered[::2], limits), key=lambda entry: (entry[0], entry[1] % modulus))
    keys = [(v, d % modulus) for v, d, _ in table]
    for v, d, half in _totals(ordered[1::2], limits):
        wanted = (exponent - d) % modulus
        for end in (wanted, wanted + modulus):
            low, high = bisect_left(keys, (slope - v, end - width)), bisect_right(keys, (slope - v, end))
            yield from ((half + other, exponent - d - rest) for _, rest, other in table[low:high])
