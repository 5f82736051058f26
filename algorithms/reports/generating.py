"""The checks on generating functions."""

from typing import Any

from attrs import evolve

from algorithms.functions.search import generating_function
from algorithms.generating.expansion import from_generating_function
from algorithms.reports import readers
from algorithms.reports.checks import Check, Request, Setting
from algorithms.reports.settings import READING, RECURRENCE, SEQUENCE_OPTIONS, VALUES, read_recurrence, sequence_of
from algorithms.reports.writing import Report, equation_fields, scope_of
from algorithms.sequences.conjectures import check_recurrence
from oreterm import ParseError, Recurrence

_FORMS = "a generating function, such as 'G.f.: 1/sqrt(1-4*x)', or an algebraic or differential equation for it"
FUNCTION = Setting("gf", _FORMS, lambda given, _: given, keys=("gf", "generating_function"))
FUNCTION_ALONE = evolve(FUNCTION, keys=(*FUNCTION.keys, "text"))
CONJECTURE = evolve(
    RECURRENCE, help="a recurrence, which needs no values", read=read_recurrence, keys=("conjecture", *RECURRENCE.keys)
)
KNOWN = evolve(
    VALUES, help="first terms, which choose among the roots of an equation and must fit", read=readers.numbers
)
START = Setting("offset", "the index at which the sequence starts", readers.offset, "N")
EXPONENTIAL = Setting("exponential", "a(n) is n! times the coefficient, as after the label E.g.f.", readers.switch)
MAX_ORDER = Setting("max_order", "the highest order of a differential equation on the way", readers.size, "N")
MAX_DEGREE = Setting("max_degree", "the highest degree of an algebraic equation that is sought", readers.size, "N")


def _entries(given: Any, request: Request) -> Any:
    """A survey may give them as an object."""
    if not isinstance(given, str):
        return given
    pairs = [piece.partition("=") for piece in given.split(";")]
    if not all(sign for _, sign, _ in pairs):
        raise ParseError("write them as in A000079=1/(1-2*x), with semicolons between them")
    return {number.strip(): formula for number, _, formula in pairs}


ENTRIES = Setting("entries", "those that the text may name, such as 'A000079=1/(1-2*x)'", _entries, "LIST")
_OPTIONS = (KNOWN, START, EXPONENTIAL, MAX_ORDER, ENTRIES)


def _sequence(request: Request) -> Recurrence:
    options = request.chosen(START, EXPONENTIAL, MAX_ORDER, ENTRIES)
    return from_generating_function(request[FUNCTION], request[KNOWN], **options, limits=request.limits)


def _from_gf(request: Request) -> Report:
    result = _sequence(request)
    return Report([result], lambda: equation_fields(result), scope_of(result), ignored=result.ignored)


def _prove(request: Request) -> Report:
    sequence, conjecture = _sequence(request), request[CONJECTURE]
    result = check_recurrence(conjecture, sequence, limits=request.limits)
    scope = scope_of(conjecture, sequence)
    fields: dict[str, Any] = {"verdict": result.verdict, "proved_from": result.holds_from, "failures": result.failures}
    fields |= {"conjecture": conjecture, "sequence": equation_fields(sequence), "scope": scope}
    remarks = [f"the conjecture is {conjecture}", f"the generating function gives {sequence}", *scope]
    return Report([result], lambda: fields, remarks, ignored=sequence.ignored)


def _generating_function(request: Request) -> Report:
    given = sequence_of(request)
    found = generating_function(given, **request.chosen(EXPONENTIAL, MAX_DEGREE), limits=request.limits)
    fields: dict[str, Any] = {"kind": found.kind, "function": found, "latex": found.latex(), "explicit": found.explicit}
    fields |= {"equation": found.equation, "exponential": found.exponential, "algebraic": found.algebraic}
    scope = [*found.notes, *scope_of(given)]
    fields |= {"recurrence": given, "guess": found.confirmations is not None, "scope": scope}
    return Report([found], lambda: fields, scope)


_FUNCTION = "the proved generating function of a sequence"
_PROVE = "prove or refute a conjectured recurrence from a generating function"
CHECKS = (
    Check("from-gf", "a proved recurrence for a generating function", (FUNCTION_ALONE,), _OPTIONS, _from_gf),
    Check("prove", _PROVE, (CONJECTURE, FUNCTION), (*READING, *_OPTIONS), _prove),
    Check(
        "generating-function",
        _FUNCTION,
        (RECURRENCE,),
        (*SEQUENCE_OPTIONS, EXPONENTIAL, MAX_DEGREE),
        _generating_function,
    ),
)
