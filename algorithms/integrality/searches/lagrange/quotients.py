"""Writing a series as (N_1·g_1 + N_2·g_2 + ...)/D, with polynomials in x and in a root z."""

import math
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from flint import fmpq_poly, fmpz, fmpz_mat, fmpz_poly

from algorithms.common.matrices import kernel, saturating_change
from algorithms.common.series import combination, powers, valuation
from algorithms.common.series_relations import series_relation, terms_needed
from algorithms.integrality.searches.goals import covers
from algorithms.integrality.searches.lagrange.roots import Root, as_bivariate, printed_size
from algorithms.integrality.witnesses.algebraic import Bivariate

# The fewest terms with which a form is sought before all are used.
_FEWEST = 80
# The most unknowns for which the lattice of all quotients is computed, and the most bits in an equation.
_UNKNOWNS = 64
_BITS = 1200


class LagrangeForm(NamedTuple):
    """The N_i, D, and the lowest coefficient of the series of D, which is positive."""

    numerators: tuple[Bivariate, ...]
    denominator: Bivariate
    constant: int


_Found = LagrangeForm | None


def _quotient(top: Sequence[Sequence[int]], bottom: Sequence[Sequence[int]], z: list[fmpq_poly], length: int) -> _Found:
    """From Σ top·(z^j·g_i) + f·Σ bottom·z^j = 0."""
    series = combination(bottom, z, length)
    if not series:
        return None
    lowest = int(series[valuation(series)].p)
    sign = 1 if lowest > 0 else -1
    numerators = tuple(as_bivariate(top[i : i + len(z)], -sign) for i in range(0, len(top), len(z)))
    return LagrangeForm(numerators, as_bivariate(bottom, sign), abs(lowest))


def _all_relations(columns: Sequence[fmpq_poly], degree: int, precision: int) -> fmpz_mat:
    """A reduced basis of the integer relations up to this degree in x."""
    scale = math.lcm(*(int(column.denom()) for column in columns))
    lists = [(column * scale).numer().coeffs() + [0] * precision for column in columns]
    rows = [[0] * i + entries[: precision - i] for entries in lists for i in range(degree + 1)]
    basis = kernel(fmpz_mat(rows).transpose())
    return (saturating_change(basis) * basis).numer_denom()[0].lll() if basis.nrows() else basis


def _from_lattice(columns: list[fmpq_poly], z: list[fmpq_poly], degree: int, precision: int) -> Iterator[_Found]:
    """The combinations of all relations whose denominators have the least lowest coefficients."""

    def split(vector: Sequence[fmpz]) -> tuple[list[list[int]], list[list[int]]]:
        table = [list(map(int, vector[i : i + degree + 1])) for i in range(0, len(vector), degree + 1)]
        return table[: -len(z)], table[-len(z) :]

    relations = _all_relations(columns, degree, precision)
    if relations.nrows():
        bottoms = [combination(split(row)[1], z, precision).numer() for row in relations.tolist()]
        _, change = fmpz_mat([[b[k] for k in range(precision // 2)] for b in bottoms]).hnf(True)
        for row in relations.tolist() + (change * relations).tolist():
            yield _quotient(*split(row), z, precision)


def _quotients(f: fmpq_poly, generators: Sequence[fmpq_poly], root: Root, precision: int) -> Iterator[list[_Found]]:
    """Batches of ways to write f, the cheapest first."""
    degree = len(root.equation) - 1
    z = powers(root.series.truncate(precision), degree, precision)
    above = [power.mul_low(g, precision) for g in generators for power in z]

    def over(bottom: Bivariate) -> LagrangeForm | None:
        """With the least multiple of this denominator by a polynomial in x."""
        table = series_relation([*above, f.mul_low(combination(bottom, z, precision), precision)], precision)
        if table is None or len(table) <= len(above):
            return None
        multiple = [list(map(int, (fmpz_poly(list(row)) * fmpz_poly(table[-1])).coeffs())) for row in bottom]
        return _quotient(table[:-1], multiple, z, precision)

    columns = above + [f.mul_low(power, precision) for power in z]
    least = series_relation(columns, precision) or []
    yield [over(((1,),)), _quotient(least[: len(above)], least[len(above) :], z, precision)]
    if len(generators) == 1 and (inverse := series_relation([*columns[degree:], above[0]], precision) or [])[degree:]:
        yield [_quotient(inverse[degree:], inverse[:degree], z, precision)]
    yield [over(tuple(tuple(j * c for c in row) for j, row in enumerate(root.equation))[1:])]
    start = max(map(len, least), default=0) - 1
    for width in islice(range(start, _UNKNOWNS // len(columns)), 4 if least else 0):
        if (length := terms_needed(len(columns) - 1, width)) > precision:
            return
        if max(c.truncate(length).numer().height_bits() for c in columns) <= _BITS:
            yield list(_from_lattice(columns, z, width, length))


def lagrange_form(f: fmpq_poly, generators: Sequence[fmpq_poly], root: Root) -> LagrangeForm | None:
    """The quotient for f with the least constant that is found, and among those the shortest.

    A quarter of the known terms is tried first, and then half of them.
    """
    found: list[LagrangeForm] = []
    precisions = [p for p in (root.precision // 4, root.precision // 2) if p > _FEWEST] + [root.precision]
    for precision in precisions:
        for batch in _quotients(f, generators, root, precision):
            found += [q for q in batch if q is not None]
            if any(covers(root.constant, q.constant) for q in found):
                return min(found, key=lambda q: (q.constant, printed_size(q.denominator, *q.numerators)))
    return min(found, key=lambda q: q.constant, default=None)
