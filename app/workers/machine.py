"""How many workers this machine, or the container's share of it, can carry."""

import contextlib
import ctypes
import math
import os
from pathlib import Path

BYTES_PER_WORKER = 1_200_000_000  # The longest PDF takes a gigabyte.
MOST_WORKERS = 8

_CGROUP = Path("/sys/fs/cgroup")
_MEMORY_IF_UNKNOWN = 4_000_000_000


def workers_for(cores: int, memory: int, servers: int = 1) -> int:
    """For each of `servers` processes: one for each core, in the memory that the servers leave."""
    room = memory // BYTES_PER_WORKER - 1
    return max(1, min(cores // servers, room // servers, MOST_WORKERS))


def usable_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    for names in (["cpu.max"], ["cpu/cpu.cfs_quota_us", "cpu/cpu.cfs_period_us"]):
        with contextlib.suppress(OSError, ValueError):
            quota, period = (int(word) for name in names for word in (_CGROUP / name).read_bytes().split())
            cores = min(cores, math.ceil(quota / period)) if quota > 0 else cores
    return cores


def usable_memory() -> int:
    memory = _MEMORY_IF_UNKNOWN
    with contextlib.suppress(AttributeError, OSError, ValueError):
        memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    if windows := getattr(ctypes, "windll", None):
        kilobytes = ctypes.c_ulonglong()
        if windows.kernel32.GetPhysicallyInstalledSystemMemory(ctypes.pointer(kilobytes)):
            memory = kilobytes.value * 1024
    for name in ("memory.max", "memory/memory.limit_in_bytes"):
        with contextlib.suppress(OSError, ValueError):
            memory = min(memory, int((_CGROUP / name).read_bytes()))
    return memory
