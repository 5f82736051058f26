"""From the formula of a sequence to its recurrence, and proofs of identities. docs/sums.md has the argument.

`checkers` holds all that a proof rests on. The files beside it search for the operators that it verifies.
"""
