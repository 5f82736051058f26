"""Other ways to call a solver, each respelled as the call `rsolve(equation, a(n), {values})` that is read."""

import re

from oreterm.text.lexing.patterns import deferred

_TERM = r"(?P<term>(?P<name>\w+)[(\[]\w[)\]])"
_NAMED = deferred(
    r"^(?P<prompt>>>> |sage: |)(?P<name>\w+) *= *(?P<value>.+)\n+(?P=prompt)rsolve\((?P=name) *,", re.MULTILINE
)
_LISTED = deferred(rf"(?P<call>\brsolve\(.*, *{_TERM}, *)\[(?P<values>[^\[\]]*)\](?= *\))")
_MAXIMA = deferred(rf"\bsolve_rec *\((?P<equation>.*?), *{_TERM} *(?:,(?P<values>.*))?\) *[;$]?\s*$")
_ARRAY_VALUE = deferred(r"(?<=[0-9]\]) *:(?!=)")


def _with_indices(call: re.Match[str]) -> str:
    """SymPy counts a list of values from 0."""
    values = (f"{call['name']}({index}): {value}" for index, value in enumerate(call["values"].split(",")))
    return f"{call['call']}{{{', '.join(values)}}}"


def _as_rsolve(call: re.Match[str]) -> str:
    values = f", {{{call['values']}}}" if call["values"] else ""
    return f"rsolve({call['equation']}, {call['term']}{values})"


def with_plain_solver(text: str) -> str:
    """The text with that one call. In Maxima's definition of an array, : and $ become = and a semicolon."""
    if "solve" in text:
        text = _NAMED.sub(r"\g<prompt>rsolve(\g<value>,", text)
        text = _MAXIMA.sub(_as_rsolve, _LISTED.sub(_with_indices, text))
    if ":=" in text and _ARRAY_VALUE.search(text):
        return _ARRAY_VALUE.sub(lambda match: match[0].replace(":", "="), text).replace("$", ";")
    return text
