"""A list asks rather than guesses against its own file, and every answer that it offers settles the question."""

import shlex

import pytest

from calculators.batch.engine import run_list
from calculators.batch.questions.model import Question
from calculators.batch.state import ListState
from calculators.catalogue import find_calculator, new_calculation
from calculators.sheet import Attachment, InputError
from tests.batch.conftest import PLATE

SIZES = "Type,Height (mm),Length (mm)"


def state_of(text, **shared):
    calculation = new_calculation(find_calculator("flaw-assessment"), PLATE | shared)
    return ListState(calculation, Attachment("t.csv", text.encode()))


@pytest.mark.parametrize(
    ("field", "table"),
    [
        ("flaw_height", "Type,Depth (mm),Through-wall extent (mm),Length (mm),Ligament (mm)\nembedded,3,17,150,4"),
        ("flaw_height", "Type,Depth (mm),TWD (mm),Length (mm),Ligament (mm)\nembedded,3,17,150,4"),
        ("flaw_height", "Type,Depth (mm),Length (mm),Ligament (mm)\nembedded,3,150,3"),
        ("flaw_height", f"{SIZES},Max height (mm)\nsurface,2,95,13"),
        ("flaw_height", f"{SIZES},Depth (mm)\nsurface,2,95,13"),
        ("flaw_height", f"{SIZES},Depth (% WT)\nsurface,2,95,52"),
        ("flaw_height", "Type,Height (%),Length (mm)\nsurface,0.52,95"),
        ("flaw_height", "Type,Height,Length (in)\nsurface,0.51,3.75"),
        ("flaw_height", "Type,Height,Length\nsurface,0.1 in,1 in\nsurface,0.51,3.75 in"),
        ("flaw_length", "Type,Height (cm),Length\nsurface,1.3,9.5"),
        ("flaw_length", f"{SIZES},Total length (mm)\nsurface,13,30,95"),
        ("ligament", f"{SIZES},Ligament (mm),Depth (mm)\nembedded,3,20,9,1"),
        ("thickness", f"{SIZES},Measured wall (mm)\nsurface,6,60,8"),
        ("membrane_stress", f"{SIZES},Hoop stress (MPa)\nsurface,6,60,340"),
        ("membrane_stress", f"{SIZES},Sigma (MPa)\nsurface,6,60,340"),
        ("position", f"{SIZES},Position\nsurface,10,50,1.100\nsurface,10,50,1.152"),
        ("position", f"{SIZES},Scan (mm)\nsurface,10,50,100\nsurface,10,50,152"),
        ("secondary_stress", f"{SIZES},Weld residual (MPa)\nsurface,6,60,355"),
        ("toughness", f"{SIZES},HAZ toughness\nsurface,6,60,20"),
        ("width", f"{SIZES},Width (mm)\nsurface,2,20,3"),
        ("position", f"{SIZES},Distance from datum (mm)\nsurface,10,50,100\nsurface,10,50,152"),
        ("position", f"{SIZES},Position\nsurface,10,50,0+100\nsurface,10,50,0+152"),
        ("position", "Type,Height (in),Length (in),Position\nsurface,0.4,2,4\nsurface,0.4,2,6.1"),
    ],
)
def test_each_answer_settles_the_question(field, table):
    state = state_of(table)
    with pytest.raises(InputError) as raised:
        run_list(state)
    question = raised.value.problems[0]
    assert isinstance(question, Question) and field in question.fields and len(question.answers) >= 2
    for answer in question.answers:
        try:
            run_list(answer.given_to(state))
        except InputError as error:
            assert not [each for each in error.problems if isinstance(each, Question) and field in each.fields]


@pytest.mark.parametrize(
    "table",
    [
        "Type,Height,Length\nsurface,2,12",
        "Type,Depth (mm),Length (mm),Ligament (mm)\nsurface,2,12,\nembedded,3,12,6",
        f"{SIZES},Depth (mm),Ligament (mm)\nsurface,2,12,2,\nsurface,2,12,23,\nembedded,3,12,16,6",
        f"{SIZES},Beam path (mm),Echo height (%),Probe angle,Gain (dB),Weld length (mm)\nsurface,2,12,61,80,60,48,900",
        f"{SIZES},Measured wall (mm),Allowable height (mm),Previous height (mm)\nsurface,2,12,25.4,6,1.5",
        f"{SIZES},Position,Location\nsurface,2,12,cap,5G\nsurface,2,12,root,2G",
        f"{SIZES},Width (mm)\nsurface,2,12,400",
        f"Wall thickness: 25 mm\nCalibration block thickness 12 mm\n{SIZES},Yield (MPa) cert\nsurface,2,12,390",
        "Type,Height,Length,Position (m)\nsurface,2,12,0.1\nsurface,2,12,0.5",
        "Type,Height (mm),Length (mm),t [mm],T (°C)\nsurface,2,12,20,15",
    ],
)
def test_a_clean_list_gets_no_question(table):
    results = run_list(state_of(table))
    assert results.headline.words == "ACCEPTABLE" and {doubt.weight for doubt in results.doubts} == {"informs"}


def test_a_column_of_kinds_is_not_passed_over_for_a_shared_kind():
    with pytest.raises(Question, match='says "through"'):
        run_list(state_of("Class,Height,Length\nsurface,2,12\nthrough-wall,25,90", flaw="surface"))


@pytest.mark.parametrize("table", [f"Wall thickness: 8 mm\n{SIZES}\nsurface,2,9", f"{SIZES},Wall loss\nsurface,2,9,17"])
def test_word_of_a_thinner_wall_is_asked_about(table):
    with pytest.raises(Question, match="thickness") as raised:
        run_list(state_of(table))
    assert run_list(raised.value.answers[0].given_to(state_of(table))).verdict == "acceptable"


def test_a_wall_in_inches_puts_bare_sizes_in_question():
    with pytest.raises(Question, match="thickness was given in inches"):
        run_list(state_of("Type,Height,Length\nsurface,0.51,3.75", thickness="1 in"))


def test_the_command_prints_options_that_answer(batch):
    table = f"{SIZES},Measured wall (mm)\nsurface,6,60,8"
    said = batch(table, status=2)[1]
    read, left_out = (shlex.split(line[line.index("--column") :]) for line in said.splitlines()[-2:])
    assert [batch(table, *words, "thickness=25")[0][0]["verdict"] for words in (read, left_out)] == [
        "not-acceptable",
        "acceptable",
    ]


@pytest.mark.parametrize(
    "table",
    [
        "Type,Depth (% wt),Length (mm),WT (mm)\nsurface,40,95,20",
        "Type,Height,Length (mm),Wall (mm)\nsurface,40%,95,20",
        "Type,Height (%),Length (mm)\nsurface,32,95",
    ],
)
def test_a_height_in_per_cent_is_of_its_own_rows_wall(table):
    assert run_list(state_of(table)).sheet(0).calculation.entries["flaw_height"] == "8 mm"
