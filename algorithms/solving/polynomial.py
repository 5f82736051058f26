"""Polynomial solutions: a bound on the degree, then an echelon form of the images of 1, x, x², ...

The image of x^k has the degree k + b unless k is a root of the indicial polynomial at infinity. So the images are in
echelon form already, but for these few, and the others are computed only when a reduction needs them.
"""

import math
from typing import NamedTuple

from algorithms.common.indicial import at_infinity, in_differences, integer_roots
from oreterm import GF, ZZ, Algebra, Limits
from oreterm.native import Native, Row, ops, rows
from oreterm.operators import skew

_PRIME = GF(2**61 - 1)
# From this degree on, a trial modulo a prime costs much less than the work that it may save.
_TRIAL_FROM = 50


class Quotient(NamedTuple):
    """A rational function, not always in lowest terms."""

    top: Native
    bottom: Native


class _Relation(NamedTuple):
    """L(argument) = image + weight·(the right side)."""

    argument: Native
    image: Native
    weight: Native


def _of_power(kind: str, row: Row, k: int) -> _Relation:
    one = rows.top(row) ** 0
    if kind == "shift":
        parts = [f * (ops.raised(one, 1) + i) ** k for i, f in row.items()]
    else:
        parts = [ops.raised(f * math.perm(k, i), k - i) for i, f in row.items() if i <= k]
    return _Relation(ops.raised(one, k), sum(parts, one * 0), one * 0)


def _cancelled(relation: _Relation, pivot: _Relation) -> _Relation:
    own, other = ops.lead(relation.image), ops.lead(pivot.image)
    common = other if ops.is_unit(other) else own.gcd(other)
    left, right = other / common, own / common
    return _Relation(*(left * a - right * b for a, b in zip(relation, pivot, strict=True)))


def _infinity(kind: str, row: Row) -> tuple[int, Native]:
    return at_infinity(in_differences(row) if kind == "shift" else row)


def up_to_degree(kind: str, row: Row, right: Native, degree: int) -> tuple[Quotient | None, list[Native]]:
    """A solution of L(y) = right, and a basis for L(y) = 0, among polynomials up to a degree. Also over GF(p)."""
    (rise, indicial), one = _infinity(kind, row), right**0
    special = {k for k in range(degree + 1) if not ops.compose(indicial, one * k)}
    pivots: dict[int, _Relation] = {}

    def reduced(relation: _Relation) -> _Relation:
        while relation.image:
            top = ops.degree(relation.image)
            if top in pivots:
                relation = _cancelled(relation, pivots[top])
            elif 0 <= top - rise <= degree and top - rise not in special:
                relation = _cancelled(relation, _of_power(kind, row, top - rise))
            else:
                break
        return relation

    basis = []
    for k in sorted(special):
        relation = reduced(_of_power(kind, row, k))
        if relation.image:
            pivots[ops.degree(relation.image)] = relation
        else:
            basis.append(ops.primitive(relation.argument))
    last = reduced(_Relation(one * 0, -right, one))
    return None if last.image else Quotient(last.argument, last.weight), basis


def check_degree(degree: int, limits: Limits) -> None:
    """Refuse a solution of a degree at which its coefficients would be too long."""
    limits.check("size", 8 * degree**2 * degree.bit_length(), "the estimated size in bits of a possible solution")


def _has_none_modulo_a_prime(kind: str, row: Row, degree: int) -> bool:
    """A yes is a proof, since a primitive solution over Z stays a solution."""
    image = {i: g for i, f in row.items() if (g := ops.to_native(_PRIME, ops.to_elements(f)))}
    return bool(image) and not up_to_degree(kind, image, rows.top(image) * 0, degree)[1]


def polynomials(algebra: Algebra, row: Row, right: Native, limits: Limits) -> tuple[Quotient | None, list[Native]]:
    """`up_to_degree`, for all degrees. The denominator of the particular solution is a scalar."""
    rise, indicial = _infinity(algebra.kind, row)
    degree = max(0, *integer_roots(algebra, indicial), ops.degree(right) - rise if right else 0)
    check_degree(degree, limits)
    worth_a_trial = algebra.ring == ZZ and not right and degree >= _TRIAL_FROM
    if worth_a_trial and _has_none_modulo_a_prime(algebra.kind, row, degree):
        return Quotient(right, skew(algebra).one), []
    return up_to_degree(algebra.kind, row, right, degree)
