"""A formula or an identity, with what stands around it: `a(n) =`, a range, first values, a label and a signature."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from toolz import unique

from oreterm.errors import ParseError
from oreterm.formulas.nodes import Formula
from oreterm.formulas.symbols import free_symbols
from oreterm.limits import Limits
from oreterm.rings import Number
from oreterm.text.expressions.constants import constant, integer
from oreterm.text.formulas.expressions import indices_of, read_side
from oreterm.text.formulas.names import LETTERS, with_plain_names
from oreterm.text.lexing.brackets import nested_within, outline, split, with_depths
from oreterm.text.lexing.cleaning import clean
from oreterm.text.lexing.sheets import Sheet
from oreterm.text.lexing.tokens import Token, tokenize
from oreterm.text.prose.framing import without_credits
from oreterm.text.prose.vocabulary import ON_SERIES

# The outlines of a(n) =, a[n_] :=, a_n =, a_{n} = and Maple's a := n ->.
_HEAD = re.compile(r"x(?:\(x\)|\[x_?\]|_x|_\{x\})=|x=x->")
VALUE = re.compile(r"x(?:\((-?0)\)|\[(-?0)\]|_(0)|_\{(-?0)\})=")
_LINKS = ("for", "with", "and", "if", "where", "when", "all")
# These letters usually stand for irrational or imaginary numbers, so they are no parameters.
_NUMBERS = ("e", "E", "i", "I")
# Spellings that would be read, but perhaps not as they were meant.
_DOUBTFUL = {
    r"\\\{|\\lbrace": "visible braces may mean a fractional part; use round brackets",
    r"[⁰¹²³⁴-⁹ⁿ⁾]\s*!": "a factorial after a raised exponent is ambiguous; use brackets",
    r"[0-9][eE][-+]?[0-9]": "a number with an exponent, such as 1e2, is not read; write 10^2",
}


class FormulaText(NamedTuple):
    """What a text says of a sequence.

    sides: the formulas that it calls equal, as they were typed. There is at least one.
    name: that of the sequence, if the text starts with `a(n) =`.
    letter, parameters: the index, and the other free symbols.
    start: the first index of the range that it states, if any.
    notes: the choices that reading it took.
    """

    sides: tuple[Formula, ...]
    name: str | None
    letter: str
    parameters: tuple[str, ...]
    start: int | None
    values: tuple[tuple[int, Number], ...]
    notes: tuple[str, ...]
    ignored: tuple[str, ...]


def clauses_of(tokens: Sequence[Token]) -> list[list[Token]]:
    """The runs between punctuation and linking words, outside brackets."""
    found: list[list[Token]] = [[]]
    for token, depth in with_depths(tokens):
        if not depth and (token.kind in (",", ";", ".", ":") or token.value in _LINKS):
            found.append([])
        else:
            found[-1].append(token)
    return list(filter(None, found))


def _on_one_line(tokens: Sequence[Token]) -> list[Token]:
    """The tokens without line ends. One between two operands ends a clause, since it could be taken for a product."""
    done: list[Token] = []
    for place, (token, depth) in enumerate(with_depths(tokens)):
        if token.kind != "newline":
            done.append(token)
        elif not depth and re.fullmatch(r"[x0)\]}!][x0(\[{]", outline([*done[-1:], *tokens[place + 1 : place + 2]])):
            done.append(Token(";", ";", token.position))
    return done


def _head(clause: Sequence[Token], is_identity: bool) -> tuple[str | None, str | None, Sequence[Token]]:
    """The name of the sequence and its index, if the clause starts with them, and the rest."""
    match = _HEAD.match(outline(clause[:7]))
    if not match or len(clause[0].value) > 1 or (is_identity and clause[0].value in LETTERS):
        return None, None, clause
    name, letter = (token.value for token in clause[: match.end()] if token.kind == "name")
    return name, letter, clause[match.end() :]


def _check_parameters(parameters: Sequence[str], sides: Sequence[Formula], tokens: Sequence[Token]) -> None:
    indices = frozenset[str]().union(*map(indices_of, sides))
    for name in parameters:
        position = next((token.position for token in tokens if token.value == name), None)
        if name in indices:
            raise ParseError(f"the index {name} also stands outside its sum", position)
        if name in _NUMBERS:
            raise ParseError(f"{name} is no rational number; for a parameter, take another letter", position)


def _start(clause: Sequence[Token], letter: str, end: int, limits: Limits) -> int:
    if [token.value for token in clause[:2]] not in ([letter, ">"], [letter, ">="]):
        cause = f"this is not understood; beside the formula give only first values, and a range such as {letter} > 0"
        raise ParseError(cause, clause[0].position)
    return integer(clause[2:], end, limits) + (clause[1].kind == ">")


def _values(clause: Sequence[Token], name: str | None, end: int, limits: Limits) -> list[tuple[int, Number]]:
    """The values in a(0) = 1, or in a(0) = a(1) = 1."""
    *terms, value = split(clause, ["="])
    for term in terms:
        if not VALUE.fullmatch(outline(term) + "=") or term[0].value != name:
            raise ParseError("a first value needs a formula that starts with the same name", clause[0].position)
    indices = (integer([token for token in term if token.kind in ("-", "number")], end, limits) for term in terms)
    return [(index, constant(value, end, limits)) for index in indices]


def _check_spelling(sheet: Sheet) -> None:
    for pattern, cause in _DOUBTFUL.items():
        if match := re.search(pattern, sheet.text):
            raise ParseError(cause, match.start())


def _check_labels(sheet: Sheet, is_named: bool) -> None:
    """Words in front can change what a formula means, as "G.f.:" does. Before a(n) = they are harmless."""
    start = len(sheet.text) - len(sheet.text.lstrip("; \n"))
    words = sheet.source[:start]
    if re.search(ON_SERIES, words, re.IGNORECASE):
        raise ParseError("this is a generating function, and no formula for a term; see from_generating_function", 0)
    if not is_named and re.search("[A-Za-z]{2}", words):
        raise ParseError("after words, start the formula with a(n) =", start)


def read_formula(
    text: str | bytes, limits: Limits, letters: Sequence[str] = (), *, is_identity: bool = False
) -> FormulaText:
    """Every character is used, or recorded as ignored, or the place of an error.

    The index is that in `a(n) =`, or else the first of the `letters`, or else n, or else the only free symbol.
    In an identity, `F(n) =` is a side, with the Fibonacci numbers.

    >>> read_formula("b(m) = Sum_{k=0..m} x^k for m > 0", Limits())[1:5]
    ('b', 'm', ('x',), 1)
    """
    sheet = without_credits(clean(text, limits))
    _check_spelling(sheet)
    tokens, end = _on_one_line(with_plain_names(nested_within(limits, tokenize(sheet.text)))), len(sheet.text)
    clauses = clauses_of(tokens)
    stated = [clause for clause in clauses if VALUE.match(outline(clause))]
    ranges = [clause for clause in clauses if outline(clause).startswith("x>")]
    if not (others := [clause for clause in clauses if clause not in stated + ranges]):
        raise ParseError("a formula is missing", end)
    name, head_letter, rest = _head(others[0], is_identity)
    _check_labels(sheet, is_identity or name is not None)
    variables = [head_letter or "n", *letters]
    read = [read_side(side, end, name, variables, limits) for side in split(rest, ["="])]
    sides = tuple(side for side, _ in read)
    free = sorted(frozenset[str]().union(*map(free_symbols, sides)))
    letter = head_letter or next(iter(letters), None) or (free[0] if len(free) == 1 else "n")
    parameters = tuple(symbol for symbol in free if symbol != letter)
    if free and letter not in free and not head_letter and not letters:
        raise ParseError(f"it is not clear which letter is the index; start with a({free[0]}) =")
    _check_parameters([symbol for symbol in parameters if symbol not in letters], sides, tokens)
    starts = {_start(clause, letter, end, limits) for clause in others[1:] + ranges}
    values = {pair for clause in stated for pair in _values(clause, name, end, limits)}
    if len(starts) > 1 or len(dict(values)) < len(values):
        raise ParseError("the text gives two different ranges" if len(starts) > 1 else "a term is given two values")
    notes = tuple(unique(note for _, found in read for note in found))
    start = min(starts, default=None)
    return FormulaText(sides, name, letter, parameters, start, tuple(sorted(values)), notes, sheet.ignored)


def read_plain_formula(text: str, limits: Limits) -> Formula:
    """A formula with nothing around it, as the printer writes it."""
    tokens = with_plain_names(nested_within(limits, tokenize(clean(text, limits))))
    return read_side(tokens, len(text), None, (), limits)[0]
