"""Expected lengths are arcs worked by hand, on a pipe that is 1200 mm round its outside and has a 20 mm wall."""

import csv
import io
import math

import numpy as np
import pytest

from calculators.batch.diagrams import list_plots
from calculators.batch.engine import run_list
from calculators.batch.export import carried
from calculators.batch.questions.model import Question
from calculators.batch.state import ListState
from calculators.batch.wall_drawings import wall_plots
from calculators.catalogue import example_calculation, find_calculator, new_calculation
from calculators.sheet import Attachment, Calculation, InputError
from calculators.sheet.inputs import UNANSWERED

PIPE = {"component": "girth", "outer_diameter": 1200 / math.pi, "thickness": 20, "width": ""}
PIPE |= {"membrane_stress": "", "pressure": 10}
INSIDE = 1 - 2 * math.pi * 20 / 1200  # the length round the bore, over that round the outside


def lengths(results):
    return (results.cases.numbers["flaw_length"] * 1000).tolist()


def flaws(header, *places, face="outside", length=20):
    return f"Type,Height (mm),Length (mm),Face,{header}\n" + "".join(f"surface,4,{length},{face},{p}\n" for p in places)


@pytest.mark.parametrize(
    ("header", "places"),
    [
        ("Position (mm)", (1190, 600, 10)),
        ("Position (mm)", (-10, 600, 1210)),
        ("Start (mm)", (1180, 600, 0)),
        ("Position (mm)", ("1185-5", "590-610", "5-25")),
        ("Position (deg)", (357, 180, 3)),
        ("Position", ("357°", "180°", "3°")),
        ("Position", ("11:54", "6:00", "12:06")),
        ("Clock", (11.9, 6, 0.1)),
        ("Orientation [h:min]", ("11:54", "06:00", "00:06")),
    ],
)
def test_flaws_combine_across_the_datum(assess, header, places):
    results = assess(flaws(header, *places), **PIPE)
    assert lengths(results) == pytest.approx([40, 20, 40]) and results.verdict == "acceptable"
    assert "at 1200 mm" in wall_plots(results)[0].note


def test_the_gap_across_the_datum_counts_up_to_the_rules_distance_and_no_further(assess):
    assert lengths(assess(flaws("Start (mm)", 1179, 1), **PIPE)) == pytest.approx([42, 42])
    assert not assess(flaws("Start (mm)", 1179, 1.01), **PIPE).cases.changes


def test_inside_flaws_are_nearer_each_other_than_their_positions_on_the_outside(assess):
    results = assess(flaws("Position (mm)", 1188, 12, face="inside"), **PIPE)  # outside, their gap would be 4 mm
    assert lengths(results) == pytest.approx([24 * INSIDE + 20] * 2)


def test_where_the_datum_lies_changes_nothing(assess):
    places = np.random.default_rng(5).uniform(0, 1200, 30).round(1)
    first, *others = (assess(flaws("Position (mm)", *(places + by) % 1200), **PIPE) for by in (0, 333, 801))
    assert len(first.cases.changes) > 10 and all(lengths(each) == pytest.approx(lengths(first)) for each in others)


def test_flaws_that_close_a_ring_are_not_taken_for_a_flaw_with_two_ends(assess):
    results = assess(flaws("Start (mm)", 0, 400, 800, length=399), **PIPE)
    assert len(results.errors) == 3 and "closes a ring" in results.remark(0)


def test_positions_that_cannot_be_on_this_part_are_not_guessed_at(assess):
    assert "more than once round" in assess(flaws("Position (mm)", 10, 2500), **PIPE).remark(1)
    assert "needs a girth weld" in assess(flaws("Position (mm)", 10, 50, "3:00")).remark(2)
    with pytest.raises(Question, match="mm, degrees or o'clock"):
        assess(flaws("Position", 357, 3), **PIPE)


def test_a_face_column_answers_the_forms_question_and_other_names_for_faces_are_asked_about(assess):
    assert assess(flaws("Position (mm)", 10), **PIPE, face=UNANSWERED).verdict == "acceptable"
    with pytest.raises(InputError, match="is the inside"):
        assess("Type,Height,Length,Side,X (mm)\nsurface,4,20,cap,10\nsurface,4,20,root,500\n", **PIPE)


@pytest.mark.parametrize("name", ["flaw-assessment", "crack-growth"])
def test_every_example_as_a_row_with_a_position_gives_its_sheet(name):
    calculator = find_calculator(name)
    for example in calculator.examples:
        entries = example_calculation(calculator, example).entries
        files = {key: entry for key, entry in entries.items() if isinstance(entry, Attachment)}
        cells = {key: entry for key, entry in entries.items() if entry and key not in files} | {"position": "5 mm"}
        text = io.StringIO()
        csv.writer(text).writerows([cells, cells.values()])
        results = run_list(ListState(Calculation(name, files), Attachment("t.csv", text.getvalue().encode())))
        alone = calculator.run(Calculation(name, entries))
        assert results.verdict == alone.verdict and list_plots(results), example.title
        for key in results.key_results:
            assert results.values[key][0] == pytest.approx(alone.results[key].si, rel=1e-3), (example.title, key)


@pytest.mark.parametrize(
    ("header", "cells", "title"),
    [
        ("Weld,Clock", "GW-7,3:30", "GW-7 at 3:30"),
        ("Weld,ID", "GW-7,1", "GW-7 no. 1"),
        ("Weld,ID", "GW-7,F1", "F1"),
        ("Weld,Note", "GW-7,seen", "GW-7, row 2"),
        ("Note,Clock", "seen,3:30", "row 2"),
    ],
)
def test_a_flaw_is_called_by_where_it_is_on_the_part(header, cells, title):
    table = Attachment("survey.csv", f"{header},Height (mm),Length (mm)\n{cells},9,180\n".encode())
    pipe = {"component": "girth", "flaw": "surface", "outer_diameter": 610, "thickness": 17.5, "pressure": 10}
    steel = {"yield_strength": 450, "tensile_strength": 535, "youngs_modulus": 207, "toughness": 20}
    results = run_list(ListState(new_calculation(find_calculator("flaw-assessment"), pipe | steel), table), "si")
    assert results.failures(1)[0].startswith(f"{title}: NOT ACCEPTABLE")
    assert run_list(carried(results), "si").cases.title(0) == title
