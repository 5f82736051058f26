"""What the tests of all releases share."""

import json

from attrs import fields, has


def records(path):
    return [json.loads(line) for line in path.read_text().splitlines()]


def parts(value):
    """The value and all that it holds. A field that an old pickle left unset raises an error here."""
    yield value
    inner = [getattr(value, field.name) for field in fields(type(value))] if has(type(value)) else value
    for part in inner if isinstance(inner, tuple | list) else ():
        yield from parts(part)


def check_interface(released, current):
    """Each released name exists and takes its arguments, and any new argument has a default."""
    for name, old in released:
        assert name in current
        new = current[name] or []
        for place, (argument, kind, default) in enumerate(old or ()):
            now = next(p for p in new if p[0] == argument) if kind == "KEYWORD_ONLY" else new[place]
            assert now[:2] == [argument, kind] and default in (None, now[2]), name
        added = [p for p in new if old is not None and p[0] not in (q[0] for q in old)]
        assert all(default is not None for _, _, default in added), name
