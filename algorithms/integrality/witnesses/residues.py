"""Lattices that hold the state of the recurrence, one for each residue of n."""

from collections.abc import Iterator

from attrs import frozen

from algorithms.arguments import N, Sentence, enumeration, parentheses, sentence, term
from algorithms.integrality.witnesses.base import Witness
from oreterm.formulas.build import AT_LEAST, ZERO
from oreterm.formulas.nodes import Constant, Formula, Row

LatticePoint = tuple[int, ...]
Lattice = tuple[LatticePoint, ...]

# How many lattices an argument writes out.
_SHOWN = 4


def _vectors(lattice: Lattice) -> Formula:
    return enumeration(parentheses(*row) for row in lattice) if lattice else ZERO


@frozen(repr=False)
class Residues(Witness):
    """The prime divides no denominator. Which other primes may do so is left to `rest`.

    From n = `start` on, (a(n), ..., a(n + order - 1)) lies in the span over Z_(prime) of lattices[n mod their number].
    """

    method = "residues"

    prime: int
    start: int
    lattices: tuple[Lattice, ...]
    rest: Witness

    def argument(self, name: str, complete: bool = False) -> Iterator[Sentence]:
        yield from self.rest.argument(name)
        order, period = max((len(row) for lattice in self.lattices for row in lattice), default=1), len(self.lattices)
        state, late = parentheses(*(term(name, 1, i) for i in range(order))), Row((N, AT_LEAST, Constant(self.start)))
        if period == 1:
            where = (" in the span of ", _vectors(self.lattices[0]))
        else:
            where = (" in an integer lattice that depends on n modulo ", Constant(period))
        kept = ("For ", late, " the recurrence keeps ", state)
        yield sentence(*kept, *where, ", up to factors prime to ", self.prime, ".")
        for j, basis in enumerate(self.lattices if 1 < period <= _SHOWN else ()):
            yield sentence("For the residue ", j, " it is spanned by ", _vectors(basis), ".")._replace(depth=1)
        yield sentence("That rules out the prime ", self.prime, ".")
