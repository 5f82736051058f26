import pytest
from attrs import frozen
from hypothesis import given, strategies as st

from rewriting import Branch, Rule, first_match, fold, innermost, outermost, rule, trace


@frozen
class Plus(Branch):
    parts: tuple

    @property
    def children(self):
        return self.parts

    def with_children(self, children):
        return Plus(children)


@rule
def add_up(tree):
    return sum(tree.parts) if isinstance(tree, Plus) and all(isinstance(p, int) for p in tree.parts) else None


@rule
def unwrap(tree):
    return tree.parts[0] if isinstance(tree, Plus) and len(tree.parts) == 1 else None


trees = st.recursive(st.integers(-5, 5), lambda inner: st.lists(inner, max_size=3).map(tuple).map(Plus))


def total(tree):
    return fold(lambda node, below: node if isinstance(node, int) else sum(below), tree)


@pytest.mark.parametrize("strategy", [innermost, outermost])
@given(trees)
def test_each_strategy_reaches_the_normal_form(strategy, tree):
    assert strategy([unwrap, add_up])(tree) == total(tree)


@given(trees, st.booleans())
def test_a_trace_is_a_connected_path(tree, parents_first):
    for step in trace([unwrap, add_up], tree, parents_first=parents_first):
        assert step.before == tree and total(step.after) == total(tree)
        tree = step.after
    assert isinstance(tree, int)


def test_the_strategies_start_at_opposite_ends():
    tree = Plus((Plus((1, 2)),))
    assert [step.rule for step in trace([unwrap, add_up], tree)] == ["add up", "unwrap"]
    assert [step.rule for step in trace([unwrap, add_up], tree, parents_first=True)] == ["unwrap", "add up"]


def test_the_first_match_wins_and_a_false_value_is_a_result():
    attempt = first_match([Rule("never", lambda _: None), Rule("zero", lambda _: 0), Rule("one", lambda _: 1)])
    assert (attempt(5).rule, attempt(5).after) == ("zero", 0)


def test_depth_needs_no_recursion():
    tree = 0
    for _ in range(20_000):
        tree = Plus((tree, 1))
    assert innermost([add_up])(tree) == total(tree) == 20_000
