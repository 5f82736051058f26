"""The steps of Algorithms 4.6 and 5.5, which each route carries out in its own way."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Generic, TypeVar

from attrs import frozen

from algorithms.desingularization.bounds import working_bound
from algorithms.desingularization.ideal import Contraction
from algorithms.progress import Reporter
from oreterm import Limits, Operator, Polynomial

# A route's own forms of M_k, of M_k with a desingularized operator picked out, of Cont(L), and of an element.
Module = TypeVar("Module")
Marked = TypeVar("Marked")
Whole = TypeVar("Whole")
Member = TypeVar("Member")


@frozen(eq=False)
class Route(ABC, Generic[Module, Marked, Whole, Member]):
    """The work on one operator L without common factor. `assumed` is the caller's order bound, if there is one."""

    operator: Operator
    assumed: int | None
    limits: Limits
    progress: Reporter

    def order_bound(self) -> int:
        """An order k at which M_k holds a desingularized operator."""
        return working_bound(self.operator, self.assumed, self.limits)

    def short_cut(self) -> Operator | None:
        """A completely desingularized operator, where the route can find one without all of Cont(L)."""
        return None

    @abstractmethod
    def module(self, order: int) -> Module:
        """M_k, at least up to factors in R."""

    @abstractmethod
    def with_desingularized(self, module: Module) -> Marked:
        """M_k, and a desingularized operator T in it."""

    @abstractmethod
    def saturated(self, marked: Marked) -> Whole:
        """The left ideal of M_k, saturated by the content of lc(T)."""

    @abstractmethod
    def leading_basis(self, whole: Whole) -> Sequence[Member]:
        """Elements of M_ℓ whose leading coefficients, shifted to order ℓ, are a Gröbner basis of I_ℓ.

        ℓ is the least order at which M_ℓ generates Cont(L). Each element has the least order that its leading term
        allows, and they come lowest degree first.
        """

    @abstractmethod
    def written(self, whole: Whole, element: Member) -> Operator:
        """An element as an operator."""

    @abstractmethod
    def ideal(self, whole: Whole) -> Contraction:
        """Cont(L) as a public value."""

    @abstractmethod
    def desingularized(self) -> Operator:
        """A desingularized operator of the least order (Theorem 4.4)."""

    @abstractmethod
    def with_lead(self, whole: Whole, lead: Polynomial) -> Operator | None:
        """An element of the least order k whose leading coefficient is σ^k(lead), if there is one."""

    @abstractmethod
    def generators(self, order: int) -> tuple[Operator, ...]:
        """Generators of M_order over R[x] (Theorem 4.2)."""

    @abstractmethod
    def coefficient_ideal(self, order: int, shift: int) -> tuple[Polynomial, ...]:
        """The reduced strong Gröbner basis of σ^shift(I_order) (Lemma 4.3)."""
