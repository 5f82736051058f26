"""The checks that give a formula: the closed form of a sequence, and series that solve a differential equation."""

from typing import Any

from algorithms.reports.checks import Check, Request, Setting
from algorithms.reports.operators import input_fields, solving_scope
from algorithms.reports.scalars import number, size, switch
from algorithms.reports.settings import READING, RECURRENCE, SEQUENCE_OPTIONS, TEXT, sequence_of
from algorithms.reports.writing import Report, listed, scope_of
from algorithms.solving.closed_forms.search import closed_form
from algorithms.solving.errors import AlgebraicNumbersError
from algorithms.solving.forms.series import LocalSeries
from algorithms.solving.frobenius import indicial_polynomial, series_solutions
from oreterm.digits import number_text


def _point(given: Any, request: Request) -> Any:
    return (
        "infinity" if isinstance(given, str) and given.lower() in ("infinity", "inf", "oo") else number(given, request)
    )


POINT = Setting("point", "a rational number (default: 0), or infinity", _point, "X", 0)
POWERS = Setting("count", "how many powers of each series (default: 6)", size, "N", 6)
RATIONAL_EXPONENTS = Setting("rational_only", "leave out irrational exponents", switch, default=False)


def _closed_form(request: Request) -> Report:
    given = sequence_of(request)
    form, verdict, reason = None, "none", "no closed form: no interlacing of sums of hypergeometric terms equals it"
    try:
        form = closed_form(given, limits=request.limits)
    except AlgebraicNumbersError as error:
        verdict, reason = "undecided", str(error)
    fields = {
        "verdict": verdict if form is None else "found",
        "reason": reason if form is None else None,
        "closed_form": form,
        "latex": form and form.latex(),
        "holds_from": form and form.holds_from,
        "period": form and form.period,
        "recurrence": given,
        "scope": scope_of(given),
    }
    return listed([form or reason], lambda: fields, scope_of(given))


def _series_fields(series: LocalSeries) -> dict[str, Any]:
    table = [list(map(number_text, row)) for row in series.coefficients]
    return {"series": series, "exponent": number_text(series.exponent), "coefficients": table}


def _series(request: Request) -> Report:
    given, point, only, doubt = request[TEXT], request[POINT], request[RATIONAL_EXPONENTS], None
    indicial = indicial_polynomial(given, point, limits=request.limits)
    try:
        basis = series_solutions(given, point, request[POWERS], rational_only=only, limits=request.limits)
    except AlgebraicNumbersError as error:
        basis, doubt = error.found, str(error)
    scope = ["only rational exponents are sought"] * only + solving_scope(given, homogenized=True)

    def fields() -> dict[str, Any]:
        return input_fields(given) | {
            "point": point if isinstance(point, str) else number_text(point),
            "indicial_polynomial": indicial,
            "basis": list(map(_series_fields, basis)),
            "complete": doubt is None,
            "reason": doubt,
            "scope": scope,
        }

    return listed([*basis, f"indicial polynomial: {indicial}", *filter(None, [doubt])], fields, scope)


CHECKS = (
    Check("closed-form", "a proved formula for a sequence", (RECURRENCE,), SEQUENCE_OPTIONS, _closed_form),
    Check(
        "series-solutions",
        "power series and logarithmic solutions at a point, and its indicial polynomial",
        (TEXT,),
        (*READING, POINT, POWERS, RATIONAL_EXPONENTS),
        _series,
    ),
)
