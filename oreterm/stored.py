"""What keeps the pickles of earlier releases loading: the modules that moved, and the fields that were added."""

from collections.abc import Callable, Mapping
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any, TypeVar

from attrs import NOTHING, fields

T = TypeVar("T", bound=type)
_WITNESSES = "algorithms.integrality.witnesses"


def _to(home: str, parent: str, modules: str) -> dict[str, str]:
    return {f"{parent}.{module}": home for module in modules.split()}


# A pickle names the module of each class and function in it. For each module of a release that is gone, or that has
# lost a public name, this gives the module that has its names now. A folder that is gone just holds such modules.
MOVED: Mapping[str, str] = {
    **_to("oreterm", "oreterm.equations", "detection read_differential read_recurrence"),
    **_to("oreterm", "oreterm.text", "differential operators recurrences"),
    **_to("algorithms", "algorithms", "bounds chain checkers contract desingularization"),
    **_to("algorithms", "algorithms", "ideals ideals.contractions ideals.left"),
    **_to("algorithms", "algorithms.sequences", "certificates closure far integrality least series"),
    **_to("algorithms", "algorithms.sequences", "generating generating.expansion guessing solving"),
    **_to("algorithms", "algorithms.sequences.guessing", "algebraic differential q_recurrences recurrences"),
    **_to("algorithms", "algorithms.sequences.solving", "closed errors frobenius hypergeometric spaces"),
    **_to("algorithms", "algorithms.sequences.solving", "forms forms.form forms.series"),
    **_to(f"{_WITNESSES}.closure", _WITNESSES, "each filtered glued interlaced leading products rewritten sums"),
    **_to(f"{_WITNESSES}.algebraic", _WITNESSES, "modular"),
    "algorithms.chain.records": "algorithms.desingularization.chain.records",
    **_to("algorithms", "algorithms", "desingularization.complete desingularization.trailing euclid.cofactors"),
    "algorithms.removal": "algorithms.desingularization.removal",
    "algorithms.trade": "algorithms.desingularization.trade",
    "algorithms.sequences.verdicts": "algorithms.integrality.verdicts",
    "algorithms.sequences.solving.forms.functions": "oreterm.rational",
    "algorithms.sequences.solving.forms.roots": "algorithms.solving.forms.roots",
    "algorithms.sequences.solving.forms.special": "oreterm.hypergeometric.factors",
    "algorithms.sequences.solving.forms.term": "oreterm.hypergeometric.term",
}
# The classes of those modules that have another name in their new module.
_RENAMED = {
    ("algorithms.sequences.solving.forms.term", "Term"): "HypergeometricTerm",
    ("algorithms.sequences.solving.forms.special", "Product"): "RunningProduct",
}


def forwarding(module: str) -> Callable[[str], Any]:
    """The `__getattr__` of a module of the table, which finds the classes and functions that it once held."""

    def moved(name: str) -> Any:
        current = _RENAMED.get((module, name), name)
        value = None if name.startswith("_") else getattr(import_module(MOVED[module]), current, None)
        if not callable(value):
            raise AttributeError(f"module {module!r} has no attribute {name!r}")
        return value

    return moved


class Forwarder:
    """Python's last resort for an import: it stands in for the modules of the table that have no file."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        loader: Any = self
        return ModuleSpec(name, loader, is_package=True) if name in MOVED else None

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = forwarding(module.__name__)


def has_grown(cls: T) -> T:
    """Mark a frozen class that has gained fields, each with a plain default. An older pickle gets the defaults."""
    defaults = {field.name: field.default for field in fields(cls) if field.default is not NOTHING}
    restore = vars(cls)["__setstate__"]

    def with_defaults(self: object, state: Mapping[str, Any]) -> None:
        restore(self, {**defaults, **state})

    type.__setattr__(cls, "__setstate__", with_defaults)
    return cls
