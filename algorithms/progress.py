"""Reports on long work."""

from collections.abc import Callable
from typing import TypeAlias

from attrs import frozen


@frozen
class Progress:
    """`done` steps of `stage` are finished, out of `total` where that is known."""

    stage: str
    done: int
    total: int | None = None


Reporter: TypeAlias = Callable[[Progress], object]


def silent(progress: Progress) -> None:
    """The reporter that reports nothing."""
