"""An Ore algebra, and its operators in normal form Σ l_i·∂^i. Each makes the other, so they share a file."""

import math
from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import Any

from attrs import frozen

from oreterm import action, sparse
from oreterm.arithmetic import Arithmetic, check_exponent, is_number
from oreterm.conversion import change_ring
from oreterm.display import Displayed, Printed
from oreterm.errors import ArgumentError, DomainError, MismatchError, ParseError
from oreterm.formulas.nodes import Formula, Symbol
from oreterm.kinds import Kind, KindName, kind_of
from oreterm.limits import DEFAULT_LIMITS, Limits, Size
from oreterm.native import Row, Skew, generic, ops, rows
from oreterm.polynomials import Polynomial, constants, in_powers, like, native, trimmed
from oreterm.rings import QQ, ZZ, Ring, check_name, ring_hint


@frozen(repr=False)
class Algebra(Displayed):
    """The operators in `generator` over `ring`[`variable`], with ∂·x = sigma_x·∂ + delta_x.

    Make one with `shift_algebra`, `differential_algebra`, `q_shift_algebra` or `ore_algebra`.
    """

    generator: str
    sigma_x: Polynomial
    delta_x: Polynomial

    def __attrs_post_init__(self) -> None:
        names = [self.variable, self.generator, *self.ring.parameters]
        for name in names:
            check_name(name)
        if len(set(names)) < len(names):
            raise DomainError(f"the variable, the generator and the parameter need different names: {names}")
        if self.sigma_x.degree != 1 or not ops.is_unit(ops.lead(native(self.sigma_x))):
            hint = f"; to invert a parameter, {ring_hint(self.ring, ())}" if self.ring.parameters else ""
            raise DomainError(f"σ({self.variable}) must be a·{self.variable} + b with a unit a of {self.ring}{hint}")

    @property
    def ring(self) -> Ring:
        return self.sigma_x.ring

    @property
    def variable(self) -> str:
        return self.sigma_x.variable

    @cached_property
    def kind_class(self) -> type[Kind]:
        """What `by_kind` dispatches on."""
        return kind_of(self.sigma_x, self.delta_x)

    @property
    def kind(self) -> KindName:
        return self.kind_class.name

    @property
    def q(self) -> Polynomial:
        """The q in σ(x) = q·x + b, as a constant polynomial."""
        return self.sigma_x.leading_coefficient

    @property
    def gens(self) -> tuple["Operator", "Operator"]:
        """The variable and the generator, as operators."""
        return self([Polynomial(self.ring, self.variable, (0, 1))]), self([0, 1])

    @property
    def parameter(self) -> "Operator":
        """The t of k[t], or the first of several parameters, as an operator."""
        if self.ring.parameter is None:
            raise DomainError(f"{self.ring} has no parameter")
        return self(Polynomial(self.ring, self.variable, ((0, 1),)))

    @property
    def constants(self) -> dict[str, Polynomial]:
        """Each parameter of the ring by its name, as a constant polynomial."""
        return constants(self.ring, self.variable)

    def parse(self, text: str, *, commutative: bool = False, limits: Limits = DEFAULT_LIMITS) -> "Operator | Any":
        """Read an operator: a `RationalOperator` if a coefficient is a true quotient. Products keep their order."""
        return operator_of_text(text, self, limits, commutative)

    def __call__(self, value: Any) -> "Operator":
        """The operator for a number, a polynomial, a text, or a list of coefficients from ∂^0 up."""
        if isinstance(value, str):
            if not isinstance(read := self.parse(value), Operator):
                raise ParseError(f"the division is not exact in {self}; clear the denominators, or use parse")
            return read
        if isinstance(value, Operator):
            return self([]) + value
        return Operator(self, tuple(value) if isinstance(value, list | tuple) else (value,))

    def polynomial(self, value: Any) -> Polynomial:
        """The polynomial for a number, a text, or an operator of order 0."""
        if not isinstance(value, (str, Operator)):
            return self.sigma_x._required(value)
        if (operator := self(value)).order > 0:
            raise DomainError(f"a polynomial cannot contain {self.generator}")
        return operator.leading_coefficient

    def over(self, ring: Ring) -> "Algebra":
        """The same commutation rule over another ring."""
        return Algebra(self.generator, change_ring(self.sigma_x, ring), change_ring(self.delta_x, ring))

    def sigma(self, p: Any, power: int = 1) -> Polynomial:
        """σ^power(p), for any integer power."""
        if not isinstance(power, int):
            raise ArgumentError(f"a power of σ is an int, not {type(power).__name__}")
        return like(self.sigma_x, skew(self).sigma(native(self.polynomial(p)), power))

    def delta(self, p: Any) -> Polynomial:
        """δ(p)."""
        return like(self.sigma_x, skew(self).delta(native(self.polynomial(p))))

    def __str__(self) -> str:
        rule = f"; sigma = {self.sigma_x}, delta = {self.delta_x}" if self.kind == "general" else ""
        if self.kind == "q-shift" and (self.generator, str(self.q)) != (f"Q{self.variable}", "q"):
            rule = f"; sigma = {self.sigma_x}, delta = 0"
        return f"{self.ring}[{self.variable}][{self.generator}{rule}]"

    def latex(self) -> str:
        x, generator = self.gens
        ring = str(self.ring).replace("_", r"\_")
        ring = ring.replace("ZZ", r"\mathbb{Z}").replace("QQ", r"\mathbb{Q}").replace("GF", r"\mathrm{GF}")
        return (
            rf"{ring}[{x.latex()}][{generator.latex()}], \quad {generator.latex()} {x.latex()} = "
            + (generator * x).latex()
        )

    def __repr__(self) -> str:
        start = f"{self.ring!r}, {self.variable!r}"
        if self.kind == "q-shift" and self.generator == f"Q{self.variable}":
            return f"q_shift_algebra({start}" + (")" if str(self.q) == "q" else f", q='{self.q}')")
        if self.kind in ("general", "q-shift"):
            return f"ore_algebra({start}, {self.generator!r}, sigma='{self.sigma_x}', delta='{self.delta_x}')"
        usual = self.generator == self.kind[0].upper() + self.variable
        return f"{self.kind}_algebra({start}{'' if usual else f', {self.generator!r}'})"


@generic
def operator_of_text(text: object, algebra: Algebra, limits: Limits, commutative: bool) -> Any:
    """What `Algebra.parse` calls. The reader builds operators, so it comes later, and registers itself here."""
    raise ArgumentError(f"expected a text, not {type(text).__name__}")


@lru_cache(maxsize=256)
def skew(algebra: Algebra, limits: Limits | None = None) -> Skew:
    """The algebra's multiplication on native rows. With limits, it refuses work beyond them."""
    image = native(algebra.sigma_x)
    slope = ops.lead(image)
    return Skew(slope, image - ops.raised(slope, 1), native(algebra.delta_x), limits, algebra.ring.characteristic)


def twist(algebra: Algebra) -> sparse.Shape | None:
    """The shape of q, for the size estimates of a q-shift algebra over a ring with denominators."""
    if algebra.ring.has_denominators and algebra.kind == "q-shift":
        return sparse.shape(sparse.monomials({0: algebra.q.coefficients}))
    return None


@frozen(eq=False, repr=False)
class Operator(Arithmetic, Printed):
    """An element of an Ore algebra. `coefficients[i]` stands to the left of ∂^i.

    An operator of order 0 equals its coefficient, and a constant one equals its number, whatever its algebra.

    >>> from oreterm import ZZ, shift_algebra
    >>> n, Sn = shift_algebra(ZZ, "n").gens
    >>> L = (Sn - 2) * (n * Sn - 1)
    >>> L
    (n + 1)*Sn^2 - (2*n + 1)*Sn + 2
    >>> L.order, L.degree, L.leading_coefficient == n + 1
    (2, 1, True)
    """

    algebra: Algebra
    coefficients: tuple[Polynomial, ...]

    def __attrs_post_init__(self) -> None:
        object.__setattr__(self, "coefficients", trimmed(map(self.algebra.polynomial, self.coefficients)))

    @property
    def order(self) -> int:
        """The degree in the generator; -1 for zero."""
        return len(self.coefficients) - 1

    @property
    def degree(self) -> int:
        """The degree in the variable; -1 for zero."""
        return max((c.degree for c in self.coefficients), default=-1)

    @property
    def leading_coefficient(self) -> Polynomial:
        return self.coefficients[-1] if self else self.algebra.polynomial(0)

    @property
    def content(self) -> Polynomial:
        """The gcd in R of all coefficients. The operator is R-primitive if this is 1."""
        return like(self.algebra.sigma_x, rows.content(to_row(self))) if self else self.leading_coefficient

    @property
    def primitive_part(self) -> "Operator":
        """The operator divided by its content."""
        return self / self.content if self else self

    @property
    def common_factor(self) -> Polynomial:
        """The gcd in R[x] of the coefficients."""
        return like(self.algebra.sigma_x, ops.gcd(to_row(self).values())) if self else self.leading_coefficient

    def normalized(self) -> "Operator":
        """The operator without its common factor, and with a first number that is positive over Z, else 1."""
        return from_row(self.algebra, rows.without_common_factor(to_row(self)))

    def over(self, ring: Ring) -> "Operator":
        """The same operator over another ring, which must hold its coefficients."""
        return self.algebra.over(ring)([change_ring(c, ring) for c in self.coefficients])

    def __call__(self, argument: Any, start: int = 0, *, limits: Limits = DEFAULT_LIMITS) -> Any:
        """Apply the operator to a polynomial, or to the terms a(start), a(start + 1), ... of a sequence.

        >>> from oreterm import ZZ, shift_algebra
        >>> n, Sn = shift_algebra(ZZ, "n").gens
        >>> (Sn - 1)(n**2), (Sn - n - 1)([1, 1, 2, 6, 25])
        (2*n + 1, (0, 0, 0, 1))
        """
        algebra = self.algebra
        if isinstance(argument, str) or not isinstance(argument, Sequence):
            return action.on_polynomial(skew(algebra, limits), self.coefficients, algebra.polynomial(argument))
        if algebra.kind not in ("shift", "q-shift"):
            raise DomainError(f"only a shift operator or a q-shift acts on a list of terms, and this is in {algebra}")
        ring, q = algebra.ring, algebra.q if algebra.kind == "q-shift" else None
        given = limits.listed(argument, "the terms")
        terms = [t if ring.parameter is None or isinstance(t, Polynomial) else algebra.polynomial(t) for t in given]
        return action.on_terms(ring, self.coefficients, terms, start, q, limits)

    def _coerce(self, other: object) -> "Operator | None":
        if isinstance(other, Operator):
            if other.algebra != self.algebra:
                raise MismatchError(f"cannot mix operators of {self.algebra} and {other.algebra}")
            return other
        return self.algebra(other) if is_number(other) or isinstance(other, Polynomial) else None

    def _plus(self, other: "Operator", sign: int) -> "Operator":
        return from_row(self.algebra, rows.combination([(sign, to_row(other))], to_row(self)))

    def _times(self, other: "Operator") -> "Operator":
        return from_row(self.algebra, skew(self.algebra).product(to_row(self), to_row(other)))

    def __pow__(self, exponent: int) -> "Operator":
        if self.order == 0:
            return self.algebra(self.leading_coefficient**exponent)
        shape = sparse.shape(to_monomials(self))
        sparse.check_power(shape, check_exponent(exponent), DEFAULT_LIMITS, twist(self.algebra))
        return from_row(self.algebra, skew(self.algebra).power(to_row(self), exponent))

    def __truediv__(self, other: Any) -> "Operator":
        divisor = self._coerce(other)
        if divisor is None:
            return NotImplemented
        if divisor.order > 0 or divisor.degree > 0:
            raise DomainError("an operator can be divided by a constant only; see right_divide")
        constant = divisor.leading_coefficient
        return self.algebra([c / constant for c in self.coefficients or (self.leading_coefficient,)])

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Operator) and other.order <= 0:
            other = other.leading_coefficient
        if isinstance(other, Operator):
            return self.algebra == other.algebra and self.coefficients == other.coefficients
        if is_number(other) or isinstance(other, Polynomial):
            return self.order <= 0 and self.leading_coefficient == other
        return NotImplemented

    def __hash__(self) -> int:
        return hash(self.leading_coefficient if self.order <= 0 else self.coefficients)

    def __bool__(self) -> bool:
        return bool(self.coefficients)

    def formula(self) -> Formula:
        return in_powers(self.coefficients, Symbol(self.algebra.generator))


def to_row(operator: Operator) -> Row:
    """An operator in native form."""
    return {i: native(c) for i, c in enumerate(operator.coefficients) if c}


def size_of(operator: Operator) -> Size:
    """The size of the coefficients that are not zero."""
    return rows.size(to_row(operator))


def from_row(algebra: Algebra, row: Row) -> Operator:
    """A native row as a public operator."""
    zero = algebra.polynomial(0)
    span = range(max(row, default=-1) + 1)
    return Operator(algebra, tuple(like(zero, row[i]) if i in row else zero for i in span))


def to_monomials(operator: Operator) -> sparse.Monomials:
    """An operator as a table of monomials."""
    return sparse.monomials({i: c.coefficients for i, c in enumerate(operator.coefficients) if c})


def from_monomials(algebra: Algebra, table: sparse.Monomials, limits: Limits) -> Operator:
    """The inverse of `to_monomials`."""
    dense, zero = sparse.dense(algebra.ring, table, limits), algebra.polynomial(0)
    span = range(max(dense, default=-1) + 1)
    return algebra([Polynomial(zero.ring, zero.variable, dense[i]) if i in dense else zero for i in span])


def common_algebra(*operators: object) -> Algebra:
    """The one algebra of the arguments, which must all be operators."""
    algebras = []
    for operator in operators:
        if not isinstance(operator, Operator):
            raise ArgumentError(f"expected an Operator, not {type(operator).__name__}")
        algebras.append(operator.algebra)
        if operator.algebra != algebras[0]:
            raise MismatchError(f"cannot mix operators of {algebras[0]} and {operator.algebra}")
    if not algebras:
        raise DomainError("at least one operator is needed")
    return algebras[0]


def nonzero(*operators: Operator) -> Algebra:
    """The one algebra of the arguments, of which none may be zero."""
    algebra = common_algebra(*operators)
    if not all(operators):
        raise DomainError("the zero operator is not allowed here")
    return algebra


def over_integers(operator: Operator) -> Operator:
    """An operator over Z or Q as one over Z, with its denominators cleared."""
    if operator.algebra.ring not in (ZZ, QQ):
        raise DomainError(f"this needs an operator over ZZ or QQ, not over {operator.algebra.ring}")
    return (operator * math.lcm(*(c.denominator for c in to_monomials(operator).values()))).over(ZZ)
