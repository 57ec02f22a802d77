"""Runs every benchmark, or those named: python installer/start.py benchmark [window ...]"""

import compileall
import os
import subprocess
import sys
import tempfile
from pathlib import Path

# Each runs in a process of its own, so that one's memory and threads do not count against another.
ONE = """
import importlib, sys
ratios = importlib.import_module(sys.argv[1]).measure()
print(*ratios, sep="\\n", flush=True)
sys.exit(not all(ratio.is_met for ratio in ratios))
"""

topics = sys.argv[1:] or [file.stem.removeprefix("bench_") for file in sorted(Path(__file__).parent.glob("bench_*.py"))]
if sys.platform == "linux" and not os.environ.get("DISPLAY"):
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
for package in ("app", "calculators"):  # as in an installation, and as the yardsticks are
    compileall.compile_dir(Path(__file__).parents[2] / package, quiet=1)
statuses = []
for topic in topics:
    print(f"\n{topic}", flush=True)
    with tempfile.TemporaryDirectory() as home:
        command = [sys.executable, "-c", ONE, f"tests.benchmarks.bench_{topic}"]
        statuses.append(subprocess.call(command, env=os.environ | {"FRACTUREDESK_HOME": home}))
sys.exit(any(statuses))
