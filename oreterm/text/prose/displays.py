"""The two-dimensional layout with which other systems print an operator."""

import re
from itertools import zip_longest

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


def in_one_line(text: str) -> str:
    """What Macaulay2 printed on several lines, as one; any other text as it is."""
    if "\n" in text.strip():
        blocks = [_flattened(block) for block in _RULE.split(text)]
        if None not in blocks:
            return " ".join(filter(None, blocks))
    return text
