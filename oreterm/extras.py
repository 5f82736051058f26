"""Optional dependencies, imported when first used."""

from importlib import import_module
from typing import Any

from oreterm.errors import MissingExtraError


def require(module: str, extra: str) -> Any:
    """The module, or an error that names the extra which brings it."""
    try:
        return import_module(module)
    except ImportError as error:
        raise MissingExtraError(f'{module} is missing; in the checkout, run: pip install ".[{extra}]"') from error
