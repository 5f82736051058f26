"""Proofs that a sequence has integer terms only. docs/integrality.md gives the reason why each is a proof.

witnesses/: the data of a proof, each kind with its argument in words.
checkers/: for each kind, the primes that it leaves as possible factors of a denominator. They search for nothing.
searches/: the methods, which may guess freely, since nothing that they find counts until it is checked.
"""
