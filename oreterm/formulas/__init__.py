"""The one expression tree for commuting formulas, and the one printer.

nodes: the tree. The grammar reads a text into it, and each value that prints builds it with `build`.
rules: the named rules that normalize a tree that was read.
printer, to_sympy: the back ends. All escaping happens in `printer`.

The trees of `oreterm.terms` are another thing: they stand for operators, whose factors do not commute.
"""
