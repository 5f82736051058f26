"""One sequence as a combination of the solutions of its operator."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from attrs import evolve
from flint import fmpq_mat

from algorithms.common.indicial import integer_roots
from algorithms.common.matrices import pivots
from algorithms.sequences.regularity import annihilator, regular_from, reversible_from
from algorithms.solving.checkers import annihilates
from algorithms.solving.closed_forms.naming import shorten, term_with_ratio
from algorithms.solving.forms.form import TermSum, term_value
from algorithms.solving.forms.roots import RootSum
from algorithms.solving.hypergeometric.newton import Branch, exponent_polynomial
from algorithms.solving.hypergeometric.search import families_of
from oreterm import QQ, Limits, Operator, Polynomial, Recurrence
from oreterm.hypergeometric.factors import Binomial
from oreterm.hypergeometric.term import HypergeometricTerm
from oreterm.native import Quotient, from_fmpq, lowest_terms, ops, product_of_powers, to_fmpq
from oreterm.operators import to_row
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


def _powers_of_roots(operator: Operator, branch: Branch, variable: str, limits: Limits) -> Iterator[RootSum]:
    """The sums of z^j·n^k·z^n·n!^slope over the constants z of a branch, for every k that its exponents allow."""
    minimal = Polynomial(QQ, "w" if variable == "z" else "z", ops.to_elements(branch.minimal))
    if minimal.degree > 1:
        exponents = integer_roots(operator.algebra, exponent_polynomial(to_row(operator), branch, limits))
        degree = max((d - branch.slope for d in exponents), default=-1)
        limits.check("order", degree * minimal.degree, "the number of unknown coefficients")
        z = evolve(minimal, coefficients=(0, 1))
        for k in range(degree + 1):
            yield from (RootSum(minimal, (*[z * 0] * k, z**j), variable, branch.slope) for j in range(minimal.degree))


def _combined(group: Sequence[HypergeometricTerm | RootSum], weights: Sequence[Number]) -> HypergeometricTerm | RootSum:
    """A sum of terms that differ only in their numerators, or in their weights."""
    pairs, last = list(zip(group, weights, strict=True)), group[-1]
    if isinstance(last, HypergeometricTerm):
        numerators = (c * term.numerator for term, c in pairs if isinstance(term, HypergeometricTerm))
        return shorten(evolve(last, numerator=sum(numerators, last.numerator * 0)))
    total = [last.minimal * 0] * len(last.weights)
    for term, c in pairs:
        assert isinstance(term, RootSum)
        total[len(term.weights) - 1] += c * term.weights[-1]
    return evolve(last, weights=tuple(total))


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
    """The sequence as a sum of hypergeometric terms over Q, and with `roots` also of powers of algebraic numbers."""
    operator = annihilator(sequence).over(QQ)
    families, doubtful = families_of(operator, limits)
    bases = [(term_with_ratio(ratio, variable, limits), basis) for ratio, basis in families]
    bases.sort(key=lambda pair: _growth(pair[0]))
    groups: list[Sequence[HypergeometricTerm | RootSum]] = [
        *(list(_powers_of_roots(operator, branch, variable, limits)) for branch in doubtful if roots),
        *([evolve(h, numerator=h.numerator * like(h.numerator, f)) for f in basis] for h, basis in reversed(bases)),
    ]
    weights = _weights(sequence, [term for group in groups for term in group], reversible_from(sequence), limits)
    if weights is None:
        return Fit(None, doubtful)
    remaining = iter(weights)
    shares = [(group, [next(remaining) for _ in group]) for group in groups]
    terms = tuple(_combined(group, share) for group, share in shares if any(share))
    # The powers of roots were only proposed: they need not be solutions.
    if roots and not all(annihilates(operator, term) for term in terms):
        return Fit(None, doubtful)
    return Fit(terms or _terminating(sequence, variable, limits), doubtful)
