"""Operators in normal form, Σ l_i·∂^i."""

from collections.abc import Sequence
from typing import Any

from attrs import frozen

from oreterm import printing, sparse
from oreterm.algebras import Algebra, skew
from oreterm.arithmetic import Arithmetic, check_exponent, is_number
from oreterm.errors import ArgumentError, DomainError, MismatchError
from oreterm.limits import DEFAULT_LIMITS
from oreterm.native import ops, rows
from oreterm.native.rows import Row
from oreterm.polynomials import Polynomial, like, native, summands
from oreterm.rings import Ring


@frozen(eq=False, repr=False)
class Operator(Arithmetic):
    """An element of an Ore algebra. `coefficients[i]` stands to the left of ∂^i.

    An operator of order 0 equals its coefficient, and a constant one equals its number.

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
        kept = [self.algebra.polynomial(c) for c in self.coefficients]
        while kept and not kept[-1]:
            kept.pop()
        object.__setattr__(self, "coefficients", tuple(kept))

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
        from oreterm.conversion import change_ring

        return change_ring(self, ring)

    def __call__(self, argument: Any, start: int = 0) -> Any:
        """Apply the operator to a polynomial, or to the terms a(start), a(start + 1), ... of a sequence.

        >>> from oreterm import ZZ, shift_algebra
        >>> n, Sn = shift_algebra(ZZ, "n").gens
        >>> (Sn - 1)(n**2), (Sn - n - 1)([1, 1, 2, 6, 25])
        (2*n + 1, (0, 0, 0, 1))
        """
        from oreterm import action

        if isinstance(argument, Sequence) and not isinstance(argument, str):
            return action.on_terms(self, argument, start)
        return action.on_polynomial(self, self.algebra.polynomial(argument))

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
        sparse.check_power(sparse.shape(to_monomials(self)), check_exponent(exponent), DEFAULT_LIMITS)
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
        if isinstance(other, Operator):
            return self.algebra == other.algebra and self.coefficients == other.coefficients
        if is_number(other) or isinstance(other, Polynomial):
            return self.order <= 0 and self.leading_coefficient == other
        return NotImplemented

    def __hash__(self) -> int:
        return hash(self.leading_coefficient if self.order <= 0 else self.coefficients)

    def __bool__(self) -> bool:
        return bool(self.coefficients)

    def _text(self, style: printing.Style) -> str:
        parts = [
            part
            for i, c in reversed(list(enumerate(self.coefficients)))
            if c
            for part in printing.times(summands(c, style), style.power(self.algebra.generator, i), style)
        ]
        return printing.joined(parts, style)

    def __str__(self) -> str:
        return self._text(printing.TEXT)

    def __repr__(self) -> str:
        return str(self)

    def latex(self) -> str:
        """LaTeX, without dollar signs."""
        return self._text(printing.LATEX)

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"


def to_row(operator: Operator) -> Row:
    """An operator in native form."""
    return {i: native(c) for i, c in enumerate(operator.coefficients) if c}


def from_row(algebra: Algebra, row: Row) -> Operator:
    """A native row as a public operator."""
    zero = algebra.polynomial(0)
    span = range(max(row, default=-1) + 1)
    return Operator(algebra, tuple(like(zero, row[i]) if i in row else zero for i in span))


def to_monomials(operator: Operator) -> sparse.Monomials:
    """An operator as a table of monomials."""
    return sparse.monomials({i: c.coefficients for i, c in enumerate(operator.coefficients) if c})


def common_algebra(*operators: object) -> Algebra:
    """The one algebra of the arguments, which must all be operators."""
    algebras = []
    for operator in operators:
        if not isinstance(operator, Operator):
            hint = "; read a text with parse_operator" if isinstance(operator, str) else ""
            raise ArgumentError(f"expected an Operator, not {type(operator).__name__}{hint}")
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
