import csv
import re
from pathlib import Path

import numpy as np
import pytest

from calculators.shipped import RESOURCES
from fracturedesk import InputError, calculate

PAGE = (Path(__file__).parents[2] / "docs/methods/constraint.md").read_text(encoding="utf-8")
TABLE_3 = RESOURCES / "examples" / "neimitz-galkiewicz-table-3.csv"
STEEL = {"yield_strength": 1170, "youngs_modulus": 210, "ramberg_osgood_exponent": 21}
PART = {"q_stress": -0.5, "thickness_constraint": 0.25}
# For N = 21, from independent solvers: I, hoop and radial functions, and d at a yield strain of 0.002.
STRAIN, STRESS = (4.1966, 2.6944, 1.7597, 0.6371), (2.7302, 1.1514, 0.5987, 0.9094)


def ductile(**inputs):
    return calculate("constraint", **{**STEEL, **PART, "mechanism": "ductile", **inputs})


def cleavage(**inputs):
    return ductile(mechanism="cleavage", **inputs)


def value(sheet, name):
    return sheet.results[name].value


def flags(sheet):
    return [check.name for check in sheet.warnings if not check.advisory]


def table(header, rows):
    return "\n".join([header, *(",".join(map(str, row)) for row in rows)])


def cleavage_by_hand(j_ic, q, tm, cleavage_stress):
    w = (tm / 0.5) ** 0.1
    strain, stress = (hoop * i ** (-1 / 22) for i, hoop, _, _ in (STRAIN, STRESS))
    return j_ic * ((1 - q * w * 1170 / cleavage_stress) / (w + (1 - w) * stress / strain)) ** 22


def voids_by_hand(j_ic, q, tm, alpha=1):
    go, gn = ((hoop + radial) * (210e3 / (2 * alpha * 1170 * i)) ** (1 / 22) for i, hoop, radial, _ in (STRAIN, STRESS))
    d = STRESS[3] - (STRESS[3] - STRAIN[3]) * max((tm - 0.4) / 0.1, 0) ** 0.5
    mean = (1 + tm) * (gn + (go + 2 * q - gn) * (tm / 0.5) ** 0.1) / 3
    return j_ic * STRAIN[3] / d * np.sinh(3**0.5 * go / 2) / np.sinh(3**0.5 * mean)


@pytest.mark.parametrize(("q", "tm", "alpha"), [(-0.5, 0, 1), (-0.5, 0.25, 0.4), (-0.1, 0.4, 1), (0.1, 0.45, 2)])
def test_void_growth_and_cleavage_by_hand(q, tm, alpha):
    part = {"j_ic": 50, "q_stress": q, "thickness_constraint": tm}
    assert value(ductile(**part, alpha=alpha), "j_c") == pytest.approx(voids_by_hand(50, q, tm, alpha), rel=1e-3)
    if tm:
        expected = cleavage_by_hand(50, q, tm, 4000)
        assert value(cleavage(**part, cleavage_stress=4000), "j_c") == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("exponent", [2, 7.7, 30])
def test_full_constraint_gives_back_the_plane_strain_toughness(exponent):
    part = {"j_ic": 50, "q_stress": 0, "thickness_constraint": 0.5, "ramberg_osgood_exponent": exponent}
    for sheet in (ductile(**part), cleavage(**part, cleavage_stress=3500)):
        assert value(sheet, "j_c") == pytest.approx(50)
        assert value(sheet, "equivalent_k") == pytest.approx((0.05 * 210e3 / 0.91) ** 0.5)
        assert sheet.is_estimate and sheet.verdict is None


@pytest.mark.parametrize(("thickness", "expected"), [(None, 150), (10, 150), (2.5, 150), (1, 60)])
def test_shear_lips_alone_fall_with_the_thickness_of_thin_sheet(thickness, expected):
    sheet = ductile(j_ic=50, shear_lip_fraction=1, shear_lip_toughness=150, thickness=thickness)
    assert value(sheet, "j_c") == pytest.approx(expected)


def test_every_estimate_says_how_far_the_model_was_from_tests():
    assert "12 % off, and 24 % at worst" in ductile(j_ic=50).conclusion
    assert "12 % off, and 24 % at worst: a fit" in ductile(tests=TABLE_3).conclusion
    assert flags(cleavage(j_ic=50, cleavage_stress=9000, q_stress=0)) == ["Compared with tests"]


def test_a_standard_bar_s_toughness_taken_for_j_ic_is_warned_of():
    bar = {"q_stress": -0.25, "thickness_constraint": 0.3, "shear_lip_fraction": 0.073, "shear_lip_toughness": 196}
    sheet = ductile(j_ic=121, **bar)
    assert value(sheet, "j_c") / 121 == pytest.approx(2, abs=0.1)
    assert [check.name for check in sheet.warnings] == ["JIc at full constraint"]


@pytest.mark.parametrize(
    ("inputs", "flag"),
    [
        ({"j_ic": 50, "q_stress": 0.1}, "In-plane constraint"),
        ({"j_ic": 50, "thickness_constraint": 0.1, "q_stress": 0}, "Thickness constraint"),
        ({"j_ic": 50, "ramberg_osgood_exponent": 10}, "Tested hardening"),
        ({"j_ic": 50, "q_stress": -0.86, "thickness_constraint": 0.11}, "Gain in toughness"),
        ({"tests": TABLE_3, "shear_lip_fraction": 0.2, "thickness_constraint": 0.4}, "Thickness constraint"),
        ({"tests": TABLE_3, "shear_lip_fraction": 0.2, "j_ic": 121}, "Agreement with the tests"),
    ],
)
def test_an_estimate_beyond_the_evidence_is_flagged(inputs, flag):
    sheet = ductile(**inputs)
    assert flag in flags(sheet)
    assert "j_c" not in sheet.results or "outside what the tests support" in sheet.conclusion


@pytest.mark.parametrize(
    ("inputs", "flag"),
    [
        ({"q_stress": -3}, "Tensile mean stress"),
        ({"ramberg_osgood_exponent": 40}, "Power-law exponent"),
        ({"alpha": 100}, "Inside the plastic zone"),
        ({"mechanism": "cleavage", "cleavage_stress": 3500, "thickness_constraint": 0}, "Gain in toughness"),
    ],
)
def test_no_number_where_the_model_fails(inputs, flag):
    sheet = ductile(j_ic=50, **inputs)
    assert flag in flags(sheet) and not sheet.results and sheet.conclusion.startswith("No estimate")


@pytest.mark.parametrize(
    ("inputs", "named"),
    [
        ({}, "j_ic"),
        ({"j_ic": 50, "shear_lip_fraction": 0.2}, "shear_lip_toughness"),
        ({"j_ic": 50, "mechanism": "cleavage"}, "cleavage_stress"),
        ({"j_ic": 50, "mechanism": "cleavage", "cleavage_stress": 1000}, "cleavage_stress"),
        ({"j_ic": 50, "thickness_constraint": 0.6}, "thickness_constraint"),
        ({"j_ic": 50, "youngs_modulus": 2}, "youngs_modulus"),
        ({"shear_lip_fraction": 0.2, "tests": "Jc (N/mm),Q,Tm,f\n90,0,0.3,0\n99,-0.2,0.3,0"}, "shear_lip_toughness"),
    ],
)
def test_refusals_name_the_field(inputs, named):
    with pytest.raises(InputError) as refusal:
        ductile(**inputs)
    assert named in refusal.value.fields


def test_the_page_lays_table_3_beside_both_fits():
    with TABLE_3.open(encoding="utf-8") as file:
        b, depth, measured, theirs, flat, lips, q, tm = np.array([r[1:] for r in csv.reader(file)][1:], dtype=float).T
    fraction = lips / (flat + lips)
    to_theirs = ductile(tests=table("Jc (kJ/m²),Q,Tm,f", zip(theirs, q, tm, fraction, strict=True)))
    to_measured = ductile(tests=TABLE_3)
    ours = [[row[-2] / 1e3 for row in sheet.tables[0].rows] for sheet in (to_theirs, to_measured)]
    page = np.array([row.split("|") for row in re.findall(r"^\| (\d+ \| 0\..*) \|$", PAGE, re.MULTILINE)], dtype=float)
    assert page[:, :7] == pytest.approx(np.array([b, depth, q, tm, fraction, measured, theirs]).T, abs=5e-4)
    assert page[:, 7:] == pytest.approx(np.array(ours).T, abs=0.51)

    names = ("fitted_j_ic", "fitted_shear_lip_toughness", "rms_error", "worst_error")
    # An independent fit to the paper's calculated column gave 58.3 and 152 kJ/m², 7 % rms and 20 % at worst.
    assert [value(to_theirs, name) for name in names] == pytest.approx([58.3, 152, 7, 20], abs=0.2)
    for words, sheet in (("the paper's model", to_theirs), ("the measured", to_measured)):
        assert (
            "| ours against {} | {:.1f} | {:.0f} | {:.0f} % | {:.0f} % |".format(
                words, *(value(sheet, n) for n in names)
            )
            in PAGE
        )
    their_errors = abs(theirs / measured - 1)
    assert f"| | | {100 * np.mean(their_errors**2) ** 0.5:.0f} % | {100 * their_errors.max():.0f} % |" in PAGE
    assert (their_errors > 0.1).sum() == 4


def test_the_left_out_error_is_that_of_fitting_without_each_test():
    header, *lines = TABLE_3.read_text(encoding="utf-8").splitlines()
    errors = []
    for line in lines:
        measured, _, flat, lips, q, tm = map(float, line.split(",")[3:])
        others = "\n".join([header, *(other for other in lines if other != line)])
        sheet = ductile(tests=others, q_stress=q, thickness_constraint=tm, shear_lip_fraction=lips / (flat + lips))
        errors.append(100 * (value(sheet, "j_c") / measured - 1))
    expected = np.sqrt(np.mean(np.square(errors)))
    assert value(ductile(tests=TABLE_3), "left_out_rms_error") == pytest.approx(expected, rel=0.05)


def test_a_cleavage_fit_finds_the_constants_that_made_the_tests():
    places = [(0, 0.5), (-0.1, 0.45), (-0.25, 0.48), (-0.4, 0.4)]
    rows = [(cleavage_by_hand(20, q, tm, 4200) / 0.175127, q, tm) for q, tm in places]
    sheet = cleavage(tests=table("Jc (lbf/in),Q stress,thickness constraint", rows))
    assert (value(sheet, "fitted_j_ic"), value(sheet, "fitted_cleavage_stress")) == pytest.approx((20, 4200), rel=1e-3)


def test_a_ductile_fit_allows_for_thin_specimens_and_holds_what_was_entered():
    places = [(-0.2, 0.3, 0.1, 12), (-0.8, 0.2, 0.4, 4), (-0.3, 0.05, 1, 1), (-0.5, 0.1, 0.8, 2)]
    rows = [(1 / ((1 - f) / voids_by_hand(40, q, tm) + f / (80 * min(b, 2.5))), q, tm, f, b) for q, tm, f, b in places]
    tests = table("J (kJ/m²),Q,Tz,shear lip fraction,B (mm)", rows)
    both, held = ductile(tests=tests), ductile(tests=tests, j_ic=40)
    assert value(both, "fitted_j_ic") == pytest.approx(40, rel=1e-3) and "fitted_j_ic" not in held.results
    for sheet in (both, held):
        assert value(sheet, "fitted_shear_lip_toughness") == pytest.approx(200, rel=1e-3)


@pytest.mark.parametrize(
    "rows",
    [
        [(50, -0.2, 0.5)] * 4,  # all at one constraint
        [(50, 0, 0.5), (45, -0.2, 0.5), (40, -0.4, 0.5), (35, -0.6, 0.5)],  # the wrong trend, so σc runs away
        [(1, 0, 0.5), (100, -0.05, 0.5), (1e4, -0.1, 0.5), (1e6, -0.15, 0.5)],  # would need σc below yield
    ],
)
def test_tests_that_do_not_fix_a_constant_give_no_number(rows):
    sheet = cleavage(tests=table("Jc (kJ/m²),Q,Tm", rows))
    assert not sheet.results and "cleavage stress" in sheet.warnings[0].message


@pytest.mark.parametrize(
    ("tests", "words"),
    [
        ("Jc,Q,Tm,f\n100,-0.2,0.3,0.1", "does not state its unit"),
        ("Jc (MPa√m),Q,Tm,f\n100,-0.2,0.3,0.1", "not a unit of energy per area"),
        ("Jc (kJ/m²),Q,f\n100,-0.2,0.1", 'no column is headed "Tm"'),
        ("Jc (kJ/m²),Q,Tm\n100,-0.2,0.3", 'no column is headed "shear lip fraction"'),
        ("Jc (kJ/m²),Q,Tm,f\n100,-0.2,0.3,0.1\n100,,0.3,0.1", 'row 3, column "Q": the cell is empty'),
        ("Jc (kJ/m²),Q,Tm,f\n100,-0.2,0.3,10", 'row 2, column "f": must be from 0 to 1'),
        ("Jc (kJ/m²),Q,Tm,f\n100,-0.2,0.3,0.1\n100,-3,0.3,0.1", "row 3: this Q leaves no tensile"),
        ("Jc (kJ/m²),Q,Tm,A1 (mm²),A2 (mm²)\n100,-0.2,0.3,0,0", "row 2: the flat and the shear lip area"),
        ("Jc (kJ/m²),Q,Tm,f\n100,-0.2,0.3,0.1\n150,-0.5,0.2,0.3", "at least 4 tests"),
    ],
)
def test_a_bad_table_is_refused_with_the_place(tests, words):
    with pytest.raises(InputError, match=re.escape(words)) as refusal:
        ductile(tests=tests)
    assert refusal.value.fields == ("tests",)
