"""A picture of how fast the expansion approaches the terms."""

from typing import Any

from algorithms.asymptotic.expansion import asymptotics
from algorithms.asymptotic.results import Expansion
from algorithms.common.balls import from_ball, precision, real_ball
from algorithms.inputs import RecurrenceLike, check_sizes
from algorithms.sequences.regularity import as_sequence
from oreterm import DomainError, Limits
from oreterm.errors import require
from oreterm.limits import DEFAULT_LIMITS
from oreterm.rings import Number

_LABELS = {1: "one correction", 2: "two corrections", 3: "three corrections"}
# The quotients are drawn from constants with so many digits.
_DIGITS = 20


def _quotient(term: Number, e: Expansion, n: int, limits: Limits) -> float | None:
    """a(n)/e(n), unless e(n) may be 0."""
    value = e(n, limits=limits)
    with precision(64):
        return None if 0 in value else float((real_ball(term) / from_ball(value).real).mid())


def plot_asymptotics(sequence: RecurrenceLike, count: int = 40, *, limits: Limits = DEFAULT_LIMITS) -> Any:
    """A Matplotlib figure of so many terms over the expansion, with one, two and three corrections.

    The upper panel has the quotients, and the lower one their distances from 1. Save it with its `savefig`.

    >>> figure = plot_asymptotics("(n+1)*a(n) = (4*n-2)*a(n-1), a(0) = 1")
    >>> [round(float(line.get_ydata()[-1]), 5) for line in figure.axes[0].lines[:3]]
    [1.00071, 0.99998, 1.0]
    """
    figure = require("matplotlib.figure", "plot").Figure(figsize=(6.4, 4.8), layout="constrained")
    check_sizes(count=count)
    given = as_sequence(sequence, limits)
    first = max(given.offset, 1)
    terms: Any = given.terms_from(first, count, limits=limits)
    upper, lower = figure.subplots(2, sharex=True)
    for corrections, label in _LABELS.items():
        e = asymptotics(given, corrections + 1, _DIGITS, limits=limits)
        if not e.parts:
            raise DomainError("the sequence ends in zeros, so there is no expansion to divide by")
        points = {n: q for n, term in enumerate(terms, first) if (q := _quotient(term, e, n, limits)) is not None}
        upper.plot(list(points), list(points.values()), ".-", label=label)
        distances = {n: abs(q - 1) for n, q in points.items() if q != 1}
        lower.plot(list(distances), list(distances.values()), ".-")
    upper.axhline(1, color="grey", linewidth=0.8, zorder=0)
    # The first quotients can be wild, and would flatten the rest.
    low, high = upper.get_ylim()
    upper.set(ylabel="term / expansion", ylim=(max(low, 0.8), min(high, 1.2)), title="" if e.proved else "not proved")
    upper.legend(frameon=False)
    lower.set(xlabel=given.letter, ylabel="distance from 1", yscale="log" if distances else "linear")
    lower.xaxis.get_major_locator().set_params(integer=True)
    for axes in (upper, lower):
        axes.spines[["top", "right"]].set_visible(False)
    return figure
