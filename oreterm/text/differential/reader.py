"""Reading a differential equation, with its conditions."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial

from toolz import pipe

from oreterm.algebras import differential_algebra
from oreterm.equations.differential import DifferentialEquation
from oreterm.errors import ParseError
from oreterm.limits import DEFAULT_LIMITS, Limits
from oreterm.native import Native, Row
from oreterm.operators import from_row, to_row
from oreterm.polynomials import like
from oreterm.rational import as_rational
from oreterm.rings import QQ, ZZ, Number, Ring
from oreterm.text.differential import derivatives
from oreterm.text.expressions.constants import constant
from oreterm.text.expressions.forms import Forms, normal_sides
from oreterm.text.expressions.grammar import as_parse_errors
from oreterm.text.lexing.brackets import bracketed, nested_within, split
from oreterm.text.lexing.cleaning import clean
from oreterm.text.lexing.patterns import deferred
from oreterm.text.lexing.sheets import Sheet
from oreterm.text.lexing.symbols import check_symbols, usual_generators
from oreterm.text.lexing.tokens import Token, sign, split_names, tokenize
from oreterm.text.operators.reader import Reading, announced, doubts, operator_of
from oreterm.text.prose.clauses import Clause, check_commas, check_numbering, clauses, left_open, not_understood
from oreterm.text.prose.framing import framed
from oreterm.text.prose.remarks import confirmations_in

_IN_CONDITIONS = deferred(r"[A-Za-z]_?[0-9]*|[Pp]i|[Ss]qrt|[Ee]xp|[Ll]og|ln|Gamma|GAMMA|sin|cos|[Ii]nfinity|oo")
# Only a person writes d/dx or (...)', so the order of factors is meant, unless the text also has a D or a θ.
_EXPLICIT = deferred(r"/ ?d[a-z]|frac *\{ *d|[)\]}]['′″]")
_BARE_GENERATOR = deferred(r"\bD\b|[θϑΘ]|theta")
_ARITHMETIC = {"number", "open", "close", "+", "-", "*", "/", "^", "!"}


def _is_condition(clause: Clause, variable: str) -> bool:
    """Whether a clause is one such as `y(1) = 2`, or bounds the variable, as `x > 0` does."""
    names = [token.value for token in clause.tokens if token.kind == "name"]
    if len(clause.tokens) == 2 and names == ["all", variable]:
        return True
    if "unknown" in clause.kinds or not all(map(_IN_CONDITIONS.fullmatch, names)):
        return False
    if "value" in clause.kinds:
        return "=" in clause.kinds and variable not in names
    return names == [variable] and "=" not in clause.kinds and bool(clause.kinds & {"<", "<=", ">", ">=", "!="})


def _at_zero(clause: Clause, limits: Limits) -> list[tuple[int, Fraction]]:
    """The derivatives that `y(0) = y'(0) = 1` gives; none for any other condition."""
    sides = split(clause.tokens, ["="])
    orders = [side[0].value[0] for side in sides if len(side) == 1 and side[0].kind == "value" and side[0].value[1]]
    numbers = [side for side in sides if all(token.kind in _ARITHMETIC for token in side)]
    if len(numbers) != 1 or len(orders) + 1 != len(sides):
        return []
    return [(order, constant(numbers[0], clause.end, limits)) for order in orders]


def _conditions(found: Sequence[Clause], sheet: Sheet, limits: Limits) -> tuple[dict[int, Number], Sheet]:
    """The derivatives at 0, and the sheet without the other conditions."""
    table: dict[int, Number] = {}
    for clause in found:
        check_numbering(clause, sheet.text)
        if not (pairs := _at_zero(clause, limits)):
            sheet = sheet.without([(clause.start, clause.end)])
        for order, value in pairs:
            if table.setdefault(order, QQ.number(value)) != value:
                raise ParseError("this derivative already has another value", clause.start)
    return table, sheet


def _the_equation(found: Sequence[Clause], known: Sequence[str], text: str) -> Clause:
    for clause in found:
        has_symbol = any(token.kind == "unknown" or token.value in known for token in clause.tokens)
        if not has_symbol or (len(clause.tokens) == 1 and len(found) > 1):
            raise not_understood(clause, text, "beside the equation give only conditions such as y(0) = 1")
    if len(found) != 1:
        raise ParseError("give one differential equation", found[1].start if found else None)
    for token in found[0].tokens:
        if token.kind == "value":
            raise ParseError("the argument of the function must be its variable; write * for a product", token.position)
    check_numbering(found[0], text)
    return found[0]


def _difference(equation: Clause) -> list[Token]:
    left, *others = split(equation.tokens, ["="])
    at = equation.tokens[0]
    return [*left, *(token for side in others for token in (sign("-", at.position), *bracketed(side, at)))]


def _sides(equation: Clause, function: str | None, forms: Forms, commutative: bool) -> tuple[Row, Native]:
    zero = forms.rule.one * 0
    if commutative and function is None and len(split(equation.tokens, ["="])) <= 2:
        check_symbols(equation.tokens, forms.symbols, forms.algebra)
        operator = operator_of(forms.algebra, _difference(equation), equation.end, True, forms.limits)
        return to_row(as_rational(operator).numerator), zero
    form = forms.equation(equation.tokens, equation.end)
    if function and max(form.free, default=0):
        raise ParseError(f"a derivation is not applied to {function}", equation.start)
    return (form.linear, form.free.get(0, zero)) if function else (form.free, zero)


@as_parse_errors()
def equation_in(sheet: Sheet, ring: Ring, commutative: bool, limits: Limits) -> Reading[DifferentialEquation]:
    """Read a framed text."""
    text, variables = derivatives.plain_derivatives(spelled := usual_generators(sheet.text))
    tokens, named = derivatives.without_calls(nested_within(limits, tokenize(text)))
    function, variable = derivatives.letters_of(tokens, variables + named, ring.parameters)
    algebra = differential_algebra(ring, variable)
    forms = Forms(algebra, limits)
    known = [*forms.symbols, function or variable]
    # The text is cut into tokens again, since names such as D_x are known only with the variable.
    found: list[Clause] = pipe(
        derivatives.without_calls(list(tokenize(text, forms.symbols)))[0],
        lambda tokens: list(split_names(tokens, known)),
        partial(derivatives.with_derivatives, function=function, variable=variable),
        derivatives.without_primed_brackets,
        partial(clauses, text=text),
    )
    check_commas(found, text)
    equation = _the_equation([clause for clause in found if not _is_condition(clause, variable)], known, text)
    for order in (token.value for token in equation.tokens if token.kind == "unknown"):
        limits.check("exponent", order, "the order of a derivative")
    linear, free = _sides(equation, function, forms, commutative)
    if not linear:
        raise ParseError("all terms of the equation cancel", equation.start)
    is_explicit = (named or _EXPLICIT.search(spelled)) and not _BARE_GENERATOR.search(text)
    warnings = () if is_explicit or (commutative and not function) else doubts(algebra, _difference(equation), limits)
    if commutative and warnings:
        raise ParseError(f"give the operator alone, without {function}, for the commutative reading", equation.start)
    conditions, sheet = _conditions([clause for clause in found if clause is not equation], sheet, limits)
    sheet = sheet.without(left_open(text))
    left, right = normal_sides(linear, free)
    value = DifferentialEquation(
        from_row(algebra, left),
        like(algebra.sigma_x, right),
        name=function or ("f" if variable == "y" else "y"),
        theta=any(token.value in ("theta", f"T{variable}") for token in equation.tokens),
        conditions=tuple(sorted(conditions.items())),
        ignored=sheet.ignored,
        confirmations=confirmations_in(sheet.ignored),
    )
    return Reading(value, value.ignored, warnings)


def parse_differential_equation(
    text: str | bytes, ring: Ring = ZZ, *, commutative: bool = False, limits: Limits = DEFAULT_LIMITS
) -> DifferentialEquation:
    """Read a linear differential equation with polynomial coefficients, and the derivatives at 0 that it states.

    >>> equation = parse_differential_equation("x*y'' - (x+2)*y' + 2*y = 0, y(0) = 3")
    >>> equation.operator, equation.conditions
    (x*Dx^2 - (x + 2)*Dx + 2, ((0, 3),))
    >>> parse_differential_equation("θ^2 - x*(θ + 1/2)^2")
    (4*x - 4)*theta^2*y + 4*x*theta*y + x*y = 0
    """
    sheet = framed(clean(text, limits), ring.characteristic, ring.parameters)
    return announced(equation_in(sheet, ring, commutative, limits))
