import pytest

from calculators.catalogue import example_calculation, find_calculator
from calculators.mechanics.finite_elements.plastic import loading, onset
from calculators.sheet import InputError

CALCULATOR = find_calculator("tearing-onset")


def run(example=0, **changes):
    start = example_calculation(CALCULATOR, CALCULATOR.examples[example])
    return CALCULATOR.run(CALCULATOR.enter(changes, start=start))


def values(sheet):
    return {name: result.value for name, result in sheet.results.items()}


@pytest.mark.parametrize(("example", "slip", "far", "mixity"), [(0, 0.78, 69.5, 0.936), (1, 0.737, 67.7, 0.927)])
def test_against_his_table_which_stands_beside_ours(example, slip, far, mixity):
    sheet = run(example)
    found, rows = values(sheet), sheet.tables[0].rows
    assert found["far_direction"] == pytest.approx(far, abs=1)
    assert found["slip"] / found["onset_extension"] == pytest.approx(slip / (2.1, 1.8)[example], rel=0.04)
    assert float(rows[6][2]) == pytest.approx(mixity, abs=0.02)
    assert "differs" in rows[3][3] and "differs" not in rows[0][3]
    assert sheet.is_estimate and not sheet.warnings


def test_another_metal_is_not_marked_against_his_table():
    table = run(hole_growth_ratio=1.3).tables[0]
    assert [column.label for column in table.columns][1:] == ["Printed, n = 0.12", "Printed, n = 0.24", "Ours"]


# From a separate program.
@pytest.mark.parametrize(
    ("changes", "extension", "directions"),
    [({}, 0.0214, (44, 61)), ({"example": 1}, 0.0175, (37, 55))],
)
def test_the_range_of_direction(changes, extension, directions):
    found = values(run(**changes))
    assert found["onset_extension"] == pytest.approx(extension, rel=0.02)
    assert (found["least_crack_direction"], found["greatest_crack_direction"]) == pytest.approx(directions, abs=3)


def test_without_the_shoulder_it_tears_later_on_either_side_and_does_not_slip():
    sheet = run(configuration="symmetric")
    found = values(sheet)
    assert (found["onset_extension"], found["j"]) == pytest.approx((0.0231, 4.91), rel=0.02)
    assert found["crack_direction"] == pytest.approx(62, abs=3) and "either side" in sheet.conclusion
    assert (found["slip"], found["far_direction"]) == (0, 90)
    assert found["shoulder_ratio"] == values(run())["shoulder_ratio"] == pytest.approx(2.14 / 2.31, rel=0.01)


def test_a_lesser_growth_ratio_or_the_other_bar_starts_no_new_solve_and_a_greater_one_goes_on(factorisations):
    first = values(run())
    factorisations.clear()
    assert values(run(hole_growth_ratio=1.3))["onset_extension"] == pytest.approx(0.0165, rel=0.02)
    run(configuration="symmetric", ligament=25.5, inclusion_spacing=0.1)
    assert not factorisations
    assert values(run(hole_growth_ratio=2))["onset_extension"] == pytest.approx(0.0239, rel=0.02)
    assert values(run()) == first


def test_no_number_where_the_bar_would_not_tear_at_small_strain(monkeypatch):
    monkeypatch.setattr(onset, "GREATEST_EXTENSION", 0.005)
    sheet = run()
    assert not sheet.results and [check.name for check in sheet.warnings] == ["Extension"]


def test_no_number_without_convergence_or_outside_the_range(monkeypatch):
    monkeypatch.setattr(loading, "MOST_ITERATIONS", 0)
    for changes, flag in (({"hardening_exponent": 0.2}, "Equilibrium"), ({"ligament": 0.1}, "Inclusion spacing")):
        sheet = run(**changes)
        assert not sheet.results and [check.name for check in sheet.warnings] == [flag]


def test_the_flow_stress_must_rise_from_yield():
    with pytest.raises(InputError, match="strength_coefficient"):
        run(strength_coefficient=400)
