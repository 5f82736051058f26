"""The check that reports on a sequence, or on an entry of the OEIS."""

from typing import Any

from attrs import evolve

from algorithms.descriptions.report import Description, describe, report_on_entry
from algorithms.reports import readers
from algorithms.reports.checks import Check, Request, Setting
from algorithms.reports.settings import READ_AS, RECURRENCE
from algorithms.reports.writing import Report
from oreterm.digits import number_text
from oreterm.text.entries import entry_of_fields

_KEYS = ("text", "entry", "recurrence", "line", "data", "formula", "gf", "terms")


def _description(given: Any, request: Request) -> Any:
    return readers.numbers(given, request) if isinstance(given, list) else given


ANYTHING = evolve(RECURRENCE, read=_description, keys=_KEYS)
START = Setting("offset", "the first index", readers.offset, "N")
FORMULAS = Setting("formula", "a line to test against the terms", lambda given, _: given, "LINE")
TITLE = Setting("name", "with --formula, the name of the entry", readers.text, "NAME", needs="formula")


def _described(request: Request) -> Description:
    """A row of a survey may be an entry in JSON, whose keys then come as settings."""
    given = request[ANYTHING]
    if request[FORMULAS] in (None, given):
        return describe(given, request[START], read_as=request[READ_AS], **request.work)
    data = ",".join(map(number_text, given)) if isinstance(given, tuple) else given
    entry = entry_of_fields({"name": request[TITLE], "data": data, "formula": request[FORMULAS]})
    return report_on_entry(entry, request[START], **request.work)


def _describe(request: Request) -> Report:
    result = _described(request)
    return Report([result], result.to_json, ignored=result.sequence.ignored if result.sequence else ())


_SUMMARY = "all that can be said of a sequence; also tests the formulas of an OEIS entry"
CHECKS = (Check("describe", _SUMMARY, (ANYTHING,), (START, READ_AS, FORMULAS, TITLE), _describe),)
