"""Functions as polynomials over Q(x) in generators whose derivatives are known.

Each generator stands for a function, and each relation is true of those functions. The converse is never used: a
relation that is missing can only make a differential equation longer. So the ring need not be a field. A function that
is not zero is inverted through a polynomial equation of its element, with the factors that vanish at 0 left out.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator
from itertools import islice
from typing import Any, NamedTuple

from flint import fmpz_mpoly_ctx, fmpz_poly
from toolz import iterate

from algorithms.common.relations import first_relation
from algorithms.common.series import valuation
from oreterm import DomainError, LimitError, Limits
from oreterm.rational import RowQuotient

_ROOM = 40
# Later generators come first in the order of monomials, so that dividing by a relation lowers its own generator.
_RING = fmpz_mpoly_ctx.get((*(f"t{i}" for i in reversed(range(_ROOM))), "x"), "lex")


class Element(NamedTuple):
    """A polynomial in x and the generators, over a polynomial in x."""

    top: Any
    bottom: Any = _RING.constant(1)


X, ONE, ZERO = Element(_RING.gen(_ROOM)), Element(_RING.constant(1)), Element(_RING.constant(0))


def in_x(f: Any) -> Element:
    """A polynomial in x alone, from FLINT's univariate form."""
    return Element(_RING.from_dict({(0,) * _ROOM + (k,): c for k, c in enumerate(f.coeffs()) if c}))


def by_monomial(f: Any) -> dict[tuple[int, ...], fmpz_poly]:
    """The polynomials in x that stand before the monomials in the generators."""
    parts: dict[tuple[int, ...], fmpz_poly] = {}
    for (*monomial, k), c in f.terms():
        parts.setdefault(tuple(monomial), fmpz_poly())[k] = c
    return parts


class Tower:
    """The generators that one formula has needed so far."""

    def __init__(self, max_order: int, limits: Limits) -> None:
        self.max_order, self.limits = max_order, limits
        self.made: dict[Hashable, Element] = {}
        self.relations: list[Any] = []
        self.derivatives: dict[int, Element] = {}
        self.transcendental: set[int] = set()
        self.reciprocals: dict[int, Element] = {}

    def generator(self, key: Hashable, *, algebraic: bool = False) -> tuple[int, Element]:
        """A new generator and its place. Its maker enters its derivative, and any relation."""
        if len(self.made) == _ROOM:
            raise DomainError(f"the formula has more than {_ROOM} different radicals and functions")
        place = _ROOM - 1 - len(self.made)
        self.made[key] = Element(_RING.gen(place))
        self.transcendental |= set() if algebraic else {place}
        return place, self.made[key]

    def _reduced(self, top: Any, bottom: Any) -> Element:
        for relation in reversed(self.relations):
            top %= relation
        self.limits.check("terms", len(top), "the number of monomials in a part of the formula")
        self.limits.check("order", int(max(top.degrees()[-1], bottom.degrees()[-1])), "a degree in the formula")
        common = top.gcd(bottom) * (-1 if bottom.leading_coefficient() < 0 else 1)
        return Element(top / common, bottom / common)

    def sum(self, terms: Iterable[Element]) -> Element:
        total = ZERO
        for term in terms:
            total = self._reduced(total.top * term.bottom + term.top * total.bottom, total.bottom * term.bottom)
        return total

    def product(self, *factors: Element) -> Element:
        total = ONE
        for factor in factors:
            total = self._reduced(total.top * factor.top, total.bottom * factor.bottom)
        return total

    def power(self, base: Element, exponent: int) -> Element:
        if exponent <= 1:
            return base if exponent else ONE
        half = self.power(base, exponent // 2)
        return self.product(half, half, *[base] * (exponent % 2))

    def derivative(self, f: Element) -> Element:
        own = Element(f.top.derivative("x") * f.bottom - f.top * f.bottom.derivative("x"), f.bottom**2)
        partials = ((Element(f.top.derivative(place), f.bottom), inner) for place, inner in self.derivatives.items())
        return self.sum([own, *(self.product(outer, inner) for outer, inner in partials if outer.top)])

    def is_algebraic(self, f: Element) -> bool:
        degrees = f.top.degrees()
        return all(degrees[place] <= 0 for place in self.transcendental)

    def dependence(self, first: list[Element], step: Callable[[Element], Element]) -> dict[int, Any]:
        """The first linear relation over Q(x) among these elements and what the step makes of the last."""

        def vectors() -> Iterator[RowQuotient]:
            columns: dict[tuple[int, ...], int] = {}
            later = islice(iterate(step, first[-1]), self.max_order + 1)
            for f in (element for part in (first[:-1], later) for element in part):
                vector: Any = {columns.setdefault(m, len(columns)): c for m, c in by_monomial(f.top).items()}
                (denominator,) = by_monomial(f.bottom).values()
                yield vector, denominator  # type: ignore[misc]
            raise LimitError(
                f"the formula needs an equation of order or degree above {self.max_order}; raise max_order"
            )

        return dict(first_relation(vectors()))

    def inverse(self, f: Element) -> Element | None:
        """1/f for a function that is not zero. None unless it is algebraic, up to a product of exponentials."""
        degrees = f.top.term_content().degrees()
        undoing = self.product(*(self.power(other, int(degrees[place])) for place, other in self.reciprocals.items()))
        if not self.is_algebraic(core := self.product(f, undoing)):
            return None
        equation = self.dependence([ONE], lambda g: self.product(g, core))
        low, total = min(equation), ZERO
        for k in range(max(equation), low, -1):
            total = self.sum([self.product(total, core), in_x(equation[k]) if k in equation else ZERO])
        return self.product(total, undoing, Element(-ONE.top, in_x(equation[low]).top))

    def valuation_bound(self, f: Element) -> int:
        """Unless an algebraic function is zero, its valuation is at most that of the low end of its equation."""
        equation = self.dependence([ONE], lambda g: self.product(g, f))
        return valuation(equation[min(equation)])

    def differential_equation(self, f: Element) -> tuple[list[fmpz_poly], int]:
        """The coefficients of an operator that maps f to a polynomial, and the degree of that."""
        relation = self.dependence([ONE, f], self.derivative)
        return [relation.get(k, fmpz_poly()) for k in range(1, max(relation) + 1)], len(relation.get(0, ())) - 1
