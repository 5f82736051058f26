"""The nodes of a term. An `Operator` is a term too: a leaf that is already normal."""

from collections.abc import Sequence
from typing import Any, TypeAlias

from attrs import field, frozen

from oreterm.arithmetic import check_exponent
from oreterm.operators import Operator
from oreterm.polynomials import Polynomial
from rewriting import Branch, fold


@frozen
class Coefficient:
    """A polynomial."""

    value: Polynomial

    def __str__(self) -> str:
        return str(self.value)


@frozen
class Generator:
    """∂."""

    name: str

    def __str__(self) -> str:
        return self.name


class _Compound(Branch):
    __slots__ = ()

    def __str__(self) -> str:
        return fold(_text, self)


@frozen
class Sum(_Compound):
    """A sum; the empty one is 0."""

    terms: tuple["Term", ...] = field(converter=tuple[Any, ...])

    @property
    def children(self) -> tuple["Term", ...]:
        return self.terms

    def with_children(self, children: tuple["Term", ...]) -> "Sum":
        return Sum(children)


@frozen
class Product(_Compound):
    """A product, in the order given; the empty one is 1."""

    factors: tuple["Term", ...] = field(converter=tuple[Any, ...])

    @property
    def children(self) -> tuple["Term", ...]:
        return self.factors

    def with_children(self, children: tuple["Term", ...]) -> "Product":
        return Product(children)


@frozen
class Power(_Compound):
    """A power with a natural exponent."""

    base: "Term"
    exponent: int = field(converter=check_exponent)

    @property
    def children(self) -> tuple["Term", ...]:
        return (self.base,)

    def with_children(self, children: tuple["Term", ...]) -> "Power":
        return Power(children[0], self.exponent)


Term: TypeAlias = Coefficient | Generator | Sum | Product | Power | Operator


def _text(node: Any, parts: Sequence[str]) -> str:
    if isinstance(node, Sum):
        return " + ".join(parts) or "0"
    if isinstance(node, Product):
        return "*".join(f"({part})" if " " in part or "-" in part else part for part in parts) or "1"
    if isinstance(node, Power):
        return (parts[0] if parts[0].isalnum() else f"({parts[0]})") + f"^{node.exponent}"
    return str(node)
