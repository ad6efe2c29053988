"""Run every benchmark, each in a process of its own so that memory figures do not mix."""

import subprocess
import sys
from pathlib import Path

failed = False
for path in sorted(Path(__file__).parent.glob("[a-z]*.py")):
    if "def main(" in path.read_text("utf-8"):
        print(f"\n{path.stem}", flush=True)
        failed |= subprocess.run([sys.executable, "-m", f"benchmarks.{path.stem}"], check=False).returncode != 0
sys.exit(failed)
