"""Verifying stored proofs and refutations: the JSON of `certify`, or the records of a survey."""

from typing import Any, Literal

from attrs import frozen

from algorithms.integrality.checkers import verify
from algorithms.integrality.counterexamples import is_one_sequence
from algorithms.integrality.encoding import decoded_index
from algorithms.integrality.refutations import verify_refutation
from algorithms.integrality.stored import certificate_from_json, refutation_from_json
from oreterm import DomainError, Limits, OretermError, Recurrence
from oreterm.equations.notation import scalar_text

Status = Literal["valid", "invalid", "no certificate"]


@frozen
class Audit:
    """What one stored object is worth. `detail` says what is proved, or why nothing is."""

    status: Status
    detail: str
    recurrence: str | None = None


def _require_first_index(result: dict[str, Any], recurrence: Recurrence) -> None:
    if "first_index" in result and decoded_index(result["first_index"], "first_index") != recurrence.offset:
        raise DomainError(f"the certificate starts at {recurrence.term(recurrence.offset)}, not at the first_index")


def _sense(recurrence: Recurrence) -> str:
    return " (Laurent polynomials over Q)" if recurrence.left.algebra.kind == "q-shift" else ""


def _integral(result: dict[str, Any], limits: Limits) -> Audit:
    certificate = certificate_from_json({"result": result}, limits=limits)
    recurrence = certificate.recurrence
    if result.get("verdict", "integral") != "integral":
        raise DomainError("a certificate proves the verdict 'integral', but another one is stored")
    _require_first_index(result, recurrence)
    verify(certificate, limits)
    free = "" if is_one_sequence(recurrence) else ", for all integral initial values"
    claim = f"{recurrence} is integral{_sense(recurrence)} from {recurrence.term(recurrence.offset)} on{free}"
    return Audit("valid", claim, str(recurrence))


def _not_integral(result: dict[str, Any], limits: Limits) -> Audit:
    if result.get("index") is None and result.get("fraction") is None:
        return Audit("no certificate", "the verdict is 'not integral', but no fraction is named")
    refuted = refutation_from_json(result, limits)
    recurrence, late = refuted.recurrence, refuted.fraction
    _require_first_index(result, recurrence)
    verify_refutation(refuted, limits)
    fact = late.reason(recurrence) if late else f"{recurrence.term(refuted.index or 0)} = {scalar_text(refuted.value)}"
    if refuted.reason and refuted.reason.rpartition(" gives ")[2] != fact:
        raise DomainError(f"the stored reason is not what the check shows, which is that {fact}")
    first = "" if late else " is the first fraction"
    return Audit("valid", f"{recurrence} is not integral{_sense(recurrence)}: {fact}{first}", str(recurrence))


# For each verdict that is stored with its proof, the audit of such a result. It may raise an error for "invalid".
_AUDITS = {"integral": _integral, "not integral": _not_integral}


def _audited(stored: dict[str, Any], limits: Limits) -> Audit:
    if stored.get("status") in ("error", "timeout") and "result" not in stored:
        return Audit("no certificate", f"the status of the row is {stored['status']!r}")
    if not isinstance(result := stored.get("result", stored), dict):
        return Audit("invalid", "the result is no JSON object")
    verdict = "integral" if result.get("certificate") is not None else result.get("verdict")
    if isinstance(verdict, str) and verdict in _AUDITS:
        return _AUDITS[verdict](result, limits)
    if verdict == "undecided":
        return Audit("no certificate", "the verdict is 'undecided', which is not checked")
    if stored.get("check", "certify") != "certify":
        return Audit("no certificate", f"the record is one of {stored['check']}")
    return _integral(result, limits)  # A certificate by itself has no verdict.


def audit(stored: object, limits: Limits) -> Audit:
    """Verify one object. What cannot be read, or not be checked within the limits, is invalid."""
    if isinstance(stored, OretermError):
        return Audit("invalid", str(stored))
    if not isinstance(stored, dict):
        return Audit("invalid", "this is no JSON object")
    try:
        return _audited(stored, limits)
    except OretermError as error:
        return Audit("invalid", str(error))
