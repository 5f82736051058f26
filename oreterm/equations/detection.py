"""Reading a text that may be an operator, a recurrence or a differential equation."""

import re

from oreterm.equations.differential import DifferentialEquation
from oreterm.equations.read_differential import MARKS, parse_differential_equation
from oreterm.equations.read_recurrence import parse_recurrence
from oreterm.equations.recurrences import Recurrence
from oreterm.limits import DEFAULT_LIMITS, Limits
from oreterm.operators import Operator
from oreterm.rings import ZZ, Ring
from oreterm.text.cleaning import clean
from oreterm.text.displays import plain_expression
from oreterm.text.operators import names_generator, parse_operator


def parse(
    text: str | bytes, ring: Ring = ZZ, *, limits: Limits = DEFAULT_LIMITS
) -> Operator | Recurrence | DifferentialEquation:
    """Read whichever of the three the text is.

    >>> [type(parse(text)).__name__ for text in ("n*Sn - 1", "u[k+1] = k u[k]", "y' = x y")]
    ['Operator', 'Recurrence', 'DifferentialEquation']
    """
    plain = clean(text, limits)
    expression = plain_expression(plain)
    generator = names_generator(expression)
    if generator and "=" not in expression:
        return parse_operator(plain, ring, limits=limits)
    if MARKS.search(plain) or re.search(r"(?<![A-Za-z])D[xzt]\b", plain):
        return parse_differential_equation(expression if re.match(r"\s*L *:?=", plain) else plain, ring, limits=limits)
    if re.search(r"(?<![A-Za-z])S[nkm]\b", plain) or not re.search(r"=|([A-Za-z])[(\[_]\{?(?!\1)[a-z]", plain):
        return parse_operator(plain, ring, limits=limits)
    return parse_recurrence(plain, ring, limits=limits)
