"""Whether the words in and around a line of an entry could give it another meaning than its formula has alone."""

import re
from collections.abc import Iterator, Sequence

from oreterm.text.prose.framing import framed

_SIGNATURE = r"[-–—]?\s*_[^_]+_(?:,?\s*[A-Z][a-z]{2} [0-9]{1,2},? [0-9]{4})?"
_SERIES = r"(?:expansion of )?(?:[eo]\.)?g\.f\.|expansion of"
_HARMLESS = re.compile(
    rf"(?i){_SIGNATURE}|{_SERIES}|conjecture[ds]?|empirical|(?:D-finite with )?recurrence|\(End\)|\bfrom\b"
)
_CREDITED_START = re.compile(rf"From {_SIGNATURE}:? \(Start\)")
_CLOSING = re.compile(rf"(?:{_SIGNATURE}|\(End\))\.?$")
_DEFINING = re.compile(rf"(?i)a\(|{_SERIES}")


def has_other_words(line: str) -> bool:
    """Whether the readers pass over more than a signature and a usual label, as in "Upper bound: a(n) = 3^n"."""
    return any(re.search("[A-Za-z]", _HARMLESS.sub("", piece)) for piece in framed(line).ignored)


def is_definition(name: str) -> bool:
    """A name that starts with other words may be defined by those, and its formula be a mere claim."""
    return bool(_DEFINING.match(name)) and not has_other_words(name)


def dependent(lines: Sequence[str]) -> Iterator[bool]:
    """For each line, whether it stands under a heading such as "For even n:", or shares a sentence with a neighbour."""
    is_under_heading = is_continued = False
    for line, following in zip(lines, [*lines[1:], ""], strict=False):
        is_open = not line.endswith(".") and not _CLOSING.search(line) and not _CREDITED_START.fullmatch(line)
        yield is_under_heading or is_continued or (is_open and bool(following))
        is_heading = is_open and line.endswith((":", "(Start)"))
        is_under_heading = (is_under_heading or is_heading) and not line.rstrip(".").endswith("(End)")
        is_continued = is_open
