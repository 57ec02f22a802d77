"""Past 200 rows no sheet is made, and yet a row's JSON must say what its sheet would."""

import json
import random

import pytest

from calculators.batch.engine import run_list
from calculators.batch.export import json_items
from calculators.batch.state import ListState
from calculators.catalogue import find_calculator, new_calculation
from calculators.sheet import Attachment, Calculator
from tests.batch.conftest import PLATE

SHARED = {
    "critical-flaw": {"thickness": "1 in", "width": 600, "yield_strength": 355, "toughness": 40},
    "crack-growth": PLATE | {"membrane_range": 90, "law": "steel-air", "cycles": 50_000, "tolerable_flaw": "skip"},
}
STRESS = {"critical-flaw": "stress", "crack-growth": "membrane_stress"}


def long_list(name, units="si", **shared):
    chance = random.Random(3)
    lines = [f"ID,type,height (mm),length (in),ligament (mm),position (mm),{STRESS[name]} (MPa)"]
    for number in range(210):
        kind, height = chance.choice(["surface", "embedded", "through"]), chance.uniform(0.5, 12)
        cells = [f"F{number}", kind, "" if kind == "through" else height, height * chance.uniform(0.06, 0.5)]
        cells += [round(chance.uniform(1, 6), 1) if kind == "embedded" else "", number * 200 + chance.randint(0, 120)]
        lines.append(",".join(map(str, [*cells, chance.choice([60, 120, 180, 300, 380])])))
    lines[5] = "bad,surface,none,1,,900,100"
    calculation = new_calculation(find_calculator(name), SHARED[name] | shared)
    return run_list(ListState(calculation, Attachment("l.csv", "\n".join(lines).encode())), units)


@pytest.mark.parametrize(("name", "units"), [("critical-flaw", "si"), ("critical-flaw", "us"), ("crack-growth", "si")])
def test_each_row_has_what_its_own_sheet_has(name, units, monkeypatch):
    results = long_list(name, units)
    with monkeypatch.context() as patch:
        patch.setattr(Calculator, "run", None)
        rows = list(map(json.loads, json_items(results)))
    assert "error" in rows[4] and (results.governing != range(210)).any()
    for index in [index for index in range(210) if index not in results.errors][:: 2 if name == "critical-flaw" else 5]:
        row, sheet = rows[index], results.sheet(index).as_json()
        assert set(sheet) - set(row) == {"origins"}
        for key in ("inputs", "fingerprint", "verdict"):
            assert row[key] == sheet[key]
        assert row["results"].keys() == sheet["results"].keys()
        own, whole = ({check["name"]: check["status"] for check in each["checks"]} for each in (row, sheet))
        assert whole.items() <= own.items()
        assert all(own[extra] == "pass" for extra in own.keys() - whole.keys())
        for judging in ("Flaw below the critical size", "Service within the interval"):
            assert (judging in own) == (judging in whole)
        assert row["conclusion"]


def test_a_conclusion_quotes_only_numbers_that_may_be_used():
    results = long_list("critical-flaw", toughness=25)
    quoted = set()
    for index, row in enumerate(map(json.loads, json_items(results))):
        if "error" not in row and not index % 3:
            sheet = results.sheet(index)
            is_usable = any(result.name == "critical_length" for result in sheet.key_results)
            assert is_usable == ("critical full length is" in row["conclusion"])
            assert not is_usable or sheet.results["critical_length"].text() in row["conclusion"]
            quoted.add(is_usable)
    assert quoted == {True, False}
