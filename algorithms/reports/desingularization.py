"""The checks on contraction, desingularization and removability."""

from collections.abc import Callable
from functools import partial
from typing import Any

from attrs import asdict

from algorithms.desingularization.contract import (
    completely_desingularize,
    contraction,
    desingularize,
    desingularize_trailing,
)
from algorithms.desingularization.removal import removability
from algorithms.euclid.division import multiplier
from algorithms.inputs import as_operators
from algorithms.reports import readers
from algorithms.reports.checks import Check, Request, Setting
from algorithms.reports.settings import METHOD, READING, TEXT
from algorithms.reports.writing import Equation, Report, fraction_fields, input_fields, scope_of
from oreterm import DifferentialEquation, Operator, Recurrence
from oreterm.digits import number_text

BOUND = Setting("bound", "assume this order bound, in place of the proven one", readers.size, "N")
DEGREE_ONLY = Setting("degree_only", "the least degree, with any content", readers.switch, default=False)
TRAILING = Setting(
    "trailing", "the lowest coefficient, for running a recurrence backwards", readers.switch, default=False
)
GROEBNER_BASIS = Setting("groebner_basis", "print the reduced Groebner basis", readers.switch, default=False)


def _written(given: Equation, multiple: Operator) -> dict[str, Any]:
    """A left multiple in the notation of the input, and for a recurrence the n from which it holds."""
    written = given.written(multiple) if isinstance(given, Recurrence | DifferentialEquation) else multiple
    return {"written": written, "holds_from": written.holds_from if isinstance(written, Recurrence) else None}


def _header(request: Request) -> dict[str, Any]:
    return input_fields(request[TEXT]) | {"assumed_bound": request[BOUND], "scope": _remarks(request)}


def _remarks(request: Request) -> list[str]:
    assumed = [] if request[BOUND] is None else [f"assuming the order bound {number_text(request[BOUND])}"]
    return [*assumed, *scope_of(request[TEXT])]


def _desingularize(request: Request) -> Report:
    (operator,), complete = as_operators(request[TEXT]), not request[DEGREE_ONLY]
    leading = completely_desingularize if complete else desingularize
    find: Any = partial(desingularize_trailing, complete=complete) if request[TRAILING] else leading
    result = find(operator, method=request[METHOD], bound=request[BOUND], **request.work)
    shown = _written(request[TEXT], result)

    def fields() -> dict[str, Any]:
        return _header(request) | {
            "complete": complete,
            "trailing": request[TRAILING],
            "operator": result,
            "order": result.order,
            "leading_coefficient": result.leading_coefficient,
            "trailing_coefficient": next(filter(None, result.coefficients)),
            "multiplier": fraction_fields(multiplier(result, operator, limits=request.limits)),
            **shown,
        }

    return Report([shown["written"]], fields, _remarks(request))


def _contract(request: Request) -> Report:
    ideal = contraction(as_operators(request[TEXT])[0], method=request[METHOD], bound=request[BOUND], **request.work)
    key = "groebner_basis" if request[GROEBNER_BASIS] else "basis"
    basis = getattr(ideal, key)
    elements = [_written(request[TEXT], element) for element in basis]
    fields = {"generated_at": ideal.generated_at, key: basis, "elements": elements}
    return Report([element["written"] for element in elements], lambda: _header(request) | fields, _remarks(request))


def _removability(request: Request) -> Report:
    result = removability(as_operators(request[TEXT])[0], bound=request[BOUND], **request.work)
    factors = [asdict(factor, recurse=False) for factor in result.factors]
    fields = {"factors": factors, "constant": str(result.constant), "least_content": str(result.least_content)}
    return Report([str(result)], lambda: _header(request) | fields, scope_of(request[TEXT]))


def _check(name: str, summary: str, answer: Callable[[Request], Report], *options: Setting) -> Check:
    return Check(name, summary, (TEXT,), (*READING, *options, BOUND), answer, takes_parameters=True)


_BEST = "a left multiple whose leading coefficient has the least degree and the least content"
CHECKS = (
    _check("desingularize", _BEST, _desingularize, DEGREE_ONLY, TRAILING, METHOD),
    _check("contract", "a basis of the contraction ideal", _contract, GROEBNER_BASIS, METHOD),
    _check("removability", "which factors of the leading coefficient can be removed", _removability),
)
