"""Exact checks of solutions, by substitution, and the errors that stop a solver. No search code is shared."""

from collections.abc import Iterator, Sequence
from itertools import count
from typing import Any, cast

from flint import fmpq_poly, fmpz_poly
from toolz import partition_all

from algorithms.common.number_fields import NumberField
from algorithms.common.series import over_rationals
from algorithms.sequences.regularity import annihilator, regular_from, reversible_from
from algorithms.solving.forms.form import TermSum, value_at
from algorithms.solving.forms.roots import RootSum
from algorithms.solving.forms.series import LocalSeries
from oreterm import QQ, Algebra, DomainError, Limits, Operator, OretermError, Polynomial, RationalOperator, Recurrence
from oreterm.hypergeometric.term import HypergeometricTerm
from oreterm.kinds import Differential, by_kind
from oreterm.native import Native, Quotient, cleared, implements, ops
from oreterm.operators import skew
from oreterm.polynomials import native
from oreterm.rings import Number

# So many terms of a series are checked over one denominator. That of all terms can be far longer than any of theirs.
_BLOCK = 64


class AlgebraicNumbersError(DomainError):
    """Undecided: the full answer may need algebraic numbers. `found` holds the part of it that does not."""

    def __init__(self, message: str, found: tuple[Any, ...] = ()) -> None:
        super().__init__(message)
        self.found = found


def confirm(holds: bool, what: str) -> None:
    """Stop rather than return a result that fails its check."""
    if not holds:
        raise OretermError(f"{what} failed its exact check; this is a fault of the library, please report it")


@by_kind
def _powers_applied(algebra: Algebra, top: Native, bottom: Native) -> Iterator[tuple[Native, Native]]:
    """The numerator and the denominator of y, ∂(y), ∂²(y), ..., for y = top/bottom."""
    return ((skew(algebra).sigma(top, i), skew(algebra).sigma(bottom, i)) for i in count())


@implements(_powers_applied, Differential)
def _derivatives(algebra: Algebra, top: Native, bottom: Native) -> Iterator[tuple[Native, Native]]:
    for i in count(1):
        yield top, bottom**i
        top = ops.derivative(top) * bottom - i * top * ops.derivative(bottom)


def solves(operator: Operator, y: RationalOperator, right: Native) -> bool:
    """Whether operator(y) = right, for a rational function y."""
    powers = _powers_applied(operator.algebra, native(y.numerator.leading_coefficient), native(y.denominator))
    total, below = -right, right**0
    for c, (top, bottom) in zip(map(native, operator.coefficients), powers, strict=False):
        if ops.divides(below, bottom):
            total, below = total * (bottom / below) + c * top, bottom
        else:
            total, below = total * bottom + c * top * below, below * bottom
    return not total


def has_ratio(operator: Operator, top: Native, bottom: Native) -> bool:
    """Whether a shift operator annihilates a term u with u(n + 1)/u(n) = top/bottom."""
    rule = skew(operator.algebra)
    total, above = top * 0, rule.one
    for i, c in enumerate(map(native, operator.coefficients)):
        total, above = total * rule.sigma(bottom, i - 1) + c * above, above * rule.sigma(top, i)
    return not total


def annihilates(operator: Operator, term: HypergeometricTerm | RootSum) -> bool:
    """Whether a shift operator over Q annihilates a term, from the term's thresholds on."""
    rule = skew(operator.algebra)
    if isinstance(term, HypergeometricTerm):
        (top, bottom), above, below = term.ratio(), native(term.numerator), native(term.denominator)
        return has_ratio(operator, top * rule.sigma(above) * below, bottom * above * rule.sigma(below))
    return has_conjugate_ratio(operator, term.minimal, term.ratio(), term.weights)


def has_conjugate_ratio(
    operator: Operator, minimal: Polynomial, ratio: Quotient, weights: Sequence[Polynomial]
) -> bool:
    """Whether a shift operator annihilates weights(n)·u(n) over a number field, for a term u with this ratio."""
    field = NumberField(over_rationals(minimal))
    x, z = field.polynomial(fmpq_poly([0, 1])), field.constant(field.generator)
    weight, modulus = field.joined(list(map(over_rationals, weights))), field.constant(field.minimal)
    top, bottom = cast(Any, ratio)
    total, above = x * 0, x**0
    for i, c in enumerate(operator.coefficients):
        term = field.polynomial(over_rationals(c)) * weight.compose(x + i, z) * above
        total, above = (total * bottom.compose(x + i - 1, z) + term) % modulus, above * top.compose(x + i, z) % modulus
    return not total


def proved_from(sequence: Recurrence, terms: TermSum, limits: Limits) -> int | None:
    """An index from which the sequence is the sum of the terms, or None if that is not shown.

    Both obey one recurrence from there, whose leading coefficient has no later root, and they start alike.
    """
    operator = annihilator(sequence).over(QQ)
    start = max([regular_from(sequence), *(n for term in terms for n in term.thresholds)])
    for first in (start, max(start, reversible_from(sequence))):
        values = sequence.terms_from(first, operator.order, limits=limits)
        if all(value_at([terms], n, limits) == value for n, value in enumerate(values, first)):
            return first if all(annihilates(operator, term) for term in terms) else None
    return None


def _local_image(parts: Sequence[fmpz_poly], sign: int, exponent: Number, rows: list[fmpz_poly]) -> list[fmpz_poly]:
    """A multiple of Σ parts[i]·t^(sign·i)·(d/dx)^i applied to t^exponent·Σ rows[j]·log(t)^j, in the same form.

    Each derivative is multiplied by the denominator q of the exponent, so that all numbers stay integers.
    """
    p, q, zero = exponent.numerator, exponent.denominator, fmpz_poly()
    image = [zero] * len(rows)
    for i, part in enumerate(parts):
        if i:
            from_logarithms = [j * row for j, row in enumerate(rows) if j] + [zero]
            rows = [
                row * (sign * p - (i - 1) * q) + (row.derivative().left_shift(1) + extra) * (sign * q)
                for row, extra in zip(rows, from_logarithms, strict=True)
            ]
        # FLINT multiplies far faster by a polynomial of few terms, so its power of t is taken out.
        power = next((k for k, c in enumerate(part.coeffs()) if c), 0)
        factor = part.right_shift(power) * q ** (len(parts) - 1 - i)
        image = [total + (factor * row).left_shift(power) for total, row in zip(image, rows, strict=True)]
    return image


def solves_locally(operator: Operator, series: LocalSeries) -> bool:
    """Whether a differential operator over Q leaves only such terms of a series as its later terms could cancel."""
    sign, centre = (-1, 0) if series.point == "infinity" else (1, series.point)
    u, length = operator.algebra.gens[0].leading_coefficient + centre, len(series.coefficients[0])
    # x - centre is t^sign, so (x - centre)^m·(d/dx)^i moves an exponent by sign·(m - i).
    table: list[Any] = [(f(u) if centre else f).coefficients for f in operator.coefficients]
    moves = {(i, sign * (m - i)): c for i, numbers in enumerate(table) for m, c in enumerate(numbers) if c}
    lowest, parts = min(move for _, move in moves), [fmpz_poly() for _ in table]
    for (i, move), c in zip(moves, cleared(moves.values()), strict=True):
        if move - lowest < length:
            parts[i][move - lowest] = c
    reach = max(part.degree() for part in parts)
    block = max(_BLOCK, reach)
    for start in range(0, length, block):
        first, stop = max(start - reach, 0), min(start + block, length)
        numbers = cleared(c for row in series.coefficients for c in row[first:stop])
        rows = [fmpz_poly(list(row)) for row in partition_all(stop - first, numbers)]
        image = _local_image(parts, sign, series.exponent + first, rows)
        if any(row.truncate(stop - first).right_shift(start - first) for row in image):
            return False
    return True
