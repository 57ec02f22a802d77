"""What a row of a list costs with each calculator, and what a million of them hold in memory."""

import csv
import io
import subprocess
import sys
import tempfile
from dataclasses import replace
from functools import partial
from pathlib import Path

from calculators.batch.engine import run_list
from calculators.batch.export import json_items, table_bytes
from calculators.batch.state import ListState
from calculators.catalogue import find_calculator, new_calculation
from tests.benchmarks.bench_lists import fresh, survey
from tests.benchmarks.ratios import Ratio, median_seconds

ROWS = 20_000
_WALL = {"thickness": 25, "width": 600, "yield_strength": 355, "toughness": 55}
_ASSESSED = _WALL | {"membrane_stress": 180, "tensile_strength": 510, "youngs_modulus": 207}
SHARED = {"flaw-assessment": _ASSESSED, "critical-flaw": _WALL | {"stress": 180}}
EXPORTS = {"as JSON": lambda found: list(json_items(found)), "as CSV": lambda found: table_bytes(found, Path("o.csv"))}


def calculated(name, text, **settings):
    state = ListState(new_calculation(find_calculator(name), SHARED[name]), fresh(text))
    return run_list(replace(state, **settings))


def whole_job(text, limiting):
    return table_bytes(calculated("flaw-assessment", text, limiting=limiting), Path("out.csv"))


def exported(name, text, export):
    return export(calculated(name, text, rule="none"))


def rewritten(table):
    csv.writer(io.StringIO()).writerows(csv.reader(io.StringIO(table)))


def peak_megabytes(text):
    """Of the command, which writes the table of results too."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "list.csv").write_text(text)
        words = [f"{folder}/list.csv", *(f"{k}={v}" for k, v in _ASSESSED.items()), "--out", f"{folder}/out.csv"]
        # The peak that the system reports for a child can be its parent's, so the child reads its own.
        script = "import app.cli; assert not app.cli.main(); print(open('/proc/self/status').read())"
        command = [sys.executable, "-c", script, "batch", "flaw-assessment", *words]
        said = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    return int(said.rpartition("VmHWM:")[2].split()[0]) * 1024 / 1e6


def measure():
    text = survey(ROWS)
    # Bad rows and combining cost both calculators alike, and would flatter the ratio.
    sound = "\n".join(line for line in text.splitlines() if ",30.00," not in line)
    assessed, critical = median_seconds(*(partial(calculated, name, sound, rule="none") for name in SHARED), repeats=3)
    table = whole_job(text, limiting=True).decode()
    jobs = (partial(whole_job, text, True), partial(whole_job, text, False), partial(rewritten, table))
    limiting, plain, rewriting = median_seconds(*jobs, repeats=3)
    ratios = [
        Ratio("a critical-flaw row of a list, against an assessed one", critical, assessed, 3),
        Ratio("a list from file to results with limiting heights, against one without", limiting, plain, 3),
        # Within 1.5 they would be given unasked. The target here only guards against a slowing.
        Ratio("the same, against reading and rewriting the results with the csv module", limiting, rewriting, 20),
    ]
    for words, export in EXPORTS.items():
        assessed, critical = median_seconds(*(partial(exported, name, sound, export) for name in SHARED), repeats=3)
        ratios.append(Ratio(f"a critical-flaw row {words}, against an assessed one", critical, assessed, 3))
    if sys.platform == "linux":
        ratios.append(Ratio("peak memory of a million flaws, to 700 MB", peak_megabytes(survey(10**6)), 700, 1, "MB"))
    return ratios
