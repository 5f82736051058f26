"""From the tokens of one side of an equation to its tree."""

import re
from collections.abc import Collection, Sequence
from functools import partial

from oreterm.errors import ParseError
from oreterm.formulas import nodes
from oreterm.formulas.functions import INFINITY, PI
from oreterm.formulas.nodes import Call, Div, Formula, Indexed, Neg, Symbol
from oreterm.limits import Limits
from oreterm.text.expressions.formulas import FormulaBuilder
from oreterm.text.formulas.calls import with_plain_calls
from oreterm.text.formulas.names import ARITIES, with_letters_named, without_subscripts
from oreterm.text.formulas.prefixes import INDEXED, without_prefixes
from oreterm.text.lexing.brackets import group_end, outline
from oreterm.text.lexing.tokens import GREEK, Token, split_names
from rewriting import fold

_CONSTANTS = {"infinity": INFINITY, "pi": PI}
_KNOWN = (*ARITIES, *INDEXED)
# Formulas are evaluated by recursion, so a level of the tree counts for so many brackets.
_WEIGHT = 10


def _function_name(token: Token) -> str | None:
    return token.value if token.value in _KNOWN else None


def _bound_letters(tokens: Sequence[Token]) -> list[str]:
    """The names that stand before a sign of equality or between two commas, as only an index does."""
    return [tokens[match.start()].value for match in re.finditer(r"(?<=,)x(?=,)|x(?=[=>])", outline(tokens))]


def _function(node: Call) -> Formula:
    parts, name = node.parts, node.function
    if name == "harmonic" and len(parts) == 1:
        return node
    if len(parts) != ARITIES.get(name, 4):
        raise ParseError(f"{name} has the wrong number of arguments", node.position)
    if name in INDEXED:
        if not isinstance(parts[1], Symbol):
            raise ParseError(f"the index of a {name} is a letter", parts[1].position)
        return (nodes.SumOver if name == "sum" else nodes.ProductOver)(*parts, position=node.position)
    return Div(*parts, position=node.position) if name == "rational" else node


def _meaning(sequence: str | None, node: Formula, parts: Sequence[Formula]) -> Formula:
    """The node with these children, and with sums, products and constants in place of their names."""
    match node.with_children(tuple(parts)):
        case Call() as found:
            return _function(found)
        case Symbol(name) if name in _CONSTANTS:
            return _CONSTANTS[name]
        case Symbol(name) if not re.fullmatch("[A-Za-z][0-9]{0,2}", name) and name not in GREEK:
            fault = "needs its arguments in brackets" if name in _KNOWN else "has no meaning here"
            raise ParseError(f"the name {name[:30]!r} {fault}", node.position)
        case nodes.Applied(name=name) if name == sequence:
            raise ParseError(f"{name} stands on both sides, so this is a recurrence and no formula", node.position)
        case nodes.Applied(name=name):
            raise ParseError(f"the function {name[:30]!r} is not known; for a product write *", node.position)
        case nodes.Row((inner,)):
            return inner
        case nodes.Row():
            raise ParseError("a list cannot stand here" if parts else "an expression is missing", node.position)
        case found:
            return found


def _check_infinities(node: Formula, _: object) -> None:
    allowed = isinstance(node, nodes.SumOver)
    for place, child in enumerate(node.children):
        is_last, is_first = allowed and place == 3, allowed and place == 2
        is_misplaced = not is_last if child == INFINITY else child == Neg(INFINITY) and not is_first
        if is_misplaced and node != Neg(INFINITY):
            raise ParseError("infinity can only be a limit of a sum", node.position)


def _check_square_brackets(tokens: Sequence[Token]) -> None:
    """Refuse [n/2], which often means rounding, unless the bracket holds the arguments of a function."""
    for place, token in enumerate(tokens):
        is_grouping = token.value == "[" and (not place or tokens[place - 1].value not in _KNOWN)
        if is_grouping and "/" in outline(tokens[place : group_end(tokens, place, 1)]):
            cause = "square brackets around a quotient may mean rounding; use round ones, or floor"
            raise ParseError(cause, token.position)


def read_side(
    tokens: Sequence[Token], end: int, sequence: str | None, letters: Collection[str], limits: Limits
) -> tuple[Formula, list[str]]:
    """The formula as it was typed, and notes on the choices that reading it took.

    The `letters` and the indices are mere factors before a bracket. A run of letters, as in nk, is their product.
    """
    variables = [*letters, *_bound_letters(tokens)]
    alone = [token.value for token in tokens if token.kind == "name" and len(token.value) == 1]
    separate = list(split_names(tokens, {*variables, *alone, *_KNOWN, *_CONSTANTS, *GREEK, "C"}))
    prefixed, reaches = without_prefixes(with_plain_calls(separate))
    named, meanings = with_letters_named(without_subscripts(prefixed), sequence)
    _check_square_brackets(named)
    written = FormulaBuilder(_function_name, [*variables, *_bound_letters(named)]).read(named, end, limits)
    depth: int = fold(lambda _, below: 1 + max(below, default=0), written)
    limits.check("nesting", _WEIGHT * depth, f"{_WEIGHT} times the depth of the formula")
    formula = fold(partial(_meaning, sequence), written)
    fold(_check_infinities, nodes.Brackets(formula))
    return formula, meanings + reaches


def indices_of(formula: Formula) -> frozenset[str]:
    """The names that some sum or product binds."""

    def combine(node: Formula, below: Sequence[frozenset[str]]) -> frozenset[str]:
        return frozenset([node.index_name] if isinstance(node, Indexed) else []).union(*below)

    return fold(combine, formula)
