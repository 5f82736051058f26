"""Generating functions that a text names by their entries in the OEIS, as in "c(x) is the g.f. of A000108"."""

import re
from collections.abc import Mapping

from oreterm.errors import ArgumentError, ParseError
from oreterm.text.lexing.sheets import Sheet

# Each is a formula in x. Where it has A(x), it is the right side of an equation for A(x).
KNOWN: Mapping[str, str] = {
    "A000045": "x/(1 - x - x^2)",
    "A000108": "(1 - sqrt(1 - 4*x))/(2*x)",
    "A000984": "1/sqrt(1 - 4*x)",
    "A001003": "(1 + x - sqrt(1 - 6*x + x^2))/(4*x)",
    "A001006": "(1 - x - sqrt(1 - 2*x - 3*x^2))/(2*x^2)",
    "A001764": "1 + x*A(x)^3",
    "A001850": "1/sqrt(1 - 6*x + x^2)",
    "A002293": "1 + x*A(x)^4",
    "A002294": "1 + x*A(x)^5",
    "A002426": "1/sqrt(1 - 2*x - 3*x^2)",
    "A006318": "(1 - x - sqrt(1 - 6*x + x^2))/(2*x)",
}
_BY_NAME = {"Catalan": "A000108", "Motzkin": "A001006"}
_ENTRY = "A[0-9]{6}"
_REFERENCE = re.compile(
    r"(?:,?\s+(?:where|with|and)|[,;])\s+(?P<name>[A-Za-z])(?:\((?P<letter>[a-z])\))?\s*(?:\bis\s|=)?\s*"
    r"(?:the\s+)?(?:(?:o\.)?g\.f\.|generating\s+function)\s+(?:of|for)\s+"
    rf"(?:(?:the\s+)?(?P<title>[A-Z][a-z]+)\s+numbers,?\s*)?(?:\((?={_ENTRY}\)))?(?P<entry>{_ENTRY})?\)?"
    r"(?=\s*(?:$|[.,;]|and\b))"
)


def _formula(reference: re.Match[str], entries: Mapping[str, str]) -> str:
    titled = _BY_NAME.get(reference["title"])
    entry = reference["entry"] or titled
    if titled not in (None, entry):
        raise ParseError(f"the {reference['title']} numbers are {titled}, and not {entry}", reference.start("entry"))
    if entry is None or entry not in entries:
        cause = "this generating function is not known; define it by a formula, or give it among the entries"
        raise ParseError(cause, reference.start("name"))
    return entries[entry]


def with_known_entries(sheet: Sheet, entries: Mapping[str, str]) -> tuple[Sheet, list[str]]:
    """The sheet without such references, and the definitions that they stand for. Each starts with its letter."""
    if not isinstance(entries, Mapping) or not all(isinstance(text, str) for text in (*entries, *entries.values())):
        raise ArgumentError("entries maps numbers such as 'A000108' to the texts of their generating functions")
    text, clauses = sheet.text, []
    for reference in _REFERENCE.finditer(text):
        name, letter = reference["name"], reference["letter"] or "x"
        spelled = {"A": name, "x": letter}
        words = re.split("([A-Za-z]+)", _formula(reference, {**KNOWN, **entries}))
        clauses.append(f"{name}({letter}) = {''.join(spelled.get(word, word) for word in words)}")
        text = text[: reference.start()] + " " * len(reference[0]) + text[reference.end() :]
    return sheet.rewritten(text), clauses
