"""Bases of the combinations of 1, f, f′, ... over Q(x), with the action of the derivation on them.

Let Δ be the squarefree polynomial of the singular points, and δ = Δ·d/dx. A *frame* is a basis b with δb = C·b for a
polynomial matrix C. At infinity, b_i counts as growing like x^weight_i.
"""

from collections.abc import Sequence
from itertools import combinations, count

from flint import fmpq_mat, fmpq_poly

from algorithms.common.number_fields import NumberField

Vector = list[fmpq_poly]


class Unsuitable(Exception):
    """The equation has an irregular singular point, an irrational exponent, or exponents too far apart."""


def _exact(top: fmpq_poly, bottom: fmpq_poly) -> fmpq_poly:
    quotient, rest = divmod(top, bottom)
    if rest:
        raise Unsuitable
    return quotient


def _in_delta(equation: Sequence[fmpq_poly], delta: fmpq_poly) -> Vector:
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


class Frame:
    """A frame in the making. Its elements are Σ rows[i][j]·g_j/denominator, for g = (1, f, δf, δ²f, ...)."""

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
            raise Unsuitable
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
        matrix = fmpq_mat([[-c[step + w[i] - w[j]] for j, c in enumerate(row)] for i, row in enumerate(self.matrix)])
        for i in range(self.size):
            matrix[i, i] += w[i]
        return matrix
