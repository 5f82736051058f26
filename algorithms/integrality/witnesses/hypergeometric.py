"""A hypergeometric term with rational parameters."""

import math
from collections.abc import Iterator
from functools import cached_property

from attrs import frozen
from flint import fmpz
from toolz import frequencies

from algorithms.arguments import N, Sentence, enumeration, parentheses, sentence, term
from algorithms.integrality.witnesses.base import Witness
from oreterm import Polynomial
from oreterm.formulas.build import AT_LEAST, ONE, TIMES, ZERO, equation, joined, power
from oreterm.formulas.nodes import Brackets, Constant, Div, Formula, Row, Sign, Symbol
from oreterm.rings import Number

# The largest bound up to which an argument lists the primes.
_LISTED = 30


def _rising(parameters: tuple[Number, ...]) -> list[Formula]:
    """The powers of the rising factorials (x)_n."""
    return [power(Row((parentheses(x), Sign("_n", "_n"))), e) for x, e in frequencies(parameters).items()]


@frozen(repr=False)
class Hypergeometric(Witness):
    """a(start + n) = constant·base^n·factor(n)·Π (α)_n / Π (β)_n, for the positive α `above` and β `below`.

    primes: those beyond `bound` that are to be examined, since they divide a denominator of constant or base.
    depth: for how many digits of n the powers of a prime in factor(n) are counted.
    """

    method = "hypergeometric"

    start: int
    constant: Number
    base: Number
    factor: Polynomial
    above: tuple[Number, ...]
    below: tuple[Number, ...]
    primes: tuple[int, ...] = ()
    depth: int = 0

    @cached_property
    def denominator(self) -> int:
        """The common denominator d of the parameters."""
        return math.lcm(*(x.denominator for x in self.above + self.below))

    @cached_property
    def bound(self) -> int:
        """Beyond this, the order of the residues of the parameters modulo m depends only on m modulo d."""
        return int(self.denominator * max((1, *self.above, *self.below)))

    @property
    def small_primes(self) -> list[int]:
        """The primes up to the bound."""
        return [p for p in range(2, self.bound + 1) if fmpz(p).is_prime()]

    def _formula(self) -> Formula:
        base = Constant(self.base) if self.base > 0 and self.base.denominator == 1 else parentheses(self.base)
        front = [
            (self.constant, Constant(self.constant)),
            (self.base, Row((base, Sign("^n", "^n")))),
            (self.factor, parentheses(self.factor.formula())),
        ]
        above, below = [part for value, part in front if value != 1] + _rising(self.above), _rising(self.below)
        top, bottom = joined(TIMES, above or [ONE]), joined(TIMES, below)
        return Div(top, Brackets(bottom) if len(below) > 1 else bottom) if below else top

    def _valuations(self, complete: bool) -> Iterator[Sentence]:
        large = (", these bring no prime above ", self.bound, " into a denominator.")
        yield sentence("By Christol's criterion modulo ", self.denominator, *large)
        p = Symbol("p")
        rest = (", a finite check on the digits of ", N, " in base ", p, " shows that the valuation is never negative.")
        if not complete:
            yield sentence("For each other prime ", p, ", the digits of ", N, " in base ", p, " bound the valuation.")
        elif self.bound > _LISTED:
            small = Row((p, Sign(" <= ", r" \le "), Constant(self.bound)))
            examined = enumeration([small, *(equation(p, Constant(k)) for k in self.primes)])
            yield sentence("For the primes ", examined, *rest)
        elif primes := [*self.small_primes, *self.primes]:
            yield sentence("For ", equation(p, enumeration(primes)), *rest)

    def argument(self, name: str, complete: bool = False) -> Iterator[Sentence]:
        if not self.constant:
            yield sentence(equation(term(name), ZERO), " for ", N, AT_LEAST, self.start, ".")
        else:
            value = equation(term(name, 1, self.start), self._formula())
            yield sentence(value, " for ", N, AT_LEAST, 0, ", in rising factorials.")
            yield from self._valuations(complete)
        if self.start:
            early = " are integers." if complete else " are taken one by one."
            yield sentence("The terms before ", term(name, 0, self.start), early)
