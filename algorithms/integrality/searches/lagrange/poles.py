"""The functions without finite poles among the combinations of 1, f, f′, ... over Q(x).

The eigenvalues of a frame's residue at a point are the *exponents* there. If none is negative, no element has a pole
there, on any branch. An eigenvector for an exponent of at least 1 gives a combination that can be divided, which lowers
that exponent by 1. When all lie in [0, 1), the frame spans every function without poles. At infinity the same step
lowers the weights.

For an algebraic f this is the part of an integral basis that the derivatives of f reach. Its cost depends on the
differential equation alone, which is far smaller than the discriminant of f.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from flint import fmpq, fmpq_mat, fmpq_poly, nmod_mat

from algorithms.common.matrices import kernel
from algorithms.common.number_fields import NumberField
from algorithms.common.primes import PRIME
from algorithms.integrality.searches.lagrange.frames import Frame, Unsuitable, Vector
from oreterm.native import ops

# The most divisions at one point, and the largest matrix of a residue.
_STEPS = 300
_RESIDUE = 90
# A multiple of the denominator of every exponent that is recognized.
_RAMIFICATION = math.lcm(*range(1, 17))


class Basis(NamedTuple):
    """The rows and the denominator of a frame, the growth of its elements, and its exponents, with infinity last."""

    delta: fmpq_poly
    rows: list[Vector]
    denominator: fmpq_poly
    growth: list[int]
    exponents: list[list[fmpq]]
    has_logarithms: bool


def _modular(matrix: fmpq_mat) -> nmod_mat:
    top, bottom = matrix.numer_denom()
    if bottom % PRIME == 0:
        raise Unsuitable
    return nmod_mat(top, PRIME) * pow(int(bottom), -1, PRIME)


def _exponents(residue: fmpq_mat) -> list[fmpq]:
    """The distinct eigenvalues in rising order, read off modulo a prime."""
    roots = _modular(residue).charpoly().roots()
    centred = [(int(root) * _RAMIFICATION + PRIME // 2) % PRIME - PRIME // 2 for root, _ in roots]
    if sum(k for _, k in roots) < residue.nrows() or max(map(abs, centred)) > _STEPS * _RAMIFICATION:
        raise Unsuitable
    return sorted(fmpq(c, _RAMIFICATION) for c in centred)


def _has_jordan_block(residue: fmpq_mat) -> bool:
    least = _modular(residue).minpoly()
    return bool(least.gcd(least.derivative()).degree())


def _left_eigenvector(matrix: fmpq_mat, value: fmpq) -> list[fmpq]:
    shifted = matrix.transpose()
    for i in range(matrix.nrows()):
        shifted[i, i] -= value
    vectors = kernel(shifted.numer_denom()[0]).tolist()
    if not vectors:
        raise Unsuitable
    return list(map(fmpq, vectors[0]))


def _settle(frame: Frame, q: fmpq_poly, floor: fmpq) -> None:
    """Bring the exponents at the roots of q into [floor, floor + 1)."""
    frame.multiply(q, max(0, int((floor - _exponents(frame.residue(q))[0]).ceil())))
    for _ in range(_STEPS):
        residue = frame.residue(q)
        if (exponent := _exponents(residue)[-1]) < floor + 1:
            return
        flat, width = _left_eigenvector(residue, exponent), q.degree()
        vector = [fmpq_poly(flat[i : i + width]) for i in range(0, len(flat), width)]
        k = max((i for i, c in enumerate(vector) if c), key=frame.weights.__getitem__)
        inverse = NumberField(q).inverse(vector[k])
        for i, c in enumerate(vector):
            if c and i != k:
                frame.add(k, c * inverse % q, i)
        frame.divide(k, q)
        frame.shorten()
    raise Unsuitable


def _settle_at_infinity(frame: Frame, floor: fmpq) -> None:
    """The same at infinity, for a shortened frame."""
    excess = int((floor - _exponents(frame.residue_at_infinity())[0]).ceil())
    frame.weights = [w + excess for w in frame.weights]
    for _ in range(_STEPS):
        residue = frame.residue_at_infinity()
        if (exponent := _exponents(residue)[-1]) < floor + 1:
            return
        vector = _left_eigenvector(residue, exponent)
        k = max((i for i, c in enumerate(vector) if c), key=frame.weights.__getitem__)
        for i, c in enumerate(vector):
            if c and i != k:
                frame.add(k, fmpq_poly([c / vector[k]]).left_shift(frame.weights[k] - frame.weights[i]), i)
        frame.weights[k] -= 1
    raise Unsuitable


def pole_free(equation: Sequence[fmpq_poly], floors: Sequence[fmpq] = ()) -> Basis:
    """A basis over Q[x] of least growth, given an equation of least order between 1, f, θf, θ²f, ...

    `floors` asks for least exponents other than 0, in the order of `Basis.exponents`.
    """
    factors = (q / q.leading_coefficient() for q, _ in ops.factorization(equation[-1].left_shift(1)))
    points = sorted(factors, key=lambda q: (-q.degree(), q.coeffs()))
    frame = Frame(equation, math.prod(points, start=fmpq_poly([1])))
    if frame.size * points[0].degree() > _RESIDUE:
        raise Unsuitable
    *finite, last = floors or [fmpq(0)] * (len(points) + 1)
    for q, floor in zip(points, finite, strict=True):
        _settle(frame, q, floor)
    frame.shorten()
    _settle_at_infinity(frame, last)
    residues = [*map(frame.residue, points), frame.residue_at_infinity()]
    exponents, has_logarithms = list(map(_exponents, residues)), any(map(_has_jordan_block, residues))
    return Basis(frame.delta, frame.rows, frame.denominator, frame.weights, exponents, has_logarithms)
