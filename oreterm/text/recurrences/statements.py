"""The parts of a text that states a recurrence. Every clause has a role, or is refused. No algebra is needed yet."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from oreterm.errors import ParseError
from oreterm.limits import Limits
from oreterm.text.expressions.calls import SYMPY, rewritten
from oreterm.text.lexing.brackets import bracketed, nested_within, split
from oreterm.text.lexing.patterns import deferred
from oreterm.text.lexing.sheets import Sheet
from oreterm.text.lexing.tokens import Token, tokenize
from oreterm.text.prose.clauses import RELATIONS, Clause, check_commas, check_numbering, clauses, not_understood
from oreterm.text.prose.remarks import is_harmless, masked
from oreterm.text.prose.vocabulary import QUANTIFIERS
from oreterm.text.recurrences.indices import sequence_names, with_terms
from oreterm.text.recurrences.wording import in_one_letter, in_signs, with_left_sides, without_ifs

# A "rule" is `a(n) = 1` beside the recurrence; an "item" goes on with a list; a "definition" is `c = n + 1`.
Role = Literal["equation", "rule", "values", "item", "range", "everywhere", "symmetry", "definition"]
_COPULA = deferred(r"\b(?:is|by|are|as)\W*$")


class Part(NamedTuple):
    role: Role
    clause: Clause


class Statement(NamedTuple):
    """A recurrence in name(letter), whose terms are tokens "unknown", and the other parts of its text."""

    name: str
    letter: str
    brackets: str
    parts: Sequence[Part]
    sheet: Sheet

    def with_role(self, role: Role) -> list[Clause]:
        return [part.clause for part in self.parts if part.role == role]

    def source(self, clause: Clause) -> str:
        return self.sheet.text[clause.start : clause.end].strip("$ \t\n")

    def refusal(self, clause: Clause, advice: str) -> ParseError:
        return not_understood(clause, self.sheet.text, advice)


def _role(clause: Clause, letter: str) -> Role | None:
    kinds, words = clause.kinds, [token.value for token in clause.tokens if token.kind == "name"]
    if "mirror" in kinds:
        return "symmetry" if "=" in kinds and set(words) <= {letter} else None
    if "unknown" in kinds:
        return "equation" if len(clause.tokens) > 1 else None
    if kinds & {"value", "values"}:
        return "values"
    if len(words) == len(clause.tokens) and set(words) <= {letter, *QUANTIFIERS}:
        return "everywhere" if letter in words and len(words) > 1 else None
    if kinds & set(RELATIONS):
        name, sign, *_ = [*clause.tokens, clause.tokens[0]]
        is_defined = name.kind == "name" and sign.kind == "=" and name.value != letter
        return "definition" if is_defined else "range"
    if words in (["offset"], ["Offset"]) and clause.tokens[0].kind == "name":
        return "definition"
    return None if set(words) - {"or"} else "item"


def _is_rule(clause: Clause) -> bool:
    kinds = [token.kind for token in clause.tokens]
    return kinds[:2] == ["unknown", "="] and kinds.count("unknown") == 1 and not clause.tokens[0].value


def _bounds_parameters(found: Sequence[Clause], parameters: Collection[str]) -> bool:
    """Whether the first of these clauses is `|q| < 1`, or a part of `a, b > -1`."""
    for clause in found:
        names = {token.value for token in clause.tokens if token.kind == "name"}
        if not names or not names <= set(parameters) or clause.kinds & {"unknown", "value", "values", "mirror", "="}:
            return False
        if len(clause.tokens) > 1:
            return bool(clause.kinds & set(RELATIONS))
    return False


def _parts(found: Sequence[Clause], letter: str, parameters: Collection[str], text: str) -> Iterator[Part]:
    has_recurrence = any("unknown" in clause.kinds and not _is_rule(clause) for clause in found)
    used = {token.value for clause in found if "unknown" in clause.kinds for token in clause.tokens}
    for place, clause in enumerate(found):
        is_idle = _bounds_parameters(found[place : place + 5], {*parameters, *used & {"q"}} - {letter})
        if (role := "everywhere" if is_idle else _role(clause, letter)) is None:
            advice = f"beside the recurrence give only values, and a range such as {letter} > 1"
            raise not_understood(clause, text, advice)
        yield Part("rule" if has_recurrence and role == "equation" and _is_rule(clause) else role, clause)


def _without_other_formulas(statement: Statement) -> Statement:
    """Of `a(n) = n*a(n-1) = A000142(n)` keep the first equation."""
    parts, sheet = list(statement.parts), statement.sheet
    for place, (role, clause) in enumerate(parts):
        sides = split(clause.tokens, ["="])
        size = sum(map(len, sides[:2])) + 1
        if role == "equation" and len(sides) > 2 and sum(t.kind == "unknown" for t in clause.tokens[:size]) > 1:
            start = clause.tokens[size].position
            if is_harmless(masked(sheet.text[start : clause.end])):
                parts[place] = Part(role, Clause(clause.tokens[:size], clause.lead, start))
                sheet = sheet.without([(start, clause.end)])
    return statement._replace(parts=parts, sheet=sheet)


def _tokens(text: str, limits: Limits) -> list[Token]:
    return without_ifs(rewritten(nested_within(limits, tokenize(text)), SYMPY))


def statement_in(sheet: Sheet, parameters: Collection[str], limits: Limits) -> Statement:
    """Find the sequence in a framed text, and give each clause its role."""
    text = in_signs(sheet.text)
    tokens = _tokens(text, limits)
    if not (names := sequence_names(tokens, parameters)):
        raise ParseError("no recurrence was found; write its terms as a(n-1), a[n-1] or a_{n-1}")
    name, letter, brackets = names[0]
    if any(other != letter for _, other, _ in names):
        tokens = _tokens(text := in_one_letter(text, name, letter), limits)
    found = list(with_left_sides(clauses(list(with_terms(tokens, name, letter, parameters)), text)))
    parts = list(_parts(found, letter, parameters, text))
    check_commas([clause for role, clause in parts if role != "item"], text)
    statement = _without_other_formulas(Statement(name, letter, brackets, parts, sheet.rewritten(text)))
    for clause in statement.with_role("equation"):
        for token, following in pairwise(clause.tokens):
            if following.kind in ("open", "_") and token.value in {other for other, _, _ in names} - {name}:
                raise ParseError(f"{token} is a second sequence beside {name!r}; only one may occur", token.position)
    return statement


def _substituted(tokens: Sequence[Token], definitions: Sequence[Clause]) -> list[Token]:
    """The tokens with each defined name replaced by its expression."""
    meanings: dict[str, Sequence[Token]] = {}
    for clause in definitions:
        name, _, *meaning = clause.tokens
        if name.value in meanings or not any(token.value == name.value for token in tokens):
            raise ParseError(f"the definition of {name} is not understood; nothing uses it", name.position)
        meanings[name.value] = bracketed(meaning, name)
    return [new for token in tokens for new in (token.kind == "name" and meanings.get(token.value)) or [token]]


def _check_equation(equation: Clause, statement: Statement) -> None:
    for token in equation.tokens:
        if token.kind in ("value", "values"):
            raise ParseError("a fixed term stands inside the recurrence; is a comma missing?", token.position)
    if "=" not in equation.kinds:
        if equation.lead[-1:] == ["to"] or _COPULA.search(statement.sheet.source, 0, equation.start):
            cause = "the equation has no = sign, and the words before it may be its other side"
            raise ParseError(cause, equation.start)
        if all(token.value < 0 for token in equation.tokens if token.kind == "unknown"):
            raise ParseError("the equation has no = sign, and this may be only its right side", equation.start)
    n = statement.letter
    doubtful = rf"(?:[0-9]|\bq)\^(?:-?[0-9]+{n}\b|{n}[-+]1(?= ?\*? ?[A-Za-z][(\[_]))"
    if power := re.search(doubtful, statement.source(equation)):
        raise ParseError(f"{power[0]} is ambiguous; use brackets or *", equation.start + power.start())


def equations_of(statement: Statement) -> list[Clause]:
    """The clauses that state a recurrence, with their definitions put in."""
    if not (equations := statement.with_role("equation")):
        raise ParseError(f"no recurrence was found; an index must be {statement.letter} plus an integer")
    for equation in equations:
        _check_equation(equation, statement)
    for _, clause in statement.parts:
        check_numbering(clause, statement.sheet.text)
    definitions = [clause for clause in statement.with_role("definition") if clause.tokens[0].value.lower() != "offset"]
    return [equation._replace(tokens=_substituted(equation.tokens, definitions)) for equation in equations]
