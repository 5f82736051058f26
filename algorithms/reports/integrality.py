"""The checks on integrality, and on Krattenthaler's conjecture."""

from functools import partial
from typing import Any

from attrs import evolve

from algorithms.integrality.certify import certify_integrality
from algorithms.integrality.searches.methods import METHODS
from algorithms.integrality.stored import certificate_to_json, to_definition
from algorithms.reports import readers
from algorithms.reports.checks import Check, Request, Setting
from algorithms.reports.settings import (
    FIRST,
    METHOD,
    OFFSET,
    SECOND,
    SEQUENCE_OPTIONS,
    SEVERAL_OPTIONS,
    TEXT,
    read_description,
    values_of,
)
from algorithms.reports.summation import FORMULA
from algorithms.reports.writing import Report, fraction_fields, scope_of
from algorithms.sequences.krattenthaler import krattenthaler
from oreterm.digits import number_text
from oreterm.equations.notation import scalar_text

SERIES = evolve(TEXT, help="a sequence however given, or a differential equation for its series", read=read_description)
_TRIED = f"those to try (default: all): {','.join(METHODS)}"
PROOFS = Setting("methods", _TRIED, partial(readers.choices, METHODS), "LIST")


def _certify(request: Request) -> Report:
    result = certify_integrality(
        request[SERIES],
        values_of(request),
        request[OFFSET],
        formula=request[FORMULA],
        methods=request[PROOFS],
        **request.work,
    )
    proof, bound, late = result.certificate, result.denominators, result.fraction

    def fields() -> dict[str, Any]:
        return {
            "verdict": result.verdict,
            "reason": result.reason,
            "recurrence": result.recurrence,
            "definition": to_definition(result.recurrence) if result.verdict == "not integral" else None,
            "first_index": result.first_index,
            "remarks": result.remarks,
            "scope": scope_of(result.recurrence),
            "index": result.index,
            "value": None if result.value is None else scalar_text(result.value),
            "missing": result.missing,
            "best": result.best,
            "denominators": bound
            and {"constant": number_text(bound.constant), "factor": bound.factor, "start": bound.start},
            "methods": result.methods,
            "tried": result.tried,
            "primes": None if result.primes is None else number_text(result.primes),
            "fraction": late and {"index": late.index, "prime": number_text(late.prime), "is_first": late.is_first},
            "certificate": proof and certificate_to_json(proof),
        }

    return Report([result], fields, typeset=[f"{result.verdict}: {result.reason}", result])


def _krattenthaler(request: Request) -> Report:
    result = krattenthaler(request[FIRST], request[SECOND], method=request[METHOD], **request.work)
    scope = scope_of(request[FIRST], request[SECOND])
    fields = {
        "reached": result.reached,
        "order": result.operator.order,
        "annihilator": result.annihilator,
        "operator": result.operator,
        "multiplier": fraction_fields(result.multiplier),
        "recurrence": result.recurrence,
        "holds_from": result.recurrence.holds_from,
        "scope": scope,
    }
    return Report([str(result).partition("\n")[0], result.recurrence], lambda: fields, scope)


_CONJECTURE = "whether n!*a(n)*b(n) has a recurrence with leading coefficient n"
CHECKS = (
    Check(
        "certify",
        "whether a sequence has integer terms only",
        (SERIES,),
        (*SEQUENCE_OPTIONS, PROOFS, FORMULA),
        _certify,
    ),
    Check("krattenthaler", _CONJECTURE, (FIRST, SECOND), (*SEVERAL_OPTIONS, METHOD), _krattenthaler),
)
