"""Closed forms of constants, and the formulas in which expansions are printed."""
