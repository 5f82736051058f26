"""Time and peak memory, each taken in a process of its own."""

import subprocess
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryFile
from typing import NamedTuple

# Work that is prepared outside the clock, and then timed.
Work = Callable[[], object]


class Figure(NamedTuple):
    """With `finished` false, `seconds` is when the process was stopped."""

    seconds: float
    megabytes: float | None = None
    finished: bool = True

    def cells(self) -> list[str]:
        memory = "" if self.megabytes is None else f"{self.megabytes:.0f}"
        return [("" if self.finished else "> ") + f"{self.seconds:.3g}", memory]


def _peak_megabytes(process: subprocess.Popen[str]) -> float | None:
    """Linux only. `getrusage` would count the memory of the parent at the fork."""
    with suppress(OSError, IndexError):
        return int(Path(f"/proc/{process.pid}/status").read_text().split("VmHWM:")[1].split()[0]) / 1024
    return None


def run(command: Sequence[str], script: str = "", timeout: float = 600) -> Figure:
    """Run a program that prints the seconds that its work took as its last word."""
    with TemporaryFile("w+") as source:
        print(script, file=source, flush=True)
        source.seek(0)
        with subprocess.Popen(command, stdin=source, stdout=subprocess.PIPE, text=True) as process:
            deadline, megabytes = time.monotonic() + timeout, None
            while process.poll() is None:
                megabytes = _peak_megabytes(process) or megabytes
                if time.monotonic() > deadline:
                    process.kill()
                    return Figure(timeout, megabytes, finished=False)
                time.sleep(0.005)
            output = process.communicate()[0]
    if process.returncode or "error" in output:
        raise RuntimeError(f"{command[0]} failed: {output}")
    return Figure(float(output.split()[-1]), megabytes)


def best_time(work: Work, budget: float = 2, most: int = 5) -> float:
    """The least time of a few runs; a slow piece of work runs once."""
    times: list[float] = []
    while len(times) < most and sum(times) < budget:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def print_row(cells: Sequence[object], *, heading: bool = False) -> None:
    """One line of a Markdown table."""
    print("|", " | ".join(map(str, cells)), "|", flush=True)
    if heading:
        print_row(["---"] * len(cells))
