"""The mathematics that several subjects share. docs/source.md says what each file offers."""

from typing import TYPE_CHECKING

from lazy_loader import attach

if TYPE_CHECKING:
    from algorithms.common import minors as minors

# To import NumPy takes longer than most calls do, so `common.minors` is imported when it is first used.
__getattr__, _, _ = attach(__name__, ["minors"])
