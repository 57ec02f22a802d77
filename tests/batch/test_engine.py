import csv
import io
import json

import numpy as np
import pytest

from calculators.batch.diagrams import list_plots
from calculators.batch.engine import run_list
from calculators.batch.export import json_items
from calculators.batch.results import BAD_ROW, MOST_WHOLE_SHEETS, OUTCOMES
from calculators.batch.shown import shown_columns
from calculators.batch.state import ListState
from calculators.catalogue import example_calculation, find_calculator, new_calculation
from calculators.sheet import Attachment, Calculation, Cancelled, InputError
from tests.support.random_flaws import random_columns, row_calculation

MIXED = """id,flaw,height,length
F10,surface,2,12
F2,surface,5,30
F3,surface,30,30
F4,surface,8,5
F5,surface,14,90
"""


def listed(name, table, **shared):
    return run_list(ListState(new_calculation(find_calculator(name), shared), Attachment("t.csv", table.encode())))


def test_rows_calculated_together_equal_their_single_sheets():
    calculator, count = find_calculator("flaw-assessment"), 60
    columns, chance = random_columns(7, count), np.random.default_rng(7)
    singles = []
    for row in range(count):
        choices = {
            "flaw": str(chance.choice(list(calculator.input("flaw").options))),
            "component": "cylinder" if row % 5 == 0 else "plate",
            "toughness_from": str(chance.choice(["k", "k", "ctod", "master-curve"])),
        }
        singles.append(row_calculation(calculator, choices, columns, row))
    text = io.StringIO()
    csv.writer(text).writerows([singles[0].entries, *(single.entries.values() for single in singles)])
    results = run_list(ListState(Calculation(calculator.name), Attachment("t.csv", text.getvalue().encode())))
    assert set(results.outcomes) == {0, 1, 2, 3} and not results.sheets
    for row, single in enumerate(singles):
        try:
            sheet = calculator.run(single)
        except InputError as error:
            assert results.errors[row].fields == error.fields
            continue
        assert OUTCOMES[results.outcomes[row]] == sheet.verdict
        for name, values in results.values.items():
            expected = sheet.results[name].si if name in sheet.results else np.nan
            assert values[row] == pytest.approx(expected, rel=1e-7, nan_ok=True), (row, name)


def test_the_worst_come_first_and_every_row_is_counted(assess):
    results = assess(MIXED)
    assert [results.cases.name(row) for row in results.worst_first] == ["F5", "F4", "F3", "F2", "F10"]
    assert results.summary == "5 rows: 1 not acceptable, 1 not assessable, 1 with bad input, 2 acceptable."
    names = next(column for column in shown_columns(results) if column.kind == "name")
    assert list(map(names.text, names.order())) == ["F2", "F3", "F4", "F5", "F10"]


@pytest.mark.parametrize(
    ("rows", "verdict"), [(2, "acceptable"), (3, "not-assessable"), (4, "not-assessable"), (5, "not-acceptable")]
)
def test_a_list_is_acceptable_only_if_every_row_is(assess, rows, verdict):
    assert assess("\n".join(MIXED.splitlines()[: rows + 1])).verdict == verdict


def test_the_diagram_has_every_flaw_or_names_the_row_that_it_lacks(assess):
    results = assess(MIXED.replace("F4,surface,8,5\n", ""))
    diagram = list_plots(results)[0]
    assert sum(len(series.x) for series in diagram.series if series.style == "points") == 3
    assert "row 4" in diagram.note


def test_bad_rows_do_not_crowd_the_verdicts_out_of_a_short_table(assess):
    results = assess("flaw,height,length\n" + "surface,0,12\n" * 10 + "surface,2,12\n" * 9 + "surface,3,12\n")
    assert results.first_rows(4).tolist() == [0, 19, 10, 11]
    assert sorted(results.first_rows(20)) == list(range(20))


def test_a_long_list_keeps_every_row_in_order(assess):
    count = 60 * MOST_WHOLE_SHEETS
    results = assess("flaw,height,length\n" + "".join(f"surface,{2 if n % 1000 else 40},12\n" for n in range(count)))
    items = [json.loads(item) for item in json_items(results)]
    assert [item["row"] for item in items] == list(range(2, count + 2))
    assert [item["row"] for item in items if "error" in item] == list(range(2, count, 1000))
    single = results.sheet(1).as_json()
    assert items[-1]["results"]["kr"]["value"] == pytest.approx(single["results"]["kr"]["value"])
    assert items[-1]["verdict"] == single["verdict"] and results.counts[BAD_ROW] == 12


def test_with_no_verdict_the_shortest_life_is_first_and_holds_for_a_combined_flaw():
    example = example_calculation(find_calculator("crack-growth")).with_entry("cycles", "")
    table = "flaw,start,height,length,stress_range\nsurface,0,2,8,60\nsurface,8,2,8,120\nsurface,500,2,16,90\n"
    results = run_list(ListState(example, Attachment("t.csv", table.encode())))
    lives = results.values["life"]
    assert results.verdict is None and results.governing.tolist() == [1, 1, 2] and lives[0] == lives[1] < lives[2]


def test_each_row_may_have_its_own_alloy():
    results = listed("critical-flaw", "Material,Stress\nA354,100\n224,100\nbrass,100\n", flaw="through")
    for row, alloy in enumerate(("A354", "224")):
        calculator = find_calculator("critical-flaw")
        alone = calculator.run(new_calculation(calculator, {"material": alloy, "flaw": "through", "stress": 100}))
        assert results.values["critical_size"][row] == alone.results["critical_size"].si
    assert "brass" in results.remark(2)


def test_an_acceptance_keeps_its_conditions():
    results = listed("critical-flaw", "height,length\n1,4\n", flaw="embedded", material="A354", stress=100)
    assert results.verdict == "acceptable" and "wall is at least 10 mm thick" in results.remark(0)


def test_a_long_lists_json_keeps_them_too():
    table = "height,length\n" + "1,4\n" * (MOST_WHOLE_SHEETS + 1)
    *_, last = json_items(listed("critical-flaw", table, flaw="embedded", material="A354", stress=100))
    assert "wall is at least 10 mm thick" in json.loads(last)["conclusion"]


def test_a_side_column_tells_a_cylinder_which_face(assess):
    table = "flaw,height,length,side\nsurface,4,20,ID\nsurface,4,20,OD\n"
    results = assess(table, component="cylinder", mean_radius=250, pressure=15, face="outside")
    assert results.values["kr"][0] > results.values["kr"][1]


def test_a_list_can_be_cancelled():
    def cancel(fraction):
        if fraction > 0.2:
            raise Cancelled

    with pytest.raises(Cancelled):
        run_list(ListState.example(), progress=cancel)
