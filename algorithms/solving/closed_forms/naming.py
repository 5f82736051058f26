"""From the ratio of a hypergeometric term to the way in which people write it.

Each orbit of the ratio gives a Pochhammer symbol or a product. By Gauss's multiplication formula, the symbols of all
fractions with one denominator make up a factorial, and three factorials may make up a binomial. Last, their arguments
are moved for as long as that shortens the rational function in front.
"""

import math
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction

from attrs import evolve

from algorithms.solving.forms.special import Binomial, Factorial, Product, Special, multiplied
from algorithms.solving.forms.term import Term
from algorithms.solving.orbits import by_orbit
from algorithms.solving.polynomial import Quotient
from algorithms.solving.rational import rationals
from oreterm import QQ, Limits, Polynomial, shift_algebra
from oreterm.native import Flint, ops
from oreterm.polynomials import like, native

_SHIFTS = shift_algebra(QQ)


def _as_factorials(symbols: dict[Fraction, int], k: str) -> Iterator[tuple[Special, int]]:
    """Π (a)_n^e over 0 < a <= 1, up to a power c^n."""
    left = Counter(symbols)
    while m := max((a.denominator for a, e in left.items() if e), default=0):
        own = {a: e for a, e in left.items() if e and a.denominator == m}
        # There are at least √(m/2) fractions with the denominator m.
        complete = m <= 2 * len(own) ** 2 and len(own) == sum(math.gcd(j, m) == 1 for j in range(m))
        if complete and len({e > 0 for e in own.values()}) == 1:
            power = min(own.values(), key=abs)
            left.subtract({Fraction(j + 1, m): power for j in range(m)})
            yield Factorial(m, 0), power
        else:
            left.subtract(own)
            yield from ((Product(Polynomial(QQ, k, (a, 1))), e) for a, e in sorted(own.items()))


def _with_binomials(specials: Counter[Special]) -> Counter[Special]:
    slopes = sorted((special.a for special in specials if isinstance(special, Factorial)), reverse=True)
    for a, c in ((a, c) for a in slopes for c in slopes if 2 * c <= a):
        for sign in (1, -1):
            parts = Counter([Factorial(c, 0), Factorial(a - c, 0)])
            while sign * specials[Factorial(a, 0)] > 0 and all(-sign * specials[f] >= e for f, e in parts.items()):
                specials.update({Factorial(a, 0): -sign, Binomial(a, 0, c, 0): sign})
                specials.update({f: sign * e for f, e in parts.items()})
    return specials


def _specials(ratio: Quotient, k: str) -> Counter[Special]:
    symbols: dict[Fraction, int] = {}
    specials: Counter[Special] = Counter()
    for p, (above, below) in by_orbit(_SHIFTS, ratio):
        growth, monic = sum(above.values()) - sum(below.values()), Polynomial(QQ, k, ops.to_elements(p))
        if monic.degree == 1:
            symbols[1 - -Fraction(monic(0)) % 1] = growth
        else:
            rational: Flint = p
            specials[Product(monic * int(rational.denom()))] = growth
    for special, e in _as_factorials(symbols, k):
        specials[special] += e
    return _with_binomials(specials)


def named(ratio: Quotient, variable: str, limits: Limits) -> Term:
    """A term with this ratio."""
    one = Polynomial(QQ, variable, (1,))
    specials = tuple((s, e) for s, e in _specials(ratio, "j" if variable == "k" else "k").items() if e)
    top, bottom = multiplied([(ratio, 1), (Term(one, one, 1, specials).ratio(), -1)])
    base = ops.lead(top)
    (rest,) = rationals(_SHIFTS, {0: -top / base, 1: bottom}, top * 0, limits)[1]
    return Term(like(one, rest.top), like(one, rest.bottom), like(one, base)(0), specials)


def _length(quotient: Quotient) -> int:
    return ops.degree(quotient.top) + ops.degree(quotient.bottom)


def tidied(term: Term) -> Term:
    """The same term, with as much of its rational function as possible inside its special factors."""
    rest = multiplied([(Quotient(native(term.numerator), native(term.denominator)), 1)])
    singles = [(special, 1 if e > 0 else -1) for special, e in term.specials for _ in range(abs(e))]
    while True:
        moves = (
            (multiplied([(rest, 1), (quotient, -sign)]), i, neighbour)
            for i, (special, sign) in enumerate(singles)
            for neighbour, quotient in special.neighbours()
        )
        best = min(moves, key=lambda move: _length(move[0]), default=None)
        if best is None or _length(best[0]) >= _length(rest):
            break
        rest, i, neighbour = best
        singles[i] = neighbour, singles[i][1]
    specials = tuple((special, sign * count) for (special, sign), count in Counter(singles).items())
    numerator, denominator = (like(term.numerator, f) for f in rest)
    return evolve(term, numerator=numerator, denominator=denominator, specials=specials)
