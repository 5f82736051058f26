"""The first values in the text of a recurrence: one by one, as a list, or by a rule."""

from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

from oreterm.equations.scalars import Scalar
from oreterm.errors import ParseError
from oreterm.limits import Limits
from oreterm.operators import Algebra, Operator
from oreterm.text.expressions.constants import integer, scalar
from oreterm.text.lexing.brackets import bracketed, split
from oreterm.text.lexing.tokens import CLOSERS, Token
from oreterm.text.prose.clauses import Clause
from oreterm.text.recurrences.ranges import Condition
from oreterm.text.recurrences.statements import Statement


class Value(NamedTuple):
    """A term, and the position of the clause that states it."""

    at: int
    number: Scalar
    position: int


def _items(tokens: Sequence[Token]) -> list[Sequence[Token]]:
    """The members of a list, which may stand in brackets and end in dots."""
    if len(tokens) > 2 and CLOSERS.get(tokens[0].value) == tokens[-1].value and len(split(tokens, [","])) == 1:
        inside = split(tokens[1:-1], [","])
        tokens = tokens[1:-1] if len(inside) > 1 else tokens
    items = split(tokens, [","])
    return items[:-1] if len(items) > 1 and [token.kind for token in items[-1]] == ["..."] else items


def _indices(side: Sequence[Token], limits: Limits) -> list[int]:
    """The indices that a side lists; none if it is no list of terms."""
    if [token.kind for token in side] == ["values"]:
        limits.check("terms", side[0].value.stop - side[0].value.start, "the number of first values")
        return list(side[0].value)
    items = _items(side)
    return [item[0].value for item in items] if all([t.kind for t in item] == ["value"] for item in items) else []


def _stated(clause: Clause, algebra: Algebra, limits: Limits) -> Iterator[Value]:
    """The values in `a(0) = a(1) = 1`, `a(0), a(1) = 1, 2` and `a(0..2) = 1, 1, 2`."""
    sides = split(clause.tokens, ["="])
    terms, others = [_indices(side, limits) for side in sides], [side for side in sides if not _indices(side, limits)]
    if len(others) != 1 or len(sides) < 2:
        raise ParseError("an initial value is written as a(0) = 1, or a(0) = a(1) = 1", clause.start)
    numbers = [scalar(item, clause.end, algebra, limits) for item in _items(others[0])]
    for indices in filter(None, terms):
        if len(numbers) not in (1, len(indices)):
            raise ParseError(f"{len(indices)} terms are given {len(numbers)} values", clause.start)
        yield from (Value(index, numbers[i % len(numbers)], clause.start) for i, index in enumerate(indices))


def _by_rule(rule: Clause, indices: Sequence[int], letter: str, algebra: Algebra, limits: Limits) -> Iterator[Value]:
    if not indices:
        raise ParseError("this rule holds for no index", rule.start)
    for index in indices:
        number = bracketed([Token("number", index, rule.start)], rule.tokens[0])
        tokens = [new for token in rule.tokens[2:] for new in (number if token.value == letter else [token])]
        yield Value(index, scalar(tokens, rule.end, algebra, limits), rule.start)


def _stated_offset(statement: Statement, values: Sequence[Value], limits: Limits) -> int | None:
    found = [clause for clause in statement.with_role("definition") if clause.tokens[0].value in ("offset", "Offset")]
    if not found:
        return None
    offset = integer(found[0].tokens[1 + ("=" in found[0].kinds) :], found[0].end, limits)
    is_first = bool(values) and offset == min(value.at for value in values) and not statement.with_role("rule")
    if len(found) > 1 or not (statement.with_role("item") or is_first):
        raise ParseError("an offset must be the index of the first value that the text gives", found[-1].start)
    return offset


def _list_offset(clause: Clause, length: int, order: int, start: int | None) -> int:
    """Where a list starts: at 0, or at the lowest term in the range if it has just the values that are needed."""
    if start is None or start + order - length <= 0 <= start:
        return 0
    if length != order:
        raise ParseError("it is unclear where this list starts; write a(1) = ..., or add 'offset 1'", clause.start)
    return start


def first_values(
    statement: Statement, rules: Sequence[tuple[Clause, Condition]], left: Operator, start: int | None, limits: Limits
) -> tuple[list[Value], list[str]]:
    """All values, and a note for each first index that the text leaves open. The range starts with the term `start`."""
    algebra, order = left.algebra, left.order
    values = [value for clause in statement.with_role("values") for value in _stated(clause, algebra, limits)]
    notes, offset, lists = [], _stated_offset(statement, values, limits), statement.with_role("item")
    if len(lists) > 1 or (lists and (values or rules)):
        raise statement.refusal(lists[-1], "give the first values in one way")
    for clause in lists:
        numbers = [scalar(item, clause.end, algebra, limits) for item in _items(clause.tokens)]
        if offset is None:
            offset = _list_offset(clause, len(numbers), order, start)
            notes.append(f"the list of first terms is taken to start at index {offset}")
        values += [Value(index, number, clause.start) for index, number in enumerate(numbers, offset)]
    for rule, (low, high, listed, _) in sorted(rules, key=lambda pair: pair[1].low is None and not pair[1].listed):
        if high is not None and low is None:
            given = {value.at for value in values}
            needed = next(index for index in count(high + 1) if index not in given) - order
            low = min(0, high, needed if start is None else start)
            notes.append(f"the rule for the first terms is used from index {low} on")
        if high is not None and low is not None:
            limits.check("terms", high - low, "the number of first values")
            listed = tuple(range(low, high + 1))
        values += _by_rule(rule, listed, statement.letter, algebra, limits)
    return values, notes


def as_table(values: Sequence[Value]) -> dict[int, Scalar]:
    """The values by their index."""
    table: dict[int, Scalar] = {}
    for index, number, position in values:
        if table.setdefault(index, number) != number:
            raise ParseError("this term already has another value", position)
    return table
