"""The root of a certificate: from the recurrence as it was given to a solution that a witness speaks of."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from attrs import evolve

from algorithms.euclid.checkers import is_left_multiple
from algorithms.integrality.checkers.dispatch import Refused, open_primes, require
from algorithms.integrality.checkers.sizes import (
    ROOT,
    check_cost,
    check_recurrence_size,
    check_roots_cost,
    product_size,
    shifted_size,
)
from algorithms.integrality.verdicts import IntegralityCertificate
from algorithms.integrality.witnesses import Witness
from algorithms.integrality.witnesses.closure import Each, Leading
from algorithms.integrality.witnesses.shapes import has_shape
from algorithms.integrality.witnesses.solutions import solution_from
from algorithms.summation.certificates import FormulaCertificate
from algorithms.summation.checkers.claims import is_proof
from oreterm import ZZ, Algebra, ArgumentError, Operator, Polynomial, RationalOperator, Recurrence
from oreterm.digits import number_text
from oreterm.equations.scalars import Scalar, index_roots, narrowed, widened
from oreterm.equations.terms import relation
from oreterm.limits import DEFAULT_LIMITS, Limits
from oreterm.rational import as_rational
from oreterm.rings import LaurentRing, Number

_ROW = (tuple, list)
_TYPES: Any = {"recurrence": Recurrence, "operator": Operator, "multiplier": RationalOperator | Operator, "terms": _ROW}


def is_laurent(algebra: Algebra) -> bool:
    """Whether this is the q-shift algebra over Q[q, 1/q]."""
    ring = algebra.ring
    return algebra.kind == "q-shift" and isinstance(ring, LaurentRing) and algebra.q == algebra.parameter


def is_monomial(p: Polynomial) -> bool:
    return bool(p) and not any(p.coefficients[:-1])


def lies_in_ring(algebra: Algebra, value: Scalar) -> bool:
    """Whether a term is an integer; over Q[q, 1/q], whether it is a Laurent polynomial."""
    if algebra.ring == ZZ:
        return type(value) is int
    if isinstance(value, Polynomial):
        return value.degree <= 0 and narrowed(algebra, value).ring == algebra.ring
    return type(value) in (int, Fraction)


def _are_the_terms(recurrence: Recurrence, given: Mapping[int, Scalar], terms: Sequence[Scalar]) -> bool:
    """Whether these terms lie in the ring, and are the only way to go on from the given values."""
    algebra, instance = recurrence.left.algebra, evolve(recurrence, initial_values=given)
    if not all(lies_in_ring(algebra, value) for value in terms):
        return False
    known = {index: widened(algebra, value) for index, value in enumerate(terms, recurrence.offset)}
    if any(known.get(index) != widened(algebra, value) for index, value in given.items()):
        return False
    for index in known:
        coefficients, right = relation(instance, index) or ({}, 0)
        if sum(c * known[i] for i, c in coefficients.items()) != right:
            return False
        if index not in given and index not in coefficients:
            return False
    return True


def spanning_values(recurrence: Recurrence) -> list[Mapping[int, Number]]:
    """The initial values; if there are none, zeros and each unit vector, which span all integer ones."""
    order, offset = recurrence.left.order, recurrence.offset
    if recurrence.initial_values or not order:
        return [dict(recurrence.initial_values)]
    return [{offset + i: int(i == one) for i in range(order)} for one in range(-1, order)]


def verify(certificate: IntegralityCertificate, limits: Limits = DEFAULT_LIMITS) -> None:
    """Raise `Refused`, with the first fault, unless the certificate is a proof."""
    if not isinstance(certificate, IntegralityCertificate):
        raise ArgumentError(f"expected an IntegralityCertificate, not {type(certificate).__name__}")
    is_typed = all(isinstance(getattr(certificate, name), kind) for name, kind in _TYPES.items())
    has_rows = is_typed and all(isinstance(row, _ROW) for row in certificate.terms)
    require(has_rows and type(certificate.start) is int, "a field has the wrong type")
    recurrence, operator, start = certificate.recurrence, certificate.operator, certificate.start
    algebra, offset, factor = recurrence.left.algebra, recurrence.offset, as_rational(certificate.multiplier)
    require(algebra == operator.algebra == factor.algebra, "the operators are not of one algebra")
    require((algebra.ring, algebra.kind) == (ZZ, "shift") or is_laurent(algebra), "the ring is not Z or Q[q, 1/q]")
    check_recurrence_size(recurrence, limits)
    needed = start + operator.order - offset
    require(all(len(terms) >= needed for terms in certificate.terms), "too few terms are listed")
    starts = spanning_values(recurrence)
    require(len(certificate.terms) == len(starts), "not all initial values are covered")
    for given, terms in zip(starts, certificate.terms, strict=True):
        require(_are_the_terms(recurrence, given, terms), "the listed terms are not those of the recurrence")
    size = max(product_size(factor.numerator, recurrence.operator), shifted_size(operator, offset))
    check_cost(size, ROOT, "the check of the multiple", limits)
    is_multiple = operator and is_left_multiple(operator, recurrence.operator, factor, limits=limits)
    require(is_multiple, "the multiplier is wrong")
    lead = operator.leading_coefficient
    check_roots_cost([factor.denominator, lead], limits)
    exceptions = (*index_roots(algebra, factor.denominator), *index_roots(algebra, lead))
    require(start >= recurrence.holds_from and all(n < start for n in exceptions), "the operator takes over too early")
    root = Leading() if certificate.witness is None else certificate.witness
    require(has_shape(root, Witness), "a field has the wrong type")
    witnesses = root.parts if isinstance(root, Each) else (root,) * len(starts)
    require(len(witnesses) == len(starts), "not all initial values are covered")
    for terms, witness in zip(certificate.terms, witnesses, strict=True):
        if is_laurent(algebra):
            is_unit = is_monomial(lead) and lead.leading_coefficient.is_unit
            require(is_unit and certificate.witness is None, "the leading coefficient is no unit times a power of q^n")
        else:
            left = open_primes(witness, solution_from(operator, start, offset, terms), limits)
            require(left == 1, f"the primes of {number_text(left)} may still divide a denominator")


def check_certificate(
    certificate: IntegralityCertificate | FormulaCertificate, *, limits: Limits = DEFAULT_LIMITS
) -> bool:
    """Whether a certificate proves that the sequence of its recurrence has integer terms only, or proves its formula.

    If the check would exceed the `limits`, a `LimitError` leaves the question open.

    >>> from algorithms import certify_integrality
    >>> check_certificate(certify_integrality("(n + 1)*a(n+1) = 2*(n + 2)*a(n)", [1]).certificate)
    True
    """
    if isinstance(certificate, FormulaCertificate):
        return is_proof(certificate.claim, certificate.evidence, limits)
    try:
        verify(certificate, limits)
    except Refused:
        return False
    return True
