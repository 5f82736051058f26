"""The `oreterm` command."""

from algorithms.cli.commands import main

__all__ = ["main"]
