"""Witnesses: frozen trees of plain data, each about one `Solution`. A witness means nothing until it is checked."""

from inspect import getmembers, isclass

from algorithms.integrality.witnesses import algebraic, closure, formulas, hypergeometric, residues
from algorithms.integrality.witnesses.base import Claim, Witness
from algorithms.integrality.witnesses.solutions import Solution

# The kinds are the public witnesses of these modules. Their names are a stored format, in JSON and in pickles.
KINDS: dict[str, type[Witness]] = {
    name.lower(): kind
    for module in (algebraic, closure, formulas, hypergeometric, residues)
    for name, kind in getmembers(module, isclass)
    if issubclass(kind, Witness) and kind is not Witness and not name.startswith("_")
}

__all__ = ["KINDS", "Claim", "Solution", "Witness"]
