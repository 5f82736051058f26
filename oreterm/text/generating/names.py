"""What the names in a generating function mean: the variable, the series itself, and what the text defines."""

from collections.abc import Collection, Mapping, Sequence

from attrs import evolve, frozen

from oreterm.errors import ParseError
from oreterm.formulas.nodes import Applied, Call, Constant, Formula, Pow, Row, Symbol
from oreterm.limits import Limits
from oreterm.rings import Number
from oreterm.text.expressions.formulas import FormulaBuilder
from oreterm.text.generating.clauses import Chain, Side
from oreterm.text.generating.nodes import (
    ImplicitSeries,
    Unknown,
    Variable,
    difference,
    exponent_of,
    has_unknown,
    substituted,
)
from oreterm.text.generating.operators import derivative, with_derivatives_called, written_out
from oreterm.text.generating.rules import EULER, FUNCTIONS, check_value, function_name, series_rules, with_names_joined
from oreterm.text.lexing.brackets import group_end
from oreterm.text.lexing.tokens import Token, may_open_arguments, split_names
from rewriting import innermost, rule
from rewriting.trees import Memo, fold_shared

# A quotient, root or function inside another costs far more than a bracket, so it counts for this many of them.
_WEIGHT = 10


def _depth(_: Formula, below: Sequence[int]) -> int:
    return 1 + max(below, default=0)


def _weighted_depth(node: Formula, below: Sequence[int]) -> int:
    is_root_or_quotient = isinstance(node, Pow) and (exponent_of(node) < 0 or exponent_of(node).denominator > 1)
    return max(below, default=0) + (_WEIGHT if is_root_or_quotient or isinstance(node, Call) else 0)


def _after_ornaments(tokens: Sequence[Token], at: int) -> Sequence[Token]:
    r"""The next three tokens after the exponents of this name and its own braces, as in {A}^2; none if it has neither.

    The braces of \sqrt{A} and of x^{A} are not its own.
    """
    is_operand = at > 1 and (tokens[at - 2].kind == "^" or function_name(tokens[at - 2]))
    place, is_in_braces = at + 1, at > 0 and tokens[at - 1].value == "{" and not is_operand
    while tokens[place].kind == "^" or (is_in_braces and tokens[place].value == "}"):
        if tokens[place].kind == "^":
            while tokens[place].kind in ("^", "+", "-") or function_name(tokens[place]):
                place += 1
            place = group_end(tokens, place, 1)
        else:
            is_in_braces = False
        place += 1
    return tokens[place : place + 3] if place > at + 1 else ()


@frozen
class Names:
    """The variable, the names of the series itself, and the definitions that may be used.

    applied: the names that stand before a bracket anywhere in the text.
    functions: the names that were defined with an argument.
    is_foreign: whether the variable is not that of the text, as in c(t) = ... beside a formula in x.
    """

    variable: str
    unknowns: tuple[str, ...]
    defined: Mapping[str, Formula]
    limits: Limits
    applied: Collection[str] = ()
    functions: tuple[str, ...] = ()
    is_foreign: bool = False

    def _definition(self, name: str, argument: Formula | None, position: int) -> Formula:
        formula = self.defined[name]
        is_call, is_number = argument is not None and name in self.functions, isinstance(formula, Constant)
        is_composed = argument is not None and not isinstance(argument, Variable)
        if argument and not is_call and (is_number or is_composed):
            cause = f"{name!r} is defined without an argument; for a product write *, or else define {name}(x)"
            raise ParseError(cause, position)
        if self.is_foreign and not (is_call or is_number):
            raise ParseError(f"{name!r} depends on another variable than {self.variable}", position)
        if is_composed and has_unknown(formula):
            raise ParseError(f"{name!r} depends on the series, so its argument must be the variable", position)
        if argument is None:
            return formula
        parts: Memo[Formula, int] = {}
        depth = fold_shared(_depth, formula, parts) + fold_shared(_depth, argument)
        self.limits.check("nesting", depth, "the depth of a definition with its argument")
        self.limits.check("terms", len(parts), "the number of parts in a definition")
        return substituted(formula, Variable, argument)

    def meaning_of_a_name(self, node: Formula) -> Formula | None:
        """The rule for a name, alone or with an argument. It leaves e to the rule for its powers."""
        if not isinstance(node, Symbol | Applied):
            return None
        name, position = node.name, node.position
        argument = node.parts[0] if isinstance(node, Applied) else None
        if name == self.variable:
            return Variable(position=position)
        if name in self.defined:
            return self._definition(name, argument, position)
        if name in self.unknowns and (argument is None or isinstance(argument, Variable)):
            return Unknown(position=position)
        if name in self.unknowns:
            cause = f"an algebraic equation has {name} only at {self.variable}; for a product write *"
            raise ParseError(cause, position)
        if argument:
            raise ParseError(
                f"the function {name[:30]!r} is neither defined in the text nor one that is known", position
            )
        if name not in EULER:
            check_value(node)
        return None

    def _check_powers(self, written: Sequence[Token]) -> None:
        """Refuse A^2(x), which may be a square or an iterate. y^2(1 + x) is a product if y never has an argument."""
        tokens = [*(token for token in written if token.kind != "newline"), Token("end", "", 0)]
        names = {*self.unknowns, *self.defined} - {self.variable}
        for place, (_, name, position) in enumerate(tokens):
            if name in names and (after := _after_ornaments(tokens, place)) and may_open_arguments(after[0]):
                is_at_variable = after[1].value == self.variable and after[2].kind == "close"
                if is_at_variable or name in self.applied:
                    advice = f"write {name}({self.variable})^2 for a square, or * for a product"
                    raise ParseError(f"{name} with a power or braces is ambiguous before a bracket; {advice}", position)

    def _integer(self, tokens: Sequence[Token]) -> int:
        value = self.read(Side(list(tokens), tokens[-1].position if tokens else 0))
        if not isinstance(value, Constant) or value.value.denominator != 1:
            raise ParseError("a limit of a sum or a product must be an integer", value.position)
        return int(value.value)

    def read(self, side: Side) -> Formula:
        """The normal formula of a side. Runs of known names, such as xA or xsqrt, are taken apart first."""
        functions = [token.value for token in side.tokens if function_name(token)]
        known = {self.variable, *self.unknowns, *self.defined, *FUNCTIONS, *functions}
        called = with_derivatives_called(side.tokens, self.variable, self.limits)
        plain = written_out(list(split_names(called, known)), self._integer, self.limits)
        tokens = with_names_joined(split_names(plain, known))
        written = FormulaBuilder(function_name, [self.variable]).read(tokens, side.end, self.limits)
        self._check_powers(tokens)
        # Some rules look at a node from its parent, so the whole side gets one.
        normalized = innermost([*series_rules(self.limits), rule(derivative), rule(self.meaning_of_a_name)])
        (formula,) = normalized(Row((written,))).children
        depth = fold_shared(_weighted_depth, formula)
        self.limits.check("nesting", depth, f"{_WEIGHT} times the depth of quotients, roots and functions")
        return formula


def used_names(clause: Chain) -> list[str]:
    """The names in a clause, but for those of known functions."""
    tokens = [token for side in clause for token in side.tokens]
    return [token.value for token in tokens if token.kind == "name" and not function_name(token)]


def _implicit(clause: Chain, names: Names, starts: Sequence[Number]) -> Formula:
    """The series of a definition that uses its own name, such as g = 1 + x*g^3, with its value at 0 if it has one."""
    token = clause[0].tokens[0]
    known = {name: formula for name, formula in names.defined.items() if not has_unknown(formula)}
    own = evolve(names, unknowns=(token.value,), defined=known)
    return ImplicitSeries(difference(*map(own.read, clause)), Variable(), tuple(starts), position=token.position)


def with_definitions(found: list[Chain], names: Names, starts: Mapping[str, Sequence[Number]]) -> Names:
    """Each definition is read once the others that it uses are. `starts` has the values at 0 of implicit ones."""
    waiting = {clause[0].tokens[0].value: clause for clause in found}
    uses = {name: set(used_names(clause[1:])) for name, clause in waiting.items()}
    while waiting:
        ready = (name for name in waiting if waiting.keys() & uses[name] <= {name})
        if (name := next(ready, None)) is None:
            token = next(iter(waiting.values()))[0].tokens[0]
            raise ParseError(f"the definition of {token} is circular; give an equation for the series", token.position)
        left, right = clause = waiting.pop(name)
        has_argument = len(left.tokens) > 1
        letter = left.tokens[2].value if has_argument else names.variable
        inner = evolve(names, variable=letter, is_foreign=letter != names.variable)
        formula = _implicit(clause, inner, starts.get(name, [])) if name in uses[name] else inner.read(right)
        functions = (*names.functions, name) if has_argument else names.functions
        names = evolve(names, defined={**names.defined, name: formula}, functions=functions)
    return names


def check_definitions(definitions: list[Chain], everything: list[Chain], variable: str) -> None:
    """Each is of a new name, which is used."""
    seen = {variable}
    for clause in definitions:
        token = clause[0].tokens[0]
        if token.value in seen:
            raise ParseError(f"{token} has a meaning already", token.position)
        if not any(token.value in name for other in everything if other is not clause for name in used_names(other)):
            raise ParseError(f"{token} is defined but not used", token.position)
        seen.add(token.value)
