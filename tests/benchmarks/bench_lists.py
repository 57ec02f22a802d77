"""Long lists and long tables: the cost must grow as the rows do."""

import csv
import io
import itertools
from functools import partial
from pathlib import Path

import numpy as np
from PyQt6.QtWidgets import QApplication

from app.window.lists.verdict_table import VerdictTable
from calculators.batch.engine import run_list
from calculators.batch.export import json_items, table_bytes
from calculators.batch.state import ListState
from calculators.sheet import Attachment
from calculators.tables import read_table
from tests.benchmarks.ratios import Ratio, median_seconds

_RUNS = itertools.count()


def survey(rows):
    """Made-up flaws along one weld, of which about a tenth interact and one in a hundred is impossible."""
    random = np.random.default_rng(1)
    height = np.where(random.random(rows) < 0.01, 30, random.uniform(0.5, 9, rows))
    length, ligament = height * random.uniform(2, 10, rows), random.uniform(0.2, 8, rows)
    position = random.uniform(0, 400 * rows, rows)
    kinds = random.choice(["surface", "embedded"], rows)
    lines = [
        f"F{n},{kind},{x:.0f},{h:.2f},{c:.1f}," + (f"{p:.2f}" if kind == "embedded" else "")
        for n, (kind, x, h, c, p) in enumerate(zip(kinds, position, height, length, ligament, strict=True))
    ]
    return "\n".join(["ID,Flaw,Position (mm),Height (mm),Length (mm),Ligament (mm)", *lines])


def fresh(text):
    """Never the same bytes twice, so that the reader's cache does not help."""
    return Attachment("list.csv", (text + "\n" * (next(_RUNS) + 1)).encode())


def whole_run(text):
    results = run_list(ListState(ListState.example().calculation, fresh(text)))
    return table_bytes(results, Path("out.csv")), list(json_items(results))


def scrolling(*texts):
    """Seconds to jump to another place in each list and draw it."""
    application = QApplication.instance() or QApplication([])
    tables, places = [VerdictTable() for _ in texts], np.random.default_rng(1)
    for table, text in zip(tables, texts, strict=True):
        table.show_results(run_list(ListState(ListState.example().calculation, fresh(text))), 4)
        table.resize(930, 270)  # as in a window of 1366 by 768
        table.show()
    application.processEvents()

    def jump(table):
        table.verticalScrollBar().setValue(int(places.integers(table.verdicts.rowCount())))
        table.viewport().grab()

    return median_seconds(*(partial(jump, table) for table in tables), repeats=100)


def measure():
    short, long = survey(10_000), survey(100_000)
    whole_run(survey(300))
    times = median_seconds(lambda: whole_run(long), lambda: whole_run(short), repeats=3)
    rows = np.random.default_rng(1).random((1000, 3))
    record = "t (s),F (kN),v (mm)\n" + "".join(f"{t:.5f},{f:.5f},{v:.5f}\n" for t, f, v in rows) * 1000
    reading = median_seconds(
        lambda: [column.numbers for column in read_table(fresh(record), "record").columns],
        lambda: [list(map(float, row)) for row in itertools.islice(csv.reader(io.StringIO(record)), 1, None)],
        repeats=3,
    )
    frames = scrolling(long, survey(100))
    return [
        Ratio("scrolling a list of 100,000 rows, against one of 100", *frames, 1.5),
        Ratio("scrolling a list of 100,000 rows, against a frame at 30 a second", frames[0], 1 / 30, 1),
        Ratio("100,000 flaws read, combined, assessed and written as CSV and JSON, against 10,000", *times, 12),
        Ratio("a million-row record read to numbers, against the csv module and float", *reading, 2),
    ]
