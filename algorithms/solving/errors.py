"""What is raised where an answer cannot be given over Q."""

from typing import Any

from oreterm import DomainError


class AlgebraicNumbersError(DomainError):
    """Undecided: the full answer may need algebraic numbers. `found` holds the part of it that does not."""

    def __init__(self, message: str, found: tuple[Any, ...] = ()) -> None:
        super().__init__(message, found)
        self.found = found

    def __str__(self) -> str:
        return str(self.args[0])
