"""Maps that turn an operator round: the adjoint, and the reversal that swaps its two ends."""

from itertools import pairwise

from algorithms.inputs import OperatorLike, as_fractions
from oreterm import Algebra, DomainError, Limits, Operator, Polynomial, RationalOperator
from oreterm.kinds import Shift, by_kind
from oreterm.limits import DEFAULT_LIMITS
from oreterm.native import Row, Skew, implements, ops, rows
from oreterm.operators import from_row, skew, to_row
from oreterm.polynomials import native
from oreterm.rational import product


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


def _with_powers_in_front(rule: Skew, terms: Row) -> Row:
    """Σ ∂^i·terms[i]. Where δ is zero each term is moved once, and otherwise Horner's rule saves steps."""
    if not rule.delta_x:
        return {i: rule.sigma(f, i) for i, f in terms.items()}
    total: Row = {}
    for high, low in pairwise([*sorted(terms, reverse=True), 0]):
        total = rule.step(rows.combination([(1, {0: terms[high]})], total), high - low)
    return total


def adjoint(operator: OperatorLike, *, limits: Limits = DEFAULT_LIMITS) -> Operator | RationalOperator:
    """L*, with (A·B)* = B*·A* and L** = L.

    For derivatives it is Σ (-Dx)^i·l_i(x), whose solutions are the integrating factors of L. For shifts it is
    Σ Sn^i·l_i(-n): if u solves it, then u(-n)·L(a)(n) telescopes. Otherwise it lies in the algebra of σ^-1.

    >>> adjoint("x*Dx^2 + Dx - x"), adjoint("n*Sn - 1")
    (x*Dx^2 + Dx - x, -(n + 1)*Sn - 1)
    """
    (given,) = as_fractions(operator, limits=limits)
    algebra, image = _inverse_algebra(given.algebra)
    rule, sign = skew(algebra, limits), -1 if algebra.delta_x else 1
    row = to_row(given if isinstance(given, Operator) else given.numerator)
    terms = {i: sign**i * ops.compose(f, native(image)) for i, f in row.items()}
    result = from_row(algebra, _with_powers_in_front(rule, terms))
    if isinstance(given, Operator):
        return result
    return product(RationalOperator(result), RationalOperator(algebra(1), given.denominator(image)), limits)


def reversal(operator: Operator, limits: Limits = DEFAULT_LIMITS) -> Operator:
    """Σ l_i·∂^(r-i), in the algebra of σ^-1: the same equation, read from its other end.

    It maps left multiples to left multiples, and is its own inverse where l_0 is not zero.
    """
    if operator.algebra.delta_x:
        raise DomainError(f"in {operator.algebra} the two ends of an operator cannot be swapped, since δ is not zero")
    algebra, image = _inverse_algebra(operator.algebra)
    rule, r = skew(algebra, limits), operator.order
    return from_row(algebra, {r - i: rule.sigma(ops.compose(f, native(image)), r) for i, f in to_row(operator).items()})
