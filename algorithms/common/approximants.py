"""Relations of least degree modulo a prime, for all degrees at once.

A vector with one entry for each equation is stored as a polynomial. The variable acts on vectors by a lower triangular
map. A *row* packs the polynomials p_0, ..., p_r into one, with x^j of p_i at the place j·(r + 1) + i, so that its
length is the number of unknowns that it needs. Its *residual* is the vector Σ p_i·s_i.

The method is the iterative one of Beckermann and Labahn for matrix Padé approximants: it takes one equation at a time.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from flint import nmod_poly

# High powers of 2, 3, 4, ... modulo the prime serve as numbers that are unrelated, yet the same on every run.
_SCRAMBLE = 1001

Relation = list[nmod_poly]


class System(NamedTuple):
    """The columns, the number of equations, the action of the variable, and the diagonal entries of that action."""

    columns: list[nmod_poly]
    size: int
    times_variable: Callable[[nmod_poly], nmod_poly]
    diagonal: Callable[[int], int]


class Approximant(NamedTuple):
    """A packed row, the equations that it took to find it, and its longest run of successes before a failure."""

    packed: nmod_poly
    found_after: int
    misled: int


def series_system(columns: list[nmod_poly], size: int) -> System:
    """Equations that compare the coefficients of power series."""
    return System(columns, size, lambda vector: vector.left_shift(1), lambda _: 0)


def pointwise_system(columns: list[nmod_poly], size: int) -> System:
    """Equations in which the variable has the values 0, 1, 2, ..."""
    return System(columns, size, lambda vector: vector.derivative().left_shift(1), lambda k: k)


def bases(system: System, stops: Iterable[int]) -> Iterator[list[Approximant]]:
    """For each of the rising stops, a basis of least degrees for the rows that satisfy so many equations."""
    width, residuals = len(system.columns), list(system.columns)
    one = nmod_poly([1], residuals[0].modulus())
    rows, found_after, done = [one.left_shift(i) for i in range(width)], [0] * width, 0
    lengths, misled = list(range(width)), [0] * width
    for stop in stops:
        for k in range(done, stop):
            errors = {i: error for i, residual in enumerate(residuals) if (error := residual[k])}
            if not errors:
                continue
            for i in errors:
                if 0 < found_after[i] < k - misled[i]:
                    misled[i] = k - found_after[i]
                found_after[i] = k + 1
            pivot = min(errors, key=lengths.__getitem__)
            row, residual, inverse = rows[pivot], residuals[pivot], 1 / errors.pop(pivot)
            for i, error in errors.items():
                factor = one * (error * inverse)
                rows[i] -= row * factor
                residuals[i] -= residual * factor
            rows[pivot], residuals[pivot] = row.left_shift(width), system.times_variable(residual)
            if point := system.diagonal(k):
                rows[pivot] -= row * point
                residuals[pivot] -= residual * point
            lengths[pivot] += width
        done = stop
        yield list(map(Approximant, rows, found_after, misled))


def unpacked(row: Approximant, width: int) -> Relation:
    """The polynomials of a row."""
    entries = row.packed.coeffs()
    return [nmod_poly(entries[i::width], row.packed.modulus()) for i in range(width)]


def confirmations(system: System, row: Approximant, stop: int) -> int:
    """The equations before the stop in which a monomial of the row meets a nonzero entry, less its free numbers.

    So the zeros of a sparse sequence confirm nothing. Those equations are the ones that the row fails once its nonzero
    numbers are replaced by unrelated ones.
    """
    width, prime = len(system.columns), row.packed.modulus()
    places = {place for place, entry in enumerate(row.packed.coeffs()) if entry}
    residual = nmod_poly([], prime)
    for degree in reversed(range(row.packed.degree() // width + 1)):
        residual = system.times_variable(residual)
        for i, column in enumerate(system.columns):
            if (place := degree * width + i) in places:
                residual += column * pow(place + 2, _SCRAMBLE, prime)
    return sum(map(bool, residual.coeffs()[:stop])) - (len(places) - 1)
