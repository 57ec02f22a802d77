"""Expected sizes are worked by hand from the rules as docs/lists.md states them, in a 25 mm wall."""

import itertools
import math

import numpy as np
import pytest

from calculators.batch.interaction import Boxes, combine
from calculators.batch.rules import RULES
from calculators.batch.wall_drawings import change_sketch, wall_plots
from calculators.batch.walls.outlines import enclosing_ellipse, parse_outline

HEADER = "flaw,start,height,length,ligament,face,weld\n"


def table(*rows, header=HEADER):
    return header + "\n".join(rows)


def assessed(results):
    """Each row's kind, height, length and ligament, in mm."""
    sizes = [results.cases.numbers[name] * 1000 for name in ("flaw_height", "flaw_length", "ligament")]
    rows = zip(results.cases.words["flaw"].tolist(), *sizes, strict=True)
    return [(kind, *(None if math.isnan(size) else round(size, 4) for size in rest)) for kind, *rest in rows]


@pytest.mark.parametrize(
    ("rule", "first", "second", "widest", "whole"),
    [
        ("bs-7910", "surface,0,4,20", "surface,{},6,30", 23, ("surface", 6, 53, None)),  # half of 6
        ("bs-7910", "surface,0,4,8", "surface,{},6,30", 16, ("surface", 6, 46, None)),  # the shorter length
        ("bs-7910", "surface,0,13,40", "surface,{},14,40", 54, ("surface", 14, 94, None)),  # both deep: 14
        ("bs-7910", "embedded,0,4,20,8", "embedded,{},6,30,8", 23, ("embedded", 6, 53, 8)),  # a = 3
        ("bs-7910", "embedded,0,2,20,4", "embedded,0,4,10,{}", 9, ("embedded", 9, 20, 4)),  # 1 + 2 below 6
        ("bs-7910", "surface,0,3,20", "embedded,5,4,10,{}", 8, ("surface", 12, 20, None)),  # 3 + 2 below 3
        ("asme-xi", "surface,0,4,8", "surface,{},6,30", 11, ("surface", 6, 41, None)),
        ("asme-xi", "embedded,0,2,20,4", "embedded,0,4,10,{}", 8, ("embedded", 8, 20, 4)),
    ],
)
def test_flaws_are_one_up_to_the_rules_distance_and_no_further(assess, rule, first, second, widest, whole):
    assert assessed(assess(table(first, second.format(widest)), rule)) == [whole, whole]
    assert not assess(table(first, second.format(widest + 0.01)), rule).cases.changes


@pytest.mark.parametrize(("rule", "length"), [("bs-7910", 24.79), ("asme-xi", 20)])
def test_a_ligament_under_four_tenths_of_the_half_height_is_given_up(assess, rule, length):
    results = assess(table("embedded,0,4,20,0.79", "embedded,200,4,20,0.8"), rule)
    assert assessed(results) == [("surface", 4.79, length, None), ("embedded", 4, 20, 0.8)]


def test_a_combined_flaw_gives_the_results_of_the_rectangle_entered_alone(assess):
    joined = assess(table("surface,0,4,20", "surface,23,6,30"))
    alone = assess("flaw,height,length\nsurface,6,53")
    assert joined.values["reserve_factor"] == pytest.approx([alone.values["reserve_factor"][0]] * 2)
    sheet = joined.sheet(0)
    assert sheet.results["kr"].si == pytest.approx(alone.values["kr"][0])
    assert "row 2 and row 3 combined" in change_sketch(joined, 0).caption and len(wall_plots(joined)) == 1


def test_a_combined_flaw_reaches_further_than_its_parts(assess):
    # The shallow flaws are 2 mm apart: over half of their own depth, but not of the 6 mm that one of them joins.
    results = assess(table("surface,0,6,30", "surface,31,1,10", "surface,43,1,10"))
    assert assessed(results) == [("surface", 6, 53, None)] * 3


def test_the_highest_stress_of_its_rows_holds_for_a_combined_flaw(assess):
    results = assess(table("surface,0,4,20,100", "surface,21,4,20,400", header="flaw,start,height,length,stress\n"))
    assert results.summary == "2 rows: 2 not acceptable."


def test_faces_and_welds_keep_flaws_apart(assess):
    assert not assess(table("surface,0,4,20,,outside,A", "surface,0,4,20,,inside,A")).cases.changes
    assert not assess(table("surface,0,4,20,,outside,A", "surface,0,4,20,,outside,B")).cases.changes
    opposite = assess(table("surface,0,7,30,,cap,A", "surface,10,6,30,,root,A"))  # 12 mm between, within 7 + 6
    assert assessed(opposite) == [("through", None, 40, None)] * 2


@pytest.mark.parametrize("second", ["OD,W 1", "Outside,w1", "outside,", ",W1"])
def test_a_face_or_a_weld_written_another_way_or_only_once_is_the_same(assess, second):
    results = assess(table("surface,0,4,20,,outside,W1", f"surface,21,4,20,,{second}"))
    assert assessed(results) == [("surface", 4, 41, None)] * 2 and not results.sheet(1).unused


def test_a_misspelt_face_is_a_bad_row_and_not_the_other_face(assess):
    results = assess(table("surface,0,4,20,,outside,A", "surface,21,4,20,,outsde,A"))
    assert list(results.errors) == [1] and "outsde" in results.remark(1) and results.verdict == "not-assessable"


@pytest.mark.parametrize("unit", ["", " mm"])
def test_a_position_is_the_middle_of_a_flaw(assess, unit):
    header = f"flaw,position{'' if unit else ' (mm)'},height (mm),length (mm)\n"
    results = assess(table(f"surface,10{unit},4,20", f"surface,38{unit},6,30", header=header))
    assert assessed(results)[0] == ("surface", 6, 53, None)


def test_a_depth_to_the_top_gives_kind_and_ligament(assess):
    results = assess("depth to top,height,length\n0,3,20\n5,3,20\n18,3,20\n22,3,20\n24,3,20")
    kinds = [("surface", None), ("embedded", 5), ("embedded", 4), ("surface", None)]
    assert [row[::3] for row in assessed(results)[:4]] == kinds and "outside the wall" in results.remark(4)


def test_distances_can_be_edited_and_the_rule_switched_off(assess):
    flaws = table("surface,0,4,20", "surface,26,6,30")
    edited = assess(flaws, distances={"surface": "1,0"})
    assert assessed(edited)[0] == ("surface", 6, 56, None) and "edited distances" in edited.notes[0]
    assert not assess(flaws).cases.changes
    assert not assess(flaws.replace("26", "20"), "none").cases.changes


def test_flaws_that_could_not_be_placed_are_named(assess):
    results = assess(table("surface,0,4,20", "surface,,4,20", "corner,21,4,8", "surface,left,4,20", "surface,90,4,20"))
    assert "rows 3, 4 and 5" in " ".join(results.notes) and list(results.errors) == [3]


def test_the_least_ellipse_round_a_rectangle_is_root_two_times_as_large(assess):
    assert enclosing_ellipse(parse_outline("0 8; 10 8; 10 12; 0 12")) == pytest.approx((5, 10, 50**0.5, 8**0.5))
    results = assess("id,outline\nunder,0 8; 10 8; 10 12; 0 12\nopen,0 0; 10 0; 10 2; 0 2\nline,0 1; 5 1")
    under, breaking, _ = assessed(results)
    assert under == ("embedded", 5.6569, 14.1421, 7.1716) and breaking == ("surface", 2.8284, 14.1421, None)
    assert "three points" in results.remark(2)


@pytest.mark.parametrize("rule", RULES.values(), ids=RULES)
def test_no_pair_is_missed_and_the_order_of_the_rows_does_not_matter(rule):
    chance, count = np.random.default_rng(3), 150
    start, height = chance.uniform(0, 2, count), chance.uniform(0.001, 0.005, count)
    top = chance.uniform(0, 0.02, count) * (chance.random(count) < 0.6)
    end = start + height * chance.uniform(0.7, 6, count)
    flaws = Boxes(chance.integers(0, 2, count), start, end, top, top + height, np.full(count, 0.025))
    group, boxes, *_ = combine(flaws, rule, lambda fraction: None)
    assert 50 < len(boxes.line) < count - 10
    own = boxes.take(group)
    assert np.all((own.start <= start) & (own.end >= end) & (own.top <= top + 1e-12) & (own.bottom >= top + height))
    one, other = map(boxes.take, np.array(list(itertools.combinations(range(len(boxes.line)), 2))).T)
    along, through = rule.widest_gaps(rule.factors, one.sizes, other.sizes)
    is_beside = (one.start - other.end > along) | (other.start - one.end > along)
    is_above = (one.top - other.bottom > through) | (other.top - one.bottom > through)
    assert np.all(is_beside | is_above | (one.line != other.line))
    order = chance.permutation(count)
    shuffled = combine(flaws.take(order), rule, lambda fraction: None)
    assert np.array(shuffled.boxes.take(shuffled.group)) == pytest.approx(np.array(own.take(order)))
