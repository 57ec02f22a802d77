"""A million-row record: the time to reduce it, and to draw it, against the time to read it."""

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from app.drawing.picture import DARK
from app.drawing.plots import PlotDrawing
from calculators.sheet import Attachment
from calculators.tables import read_table
from fracturedesk import calculate
from tests.benchmarks.ratios import Ratio, median_seconds
from tests.support.made_up_records import BAR, SECANT_LOAD, as_csv, bilinear


def _record(rows):
    opening, load = bilinear(rows, noise=0.001)
    return as_csv({"CMOD (mm)": opening, "Load (kN)": load}).encode()


def _draw(sheet):
    figure = Figure((7, 4))
    PlotDrawing(figure).show(sheet.plots[0], "si", DARK)
    FigureCanvasAgg(figure).draw()


def measure():
    data = _record(1_000_000)
    # Files are cached by content, so each is given a title of its own.
    files = (Attachment("record.csv", f"Run {number}\n".encode() + data) for number in range(99))
    sheets = []

    def read():
        return [column.numbers for column in read_table(next(files), "record").columns]

    def read_and_reduce():
        sheets[:] = [calculate("toughness-test", **BAR, record=next(files))]

    reading, reducing = median_seconds(read, read_and_reduce, repeats=3)
    assert abs(sheets[0].results["secant_load"].value / SECANT_LOAD - 1) < 0.001
    short = calculate("toughness-test", **BAR, record=Attachment("record.csv", _record(1000)))
    long_plot, short_plot = median_seconds(lambda: _draw(sheets[0]), lambda: _draw(short))
    return [
        Ratio("a million rows read and reduced, against only read", reducing, reading, 2),
        Ratio("a million rows plotted, against a thousand", long_plot, short_plot, 2),
    ]
