"""The series of the functions without poles, their spaces of bounded growth, and the short integer series in these."""

from collections.abc import Iterator, Sequence
from itertools import combinations, count

from flint import fmpq_mat, fmpq_poly, nmod_mat

from algorithms.common.matrices import pivots, saturating_change
from algorithms.common.primes import PRIME, image
from algorithms.common.series import LazySeries, over_polynomial, theta, theta_powers, valuation
from algorithms.common.series_relations import series_relation
from algorithms.integrality.searches.lagrange.poles import PoleFreeBasis

# A truncated series without finite poles, and its growth g: it grows at most like x^g on every branch.
PoleFreeSeries = tuple[fmpq_poly, int]


def least_equation(f: LazySeries, order: int, degree: int) -> list[fmpq_poly] | None:
    """A guess at the equation of least order between 1, f, θf, θ²f, ..., within these bounds."""
    for k in range(order + 1):
        # A quarter more terms than unknowns, and ten more, since `series_relation` keeps a fifth for confirming.
        precision = 5 * (k + 2) * (degree + 1) // 4 + 10
        if table := series_relation([fmpq_poly([1]), *theta_powers(f(precision), k + 1)], precision):
            return list(map(fmpq_poly, table))
    return None


def basis_series(basis: PoleFreeBasis, place: int, f: LazySeries, precision: int) -> fmpq_poly:
    """One element of the basis as a series."""
    shift = valuation(basis.denominator)
    length = precision + shift
    top, derivative = basis.rows[place][0], f(length)
    for c in basis.rows[place][1:]:
        top += c.mul_low(derivative, length)
        derivative = theta(derivative).mul_low(basis.delta.right_shift(1), length)
    return over_polynomial(top.right_shift(shift), basis.denominator.right_shift(shift), precision)


def pole_free_series(basis: PoleFreeBasis, f: LazySeries, precision: int) -> list[PoleFreeSeries]:
    """All elements, by rising growth."""
    places = sorted(range(len(basis.growth)), key=basis.growth.__getitem__)
    return [(basis_series(basis, i, f, precision), basis.growth[i]) for i in places]


def _independent(pairs: Sequence[tuple[fmpq_poly, fmpq_poly]], length: int) -> list[int]:
    """The places of the first products that form a basis of all, by so many terms."""
    products = (image(a.truncate(length)).mul_low(image(b.truncate(length)), length) for a, b in pairs)
    rows = [[int(c) for c in p.coeffs()] + [0] * (length - len(p)) for p in products]
    return list(pivots(nmod_mat(rows, PRIME).transpose()))


def spaces(generators: Sequence[PoleFreeSeries], degree: int, precision: int) -> Iterator[list[fmpq_poly]]:
    """For m = 1, 2, ..., a basis of the polynomials in x and the generators that grow at most like x^m."""
    factors = [(fmpq_poly([0, 1]), 1), *generators]
    bases = [[fmpq_poly([1])]]
    for m in count(1):
        pairs = [(fmpq_poly([1]), b) for b in bases[-1]]
        pairs += [(g, b) for g, growth in factors if 0 < growth <= m for b in bases[m - growth]]
        chosen = _independent(pairs, min(precision, degree * m + 1))
        bases.append([pairs[i][0].mul_low(pairs[i][1], precision) for i in chosen])
        yield bases[-1]


def _leading_terms(space: Sequence[fmpq_poly], length: int) -> fmpq_mat:
    return fmpq_mat([[s[k] for k in range(length)] for s in space])


def _combined(coefficients: fmpq_mat, space: Sequence[fmpq_poly]) -> list[fmpq_poly]:
    return [sum((c * s for c, s in zip(row, space, strict=True) if c), fmpq_poly()) for row in coefficients.tolist()]


def integer_series(space: Sequence[fmpq_poly], length: int) -> list[fmpq_poly]:
    """A basis of the series in the space whose first terms are integers, by rising valuation."""
    rows, scale = _leading_terms(space, length).numer_denom()
    change = saturating_change(rows) * scale
    saturated = (change * _leading_terms(space, length)).numer_denom()[0]
    _, to_echelon = saturated.hnf(True)
    return _combined(to_echelon * change, space)


def short_series(lattice: Sequence[fmpq_poly], length: int) -> Iterator[fmpq_poly]:
    """Short elements of an echelon basis with a zero at 0: first those of highest valuation, then sums."""
    short: list[fmpq_poly] = []
    for size in sorted({*range(1, min(4, len(lattice))), len(lattice) - 1}):
        _, change = _leading_terms(lattice[-size:], length).numer_denom()[0].lll(True)
        short = _combined(fmpq_mat(change), lattice[-size:])
        yield from short[:3]
    for a, b in combinations(short[:4], 2):
        yield a + b
        yield a - b
