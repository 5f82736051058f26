"""Polynomial solutions: a bound on the degree, then an echelon form of the images of 1, x, x², ...

The image of x^k has the degree k + b unless k is a root of the indicial polynomial at infinity. So the images are in
echelon form already, but for these few, and the others are computed only when a reduction needs them.
"""

import math
from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

from algorithms.common.indicial import at_infinity, in_differences, integer_roots
from algorithms.common.primes import PRIME
from oreterm import GF, ZZ, Algebra, Limits
from oreterm.kinds import Shift, by_kind
from oreterm.limits import PRODUCT, Size
from oreterm.native import Native, Quotient, Row, implements, ops, rows
from oreterm.operators import skew

_TRIAL_FIELD = GF(PRIME)
# From this degree on, a trial modulo a prime costs much less than the work that it may save.
_TRIAL_FROM = 50


class _Relation(NamedTuple):
    """L(argument) = image + weight·(the right side)."""

    argument: Native
    image: Native
    weight: Native


@by_kind
def _image_of_power(algebra: Algebra, row: Row, k: int) -> Native:
    """L(x^k), for a differential operator unless another kind is registered."""
    return sum((ops.raised(f * math.perm(k, i), k - i) for i, f in row.items() if i <= k), rows.top(row) * 0)


@implements(_image_of_power, Shift)
def _shifted_powers(algebra: Algebra, row: Row, k: int) -> Native:
    x = ops.raised(rows.top(row) ** 0, 1)
    return sum((f * (x + i) ** k for i, f in row.items()), x * 0)


@by_kind
def _infinity(algebra: Algebra, row: Row, limits: Limits) -> tuple[int, Native]:
    """b and the indicial polynomial at infinity."""
    return at_infinity(row, limits)


implements(_infinity, Shift)(lambda algebra, row, limits: at_infinity(in_differences(row, limits), limits))


def _of_power(algebra: Algebra, row: Row, k: int) -> _Relation:
    one = rows.top(row) ** 0
    return _Relation(ops.raised(one, k), _image_of_power(algebra, row, k), one * 0)


def _cancelled(relation: _Relation, pivot: _Relation) -> _Relation:
    own, other = ops.lead(relation.image), ops.lead(pivot.image)
    common = other if ops.is_unit(other) else own.gcd(other)
    left, right = other / common, own / common
    return _Relation(*(left * a - right * b for a, b in zip(relation, pivot, strict=True)))


def up_to_degree(
    algebra: Algebra, row: Row, right: Native, degree: int, limits: Limits
) -> tuple[Quotient | None, list[Native]]:
    """A solution of L(y) = right, and a basis for L(y) = 0, among polynomials up to a degree.

    Only the kind of the algebra counts, so the row may be an image modulo a prime.
    """
    (rise, indicial), one = _infinity(algebra, row, limits), right**0
    special = {k for k in range(degree + 1) if not ops.compose(indicial, one * k)}
    pivots: dict[int, _Relation] = {}

    def reductions(relation: _Relation) -> Iterator[_Relation]:
        yield relation
        while relation.image:
            top = ops.degree(relation.image)
            if top in pivots:
                relation = _cancelled(relation, pivots[top])
            elif 0 <= top - rise <= degree and top - rise not in special:
                relation = _cancelled(relation, _of_power(algebra, row, top - rise))
            else:
                break
            yield relation

    def size(relation: _Relation) -> Size:
        """The terms of the argument that have been found, whose lengths rise about evenly."""
        found = ops.degree(relation.argument) + rise - ops.degree(relation.image) if relation.image else 0
        return Size(degree=max(found, 0), bits=ops.bits(relation.argument) // 2)

    def reduced(relation: _Relation) -> _Relation:
        count = ops.degree(relation.image) - rise
        return deque(limits.metered(reductions(relation), count, size, PRODUCT // 10, "a solution"), maxlen=1)[0]

    basis = []
    for k in sorted(special):
        relation = reduced(_of_power(algebra, row, k))
        if relation.image:
            pivots[ops.degree(relation.image)] = relation
        else:
            basis.append(ops.primitive(relation.argument))
    last = reduced(_Relation(one * 0, -right, one))
    return None if last.image else Quotient(last.argument, last.weight), basis


def check_degree(degree: int, limits: Limits) -> None:
    """Refuse a solution of a degree at which its coefficients would be too long."""
    # Each of its coefficients is about as long as the factorial of a few times the degree.
    limits.check("size", 8 * degree**2 * degree.bit_length(), "the estimated size in bits of a possible solution")


def _has_none_modulo_a_prime(algebra: Algebra, row: Row, degree: int, limits: Limits) -> bool:
    """A yes is a proof, since a primitive solution over Z stays a solution."""
    image = {i: g for i, f in row.items() if (g := ops.to_native(_TRIAL_FIELD, ops.to_elements(f)))}
    return bool(image) and not up_to_degree(algebra, image, rows.top(image) * 0, degree, limits)[1]


def polynomials(algebra: Algebra, row: Row, right: Native, limits: Limits) -> tuple[Quotient | None, list[Native]]:
    """`up_to_degree`, for all degrees. The denominator of the particular solution is a scalar."""
    rise, indicial = _infinity(algebra, row, limits)
    degree = max(0, *integer_roots(algebra, indicial), ops.degree(right) - rise if right else 0)
    check_degree(degree, limits)
    worth_a_trial = algebra.ring == ZZ and not right and degree >= _TRIAL_FROM
    if worth_a_trial and _has_none_modulo_a_prime(algebra, row, degree, limits):
        return Quotient(right, skew(algebra).one), []
    return up_to_degree(algebra, row, right, degree, limits)
