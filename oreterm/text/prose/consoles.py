"""What comes along when a formula is copied from another system: prompts, set-up lines and the call of a solver."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from oreterm.errors import ParseError
from oreterm.text.lexing.patterns import deferred
from oreterm.text.lexing.sheets import Sheet, Span

_PROMPT = deferred(r" *(?:(?P<input>sage:|>>>|In ?\[[0-9]+\]:=?|i[0-9]+ :)|(?P<output>Out ?\[[0-9]+\][:=]))")
_CONTINUATION = deferred(r"\.{4}:|^ *\.{3}(?= )", re.MULTILINE)
_QUOTED = deferred(r"^ *>(?= )", re.MULTILINE)
_TARGETS = r"[\w\s,.<>()]+=\s*"
_NAMES = r"""(?:['"][\w ,]+['"]|\w+)"""
_NUMBERS = r"(?:ZZ|QQ|GF\([0-9]+\)|[RKP]\w?)"
_SET_UP = deferred(
    r"\s*(?:from [\w.]+ import [\w*, ]+|import [\w., ]+|with\(\w+\):?|<<\s*[\w`.]+|Needs\[[\w`\"]+\]"
    rf"|{_TARGETS}(?:{_NUMBERS}(?:\[{_NAMES}?\]|\.fraction_field\(\)){{1,4}}|\w+\.gens?\(\)"
    rf"|(?:PolynomialRing|OreAlgebra|DifferentialOperators|RecurrenceOperators|Frac|symbols|Symbol|Function|var)"
    rf"\((?:(?:GF\([0-9]+\)|\w+\[{_NAMES}\]|{_NAMES}|integer=True|q=q),? ?){{0,3}}\)))\s*"
)
_USUAL_ALGEBRA = deferred(r"""(?:[\w\['"\].]|\([^()]*\))+(?:, *['"][SDTFQJ]\w['"])?(?:, *q=q)?\)""")
_FORMULA = deferred(r"[A-Z=θ∂'\[]|theta|\bd[a-z]|\w\(")
_FIELD = deferred(r"\b(?:GF|FiniteField|Zmod|Integers|IntegerModRing)\(([^()]+)\)")
_SOLVER = deferred(
    r"[\s;]*(?P<head>(?:RSolve(?:Value)?|DSolve(?:Value)?|RecurrenceTable)\[|(?:rsolve|dsolve|(?:gfun:-)?rectoproc)\()"
)
# Other wrappers, each as the head before its formula and the tail after it.
_WRAPPERS = [
    deferred(rf"[\s;]*(?P<head>{head}).*(?P<tail>{tail})[\s;:]*", re.DOTALL)
    for head, tail in [
        (r"Differen(?:ce|tial)Root\[Function\[\{ *\w, *\w\},", r"(?<=\})\]\](?:\[[a-z]\])?"),
        (r"ToOrePolynomial\[", r", *OreAlgebra\[(?:S|Der)\[\w\]\]\]"),
        (r"\[(?=\{)", r"(?<=\}), *ogf\]"),
    ]
]
_SINGULAR = deferred(
    r"\bring \w+ *= *\(?(?P<characteristic>[0-9]+)[\w, ]*\)?, *\([\w, ]+\), *\w+;"
    r'|\bdef \w+ *= *Weyl\(\);|\bsetring \w+;|\bLIB "\w+\.lib";'
)
_ARGUMENTS = deferred(
    r",\s*\{?(?P<name>\w+)(?:[(\[](?P<argument>\w)[)\]])?\}?(?:,\s*remember)?"
    r"(?:,\s*(?:(?P<variable>\w)|\{(?P<counter>\w)(?:, *[0-9]+){1,2}\}))?"
    r"(?:,\s*(?:(?:ics|init) ?= ?)?(?P<values>\{[^{}]*\}))?\s*[)\]][\s;:]*$"
)


class _Line(NamedTuple):
    """A command or an answer, with the lines that continue it. Its prompt ends at `body`."""

    start: int
    body: int
    end: int
    is_command: bool


def _awaits_answer(command: str) -> bool:
    """Whether a command is complete and prints something."""
    last = command.rsplit(";", 1)[-1].rstrip()
    closed = sum(map(command.count, "([{")) == sum(map(command.count, ")]}"))
    return closed and bool(re.search(r"[\w)\]]$", last)) and not re.match(r"[^(\[]*=", last)


def _lines(text: str) -> list[_Line]:
    lines: list[_Line] = []
    for line in re.finditer(r"^.*\S.*$", text, re.MULTILINE):
        if prompt := _PROMPT.match(text, line.start()):
            lines.append(_Line(line.start(), prompt.end(), line.end(), bool(prompt["input"])))
            continue
        answers = not lines or (lines[-1].is_command and _awaits_answer(text[lines[-1].body : lines[-1].end]))
        if answers and not (lines and re.match(r"\s*(?:[+*/^]|- )", line[0])):
            lines.append(_Line(line.start(), line.start(), line.end(), False))
        else:
            lines[-1] = lines[-1]._replace(end=line.end())
    return lines


def _idle(text: str, line: _Line) -> Iterator[Span]:
    """The prompt of a line, and its commands that only set things up or show a name that was assigned."""
    yield line.start, line.body
    for part in re.compile("[^;]+").finditer(text, line.body, line.end):
        shown = re.fullmatch(r"\s*(?:print\()?(\w+)\)?\s*", part[0])
        if _SET_UP.fullmatch(part[0]) or (shown and re.search(rf"\b{shown[1]} *:?=", text[: part.start()])):
            yield part.span()


def _check_algebra(text: str, characteristic: int) -> None:
    for field in _FIELD.finditer(text):
        if field[1].strip() != str(characteristic):
            raise ParseError(f"the text works over {field[0]}; give that ring, as in --ring 'GF(5)'", field.start())
    for call in re.finditer(r"OreAlgebra\(", text):
        if not _USUAL_ALGEBRA.match(text, call.end()):
            raise ParseError("this algebra is not understood; make it with ore_algebra", call.start())


def without_singular(sheet: Sheet, characteristic: int) -> Sheet:
    """Pass over the commands with which Singular sets up its ring."""
    found = list(_SINGULAR.finditer(sheet.text)) if "ring " in sheet.text else []
    for match in found:
        if match["characteristic"] not in (None, str(characteristic)):
            cause = f"the text works in characteristic {match['characteristic']}; give that ring, as in --ring 'GF(5)'"
            raise ParseError(cause, match.start())
    return sheet.without(match.span() for match in found)


def without_prompts(sheet: Sheet, characteristic: int) -> Sheet:
    """Of a pasted dialogue keep the answers, or where there is none, the commands that do something."""
    if _QUOTED.match(sheet.text.lstrip("\n")):
        sheet = sheet.without((match.span() for match in _QUOTED.finditer(sheet.text)), " ")
    if not any(map(_PROMPT.match, sheet.text.split("\n"))):
        return sheet
    _check_algebra(sheet.text, characteristic)
    lines = _lines(sheet.text)
    sheet = sheet.without((match.span() for match in _CONTINUATION.finditer(sheet.text)), " ")
    if answers := [line for line in lines[1:] if not line.is_command]:
        if not any(_FORMULA.search(sheet.text, line.body, line.end) for line in answers):
            raise ParseError("the answer in this paste is no operator or equation; leave it out", answers[0].body)
        return sheet.without((line.start, line.end if line.is_command else line.body) for line in lines)
    return sheet.without(span for line in lines for span in _idle(sheet.text, line))


def without_solver(sheet: Sheet) -> Sheet:
    """Of `RSolve[equations, a[n], n]` and its kin keep the equations, and SymPy's dictionary of values."""
    text = sheet.text
    for wrapper in _WRAPPERS:
        if call := wrapper.fullmatch(text):
            return sheet.without([call.span("head"), call.span("tail")])
    if not (call := _SOLVER.match(text)):
        return sheet
    if not (rest := _ARGUMENTS.search(text) or re.search(r"[)\]][\s;:]*$", text)):
        return sheet
    parts = rest.groupdict()
    names = filter(None, map(parts.get, ("name", "argument", "variable", "counter")))
    if not all(re.search(rf"(?<![A-Za-z]){name}(?![A-Za-z])", text[call.end() : rest.start()]) for name in names):
        raise ParseError("the solver is asked for a name that its equation does not have", rest.start())
    if not parts.get("values"):
        return sheet.without([call.span("head"), rest.span()])
    start, end = rest.span("values")
    sheet = sheet.rewritten(text[:start] + rest["values"].replace(":", "=") + text[end:])
    return sheet.without([call.span("head"), (rest.start(), start), (end, len(text))])
