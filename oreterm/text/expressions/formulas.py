"""Reading an expression into the tree of `oreterm.formulas`, as it is written. Rules give it a meaning afterwards."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from attrs import frozen

from oreterm.errors import ParseError
from oreterm.formulas.nodes import Add, Applied, Call, Constant, Div, Formula, Mul, Neg, Pow, Row, Symbol
from oreterm.limits import Limits
from oreterm.text.expressions.grammar import parse_expression
from oreterm.text.lexing.brackets import outline, with_depths
from oreterm.text.lexing.tokens import Token, may_open_arguments


@frozen
class FormulaBuilder:
    """Builds a `Formula`. A list such as [1, 2] becomes a `Row`, and so do [1] and {1}, which may be lists.

    function_name: the known function that a token spells, or None. Any other name before a bracket is `Applied`.
    variables: the names that are mere factors before a bracket, as in x(1 + x).
    """

    function_name: Callable[[Token], str | None]
    variables: Sequence[str]

    def atom(self, token: Token) -> Formula:
        if token.kind == "name":
            return Symbol(token.value, position=token.position)
        if token.kind == "empty":
            return Row((), position=token.position)
        return Constant(token.value, position=token.position)

    def negative(self, value: Formula) -> Formula:
        return Neg(value, position=value.position)

    def sum(self, terms: Sequence[Formula]) -> Formula:
        return Add(tuple(terms), position=terms[0].position)

    def product(self, factors: Sequence[Formula]) -> Formula:
        return Mul(tuple(factors), position=factors[0].position)

    def quotient(self, top: Formula, bottom: Formula) -> Formula:
        return Div(top, bottom, position=top.position)

    def power(self, base: Formula, exponent: Formula) -> Formula:
        return Pow(base, exponent, position=base.position)

    def factorial(self, value: Formula, sign: str) -> Formula:
        return Call((value,), "factorial" if sign == "!" else "factorial2", position=value.position)

    def listing(self, members: Sequence[Formula], bracket: str) -> Formula:
        is_plain = len(members) == 1 and (bracket == "(" or members[0] == Row(()))
        return members[0] if is_plain else Row(tuple(members), position=members[0].position)

    def call(self, name: Token, opener: Token, groups: Sequence[Sequence[Formula]]) -> Formula:
        """The groups stand between semicolons. Where there are three, as in 1F1(a; b; z), each is a list."""
        arguments = groups[0] if len(groups) == 1 else [self.listing(group, "(") for group in groups]
        if len(groups) == 3:
            arguments = [part if isinstance(part, Row) else self.listing([part], "[") for part in arguments]
        if name.value.startswith("\\") and opener.value == "[":
            raise ParseError("write a higher root as a power, such as (1-x)^(1/3)", opener.position)
        if function := self.function_name(name):
            return Call(tuple(arguments), function, position=name.position)
        return Applied(tuple(arguments), name.value, position=name.position)

    def _is_function(self, token: Token, opener: Token) -> bool:
        is_own_function = token.kind == "name" and may_open_arguments(opener)
        return token.value not in self.variables and (is_own_function or bool(self.function_name(token)))

    def _marked(self, tokens: Sequence[Token]) -> Iterator[Token]:
        """The tokens, with the kinds "function", "base" and "empty", and with no line ends inside brackets."""
        kept = [token for token, depth in with_depths(tokens) if token.kind != "newline" or depth <= 0]
        for token, following in pairwise([*kept, Token("end", "", 0)]):
            if following.kind == "open" and self._is_function(token, following):
                token = token._replace(kind="function")
            elif token.kind == "number" and following.kind in ("^", "!", "!!"):
                token = token._replace(kind="base")
            yield token._replace(kind="empty") if token.value == "{}" else token
            if token.kind in ("open", ",", ";") and following.kind in ("close", ",", ";"):
                yield Token("empty", "", following.position)

    def read(self, tokens: Sequence[Token], end: int, limits: Limits) -> Formula:
        """The formula of these tokens, which end at that position.

        >>> from oreterm.text.lexing.tokens import tokenize
        >>> FormulaBuilder(lambda token: None, "n").read(list(tokenize("f(n, 2)^n")), 9, Limits()).base
        Applied(parts=(Symbol(name='n'), Constant(value=2)), name='f', brackets='(')
        """
        marked = list(self._marked(tokens))
        for doubtful in re.finditer(r"\^[-+\n]*0/0", outline(marked)):
            if marked[doubtful.end() - 3].value == 1:
                position = marked[doubtful.start()].position
                raise ParseError("put a fraction in an exponent in brackets, as in ^(1/2)", position)
        return parse_expression(marked, self, limits, end)
