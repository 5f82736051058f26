"""The checks on growth: the expansion of a sequence, limits, and formal solutions."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

from algorithms.asymptotic.convergence import Convergence, ratio_limit, sequence_limit, series_limit
from algorithms.asymptotic.expansion import asymptotics
from algorithms.asymptotic.forms.products import ClosedConstant
from algorithms.asymptotic.parts import Part
from algorithms.asymptotic.results import ErrorTerm
from algorithms.asymptotic.solutions import FormalSolution, formal_solutions
from algorithms.common.algebraic_numbers import Algebraic, AlgebraicNumber
from algorithms.common.balls import Ball, rounded_up
from algorithms.reports import readers
from algorithms.reports.checks import Check, Request, Setting
from algorithms.reports.settings import (
    FIRST,
    READING,
    RECURRENCE,
    SECOND,
    SEQUENCE_OPTIONS,
    SEVERAL_OPTIONS,
    TEXT,
    sequence_of,
)
from algorithms.reports.solutions import point_of
from algorithms.reports.writing import Report, input_fields, scope_of, solving_scope
from oreterm import ParseError, Recurrence
from oreterm.digits import number_text
from oreterm.formulas.printer import to_latex


def _place(given: Any, request: Request) -> Any:
    """A number or infinity. Any other text is left to be read as a polynomial."""
    with suppress(*([ParseError] if isinstance(given, str) else [])):
        return point_of(given, request)
    return given


# In a row, `terms` holds the values of the sequence.
TERMS = Setting("count", "how many terms of the expansion (default: 3)", readers.size, "N", 3, flags=("terms",))
DIGITS = Setting("digits", "how many digits of each constant (default: 30)", readers.size, "N", 30)
STIRLING = Setting("stirling", "replace n! by Stirling's formula", readers.switch, default=False)
COMPLEX = Setting("complex", "write a complex pair as two parts, not with a cosine", readers.switch, default=False)
NO_GUESSES = Setting("no_guesses", "print digits in place of guessed closed forms", readers.switch, default=False)
PLACE = Setting("point", "a rational number (default: 0), infinity, or a polynomial for its roots", _place, "X")
POWERS = Setting("count", "how many powers of each series (default: 4)", readers.size, "N", 4)


def _ball(ball: Ball) -> dict[str, Any]:
    return dict(zip(("real", "imag", "radius"), ball.decimals(), strict=True))


def _number(x: Algebraic) -> Any:
    if not isinstance(x, AlgebraicNumber):
        return number_text(x)
    return {"text": x, "minimal_polynomial": x.minimal, **_ball(x.ball())}


def _closed_form(form: ClosedConstant | None) -> dict[str, Any] | None:
    return None if form is None else {"text": form, "guess": form.is_guess, "spare_digits": form.spare_digits}


def _shape(h: Any) -> dict[str, Any]:
    """The keys of anything that has the fields of a shape."""
    exponential = [[number_text(e), _number(c)] for e, c in h.exponential]
    front = {"factorial_power": number_text(h.factorial_power), "base": _number(h.base)}
    return front | {"exponential": exponential, "exponent": _number(h.exponent)}


def _series(y: Part | FormalSolution) -> dict[str, Any]:
    table = [list(map(_number, row)) for row in y.coefficients]
    return _shape(y) | {"log_power": y.log_power, "ramification": y.ramification, "coefficients": table}


def _part(part: Part) -> dict[str, Any]:
    return {"constant": _ball(part.constant), "closed_form": _closed_form(part.closed_form)} | _series(part)


def _error(term: ErrorTerm | None) -> dict[str, Any] | None:
    if term is None:
        return None
    return {"factor": rounded_up(term.factor), **_shape(term.growth), "log_power": term.log_power}


def _asymptotics(request: Request) -> Report:
    given = sequence_of(request)
    e = asymptotics(given, request[TERMS], request[DIGITS], limits=request.limits)
    formula = e.formula(stirling=request[STIRLING], real=not request[COMPLEX], guesses=not request[NO_GUESSES])
    remarks = e.remarks(guesses=not request[NO_GUESSES])
    status = "proved" if e.proved else "assuming what follows"
    balls = [f"{status}: a leading constant lies in {part.constant.text(e.digits)}" for part in e.leading]

    def fields() -> dict[str, Any]:
        lists = {name: list(map(_part, getattr(e, name))) for name in ("parts", "undecided", "assumed_zero")}
        written = {"expansion": formula, "latex": to_latex(formula), "proved": e.proved, "remarks": remarks}
        bound = {"leading": len(e.leading), "error": _error(e.error_term), "valid_from": e.valid_from}
        return written | lists | bound | {"recurrence": given, "scope": scope_of(given)}

    return Report([formula], fields, [*dict.fromkeys(balls), *remarks, *scope_of(given)])


def _limit_report(found: Convergence, *given: Recurrence) -> Report:
    value = {"value": found.value and _ball(found.value), "closed_form": _closed_form(found.closed_form)}
    fields = {"verdict": found.verdict, **value, "proved": found.proved, "remarks": found.remarks}
    return Report([found], lambda: fields | {"scope": scope_of(*given)}, scope_of(*given))


def _limit(find: Callable[..., Convergence], request: Request) -> Report:
    given = sequence_of(request)
    return _limit_report(find(given, request[DIGITS], limits=request.limits), given)


def _ratio_limit(request: Request) -> Report:
    given = request[FIRST], request[SECOND]
    return _limit_report(ratio_limit(*given, request[DIGITS], limits=request.limits), *given)


def _formal_solutions(request: Request) -> Report:
    given = request[TEXT]
    basis = formal_solutions(given, request[PLACE], request[POWERS], limits=request.limits)
    scope = solving_scope(given, homogenized=True)

    def fields() -> dict[str, Any]:
        points = (y.point if isinstance(y.point, str) else _number(y.point) for y in basis)
        rows = [{"series": y, "point": point} | _series(y) for y, point in zip(basis, points, strict=True)]
        return input_fields(given) | {"basis": rows, "scope": scope}

    return Report(basis or ["no solution but 0"], fields, scope)


_WITH_DIGITS = (*SEQUENCE_OPTIONS, DIGITS)
_GROWTH = "how a sequence grows, with a proved constant"
_FORMAL = "formal solutions of a recurrence, or of a differential operator at any point"
CHECKS = (
    Check("asymptotics", _GROWTH, (RECURRENCE,), (*_WITH_DIGITS, TERMS, STIRLING, COMPLEX, NO_GUESSES), _asymptotics),
    Check("sequence-limit", "the limit of a(n)", (RECURRENCE,), _WITH_DIGITS, partial(_limit, sequence_limit)),
    Check("series-limit", "the sum of all terms", (RECURRENCE,), _WITH_DIGITS, partial(_limit, series_limit)),
    Check("ratio-limit", "the limit of a(n)/b(n)", (FIRST, SECOND), (*SEVERAL_OPTIONS, DIGITS), _ratio_limit),
    Check("formal-solutions", _FORMAL, (TEXT,), (*READING, PLACE, POWERS), _formal_solutions),
)
