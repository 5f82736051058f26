"""Arithmetic in R[x] on FLINT's polynomials, behind one interface for all rings.

This layer is internal. Its values are mutable and cannot be pickled, so no public value holds one, and no
function changes one in place. Importing the package registers the implementations.
"""

from oreterm.native import bivariate, integers, univariate

__all__ = ["bivariate", "integers", "univariate"]
