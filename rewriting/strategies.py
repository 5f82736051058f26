"""Strategies: where in a tree the rules are tried, until none applies anywhere."""

from collections.abc import Callable, Iterable, Iterator
from operator import is_
from typing import TypeVar

from rewriting.rules import Rule, Step, first_match, fixed_point
from rewriting.trees import Branch, Memo, children, replace, subtrees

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
    """Normalize the children of a node before the node, in one pass. An object that stands in many places stays shared.

    >>> halve = Rule("halve", lambda n: None if n % 2 else n // 2)
    >>> innermost([halve])(12)
    3
    """
    attempt = first_match(rules)

    def run(tree: T) -> T:
        known: Memo[T, T] = {}
        # Each entry has a subtree as it was met, what it has become so far, and the normal forms of its first children.
        stack: list[tuple[T, T, list[T]]] = [(tree, tree, [])]
        while stack:
            met, node, done = stack[-1]
            below = children(node)
            while len(done) < len(below) and id(below[len(done)]) in known:
                done.append(known[id(below[len(done)])][1])
            if len(done) < len(below):
                stack.append((below[len(done)], below[len(done)], []))
                continue
            stack.pop()
            if isinstance(node, Branch) and not all(map(is_, done, below)):
                node = node.with_children(tuple(done))
            if (step := attempt(node)) is not None:
                stack.append((met, step.after, []))
            else:
                known[id(met)], known[id(node)] = (met, node), (node, node)
        return known[id(tree)][1]

    return run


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
