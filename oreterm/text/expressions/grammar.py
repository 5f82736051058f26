"""The grammar of expressions, with a stack of its own in place of recursion."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import reduce
from typing import Any, Protocol, TypeVar, cast

from oreterm.arithmetic import check_exponent
from oreterm.errors import DomainError, ParseError
from oreterm.limits import Limits
from oreterm.text.lexing.tokens import CLOSERS, Token

V = TypeVar("V")
Exponent = TypeVar("Exponent", contravariant=True)

# Beside those of the tokenizer, a reader may make these kinds of operand:
# "unknown" is a term of a sequence or a derivative, and "call" a function with the tokens of its arguments.
# "function" is a name whose arguments follow, and "empty" an argument that is left out.
# "base" is a number before ^ or !, which may follow a factor with no sign.
_OPERANDS = frozenset(["number", "name", "open", "unknown", "call", "function", "empty", "base"])


class Builder(Protocol[V, Exponent]):
    """What an expression is made into. A `DomainError` raised here is given its place in the text.

    A builder may also have `check_square_brackets(value)`, which is shown whatever stood in them.
    Exponents are integers, unless it has the methods `call`, `listing` and `factorial` of `FormulaBuilder`.
    Such a builder makes the exponents too, and gets f(a, b; c), the list [a, b] and a!.
    """

    def atom(self, token: Token) -> V: ...
    def negative(self, value: V) -> V: ...
    def sum(self, terms: Sequence[V]) -> V: ...
    def product(self, factors: Sequence[V]) -> V: ...
    def quotient(self, top: V, bottom: V) -> V: ...
    def power(self, base: V, exponent: Exponent) -> V: ...


class _Exponents:
    """Builds an exponent, which is an integer in every ring."""

    def __init__(self, limits: Limits) -> None:
        self.limits = limits

    def atom(self, token: Token) -> int:
        if token.kind != "number":
            raise DomainError("an exponent must be a fixed integer, or the coefficients are no polynomials")
        return int(token.value)

    def negative(self, value: int) -> int:
        return -value

    def sum(self, terms: Sequence[int]) -> int:
        return sum(terms)

    def product(self, factors: Sequence[int]) -> int:
        return reduce(lambda a, b: self.checked(a * b), factors)

    def quotient(self, top: int, bottom: int) -> int:
        if not bottom or top % bottom:
            raise DomainError("an exponent must be an integer")
        return top // bottom

    def power(self, base: int, exponent: int) -> int:
        # Past the length of the limit, a larger exponent changes only by how much the limit is missed.
        # The 100 further bits reach 10^30, from where the message no longer shows the number.
        capped = min(check_exponent(exponent), self.limits.exponent.bit_length() + 100)
        return self.checked(self.checked(base) ** (capped if abs(base) > 1 else exponent))

    def checked(self, value: int) -> int:
        self.limits.check("exponent", abs(value), "an exponent")
        return value


class _Level:
    """The part of a sum that has been read inside one pair of brackets."""

    def __init__(self, builder: Builder[Any, Any], exponents: Builder[Any, Any], opener: Token | None) -> None:
        self.builder, self.exponents, self.opener = builder, exponents, opener
        self.terms: list[Any] = []
        self.factors: list[Any] = []
        self.tower: list[tuple[bool, Any]] = []  # a^b^c, each with whether a minus sign precedes it
        self.minus = False
        self.dividing = False
        self.numeric = False  # whether the factor starts with a number

    def next_builder(self) -> Builder[Any, Any]:
        return self.exponents if self.tower else self.builder

    def operand(self, value: Any) -> None:
        self.tower.append((self.minus, value))
        self.minus = False

    def end_factor(self) -> None:
        minus, value = self.tower.pop()
        while self.tower:
            exponent = self.exponents.negative(value) if minus else value
            if isinstance(self.exponents, _Exponents):
                self.exponents.checked(exponent)
            minus, base = self.tower.pop()
            value = self.next_builder().power(base, exponent)
        if minus:
            value = self.builder.negative(value)
        if self.dividing:
            self.factors, self.dividing = [self.builder.quotient(self._product(), value)], False
        else:
            self.factors.append(value)

    def _product(self) -> Any:
        return self.factors[0] if len(self.factors) == 1 else self.builder.product(self.factors)

    def end_term(self) -> None:
        self.end_factor()
        self.terms.append(self._product())
        self.factors = []

    def end(self) -> Any:
        self.end_term()
        return self.terms[0] if len(self.terms) == 1 else self.builder.sum(self.terms)


class _ListLevel(_Level):
    """Brackets that may hold several members: the arguments of a function, if there is one, or else a list."""

    builder: Any
    opener: Token

    def __init__(self, builder: Builder[Any, Any], opener: Token, function: Token | None) -> None:
        super().__init__(builder, builder, opener)
        self.function = function
        self.groups: list[list[Any]] = [[]]  # the members between semicolons

    def end_member(self, separator: str) -> None:
        self.groups[-1].append(super().end())
        self.terms = []
        if separator == ";":
            self.groups.append([])

    def end(self) -> Any:
        self.end_member("")
        if self.function:
            return self.builder.call(self.function, self.opener, self.groups)
        return self.builder.listing(self.groups[0], self.opener.value)


def _unexpected(token: Token, wanted: str) -> ParseError:
    causes = {
        "decimal": "a decimal number is not exact; write a fraction",
        "!": "a factorial is not a polynomial",
        "value": "a fixed term cannot stand here",
        "other": f"unexpected character {token}",
    }
    return ParseError(causes.get(token.kind, f"expected {wanted}, found {token}"), token.position)


def _is_factorization(level: _Level, number: Token, previous: Token) -> bool:
    """Whether a number follows the power of a number, as in `2^{4} 3` and `2^4 3^2`."""
    # Only a number of one or two digits is taken for a factor; a longer number may be the rest of the exponent.
    is_short = previous.kind == "number" and 1 < number.value < 100
    return level.numeric and len(level.tower) > 1 and (previous.value == "}" or is_short)


def _check_implicit_product(level: _Level, token: Token, previous: Token) -> None:
    if previous.kind == "newline" and level.opener is None:
        raise ParseError("a new line starts a second expression; give one, or add the missing sign", token.position)
    if token.kind == "number" and not _is_factorization(level, token, previous):
        raise ParseError("a number follows a factor with no sign; write * or ^", token.position)
    if level.dividing and token.kind != "unknown":
        raise ParseError("a/b c is ambiguous; write a/(b*c) or (a/b)*c", token.position)


def parse_expression(tokens: Iterable[Token], builder: Builder[V, Any], limits: Limits, end: int) -> V:
    """The value of an expression with + - * / ^, brackets and implicit products, which ends at `end`."""
    has_calls = hasattr(builder, "call")
    levels, complete = [_Level(builder, builder if has_calls else _Exponents(limits), None)], False
    token = previous = Token("start", "", end)
    try:
        for token in tokens:
            level, kind = levels[-1], token.kind
            if kind in _OPERANDS:
                if complete:
                    _check_implicit_product(level, token, previous)
                    level.end_factor()
                level.numeric = level.numeric if level.tower else kind == "number"
                if complete := kind not in ("open", "function"):
                    level.operand(level.next_builder().atom(token))
                elif kind == "open":
                    limits.check("nesting", len(levels), "the depth of brackets")
                    if has_calls:
                        levels.append(_ListLevel(builder, token, previous if previous.kind == "function" else None))
                    else:
                        levels.append(_Level(level.next_builder(), level.exponents, token))
            elif kind in ("+", "-"):
                if complete:
                    level.end_term()
                level.minus, complete = level.minus != (kind == "-"), False
            elif kind == "newline":
                pass
            elif not complete:
                raise _unexpected(token, "a number, a name or a bracket")
            elif kind == "^":
                limits.check("nesting", len(level.tower), "the height of a tower of powers")
                complete = False
            elif kind in ("*", "/"):
                level.end_factor()
                level.dividing, complete = kind == "/", False
            elif kind == "close" and level.opener and CLOSERS[level.opener.value] == token.value:
                value = levels.pop().end()
                if token.value == "]" and hasattr(level.builder, "check_square_brackets"):
                    level.builder.check_square_brackets(value)
                levels[-1].operand(value)
            elif kind == "close":
                raise ParseError(f"the bracket {token} closes nothing", token.position)
            elif isinstance(level, _ListLevel) and (kind == "," or (kind == ";" and level.function)):
                level.end_member(kind)
                complete = False
            elif kind in ("!", "!!") and has_calls and previous.kind in ("base", "name", "close"):
                minus, value = level.tower.pop()
                level.tower.append((minus, cast(Any, builder).factorial(value, kind)))
            else:
                raise _unexpected(token, "one of + - * / ^")
            previous = token
        if not complete:
            raise ParseError("an expression is missing" if token.kind == "start" else "the expression is cut off", end)
        if opener := levels[-1].opener:
            raise ParseError(f"the bracket {opener} is never closed", opener.position)
        return cast(V, levels[0].end())
    except DomainError as error:
        raise ParseError(str(error), previous.position if token.kind not in _OPERANDS else token.position) from None


@contextmanager
def as_parse_errors() -> Iterator[None]:
    """A decorator for a reader, to which a value that its algebra does not admit is a fault of the text."""
    try:
        yield
    except DomainError as error:
        raise ParseError(str(error)) from None
