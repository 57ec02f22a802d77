import numpy as np
import pytest

from calculators.sheet import InputError
from fracturedesk import calculate
from tests.support.made_up_records import BAR, SECANT_LOAD, as_csv, bilinear, record_with_potential

OPENING, LOAD = bilinear(noise=0.0005)


def reduce(columns, **inputs):
    return calculate("toughness-test", **BAR | inputs, record=columns if isinstance(columns, str) else as_csv(columns))


def record(opening=OPENING, load=LOAD):
    return {"CMOD (mm)": opening, "Load (kN)": load}


def value(sheet, name):
    return sheet.results[name].value


def warnings(sheet):
    return [check.name for check in sheet.warnings]


def joined(*parts):
    return record(*(np.concatenate(signals) for signals in zip(*parts, strict=True)))


def _unloaded_at(row):
    fall = 5 * np.sin(np.linspace(0, np.pi, 60)) ** 2
    cycle = OPENING[row] - 0.02 * fall, LOAD[row] - fall
    return joined((OPENING[:row], LOAD[:row]), cycle, (OPENING[row:], LOAD[row:]))


def _with_spike(signal, row, size):
    return signal + size * (np.arange(len(signal)) == row)


_SETTLING = 8 * np.sin(np.linspace(0, np.pi, 200))
SAME_TEST = {
    "plain": record(),
    "negative load": record(load=-LOAD),
    "negative opening with an offset": record(3 - OPENING),
    "a preload": record(OPENING[150:], LOAD[150:]),
    "a toe": record(OPENING - 0.03 * np.maximum(1 - LOAD / 4, 0) ** 2),
    "slack with a false zero": joined((np.linspace(-0.2, 0, 200), np.full(200, -1.0)), (OPENING, LOAD - 1)),
    "a long wait": joined((np.zeros(9000), np.zeros(9000)), (OPENING, LOAD)),
    "rows after the break": joined((OPENING, LOAD), (np.linspace(5, -3, 300), np.full(300, 0.2))),
    "a settling cycle": joined((0.02 * _SETTLING, _SETTLING), (OPENING, LOAD)),
    "an elastic unloading": _unloaded_at(400),
    "an unloading after yield": _unloaded_at(590),
    "a spike in load": record(load=_with_spike(LOAD, 300, 30)),
    "a dropout in load": record(load=_with_spike(LOAD, 400, -12)),
    "a spike in opening": record(_with_spike(OPENING, 300, 1)),
    "a coarse converter": record(np.round(OPENING / 0.002) * 0.002, np.round(LOAD / 0.05) * 0.05),
    "a slip of the gauge": record(OPENING + 0.02 * (LOAD > 8)),
    "a slip backwards": record(OPENING - 0.02 * (LOAD > 12)),
    "other units": {"Clip gauge [in]": OPENING / 25.4, "Force lbf": LOAD * 224.809},
    "newest row first": {"Time (s)": np.arange(900)[::-1] / 15, **record(OPENING[::-1], LOAD[::-1])},
    "beside machine travel": {"Crosshead (mm)": 3 * OPENING + LOAD / 10, "Load command (kN)": 2 * LOAD, **record()},
    "points off a chart": record(
        np.array([0, 0.1, 0.2, 0.3, 0.36, 0.46, 0.56]), np.array([0, 5, 10, 15, 18, 18.6, 19.2])
    ),
    "a summary row": as_csv(record()) + "Maximum,25\n",
    "a missing reading": record(load=np.where(np.arange(900) == 50, np.nan, LOAD)),
    "a long record": record(*bilinear(30_000, 0.003)),
}


@pytest.mark.parametrize("name", SAME_TEST)
def test_what_a_machine_adds_does_not_change_the_answer(name):
    sheet = reduce(SAME_TEST[name])
    assert value(sheet, "secant_load") == pytest.approx(SECANT_LOAD, rel=0.003)
    assert value(sheet, "max_load") == pytest.approx(19.2, rel=0.004)
    assert value(sheet, "opening_compliance") == pytest.approx(0.02, rel=0.004)
    assert value(sheet, "pop_ins") == 0
    assert value(sheet, "valid") is True


@pytest.mark.parametrize("seed", range(12))
def test_a_smooth_curve_meets_the_secant_where_the_closed_form_says(seed):
    # V = C P (1 + (P/P0)^n/19) is 1/0.95 of the elastic opening at P0.
    chance = np.random.default_rng(seed)
    power, count, noise = chance.uniform(8, 20), int(10 ** chance.uniform(2.3, 3.6)), chance.uniform(0, 0.002)
    load = np.linspace(0, 18 * 1.15, count)
    opening = 0.02 * load * (1 + (load / 18) ** power / 19)
    sheet = reduce(record(opening + chance.normal(0, 0.36 * noise, count), load + chance.normal(0, 18 * noise, count)))
    assert value(sheet, "secant_load") == pytest.approx(18, rel=0.01)


def _pop_in(fall, jump):
    """At 15 kN; afterwards the specimen is softer by what the fall and the jump imply."""
    before, after = np.linspace(0, 15, 500), np.linspace(15 - fall, 20, 300)
    return joined((0.02 * before, before), ((0.3 + jump) / (15 - fall) * after, after))


@pytest.mark.parametrize(("fall", "jump"), [(1.2, 0), (0.4, 0.02), (4, 0.05)])
def test_a_pop_in_across_the_secant_sets_pq_and_initiation(fall, jump):
    sheet = reduce(_pop_in(fall, jump))
    assert [value(sheet, name) for name in ("secant_load", "initiation_load", "pop_ins")] == pytest.approx([15, 15, 1])


def test_a_crack_that_jumps_at_constant_load_is_not_taken_for_a_slip():
    assert value(reduce(_pop_in(0, 0.025)), "secant_load") == pytest.approx(15, rel=0.002)


def test_a_slip_is_reported_and_can_be_kept():
    slipped = SAME_TEST["a slip of the gauge"]
    assert warnings(reduce(slipped)) == ["Jump in mouth opening"]
    assert value(reduce(slipped, gauge_jumps="keep", elastic_from=1, elastic_to=7), "secant_load") < 8.1


def test_a_break_before_the_secant_gives_the_peak():
    sheet = reduce(joined((OPENING[:500], LOAD[:500]), (np.full(5, 2.0), np.zeros(5))))
    assert value(sheet, "secant_load") == value(sheet, "max_load") == pytest.approx(0.56 * 499 / 899 / 0.02, rel=0.002)
    assert not warnings(sheet)
    assert warnings(reduce(record(OPENING[:500], LOAD[:500]))) == ["End of the record"]


@pytest.mark.parametrize("noise", [0, 0.001])
def test_the_potential_marks_initiation_and_the_areas_follow(noise):
    sheet = reduce(record_with_potential(noise))
    area = 18**2 * 0.031 / 2 + 18.3 * (0.031 * 0.6 + 0.088 / 0.7)
    assert value(sheet, "initiation_load") == pytest.approx(18.6, rel=0.003)
    assert [value(sheet, "plastic_opening"), value(sheet, "energy")] == pytest.approx([0.088, area], rel=0.03)


def test_a_potential_that_never_departs_marks_nothing():
    drifting = 400 + 2 * OPENING + np.random.default_rng(3).normal(0, 0.1, 900)
    assert value(reduce({**record(), "DCPD (µV)": drifting}), "initiation") == "the maximum load"


@pytest.mark.parametrize("header", ["Displacement (mm)", "Crosshead (mm)", "Weg mm", "Load-point travel (mm)"])
def test_only_a_clip_gauge_gives_a_valid_test(header):
    sheet = reduce({header: OPENING, "Load (kN)": LOAD})
    assert "Clip gauge" in warnings(sheet) and value(sheet, "valid") is False
    assert "ctod" not in sheet.results


def test_the_user_can_say_that_a_column_is_a_clip_gauge_unless_it_is_the_crosshead():
    for header, valid in (("Displacement (mm)", True), ("Crosshead (mm)", False)):
        assert value(reduce({header: OPENING, "Load (kN)": LOAD}, opening_column=header), "valid") is valid


def test_a_slope_that_the_specimen_cannot_have_is_flagged():
    assert warnings(reduce(record(3 * OPENING))) == ["Elastic slope"]


def test_a_compact_specimen_needs_the_place_of_its_gauge_for_j():
    assert "j" not in reduce(record(), specimen="compact").results
    at_line, at_face = (reduce(record(), specimen="compact", knife_edge_height=z) for z in (0, 12.5))
    elastic = value(at_line, "k_initiation") ** 2 * 0.91 / 72
    assert (value(at_face, "j") - elastic) / (value(at_line, "j") - elastic) == pytest.approx(36.5 / 49)


def test_every_guide_sets_an_input_that_moves_it():
    moves = {"secant_load": 17, "initiation_load": 18.6, "elastic_from": 5, "elastic_to": 12}
    sheet = reduce(record(), **moves)
    assert {guide.sets: guide.value / 1e3 for guide in sheet.plots[0].guides} == pytest.approx(moves)
    assert "Secant load as set" in warnings(reduce(record(), secant_load=19))
    assert "Elastic line" in warnings(reduce(record(), elastic_to=19))


def test_too_fast_a_test_is_not_valid():
    assert warnings(reduce({"Time (s)": np.arange(900) / 1000, **record()})) == ["Loading rate"]


def test_one_of_several_specimens_is_chosen_by_number():
    lines = zip(as_csv(record()).splitlines(), as_csv(record(load=LOAD / 2)).splitlines(), strict=True)
    text = "\n".join(f"{first},,{second}" for first, second in lines)
    with pytest.raises(InputError, match=r"specimen_number.*2 specimens"):
        reduce(text)
    assert value(reduce(text, specimen_number=2), "secant_load") == pytest.approx(SECANT_LOAD / 2, rel=0.003)


@pytest.mark.parametrize(
    ("columns", "field", "answer"),
    [
        ({"CMOD (mm)": OPENING, "Load": LOAD}, "load_unit", "kN"),
        ({"CMOD": OPENING, "Load (kN)": LOAD}, "length_unit", "mm"),
        ({"Channel 2 (mm)": OPENING, "Load (kN)": LOAD}, "opening_column", "Channel 2"),
        ({**record(), "Clip gauge 2 (mm)": 2 * OPENING}, "opening_column", "CMOD"),
        ({**record(), "Force 2 (kN)": 2 * LOAD}, "load_column", "Load"),
        (record(load=LOAD - 30), "load_zero", -30),
    ],
)
def test_what_is_ambiguous_is_asked_and_the_answer_settles_it(columns, field, answer):
    with pytest.raises(InputError) as question:
        reduce(columns)
    assert field in question.value.fields
    assert value(reduce(columns, **{field: answer}), "secant_load") == pytest.approx(SECANT_LOAD, rel=0.003)


def test_a_word_among_the_readings_is_refused_with_its_row():
    lines = as_csv(record()).splitlines()
    lines[99] = "0.06,overload"
    with pytest.raises(InputError, match="row 100"):
        reduce("\n".join(lines))


@pytest.mark.parametrize("seed", range(30))
def test_a_senseless_record_is_refused_or_not_valid(seed):
    chance = np.random.default_rng(seed)
    count = int(chance.choice([5, 8, 40, 300]))
    shapes = [np.zeros(count), chance.normal(size=count), chance.normal(size=count).cumsum(), np.arange(count) // 4.0]
    try:
        sheet = reduce(record(shapes[chance.integers(4)], shapes[chance.integers(4)]))
    except InputError as error:
        assert error.fields
    else:
        assert sheet.warnings


def _softening():
    """Elastic to 18 kN at 0.36 mm, up to 20 kN at 0.56 mm, and down to 16 kN at 0.96 mm."""
    opening = np.linspace(0, 0.96, 961)
    return record(opening, np.interp(opening, [0, 0.36, 0.56, 0.96], [0, 18, 20, 16]))


@pytest.mark.parametrize(("at", "load", "area"), [(0.46, 19, 3.24 + 1.85), (0.76, 18, 3.24 + 3.8 + 3.8)])
def test_initiation_is_set_by_a_displacement_on_either_side_of_the_peak(at, load, area):
    sheet = reduce(_softening(), initiation_displacement=at)
    found = [value(sheet, name) for name in ("initiation_load", "energy", "plastic_opening", "max_load")]
    assert found == pytest.approx([load, area, at - 0.02 * load, 20], rel=0.002)
    assert ("Initiation as set" in warnings(sheet)) == (at > 0.56)
    assert {guide.sets: guide.value for guide in sheet.plots[0].guides}["initiation_displacement"] == pytest.approx(
        at / 1e3
    )


@pytest.mark.parametrize("inputs", [{"at": 1.2}, {"at": 0.001}, {"at": 0.5, "initiation_load": 19}])
def test_initiation_off_the_record_or_set_twice_is_refused(inputs):
    others = {name: entry for name, entry in inputs.items() if name != "at"}
    with pytest.raises(InputError, match="initiation_displacement"):
        reduce(_softening(), initiation_displacement=inputs["at"], **others)


def test_a_record_that_was_cut_off_is_not_valid_until_confirmed():
    end = int(np.argmax(0.45 * LOAD.max() < LOAD))
    cut = record(OPENING[:end], LOAD[:end])
    assert value(reduce(cut), "valid") is False and warnings(reduce(cut)) == ["End of the record"]
    assert value(reduce(cut, secant_load=LOAD[end - 1]), "valid") is True


@pytest.mark.parametrize("modulus", [72, None])
def test_loads_a_thousand_times_too_small_are_not_valid(modulus):
    assert value(reduce({"CMOD (mm)": OPENING, "Load (N)": LOAD}, youngs_modulus=modulus), "valid") is False
