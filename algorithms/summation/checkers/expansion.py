"""A normal formula as a sum of terms, for all large n in one residue class.

A summand is expanded just above a line, where each sign that matters can be read off. The conditions that this took
say how far up the same terms stay right, and there the next strip starts.
"""

from collections.abc import Iterator, Mapping
from functools import reduce
from typing import NamedTuple, TypeAlias

from toolz import groupby

from algorithms.summation.checkers import conditions
from algorithms.summation.checkers.atoms import FIBONACCI, INDEX, Defined, Strip
from algorithms.summation.checkers.conditions import Line, condition, line, negation
from algorithms.summation.checkers.functions import FinerClassesError, Functions, as_integer, coefficients, linear
from algorithms.summation.checkers.settings import BeyondProofError, PoleError, Setting
from algorithms.summation.checkers.terms import (
    K_ITSELF,
    N_ITSELF,
    Atom,
    Expansion,
    Kernel,
    Linear,
    Terms,
    canonical,
    collected,
    combination,
    composed,
    plain,
    product,
)
from oreterm import DomainError
from oreterm.formulas.functions import INFINITY, call
from oreterm.formulas.nodes import Add, Call, Constant, Formula, Indexed, Mul, Pow, ProductOver, SumOver, Symbol
from oreterm.formulas.symbols import free_symbols, replaced
from oreterm.native import Fractional

# What each symbol stands for.
Names: TypeAlias = Mapping[str, Fractional]
_AXIS = line(K_ITSELF)
# A sum or a product of fewer members than this is written out.
_FEW = 20


class _Piece(NamedTuple):
    """The summand is these terms between two lines, from `start` on. Without a `high` one it is so for ever."""

    terms: Terms
    low: Linear
    high: Linear | None
    start: int


class _OtherIndexError(Exception):
    """The sum must start again, over an index in which this form is free of n."""

    def __init__(self, form: Linear) -> None:
        super().__init__()
        self.form = form


def _in_index(form: Linear) -> Formula:
    return Add((Mul((Constant(form.k), Symbol(INDEX))), Constant(form.constant)))


def _length(x: Fractional) -> int:
    return len(x.numerator) + len(x.denominator)


def _has(x: Fractional, variable: int) -> bool:
    """Whether a polynomial has k, n or i, which are the variables 0, 1 and 2."""
    return bool(x.numerator.degrees()[variable] > 0)


class _Region:
    """The points just above a line. It notes the conditions that it finds to hold there.

    Without a line it is formal: every form that varies counts as positive, and nothing is noted.
    """

    def __init__(self, setting: Setting, base: Line | None) -> None:
        self.setting, self.base = setting, base
        self.divisors: list[Fractional] = []
        self.functions = Functions(setting, self.holds, base is None, self.divisors.append)
        self.steps = 0
        self.conditions: set[Linear] = set()

    def holds(self, x: Fractional) -> bool:
        c = self._condition(x, "what a sign depends on")
        if self.base is None:
            return bool(c.k or c.n or c.constant >= 0)
        is_true = conditions.holds_above(c, self.base)
        self.conditions.add(c if is_true else negation(c))
        return is_true

    def _condition(self, x: Fractional, what: str) -> Linear:
        k, n, constant, *parameters = coefficients(x, what)
        if parameters:
            raise DomainError(f"{what} may not have a parameter")
        return condition(k, n, constant)

    def rational(self, node: Formula, names: Names) -> Fractional:
        """A formula that must be a rational function."""
        terms, one = canonical(self.terms(node, names)), self.setting.number(1)
        if terms.keys() - plain(one).keys():
            raise DomainError("an argument, an exponent, a limit or the factor of a product is no rational function")
        return next(iter(terms.values()), one * 0)

    def terms(self, node: Formula, names: Names, e: int = 1) -> Terms:
        """The formula to the power e, which is 1 or -1."""
        self.steps += 1
        self.setting.limits.check("terms", self.steps, "the number of parts in a formula that is written out")
        match node:
            case Constant(value):
                return self.functions.rational(self.setting.number(value), e)
            case Symbol(name):
                return self.functions.rational(names[name], e)
            case Mul(factors):
                return self._product([self.terms(factor, names, e) for factor in factors])
            case Pow(base, exponent):
                if e < 0 and isinstance(exponent, Constant) and exponent.value < 0:
                    self.terms(node, names)  # A divisor must have a value.
                return self._power(base, self.rational(exponent, names) * e, names)
            case Call(parts, "binomial" | "pochhammer" | "gamma" as function):
                terms: Terms = getattr(self.functions, function)(*(self.rational(part, names) for part in parts), e)
                return terms
            case ProductOver():
                return self._product_over(node, names, e)
        return self._sum_like(node, names) if e > 0 else self._reciprocal(self._sum_like(node, names))

    def _sum_like(self, node: Formula, names: Names) -> Terms:
        match node:
            case Add(parts):
                return combination((1, self.terms(part, names)) for part in parts)
            case Call((x,), "floor"):
                return plain(self.functions.floor(self.rational(x, names)))
            case Call((x,), "abs"):
                value = self.rational(x, names)
                if self.base is None and value.number is None:
                    raise DomainError("with abs, min or max a term is not hypergeometric")
                return plain(value if self.holds(value) else -value)
            case Call((x,), "fibonacci"):
                return self._fibonacci(self._integer_form(x, names, "the index of a Fibonacci number"))
            case Call(function="harmonic"):
                return self._harmonic(node, names)
        assert isinstance(node, SumOver)
        return self._sum_over(node, names)

    def _integer_form(self, node: Formula, names: Names, what: str) -> Linear:
        if not (form := linear(self.rational(node, names), what)).is_integer:
            raise DomainError(f"{what} must be an integer")
        return form

    def _product(self, factors: list[Terms]) -> Terms:
        def times(left: Terms, right: Terms) -> Terms:
            self.setting.limits.check("order", len(left) * len(right), "the number of terms in a product")
            self.functions.check_product([max(terms.values(), key=_length) for terms in (left, right) if terms])
            return product(left, right)

        return reduce(times, factors, plain(self.setting.number(1)))

    def _reciprocal(self, terms: Terms) -> Terms:
        if not terms:
            raise PoleError("division by zero")
        (kernel, rational), *others = terms.items()
        if others or kernel.atoms:
            raise BeyondProofError("a divisor is not one hypergeometric term")
        inverse = Kernel((kernel.bases[0] ** -1, kernel.bases[1] ** -1), tuple((g, -e) for g, e in kernel.gammas))
        return product({inverse: rational**0}, self.functions.rational(rational, -1))

    def _power(self, base: Formula, exponent: Fractional, names: Names) -> Terms:
        if (count := as_integer(exponent)) is None:
            return self.functions.power(self.rational(base, names), exponent)
        once = self.terms(base, names, -1 if count < 0 else 1)
        self.setting.limits.check("order", abs(count), "the exponent of a factor that varies")
        for rational in once.values():
            self.functions.check_power(rational, abs(count))
        return self._product([once] * abs(count))

    def _fibonacci(self, x: Linear) -> Terms:
        """k and n are parted by F(a + b) = F(a)·F(b + 1) + F(a - 1)·F(b), and F(-a) = (-1)^(a + 1)·F(a)."""
        one, in_k, in_n = self.setting.number(1), x._replace(n=0), Linear(0, x.n)
        self.setting.limits.check("order", max(abs(int(c)) for c in x[:3]), "the index of a Fibonacci number")
        if x.k and x.n:
            pairs = ((in_n, in_k.plus(1)), (in_n.plus(-1), in_k))
            return combination((1, product(self._fibonacci(a), self._fibonacci(b))) for a, b in pairs)
        if x.k:
            return plain(one, atoms=[Atom(Defined(call("fibonacci", _in_index(x))), K_ITSELF)])
        if x.n < 0:
            sign = self.functions.power(-one, Fractional.whole(x.polynomial(self.setting.context)) + 1)
            return product(sign, self._fibonacci(Linear(0, -x.n, -x.constant)))
        return plain(one, atoms=[Atom(FIBONACCI, x)])

    def _harmonic(self, node: Call, names: Names) -> Terms:
        (x, *weights), index = node.parts, Symbol("harmonic")
        form = self._integer_form(x, names, "the index of a harmonic number")
        weight = self._integer_form(weights[0], names, "a weight") if weights else Linear(0, 0, 1)
        if weight.k or weight.n:
            raise DomainError("the weight of a harmonic number may not vary")
        if not self.holds(self.rational(x, names)):
            raise PoleError("a harmonic number has a negative index")
        if form.k and form.n:
            raise _OtherIndexError(form)
        if form.k:
            inner = call("harmonic", _in_index(form), Constant(weight.constant))
            return plain(self.setting.number(1), atoms=[Atom(Defined(inner), K_ITSELF)])
        whole = SumOver(Pow(index, Constant(-weight.constant)), index, Constant(1), Symbol(INDEX))
        return self._sum_over(whole, {INDEX: Fractional.whole(form.polynomial(self.setting.context))})

    def _members(self, node: Indexed, names: Names) -> tuple[Fractional, Fractional]:
        """The first index and the number of indices. A limit that is no integer is rounded into the range."""
        first = -self.functions.floor(-self.rational(node.first, names))
        return first, self.functions.floor(self.rational(node.last, names)) - first + 1

    def _product_over(self, node: ProductOver, names: Names, e: int) -> Terms:
        first, count = self._members(node, names)
        if not self.holds(count - 1):
            return self._product([])
        if (few := as_integer(count)) is not None and few < _FEW:
            return self._product([self.terms(node.body, {**names, node.index_name: first + j}, e) for j in range(few)])
        if any(_has(value, 2) for value in names.values()):
            raise DomainError("a product inside a product is not hypergeometric")
        body = self.rational(node.body, {**names, node.index_name: Fractional.whole(self.setting.context.gen(2))})
        while self.divisors:  # They must have no zero in the range, even if they have cancelled.
            list(self.functions.running_product(self.divisors.pop(), first, count, -1))
        if not body:
            return self.functions.rational(body, e)
        return self._product(list(self.functions.running_product(body, first, count, e)))

    def _sum_over(self, node: SumOver, names: Names) -> Terms:
        free = free_symbols(node)
        match node.first, node.last:
            case Constant(int(first)), Constant(int(last)) if last - first < _FEW:
                members = ({**names, node.index_name: self.setting.number(j)} for j in range(first, last + 1))
                return combination((1, self.terms(node.body, inner)) for inner in members)
        if self.base is None or any(_has(names[name], 2) for name in free):
            raise BeyondProofError("a sum is no hypergeometric term")
        if not any(_has(names[name], 0) for name in free):
            found = self._strips(node, {name: names[name] for name in free})
            self.conditions.add(Linear(0, 1, -found.start))
            return found.terms
        if any(_has(names[name], 1) for name in free):
            raise BeyondProofError("an inner sum depends on two outer indices")
        # An index may have the name of a parameter, so the two are told apart by their values.
        indices = (name for name in free if not any(degree > 0 for degree in names[name].numerator.degrees()[3:]))
        inner = replaced(node, {name: _in_index(linear(names[name], "an index")) for name in indices})
        sections(inner, INDEX, self.setting)  # This finds its poles, even if it cancels later.
        return plain(self.setting.number(1), atoms=[Atom(Defined(inner), K_ITSELF)])

    def _at_least(self, node: Formula, names: Names, sign: int, x: Fractional) -> Linear:
        """The condition sign·node >= x, for an x with integer values. A floor in a limit needs no residue classes."""
        match node:
            case Call((inner,), "floor") if sign > 0:
                return self._at_least(inner, names, 1, x)
            case Call((inner,), "floor"):
                return negation(self._at_least(inner, names, 1, -x + 1))
            case Mul((Constant(-1), inner)):
                return self._at_least(inner, names, -sign, x)
            case Add((inner, Constant(int(amount)))):
                return self._at_least(inner, names, sign, x - sign * amount)
        return self._condition(self.rational(node, names) * sign - x, "a limit of a sum")

    def pieces(self, node: SumOver, names: Names, index: Fractional) -> Iterator[_Piece]:
        """The strips of a sum from the lowest up, for the indices of this form in k. An empty one may end them."""
        low = self._at_least(node.first, names, -1, -index)
        end = None if node.last == INFINITY else self._at_least(node.last, names, 1, index)
        if low.k < 0:
            if end is None:
                raise BeyondProofError("a harmonic number falls along an infinite sum")
            low, end = end, low
        while end is None or line(low) < line(end):
            region = _Region(self.setting, line(low))
            terms = region.terms(node.body, {**names, node.index_name: index})
            high = min((c for c in (end, *region.conditions) if c and c.k < 0), key=line, default=None)
            needed = [*region.conditions, *([end] if end else [])]
            yield _Piece(terms, low, high, conditions.valid_from(needed, line(low), line(high) if high else None))
            if high is None:
                return
            low = negation(high)
        yield _Piece({}, low, end, conditions.ordered_from(line(end), line(low)))

    def all_pieces(self, node: SumOver, names: Names) -> tuple[int, list[_Piece]]:
        """How many residue classes of the index the summand needs, and the pieces of them all."""
        k, n = map(Fractional.whole, self.setting.context.gens()[:2])
        index, count = k, 1
        while True:
            try:
                return count, [piece for c in range(count) for piece in self.pieces(node, names, index + c)]
            except FinerClassesError as finer:
                if finer.variable != "k":
                    raise
                index, count = composed(index, Linear(finer.count, 0), N_ITSELF), count * finer.count
                self.setting.limits.check("order", count**2, "the square of the number of residue classes")
            except _OtherIndexError as other:
                if _has(index, 1):
                    raise BeyondProofError("the harmonic numbers of a summand run in different directions") from None
                if other.form.n % other.form.k:
                    raise FinerClassesError("n", abs(other.form.k)) from None
                index = (k * (1 if other.form.k > 0 else -1) - n * (other.form.n // other.form.k)) * count

    def _strips(self, node: SumOver, names: Names) -> Expansion:
        _, pieces = self.all_pieces(node, names)
        one, found = self.setting.number(1), []
        for terms, low, high, start in pieces:
            typed = collected(map(_with_one_inner_factor, terms.items()))
            for (kernel,), similar in groupby(lambda term: tuple(canonical(dict([term]))), typed.items()).items():
                if not (merged := canonical(dict(similar))):
                    continue
                inner, outer = (tuple(a for a in kernel.atoms if bool(a.argument.k) == has_k) for has_k in (1, 0))
                parts = tuple((part._replace(atoms=inner), rational) for part, rational in similar)
                strip = Strip(kernel._replace(atoms=inner), merged[kernel], low, _bounded(high), start, parts)
                found.append(product(plain(one, atoms=outer), plain(one, atoms=[Atom(strip, N_ITSELF)])))
        return Expansion(combination((1, terms) for terms in found), max(piece.start for piece in pieces))


def _bounded(high: Linear | None) -> Linear:
    if high is None:
        raise DomainError("a sum without a last index needs a summand that is 0 from some index on, and this is not")
    return high


def _with_one_inner_factor(term: tuple[Kernel, Fractional]) -> tuple[Kernel, Fractional]:
    """The term with its sequences in k multiplied into one."""
    kernel, rational = term
    factors = [atom.sequence.formula for atom in kernel.atoms if isinstance(atom.sequence, Defined)]
    if len(factors) < 2:
        return term
    outer = (atom for atom in kernel.atoms if not isinstance(atom.sequence, Defined))
    return kernel._replace(atoms=(*outer, Atom(Defined(Mul(tuple(factors))), K_ITSELF))), rational


def sections(formula: Formula, letter: str, setting: Setting) -> list[Expansion]:
    """For the least period p that serves, the formula at p·n, at p·n + 1, and so on."""
    n, period = Fractional.whole(setting.context.gen(1)), 1

    def section(index: Fractional) -> Expansion:
        region = _Region(setting, _AXIS)
        terms = region.terms(formula, {**setting.symbols, letter: index})
        return Expansion(terms, conditions.valid_from(region.conditions, _AXIS, None))

    while True:
        try:
            return [section(n * period + r) for r in range(period)]
        except FinerClassesError as finer:
            period *= finer.count
            setting.limits.check("order", period**2, "the square of the number of residue classes")


def last_index(node: SumOver, names: Names, setting: Setting) -> int:
    """An index after which the summand of an infinite sum is 0, where all other symbols are constants."""
    count, pieces = _Region(setting, _AXIS).all_pieces(node, names)
    ends = [conditions.last_within(_bounded(piece.high), Linear(0, 0)) for piece in pieces if canonical(piece.terms)]
    return max((count * int(end.constant + 1) for end in ends), default=0)


def formal_terms(formula: Formula, names: Names, setting: Setting) -> Terms:
    """A formula without sums as canonical terms, which have its ratios wherever those exist."""
    try:
        terms = canonical(_Region(setting, None).terms(formula, {**setting.symbols, **names}))
    except FinerClassesError:
        raise DomainError("with a floor or a fractional multiple of an index, a term is not hypergeometric") from None
    if any(kernel.atoms for kernel in terms):
        raise DomainError("a Fibonacci number is not hypergeometric")
    return terms
