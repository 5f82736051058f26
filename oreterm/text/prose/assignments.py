"""Telling the name in `L = x*Dx - 1` from the left side in `xy = y''` and `na_n = a_{n-1}`."""

import re
from collections.abc import Collection

from oreterm.text.lexing.patterns import deferred
from oreterm.text.lexing.sheets import Sheet
from oreterm.text.lexing.symbols import has_bare_generator, is_in_theta, names_generator, usual_generators

_ASSIGNMENT = deferred(
    r"(?:[\s;]*[;\n])?(?P<head>\s*(?:(?:poly|ideal) +)?(?P<name>[A-Za-z_]\w*(?:(?<=_)\{[0-9]+\})?)"
    r"(?P<entry>\[[0-9]+\])?)"
    r" *(?P<sign>:?=)(?!=)"
)
_EQUATION_NAME = deferred(
    r"(?:my)?(?:rec|recurrence|eqn?|equation|ode|deq|diffeq|de|req|re|sys|sol|expr)[0-9]*|o+[0-9]+", re.IGNORECASE
)
_WHOLE = deferred(r"\s*(?:\[?\{[^=]*=.*\}(?:, *\w+\])?[\s;:.]*$|[A-Z]\w{4,}\[|Eq\(|\w+solve\()", re.DOTALL)
_UNKNOWN = deferred(r"['′″‴’\"\[_ₙₖₘ⁽]|\\prime|[A-Za-z] *(?:\\left)?\(|d *[a-z]|\^\{?\(")
_FUNCTION = deferred(r"(?<![A-Za-z\\])[a-z]{0,2}([yfuw])(?![A-Za-z])")


def _is_operator(name: str, rest: str, names: Collection[str]) -> bool:
    """Whether a text without = is one that a name can stand for, since it has no unknown function or sequence."""
    text = usual_generators(rest)
    if not (names_generator(text) or has_bare_generator(text) or is_in_theta(text) or "d/d" in text or "{d}" in text):
        return not _UNKNOWN.search(text)
    return name[0].isupper() or set(_FUNCTION.findall(text)) <= set(names)


def _is_symbol(match: re.Match[str], rest: str) -> bool:
    """Whether the name belongs to the formula, maybe as a term, or with a factor written against it."""
    name = match["name"]
    if name in rest and re.search(rf"(?<![A-Za-z]){re.escape(name)}(?![A-Za-z0-9])", rest):
        return True
    if re.search(r"_[a-z]$", name) and re.search(r"_[{(]? *[a-z] *[-+−]", rest):
        return True
    if not (re.fullmatch(r"[A-Za-z](?:_.+|[0-9]+)", name) or (match["entry"] and name != "_")):
        return False
    return bool(re.search(rf"(?<![A-Za-z])[a-z]?{name[0]}[(\[_]", rest) or re.match(r"\s*-?[0-9/]+\s*[,;\n]", rest))


def without_assignment(sheet: Sheet, names: Collection[str]) -> Sheet:
    """Pass over `L =`, unless it may be one side of the equation."""
    if not (match := _ASSIGNMENT.match(sheet.text)):
        return sheet
    name, rest = match["name"], sheet.text[match.end() :]
    if name in names or _is_symbol(match, rest):
        return sheet
    is_label = match["sign"] == ":=" or _EQUATION_NAME.fullmatch(name) or _WHOLE.match(rest)
    if is_label or ("=" not in rest and (name == "L" or _is_operator(name, rest, names))):
        return sheet.without([(match.start("head"), match.end())])
    return sheet
