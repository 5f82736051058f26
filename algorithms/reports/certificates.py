"""Verifying stored proofs and refutations: the JSON of a command that gives one, or the records of a survey."""

from typing import Any, Literal

from attrs import evolve, frozen

from algorithms.arguments import text_lines
from algorithms.integrality.checkers import verify
from algorithms.integrality.counterexamples import is_one_sequence
from algorithms.integrality.encoding import decoded, decoded_index
from algorithms.integrality.refutations import verify_refutation
from algorithms.integrality.stored import certificate_from_json, refutation_from_json
from algorithms.summation import stored as stored_formulas
from algorithms.summation.certificates import statement
from algorithms.summation.checkers.claims import derivation
from algorithms.summation.identities import failure, failures_before
from algorithms.summation.sequences import Values, is_recurrence_of, starts_with_formula
from oreterm import DomainError, Limits, OretermError, Recurrence
from oreterm.equations.notation import scalar_text
from oreterm.formulas.build import equation
from oreterm.formulas.printer import to_text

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


def _formula(result: dict[str, Any], limits: Limits) -> Audit:
    """The proof of an identity, or of the recurrence of a formula. What is stored beside it must say the same."""
    certificate = stored_formulas.from_json(result.get("certificate", result), limits)
    claim = certificate.claim
    derivation(claim, certificate.evidence, limits)
    if "identity" in result:
        stated = stored_formulas.claim_from_json(result["identity"], limits)
        verdict = "proved" if claim.start <= stated.start else "late"
        if evolve(stated, start=claim.start) != claim or result.get("verdict") != verdict:
            raise DomainError("the stored identity or its verdict is not what the certificate proves")
        failures = failures_before(Values(stated, (), limits), claim.start)
        start = max([stated.start, *(n + 1 for n in failures)])
        if (list(failures), start, start) != (result.get("failures"), result.get("holds_from"), claim.start):
            raise DomainError("the stored failures, or the index from which the identity holds, are wrong")
    proved = " ".join(text_lines(statement(claim))).removesuffix(".")
    if "recurrence" not in result:
        return Audit("valid", proved)
    if not is_recurrence_of(claim, text := decoded(result["recurrence"], str, "recurrence"), limits):
        raise DomainError("the stored recurrence is not the one that the certificate proves")
    if starts_with_formula(claim, text, limits):
        return Audit("valid", proved, text)
    return Audit("valid", f"{proved}; earlier stored values are not those of the formula, and are not proved")


def _refuted_identity(result: dict[str, Any], limits: Limits) -> Audit:
    claim, failures = stored_formulas.claim_from_json(result["identity"], limits), result.get("failures")
    if not isinstance(failures, list) or not failures or (n := decoded_index(failures[0], "failures")) < claim.start:
        raise DomainError("a refutation must name an index in the range of the identity")
    if not Values(evolve(claim, start=n), (), limits).first(1)[0]:
        raise DomainError("the two sides are equal at the index that is named")
    return Audit("valid", f"{to_text(equation(claim.left, claim.right))} is false: {failure(claim, n, limits)}")


# For each verdict that is stored with its proof, the audit of such a result. It may raise an error for "invalid".
_AUDITS = {"integral": _integral, "not integral": _not_integral}


def _audited(stored: dict[str, Any], limits: Limits) -> Audit:
    if stored.get("status") in ("error", "timeout") and "result" not in stored:
        return Audit("no certificate", f"the status of the row is {stored['status']!r}")
    if not isinstance(result := stored.get("result", stored), dict):
        return Audit("invalid", "the result is no JSON object")
    if stored_formulas.is_stored(result):
        return _formula(result, limits)
    if result.get("verdict") == "refuted" and "identity" in result:
        return _refuted_identity(result, limits)
    if {"certificate", "least"} <= result.keys():
        return Audit("no certificate", "from-formula stores a proof only with --proof, and none for a guess")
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
