"""Immutable polynomials in one variable over a coefficient ring."""

from collections.abc import Iterable, Sequence
from typing import Any, cast

from attrs import frozen

from oreterm import sparse
from oreterm.arithmetic import Arithmetic, check_exponent, is_number
from oreterm.display import Printed
from oreterm.errors import ArgumentError, DomainError, MismatchError
from oreterm.formulas import build
from oreterm.formulas.nodes import Formula
from oreterm.limits import DEFAULT_LIMITS, SHIFT, Limits, Size
from oreterm.native import Native, from_fmpq, ops, to_fmpq
from oreterm.rings import Element, Number, Ratio, Ring, Terms

# Up to this degree Horner's rule in Python is fastest, and no value is worth an estimate.
_HORNER = 50


def trimmed(values: Iterable[Any]) -> tuple[Any, ...]:
    """The values without the zeros at their end."""
    kept = list(values)
    while kept and not kept[-1]:
        kept.pop()
    return tuple(kept)


def _number(ring: Ring, value: Any) -> Number:
    if not is_number(value):
        raise ArgumentError(f"a coefficient must be an int or a Fraction, not {type(value).__name__}")
    return ring.number(value)


def _element(ring: Ring, value: Any) -> Element:
    if ring.parameter is None:
        return _number(ring, value)
    if isinstance(value, Ratio) and ring.has_denominators:
        if len(value.denominator[0][0]) != len(ring.parameters) or (len(value.denominator) > 1 and not ring.is_field):
            raise DomainError(f"a coefficient has a denominator or a parameter that is not in {ring}")
        return value
    numbers = trimmed(_number(ring, c) for c in (value if isinstance(value, tuple | list) else (value,)))
    return Ratio.of(numbers, len(ring.parameters)) if ring.has_denominators and numbers else numbers


@frozen(eq=False, repr=False)
class Polynomial(Arithmetic, Printed):
    """An element of R[x]. `coefficients` starts at the constant term; with parameters each is a tuple.

    >>> from oreterm import ZZ
    >>> p = Polynomial(ZZ, "n", (-2, 0, 2))
    >>> print(p, "=", p.content, "times", p.primitive_part)
    2*n^2 - 2 = 2 times n^2 - 1
    >>> p(3)
    16
    """

    ring: Ring
    variable: str
    coefficients: tuple[Element, ...]

    def __attrs_post_init__(self) -> None:
        if not isinstance(self.ring, Ring) or not hasattr(self.coefficients, "__iter__"):
            raise ArgumentError("a polynomial takes a ring such as ZZ, a name, and a list of coefficients")
        elements = tuple(self.coefficients)
        if self.ring.characteristic or self.ring.parameter or not set(map(type, elements)) <= {int}:
            has_parameter = bool(self.ring.parameter)
            elements = tuple(c if has_parameter and c == () else _element(self.ring, c) for c in elements)
        object.__setattr__(self, "coefficients", trimmed(elements))

    @property
    def degree(self) -> int:
        """The degree in the variable; -1 for zero."""
        return len(self.coefficients) - 1

    @property
    def leading_coefficient(self) -> "Polynomial":
        """The coefficient of the highest power, as a constant polynomial."""
        return Polynomial(self.ring, self.variable, self.coefficients[-1:])

    def coefficient(self, power: int) -> "Polynomial":
        """The coefficient of a power of the variable, as a constant polynomial."""
        if not hasattr(power, "__index__"):
            raise ArgumentError(f"a power must be an int, not {type(power).__name__}")
        return Polynomial(self.ring, self.variable, self.coefficients[power : power + 1] if power >= 0 else ())

    @property
    def is_unit(self) -> bool:
        """Whether 1/p is in R[x]."""
        return self.degree == 0 and ops.is_unit(native(self))

    @property
    def denominator(self) -> "Polynomial":
        """The least monic polynomial in the parameters that clears them from all denominators."""
        return like(self, ops.denominator(native(self)))

    @property
    def content(self) -> "Polynomial":
        """The gcd in R of the coefficients: positive over Z, monic over k[t], and 1 over a field."""
        return like(self, ops.content(native(self))) if self else self

    @property
    def primitive_part(self) -> "Polynomial":
        """The polynomial divided by its content."""
        return self / self.content if self else self

    def factors(self) -> tuple[tuple["Polynomial", int], ...]:
        """The irreducible factors of positive degree, with their multiplicities."""
        if not self:
            raise DomainError("the zero polynomial has no factorization")
        return tuple((like(self, p), e) for p, e in ops.factors(native(self)))

    def gcd(self, other: Any) -> "Polynomial":
        """The gcd in R[x]: with a positive first number over Z, and otherwise with 1."""
        return like(self, native(self).gcd(native(self._required(other))))

    def divides(self, other: Any) -> bool:
        """Whether `other` is a multiple in R[x]."""
        multiple = self._required(other)
        return ops.divides(native(self), native(multiple)) if self else not multiple

    def integer_roots(self) -> tuple[int, ...]:
        """The integers at which a nonzero polynomial vanishes, in rising order, in characteristic 0."""
        if self.ring.characteristic:
            raise DomainError(f"integer roots are not defined over {self.ring}")
        if not self:
            raise DomainError("the zero polynomial has no factorization")
        linear = ops.linear_factors(native(self))
        pairs = ((ops.lead(p), ops.raised(ops.lead(p), 1) - p) for p in linear)
        roots = (like(self, rest / slope)._key() for slope, rest in pairs if ops.divides(slope, rest))
        return tuple(sorted(root for root in roots if isinstance(root, int)))

    def shift(self, amount: "Number | Polynomial") -> "Polynomial":
        """p(x + amount), for a number or a polynomial, such as a parameter."""
        if isinstance(amount, Polynomial):
            image = Polynomial(self.ring, self.variable, (0, 1)) + amount
        else:
            image = Polynomial(self.ring, self.variable, (amount, 1))
        return like(self, ops.compose(native(self), native(image)))

    def __call__(self, point: Any, *, limits: Limits = DEFAULT_LIMITS) -> Any:
        """The value at a number or a polynomial. With parameters it is always a polynomial."""
        if is_number(point) and self.ring.parameter is None:
            if len(self.coefficients) > _HORNER and not self.ring.characteristic:
                at = to_fmpq(point)
                limits.check("storage", self.degree * (at.height_bits() - 1), "the estimated size of a value in bits")
                return from_fmpq(cast(Any, native(self))(at))
            value = 0
            for c in reversed(self.coefficients):
                value = value * point + c
            return self.ring.number(value) if self.ring.characteristic else value
        image = native(self._required(point))
        if self.degree > _HORNER:
            _check_composition(self.degree, image, self.ring, limits)
        return like(self, ops.compose(native(self), image))

    def _required(self, other: Any) -> "Polynomial":
        """A number, a polynomial or an operator of order 0, as a polynomial like this one."""
        is_operator = hasattr(other, "algebra") and hasattr(other, "leading_coefficient")
        value = self._coerce(other.leading_coefficient if is_operator and other.order <= 0 else other)
        if value is None:
            raise ArgumentError(f"expected a polynomial, an int or a Fraction, not {type(other).__name__}")
        return value

    def _coerce(self, other: Any) -> "Polynomial | None":
        if is_number(other):
            return Polynomial(self.ring, self.variable, (other,))
        if not isinstance(other, Polynomial):
            return None
        if (other.ring, other.variable) != (self.ring, self.variable):
            raise MismatchError(
                f"cannot mix polynomials of {self.ring}[{self.variable}] and {other.ring}[{other.variable}]"
            )
        return other

    def _plus(self, other: "Polynomial", sign: int) -> "Polynomial":
        return like(self, native(self) + sign * native(other))

    def _times(self, other: "Polynomial") -> "Polynomial":
        return like(self, native(self) * native(other))

    def __pow__(self, exponent: int) -> "Polynomial":
        if isinstance(exponent, int) and exponent < 0 and self.is_unit:
            return (1 / self) ** -exponent
        shape = sparse.shape(sparse.monomials({0: self.coefficients}))
        sparse.check_power(shape, check_exponent(exponent), DEFAULT_LIMITS)
        return like(self, native(self) ** exponent)

    def __truediv__(self, other: Any) -> "Polynomial":
        divisor = self._coerce(other)
        if divisor is None:
            return NotImplemented
        if not divisor:
            raise DomainError("division by zero")
        if not ops.divides(native(divisor), native(self)):
            raise DomainError(f"the division is not exact over {self.ring}")
        return like(self, native(self) / native(divisor))

    def _key(self) -> object:
        """A number if the polynomial is one, so that it compares and hashes as that number."""
        value: Any = self.coefficients
        while isinstance(value, tuple) and len(value) <= 1:
            value = value[0] if value else 0
        if isinstance(value, Ratio) and value.number is not None:
            return value.number
        return (self.variable, self.coefficients) if isinstance(value, tuple) else value

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Polynomial):
            return self._key() == other._key() and (self.ring == other.ring or is_number(self._key()))
        return self._key() == other if is_number(other) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __bool__(self) -> bool:
        return bool(self.coefficients)

    def formula(self) -> Formula:
        return build.polynomial(self.coefficients, self.variable, self.ring.parameters)


def _check_composition(degree: int, image: Native, ring: Ring, limits: Limits) -> None:
    """Refuse a polynomial of this degree at an image, if the highest power of the image is too large."""
    shape = sparse.row_shape({0: image})
    terms = degree * max(shape.degree, shape.parameter_degree) if shape.length else 0
    bits = 0 if ring.characteristic else int(degree * shape.height)
    limits.check_work(Size(degree=terms, bits=bits), SHIFT, "the value of a polynomial")


def in_powers(coefficients: Sequence[Polynomial], symbol: Formula) -> Formula:
    """Σ coefficients[i]·symbol^i, highest first."""
    terms = [build.mul(c.formula(), build.power(symbol, i)) for i, c in enumerate(coefficients) if c]
    return build.add(*reversed(terms))


def constants(ring: Ring, variable: str) -> dict[str, Polynomial]:
    """Each parameter of a ring by its name, as a constant polynomial."""
    if not ring.has_denominators:
        return {name: Polynomial(ring, variable, ((0, 1),)) for name in ring.parameters}

    def monomial(name: str | None) -> Terms:
        return ((tuple(int(other == name) for other in ring.parameters), 1),)

    return {name: Polynomial(ring, variable, (Ratio(monomial(name), monomial(None)),)) for name in ring.parameters}


def native(p: Polynomial) -> Native:
    """A polynomial in FLINT's form."""
    return ops.to_native(p.ring, p.coefficients)


def like(model: Polynomial, f: Native) -> Polynomial:
    """A native polynomial as a public one, with the ring and the variable of `model`."""
    return Polynomial(model.ring, model.variable, ops.to_elements(f))
