"""A generating function as the OEIS writes it: a formula or an equation, with definitions and first terms.

G.f.: x*c(x^2), where c(x) = (1 - sqrt(1 - 4*x))/(2*x).
E.g.f. A(x) satisfies A(x) = 1 + x*A(x)^2, with A(0) = 1.
"""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from toolz import concat, groupby

from oreterm.errors import ParseError
from oreterm.formulas.nodes import Constant, Formula
from oreterm.limits import Limits
from oreterm.rings import Number
from oreterm.text.generating.clauses import Chain, Heading, Side, chains, head, unlabelled
from oreterm.text.generating.known import KNOWN
from oreterm.text.generating.names import Names, check_definitions, used_names, with_definitions
from oreterm.text.generating.nodes import Unknown, difference, has_unknown
from oreterm.text.generating.rules import FUNCTIONS
from oreterm.text.lexing.cleaning import clean
from oreterm.text.lexing.tokens import Token, may_open_arguments, split_names

_INDICES = ("i", "j", "k", "m", "n")
_VARIABLES = "xztqsuw"


class Beginning(NamedTuple):
    """A polynomial with which the series starts: up to that power of x, or else up to its own degree."""

    polynomial: Formula
    before: Formula | None


class SeriesText(NamedTuple):
    """What a text says of a series.

    formulas: each is the series, or, if it has the unknown, vanishes at the series. There is at least one.
    values: terms of the sequence, by index.
    exponential: None if the text has no label.
    confirmations: not None if the text is that of a guess.
    """

    formulas: tuple[Formula, ...]
    beginnings: tuple[Beginning, ...]
    values: tuple[tuple[int, Number], ...]
    exponential: bool | None
    ignored: tuple[str, ...]
    confirmations: int | None


def _unknowns(main: Chain, subject: list[Token], taken: list[str]) -> tuple[str, ...]:
    """The subject of the label, or else the first free letter of an equation."""
    stated = [token.value for token in subject if token.kind == "name" and token.value not in taken]
    heads = [found[0] for side in main[:1] if (found := head(side))]
    free = [name for name in heads + [name for name in used_names(main) if len(name) == 1] if name not in taken]
    return tuple(stated or (free[:1] if len(main) > 1 else ()))


def _check_is_the_series(main: Chain, claims: list[Chain]) -> None:
    """In "x*c(x) = ..., where c(x) = ..." nothing says whether the series is c or x·c, unless c is a whole side."""
    heads = [found[0] for side in main if (found := head(side))]
    for left, *rights in claims:
        name = left.tokens[0]
        gives_first_terms = all(any(t.kind == "..." or t.value == "O" for t in side.tokens) for side in rights)
        if name.value not in heads and not gives_first_terms:
            cause = f"{name} may be the series itself, or only a part of it; start with A(x) = ..."
            raise ParseError(cause, name.position)


def _beginning(side: Side, names: Names) -> Beginning | None:
    """A side that ends in dots or in O(...)."""
    tokens = side.tokens
    if len(tokens) > 2 and tokens[-1].kind == "..." and tokens[-2].kind in ("+", "-"):
        return Beginning(names.read(Side(tokens[:-2], tokens[-2].position)), None)
    if len(tokens) > 2 and tokens[-1].kind == "..." and tokens[-3].kind == "^" and tokens[-2].kind == "number":
        return Beginning(names.read(Side(tokens[:-1], tokens[-1].position)), None)
    at = next((i for i, token in enumerate(tokens) if token.value == "O"), None)
    if at is None or (at and tokens[at - 1].kind != "+"):
        return None
    known = names.read(Side(tokens[: at - 1], tokens[at - 1].position)) if at else Constant(0)
    return Beginning(known, names.read(Side(tokens[at + 1 :], side.end)))


def _claims(clause: Chain, names: Names) -> Iterator[Formula | Beginning]:
    """What a chain of equalities says. Unless one side is the series itself, each pair of sides is an equation."""
    sides = [_beginning(side, names) or names.read(side) for side in clause]
    formulas = [side for side in sides if isinstance(side, Formula)]
    implicit = [formula for formula in formulas if has_unknown(formula)]
    if not implicit or any(isinstance(formula, Unknown) for formula in implicit):
        yield from (side for side in sides if not any(side is formula for formula in implicit))
        yield from (difference(Unknown(), formula) for formula in implicit if not isinstance(formula, Unknown))
    elif len(formulas) < max(len(sides), 2):
        raise ParseError("expected an equation between two formulas", clause[0].end)
    else:
        yield from (difference(formulas[0], formula) for formula in formulas[1:])


def _value(clause: Chain, names: Names) -> tuple[int, Number]:
    name, _, index, _ = clause[0].tokens
    if name.value != "a" and (name.value not in names.unknowns or index.value):
        raise ParseError("expected a term such as a(1), or the value of the series at 0", name.position)
    if not isinstance(value := names.read(clause[1]), Constant):
        raise ParseError("expected a rational number", value.position)
    return index.value, value.value


def _start(clause: Chain, limits: Limits) -> Number:
    """The value at 0 of a series that an equation defines."""
    name, _, index, _ = clause[0].tokens
    if index.value:
        raise ParseError(f"only the value of {name} at 0 can be given", index.position)
    return _value(clause, Names("x", (name.value,), {}, limits))[1]


def _role(clause: Chain, own: tuple[str, ...]) -> str:
    found = head(clause[0]) if len(clause) > 1 else None
    if found and len(clause) == 2 and found[1] and found[1].kind == "number":
        return "value"
    if found and found[0] in own:
        return "claim"
    if found and len(clause) == 2:
        return "definition"
    position = clause[0].tokens[0].position if clause[0].tokens else clause[0].end
    raise ParseError("expected a definition such as c(x) = ..., or a value such as A(0) = 1", position)


def _variable(heading: Heading, main: Chain, others: list[Chain]) -> str:
    """The argument in `A(x) = ...`, or else the letter after "in powers of", or else the first of the usual letters."""
    _, argument = (len(main) > 1 and head(main[0])) or (None, None)
    if argument and argument.kind == "name":
        variable = str(argument.value)
    else:
        words = {token.value for token in heading.subject}.union(*map(used_names, [main, *others]))
        words -= {found[0] for clause in others if (found := head(clause[0]))}
        variable = heading.variable or next((letter for letter in _VARIABLES if letter in words), "x")
    if heading.variable not in (None, variable) or variable in _INDICES:
        cause = f"{variable} is not the variable of a generating function here; a formula for a(n) is a recurrence"
        raise ParseError(cause, main[0].end)
    return variable


def _applied(runs: list[list[Token]], known: set[str]) -> set[str]:
    """The names that stand before a bracket in some run of tokens."""
    pairs = concat(pairwise(split_names(run, {*known, *FUNCTIONS})) for run in runs)
    return {token.value for token, following in pairs if may_open_arguments(following)}


def read_generating_function(text: str | bytes, limits: Limits, entries: Mapping[str, str] = KNOWN) -> SeriesText:
    """Every character is used, or recorded as ignored, or the place of an error."""
    heading = unlabelled(clean(text, limits), entries)
    main, *others = chains(heading.sheet.text)
    variable = _variable(heading, main, others)
    unknowns = _unknowns(main, heading.subject, [variable, "e", "E", "O", *heading.named])
    by_role = groupby(lambda clause: _role(clause, unknowns), others)
    if not heading.subject:
        _check_is_the_series(main, by_role.get("claim", []))
    definitions = by_role.get("definition", [])
    check_definitions(definitions, [main, *others], variable)
    # A value belongs to the implicit definition of its name, if there is one, and else to the series itself.
    implicit = [left.tokens[0].value for left, right in definitions if left.tokens[0].value in used_names([right])]
    by_name = groupby(lambda clause: clause[0].tokens[0].value, by_role.get("value", []))
    starts = {name: [_start(clause, limits) for clause in by_name.pop(name, [])] for name in implicit if name != "a"}
    runs = [heading.subject, *(side.tokens for side in concat([main, *others]))]
    applied = _applied(runs, {variable, *unknowns, *(left.tokens[0].value for left, _ in definitions)})
    names = with_definitions(definitions, Names(variable, unknowns, {}, limits, applied), starts)
    claims = [claim for clause in (main, *by_role.get("claim", [])) for claim in _claims(clause, names)]
    formulas = tuple(claim for claim in claims if isinstance(claim, Formula))
    if not formulas:
        raise ParseError("the text has no formula and no equation for the series", main[-1].end)
    values = tuple(_value(clause, names) for clause in concat(by_name.values()))
    beginnings = tuple(claim for claim in claims if isinstance(claim, Beginning))
    return SeriesText(formulas, beginnings, values, heading.exponential, heading.sheet.ignored, heading.confirmations)
