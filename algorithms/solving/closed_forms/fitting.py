"""One sequence as a combination of the solutions of its operator."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

from attrs import evolve
from flint import fmpq_mat, fmpq_poly

from algorithms.common.matrices import pivots
from algorithms.common.series import as_numbers, over_rationals
from algorithms.sequences.regularity import annihilator, regular_from, reversible_from
from algorithms.solving.closed_forms.naming import shorten, term_with_ratio
from algorithms.solving.forms.form import TermSum, term_value
from algorithms.solving.forms.roots import RootSum
from algorithms.solving.hypergeometric.algebraic import ConjugateFamily
from algorithms.solving.hypergeometric.newton import Branch
from algorithms.solving.hypergeometric.search import families_of, in_root
from oreterm import QQ, Limits, Recurrence
from oreterm.hypergeometric.factors import Binomial
from oreterm.hypergeometric.term import HypergeometricTerm
from oreterm.native import Quotient, from_fmpq, lowest_terms, ops, product_of_powers, to_fmpq
from oreterm.polynomials import like, native
from oreterm.rings import Number


class Fit(NamedTuple):
    """The terms, or None. A None is a proof that there are none, unless some branches are doubtful."""

    terms: TermSum | None
    doubtful: Sequence[Branch]


def _weights(
    sequence: Recurrence, columns: Sequence[HypergeometricTerm | RootSum], start: int, limits: Limits
) -> list[Number] | None:
    """A combination of the columns that has the terms from `start` on, for as many terms as can matter."""
    start = max([start, *(n for column in columns for n in column.thresholds)])
    count, size = sequence.operator.order + len(columns) + 1, len(columns)
    values = enumerate(sequence.terms_from(start, count, limits=limits), start)
    table: list[list[Any]] = [[*(term_value(column, n, limits) for column in columns), to_fmpq(a)] for n, a in values]
    solved = {j: row[-1] for j, row in pivots(fmpq_mat(table)).items()}
    return None if size in solved else [from_fmpq(solved[j]) if j in solved else 0 for j in range(size)]


def root_sums(family: ConjugateFamily, variable: str, limits: Limits) -> list[RootSum]:
    """For each polynomial of a family, the sum of the conjugates of its solution. The factor has no power in it."""
    h = family.type
    factor = term_with_ratio(h.rational, variable, limits)
    minimal, base = in_root([h.field.minimal, h.base * to_fmpq(factor.rational_base)], variable)
    above, below = (in_root(f, variable) if len(h.above) + len(h.below) > 2 else () for f in (h.above, h.below))
    own_base = None if base.coefficients == (0, 1) else base
    shared = RootSum(minimal, (), variable, 0, own_base, above, below, evolve(factor, base=1))
    return [evolve(shared, weights=in_root(f, variable)) for f in family.polynomials]


def tidied(term: RootSum) -> RootSum:
    """The same sum, with what its weights have in common moved into the factor, and a number moved out of that."""
    if term.factor is None:
        return term
    weights = list(map(over_rationals, term.weights))
    coordinates: list[Any] = [fmpq_poly([w[j] for w in weights]) for j in range(term.minimal.degree)]
    common, one = ops.gcd(filter(None, coordinates)), term.factor.numerator**0
    factor = shorten(evolve(term.factor, numerator=term.factor.numerator * like(one, common)))
    is_polynomial = not factor.specials and factor.denominator == 1
    moved = factor.numerator if is_polynomial else factor.numerator.leading_coefficient
    parts = [f // common * over_rationals(moved) for f in coordinates]
    columns = [fmpq_poly([f[k] for f in parts]) for k in range(max(map(len, parts)))]
    rest = None if is_polynomial else evolve(factor, numerator=factor.numerator / moved)
    numbers = (evolve(term.minimal, coefficients=tuple(as_numbers(c, len(c)))) for c in columns)
    return evolve(term, weights=tuple(numbers), factor=rest)


def _combined(group: Sequence[HypergeometricTerm | RootSum], weights: Sequence[Number]) -> HypergeometricTerm | RootSum:
    """A sum of terms that differ only in their numerators, or in their weights."""
    pairs, last = list(zip(group, weights, strict=True)), group[-1]
    if isinstance(last, HypergeometricTerm):
        numerators = (c * term.numerator for term, c in pairs if isinstance(term, HypergeometricTerm))
        return shorten(evolve(last, numerator=sum(numerators, last.numerator * 0)))
    return tidied(combined_weights([(term, c) for term, c in pairs if isinstance(term, RootSum)]))


def combined_weights(pairs: Sequence[tuple[RootSum, Number]]) -> RootSum:
    """The combination of sums that differ only in their weights."""
    zero = pairs[0][0].minimal * 0
    columns = zip_longest(*([c * w for w in term.weights] for term, c in pairs), fillvalue=zero)
    return evolve(pairs[0][0], weights=tuple(sum(column, zero) for column in columns))


def _growth(term: HypergeometricTerm) -> tuple[int, Number, Number]:
    top, bottom = term.ratio()
    constant = like(term.numerator, ops.lead(top))(0)
    return ops.degree(top) - ops.degree(bottom), abs(constant), constant


def _terminating(sequence: Recurrence, variable: str, limits: Limits) -> TermSum:
    """For a sequence that ends in zeros: a term with the factor binomial(N, n), if its recurrence has order 1."""
    operator = annihilator(sequence).over(QQ)
    ends = operator.coefficients[0].integer_roots() if operator.order == 1 and operator.coefficients[0] else ()
    last = next((n for n in ends if n >= max(regular_from(sequence), 1)), None)
    if last is None:
        return ()
    low, high = map(native, operator.coefficients)
    binomial, x = Binomial(0, last, 1, 0), ops.raised(low**0, 1)
    power = ops.valuation(low, binomial.step(x).top)[0]
    ratio = product_of_powers(x, [(Quotient(-low, high), 1), (binomial.step(x), -power)])
    rest = term_with_ratio(lowest_terms(ratio), variable, limits)
    term = shorten(evolve(rest, specials=((binomial, power), *rest.specials)))
    weights = _weights(sequence, [term], regular_from(sequence), limits)
    return (_combined([term], weights),) if weights and weights[0] else ()


def fit(sequence: Recurrence, variable: str, limits: Limits, *, roots: bool = False) -> Fit:
    """The sequence as a sum of hypergeometric terms over Q, and with `roots` also over the algebraic numbers."""
    operator = annihilator(sequence).over(QQ)
    families, conjugates, doubtful = families_of(operator, limits, algebraic=roots)
    bases = [(term_with_ratio(ratio, variable, limits), basis) for ratio, basis in families]
    bases.sort(key=lambda pair: _growth(pair[0]))
    groups: list[Sequence[HypergeometricTerm | RootSum]] = [
        *(root_sums(family, variable, limits) for family in conjugates),
        *([evolve(h, numerator=h.numerator * like(h.numerator, f)) for f in basis] for h, basis in reversed(bases)),
    ]
    weights = _weights(sequence, [term for group in groups for term in group], reversible_from(sequence), limits)
    if weights is None:
        return Fit(None, doubtful)
    remaining = iter(weights)
    shares = [(group, [next(remaining) for _ in group]) for group in groups]
    terms = tuple(_combined(group, share) for group, share in shares if any(share))
    return Fit(terms or _terminating(sequence, variable, limits), doubtful)
