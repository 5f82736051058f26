"""The command's contact with the terminal: input, messages, a progress bar, and Ctrl-C."""

import os
import signal
import sys
import threading
import warnings
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import cache, partial
from typing import Any

from tqdm import tqdm

from algorithms.progress import Progress, Reporter, silent
from oreterm import DomainError, Limits
from oreterm.formulas.printer import visible
from oreterm.text.lexing.cleaning import decode

_SUFFIXES = (".txt", ".tex", ".op", ".rec", ".ore")
# Seconds of work before a bar is drawn.
_DELAY = 0.5


def opened(argument: str) -> AbstractContextManager[Any]:
    """The bytes of a file, or of standard input for -."""
    if argument == "-" and sys.stdin is None:
        raise DomainError("standard input is closed; give the input as an argument")
    return nullcontext(sys.stdin.buffer) if argument == "-" else open(argument, "rb")


def read_text(argument: str, limits: Limits) -> str:
    """The text that an argument stands for: standard input, a file's content, or itself."""
    if not (argument == "-" or os.path.exists(argument) or argument.endswith(_SUFFIXES)):
        return argument[1:] if argument.startswith(" -") else argument
    most = 4 * limits.text + 5  # enough bytes to exceed the limit in any encoding
    with opened(argument) as stream:
        data = stream.read(most)
    if len(data) == most:
        limits.check("text", most, "the size of the input")
    if not data.strip():
        raise DomainError("the input is empty")
    return decode(data)


def show(*lines: str) -> None:
    """Write to standard output. Each of these stays one line, whatever a user's text has put into it."""
    print(*map(visible, lines), sep="\n", flush=True)


def tell(kind: str, message: object) -> None:
    """Write one line to standard error."""
    print(f"oreterm: {kind}:", *map(visible, str(message).split()), file=sys.stderr)


@contextmanager
def plain_warnings() -> Iterator[None]:
    """Show each warning once, without Python's file and line."""
    tell_once = cache(partial(tell, "warning"))
    with warnings.catch_warnings():
        warnings.simplefilter("always", UserWarning)
        warnings.showwarning = lambda message, *_, **__: tell_once(str(message))
        yield


@contextmanager
def progress_bar() -> Iterator[Reporter]:
    """A reporter that draws on standard error after a moment, if that is a terminal."""
    if not sys.stderr.isatty():
        yield silent
        return
    bar: Any = tqdm(delay=_DELAY, leave=False, unit="", miniters=0)

    def draw(progress: Progress) -> None:
        bar.set_description_str(progress.stage, refresh=False)
        bar.total = progress.total
        bar.update(progress.done - bar.n)

    with bar:
        yield draw


@contextmanager
def interruptible() -> Iterator[None]:
    """Let Ctrl-C end the process at once. Python's own handler would wait for FLINT to return."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    previous = signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)
