"""Strategies: where in a tree the rules are tried, until none applies anywhere."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from operator import is_
from typing import TypeVar

from rewriting.rules import Rule, Step, first_match, fixed_point
from rewriting.trees import Branch, Memo, children, fold_shared, replace, subtrees

T = TypeVar("T")


def _anywhere(rules: Iterable[Rule[T]], *, parents_first: bool) -> Callable[[T], Step[T] | None]:
    attempt = first_match(rules)

    def search(tree: T) -> Step[T] | None:
        for node, path in subtrees(tree, parents_first=parents_first):
            if (step := attempt(node)) is not None:
                return Step(step.rule, tree, replace(path, step.after))
        return None

    return search


def innermost(rules: Iterable[Rule[T]]) -> Callable[[T], T]:
    """Normalize the children of a node before the node, in one pass over the tree.

    >>> halve = Rule("halve", lambda n: None if n % 2 else n // 2)
    >>> innermost([halve])(12)
    3
    """
    attempt = first_match(rules)

    def run(tree: T) -> T:
        stack: list[tuple[T, tuple[T, ...], list[T]]] = [(tree, children(tree), [])]
        while True:
            node, below, done = stack[-1]
            if len(done) < len(below):
                child = below[len(done)]
                stack.append((child, children(child), []))
                continue
            stack.pop()
            if isinstance(node, Branch):
                node = node.with_children(tuple(done))
            if (step := attempt(node)) is not None:
                stack.append((step.after, children(step.after), []))
            elif stack:
                stack[-1][2].append(node)
            else:
                return node

    return run


def innermost_shared(rules: Iterable[Rule[T]]) -> Callable[[T], T]:
    """`innermost`, for trees in which one object stands in many places. It is normalized once, and stays shared.

    A normal form is never walked again, not even in a later call of the function that is returned.
    """
    attempt = first_match(rules)
    known: Memo[T, T] = {}

    def combine(node: T, parts: Sequence[T]) -> T:
        if isinstance(node, Branch) and not all(map(is_, parts, node.children)):
            node = node.with_children(tuple(parts))
        if (step := attempt(node)) is not None:
            return fold_shared(combine, step.after, known)
        known[id(node)] = node, node
        return node

    return lambda tree: fold_shared(combine, tree, known)


def outermost(rules: Iterable[Rule[T]]) -> Callable[[T], T]:
    """Always rewrite the leftmost match that no other match contains.

    >>> halve = Rule("halve", lambda n: None if n % 2 else n // 2)
    >>> outermost([halve])(40)
    5
    """
    return fixed_point(_anywhere(rules, parents_first=True))


def trace(rules: Iterable[Rule[T]], tree: T, *, parents_first: bool = False) -> Iterator[Step[T]]:
    """The steps of `innermost`, or with `parents_first` those of `outermost`, one at a time.

    >>> halve = Rule("halve", lambda n: None if n % 2 else n // 2)
    >>> [str(step) for step in trace([halve], 12)]
    ['halve: 6', 'halve: 3']
    """
    search = _anywhere(rules, parents_first=parents_first)
    while (step := search(tree)) is not None:
        yield step
        tree = step.after
