"""Whether an operator annihilates a formula for all large n.

Each sequence x in the formula has a relation of some order r. It writes x(a·n + b), for any b, with x(a·n), ...,
x(a·n + r - 1) and simpler terms. If all terms then cancel, the operator annihilates the formula past the poles that
this met. No independence of terms is ever assumed, so a yes is a proof, and a no says nothing.
"""

import math
from collections.abc import Callable, Hashable, Sequence
from functools import cache, reduce
from typing import Protocol

from algorithms.summation.checkers.atoms import FIBONACCI, INDEX, Defined, Strip
from algorithms.summation.checkers.conditions import line
from algorithms.summation.checkers.edges import Relation, Telescoping, in_k, is_thin, strip_edges
from algorithms.summation.checkers.evaluation import Evaluator
from algorithms.summation.checkers.expansion import sections
from algorithms.summation.checkers.settings import BeyondProofError, Setting
from algorithms.summation.checkers.terms import (
    K_ITSELF,
    Atom,
    Expansion,
    Linear,
    Terms,
    at_index,
    composed,
    first_at_least,
    past_roots_in_n,
    plain,
    product,
    total,
)
from oreterm.formulas.functions import call
from oreterm.formulas.nodes import Constant, Formula
from oreterm.native import Fractional

# The coefficients of an operator in n, from the lowest shift up. They are polynomials.
Coefficients = Sequence[Fractional]
_NOTHING = Expansion({}, 0)


class Advisor(Protocol):
    """Where the operators come from: a search, or a certificate. Each method returns only what it has verified."""

    def telescoping(self, strip: Strip, inner: Coefficients) -> Telescoping:
        """What `is_telescoping` accepts."""

    def annihilator(self, shifts: "Shifts") -> tuple[Coefficients, int]:
        """An operator, and what `annihilated_from` gives for it."""


def _in_class(sections: Sequence[Expansion], period: int, c: int) -> Expansion:
    """A sequence at period·n + c, given its sections at q·n, q·n + 1, ..., where their number q divides the period."""
    shift, r = divmod(c, len(sections))
    return at_index(sections[r], Linear(0, period // len(sections), shift))


def _start_of_all(sections: Sequence[Expansion]) -> int:
    """An index >= 0 of the whole sequence from which each of its sections holds."""
    return max(len(sections) * (section.start - 1) + r + 1 for r, section in enumerate(sections))


class Reducer:
    """Reduces terms by the relations of their sequences. It remembers both."""

    def __init__(self, setting: Setting, advisor: Advisor) -> None:
        self.setting, self.advisor = setting, advisor
        self.relations: dict[Hashable, Relation] = {}
        # The steps of the proof beside the relations: the telescoper of each strip, and each inner factor's terms.
        self.telescopings: dict[Strip, Telescoping] = {}
        self.inner_sections: dict[Defined, Sequence[Expansion]] = {}
        self._values: dict[Atom, Expansion] = {}

    def relation(self, sequence: Hashable) -> Relation:
        if sequence not in self.relations:
            self.relations[sequence] = self._relation(sequence)
        return self.relations[sequence]

    def _relation(self, sequence: Hashable) -> Relation:
        one = self.setting.number(1)
        if isinstance(sequence, Defined):
            shifts = Shifts(sequence.formula, INDEX, self)
            (operator, start), self.inner_sections[sequence] = self.advisor.annihilator(shifts), shifts.sections
            # What an operator of order 0 annihilates is 0 past its roots, and so constant.
            regular = max(start, past_roots_in_n(operator[-1].numerator))
            return Relation(operator if len(operator) > 1 else [-one, one], [_NOTHING], regular)
        if not isinstance(sequence, Strip):
            return Relation([-one, -one, one], [_NOTHING], 0)
        if sequence.kernel.atoms and line(sequence.low).slope < 0:
            raise BeyondProofError("an inner sequence is summed over ever more negative indices")
        inner = self.relation(sequence.kernel.atoms[0].sequence) if sequence.kernel.atoms else None
        in_strip = in_k(inner.operator) if inner else [-one, one]
        if not is_thin(sequence):
            self.telescopings[sequence] = self.advisor.telescoping(sequence, in_strip)
        found = self.telescopings.get(sequence)
        edges, start = strip_edges(sequence, found, inner.start if inner else None, self.setting.limits)
        reduced = [list(map(self.reduced, classes)) for classes in edges]
        # An edge that adds nothing needs no residue classes.
        left = [classes for classes in reduced if any(part.terms for part in classes)]
        period = math.lcm(*map(len, left))
        self.setting.limits.check("order", period, "the period of the limits of a sum")
        rights = [total((1, _in_class(classes, period, r)) for classes in left) for r in range(period)]
        return Relation(found.operator if found else [one], rights, max(start, *map(_start_of_all, reduced)))

    def _solved(self, atom: Atom, place: int) -> Expansion:
        """An atom from the one equation of its relation in which it has this place."""
        (operator, rights, start), n = self.relation(atom.sequence), atom.argument.plus(-place)
        coefficients = [composed(c, K_ITSELF, n) for c in operator]
        right = self.reduced(_in_class(rights, n.n, int(n.constant)))
        pivot = coefficients[place]
        others = [(i, c) for i, c in enumerate(coefficients) if i != place]
        known = [(-c / pivot, self._value(Atom(atom.sequence, n.plus(i)))) for i, c in others]
        start = max(first_at_least(n, start), past_roots_in_n(pivot.numerator))
        return total([(pivot**-1, right), *known, (1, Expansion({}, start))])

    def _value(self, atom: Atom) -> Expansion:
        """An atom, reduced."""
        (sequence, argument), one = atom, self.setting.number(1)
        if atom in self._values:
            return self._values[atom]
        if not argument.n:
            return Expansion(plain(self._constant(atom)), 0)
        order, b = len(self.relation(sequence).operator) - 1, int(argument.constant)
        self.setting.limits.check("order", abs(b), "a shift of a sum")
        if 0 <= b < order:
            return Expansion(plain(one, atoms=[atom]), 0)
        # The atoms between this one and the reduced ones come first, which keeps the recursion shallow.
        between = [b] if not order else range(order, b + 1) if b > 0 else range(-1, b - 1, -1)
        for near in (Atom(sequence, Linear(0, argument.n, c)) for c in between):
            if near not in self._values:
                self._values[near] = self._solved(near, order if b >= 0 else 0)
        return self._values[atom]

    def _constant(self, atom: Atom) -> Fractional:
        index = Constant(atom.argument.constant)
        formula = atom.sequence.formula if isinstance(atom.sequence, Defined) else call(FIBONACCI, index)
        return Evaluator(self.setting).fraction(formula, {INDEX: int(atom.argument.constant)})

    def reduced(self, expansion: Expansion) -> Expansion:
        """The same, with only the first few shifts of each sequence."""
        parts: list[tuple[Fractional | int, Expansion]] = [(1, Expansion({}, expansion.start))]
        for kernel, rational in expansion.terms.items():
            values = [self._value(atom) for atom in kernel.atoms]
            front: Terms = {kernel._replace(atoms=()): rational}
            terms = reduce(product, (value.terms for value in values), front)
            parts.append((1, Expansion(terms, max((value.start for value in values), default=0))))
        return total(parts)


class Shifts:
    """A formula at period·n + c, reduced, for any c >= 0. Its period is a multiple of those of all its relations.

    With an `operator`, the formula stands for its image under that.
    """

    def __init__(self, formula: Formula, letter: str, reducer: Reducer, operator: Coefficients = ()) -> None:
        self.reducer, self.operator, self.sections = reducer, operator, sections(formula, letter, reducer.setting)
        atoms = [atom for section in self.sections for kernel in section.terms for atom in kernel.atoms]
        self.period = len(self.sections) * math.lcm(*(len(reducer.relation(atom.sequence).rights) for atom in atoms))
        reducer.setting.limits.check("order", self.period**2, "the square of the number of residue classes")
        self._plain, self.at = cache(self._formula_at), cache(self._image_at)

    def _formula_at(self, c: int) -> Expansion:
        return self.reducer.reduced(_in_class(self.sections, self.period, c))

    def _image_at(self, c: int) -> Expansion:
        return self.applied(self.operator, self._plain, c) if self.operator else self._plain(c)

    def applied(self, operator: Coefficients, sequence: Callable[[int], Expansion], c: int) -> Expansion:
        """The image under an operator, at period·n + c, of a sequence that is given in the same way."""
        n = Linear(0, self.period, c)
        return total((composed(p, K_ITSELF, n), sequence(c + i)) for i, p in enumerate(operator))


def annihilated_from(shifts: Shifts, operator: Coefficients) -> int | None:
    """An n >= 0 from which the formula has a value and the operator annihilates it; None if the terms do not cancel."""
    rests = [shifts.applied(operator, shifts.at, r) for r in range(shifts.period)]
    return None if any(rest.terms for rest in rests) else _start_of_all(rests)
