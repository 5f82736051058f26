"""A generating function that is given by a linear differential equation, as in G.f.: y' = x*y + 1, y(0) = 2."""

import re
from typing import NamedTuple

from attrs import evolve

from oreterm.equations.differential import DifferentialEquation
from oreterm.errors import ParseError
from oreterm.limits import Limits
from oreterm.rings import ZZ
from oreterm.text.differential.reader import equation_in
from oreterm.text.generating.clauses import unlabelled
from oreterm.text.lexing.cleaning import clean
from oreterm.text.lexing.patterns import deferred
from oreterm.text.operators.reader import announced
from oreterm.text.prose.framing import framed
from oreterm.text.prose.vocabulary import ON_SERIES

# Neither y^(4) nor θ is a sign of a derivative here: the one may be a power, and the other a theta function.
_DERIVATIVE = deferred(r"(?<![A-Za-z])[A-Za-z]['′″‴](?![A-Za-z]{2}|s\b)|/ ?d[a-z](?![A-Za-z])|[dD]iff\(|Derivative\(")


class DifferentialText(NamedTuple):
    """An equation, and whether its label calls the function exponential; None if there is no label."""

    equation: DifferentialEquation
    exponential: bool | None


def read_differential(text: str | bytes, limits: Limits) -> DifferentialText | None:
    """None unless the text has a derivative and a sign of equality. A condition away from 0 is refused."""
    heading = unlabelled(clean(text, limits))
    if "=" not in heading.sheet.text or not _DERIVATIVE.search(heading.sheet.text):
        return None
    equation = announced(equation_in(framed(heading.sheet.text), ZZ, False, limits))
    if unused := [piece for piece in equation.ignored if "=" in piece]:
        raise ParseError(f"{unused[0][:40]!r} cannot be used; a series takes only rational conditions at 0")
    if doubtful := [piece for piece in equation.ignored if re.search(ON_SERIES, piece, re.IGNORECASE)]:
        raise ParseError(f"{doubtful[0][:40]!r} is not understood, and could change what the series means")
    ignored = (*heading.sheet.ignored, *equation.ignored)
    return DifferentialText(evolve(equation, ignored=ignored, confirmations=heading.confirmations), heading.exponential)
