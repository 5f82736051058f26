"""Reading a text that may be an operator, a recurrence or a differential equation."""

from collections.abc import Sequence
from typing import Literal, TypeAlias

from oreterm.equations.differential import DifferentialEquation
from oreterm.equations.recurrences import Recurrence
from oreterm.limits import DEFAULT_LIMITS, Limits
from oreterm.operators import Algebra, Operator
from oreterm.rational import RationalOperator
from oreterm.rings import ZZ, Ring
from oreterm.text.differential.reader import equation_in
from oreterm.text.lexing.cleaning import clean
from oreterm.text.lexing.patterns import deferred
from oreterm.text.lexing.sheets import Sheet
from oreterm.text.lexing.symbols import algebra_of, has_bare_generator, is_in_theta, names_generator, usual_generators
from oreterm.text.operators.printed import printed_operator
from oreterm.text.operators.reader import Reading, announced, framed_for, operator_in
from oreterm.text.prose.framing import framed
from oreterm.text.recurrences.reader import recurrence_in

Readable: TypeAlias = Operator | RationalOperator | Recurrence | DifferentialEquation

_DERIVATIVE = deferred(
    r"(?<![A-Za-z])[A-Za-z]{1,2}(?:['′″‴’](?!s\b)|\^\{?\\prime)|/ ?d[a-z](?![A-Za-z])|\}\{ *d *[a-z]|[dD]iff\("
    r"|[dD]erivative[(\[]|\bD\[\w\[|\bD\(\w\)\(|\(D@@|[)\]]['′″]|[a-z]\"+ *[-+=(]"
    r"|[θϑΘ]|[tT]heta"
)
_ORDER = deferred(r"(?<![A-Za-z])[A-Za-z]{1,2}(?:\^\{?\([0-9]+\)|⁽)")
_SHIFTED_TERM = deferred(
    r"([A-Za-z])(?:[(\[]|_[{(]) *(?:(?!\1)[a-z] *[-+−] *[0-9]+|-?[0-9]+ *\+ *(?!\1)[a-z]) *[)\]}]|[ₙₖₘ][₊₋]"
)
_TERM = deferred(r"([A-Za-z])[(\[_]\{?(?!\1)[a-z]")
_BRACED_SHIFT = deferred(r"_\{[a-z] *[-+]")
_USUAL_SHIFT = deferred(r"(?<![A-Za-z])S[nkm]\b")
_USUAL_DERIVATION = deferred(r"(?<![A-Za-z])D[xzt]\b")
_BARE_DERIVATION = deferred(r"(?<![A-Za-z])D(?![A-Za-z(\[_])")


def _kind(sheet: Sheet) -> Literal["operator", "recurrence", "equation"]:
    """The surest signs are asked for first: θ, a generator such as Sn, a derivative, a term such as a(n-1)."""
    text = usual_generators(sheet.text)
    has_sides = "=" in text
    if is_in_theta(text) and not (has_sides and _SHIFTED_TERM.search(text) and not _DERIVATIVE.search(text)):
        return "equation"
    if not has_sides and names_generator(text) and not _BRACED_SHIFT.search(text):
        return "operator"
    if _DERIVATIVE.search(text) or _USUAL_DERIVATION.search(text):
        return "equation"
    may_be_recurrence = has_sides or _TERM.search(text)
    if _SHIFTED_TERM.search(sheet.text) and (may_be_recurrence or not _ORDER.search(text)):
        return "operator" if _USUAL_SHIFT.search(sheet.text) else "recurrence"
    if not has_sides and has_bare_generator(text):
        return "operator"
    if _ORDER.search(text) or (has_sides and _BARE_DERIVATION.search(text)):
        return "equation"
    return "recurrence" if may_be_recurrence and not _USUAL_SHIFT.search(text) else "operator"


def _equation(
    sheet: Sheet, ring: Ring, commutative: bool, limits: Limits
) -> Reading[Recurrence | DifferentialEquation] | None:
    """The equation in a framed text; None if the text is an operator."""
    if (kind := _kind(sheet)) == "recurrence":
        recurrence = recurrence_in(sheet, ring, limits)
        return Reading(recurrence, recurrence.ignored)
    return equation_in(sheet, ring, commutative, limits) if kind == "equation" else None


def read(
    text: str | bytes, ring: Ring = ZZ, *, commutative: bool = False, limits: Limits = DEFAULT_LIMITS
) -> Reading[Readable]:
    """`parse`, with the pieces that were passed over, and with warnings returned and not issued.

    >>> read("sage: L = x*Dx - 2")
    Reading(value=x*Dx - 2, ignored=('sage: L =',), warnings=())
    """
    if printed := printed_operator(text := clean(text, limits), ring, limits):
        return Reading(printed)
    sheet = framed(text, ring.characteristic, ring.parameters)
    if equation := _equation(sheet, ring, commutative, limits):
        return equation
    return operator_in(sheet, algebra_of(usual_generators(sheet.text), ring), commutative, limits)


def parse(
    text: str | bytes, ring: Ring = ZZ, *, commutative: bool = False, limits: Limits = DEFAULT_LIMITS
) -> Readable:
    """Read whichever of the three the text is. With `commutative`, `D*t` means t·D.

    >>> [type(parse(text)).__name__ for text in ("n*Sn - 1", "u[k+1] = k u[k]", "y' = x y")]
    ['Operator', 'Recurrence', 'DifferentialEquation']
    """
    return announced(read(text, ring, commutative=commutative, limits=limits))


def read_together(
    texts: Sequence[str], algebra: Algebra | None, limits: Limits, *, commutative: bool = False
) -> list[Reading[Readable]]:
    """Read texts that belong to one algebra: the given one, or else that of the first text to name a generator."""
    printed = [printed_operator(clean(text, limits), algebra.ring if algebra else ZZ, limits) for text in texts]
    if all(printed) and len({algebra, *(value.algebra for value in filter(None, printed))} - {None}) == 1:
        return [Reading(value) for value in filter(None, printed)]
    sheets = [framed_for(algebra, text, limits) if algebra else framed(clean(text, limits)) for text in texts]
    equations = [_equation(sheet, algebra.ring if algebra else ZZ, commutative, limits) for sheet in sheets]
    if algebra is None:
        spelled = [usual_generators(sheet.text) for sheet, found in zip(sheets, equations, strict=True) if not found]
        named = next(filter(names_generator, spelled), None)
        equation = None if named else next(filter(None, equations), None)
        algebra = equation.value.left.algebra if equation else algebra_of(named or " + ".join(spelled), ZZ)
    pairs = zip(sheets, equations, strict=True)
    return [equation or operator_in(sheet, algebra, commutative, limits) for sheet, equation in pairs]
