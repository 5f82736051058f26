"""The sequences that stand in a kernel as they are, each with a recurrence of its own."""

from attrs import field, frozen

from algorithms.summation.checkers.terms import Kernel, Linear
from oreterm.formulas.nodes import Formula
from oreterm.native import Fractional

FIBONACCI = "fibonacci"
# The letter of the index in a `Defined` sequence. No text can have it.
INDEX = "#"


@frozen(cache_hash=True)
class Defined:
    """The sequence of a normal formula in `INDEX`: a factor of a summand that depends on k alone."""

    formula: Formula


@frozen(cache_hash=True)
class Strip:
    """The sum of one term over the k that meet two conditions, as a sequence in n, from `start` on.

    The kernel has at most one atom, a `Defined` sequence at k. The term is canonical. As a function of a complex k,
    it is analytic at each point of the strip, if that atom is left out. It is the sum of the `typed` terms, each of
    whose factors is finite there.
    """

    kernel: Kernel
    rational: Fractional
    low: Linear
    high: Linear
    start: int
    typed: tuple[tuple[Kernel, Fractional], ...] = field(eq=False, repr=False)
