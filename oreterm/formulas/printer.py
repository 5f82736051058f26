"""A formula as text and as LaTeX. Both walk the tree in the same way, and a `Style` holds all that differs."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from oreterm.digits import number_text
from oreterm.formulas import nodes
from oreterm.formulas.nodes import Add, Brackets, Call, Constant, Div, Formula, Monomial, Mul, Neg, Pow, Tight
from oreterm.rings import Number
from rewriting import fold

_ESCAPES = str.maketrans({c: f"\\{c}" for c in "#$%&_{}"} | {"^": r"\^{}", "~": r"\~{}", "\\": r"\textbackslash{}"})
_GENERATOR = re.compile("[SDQJ][a-z]")
_NOTATIONS = {"(": "{}({})", "[": "{}[{}]", "_": "{}_{{{}}}"}


class Style(NamedTuple):
    """`patterns` has a format for each class of node and each function whose notation is fixed."""

    patterns: Mapping[type | str, str]
    symbol: Callable[[str], str]
    name: Callable[[str], str]
    words: Callable[[str], str]
    sign: Callable[[nodes.Sign], str]
    product: Callable[[Sequence[str]], str]
    quotient: Callable[[Div, str, str], str]
    exponent: Callable[[Formula, str], str]


def visible(text: str) -> str:
    """The text, with each character that a terminal would obey or hide written as its escape."""
    return text if text.isprintable() else "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def _escaped(text: str) -> str:
    return visible(text).translate(_ESCAPES)


def _is_negative(node: Formula) -> bool:
    return isinstance(node, Neg) or (isinstance(node, Constant) and node.value < 0)


def _is_fraction(node: Formula) -> bool:
    return isinstance(node, Div) or (isinstance(node, Constant) and node.value.denominator > 1)


def _is_atom(node: Formula) -> bool:
    """Whether the node needs no brackets as a base, as an exponent, or before the sign of a factorial."""
    if isinstance(node, Tight):
        return _is_atom(node.inner)
    if isinstance(node, Call):
        return node.function != "factorial"
    return not (
        isinstance(node, Add | Mul | Pow | Monomial | nodes.SumOver) or _is_negative(node) or _is_fraction(node)
    )


def _starts_with_fraction(node: Formula) -> bool:
    if isinstance(node, Monomial):
        return node.coefficient.denominator > 1
    return _starts_with_fraction(node.children[0]) if isinstance(node, Neg | Mul) else _is_fraction(node)


def _text_quotient(node: Div, top: str, bottom: str) -> str:
    if isinstance(node.top, Add) or _starts_with_fraction(node.top):
        top = f"({top})"
    is_power = isinstance(node.bottom, Monomial) and node.bottom.coefficient == len(node.bottom.powers) == 1
    is_one_factor = is_power or _is_atom(node.bottom) or isinstance(node.bottom, Pow | Call)
    return f"{top}/{bottom}" if is_one_factor else f"{top}/({bottom})"


def _latex_quotient(node: Div, top: str, bottom: str) -> str:
    """The line of a fraction makes brackets round a whole side needless."""
    above, below = (
        text.removeprefix(r"\left(").removesuffix(r"\right)")
        if isinstance(side, Brackets | nodes.ProductOver)
        else text
        for side, text in zip(node.children, (top, bottom), strict=True)
    )
    return rf"\frac{{{above}}}{{{below}}}"


def _latex_product(factors: Sequence[str]) -> str:
    """A dot goes before each later factor that starts with a digit, or else 3·2^n would read as 32^n."""
    return " ".join([factors[0], *(rf"\cdot {factor}" if factor[0].isdigit() else factor for factor in factors[1:])])


def _latex_name(name: str) -> str:
    return name if name.isalnum() or not name else rf"\mathit{{{_escaped(name)}}}"


def _latex_symbol(name: str) -> str:
    if _GENERATOR.fullmatch(name):
        return f"{name[0]}_{{{name[1]}}}"
    return name if len(name) == 1 and name.isalpha() else rf"\mathit{{{_escaped(name)}}}"


_TEXT = Style(
    patterns={
        Constant: "{}/{}",
        Monomial: "{}^{}",
        nodes.Numeral: "{}e{}",
        nodes.Named: "{0}",
        Brackets: "({})",
        Call: "{}({})",
        nodes.SumOver: "sum({}, {} = {}..{})",
        nodes.ProductOver: "product({}, {} = {}..{})",
        nodes.SumOverRoots: "sum({}, {} = roots({}))",
    },
    symbol=visible,
    name=visible,
    words=visible,
    sign=lambda sign: sign.text,
    product="*".join,
    quotient=_text_quotient,
    exponent=lambda node, text: f"^{text}" if _is_atom(node) else f"^({text})",
)
_LATEX = Style(
    patterns={
        Constant: r"\frac{{{}}}{{{}}}",
        Monomial: "{}^{{{}}}",
        nodes.Numeral: r"{} \cdot 10^{{{}}}",
        nodes.Named: "{1}",
        Brackets: r"\left({}\right)",
        Call: r"\operatorname{{{}}}\left({}\right)",
        nodes.SumOver: r"\sum_{{{1}={2}}}^{{{3}}} \left({0}\right)",
        nodes.ProductOver: r"\left(\prod_{{{1}={2}}}^{{{3}}} \left({0}\right)\right)",
        nodes.SumOverRoots: r"\sum_{{{2} = 0}} \left({0}\right)",
        "binomial": r"\binom{{{}}}{{{}}}",
        "pochhammer": r"\left({}\right)_{{{}}}",
        "sqrt": r"\sqrt{{{}}}",
        "log": r"\log\left({}\right)",
        "abs": r"\left|{}\right|",
        "zeta": r"\zeta\left({}\right)",
        "Gamma": r"\Gamma\left({}\right)",
        "gamma": r"\Gamma\left({}\right)",
        "floor": r"\left\lfloor {} \right\rfloor",
        "ceiling": r"\left\lceil {} \right\rceil",
    },
    symbol=_latex_symbol,
    name=_latex_name,
    words=lambda text: rf"\text{{{_escaped(text)}}}",
    sign=lambda sign: sign.latex,
    product=_latex_product,
    quotient=_latex_quotient,
    exponent=lambda node, text: f"^{{{number_text(node.value) if isinstance(node, Constant) else text}}}",
)


def _bracketed(text: str, is_needed: bool, style: Style) -> str:
    return style.patterns[Brackets].format(text) if is_needed else text


def _number(value: Number, style: Style) -> str:
    top, bottom = value.numerator, value.denominator
    if bottom == 1:
        return number_text(top)
    return ("-" if top < 0 else "") + style.patterns[Constant].format(number_text(abs(top)), number_text(bottom))


def _monomial(node: Monomial, style: Style) -> str:
    factors = [] if node.coefficient == 1 else [_number(node.coefficient, style)]
    for name, e in node.powers:
        symbol = style.symbol(name)
        factors.append(symbol if e == 1 else style.patterns[Monomial].format(symbol, number_text(e)))
    return style.product(factors)


def _product(node: Mul, parts: Sequence[str], style: Style) -> str:
    pairs = enumerate(zip(node.parts, parts, strict=True))
    return style.product([_bracketed(s, isinstance(f, Add) or (i > 0 and s[0] == "-"), style) for i, (f, s) in pairs])


def _spell(style: Style, node: Formula, parts: Sequence[str]) -> str:
    """The node in a style, given the spellings of its children."""
    match node:
        case Monomial():
            return _monomial(node, style)
        case Constant():
            return _number(node.value, style)
        case Neg():
            return "-" + _bracketed(parts[0], isinstance(node.operand, Add) or parts[0].startswith("-"), style)
        case nodes.Symbol():
            return style.symbol(node.name)
        case nodes.Numeral():
            return style.patterns[nodes.Numeral].format(node.digits, node.exponent) if node.exponent else node.digits
        case nodes.Named():
            return style.patterns[nodes.Named].format(node.text, node.latex)
        case Add():
            return parts[0] + "".join(f" - {part[1:]}" if part.startswith("-") else f" + {part}" for part in parts[1:])
        case Mul():
            return _product(node, parts, style)
        case Div():
            return style.quotient(node, *parts)
        case Pow():
            return _bracketed(parts[0], not _is_atom(node.base), style) + style.exponent(node.exponent, parts[1])
        case Call(function="factorial"):
            return _bracketed(parts[0], not _is_atom(node.parts[0]), style) + "!"
        case Call() if node.function in style.patterns:
            return style.patterns[node.function].format(*parts)
        case Call():
            return style.patterns[Call].format(node.function, ", ".join(parts))
        case nodes.Applied():
            name = style.name(node.name)
            return _NOTATIONS[node.brackets].format(name, ", ".join(parts)) if parts else name
        case Tight():
            return parts[0].replace(" ", "")
        case nodes.Row():
            return "".join(parts)
        case nodes.Words():
            return style.words(node.text)
        case nodes.Sign():
            return style.sign(node)
    return style.patterns[type(node)].format(*parts)


to_text: Callable[[Formula], str] = partial(fold, partial(_spell, _TEXT))
to_latex: Callable[[Formula], str] = partial(fold, partial(_spell, _LATEX))
