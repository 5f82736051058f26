"""Names for FLINT's values, where mypy cannot take their classes.

Annotate with FLINT's own class wherever that passes. Its stubs omit methods, and by them no polynomial fits `Native`.
So a value that needs such a method, or that crosses to code for all rings, gets one of these names. They tell a
reader which class it has, and to mypy they are `Any`.
"""

from typing import Any, TypeAlias

IntegerPoly: TypeAlias = Any  # fmpz_poly
RationalPoly: TypeAlias = Any  # fmpq_poly
ModularPoly: TypeAlias = Any  # nmod_poly
UnivariatePoly: TypeAlias = Any  # Any of the three above.
MultivariatePoly: TypeAlias = Any  # fmpz_mpoly, fmpq_mpoly or nmod_mpoly
ModularNumber: TypeAlias = Any  # nmod
ModularMatrix: TypeAlias = Any  # nmod_mat
