"""Finding the terms a(n+1), a[n+1] and a_{n+1} among the tokens of a recurrence."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise, takewhile
from typing import NamedTuple

from oreterm.errors import ParseError
from oreterm.text.expressions.calls import FUNCTIONS
from oreterm.text.lexing.brackets import outline, split
from oreterm.text.lexing.tokens import CLOSERS, Token
from oreterm.text.prose.vocabulary import LINKS

# An index is looked for in so many tokens, which keeps the reader linear in the length of the text.
_LONGEST_INDEX = 16


class Index(NamedTuple):
    """slope·letter + constant, in these brackets. The token after it is at `end`. P(n, x) has `arguments`."""

    letter: str | None
    slope: int
    constant: int
    brackets: str
    end: int
    arguments: tuple[str | int, ...] = ()


def _linear(tokens: Sequence[Token]) -> tuple[str | None, int, int] | None:
    """The letter, its count and the constant in a sum of signed integers and one letter."""
    letter, slope, constant, sign, complete = None, 0, 0, 1, False
    for token in tokens:
        if token.kind in ("+", "-"):
            sign, complete = (1 if complete else sign) * (-1 if token.kind == "-" else 1), False
        elif not complete and token.kind == "number":
            constant, complete = constant + sign * token.value, True
        elif not complete and token.kind == "name" and letter is None:
            letter, slope, complete = token.value, sign, True
        elif token.kind != "newline":
            return None
    return (letter, slope, constant) if complete else None


def index_at(tokens: Sequence[Token], place: int) -> Index | None:
    """The index that starts at this place, if one does."""
    while place < len(tokens) and tokens[place].kind == "newline":
        place += 1
    ahead = tokens[place : place + _LONGEST_INDEX]
    subscript = bool(ahead) and ahead[0].kind == "_"
    first, *rest = ahead[subscript:] or [Token("end", "", 0)]
    if first.kind == "open":
        size = next((i for i, token in enumerate(rest) if token.value == CLOSERS[first.value]), None)
        inside, *others = split(rest[: size or 0], [","])
        if size is None or (parts := _linear(inside)) is None or (first.value == "{" and not subscript):
            return None
        arguments = tuple(other[0].value for other in others if [t.kind for t in other] in (["name"], ["number"]))
        index = Index(*parts, "_" if subscript else first.value, place + subscript + size + 2, arguments)
        return index if len(arguments) == len(others) else None
    parts = _linear([first]) if subscript else None
    return None if parts is None else Index(*parts, "_", place + 2)


def _factors(letter: str, parameters: Collection[str]) -> str:
    """The letters that may be written against the name of the sequence, as in `2nxP_n`."""
    return letter + "".join(name for name in parameters if len(name) == 1)


def sequence_names(tokens: Sequence[Token], parameters: Collection[str]) -> list[tuple[str, str, str]]:
    """(name, letter of the index, brackets) for each sequence that seems to occur, the likeliest first."""
    found: Counter[tuple[str, str, str]] = Counter()
    for place, token in enumerate(tokens):
        index = index_at(tokens, place + 1) if token.kind == "name" and not _is_binomial(tokens, place + 1) else None
        if index and index.letter and index.letter not in (*parameters, "theta") and index.slope == 1:
            short = token.value.lstrip(_factors(index.letter, parameters))
            name = short if len(short) < 2 else token.value
            if name and name not in parameters:
                # An index of one letter counts double. A word such as `for` is a name only if it comes back.
                found[name, index.letter, index.brackets] += 1 if len(index.letter) > 1 else 2
    keys = [key for key, _ in found.most_common()]
    free = [key for key in keys if key[0] not in FUNCTIONS and key[0].lower() not in LINKS]
    return free or [key for key in keys if found[key] > 2]


def _is_doubtful(tokens: Sequence[Token], index: Index) -> bool:
    """`a_n-1` is a_n minus 1 in LaTeX, and a_{n-1} to most people who type it."""
    letter, *after = tokens[index.end - 1 : index.end + 2]
    tight = len(after) == 2 and after[1].position == letter.position + len(str(index.letter)) + 1
    return letter.kind == "name" and tight and after[0].kind in ("+", "-") and after[1].kind == "number"


def _check_subscripts(tokens: Sequence[Token], indices: Sequence[Index]) -> None:
    """Take `a_n+3` as LaTeX does only if the text puts other indices in braces, and a_n would not occur twice."""
    uses_braces = any(index.brackets == "_" and index.slope and index.constant for index in indices)
    is_repeated = sum(index.slope == 1 and not index.constant for index in indices) > 1
    for index in indices:
        if _is_doubtful(tokens, index):
            is_factor = any(token.kind == "name" for token in tokens[index.end + 2 : index.end + 3])
            if not uses_braces or (is_repeated and not is_factor):
                cause = "this subscript is ambiguous; write a_{n-1}, or a_n - 1 with spaces"
                raise ParseError(cause, tokens[index.end - 1].position)


def _is_binomial(tokens: Sequence[Token], place: int) -> bool:
    """Whether the arguments of C(n, 2) start here."""
    ahead = takewhile(lambda token: token.kind != "close", tokens[place : place + _LONGEST_INDEX])
    return tokens[place - 1].value == "C" and any(token.kind == "," for token in ahead)


def _suffix(tokens: Sequence[Token], index: Index) -> list[str]:
    """The spelling of the `^{(a,b)}(z)` after a term such as P_n, which names what else it depends on."""
    ahead = tokens[index.end : index.end + 24] if index.brackets == "_" else ()
    shape = outline(ahead)
    match = re.match(r"(?:\^\{\([x0](?:,[x0])*\)\})?(?:\([x0](?:[,;][x0])*\))?", shape)
    if shape.startswith("(0)") and ahead[0].position > tokens[index.end - 1].position + 1:
        return []
    return [token.value for token in ahead[: match.end() if match else 0]]


def with_terms(tokens: Sequence[Token], name: str, letter: str, parameters: Collection[str]) -> Iterator[Token]:
    """The tokens, with "unknown" for a(n+k), "value" for a(k), "mirror" for a(k-n), and "values" for a(j..k)."""
    place, indices, suffixes = 0, [], set()
    symbols = {t.value for t, after in pairwise(tokens) if t.kind == "name" and after.kind not in ("open", "_")}
    factors = _factors(letter, {*parameters, *symbols} - {name})
    while place < len(tokens):
        token, place = tokens[place], place + 1
        is_stated = token.kind == "name" and any(following.kind == "=" for following in tokens[place : place + 1])
        if is_stated and (number := re.fullmatch(name + "([0-9]{1,6})", token.value)):
            token = Token("value", int(number[1]), token.position)
        prefix = token.value.removesuffix(name) if token.kind == "name" and token.value.endswith(name) else None
        if prefix is None or prefix.strip(factors) or _is_binomial(tokens, place):
            yield token
            continue
        ahead = tokens[place : place + 5]
        if not prefix and [t.kind for t in ahead] == ["open", "number", "..", "number", "close"]:
            yield Token("values", range(ahead[1].value, ahead[3].value + 1), token.position)
            place += 5
            continue
        index = index_at(tokens, place)
        if index is None or index.letter not in (None, letter) or letter in index.arguments:
            if place < len(tokens) and tokens[place].kind in ("open", "_"):
                raise ParseError(f"an index must be {letter} plus an integer, or an integer", token.position)
            yield token
            continue
        indices.append(index)
        yield from (Token("name", factor, token.position) for factor in prefix)
        yield Token({1: "unknown", 0: "value", -1: "mirror"}[index.slope], index.constant, token.position)
        suffix = [] if letter in (suffix := _suffix(tokens, index)) else suffix
        suffixes.add((*index.arguments, *suffix))
        if len(suffixes) > 1:
            raise ParseError("this term has other arguments than the first; write * for a product", token.position)
        place = index.end + len(suffix)
    _check_subscripts(tokens, indices)
