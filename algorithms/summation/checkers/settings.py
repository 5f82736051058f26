"""What a formula is read with, and what can stand in the way of a proof."""

import math
from collections.abc import Mapping
from functools import cached_property
from typing import Literal, TypeAlias

from attrs import frozen
from flint import fmpq_mpoly_ctx

from algorithms.summation.checkers.terms import context_for
from oreterm import DomainError, Limits
from oreterm.limits import Size
from oreterm.native import Fractional, to_fmpq
from oreterm.rings import Number

Convention: TypeAlias = Literal["symmetric", "polynomial", "zero"]
# What binomial(m, k) is for integers with m < 0. For m >= 0 all conventions agree.
CONVENTIONS: Mapping[str, str] = {
    "symmetric": "the polynomial in m for k >= 0, binomial(m, m - k) for k <= m, and else 0",
    "polynomial": "the polynomial in m for k >= 0, and else 0",
    "zero": "0",
}


class PoleError(DomainError):
    """A formula has no value somewhere in its range."""


class BeyondProofError(DomainError):
    """A formula that may well have a recurrence, but none that these methods can prove. It can still be guessed."""


@frozen
class Setting:
    """The names of the parameters, the convention for binomials, and the limits."""

    parameters: tuple[str, ...]
    binomials: str
    limits: Limits

    def __attrs_post_init__(self) -> None:
        if not isinstance(self.binomials, str) or self.binomials not in CONVENTIONS:
            raise DomainError(f"the convention for binomials is one of {list(CONVENTIONS)}, not {self.binomials!r:.40}")

    @cached_property
    def context(self) -> fmpq_mpoly_ctx:
        return context_for(len(self.parameters))

    @property
    def symbols(self) -> dict[str, Fractional]:
        """Each parameter as a rational function."""
        return dict(zip(self.parameters, map(Fractional.whole, self.context.gens()[3:]), strict=True))

    def number(self, value: Number) -> Fractional:
        return Fractional.whole(self.context.constant(to_fmpq(value)))


def check_degree(degree: int, variables: int, passes: int, what: str, limits: Limits) -> None:
    """Refuse to make a product of so many linear factors, at so many passes over it for each factor."""
    size = Size(degree=math.comb(degree + variables, variables) - 1, bits=degree * degree.bit_length())
    limits.check_work(size, passes * (degree + 1), what)
