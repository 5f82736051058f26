"""All reading. Each room uses only those before it.

lexing/: characters, tokens and brackets.
prose/: the words, prompts and markup around a formula. Its `vocabulary` holds the lists of English words.
expressions/: the one grammar, and what it builds: linear forms for equations, and the tree of `oreterm.formulas`.
operators/, recurrences/, differential/, generating/: one for each thing that is read, which starts in its `reader`.
`detection` tells the first three of these apart, and `term_lists` reads plain lists of numbers.
"""
