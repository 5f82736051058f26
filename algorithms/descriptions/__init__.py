"""A sequence however it is given, and all that the library can say of it.

A *description* of a sequence is a recurrence, a formula, a generating function, a list of terms, or an entry of the
OEIS. Each becomes a `Recurrence`, which from terms is a guess and says so.
"""
