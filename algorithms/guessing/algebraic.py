"""Guessing a polynomial equation P(x, f) = 0 for the series f = Σ a(n)·x^n."""

from collections.abc import Sequence
from functools import partial, reduce

from attrs import frozen
from flint import nmod_mpoly_ctx, nmod_poly

from algorithms.common.algebraic_series import from_table, to_table, valuation_at
from algorithms.common.approximants import Relation, System, series_system
from algorithms.common.lifting import Table
from algorithms.common.primes import residues
from algorithms.common.series import as_polynomial, powers
from algorithms.guessing.search import MAX_TERMS, SPARE, Ansatz, guess_note, search
from algorithms.inputs import TermsLike, as_series, check_sizes, leading_zeros, trailing_zeros
from oreterm import ZZ, Limits, Polynomial
from oreterm.equations.algebraic import AlgebraicEquation
from oreterm.limits import DEFAULT_LIMITS
from oreterm.native import ops
from oreterm.rings import Number


@frozen
class _Powers(Ansatz):
    """Σ p_i(x)·f^i = 0."""

    def system(self, order: int, prime: int) -> System:
        f = nmod_poly(residues(self.terms, prime), prime)
        return series_system(powers(f, order + 1, len(self.terms)), len(self.terms))

    def common(self, relations: list[Relation], order: int, prime: int) -> Relation:
        context = nmod_mpoly_ctx.get(("y", "x"), modulus=prime)
        polynomials = (from_table([c.coeffs() for c in relation], context) for relation in relations)
        return [nmod_poly(c, prime) for c in to_table(reduce(lambda p, q: p.gcd(q), polynomials))]

    def orders(self, largest: int) -> list[int]:
        """Powers of 2 first: a degree that is too high does no harm, if the terms suffice for it."""
        return sorted(Ansatz.orders(self, largest), key=lambda order: order.bit_count() > 1)

    def further(self, order: int) -> list[int]:
        """None: the least equation is a factor of every other."""
        return []


def _checked(terms: Sequence[Number], shift: int, table: Table, confirmed: int) -> AlgebraicEquation | None:
    """The irreducible factor that has a root f with all these terms. The table is an equation for f/x^shift.

    If ∂P/∂y has the valuation v < N at the first N terms, and P at least N + v, Hensel's lemma gives such a root. It is
    the only one with the first v + 1 terms.
    """
    f, size = as_polynomial(terms), len(terms)
    moved = [[0] * (shift * (len(table) - i)) + row for i, row in enumerate(table)]
    for factor, _ in ops.factorization(from_table(moved)):
        v = valuation_at(factor.derivative("y"), f, size)
        if v < size and valuation_at(factor, f, size + v) == size + v:
            rows, notes = (Polynomial(ZZ, "x", tuple(row)) for row in to_table(factor)), (guess_note(size, confirmed),)
            return AlgebraicEquation(tuple(rows), tuple(terms[: v + 1]), confirmations=confirmed, notes=notes)
    return None


def guess_algebraic(
    terms: TermsLike,
    offset: int | None = None,
    *,
    max_degree: int = 24,
    spare: int = SPARE,
    max_terms: int = MAX_TERMS,
    limits: Limits = DEFAULT_LIMITS,
) -> AlgebraicEquation | None:
    """A guess at the irreducible equation of y = Σ a(n)·x^n, with the terms that single out this root; or None.

    `max_degree` bounds the degree in y. The other arguments are those of `guess_recurrence`.

    >>> print(guess_algebraic([1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862]))
    x*y^2 - y + 1 = 0, y = 1 + O(x)
    """
    check_sizes(max_degree=max_degree, spare=spare, max_terms=max_terms)
    values = as_series(terms, offset, limits)
    if zeros := trailing_zeros(values, spare):
        f = as_polynomial(values)
        return _checked(values, 0, [[-int(c) for c in f.numer().coeffs()], [int(f.denom())]], zeros)
    # The equation of f/x^shift may have a much lower degree in x.
    for shift in sorted({0, leading_zeros(values)}):
        if found := search(_Powers(values[shift:]), partial(_checked, values, shift), max_degree, spare, max_terms):
            return found
    return None
