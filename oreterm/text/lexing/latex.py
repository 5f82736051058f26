"""Plainer spellings for LaTeX and for styled letters. Each has the length of what it replaces, so nothing moves."""

import re
import unicodedata

from oreterm.errors import ParseError
from oreterm.text.lexing.patterns import deferred
from oreterm.text.lexing.sheets import respelled

_INSIDE = r"(?:[^{}]|\{[^{}]*\}){0,300}?"
_ARGUMENT = rf" *([0-9A-Za-z]|\{{{_INSIDE}\}})"
_FONT = deferred(
    r"\\(?:text|textrm|textit|mbox|mathrm|mathit|mathbb|operatorname)\{([^{}]*)\}"
    r"|\{\\(?:rm|it) ([^{}]*)\}"
)
_DECORATED = deferred(
    r"\\(?:math(?:cal|scr|bf|sf|frak)|boldsymbol|(?:wide)?(?:tilde|hat)|bar)"
    r"(?: *\{([A-Za-z])\}| +([A-Za-z])(?![A-Za-z]))"
)
_DOTTED = deferred(r"\\(d{1,3})ot(?: *\{([A-Za-z])\}| +([A-Za-z])\b)(?=( *\()?)")
_SHORT = deferred(rf"\\[dt]?(frac|binom)(?![A-Za-z])(?! *\{{{_INSIDE}\}}\s*\{{){_ARGUMENT}{_ARGUMENT}")
_OVER = deferred(rf"(?<![_^])\{{({_INSIDE})\\over(?![A-Za-z])({_INSIDE})\}}")
_BRACED_ARGUMENT = deferred(r"(?<=[A-Za-z])(?<![A-Za-z\\].)\{\\left(\([^(){}]*)\\right\)\}")
_BRACED_DIFFERENTIAL = deferred(r"(?<=\{)\{ *(d[a-z]?)\}(?=\^)|(?<![A-Za-z])(d)\{([a-z])\}")
_SCRIPTS = deferred(r"(\^(?:\{[^{}]*\}|[0-9]))(_(?:\{[^{}]*\}|[a-z]))")
_EMPTY_SCRIPT = deferred(r"[_^]\{\}")
_BRACED_NAME = deferred(r"(?<![\w}^\\])\{([A-Za-z])\}(?=_)")
_SPACE = deferred(r"\\hspace\*?\{[0-9.]+[a-z]{2}\}")
_CASES = deferred(r"(?<=\\begin\{cases\})(?:(?!\\begin).)*?(?=\\end\{cases\})", re.DOTALL)
_FORMAL = deferred(r"\\\[Formal([A-Z])\]")
_MIXED_NUMBER = deferred(r"(?<![\w^])[0-9]+ *\\[dt]?frac *(?:\{[0-9]+\}\{[0-9]+\}|[0-9]{2})")
_LONG_EXPONENT = deferred(r"(?<![\w^])[0-9]+\^[0-9]{2}")


def _font(match: re.Match[str]) -> str:
    words = (match[1] or match[2] or "").replace("\\_", "_")
    return (words if len(words) == 1 else words + " ").rjust(len(match[0]))


def _undecorated(text: str) -> str:
    r"""Write \tilde{a} as a, if no other a is in the text."""
    for spelling, letter in {match[0]: match[1] or match[2] for match in _DECORATED.finditer(text)}.items():
        others = re.findall(r"(?<![A-Za-z\\])[A-Za-z]{1,2}(?![A-Za-z])", text.replace(spelling, " "))
        if letter not in "".join(others):
            text = text.replace(spelling, letter.rjust(len(spelling)))
    return text


def _dotted(match: re.Match[str]) -> str:
    return ((match[2] or match[3]) + "'" * len(match[1]) + ("" if match[4] else "(t)")).rjust(len(match[0]))


def _fitting(match: re.Match[str], *spellings: str) -> str:
    return next((spelling for spelling in spellings if len(spelling) <= len(match[0])), match[0])


def _short(match: re.Match[str]) -> str:
    if match[1] == "frac":
        return f"({match[2]}/{match[3]})"
    top, bottom = (argument[1:-1] or argument for argument in (match[2], match[3]))
    return _fitting(match, f" comb({top},{bottom})", f"comb({top},{bottom})")


def _over(match: re.Match[str]) -> str:
    top, bottom = match[1].strip(), match[2].strip()
    return _fitting(match, rf"\frac{{{top}}}{{{bottom}}}", f"(({top})/({bottom}))")


def _check_numbers(text: str) -> None:
    if match := _MIXED_NUMBER.search(text):
        raise ParseError(r"this may be a mixed number or a product; write + or \cdot", match.start())
    if "*" not in text and (match := _LONG_EXPONENT.search(text)):
        raise ParseError("LaTeX raises only one digit here; put the exponent in braces", match.start())


def _plain_latex(text: str) -> str:
    _check_numbers(text)
    text = _undecorated(_FONT.sub(_font, text))
    text = respelled(text, _SPACE, lambda _: r"\quad")
    text = _FORMAL.sub(lambda match: match[1].lower().rjust(len(match[0])), text)
    text = _BRACED_DIFFERENTIAL.sub(lambda match: "".join(match.groups("")).rjust(len(match[0])), text)
    text = respelled(text, _BRACED_ARGUMENT, lambda match: match[1].rstrip() + ")")
    text = respelled(respelled(text, _DOTTED, _dotted), _SHORT, _short)
    text = respelled(text, _CASES, lambda match: re.sub(r"(?<!=)&(?! ?=)", ",", match[0]).replace("\\\\", "; "))
    return respelled(text, _OVER, _over) if "\\over" in text else text


def plain_letters(text: str) -> str:
    """The text without fonts, with one spelling of fractions, and with each subscript before its superscript."""
    text = _plain_latex(text) if "\\" in text else text
    if "_" in text or "{" in text:
        text = _BRACED_NAME.sub(r"  \1", _SCRIPTS.sub(r"\2\1", _EMPTY_SCRIPT.sub("   ", text)))
    if text.isascii():
        return text
    styled = {c for c in set(text) if unicodedata.decomposition(c).startswith(("<font>", "<wide>"))}
    return text.translate({ord(c): unicodedata.normalize("NFKC", c)[0] for c in styled})
