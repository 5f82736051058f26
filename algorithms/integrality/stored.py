"""A certificate or a refutation as JSON. This is a stored format: keys may be added, but never change meaning."""

import re
from contextlib import suppress
from typing import Any

from attrs import evolve

from algorithms.inputs import any_recurrence, integer_recurrence
from algorithms.integrality.checkers.sizes import check_recurrence_size
from algorithms.integrality.encoding import (
    INTEGERS,
    decoded,
    decoded_fields,
    decoded_index,
    encoded,
    malformed,
    stored_index,
)
from algorithms.integrality.questions import recurrence_in_question
from algorithms.integrality.verdicts import Integrality, IntegralityCertificate, LateFraction
from algorithms.integrality.witnesses import Witness
from algorithms.summation import stored as stored_formulas
from algorithms.summation.certificates import FormulaCertificate
from oreterm import QQ, ZZ, Algebra, Polynomial, RationalOperator, Recurrence, parse_ring, shift_algebra
from oreterm.algebras import q_shift_algebra
from oreterm.equations.forcing import Forcing
from oreterm.equations.notation import scalar_text
from oreterm.equations.scalars import Scalar, narrowed, widened
from oreterm.errors import ArgumentError, DomainError
from oreterm.formulas.printer import to_text
from oreterm.kinds import QShift, by_kind
from oreterm.limits import DEFAULT_LIMITS, Limits
from oreterm.native import implements
from oreterm.rings import Number, check_name

_COMMON: dict[str, Any] = {
    "variable": str,
    "generator": str,
    "start": INTEGERS,
    "excluded": INTEGERS,
    "name": str,
    "brackets": str,
    "shift": int,
    "remarks": tuple[str, ...],
    "notes": tuple[str, ...],
}
_OVER_Z: dict[str, Any] = _COMMON | {
    "left": tuple[INTEGERS, ...],
    "right": INTEGERS,
    "forcing": tuple[tuple[tuple[Number, ...], Number, tuple[tuple[int, int, int], ...]], ...],
    "initial_values": tuple[tuple[int, Number], ...],
}
# A q-recurrence has a ring, and texts for its operator, its right side and its values.
_WITH_Q: dict[str, Any] = _COMMON | {
    "ring": str,
    "q_index": str,
    "left": str,
    "right": str,
    "initial_values": tuple[tuple[int, str], ...],
}


@by_kind
def _own_parts(algebra: Algebra, recurrence: Recurrence) -> tuple[dict[str, Any], dict[str, Any]]:
    """The keys for this kind of recurrence, and the values of those that are not just its fields."""
    forcing = tuple((t.factor.coefficients, t.base, t.factorials) for t in recurrence.forcing)
    return _OVER_Z, {"right": recurrence.right.coefficients, "forcing": forcing}


@implements(_own_parts, QShift)
def _q_parts(algebra: Algebra, recurrence: Recurrence) -> tuple[dict[str, Any], dict[str, Any]]:
    texts = {"ring": str(algebra.ring), "left": str(recurrence.left), "right": str(recurrence.right)}
    return _WITH_Q, texts | {"initial_values": tuple((i, scalar_text(v)) for i, v in recurrence.initial_values)}


def to_definition(recurrence: Recurrence) -> dict[str, Any]:
    """A recurrence field by field, so that a certificate does not depend on how its text is read."""
    algebra, start = recurrence.left.algebra, () if recurrence.start is None else (recurrence.start,)
    keys, special = _own_parts(algebra, recurrence)
    special |= {"variable": algebra.variable, "generator": algebra.generator, "start": start}
    special |= {key: tuple(" ".join(text.split()) for text in getattr(recurrence, key)) for key in ("remarks", "notes")}
    return {key: encoded(special[key] if key in special else getattr(recurrence, key)) for key in keys}


def _is_name(name: str) -> bool:
    with suppress(DomainError):
        check_name(name)
        return True
    return False


def _from_definition(data: Any, limits: Limits) -> Recurrence:
    """The recurrence that `to_definition` turns into the data."""
    parts = decoded_fields(data, _WITH_Q if isinstance(data, dict) and "ring" in data else _OVER_Z, "definition")
    n, generator, starts, left, right = map(parts.pop, ("variable", "generator", "start", "left", "right"))
    if len(starts) > 1 or parts["brackets"] not in ("(", "[", "_"):
        raise malformed("definition", "a recurrence with at most one start, and with (, [ or _ as its brackets")
    if len(dict(parts["initial_values"])) < len(parts["initial_values"]):
        raise malformed("definition.initial_values", "a list that names no index twice")
    names = [parts["name"], parts.get("q_index", n), *(parse_ring(parts["ring"]).parameters if "ring" in parts else ())]
    if not all(map(_is_name, names)) or ("ring" in parts and len(set(names)) < len(names)):
        raise malformed("definition", "a recurrence whose sequence, index and q have plain names of their own")
    if not all(text.isprintable() for text in parts["remarks"] + parts["notes"]):
        raise malformed("definition", "a recurrence whose remarks and notes are single lines")
    parts["start"] = min(starts, default=None)
    if "ring" in parts:
        algebra = q_shift_algebra(parse_ring(parts.pop("ring")), n, generator)
        parts["initial_values"] = [(i, _value_in_q(algebra, text, limits)) for i, text in parts["initial_values"]]
        sides = algebra.parse(left, limits=limits), algebra.polynomial(algebra.parse(right, limits=limits))
        return Recurrence(*sides, **parts)
    parts["forcing"] = [Forcing(Polynomial(QQ, n, factor), *rest) for factor, *rest in parts["forcing"]]
    for term in parts["forcing"]:
        for a, _, e in term.factorials:
            limits.check("order", a * abs(e), "the degree that a factorial adds to the operator")
    operator = shift_algebra(ZZ, n, generator)([Polynomial(ZZ, n, row) for row in left])
    return Recurrence(operator, Polynomial(ZZ, n, right), **parts)


def certificate_to_json(certificate: IntegralityCertificate | FormulaCertificate) -> dict[str, Any]:
    """Everything that `check_certificate` needs, as data for `json.dumps`.

    >>> from algorithms import certify_integrality
    >>> certificate_to_json(certify_integrality("a(n) = n*a(n-1), a(0) = 1").certificate)["operator"]
    'Sn - n - 1'
    """
    if isinstance(certificate, FormulaCertificate):
        return stored_formulas.to_json(certificate)
    if not isinstance(certificate, IntegralityCertificate):
        raise ArgumentError(f"expected an IntegralityCertificate, not {type(certificate).__name__}")
    factor = certificate.multiplier
    return {
        "recurrence": str(certificate.recurrence),
        "definition": to_definition(certificate.recurrence),
        "ring": str(certificate.operator.algebra.ring),
        "operator": str(certificate.operator),
        "multiplier": {"numerator": str(factor.numerator), "denominator": str(factor.denominator)},
        "start": stored_index(certificate.start),
        "terms": [list(map(scalar_text, row)) for row in certificate.terms],
        "witness": None if certificate.witness is None else encoded(certificate.witness),
    }


def _recurrence(data: dict[str, Any], texts: list[str], limits: Limits) -> Recurrence:
    """The recurrence of a certificate. Every text that stands for it must say the same."""
    if "definition" in data:
        recurrence = _from_definition(data["definition"], limits)
        check_recurrence_size(recurrence, limits)
    elif texts:
        recurrence = integer_recurrence(texts[0], limits)
        n, right = recurrence.left.algebra.variable, recurrence.left.coefficients
        generators = set(re.findall(r"[^\W\d]\w*", data["operator"])) - {n}
        recurrence = evolve(recurrence, left=shift_algebra(ZZ, n, *sorted(generators)[:1])(right))
        texts = [text for text in texts if text != texts[0]]
    else:
        raise malformed("recurrence", "given")
    # Release 0.2.0 printed no range where the lowest coefficient is 0. The definition is what counts, and is shown.
    printed = (str(recurrence), to_text(recurrence.formula_with_range(recurrence.start, recurrence.excluded)))
    if any(text not in printed and integer_recurrence(text, limits) != recurrence for text in texts):
        raise malformed("recurrence", f"the one that the certificate is about, {recurrence}")
    return recurrence


def _value_in_q(algebra: Algebra, text: str, limits: Limits) -> Scalar:
    return narrowed(algebra, widened(algebra, algebra.over(algebra.ring.fraction_field).parse(text, limits=limits)))


@by_kind
def _terms(algebra: Algebra, data: Any, limits: Limits) -> tuple[tuple[Scalar, ...], ...]:
    return tuple(decoded(data, tuple[INTEGERS, ...], "terms"))


@implements(_terms, QShift)
def _terms_in_q(algebra: Algebra, data: Any, limits: Limits) -> tuple[tuple[Scalar, ...], ...]:
    rows = decoded(data, tuple[tuple[str, ...], ...], "terms")
    return tuple(tuple(_value_in_q(algebra, text, limits) for text in row) for row in rows)


def certificate_from_json(data: Any, *, limits: Limits = DEFAULT_LIMITS) -> Any:
    """The certificate in loaded JSON: that of `certificate_to_json`, of a command, or of a row of a survey.

    It is an `IntegralityCertificate` or a `FormulaCertificate`.
    This checks only the form. `check_certificate` says whether it is a proof.

    >>> from algorithms import certify_integrality
    >>> proof = certify_integrality("a(n) = n*a(n-1), a(0) = 1").certificate
    >>> certificate_from_json(certificate_to_json(proof)) == proof
    True
    """
    outer = data = data.get("result", data) if isinstance(data, dict) else data
    data = data.get("certificate", data) if isinstance(data, dict) else data
    if stored_formulas.is_stored(data):
        return stored_formulas.from_json(data, limits)
    if not isinstance(data, dict) or not data.keys() >= {"operator", "multiplier", "start", "terms"}:
        raise malformed("certificate", "an object with the keys operator, multiplier, start and terms")
    start, operator = decoded_index(data["start"], "start"), decoded(data["operator"], str, "operator")
    texts = [decoded(place["recurrence"], str, "recurrence") for place in (data, outer) if "recurrence" in place]
    recurrence = _recurrence(data, texts, limits)
    algebra = recurrence.left.algebra
    if data.get("ring", str(algebra.ring)) != str(algebra.ring):
        raise malformed("ring", "that of the recurrence")
    factor = decoded_fields(data["multiplier"], {"numerator": str, "denominator": str}, "multiplier")
    return IntegralityCertificate(
        recurrence,
        algebra.parse(operator, limits=limits),
        RationalOperator(*(algebra.parse(text, limits=limits) for text in factor.values())),
        start,
        _terms(algebra, data["terms"], limits),
        None if data.get("witness") is None else decoded(data["witness"], Witness, "witness"),
    )


def _refuted(data: dict[str, Any], limits: Limits) -> Recurrence:
    """The recurrence of a refutation. Up to release 0.2.0 only its text was stored."""
    text = decoded(data.get("recurrence"), str, "recurrence")
    if data.get("definition") is not None:
        return _recurrence(data, [text], limits)
    read = any_recurrence(text, limits)
    # The reader lets a recurrence start late if a user's values break it. A counterexample has to solve it.
    if read.notes:
        raise malformed("recurrence", "solved by its initial values")
    return recurrence_in_question(read, None, None, limits)


def _late_fraction(data: Any) -> LateFraction:
    if not isinstance(data, dict) or type(data.get("is_first")) is not bool:
        raise malformed("fraction", "an object with the keys index, prime and is_first")
    index, prime = decoded_index(data.get("index"), "fraction.index"), decoded(data.get("prime"), int, "fraction.prime")
    return LateFraction(index, prime, data["is_first"])


def refutation_from_json(data: dict[str, Any], limits: Limits) -> Integrality:
    """The verdict "not integral" that `oreterm certify` has stored. This checks only the form."""
    recurrence, value = _refuted(data, limits), data.get("value")
    algebra = recurrence.left.algebra
    if value is not None and algebra.ring == ZZ:
        value = decoded(value, Number, "value")
    elif value is not None:
        value = _value_in_q(algebra, decoded(value, str, "value"), limits)
    index = None if data.get("index") is None else decoded_index(data["index"], "index")
    late = None if data.get("fraction") is None else _late_fraction(data["fraction"])
    reason = decoded(data.get("reason", ""), str, "reason")
    return Integrality("not integral", reason, recurrence, index=index, value=value, fraction=late)
