"""The value of a normal formula at given indices, by the definitions: each sum is added up, member by member."""

import math
from collections.abc import Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from flint import fmpq, fmpz

from algorithms.summation.checkers.expansion import last_index
from algorithms.summation.checkers.functions import Functions
from algorithms.summation.checkers.settings import PoleError, Setting
from oreterm import DomainError
from oreterm.digits import number_text
from oreterm.formulas.functions import INFINITY
from oreterm.formulas.nodes import Add, Call, Constant, Formula, Indexed, Mul, Pow, SumOver, Symbol
from oreterm.formulas.symbols import free_symbols
from oreterm.limits import PRODUCT
from oreterm.native import Fractional, factorial, ops, to_fmpq

# An `fmpq`, or with parameters a `Fractional`.
_Rational = Any
Indices = Mapping[str, int]
# The work for one member of a sum, apart from the arithmetic on its digits, and the passes over each of their bits.
_MEMBER = 4_000_000
_PASSES = 2 * PRODUCT


class _Value(NamedTuple):
    """A rational value times Π Γ(x)^e, for some x that are no integers and do not differ by one."""

    rational: _Rational
    gammas: frozenset[tuple[_Rational, int]] = frozenset()

    def times(self, other: "_Value") -> "_Value":
        if not other.gammas:
            return _Value(self.rational * other.rational, self.gammas)
        exponents = dict(self.gammas)
        exponents.update((x, exponents.get(x, 0) + e) for x, e in other.gammas)
        return _Value(self.rational * other.rational, frozenset(pair for pair in exponents.items() if pair[1]))

    def plus(self, other: "_Value") -> "_Value":
        if self.gammas != other.gammas and self.rational and other.rational:
            raise DomainError("the value is not rational, since values of Gamma or Pi do not cancel")
        return _Value(self.rational + other.rational, self.gammas if self.rational else other.gammas)


def _number(x: _Rational) -> fmpq | None:
    return x if isinstance(x, fmpq) else x.number


def _bits(x: _Rational) -> int:
    return int(x.height_bits()) if isinstance(x, fmpq) else len(x.numerator) * ops.bits(x)


def _integer(x: _Rational) -> int | None:
    return int(value.p) if (value := _number(x)) is not None and value.q == 1 else None


def _required(x: Any, cause: str) -> Any:
    if x is None:
        raise DomainError(cause)
    return x


class Evaluator:
    """It counts its work, remembers inner sums, and notes where other systems would give another value."""

    def __init__(self, setting: Setting) -> None:
        self.setting, self.limits, self.parameters = setting, setting.limits, setting.symbols
        self.work, self.has_met_negative_top = 0, False
        self.choices: dict[str, None] = {}
        self._sums: dict[tuple[int, ...], _Value] = {}
        # By its id, each sum with its free indices. The sum is kept so that no other object takes that id.
        self._free: dict[int, tuple[Formula, list[str]]] = {}

    def _lifted(self, x: Any) -> _Rational:
        return Fractional.whole(self.setting.context.constant(x)) if self.parameters else fmpq(x)

    def rational(self, node: Formula, indices: Indices) -> _Rational:
        """The value of a formula. An error names the indices at which it has none."""
        self._count(1)
        try:
            return self._rational(node, indices)
        except DomainError as error:
            raise _located(error, indices) from None

    def fraction(self, node: Formula, indices: Indices) -> Fractional:
        """`rational`, in one form whether there are parameters or not."""
        value = self.rational(node, indices)
        return value if self.parameters else Fractional.whole(self.setting.context.constant(value))

    def _rational(self, node: Formula, indices: Indices) -> _Rational:
        value = self._value(node, indices)
        if value.gammas and value.rational:
            raise DomainError("the value is not rational, since values of Gamma or Pi do not cancel")
        return value.rational

    def _value(self, node: Formula, indices: Indices) -> _Value:
        match node:
            case Symbol(name):
                return _Value(self._lifted(indices[name]) if name in indices else self.parameters[name])
            case Constant(value):
                return _Value(self._lifted(to_fmpq(value)))
            case Add(parts) | Mul(parts):
                combine, result = _Value.plus if isinstance(node, Add) else _Value.times, self._value(parts[0], indices)
                for part in parts[1:]:
                    result = combine(result, self._value(part, indices))
                return result
            case Pow(base, exponent):
                e = _required(_integer(self._rational(exponent, indices)), "an exponent must be an integer")
                if e < 0 and isinstance(base, Call) and base.function == "gamma":
                    return self._power(self._gamma(self._rational(base.parts[0], indices), -1), -e)
                return self._power(self._value(base, indices), e)
            case Call(parts, function):
                result = getattr(self, f"_{function}")(*(self._rational(part, indices) for part in parts))
                return result if isinstance(result, _Value) else _Value(self._lifted(result))
        assert isinstance(node, Indexed)
        if id(node) not in self._free:
            self._free[id(node)] = node, sorted(free_symbols(node) & indices.keys())
        key = (id(node), *(indices[name] for name in self._free[id(node)][1]))
        if key not in self._sums:
            self._sums[key] = self._indexed(node, indices)
        return self._sums[key]

    def _count(self, members: int, bits: int = 0) -> None:
        self.work += max(members, 0) * (_MEMBER + _PASSES * bits)
        self._expect(0)

    def _expect(self, more: int) -> None:
        """Refuse to go on, if so much more work would be too much."""
        self.limits.check("work", self.work + more, "the estimated work for the values of a formula")

    def values(self, node: Formula, letter: str, indices: range) -> list[Fractional]:
        """The values at these indices. The last is tried first, so that too much work is refused early."""
        self.limits.check("terms", indices.stop - indices.start, "the number of values of a formula")
        before = self.work
        with suppress(DomainError):
            for n in indices[-1:]:
                self.fraction(node, {letter: n})
        self._expect((self.work - before) * len(indices) // 4)
        return [self.fraction(node, {letter: n}) for n in indices]

    def _indexed(self, node: Indexed, indices: Indices) -> _Value:
        def limit(formula: Formula) -> Any:
            return _required(_number(self._rational(formula, indices)), "a limit may not have a parameter")

        first, is_sum = int(limit(node.first).ceil()), isinstance(node, SumOver)
        if isinstance(node, SumOver) and node.last == INFINITY:
            constants = {name: self.setting.number(value) for name, value in indices.items()}
            last = last_index(node, self.parameters | constants, self.setting)
        else:
            last = int(limit(node.last).floor())
        if first != limit(node.first):
            self.choices["a first index that is no integer is rounded up, whereas Mathematica steps from it"] = None
        if last < first - 1 and node.last != INFINITY:
            self.choices["a range that runs backwards counts as empty, whereas SymPy and Maple invert it"] = None
        self._count(last - first + 1)
        result, before = _Value(self._lifted(0 if is_sum else 1)), self.work
        for k in range(first, last + 1):
            inner = {**indices, node.index_name: k}
            try:
                result = (result.plus if is_sum else result.times)(self._value(node.body, inner))
            except DomainError as error:
                raise _located(error, inner) from None
            self._count(0 if isinstance(result.rational, fmpq) else len(result.rational.numerator))
            self.work += _PASSES * _bits(result.rational)
            # The members that are left will cost no less than those so far, as a rule.
            self._expect((self.work - before) * (last - k) // (k - first + 1))
        return result

    def _check_bits(self, bits: int) -> None:
        self.limits.check("size", bits, "the estimated size of a value in bits")
        self.work += _PASSES * bits

    def _power(self, base: _Value, e: int) -> _Value:
        x = base.rational
        if e < 0 and not x:
            raise PoleError("division by zero")
        if (number := _number(x)) is None:
            Functions(self.setting, bool, is_formal=True).check_power(x, abs(e))
        else:
            self._check_bits(abs(e) * (number.height_bits() - 1))
        is_sign = number is not None and abs(number) == 1
        return _Value(x ** (e % 2 if is_sign else e), frozenset((y, d * e) for y, d in base.gammas if e))

    def _rising(self, x: _Rational, count: int) -> _Value:
        """Γ(x + count)/Γ(x), as a product."""
        self._count(abs(count) // 8, 8 * abs(count) * (_bits(x) + count.bit_length()) // PRODUCT)
        if self.parameters:
            Functions(self.setting, bool, is_formal=True).check_power(x + 1, abs(count))
        factors = (x + j for j in range(min(count, 0), max(count, 0)))
        return self._power(_Value(math.prod(factors, start=x**0)), 1 if count >= 0 else -1)

    def _gamma(self, x: _Rational, e: int = 1) -> _Value:
        """Γ(x)^e, for e = ±1. One over a pole is 0."""
        if (m := _integer(x)) is None:
            constant = x if isinstance(x, fmpq) else x.numerator[(0,) * self.setting.context.nvars()]
            shift = int(constant.floor())
            start = _Value(x**0, frozenset([(x - shift, 1)]))
            return self._power(start.times(self._rising(x - shift, shift)), e)
        if m <= 0 and e > 0:
            raise PoleError("a factorial is infinite")
        self._check_bits(m * m.bit_length())
        return _Value(self._lifted(fmpq(factorial(m - 1)) ** e if m > 0 else 0))

    def _binomial(self, top: _Rational, bottom: _Rational) -> Any:
        m, k = _integer(top), _integer(bottom)
        if k is None:
            return self._gamma(top + 1).times(self._gamma(bottom + 1, -1)).times(self._gamma(top - bottom + 1, -1))
        if m is None:
            return self._rising(top - k + 1, k).times(self._gamma(bottom + 1, -1)) if k >= 0 else 0
        sign = 1
        if m < 0:
            self.has_met_negative_top = True
            k = m - k if k < 0 and self.setting.binomials == "symmetric" else k
            if k < 0 or self.setting.binomials == "zero":
                return 0
            m, sign = k - m - 1, -1 if k % 2 else 1
        if not 0 <= k <= m:
            return 0
        self._check_bits(min(k, m - k) * m.bit_length())
        return sign * (fmpz.bin_uiui(m, k) if m < 2**32 else math.comb(m, k))

    def _pochhammer(self, x: _Rational, count: _Rational) -> _Value:
        k = _integer(count)
        return self._gamma(x + count).times(self._gamma(x, -1)) if k is None else self._rising(x, k)

    def _floor(self, x: _Rational) -> Any:
        return _required(_number(x), "under a floor there may be no parameter").floor()

    def _abs(self, x: _Rational) -> Any:
        return abs(_required(_number(x), "abs, min and max take no parameter"))

    def _fibonacci(self, x: _Rational) -> Any:
        m = _required(_integer(x), "the index of a Fibonacci number must be an integer")
        self._check_bits(abs(m))
        return fmpz.fib_ui(abs(m)) * (-1 if m < 0 and m % 2 == 0 else 1)

    def _harmonic(self, x: _Rational, weight: _Rational = None) -> Any:
        m, e = _integer(x), 1 if weight is None else _integer(weight)
        if m is None or e is None or m < 0:
            raise PoleError("a harmonic number needs integers, and an index that is not negative")
        self._count(m // 8, 8 * m * abs(e))
        self._check_bits(2 * m * abs(e))
        return sum((fmpq(j) ** -e for j in range(1, m + 1)), fmpq(0))


def _located(error: DomainError, indices: Indices) -> DomainError:
    """The error with the indices at which it came, unless it has them already."""
    if hasattr(error, "indices"):
        return error
    place = ", ".join(f"{name} = {number_text(value)}" for name, value in indices.items() if name.isalnum())
    located = type(error)(f"the formula has no value at {place}: {error}" if place else str(error))
    vars(located)["indices"] = dict(indices)
    return located
