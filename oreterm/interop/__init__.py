"""Exchange with SymPy, Sage's ore_algebra, Singular and Macaulay2."""

from oreterm.interop.systems import to_macaulay2, to_sage, to_singular
from oreterm.interop.with_sympy import from_holonomic, from_sympy, to_holonomic, to_sympy

__all__ = ["from_holonomic", "from_sympy", "to_holonomic", "to_macaulay2", "to_sage", "to_singular", "to_sympy"]
