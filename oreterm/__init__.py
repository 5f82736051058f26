"""Ore operators: linear recurrence and differential operators with polynomial coefficients."""

import sys

from lazy_loader import attach_stub

from oreterm.stored import Forwarder
from oreterm.text.operators import reader  # noqa: F401  # It registers itself for `Algebra.parse`.

__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
sys.meta_path.append(Forwarder())
