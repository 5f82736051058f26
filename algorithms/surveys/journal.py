"""The output file of a survey. One run at a time appends to it, and a later record replaces an earlier one."""

import json
import os
import shutil
import sys
import tempfile
from collections.abc import Iterator, Set
from contextlib import contextmanager, suppress
from typing import IO, Any, NamedTuple

from oreterm import DomainError

if sys.platform == "win32":
    import msvcrt
else:
    import fcntl


class Entry(NamedTuple):
    """What a resume needs to know of a record. Those of the first release have no list of warnings."""

    position: int
    digest: str
    status: str
    error: str | None
    of_first_release: bool


def _is_half_written(line: bytes) -> bool:
    if line.endswith(b"\n") or not b'{"format":'.startswith(line[:10]):
        return False
    with suppress(ValueError, RecursionError):
        json.loads(line)
        return False
    return True


def require_regular(path: str | os.PathLike[str], message: str) -> None:
    """Refuse a device, a pipe or a folder before it is opened, since that may block."""
    if os.path.exists(path) and not os.path.isfile(path):
        raise DomainError(f"{os.fspath(path)} is no regular file; {message}")


class Journal:
    """`entries` has the last record of each line. Nothing is changed until a record is added."""

    def __init__(self, path: str, stream: IO[bytes]) -> None:
        self._path, self._stream = path, stream
        self.entries: dict[int, Entry] = {}
        self._order: list[int] = []
        self._end = 0
        stream.seek(0)
        for line in stream:
            if _is_half_written(line):
                break
            try:
                self._note(json.loads(line), line)
            except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
                raise DomainError("the output file holds something other than a survey; choose another") from None

    def _note(self, record: dict[str, Any], line: bytes) -> None:
        """Enter the record that follows the last whole one, if its line is whole too."""
        number, kind = int(record["line"]), record.get("error", {}).get("type")
        entry = Entry(self._end, record["digest"], record["status"], kind, "warnings" not in record)
        if line.endswith(b"\n"):
            self.entries[number] = entry
            self._order.append(number)
            self._end += len(line)

    def add(self, record: dict[str, Any]) -> None:
        """Write a record after the last whole one."""
        line = json.dumps(record).encode() + b"\n"
        self._stream.truncate(self._end)
        self._stream.write(line)
        self._stream.flush()
        self._note(record, line)

    def finish(self, numbers: Set[int]) -> None:
        """Leave one record for each of these lines, in order. The file is replaced in one step, or not at all."""
        self._stream.truncate(self._end)
        if self._order == sorted(numbers):
            return
        handle, draft = tempfile.mkstemp(dir=os.path.dirname(self._path))
        try:
            with open(handle, "wb") as tidy:
                for number in sorted(numbers):
                    self._stream.seek(self.entries[number].position)
                    tidy.write(self._stream.readline())
                tidy.flush()
                os.fsync(handle)
            shutil.copymode(self._path, draft)
            if sys.platform == "win32":
                self._stream.close()
            os.replace(draft, self._path)
        except BaseException:
            os.unlink(draft)
            raise


def _locked(path: str, stream: IO[bytes]) -> bool:
    """Take the lock, which ends with the process. A run that has just finished may have replaced the file."""
    try:
        if sys.platform == "win32":
            stream.seek(0)
            msvcrt.locking(stream.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            fcntl.flock(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return False
    return os.path.samestat(os.stat(path), os.fstat(stream.fileno()))


@contextmanager
def journal(target: str | os.PathLike[str]) -> Iterator[Journal]:
    """The output file, made if need be, and held against other runs."""
    require_regular(target, "a survey resumes from its output, so name a file, or leave the output out")
    path = os.path.realpath(target)
    with open(path, "a+b") as stream:
        if not _locked(path, stream):
            raise DomainError(f"another survey is writing to {os.fspath(target)}; wait for it, or choose another file")
        yield Journal(path, stream)
