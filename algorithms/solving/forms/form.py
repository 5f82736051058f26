"""A closed form, with the index from which it holds."""

from collections.abc import Sequence
from typing import Any, TypeAlias

from attrs import field, frozen
from flint import fmpq

from algorithms.solving.forms.roots import RootSum
from oreterm import ArgumentError, DomainError
from oreterm.digits import number_text
from oreterm.equations.guesses import MaybeGuessed
from oreterm.errors import require
from oreterm.formulas import build
from oreterm.formulas.nodes import Applied, Constant, Formula, Row, Sign, Symbol
from oreterm.hypergeometric.term import HypergeometricTerm
from oreterm.limits import DEFAULT_LIMITS, Limits
from oreterm.native import from_fmpq
from oreterm.rings import Number

TermSum: TypeAlias = tuple[HypergeometricTerm | RootSum, ...]


SEMICOLON, FOR = Sign("; ", r"; \quad "), Sign(" for ", r", \quad ")


def term_value(term: HypergeometricTerm | RootSum, n: int, limits: Limits) -> fmpq | None:
    """The value of a term, unless it would be too long."""
    limits.check("storage", term.bits(n), "the estimated size of this value in bits")
    return term.value(n)


def value_at(sections: Sequence[TermSum], index: int, limits: Limits) -> Number | None:
    """The value of an interlacing; None where one of its terms has none."""
    n, j = divmod(index, len(sections))
    values = [value for term in sections[j] if (value := term_value(term, n, limits)) is not None]
    return from_fmpq(sum(values, fmpq(0))) if len(values) == len(sections[j]) else None


def interlacing_formula(
    name: str, variable: str, sections: Sequence[Formula], start: int, earlier: Sequence[Formula]
) -> Formula:
    """The equation of each section with its range, and then the terms before the index `start`."""
    period = len(sections)

    def section(j: int) -> Formula:
        index, first = build.polynomial((j, period), variable), -((j - start) // period)
        equation = build.equation(Applied((index,), name), sections[j])
        return Row((equation, FOR, Symbol(variable), build.AT_LEAST, Constant(first)))

    terms = enumerate(earlier, start - len(earlier))
    values = [build.equation(Applied((Constant(i),), name), value) for i, value in terms]
    return build.joined(SEMICOLON, [*map(section, range(period)), *values])


class Interlacing(MaybeGuessed):
    """A sequence with one section for each residue class from `holds_from` on, and the `earlier` terms before it."""

    __slots__ = ()

    sections: tuple[Any, ...]
    holds_from: int
    earlier: tuple[Any, ...]

    @property
    def period(self) -> int:
        return len(self.sections)

    @property
    def offset(self) -> int:
        return self.holds_from - len(self.earlier)


@frozen(repr=False)
class ClosedForm(Interlacing):
    """a(period·n + j) = the sum of `sections[j]` at n, for every index from `holds_from` on.

    earlier: the terms before `holds_from`, the last of which the formula does not give.
    confirmations: not None if the recurrence was a guess. The form is then proved only to solve that guess.
    """

    sections: tuple[TermSum, ...]
    holds_from: int
    earlier: tuple[Number, ...]
    name: str = "a"
    variable: str = "n"
    confirmations: int | None = field(default=None, eq=False)

    def __call__(self, index: int, *, limits: Limits = DEFAULT_LIMITS) -> Number:
        """The term at any index from the offset on."""
        if not isinstance(index, int):
            raise ArgumentError(f"an index is an int, not {type(index).__name__}")
        if index < self.offset:
            raise DomainError(f"the sequence starts at {number_text(self.offset)}")
        if index < self.holds_from:
            return self.earlier[index - self.offset]
        value = value_at(self.sections, index, limits)
        assert value is not None
        return value

    def sympy(self) -> Any:
        """A SymPy expression for the terms from `holds_from` on. An interlacing is a `Piecewise`."""
        sympy = require("sympy", "sympy")
        n, m = sympy.Symbol(self.variable), self.period
        sums = [sympy.Add(*(term.sympy((n - j) / m) for term in terms)) for j, terms in enumerate(self.sections)]
        return sums[0] if m == 1 else sympy.Piecewise(*((s, sympy.Eq(sympy.Mod(n, m), j)) for j, s in enumerate(sums)))

    def formula(self) -> Formula:
        sums = [build.add(*(term.formula() for term in terms)) for terms in self.sections]
        return interlacing_formula(self.name, self.variable, sums, self.holds_from, list(map(Constant, self.earlier)))
