"""General solutions of recurrences, with nested sums and with parameters.

A sequence is *d'Alembertian* if it is a combination of nested sums h1(n)·Σ h2(k)·Σ ... of hypergeometric terms, and
*Liouvillian* if it is an interlacing of such. See Abramov and Petkovšek, "D'Alembertian solutions of linear
differential and difference equations", ISSAC 1994, and Hendriks and Singer, J. Symbolic Comput. 27 (1999).

`values` finds the terms that stay free. `bases` finds the nested sums that solve an operator, in the algebra of
`words`, where `summing` removes every sum that it can. `products` writes them out, `fitting` combines them into a
sequence, and `checkers` proves the result. `parameters` treats coefficients that are not numbers, with the arithmetic
of `symbols`. `search` joins all this into a `solution`.
"""
