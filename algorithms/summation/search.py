"""The search for an operator that annihilates a formula. It advises the checkers, and keeps what they accepted."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from itertools import count

from algorithms.progress import Progress, Reporter
from algorithms.summation import writing
from algorithms.summation.checkers.atoms import Strip
from algorithms.summation.checkers.claims import Claim, Evidence, Formulas, as_operator
from algorithms.summation.checkers.edges import Telescoping, is_telescoping
from algorithms.summation.checkers.reduction import Coefficients, Reducer, Shifts, annihilated_from
from algorithms.summation.checkers.settings import Setting
from algorithms.summation.relations import dependence
from algorithms.summation.telescoping import least_telescoper
from oreterm import Limits
from oreterm.native import Fractional


class Search:
    """An `Advisor`. `telescopings` and `annihilators` list what it has found."""

    def __init__(self, setting: Setting, progress: Reporter) -> None:
        self.setting, self.progress = setting, progress
        self.telescopings: dict[Hashable, Telescoping] = {}
        self.annihilators: list[Coefficients] = []

    def telescoping(self, strip: Strip, inner: Coefficients) -> Telescoping:
        term = strip.kernel, strip.rational
        if term not in self.telescopings:
            found = least_telescoper(*term, inner, self.setting.limits, self.progress)
            assert is_telescoping(*term, inner, found)
            self.telescopings[term] = found
        return self.telescopings[term]

    def _vectors(self, shifts: Shifts) -> Iterator[Mapping[Hashable, Fractional]]:
        """The formula at n, n + 1, ...: its terms in all residue classes, with their rational functions in n itself."""
        k, n, *others = self.setting.context.gens()
        for i in count():
            self.progress(Progress("annihilating", i))
            self.setting.limits.check("order", i * i // 4, "a quarter of the square of the order of a recurrence")
            yield {
                (r, kernel): rational.composed([k, (n - r) / shifts.period, *others])
                for r in range(shifts.period)
                for kernel, rational in shifts.at(r + i).terms.items()
            }

    def annihilator(self, shifts: Shifts) -> tuple[Coefficients, int]:
        operator = dependence(self._vectors(shifts), self.setting.context, self.setting.limits)
        start = annihilated_from(shifts, operator) if operator else None
        assert operator and start is not None
        self.annihilators.append(operator)
        return operator, start


def evidence_of(search: Search, names: Sequence[str]) -> Evidence:
    """What a search has found, as formulas."""

    def formulas(functions: Sequence[Fractional]) -> Formulas:
        return tuple(writing.quotient_formula(x, names) for x in functions)

    telescopers = tuple(
        (formulas(found.operator), formulas(found.certificate)) for found in search.telescopings.values()
    )
    return Evidence(telescopers, tuple(map(formulas, search.annihilators)))


def evidence_for(claim: Claim, limits: Limits, progress: Reporter) -> Evidence:
    """The evidence for a claim, which proves it if it is true."""
    setting = claim.setting(limits)
    search, operator = Search(setting, progress), as_operator(claim.operator, claim.names, setting)
    search.annihilator(Shifts(claim.difference(limits), claim.letter, Reducer(setting, search), operator))
    return evidence_of(search, claim.names)
