"""Sparse linear equations over a field whose elements have Python's operators, such as Fractions.

The unknowns are numbered. Each equation is solved for its highest unknown, so the lowest ones stay free, and the
equations of a recurrence, taken in their order, cost no more than computing its terms.
"""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple, TypeAlias

# The sum of coefficient·unknown, by the number of the unknown. The key None holds the constant term.
Affine: TypeAlias = Mapping[int | None, Any]


class Solved(NamedTuple):
    """The unknowns that are not free, in terms of those that are, and the coefficients that were divided by."""

    forms: Mapping[int, Affine]
    divisors: list[Any]


def _substituted(form: Affine, forms: Mapping[int, Affine]) -> dict[int | None, Any]:
    total: dict[int | None, Any] = {}
    for unknown, c in form.items():
        known = None if unknown is None else forms.get(unknown)
        parts = {unknown: c} if known is None else {key: c * d for key, d in known.items()}
        for key, part in parts.items():
            total[key] = total[key] + part if key in total else part
    return {key: c for key, c in total.items() if c}


def solved(equations: Iterable[Affine]) -> Solved | None:
    """All solutions at which these forms vanish; None if there is none.

    >>> from fractions import Fraction
    >>> solved([{0: Fraction(1), 1: Fraction(2), None: Fraction(-4)}]).forms
    {1: {0: Fraction(-1, 2), None: Fraction(2, 1)}}
    """
    forms: dict[int, Affine] = {}
    divisors, free = [], set[int | None]()
    for equation in equations:
        if not (rest := _substituted(equation, forms)):
            continue
        if (pivot := max((key for key in rest if key is not None), default=None)) is None:
            return None
        divisors.append(lead := rest.pop(pivot))
        value = {key: -c / lead for key, c in rest.items()}
        if pivot in free:
            forms = {unknown: _substituted(form, {pivot: value}) for unknown, form in forms.items()}
        forms[pivot] = value
        free.update(value)
    return Solved(forms, divisors)
