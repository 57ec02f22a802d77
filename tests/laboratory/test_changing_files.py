import pytest

from calculators.catalogue import find_calculator
from calculators.changing_files import outdated_inputs
from calculators.sheet import Attachment, Table

OLD = Attachment("old.csv", b"Load,Gauge\n0,0\n1,2\n2,4\n")
ANSWERS = {"width": 50, "elastic_to": 12, "opening_column": "Gauge", "load_unit": "kN"}


@pytest.mark.parametrize(
    ("old", "new", "cleared"),
    [
        (OLD, OLD.data, []),
        (OLD, b"Load,Gauge\n0,0\n1,3\n2,5\n", ["elastic_to"]),
        (OLD, b"Kraft,Weg\n0,0\n1,3\n2,5\n", ["elastic_to", "opening_column", "load_unit"]),
        ("", OLD.data, ["elastic_to"]),
    ],
)
def test_a_new_file_outdates_what_was_said_of_the_old_one(old, new, cleared):
    calculator = find_calculator("toughness-test")
    calculation = calculator.enter({**ANSWERS, "record": old})
    assert outdated_inputs(calculator, calculation, "record", Attachment("new.csv", new)) == cleared


@pytest.mark.parametrize("name", ["toughness-test", "crack-front", "potential-drop", "growth-rate"])
def test_every_input_that_is_cleared_is_about_a_file_and_may_be_empty(name):
    calculator = find_calculator(name)
    cleared = [declared for declared in calculator.inputs if declared.of_file]
    assert cleared and all(each.optional and isinstance(calculator.input(each.of_file), Table) for each in cleared)
