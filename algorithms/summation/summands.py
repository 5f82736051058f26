"""Telescopers and indefinite sums of a summand alone, which has no range. Its other letters are parameters."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from attrs import frozen

from algorithms.progress import Reporter, silent
from algorithms.summation import writing
from algorithms.summation.checkers.claims import Claim, as_fraction
from algorithms.summation.checkers.edges import Telescoping, is_telescoping
from algorithms.summation.checkers.evaluation import Evaluator
from algorithms.summation.checkers.expansion import formal_terms, sections
from algorithms.summation.checkers.functions import as_integer
from algorithms.summation.checkers.settings import Setting
from algorithms.summation.checkers.terms import Kernel, Terms, canonical, plain, ratio
from algorithms.summation.sequences import Values, public_operator
from algorithms.summation.telescoping import has_telescoper, least_telescoper, up_to_order
from oreterm import ArgumentError, DomainError, LimitError, Limits, Operator, ParseError, shift_algebra
from oreterm.arithmetic import is_number
from oreterm.display import Printed
from oreterm.formulas import build
from oreterm.formulas.functions import function_rules
from oreterm.formulas.nodes import Add, Constant, Div, Formula, Mul, Neg, Row, Sign, Symbol, Words
from oreterm.formulas.symbols import free_symbols, replaced
from oreterm.formulas.to_sympy import to_expression
from oreterm.limits import DEFAULT_LIMITS
from oreterm.native import Fractional
from oreterm.rational import RationalFunction
from oreterm.rings import Number, check_name
from oreterm.text.formulas.reader import read_formula
from rewriting import innermost


class _Summand(NamedTuple):
    """A summand as it was typed, with the names of k, n, i and the parameters."""

    formula: Formula
    names: tuple[str, ...]
    setting: Setting

    def terms(self, part: Formula) -> Terms:
        variables = dict(zip(self.names[:2], map(Fractional.whole, self.setting.context.gens()), strict=False))
        return formal_terms(innermost(function_rules(self.setting.limits))(part), variables, self.setting)

    @property
    def constant(self) -> list[Fractional]:
        """The operator of the inner factor 1."""
        return [self.setting.number(-1), self.setting.number(1)]


def _summand(text: str | bytes, k: str, n: str | None, limits: Limits) -> _Summand:
    letters = [k] if n is None else [k, n]
    for letter in letters:
        check_name(letter)
    if k == n:
        raise DomainError("the two indices need different names")
    read = read_formula(text, limits, letters)
    if len(read.sides) > 1 or read.name or read.values or read.start is not None:
        raise ParseError("give the summand alone, with no sign of equality and no range")
    parameters = tuple(name for name in read.parameters if name not in letters)
    spare = next(name for name in (f"i{d or ''}" for d in range(101)) if name not in (*letters, *parameters))
    return _Summand(read.sides[0], (k, n or "", spare, *parameters), Setting(parameters, "symmetric", limits))


@frozen(repr=False)
class Telescoper(Printed):
    """operator(F) = G(n, k + 1) - G(n, k) for G = certificate·F, as an identity between the ratios of F.

    The certificate is a rational function of k, over the field of n and the parameters.
    """

    operator: Operator
    certificate: RationalFunction
    _factored: Formula

    def formula(self) -> Formula:
        return Row((self.operator.formula(), Words(", with the certificate "), self._factored))


def telescoper(
    term: str | bytes, n: str = "n", k: str = "k", *, limits: Limits = DEFAULT_LIMITS, progress: Reporter = silent
) -> Telescoper | None:
    """The telescoper of least order for a hypergeometric term. None is a proof that it has none.

    A telescoper need not annihilate the sum over a given range. `from_formula` gives the recurrence of that.

    >>> telescoper("binomial(a,k)*binomial(b,n-k)", "n", "k").operator
    (n + 1)*Sn + n - a - b
    >>> telescoper("1/(n^2 + k^2)", "n", "k") is None
    True
    """
    summand = _summand(term, k, n, limits)
    terms, one, names = summand.terms(summand.formula), summand.setting.number(1), summand.names
    if len(terms) > 1:
        raise DomainError("this is a sum of terms that are not of one form; take them one by one")
    found = Telescoping([one], [one * 0])
    for kernel, rational in terms.items():
        if not has_telescoper(kernel, rational, limits):
            return None
        found = least_telescoper(kernel, rational, summand.constant, limits, progress)
        assert is_telescoping(kernel, rational, summand.constant, found)
    # The operator that is returned is a constant multiple of the one that was found.
    operator = public_operator(found.operator, names)
    scale = as_fraction(operator.leading_coefficient.formula(), names, summand.setting) / found.operator[-1]
    certificate, ring = found.certificate[0] * scale, writing.ring_of([n, *names[3:]])
    top, bottom = (
        writing.public_polynomial(Fractional.whole(f), names, 0, ring)
        for f in (certificate.numerator, certificate.denominator)
    )
    public = RationalFunction(shift_algebra(ring, k, "Shift")(top), bottom)
    return Telescoper(operator, public, writing.quotient_formula(certificate, names))


@frozen(repr=False)
class IndefiniteSum(Printed):
    """A T with T(k + 1) - T(k) = t(k). So t(a) + ... + t(b) = T(b + 1) - T(a), if a is not below `holds_from`.

    holds_from: a k >= 0 from which that is proved, with the parameters as symbols. If it is None, the equation is
        proved only as one between the ratios of the terms.
    """

    expression: Formula
    variable: str
    holds_from: int | None

    def formula(self) -> Formula:
        if self.holds_from is None:
            return Row((self.expression, Words(", formally: where a factorial is infinite it may fail")))
        start = (Words(" for "), Symbol(self.variable), Sign(" >= ", r" \ge "), Constant(self.holds_from))
        return Row((self.expression, *start)) if self.holds_from else self.expression

    def __call__(self, k: int, *, limits: Limits = DEFAULT_LIMITS, **parameters: Number) -> Any:
        """The value at an integer. Parameters that are not given stay symbols."""
        if type(k) is not int or not all(map(is_number, parameters.values())):
            raise ArgumentError("an index is an int, and a parameter an int or a Fraction")
        if unknown := sorted(parameters.keys() - (free_symbols(self.expression) - {self.variable})):
            raise DomainError(f"{unknown[0]} is no parameter of {self}")
        formula = replaced(self.expression, {name: Constant(value) for name, value in parameters.items()})
        claim = Claim(formula, build.ZERO, (build.ONE,), self.variable, k, "symmetric")
        return Values(claim, (), limits).first(1)[0]

    def sympy(self) -> Any:
        """A SymPy expression."""
        return to_expression(self.expression)


def _typed_products(formula: Formula) -> Iterator[tuple[list[Formula], list[Formula]]]:
    """For each added part of a formula, its factors above the line and below."""

    def sides(node: Formula) -> tuple[list[Formula], list[Formula]]:
        if not isinstance(node, Mul | Div | Neg):
            return [node], []
        pairs = [sides(child) for child in node.children]
        pairs = [pairs[0], pairs[1][::-1]] if isinstance(node, Div) else pairs
        return [f for above, _ in pairs for f in above], [f for _, below in pairs for f in below]

    return map(sides, build.summands(formula))


def _as_typed(summand: _Summand, kernel: Kernel, rational: Fractional) -> Formula:
    """A term, with the special factors of the part of the summand that has its kernel, or else with factorials."""

    def special(factors: Sequence[Formula]) -> list[Formula]:
        return [f for f in factors if summand.terms(f).keys() != plain(rational).keys()]

    for above, below in ((special(a), special(b)) for a, b in _typed_products(summand.formula)):
        terms = summand.terms(Div(Mul((build.ONE, *above)), Mul((build.ONE, *below))))
        if list(terms) == [kernel]:
            return writing.quotient_formula(rational / terms[kernel], summand.names, above, below)
    return writing.term_formula(kernel, rational, summand.names, str)


def _holds_from(summand: _Summand, total: Formula) -> int | None:
    """For large k the terms cancel by their forms. Below that, the values are compared."""
    k, limits = summand.names[0], summand.setting.limits
    later = replaced(total, {k: Add((Symbol(k), build.ONE))})
    claim = Claim(Add((later, Neg(total))), summand.formula, (build.ONE,), k, 0, "symmetric")
    difference, setting = claim.difference(limits), claim.setting(limits)
    try:
        parts = sections(difference, k, setting)
    except DomainError:
        return None
    if any(canonical(part.terms) for part in parts):
        return None
    start, evaluator = len(parts) * max(part.start for part in parts), Evaluator(setting)
    with suppress(DomainError, LimitError):
        while start > 0 and not evaluator.rational(difference, {k: start - 1}):
            start -= 1
    return start


def _may_be_similar(a: Kernel, b: Kernel) -> bool:
    """If the quotient of two terms is rational, the ratio of that quotient is 1 + m/k + ... for an integer m."""
    step = ratio(a, 1, 0) / ratio(b, 1, 0)
    k = step.numerator.context().gen(0)
    rest = (step - 1) * Fractional.whole(k)
    degree = int(rest.denominator.degrees()[0])
    if rest.numerator.degrees()[0] != degree:
        return bool(rest.numerator.degrees()[0] < degree)
    return as_integer(Fractional.reduced(rest.numerator // k**degree, rest.denominator // k**degree)) is not None


def indefinite_sum(term: str | bytes, k: str = "k", *, limits: Limits = DEFAULT_LIMITS) -> IndefiniteSum | None:
    """Gosper's algorithm, for a hypergeometric term or a sum of such. None proves that there is no answer of that kind.

    >>> indefinite_sum("k*k!", "k"), indefinite_sum("(-1)^k*binomial(n,k)", "k"), indefinite_sum("1/k", "k")
    (k!, -k*(-1)^k*binomial(n, k)/n, None)
    """
    summand, parts, left = _summand(term, k, None, limits), [], []
    for kernel, rational in summand.terms(summand.formula).items():
        if isinstance(found := up_to_order(kernel, rational, summand.constant, 0, limits), int):
            left.append(kernel)
        else:
            assert is_telescoping(kernel, rational, summand.constant, found)
            parts.append(_as_typed(summand, kernel, rational * found.certificate[0] / found.operator[0]))
    if any(not any(_may_be_similar(a, b) for b in left if b != a) for a in left):
        return None
    if left:
        raise DomainError("undecided: two terms may have a rational quotient; write them with the same factorials")
    total = build.add(*parts)
    return IndefiniteSum(total, k, _holds_from(summand, total))
