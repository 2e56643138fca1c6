import multiprocessing
import os
import signal
import subprocess
import sys
from concurrent.futures import BrokenExecutor
from unittest.mock import patch

import pytest

from spanwright import workers
from spanwright.errors import InputError
from spanwright.workers import WorkerPool


@pytest.fixture(params=sorted({sys.platform, "win32"}))
def pool(request, monkeypatch):
    """One worker, started in this system's way and in that of Windows."""
    monkeypatch.setattr(workers, "sys", type("System", (), {"platform": request.param}))
    with patch.dict(os.environ), WorkerPool(1) as started:
        yield started
    assert not multiprocessing.active_children()


def test_without_workers_tasks_are_done_here_and_in_order():
    done = []
    with WorkerPool() as pool:
        tasks = [pool.submit(done.append, number) for number in range(3)]
    assert done == [0, 1, 2]
    assert [task.result() for task in tasks] == [None] * 3


def test_a_worker_keeps_one_copy_of_a_shared_object(pool):
    large = list(range(200_000))
    pool.share(large)
    assert pool.submit(os.getpid).result() != os.getpid()
    assert [pool.submit(sum, large, extra).result() for extra in range(3)] == [sum(large) + n for n in range(3)]
    pool.submit(list.clear, large).result()
    assert (pool.submit(len, large).result(), len(large)) == (0, 200_000)


def test_an_error_in_a_worker_is_raised_here_with_its_traceback(pool):
    with pytest.raises(ValueError, match="deck") as raised:
        pool.submit(int, "deck").result()
    assert "Traceback" in str(raised.value.__cause__)


def test_a_refusal_in_a_worker_keeps_its_key_and_remedy(pool):
    with pytest.raises(InputError) as raised:
        pool.submit(
            exec, "from spanwright.errors import refusal; raise refusal('plans.layers', 'No.', 'Yes.')"
        ).result()
    assert [(problem.key, problem.remedy) for problem in raised.value.problems] == [("plans.layers", "Yes.")]


def test_a_worker_that_dies_is_seen(pool):
    with pytest.raises(BrokenExecutor):
        pool.submit(os._exit, 1).result()


def test_where_no_process_can_start_the_work_is_done_here(monkeypatch):
    def refuse(*_):
        raise OSError

    monkeypatch.setattr(workers, "_start_workers", refuse)
    with WorkerPool(2) as pool:
        assert pool.submit(os.getpid).result() == os.getpid()


@pytest.mark.skipif(os.name != "posix", reason="Needs SIGKILL")
def test_workers_end_when_their_parent_is_killed():
    script = (
        "import os, signal, time; from spanwright.workers import WorkerPool\n"
        "pool = WorkerPool(1).__enter__(); pool.submit(os.getpid).result(); pool.submit(time.sleep, 300)\n"
        "os.kill(os.getpid(), signal.SIGKILL)"
    )
    # The worker holds the pipe open, so this returns only once it has ended.
    assert (
        subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=120).returncode == -signal.SIGKILL
    )
