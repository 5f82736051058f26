"""Proofs that a sequence has no recurrence of lower order.

The least operator of a sequence is a right factor of every other. So it is enough to rule out each order that such a
factor could have. Everything here is about all large n, for a sequence that does not end in zeros.
"""

from typing import cast

from attrs import evolve
from flint import fmpq_mat, fmpq_poly
from toolz import groupby

from algorithms.common.series import as_polynomial, over_rationals
from algorithms.euclid.adjoints import adjoint
from algorithms.euclid.division import right_divides
from algorithms.euclid.remainders import lclm
from algorithms.inputs import OperatorLike
from algorithms.sequences.regularity import annihilator, past_both_ends, reversible_from
from algorithms.solving.hypergeometric.newton import edges
from algorithms.solving.hypergeometric.search import hypergeometric_solutions
from oreterm import QQ, LimitError, Limits, Operator, Recurrence
from oreterm.native import Native, from_fmpq, ops
from oreterm.operators import to_row
from oreterm.rings import Number


def annihilates_from(divisor: Operator, sequence: Recurrence, start: int, limits: Limits) -> int | None:
    """An n from which a right divisor G of the operator L = Q·G annihilates the sequence, or None.

    L is regular from `start` on. Q annihilates G(a), and has poles only where a shift of G's leading coefficient
    vanishes. Past those, as many zeros of G(a) in a row as the order of Q are followed by zeros alone. If `start` is
    past the roots of L's lowest coefficient too, Q also runs backwards, and None proves that there is no such n.
    """
    operator = annihilator(sequence)
    if not right_divides(divisor, operator, limits):
        return None
    first = past_both_ends(divisor, start)
    return None if any(divisor(sequence.terms_from(first, operator.order, limits=limits), first)) else first


def factor_orders(operator: Operator, limits: Limits) -> set[int]:
    """The orders that the Newton polygon at infinity leaves for a proper right factor.

    The polynomial of an edge of slope p/q is one in T^q, and that of a product is the product of those of its factors.
    """
    row = to_row(operator.over(QQ))
    sums = set(range(min(row) + 1))
    for slope, edge in edges(row):
        for factor, multiplicity in ops.factors(cast(Native, fmpq_poly(edge.coeffs()[:: slope.denominator])), limits):
            step = ops.degree(factor) * slope.denominator
            sums = {total + k * step for total in sums for k in range(multiplicity + 1)}
    return sums - {0, operator.order}


def _growth(factor: Operator) -> tuple[int, Number, Number]:
    """(v, Z, d modulo 1) for the ratio Z·n^v·(1 + d/n + ...). A rational factor of the term changes none of them."""
    p, q = (over_rationals(c).left_shift(1).coeffs() for c in factor.coefficients)
    return len(p) - len(q), from_fmpq(-p[-1] / q[-1]), from_fmpq(p[-2] / p[-1] - q[-2] / q[-1]) % 1


def _first_order_factors(operator: OperatorLike, limits: Limits) -> tuple[Operator, ...]:
    """By a short search, since only the claim that an order is least depends on it."""
    short = evolve(limits, terms=max(limits.terms // 100, 1))
    return hypergeometric_solutions(operator, rational_only=True, limits=short)


def _may_be_hypergeometric(sequence: Recurrence, limits: Limits) -> bool:
    """If it is, it is a combination of those hypergeometric solutions that grow as it does."""
    classes = groupby(_growth, _first_order_factors(sequence.left, limits)).values()
    multiples = (lclm(*factors, limits=limits) for factors in classes)
    return any(annihilates_from(m, sequence, reversible_from(sequence), limits) is not None for m in multiples)


def _needs_every_base(sequence: Recurrence, limits: Limits) -> bool:
    """Constant coefficients, distinct roots z, and a Hankel matrix of full rank: then each z^n occurs in it."""
    r = sequence.left.order
    if sequence.left.degree > 0:
        return False
    characteristic = as_polynomial([c(0) for c in sequence.left.coefficients])
    terms = as_polynomial(sequence.terms_from(sequence.holds_from, 2 * r, limits=limits))
    hankel = fmpq_mat([[terms[i + j] for j in range(r)] for i in range(r)])
    return characteristic.gcd(characteristic.derivative()).degree() == 0 and hankel.rank() == r


def is_least(sequence: Recurrence, limits: Limits) -> bool:
    """A yes is a proof, for a result of `proved_recurrence` that does not end in zeros. A no says nothing.

    A right factor whose order is one less than that of the operator gives the adjoint a hypergeometric solution.
    """
    r, orders = sequence.left.order, factor_orders(sequence.left, limits)
    if not orders or _needs_every_base(sequence, limits):
        return True
    try:
        return (
            orders <= {1, r - 1}
            and not (1 in orders and _may_be_hypergeometric(sequence, limits))
            and not (orders - {1} and _first_order_factors(adjoint(sequence.left, limits=limits), limits))
        )
    except LimitError:
        return False
