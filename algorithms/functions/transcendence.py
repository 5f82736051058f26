"""Proofs that a series which is no polynomial is not algebraic. Each gives its reason in words, or None."""

from fractions import Fraction

from algorithms.asymptotic.expansion import asymptotics
from algorithms.solving.hypergeometric.newton import edges
from oreterm import QQ, DomainError, LimitError, Limits, Recurrence
from oreterm.operators import to_row

# A constant has only to be told from 0.
_DIGITS = 5


def by_newton_polygon(least: Recurrence, limits: Limits) -> str | None:
    """An algebraic series has a Fuchsian equation, which gives a recurrence whose Newton polygon has only the slope 0.

    The least recurrence is a right factor of that one and of every other, and a factor has no new slopes.
    """
    slopes = {slope for slope, _ in edges(to_row(least.operator.over(QQ)))}
    if slopes and (0 not in slopes or (least.least and len(slopes) > 1)):
        return "its coefficients have a part that grows or falls like a power of n!"
    return None


def by_growth(least: Recurrence, limits: Limits) -> str | None:
    """The coefficients of an algebraic series grow like sums of C·b^n·n^e, with rational e other than -1, -2, ...

    See Flajolet, "Analytic models and ambiguity of context-free languages", Theoret. Comput. Sci. 49 (1987).
    """
    try:
        expansion = asymptotics(least, terms=1, digits=_DIGITS, limits=limits)
    except (DomainError, LimitError):
        return None
    for part in expansion.leading if expansion.proved else ():
        if part.factorial_power:
            return "its coefficients grow or fall like a power of n!"
        if part.log_power:
            return "the growth of its coefficients has a factor log(n)"
        if not isinstance(e := part.exponent, int | Fraction):
            return "the growth of its coefficients has an irrational power of n"
        if e < 0 and e.denominator == 1:
            return f"the growth of its coefficients has the factor n^({e})"
    return None
