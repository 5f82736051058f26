"""Reading a recurrence, with its range and its initial values, from a line of prose."""

import re
from collections.abc import Sequence

from attrs import evolve
from toolz import unique

from oreterm.algebras import shift_algebra
from oreterm.conversion import change_ring
from oreterm.equations.forcing import Forcing
from oreterm.equations.recurrences import Recurrence
from oreterm.equations.scalars import index_roots, is_periodic
from oreterm.errors import ParseError
from oreterm.kinds import QShift, by_kind
from oreterm.limits import DEFAULT_LIMITS, Limits
from oreterm.native import Native, implements, ops, rows
from oreterm.operators import Algebra, from_row
from oreterm.polynomials import like
from oreterm.rings import QQ, ZZ, Number, Ring
from oreterm.text.expressions.constants import constant
from oreterm.text.expressions.forms import Form, normal_sides
from oreterm.text.expressions.grammar import as_parse_errors
from oreterm.text.expressions.hypergeometric import VARYING_COEFFICIENT, SequenceForms
from oreterm.text.expressions.q_powers import QForms, bases, constant_base, q_algebra
from oreterm.text.lexing.cleaning import clean
from oreterm.text.lexing.sheets import Sheet
from oreterm.text.lexing.symbols import Q_RING
from oreterm.text.lexing.tokens import tokenize
from oreterm.text.prose.clauses import Clause, left_open
from oreterm.text.prose.framing import framed
from oreterm.text.prose.remarks import confirmations_in
from oreterm.text.prose.vocabulary import ELSE, LATER
from oreterm.text.recurrences.ranges import bound_conditions, with_lists_joined
from oreterm.text.recurrences.statements import Statement, equations_of, statement_in
from oreterm.text.recurrences.values import Value, as_table, first_values


def parse_number(text: str, limits: Limits = DEFAULT_LIMITS) -> Number:
    """The value of an expression in integers, such as -1/2 or 2^200."""
    return constant(list(tokenize(clean(text, limits))), len(text), limits)


def _forcing(form: Form, scale: Native, forms: SequenceForms) -> list[Forcing]:
    """The forced terms on the right side, when the equation is divided by a constant."""
    model = forms.algebra.sigma_x
    factors = {growth: change_ring(like(model, -f), QQ) for growth, f in form.forced.items()}
    return [Forcing(f / like(model, scale)(0), QQ.number(g.base), g.factorials) for g, f in factors.items()]


@by_kind
def _shifted_bits(algebra: Algebra, degree: int, shift: int) -> int:
    """An estimate of the size of a shifted coefficient. It has `degree` numbers of about degree·log(shift) bits."""
    return degree**2 * shift.bit_length()


# A q-shift raises the degree in q by degree·shift, and each coefficient takes a word of 64 bits at least.
implements(_shifted_bits, QShift)(lambda algebra, degree, shift: 64 * degree * abs(shift))


def _bare(equation: Clause, forms: SequenceForms) -> Recurrence:
    """The equation alone, with the indices at which it divides by zero."""
    algebra, rule = forms.algebra, forms.rule
    form = forms.equation(equation.tokens, equation.end)
    if not form.linear:
        raise ParseError("all terms of the sequence cancel", equation.start)
    low, high = min(form.linear), max(form.linear)
    forms.limits.check("exponent", max(high, -low, high - low), "a shift in the recurrence")
    degree = max(map(ops.degree, [*form.linear.values(), *form.free.values(), *form.forced.values()]))
    forms.limits.check(
        "size", _shifted_bits(algebra, degree, low), "the estimated size of a shifted coefficient in bits"
    )
    moved = {i - low: rule.sigma(f, -low) for i, f in form.linear.items()}
    left, right = normal_sides(moved, rule.sigma(form.free.get(0, rule.one * 0), -low))
    forcing = [term.shifted(-low) for term in _forcing(form, rows.top(moved) / rows.top(left), forms)]
    divisors = [] if is_periodic(algebra) else [like(algebra.sigma_x, f) for f in forms.divisors]
    poles = tuple(k + low for divisor in set(divisors) for k in index_roots(algebra, divisor))
    return Recurrence(from_row(algebra, left), like(algebra.sigma_x, right), excluded=poles, shift=low, forcing=forcing)


def _in_its_algebra(equation: Clause, letter: str, ring: Ring, limits: Limits) -> Recurrence:
    """`_bare`, as a q-recurrence if a parameter is raised to the index, or over QQ a number in a coefficient."""
    found = bases(equation.tokens, letter) or constant_base(equation.tokens, letter, ring)
    names = {token.value for base in found for token in base if token.kind == "name"}
    ring = Q_RING if ring == ZZ and "q" in names and letter != "q" else ring
    if not names.intersection(ring.parameters):
        try:
            return _bare(equation, SequenceForms(shift_algebra(ring, letter), limits))
        except ParseError as error:
            if ring != QQ or not found or error.cause != VARYING_COEFFICIENT:
                raise
    return evolve(_bare(equation, QForms(q_algebra(ring, found, limits), letter, limits)), q_index=letter)


def _the_same(equations: Sequence[Clause], letter: str, ring: Ring, limits: Limits) -> Recurrence:
    """The recurrence that all these clauses state, in the form that divides by zero least often."""
    found = [_in_its_algebra(equation, letter, ring, limits) for equation in equations]
    for equation, other in zip(equations[1:], found[1:], strict=True):
        if evolve(other, excluded=found[0].excluded) != found[0]:
            raise ParseError("a second recurrence starts here; give one at a time", equation.start)
    return min(found, key=lambda recurrence: len(recurrence.excluded))


def _after_values(statement: Statement, equation: Clause, values: Sequence[Value]) -> int | None:
    """The first index that the recurrence gives, where words or Maple's braces make it take over after the values."""
    text = statement.sheet.text
    trailing = text[statement.parts[-1].clause.end :].lower()
    words = {*equation.lead, *(word for word in LATER | ELSE if word in trailing)}
    for _, clause in statement.parts:
        if clause.start != equation.start and ELSE.intersection(clause.lead) and "unknown" not in clause.kinds:
            raise statement.refusal(clause, "only the recurrence can hold otherwise")
    if words & (LATER | ELSE):
        earlier = {value.at for value in values if value.position < equation.start or words & ELSE}
        is_run = bool(earlier) and max(earlier) - min(earlier) < len(earlier)
        if not earlier or (words & ELSE and not is_run):
            raise ParseError("it is not understood after which values this holds; give a range", equation.start)
        # After one run of values, a recurrence with no range takes over anyway.
        return None if is_run and len(earlier) == len(values) else max(earlier) + 1
    # A set that is assigned or given to a solver is read as its members alone are.
    is_set = text[: statement.parts[0].clause.start].rstrip().endswith("{")
    is_wrapped = any(piece.endswith(("=", "[", "(")) for piece in statement.sheet.ignored)
    return max(value.at for value in values) + 1 if values and is_set and not is_wrapped else None


def _asides(statement: Statement, values: Sequence[Value]) -> tuple[list[str], Sheet]:
    """The remarks, and the sheet without `for all n`, where it adds nothing, and without a bracket left open."""
    remarks, spans, text = [], [], statement.sheet.text
    # The words that claim more than the indices from the first value on.
    wider = {"Z", statement.letter} if values and min(value.at for value in values) > 1 else {"Z"}
    for role, clause in statement.parts:
        if role == "symmetry" or (role == "everywhere" and any(token.value in wider for token in clause.tokens)):
            remarks.append(statement.source(clause))
        elif role == "everywhere":
            spans.append((clause.start, clause.end))
    return list(unique(remarks)), statement.sheet.without(spans + left_open(text))


@as_parse_errors()
def recurrence_in(sheet: Sheet, ring: Ring, limits: Limits) -> Recurrence:
    """Read a framed text."""
    statement = with_lists_joined(statement_in(sheet, ring.parameters, limits))
    equation, *restated = equations = equations_of(statement)
    bare = _the_same(equations, statement.letter, ring, limits)
    conditions, rules = bound_conditions(statement, limits)
    start = next((condition.low + bare.shift for condition in conditions if condition.low is not None), None)
    values, notes = first_values(statement, rules, bare.left, start, limits)
    if start is not None and ELSE.intersection(re.findall("[a-z]+", statement.sheet.text.lower())):
        raise ParseError("'otherwise' beside a range is not understood", equation.start)
    if start is None and (after := _after_values(statement, equation, values)) is not None:
        start = after - bare.left.order
    excluded = {*bare.excluded, *(k + bare.shift for condition in conditions for k in condition.excluded)}
    remarks, sheet = _asides(statement, values)
    sheet = sheet.without((clause.start, clause.end) for clause in restated)
    return evolve(
        bare,
        start=start,
        excluded=sorted(n for n in excluded if start is None or n >= start),
        name=statement.name,
        brackets=statement.brackets,
        remarks=remarks,
        ignored=sheet.ignored,
        notes=notes,
        confirmations=confirmations_in(sheet.ignored),
    ).with_stated_values(as_table(values), limits=limits)


def parse_recurrence(text: str | bytes, ring: Ring = ZZ, *, limits: Limits = DEFAULT_LIMITS) -> Recurrence:
    """Read a linear recurrence with polynomial coefficients. docs/input.md lists the forms.

    >>> recurrence = parse_recurrence("Conjecture: n*a(n) = a(n-1) + a(n-2), a(0) = 1, a(1) = 1")
    >>> recurrence.operator, recurrence.ignored
    ((n + 2)*Sn^2 - Sn - 1, ('Conjecture:',))
    """
    return recurrence_in(framed(clean(text, limits), ring.characteristic, ring.parameters), ring, limits)
