"""The chain M_r ⊂ M_(r+1) ⊂ ..., built one order at a time by linear algebra. See docs/method.md."""
