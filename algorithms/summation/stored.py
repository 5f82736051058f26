"""The certificate of a formula as JSON. This is a stored format: keys may be added, but never change meaning.

Each formula is stored as its text, so what is checked is what a reader of the file sees.
"""

import re
from collections.abc import Sequence
from typing import Any

from algorithms.summation.certificates import FormulaCertificate
from algorithms.summation.checkers.claims import Claim, Evidence, Formulas
from oreterm import DomainError, Limits
from oreterm.digits import number_text, read_integer
from oreterm.formulas.printer import to_text
from oreterm.rings import check_name
from oreterm.text.formulas.reader import read_plain_formula

KIND = "formula"
Texts = tuple[str, ...]


def _texts(formulas: Formulas) -> Texts:
    return tuple(map(to_text, formulas))


def evidence_texts(evidence: Evidence) -> tuple[tuple[tuple[Texts, Texts], ...], tuple[Texts, ...]]:
    """The telescopers and the annihilators."""
    telescopers = tuple((_texts(operator), _texts(certificate)) for operator, certificate in evidence.telescopers)
    return telescopers, tuple(map(_texts, evidence.annihilators))


def _formulas(texts: Sequence[str], limits: Limits) -> Formulas:
    return tuple(read_plain_formula(text, limits) for text in texts)


def read_evidence(
    telescopers: Sequence[tuple[Texts, Texts]], annihilators: Sequence[Texts], limits: Limits
) -> Evidence:
    """The inverse of `evidence_texts`."""
    pairs = tuple(
        (_formulas(operator, limits), _formulas(certificate, limits)) for operator, certificate in telescopers
    )
    return Evidence(pairs, tuple(_formulas(operator, limits) for operator in annihilators))


def claim_to_json(claim: Claim) -> dict[str, Any]:
    sides = {"left": to_text(claim.left), "right": to_text(claim.right), "operator": list(_texts(claim.operator))}
    return sides | {"variable": claim.letter, "start": number_text(claim.start), "binomials": claim.binomials}


def to_json(certificate: FormulaCertificate) -> dict[str, Any]:
    telescopers, annihilators = evidence_texts(certificate.evidence)
    return {
        "kind": KIND,
        **claim_to_json(certificate.claim),
        "telescopers": [{"operator": list(operator), "certificate": list(c)} for operator, c in telescopers],
        "annihilators": list(map(list, annihilators)),
    }


def is_stored(data: Any) -> bool:
    """Whether loaded JSON is such a certificate, or holds one."""
    inner = data.get("certificate") or data if isinstance(data, dict) else None
    return isinstance(inner, dict) and inner.get("kind") == KIND


def _of_type(data: Any, key: str, kind: type) -> Any:
    if not isinstance(data, dict) or not isinstance(data.get(key), kind):
        raise DomainError(f"this is no stored certificate: {key} must be a {'list' if kind is list else 'string'}")
    return data[key]


def _listed_texts(data: Any, key: str) -> Texts:
    return tuple(_of_type({key: text}, key, str) for text in _of_type(data, key, list))


def claim_from_json(data: Any, limits: Limits) -> Claim:
    left, right, letter, start, binomials = (
        _of_type(data, key, str) for key in ("left", "right", "variable", "start", "binomials")
    )
    check_name(letter)
    if not re.fullmatch("-?[0-9]+", start):
        raise DomainError("this is no stored certificate: start must hold an integer")
    operator = _formulas(_listed_texts(data, "operator"), limits)
    return Claim(
        read_plain_formula(left, limits),
        read_plain_formula(right, limits),
        operator,
        letter,
        read_integer(start),
        binomials,
    )


def from_json(data: Any, limits: Limits) -> FormulaCertificate:
    """The inverse of `to_json`. This checks only the form."""
    pairs = [
        (_listed_texts(t, "operator"), _listed_texts(t, "certificate")) for t in _of_type(data, "telescopers", list)
    ]
    annihilators = [
        _listed_texts({"annihilators": row}, "annihilators") for row in _of_type(data, "annihilators", list)
    ]
    return FormulaCertificate(claim_from_json(data, limits), read_evidence(pairs, annihilators, limits), limits)
