"""The lclm of shift operators over Z, by Euclid's algorithm on numbers.

If A and B are coprime, of orders a ≥ b, then U·A is their lclm for the U whose coefficients are the maximal minors
of Sylvester's matrix, with the rows S^i·A for i ≤ b and S^j·B for j ≤ a. Its degree and Hadamard's bound say
beforehand how many points and primes determine those minors, so nothing is guessed. At a point n, the remainder of
one operator by another needs only their values at n, n + 1, ...
"""

from collections.abc import Mapping, Sequence
from itertools import islice, repeat
from operator import itemgetter, mod, mul

from flint import fmpz_poly, nmod_poly

from algorithms.common.lifting import Samples, chinese_remainder, interpolator
from algorithms.common.primes import PRIME_BITS, primes
from oreterm.limits import INTERPRETED, Size
from oreterm.native import IntegerPoly, ModularPoly, Row, Skew, rows

# The points start here, far from the integer roots that operators tend to have.
_FIRST_POINT = 101


def conjugate(rule: Skew, row: Row, power: int) -> Row:
    """∂^power·row·∂^-power, where δ is zero."""
    return {i: rule.sigma(f, power) for i, f in row.items()}


def _samples(previous: Sequence[ModularPoly], current: Sequence[ModularPoly], low: int, count: int) -> Samples | None:
    """U at the first `count` points, up to a sign that is the same for all; None if an order drops by more than 1.

    An operator at a point is one polynomial: a remainder from the power `low` up, and its cofactor below.
    """
    above = previous[0].degree() - low
    # lc(U) is σ^a(lc B) times the resultant, which is a product of shifts of the remainders' leading coefficients.
    scalars = [row.leading_coefficient() for row in current[above : above + count]]
    for order in reversed(range(low)):
        if not all(leads := list(map(itemgetter(low + order), current))):
            return None
        for j in range(max(order - 1, 0), above):
            scalars = list(map(mul, scalars, leads[j:]))
        for j in range(above - order, 0, -1):
            # At each point n, reduce by S^j·current, whose values are those of `current` at n + j, moved up by j.
            multiples = map(nmod_poly.left_shift, current[j:], repeat(j))
            previous = list(map(mod, previous, multiples))
        previous, current, above = current, list(map(mod, previous, current)), order
    if {row.degree() for row in current} != {low - 1}:
        return None
    return [(scalar / row.leading_coefficient(), row.coeffs()) for scalar, row in zip(scalars, current, strict=False)]


def _minor_bits(matrix: Sequence[Mapping[int, IntegerPoly]]) -> int:
    """No coefficient of a minor is longer: Hadamard's bound at each point of the unit circle, and then Parseval's mean.

    Rows shifted in opposite directions peak at opposite points, so this is well below the product of their maxima.
    """
    product: IntegerPoly = fmpz_poly([1])
    for row in matrix:
        d = rows.degree(row)
        # On the circle, x^-d times this is 1 plus the square of the row's length.
        squares = (f * fmpz_poly(f.coeffs()[::-1]).left_shift(d - f.degree()) for f in row.values())
        product *= sum(squares, fmpz_poly([1]).left_shift(d))
    return int(product[sum(map(rows.degree, matrix))].bit_length()) // 2 + 1


def _at_points(row: Mapping[int, IntegerPoly], points: Sequence[int], low: int, cofactor: int) -> list[IntegerPoly]:
    columns = [row.get(i, fmpz_poly()) for i in range(max(row) + 1)]
    return [fmpz_poly([f(n) for f in columns]).left_shift(low) + cofactor for n in points]


def lclm_by_points(rule: Skew, a: Row, b: Row) -> Row | None:
    """The lclm, for an `a` of at least the order of `b`; None unless the remainders behave as random ones do."""
    # The minors are shortest where the shifts in the matrix lie round 0.
    middle = max(a) // 2
    a, b = (conjugate(rule, row, -middle) for row in (a, b))
    matrix = [*islice(rule.multiples(a), max(b) + 1), *islice(rule.multiples(b), max(a) + 1)]
    count, low = sum(map(rows.degree, matrix)) - rows.degree(a) + 1, max(b) + 1
    # If these many numbers are too much work, the remainders will show whether the lclm is really that large.
    minors = Size(low, count, sum(rows.size(row).bits for row in matrix))
    if rule.limits and minors.total * low * INTERPRETED // 10 > rule.limits.work:
        return None
    points = range(_FIRST_POINT, _FIRST_POINT + count + 2 * max(a) + 1)
    values = (_at_points(a, points, low, 1), _at_points(b, points, low, 0))
    polynomials, images = interpolator(points[:count]), []
    for p in islice(primes(), _minor_bits(matrix) // PRIME_BITS + 1):
        previous, current = ([nmod_poly(f, p) for f in operator] for operator in values)
        keeps_order = all(map(itemgetter(low + max(a)), previous))
        if not keeps_order or (samples := _samples(previous, current, low, count)) is None:
            return None
        images.append((p, polynomials(samples, p)))
    cofactor = {i: f for i, f in enumerate(chinese_remainder(images)) if f}
    return conjugate(rule, rows.without_common_factor(rule.product(cofactor, a)), middle)
