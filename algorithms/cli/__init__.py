"""The `oreterm` command."""

from algorithms.cli.commands import main as main
