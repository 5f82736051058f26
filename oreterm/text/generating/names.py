"""What the names in a generating function mean: the variable, the series itself, and what the text defines."""

from fractions import Fraction

from attrs import evolve, frozen

from oreterm.errors import ParseError
from oreterm.limits import Limits
from oreterm.text.generating.clauses import Clause, Side, separated
from oreterm.text.generating.formulas import Formula, Formulas, function_name, substituted
from oreterm.text.generating.specials import folded
from oreterm.text.lexing.tokens import Token


@frozen
class Names:
    """The variable, the names of the series itself, and the definitions that may be used.

    functions: those that were defined with an argument.
    is_foreign: whether the variable is not that of the text, as in c(t) = ... beside a formula in x.
    """

    variable: str
    unknowns: tuple[str, ...]
    defined: dict[str, Formula]
    limits: Limits
    functions: tuple[str, ...] = ()
    is_foreign: bool = False

    def _defined(self, token: Token, argument: Formula | None) -> Formula:
        name, formula = token.value, self.defined[token.value]
        is_call, is_number = argument is not None and name in self.functions, formula.kind == "number"
        if argument and not is_call and (is_number or argument.kind != "variable"):
            cause = f"{token} is defined without an argument; for a product write *, or else define {name}(x)"
            raise ParseError(cause, token.position)
        if self.is_foreign and not (is_call or is_number):
            raise ParseError(f"{token} depends on another variable than {self.variable}", token.position)
        if argument and argument.kind != "variable" and formula.has_unknown:
            raise ParseError(f"{token} depends on the series, so its argument must be the variable", token.position)
        return substituted(formula, argument, {}) if argument else formula

    def meaning(self, token: Token, argument: Formula | None) -> Formula | None:
        name = token.value
        if name == self.variable:
            return None if argument else Formula("variable", position=token.position)
        if name in self.defined:
            return self._defined(token, argument)
        if name in self.unknowns and (argument is None or argument.kind == "variable"):
            return Formula("unknown", position=token.position)
        if name in self.unknowns:
            cause = f"an algebraic equation has {name} only at {self.variable}; for a product write *"
            raise ParseError(cause, token.position)
        if argument:
            raise ParseError(
                f"the function {token} is neither defined in the text nor one that is known", token.position
            )
        return None

    def read(self, side: Side) -> Formula:
        reader = Formulas(self.meaning, self.limits)
        tokens = separated(side, [self.variable, *self.unknowns, *self.defined])
        return reader.read(list(folded(tokens, reader)), side.end)


def used_names(clause: Clause) -> list[str]:
    """The names in a clause, but for those of known functions."""
    tokens = [token for side in clause for token in side.tokens]
    return [token.value for token in tokens if token.kind == "name" and not function_name(token)]


def _implicit(clause: Clause, names: Names, start: list[Fraction]) -> Formula:
    """The series of a definition that uses its own name, such as g = 1 + x*g^3, with its value at 0 if it has one."""
    token = clause[0].tokens[0]
    known = {name: formula for name, formula in names.defined.items() if not formula.has_unknown}
    own, reader = evolve(names, unknowns=(token.value,), defined=known), Formulas(names.meaning, names.limits)
    equation = reader.sum([own.read(clause[0]), reader.negative(own.read(clause[1]))])
    return Formula(
        "root", (equation, Formula("variable")), position=token.position, data=[(0, value) for value in start]
    )


def with_definitions(found: list[Clause], names: Names, starts: dict[str, list[Fraction]]) -> Names:
    """Each definition is read once the others that it uses are. `starts` has the values at 0 of implicit ones."""
    waiting = {clause[0].tokens[0].value: clause for clause in found}
    uses = {name: set(used_names(clause[1:])) for name, clause in waiting.items()}
    while waiting:
        if (name := next((name for name in waiting if not waiting.keys() & uses[name] - {name}), None)) is None:
            token = next(iter(waiting.values()))[0].tokens[0]
            raise ParseError(f"the definition of {token} is circular; give an equation for the series", token.position)
        left, right = clause = waiting.pop(name)
        has_argument = len(left.tokens) > 1
        letter = left.tokens[2].value if has_argument else names.variable
        inner = evolve(names, variable=letter, is_foreign=letter != names.variable)
        formula = _implicit(clause, inner, starts.get(name, [])) if name in uses[name] else inner.read(right)
        functions = (*names.functions, name) if has_argument else names.functions
        names = evolve(names, defined=names.defined | {name: formula}, functions=functions)
    return names


def check_definitions(definitions: list[Clause], everything: list[Clause], variable: str) -> None:
    """Each is of a new name, which is used."""
    seen = {variable}
    for clause in definitions:
        token = clause[0].tokens[0]
        if token.value in seen:
            raise ParseError(f"{token} has a meaning already", token.position)
        if not any(token.value in name for other in everything if other is not clause for name in used_names(other)):
            raise ParseError(f"{token} is defined but not used", token.position)
        seen.add(token.value)
