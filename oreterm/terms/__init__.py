"""Expression trees, and the rules that rewrite them to operators."""

from oreterm.terms.nodes import Coefficient, Generator, Power, Product, Sum, Term
from oreterm.terms.normal import normalize, steps
from oreterm.terms.rules import commutation_rules

__all__ = ["Coefficient", "Generator", "Power", "Product", "Sum", "Term", "commutation_rules", "normalize", "steps"]
