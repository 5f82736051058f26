"""A recurrence with its range and its initial values."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property, partial
from itertools import count as counting, takewhile
from typing import Any

from attrs import evolve, field, frozen

from oreterm.digits import number_text
from oreterm.equations.forcing import Forcing, collected
from oreterm.equations.guesses import MaybeGuessed
from oreterm.equations.homogeneous import homogeneous, unforced
from oreterm.equations.notation import in_index, scalar_formula
from oreterm.equations.scalars import Scalar, is_periodic, past_roots, stated, value_at, widened
from oreterm.equations.terms import as_typed, broken, contradiction, first_terms, relation
from oreterm.errors import ArgumentError, DomainError
from oreterm.formulas import build
from oreterm.formulas.nodes import Applied, Constant, Formula, Row, Symbol, Tight, Words
from oreterm.formulas.printer import to_text
from oreterm.limits import DEFAULT_LIMITS, Limits
from oreterm.operators import Operator, nonzero, skew, to_row
from oreterm.polynomials import Polynomial
from oreterm.rational import fraction
from oreterm.rings import QQ, ZZ, check_name
from oreterm.stored import has_grown


def _pairs(values: Mapping[int, Scalar] | Iterable[tuple[int, Scalar]]) -> tuple[tuple[int, Scalar], ...]:
    table = dict(values)
    if not all(isinstance(index, int) for index in table):
        raise ArgumentError("initial values stand at integer indices")
    return tuple(sorted(table.items()))


@has_grown
@frozen(repr=False)
class Recurrence(MaybeGuessed):
    """left(a)(n) = right(n) + Σ forcing(n), where `left` is a shift or q-shift operator whose lowest index is a(n).

    start: the first n at which it is claimed; None if it is claimed wherever all its terms exist.
    excluded: the n at which the text divided by zero, and so claimed nothing.
    name, brackets, shift: how it is printed; the lowest term is name(n + shift), in "(", "[" or "_".
    q_index: the letter n in a q-recurrence, whose operator has the variable q^n.
    remarks: conditions in the text that no computation uses.
    ignored: the harmless pieces of the text, such as a label or a signature, which were passed over.
    notes: what was decided about the range, such as a later start.
    confirmations: for a guess, how many spare equations confirm it; None for anything else.
    least: from `least_recurrence`, whether its order is known to be least.
    source: from `from_formula`, the text of the formula, its convention for binomials, and its first index.
        Equality overlooks these last five.
    """

    left: Operator
    right: Polynomial
    initial_values: tuple[tuple[int, Scalar], ...] = field(default=(), converter=_pairs, kw_only=True)
    start: int | None = field(default=None, kw_only=True)
    excluded: tuple[int, ...] = field(default=(), converter=tuple[int, ...], kw_only=True)
    name: str = field(default="a", kw_only=True)
    brackets: str = field(default="(", kw_only=True)
    shift: int = field(default=0, kw_only=True)
    remarks: tuple[str, ...] = field(default=(), converter=tuple[str, ...], kw_only=True)
    forcing: tuple[Forcing, ...] = field(default=(), converter=collected, kw_only=True)
    q_index: str = field(default="n", kw_only=True)
    ignored: tuple[str, ...] = field(default=(), converter=tuple[str, ...], eq=False, kw_only=True)
    notes: tuple[str, ...] = field(default=(), converter=tuple[str, ...], eq=False, kw_only=True)
    confirmations: int | None = field(default=None, eq=False, kw_only=True)
    least: bool | None = field(default=None, eq=False, kw_only=True)
    source: tuple[str, str, int] | None = field(default=None, eq=False, kw_only=True)

    def __attrs_post_init__(self) -> None:
        if nonzero(self.left).kind not in ("shift", "q-shift"):
            raise DomainError(f"a recurrence needs a shift or q-shift operator, not one of {self.left.algebra}")
        object.__setattr__(self, "right", self.left.algebra.polynomial(self.right))
        object.__setattr__(self, "initial_values", tuple(self._listed(dict(self.initial_values), None).items()))
        for attribute, spares in (("name", "afuvwghbc"), ("q_index", "nkmij")):
            if getattr(self, attribute) in (taken := self.left.algebra.ring.parameters):
                object.__setattr__(self, attribute, next((c for c in spares if c not in taken), spares))
        if self.forcing and (self.left.algebra.ring not in (ZZ, QQ) or self.left.algebra.kind != "shift"):
            raise DomainError(
                f"a right side that is no polynomial needs a shift over ZZ or QQ, not {self.left.algebra}"
            )

    @classmethod
    def from_operator(cls, operator: Operator, name: str = "a") -> "Recurrence":
        """operator(a) = 0, written with a(n) as its highest term."""
        check_name(name)
        return cls(operator, nonzero(operator).polynomial(0), name=name, shift=-operator.order)

    @cached_property
    def operator(self) -> Operator:
        """The homogeneous operator. Common factors in n are kept, since they say where it claims nothing."""
        right = self.left.algebra(self.right)
        return unforced(self.left, right, self.forcing) if self.forcing else homogeneous(self.left, right)

    @property
    def letter(self) -> str:
        """The name of the index."""
        return self.left.algebra.variable if self.left.algebra.kind == "shift" else self.q_index

    @property
    def offset(self) -> int:
        """The first index of the sequence: that of the first initial value, or else the first one in range."""
        if self.initial_values:
            return self.initial_values[0][0]
        if self.start is None or self.start < 0 <= self.start - self.shift:
            return 0
        return self.start

    @property
    def _lower_bounds(self) -> list[int]:
        return [n for term in self.forcing for n in term.defined_from] + ([] if self.start is None else [self.start])

    @property
    def first(self) -> int:
        """The least n in range at which all terms of the equation exist."""
        return max([self.offset, *self._lower_bounds])

    @property
    def holds_from(self) -> int:
        """An n from which `operator` annihilates the sequence without exception."""
        return max([self.first, *(n + 1 for n in self.excluded)])

    @property
    def scope(self) -> tuple[str, ...]:
        """Each way in which the sequence and its range differ from what was typed."""
        if self.start is None or self.start >= self.offset:
            return self.notes
        early = " to ".join(map(self.term, sorted({self.start, self.offset - 1})))
        return (*self.notes, f"the range reaches back to {early}, which is left out: the sequence starts after it")

    @property
    def _lacks_lowest_term(self) -> bool:
        """Whether the text needs a range although none was given, since it does not show the lowest term."""
        return self.start is None and not self.left.coefficients[0]

    def right_side(self, n: int) -> Scalar | None:
        """The value of the right side; None where the equation is not claimed."""
        if n in self.excluded or any(n < least for least in self._lower_bounds):
            return None
        if n < 0 and self._lacks_lowest_term and not self.initial_values:
            return None  # The printed range starts at 0, so no earlier equation may fill in a term.
        return sum((term(n) for term in self.forcing), value_at(self.left.algebra, self.right, n))

    def _listed(self, values: Any, offset: int | None, limits: Limits = DEFAULT_LIMITS) -> dict[int, Scalar]:
        if isinstance(values, str) or not isinstance(values, Iterable):
            raise ArgumentError(f"initial values are a list or a mapping, not {type(values).__name__}")
        if not isinstance(values, Mapping):
            values = enumerate(limits.listed(values, "the values"), self._offset(offset))
        pairs = _pairs(values)
        return {index: stated(self.left.algebra, value) for index, value in pairs}

    def _differing(self, values: Mapping[int, Scalar]) -> list[int]:
        wide = partial(widened, self.left.algebra)
        return [index for index, old in self.initial_values if wide(values.get(index, old)) != wide(old)]

    def _starting_after(self, index: int, limits: Limits) -> "Recurrence":
        """The recurrence, claimed only after the equations up to this index that its values refute."""
        if not (faults := broken(self, limits)):
            return self
        if faults[-1] > index:
            raise contradiction(self, next(fault for fault in faults if fault > index))
        n, typed = self.letter, [number_text(as_typed(self, fault)) for fault in faults]
        later = number_text(as_typed(self, faults[-1] + 1))
        note = f"the values break the recurrence at {n} = {', '.join(typed)}, so it is used from {n} = {later} on"
        start = faults[-1] + 1 - self.left.order
        return evolve(self, start=start, excluded=[k for k in self.excluded if k >= start], notes=(*self.notes, note))

    def with_stated_values(self, values: Mapping[int, Scalar], *, limits: Limits = DEFAULT_LIMITS) -> "Recurrence":
        """The recurrence with the values that its text states. With no range, it starts after the first run of them."""
        result = evolve(self, initial_values=values)
        run = takewhile(values.__contains__, counting(result.offset)) if self.start is None else ()
        return result._starting_after(max(run, default=result.offset - 1), limits)

    def with_values(self, values: Any, offset: int | None = None, *, limits: Limits = DEFAULT_LIMITS) -> "Recurrence":
        """The recurrence with more initial values: a mapping from indices, or a list that starts at `offset`.

        If consecutive values break it only in their first half, it starts later, and `notes` says so.

        >>> from oreterm import parse_recurrence
        >>> parse_recurrence("a(n) = 2*a(n-1)").with_values([1, 3, 6, 12]).notes
        ('the values break the recurrence at n = 1, so it is used from n = 2 on',)
        """
        new, old = self._listed(values, offset, limits), dict(self.initial_values)
        if differing := self._differing(new):
            raise DomainError(f"{self.term(differing[0])} is given two different values")
        result = evolve(self, initial_values=old | new)
        consecutive = new and max(new) - min(new) < len(new)
        return result._starting_after(min(new) + len(new) // 2 - 1 if consecutive else result.offset - 1, limits)

    def _offset(self, offset: int | None) -> int:
        if offset is None:
            return self.offset if self.initial_values else 0
        if not isinstance(offset, int):
            raise ArgumentError(f"an offset is an int, not {type(offset).__name__}")
        return offset

    def terms(self, count: int, *, limits: Limits = DEFAULT_LIMITS) -> tuple[Scalar, ...]:
        """The first terms, from `offset` on.

        >>> from oreterm import parse_recurrence
        >>> parse_recurrence("a(n) = n*a(n-1) + 1, a(0) = 1").terms(5)
        (1, 2, 5, 16, 65)
        """
        return first_terms(self, count, limits)

    def terms_from(self, first: int, count: int, *, limits: Limits = DEFAULT_LIMITS) -> tuple[Scalar, ...]:
        """So many terms from a(first) on, which may not lie before the offset."""
        if not isinstance(first, int) or not isinstance(count, int) or first < self.offset or count < 0:
            raise DomainError(f"expected an index from {self.term(self.offset)} on, and a number of terms")
        return self.terms(first - self.offset + count, limits=limits)[first - self.offset :]

    def failures(
        self, terms: Iterable[Scalar], offset: int | None = None, *, limits: Limits = DEFAULT_LIMITS
    ) -> tuple[int, ...]:
        """The n in range, as the text counts them, at which these terms break the equation.

        The index of a term that differs from an initial value counts too.
        Where there is none, `with_values` takes the terms and changes no range.
        """
        new, old = self._listed(terms, offset, limits), dict(self.initial_values)
        faults = broken(evolve(self, initial_values=old | new), limits)
        return tuple(sorted({*(as_typed(self, index) for index in faults), *self._differing(new)}))

    def _multiple_holds_from(self, multiple: Operator) -> int:
        """Past the poles of the multiplier, none of which lies beyond the last root of the leading coefficient."""
        start, algebra = self.holds_from, self.left.algebra
        if is_periodic(algebra) or multiple.algebra != algebra:
            return start
        regular = past_roots(algebra, start, self.operator.leading_coefficient)
        if regular == start:
            return start
        scale, quotient, rest = skew(algebra).divide(to_row(multiple), to_row(self.operator))
        return regular if rest else past_roots(algebra, start, fraction(algebra, quotient, scale).denominator)

    def written(self, operator: Operator) -> "Recurrence":
        """operator(a) = 0 in this notation, with the same highest term, and the range that a left multiple has.

        >>> from oreterm import parse_operator, parse_recurrence
        >>> parse_recurrence("(n-3)*a(n+1) = (n-2)*a(n)").written(parse_operator("(Sn - 1)^2"))
        a(n+2) = 2*a(n+1) - a(n), n >= 3
        """
        shift = self.shift + self.left.order - operator.order if self.shift else 0
        plain, start = Recurrence.from_operator(operator), self._multiple_holds_from(operator)
        claimed = None if self.start is None and not start else start
        return evolve(
            plain,
            name=self.name,
            brackets=self.brackets,
            q_index=self.q_index,
            shift=shift,
            start=claimed,
            confirmations=self.confirmations,
        )

    def term(self, index: int | str) -> str:
        """The name of one term, such as a(4)."""
        return to_text(self._term(Words(index) if isinstance(index, str) else Constant(index)))

    def _term(self, index: Formula) -> Formula:
        return Applied((index,), self.name, self.brackets)

    def _printed_range(self) -> tuple[int | None, Sequence[int]]:
        """The `start` and the `excluded` with which the text claims just what this recurrence does.

        A text with no range is claimed wherever its own terms exist. If the lowest coefficient is 0, the text lacks the
        lowest term, and would be claimed too early. Before the offset, only an equation that fills in a term counts.
        """
        if not self._lacks_lowest_term:
            return self.start, self.excluded
        early = range(self.offset - self.left.order, self.offset) if self.initial_values else ()
        filling = [n for n in early if relation(self, n + self.left.order) is not None]
        start = min(filling, default=self.offset)
        return start, sorted({*self.excluded, *(n for n in range(start, self.offset) if n not in filling)})

    def formula(self) -> Formula:
        return self.formula_with_range(*self._printed_range())

    def formula_with_range(self, start: int | None, excluded: Sequence[int]) -> Formula:
        """The equation and the values, with this range between them."""
        algebra, n, order = self.left.algebra, self.letter, self.left.order

        def coefficient(p: Polynomial) -> Formula:
            return in_index(algebra, algebra.sigma(p, self.shift), n)

        def summand(p: Polynomial, i: int) -> Formula:
            return build.mul(coefficient(p), self._term(Tight(build.polynomial((i + self.shift, 1), n))))

        lower = [summand(-self.left.coefficients[i], i) for i in reversed(range(order))]
        forced = [term.shifted(self.shift).formula() for term in self.forcing]
        right = build.add(*lower, coefficient(self.right), *forced)
        bounds = [] if start is None else [(build.AT_LEAST, start)]
        bounds += [(build.UNEQUAL, k) for k in excluded]
        ranges = [Row((Symbol(n), sign, Constant(k - self.shift))) for sign, k in bounds]
        values = [build.equation(self._term(Constant(i)), scalar_formula(value)) for i, value in self.initial_values]
        equation = build.equation(summand(self.left.leading_coefficient, order), right)
        return build.joined(build.COMMA, [equation, *ranges, *values])
