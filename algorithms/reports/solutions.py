"""The checks that solve an equation: by functions, by terms, by series, and by the closed form of a sequence."""

from collections.abc import Callable
from functools import partial
from typing import Any

from attrs import evolve

from algorithms.descriptions.reading import identified
from algorithms.reports import readers
from algorithms.reports.checks import Check, Request, Setting
from algorithms.reports.settings import (
    READ_AS,
    READING,
    RECURRENCE,
    RING,
    SEQUENCE_OPTIONS,
    TEXT,
    Q,
    read_equation,
    read_sequence,
    sequence_of,
)
from algorithms.reports.writing import Report, input_fields, scope_of, solving_scope
from algorithms.solving.checkers import AlgebraicNumbersError
from algorithms.solving.closed_forms.search import closed_form
from algorithms.solving.forms.factors import ConjugateFactors
from algorithms.solving.forms.series import LocalSeries
from algorithms.solving.frobenius import indicial_polynomial, series_solutions
from algorithms.solving.general.search import solve_recurrence
from algorithms.solving.general.symbols import ring_for
from algorithms.solving.hypergeometric.search import hypergeometric_solutions
from algorithms.solving.spaces import AffineSolutions, polynomial_solutions, rational_solutions
from oreterm import ZZ, Reading, Recurrence
from oreterm.digits import number_text
from oreterm.formulas.nodes import Constant


def point_of(given: Any, request: Request) -> Any:
    """A rational number, or "infinity"."""
    is_infinite = isinstance(given, str) and given.lower() in ("infinity", "inf", "oo")
    return "infinity" if is_infinite else readers.number(given, request)


RIGHT = Setting("right", "the right side, for an operator", readers.text, "FUNCTION")
RATIONAL_ONLY = Setting("rational_only", "only terms whose ratio is in Q(n)", readers.switch, default=False)
ALGEBRAIC = Setting("algebraic", "also the terms that need algebraic numbers", readers.switch, default=False)
POINT = Setting("point", "a rational number (default: 0), or infinity", point_of, "X", 0)
POWERS = Setting("count", "how many powers of each series (default: 6)", readers.size, "N", 6)
RATIONAL_EXPONENTS = Setting("rational_only", "leave out irrational exponents", readers.switch, default=False)


def _space(solve: Callable[..., Any], kind: str, request: Request) -> Report:
    found = solve(request[TEXT], request[RIGHT], limits=request.limits)
    scope = solving_scope(request[TEXT], homogenized=False)
    if affine := isinstance(found, AffineSolutions):
        basis, particular = found.homogeneous, found.particular
        first = f"no {kind} solution" if particular is None else f"particular: {particular}"
        lines = [first, *(f"homogeneous: {function}" for function in basis)]
    else:
        basis, particular, lines = found, None, found or [f"no {kind} solution but 0"]
    fields = {"right": request[RIGHT], "homogeneous": not affine, "particular": particular, "basis": basis}
    typeset = [found] if affine else ()
    return Report(lines, lambda: input_fields(request[TEXT]) | fields | {"scope": scope}, scope, typeset)


def _found(solve: Callable[..., Any], *arguments: Any, **options: Any) -> tuple[Any, str | None]:
    """The solutions that are found, and the reason why there may be more."""
    try:
        return solve(*arguments, **options), None
    except AlgebraicNumbersError as error:
        return error.found, str(error)


def _hypergeometric(request: Request) -> Report:
    given, only = request[TEXT], request[RATIONAL_ONLY]
    options = {"rational_only": only, "algebraic": request[ALGEBRAIC], "limits": request.limits}
    factors, doubt = _found(hypergeometric_solutions, given, **options)
    conjugates = [factor for factor in factors if isinstance(factor, ConjugateFactors)]
    scope = ["only terms whose ratio is in Q(n) are sought"] if only else []
    scope += solving_scope(given, homogenized=True)
    ending = [doubt] if doubt else [] if factors else ["no hypergeometric solution"]
    fields: dict[str, Any] = {"right_factors": [factor for factor in factors if factor not in conjugates]}
    fields |= {"conjugate_factors": [{"factor": factor, "minimal": factor.minimal} for factor in conjugates]}
    fields |= {"complete": doubt is None, "reason": doubt, "scope": scope}
    return Report([*factors, *ending], lambda: input_fields(given) | fields, scope)


def _closed_form(request: Request) -> Report:
    given = sequence_of(request)
    form = closed_form(given, limits=request.limits)
    reason = "no closed form: no interlacing of sums of hypergeometric terms equals it"
    fields = {
        "verdict": "none" if form is None else "found",
        "reason": reason if form is None else None,
        "closed_form": form,
        "latex": form and form.latex(),
        "holds_from": form and form.holds_from,
        "period": form and form.period,
        "recurrence": given,
        "scope": scope_of(given),
    }
    return Report([form or reason], lambda: fields, scope_of(given))


def _with_parameters(given: Any, request: Request) -> Reading[Recurrence]:
    """Unless the ring is given, it is the one that the text needs."""
    if not isinstance(given, str) or request[RING] is not None or request[Q] is not None:
        return read_sequence(given, request)
    wide = evolve(request, values={**request.values, RING.name: ring_for(given, ZZ, request.limits)})
    kind, _ = identified(given, request[READ_AS], partial(read_equation, request=wide), request.limits)
    return read_sequence(given, wide if kind == "recurrence" else request)


def _solve(request: Request) -> Report:
    given = sequence_of(request)
    solution, verdict, reason = None, "none", "no formula: some solution is no interlacing of nested indefinite sums"
    try:
        solution = solve_recurrence(given, limits=request.limits)
    except AlgebraicNumbersError as error:
        verdict, reason = "undecided", str(error)
    fields = {
        "verdict": verdict if solution is None else "found",
        "reason": reason if solution is None else None,
        "solution": solution,
        "latex": solution and solution.latex(),
        **{key: solution and getattr(solution, key) for key in ("holds_from", "period", "constants", "conditions")},
        "recurrence": given,
        "scope": scope_of(given),
    }
    return Report([solution or reason], lambda: fields, scope_of(given))


def _series_fields(series: LocalSeries) -> dict[str, Any]:
    table = [list(map(Constant, row)) for row in series.coefficients]
    return {"series": series, "exponent": number_text(series.exponent), "coefficients": table}


def _series(request: Request) -> Report:
    given, point, only = request[TEXT], request[POINT], request[RATIONAL_EXPONENTS]
    indicial = indicial_polynomial(given, point, limits=request.limits)
    basis, doubt = _found(series_solutions, given, point, request[POWERS], rational_only=only, limits=request.limits)
    scope = ["only rational exponents are sought"] if only else []
    scope += solving_scope(given, homogenized=True)
    fields = {"point": point if isinstance(point, str) else number_text(point), "indicial_polynomial": indicial}
    fields |= {"basis": list(map(_series_fields, basis)), "complete": doubt is None, "reason": doubt, "scope": scope}
    lines = [*basis, f"indicial polynomial: {indicial}", *filter(None, [doubt])]
    return Report(lines, lambda: input_fields(given) | fields, scope)


def _solver(kind: str, summary: str, answer: Callable[[Request], Report], *options: Setting) -> Check:
    return Check(f"{kind}-solutions", summary, (TEXT,), (*READING, *options), answer)


def _space_check(kind: str, solve: Callable[..., Any]) -> Check:
    check = _solver(kind, f"a basis of the {kind} solutions", partial(_space, solve, kind), RIGHT)
    return evolve(check, takes_parameters=True)


_TERMS = "a basis of the hypergeometric solutions, as right factors of order 1"
_SOLVE = "a proved formula for all solutions of a recurrence, with sums, constants and parameters"
_SERIES = "power series and logarithmic solutions at a point, and its indicial polynomial"
CHECKS = (
    _space_check("polynomial", polynomial_solutions),
    _space_check("rational", rational_solutions),
    _solver("hypergeometric", _TERMS, _hypergeometric, RATIONAL_ONLY, ALGEBRAIC),
    Check("closed-form", "a proved formula for a sequence", (RECURRENCE,), SEQUENCE_OPTIONS, _closed_form),
    Check(
        "solve", _SOLVE, (evolve(RECURRENCE, read=_with_parameters),), SEQUENCE_OPTIONS, _solve, takes_parameters=True
    ),
    _solver("series", _SERIES, _series, POINT, POWERS, RATIONAL_EXPONENTS),
)
