"""How a result says that it is only a guess, and how that is recognized when its text comes back."""

from oreterm.display import Printed, words

_REMARK = "confirmed by {} spare equation"
# A pattern for the comment in the `repr` of a guess. Its group holds the number of confirmations.
GUESS_COMMENT = rf"#\s*a guess, {_REMARK.format('([0-9]{1,9})')}s?"


def confirmed_by(confirmations: int) -> str:
    """The words that say how well a guess is confirmed."""
    return _REMARK.format(confirmations) + ("" if confirmations == 1 else "s")


class MaybeGuessed(Printed):
    """A formula whose `repr` and LaTeX say so if it is a guess. It is one unless `confirmations` is None."""

    __slots__ = ()
    confirmations: int | None

    def __repr__(self) -> str:
        return str(self) if self.confirmations is None else f"{self}  # a guess, {confirmed_by(self.confirmations)}"

    def latex(self) -> str:
        """LaTeX, without dollar signs."""
        if self.confirmations is None:
            return super().latex()
        return super().latex() + r" \quad " + words(f"(a guess, {confirmed_by(self.confirmations)})")
