"""How values show: as text, as LaTeX, and in a notebook."""

from oreterm.formulas.nodes import Formula, Words
from oreterm.formulas.printer import to_latex, to_text


class Displayed:
    """A value that has LaTeX, which a notebook shows."""

    __slots__ = ()

    def latex(self) -> str:
        """LaTeX, without dollar signs."""
        raise NotImplementedError

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"


class Printed(Displayed):
    """A value that is one formula, from which its text and its LaTeX follow."""

    __slots__ = ()

    def formula(self) -> Formula:
        """The tree that the printer takes."""
        raise NotImplementedError

    def __str__(self) -> str:
        return to_text(self.formula())

    def __repr__(self) -> str:
        return str(self)

    def latex(self) -> str:
        """LaTeX, without dollar signs."""
        return to_latex(self.formula())


def words(text: str) -> str:
    """Plain text, inside LaTeX."""
    return to_latex(Words(text))


def stacked(*lines: str) -> str:
    """Formulas below one another, flush left."""
    return r"\begin{array}{l} " + r" \\ ".join(lines) + r" \end{array}"
