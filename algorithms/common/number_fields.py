"""Number fields Q(z), whose elements are polynomials in z of lower degree than its minimal polynomial."""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import count
from typing import NamedTuple, cast

from flint import fmpq, fmpq_mat, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly

from oreterm import Limits
from oreterm.limits import PRODUCT, Size
from oreterm.native import Native, RationalPoly, ops

# Polynomials in x over a number field, whose generator is the second variable.
_POLYNOMIALS = fmpq_mpoly_ctx.get(("x", "t"), "lex")


class NumberField(NamedTuple):
    """Q[z]/(minimal), for a monic irreducible polynomial.

    >>> golden = NumberField(fmpq_poly([-1, -1, 1]))
    >>> [golden.trace(golden.power(golden.generator, n)) for n in range(-1, 5)]
    [-1, 2, 1, 3, 4, 7]
    """

    minimal: fmpq_poly

    @property
    def generator(self) -> fmpq_poly:
        return fmpq_poly([0, 1]) % self.minimal

    def product(self, a: fmpq_poly, b: fmpq_poly) -> fmpq_poly:
        """The element that is the product of any two polynomials in z."""
        return a % self.minimal * b % self.minimal

    def inverse(self, a: fmpq_poly) -> fmpq_poly:
        """1/a, for an element that is not zero."""
        return a.xgcd(self.minimal)[1]

    def power(self, a: fmpq_poly, exponent: int) -> fmpq_poly:
        """a to any integer power, by repeated squaring."""
        base, result = a if exponent >= 0 else self.inverse(a), fmpq_poly([1])
        for digit in bin(abs(exponent))[2:]:
            result = self.product(result, result * base ** int(digit))
        return result

    def trace(self, a: fmpq_poly) -> fmpq:
        """The sum of the conjugates. By Lagrange's formula it is the top coefficient of a·minimal′."""
        return self.product(a, self.minimal.derivative())[self.minimal.degree() - 1]

    def polynomial(self, f: fmpq_poly) -> fmpq_mpoly:
        """A polynomial in x over Q, as one over the field."""
        return _POLYNOMIALS.from_dict({(j, 0): c for j, c in enumerate(f.coeffs())})

    def constant(self, a: fmpq_poly) -> fmpq_mpoly:
        """A polynomial in z, as a constant polynomial in x."""
        return _POLYNOMIALS.from_dict({(0, j): c for j, c in enumerate(a.coeffs())})

    def joined(self, f: Sequence[fmpq_poly]) -> fmpq_mpoly:
        """The polynomial in x with these coefficients, from x^0 up."""
        return _POLYNOMIALS.from_dict({(i, j): c for i, a in enumerate(f) for j, c in enumerate(a.coeffs())})

    def coefficients(self, f: fmpq_mpoly) -> list[fmpq_poly]:
        """The way back from `joined`, with each coefficient reduced. Zero has none."""
        terms = (reduced := f % self.constant(self.minimal)).to_dict()
        places = range(self.minimal.degree())
        return [fmpq_poly([terms.get((i, j), 0) for j in places]) for i in range(reduced.degrees()[0] + 1)]

    def norm(self, f: fmpq_mpoly) -> fmpq_poly:
        """The product of the conjugates of a nonzero polynomial in x over the field."""
        terms = f.resultant(self.constant(self.minimal), "t").to_dict()
        return fmpq_poly([terms.get((j, 0), 0) for j in range(max(terms)[0] + 1)])

    def at(self, f: fmpq_poly, a: fmpq_poly) -> fmpq_poly:
        """The value of a polynomial over Q at an element, by Horner's rule."""
        return reduce(lambda total, c: self.product(total, a) + c, reversed(f.coeffs()), fmpq_poly())

    def minimal_of(self, a: fmpq_poly) -> fmpq_poly:
        """The monic minimal polynomial of an element."""
        if a == self.generator:
            return self.minimal
        places = range(self.minimal.degree())
        rows = (a.left_shift(j) % self.minimal for j in places)
        return squarefree_part(fmpq_mat([[row[i] for i in places] for row in rows]).charpoly())

    def shifted(self, f: Sequence[fmpq_poly], a: fmpq_poly) -> list[fmpq_poly]:
        """f(x + a). Here and below, a polynomial over the field is the list of its coefficients from x^0 up."""
        result = list(f)
        for low in range(len(f) - 1):
            for j in reversed(range(low, len(f) - 1)):
                result[j] = result[j] + self.product(a, result[j + 1])
        return result

    def divide(self, f: Sequence[fmpq_poly], g: Sequence[fmpq_poly]) -> tuple[list[fmpq_poly], list[fmpq_poly]]:
        """The quotient and the remainder."""
        rest, quotient, inverse = list(f), list[fmpq_poly](), self.inverse(g[-1])
        while len(rest) >= len(g):
            quotient.append(self.product(rest.pop(), inverse))
            for j, c in enumerate(g[:-1], len(rest) + 1 - len(g)):
                rest[j] = rest[j] - self.product(quotient[-1], c)
        while rest and not rest[-1]:
            rest.pop()
        return quotient[::-1], rest

    def gcd(self, f: Sequence[fmpq_poly], g: Sequence[fmpq_poly]) -> Sequence[fmpq_poly]:
        """A greatest common divisor, by Euclid's algorithm."""
        while g:
            f, g = g, self.divide(f, g)[1]
        return f


def squarefree_part(f: fmpq_poly) -> fmpq_poly:
    """The polynomial with each factor once."""
    return f // f.gcd(f.derivative())


class Root(NamedTuple):
    """A root of a polynomial over a field, in the field that it generates, where the old generator is `image`."""

    field: NumberField
    image: fmpq_poly
    value: fmpq_poly

    def lifted(self, a: fmpq_poly) -> fmpq_poly:
        """An element of the old field, as one of the new."""
        return self.field.at(a, self.image)

    def multiplicity(self, f: Sequence[fmpq_poly]) -> int:
        """How often it is a root of a polynomial over the old field."""
        return next(j for j, c in enumerate(self.field.shifted(list(map(self.lifted, f)), self.value)) if c)


def _root_in(field: NumberField, f: fmpq_mpoly, k: int, factor: fmpq_poly) -> Root:
    """The root x for which x + k·z is a root of this factor of the norm. The one z that fits is found by a gcd."""
    larger = NumberField(factor)
    columns = [fmpq_poly()] * (int(f.degrees()[1]) + 1)
    for (i, j), c in f.to_dict().items():
        columns[j] = (columns[j] + fmpq_poly([c]).left_shift(i)) % factor
    while columns and not columns[-1]:
        columns.pop()
    constant, lead = larger.gcd([fmpq_poly([c]) for c in field.minimal.coeffs()], columns)
    image = -larger.product(constant, larger.inverse(lead))
    root = Root(larger, image, larger.generator - k * image)
    if factor.degree() > field.minimal.degree():
        return root
    # The field is no larger, so its old generator is kept.
    places = range(factor.degree())
    powers = fmpq_mat([[larger.power(image, j)[i] for j in places] for i in places])
    return Root(field, field.generator, fmpq_poly(powers.solve(fmpq_mat([[root.value[i]] for i in places])).entries()))


def roots_over(field: NumberField, f: Sequence[fmpq_poly], limits: Limits) -> Iterator[Root]:
    """One root of each irreducible factor of a polynomial over the field.

    See Trager, "Algebraic factoring and rational function integration", SYMSAC 1976: for all but a few k, the norm of
    a squarefree f(x - k·z) is squarefree, and then its factors over Q match those of f over the field.
    """
    simple, _ = field.divide(f, field.gcd(f, [c * j for j, c in enumerate(f)][1:]))
    if len(simple) == 2:
        yield Root(field, field.generator, -field.product(simple[0], field.inverse(simple[1])))
        return
    degree = field.minimal.degree() * (len(simple) - 1)
    bits = max(ops.bits(cast(Native, c)) for c in (*simple, field.minimal))
    limits.check_work(Size(degree, degree, degree * bits), degree * PRODUCT, "a number field")
    x, z = _POLYNOMIALS.gens()
    for k in count():
        moved = sum((field.constant(c) * (x - k * z) ** j for j, c in enumerate(simple)), 0 * x)
        norm = field.norm(moved)
        if squarefree_part(norm).degree() == degree:
            factors: list[tuple[RationalPoly, int]] = ops.factors(cast(Native, norm), limits)
            yield from (_root_in(field, moved, k, factor) for factor, _ in factors)
            return
