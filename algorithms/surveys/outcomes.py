"""The part of a record that says how its row ended."""

import warnings
from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

from algorithms.reports import CHECKS
from oreterm import Limits, OretermError

Outcome: TypeAlias = dict[str, Any]


def failure(kind: str, message: str) -> Outcome:
    """The outcome of a row that gave no result."""
    return {"status": "timeout" if kind == "Timeout" else "error", "error": {"type": kind, "message": message}}


def attempted(function: Callable[..., Any], *arguments: Any) -> Outcome:
    """Call a function whose result JSON can hold, and keep the warnings that it gives."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        try:
            ending = {"status": "ok", "result": function(*arguments)}
        except OretermError as error:
            ending = failure(type(error).__name__, str(error))
    return ending | {"warnings": list(dict.fromkeys(str(warning.message) for warning in caught))}


def outcome(check: str, given: Mapping[str, Any], limits: Limits) -> Outcome:
    """Run a check."""
    return attempted(lambda: CHECKS[check].run(given, limits).data())
