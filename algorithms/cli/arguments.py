"""The command's arguments, derived from what each check declares."""

import argparse
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NoReturn
from warnings import warn

from attrs import fields_dict

from algorithms.cli.help import EXAMPLES, overview, suggestion
from algorithms.reports import CHECKS
from algorithms.reports.checks import Check, Setting
from algorithms.surveys.files import RETRIES
from algorithms.surveys.plans import DEFAULT_MEMORY, MIXED, command_name
from oreterm import Limits, ParseError

_WHERE = "An input is the text itself, a file that holds it, or - for standard input."
_ALL_OPTIONS = {option.name: option for check in CHECKS.values() for option in check.options}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ParseError(f"{message}; see {self.prog} --help")


class _Store(argparse.Action):
    """Of an option that is given twice the last value holds, but not in silence."""

    def __call__(self, _: object, namespace: argparse.Namespace, value: Any, flag: str | None = None) -> None:
        if getattr(namespace, self.dest) not in (None, value):
            warn(f"{flag} is given twice, and only its last value is used", stacklevel=2)
        setattr(namespace, self.dest, value)


class _Terms(argparse.Action):
    """The one input of a command. Several numbers are a list of terms."""

    def __call__(
        self, parser: argparse.ArgumentParser, namespace: argparse.Namespace, words: Any, _: Any = None
    ) -> None:
        words = [words] if isinstance(words, str) else words
        if len(words) > 1 and not all(re.fullmatch(r" ?[-+−0-9/,.]+", word) for word in words):
            parser.error(f"unrecognized arguments: {' '.join(words[1:])}; put a text with spaces in quotes")
        terms = ",".join(word.strip(" ").removesuffix(",") for word in words)
        setattr(namespace, self.dest, words[0] if len(words) == 1 else terms)


def _limit(text: str) -> tuple[str, int]:
    name, _, value = text.partition("=")
    if name not in fields_dict(Limits) or not (value.isascii() and value.isdigit() and len(value) < 4_000):
        raise argparse.ArgumentTypeError(f"write NAME=NUMBER, with NAME one of {', '.join(fields_dict(Limits))}")
    return name, int(value)


def _seconds(text: str) -> float:
    with suppress(ValueError):
        if 0 < float(text) < 10**9:
            return float(text)
    raise argparse.ArgumentTypeError("the timeout must be a positive number of seconds")


def _add_option(command: argparse.ArgumentParser, option: Setting, **more: Any) -> None:
    flags = ["--" + name.replace("_", "-") for name in (option.name, *option.flags)]
    valued = {"metavar": option.metavar, "type": str.strip, "action": _Store}
    form: Any = valued if option.metavar else {"action": "store_true"}
    command.add_argument(*flags, dest=option.name, default=None, **form, **more)


def _add_survey(command: argparse.ArgumentParser) -> None:
    command.epilog = (
        command.epilog or ""
    ) + "\n\nThe options of the check, such as --ring, hold for the rows that do not have their own."
    checks = f"a command, or {MIXED} if each row names its own under 'task'"
    command.add_argument("check", type=command_name, choices=[*CHECKS, MIXED], metavar="CHECK", help=checks)
    rows = "JSON Lines, a JSON array, CSV or plain lines: a file, or - for standard input"
    command.add_argument("input", nargs="?", default="-", metavar="ROWS", help=rows)
    command.add_argument("-o", "--output", help="append the records here, and skip the rows that it already has")
    retries = f"with --output, make the records of these kinds again: {','.join(RETRIES)}"
    command.add_argument("--retry", default="", metavar="KINDS", help=retries)
    command.add_argument("--encoding", help="that of the rows, such as cp1252, where it is not Unicode")
    command.add_argument("--timeout", type=float, default=600, help="seconds for one row (default: 600)")
    memory = f"megabytes for one row (default: {DEFAULT_MEMORY})"
    command.add_argument("--memory", type=int, default=DEFAULT_MEMORY, metavar="MB", help=memory)
    command.add_argument("--workers", type=int, help="local processes (default: one for each core)")
    command.add_argument("--dask", metavar="ADDRESS", help="run on the Dask scheduler at this address")
    for option in _ALL_OPTIONS.values():
        _add_option(command, option, help=argparse.SUPPRESS)


def _add_audit(command: argparse.ArgumentParser) -> None:
    stored = "what certify --json or a survey wrote: a file, or - for standard input"
    command.add_argument("input", nargs="?", default="-", metavar="FILE", help=stored)
    command.add_argument("--json", action="store_true", help="print one JSON object for each stored one")
    command.add_argument("--timeout", type=_seconds, metavar="SECONDS", help="give up on one of them after so long")


def _add_check(command: argparse.ArgumentParser, check: Check) -> None:
    command.epilog = (command.epilog or "") + f"\n\n{_WHERE}"
    alone: Any = {"nargs": "*", "default": "-", "action": _Terms} if len(check.inputs) == 1 else {}
    for setting in check.inputs:
        count = {"nargs": "*", "default": []} if setting.many else alone
        command.add_argument(setting.name, metavar=setting.name.upper(), help=setting.help, **count)
    for option in check.options:
        _add_option(command, option, help=option.help, required=option.required)
    command.add_argument("--timeout", type=_seconds, metavar="SECONDS", help="give up after so long")
    output = command.add_mutually_exclusive_group()
    output.add_argument("--latex", action="store_true", help="print LaTeX")
    output.add_argument("--json", action="store_true", help="print one JSON object")


def _parsers(named: str) -> tuple[argparse.ArgumentParser, dict[str, Any]]:
    """The parser of the whole line, and that of each command. If one check is named, the others are left out."""
    layout = argparse.RawDescriptionHelpFormatter
    parser = _Parser(
        "oreterm", "oreterm COMMAND ...", "Sequences and linear operators, exactly.", formatter_class=layout
    )
    parser.add_argument("--version", action="store_true", help="print the version")
    commands = parser.add_subparsers(prog="oreterm", dest="command", metavar="COMMAND", help="one of those below")

    def add_command(name: str, summary: str) -> argparse.ArgumentParser:
        command = commands.add_parser(
            name,
            description=summary,
            epilog=f"example:\n  {EXAMPLES[name]}",
            formatter_class=layout,
            allow_abbrev=False,
        )
        command.add_argument("--limit", type=_limit, action="append", metavar="NAME=N", help="change a limit")
        command.set_defaults(command=name, version=False, limit=[])
        return command

    for check in [CHECKS[named]] if named in CHECKS else CHECKS.values():
        _add_check(add_command(check.name, check.summary), check)
    _add_audit(add_command("check", "verify stored proofs and refutations"))
    _add_survey(add_command("survey", "one of the other commands on each row of a file"))
    if named not in CHECKS:
        parser.epilog = overview({name: command.description or "" for name, command in commands.choices.items()})
    return parser, dict(commands.choices)


def given_options(arguments: argparse.Namespace) -> dict[str, Any]:
    """The options of a check that are on the command line, by name, as they were typed."""
    options = CHECKS[arguments.command].options if arguments.command in CHECKS else _ALL_OPTIONS.values()
    return {option.name: value for option in options if (value := getattr(arguments, option.name)) is not None}


def _shielded(word: str) -> str:
    """A word such as -n*Sn+1 is a text. A space in front keeps argparse from taking it for an option."""
    is_text = word[:1] == "-" and word[:2] != "--" and word not in ("-", "-h", "-o")
    return f" {word}" if is_text else word


def parse_arguments(arguments: Sequence[str]) -> argparse.Namespace:
    """The parsed arguments. Options may stand between the inputs."""
    name = command_name(arguments[0]) if arguments else ""
    parser, commands = _parsers(name)
    words = list(map(_shielded, arguments))
    if name in commands:
        command: argparse.ArgumentParser = commands[name]
        return command.parse_args(words[1:]) if "--" in words else command.parse_intermixed_args(words[1:])
    if words and not words[0].startswith("-"):
        raise ParseError(suggestion(words[0].strip()))
    parsed = parser.parse_args(words)
    if not parsed.version:
        parser.error("a command is needed")
    return parsed
