"""Candidates for the root z, and their equations."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from flint import fmpq_poly

from algorithms.common.series import powers, valuation
from algorithms.common.series_relations import series_relation, terms_needed
from algorithms.integrality.searches.lagrange.functions import PoleFreeSeries, integer_series, short_series, spaces
from algorithms.integrality.witnesses.algebraic import Bivariate

# The largest space of functions that is searched, how many useful spaces are, and how many tails.
_DIMENSION = 64
_SPACES = 4
_TAILS = 4
# The terms whose content is taken for that of a series, and the words that a number of an equation may fill.
_HEAD = 34
_WORDS = 5


class Candidate(NamedTuple):
    """A series z with z(0) = 0, the number of its terms that are known, and a bound on the degree of Q in x."""

    series: fmpq_poly
    precision: int
    poles: int


class Root(NamedTuple):
    """A candidate with its equation, in which z has a positive coefficient."""

    series: fmpq_poly
    precision: int
    equation: Bivariate

    @property
    def constant(self) -> int:
        return self.equation[1][0]


def as_bivariate(rows: Iterable[Iterable[int]], sign: int = 1) -> Bivariate:
    """The rows times the sign, without zeros at the ends."""
    table = [tuple(sign * int(c) for c in fmpq_poly(list(row)).numer().coeffs()) for row in rows]
    while table and not table[-1]:
        table.pop()
    return tuple(table)


def printed_size(*tables: Bivariate) -> int:
    """About the length of the polynomials in print, in bits. Each monomial counts for 8 beside its number."""
    return sum(8 + abs(c).bit_length() for table in tables for row in table for c in row if c)


def _tail(series: fmpq_poly, k: int, precision: int, poles: int) -> Candidate:
    """The terms after x^k, divided by x^k and by the content of the first of them, with a positive first one."""
    rest = series.right_shift(k + 1).left_shift(1)
    head = rest.truncate(valuation(rest) + _HEAD) if rest else fmpq_poly([1])
    z = rest * head.denom() / head.numer().content()
    return Candidate(-z if z and z[valuation(z)] < 0 else z, precision - k, poles)


def tails(f: fmpq_poly, precision: int, degree: int, poles: int) -> Iterator[Candidate]:
    """The first tails of a series whose equation has the degree `poles` in x."""
    return (_tail(f, k, precision, poles + k * (degree - 1)) for k in range(_TAILS))


def _from_space(space: Sequence[fmpq_poly], growth: int, degree: int, precision: int) -> Iterator[Candidate]:
    length = min(precision, 2 * len(space) + 40)
    for e in short_series(integer_series(space, length), min(length, degree * growth + 3)):
        for k in sorted({0, 1, min(growth, valuation(e)), min(growth + 1, valuation(e))}):
            yield _tail(e, k, precision, degree * max(growth, k) - k)


def from_functions(generators: Sequence[PoleFreeSeries], degree: int, precision: int) -> Iterator[Iterator[Candidate]]:
    """For each bound on the growth, short integer series without poles, divided by powers of x."""
    numbered = enumerate(spaces(generators, degree, precision), 1)
    useful = ((growth, space) for growth, space in numbered if len(space) > growth + 1 or growth > _DIMENSION)
    for growth, space in islice(useful, _SPACES):
        if len(space) > _DIMENSION or degree * growth + 10 > precision:
            return
        yield _from_space(space, growth, degree, precision)


def as_root(candidate: Candidate, degree: int) -> Root | None:
    """The candidate with its equation, if that has the full degree and z = 0 is a simple root of it."""
    precision = min(candidate.precision, terms_needed(degree, candidate.poles))
    table = series_relation(powers(candidate.series.truncate(precision), degree + 1, precision), precision, _WORDS)
    if table is None or len(table) <= degree or not any(table[1][:1]):
        return None
    return Root(candidate.series, candidate.precision, as_bivariate(table, 1 if table[1][0] > 0 else -1))
