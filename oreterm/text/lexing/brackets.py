"""Finding one's way in a list of tokens, by its brackets and by its outline."""

from collections.abc import Iterable, Iterator, Sequence

from oreterm.limits import Limits
from oreterm.text.lexing.tokens import Token, sign

_OUTLINES = {"number": "0", "name": "x", "function": "f", "base": "b", "empty": "e"}


def with_depths(tokens: Iterable[Token]) -> Iterator[tuple[Token, int]]:
    """Each token, and the number of brackets that are open just after it."""
    depth = 0
    for token in tokens:
        depth += (token.kind == "open") - (token.kind == "close")
        yield token, depth


def outline(tokens: Iterable[Token]) -> str:
    """One character for each token, for a pattern to match: 0 for a number, x for a name, and a sign as it is.

    >>> from oreterm.text.lexing.tokens import tokenize
    >>> outline(tokenize("P(n, 12)^2!"))
    'x(x,0)^0!'
    """
    return "".join(_OUTLINES.get(token.kind) or str(token.value)[:1] for token in tokens)


def nested_within(limits: Limits, tokens: Iterable[Token]) -> list[Token]:
    """All the tokens, unless their brackets go too deep."""
    listed = []
    for token, depth in with_depths(tokens):
        limits.check("nesting", depth, "the depth of brackets")
        listed.append(token)
    return listed


def split(tokens: Sequence[Token], signs: Sequence[str]) -> list[Sequence[Token]]:
    """The runs between these signs, where they stand outside brackets."""
    cuts = [place for place, (token, depth) in enumerate(with_depths(tokens)) if not depth and token.kind in signs]
    return [tokens[start + 1 : end] for start, end in zip([-1, *cuts], [*cuts, len(tokens)], strict=True)]


def group_end(tokens: Sequence[Token], place: int, step: int) -> int:
    """The other end of the operand that has one end here. The step is 1 to look ahead, and -1 to look back."""
    depth = 0
    while 0 <= place < len(tokens):
        depth += step * ((tokens[place].kind == "open") - (tokens[place].kind == "close"))
        if depth <= 0:
            return place
        place += step
    return place - step


def bracketed(tokens: Sequence[Token], at: Token) -> list[Token]:
    """The tokens in round brackets, which get the position of another token."""
    return [sign("(", at.position), *tokens, sign(")", at.position)]
