"""The checks on contraction, desingularization and removability."""

from typing import Any

from algorithms.desingularization.complete import completely_desingularize, desingularize
from algorithms.desingularization.contract import contraction
from algorithms.desingularization.removal import removability
from algorithms.desingularization.trailing import desingularize_trailing
from algorithms.euclid.division import multiplier
from algorithms.reports.checks import Check, Request, Setting
from algorithms.reports.operators import input_fields, operator_of, range_fields, written
from algorithms.reports.scalars import size, switch
from algorithms.reports.settings import METHOD, READING, TEXT
from algorithms.reports.writing import Report, fraction_fields, listed, scope_of
from oreterm import Operator
from oreterm.digits import number_text

BOUND = Setting("bound", "assume this order bound, in place of the proven one", size, "N")
DEGREE_ONLY = Setting("degree_only", "the least degree, with any content", switch, default=False)
TRAILING = Setting("trailing", "the lowest coefficient, for running a recurrence backwards", switch, default=False)
GROEBNER_BASIS = Setting("groebner_basis", "print the reduced Groebner basis", switch, default=False)


def _header(request: Request) -> dict[str, Any]:
    return input_fields(request[TEXT]) | {"assumed_bound": request[BOUND], "scope": _remarks(request)}


def _remarks(request: Request) -> list[str]:
    assumed = [] if request[BOUND] is None else [f"assuming the order bound {number_text(request[BOUND])}"]
    return [*assumed, *scope_of(request[TEXT])]


def _multiple(operator: Operator, request: Request) -> Operator:
    settings = {"method": request[METHOD], "bound": request[BOUND], **request.work}
    if request[TRAILING]:
        return desingularize_trailing(operator, complete=not request[DEGREE_ONLY], **settings)
    return (desingularize if request[DEGREE_ONLY] else completely_desingularize)(operator, **settings)


def _desingularize(request: Request) -> Report:
    operator = operator_of(request[TEXT])
    result = _multiple(operator, request)
    shown = [written(request[TEXT], result)]

    def fields() -> dict[str, Any]:
        return _header(request) | {
            "complete": not request[DEGREE_ONLY],
            "trailing": request[TRAILING],
            "operator": result,
            "order": result.order,
            "leading_coefficient": result.leading_coefficient,
            "trailing_coefficient": next(filter(None, result.coefficients)),
            "multiplier": fraction_fields(multiplier(result, operator)),
            **range_fields(shown)[0],
        }

    return listed(shown, fields, _remarks(request))


def _contract(request: Request) -> Report:
    ideal = contraction(operator_of(request[TEXT]), method=request[METHOD], bound=request[BOUND], **request.work)
    key = "groebner_basis" if request[GROEBNER_BASIS] else "basis"
    basis = getattr(ideal, key)
    shown = [written(request[TEXT], element) for element in basis]

    def fields() -> dict[str, Any]:
        return _header(request) | {"generated_at": ideal.generated_at, key: basis, "elements": range_fields(shown)}

    return listed(shown, fields, _remarks(request))


def _removability(request: Request) -> Report:
    result = removability(operator_of(request[TEXT]), bound=request[BOUND], **request.work)
    factors = [
        {"factor": f.factor, "multiplicity": f.multiplicity, "removable": f.removable, "order": f.order}
        for f in result.factors
    ]
    fields = {"factors": factors, "constant": str(result.constant), "least_content": str(result.least_content)}
    return listed([str(result)], lambda: _header(request) | fields, scope_of(request[TEXT]))


CHECKS = (
    Check(
        "desingularize",
        "a left multiple whose leading coefficient has the least degree and the least content",
        (TEXT,),
        (*READING, DEGREE_ONLY, TRAILING, METHOD, BOUND),
        _desingularize,
        takes_parameters=True,
    ),
    Check(
        "contract",
        "a basis of the contraction ideal",
        (TEXT,),
        (*READING, GROEBNER_BASIS, METHOD, BOUND),
        _contract,
        takes_parameters=True,
    ),
    Check(
        "removability",
        "which factors of the leading coefficient can be removed",
        (TEXT,),
        (*READING, BOUND),
        _removability,
        takes_parameters=True,
    ),
)
