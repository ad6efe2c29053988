"""A stand-in for the renderer, which a spawned worker can import."""

import os
import time
from pathlib import Path


def obedient(content, lang, kind, progress):
    progress(0.5)
    if "die" in content:
        os._exit(1)
    if "announce" in content:
        Path(content["announce"]).write_text(str(os.getpid()))
    while "until" in content and not Path(content["until"]).exists():
        time.sleep(0.01)
    if "raise" in content:
        raise ValueError("a bug")
    return f"{os.getpid()} {os.nice(0)} {time.monotonic_ns()}".encode().ljust(100)
