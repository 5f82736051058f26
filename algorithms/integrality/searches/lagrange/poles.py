"""The functions without finite poles among the combinations of 1, f, f′, ... over Q(x).

Let Δ be the squarefree polynomial of the singular points, and δ = Δ·d/dx. A *frame* is a basis b of these combinations
with δb = C·b for a polynomial matrix C. At infinity, b_i counts as growing like x^weight_i.

The eigenvalues of a frame's residue at a point are the *exponents* there. If none is negative, no element has a pole
there, on any branch. An eigenvector for an exponent of at least 1 gives a combination that can be divided, which lowers
that exponent by 1. When all lie in [0, 1), the frame spans every function without poles. At infinity the same step
lowers the weights.

For an algebraic f this is the part of an integral basis that the derivatives of f reach. Its cost depends on the
differential equation alone, which is far smaller than the discriminant of f.
"""

import math
from collections.abc import Sequence
from contextlib import suppress
from itertools import combinations, count
from typing import NamedTuple

from flint import fmpq, fmpq_mat, fmpq_poly, nmod_mat
from toolz import partition

from algorithms.common.matrices import kernel
from algorithms.common.number_fields import NumberField
from algorithms.common.primes import PRIME
from oreterm.native import ops

# The most divisions at one point, and the largest matrix of a residue.
_STEPS = 300
_RESIDUE = 90
# A multiple of the denominator of every exponent that is recognized.
_RAMIFICATION = math.lcm(*range(1, 17))


class _Unsuitable(Exception):
    """The equation has an irregular singular point, an irrational exponent, or exponents too far apart."""


def _exact(top: fmpq_poly, bottom: fmpq_poly) -> fmpq_poly:
    quotient, rest = divmod(top, bottom)
    if rest:
        raise _Unsuitable
    return quotient


def _in_delta(equation: Sequence[fmpq_poly], delta: fmpq_poly) -> list[fmpq_poly]:
    """An equation between 1, f, θf, θ²f, ... as one between 1, f, δf, δ²f, ..., where δ = u·θ.

    u^(k+1)·θ^(k+1) = (δ − k·θ(u))·u^k·θ^k.
    """
    right, *left = equation
    u, order, zero = delta.right_shift(1), len(left) - 1, fmpq_poly()
    total, power = [zero] * len(left), [fmpq_poly([1])] + [zero] * order
    for k, c in enumerate(left):
        total = [a + c * u ** (order - k) * b for a, b in zip(total, power, strict=True)]
        twist = k * u.derivative().left_shift(1)
        power = [delta * a.derivative() - twist * a + b for a, b in zip(power, [zero, *power], strict=False)]
    return [right * u**order, *total]


class _Frame:
    """A frame that `_pole_free` works on. Its elements are Σ rows[i][j]·g_j/denominator, for g = (1, f, δf, ...)."""

    def __init__(self, equation: Sequence[fmpq_poly], delta: fmpq_poly) -> None:
        """Start from 1/Δ^k, f, δf, ..., given an equation between 1, f, θf, ... The k makes C polynomial."""
        right, *lower, lead = _in_delta(equation, delta)
        k = next(k for k in count() if not right * delta**k % lead)
        self.delta, self.size, self.denominator = delta, len(lower) + 1, delta**k
        places, step = range(self.size), delta.degree() - 1
        self.rows = [[delta ** (k if i else 0) * int(i == j) for j in places] for i in places]
        self.matrix = [[fmpq_poly([int(0 < i == j - 1)]) for j in places] for i in places]
        self.matrix[0][0] = -k * delta.derivative()
        self.matrix[-1] = [_exact(-c, lead) for c in (right * delta**k, *lower)]
        if any(c.degree() > (len(lower) - j) * step for j, c in enumerate(self.matrix[-1][1:])):
            raise _Unsuitable
        self.weights = [min(0, len(lower) * step - self.matrix[-1][0].degree()), *(j * step for j in places[:-1])]
        self._weights_of_g = [self.weights[0] + k * delta.degree(), *self.weights[1:]]

    def add(self, k: int, factor: fmpq_poly, i: int) -> None:
        """b_k ← b_k + factor·b_i."""
        for table in (self.rows, self.matrix):
            table[k] = [a + factor * b for a, b in zip(table[k], table[i], strict=True)]
        self.matrix[k][i] += self.delta * factor.derivative()
        for row in self.matrix:
            row[i] -= factor * row[k]

    def divide(self, k: int, q: fmpq_poly) -> None:
        """b_k ← b_k/q."""
        for i in range(self.size):
            if i != k:
                self.matrix[k][i] = _exact(self.matrix[k][i], q)
                self.matrix[i][k] *= q
                self.rows[i] = [c * q for c in self.rows[i]]
        self.matrix[k][k] -= self.delta / q * q.derivative()
        self.denominator *= q
        if not any(c % q for row in self.rows for c in row):
            self.rows, self.denominator = [[c / q for c in row] for row in self.rows], self.denominator / q

    def multiply(self, q: fmpq_poly, power: int) -> None:
        """b ← q^power·b."""
        self.rows = [[c * q**power for c in row] for row in self.rows]
        self.weights = [w + power * q.degree() for w in self.weights]
        for i, row in enumerate(self.matrix):
            row[i] += power * self.delta / q * q.derivative()

    def _head(self, i: int) -> tuple[int, int]:
        """The weight of b_i by the first frame, and the last place that has it."""
        top, place = max((c.degree() + self._weights_of_g[j], j) for j, c in enumerate(self.rows[i]) if c)
        return top - self.denominator.degree(), place

    def shorten(self) -> None:
        """Cancel heads until no two share a place (the weak Popov form), and weigh the elements afresh."""
        while True:
            heads = sorted((self._head(i), i) for i in range(self.size))
            clash = next(((low, high) for low, high in combinations(heads, 2) if low[0][1] == high[0][1]), None)
            if clash is None:
                self.weights = [self._head(i)[0] for i in range(self.size)]
                return
            ((_, place), i), (_, k) = clash
            self.add(k, -(self.rows[k][place] // self.rows[i][place]), i)

    def residue(self, q: fmpq_poly) -> fmpq_mat:
        """C/Δ′ as a linear map over Q on the rows of polynomials modulo q."""
        field, degrees = NumberField(q), range(q.degree())
        inverse = field.inverse(self.delta.derivative())
        reduced = [[field.product(c, inverse) for c in row] for row in self.matrix]
        images = ([c.left_shift(k) % q for c in row] for row in reduced for k in degrees)
        return fmpq_mat([[c[k] for c in image for k in degrees] for image in images])

    def residue_at_infinity(self) -> fmpq_mat:
        """The matrix of −x·d/dx on the x^(−weight_i)·b_i, at infinity."""
        step, w = self.delta.degree() - 1, self.weights
        places = range(self.size)
        return fmpq_mat([[w[i] * (i == j) - self.matrix[i][j][step + w[i] - w[j]] for j in places] for i in places])


class PoleFreeBasis(NamedTuple):
    """The rows and denominator of a frame, the growth of its elements, and its exponents, with infinity last."""

    delta: fmpq_poly
    rows: list[list[fmpq_poly]]
    denominator: fmpq_poly
    growth: list[int]
    exponents: list[list[fmpq]]
    has_logarithms: bool


def _modulo_prime(matrix: fmpq_mat) -> nmod_mat:
    top, bottom = matrix.numer_denom()
    if bottom % PRIME == 0:
        raise _Unsuitable
    return nmod_mat(top, PRIME) * pow(int(bottom), -1, PRIME)


def _exponents(residue: fmpq_mat) -> list[fmpq]:
    """The distinct eigenvalues in rising order, read off modulo a prime."""
    roots = _modulo_prime(residue).charpoly().roots()
    centred = [(int(root) * _RAMIFICATION + PRIME // 2) % PRIME - PRIME // 2 for root, _ in roots]
    if sum(k for _, k in roots) < residue.nrows() or max(map(abs, centred)) > _STEPS * _RAMIFICATION:
        raise _Unsuitable
    return sorted(fmpq(c, _RAMIFICATION) for c in centred)


def _has_jordan_block(residue: fmpq_mat) -> bool:
    least = _modulo_prime(residue).minpoly()
    return bool(least.gcd(least.derivative()).degree())


def _divisible_combination(residue: fmpq_mat, floor: fmpq) -> list[fmpq] | None:
    """A left eigenvector for the highest exponent; None if that is already below floor + 1."""
    if (exponent := _exponents(residue)[-1]) < floor + 1:
        return None
    vectors = kernel((residue.transpose() - exponent * residue**0).numer_denom()[0]).tolist()
    if not vectors:
        raise _Unsuitable
    return list(map(fmpq, vectors[0]))


def _reduce_exponents(frame: _Frame, q: fmpq_poly, floor: fmpq) -> None:
    """Bring the exponents at the roots of q into [floor, floor + 1)."""
    frame.multiply(q, max(0, int((floor - _exponents(frame.residue(q))[0]).ceil())))
    for _ in range(_STEPS):
        if (flat := _divisible_combination(frame.residue(q), floor)) is None:
            return
        vector = [fmpq_poly(list(part)) for part in partition(q.degree(), flat)]
        k = max((i for i, c in enumerate(vector) if c), key=frame.weights.__getitem__)
        inverse = NumberField(q).inverse(vector[k])
        for i, c in enumerate(vector):
            if c and i != k:
                frame.add(k, c * inverse % q, i)
        frame.divide(k, q)
        frame.shorten()
    raise _Unsuitable


def _reduce_exponents_at_infinity(frame: _Frame, floor: fmpq) -> None:
    """The same at infinity, for a shortened frame."""
    excess = int((floor - _exponents(frame.residue_at_infinity())[0]).ceil())
    frame.weights = [w + excess for w in frame.weights]
    for _ in range(_STEPS):
        if (vector := _divisible_combination(frame.residue_at_infinity(), floor)) is None:
            return
        k = max((i for i, c in enumerate(vector) if c), key=frame.weights.__getitem__)
        for i, c in enumerate(vector):
            if c and i != k:
                frame.add(k, fmpq_poly([c / vector[k]]).left_shift(frame.weights[k] - frame.weights[i]), i)
        frame.weights[k] -= 1
    raise _Unsuitable


def _pole_free(equation: Sequence[fmpq_poly], floors: Sequence[fmpq]) -> PoleFreeBasis:
    """A basis over Q[x] of least growth, given an equation of least order between 1, f, θf, θ²f, ...

    `floors` asks for least exponents other than 0, in the order of `PoleFreeBasis.exponents`.
    """
    factors = (q / q.leading_coefficient() for q, _ in ops.factorization(equation[-1].left_shift(1)))
    points = sorted(factors, key=lambda q: (-q.degree(), q.coeffs()))
    frame = _Frame(equation, math.prod(points, start=fmpq_poly([1])))
    if frame.size * points[0].degree() > _RESIDUE:
        raise _Unsuitable
    *finite, last = floors or [fmpq(0)] * (len(points) + 1)
    for q, floor in zip(points, finite, strict=True):
        _reduce_exponents(frame, q, floor)
    frame.shorten()
    _reduce_exponents_at_infinity(frame, last)
    residues = [*map(frame.residue, points), frame.residue_at_infinity()]
    exponents, has_logarithms = list(map(_exponents, residues)), any(map(_has_jordan_block, residues))
    return PoleFreeBasis(frame.delta, frame.rows, frame.denominator, frame.weights, exponents, has_logarithms)


# What is left when the derivatives of f give nothing.
ONLY_POLYNOMIALS = PoleFreeBasis(fmpq_poly([0, 1]), [[fmpq_poly([1])]], fmpq_poly([1]), [0], [], False)


def basis_of(equation: list[fmpq_poly] | None, floors: Sequence[fmpq] = ()) -> PoleFreeBasis | None:
    """The functions without poles, unless the equation shows that its solution is not of a geometric kind."""
    with suppress(_Unsuitable):
        if equation is not None:
            return _pole_free(equation, floors) if len(equation) > 2 else ONLY_POLYNOMIALS
    return None
