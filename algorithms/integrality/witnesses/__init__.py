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

# The name of each kind in JSON. These names are a stored format.
KINDS: dict[str, type[Witness]] = {
    "each": Each,
    "filtered": Filtered,
    "algebraic": Algebraic,
    "modular": Modular,
    "glued": Glued,
    "hypergeometric": Hypergeometric,
    "interlaced": Interlaced,
    "leading": Leading,
    "lowered": Lowered,
    "product": Product,
    "residues": Residues,
    "rewritten": Rewritten,
    "sum": Sum,
}  # fmt: skip

__all__ = ["KINDS", "Claim", "Solution", "Witness"]
