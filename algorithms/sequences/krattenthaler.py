"""Krattenthaler's conjecture: if a and b have recurrences with leading coefficient n, so has n!·a(n)·b(n)."""

import math
from contextlib import suppress

from attrs import evolve, frozen

from algorithms.desingularization.contract import AnyRoute, Method, algorithm_4_6, algorithm_5_5, route_for
from algorithms.euclid.division import known_multiplier
from algorithms.euclid.products import annihilator_of_product
from algorithms.inputs import RecurrenceLike, integer_recurrence
from algorithms.progress import Reporter, silent
from algorithms.sequences.regularity import regular_from
from oreterm import Limits, MissingTermError, Operator, RationalOperator, Recurrence
from oreterm.display import Displayed, stacked, words
from oreterm.limits import DEFAULT_LIMITS


@frozen
class KrattenthalerResult(Displayed):
    """The outcome for one pair.

    reached: whether a left multiple of `annihilator` has the leading coefficient n. If none has, the conjecture
        may still hold for particular initial values.
    annihilator: the least operator for n!·a(n)·b(n), over all solutions a and b.
    operator: multiplier·annihilator; that multiple at its least order, or else a completely desingularized one.
    recurrence: the same for c(n), with its range, and with initial values if both sequences have theirs.
    """

    reached: bool
    annihilator: Operator
    operator: Operator
    multiplier: RationalOperator
    recurrence: Recurrence

    def _outcome(self) -> str:
        n, order = self.operator.algebra.variable, self.operator.order
        outcome = f"reached at order {order}" if self.reached else "not reached"
        return f"the leading coefficient {n} is {outcome}"

    def __str__(self) -> str:
        return f"{self._outcome()}\n{self.recurrence}"

    def latex(self) -> str:
        return stacked(words(self._outcome()), self.recurrence.latex())


def _written(operator: Operator, pair: tuple[Recurrence, Recurrence], limits: Limits) -> Recurrence:
    """A multiple holds wherever neither recurrence is singular, since there the solutions deform with n."""
    start = max(0, *map(regular_from, pair))
    result = evolve(Recurrence.from_operator(operator, "c"), brackets=pair[0].brackets, start=start)
    first, end = max(0, *(given.offset for given in pair)), start + operator.order
    with suppress(MissingTermError):
        if all(given.initial_values for given in pair):
            a, b = (given.terms_from(first, end - first, limits=limits) for given in pair)
            limits.check("size", end * end.bit_length(), "the estimated size of n! at the first values in bits")
            values = {n: math.factorial(n) * u * v for n, u, v in zip(range(first, end), a, b, strict=True)}
            return evolve(result, initial_values=values)
    return result


def _annihilator(pair: tuple[Recurrence, Recurrence], limits: Limits) -> Operator:
    """The least operator for n!·a(n)·b(n), in the variable of a."""
    algebra = pair[0].left.algebra
    n, shift = algebra.gens
    second = algebra([evolve(c, variable=algebra.variable) for c in pair[1].operator.coefficients])
    return annihilator_of_product(shift - n - 1, pair[0].operator, second, limits=limits)


def _best_multiple(route: AnyRoute) -> Operator:
    """One with the leading coefficient n if there is one, and else a completely desingularized one."""
    # A least leading coefficient that is no constant is n, or does not divide n.
    if (best := route.short_cut()) and best.leading_coefficient.degree > 0:
        return best
    whole, n = algorithm_4_6(route), route.operator.algebra.gens[0]
    return route.with_lead(whole, n.leading_coefficient) or algorithm_5_5(route, whole)


def krattenthaler(
    a: RecurrenceLike,
    b: RecurrenceLike,
    *,
    method: Method = "fast",
    limits: Limits = DEFAULT_LIMITS,
    progress: Reporter = silent,
) -> KrattenthalerResult:
    """Look for a recurrence over Z with leading coefficient n for c(n) = n!·a(n)·b(n).

    >>> print(krattenthaler("n*a(n) = 2*a(n-1)", "n*b(n) = (n + 2)*b(n-1)"))
    the leading coefficient n is reached at order 1
    n*c(n) = (2*n + 4)*c(n-1), n >= 1
    """
    pair = (integer_recurrence(a, limits), integer_recurrence(b, limits))
    annihilator = _annihilator(pair, limits)
    operator = _best_multiple(route_for(annihilator, method, None, limits, progress))
    reached = operator.leading_coefficient == operator.algebra.gens[0] + operator.order
    return KrattenthalerResult(
        reached, annihilator, operator, known_multiplier(operator, annihilator), _written(operator, pair, limits)
    )
