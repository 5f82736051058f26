"""The proof that a sum of products is a sequence: the closure operations give it a recurrence, which is compared."""

from collections.abc import Sequence
from typing import Any

from flint import fmpq_poly

from algorithms.common.relations import first_relation
from algorithms.common.series import over_rationals
from algorithms.sequences.combinations import partial_sums, sequence_product, sequence_sum, subsequence
from algorithms.sequences.equality import same_sequence
from algorithms.sequences.regularity import SHIFTS, annihilator, proved_recurrence, reversible_from
from algorithms.solving.checkers import annihilates, confirm
from algorithms.solving.forms.roots import RootSum
from algorithms.solving.general.products import Factor, NestedSum, Product, defined_from, factor_values
from oreterm import QQ, Limits, Operator, Recurrence
from oreterm.hypergeometric.term import HypergeometricTerm
from oreterm.native import from_fmpq, twisted
from oreterm.operators import from_row, over_integers, skew
from oreterm.polynomials import native
from oreterm.rings import Number

_OVER_Q = SHIFTS.over(QQ)


def _relation_of_shifts(term: RootSum) -> Any:
    """The shifts of one summand are dependent over Q(n), since the field has a finite degree."""
    field, one, places = term.field, fmpq_poly([1]), range(term.minimal.degree)
    weights, unit = list(map(over_rationals, term.weights)), field.polynomial(one)
    quotients: Any = twisted(dict.fromkeys(range(len(places) + 1), unit), term.ratio())  # type: ignore[arg-type]
    shifts = (field.coefficients(f * field.joined(field.shifted(weights, one * i))) for i, f in quotients.items())
    vectors: Any = (({j: f for j in places if (f := fmpq_poly([c[j] for c in shift]))}, one) for shift in shifts)
    return first_relation(vectors)


def operator_of(term: HypergeometricTerm | RootSum) -> Operator:
    """An operator over Z that annihilates the term, from its thresholds on."""
    if isinstance(term, RootSum):
        row = _relation_of_shifts(term)
    else:
        (top, bottom), above, below, sigma = (
            term.ratio(),
            native(term.numerator),
            native(term.denominator),
            skew(_OVER_Q).sigma,
        )
        row = {0: -top * sigma(above) * below, 1: bottom * above * sigma(below)}
    confirm(annihilates(operator := from_row(_OVER_Q, row), term), "the operator of a term")
    return over_integers(operator)


def _of_factor(factor: Factor, start: int, limits: Limits) -> Recurrence:
    if isinstance(factor, NestedSum) and not factor.green:
        sums = partial_sums(_of_product(factor.body, factor.first, limits), limits=limits)
        return subsequence(sums, 1, factor.end, limits=limits) if factor.end else sums

    def terms(number: int) -> list[Number]:
        found: Any = factor_values(factor, range(start, start + number), limits)
        return list(map(from_fmpq, found))

    if not isinstance(factor, NestedSum):
        return proved_recurrence(operator_of(factor), start, start, terms, limits)
    # Let R, of order d with constant coefficients, annihilate G, which vanishes at -1, ..., 1 - d. Then R maps the
    # convolution to a constant multiple of its body at n + d.
    assert factor.green
    right, body = operator_of(factor.green).normalized(), _of_product(factor.body, factor.first, limits)
    is_green = not right.degree and not any(factor_values(factor.green, range(1 - right.order, 0), limits))
    confirm(is_green and not factor.end, "a convolution")
    left = SHIFTS([c.shift(right.order) for c in annihilator(body).coefficients])
    return proved_recurrence(left * right, max(start, body.holds_from), start, terms, limits)


def _of_product(product: Product, start: int, limits: Limits) -> Recurrence:
    """The sequence from `start` on. The first factor is no sum, so the product starts there too."""
    confirm(start >= defined_from([product]) and not isinstance(product[0], NestedSum), "the range of a sum")
    return sequence_product(*(_of_factor(factor, start, limits) for factor in product), limits=limits)


def equal_from(sequence: Recurrence, products: Sequence[Product], limits: Limits) -> int | None:
    """An index from which the sequence is proved to be the sum of the products, or None if it is not."""
    start = max(defined_from(products), reversible_from(sequence))
    zero = proved_recurrence(SHIFTS(1), start, start, lambda number: [0] * number, limits)
    total = sequence_sum(zero, *(_of_product(product, start, limits) for product in products), limits=limits)
    return start if same_sequence(total, sequence, limits=limits) else None
