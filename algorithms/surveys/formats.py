"""The rows of a file: JSON Lines, plain lines, a JSON array, a table under a heading, or entries of the OEIS.

The content tells the form. Blank lines, comments (# and //) and Markdown's fences are no rows.
"""

import csv
import json
import re
from collections.abc import Iterable, Iterator, Set
from itertools import chain, dropwhile, filterfalse, islice
from typing import Any
from warnings import warn

from algorithms.surveys.lines import UNDECODED, Line
from algorithms.surveys.rows import DECODER, InputRow, plain_key, row_of, without_clashes
from oreterm import Limits, OretermError, ParseError

_NO_ROW = re.compile(r"[,;\s]*$|#|//|```[\w ]*$|~~~[\w ]*$")
_MEANT_AS_JSON = re.compile(r"""["“]|\{\s*(["'“]|\w+\s*:|$)""")
# A string, or else what people add to JSON: a comment, or a comma before a closing bracket.
_EXTRAS = re.compile(r'("(?:[^"\\]|\\.)*+")|(?:#|//).*|,(?=\s*[\]}])')
# What a reader would take for a part of the formula: the next cell of a table, and the bullet of a list.
_NEXT_CELL = re.compile(r"[\w)\]}'!] *\t\s*[^=\s]")
_BULLET = re.compile(r"[-–−]\s")
_ENTRY_START = re.compile(r"%[IS]\s|Search: ")
_NO_DELIMITER = "\x1f"
# How many lines of a title may stand above the heading of a table.
_TITLE = 5


def _is_no_row(line: Line) -> bool:
    """A heading whose first column is named # is no comment."""
    return bool(_NO_ROW.match(line.text)) and not re.match(r"#[,;\t]\w+([,;\t][\w ]*)*$", line.text)


def _unclear(number: int) -> ParseError:
    return ParseError(
        f"line {number} has bytes of an unknown encoding; name it, as in --encoding cp1252, or save the file as UTF-8"
    )


def _strict(text: str) -> str:
    return _EXTRAS.sub(lambda match: match[1] or "", text)


def _json_in(text: str) -> Any:
    """The one JSON value on a line."""
    try:
        return DECODER.decode(text)
    except json.JSONDecodeError:
        if not text.startswith(("{", "[", '"')):
            raise
        return DECODER.decode(_strict(text).rstrip(", \t"))


def _content(line: Line) -> Any:
    """A line as JSON, or else as a plain text."""
    if UNDECODED in line.raw:
        return _unclear(line.number)
    try:
        return _json_in(line.text)
    except OretermError as error:
        return error
    except (ValueError, RecursionError) as error:
        if _MEANT_AS_JSON.match(line.text):
            return ParseError(f"the row is not JSON: {error}")
    if _BULLET.match(line.text):
        return ParseError("the line may begin with a bullet; remove it, or write a minus sign without the space")
    if _NEXT_CELL.search(line.text) and re.search("[a-z]", line.text):
        advice = "give the table a heading such as id and text, or use no tab"
        return ParseError(f"the line may hold several cells; {advice}")
    return line.text


def _opens_document(head: list[Line]) -> bool:
    """Whether the first two lines begin an array of rows, or objects that are spread over lines."""
    if re.match(r'\[\s*([\[{]|"(?![-+\d/]+")|\]|$|#|//)', head[0].text):
        return len(head) == 1 or not isinstance(_content(head[0]), list)
    return head[0].text == "{" and len(head) > 1 and bool(re.match(r'"[^"]*"\s*:', head[1].text))


def _is_one_sequence(values: list[Any]) -> bool:
    return bool(values) and all(isinstance(v, int | float | str) and re.fullmatch(r"[-+\d/.]+", str(v)) for v in values)


def _document(lines: Iterable[Line], limits: Limits) -> Iterator[InputRow]:
    """The members of an array, or values that follow one another, numbered by their places."""
    kept = {}
    for line in lines:
        limits.check("text", len(line.raw), f"the length of line {line.number}, as far as it was read,")
        if line.text == "," or not _is_no_row(line):
            kept[line.number] = line.text
    if unclear := [number for number, text in kept.items() if UNDECODED in text]:
        raise _unclear(unclear[0])
    text = _strict("\n".join(kept.get(k + 1, "") for k in range(max(kept))))
    values, end = [], 0
    while start := re.compile(r"[^\s,]").search(text, end):
        try:
            value, end = DECODER.raw_decode(text, start.start())
        except (ValueError, RecursionError) as error:
            raise ParseError(f"the input begins as one JSON document, but is none: {error}") from None
        value = value["results"] if isinstance(value, dict) and isinstance(value.get("results"), list) else value
        values += value if isinstance(value, list) and not _is_one_sequence(value) else [value]
    return (row_of(place, value) for place, value in enumerate(values, 1))


def _cells(texts: Iterable[str], delimiter: str, longest: int, *, strict: bool) -> list[str]:
    """The first row of a table. The limit on a cell holds for the whole process, so it is put back at once."""
    previous = csv.field_size_limit()
    csv.field_size_limit(max(previous, min(longest, 2**31 - 1)))
    try:
        return next(csv.reader(texts, delimiter=delimiter, skipinitialspace=True, strict=strict))
    finally:
        csv.field_size_limit(previous)


def _heading(line: Line, keys: Set[str]) -> tuple[str, list[str]] | None:
    """The delimiter and the columns, if the line is a heading that names an input."""
    if len(line.raw) > 10_000 or re.search(r"[=*{\[]", line.raw):
        return None
    for delimiter in [*sorted(filter(line.text.count, ",;\t|"), key=line.text.count, reverse=True), _NO_DELIMITER]:
        cells = _cells([line.raw.lstrip("\ufeff")], delimiter, len(line.raw), strict=False)
        if keys & set(map(plain_key, cells)):
            return delimiter, [cell.strip() for cell in cells]
    return None


def _table_row(line: Line, columns: list[str], cells: list[str]) -> InputRow:
    text = json.dumps([columns, cells], ensure_ascii=False)
    if UNDECODED in text:
        return InputRow(line.number, line.digested, _unclear(line.number))
    names = [name or f"column {place}" for place, name in enumerate(columns, 1)]
    try:
        if any(cells[len(columns) :]):
            raise ParseError(f"the row has {len(cells)} cells under {len(columns)} headings; quote a cell with commas")
        filled = ((name, cell) for name, cell in zip(names, cells, strict=False) if cell)
        return InputRow(line.number, text, without_clashes(filled))
    except OretermError as error:
        return InputRow(line.number, text, error)


def _table(lines: Iterator[Line], delimiter: str, columns: list[str], limits: Limits) -> Iterator[InputRow]:
    """The rows below a heading. A quoted cell may take several lines, and an id may begin with #."""
    for line in lines:
        if _is_no_row(line) and not (delimiter in line.text and re.match(r"#[^\s#]", line.text)):
            continue
        texts = (part.raw.strip("\ufeff\x1a").rstrip(" ") + "\n" for part in chain([line], lines))
        try:
            read = _cells(texts, delimiter, limits.text + 2, strict=True)
        except csv.Error as error:
            raise ParseError(f"the quotes from line {line.number} of the table on do not match: {error}") from None
        cells = [cell.strip() for cell in read]
        if cells != columns and not all(re.fullmatch(r"(:?-+:?)?", cell) for cell in cells):
            yield _table_row(line, columns, cells)


def _entries(lines: Iterable[Line]) -> Iterator[InputRow]:
    """Entries in the internal format. Each starts with %I, or where the number in its lines changes."""
    found: list[list[Line]] = []
    for line in (line for line in lines if not _is_no_row(line) and not re.match("Search: |Showing ", line.text)):
        if not found or line.text.startswith("%I") or _number_in(line) not in (None, _number_in(found[-1][0])):
            found.append([])
        found[-1].append(line)
    for entry in found:
        text = "\n".join(line.text for line in entry)
        fields = {"entry": text} if (number := _number_in(entry[0])) is None else {"id": number, "entry": text}
        yield InputRow(entry[0].number, text, fields)


def _number_in(line: Line) -> str | None:
    return match[1] if (match := re.match(r"%\w\s+(A[0-9]{6,7})\b", line.text)) else None


def rows_in(lines: Iterator[Line], keys: Set[str], limits: Limits) -> Iterator[InputRow]:
    """The rows in the lines of a file. A table is known by a heading that has one of the `keys`."""
    seen: list[Line] = []

    def ahead(count: int) -> list[Line]:
        """The first lines that may be rows. No more is read than that needs, since the input may be a pipe."""
        while sum(not _is_no_row(line) for line in seen) < count and (line := next(lines, None)):
            seen.append(line)
        return list(islice(filterfalse(_is_no_row, seen), count))

    lines = dropwhile(_is_no_row, lines)
    if not ahead(1):
        warn("the input has no rows", stacklevel=2)
        return
    if _ENTRY_START.match(seen[0].text):
        yield from _entries(chain(seen, lines))
        return
    if seen[0].text.startswith(("[", "{")):
        if not isinstance(_content(seen[0]), dict) and _opens_document(ahead(2)):
            yield from _document(chain(seen, lines), limits)
            return
    else:
        for count in range(1, _TITLE + 2):
            *title, last = ahead(count)
            if heading := _heading(last, keys):
                for line in (line for line in title if not re.fullmatch(r"sep=.", line.text)):
                    warn(f"line {line.number} stands above the heading of the table, and is no row", stacklevel=2)
                yield from _table(lines, *heading, limits)
                return
            if re.search(r"[=*]", last.text) and not last.text.startswith("sep="):
                break
    for line in filterfalse(_is_no_row, chain(seen, lines)):
        yield InputRow(line.number, line.digested, _content(line))
