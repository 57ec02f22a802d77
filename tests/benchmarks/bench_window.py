"""Start-up, typing and memory, beside bare PyQt6 and matplotlib."""

import itertools
import subprocess
import sys
import time

from tests.benchmarks.ratios import Ratio, median_seconds

FRAME = 1 / 60

BARE_WINDOW = """
import os
from PyQt6.QtWidgets import QApplication
from matplotlib.backends.backend_qtagg import FigureCanvasQTAgg
from matplotlib.figure import Figure
application = QApplication([])
canvas = FigureCanvasQTAgg(Figure())
canvas.figure.add_subplot().plot([1, 2, 3], [1, 4, 9])
canvas.mpl_connect("draw_event", lambda event: os._exit(0))
canvas.show()
application.exec()
"""
# The real launch, ended when its first plot has been drawn.
OUR_WINDOW = """
import os
from app.cli import main
from app.window.views import plot_view
draw = plot_view._Canvas.draw
plot_view._Canvas.draw = lambda canvas: (draw(canvas), canvas.figure.axes and os._exit(0))
main([])
"""
FIRST_TABS = """
import resource
from PyQt6.QtTest import QTest
from PyQt6.QtWidgets import QApplication
from app.window.main_window import MainWindow
application = QApplication([])
window = MainWindow()
window.show()
for page in window.tabs.pages():
    window.tabs.setCurrentWidget(page)
    QTest.qWait(500)
print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024)
"""


def python(*words):
    return lambda: subprocess.run([sys.executable, *words], check=True, capture_output=True).stdout


def measure():
    launch = median_seconds(python("-c", OUR_WINDOW), python("-c", BARE_WINDOW))
    memory = float(python("-c", FIRST_TABS)())
    return [
        Ratio("launch to a window with results / bare PyQt6 with one plot", *launch, 1.5),
        _calc(),
        *_typing(),
        Ratio("memory with seven tabs open / 300 MB", memory, 300, 1, "MB"),
    ]


def _calc():
    from calculators import catalogue

    calcs = [python("fracturedesk.py", "calc", name, "--example") for name in catalogue.FIRST_TABS]
    bare, *ours = median_seconds(python("-c", "import numpy, scipy.optimize"), *calcs, repeats=5)
    return Ratio("calc, slowest of the first seven / importing numpy and scipy.optimize", max(ours), bare, 1.5)


def _typing():
    from matplotlib.backends.backend_qtagg import FigureCanvasQTAgg
    from matplotlib.figure import Figure
    from PyQt6.QtTest import QTest
    from PyQt6.QtWidgets import QApplication

    from app.window.main_window import MainWindow
    from calculators.catalogue import find_calculator, new_tab_calculation

    application = QApplication.instance() or QApplication([])
    application.setStyle("Fusion")
    window = MainWindow()
    window.show()
    keystrokes, plots = [], []
    for page in window.tabs.pages():
        window.tabs.setCurrentWidget(page)
        QTest.qWait(1500)
        keystrokes.append(_keystroke(page))
        view = page.view.plots
        bare = FigureCanvasQTAgg(Figure())
        bare.resize(view.canvas.size())
        bare.figure.set_size_inches(view.canvas.figure.get_size_inches())
        bare.figure.add_subplot().plot([1, 2, 3], [1, 4, 9])

        def redraw(view=view, page=page):
            view.show_plots(page.sheet.plots, "si")
            view.canvas.draw()

        plots.append(median_seconds(redraw, bare.draw, repeats=15))
    assessment = find_calculator("flaw-assessment")
    girth = next(example for example in assessment.examples if example.values.get("component") == "girth")
    page = window.tabs.open(new_tab_calculation(assessment, girth), girth.title)
    QTest.qWait(1500)
    weld = _keystroke(page)
    window.hide()
    return [
        Ratio("keystroke to new numbers, slowest of the first seven / one frame at 60 Hz", max(keystrokes), FRAME, 1),
        Ratio("the same for a flaw in a girth weld", weld, FRAME, 1),
        Ratio("plot, slowest of the first seven / bare redraw", *max(plots, key=lambda pair: pair[0] / pair[1]), 2),
    ]


def _keystroke(page):
    from statistics import median

    from PyQt6.QtCore import Qt
    from PyQt6.QtTest import QTest

    from calculators.sheet.inputs import Measured

    numbers = [page.form.field(d.name).editor for d in page.calculator.inputs if isinstance(d, Measured)]
    line = next(line for line in numbers if line.isVisible() and line.text())
    line.setText(line.text() + ("" if "." in line.text() else ".") + "0")
    times = []
    for key in itertools.islice(itertools.cycle((Qt.Key.Key_1, Qt.Key.Key_Backspace)), 20):
        start = time.perf_counter()
        QTest.keyClick(line, key)
        page.view.summary.repaint()
        times.append(time.perf_counter() - start)
        assert page.is_ready()
        QTest.qWait(150)
    return median(times)
