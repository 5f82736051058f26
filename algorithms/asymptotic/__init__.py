"""How sequences grow. docs/asymptotics.md has the definitions and the proof.

A recurrence of order r has r *formal solutions* h(n)·F(n). The *shape* is

    h(n) = n!^κ · ρ^n · exp(Σ c_e·n^e) · n^α,    with 0 < e < 1,

and F is a series in t = n^(-1/s) whose coefficients are polynomials in log n. A *level* is a set of solutions with the
same κ, |ρ| and Re c_e, so that their sizes differ only by powers of n. A sequence has a well-defined constant for each
solution of the highest level that it reaches.

`formal/` searches for the solutions, and `constants.py` for a number of terms and an index at which the bound is good.
Neither is trusted: what is claimed rests on `proof/`, and on the arithmetic in `shapes.py` and `field_series.py`.
"""
