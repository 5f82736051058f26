"""Verifying stored certificates: the JSON of `certify`, or the records of a survey."""

from typing import Any, Literal

from attrs import frozen

from algorithms.integrality.checkers import verify
from algorithms.integrality.counterexamples import is_one_sequence
from algorithms.integrality.stored import certificate_from_json
from algorithms.reports.writing import for_json
from oreterm import DomainError, Limits, OretermError

Status = Literal["valid", "invalid", "no certificate"]


@frozen
class Audit:
    """What one stored object is worth. `detail` says what is proved, or why nothing is."""

    status: Status
    detail: str
    recurrence: str | None = None


def _without_claim(stored: dict[str, Any]) -> str | None:
    """Why an object claims no proof; None if it does claim one."""
    result = stored.get("result", stored)
    if stored.get("status") in ("error", "timeout") and "result" not in stored:
        return f"the status of the row is {stored['status']!r}"
    if not isinstance(result, dict) or result.get("certificate") is not None:
        return None
    if result.get("verdict") in ("not integral", "undecided"):
        return f"the verdict is {result['verdict']!r}, which is not checked"
    if stored.get("check", "certify") != "certify" and result.get("verdict") != "integral":
        return f"the record is one of {stored['check']}"
    return None


def _verified(stored: dict[str, Any], limits: Limits) -> Audit:
    certificate = certificate_from_json(stored, limits=limits)
    recurrence, result = certificate.recurrence, stored.get("result", stored)
    if result.get("verdict", "integral") != "integral":
        raise DomainError("a certificate proves the verdict 'integral', but another one is stored")
    if str(result.get("first_index", for_json(recurrence.offset))) != str(for_json(recurrence.offset)):
        raise DomainError(f"the certificate starts at {recurrence.term(recurrence.offset)}, not at the first_index")
    verify(certificate)
    free = "" if is_one_sequence(recurrence) else ", for all integral initial values"
    sense = " (Laurent polynomials over Q)" if recurrence.left.algebra.kind == "q-shift" else ""
    claim = f"{recurrence} is integral{sense} from {recurrence.term(recurrence.offset)} on{free}"
    return Audit("valid", claim, str(recurrence))


def audit(stored: object, limits: Limits) -> Audit:
    """Verify one object. What cannot be read, or not be checked within the limits, is invalid."""
    if isinstance(stored, OretermError):
        return Audit("invalid", str(stored))
    if not isinstance(stored, dict):
        return Audit("invalid", "this is no JSON object")
    if cause := _without_claim(stored):
        return Audit("no certificate", cause)
    try:
        return _verified(stored, limits)
    except OretermError as error:
        return Audit("invalid", str(error))
