"""The contraction ideal as a value."""

from functools import cached_property
from typing import Any

from attrs import frozen

from algorithms.desingularization.chain.records import ChainRecord, restored
from algorithms.desingularization.generators import pruned_groebner_basis, reduced_groebner_basis, short_basis
from algorithms.euclid.division import multiplier, right_divides
from algorithms.groebner.ideals import Ideal
from oreterm import Algebra, Limits, Operator, RationalOperator
from oreterm.limits import DEFAULT_LIMITS


@frozen(eq=False, repr=False)
class Contraction(Ideal):
    """Cont(L), as `contraction` returns it. Its two bases are computed when first asked for.

    operator: L, without its common factor.
    generated_at: the least k for which M_k generates the ideal.
    assumed_bound: the caller's order bound, on which the bases then rest; None if they rest on a proven one.
    """

    operator: Operator
    generated_at: int
    assumed_bound: int | None
    _source: ChainRecord | tuple[Operator, ...]

    @property
    def algebra(self) -> Algebra:
        return self.operator.algebra

    @cached_property
    def basis(self) -> tuple[Operator, ...]:
        """Few, small generators, of which none can be left out. Lowest order first."""
        if isinstance(self._source, tuple):
            return pruned_groebner_basis(self._source)
        return short_basis(self.algebra, restored(self._source))

    @cached_property
    def groebner_basis(self) -> tuple[Operator, ...]:
        """The reduced strong Gröbner basis for ∂ > x > t, lowest head first."""
        if isinstance(self._source, tuple):
            return self._source
        return reduced_groebner_basis(self.algebra, restored(self._source))

    def __contains__(self, element: Any) -> bool:
        return right_divides(self.operator, self._element(element))

    def certificate(self, element: Any, *, limits: Limits = DEFAULT_LIMITS) -> RationalOperator:
        """The P with element = P·operator."""
        return multiplier(self._element(element, limits), self.operator, limits=limits)

    def latex(self) -> str:
        note = "" if self.assumed_bound is None else rf" \quad \text{{(assuming the order bound {self.assumed_bound})}}"
        return rf"\operatorname{{Cont}}\left({self.operator.latex()}\right){note}"

    def __repr__(self) -> str:
        if self.assumed_bound is None:
            return f"Cont({self.operator})"
        return f"Cont({self.operator}), if {self.assumed_bound} bounds the order of a desingularized operator"
