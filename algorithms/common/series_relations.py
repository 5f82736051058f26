"""Guessed linear relations with polynomial coefficients between truncated series."""

from collections.abc import Sequence
from itertools import islice, takewhile

from flint import fmpq, fmpq_poly, nmod_poly

from algorithms.common.approximants import bases, series_system, unpacked
from algorithms.common.lifting import Table, lifts
from algorithms.common.primes import good_primes, image
from algorithms.common.series import combination, powers, valuation


def _relation_modulo_prime(columns: Sequence[nmod_poly], precision: int) -> tuple[list[nmod_poly], int] | None:
    """The relation of least degree, without zeros at its end, and the number of terms that determine it.

    None unless the last fifth of the terms, and at least 8, only confirm it.
    """
    (basis,) = bases(series_system([c.truncate(precision) for c in columns], precision), [precision])
    row = min(basis, key=lambda row: row.packed.degree())
    if max(row.found_after, row.packed.degree()) > precision - max(8, precision // 5):
        return None
    polynomials = unpacked(row, len(columns))
    while not polynomials[-1]:
        polynomials.pop()
    return polynomials, row.found_after


def terms_needed(degree: int, poles: int) -> int:
    """Half as many terms again as an equation of these degrees in a series and in x has unknowns, and a dozen more."""
    return 3 * (degree + 1) * (poles + 1) // 2 + 12


def _scale(column: fmpq_poly) -> fmpq:
    """A factor that takes a constant longer than a machine word out of a series."""
    lowest = column[valuation(column)] if column else fmpq(1)
    return 1 / lowest if lowest.height_bits() > 64 else fmpq(1)


def series_relation(columns: Sequence[fmpq_poly], precision: int, words: int = 24) -> Table | None:
    """The least relation Σ p_i(x)·columns[i] = 0 over Z that the terms confirm, without zeros at its end.

    Its numbers are lifted from at most `words` primes of one word each.
    """
    scales = list(map(_scale, columns))
    scaled = [column.truncate(precision) * scale for column, scale in zip(columns, scales, strict=True)]
    moduli = (p for p in islice(good_primes(), words) if all(column.denom() % p for column in scaled))

    found = (_relation_modulo_prime([image(column, p) for column in scaled], precision) for p in moduli)
    tables = lifts(pair[0] for pair in takewhile(bool, found) if pair)
    if (table := next((t for t in tables if not combination(t, scaled, precision)), None)) is None:
        return None
    flat = fmpq_poly([c * scale for row, scale in zip(table, scales, strict=False) for c in row]).numer()
    numbers = map(int, (flat // flat.content()).coeffs())
    return [list(islice(numbers, len(row))) for row in table]


def algebraic_shape(series: nmod_poly, precision: int, largest: int) -> tuple[int, int] | None:
    """The degrees in the series, up to `largest`, and in x of an equation that the terms confirm."""
    columns = powers(series, largest + 1, precision)
    for degree in sorted({d for d in (2, 4, 6, 8, 12) if d < largest} | {largest}):
        if found := _relation_modulo_prime(columns[: degree + 1], precision):
            return len(found[0]) - 1, max(p.degree() for p in found[0])
    return None
