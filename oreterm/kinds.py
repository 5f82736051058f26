"""The kinds of algebra, and dispatch on them."""

from collections.abc import Callable
from operator import attrgetter
from typing import Any, ClassVar, Literal, TypeVar

from oreterm.native import generic
from oreterm.polynomials import Polynomial

F = TypeVar("F", bound=Callable[..., Any])
KindName = Literal["shift", "differential", "q-shift", "general"]


class Kind:
    """Any σ and δ. The kinds below are the ones about which more is known."""

    name: ClassVar[KindName] = "general"


class Shift(Kind):
    """σ(x) = x + 1 and δ = 0."""

    name = "shift"


class Differential(Kind):
    """σ(x) = x and δ = d/dx."""

    name = "differential"


class QShift(Kind):
    """σ(x) = q·x with q ≠ 1, and δ = 0."""

    name = "q-shift"


def kind_of(sigma_x: Polynomial, delta_x: Polynomial) -> type[Kind]:
    """The kind of the algebra with these images of x."""
    offset, slope = sigma_x.coefficient(0), sigma_x.coefficient(1)
    if delta_x:
        return Differential if slope == delta_x == 1 and not offset else Kind
    if slope == 1:
        return Shift if offset == 1 else Kind
    return Kind if offset else QShift


def by_kind(default: F) -> F:
    """Dispatch on the kind of the first argument, an algebra. `implements` registers what one kind does otherwise."""
    return generic(default, key=attrgetter("kind_class"))
