"""The names that a text may use in an algebra, and the algebra that the names in a text call for."""

import re
import unicodedata
from collections.abc import Collection, Sequence

from oreterm.algebras import differential_algebra, q_shift_algebra, shift_algebra
from oreterm.errors import DomainError, ParseError
from oreterm.kinds import Differential, QShift, Shift, by_kind
from oreterm.native import implements
from oreterm.operators import Algebra
from oreterm.rings import ZZ, LaurentRing, Ring, ring_hint
from oreterm.terms import Coefficient, Generator, Product, Sum, Term
from oreterm.text.lexing.patterns import deferred
from oreterm.text.lexing.sheets import respelled
from oreterm.text.lexing.tokens import GREEK, Token, tokenize

_GENERATOR = deferred(
    r"(?<![A-Za-z\\])[a-z]?(?:(?P<letter>[SDdQ])(?:_?(?P<plain>[a-z])|_\{(?P<braced>[a-z])\})"
    r"|(?P<other>[TFJ])(?P<joined>[a-z]))(?![A-Za-z])"
)
Q_RING = LaurentRing(("q",))
_BARE = deferred(r"(?<![A-Za-z\\])[a-z]?([DS])(?![A-Za-z0-9_])")
_FAMILIES = {"S": "S", "F": "S", "D": "D", "d": "D", "T": "D", "Q": "Q", "J": "Q"}
_LOWERED = deferred("[SDQθϑΘ∂][ₖₘₙₜₓ]")
_HEADS = {"S": "S", "Delta": "F", "Der": "D", "Euler": "T", "D": "D", "∂": "D"} | dict.fromkeys("θϑΘ", "T")
_MATHEMATICA = deferred(r"\b(?:(?P<head>S|Der|Delta|Euler)\[|Subscript\[(?P<lowered>[SD]), ?)(?P<variable>[a-z])\]")
_INDEXED = deferred(r"(?:[θϑΘ]|\\?(?:var)?[tT]heta)(?:_([a-z])|_\{([a-z])\})|(?:∂|\\partial)(?:_([a-z])|_\{([a-z])\})")
_THETA = deferred(r"[θϑΘ]|[tT]heta|(?<![A-Za-z])[a-z]?T[a-z](?![A-Za-z])")


def usual_generators(text: str) -> str:
    """The text, at the same length, with `Sn`, `Dx`, `Tx` and `Fn` for other systems' generators."""

    def indexed(match: re.Match[str]) -> str:
        theta = match[1] or match[2]
        return (f"T{theta}" if theta else f"D{match[3] or match[4]}").center(len(match[0]))

    def lowered(match: re.Match[str]) -> str:
        return _HEADS.get(match[0][0], match[0][0]) + unicodedata.normalize("NFKC", match[0][1])

    text = text if text.isascii() else _LOWERED.sub(lowered, text)
    text = _INDEXED.sub(indexed, text) if "_" in text else text
    if "=" in text or "[" not in text or re.search(r"\bS\[(?![a-z]\])", text) or not _MATHEMATICA.search(text):
        return text
    text = respelled(text, _MATHEMATICA, lambda match: _HEADS[match["head"] or match["lowered"]] + match["variable"])
    return re.sub(r"\*\*(?= *(?:[A-Za-z]|\((?!-?[0-9]+\))))", "* ", text)


def _spellings(letter: str, algebra: Algebra) -> list[str]:
    return [f"{letter}{algebra.variable}", f"{letter}_{algebra.variable}", f"{letter}_{{{algebra.variable}}}"]


@by_kind
def _aliases(algebra: Algebra, x: Term, generator: Term) -> dict[str, Term]:
    """The usual names for the generator of this kind of algebra, and for the operators that are made from it."""
    return {}


@implements(_aliases, Shift)
def _shift_aliases(algebra: Algebra, x: Term, generator: Term) -> dict[str, Term]:
    difference = Sum((generator, Coefficient(algebra.polynomial(-1))))
    return {**dict.fromkeys([*_spellings("S", algebra), "S"], generator), f"F{algebra.variable}": difference}


@implements(_aliases, Differential)
def _differential_aliases(algebra: Algebra, x: Term, generator: Term) -> dict[str, Term]:
    theta = dict.fromkeys(["theta", f"T{algebra.variable}"], Product((x, generator)))
    return {**dict.fromkeys([*_spellings("D", algebra), f"d{algebra.variable}", "D"], generator), **theta}


implements(_aliases, QShift)(lambda algebra, x, generator: dict.fromkeys(_spellings("Q", algebra), generator))


def symbols(algebra: Algebra) -> dict[str, Term]:
    """Each name that the text of an operator may use. The algebra's own names win over the aliases."""
    x, generator = Coefficient(algebra.gens[0].leading_coefficient), Generator(algebra.generator)
    names = {"partial": generator, **_aliases(algebra, x, generator)}
    if re.fullmatch("[SD][a-z]", algebra.generator):
        names["{}_{{{}}}".format(*algebra.generator)] = generator
    names |= {name: Coefficient(value) for name, value in algebra.constants.items()}
    return names | {algebra.variable: x, algebra.generator: generator}


def coefficient_names(algebra: Algebra) -> set[str]:
    """The symbols that have no generator in them."""
    return {algebra.variable, *algebra.ring.parameters}


def _may_be_parameter(name: str) -> bool:
    return name in GREEK or bool(re.fullmatch("[a-zA-CE-RT-Z][0-9]*", name))


def check_symbols(tokens: Sequence[Token], known: Collection[str], algebra: Algebra) -> None:
    """Refuse the first name that means nothing in the algebra, and say which ring would have them all."""
    if not (unknown := [token for token in tokens if token.kind == "name" and token.value not in known]):
        return
    first, ring, hint, parameters = unknown[0], algebra.ring, "", set[str]()
    names = {token.value for token in unknown}
    letters = "".join(name for name in (*names, *known) if len(name) == 1)
    names = {name for name in names if len(name) == 1 or name in GREEK or name.strip(letters)} or names
    if _GENERATOR.fullmatch(first.value) or first.value in ("D", "S"):
        hint = ": algebras cannot be mixed"
    elif all(map(_may_be_parameter, names)) and not ring.characteristic:
        hint, parameters = f" (for a parameter, {ring_hint(ring, names)})", names
        lacks_variable = all(token.value != algebra.variable for token in tokens)
        if algebra.kind == "differential" and lacks_variable and len("".join(names)) == 1:
            hint = f"{hint[:-1]}; for the variable, write y({first.value}) or D{first.value})"
    elif len(names) == 1 and _may_be_parameter(first.value) and not ring.parameters:
        hint = f" (for a parameter, use --ring '{ring}[{first.value}]')"
    raise ParseError(f"unknown symbol {first} in {algebra}{hint}", first.position, parameters=parameters)


def names_generator(text: str) -> bool:
    """Whether a text has a name such as `Sn` or `Dx`, other than in d/dx."""
    return any("/" not in text[max(match.start() - 2, 0) : match.start()] for match in _GENERATOR.finditer(text))


def has_bare_generator(text: str) -> bool:
    """Whether a text has a `D` or an `S` without a variable."""
    return bool(_BARE.search(text))


def is_in_theta(text: str) -> bool:
    """Whether θ is the only generator of a text."""
    return bool(_THETA.search(text)) and not names_generator(_THETA.sub(" ", text))


def usual_first(letter: str) -> tuple[int, str]:
    """The key that sorts letters by how likely each is to be the variable of a function."""
    return {"x": 0, "z": 1, "t": 2}.get(letter, 3), letter


def _by_letters(text: str, ring: Ring) -> tuple[str, str]:
    """The family and the variable, for a text that does not name them together."""
    names = {token.value for token in tokenize(text) if token.kind == "name"} - set(ring.parameters)
    bare = next((match[1] for match in _BARE.finditer(text) if match[1] not in ring.parameters), None)
    letters = {name.strip("DS") for name in names if re.fullmatch("[a-z][DS]?", name)}
    if "partial" in names:
        raise ParseError("∂ does not tell the algebra; write Sn or Dx")
    if bare == "D" or "theta" in names:
        return "D", min(letters, key=usual_first, default="x")
    variable = "n" if "n" in letters else min(letters, key=usual_first, default="n")
    return bare or ("D" if variable in "xz" else "S"), variable


def algebra_of(text: str, ring: Ring) -> Algebra:
    """The algebra that the generator in a text names: `Sn` for shifts in n, `Dx` for derivatives in x."""
    found: dict[tuple[str, str], int] = {}
    for match in _GENERATOR.finditer(text):
        letter = "letter" if match["letter"] else "other"
        variable = match["plain"] or match["braced"] or match["joined"]
        if match[0] not in ring.parameters:
            found.setdefault((_FAMILIES[match[letter]], variable), match.start(letter))
    if len(found) > 1:
        first, second, *_ = found
        raise ParseError(f"{''.join(first)} and {''.join(second)} belong to different algebras", found[second])
    family, variable = next(iter(found)) if found else _by_letters(text, ring)
    try:
        if family == "Q":
            return q_shift_algebra(Q_RING if ring == ZZ else ring, variable)
        return (shift_algebra if family == "S" else differential_algebra)(ring, variable)
    except DomainError as error:
        raise ParseError(str(error), min(found.values(), default=None)) from None
