"""Indefinite sums of words, with every summable part taken out.

Write ∇u(n) = u(n) - u(n - 1). A term f·H is reduced to ∇(g·H) + r·H, where r is 0 exactly if Gosper's algorithm sums
the term: see Abramov and Petkovšek, "Rational normal forms and minimal decompositions of hypergeometric terms",
J. Symbolic Comput. 33 (2002). First all poles are moved to the position 0. If ∇(g·H)/H has no other poles, g is a
polynomial, since its outermost poles would show. So what is left is reduced by the images of polynomials.
"""

from collections.abc import Iterator
from typing import Any

from flint import fmpq_poly

from algorithms.solving.general.words import (
    ONE,
    ZERO,
    Combination,
    Rational,
    Sum,
    Word,
    collected,
    length,
    positioned_factors,
    shift_quotient,
)
from algorithms.solving.polynomial import check_degree
from oreterm import Limits

_X = fmpq_poly([0, 1])


def _difference(g: Rational, kernel: Rational) -> Rational:
    """∇(g·H)/H."""
    return g - g.shifted(-1) / kernel


def _polar_part(f: Rational, power: fmpq_poly) -> Rational:
    """The partial fraction of f over the full power of one factor of its bottom."""
    return Rational(f.top * (f.bottom // power).xgcd(power)[1] % power, power)


def _without_far_poles(f: Rational, kernel: Rational, limits: Limits) -> Rational:
    """A g for which f - ∇(g·H)/H has poles only at the position 0. Those on the left go first, one step at a time."""
    g = ZERO
    while far := [pole for pole in positioned_factors(f.bottom, limits) if pole[0]]:
        j, p, e = min(far, key=lambda pole: (pole[0] > 0, -abs(pole[0])))
        part = _polar_part(f, p**e)
        step = part if j > 0 else -(part * kernel).shifted(1)
        f, g = f - _difference(step, kernel), g + step
    return g


def _polynomial_part(f: Rational, kernel: Rational, limits: Limits) -> Rational:
    """A polynomial g for which the top of f - ∇(g·H)/H has no power of n that such an image can start with."""
    u, v = kernel.top, kernel.bottom
    cofactor = f.bottom // f.bottom.gcd(u)
    rest, d = f.top * (cofactor * u // f.bottom), u.degree()
    degree = rest.degree() - cofactor.degree() + 1
    # If the leading terms of u and v cancel, the image of one power of n may have an even lower degree.
    if d == v.degree() > 0 and u[d] == v[d] and (special := v[d - 1] - u[d - 1]).q == 1:
        degree = max(degree, int(special.p))
    check_degree(degree, limits)
    echelon: dict[int, tuple[Any, Any]] = {}

    def reduced(argument: Any, image: Any) -> tuple[Any, Any]:
        for k in sorted(echelon, reverse=True):
            c = image[k] / echelon[k][1][k]
            argument, image = argument - c * echelon[k][0], image - c * echelon[k][1]
        return argument, image

    for i in range(degree + 1):
        argument, image = _X**i, (_X**i * u - (_X - 1) ** i * v) * cofactor
        if image.degree() in echelon:
            argument, image = reduced(argument, image)
        if image:
            echelon[image.degree()] = argument, image
    return Rational(-reduced(fmpq_poly(), rest)[0])


def _reduced(f: Rational, word: Word, limits: Limits) -> tuple[Rational, Rational]:
    """g and r. A term that is not rational stays as it is, unless r is shorter."""
    if word.has_roots_in_front:
        return ZERO, f
    g = _without_far_poles(f, word.kernel, limits)
    g += _polynomial_part(f - _difference(g, word.kernel), word.kernel, limits)
    rest = f - _difference(g, word.kernel)
    return (g, rest) if word.kernel == ONE or rest.length < f.length else (ZERO, f)


def _summands(rest: Rational, word: Word, limits: Limits) -> Iterator[Rational]:
    """A reduced rational function is cut into partial fractions, so that harmonic numbers show."""
    if word.kernel != ONE or word.has_roots_in_front:
        yield rest
        return
    for _, p, e in positioned_factors(rest.bottom, limits):
        part = _polar_part(rest, p**e)
        yield from (Rational(c, _X ** (e - i)) for i, c in enumerate(part.top.coeffs())) if p == _X else [part]


def summed(combination: Combination, limits: Limits) -> Combination:
    """An s with ∇s = combination. An inner sum S is treated by parts: ∇T·S = ∇(T·S) - T(n - 1)·∇S."""
    waiting, found = dict(combination), list[tuple[Word, Rational]]()
    while waiting:
        word = max(waiting, key=lambda word: word.depth)
        g, rest = _reduced(waiting.pop(word), word, limits)
        found.append((word, g))
        found += [(Word(ONE, Sum(r / r.content, word)), r.content) for r in _summands(rest, word, limits) if r]
        if isinstance(inner := word.inner, Sum):
            lower = Word(word.kernel * inner.word.kernel, inner.word.inner)
            waiting = collected([*waiting.items(), (lower, -g.shifted(-1) / word.kernel * inner.weight)])
    return collected(found)


def _moved_ends(combination: Combination) -> Iterator[Combination]:
    """The same value, with the last index of one simple sum moved by 1."""
    for word, weight in combination.items():
        if isinstance(inner := word.inner, Sum) and inner.word.inner is None and not inner.green:
            for step in (1, -1):
                last = inner.end + max(step, 0)
                term = weight * inner.weight.shifted(last) * shift_quotient(inner.word.kernel, last)
                moved = word._replace(inner=inner._replace(end=inner.end + step))
                pairs = [(moved if other == word else other, f) for other, f in combination.items()]
                yield collected([*pairs, (Word(word.kernel * inner.word.kernel), term * Rational(-step))])


def with_best_ends(combination: Combination) -> Combination:
    """The same value, with terms taken into sums while that shortens it, as in H(n) + 1/(n + 1) = H(n + 1)."""

    while length(best := min(_moved_ends(combination), key=length, default=combination)) < length(combination):
        combination = best
    return combination
