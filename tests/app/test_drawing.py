import itertools

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from app.drawing.crowding import Crowd
from app.drawing.picture import LIGHT, Words, wrapped
from app.drawing.plots import PlotDrawing
from app.drawing.sketches import sketch_picture
from calculators.sheet import Axis, Guide, Label, Plot, Series, Shape, Sketch
from calculators.sheet.sketch import rectangle


def drawn(*series, guides=()):
    drawing = PlotDrawing(Figure(figsize=(6, 3)))
    drawing.show(Plot("", Axis("x"), Axis("y"), series, guides=guides), "si", LIGHT)
    FigureCanvasAgg(drawing.figure).draw()
    return drawing.axes


@pytest.mark.parametrize(("box", "count"), [((4, 4, 6, 6), 1), ((6, 1, 9, 4), 0), ((11, 11, 12, 12), 0)])
def test_a_slanting_line_crosses_only_the_boxes_in_its_way(box, count):
    assert Crowd([[(0, 0), (10, 10), (np.nan, np.nan), (20, 20)]]).crossings(box) == count


def test_names_keep_apart_and_inside_the_plot():
    points = Series("", [0, 0.5, 0.505, 1], [0, 0.5, 0.5, 1], "points", names=["first", "second", "third", "the last"])
    axes = drawn(points, guides=(Guide("From", "y", 0.8, "low"), Guide("To", "y", 0.81, "high")))
    boxes = [text.get_window_extent().padded(-1) for text in axes.texts]
    assert len(boxes) == 6 and all(axes.bbox.count_contains(box.corners()) == 4 for box in boxes)
    assert not any(one.overlaps(other) for one, other in itertools.combinations(boxes, 2))


def test_thinning_keeps_the_end_of_every_curve():
    curves = np.tile(np.append(np.arange(164.0), np.nan), 68)
    (line,) = drawn(Series("", curves, curves, "faint")).lines
    assert len(line.get_xdata()) < len(curves) and np.sum(line.get_ydata() == 163) == 68


def test_a_label_moves_off_an_outline():
    sketch = Sketch([Shape(rectangle(0, 0, 1, 1)), Label((0.5, 0.5), "a long label", shift=(30, 0))])
    outline, *others = sketch_picture(sketch, 400, 104, 10).marks
    (words,) = [mark for mark in others if isinstance(mark, Words)]
    assert words.x > max(x for x, _ in outline.points)


def test_no_line_ends_inside_a_number():
    assert wrapped("for 1 200 000 or 19 %", 52, 10) == ["for", "1 200 000", "or 19 %"]


def test_texts_at_the_sides_take_two_lines_where_that_leaves_a_larger_drawing():
    sides = [Label((0, 0.2), "height 0.07874 in", shift=(-9, 0)), Label((1, 0.2), "B = 0.9843 in", shift=(9, 0))]
    sketch = Sketch([Shape(rectangle(0, 0, 1, 0.4)), *sides])
    narrow, wide = (
        [mark.text for mark in sketch_picture(sketch, width, 150, 8).marks if isinstance(mark, Words)]
        for width in (220, 700)
    )
    assert narrow == ["height", "0.07874 in", "B =", "0.9843 in"] and wide == ["height 0.07874 in", "B = 0.9843 in"]
