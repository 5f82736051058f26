"""Functions as polynomials over Q(x) in generators whose derivatives are known.

Each generator stands for a function, and each relation is true of those functions. The converse is never used: a
relation that is missing can only make a differential equation longer. So the ring need not be a field. A function that
is not zero is inverted through a polynomial equation of its element, with the factors that vanish at 0 left out.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, groupby, islice
from typing import NamedTuple

from flint import fmpz_mpoly_ctx, fmpz_poly
from toolz import iterate

from algorithms.common.algebraic_series import check_product
from algorithms.common.relations import first_relation
from algorithms.common.short_relations import short_relation_or
from oreterm import DomainError, LimitError, Limits, differential_algebra
from oreterm.native import IntegerPoly, MultivariatePoly, Row, rows
from oreterm.operators import skew
from oreterm.rational import RowQuotient

# A ring of FLINT has a fixed number of variables. This is how many generators a formula may have.
_ROOM = 40
# From this degree of the algebraic generators on, it pays to look for a short relation before elimination.
_HIGH_DEGREE = 10
# That search gets so many points for each vector: enough if the degree in x is up to about twice the order.
_POINTS = 8
# Later generators come first in the order of monomials, so that dividing by a relation lowers its own generator.
_NAMES = tuple(f"t{i}" for i in reversed(range(_ROOM)))
_RING = fmpz_mpoly_ctx.get((*_NAMES, "x"), "lex")


class TowerElement(NamedTuple):
    """A polynomial in x and the generators, over a polynomial in x."""

    top: MultivariatePoly
    bottom: MultivariatePoly = _RING.constant(1)


# The name of a function, and then its argument or whatever else determines it.
GeneratorKey = tuple[object, ...]
# The names of some generators, each with its power.
_Monomial = tuple[tuple[str, int], ...]
X = TowerElement(_RING.gen(_ROOM))
MINUS_ONE, ZERO, ONE = (TowerElement(_RING.constant(c)) for c in (-1, 0, 1))


def in_x(f: fmpz_poly) -> TowerElement:
    """A polynomial in x alone, from FLINT's univariate form."""
    return TowerElement(_RING.from_dict({(0,) * _ROOM + (k,): c for k, c in enumerate(f.coeffs()) if c}))


def by_monomial(f: MultivariatePoly) -> dict[_Monomial, fmpz_poly]:
    """The polynomials in x that stand before the monomials in the generators."""
    names = [name for name, degree in zip(_NAMES, f.degrees(), strict=False) if degree > 0]
    # FLINT lists the power of each variable in each term, so those that do not occur are dropped first.
    narrow = f.project_to_context(fmpz_mpoly_ctx.get((*names, "x"), "lex"))
    parts: dict[_Monomial, fmpz_poly] = {}
    for monomial, terms in groupby(narrow.terms(), lambda term: term[0][:-1]):  # x comes last in the order.
        parts[tuple((name, e) for name, e in zip(names, monomial, strict=True) if e)] = part = fmpz_poly()
        for powers, c in terms:
            part[powers[-1]] = c
    return parts


def place_of(generator: TowerElement) -> int:
    """The number of a generator among the variables of the ring."""
    return int(generator.top.degrees().index(1))


class Tower:
    """The generators that one formula has needed so far. It grows only by `adjoin`, and no element ever changes."""

    def __init__(self, max_order: int, limits: Limits) -> None:
        self.max_order, self.limits = max_order, limits
        self._adjoined: list[tuple[GeneratorKey, list[TowerElement]]] = []  # FLINT's polynomials have no hash
        self._relations: list[MultivariatePoly] = []
        self._derivatives: dict[int, TowerElement] = {}
        self._transcendental: set[int] = set()
        self._reciprocals: dict[int, TowerElement] = {}

    def adjoin(
        self,
        key: GeneratorKey,
        count: int,
        derivatives: Callable[..., Sequence[TowerElement]],
        relation: Callable[..., MultivariatePoly] | None = None,
    ) -> list[TowerElement]:
        """So many generators for the function that the key names. They are new unless that key has come before.

        Both callables take the generators. The relation vanishes at them, and makes a single generator algebraic.
        """
        if found := next((generators for other, generators in self._adjoined if other == key), None):
            return found
        if (free := _ROOM - len(self._derivatives)) < count:
            raise DomainError(f"the formula has more than {_ROOM} different radicals and functions")
        places = range(free - 1, free - 1 - count, -1)
        generators = [TowerElement(_RING.gen(place)) for place in places]
        if relation:
            self._relations.append(relation(*generators))
        if count > 1 or not relation:
            self._transcendental.update(places)
        self._derivatives.update(zip(places, derivatives(*generators), strict=True))
        self._adjoined.append((key, generators))
        return generators

    def adjoin_exponential(self, key: GeneratorKey, rate: TowerElement) -> list[TowerElement]:
        """The function whose logarithmic derivative is this algebraic rate, and its reciprocal."""

        def derivatives(up: TowerElement, down: TowerElement) -> list[TowerElement]:
            return [self.product(rate, up), self.product(MINUS_ONE, rate, down)]

        up, down = self.adjoin(key, 2, derivatives, lambda up, down: up.top * down.top - 1)
        self._reciprocals |= {place_of(up): down, place_of(down): up}
        return [up, down]

    def _lowered(self, top: MultivariatePoly) -> MultivariatePoly:
        for relation in reversed(self._relations):
            top %= relation
        self.limits.check("terms", len(top), "the number of monomials in a part of the formula")
        return top

    def _reduced(self, top: MultivariatePoly, bottom: MultivariatePoly) -> TowerElement:
        top = self._lowered(top)
        self.limits.check("order", int(max(top.degrees()[-1], bottom.degrees()[-1])), "a degree in the formula")
        common = top.gcd(bottom) * (-1 if bottom.leading_coefficient() < 0 else 1)
        return TowerElement(top / common, bottom / common)

    def sum(self, terms: Iterable[TowerElement]) -> TowerElement:
        total = ZERO
        for term in terms:
            common = total.bottom.gcd(term.bottom)
            left, right = term.bottom / common, total.bottom / common
            total = self._reduced(total.top * left + term.top * right, total.bottom * left)
        return total

    def product(self, *factors: TowerElement) -> TowerElement:
        total = ONE
        for factor in factors:
            total = self._reduced(total.top * factor.top, total.bottom * factor.bottom)
        return total

    def power(self, base: TowerElement, exponent: int) -> TowerElement:
        if exponent <= 1:
            return base if exponent else ONE
        # Relations lower the powers of the generators, so they count as 1. The powers of x and the numbers do grow.
        for part in base:
            check_product([(in_x(sum(by_monomial(part).values(), fmpz_poly())).top, exponent)], self.limits)
        half = self.power(base, exponent // 2)
        return self.product(half, half, base) if exponent % 2 else self.product(half, half)

    def derivative(self, f: TowerElement, factor: TowerElement = ONE) -> TowerElement:
        """factor·f'. The long denominator of f is left out of the chain rule, and only the result is cancelled."""
        common = f.bottom.gcd(slope := f.bottom.derivative("x"))
        below = f.bottom / common
        top = f.top.derivative("x") * below - f.top * (slope / common)
        for place, inner in self._derivatives.items():
            if outer := f.top.derivative(place):
                common = below.gcd(inner.bottom)
                extra = inner.bottom / common
                top, below = top * extra + self._lowered(outer * inner.top) * (below / common), below * extra
        return self._reduced(top * factor.top, below * f.bottom * factor.bottom)

    def is_algebraic(self, f: TowerElement) -> bool:
        degrees = f.top.degrees()
        return all(degrees[place] <= 0 for place in self._transcendental)

    def _has_high_degree(self) -> bool:
        return math.prod(int(max(relation.degrees()[:-1])) for relation in self._relations) >= _HIGH_DEGREE

    def dependence(
        self, first: list[TowerElement], step: Callable[[TowerElement], TowerElement], *, may_be_short: bool = True
    ) -> dict[int, IntegerPoly]:
        """The first linear relation over Q(x) among these elements and what the step makes of the last.

        Turn `may_be_short` off where the relation is known to be about as long as the minors of the elements.
        """

        def vectors() -> Iterator[RowQuotient]:
            columns: dict[_Monomial, int] = {}
            later = islice(iterate(step, first[-1]), self.max_order + 1)
            for f in chain(first[:-1], later):
                vector = {columns.setdefault(m, len(columns)): c for m, c in by_monomial(f.top).items()}
                (denominator,) = by_monomial(f.bottom).values()
                yield vector, denominator  # type: ignore[misc]
            cause = f"the formula needs an equation of order or degree above {self.max_order}"
            raise LimitError(f"{cause}; raise max_order")

        if not (may_be_short and self._has_high_degree()):
            return dict(first_relation(vectors()))
        relation = short_relation_or(first_relation, vectors(), self.limits, _POINTS)
        assert relation is not None  # The vectors do not run out: they end with an error.
        return dict(relation)

    def differential_equation(self, f: TowerElement) -> Row:
        """The first linear relation among 1, f, f', f'', ...

        An algebraic function of high degree mostly has a singular equation at 0, which is far shorter in θ = x·d/dx.
        The powers of θ up to any order span the same space as the derivatives, so the relation is the same.
        """
        if not self._has_high_degree():
            return dict(self.dependence([ONE, f], self.derivative))
        relation = self.dependence([ONE, f], lambda g: self.derivative(g, X))
        rule = skew(differential_algebra())
        powers = iterate(partial(rule.product, {1: rule.x}), {0: rule.one})
        weights = (relation.get(k, 0) for k in range(1, max(relation) + 1))
        operator = rows.combination((c, power) for c, power in zip(weights, powers, strict=False) if c)
        constant: Row = {0: relation[0]} if 0 in relation else {}
        return rows.without_common_factor({**constant, **{k + 1: c for k, c in operator.items()}})

    def equation(self, f: TowerElement) -> dict[int, IntegerPoly]:
        """The coefficients of a polynomial that vanishes at an algebraic element, by power."""
        return self.dependence([ONE], lambda g: self.product(g, f))

    def inverse(self, f: TowerElement) -> TowerElement | None:
        """1/f for a function that is not zero. None unless it is algebraic, up to a product of exponentials."""
        if not any(f.top.degrees()[:-1]):
            return self._reduced(f.bottom, f.top)
        degrees = f.top.term_content().degrees()
        undoing = self.product(*(self.power(other, int(degrees[place])) for place, other in self._reciprocals.items()))
        if not self.is_algebraic(core := self.product(f, undoing)):
            return None
        equation = self.equation(core)
        low, total = min(equation), ZERO
        for k in range(max(equation), low, -1):
            total = self.sum([self.product(total, core), in_x(equation[k]) if k in equation else ZERO])
        return self.product(total, undoing, TowerElement(-ONE.top, in_x(equation[low]).top))
