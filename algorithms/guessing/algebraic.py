"""Guessing a polynomial equation P(x, f) = 0 for the series f = Σ a(n)·x^n."""

from collections.abc import Sequence
from functools import reduce

from attrs import frozen
from flint import nmod_mpoly_ctx, nmod_poly

from algorithms.common.approximants import Relation, System, series_system
from algorithms.common.lifting import Table
from algorithms.common.plane import from_table, to_equation, to_table, valuation_at
from algorithms.common.primes import residues
from algorithms.common.series import as_polynomial, powers
from algorithms.guessing.search import MAX_TERMS, SPARE, Ansatz, check_sizes, guess_note, search
from algorithms.sequences.term_lists import TermsLike, as_series, leading_zeros, trailing_zeros
from oreterm import Limits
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


def _checked(terms: Sequence[Number], table: Table, confirmed: int) -> AlgebraicEquation | None:
    """The irreducible factor that has a root with all these terms.

    If ∂P/∂y has the valuation v < N at the first N terms, and P at least N + v, Hensel's lemma gives such a root. It is
    the only one with the first v + 1 terms.
    """
    f, size = as_polynomial(terms), len(terms)
    for factor, _ in ops.factorization(from_table(table)):
        v = valuation_at(factor.derivative("y"), f, size)
        if v < size and valuation_at(factor, f, size + v) == size + v:
            return to_equation(factor, terms[: v + 1], confirmations=confirmed, notes=(guess_note(size, confirmed),))
    return None


def _search(terms: Sequence[Number], shift: int, max_degree: int, spare: int, size: int) -> AlgebraicEquation | None:
    """Search for the equation of f/x^shift, whose degree in x may be much lower."""

    def checked(table: Table, confirmed: int) -> AlgebraicEquation | None:
        moved = [[0] * (shift * (len(table) - i)) + row for i, row in enumerate(table)]
        return _checked(terms, moved, confirmed + sum(map(bool, terms[shift + size :])))

    return search(_Powers(terms[shift:][:size]), checked, max_degree, spare)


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
        return _checked(values, [[-int(c) for c in f.numer().coeffs()], [int(f.denom())]], zeros)
    shifts = sorted({0, leading_zeros(values)})
    return next(filter(None, (_search(values, shift, max_degree, spare, max_terms) for shift in shifts)), None)
