"""Undo what files, terminals and other programs do to a text. All input passes through here."""

import codecs
import re
import unicodedata

from oreterm.errors import ArgumentError, ParseError
from oreterm.limits import Limits
from oreterm.text.lexing.patterns import deferred

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Two lines are taken for a wrapped one only at these widths. More lines show it by their equal lengths.
_USUAL_WIDTHS = (40, 50, 60, 64, 70, 72, 76, 78, 79, 80, 100, 120, 132)
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200c\u200d\u2060\u2061\u00ad\x1a"))
_COLOUR = deferred("\x1b\\[[0-9;]*m")
_SPLIT_TOKEN = deferred(r"(?<=[0-9])\n(?=[0-9])|(?<=[A-Za-z])\n(?=[A-Za-z])|(?<=[*<>])\n(?=[*=])")
_INSIDE_CLAUSE = deferred(r"\n(?! *[A-Za-z]'*(?:[(\[_][-+{} \w]{1,12}[)\]]?)? *[=<>≥])")


def encoding_of(start: bytes) -> str:
    """The encoding that a file's first bytes show: a byte-order mark, the zeros of UTF-16, or else UTF-8."""
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    head = start[:200]
    if 0 in head:
        return "utf-16-le" if head[1::2].count(0) >= head[::2].count(0) else "utf-16-be"
    return "utf-8-sig"


def decode(data: bytes) -> str:
    """The text in a file."""
    try:
        return data.decode(encoding_of(data))
    except UnicodeDecodeError as error:
        raise ParseError("the file is neither UTF-8 nor UTF-16; save it as UTF-8. Bad byte", error.start) from None


def _unwrapped(text: str) -> str:
    """Join the lines of a text that was cut at a fixed width, even inside a number."""
    *full, last = text.rstrip("\n").split("\n")
    width = len(full[0]) if full else 0
    regular = all(len(line) == width for line in full) and len(last) <= width
    is_dialogue = last.startswith(("sage:", ">>>", "In[", "In [", "Out[")) or text.startswith(("sage:", ">>>"))
    if regular and not is_dialogue and (width in _USUAL_WIDTHS or (len(full) > 1 and width >= 20)):
        return _INSIDE_CLAUSE.sub(" ", _SPLIT_TOKEN.sub("", text))
    return text


def clean(text: str | bytes, limits: Limits) -> str:
    """A text with plain line ends, nothing invisible, and no line break inside a token."""
    if not isinstance(text, str | bytes):
        raise ArgumentError(f"expected a text, not {type(text).__name__}")
    limits.check("text", len(text), "the length of the text")
    plain = decode(text) if isinstance(text, bytes) else text
    plain = unicodedata.normalize("NFC", plain)
    plain = re.sub("\r\n?|[\u2028\u2029\x85]", "\n", _COLOUR.sub("", plain).translate(_INVISIBLE))
    return _unwrapped(re.sub(r"(?<!\\)\\\n", "", plain))
