"""The one measure of size, and the bounds on the work that one input may ask for.

Work is counted in passes over bits: to add two values is one pass over their size. Where the size of a result is
known beforehand, `Limits.check_work` takes it. Where it shows only as a loop goes on, `Limits.metered` projects it.
An estimate should err on the low side, since it is worse to refuse what can be done than to be slow.
"""

import sys
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import NamedTuple, TypeVar

from attrs import asdict, frozen

from oreterm.errors import DomainError, LimitError
from oreterm.stored import has_grown

T = TypeVar("T")

# The passes that a product of long numbers or polynomials takes, and those of a shift x -> x + k, as measured.
PRODUCT = 250
SHIFT = 1_000
# The passes over one short number that cost as much as handling it in Python.
INTERPRETED = 1_000
# The bits that Python needs for a member of a list, however small it is.
MEMBER = 256
# Sizes count as growing once so many have each been the largest so far.
_RECORDS = 4


class Size(NamedTuple):
    """order + 1 polynomials of this degree, whose numbers have so many bits.

    That fits an operator. A polynomial has the order 0, a list of terms the degree 0, and a number both.

    >>> Size(order=1, degree=9, bits=36).total, Size(degree=9, bits=36).shifted(1000)
    (2000, Size(order=0, degree=9, bits=126))
    """

    order: int = 0
    degree: int = 0
    bits: int = 0

    @property
    def total(self) -> int:
        """The bits that it takes, with a machine word for each number."""
        return (self.order + 1) * (self.degree + 1) * (self.bits + 64)

    def shifted(self, distance: int) -> "Size":
        """The size after x is replaced by x + distance, in characteristic 0."""
        return self._replace(bits=self.bits + self.degree * distance.bit_length())

    @classmethod
    def of_parts(cls, parts: Iterable["Size"]) -> "Size":
        """The size of several values together, with their mean degree and their mean bits."""
        polynomials = numbers = bits = 0
        for order, degree, length in parts:
            polynomials += order + 1
            numbers += (order + 1) * (degree + 1)
            bits += (order + 1) * (degree + 1) * length
        return cls(polynomials - 1, numbers // polynomials - 1, bits // numbers) if numbers else cls()


def _projected(items: Iterable[T], count: int, measure: Callable[[T], int]) -> Iterator[tuple[T, int]]:
    """Each item, with the bits of all so far. While they grow, the rest of `count` are added at the present size."""
    total = largest = records = 0
    for done, item in enumerate(items, 1):
        total += (bits := measure(item))
        if bits <= largest:
            yield item, total
            continue
        largest, records = bits, records + 1
        # If only one item in ten has been a record, nine in ten may be zeros.
        yield item, total + (bits * max(count - done, 0) * records // done if records >= _RECORDS else 0)


@has_grown
@frozen(kw_only=True)
class Limits:
    """Pass one as `limits=` to raise a limit, as in `Limits(order=20_000)`.

    text: characters in one text.
    nesting: brackets and powers inside one another.
    exponent: one exponent, or one shift in a recurrence.
    size: estimated bits in the value of a power or a product.
    order: how far the order of a multiple may lie above that of the operator.
    characteristic: the prime p, for contraction in characteristic p.
    terms: terms of a sequence that are computed.
    storage: bits in a list of terms, or in one value.
    work: the estimated size of what one step computes, in bits, times the passes over it.
    """

    text: int = 50_000_000
    nesting: int = 1_000
    exponent: int = 1_000_000
    size: int = 500_000_000
    order: int = 2_500
    characteristic: int = 250
    terms: int = 20_000
    storage: int = 3_000_000_000
    work: int = 10_000_000_000_000

    def __attrs_post_init__(self) -> None:
        for name, value in asdict(self, recurse=False).items():
            if not isinstance(value, int) or value < 1:
                raise DomainError(f"the {name} limit must be a positive integer, not {value!r}")

    def check(self, name: str, value: int, what: str) -> None:
        """Raise a `LimitError` if `value`, which is `what`, exceeds the limit of that name."""
        limit = getattr(self, name)
        if value > limit:
            shown = value if value < 10**30 else "more than 10^30"
            raise LimitError(
                f"{what} is {shown}, above the {name} limit of {limit}; "
                f"raise it with limits=Limits({name}=...) or --limit {name}=..."
            )

    def check_work(self, size: Size, passes: int, what: str) -> None:
        """Refuse to compute `what`, if so many passes over a value of this size are too much work."""
        self.check("work", size.total * passes, f"the estimated work for {what}")

    def metered(self, items: Iterable[T], count: int, size: Callable[[T], Size], passes: int, what: str) -> Iterator[T]:
        """The results of about `count` steps, until their sizes show that all of them would be too much work."""
        for item, bits in _projected(items, count, lambda item: size(item).total):
            self.check_work(Size(bits=bits), passes, what)
            yield item

    def stored(self, items: Iterable[T], count: int, bits: Callable[[T], int], what: str) -> Iterator[T]:
        """`metered`, for results that are all kept."""
        for item, total in _projected(items, count, bits):
            if total > self.storage:
                self.check("storage", total, f"the estimated size of {what} in bits")
            yield item

    def listed(self, members: Iterable[T], what: str) -> tuple[T, ...]:
        """The members of a collection, which a caller may have made endless."""
        result = tuple(islice(members, min(self.storage // MEMBER + 1, sys.maxsize)))
        self.check("storage", len(result) * MEMBER, f"the least size of {what} in bits")
        return result


DEFAULT_LIMITS = Limits()
