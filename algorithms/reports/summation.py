"""The checks on formulas with sums."""

from functools import partial
from typing import Any

from attrs import evolve

from algorithms.reports import readers
from algorithms.reports.checks import Check, Request, Setting
from algorithms.reports.writing import Report, equation_fields, scope_of
from algorithms.summation.checkers.settings import CONVENTIONS
from algorithms.summation.identities import prove_identity
from algorithms.summation.sequences import formula_certificate, from_formula
from algorithms.summation.stored import claim_to_json, to_json
from algorithms.summation.summands import indefinite_sum, telescoper

_EXAMPLE = "such as 'Sum_{k=0..n} binomial(n,k)^2'"
FORMULA = Setting("formula", f"a formula for a(n), {_EXAMPLE}", readers.text, "FORMULA", keys=("formula", "sum"))
FORMULA_ALONE = evolve(FORMULA, keys=(*FORMULA.keys, "text"))
IDENTITY = Setting("identity", "two formulas with = between them", readers.text, keys=("identity", "text"))
SUMMAND = Setting("term", "a summand, such as 'binomial(n,k)^2'", readers.text, keys=("term", "summand", "text"))
START = Setting("offset", "the first index (default: 0)", readers.offset, "N")
_CHOICES = f"the convention for negative binomials: {', '.join(CONVENTIONS)} (default: the first)"
BINOMIALS = Setting("binomials", _CHOICES, partial(readers.choice, tuple(CONVENTIONS)), "NAME")
PROOF = Setting("proof", "also give the proof, which `check` can verify", readers.switch, default=False)
VARIABLE = Setting("variable", "the index that the sum depends on (default: n)", readers.text, "LETTER")
SUMMED = Setting("over", "the index of summation (default: k)", readers.text, "LETTER", "k")


def _from_formula(request: Request) -> Report:
    result = from_formula(request[FORMULA], **request.chosen(START, BINOMIALS), **request.work)
    proof = formula_certificate(result, **request.work) if request[PROOF] and result.source else None

    def fields() -> dict[str, Any]:
        return equation_fields(result) | {"least": result.least, "certificate": proof and to_json(proof)}

    return Report([result, *filter(None, [proof])], fields, scope_of(result), ignored=result.ignored)


def _prove_identity(request: Request) -> Report:
    result = prove_identity(request[IDENTITY], **request.chosen(START, BINOMIALS, VARIABLE), **request.work)
    proof = result.certificate

    def fields() -> dict[str, Any]:
        found = {"verdict": result.verdict, "reason": result.reason, "holds_from": result.holds_from}
        facts = {"identity": claim_to_json(result.claim), "failures": result.failures, "scope": result.notes}
        return found | facts | {"certificate": proof and to_json(proof)}

    return Report([result], fields, ignored=result.ignored)


def _telescoper(request: Request) -> Report:
    found = telescoper(request[SUMMAND], request[VARIABLE] or "n", request[SUMMED], **request.work)
    if found is None:
        return Report(["there is no telescoper"], lambda: {"found": False, "scope": []})
    scope = ["a telescoper need not annihilate the sum over a given range; from-formula gives the recurrence of that"]
    operator = {"ring": found.operator.algebra.ring, "operator": found.operator, "order": found.operator.order}
    return Report([found], lambda: {"found": True, **operator, "rational": found.certificate, "scope": scope}, scope)


def _indefinite_sum(request: Request) -> Report:
    found = indefinite_sum(request[SUMMAND], request[SUMMED], limits=request.limits)
    fields: dict[str, Any] = {"found": found is not None, "sum": found, "latex": found and found.latex(), "scope": []}
    fields["holds_from"] = found and found.holds_from
    return Report([found or "no sum of hypergeometric terms has this difference"], lambda: fields)


_RECURRENCE = "a proved recurrence for a formula with sums and products"
CHECKS = (
    Check("from-formula", _RECURRENCE, (FORMULA_ALONE,), (START, BINOMIALS, PROOF), _from_formula),
    Check(
        "prove-identity", "whether two formulas are equal", (IDENTITY,), (START, BINOMIALS, VARIABLE), _prove_identity
    ),
    Check("telescoper", "the least telescoper of a summand", (SUMMAND,), (VARIABLE, SUMMED), _telescoper),
    Check("indefinite-sum", "a T with T(k+1) - T(k) equal to a summand", (SUMMAND,), (SUMMED,), _indefinite_sum),
)
