"""What comes along when a formula is copied from another system.

That is its prompts and set-up lines, the call of a solver, a layout on several lines, and the name in `L = x*Dx - 1`.
"""

import re
from collections.abc import Collection, Iterator
from itertools import zip_longest
from typing import NamedTuple

from oreterm.errors import ParseError
from oreterm.text.lexing.patterns import deferred
from oreterm.text.lexing.sheets import Sheet, Span
from oreterm.text.lexing.symbols import has_bare_generator, is_in_theta, names_generator, usual_generators
from oreterm.text.prose.vocabulary import EQUATION_NAME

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
_RULE = deferred(r"\n *-{20,} *\n")
_ASSIGNMENT = deferred(
    r"(?:[\s;]*[;\n])?(?P<head>\s*(?:(?:poly|ideal) +)?(?P<name>[A-Za-z_]\w*(?:(?<=_)\{[0-9]+\})?)"
    r"(?P<entry>\[[0-9]+\])?)"
    r" *(?P<sign>:?=)(?!=)"
)
_EQUATION_NAME = deferred(rf"(?:my)?{EQUATION_NAME}[0-9]*|o+[0-9]+", re.IGNORECASE)
_WHOLE = deferred(r"\s*(?:\[?\{[^=]*=.*\}(?:, *\w+\])?[\s;:.]*$|[A-Z]\w{4,}\[|Eq\(|\w+solve\()", re.DOTALL)
_UNKNOWN = deferred(r"['′″‴’\"\[_ₙₖₘ⁽]|\\prime|[A-Za-z] *(?:\\left)?\(|d *[a-z]|\^\{?\(")
_FUNCTION = deferred(r"(?<![A-Za-z\\])[a-z]{0,2}([yfuw])(?![A-Za-z])")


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


def _digits_only(line: str) -> bool:
    return bool(line.strip()) and not line.strip(" 0123456789")


def _flattened(block: str) -> str | None:
    """One line for a line with exponents and numerators above it and denominators below; else None."""
    lines = [line for line in block.split("\n") if line.strip()]
    if len(lines) == 1:
        return lines[0]
    if len(lines) not in (2, 3) or not _digits_only(lines[0]) or not all(map(_digits_only, lines[2:])):
        return None
    columns = list(zip_longest(*[*lines, ""][:3], fillvalue=" "))
    above, middle, below = ("".join(column[row] for column in columns) for row in range(3))
    pieces = []
    for match in re.finditer("-+| +|[^- ]+", middle):
        high, low = above[slice(*match.span())].strip(), below[slice(*match.span())].strip()
        if not high and not low:
            pieces.append(match[0])
        elif match[0][0] == "-" and high.isdigit() and low.isdigit():
            pieces.append(f"({high}/{low})")
        elif match[0][0] == " " and above[match.start()] != " " and high.isdigit() and not low:
            pieces.append(f"^{high} ")
        else:
            return None
    return "".join(pieces)


def in_one_line(text: str) -> str:
    """What Macaulay2 printed on several lines, as one; any other text as it is."""
    if "\n" in text.strip():
        blocks = [_flattened(block) for block in _RULE.split(text)]
        if None not in blocks:
            return " ".join(filter(None, blocks))
    return text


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
    """Pass over `L =`, unless it may be one side of the equation, as in `xy = y''` and `na_n = a_{n-1}`."""
    if not (match := _ASSIGNMENT.match(sheet.text)):
        return sheet
    name, rest = match["name"], sheet.text[match.end() :]
    if name in names or _is_symbol(match, rest):
        return sheet
    is_label = match["sign"] == ":=" or _EQUATION_NAME.fullmatch(name) or _WHOLE.match(rest)
    if is_label or ("=" not in rest and (name == "L" or _is_operator(name, rest, names))):
        return sheet.without([(match.start("head"), match.end())])
    return sheet
