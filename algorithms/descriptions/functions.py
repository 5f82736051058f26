"""The public functions on sequences, each made to take any description of one.

The subjects themselves know only recurrences, since the readers of the other descriptions are built on them.
"""

from collections.abc import Callable
from functools import wraps
from inspect import signature
from typing import Any, NamedTuple, TypeVar
from warnings import warn

from algorithms.asymptotic import convergence, expansion, plots
from algorithms.descriptions.reading import converted, identified
from algorithms.functions import search as functions
from algorithms.integrality import certify
from algorithms.sequences import combinations, conjectures, equality, far_terms, krattenthaler as pairs
from algorithms.solving import least
from algorithms.solving.closed_forms import search
from algorithms.solving.general import search as general
from algorithms.solving.general.symbols import ring_for
from oreterm import ZZ, DifferentialEquation, read
from oreterm.limits import DEFAULT_LIMITS
from oreterm.text.detection import Readable
from oreterm.text.operators.reader import Reading, announced

R = TypeVar("R")


class GuessWarning(UserWarning):
    """A result rests on a recurrence that was guessed from terms, and is of a type that cannot say so itself."""


class _Habits(NamedTuple):
    """Whether a function must warn of a guess, reads differential equations itself, and finds parameters in a text."""

    warns: bool = False
    takes_equations: bool = False
    finds_parameters: bool = False


def _recurrence(description: Any, arguments: dict[str, Any], habits: _Habits) -> Any:
    """What the subject takes. A description of another kind uses up the values and the offset among the arguments.

    A differential equation with conditions stands for the coefficients of its series.
    """
    limits = arguments.get("limits", DEFAULT_LIMITS)

    def parse(text: str) -> Reading[Readable]:
        return read(text, ring_for(text, ZZ, limits) if habits.finds_parameters else ZZ, limits=limits)

    kind, given = identified(description, None, parse, limits)
    if kind == "recurrence":
        given = announced(given)
        if habits.takes_equations or not isinstance(given, DifferentialEquation) or not given.conditions:
            return given
        kind = "gf"
    result = converted(kind, given, arguments.pop("initial_values", None), arguments.pop("offset", None), limits)
    if habits.warns and result.confirmations is not None:
        warn(f"the result rests on a guess: {result!r}", GuessWarning, stacklevel=3)
    return result


def _described(function: Callable[..., R], *names: str, **habits: bool) -> Callable[..., R]:
    """The function, with any description in the parameters of these names."""
    parameters = signature(function)
    assert parameters.parameters.keys() >= set(names)

    @wraps(function)
    def described(*args: Any, **kwargs: Any) -> R:
        call = parameters.bind(*args, **kwargs)
        for name in filter(call.arguments.__contains__, names):
            given = call.arguments[name]
            if parameters.parameters[name].kind.name == "VAR_POSITIONAL":
                call.arguments[name] = [_recurrence(one, call.arguments, _Habits(**habits)) for one in given]
            else:
                call.arguments[name] = _recurrence(given, call.arguments, _Habits(**habits))
        return function(*call.args, **call.kwargs)

    described.__module__ = __name__  # Pickle finds a function by its module and its name.
    return described


asymptotics = _described(expansion.asymptotics, "sequence")
cauchy_product = _described(combinations.cauchy_product, "sequences")
certify_integrality = _described(certify.certify_integrality, "recurrence", takes_equations=True)
check_recurrence = _described(conjectures.check_recurrence, "sequence")
closed_form = _described(search.closed_form, "sequence")
first_difference = _described(equality.first_difference, "first", "second", warns=True)
generating_function = _described(functions.generating_function, "sequence")
interlace = _described(combinations.interlace, "sequences")
krattenthaler = _described(pairs.krattenthaler, "a", "b", warns=True)
least_recurrence = _described(least.least_recurrence, "sequence")
nth_term = _described(far_terms.nth_term, "recurrence", warns=True)
partial_sums = _described(combinations.partial_sums, "sequence")
plot_asymptotics = _described(plots.plot_asymptotics, "sequence", warns=True)
ratio_limit = _described(convergence.ratio_limit, "a", "b")
same_sequence = _described(equality.same_sequence, "first", "second", warns=True)
sequence_limit = _described(convergence.sequence_limit, "sequence")
sequence_product = _described(combinations.sequence_product, "sequences")
sequence_sum = _described(combinations.sequence_sum, "sequences")
series_limit = _described(convergence.series_limit, "sequence")
solve_recurrence = _described(general.solve_recurrence, "recurrence", finds_parameters=True)
subsequence = _described(combinations.subsequence, "sequence")
