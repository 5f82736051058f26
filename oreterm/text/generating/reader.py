"""A generating function as the OEIS writes it: a formula or an equation, with definitions and first terms.

G.f.: x*c(x^2), where c(x) = (1 - sqrt(1 - 4*x))/(2*x).
E.g.f. A(x) satisfies A(x) = 1 + x*A(x)^2, with A(0) = 1.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from toolz import concat, groupby

from oreterm.errors import ParseError
from oreterm.limits import Limits
from oreterm.text.generating.clauses import Clause, Side, clauses, head, unlabelled, variable_of
from oreterm.text.generating.formulas import Formula, Formulas
from oreterm.text.generating.names import Names, check_definitions, used_names, with_definitions
from oreterm.text.lexing.cleaning import clean
from oreterm.text.lexing.tokens import Token

_INDICES = ("i", "j", "k", "m", "n")


class Beginning(NamedTuple):
    """A polynomial with which the series starts: up to that power of x, or else up to its own degree."""

    polynomial: Formula
    before: Formula | None


class Statement(NamedTuple):
    """What a text says of a series.

    formulas: each is the series, or, if it has the unknown, vanishes at the series. There is at least one.
    values: terms of the sequence, by index.
    exponential: None if the text has no label.
    confirmations: not None if the text is that of a guess.
    """

    formulas: tuple[Formula, ...]
    beginnings: tuple[Beginning, ...]
    values: tuple[tuple[int, Fraction], ...]
    exponential: bool | None
    ignored: tuple[str, ...]
    confirmations: int | None


def _unknowns(main: Clause, subject: list[Token], taken: list[str]) -> tuple[str, ...]:
    """The subject of the label, or else the first free letter of an equation."""
    stated = [token.value for token in subject if token.kind == "name" and token.value not in taken]
    heads = [found[0] for side in main[:1] if (found := head(side))]
    free = [name for name in heads + [name for name in used_names(main) if len(name) == 1] if name not in taken]
    return tuple(stated or (free[:1] if len(main) > 1 else ()))


def _beginning(side: Side, names: Names) -> Beginning | None:
    """A side that ends in dots or in O(...)."""
    tokens = side.tokens
    if len(tokens) > 2 and tokens[-1].kind == "..." and tokens[-2].kind in ("+", "-"):
        return Beginning(names.read(Side(tokens[:-2], tokens[-2].position)), None)
    at = next((i for i, token in enumerate(tokens) if token.value == "O"), None)
    if at is None or (at and tokens[at - 1].kind != "+"):
        return None
    known = names.read(Side(tokens[: at - 1], tokens[at - 1].position)) if at else Formula("number")
    return Beginning(known, names.read(Side(tokens[at + 1 :], side.end)))


def _claims(clause: Clause, names: Names) -> Iterator[Formula | Beginning]:
    """What a chain of equalities says. Unless one side is the series itself, each pair of sides is an equation."""
    sides = [_beginning(side, names) or names.read(side) for side in clause]
    formulas = [side for side in sides if isinstance(side, Formula)]
    difference = Formulas(names.meaning, names.limits)
    if any(f.kind == "unknown" for f in formulas) or not any(f.has_unknown for f in formulas):
        yield from (side for side in sides if isinstance(side, Beginning) or not side.has_unknown)
        pairs = [(Formula("unknown"), f) for f in formulas if f.has_unknown and f.kind != "unknown"]
    elif len(formulas) < max(len(sides), 2):
        raise ParseError("expected an equation between two formulas", clause[0].end)
    else:
        pairs = [(formulas[0], f) for f in formulas[1:]]
    yield from (difference.sum([a, difference.negative(b)]) for a, b in pairs)


def _value(clause: Clause, names: Names) -> tuple[int, Fraction]:
    name, _, index, _ = clause[0].tokens
    if name.value != "a" and (name.value not in names.unknowns or index.value):
        raise ParseError("expected a term such as a(1), or the value of the series at 0", name.position)
    if (value := names.read(clause[1])).kind != "number":
        raise ParseError("expected a rational number", value.position)
    return index.value, value.value


def _start(clause: Clause, limits: Limits) -> Fraction:
    """The value at 0 of a series that an equation defines."""
    name, _, index, _ = clause[0].tokens
    if index.value:
        raise ParseError(f"only the value of {name} at 0 can be given", index.position)
    return _value(clause, Names("x", (name.value,), {}, limits))[1]


def _role(clause: Clause, own: list[str]) -> str:
    found = head(clause[0]) if len(clause) > 1 else None
    if found and len(clause) == 2 and found[1] and found[1].kind == "number":
        return "value"
    if found and found[0] in own:
        return "claim"
    if found and len(clause) == 2:
        return "definition"
    position = clause[0].tokens[0].position if clause[0].tokens else clause[0].end
    raise ParseError("expected a definition such as c(x) = ..., or a value such as A(0) = 1", position)


def read_generating_function(text: str | bytes, limits: Limits) -> Statement:
    """Every character is used, or recorded as ignored, or the place of an error."""
    sheet, exponential, subject, letter, confirmations = unlabelled(clean(text, limits))
    main, *others = clauses(sheet.text)
    stated = [found[1].value for side in main[:1] if len(main) > 1 and (found := head(side)) and found[1]]
    heads = [found[0] for clause in others if (found := head(clause[0]))]
    tokens = [*subject, *(token for clause in (main, *others) for side in clause for token in side.tokens)]
    variable = next((name for name in stated if isinstance(name, str)), letter or variable_of(tokens, heads))
    if letter not in (None, variable) or variable in _INDICES:
        cause = f"{variable} is not the variable of a generating function here; a formula for a(n) is a recurrence"
        raise ParseError(cause, main[0].end)
    unknowns = _unknowns(main, subject, [variable, "e", "E", "O"])
    role = partial(_role, own=list(unknowns))
    definitions = [clause for clause in others if role(clause) == "definition"]
    check_definitions(definitions, [main, *others], variable)
    implicit = [left.tokens[0].value for left, right in definitions if left.tokens[0].value in used_names([right])]
    stated_values = groupby(lambda clause: clause[0].tokens[0].value, (c for c in others if role(c) == "value"))
    starts = {
        name: [_start(clause, limits) for clause in stated_values.pop(name, [])] for name in implicit if name != "a"
    }
    names = with_definitions(definitions, Names(variable, unknowns, {}, limits), starts)
    claims = [claim for c in (main, *others) if c is main or role(c) == "claim" for claim in _claims(c, names)]
    formulas = tuple(claim for claim in claims if isinstance(claim, Formula))
    if not formulas:
        raise ParseError("the text has no formula and no equation for the series", main[-1].end)
    values = tuple(_value(clause, names) for clause in concat(stated_values.values()))
    beginnings = tuple(claim for claim in claims if isinstance(claim, Beginning))
    return Statement(formulas, beginnings, values, exponential, sheet.ignored, confirmations)
