"""What the settings and the workers learn of the machine, with Windows' answers imitated."""

import ctypes
import os
from types import SimpleNamespace

import pytest
from sqlalchemy import make_url

from app import settings
from app.cli import main
from app.workers import machine, process


@pytest.fixture
def kernel(monkeypatch, tmp_path):
    for name in ("sysconf", "nice", "sched_getaffinity"):
        monkeypatch.delattr(os, name, raising=False)
    monkeypatch.setattr(os, "cpu_count", lambda: 6)
    monkeypatch.setattr(machine, "_CGROUP", tmp_path)
    monkeypatch.setattr(ctypes, "windll", SimpleNamespace(kernel32=SimpleNamespace()), raising=False)
    return ctypes.windll.kernel32


@pytest.mark.parametrize(("answers", "workers"), [(True, 6), (False, 2)])
def test_the_pool_on_windows_follows_its_memory(kernel, answers, workers):
    def installed(kilobytes):
        kilobytes[0] = 16 * 2**20 * answers
        return answers

    kernel.GetPhysicallyInstalledSystemMemory = installed
    assert machine.workers_for(machine.usable_cores(), machine.usable_memory()) == workers


def test_a_worker_on_windows_gives_way(kernel):
    classes = []
    kernel.SetPriorityClass = lambda _process, chosen: classes.append(chosen)
    process._give_way(process.LOWEST_PRIORITY)
    assert classes == [0x4000]  # BELOW_NORMAL_PRIORITY_CLASS


@pytest.mark.parametrize(
    ("files", "cores"),
    [
        ({"cpu.max": "150000 100000"}, 2),
        ({"cpu.max": "max 100000"}, 6),
        ({"cpu/cpu.cfs_quota_us": "300000", "cpu/cpu.cfs_period_us": "100000"}, 3),
        ({"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100000"}, 6),
    ],
)
def test_a_containers_share_of_the_cores(kernel, tmp_path, files, cores):
    (tmp_path / "cpu").mkdir()
    for name, text in files.items():
        (tmp_path / name).write_text(f"{text}\n")
    assert machine.usable_cores() == cores


def test_the_database_lies_in_the_users_folder_whatever_its_name(monkeypatch, tmp_path):
    folder = tmp_path / "Тарас O'Neil (1) %20"
    monkeypatch.delenv("DRIVESHEET_DATABASE_URL", raising=False)
    monkeypatch.setattr(settings, "user_data_path", lambda *names, **options: folder)
    assert make_url(settings.Settings.from_environment().database_url).database == str(folder / "drivesheet.db")


@pytest.mark.parametrize("url", ["sqlite://C:/data/my.db", r"C:\data\my.db"])
def test_a_mistyped_drive_gets_an_example(url, monkeypatch, capsys):
    monkeypatch.setenv("DRIVESHEET_DATABASE_URL", url)
    with pytest.raises(SystemExit, match="2"):
        main(["backup"])
    assert "sqlite:///C:/" in capsys.readouterr().err
