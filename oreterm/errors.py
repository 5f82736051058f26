"""Every error that the library raises on purpose, and the import of an optional dependency."""

from collections.abc import Iterable
from importlib import import_module
from typing import Any


class OretermError(Exception):
    """Base of the library's errors."""


class DomainError(OretermError, ValueError):
    """A value that the ring, the algebra or the function does not admit."""


class ArgumentError(OretermError, TypeError):
    """An argument of the wrong type."""


class MismatchError(DomainError, TypeError):
    """Operands from different rings or algebras."""


class MissingTermError(DomainError):
    """A term that neither the initial values nor the recurrence determine. `index` is its index."""

    def __init__(self, message: str, index: int) -> None:
        super().__init__(message, index)
        self.index = index

    def __str__(self) -> str:
        return str(self.args[0])

    def __repr__(self) -> str:
        """Without the index, which the message has, and which may be too long for Python to print."""
        return f"MissingTermError({str(self)!r})"


class LimitError(OretermError, ValueError):
    """The work asked for is beyond one of the `Limits`."""


class MissingExtraError(OretermError, ImportError):
    """An optional dependency is not installed."""


class ParseError(OretermError, ValueError):
    """Text that cannot be read. `position` is the offset of the fault, from 0, where there is one.

    `parameters` are the unknown symbols of the text, if a ring that has them as parameters would mend the fault.
    """

    def __init__(self, cause: str, position: int | None = None, *, parameters: Iterable[str] = ()) -> None:
        super().__init__(cause, position)
        self.cause = cause
        self.position = position
        self.parameters = tuple(sorted(parameters))

    def __str__(self) -> str:
        return self.cause if self.position is None else f"{self.cause} at position {self.position}"


def require(module: str, extra: str) -> Any:
    """The module, or an error that names the extra which brings it."""
    try:
        return import_module(module)
    except ImportError as error:
        raise MissingExtraError(f'{module} is missing; in the checkout, run: pip install ".[{extra}]"') from error
