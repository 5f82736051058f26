"""A text from which harmless pieces are taken out, while everything else keeps its position."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

Span = tuple[int, int]


def replaced(text: str, spans: Iterable[Span], mark: str = " ") -> str:
    """The text with a mark and blanks in place of each span. The spans rise; one that overlaps the last is skipped."""
    parts, reached = [], 0
    for start, end in spans:
        if reached <= start < end:
            parts += [text[reached:start], mark.ljust(end - start)]
            reached = end
    return "".join([*parts, text[reached:]])


def respelled(text: str, pattern: re.Pattern[str], spelling: Callable[[re.Match[str]], str] = lambda _: "") -> str:
    """The text with a spelling that is no longer, and blanks, in place of each match."""
    return pattern.sub(lambda match: spelling(match).ljust(len(match[0])), text)


class Sheet(NamedTuple):
    """`text` is what is left to read of `source`, and `spans` are the pieces that were passed over."""

    source: str
    text: str
    spans: tuple[Span, ...] = ()

    def without(self, spans: Iterable[Span], mark: str = ";") -> "Sheet":
        """The sheet with more pieces passed over. The mark keeps what stood around a piece from growing together."""
        listed = sorted(spans)
        return Sheet(self.source, replaced(self.text, listed, mark), (*self.spans, *listed)) if listed else self

    def rewritten(self, text: str) -> "Sheet":
        """The sheet with another spelling of what is left, which has the same length."""
        return Sheet(self.source, text, self.spans)

    @property
    def ignored(self) -> tuple[str, ...]:
        """The pieces that were passed over, in their order, with neighbours joined."""
        joined: list[Span] = []
        for start, end in sorted(self.spans):
            if joined and re.fullmatch("[ .,;:]*", self.source[joined[-1][1] : start]):
                start, end = joined[-1][0], max(joined.pop()[1], end)
            joined.append((start, end))
        pieces = (" ".join(self.source[start:end].split()).strip(",; ") for start, end in joined)
        return tuple(filter(None, pieces))
