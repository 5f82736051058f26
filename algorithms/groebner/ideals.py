"""Left ideals of R[x][∂]."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from attrs import field, frozen

from algorithms.groebner import bases
from algorithms.inputs import OperatorLike, as_operators, listed
from oreterm import Algebra, Limits, Operator
from oreterm.display import Displayed
from oreterm.limits import DEFAULT_LIMITS
from oreterm.stored import has_grown


class Ideal(Displayed):
    """A left ideal. Two are equal when they have the same elements, and `<=` is inclusion."""

    __slots__ = ()

    @property
    def algebra(self) -> Algebra:
        raise NotImplementedError

    @property
    def groebner_basis(self) -> tuple[Operator, ...]:
        """The reduced strong Gröbner basis for ∂ > x > t, lowest head first."""
        raise NotImplementedError

    def _element(self, value: Any, limits: Limits = DEFAULT_LIMITS) -> Operator:
        """A number, a polynomial, or anything that the algorithms take as an operator."""
        if isinstance(value, OperatorLike):
            return as_operators(self.algebra(0), value, limits=limits)[1]
        return self.algebra(value)

    def normal_form(self, element: Any, *, limits: Limits = DEFAULT_LIMITS) -> Operator:
        """The canonical representative of an element modulo the ideal."""
        return bases.normal_form(self._element(element, limits), self.groebner_basis, limits=limits)

    def __contains__(self, element: Any) -> bool:
        return not self.normal_form(element)

    def __le__(self, other: object) -> bool:
        return all(g in other for g in self.groebner_basis) if isinstance(other, Ideal) else NotImplemented

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Ideal):
            return NotImplemented
        return self.algebra == other.algebra and self.groebner_basis == other.groebner_basis

    def __hash__(self) -> int:
        return hash(self.groebner_basis)


def _generators(operators: Iterable[OperatorLike]) -> tuple[Operator, ...]:
    return as_operators(*listed(operators))


@has_grown
@frozen(eq=False)
class LeftIdeal(Ideal):
    """The left ideal of one or more generators. Its Gröbner basis is computed within the `limits`.

    >>> from oreterm import ZZ, differential_algebra
    >>> x, Dx = differential_algebra(ZZ, "x").gens
    >>> 1 in LeftIdeal([x, Dx]), LeftIdeal([2 * Dx, x * Dx]) == LeftIdeal([2 * Dx, x * Dx, Dx**2 * x * Dx])
    (True, True)
    """

    generators: tuple[Operator, ...] = field(converter=_generators)
    limits: Limits = field(default=DEFAULT_LIMITS, kw_only=True, repr=False)

    @property
    def algebra(self) -> Algebra:
        return self.generators[0].algebra

    @cached_property
    def groebner_basis(self) -> tuple[Operator, ...]:
        return bases.groebner_basis(self.generators, limits=self.limits)

    def latex(self) -> str:
        return r"\left\langle " + r",\; ".join(g.latex() for g in self.generators) + r" \right\rangle"
