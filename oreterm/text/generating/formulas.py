"""The formula of a generating function, as a tree.

Brackets, calls and powers are folded into single tokens here, since exponents need not be integers. The common grammar
reads the sums and products between them.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import Any

from attrs import evolve, field, frozen

from oreterm.errors import DomainError, ParseError
from oreterm.limits import Limits
from oreterm.text.expressions.grammar import parse_expression
from oreterm.text.lexing.tokens import CLOSERS, Token

DEEPEST = 60
_ARCS = {spelling + f: "arc" + f for f in ("sin", "sinh", "tan", "tanh") for spelling in ("a", "arc")}
_PLAIN = {name: name for name in ("sqrt", "cbrt", "exp", "log", "sin", "cos", "sinh", "cosh")}
FUNCTIONS = _PLAIN | _ARCS | {"ln": "log", "√": "sqrt", "∛": "cbrt"}


@frozen(eq=False)
class Formula:
    """`kind` is "number", "variable", "unknown", "sum", "product", "power", a function, or one of these:

    "hypergeom": its `data` are the upper and the lower parameters.
    "root": the solution of parts[0] = 0, whose unknown is its own, with the coefficients in `data`. parts[1] is what
        has been put for the variable.
    "series": a solution that has been found, as `data`.

    `value` is the number, or the exponent. Nodes are compared by identity, so shared ones are cheap.
    """

    kind: str
    parts: tuple["Formula", ...] = ()
    value: Fraction = Fraction(0)
    position: int = 0
    data: Any = None
    depth: int = field(init=False)
    has_unknown: bool = field(init=False)

    def __attrs_post_init__(self) -> None:
        object.__setattr__(self, "depth", 1 + max((part.depth for part in self.parts), default=0))
        inherits = self.kind != "root" and any(part.has_unknown for part in self.parts)
        object.__setattr__(self, "has_unknown", self.kind == "unknown" or inherits)
        if self.depth > DEEPEST:
            raise ParseError(f"the formula is nested more than {DEEPEST} deep", self.position)


def refusal(formula: Formula, cause: str) -> DomainError:
    """The error for a part of a formula."""
    return DomainError(f"{cause}, at position {formula.position}")


def substituted(formula: Formula, argument: Formula, done: dict[Formula, Formula], kind: str = "variable") -> Formula:
    """The formula with the argument in place of the variable, or of another kind of leaf."""
    if formula.kind == "root" and argument.has_unknown:
        raise ParseError("a series that an equation defines cannot stand in another equation", formula.position)
    if formula not in done:
        parts = tuple(substituted(part, argument, done, kind) for part in formula.parts)
        done[formula] = argument if formula.kind == kind else evolve(formula, parts=parts)
    return done[formula]


def function_name(token: Token) -> str | None:
    """The function that a token spells, in any of the usual ways."""
    is_word = token.kind in ("name", "other") and isinstance(token.value, str)
    return FUNCTIONS.get(token.value.lstrip("\\").lower()) if is_word else None


def number(value: Fraction | int, position: int) -> Formula:
    """The formula that is just this number."""
    return Formula("number", value=Fraction(value), position=position)


@frozen
class Formulas:
    """A reader of formulas. `meaning` gives that of a name, alone or with an argument; None makes it a mere factor."""

    meaning: Callable[[Token, Formula | None], Formula | None]
    limits: Limits

    def atom(self, token: Token) -> Formula:
        if isinstance(token.value, Formula):
            return token.value
        if token.kind == "number":
            return number(token.value, token.position)
        if function_name(token):
            raise ParseError(f"{token} needs its argument in brackets", token.position)
        if (known := self.meaning(token, None)) is None:
            raise ParseError(f"the name {token} has no meaning here", token.position)
        return known

    def negative(self, value: Formula) -> Formula:
        return self.product([number(-1, value.position), value])

    def sum(self, terms: Sequence[Formula]) -> Formula:
        if all(term.kind == "number" for term in terms):
            return number(sum(term.value for term in terms), terms[0].position)
        return Formula("sum", tuple(terms), position=terms[0].position)

    def product(self, factors: Sequence[Formula]) -> Formula:
        if all(factor.kind == "number" for factor in factors):
            return number(math.prod(factor.value for factor in factors), factors[0].position)
        first = factors[0].parts if factors[0].kind == "product" else factors[:1]
        return Formula("product", (*first, *factors[1:]), position=factors[0].position)

    def quotient(self, top: Formula, bottom: Formula) -> Formula:
        return self.product([top, self.power(bottom, -1)])

    def power(self, base: Formula, exponent: int | Fraction) -> Formula:
        self.limits.check("exponent", max(abs(exponent.numerator), exponent.denominator), "an exponent")
        if base.kind != "number" or exponent.denominator != 1:
            return Formula("power", (base,), Fraction(exponent), base.position)
        if not base.value and exponent < 0:
            raise ParseError("division by zero", base.position)
        bits = base.value.numerator.bit_length() + base.value.denominator.bit_length()
        self.limits.check("size", bits * abs(int(exponent)), "the size of a power in bits")
        return number(base.value ** int(exponent), base.position)

    def _call(self, name: Token, opener: Token, argument: Formula) -> Formula | None:
        function = function_name(name)
        if function and name.value.startswith("\\") and opener.value == "[":
            raise ParseError("write a higher root as a power, such as (1-x)^(1/3)", opener.position)
        if function in ("sqrt", "cbrt"):
            return evolve(self.power(argument, Fraction(1, 2 if function == "sqrt" else 3)), position=name.position)
        if function:
            return Formula(function, (argument,), position=name.position)
        return self.meaning(name, argument) if name.kind == "name" and isinstance(name.value, str) else None

    def _raised(self, base: Token, exponent: Formula) -> Formula:
        if base.value in ("e", "E") and self.meaning(base, None) is None:
            return Formula("exp", (exponent,), position=base.position)
        if exponent.kind == "number":
            return self.power(self.atom(base), exponent.value)
        logarithm = Formula("log", (self.atom(base),), position=base.position)
        return Formula("exp", (self.product([exponent, logarithm]),), position=base.position)

    def _without_powers(self, tokens: list[Token]) -> list[Token]:
        """From the right, so that a^b^c is a^(b^c)."""
        rest, done = list(tokens), list[Token]()
        while rest:
            token = rest.pop()
            if token.kind == "^":
                sign = done.pop().kind if done and done[-1].kind in ("+", "-") else "+"
                if not (rest and done and {rest[-1].kind, done[-1].kind} <= {"number", "name"}):
                    raise ParseError("a power needs a base and an exponent", token.position)
                if done[-1].value == 1 and [t.kind for t in done[-3:-1]] == ["number", "/"]:
                    raise ParseError("put a fraction in an exponent in brackets, as in ^(1/2)", token.position)
                base, exponent = rest.pop(), self.atom(done.pop())
                power = self._raised(base, self.negative(exponent) if sign == "-" else exponent)
                token = Token("name", power, base.position)
            done.append(token)
        return done[::-1]

    def _group(self, tokens: Iterator[Token], opener: Token | None, end: int, depth: int) -> Formula:
        if depth > DEEPEST:
            raise ParseError(f"the formula is nested more than {DEEPEST} deep", opener.position if opener else 0)
        flat: list[Token] = []
        for token in tokens:
            if token.kind == "close" and opener and token.value == CLOSERS[opener.value]:
                return parse_expression(self._without_powers(flat), self, self.limits, token.position)
            if token.kind == "close":
                raise ParseError(f"the bracket {token} closes nothing", token.position)
            if token.kind == "open":
                inner = self._group(tokens, token, end, depth + 1)
                call = self._call(flat[-1], token, inner) if flat else None
                flat.append(Token("name", call or inner, flat.pop().position if call else token.position))
            elif token.kind != "newline" or opener is None:
                flat.append(token)
        if opener:
            raise ParseError(f"the bracket {opener} is never closed", opener.position)
        return parse_expression(self._without_powers(flat), self, self.limits, end)

    def read(self, tokens: Sequence[Token], end: int) -> Formula:
        """The formula of these tokens, which end at that position."""
        return self._group(iter(tokens), None, end, 0)
