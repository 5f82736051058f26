"""A result in its three forms, and the keys and remarks that several reports share."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, TypeAlias

from attrs import frozen

from algorithms.inputs import as_operators
from algorithms.integrality.encoding import TOO_LONG
from oreterm import AlgebraicEquation, DifferentialEquation, Operator, RationalOperator, Recurrence
from oreterm.digits import number_text
from oreterm.equations.notation import scalar_text
from oreterm.formulas.nodes import Formula
from oreterm.formulas.printer import to_latex, to_text

Equation: TypeAlias = Operator | RationalOperator | Recurrence | DifferentialEquation

FORMAT = 1


@frozen
class Report:
    """The answer to one request.

    results: shown one a line. In LaTeX, a result in words is a comment.
    fields: makes the keys of the JSON, which can cost as much as the text does.
    remarks: what the answer assumes or leaves out; the lines that follow it.
    typeset: what LaTeX shows in place of the results, if that differs.
    ignored: the harmless pieces of the input that were passed over.
    """

    results: Sequence[Any]
    fields: Callable[[], dict[str, Any]]
    remarks: Sequence[str] = ()
    typeset: Sequence[Any] = ()
    ignored: Sequence[str] = ()

    def text(self) -> str:
        return "\n".join(map(_text, [*self.results, *self.remarks]))

    def latex(self) -> str:
        return "\n".join(map(_latex, [*(self.typeset or self.results), *self.remarks]))

    def data(self) -> dict[str, Any]:
        return dict(for_json({"format": FORMAT, **self.fields(), "ignored": self.ignored}))


def _text(result: Any) -> str:
    return to_text(result) if isinstance(result, Formula) else str(result)


def _latex(result: Any) -> str:
    if isinstance(result, str):
        return "\n".join(f"% {line}" for line in result.split("\n"))
    return to_latex(result) if isinstance(result, Formula) else str(result.latex())


def for_json(value: Any) -> Any:
    """The value in JSON's types. Fractions, integers that are too long and all other objects become their texts."""
    if isinstance(value, dict):
        return {key: for_json(part) for key, part in value.items()}
    if isinstance(value, list | tuple):
        return list(map(for_json, value))
    if isinstance(value, Fraction) or (isinstance(value, int) and abs(value) >= TOO_LONG):
        return number_text(value)
    return value if value is None or isinstance(value, int | float | str) else _text(value)


def fraction_fields(value: RationalOperator) -> dict[str, Any]:
    """An operator with a denominator."""
    return {"numerator": value.numerator, "denominator": value.denominator}


def equation_fields(value: Recurrence | DifferentialEquation | AlgebraicEquation) -> dict[str, Any]:
    """An equation that is a result. One that has `confirmations` is a guess."""
    guess = {"guess": value.confirmations is not None, "confirmations": value.confirmations}
    if isinstance(value, AlgebraicEquation):
        parts = {"coefficients": value.coefficients, "first_terms": list(map(number_text, value.first_terms))}
        return {"equation": value, **parts, **guess, "scope": value.notes}
    operator = {"ring": value.left.algebra.ring, "operator": value.operator, "order": value.operator.order}
    if isinstance(value, DifferentialEquation):
        return {"equation": value, **operator, **guess, "scope": value.notes}
    values = [[index, scalar_text(term)] for index, term in value.initial_values]
    extent = {"holds_from": value.holds_from, "offset": value.offset, "values": values}
    return {"recurrence": value, **operator, **extent, **guess, "scope": scope_of(value)}


def scope_of(*values: object) -> list[str]:
    """For the equations among the values: how each differs from what was typed, and its unused conditions."""
    lines: list[str] = []
    for value in values:
        if isinstance(value, Recurrence):
            lines += [*value.scope, *(f"not used: {remark}" for remark in value.remarks)]
        elif isinstance(value, DifferentialEquation):
            lines += value.notes
    return list(dict.fromkeys(lines))


def input_fields(given: Equation) -> dict[str, Any]:
    """The input, as it was understood, with all that is needed to read its operator back."""
    (operator,) = as_operators(given)
    algebra = operator.algebra
    names = {"ring": algebra.ring, "variable": algebra.variable, "generator": algebra.generator}
    return {"algebra": algebra.kind, **names, "sigma": algebra.sigma_x, "delta": algebra.delta_x} | {
        "input": operator,
        "input_denominator": given.denominator if isinstance(given, RationalOperator) else "1",
        "equation": given if isinstance(given, Recurrence | DifferentialEquation) else None,
        "scope": scope_of(given),
    }


def solving_scope(given: Equation, *, homogenized: bool) -> list[str]:
    """What of an equation its general solution leaves out. If `homogenized`, that includes the right side."""
    if isinstance(given, Recurrence):
        forced, unused = given.right or given.forcing, [f"not used: {remark}" for remark in given.remarks]
        narrowed = bool(given.initial_values or given.excluded) or given.start is not None
    elif isinstance(given, DifferentialEquation):
        forced, unused, narrowed = given.right, [], bool(given.conditions)
    else:
        return []
    lines = [f"the right side is removed first, which gives {given.operator}"] if homogenized and forced else []
    if narrowed:
        lines.append("the range and the initial values play no part")
    return lines + unused
