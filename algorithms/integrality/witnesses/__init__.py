"""Witnesses: frozen trees of plain data, each about one `Solution`. A witness means nothing until it is checked."""

from algorithms.integrality.witnesses.algebraic import Algebraic, Modular
from algorithms.integrality.witnesses.base import Claim, Witness
from algorithms.integrality.witnesses.closure import (
    Each,
    Filtered,
    Glued,
    Interlaced,
    Leading,
    Lowered,
    Product,
    Rewritten,
    Sum,
)
from algorithms.integrality.witnesses.hypergeometric import Hypergeometric
from algorithms.integrality.witnesses.residues import Residues
from algorithms.integrality.witnesses.solutions import Solution

# Each kind by its name in JSON. So the names of these classes are a stored format, there and in pickles.
KINDS: dict[str, type[Witness]] = {
    kind.__name__.lower(): kind
    for kind in (Each, Filtered, Algebraic, Modular, Glued, Hypergeometric, Interlaced,
                 Leading, Lowered, Product, Residues, Rewritten, Sum)
}  # fmt: skip

__all__ = ["KINDS", "Claim", "Solution", "Witness"]
