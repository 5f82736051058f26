"""Ore algebras R[x][∂; σ, δ]."""

from functools import lru_cache
from typing import TYPE_CHECKING, Any, Literal

from attrs import frozen

from oreterm.errors import ArgumentError, DomainError
from oreterm.limits import DEFAULT_LIMITS, Limits
from oreterm.native import ops
from oreterm.native.skew import Skew
from oreterm.polynomials import Polynomial, like, native
from oreterm.rings import ZZ, Ring, check_name

if TYPE_CHECKING:
    from oreterm.operators import Operator


@frozen(repr=False)
class Algebra:
    """The operators in `generator` over `ring`[`variable`], with ∂·x = sigma_x·∂ + delta_x.

    Make one with `shift_algebra`, `differential_algebra` or `ore_algebra`.
    """

    generator: str
    sigma_x: Polynomial
    delta_x: Polynomial

    def __attrs_post_init__(self) -> None:
        names = [self.variable, self.generator, *filter(None, [self.ring.parameter])]
        for name in names:
            check_name(name)
        if len(set(names)) < len(names):
            raise DomainError(f"the variable, the generator and the parameter need different names: {names}")
        if self.sigma_x.degree != 1 or not ops.is_unit(ops.lead(native(self.sigma_x))):
            raise DomainError(f"σ({self.variable}) must be a·{self.variable} + b with a unit a of {self.ring}")

    @property
    def ring(self) -> Ring:
        return self.sigma_x.ring

    @property
    def variable(self) -> str:
        return self.sigma_x.variable

    @property
    def kind(self) -> Literal["shift", "differential", "general"]:
        x = Polynomial(self.ring, self.variable, (0, 1))
        if self.sigma_x == x + 1 and not self.delta_x:
            return "shift"
        return "differential" if self.sigma_x == x and self.delta_x == 1 else "general"

    @property
    def gens(self) -> tuple["Operator", "Operator"]:
        """The variable and the generator, as operators."""
        return self([Polynomial(self.ring, self.variable, (0, 1))]), self([0, 1])

    @property
    def parameter(self) -> "Operator":
        """The t of k[t], as an operator."""
        if self.ring.parameter is None:
            raise DomainError(f"{self.ring} has no parameter")
        return self(Polynomial(self.ring, self.variable, ((0, 1),)))

    def parse(self, text: str, *, limits: Limits = DEFAULT_LIMITS) -> "Operator":
        """Read an operator. Products are taken in the order written."""
        from oreterm.terms.normal import normalize
        from oreterm.text.operators import parse_term

        return normalize(self, parse_term(self, text, limits=limits), limits=limits)

    def __call__(self, value: Any) -> "Operator":
        """The operator for a number, a polynomial, a text, or a list of coefficients from ∂^0 up."""
        from oreterm.operators import Operator

        if isinstance(value, str):
            return self.parse(value)
        if isinstance(value, Operator):
            return self([]) + value
        return Operator(self, tuple(value) if isinstance(value, list | tuple) else (value,))

    def polynomial(self, value: Any) -> Polynomial:
        """The polynomial for a number, a text, or an operator of order 0."""
        if isinstance(value, Polynomial):
            return self.sigma_x._required(value)
        from oreterm.operators import Operator

        if isinstance(value, str | Operator):
            operator = self(value)
            if operator.order > 0:
                raise DomainError(f"a polynomial cannot contain {self.generator}")
            return operator.leading_coefficient
        return self.sigma_x._required(value)

    def sigma(self, p: Any, power: int = 1) -> Polynomial:
        """σ^power(p), for any integer power."""
        return like(self.sigma_x, skew(self).sigma(native(self.polynomial(p)), power))

    def delta(self, p: Any) -> Polynomial:
        """δ(p)."""
        return like(self.sigma_x, skew(self).delta(native(self.polynomial(p))))

    def __str__(self) -> str:
        rule = f"; sigma = {self.sigma_x}, delta = {self.delta_x}" if self.kind == "general" else ""
        return f"{self.ring}[{self.variable}][{self.generator}{rule}]"

    def __repr__(self) -> str:
        start = f"{self.ring!r}, {self.variable!r}"
        if self.kind == "general":
            return f"ore_algebra({start}, {self.generator!r}, sigma='{self.sigma_x}', delta='{self.delta_x}')"
        usual = self.generator == self.kind[0].upper() + self.variable
        return f"{self.kind}_algebra({start}{'' if usual else f', {self.generator!r}'})"


@lru_cache(maxsize=256)
def skew(algebra: Algebra) -> Skew:
    """The algebra's multiplication on native rows."""
    image = native(algebra.sigma_x)
    slope = ops.lead(image)
    return Skew(slope, image - ops.raised(slope, 1), native(algebra.delta_x))


def _algebra(ring: Ring, variable: str, generator: str, offset: int, delta: int) -> Algebra:
    if not isinstance(ring, Ring):
        raise ArgumentError(f"expected a ring such as ZZ, QQ, GF(5) or QQ['t'], not {ring!r}")
    return Algebra(generator, Polynomial(ring, variable, (offset, 1)), Polynomial(ring, variable, (delta,)))


def shift_algebra(ring: Ring = ZZ, variable: str = "n", generator: str | None = None) -> Algebra:
    """Recurrence operators.

    >>> n, Sn = shift_algebra(ZZ, "n").gens
    >>> Sn * n
    (n + 1)*Sn
    """
    return _algebra(ring, variable, generator or f"S{variable}", 1, 0)


def differential_algebra(ring: Ring = ZZ, variable: str = "x", generator: str | None = None) -> Algebra:
    """Differential operators.

    >>> x, Dx = differential_algebra(ZZ, "x").gens
    >>> Dx * x
    x*Dx + 1
    """
    return _algebra(ring, variable, generator or f"D{variable}", 0, 1)


def ore_algebra(ring: Ring, variable: str, generator: str, *, sigma: Any = None, delta: Any = 0) -> Algebra:
    """The algebra with σ(x) = `sigma`, by default x, and δ(x) = `delta`: texts, polynomials or numbers.

    >>> from oreterm import QQ
    >>> x, D = ore_algebra(QQ, "x", "D", sigma="2*x", delta=1).gens
    >>> D * x**2
    4*x^2*D + 3*x
    """
    plain = _algebra(ring, variable, generator, 0, 0)
    return Algebra(generator, plain.sigma_x if sigma is None else plain.polynomial(sigma), plain.polynomial(delta))
