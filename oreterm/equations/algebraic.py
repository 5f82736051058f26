"""A polynomial equation for a power series."""

from attrs import field, frozen

from oreterm.arithmetic import is_number
from oreterm.equations.guesses import MaybeGuessed
from oreterm.errors import ArgumentError, DomainError
from oreterm.formulas import build
from oreterm.formulas.nodes import Applied, Formula, Row, Symbol
from oreterm.polynomials import Polynomial, in_powers
from oreterm.rings import QQ, ZZ, Number


@frozen(repr=False)
class AlgebraicEquation(MaybeGuessed):
    """Σ coefficients[i](x)·y^i = 0, for a power series y that starts with `first_terms`.

    confirmations: for a guess, the spare equations that confirm it; None if it is no guess.
    notes: what it says of itself. Equality overlooks these two.

    >>> AlgebraicEquation([Polynomial(ZZ, "x", c) for c in [(1,), (-1,), (0, 1)]], [1, 1])
    x*y^2 - y + 1 = 0, y = 1 + x + O(x^2)
    """

    coefficients: tuple[Polynomial, ...] = field(converter=tuple[Polynomial, ...])
    first_terms: tuple[Number, ...] = field(default=(), converter=tuple[Number, ...])
    name: str = field(default="y", kw_only=True)
    confirmations: int | None = field(default=None, eq=False, kw_only=True)
    notes: tuple[str, ...] = field(default=(), converter=tuple[str, ...], eq=False, kw_only=True)

    def __attrs_post_init__(self) -> None:
        if not all(isinstance(c, Polynomial) for c in self.coefficients) or not all(map(is_number, self.first_terms)):
            raise ArgumentError("an algebraic equation has Polynomials as coefficients, and ints or Fractions as terms")
        if self.degree < 1 or not self.coefficients[-1]:
            raise DomainError(f"an algebraic equation needs a power of {self.name}, whose coefficient is not zero")
        if any(c.ring not in (ZZ, QQ) or c.variable != self.variable for c in self.coefficients):
            raise DomainError("the coefficients of an algebraic equation are polynomials over ZZ or QQ in one variable")

    @property
    def degree(self) -> int:
        """The degree in the unknown."""
        return len(self.coefficients) - 1

    @property
    def variable(self) -> str:
        return self.coefficients[-1].variable

    def formula(self) -> Formula:
        y, x = Symbol(self.name), Symbol(self.variable)
        equation = build.equation(in_powers(self.coefficients, y), build.ZERO)
        if not self.first_terms:
            return equation
        rising = reversed(build.summands(build.polynomial(self.first_terms, self.variable)))
        series = build.add(*rising, Applied((build.power(x, len(self.first_terms)),), "O"))
        return Row((equation, build.COMMA, build.equation(y, series)))
