import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from app.drawing.picture import LIGHT
from app.drawing.plots import PlotDrawing
from fracturedesk import calculate


def pixels_after(*stresses):
    canvas = FigureCanvasAgg(Figure((8, 3), dpi=96))
    drawing = PlotDrawing(canvas.figure)
    for stress in stresses:
        drawing.show(calculate("critical-flaw", example=True, stress=stress).plots[0], "si", LIGHT)
        canvas.draw()
    return np.asarray(canvas.buffer_rgba())


def test_a_plot_that_was_moved_is_the_plot_drawn_afresh():
    assert np.array_equal(pixels_after(140, 30, 60), pixels_after(60))
    assert not np.array_equal(pixels_after(140), pixels_after(60))
