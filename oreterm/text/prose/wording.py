"""Signs for what the text of a recurrence says in words, in sets, or in the patterns of Mathematica."""

import re
from collections.abc import Callable

from oreterm.text.lexing.sheets import respelled

_IN = r"(?:\\in|∈|\bin) *"
_IN_WORDS = {
    "is at least": ">=",
    "at least": ">=",
    "is greater than or equal to": ">=",
    "greater than or equal to": ">=",
    "is greater than": ">",
    "greater than": ">",
    "larger than": ">",
}
_ONWARDS = (
    r"\b(?:(?:starting|beginning) (?:at|from|with)|from) ([a-z]) ?= ?(-?[0-9]+)(?: on(?:wards?)?\b)?"
    r"|\b([a-z]) from (-?[0-9]+) on(?:wards?)?\b"
)
_RESTATED = (
    r"\b(?:or(?:,? equivalently)?|[Ee]quivalently|[Ss]ymmetrically)\b"
    r"(?=,?(?:(?![a-z]{3})[^,;=<>]){0,300}\w[(\[_]\{?[a-z][^,;=]{0,300}=)"
)
_SPELLINGS: dict[str, Callable[[re.Match[str]], str]] = {
    r"\b(\w+)\[([a-z])_(?:Integer)?\] *:?=(?: *\1\[\2\] *=(?!=))?": lambda match: f"{match[1]}[{match[2]}]=",
    r"/;(?= )": lambda _: " ,",
    r"\b(?:[Ss]ubsequently|[Aa]fter that|[Ff]rom then on)\b": lambda _: "thereafter",
    _RESTATED: lambda _: ";",
    r"\b(?:except|unless)(?: for| at| when| if)? ([a-z]) ?=(?!=)": lambda match: f"if {match[1]}!=",
    _IN + r"(?:N *(?:\^?\*|\^\{\*\})|[NZ] *(?:\^\+|\^\{\+\}))": lambda _: ">0",
    _IN + r"N *(?:_0|_\{0\}|₀)(?![0-9])": lambda _: ">=0",
    _IN + r"[NZ] *_\{ *((?:>|≥|\\geq?|\\geqslant) *[0-9]+) *\}": lambda match: match[1],
    _IN + r"\\?\{([-0-9, .]+)\\?\}": lambda match: f"={match[1]}",
    rf"(?<=\b[a-z] )(?:{'|'.join(_IN_WORDS)})(?= -?[0-9])": lambda match: _IN_WORDS[match[0]],
    _ONWARDS: lambda match: f"if {match[1] or match[3]}>={match[2] or match[4]}",
    r"(?<!-)\bpositive(?: integers?)? ([a-z])\b": lambda match: f"{match[1]}>0",
    r"\bnon-?negative(?: integers?)? ([a-z])\b": lambda match: f"{match[1]}>=0",
}


def in_signs(text: str) -> str:
    """The text, at the same length, with these signs.

    >>> in_signs("a(n) = a(n-1) for positive n, except for n = 3").split()
    ['a(n)', '=', 'a(n-1)', 'for', 'n>0', ',', 'if', 'n!=', '3']
    """
    for pattern, spelling in _SPELLINGS.items():
        text = respelled(text, re.compile(pattern), spelling)
    return text


def in_one_letter(text: str, name: str, letter: str) -> str:
    """The text with the letter of the recurrence in a rule that has another, as `a(k) = 1 for k < 2` has."""

    def renamed(match: re.Match[str]) -> str:
        is_free = len(letter) == 1 and not re.search(rf"(?<![A-Za-z]){letter}(?![A-Za-z])", match[0])
        return re.sub(rf"(?<![A-Za-z]){match[1]}(?![A-Za-z])", letter, match[0]) if is_free else match[0]

    rule = rf"\b{name}[(\[_]\{{?([a-z])[)\]}}]? *=[^,;.=]{{1,80}}\b(?:for|if)\b[-0-9 <=≤$]*\1\b"
    return re.sub(rule, renamed, text)
