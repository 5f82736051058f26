"""The checks that solve an equation."""

from collections.abc import Callable
from functools import partial
from typing import Any

from algorithms.reports.checks import Check, Request, Setting
from algorithms.reports.operators import input_fields, solving_scope
from algorithms.reports.scalars import switch, text
from algorithms.reports.settings import READING, TEXT
from algorithms.reports.writing import Report, commented, listed
from algorithms.solving.errors import AlgebraicNumbersError
from algorithms.solving.hypergeometric.search import hypergeometric_solutions
from algorithms.solving.spaces import AffineSolutions, polynomial_solutions, rational_solutions

RIGHT = Setting("right", "the right side, for an operator", text, "FUNCTION")
RATIONAL_ONLY = Setting("rational_only", "only terms whose ratio is in Q(n)", switch, default=False)


def _space(solve: Callable[..., Any], kind: str, request: Request) -> Report:
    found = solve(request[TEXT], request[RIGHT], limits=request.limits)
    affine = isinstance(found, AffineSolutions)
    basis, particular = (found.homogeneous, found.particular) if affine else (found, None)
    nothing, scope = f"no {kind} solution but 0", solving_scope(request[TEXT], homogenized=False)

    def lines() -> list[str]:
        if not affine:
            return list(map(str, basis)) or [nothing]
        first = f"no {kind} solution" if particular is None else f"particular: {particular}"
        return [first, *(f"homogeneous: {function}" for function in basis)]

    def fields() -> dict[str, Any]:
        return input_fields(request[TEXT]) | {
            "right": request[RIGHT],
            "homogeneous": not affine,
            "particular": None if particular is None else str(particular),
            "basis": list(map(str, basis)),
            "scope": scope,
        }

    shown = [found] if affine else basis
    return Report(lines, lambda: [f.latex() for f in shown] or [commented(nothing)], fields, scope)


def _hypergeometric(request: Request) -> Report:
    given, doubt = request[TEXT], None
    try:
        factors = hypergeometric_solutions(given, rational_only=request[RATIONAL_ONLY], limits=request.limits)
    except AlgebraicNumbersError as error:
        factors, doubt = error.found, str(error)
    scope = ["only terms whose ratio is in Q(n) are sought"] * request[RATIONAL_ONLY]
    scope += solving_scope(given, homogenized=True)
    ending = [doubt] if doubt else [] if factors else ["no hypergeometric solution"]
    fields = {"right_factors": factors, "complete": doubt is None, "reason": doubt, "scope": scope}
    return listed([*factors, *ending], lambda: input_fields(given) | fields, scope)


def _space_check(kind: str, solve: Callable[..., Any]) -> Check:
    summary = f"a basis of the {kind} solutions"
    return Check(
        f"{kind}-solutions", summary, (TEXT,), (*READING, RIGHT), partial(_space, solve, kind), takes_parameters=True
    )


CHECKS = (
    _space_check("polynomial", polynomial_solutions),
    _space_check("rational", rational_solutions),
    Check(
        "hypergeometric-solutions",
        "a basis of the hypergeometric solutions, as right factors of order 1",
        (TEXT,),
        (*READING, RATIONAL_ONLY),
        _hypergeometric,
    ),
)
