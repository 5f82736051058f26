"""What a check would have to compute, in bits, estimated before any of it is done.

A certificate is small beside its check wherever a number in it stands for a shift, a degree or a count.
"""

import math
from collections.abc import Iterable
from itertools import product

from algorithms.integrality.witnesses import Solution, Witness
from algorithms.integrality.witnesses.algebraic import Algebraic, Bivariate, Modular
from algorithms.integrality.witnesses.closure import Filtered, Interlaced, Product, Rewritten, Sum
from algorithms.integrality.witnesses.hypergeometric import Hypergeometric
from algorithms.integrality.witnesses.residues import Residues
from oreterm import Limits, Operator, Recurrence
from oreterm.kinds import QShift, by_kind
from oreterm.limits import Size
from oreterm.native import generic, implements, ops
from oreterm.operators import Algebra, to_row
from oreterm.polynomials import Polynomial, native

# The passes over each estimated bit, for a shift or a product of operators and for the check of a witness. With these,
# the checks that were timed would take about a minute at the default limit.
ROOT, NODE = 4_000, 20_000
# The bits that one small operation in Python counts for, in the check of a witness.
STEP = 8
# So many bits of FLINT's polynomials count for one there, in two variables and in one.
_BIVARIATE, _UNIVARIATE = 8, 40
# Up to this degree, the roots of a polynomial are sought without an estimate.
_FEW_ROOTS = 100
# The most that the orders of the factors of a product may multiply to. A larger product is refused, whatever its size.
ORDER = 1_000


def check_cost(bits: int, passes: int, what: str, limits: Limits) -> None:
    """Refuse `what`, if so many passes over so many bits are too much."""
    limits.check_work(Size(bits=bits), passes, what)


def _height(operator: Operator) -> int:
    return max(map(ops.bits, to_row(operator).values()), default=0)


@by_kind
def _growth(algebra: Algebra, shift: int) -> int:
    """The bits that a shift adds to a coefficient, for each degree."""
    return shift.bit_length()


implements(_growth, QShift)(lambda algebra, shift: 0)


def shifted_size(operator: Operator, shift: int) -> int:
    """The size of the operator at n + shift."""
    growth = _growth(operator.algebra, shift)
    return sum((ops.degree(c) + 1) * (ops.bits(c) + ops.degree(c) * growth) for c in to_row(operator).values())


def _homogeneous_size(recurrence: Recurrence) -> int:
    """Each term of the right side raises the order by 1, and about doubles the degree."""
    degree, bits = max(recurrence.right.degree, 0), 1
    for order, term in enumerate(recurrence.forcing):
        step = sum(a * abs(e) for a, _, e in term.factorials)
        degree = 2 * degree + (order + 1) * step + term.factor.degree
        bits = max([bits, *(b.bit_length() for _, b, _ in term.factorials)])
    return (len(recurrence.forcing) + 1) * degree * degree * bits


def check_recurrence_size(recurrence: Recurrence, limits: Limits) -> None:
    """Refuse a recurrence that is too large to print, to make homogeneous, or to evaluate at its first index."""
    shift, offset, left = recurrence.shift, recurrence.offset, recurrence.left
    if recurrence.forcing or left.algebra.kind == "q-shift":
        limits.check("exponent", abs(shift), "the shift of the recurrence")
    sides = [
        left,
        left.algebra(recurrence.right),
        *(left.algebra.over(t.factor.ring)(t.factor) for t in recurrence.forcing),
    ]
    for term, n in product(recurrence.forcing, (shift, offset)):
        limits.check("size", term.bits(n), "the estimated size of the right side in bits")
    moved = max(shifted_size(side, n) for side, n in product(sides, (shift, offset)))
    check_cost(max(moved, _homogeneous_size(recurrence)), ROOT, "the recurrence", limits)


def check_roots_cost(polynomials: Iterable[Polynomial], limits: Limits) -> None:
    """Integer roots come from factoring, whose cost grows faster than the square of the number of distinct roots."""
    for f in map(native, polynomials):
        if ops.degree(f) > _FEW_ROOTS:
            distinct = ops.degree(f) - ops.degree(f.gcd(ops.derivative(f)))
            check_cost(STEP * distinct**2, NODE, "the roots of a coefficient", limits)


def product_size(left: Operator, right: Operator) -> int:
    """The size of left·right."""
    bits = _height(left) + _height(right) + right.degree * _growth(right.algebra, left.order)
    terms = min(left.order + right.order + 1, len(to_row(left)) * len(to_row(right)))
    return terms * (left.degree + right.degree + 1) * bits


def _moved(operator: Operator, shift: int) -> int:
    """What a shift of the operator counts for, in the check of a witness."""
    return shifted_size(operator, shift) * ROOT // NODE


@generic
def witness_size(witness: Witness, solution: Solution) -> int:
    """The size of the check of one node, without the nodes below it. Some kinds only look at their data."""
    return _moved(solution.operator, 0)


def _identity_size(width: int, parts: list[Operator], outer: Operator, modulus: int = 1) -> int:
    """The size of the shifts that `outer` combines, of an expression in the parts. Each is a vector of this width."""
    steps, degree = (outer.order + 1) * modulus, sum(part.degree for part in parts)
    bits = sum(map(_height, parts)) + degree * steps.bit_length()
    vector = width * (steps * degree + outer.degree + 1) * (steps * bits + _height(outer))
    return vector // _UNIVARIATE + STEP * steps * sum(part.order**2 for part in parts) + _moved(outer, 1)


@implements(witness_size, Rewritten)
def _of_rewritten(witness: Rewritten, solution: Solution) -> int:
    lower, higher = sorted([witness.claim.solution.operator, solution.operator], key=lambda operator: operator.order)
    return _identity_size(lower.order, [lower], higher)


@implements(witness_size, Sum, Product)
def _of_termwise(witness: Sum | Product, solution: Solution) -> int:
    parts = [part.solution.operator for part in witness.parts]
    orders = [part.order for part in parts]
    width = sum(orders) if isinstance(witness, Sum) else min(math.prod(orders), ORDER)
    return _identity_size(width, parts, solution.operator)


@implements(witness_size, Interlaced)
def _of_interlaced(witness: Interlaced, solution: Solution) -> int:
    whole, outers = solution.operator, [part.solution.operator for part in witness.parts]
    sizes = (_identity_size(whole.order, [whole], outer, len(outers)) for outer in outers)
    return max(sizes, default=0) + _moved(whole, witness.start)


@implements(witness_size, Filtered)
def _of_filtered(witness: Filtered, solution: Solution) -> int:
    whole, outers = solution.operator, (witness.operator, witness.claim.solution.operator)
    return sum(_identity_size(whole.order, [whole], outer) for outer in outers)


@implements(witness_size, Residues)
def _of_residues(witness: Residues, solution: Solution) -> int:
    """Each vector has an image at degree + 1 points."""
    vectors = sum(len(lattice) or 1 for lattice in witness.lattices)
    return vectors * shifted_size(solution.operator, len(witness.lattices) * solution.operator.degree)


@implements(witness_size, Hypergeometric)
def _of_term(term: Hypergeometric, solution: Solution) -> int:
    """Each parameter is reduced modulo d numbers, and modulo the primes up to the bound: a thirteenth at 10^6."""
    parameters = term.above + term.below
    rising = len(parameters) * sum((x.numerator * x.denominator).bit_length() for x in parameters)
    reductions = len(parameters) * min(term.denominator + term.bound // 13, 10**6)
    return _moved(solution.operator, term.start) + rising + reductions


def _extent(*tables: Bivariate) -> tuple[int, int]:
    """The highest total degree in these polynomials, and the length of their longest number."""
    terms = [(i + j, c.bit_length()) for table in tables for j, row in enumerate(table) for i, c in enumerate(row) if c]
    return max((degree for degree, _ in terms), default=0), max((bits for _, bits in terms), default=0)


def _derivatives_size(solution: Solution, q: Bivariate, tops: tuple[Bivariate, ...], below: list[Bivariate]) -> int:
    """Each derivative multiplies the denominator by Q_z² and by all of `below`. Modulo Q, few monomials are left."""
    steps, factors = solution.operator.degree + 1, list(map(_extent, [q, q, *below]))
    degree = _extent(*tops)[0] + steps * sum(degree for degree, _ in factors)
    bits = _extent(*tops)[1] + steps * sum(bits for _, bits in factors)
    monomials = _extent(q)[0] * (degree + solution.operator.order + 1)
    return len(tops) * monomials * (bits // _BIVARIATE + STEP) + _moved(solution.operator, solution.operator.order)


@implements(witness_size, Algebraic)
def _of_algebraic(witness: Algebraic, solution: Solution) -> int:
    return _derivatives_size(solution, witness.equation, (witness.numerator,), [witness.denominator])


@implements(witness_size, Modular)
def _of_modular(witness: Modular, solution: Solution) -> int:
    """The equation of H is taken at t, which needs a power of the polynomials of t."""
    inner = witness.inner.solution
    below = [witness.denominator, *witness.pullback, *witness.pullback[1:] * max(inner.operator.order, 1)]
    at_t = _derivatives_size(solution, witness.equation, witness.numerators, below)
    return at_t + _moved(inner.operator, inner.operator.order)
