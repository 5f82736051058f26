"""Algorithms on Ore operators: contraction, desingularization, Gröbner bases, and their applications."""

from lazy_loader import attach_stub

import oreterm  # noqa: F401  # It lets old pickles find the modules of this package that have moved.

# To import every subject takes long, so each name in __init__.pyi is imported when it is first used.
__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
