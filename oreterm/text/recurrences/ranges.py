"""The conditions on the index in the text of a recurrence, and the lists that run over several clauses."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from oreterm.errors import ParseError
from oreterm.limits import Limits
from oreterm.text.expressions.constants import integer
from oreterm.text.lexing.brackets import split
from oreterm.text.lexing.patterns import deferred
from oreterm.text.lexing.tokens import Token, sign
from oreterm.text.prose.clauses import RELATIONS, Clause
from oreterm.text.prose.vocabulary import LIST_FILLER, LIST_OPENING, QUANTIFIERS
from oreterm.text.recurrences.statements import Part, Statement

_FLIPPED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "!=": "!=", "=": "="}
_LIST_WORDS = deferred(rf"{LIST_OPENING}(?: {LIST_FILLER})*$")


class Condition(NamedTuple):
    """The indices from `low` to `high`, or those `listed`, without the `excluded` ones."""

    low: int | None = None
    high: int | None = None
    listed: tuple[int, ...] = ()
    excluded: tuple[int, ...] = ()


def _check_separators(clause: Clause, text: str) -> None:
    """In `1,000, 2` a comma may stand inside a number; in `1,5,132,1430` none does."""
    source = text[clause.start : clause.end]
    doubtful = re.search(r"[0-9],[0-9]{3}(?![0-9])", source)
    is_tight = not re.search(r",\s+-?[0-9]", source) and re.search(r",-?(?:[0-9]{1,2}|[0-9]{4,})(?![0-9])", source)
    if doubtful and (not is_tight or re.search(",0[0-9]", source)):
        position = clause.start + doubtful.start() + 1
        raise ParseError("write no separators inside numbers, and a blank after a comma", position)


def with_lists_joined(statement: Statement) -> Statement:
    """The statement with each list in one clause: `n != 3, 5`, `a(0), a(1) = 1, 2` and `starting with 1, 2`."""
    parts: list[Part] = []
    for role, clause in statement.parts:
        last = parts[-1] if parts and set(clause.lead) <= {",", "and", "\n"} else None
        goes_on = last is not None and (
            (role == "item" and _takes_items(last))
            or (role == "values" and last.role == "values" and "=" not in last.clause.kinds)
        )
        if last and goes_on:
            tokens = [*last.clause.tokens, sign(",", clause.start), *clause.tokens]
            parts[-1] = Part(last.role, Clause(tokens, last.clause.lead, clause.end))
        elif role == "item" and not _LIST_WORDS.search(" ".join(clause.lead)):
            raise statement.refusal(clause, "it belongs to nothing")
        else:
            parts.append(Part(role, clause))
    for _, clause in parts:
        if len(split(clause.tokens, [","])) > 1:
            _check_separators(clause, statement.sheet.text)
    return statement._replace(parts=parts)


def _takes_items(part: Part) -> bool:
    signs = {"range": ("=", "!="), "values": (",", "values")}.get(part.role, ())
    return part.role == "item" or any(token.kind in signs for token in part.clause.tokens)


def _listed(tokens: Sequence[Token], end: int, limits: Limits) -> Condition:
    """The indices in `0, 1 or 2`, `0..3`, `2, 3, ...` and `0, 1, ..., 5`."""
    with_commas = [sign(",", token.position) if token.value == "or" else token for token in tokens]
    items = [item for item in split(with_commas, [",", ".."]) if item]
    gaps = [place for place, item in enumerate(items) if [token.kind for token in item] == ["..."]]
    numbers = [integer(item, end, limits) for place, item in enumerate(items) if place not in gaps]
    if [token.kind for token in tokens].count("..") == 1 and len(items) == len(numbers) == 2:
        return Condition(numbers[0], numbers[1])
    run = numbers[: gaps[0]] if gaps else numbers
    is_run = len(gaps) == 1 and len(numbers) <= len(run) + 1 and all(b == a + 1 for a, b in pairwise(run))
    if not run or any(token.kind == ".." for token in tokens) or (gaps and not is_run):
        raise ParseError("this list of indices is not understood", tokens[0].position if tokens else end)
    return Condition(run[0], numbers[-1] if numbers != run else None) if gaps else Condition(listed=tuple(numbers))


def _comparisons(clause: Clause, statement: Statement) -> Iterator[tuple[str, Sequence[Token]]]:
    """Each sign and bound, as if the index stood on the left."""
    tokens = list(clause.tokens)
    while tokens[0].value in QUANTIFIERS - {"in", "Z", "N", statement.letter}:
        del tokens[0]
    signs, sides = [token.kind for token in tokens if token.kind in RELATIONS], split(tokens, RELATIONS)
    places = [place for place, side in enumerate(sides) if [token.value for token in side] == [statement.letter]]
    if len(places) != 1 or len(signs) + 1 != len(sides) or places[0] > 1 or len(sides) > places[0] + 2:
        raise statement.refusal(clause, f"only a range such as {statement.letter} > 1 is")
    if places[0]:
        yield _FLIPPED[signs[0]], sides[0]
    if len(sides) > places[0] + 1:
        yield signs[-1], sides[-1]


def condition_of(clause: Clause, statement: Statement, limits: Limits) -> Condition:
    """What a clause with the role "range" says."""
    comparisons, result = list(_comparisons(clause, statement)), Condition()
    if len(comparisons) == 2 and {relation[0] for relation, _ in comparisons} != {"<", ">"}:
        raise statement.refusal(clause, f"only a range such as {statement.letter} > 1 is")
    for relation, side in comparisons:
        if relation in ("=", "!="):
            result = _listed(side, clause.end, limits)
            if relation == "!=" and not result.listed:
                raise statement.refusal(clause, "list the indices that are left out")
            result = Condition(excluded=result.listed) if relation == "!=" else result
        elif relation[0] == ">":
            result = result._replace(low=integer(side, clause.end, limits) + (relation == ">"))
        else:
            result = result._replace(high=integer(side, clause.end, limits) - (relation == "<"))
    return result


def bound_conditions(statement: Statement, limits: Limits) -> tuple[list[Condition], list[tuple[Clause, Condition]]]:
    """The conditions of the recurrence, and each rule for first values with the bounded condition next to it."""
    parts = [part for part in statement.parts if part.role in ("equation", "rule", "range", "symmetry")]
    rules = [place for place, part in enumerate(parts) if part.role == "rule"]
    has_rules, own, pairs = bool(rules), [], []
    for place, (role, clause) in enumerate(parts):
        if role != "range":
            continue
        condition = condition_of(clause, statement, limits)
        neighbours = [place - 1] if clause.is_attached and place else [place - 1, place + 1]
        roles = {parts[other].role for other in neighbours if 0 <= other < len(parts)}
        if condition.high is not None or condition.listed:
            if not rules or rules[0] not in neighbours:
                raise statement.refusal(clause, f"a recurrence takes only a range such as {statement.letter} > 1")
            pairs.append((parts[rules.pop(0)].clause, condition))
        elif (has_rules or clause.is_attached) and roles and not roles & {"equation", "range"}:
            raise statement.refusal(clause, "a rule for first values needs a last index, and a symmetry takes no range")
        else:
            own.append(condition)
    if rules:
        raise ParseError("a second recurrence starts here; give one at a time", parts[rules[0]].clause.start)
    if len({condition.low for condition in own} - {None}) > 1:
        raise ParseError("two different ranges are given", statement.with_role("range")[-1].start)
    return own, pairs
