"""Lists of lives, long histories and rare failures, in processor time."""

import csv
import io
import itertools
import time

import numpy as np
import rainflow

from calculators.batch.engine import run_list
from calculators.batch.state import ListState
from calculators.catalogue import find_calculator, new_calculation
from calculators.sheet import Attachment
from calculators.tables import read_table
from fracturedesk import calculate
from tests.benchmarks.ratios import Ratio

ROWS, POINTS = 20_000, 1_000_000
STEEL = {"yield_strength": 355, "tensile_strength": 510, "youngs_modulus": 207, "toughness": 100}
PLATE = {"flaw": "surface", "thickness": 25, "width": 400, **STEEL}
FLAW = {"flaw_height": 2, "flaw_length": 8}
LAW = {"paris_units": "m-mpa", "paris_coefficient": 1e-11, "paris_exponent": 3, "threshold": 2}
_RUNS = itertools.count(1)


def seconds(action, repeats=3):
    times = []
    for _ in range(repeats):
        start = time.process_time()
        action()
        times.append(time.process_time() - start)
    return min(times)


def listed(name, entries):
    chance = np.random.default_rng(1)
    heights = chance.uniform(1, 8, ROWS)
    lines = map("{:.3f},{:.2f}\n".format, heights, heights * chance.uniform(1.5, 8, ROWS))
    text, shared = "Height (mm),Length (mm)\n" + "".join(lines), new_calculation(find_calculator(name), entries)
    return seconds(lambda: run_list(ListState(shared, Attachment("l.csv", (text + "\n" * next(_RUNS)).encode()))))


def histories():
    def saved(seed):
        values = np.random.default_rng(seed).normal(100, 20, POINTS).round(2).tolist()
        return values, Attachment("h.csv", "\n".join(["Stress (MPa)", *map(str, values)]).encode())

    counting, grown, whole, bare = [], [], [], []
    for seed in range(2):
        values, file = saved(seed)
        counting.append(seconds(lambda values=values: list(rainflow.extract_cycles(values)), 1))
        reading = seconds(lambda file=file: read_table(file, "history").columns[0].numbers, 1)
        lines = itertools.islice(csv.reader(io.StringIO(file.data.decode())), 1, None)
        bare.append(counting[-1] + seconds(lambda lines=lines: [float(row[0]) for row in lines], 1))
        case = PLATE | FLAW | LAW | {"loading": "history", "history": file}
        grown.append(seconds(lambda case=case: calculate("crack-growth", **case).results["repeats"], 1))
        whole.append(reading + grown[-1])
    return [
        Ratio("a million points counted and grown, to the counting alone", min(grown), min(counting), 3),
        Ratio("the same from its file, to the csv module and the counting", min(whole), min(bare), 3),
    ]


def rare_failure(title, entries):
    """Plain sampling needs (1 − P)/(P e²) samples for the same standard error e."""
    case = PLATE | FLAW | {"size_scatter": 25, "toughness_scatter": 20, "stress_scatter": 10, "strength_scatter": 6}
    name = "probability_in_service" if "growth" in entries else "probability"

    def run(**method):
        return calculate("failure-probability", **case | entries | method).results

    results = run(method="importance", samples=10_000)
    probability, error = results[name].si, results[f"{name}_error"].si
    assert 3e-7 < probability < 3e-6 and 1.96 * error < 0.1, (probability, error)
    each = (seconds(lambda: run(samples=101_000)) - seconds(lambda: run(samples=1000))) / 100_000
    ours = seconds(lambda: run(method="importance", samples=10_000))
    title = f"{title} of {probability:.1e} within {1.96 * error:.0%}, to plain sampling within 10 %"
    return Ratio(title, ours, each * (1 - probability) / (probability * (0.1 / 1.96) ** 2), 1 / 100)


def measure():
    loaded, cycled = PLATE | {"membrane_stress": 200}, LAW | {"membrane_range": 100, "cycles": 1e5}
    lives, assessed = listed("crack-growth", loaded | cycled), listed("flaw-assessment", loaded)
    quick = loaded | FLAW | cycled | {"tolerable_flaw": "skip"}
    fatigue = LAW | {"membrane_stress": 150, "membrane_range": 60, "growth": "fatigue", "growth_scatter": 40}
    return [
        Ratio("a list of lives, to the same list assessed", lives, assessed, 30),
        Ratio(
            "a life's sheet, to a frame at 60 Hz", seconds(lambda: calculate("crack-growth", **quick), 15), 1 / 60, 1
        ),
        *histories(),
        rare_failure("a fracture", {"membrane_stress": 225}),
        rare_failure("a fatigue failure", fatigue | {"cycles": 4e5}),
    ]
