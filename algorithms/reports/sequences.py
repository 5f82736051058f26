"""The checks on sequences with their values: terms, equality, the least recurrence, and closure."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from itertools import islice
from typing import Any

from attrs import evolve

from algorithms.reports import readers
from algorithms.reports.checks import Check, Request, Setting
from algorithms.reports.settings import FIRST, MORE, RECURRENCE, SECOND, SEQUENCE_OPTIONS, SEVERAL_OPTIONS, sequence_of
from algorithms.reports.writing import Report, equation_fields, scope_of
from algorithms.sequences import combinations
from algorithms.sequences.combinations import partial_sums, subsequence
from algorithms.sequences.equality import first_difference
from algorithms.sequences.far_terms import nth_term
from algorithms.solving.least import least_recurrence
from oreterm import DomainError, Recurrence
from oreterm.equations.notation import scalar_formula
from oreterm.equations.terms import all_terms
from oreterm.formulas.build import joined
from oreterm.formulas.nodes import Sign

COUNT = Setting("count", "how many terms (default: 10)", readers.size, "N", 10)
INDEX = Setting(
    "n", "the index of the term", readers.integer, "N", required=True, keys=("n", "index"), flags=("index",)
)
STEP = Setting("step", "the m of a(m*n + j)", readers.integer, "M", required=True, keys=("step", "m"))
RESIDUE = Setting("residue", "the j of a(m*n + j) (default: 0)", readers.integer, "J", 0, keys=("residue", "j"))
_SECTION = (STEP, RESIDUE)


def _some_terms(given: Recurrence, request: Request) -> tuple[tuple[Any, ...], list[str]]:
    """Unless a count is asked for, a sequence may end early. The remark then says why."""
    try:
        return given.terms(request[COUNT], limits=request.limits), []
    except DomainError as error:
        valid: list[Any] = []
        with suppress(DomainError):
            valid.extend(islice(all_terms(given), 0 if request.chosen(COUNT) else request[COUNT]))
        if len(valid) <= len(given.initial_values):
            raise
        return tuple(valid), [f"the terms end at {given.term(given.offset + len(valid) - 1)}: {error}"]


def _terms(request: Request) -> Report:
    given = sequence_of(request)
    terms, ending = _some_terms(given, request)
    scope, formulas = [*ending, *scope_of(given)], list(map(scalar_formula, terms))
    fields = {"recurrence": given, "offset": given.offset, "terms": formulas, "scope": scope}
    remarks = [f"the sequence starts at {given.term(given.offset)}", *scope]
    return Report([joined(Sign(", ", ", "), formulas)], lambda: fields, remarks)


def _nth_term(request: Request) -> Report:
    given, index = sequence_of(request), request[INDEX]
    value, scope = scalar_formula(nth_term(given, index, limits=request.limits)), scope_of(given)
    return Report([value], lambda: {"recurrence": given, "n": index, "value": value, "scope": scope}, scope)


def _same_sequence(request: Request) -> Report:
    a, b = request[FIRST], request[SECOND]
    index, first, scope = first_difference(a, b, limits=request.limits), max(a.offset, b.offset), scope_of(a, b)
    line = f"the same from {a.term(first)} on" if index is None else f"different: first at {a.term(index)}"
    fields = {"same": index is None, "first_index": first, "first_difference": index, "scope": scope}
    return Report([line], lambda: fields, scope)


def _derived(result: Recurrence, *given: Recurrence) -> Report:
    scope = list(dict.fromkeys(scope_of(*given, result)))
    return Report([result], lambda: equation_fields(result) | {"scope": scope}, scope)


def _least_recurrence(request: Request) -> Report:
    given = sequence_of(request)
    result = least_recurrence(given, limits=request.limits)
    report = _derived(result, given)
    claim = "no lower order is possible" if result.least else "a lower order is not ruled out"
    return evolve(report, fields=lambda: report.fields() | {"least": result.least}, remarks=[claim, *report.remarks])


def _transformed(transform: Callable[..., Recurrence], options: tuple[Setting, ...], request: Request) -> Report:
    given = sequence_of(request)
    return _derived(transform(given, *(request[option] for option in options), limits=request.limits), given)


def _combined(combine: Callable[..., Recurrence], request: Request) -> Report:
    given = (request[FIRST], request[SECOND], *request[MORE])
    return _derived(combine(*given, limits=request.limits), *given)


def _of_one(name: str, summary: str, answer: Callable[[Request], Report], *options: Setting) -> Check:
    return Check(name, summary, (RECURRENCE,), (*SEQUENCE_OPTIONS, *options), answer)


def _of_several(name: str, what: str, combine: Callable[..., Recurrence]) -> Check:
    return Check(name, f"the recurrence of {what}", (FIRST, SECOND, MORE), SEVERAL_OPTIONS, partial(_combined, combine))


CHECKS = (
    evolve(_of_one("terms", "the first terms of a sequence", _terms, COUNT), takes_parameters=True),
    evolve(_of_one("nth-term", "one far term", _nth_term, INDEX), takes_parameters=True),
    _of_one("least-recurrence", "a proved recurrence of the least order that is found", _least_recurrence),
    Check("same-sequence", "whether two sequences are equal", (FIRST, SECOND), SEVERAL_OPTIONS, _same_sequence),
    _of_several("sum", "a(n) + b(n)", combinations.sequence_sum),
    _of_several("product", "a(n)*b(n)", combinations.sequence_product),
    _of_several("cauchy-product", "the sum of a(k)*b(n-k)", combinations.cauchy_product),
    _of_several("interlace", "a(0), b(0), a(1), b(1), ...", combinations.interlace),
    _of_one("partial-sums", "the recurrence of a(0) + ... + a(n)", partial(_transformed, partial_sums, ())),
    _of_one("subsequence", "the recurrence of a(m*n + j)", partial(_transformed, subsequence, _SECTION), *_SECTION),
)
