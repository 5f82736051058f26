"""Guessing a q-recurrence Σ p_i(q, q^n)·a(n + i) = 0, for terms that are rational functions of q.

The search runs at one value of q modulo a prime. The relation that it finds is computed again at further values, and
its coefficients are interpolated. Then they are lifted to Z[q], and checked exactly on all terms.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from fractions import Fraction
from functools import partial, reduce
from hashlib import sha256
from itertools import count, islice
from typing import Any

from attrs import frozen
from flint import fmpz_poly, nmod, nmod_poly

from algorithms.common.approximants import Relation, System, bases, pointwise_system, unpacked
from algorithms.common.lifting import Table, interpolator, lifts
from algorithms.common.primes import good_primes
from algorithms.guessing.recurrences import Guess, Shifts, as_guess
from algorithms.guessing.search import SPARE, Finding, findings, relation_modulo, right_divisor
from algorithms.inputs import check_sizes, trailing_zeros
from oreterm import GF, ArgumentError, DomainError, Limits, Polynomial, Recurrence, parse_ring
from oreterm.algebras import q_shift_algebra
from oreterm.equations.scalars import Scalar, widened
from oreterm.limits import DEFAULT_LIMITS, INTERPRETED, Size
from oreterm.native import IntegerPoly, ModularNumber, ops
from oreterm.rings import QQ, ZZ, Terms

_ALGEBRA = q_shift_algebra(parse_ring("QQ[q,1/q]"), "x")
# The coefficients are mixed with the powers of this number as weights. Any number without a pattern would do.
_WEIGHT = 7**21

# A term, as its numerator and its denominator.
_Term = tuple[IntegerPoly, IntegerPoly]


@frozen
class _QShifts(Shifts):
    """The terms are residues, at this value of q."""

    q: int

    def system(self, order: int, prime: int) -> System:
        plain = Shifts.system(self, order, prime)
        step, top = nmod_poly([0, pow(self.q, -1, prime)], prime), pow(self.q, plain.size - 1, prime)
        return plain._replace(
            times_variable=lambda vector: vector.compose(step) * top,
            diagonal=lambda k: pow(self.q, plain.size - 1 - k, prime),
        )

    def common(self, relations: list[Relation], order: int, prime: int) -> Relation:
        return right_divisor(q_shift_algebra(GF(prime), q=self.q), relations)


def _first_point(terms: Sequence[_Term]) -> int:
    """q takes the values from here on. It is a digest of the terms, so that none can be made to have a pole there."""
    values = " ".join(hex(int(f(q))) for term in terms for f in term for q in (1, -1))
    return int.from_bytes(sha256(values.encode()).digest()[:7])


def _primes(terms: Sequence[_Term]) -> Iterator[int]:
    """Those modulo which no numerator or denominator becomes 0."""
    return good_primes([Fraction(1, int(f.content())) for term in terms for f in term if f])


def _specializations(terms: Sequence[_Term], p: int) -> Iterator[_QShifts]:
    reduced = [(nmod_poly(top, p), nmod_poly(bottom, p)) for top, bottom in terms]
    return (_QShifts([int(top(q) / bottom(q)) for top, bottom in reduced], q) for q in count(_first_point(terms)))


def _denominator(values: list[nmod], p: int) -> nmod_poly | None:
    """That of the rational function with these values at 0, 1, 2, ..., if some of the values are to spare."""
    system = pointwise_system([nmod_poly([1] * len(values), p), nmod_poly(values, p)], len(values))
    (basis,) = bases(system, [len(values)])
    return next((unpacked(row, 2)[1] for row in basis if row.found_after + 2 <= len(values)), None)


def _interpolated(terms: Sequence[_Term], finding: Finding, limits: Limits, p: int) -> list[nmod_poly]:
    """All coefficients of the relation as polynomials in q. A mixture of them has their common denominator."""
    relations = (relation_modulo(ansatz, finding, p) for ansatz in _specializations(terms, p))
    samples: list[list[ModularNumber]] = []
    denominator = None
    while denominator is None:
        for relation in islice(relations, 8 + len(samples) // 2):
            unit = 1 / relation[-1].leading_coefficient()
            pairs = zip(relation, finding.divisor, strict=True)
            samples.append([c[j] * unit for c, model in pairs for j in range(len(model))])
        limits.check("order", len(samples) // 3, "the degree in q of the recurrence")
        denominator = _denominator([nmod_poly(sample, p)(_WEIGHT) for sample in samples], p)
    scaled = [(denominator(k), sample) for k, sample in enumerate(samples)]
    place = nmod_poly([-_first_point(terms), 1], p)
    return [f.compose(place) for f in interpolator(range(len(samples)))(scaled, p)]


def _first_valid(terms: Sequence[_Term], rows: list[Table]) -> int:
    """The least n, counted from the first term, from which the relation holds. rows[i][j] stands before x^j·Q^i."""
    coefficients = [[fmpz_poly(c) for c in row] for row in rows]
    for n in reversed(range(len(terms) - len(rows) + 1)):
        window = terms[n : n + len(rows)]
        common = reduce(ops.lcm, (bottom for _, bottom in window))
        values = (sum(c.left_shift(j * n) for j, c in enumerate(row)) for row in coefficients)
        if sum(value * (common // bottom) * top for value, (top, bottom) in zip(values, window, strict=True)):
            return n + 1
    return 0


def _in_q(coefficients: Sequence[Any]) -> Polynomial:
    return Polynomial(_ALGEBRA.ring, "x", tuple(map(tuple, coefficients)))


def _operator(terms: Sequence[_Term], max_order: int, spare: int, limits: Limits) -> Guess | None:
    """The guess, with n counted from the first term."""
    if zeros := trailing_zeros([len(top) for top, _ in terms], spare):
        return _ALGEBRA(1), len(terms) - zeros, zeros
    prime = next(_primes(terms))
    for finding in findings(next(_specializations(terms, prime)), max_order, spare, prime):
        for table in lifts(map(partial(_interpolated, terms, finding, limits), _primes(terms))):
            stream = iter(table)
            rows = [list(islice(stream, len(model))) for model in finding.divisor]
            if len(rows) > 1 and 2 * (start := _first_valid(terms, rows)) <= len(terms):
                return _ALGEBRA(list(map(_in_q, rows))), start, finding.confirmations
    return None


def _scalar(term: Any, limits: Limits) -> Scalar:
    if isinstance(term, Polynomial) and term.variable == "q" and term.ring in (ZZ, QQ):
        term = _in_q([term.coefficients])
    elif isinstance(term, str):
        term = _ALGEBRA.over(_ALGEBRA.ring.fraction_field).parse(term, limits=limits)
    return widened(_ALGEBRA, term)


def _dense(monomials: Terms) -> fmpz_poly:
    f = fmpz_poly()
    for (k,), c in monomials:
        f[k] = c
    return f


def _fraction(term: Scalar) -> _Term:
    top, bottom = map(_dense, term.coefficients[0]) if term else (fmpz_poly(), fmpz_poly([1]))
    return top, bottom


def guess_q_recurrence(
    terms: Iterable[Any] | str,
    offset: int = 0,
    *,
    max_order: int = 16,
    spare: int = SPARE,
    limits: Limits = DEFAULT_LIMITS,
) -> Recurrence | None:
    """A guess at the q-recurrence of least order over QQ[q,1/q], with its values; None if the terms support none.

    A term is a number, a text such as "1 + 1/q", a polynomial in q, or a constant of a ring with the parameter q. One
    text may hold them all, between commas. The other arguments are those of `guess_recurrence`.

    >>> print(guess_q_recurrence([f"(1 - q^{n})/(1 - q)" for n in range(1, 11)], 1))
    (q^(n-1) - 1)*a(n) = (q^n - 1)*a(n-1), a(1) = 1
    """
    check_sizes(max_order=max_order, spare=spare)
    if isinstance(terms, Mapping | Set | bytes) or not isinstance(terms, Iterable) or type(offset) is not int:
        raise ArgumentError("expected a list of terms or a text, and an offset that is an int")
    limits.check("terms", abs(offset), "the offset")
    given = terms.split(",") if isinstance(terms, str) else limits.listed(terms, "the terms")
    values = [_scalar(term, limits) for term in given]
    if not values:
        raise DomainError("there are no terms")
    degrees = (monomials[0][0][0] for value in values if value for monomials in value.coefficients[0])
    limits.check_work(Size(degree=sum(degrees)), INTERPRETED, "the terms as polynomials in q")
    if (found := _operator(list(map(_fraction, values)), max_order, spare, limits)) is None:
        return None
    operator, start, confirmed = found
    moved = _ALGEBRA([_ALGEBRA.sigma(c, -offset) for c in operator.coefficients]).normalized()
    return as_guess(values, offset, moved, offset + start, confirmed)
