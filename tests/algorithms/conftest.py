import json
import pickle
from concurrent.futures import wait

import pytest

from algorithms.surveys import batch
from algorithms.surveys.workers import Workers


class OneAtATime(batch.LocalPool):
    """A job records its warnings through a global hook, so it must not run while the survey issues its own."""

    def __init__(self, width):
        super().__init__(1)

    def submit(self, job):
        future = super().submit(job)
        wait([future])
        return future


@pytest.fixture
def in_this_process(monkeypatch):
    """Surveys start no process. A job and its answer still take the forms in which they travel."""

    def run(self, job):
        return json.loads(json.dumps(pickle.loads(pickle.dumps(job)).call()))

    monkeypatch.setattr(Workers, "run", run)
    monkeypatch.setattr(batch, "LocalPool", OneAtATime)
