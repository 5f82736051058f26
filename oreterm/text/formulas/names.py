"""The spellings of the functions and constants in a formula. Each becomes one plain name."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from oreterm.errors import ParseError
from oreterm.text.expressions.calls import without_latex_binomials
from oreterm.text.lexing.brackets import bracketed, group_end, outline, split
from oreterm.text.lexing.tokens import Token, sign

# For each function, its number of arguments, and its other spellings. Upper and lower case do not count.
_FUNCTIONS = {
    "binomial": (2, "binom comb choose"),
    "factorial": (1, ""),
    "factorial2": (1, "doublefactorial"),
    "gamma": (1, ""),
    "pochhammer": (2, "rf risingfactorial"),
    "ff": (2, "fallingfactorial factorialpower"),
    "catalan": (1, "catalannumber a000108"),
    "fibonacci": (1, "fib a000045"),
    "lucas": (1, "lucasl a000032"),
    "harmonic": (2, "harmonicnumber"),
    "floor": (1, ""),
    "ceiling": (1, "ceil"),
    "abs": (1, ""),
    "min": (2, ""),
    "max": (2, ""),
    "mod": (2, "modp"),
    "sqrt": (1, "√"),
    "rational": (2, ""),
}
ARITIES = {name: count for name, (count, _) in _FUNCTIONS.items()}
_OTHERS = {"sum": "add summation σ ∑", "product": "prod mul ∏", "infinity": "infty inf oo ∞", "pi": ""}
_NAMES = {
    **{spelling: name for name, (_, others) in _FUNCTIONS.items() for spelling in [name, *others.split()]},
    **{spelling: name for name, others in _OTHERS.items() for spelling in [name, *others.split()]},
}
_GREEK = {"Π": "product", "π": "pi"}
# Other texts give these letters other meanings, so a result says how they were read.
LETTERS = {"C": "catalan", "F": "fibonacci", "L": "lucas", "H": "harmonic"}
_OPENING: Mapping[str, str] = {"⌊": "floor", r"\lfloor": "floor", "⌈": "ceiling", r"\lceil": "ceiling"}
_CLOSING = ("⌋", r"\rfloor", "⌉", r"\rceil")
OPERAND_ENDS = ("number", "name", "close", "!", "!!")


def _plain(tokens: Sequence[Token]) -> Iterator[Token]:
    for token, following in pairwise([*tokens, Token("end", "", 0)]):
        if token.value == "%" and following.value != "pi":  # Maxima writes %pi.
            raise ParseError("% is not read; for a remainder write mod(a, b)", token.position)
        if token.value in _OPENING:
            yield from (Token("name", _OPENING[token.value], token.position), sign("(", token.position))
        elif token.value in _CLOSING:
            yield sign(")", token.position)
        elif token.value not in (r"\limits", r"\nolimits", "%"):
            word = token.value.lstrip("\\").lower() if token.kind in ("name", "other") else ""
            name = _GREEK.get(token.value) or _NAMES.get(word)
            yield Token("name", name, token.position) if name else token


def _with_bars_and_double_factorials(tokens: Sequence[Token]) -> list[Token]:
    """A bar after an operand closes an absolute value, if one is open. Any other bar opens one."""
    done: list[Token] = []
    open_bars = 0
    last_bar = max((place for place, token in enumerate(tokens) if token.value == "|"), default=0)
    for place, token in enumerate(tokens):
        last = done[-1] if done else Token("start", "", 0)
        if token.value == "|" and open_bars and last.kind in OPERAND_ENDS:
            if place < last_bar and tokens[place + 1].kind in ("name", "number", "open"):
                raise ParseError("this bar may open or close an absolute value; write * or abs", token.position)
            done.append(sign(")", token.position))
            open_bars -= 1
        elif token.value == "|":
            done += [Token("name", "abs", token.position), sign("(", token.position)]
            open_bars += 1
        elif token.kind == last.kind == "!":
            done[-1] = Token("!!", "!!", last.position)
        else:
            done.append(token)
    return done


def with_plain_names(tokens: Sequence[Token]) -> list[Token]:
    r"""The tokens with one name for each function, also for \binom{n}{k}, ⌊x⌋ and |x|."""
    return _with_bars_and_double_factorials(list(_plain(without_latex_binomials(tokens))))


def script_end(tokens: Sequence[Token], place: int) -> int:
    """The place after the subscript or superscript whose sign stands here."""
    if place + 1 >= len(tokens):
        raise ParseError("the expression is cut off", tokens[place].position)
    return group_end(tokens, place + 1, 1) + 1


def _arguments(at: Token, *arguments: Sequence[Token]) -> list[Token]:
    listed = [token for argument in arguments for token in (sign(",", at.position), *bracketed(argument, at))]
    return bracketed(listed[1:], at)


def without_subscripts(tokens: Sequence[Token]) -> list[Token]:
    """Write F_k as F(k), H_k^{(2)} as H(k, 2), and (x)_k as pochhammer(x, k)."""
    done, place = list(tokens), 1
    while place < len(done):
        before = done[place - 1]
        if done[place].kind == "_" and before.value in LETTERS:
            end = script_end(done, place)
            arguments = [done[place + 1 : end]]
            if before.value == "H" and outline(done[end : end + 6]) == "^{(0)}":
                arguments, end = [*arguments, [done[end + 3]]], end + 6
            elif outline(done[end : end + 3]).startswith(("^(", "^{(", "(") if before.value != "C" else ("^", "(")):
                raise ParseError(f"{before.value} with more than a subscript is ambiguous; name it", before.position)
            done[place:end] = _arguments(before, *arguments)
        elif done[place].kind == "_" and before.value == ")":
            start, end = group_end(done, place - 1, -1), script_end(done, place)
            arguments = [done[start:place], done[place + 1 : end]]
            done[start:end] = [Token("name", "pochhammer", before.position), *_arguments(before, *arguments)]
        place += 1
    return done


def with_letters_named(tokens: Sequence[Token], sequence: str | None) -> tuple[list[Token], list[str]]:
    """The tokens with names for C(n, k), F(n) and their like, and a note for each letter whose meaning was chosen."""
    done, notes = list(tokens), {}
    for place, token in enumerate(done[:-1]):
        if token.value in LETTERS and done[place + 1].value in ("(", "["):
            count = len(split(done[place + 2 : group_end(done, place + 1, 1)], [","]))
            name = "binomial" if (token.value, count) == ("C", 2) else LETTERS[token.value]
            if token.value == sequence and name != "binomial":
                continue
            done[place] = token._replace(value=name)
            if name != "binomial":
                notes[token.value] = f"{token.value} is read as the function {name}"
    return done, list(notes.values())
