"""A closed form, with the index from which it holds."""

from collections.abc import Sequence
from typing import Any, TypeAlias

from attrs import field, frozen
from flint import fmpq

from algorithms.sequences.far_terms import exact_quotient
from algorithms.solving.forms.roots import RootSum
from algorithms.solving.forms.special import written
from algorithms.solving.forms.term import Term
from oreterm import QQ, ArgumentError, DomainError, Polynomial, printing
from oreterm.display import Displayed
from oreterm.equations.guesses import marked_latex, marked_text
from oreterm.extras import require
from oreterm.native import Flint
from oreterm.printing import LATEX, TEXT, Style, number_text
from oreterm.rings import Number

Sum: TypeAlias = tuple[Term | RootSum, ...]


def value_at(sections: Sequence[Sum], index: int) -> Number | None:
    """The value of an interlacing; None where one of its terms has none."""
    n, j = divmod(index, len(sections))
    values: list[Flint] = [term.value(n) for term in sections[j]]
    if any(value is None for value in values):
        return None
    total = sum(values, fmpq(0))
    return exact_quotient(total.p, total.q)


@frozen(repr=False)
class ClosedForm(Displayed):
    """a(period·n + j) = the sum of `sections[j]` at n, for every index from `holds_from` on.

    earlier: the terms before `holds_from`, the last of which the formula does not give.
    confirmations: not None if the recurrence was a guess. The form is then proved only to solve that guess.
    """

    sections: tuple[Sum, ...]
    holds_from: int
    earlier: tuple[Number, ...]
    name: str = "a"
    variable: str = "n"
    confirmations: int | None = field(default=None, eq=False)

    @property
    def period(self) -> int:
        return len(self.sections)

    @property
    def offset(self) -> int:
        return self.holds_from - len(self.earlier)

    def __call__(self, index: int) -> Number:
        """The term at any index from the offset on."""
        if not isinstance(index, int):
            raise ArgumentError(f"an index is an int, not {type(index).__name__}")
        if index < self.offset:
            raise DomainError(f"the sequence starts at {number_text(self.offset)}")
        value = self.earlier[index - self.offset] if index < self.holds_from else value_at(self.sections, index)
        assert value is not None
        return value

    def sympy(self) -> Any:
        """A SymPy expression for the terms from `holds_from` on. An interlacing is a `Piecewise`."""
        sympy = require("sympy", "sympy")
        n, m = sympy.Symbol(self.variable), self.period
        sums = [sympy.Add(*(term.sympy((n - j) / m) for term in terms)) for j, terms in enumerate(self.sections)]
        return sums[0] if m == 1 else sympy.Piecewise(*((s, sympy.Eq(sympy.Mod(n, m), j)) for j, s in enumerate(sums)))

    def _clauses(self, style: Style, where: str) -> list[str]:
        clauses = []
        for j, terms in enumerate(self.sections):
            index = written(Polynomial(QQ, self.variable, (j, self.period)), style)
            formula = printing.joined((part for term in terms for part in term.summands(style)), style)
            first = number_text(-((j - self.holds_from) // self.period))
            clauses.append(f"{self.name}({index}) = {formula}" + where.format(style.name(self.variable), first))
        for place, value in enumerate(self.earlier, self.offset):
            number = written(Polynomial(QQ, self.variable, (value,)), style)
            clauses.append(f"{self.name}({number_text(place)}) = {number}")
        return clauses

    def __str__(self) -> str:
        return "; ".join(self._clauses(TEXT, " for {} >= {}"))

    def __repr__(self) -> str:
        return marked_text(str(self), self.confirmations)

    def latex(self) -> str:
        """LaTeX, without dollar signs."""
        return marked_latex(r"; \quad ".join(self._clauses(LATEX, r", \quad {} \ge {}")), self.confirmations)
