"""The one hypergeometric term.

A term u is *hypergeometric* in n if its *ratio* u(n + 1)/u(n) is a rational function. Its polynomials have n as their
variable. A second variable k, like any parameter, is a name in their ring, such as QQ(k,a).

factors: the factorials, binomials, products and powers that a term is made of.
term: the term, with its ratio in each variable, its value, its size and its formula.
rules: the named rules that give a term the form in which people write it.
"""
