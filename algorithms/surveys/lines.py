"""The numbered lines of a file, in any encoding."""

import codecs
import io
from collections.abc import Iterator
from typing import Any, NamedTuple

from oreterm import DomainError, Limits
from oreterm.text.lexing.cleaning import encoding_of

# What stands for a byte that the encoding does not have. No encoding gives this character.
UNDECODED = "\udcff"
codecs.register_error("oreterm-mark", lambda error: (UNDECODED, getattr(error, "end", 0)))


class Line(NamedTuple):
    """A line without its end."""

    number: int
    raw: str

    @property
    def text(self) -> str:
        """Without the marks that editors leave at either end."""
        return self.raw.strip("\ufeff\u200b\x1a\x00").strip()

    @property
    def digested(self) -> str:
        """What its digest is taken from."""
        return self.raw.replace(UNDECODED, "\ufffd")


def numbered_lines(stream: "io.BufferedReader[Any]", limits: Limits, encoding: str | None = None) -> Iterator[Line]:
    """All lines. One that is too long is cut just past the limit. A byte-order mark overrules `encoding`."""
    start = stream.peek(200)
    if start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b")):
        raise DomainError("the input is a workbook or an archive; unpack it, or save it as CSV")
    shown = encoding_of(start)
    marked = start.startswith(codecs.BOM_UTF8) or shown in ("utf-16", "utf-32")
    if not marked and 10 * start[:200].count(0) < len(start[:200]):
        shown = "utf-8-sig"  # a stray zero is no sign of UTF-16
    try:
        text = io.TextIOWrapper(stream, shown if marked else encoding or shown, errors="oreterm-mark")
    except LookupError:
        raise DomainError(f"unknown encoding {encoding!r}; try cp1252, latin-1, mac-roman or shift-jis") from None
    try:
        for number, line in enumerate(iter(lambda: text.readline(limits.text + 1), ""), 1):
            yield Line(number, line.removesuffix("\n"))
            while line and not line.endswith("\n"):
                line = text.readline(2**20)
    except UnicodeError as error:
        raise DomainError(f"the input is not in the encoding {text.encoding}: {error}") from None
    finally:
        if not stream.closed:
            text.detach()
