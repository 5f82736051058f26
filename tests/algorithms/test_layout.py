import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize(
    ("package", "forbidden", "exceptions"),
    [
        ("rewriting", "oreterm|algorithms|flint", []),
        ("oreterm", "algorithms", []),
        ("algorithms", "flint", ["lattice.py"]),
    ],
)
def test_imports_run_one_way(package, forbidden, exceptions):
    pattern = re.compile(rf"^\s*(from|import) ({forbidden})\b", re.MULTILINE)
    found = {path.name for path in (ROOT / package).rglob("*.py") if pattern.search(path.read_text("utf-8"))}
    assert found <= set(exceptions)
