"""How a check declares itself, and how it is run."""

import re
from collections.abc import Callable, Mapping
from types import MappingProxyType
from typing import Any

from attrs import evolve, field, frozen
from toolz import dissoc

from algorithms.progress import Reporter, silent
from algorithms.reports.writing import Report
from oreterm import ArgumentError, DomainError, Limits, ParseError, Recurrence
from oreterm.text.operators.reader import Reading, announced

# The reader's advice for an unknown symbol. That for q alone may lead to a q-recurrence, and is always kept.
_ADVICE = re.compile(r"for a parameter, (?!.*'QQ\(q\)').*(?=\))")


def read_only(values: Mapping[str, Any]) -> Mapping[str, Any]:
    """A copy that cannot be changed, for a field of a frozen class."""
    return MappingProxyType(dict(values))


@frozen
class Request:
    """The settings that were given, as values. `request[setting]` falls back on the default."""

    limits: Limits
    progress: Reporter = silent
    values: Mapping[str, Any] = field(factory=dict, converter=read_only)
    ignored: tuple[str, ...] = ()

    def __getitem__(self, setting: "Setting") -> Any:
        return self.values.get(setting.name, setting.default)

    def chosen(self, *settings: "Setting") -> dict[str, Any]:
        """As keywords, those of these settings that were given. The others keep the defaults of the function."""
        return {setting.name: self[setting] for setting in settings if setting.name in self.values}

    @property
    def work(self) -> dict[str, Any]:
        """The keywords that every long computation takes."""
        return {"limits": self.limits, "progress": self.progress}


@frozen
class Setting:
    """An input or an option. An option is `--name` on the command line, and either is the key `name` in a row.

    read: makes the value, or its `Reading`, from a text, a JSON value or an object, given the earlier settings.
    metavar: what the help calls the value of an option; None for a switch. An input goes by its name.
    keys: the keys of a row that hold it, best first, where these are not just its name.
    flags: its other names on the command line.
    needs: the setting without which it means nothing.
    many: whether it is an input that holds a list, which may be empty.
    """

    name: str
    help: str
    read: Callable[[Any, Request], Any]
    metavar: str | None = None
    default: Any = None
    required: bool = False
    keys: tuple[str, ...] = field()
    flags: tuple[str, ...] = ()
    needs: str | None = None
    many: bool = False

    @keys.default
    def _own_name(self) -> tuple[str, ...]:
        return (self.name,)


@frozen
class Check:
    """A command, which is also a kind of survey. Unless it `takes_parameters`, no ring with them is advised."""

    name: str
    summary: str
    inputs: tuple[Setting, ...]
    options: tuple[Setting, ...]
    answer: Callable[[Request], Report]
    takes_parameters: bool = field(default=False, kw_only=True)

    @property
    def settings(self) -> tuple[Setting, ...]:
        """All of them, in the order in which they are read."""
        return (*self.options, *self.inputs)

    def with_options(self, given: Mapping[str, Any], limits: Limits, progress: Reporter = silent) -> Request:
        """The request for these options. A name that the check does not know is an error."""
        if unknown := sorted(given.keys() - {option.name for option in self.options}):
            names = ", ".join(option.name for option in self.options) or "none"
            raise DomainError(f"{self.name} has no option {unknown[0]!r}; its options are: {names}")
        request = Request(limits, progress)
        for option in (option for option in self.options if option.name in given):
            try:
                request = _with(request, option, given[option.name])
            except ParseError as error:
                raise ParseError(f"{option.name}: {error.cause}", error.position) from None
            except (ArgumentError, DomainError) as error:
                raise type(error)(f"{option.name}: {error}") from None
        return request

    def run(self, given: Mapping[str, Any], limits: Limits, progress: Reporter = silent) -> Report:
        """Read the settings, which are given by name, and answer. The report lists what the readers passed over."""
        needed = (s for s in self.settings if s.required or (s in self.inputs and not s.many))
        if missing := [repr(s.keys[0]) for s in needed if s.name not in given]:
            raise ArgumentError(f"{self.name} needs a value under {' and '.join(missing)}")
        names = [setting.name for setting in self.inputs]
        request = self.with_options({name: given[name] for name in given if name not in names}, limits, progress)
        for setting in (setting for setting in self.inputs if setting.name in given):
            try:
                request = _with(request, setting, given[setting.name])
            except ParseError as error:
                if self.takes_parameters:
                    raise
                raise ParseError(_ADVICE.sub(f"{self.name} takes no parameters", error.cause), error.position) from None
        report = self.answer(request)
        return evolve(report, ignored=tuple(dict.fromkeys([*request.ignored, *report.ignored])))


@frozen
class Converted(Reading[Recurrence]):
    """The recurrence of an input of another kind. The values and the offset beside that input have gone into it."""


def _with(request: Request, setting: Setting, given: Any) -> Request:
    """The request with one more setting, and with what its reader passed over."""
    items = given if setting.many and isinstance(given, list) else [given]
    results = (setting.read(item, request) for item in items)
    readings = [result if isinstance(result, Reading) else Reading(result) for result in results]
    values = tuple(map(announced, readings))
    ignored = (*request.ignored, *(piece for reading in readings for piece in reading.ignored))
    value = values if setting.many else values[0]
    spent = ("values", "offset") if isinstance(readings[0] if readings else None, Converted) else ()
    return evolve(request, values={**dissoc(dict(request.values), *spent), setting.name: value}, ignored=ignored)
