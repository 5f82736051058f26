"""Maps that turn an operator round: the adjoint, and the reversal that swaps its two ends."""

from algorithms.inputs import OperatorLike, as_fractions
from oreterm import Algebra, DomainError, Operator, Polynomial, RationalOperator
from oreterm.kinds import Shift, by_kind
from oreterm.native import implements


@by_kind
def _inverse_algebra(algebra: Algebra) -> tuple[Algebra, Polynomial]:
    """The algebra of σ^-1 and δ·σ^-1, and the image of x in it."""
    x = algebra.gens[0].leading_coefficient
    back = algebra.sigma(x, -1)
    return Algebra(algebra.generator, back, algebra.delta(back)), x


@implements(_inverse_algebra, Shift)
def _mirrored(algebra: Algebra) -> tuple[Algebra, Polynomial]:
    """A shift is its own inverse once n is -n."""
    return algebra, -algebra.gens[0].leading_coefficient


def adjoint(operator: OperatorLike) -> Operator | RationalOperator:
    """L*, with (A·B)* = B*·A* and L** = L.

    For derivatives it is Σ (-Dx)^i·l_i(x), whose solutions are the integrating factors of L. For shifts it is
    Σ Sn^i·l_i(-n): if u solves it, then u(-n)·L(a)(n) telescopes. Otherwise it lies in the algebra of σ^-1.

    >>> adjoint("x*Dx^2 + Dx - x"), adjoint("n*Sn - 1")
    (x*Dx^2 + Dx - x, -(n + 1)*Sn - 1)
    """
    (given,) = as_fractions(operator)
    algebra, image = _inverse_algebra(given.algebra)
    generator = algebra([0, -1 if algebra.delta_x else 1])
    result = algebra(0)
    for c in reversed(given.coefficients if isinstance(given, Operator) else given.numerator.coefficients):
        result = generator * result + c(image)
    if isinstance(given, Operator):
        return result
    return RationalOperator(result) * RationalOperator(algebra(1), given.denominator(image))


def reversal(operator: Operator) -> Operator:
    """Σ l_i·∂^(r-i), in the algebra of σ^-1: the same equation, read from its other end.

    It maps left multiples to left multiples, and is its own inverse where l_0 is not zero.
    """
    if operator.algebra.delta_x:
        raise DomainError(f"in {operator.algebra} the two ends of an operator cannot be swapped, since δ is not zero")
    algebra, image = _inverse_algebra(operator.algebra)
    return algebra([algebra.sigma(c(image), operator.order) for c in reversed(operator.coefficients)])
