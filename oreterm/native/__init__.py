"""Arithmetic in R[x] on FLINT's polynomials, behind one interface for all rings.

The names in `__all__` are the whole surface. They are for `oreterm` itself, and for the folders of `algorithms`
that compute, from `common` to `integrality`. Reports, surveys, the command and other programs use the public values.

A native value is mutable and cannot be pickled, so no public value holds one, and no function changes one in place.
"""

# Importing the file of a ring registers its arithmetic.
from oreterm.native import bivariate, factoring, integers, multivariate, ops, rows, univariate  # noqa: F401
from oreterm.native.determinants import hadamard_bits, minors
from oreterm.native.dispatch import generic, implements
from oreterm.native.numbers import factorial, from_fmpq, to_fmpq
from oreterm.native.protocol import Native
from oreterm.native.quotients import Quotient, lowest_terms, product_of_powers, twisted
from oreterm.native.residues import Residues, ZeroDivisor, residues
from oreterm.native.rows import Row
from oreterm.native.skew import Skew
from oreterm.native.types import (
    IntegerPoly,
    ModularMatrix,
    ModularNumber,
    ModularPoly,
    MultivariatePoly,
    RationalPoly,
    UnivariatePoly,
)

__all__ = [
    "IntegerPoly",
    "ModularMatrix",
    "ModularNumber",
    "ModularPoly",
    "MultivariatePoly",
    "Native",
    "Quotient",
    "RationalPoly",
    "Residues",
    "Row",
    "Skew",
    "UnivariatePoly",
    "ZeroDivisor",
    "factorial",
    "from_fmpq",
    "generic",
    "hadamard_bits",
    "implements",
    "lowest_terms",
    "minors",
    "ops",
    "product_of_powers",
    "residues",
    "rows",
    "to_fmpq",
    "twisted",
]
