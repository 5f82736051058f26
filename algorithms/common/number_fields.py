"""Number fields Q(z), whose elements are polynomials in z of lower degree than its minimal polynomial."""

from typing import NamedTuple

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly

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

    def norm(self, f: fmpq_mpoly) -> fmpq_poly:
        """The product of the conjugates of a nonzero polynomial in x over the field."""
        terms = f.resultant(self.constant(self.minimal), "t").to_dict()
        return fmpq_poly([terms.get((j, 0), 0) for j in range(max(terms)[0] + 1)])
