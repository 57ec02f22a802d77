import json

import pytest

from app.cli import main
from calculators.batch.engine import run_list
from calculators.batch.state import ListState
from calculators.catalogue import find_calculator, new_calculation
from calculators.sheet import Attachment

PLATE = {
    "thickness": 25,
    "width": 600,
    "membrane_stress": 180,
    "yield_strength": 355,
    "tensile_strength": 510,
    "youngs_modulus": 207,
    "toughness": 55,
}


@pytest.fixture
def assess():
    """The results of a table of flaws in the plate above."""

    def run(text, rule="", distances=None, **shared):
        calculation = new_calculation(find_calculator("flaw-assessment"), PLATE | shared)
        return run_list(
            ListState(calculation, Attachment("t.csv", text.encode()), rule=rule, distances=distances or {})
        )

    return run


@pytest.fixture
def batch(tmp_path, capsys):
    """The command's JSON and its standard error. The plate above is given to flaw-assessment."""

    def run(content, *words, calculator="flaw-assessment", status=0):
        table = tmp_path / "list.csv"
        table.write_bytes(content.encode() if isinstance(content, str) else content)
        given = {str(word).partition("=")[0] for word in words}
        plate = [f"{k}={v}" for k, v in PLATE.items() if calculator == "flaw-assessment" and k not in given]
        assert main(["batch", calculator, str(table), *plate, *map(str, words), "--json"]) == status
        printed = capsys.readouterr()
        return json.loads(printed.out or "null"), printed.err

    return run
