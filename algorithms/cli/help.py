"""What the command says of itself: its commands by task, an example of each, and its flags in messages."""

import re
from collections.abc import Mapping
from difflib import get_close_matches
from textwrap import fill

from algorithms.reports import ALIASES, CHECKS

_CATALAN = '"(n+1)*a(n) = (4*n-2)*a(n-1), a(0) = 1"'
_POWERS = '"a(n) = 2^n"'
_BOTH = f"{_CATALAN} {_POWERS}"
_TERMS = "1,1,2,5,14,42,132,429,1430,4862,16796,58786,208012,742900"
_OPERATOR = '"n*Sn - (n + 2)"'
# For each task its commands, each with the arguments of its example.
TASKS: Mapping[str, Mapping[str, str]] = {
    "To start with": {"describe": '"Sum_{k=0..n} binomial(n,k)^2"'},
    "Guess from terms": {
        "guess-recurrence": _TERMS,
        "guess-differential": _TERMS,
        "guess-algebraic": _TERMS,
        "guess-q-recurrence": '"1, q, q^3, q^6, q^10, q^15, q^21, q^28"',
    },
    "Find a proved recurrence": {
        "from-formula": '"Sum_{k=0..n} binomial(n,k)^3"',
        "from-gf": '"1/sqrt(1 - 4*x)"',
        "least-recurrence": '"a(n) = 3*a(n-1) - 2*a(n-2), a(0) = 1, a(1) = 2"',
        "sum": _BOTH,
        "product": _BOTH,
        "cauchy-product": _BOTH,
        "interlace": _BOTH,
        "partial-sums": _CATALAN,
        "subsequence": f"{_CATALAN} --step 2",
    },
    "Prove": {
        "certify": _CATALAN,
        "prove-identity": '"Sum_{k=0..n} binomial(n,k) = 2^n"',
        "prove": '"a(n) = a(n-1) + a(n-2)" "1/(1 - x - x^2)"',
        "same-sequence": '"1/(1 - 2*x)" "Sum_{k=0..n} binomial(n,k)"',
        "check": "proof.json",
    },
    "Compute terms and growth": {
        "terms": '"1/(1 - x - x^2)"',
        "nth-term": f"{_CATALAN} --n 100",
        "asymptotics": _CATALAN,
        "sequence-limit": '"a(n) = n/(n + 1)"',
        "series-limit": '"n*a(n) = a(n-1), a(0) = 1"',
        "ratio-limit": '"x/(1 - x - x^2)" "1/(1 - x - x^2)"',
    },
    "Solve": {
        "solve": '"a(n+1) = c*a(n) + d"',
        "closed-form": _CATALAN,
        "generating-function": _CATALAN,
        "polynomial-solutions": _OPERATOR,
        "rational-solutions": '"(n + 2)*Sn - n"',
        "hypergeometric-solutions": '"a(n+2) = 3*a(n+1) - 2*a(n)"',
        "series-solutions": "\"y'' = x*y\"",
        "formal-solutions": '"a(n) = a(n-1) + (n-1)*a(n-2)"',
        "indefinite-sum": "'k*k!'",
        "telescoper": '"binomial(n,k)^2"',
    },
    "Remove apparent singularities": {
        "desingularize": _OPERATOR,
        "contract": _OPERATOR,
        "removability": _OPERATOR,
        "krattenthaler": '"n*a(n) = 2*a(n-1)" "n*b(n) = (n + 2)*b(n-1)"',
    },
    "Work through a file": {"survey": "certify rows.jsonl"},
}
EXAMPLES = {name: f"oreterm {name} {words}" for task in TASKS.values() for name, words in task.items()}
_FLAGS = {option.name for check in CHECKS.values() for option in check.options}
# A user's text, which messages put in quotes; or else a keyword of Python, perhaps with its value.
_KEYWORD = re.compile(r"""(?<![\w=])(?:'[^']*'|"[^"]*")|(?<![\w(-])(?P<name>[a-z_]+)(?:=(?P<value>True|'\w+'))?""")


def overview(summaries: Mapping[str, str]) -> str:
    """The commands by task."""
    lines = []
    for task, names in TASKS.items():
        lines += ["", f"{task}:"]
        for name in names:
            label = " or ".join([name, *(alias for alias in ALIASES if ALIASES[alias] == name)])
            lines.append(fill(summaries[name], 110, initial_indent=f"  {label:<28}", subsequent_indent=" " * 30))
    return "\n".join(
        [*lines[1:], "", "oreterm COMMAND --help has its options and an example, such as", f"  {EXAMPLES['describe']}"]
    )


def suggestion(word: str) -> str:
    """What to say of a word that is no command."""
    names = [*EXAMPLES, *ALIASES]
    near = [name for name in names if word and word.lower() in name][:3] or get_close_matches(word.lower(), names)
    advice = f"did you mean {' or '.join(near)}?" if near else "for a report on a sequence, put describe in front;"
    return f"there is no command {word[:40]!r}; {advice} see oreterm --help"


def _flag(match: re.Match[str]) -> str:
    name, value = match["name"], match["value"]
    if name not in _FLAGS or not (value or "_" in name):
        return match[0]
    flag = "--" + name.replace("_", "-")
    return flag if value in (None, "True") else f"{flag} {value[1:-1]}"


def with_flags(message: str) -> str:
    """A message of the library, with flags in place of its keywords.

    >>> with_flags("raise max_order, or give rational_only=True or read_as='gf'; not 'max_order'")
    "raise --max-order, or give --rational-only or --read-as gf; not 'max_order'"
    """
    return _KEYWORD.sub(_flag, message)
