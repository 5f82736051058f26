"""Named rewrite rules, and strategies that drive them over immutable trees."""

from rewriting.rules import Rule, Step, first_match, fixed_point, rule
from rewriting.strategies import innermost, outermost, trace
from rewriting.trees import Branch, fold

__all__ = ["Branch", "Rule", "Step", "first_match", "fixed_point", "fold", "innermost", "outermost", "rule", "trace"]
