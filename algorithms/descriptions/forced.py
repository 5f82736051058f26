"""The sequence of a recurrence whose right side is a formula that the reader of recurrences does not know."""

from contextlib import suppress
from fractions import Fraction
from typing import Any, NamedTuple

from attrs import evolve

from algorithms.inputs import integer_recurrence
from algorithms.sequences.regularity import annihilator, proved_recurrence
from algorithms.summation.checkers.settings import PoleError
from algorithms.summation.sequences import from_formula
from oreterm import QQ, DomainError, Limits, MissingTermError, ParseError, Recurrence, parse_recurrence
from oreterm.formulas import build
from oreterm.formulas.printer import to_text
from oreterm.formulas.symbols import replaced
from oreterm.rings import Number
from oreterm.text.formulas.forced import parted
from oreterm.text.formulas.reader import FormulaText, read_formula


class Forced(NamedTuple):
    """The equation with 1 for the formula. Its right side is then the factor by which reading has multiplied it."""

    equation: Recurrence
    formula: FormulaText


def read_forced(text: str, limits: Limits) -> Forced | None:
    """None, or an error, if the text is not of this kind."""
    if (parts := parted(text, limits)) is None:
        return None
    with suppress(ParseError, DomainError):
        parse_recurrence(parts[2], limits=limits)
        return None  # The reader of recurrences knows this right side, so the fault that it found lies in the rest.
    bare = parse_recurrence(parts[0], limits=limits)
    if bare.right or bare.forcing:
        return None  # A term without the sequence stands on the left side, or in a bracket with the sequence.
    equation = integer_recurrence(parse_recurrence(f"{parts[0]} + 1", limits=limits), limits)
    formula = read_formula(parts[1], limits)
    is_plain = equation.left.order and not equation.ignored and equation.letter == formula.letter
    return Forced(equation, formula) if is_plain and len(formula.sides) == 1 and not formula.parameters else None


def of_forced(typed: str, values: Any, offset: int | None, limits: Limits) -> Recurrence:
    """If L(a) = g, and M annihilates g, then M·L annihilates a. The index n below is that of the lowest term."""
    given = read_forced(typed, limits)
    assert given is not None
    (equation, formula), order = given, given.equation.left.order
    known, first = [value for _, value in formula.values], formula.values[0][0]
    start = first + len(known) - order
    is_run = formula.values[-1][0] == first + len(known) - 1 and start >= first
    if not is_run or formula.start not in (None, start - equation.shift) or (values, offset) != (None, None):
        raise DomainError("with such a right side, the text must have just the values that come before its range")
    if singular := [
        n + order for n in (*equation.left.leading_coefficient.integer_roots(), *equation.excluded) if n >= start
    ]:
        raise MissingTermError(f"the recurrence does not give {equation.term(min(singular))}", min(singular))
    moved = replaced(formula.sides[0], {formula.letter: build.polynomial((-equation.shift, 1), formula.letter)})
    text = f"g({formula.letter}) = ({equation.right})*({to_text(moved)})"
    try:
        right = from_formula(text, start, limits=limits)
    except PoleError:
        # The formula as it was typed has the pole too, and its error counts the index as the text does.
        from_formula(f"g({formula.letter}) = {to_text(formula.sides[0])}", start - equation.shift, limits=limits)
        raise

    def terms(count: int) -> list[Number]:
        found = list(known)
        for n, value in enumerate(right.terms(max(count - len(known), 0), limits=limits), start):
            *lower, lead = (c(n) for c in equation.left.coefficients)
            rest: Any = value - sum(c * term for c, term in zip(lower, found[-order:], strict=True))
            found.append(QQ.number(Fraction(rest) / lead))
        return found[:count]

    operator = annihilator(right) * annihilator(Recurrence.from_operator(equation.left))
    result = proved_recurrence(operator, right.holds_from, first, terms, limits, [right])
    notes = ["the right side is removed, which raises the order", *result.notes, *formula.notes]
    return evolve(result, name=equation.name, notes=notes, ignored=formula.ignored)
