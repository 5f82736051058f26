"""Arithmetic in R[x] on FLINT's polynomials, behind one interface for all rings.

The names that it exports are the whole surface. They are for `oreterm` itself, and for the folders of `algorithms`
that compute, from `common` to `integrality`. Reports, surveys, the command and other programs use the public values.

A native value is mutable and cannot be pickled, so no public value holds one, and no function changes one in place.
"""

# Importing the file of a ring registers its arithmetic.
from oreterm.native import bivariate, factoring, integers, multivariate, ops, rows, univariate
from oreterm.native.determinants import hadamard_bits, minors
from oreterm.native.dispatch import generic, implements
from oreterm.native.fractions import Fractional
from oreterm.native.integers import TRIAL_BOUND
from oreterm.native.numbers import cleared, factorial, from_coprime, from_fmpq, from_residues, to_fmpq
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
    Native,
    RationalPoly,
    UnivariatePoly,
)
