"""The nodes of a formula. Each is frozen, and `rewriting` can walk it.

Equality and `repr` are written once, in `Formula`: generating them for each class would slow down every import.
"""

from typing import Any, Self, cast

from attrs import evolve, field, frozen

from oreterm.rings import Number
from rewriting import Branch


@frozen(eq=False, repr=False)
class Formula(Branch):
    """A node. If it was read from a text, `position` is its place there, which errors name and equality overlooks."""

    position: int = field(default=0, eq=False, repr=False, kw_only=True)

    def _fields(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in cast(tuple[str, ...], self.__match_args__)}

    def __eq__(self, other: Any) -> bool:
        return type(other) is type(self) and self._fields() == other._fields()

    def __hash__(self) -> int:
        return hash(tuple(self._fields().values()))

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{name}={value!r}' for name, value in self._fields().items())})"

    @property
    def children(self) -> tuple["Formula", ...]:
        return ()

    def with_children(self, children: tuple[Any, ...]) -> Self:
        return self


class Compound(Formula):
    """A node whose children are its first fields: all those that are formulas."""

    __slots__ = ()

    @property
    def children(self) -> tuple[Formula, ...]:
        return tuple(value for value in self._fields().values() if isinstance(value, Formula))

    def with_children(self, children: tuple[Any, ...]) -> Self:
        return evolve(self, **dict(zip(self.__match_args__, children, strict=False)))


@frozen(eq=False, repr=False)
class _Listed(Formula):
    """A node with any number of children."""

    parts: tuple[Formula, ...]

    @property
    def children(self) -> tuple[Formula, ...]:
        return self.parts

    def with_children(self, children: tuple[Any, ...]) -> Self:
        return evolve(self, parts=children)


@frozen(eq=False, repr=False)
class Constant(Formula):
    """An integer or a fraction."""

    value: Number


@frozen(eq=False, repr=False)
class Numeral(Formula):
    """A rounded positive number: decimal digits with their point, times a power of ten."""

    digits: str
    exponent: int = 0


@frozen(eq=False, repr=False)
class Named(Formula):
    """A mathematical constant, by its names in the OEIS, in LaTeX and in SymPy."""

    text: str
    latex: str
    sympy: str


@frozen(eq=False, repr=False)
class Symbol(Formula):
    """A variable or a parameter."""

    name: str


@frozen(eq=False, repr=False)
class Monomial(Formula):
    """A positive number times powers of symbols. As one leaf, it spares a long polynomial most of its nodes."""

    coefficient: Number
    powers: tuple[tuple[str, int], ...]


class Add(_Listed):
    __slots__ = ()


class Mul(_Listed):
    __slots__ = ()


@frozen(eq=False, repr=False)
class Neg(Compound):
    operand: Formula

    @property
    def children(self) -> tuple[Formula, ...]:
        return (self.operand,)


@frozen(eq=False, repr=False)
class Div(Compound):
    top: Formula
    bottom: Formula


@frozen(eq=False, repr=False)
class Pow(Compound):
    base: Formula
    exponent: Formula


@frozen(eq=False, repr=False)
class Call(_Listed):
    """A known function, such as "factorial", "binomial", "pochhammer", "sqrt" or "log", at its arguments."""

    function: str


@frozen(eq=False, repr=False)
class Applied(_Listed):
    """A sequence or a function that the user named, at its arguments: a(n), a[n] or a_{n}, as `brackets` says."""

    name: str
    brackets: str = "("


@frozen(eq=False, repr=False)
class Indexed(Compound):
    """A sum or a product over the integers between two limits."""

    body: Formula
    index: Formula
    first: Formula
    last: Formula

    @property
    def index_name(self) -> str:
        return cast(Symbol, self.index).name


class SumOver(Indexed):
    """The sum of the body, as the index runs from `first` to `last`."""

    __slots__ = ()


class ProductOver(Indexed):
    """The product of the body, as the index runs from `first` to `last`."""

    __slots__ = ()


@frozen(eq=False, repr=False)
class SumOverRoots(Compound):
    """The sum of the body, as the index runs through the roots of a polynomial in it."""

    body: Formula
    index: Formula
    polynomial: Formula


# The remaining nodes add no mathematics. They say how a formula is laid out, and what stands around it.


@frozen(eq=False, repr=False)
class Brackets(Compound):
    """A formula in round brackets, whether it needs them or not."""

    inner: Formula


@frozen(eq=False, repr=False)
class Tight(Compound):
    """A formula without spaces, as in a(n-1)."""

    inner: Formula


class Row(_Listed):
    """Formulas, signs and words, side by side."""

    __slots__ = ()


@frozen(eq=False, repr=False)
class Words(Formula):
    """Plain text, which may come from a user."""

    text: str


@frozen(eq=False, repr=False)
class Sign(Formula):
    """A fixed piece of our own notation in its two spellings. It is never escaped, so it holds no text of a user."""

    text: str
    latex: str
