"""What a tree is, and walks that need no recursion."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

T = TypeVar("T")
U = TypeVar("U")

# The way back from a subtree to the root: its parent, its place there, and the parent's own path.
Path = tuple[Any, int, "Path"] | None
# The values of nodes by their ids. Each node is kept beside its value, so that no other object can take its id.
Memo = dict[int, tuple[T, U]]


class Branch:
    """Base of the nodes that have children. Any other value is a leaf."""

    __slots__ = ()

    @property
    def children(self) -> tuple[Any, ...]:
        raise NotImplementedError

    def with_children(self, children: tuple[Any, ...]) -> Any:
        """A node like this one, with other children."""
        raise NotImplementedError


def children(tree: T) -> tuple[T, ...]:
    """The children of a branch; none for a leaf."""
    return tree.children if isinstance(tree, Branch) else ()


def fold(combine: Callable[[T, Sequence[U]], U], tree: T) -> U:
    """Compute a value for each node from those of its children, from the leaves up.

    >>> from oreterm import parse_term, shift_algebra
    >>> fold(lambda node, counts: sum(counts) or 1, parse_term(shift_algebra(), "n*Sn + 1"))
    3
    """
    return _folded(combine, tree, None)


def fold_shared(combine: Callable[[T, Sequence[U]], U], tree: T, known: Memo[T, U] | None = None) -> U:
    """`fold`, where an object that stands in many places is computed once. `known` carries that to a later call."""
    known = {} if known is None else known
    return known[id(tree)][1] if id(tree) in known else _folded(combine, tree, known)


def _folded(combine: Callable[[T, Sequence[U]], U], tree: T, known: Memo[T, U] | None) -> U:
    stack: list[tuple[T, tuple[T, ...], list[U]]] = [(tree, children(tree), [])]
    while True:
        node, below, values = stack[-1]
        if len(values) < len(below):
            child = below[len(values)]
            if known and id(child) in known:
                values.append(known[id(child)][1])
            elif (grandchildren := children(child)) or known is not None:
                stack.append((child, grandchildren, []))
            else:
                values.append(combine(child, []))
            continue
        stack.pop()
        value = combine(node, values)
        if known is not None:
            known[id(node)] = node, value
        if not stack:
            return value
        stack[-1][2].append(value)


def subtrees(tree: T, *, parents_first: bool) -> Iterator[tuple[T, Path]]:
    """Every subtree with its path, from left to right."""
    stack: list[tuple[T, Path, bool]] = [(tree, None, False)]
    while stack:
        node, path, opened = stack.pop()
        if opened or parents_first:
            yield node, path
        if not opened:
            if not parents_first:
                stack.append((node, path, True))
            below = [(child, (node, place, path), False) for place, child in enumerate(children(node))]
            stack.extend(reversed(below))


def replace(path: Path, subtree: T) -> T:
    """The whole tree, with another subtree at the end of the path."""
    while path is not None:
        parent, place, path = path
        siblings = parent.children
        subtree = parent.with_children((*siblings[:place], subtree, *siblings[place + 1 :]))
    return subtree
