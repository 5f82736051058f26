"""Typed declarations of dispatched functions, in a namespace of our own."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

from multipledispatch import Dispatcher

F = TypeVar("F", bound=Callable[..., Any])

# For each generic function, its dispatcher and the implementations that it has chosen so far.
_NAMESPACE: dict[Any, tuple[Any, dict[type, Any]]] = {}


def generic(default: F, key: Callable[[Any], type] = type) -> F:
    """Dispatch on the type of the first argument, or on its `key`. The body serves the types that register nothing."""
    dispatcher = Dispatcher(default.__name__)
    chosen: dict[type, Any] = {}

    # These calls fill the inner loops, and the dispatcher's own call costs more than most of their bodies.
    @wraps(default)
    def function(*arguments: Any) -> Any:
        try:
            implementation = chosen[key(arguments[0])]
        except KeyError:
            implementation = chosen[key(arguments[0])] = dispatcher.dispatch(key(arguments[0]))
        return implementation(*arguments)

    _NAMESPACE[function] = dispatcher, chosen
    implements(function, object)(default)
    return cast(F, function)


def implements(function: Any, *types: type) -> Callable[[F], F]:
    """Register an implementation of a generic function for these types of its first argument."""

    def register(implementation: F) -> F:
        dispatcher, chosen = _NAMESPACE[function]
        for first in types:
            dispatcher.add((first,), implementation)
        chosen.clear()
        return implementation

    return register
