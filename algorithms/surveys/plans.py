"""What a survey runs, and what it takes from each row."""

import hashlib
import json
from collections.abc import Mapping
from typing import Any

from attrs import field, frozen

from algorithms.reports import ALIASES, CHECKS
from algorithms.reports.checks import Check, Setting, read_only
from algorithms.reports.settings import as_ring, ring_of
from algorithms.reports.writing import Equation, for_json
from algorithms.surveys.rows import InputRow, plain_key, row_of, without_clashes
from oreterm import ZZ, ArgumentError, DomainError, Limits, OretermError, Ring

# The survey in which each row names its own check.
MIXED = "mixed"
DEFAULT_MEMORY = 4_096
_LABELS, _TASKS = ("id", "name"), ("task", "check")


def command_name(name: object) -> str:
    """The name of a check, which may be written as a function's is."""
    typed = str(for_json(name)).strip().replace("_", "-")
    return ALIASES.get(typed, typed)


def _options(given: Mapping[str, Any] | None) -> Mapping[str, Any]:
    options = row_of(0, {} if given is None else given).content
    if not isinstance(options, dict):
        raise ArgumentError("the options of a survey are a dict, such as {'degree_only': True}")
    if "ring" in options:
        raise ArgumentError("give the ring of a survey as ring=")
    return read_only({plain_key(name): value for name, value in options.items()})


@frozen
class Question:
    """A row, sorted out: its check, the settings by name, and a warning for each key that is not used."""

    check: str
    given: Mapping[str, Any] = field(converter=read_only)
    warnings: tuple[str, ...]


@frozen
class Plan:
    """What to run on each row, and where. `ring` and `options` hold for the rows that do not have their own."""

    check: str = field(converter=command_name)
    ring: Ring = field(converter=as_ring)
    options: Mapping[str, Any] = field(converter=_options)
    timeout: float | None
    memory: int | None
    workers: int | None
    client: Any = field(eq=False)
    limits: Limits

    def __attrs_post_init__(self) -> None:
        if self.check not in (*CHECKS, MIXED):
            raise DomainError(f"the check is one of {', '.join(CHECKS)} or {MIXED}, not {self.check!r}")
        if self.timeout is not None and not (isinstance(self.timeout, int | float) and 0 < self.timeout < 10**9):
            raise DomainError(f"the timeout must be a positive number of seconds, not {for_json(self.timeout)!r}")
        for name, value in (("number of workers", self.workers), ("memory limit, in MB,", self.memory)):
            if value is not None and not (isinstance(value, int) and 0 < value < 10**9):
                raise DomainError(f"the {name} must be a positive integer, not {for_json(value)!r}")
        if self.check != MIXED:
            CHECKS[self.check].with_options(self.defaults, self.limits)
        elif unknown := self.options.keys() - {option.name for check in CHECKS.values() for option in check.options}:
            raise DomainError(f"no check has the option {min(unknown)!r}")

    @property
    def defaults(self) -> dict[str, Any]:
        """The options of the whole survey."""
        return dict(self.options) | ({} if self.ring == ZZ else {"ring": self.ring})

    @property
    def input_keys(self) -> set[str]:
        """The keys under which a row may hold an input."""
        checks = CHECKS.values() if self.check == MIXED else [CHECKS[self.check]]
        return {key for check in checks for setting in check.inputs for key in setting.keys}

    def digest(self, text: str) -> str:
        """What ties a record to its row and its check. Stored files depend on every byte of this."""
        options = [json.dumps(for_json(dict(self.options)), sort_keys=True)] if self.options else []
        whole = "\n".join([self.check, str(self.ring), text.strip(), *options])
        return hashlib.sha256(whole.encode(errors="replace")).hexdigest()[:16]

    def _check_of(self, fields: dict[str, Any]) -> tuple[Check, list[str]]:
        """The check for a row, and the keys that name it."""
        tasks = {key: command_name(fields[key]) for key in _TASKS if key in fields}
        name = next(iter(tasks.values()), None) if self.check == MIXED else self.check
        if name not in CHECKS:
            raise DomainError(f"a row of a {MIXED} survey needs a 'task', one of {', '.join(CHECKS)}")
        return CHECKS[name], [key for key in tasks if tasks[key] == name]

    def question(self, row: InputRow) -> Question:
        """What a row asks."""
        if isinstance(row.content, OretermError):
            raise row.content
        self.limits.check("text", len(row.text), "the length of the row")
        fields = without_clashes(_pairs(row))
        check, naming = self._check_of(fields)
        if not isinstance(row.content, dict):
            fields = {check.inputs[0].keys[0]: row.content}
        places = {s.name: key for s in check.settings if (key := _first(fields, s.keys))}
        given = self.defaults | {name: fields[key] for name, key in places.items()}
        if "ring" not in places and any(isinstance(v, Equation) and ring_of(v) != ZZ for v in given.values()):
            given.pop("ring", None)
        idle = [s.name for s in check.options if s.needs and s.needs not in given]
        idle += given.keys() - {setting.name for setting in check.settings}
        used = {*naming, _first(fields, _LABELS), *(key for name, key in places.items() if name not in idle)}
        warnings = [_unused(key, check, places) for key in fields if key not in used]
        passed_over = (name for name in self.defaults if name in idle and name not in places)
        warnings += [f"the survey's option {name!r} is not used by this row of {check.name}" for name in passed_over]
        return Question(check.name, {name: given[name] for name in given if name not in idle}, tuple(warnings))


def _pairs(row: InputRow) -> list[tuple[str, Any]]:
    """The keys of a row that have a value, with their values."""
    pairs = row.content.items() if isinstance(row.content, dict) else ()
    return [(plain_key(key), value) for key, value in pairs if value is not None]


def _first(fields: dict[str, Any], keys: tuple[str, ...]) -> str | None:
    return next((key for key in keys if key in fields), None)


def _unused(key: str, check: Check, places: dict[str, str]) -> str:
    setting: Setting | None = next((s for s in check.settings if key in s.keys), None)
    if setting is None:
        return f"the key {key!r} is not used by {check.name}"
    cause = f"without {setting.needs!r}" if places[setting.name] == key else f"beside {places[setting.name]!r}"
    return f"the key {key!r} is not used {cause}"


def label(row: InputRow) -> Any:
    """The id of a row, or None."""
    return for_json(next((value for name in _LABELS for key, value in _pairs(row) if key == name), None))
