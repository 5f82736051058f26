"""A recurrence with any formula on its right side, such as a(n) = a(n-1) + harmonic(n), taken apart into two texts."""

from collections.abc import Sequence
from itertools import pairwise

from oreterm.limits import Limits
from oreterm.text.formulas.prefixes import term_ends
from oreterm.text.formulas.reader import VALUE, clauses_of
from oreterm.text.lexing.brackets import nested_within, outline, split
from oreterm.text.lexing.cleaning import clean
from oreterm.text.lexing.tokens import Token, tokenize


def parted(text: str, limits: Limits) -> tuple[str, str, str] | None:
    """The equation without the terms on its right that lack the sequence; those, with values and range; and the
    whole equation without values and range.

    It is None unless the text starts with the equation, and first values follow.

    >>> parted("a(n) = 2*a(n-1) - H(n) + 5, a(0) = 1", Limits())
    ('a(n) = 2*a(n-1) ', 'a(n) = - H(n) + 5, a(0) = 1', 'a(n) = 2*a(n-1) - H(n) + 5')
    """
    source = clean(text, limits)
    tokens = nested_within(limits, tokenize(source))
    equation, *others = clauses_of(tokens) or [[]]
    names = [clause[0].value for clause in others if VALUE.match(outline(clause))]
    if not names or len(sides := split(equation, ["="])) != 2 or not all(sides) or equation[0] != tokens[0]:
        return None
    (_, right), name, end = sides, names[0], tokens[len(equation)].position
    cuts = [0, *term_ends(right)]
    places = [*(token.position for token in right), end]
    terms = [(source[places[a] : places[b]], right[a:b]) for a, b in pairwise(cuts)]

    def has_sequence(term: Sequence[Token]) -> bool:
        return any(token.value == name for token in term)

    own = "".join(words for words, term in terms if has_sequence(term))
    forcing = "".join(words for words, term in terms if not has_sequence(term))
    after_name = equation[next((i for i, token in enumerate(equation) if token.value == name), len(equation)) + 1 :]
    letter = next((token.value for token in after_name if token.kind == "name"), None)
    if not forcing or letter is None or cuts[-1] != len(right):
        return None
    return f"{source[: places[0]]}{own or 0}", f"{name}({letter}) = {forcing}{source[end:]}", source[:end]
