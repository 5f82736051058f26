"""The trade between order, degree and content along the chain M_k, as numbers and as a plot."""

from typing import Any

from attrs import frozen

from algorithms.desingularization.contract import algorithm_4_6
from algorithms.desingularization.fast_route import FastRoute
from algorithms.inputs import OperatorLike, nonzero_operator
from algorithms.progress import Reporter, silent
from oreterm import ZZ, Limits, Polynomial
from oreterm.digits import number_text
from oreterm.display import Displayed, words
from oreterm.errors import require
from oreterm.limits import DEFAULT_LIMITS
from oreterm.native import ops, rows
from oreterm.polynomials import like
from oreterm.rings import Ratio


@frozen
class Corner(Displayed):
    """At this order: the least degree of a leading coefficient in Cont(L), and the least content with it."""

    order: int
    degree: int
    content: Polynomial

    def latex(self) -> str:
        return words(f"order {self.order}, degree {self.degree}, content ") + self.content.latex()

    @property
    def size(self) -> int:
        """The digits of the content over Z, where 1 has none, and its degree in the parameters of any other ring."""
        (value,) = self.content.coefficients
        if isinstance(value, Ratio):
            return sum(value.numerator[0][0])
        return len(value) - 1 if isinstance(value, tuple) else 0 if value == 1 else len(number_text(value))


def tradeoff(
    operator: OperatorLike, *, bound: int | None = None, limits: Limits = DEFAULT_LIMITS, progress: Reporter = silent
) -> tuple[Corner, ...]:
    """For each order until Cont(L) is generated, the least degree of a leading coefficient and its least content.

    >>> from oreterm import parse_operator
    >>> [(c.order, c.degree, c.content) for c in tradeoff(parse_operator("(n^2 + 1)*Sn - (n^2 + 2*n + 2)"))]
    [(1, 2, 1), (2, 0, 5), (3, 0, 1)]
    """
    operator = nonzero_operator(operator, limits)
    chain = algorithm_4_6(FastRoute(operator.normalized(), bound, limits, progress))
    leads = [(max(stair[0]), rows.top(stair[0])) for stair in chain.up_to(chain.growth[-1])]
    return tuple(Corner(order, ops.degree(f), like(operator.algebra.sigma_x, ops.content(f))) for order, f in leads)


def plot_tradeoff(
    operator: OperatorLike, *, bound: int | None = None, limits: Limits = DEFAULT_LIMITS, progress: Reporter = silent
) -> Any:
    """`tradeoff` as a Matplotlib figure; save it with its `savefig`.

    >>> [bar.get_height().item() for bar in plot_tradeoff("x*Dx - 1").axes[0].patches]
    [1, 0]
    """
    figure = require("matplotlib.figure", "plot").Figure(figsize=(6.4, 4.2), layout="constrained")
    operator = nonzero_operator(operator, limits)
    corners = tradeoff(operator, bound=bound, limits=limits, progress=progress)
    orders = [corner.order for corner in corners]
    unit = "digits of\nits content" if operator.algebra.ring == ZZ else "degree of\nits content"
    panels = [
        ("least degree of the\nleading coefficient", [c.degree for c in corners]),
        (unit, [c.size for c in corners]),
    ]
    for axes, (label, values), colour in zip(figure.subplots(2, sharex=True), panels, ("C0", "C1"), strict=True):
        bars = axes.bar(orders, values, color=colour, width=0.6)
        if len(orders) <= 25:
            axes.bar_label(bars, padding=2)
        axes.set(ylabel=label, ylim=(0, 1.2 * max(1, *values)))
        axes.locator_params(integer=True, min_n_ticks=1)
        axes.spines[["top", "right"]].set_visible(False)
    axes.set_xlabel("order k of the left multiple")
    return figure
