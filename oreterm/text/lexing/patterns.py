"""Regular expressions that are compiled on their first use, since most texts need few of them."""

import re
from typing import Any, cast


class _Deferred:
    def __init__(self, source: str, flags: int) -> None:
        self.source, self.options = source, flags

    def __getattr__(self, name: str) -> Any:
        setattr(self, name, value := getattr(re.compile(self.source, self.options), name))
        return value


def deferred(source: str, flags: int = 0) -> re.Pattern[str]:
    """What has the methods of `re.compile(source, flags)`.

    >>> deferred("[0-9]+").findall("a1 b22")
    ['1', '22']
    """
    return cast(re.Pattern[str], _Deferred(source, flags))
