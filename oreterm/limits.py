"""Bounds on the work that one input may ask for."""

from attrs import asdict, frozen

from oreterm.errors import DomainError, LimitError
from oreterm.stored import has_grown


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
    storage: bits in a list of terms.
    """

    text: int = 50_000_000
    nesting: int = 1_000
    exponent: int = 1_000_000
    size: int = 500_000_000
    order: int = 2_500
    characteristic: int = 250
    terms: int = 20_000
    storage: int = 3_000_000_000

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


DEFAULT_LIMITS = Limits()
