"""The labels and the two-dimensional layout with which other systems print an operator."""

import re
import unicodedata
from itertools import zip_longest

_LABEL = re.compile(r"\s*(?:[A-Za-z_]\w*(?:\[[0-9]+\])?) *:?=(?!=)")
_TYPE_LINE = re.compile(r"\n *o+[0-9]+ : [^\n]*\s*$")
_LOWERED = re.compile("[SD][ₖₘₙₜₓ]")
_RULE = re.compile(r"\n *-{20,} *\n")


def _digits_only(line: str) -> bool:
    return bool(line.strip()) and not line.strip(" 0123456789")


def _flattened(block: str) -> str | None:
    """One line for a line with exponents and numerators above it and denominators below; else None."""
    lines = [line for line in block.split("\n") if line.strip()]
    if len(lines) == 1:
        return lines[0]
    if len(lines) not in (2, 3) or not _digits_only(lines[0]) or not all(map(_digits_only, lines[2:])):
        return None
    columns = list(zip_longest(*[*lines, ""][:3], fillvalue=" "))
    above, middle, below = ("".join(column[row] for column in columns) for row in range(3))
    pieces = []
    for match in re.finditer("-+| +|[^- ]+", middle):
        high, low = above[slice(*match.span())].strip(), below[slice(*match.span())].strip()
        if not high and not low:
            pieces.append(match[0])
        elif match[0][0] == "-" and high.isdigit() and low.isdigit():
            pieces.append(f"({high}/{low})")
        elif match[0][0] == " " and above[match.start()] != " " and high.isdigit() and not low:
            pieces.append(f"^{high} ")
        else:
            return None
    return "".join(pieces)


def plain_expression(text: str) -> str:
    """The expression in what Singular or Macaulay2 printed, or in an assignment `L = ...;`."""
    text = _LOWERED.sub(lambda match: unicodedata.normalize("NFKC", match[0]), _TYPE_LINE.sub("", text))
    if "\n" in text.strip():
        blocks = [_flattened(block) for block in _RULE.split(text)]
        if None not in blocks:
            text = " ".join(filter(None, blocks))
    if label := _LABEL.match(text):
        text = " " * label.end() + text[label.end() :]
    return text.rstrip().removesuffix(";")
