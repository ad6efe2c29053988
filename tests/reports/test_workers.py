import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from app.engine import Refusal
from app.reports.errors import ReportFailed, ReportsBusy
from app.reports.render import render
from app.reports.workers import ReportPool
from app.workers.machine import workers_for
from tests.reports.renderers import obedient

PATIENCE = 120


@pytest.fixture
def pool_of():
    pools = []

    def make(*, patient=False, **options):
        pools.append(ReportPool(**{"renderer": obedient} | options))
        for worker in () if patient else pools[-1]._workers:
            worker._niceness = 0  # At its usual priority, a worker waits for every other test on the machine.
        return pools[-1]

    yield make
    for pool in pools:
        pool.close()


def made(pool, **content):
    return pool.submit(content, "en", "pdf").future.result(PATIENCE)


def wait_for(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def is_running(pid):
    """An orphan that nobody has reaped is dead all the same."""
    try:
        os.kill(int(pid), 0)
        return sys.platform != "linux" or ") Z " not in Path(f"/proc/{pid}/stat").read_text()
    except (ProcessLookupError, FileNotFoundError):
        return False


def test_jobs_are_shared_queued_and_refused_when_the_queue_is_full(pool_of, tmp_path):
    pool, gate = pool_of(queue=2), tmp_path / "gate"
    jobs = [pool.submit({"until": str(gate), "n": n}, "en", "pdf") for n in range(3)]
    assert [job.waiting for job in jobs] == [0, 1, 2]
    assert pool.submit({"n": 1, "until": str(gate)}, "en", "pdf") is jobs[1]
    assert not jobs[1].future.cancel()
    with pytest.raises(ReportsBusy):
        pool.submit({"until": str(gate), "n": 1}, "uk", "pdf")
    wait_for(lambda: jobs[0].progress == 0.5)
    assert jobs[1].progress == 0
    gate.touch()
    assert len({job.future.result(PATIENCE) for job in jobs}) == 3
    assert [(job.progress, job.waiting) for job in jobs] == [(1, 0)] * 3


def test_the_cache_keeps_the_last_used_files_within_its_size(pool_of):
    pool = pool_of(cache_bytes=250)
    first, second = made(pool, n=1), made(pool, n=2)
    assert made(pool, n=1) == first
    made(pool, n=3)
    assert made(pool, n=1) == first
    assert made(pool, n=2) != second


def test_a_worker_runs_at_lower_priority_survives_a_bug_and_is_replaced_when_dead(pool_of):
    pool = pool_of(patient=True)
    pid, niceness, _time = made(pool, n=1).split()
    pool._workers[0]._niceness = 0
    assert int(pid) != os.getpid() and int(niceness) >= min(os.nice(0) + 1, 19)
    with pytest.raises(ReportFailed):
        made(pool, **{"raise": True})
    assert made(pool, n=2).split()[0] == pid
    with pytest.raises(ReportFailed):
        made(pool, die=True)
    assert made(pool, n=3).split()[0] != pid


def test_a_hung_worker_is_killed_and_replaced(pool_of, tmp_path):
    pool = pool_of()
    pid = made(pool, n=1).split()[0]
    (worker,) = pool._workers
    worker._timeout = 0.3  # Only now, since a busy machine takes longer than that to start a process.
    with pytest.raises(ReportFailed):
        made(pool, until=str(tmp_path / "never"))
    assert not is_running(int(pid))
    worker._timeout = PATIENCE
    assert made(pool, n=2).split()[0] != pid


def test_closing_fails_unfinished_jobs(pool_of, tmp_path):
    pool = pool_of()
    jobs = [pool.submit({"until": str(tmp_path / "never"), "n": n}, "en", "pdf") for n in range(2)]
    pool.close()
    assert all(isinstance(job.future.exception(PATIENCE), ReportFailed) for job in jobs)


def test_a_busy_worker_dies_with_a_killed_server(tmp_path):
    announced = tmp_path / "pid"
    script = f"""
from app.reports.workers import ReportPool
from tests.reports.renderers import obedient
ReportPool(renderer=obedient).submit({{"announce": {str(announced)!r}, "until": "never"}}, "en", "pdf").future.result()
"""
    with subprocess.Popen([sys.executable, "-c", script], cwd=Path(__file__).parents[2]) as server:
        try:
            wait_for(lambda: announced.exists() and announced.read_text())
            assert is_running(announced.read_text())
        finally:
            server.send_signal(signal.SIGKILL)
    wait_for(lambda: not is_running(announced.read_text()))


def test_a_refusal_comes_back_by_its_field(pool_of):
    with pytest.raises(Refusal) as caught:
        made(pool_of(renderer=render), calculator="key", inputs={"T": 100, "d": 40, "l": 3})
    assert caught.value.problems[0].field == "l"


def test_the_server_does_not_load_the_report_libraries():
    script = "import sys, app.reports.workers; sys.exit('weasyprint' in sys.modules or 'docx' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], cwd=Path(__file__).parents[2]).returncode == 0


def test_a_short_job_waits_behind_no_long_one_and_a_smaller_overtakes(pool_of, tmp_path):
    pool = pool_of(express=1)
    never = {"until": str(tmp_path / "never")}
    jobs = [pool.submit(never | {"parts": [n] * count}, "en", "pdf") for n, count in enumerate((300, 300, 30))]
    assert made(pool, n=1)
    assert [(job.future.done(), job.waiting) for job in jobs] == [(False, 0), (False, 2), (False, 1)]


def test_a_job_that_nobody_waits_for_is_stopped(pool_of, tmp_path):
    pool, announced = pool_of(), tmp_path / "pid"
    job = pool.submit({"announce": str(announced), "until": "never"}, "en", "pdf")
    queued = pool.submit({"until": "never"}, "en", "pdf", keep=0)
    wait_for(lambda: announced.exists() and announced.read_text())
    job.wanted_until = 0
    assert isinstance(job.future.exception(PATIENCE), ReportFailed) and queued.future.done()
    assert not is_running(announced.read_text())
    assert made(pool, n=1)


@pytest.mark.parametrize(
    ("cores", "gigabytes", "servers", "workers"), [(2, 24, 1, 2), (16, 4, 1, 2), (8, 32, 4, 2), (1, 0.5, 1, 1)]
)
def test_the_pool_fits_the_cores_and_the_memory(cores, gigabytes, servers, workers):
    assert workers_for(cores, int(gigabytes * 1e9), servers) == workers
