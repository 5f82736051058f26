"""A linear differential equation."""

from functools import cached_property

from attrs import evolve, field, frozen

from oreterm.equations.guesses import MaybeGuessed
from oreterm.equations.homogeneous import homogeneous
from oreterm.errors import DomainError
from oreterm.formulas import build
from oreterm.formulas.nodes import Applied, Formula, Row, Sign
from oreterm.native import ops
from oreterm.operators import Operator, nonzero
from oreterm.polynomials import Polynomial
from oreterm.rings import Number
from oreterm.stored import has_grown
from oreterm.theta import in_theta

_THETA = Sign("theta", r"\theta")
MOST_PRIMES = 3


def derivative_sign(order: int) -> Sign:
    """What follows the name of a function in a derivative: primes, or a higher order in brackets."""
    return Sign("'" * order, "'" * order) if order <= MOST_PRIMES else Sign(f"^({order})", f"^{{({order})}}")


@has_grown
@frozen(repr=False)
class DifferentialEquation(MaybeGuessed):
    """left(y) = right, where `left` is a differential operator. With `theta` it is printed in θ = x·d/dx.

    conditions: pairs (k, the k-th derivative at 0) that the text states.
    ignored, notes, confirmations: as in a `Recurrence`. Equality and `str` overlook these four.
    """

    left: Operator
    right: Polynomial
    name: str = field(default="y", kw_only=True)
    theta: bool = field(default=False, kw_only=True)
    conditions: tuple[tuple[int, Number], ...] = field(default=(), eq=False, kw_only=True)
    ignored: tuple[str, ...] = field(default=(), eq=False, kw_only=True)
    notes: tuple[str, ...] = field(default=(), eq=False, kw_only=True)
    confirmations: int | None = field(default=None, eq=False, kw_only=True)

    def __attrs_post_init__(self) -> None:
        if nonzero(self.left).kind != "differential":
            raise DomainError(f"a differential equation needs a differential operator, not one of {self.left.algebra}")
        object.__setattr__(self, "right", self.left.algebra.polynomial(self.right))

    @cached_property
    def operator(self) -> Operator:
        """The homogeneous operator."""
        return homogeneous(self.left, self.left.algebra(self.right))

    def written(self, operator: Operator) -> "DifferentialEquation":
        """operator(y) = 0 in this notation. In θ it is multiplied by the power of x that this needs."""
        return evolve(self, left=operator, right=nonzero(operator).polynomial(0), ignored=())

    def _in_theta(self) -> tuple[list[Polynomial], Polynomial]:
        """The coefficients of the powers of θ, and the right side, of the least multiple by a power of x."""
        parts = {m: ops.to_elements(q) for m, q in in_theta(self.left).items()}
        power = max(-min(parts), 0)

        def coefficient(k: int) -> Polynomial:
            column = (parts.get(m, ())[k : k + 1] or (0,) for m in range(-power, max(parts) + 1))
            return evolve(self.right, coefficients=tuple(c for (c,) in column))

        right = evolve(self.right, coefficients=(0,) * power + self.right.coefficients)
        return list(map(coefficient, range(self.left.order + 1))), right

    def formula(self) -> Formula:
        coefficients, right = self._in_theta() if self.theta else (list(self.left.coefficients), self.right)
        x, occurs = self.right.variable, any(c.degree > 0 for c in (*coefficients, right))
        # A reader takes x for the variable, or z or t where it occurs. Any other must be named.
        is_understood = x == "x" or (x in ("z", "t") and occurs)
        y, argument = Applied((), self.name), Row(()) if is_understood else Applied((Applied((), x),), "")

        def derivative(i: int) -> Formula:
            if self.theta:
                return build.mul(build.power(_THETA, i), Row((y, argument)))
            return Row((y, derivative_sign(i), argument))

        terms = [build.mul(c.formula(), derivative(i)) for i, c in enumerate(coefficients) if c]
        return build.equation(build.add(*reversed(terms)), right.formula())
