"""The processes of a survey. A job either never ends or has no time limit, so the machine's load changes nothing."""

import os
import pickle
import signal
import subprocess
import sys
import time
from contextlib import closing, suppress
from functools import partial
from pathlib import Path
from types import SimpleNamespace

import psutil
import pytest
from distributed import Client, KilledWorker, LocalCluster
from flint import fmpz

from algorithms import survey
from algorithms.surveys import serving
from algorithms.surveys.pools import ClusterPool
from algorithms.surveys.serving import Job
from algorithms.surveys.workers import Workers

ROOT = Path(__file__).parents[3]
QUICK = Job(partial(dict, status="ok"))
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's signals and limits")


@pytest.fixture
def bare(tmp_path, monkeypatch):
    """A folder with the worker's own code and without the checks, whose import is most of a worker's start."""
    package = tmp_path / "algorithms" / "surveys"
    package.mkdir(parents=True)
    (package.parent / "__init__.py").touch()
    (package / "outcomes.py").write_text("Outcome = dict")
    (package / "serving.py").symlink_to(serving.__file__)
    monkeypatch.syspath_prepend(tmp_path)
    return tmp_path


def endless(mark):
    """A call that writes its process id, and then blocks in C with the interpreter's lock, as FLINT does."""
    script = f"import ctypes, os; os.symlink(str(os.getpid()), {str(mark)!r}); ctypes.PyDLL(None).sleep(900)"
    return partial(exec, script, {})


def until(condition):
    """The long deadline only turns a hang into a failure."""
    deadline = time.monotonic() + 300
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def started(mark):
    until(mark.is_symlink)
    return int(os.readlink(mark))


def gone(pid):
    with suppress(psutil.NoSuchProcess):
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    return True


@pytest.mark.parametrize(
    ("job", "kind", "cause"),
    [
        (Job(partial(time.sleep, 900), timeout=0.05), "Timeout", "no result in 0.05 s"),
        (Job(partial(bytearray, 2**30), memory=500), "MemoryLimit", "more than 500 MB"),
        (Job(partial(pow, fmpz(3), 2**33), memory=500), "MemoryLimit", "more than 500 MB"),
        (
            Job(partial(exec, "import flint; flint.fmpz_poly([1]).left_shift(2**27)", {}), memory=500),
            "MemoryLimit",
            "more than 500 MB",
        ),
        (Job(partial(exec, "import numpy", {}), memory=60), "MemoryLimit", "more than 60 MB"),
        (Job(partial(int, "x")), "Crash", "ValueError"),
    ],
)
def test_a_failure_is_named(bare, job, kind, cause):
    with closing(Workers()) as workers:
        error = workers.run(job)["error"]
    assert error["type"] == kind and cause in error["message"]


def test_work_goes_on_after_a_crash_and_nothing_is_left(bare):
    before = psutil.Process().children()
    with closing(Workers()) as workers:
        assert workers.run(Job(partial(signal.raise_signal, signal.SIGKILL)))["error"]["type"] == "Crash"
        assert workers.run(QUICK) == {"status": "ok"}
    assert set(psutil.Process().children()) <= set(before)


def test_a_job_that_is_not_wanted_is_no_timeout(bare):
    with closing(Workers()) as workers:
        assert workers.run(Job(partial(time.sleep, 900), timeout=800), lambda: False)["error"]["type"] == "Crash"


def test_a_worker_keeps_its_own_time(bare):
    command = [sys.executable, "-c", "from algorithms.surveys.serving import serve; serve()"]
    job = pickle.dumps(Job(partial(time.sleep, 900), timeout=0.05))
    assert subprocess.run(command, input=job, capture_output=True, cwd=bare).returncode == -signal.SIGALRM


@pytest.mark.parametrize("killed", [True, False])
def test_a_busy_worker_ends_with_its_parent(bare, tmp_path, killed):
    script = "from algorithms.surveys.pools import *; import pickle, sys\n"
    script += f"sys.path.insert(0, {str(bare)!r})\n"
    script += "LocalPool(1).submit(pickle.load(sys.stdin.buffer)); sys.stdin.buffer.read()"
    with subprocess.Popen([sys.executable, "-c", script], stdin=subprocess.PIPE, cwd=ROOT) as parent:
        parent.stdin.write(pickle.dumps(Job(endless(tmp_path / "mark"))))
        parent.stdin.flush()
        worker = started(tmp_path / "mark")
        if killed:
            parent.kill()
    until(lambda: gone(worker))


@pytest.fixture(scope="module")
def client():
    options = {"n_workers": 1, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(processes=False, protocol="tcp", **options) as cluster, Client(cluster) as client:
        yield client


def test_a_cluster_gives_the_same_records(client):
    rows, before = ["x*Dx - 1", "x*Dx - 2", "?"], psutil.Process().children()
    assert list(survey(rows, "contract", client=client)) == list(survey(rows, "contract", workers=1))
    assert set(psutil.Process().children()) <= set(before)


def test_a_cancelled_row_frees_its_slot(client, bare, tmp_path):
    with closing(ClusterPool(client, None)) as pool:
        future = pool.submit(Job(endless(tmp_path / "mark")))
        worker = started(tmp_path / "mark")
        future.cancel()
        until(lambda: gone(worker))
        assert pool.outcome(future)["error"]["type"] == "Crash" and pool.outcome(pool.submit(QUICK))["status"] == "ok"


def test_a_row_that_kills_the_workers_of_a_cluster_gets_a_record(client, monkeypatch):
    def killed(job):
        raise KilledWorker("row", SimpleNamespace(address="here"), 3)

    monkeypatch.setattr("algorithms.surveys.pools._run_on_node", killed)
    assert [record["error"]["type"] for record in survey(["Sn", "Dx"], "contract", client=client)] == ["Crash"] * 2
