"""Recurrences and differential equations, as people write them."""
