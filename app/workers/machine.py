"""How many workers this machine, or the container's share of it, can carry."""

import contextlib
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
    with contextlib.suppress(OSError, ValueError):
        quota, period = (_CGROUP / "cpu.max").read_text().split()
        cores = min(cores, math.ceil(int(quota) / int(period)))
    return cores


def usable_memory() -> int:
    memory = _MEMORY_IF_UNKNOWN
    with contextlib.suppress(AttributeError, OSError, ValueError):
        memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    for name in ("memory.max", "memory/memory.limit_in_bytes"):
        with contextlib.suppress(OSError, ValueError):
            memory = min(memory, int((_CGROUP / name).read_text()))
    return memory
