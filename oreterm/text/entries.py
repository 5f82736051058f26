"""An entry of the OEIS, in the internal format, as JSON, or as the text of its page. It is only taken apart here."""

import json
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from toolz import groupby

from oreterm.errors import ParseError
from oreterm.text.lexing.patterns import deferred

_TAGGED = deferred(r"[ \t]*%(?P<tag>[A-Za-z])(?:[ \t]+(?P<number>A[0-9]{6,7})\b)?(?:[ \t]+(?P<rest>.*))?")
_FRAMING = deferred(r"\s*(?:#.*|Search: .*|Showing [0-9].*|`{3}\w*)?")
_SECTIONS = (
    "DATA|OFFSET|COMMENTS?|REFERENCES|LINKS|FORMULAS?|EXAMPLES?|MAPLE|MATHEMATICA|PROG|CROSSREFS|KEYWORDS?|AUTHOR"
    "|EXTENSIONS|STATUS"
)
_HEADING = deferred(rf"^[ \t]*({_SECTIONS})\b:?", re.MULTILINE)
_PAGE = deferred(r"^[ \t]*OFFSET\b", re.MULTILINE)
_NUMBER = deferred(r"\bA[0-9]{6,7}\b")
_MENU = deferred(r"\(list;[^()]*\)")
# Terms that start a line and end one. A line that is wrapped ends with a comma.
_PAGE_DATA = deferred(r"^[ \t]*[-−]?[0-9]+(?:,\s*[-−]?[0-9]+)+[ \t,]*$", re.MULTILINE)
# What a page shows between the name and the terms: earlier numbers of the entry, and counts of its references.
_BESIDE_NAME = deferred(r"\(Formerly [MN0-9 ]+\)|(?:^|\t)[ \t]*\+?[0-9]+[ \t]*$", re.MULTILINE)
_OFFSET = deferred(r"\s*([-−]?[0-9]{1,18})(?:\s*,\s*[0-9]+)?\s*")


class Entry(NamedTuple):
    """`data` is the text of the terms. `formulas` are the lines of that section, without their indentation."""

    number: str | None
    name: str
    data: str
    offset: int | None
    formulas: tuple[str, ...]


def _offset(text: str | None) -> int | None:
    if text is None:
        return None
    if not (match := _OFFSET.fullmatch(text)):
        raise ParseError(f"the offset of an entry is written as in 0,3, and not as {text.strip()[:30]!r}")
    return int(match[1].replace("−", "-"))


def _entry(number: str | None, name: str, data: str, offset: str | None, formulas: list[str]) -> Entry:
    if not data.strip():
        raise ParseError("this entry has no terms")
    lines = tuple(line.strip() for line in formulas if line.strip())
    return Entry(number, " ".join(name.split()), data, _offset(offset), lines)


def _internal(text: str) -> Entry | None:
    """Lines %S, %T and %U alone are a mere list of terms. Old entries have their signs only in %V, %W and %X."""
    matches = [(line, _TAGGED.fullmatch(line)) for line in text.split("\n")]
    tagged = [match for _, match in matches if match]
    tags = groupby(lambda match: match["tag"], tagged)
    if "S" not in tags or tags.keys() <= set("STU"):
        return None
    if stray := [line for line, match in matches if not match and not _FRAMING.fullmatch(line)]:
        raise ParseError(f"each line of an entry starts with a tag such as %F, but not {stray[0].strip()[:40]!r}")
    numbers = {match["number"] for match in tagged} - {None}
    if len(numbers) > 1 or any(len(tags.get(tag, ())) > 1 for tag in "ISTUVWXO"):
        raise ParseError("the text has several entries; give one at a time, or run a survey on them")

    def lines(*wanted: str) -> list[str]:
        return [match["rest"] or "" for tag in wanted for match in tags.get(tag, ())]

    data = "\n".join(lines(*"VWX") or lines(*"STU"))
    return _entry(min(numbers, default=None), " ".join(lines("N")), data, min(lines("O"), default=None), lines("F"))


def _page(text: str) -> Entry:
    top, *rest = _HEADING.split(text)
    sections = groupby(lambda pair: pair[0].removesuffix("S"), zip(rest[::2], rest[1::2], strict=True))
    if len(sections["OFFSET"]) > 1:
        raise ParseError("the text has several entries; give one at a time")
    top = _MENU.sub("\n", "\n".join([top, *(body for _, body in sections.get("DATA", ()))]))
    data = list(_PAGE_DATA.finditer(top))
    if len(data) != 1 or top[data[0].end() :].strip():
        raise ParseError("on the page of an entry, one list of terms stands just before OFFSET")
    # The search form, which comes first, may show a number too.
    starts = [match for match in _NUMBER.finditer(top) if not top[: match.start()].rpartition("\n")[2].strip()]
    name = _BESIDE_NAME.sub("", top[starts[0].end() if starts else 0 : data[0].start()])
    formulas = [line for _, body in sections.get("FORMULA", ()) for line in body.split("\n")]
    return _entry(starts[0][0] if starts else None, name, data[0][0], sections["OFFSET"][0][1], formulas)


def entry_of_fields(fields: Mapping[str, Any]) -> Entry:
    """The entry of a JSON object."""
    number, name, data, offset = map(fields.get, ("number", "name", "data", "offset"))
    formulas = fields.get("formula") or []
    formulas = [formulas] if isinstance(formulas, str) else formulas
    if not isinstance(formulas, list) or not all(isinstance(text, str) for text in (name or "", data, *formulas)):
        raise ParseError("in an entry, 'name' and 'data' are texts, and 'formula' is a list of texts")
    label = f"A{number:06}" if type(number) is int and 0 < number < 10**7 else None
    return _entry(label, name or "", str(data), None if offset is None else str(offset), formulas)


def _json(text: str) -> Entry | None:
    """A search gives a list of entries, which may stand under the key `results`."""
    try:
        value = json.loads(text)
    except (ValueError, RecursionError) as error:
        if not re.search(r'"data"\s*:', text):
            return None
        raise ParseError(f"this looks like an entry in JSON, but is no JSON: {error}") from None
    value = value.get("results", value) if isinstance(value, dict) else value
    found = [item for item in (value if isinstance(value, list) else [value]) if isinstance(item, dict)]
    if not found or "data" not in found[0]:
        return None
    if isinstance(value, list) and len(value) > 1:
        raise ParseError("the text has several entries; give one at a time, or run a survey on them")
    return entry_of_fields(found[0])


def read_entry(text: str) -> Entry | None:
    """The entry in a text, or None if the text is of another kind.

    >>> read_entry('{"number": 79, "data": "1,2,4,8", "offset": "0,2", "formula": ["a(n) = 2^n."]}')
    Entry(number='A000079', name='', data='1,2,4,8', offset=0, formulas=('a(n) = 2^n.',))
    """
    plain = "\n".join(text.removeprefix("\ufeff").replace("\xa0", " ").splitlines())
    if '"data"' in plain and "{" in plain and (found := _json(plain)):
        return found
    if "%S" in plain and (found := _internal(plain)):
        return found
    return _page(plain) if "OFFSET" in plain and _PAGE.search(plain) else None
