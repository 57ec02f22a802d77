"""Assessments, lives and Monte Carlo runs beside ffseval and damocles. It needs PyPI once, and 5 GB of memory."""

import json
import math
import os
import subprocess
import sys
import venv
from pathlib import Path

from tests.benchmarks.ratios import Ratio

ROOT = Path(__file__).parents[2]
ENVIRONMENT = ROOT / "build" / "inspection-peers"
PEERS = ("ffseval==1.4.1", "damocles==0.2.0")
# What they import. ffseval also lists packages that it never uses, so the peers are installed without their lists.
IMPORTED = ("numpy", "scipy", "matplotlib", "pyyaml", "sympy", "scikit-learn")


def peer_python():
    python, done = ENVIRONMENT / "bin" / "python", ENVIRONMENT / "installed.txt"
    if not (done.exists() and done.read_text().split() == list(PEERS)):
        venv.create(ENVIRONMENT, with_pip=True, clear=True, symlinks=True)
        install = [python, "-m", "pip", "install", "--quiet", "--only-binary", ":all:"]
        subprocess.run([*install, *IMPORTED], check=True)
        subprocess.run([*install, "--no-deps", *PEERS], check=True)
        done.write_text("\n".join(PEERS))
    return python


def run(python, problem):
    settings = {"PYTHONPATH": str(ROOT), "OPENBLAS_NUM_THREADS": "1", "MPLBACKEND": "agg"}
    command = [python, Path(__file__).with_name("inspection_problems.py"), problem]
    return json.loads(subprocess.run(command, env=os.environ | settings, stdout=subprocess.PIPE, check=True).stdout)


def measure():
    peers = peer_python()
    assessments, ffseval = run(sys.executable, "our_assessments"), run(peers, "ffseval_assessments")
    assert math.isclose(assessments["answer"], ffseval["answer"], rel_tol=1e-9), "the mean K differs"
    life, damocles_life = run(sys.executable, "our_life"), run(peers, "damocles_life")
    # The flaw rounds off as it grows, which lowers Y from 0.90 towards 0.70: at most twice the life of a fixed shape.
    assert 1 < life["answer"] / damocles_life["answer"] < 2.1, "the lives differ by more than the shape explains"
    lives, damocles_lives = run(sys.executable, "our_lives"), run(peers, "damocles_lives")
    assert lives["answer"] == damocles_lives["answer"] == 1, "some lives were not followed to their end"
    return [
        Ratio(
            "100,000 assessments with reserve factors, to ffseval", assessments["seconds"], ffseval["seconds"], 1 / 30
        ),
        Ratio("one two-way life, to damocles' fixed shape", life["seconds"], damocles_life["seconds"], 1),
        Ratio("100,000 Monte Carlo lives, to damocles", lives["seconds"], damocles_lives["seconds"], 1 / 20),
        Ratio("peak memory of those lives, to 400 MB", lives["megabytes"], 400, 1, "MB"),
    ]
