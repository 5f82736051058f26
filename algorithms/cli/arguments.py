"""The command's arguments."""

import argparse
from collections.abc import Sequence
from typing import NoReturn

from attrs import fields_dict

from algorithms.reports import CHECKS
from oreterm import Limits, ParseError

_SUMMARIES = {
    "desingularize": "a left multiple whose leading coefficient has the least degree and the least content",
    "contract": "a basis of the contraction ideal",
    "removability": "which factors of the leading coefficient can be removed",
    "certify": "whether a sequence has integer terms only",
    "krattenthaler": "whether n!*a(n)*b(n) has a recurrence with leading coefficient n",
    "survey": "one of the other commands on each line of a JSON Lines file",
}
_TEXT = "the text itself, a file that holds it, or - for standard input"


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ParseError(f"{message}; see {self.prog} --help")


def _limit(text: str) -> tuple[str, int]:
    name, _, value = text.partition("=")
    if name not in fields_dict(Limits) or not (value.isascii() and value.isdigit()):
        raise argparse.ArgumentTypeError(f"write NAME=NUMBER, with NAME one of {', '.join(fields_dict(Limits))}")
    return name, int(value)


def _add_survey(command: argparse.ArgumentParser) -> None:
    command.add_argument("check", choices=list(CHECKS))
    command.add_argument("input", nargs="?", default="-", help="a JSON Lines file, or - for standard input")
    command.add_argument("-o", "--output", help="append the records here, and skip the rows that it already has")
    command.add_argument("--timeout", type=float, default=600, help="seconds for one row (default: 600)")
    command.add_argument("--workers", type=int, help="local processes (default: one for each core)")
    command.add_argument("--dask", metavar="ADDRESS", help="run on the Dask scheduler at this address")


def _add_check(command: argparse.ArgumentParser, name: str) -> None:
    if name == "krattenthaler":
        command.add_argument("texts", nargs=2, metavar="TEXT", help=_TEXT)
    else:
        command.add_argument("text", nargs="?", default="-", metavar="TEXT", help=_TEXT)
    output = command.add_mutually_exclusive_group()
    output.add_argument("--latex", action="store_true", help="print LaTeX")
    output.add_argument("--json", action="store_true", help="print one JSON object")
    if name in ("desingularize", "contract", "krattenthaler"):
        command.add_argument("--method", choices=["fast", "groebner"], default="fast")
    if name in ("desingularize", "contract", "removability"):
        command.add_argument("--bound", type=int, help="assume this order bound, in place of the proven one")
    if name == "desingularize":
        command.add_argument("--degree-only", action="store_true", help="the least degree, with any content")
    if name == "contract":
        command.add_argument("--groebner-basis", action="store_true", help="print the reduced Groebner basis")
    if name == "certify":
        command.add_argument("--values", "--initial", help="initial values, such as 1,1,1/2")
        command.add_argument("--offset", type=int, help="the index of the first of these values")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="oreterm", description="Contraction and desingularization of Ore operators.")
    parser.add_argument("--version", action="store_true", help="print the version")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")
    for name, summary in _SUMMARIES.items():
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if name == "survey":
            _add_survey(command)
        else:
            _add_check(command, name)
        if name not in ("certify", "krattenthaler"):
            command.add_argument("--ring", default="ZZ", help="ZZ (default), QQ, GF(p), QQ[t] or GF(p)[t]")
        command.add_argument(
            "--limit", type=_limit, action="append", default=[], metavar="NAME=N", help="change a limit"
        )
    return parser


def parse_arguments(arguments: Sequence[str]) -> argparse.Namespace:
    """The parsed arguments. One that starts with a minus sign, as -n*Sn+1 does, is a text and not an option."""
    parser = _parser()
    is_text = [word[:1] == "-" and word[:2] != "--" and word not in ("-", "-h", "-o") for word in arguments]
    parsed = parser.parse_args([" " * text + word for text, word in zip(is_text, arguments, strict=True)])
    if parsed.command is None and not parsed.version:
        parser.error("a command is needed")
    return parsed
