"""All reading. Each room uses only those before it.

lexing/: characters and tokens.
prose/: the words, prompts and markup around a formula.
expressions/: the one grammar, and what it builds for equations.
operators/, recurrences/, differential/, generating/: one for each thing that is read, which starts in its `reader`.
`detection` tells the first three of these apart, and `term_lists` reads plain lists of numbers.
"""
