"""A through crack in a wide plate has K = σ√(πa), so a life can be had by stepping through the cycles."""

import math

import numpy as np
import pytest
from scipy.integrate import quad

from app.project.storage import open_project
from calculators.inspection.crack_growth.calculator import CALCULATOR
from calculators.mechanics.load_spectra import count_repeating
from calculators.sheet import Attachment, Cancelled, InputError
from fracturedesk import calculate, write_pdf
from tests.support.pocket_calculator import assert_working_holds

WIDE = {
    **{"flaw": "through", "flaw_length": 1, "stop_length": 40, "thickness": 10, "width": 1e6, "toughness": 100},
    **{"yield_strength": 7000, "tensile_strength": 7000, "youngs_modulus": 207, "loading": "history"},
    **{"paris_units": "m-mpa", "paris_coefficient": 1.6475e-11, "paris_exponent": 3},
}
ASTM = np.array([-2, 1, -3, 5, -1, 3, -4, 4, -2.0])  # the example of ASTM E1049
ASTM_CYCLES = [(3, 1), (4, 3), (7, 4), (9, 5)]  # range and top, when it repeats
STRESSES = 1.12 * (60 + 10 * ASTM)


def as_file(values, header="Stress (MPa)"):
    return Attachment("history.csv", "\n".join([header, *map(str, values)]).encode())


def run(history=None, **changes):
    return calculate("crack-growth", **WIDE | {"history": history or as_file(STRESSES)} | changes)


def value(sheet, name):
    return sheet.results[name].value


def test_the_standard_example_counts_as_four_whole_cycles():
    cycles = count_repeating(ASTM)
    totals = {}
    for size, top, count in zip(cycles.ranges, cycles.tops, cycles.counts, strict=True):
        totals[size, top] = totals.get((size, top), 0) + count
    assert totals == dict.fromkeys(ASTM_CYCLES, 1)


def test_a_repeat_is_what_one_more_pass_adds_to_a_long_record():
    import rainflow

    for seed in range(20):
        block = np.random.default_rng(seed).integers(0, 9, 30).astype(float)
        twice, thrice = (sum(n * r**3 for r, n in rainflow.count_cycles(np.tile(block, k))) for k in (2, 3))
        cycles = count_repeating(block)
        assert cycles.counts @ cycles.ranges**3 == pytest.approx(thrice - twice)


@pytest.mark.parametrize(("threshold", "repeats"), [(0, 502_359), (1.992, 511_028), (3, 525_131)])
def test_each_cycle_wakes_at_its_own_size(threshold, repeats):
    sheet = run(threshold=threshold)
    assert value(sheet, "repeats") == pytest.approx(repeats, rel=5e-4) and not sheet.warnings
    assert value(sheet, "life") == pytest.approx(4 * value(sheet, "repeats"))


def test_below_the_threshold_no_cycle_grows_the_flaw():
    assert "life" not in run(threshold=4.5).results


def walker(k, top):
    return 1.6475e-11 * (k if top < k else top**0.4 * k**0.6) ** 3


@pytest.mark.parametrize(
    ("changes", "rate"),
    [
        (
            {"law": "two-stage", "slow_coefficient": 1.6475e-11 / 36, "slow_exponent": 5},
            lambda k, top, root: 1.6475e-11 * min(k**3, k**5 / 36),
        ),
        ({"law": "walker", "walker_exponent": 0.6}, lambda k, top, root: walker(k, top)),
        ({"law": "walker", "walker_exponent": 0.6, "secondary_stress": 10}, lambda k, top, root: walker(k, 90 * root)),
    ],
)
def test_every_law_against_a_sum_over_the_cycles(changes, rate):
    cycles = [(20 * size, 20 * top - 20) for size, top in ASTM_CYCLES]
    if "secondary_stress" not in changes:
        cycles = [(size, top) for size, top in cycles if top > 0]

    def repeats_per_metre(a):
        root = math.sqrt(math.pi * a)
        return 1 / sum(rate(size * root, top * root, root) for size, top in cycles if size * root > 4)

    joins = [(k / size) ** 2 / math.pi for size, _ in cycles for k in (4, 6)]
    expected = quad(repeats_per_metre, 0.0005, 0.02, points=[a for a in joins if 0.0005 < a < 0.02])[0]
    assert value(run(as_file(20 * ASTM - 20), threshold=4, **changes), "repeats") == pytest.approx(expected, rel=1e-3)


def test_the_damage_goes_as_the_cube_of_the_range():
    (table,) = [table for table in run().tables if table.title == "Which cycles do the damage"]
    cubes = np.array([9, 7, 4, 3]) ** 3
    assert pytest.approx(np.array([[1] * 4, cubes / 1163, cubes / 1163]), abs=1e-4) == np.array(table.rows)[:, 2:].T


def test_failure_is_judged_at_the_peak_and_service_may_be_in_repeats():
    sheet = run(stop_length=None, toughness=30, service_repeats=1e5)
    assert value(sheet, "final_length") == value(run(stop_length=None, toughness=30, cycles=4e5), "final_length")
    assert value(run(stop_length=None, toughness=30), "final_length") == pytest.approx(
        2e3 * (30 / 123.2) ** 2 / math.pi, rel=1e-3
    )
    assert run(service_repeats=3e5).verdict == "not-acceptable" and sheet.verdict == "acceptable"


@pytest.mark.parametrize(("entered", "peak"), [(400, 400), (50, 123.2)])
def test_the_higher_of_the_entered_peak_and_the_historys_ends_the_life(entered, peak):
    sheet = run(stop_length=None, toughness=30, membrane_stress=entered)
    assert value(sheet, "final_length") == pytest.approx(2e3 * (30 / peak) ** 2 / math.pi, rel=3e-3)
    assert_working_holds(sheet)


def test_a_trough_that_collapses_the_section_is_never_acceptable():
    sheet = run(as_file([40, -420, 30, -100]), yield_strength=355, tensile_strength=450, cycles=10)
    assert sheet.verdict == "not-assessable" and "tolerable_length" not in sheet.results


def test_a_history_about_zero_is_remarked_on():
    notes = [
        [doubt.inputs for doubt in run(as_file(each)).doubts if doubt.kind == "note"] for each in (STRESSES, 20 * ASTM)
    ]
    assert notes == [[], [("history",)]]


def test_a_pdf_reopens_with_its_history(tmp_path):
    lines = (f"{time},{stress},site {time}" + "\n" * (time == 3) for time, stress in enumerate(STRESSES))
    sheet = run(as_file(lines, "Time (s),Stress (MPa),Remark"))
    write_pdf(sheet, tmp_path / "life.pdf")
    again = CALCULATOR.run(open_project(tmp_path / "life.pdf").project.tabs[0].calculation)
    assert value(again, "repeats") == value(sheet, "repeats")


def test_order_matters_only_where_the_damage_is_uneven():
    noise = np.random.default_rng(1).normal(150, 40, 20_000).round(1)
    lull = np.r_[noise[:2000], 150 + (noise[2000:] - 150) / 20]
    big = {"flaw_length": 30, "toughness": 500}
    steady, stormy = run(as_file(noise), **big), run(as_file(lull), **big | {"flaw_length": 38})
    assert value(steady, "repeats") < value(stormy, "repeats") < 10
    assert not steady.warnings and [check.name for check in stormy.warnings] == ["Many blocks"]


def rows(line, header):
    return "\r\n".join([header, *(line(time, stress) for time, stress in enumerate(STRESSES))]) + "\r\n"


@pytest.mark.parametrize(
    "data",
    [
        rows(lambda t, s: f"{t};{s:.1f}".replace(".", ","), "Zeit [s];Spannung [N/mm²]").encode("cp1252"),
        rows(lambda t, s: f"{t}\t{s:.4E}", "Gauge 3, bay 2\r\n\r\nt (s)\tσ (MPa)").encode("utf-16"),
        rows(lambda t, s: f'"{t}","{s / 6.894757293:.8f}"', "Time,Gauge 1\r\ns,ksi").encode("utf-8-sig"),
        rows(lambda t, s: f"{s:.1f}".replace(".", ","), "Stress (MPa)").encode(),
        rows(lambda t, s: f"{s:.1f}\r\n", "Stress (MPa)\r\n").encode(),
        rows(lambda t, s: f"{t},{s:.1f}" + "\r\n" * (t == 3), "Time (s),Stress (MPa)").encode(),
    ],
)
def test_a_history_reads_alike_however_it_was_saved(data):
    assert value(run(Attachment("h.csv", data)), "repeats") == pytest.approx(502_359, rel=2e-4)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Time (s),Stress (MPa)\n0,10\n1,90\n2,\n3,80\n4,5", "row 4"),
        ("Time (s),Stress (MPa)\n0,10\n1,90\n2,20\n3,80\n4,", "row 6"),
        ("Time (s),Stress (MPa)\n0,10\n1,90\n2,NaN\n3,80\n4,5", "row 4"),
        ("Time (s),Stress (MPa)\n0,10\n1,90\n,\n3,80\n4,5", "row 4"),
        ("Stress (MPa)\n10\n90\n\n80\n5", "row 4"),
        ("Stress (MPa)\n10\n\n90", "row 3"),
        ("Stress (MPa)\n10\n90\n#N/A\n80\n5", "row 4"),
        ("Stress (MPa)\n10\n90\noverload\n80\n5", "row 4"),
        ("Stress (MPa)\n10\n10\n10", "never changes"),
        ("Stress\n10\n90\n20", "unit"),
        ("Time (s),Pressure (MPa)\n0,1\n1,9\n2,2", "membrane stress"),
        ("Time (s)\n0\n1\n2", "membrane stress"),
        ("Stress range (MPa),Cycles\n90,1\n40,100\n20,1000", "blocks"),
        ("Stress 1 (MPa),Stress 2 (MPa)\n10,20\n90,95\n20,30", "choose one"),
    ],
)
def test_a_gap_or_a_doubtful_column_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        run(Attachment("h.csv", text.encode()))


def test_a_pressure_history_is_its_blocks():
    vessel = {"component": "cylinder", "flaw": "surface", "flaw_height": 2, "flaw_length": 20, "mean_radius": 150}
    vessel |= {"width": None, "stop_length": None, "stop_height": 6, "threshold": 4}
    counted = run(as_file(50 + 10 * ASTM, "Pressure (bar)"), **vessel)
    blocks = {
        "loading": "blocks",
        "history": None,
        "block_ranges": "3 4 7 9",
        "block_cycles": "1 1 1 1",
        "pressure": 10,
    }
    assert value(counted, "life") == pytest.approx(value(calculate("crack-growth", **WIDE | vessel | blocks), "life"))


def test_a_long_count_shows_progress_and_can_be_cancelled():
    seen = []

    def progress(fraction):
        seen.append(fraction)
        if len([each for each in seen if 0.5 < each < 0.9]) == 1:
            raise Cancelled

    calculation = CALCULATOR.enter(WIDE | {"history": as_file(np.random.default_rng(2).integers(0, 99, 90_000))})
    assert CALCULATOR.is_slow(CALCULATOR.parse(calculation))
    with pytest.raises(Cancelled):
        CALCULATOR.run(calculation, progress=progress)
