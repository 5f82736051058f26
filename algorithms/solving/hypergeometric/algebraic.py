"""The hypergeometric solutions of a branch whose type needs algebraic numbers.

Over the algebraic numbers, each root of an orbit has a growth of its own. Fuchs' relation also holds for the means over
all conjugates, which are rational. So the choices are sifted over Q, and an orbit is split into its roots only for a
choice that is left. The polynomial of a solution is then sought over the least field that holds its type. Conjugate
types have the same description over that field, and are tried once.
"""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import chain, count
from typing import Any, NamedTuple, cast

from flint import fmpq_mat, fmpq_poly
from toolz import concat, groupby, take

from algorithms.common.matrices import pivots
from algorithms.common.number_fields import NumberField, roots_over
from algorithms.solving.hypergeometric.conjugates import Local
from algorithms.solving.hypergeometric.fuchs import Choice, Option, choices, options, ratio
from algorithms.solving.hypergeometric.newton import Branch
from algorithms.solving.polynomial import check_degree
from oreterm import Limits
from oreterm.limits import PRODUCT, Size
from oreterm.native import Quotient, RationalPoly, Row, from_fmpq, ops, twisted

# A polynomial in n over a number field, as the list of its coefficients from the constant term up.
OverField = Sequence[fmpq_poly]
_ONE: Any = fmpq_poly([1])


class ConjugateType(NamedTuple):
    """The term h with the ratio base·rational·above/below, whose last two parts belong to the orbits that are split."""

    field: NumberField
    base: fmpq_poly
    rational: Quotient
    above: OverField
    below: OverField

    def ratio(self) -> Quotient:
        """The whole ratio, over the field."""
        top, bottom = (self.field.polynomial(cast(Any, f)) for f in self.rational)
        top *= self.field.constant(self.base) * self.field.joined(self.above)
        return Quotient(cast(Any, top), cast(Any, bottom * self.field.joined(self.below)))


class ConjugateFamily(NamedTuple):
    """The solutions f·h, and their conjugates. The `polynomials` f are a basis over Q, by rising degree."""

    type: ConjugateType
    polynomials: Sequence[OverField]


class _Splitting(NamedTuple):
    """A field with the constant of a branch, and with all roots of some polynomials."""

    field: NumberField
    constant: fmpq_poly
    roots: Sequence[fmpq_poly]


def _split(minimal: fmpq_poly, polynomials: Sequence[fmpq_poly], limits: Limits) -> _Splitting:
    """The roots come in the order of their polynomials."""
    field = NumberField(minimal)
    numbers = [field.generator]
    for p in polynomials:
        rest = [fmpq_poly([c]) for c in p.coeffs()]
        while len(rest) > 1:
            limits.check(
                "order", (field.minimal.degree() * (len(rest) - 1)) ** 2, "the squared degree of a number field"
            )
            root = next(roots_over(field, rest, limits))
            field, numbers = root.field, [*map(root.lifted, numbers), root.value]
            rest = field.divide(list(map(root.lifted, rest)), [-root.value, _ONE])[0]
    return _Splitting(field, numbers[0], numbers[1:])


def _least_field(field: NumberField, numbers: Sequence[fmpq_poly]) -> tuple[NumberField, list[fmpq_poly]]:
    """The field that the numbers generate, and the numbers in it. All but a few of their combinations generate it."""
    combinations = (sum((number * c**j for j, number in enumerate(numbers)), fmpq_poly()) for c in count(1))
    for generator in chain(numbers, combinations):
        minimal = field.minimal_of(generator)
        columns = [*(field.power(generator, j) for j in range(minimal.degree())), *numbers]
        echelon = pivots(fmpq_mat([[column[i] for column in columns] for i in range(field.minimal.degree())]))
        if len(echelon) == minimal.degree():
            places = range(minimal.degree(), len(columns))
            return NumberField(minimal), [fmpq_poly([row[j] for row in echelon.values()]) for j in places]
    raise AssertionError


def _type_of(splitting: _Splitting, whole: Choice, by_root: Choice) -> ConjugateType:
    """The type with one option for each orbit that stays whole, and one for each root of the others."""
    field, x = splitting.field, splitting.field.polynomial(fmpq_poly([0, 1]))
    pairs = zip(by_root, splitting.roots, strict=True)
    powers = [(x - k - field.constant(root), e) for o, root in pairs for k, e in o.orbit.jumps(o.growth).items()]
    above = field.coefficients(math.prod((f**e for f, e in powers if e > 0), start=x**0))
    below = field.coefficients(math.prod((f**-e for f, e in powers if e < 0), start=x**0))
    least, (base, *rest) = _least_field(field, [splitting.constant, *above[::-1][1:], *below[::-1][1:]])
    cut = len(above) - 1
    return ConjugateType(least, base, ratio(_ONE, whole), [*rest[:cut][::-1], _ONE], [*rest[cut:][::-1], _ONE])


def _per_root(local: Local) -> list[list[Option]]:
    """One menu for each root of an orbit, with the mean of the exponents. With a single growth it stays whole."""
    orbit, growths = local
    if len(growths) <= 1:
        return [options(*local)]
    degree = ops.degree(orbit.p)
    return [[o._replace(slope=o.growth, exponent=Fraction(o.exponent, degree)) for o in options(*local)]] * degree


def _types(
    singular: Sequence[Local], branch: Branch, exponents: RationalPoly, limits: Limits
) -> Iterator[tuple[ConjugateType, int]]:
    """The types whose field is not Q, each with a degree that its polynomial may have."""
    menus, minimal = list(concat(map(_per_root, singular))), cast(fmpq_poly, branch.minimal)
    polynomials: list[Any] = [orbit.p for orbit, _ in singular]
    splitting = cache(lambda places: _split(minimal, [polynomials[i] for i in places], limits))
    factors: list[tuple[RationalPoly, int]] = ops.factors(exponents, limits)
    for mean in {from_fmpq(-q[q.degree() - 1] / q.degree()) for q, _ in factors}:
        fitting = (pair for pair in choices(menus, branch.slope, mean, 1, 0, limits) if pair[1] >= 0)
        tried = list(take(limits.terms + 1, fitting))
        limits.check("terms", len(tried), "the number of local types to try")
        for choice, degree in tried:
            groups = groupby(lambda o: polynomials.index(o.orbit.p), choice)
            places = tuple(i for i in sorted(groups) if len({o.growth for o in groups[i]}) > 1)
            if places or minimal.degree() > 1:
                whole = tuple(groups[i][0] for i in groups if i not in places)
                yield _type_of(splitting(places), whole, tuple(concat(groups[i] for i in places))), int(degree)


def _polynomials(row: Row, h: ConjugateType, degree: int, limits: Limits) -> list[OverField]:
    """The f up to this degree for which f·h is a solution. The unknowns are its rational coordinates."""
    field, d = h.field, h.field.minimal.degree()
    check_degree(degree, limits)
    unknowns = d * (degree + 1)
    limits.check_work(Size(unknowns, unknowns, unknowns), unknowns * PRODUCT, "a solution over a number field")
    moved: Any = twisted({i: cast(Any, field.polynomial(cast(Any, f))) for i, f in row.items()}, h.ratio())
    x, z, minimal = field.polynomial(fmpq_poly([0, 1])), field.constant(field.generator), field.constant(field.minimal)
    images = [sum(f * (x + i) ** k for i, f in moved.items()) for k in range(degree + 1)]
    columns = [(image * z**j % minimal).to_dict() for image in images for j in range(d)]
    monomials = sorted(set(concat(columns)))
    echelon = pivots(fmpq_mat(len(monomials), unknowns, [column.get(m, 0) for m in monomials for column in columns]))

    def solution(free: int) -> OverField:
        vector = [-echelon[j][free] if j in echelon else int(j == free) for j in range(free + 1)]
        return [fmpq_poly(vector[k : k + d]) for k in range(0, free + 1, d)]

    return [solution(free) for free in range(unknowns) if free not in echelon]


def conjugate_families(
    row: Row, singular: Sequence[Local], branch: Branch, exponents: RationalPoly, limits: Limits
) -> Iterator[ConjugateFamily]:
    """With the solutions over Q, these and their conjugates span all hypergeometric solutions of the branch."""
    # The conjugates of a solution are independent, so the branch bounds the degree of its field.
    most = branch.multiplicity * branch.minimal.degree()
    found = (pair for pair in _types(singular, branch, exponents, limits) if pair[0].field.minimal.degree() <= most)
    for _, alike in sorted(groupby(lambda pair: repr(pair[0]), found).items()):
        h = alike[0][0]
        if basis := _polynomials(row, h, max(degree for _, degree in alike), limits):
            yield ConjugateFamily(h, basis)
