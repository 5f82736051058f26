"""Solutions as values: closed forms, their sums over algebraic numbers, and local series."""
