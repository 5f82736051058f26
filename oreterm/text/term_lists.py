"""Lists of terms as the OEIS gives them: a data line, a b-file, or a whole entry.

A data line has terms between commas or spaces, perhaps in brackets, after a label and before dots. A b-file has an
index and a term on each line, and comments after #. A spreadsheet's two columns are a b-file too.
"""

import re
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from oreterm.digits import number_text, read_integer
from oreterm.errors import ParseError
from oreterm.limits import Limits
from oreterm.rings import QQ, Number
from oreterm.text.entries import Entry, read_entry
from oreterm.text.lexing.sheets import respelled

_NUMBER = r"[-+−]?[0-9]+(?:/[0-9]+)?"
_COMMENT = re.compile(r"#.*|\A\ufeff")
_LINE_END = re.compile("[\r\v\f\x85\u2028\u2029]")
_LABEL = re.compile(
    r"^[ \t]*(?:%(?P<line>[STU])[ \t]+)?(?:(?P<entry>A[0-9]{6,7})\b[ \t]*[,:]?|(?i:data)\b:?)", re.MULTILINE
)
_FRAME = re.compile(r"\s*(?:\[(.*)\]|\((.*)\)|\{(.*)\})\s*", re.DOTALL)
_ENDING = re.compile(r"(?:\.\.\.|…|\.)\Z")
_PIECE = re.compile(r",|[^,\s]+")
# A spreadsheet's heading has no digit, except in a name such as A000045. Its rows have two cells, or are empty.
_TITLES = re.compile(r"\A(?:(?:A[0-9]{6}|[^0-9\n])*\n)*")
_ROW = re.compile(rf'[ \t]*"?{_NUMBER}"?[ \t]*([,;\t])[ \t]*"?{_NUMBER}"?[ \t]*')
_MISPLACED = re.compile(r'[,;\t] *"?(?:n|index)"? *$|\w"?[,;]"?\w.*\n.*\w"?[,;]"?\w', re.MULTILINE | re.IGNORECASE)
_CELL_MARKS = re.compile('[,;"`]')
_CELL_ERROR = re.compile(r"#(?:N/A\b|DIV/0!|(?:REF|NUM|NULL|VALUE|SPILL)!|NAME\?|#+[,;])")


class Data(NamedTuple):
    """Consecutive terms, and the index of the first if the text gives it."""

    terms: tuple[Number, ...]
    offset: int | None


def _number(piece: re.Match[str]) -> Number:
    if not re.fullmatch(_NUMBER, piece[0]):
        hint = "; give a file as a pathlib.Path" if piece[0].endswith(".txt") else ""
        raise ParseError(f"expected an integer or a fraction, not {piece[0][:30]!r}{hint}", piece.start())
    if re.match("[-+−]?0[0-9]", piece[0]):
        raise ParseError("a term starts with 0; write thousands without commas or spaces", piece.start())
    top, _, bottom = piece[0].replace("−", "-").removeprefix("+").partition("/")
    if bottom and not read_integer(bottom):
        raise ParseError("division by zero", piece.start())
    return QQ.number(Fraction(read_integer(top), read_integer(bottom))) if bottom else read_integer(top)


def _b_file(lines: list[list[re.Match[str]]]) -> Data:
    offset = _number(lines[0][0])
    if not isinstance(offset, int):
        raise ParseError("an index is an integer", lines[0][0].start())
    for index, line in enumerate(lines, offset):
        if len(line) != 2:
            cause = "a line of a b-file has an index and a term; put commas between mere terms"
            raise ParseError(cause, line[0].start())
        if _number(line[0]) != index:
            raise ParseError(f"the indices of a b-file are consecutive: expected {number_text(index)}", line[0].start())
    return Data(tuple(_number(term) for _, term in lines), offset)


def _data_line(text: str) -> Data:
    frame = _FRAME.fullmatch(text)
    start, end = frame.span(frame.lastindex or 0) if frame else (0, len(text))
    pieces = list(_PIECE.finditer(respelled(text[:end].rstrip(), _ENDING), start))
    has_commas = any(piece[0] == "," for piece in pieces)
    for before, piece in zip([None, *pieces], pieces, strict=False):
        if piece[0] == "," and (before is None or before[0] == ","):
            raise ParseError("a term is missing before this comma", piece.start())
        if has_commas and before and "," not in (before[0], piece[0]):
            _number(before), _number(piece)
            raise ParseError("a comma is missing", piece.start())
    return Data(tuple(_number(piece) for piece in pieces if piece[0] != ","), None)


def _check_labels(text: str) -> None:
    """Labelled lines belong to one entry, whose %S, %T and %U lines come once and in this order."""
    for before, label in pairwise(_LABEL.finditer(text)):
        in_order = before["line"] and label["line"] and before["line"] < label["line"]
        if not (in_order and before["entry"] == label["entry"]):
            raise ParseError("a second list of terms starts here; give one sequence at a time", label.start())


def _without_cells(text: str) -> str:
    """The rows of a spreadsheet with two columns, as the lines of a b-file. Any other text stays as it is."""
    body = respelled(text, _TITLES)
    lines = [line for line in re.finditer(".+", body) if line[0].strip(" \t,;`")]
    rows = [_ROW.fullmatch(line[0]) for line in lines]
    titles = text[: len(text) - len(body.lstrip())]
    if len(rows) > 1 and all(rows) and len({row[1] for row in rows if row}) == 1:
        if _MISPLACED.search(titles):
            raise ParseError("a table has one heading, the indices in its first column, and the terms in its second", 0)
        return respelled(body, _CELL_MARKS)
    has_heading = re.search(r"[^\W\d][^\n]*[,;]", _LABEL.sub("", titles))
    if lines and has_heading and not all(rows):
        line = lines[rows.index(None)]
        row, start = line[0].strip(), line.end() - len(line[0].lstrip())
        raise ParseError(f"a row of a table has an index and a term, both exact, but not {row[:30]!r}", start)
    return text


def terms_of_entry(entry: Entry) -> Data:
    """Its terms and its offset."""
    try:
        return Data(_data_line(entry.data).terms, entry.offset)
    except ParseError as error:
        raise ParseError(f"in the terms of the entry: {error.cause}") from None


def read_terms(text: str, limits: Limits) -> Data:
    """The terms of a data line, a b-file or an entry. Lines without commas are a b-file if the first has two numbers.

    >>> read_terms("A000045 ,0,1,1,2,3,5,", Limits()), read_terms("# squares\\n2 4\\n3 9\\n", Limits())
    (Data(terms=(0, 1, 1, 2, 3, 5), offset=None), Data(terms=(4, 9), offset=2))
    """
    limits.check("text", len(text), "the length of the text")
    if entry := read_entry(text):
        return terms_of_entry(entry)
    if faulty := next(filter(None, (_CELL_ERROR.match(text, c.start()) for c in _COMMENT.finditer(text))), None):
        raise ParseError(f"{faulty[0]} is the error of a spreadsheet, and no term", faulty.start())
    uncommented = _without_cells(respelled(_LINE_END.sub("\n", text), _COMMENT))
    _check_labels(uncommented)
    plain = respelled(uncommented, _LABEL)
    lines = [found for line in re.finditer(r".+", plain) if (found := list(_PIECE.finditer(plain, *line.span())))]
    is_table = "," not in plain and len(lines) > 1 and len(lines[0]) == 2
    return _b_file(lines) if is_table else _data_line(plain)
