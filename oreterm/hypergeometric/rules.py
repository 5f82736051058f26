"""The named rules that bring a term over Q into the form in which people write it. Each keeps its value."""

import math
from collections import Counter
from collections.abc import Mapping
from fractions import Fraction

from attrs import evolve

from oreterm.hypergeometric.factors import Binomial, Factorial, RunningProduct, Special
from oreterm.hypergeometric.term import HypergeometricTerm
from oreterm.native import Quotient, lowest_terms, ops, product_of_powers
from oreterm.polynomials import Polynomial, like, native
from oreterm.rings import QQ
from rewriting import rule


def _parameter(special: Special) -> Fraction | None:
    """The a of a Pochhammer symbol (a)_n."""
    return Fraction(special.p(0)) if isinstance(special, RunningProduct) and special.p.degree == 1 else None


def _rank(special: Special) -> tuple[int, int, Fraction]:
    """Other products come first and binomials last. Between them, (m·n)! and each (j/m)_n go by falling m."""
    if isinstance(special, Factorial):
        return 1, -special.a, Fraction(0)
    if (a := _parameter(special)) is not None:
        return 1, -a.denominator, a
    return 2 if isinstance(special, Binomial) else 0, 0, Fraction(0)


def with_powers(term: HypergeometricTerm, changes: Mapping[Special, int]) -> HypergeometricTerm:
    """The term times these powers of special factors, with its factors in their usual order."""
    powers = Counter(dict(term.specials))
    powers.update(changes)
    return evolve(term, specials=tuple((s, powers[s]) for s in sorted(powers, key=_rank) if powers[s]))


def gauss_multiplication(term: HypergeometricTerm) -> HypergeometricTerm | None:
    """(1/m)_n·(2/m)_n···(m/m)_n = (m·n)!/m^(m·n), if all j/m in lowest terms stand on one side of the line."""
    symbols = {a: e for special, e in term.specials if (a := _parameter(special)) is not None and 0 < a <= 1}
    for m in sorted({a.denominator for a in symbols}, reverse=True):
        powers = [e for a, e in symbols.items() if a.denominator == m]
        # There are at least √(m/2) fractions with the denominator m, so a large m is ruled out without counting them.
        has_all = m <= 2 * len(powers) ** 2 and len(powers) == sum(math.gcd(j, m) == 1 for j in range(m))
        if has_all and (min(powers) > 0 or max(powers) < 0):
            e, k = min(powers, key=abs), index_of_products(term.numerator.variable)
            used: dict[Special, int] = {
                RunningProduct(Polynomial(QQ, k, (Fraction(j, m), 1))): -e for j in range(1, m + 1)
            }
            base = QQ.number(term.rational_base / Fraction(m) ** (m * e))
            return with_powers(evolve(term, base=base), {Factorial(m, 0): e, **used})
    return None


def factorials_as_binomial(term: HypergeometricTerm) -> HypergeometricTerm | None:
    """(a·n)!/((c·n)!·((a - c)·n)!) = binomial(a·n, c·n), above the line or below it."""
    powers = {s.a: e for s, e in term.specials if isinstance(s, Factorial) and s.b == 0}
    slopes = sorted(powers, reverse=True)
    for a, c in ((a, c) for a in slopes for c in slopes if 2 * c <= a):
        side, lower = (1 if powers[a] > 0 else -1), Counter([c, a - c])
        if all(-side * powers.get(slope, 0) >= count for slope, count in lower.items()):
            used: dict[Special, int] = {Factorial(slope, 0): side * count for slope, count in lower.items()}
            return with_powers(term, {Factorial(a, 0): -side, Binomial(a, 0, c, 0): side, **used})
    return None


def _length(quotient: Quotient) -> int:
    return ops.degree(quotient.top) + ops.degree(quotient.bottom)


def shift_an_argument(term: HypergeometricTerm) -> HypergeometricTerm | None:
    """The shift in one special factor that most shortens the rational function, as in (n + 1)·n! = (n + 1)!."""
    x, rational = term.x, Quotient(native(term.numerator), native(term.denominator))
    singles = [(special, 1 if e > 0 else -1) for special, e in term.specials for _ in range(abs(e))]
    moves = (
        (lowest_terms(product_of_powers(x, [(rational, 1), (quotient, -side)])), singles.index((special, side)), other)
        for special, side in dict.fromkeys(singles)
        for other, quotient in special.neighbours(x)
    )
    best = min(moves, key=lambda move: _length(move[0]), default=None)
    if best is None or _length(best[0]) >= _length(rational):
        return None
    rest, place, other = best
    singles[place] = other, singles[place][1]
    specials = tuple((special, side * count) for (special, side), count in Counter(singles).items())
    return HypergeometricTerm(like(term.numerator, rest.top), like(term.numerator, rest.bottom), term.base, specials)


def cancel_common_factor(term: HypergeometricTerm) -> HypergeometricTerm | None:
    """The rational function in lowest terms, with a monic denominator."""
    given = Quotient(native(term.numerator), native(term.denominator))
    if (reduced := lowest_terms(given)) == given:
        return None
    return evolve(term, numerator=like(term.numerator, reduced.top), denominator=like(term.numerator, reduced.bottom))


def index_of_products(variable: str) -> str:
    """The letter that runs in a product up to this variable."""
    return "j" if variable == "k" else "k"


# The first group makes factorials and binomials of Pochhammer symbols, and the second moves a rational function in.
NAMING_RULES = (rule(gauss_multiplication), rule(factorials_as_binomial))
SHORTENING_RULES = (rule(cancel_common_factor), rule(shift_an_argument))
