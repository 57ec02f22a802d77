"""Whole inspection reports, with their covers, equipment, notes and signatures around the table of flaws."""

import io

import openpyxl
import pytest
from openpyxl.comments import Comment

from calculators.batch.engine import run_list
from calculators.batch.export import carried
from calculators.batch.questions.model import Question
from calculators.batch.state import ListState
from calculators.catalogue import find_calculator, new_calculation
from calculators.sheet import Attachment, InputError
from tests.batch.conftest import PLATE

HEADER, BARE = "ID;Type;Height (mm);Length (mm)", "ID;Type;Height;Length"
SMALL = "F1;surface;2;10\nF2;surface;3;12"
FAILING, IN_INCHES = "F9;surface;15;80", "F9;surface;0.6;3.2"  # the second would pass if it were taken in mm
SIGNED = "\nInspector:;AB;;2026-03-02\nLevel II cert. no.;204518"
PROBES = "Probe;Angle;MHz;Gain\nP1;45;4;38\nP2;60;4;41"


def workbook(note="", **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name.replace("_", " "))
        for line in text.split("\n"):
            sheet.append([float(c) if c.replace(".", "").isdigit() else c or None for c in line.split(";")])
    if note:
        book.active["C1"].comment = Comment(note, "")
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def state_of(content):
    if isinstance(content, dict):
        content = workbook(**content)
    data = content.encode() if isinstance(content, str) else content
    return ListState(new_calculation(find_calculator("flaw-assessment"), PLATE), Attachment("report", data))


def verdicts(state):
    results = run_list(state)
    return ["bad" if row in results.errors else results.finding(row).verdict for row in range(len(results))]


@pytest.mark.parametrize(
    "report",
    [
        f"{HEADER}\n{SMALL}\n{SIGNED}",
        f"{HEADER}\n{SMALL}\n\nNotes:\n1. Scanned from outside.\n2;Paint not removed",
        f"{HEADER}\n{SMALL}\n\nPrepared by;Checked by;Approved by\nAB;CD;EF\n2026-03-02;2026-03-03;2026-03-04",
        f"{HEADER}\n{SMALL}\n\nLegend: LOF = lack of fusion, CR = crack",
        f"{HEADER}\n{SMALL}\n\nAll indications were sized by TOFD.\nThis shall not be reproduced. Tel 0123 456 789",
        f"{HEADER}\n---;---;---;---\n{SMALL}\nW2;NRI;-;-\nNo recordable indications",
        f"{HEADER};a/c\nF1;surface;2;10;0.4\nF2;surface;3;12;0.5\n;;;;#DIV/0!",
        f"{PROBES}\n\n{HEADER}\n{SMALL}",
        f"Pipe 610 x 25 mm\nPaint thickness;0.3 mm\nSurface T = 18 °C\n{HEADER}\n{SMALL}",
        f"{BARE};In/Out\nF1;surface;2;10;in\nF2;surface;3;12;out",
        "ID;Type;Height (mils);Length (in)\nF1;surface;80;3/8\nF2;surface;90;1/2",
        {"Revisions": "Rev;By\n0;AB\n1;CD", "Flaws": f"{HEADER}\n{SMALL}"},
        {"Flaws": f"{HEADER}\n{SMALL}", "Summary": "Type;Count\nsurface;2\nembedded;0", "Probes": PROBES},
    ],
)
def test_the_paperwork_of_a_sound_report_raises_no_doubt(report):
    assert verdicts(state_of(report)) == ["acceptable"] * 2


@pytest.mark.parametrize("before", ["", f"{SIGNED}\n"])
@pytest.mark.parametrize(
    "line",
    [
        "Crack found at nozzle N2",
        "Note: No. 4 is a crack",
        "Note: F2 leaks",
        "Note: another one is 15 mm deep",
        "Remark: F2 re-measured",
        "Nozzle;linear;TBC;TBC",
        "F9;surface;;;NRI",
        "F9",
        FAILING,
    ],
)
def test_what_may_be_a_flaw_is_never_taken_for_paperwork(before, line):
    assert set(verdicts(state_of(f"{HEADER}\n{SMALL}\n{before}{line}"))) != {"acceptable"}


@pytest.mark.parametrize(
    "report",
    [
        f"{HEADER}\n{SMALL}\n\nWeld 2 (dimensions in inches)\n{BARE}\n{IN_INCHES}",
        f"Cotes en pouces\n{BARE}\n{IN_INCHES}",
        f"单位：英寸\n{BARE}\n{IN_INCHES}",
        f"Measurement system;English\n{BARE}\n{IN_INCHES}",
        "ID;Type;Height;;Length;\nF1;surface;2;mm;10;mm\nF9;surface;0.6;in;3.2;in",
        f"{PROBES}\n\n{HEADER}\n{FAILING}\n{SIGNED}",
    ],
)
def test_the_failing_flaw_is_read(report):
    assert verdicts(state_of(report))[-1] == "not-acceptable"


@pytest.mark.parametrize(
    ("field", "report"),
    [
        ("flaw_height", {"Cover": "Report;7\nAll dimensions in cm", "Flaws": f"{BARE}\nF9;surface;1.5;8"}),
        ("flaw_height", {"Flaws_(inches)": f"{BARE}\n{IN_INCHES}"}),
        ("flaw_height", {"note": "in inches", "Flaws": f"{BARE}\n{IN_INCHES}"}),
        ("flaw_height", f"{BARE};Comments\n{IN_INCHES};sizes in inches"),
        ("flaw_height", f"{BARE};Dim.\n{IN_INCHES};in"),
        ("flaw_height", f"Depth as a fraction of wall\n{BARE}\nF9;surface;0.6;80"),
        ("flaw_height", f"{HEADER};Height incl. tolerance (mm)\nF9;surface;3;80;15"),
        ("thickness", {"Cover": "Report\nWall thickness (mm);6", "Flaws": f"{HEADER}\nF9;surface;4.6;30"}),
        ("thickness", f"Material;S355;Thickness;6 mm\n{HEADER}\nF9;surface;4.6;30"),
        ("thickness", f"Pipe 168.3 x 6.0 mm\n{HEADER}\nF9;surface;4.6;30"),
        ("thickness", f"{HEADER};Épaisseur (mm)\nF9;surface;4.6;30;6"),
        ("critical_ctod", f"{HEADER};CTOD (mm)\nF9;surface;6;40;0.001"),
        ("charpy_energy", f"{HEADER};Charpy at -20 (J)\nF9;surface;6;40;3"),
    ],
)
def test_what_the_file_says_elsewhere_is_asked_about(field, report):
    state = state_of(report)
    with pytest.raises(InputError) as raised:
        run_list(state)
    question = raised.value.problems[0]
    assert isinstance(question, Question) and field in question.fields
    for answer in question.answers:
        assert "bad" not in verdicts(answer.given_to(state))


@pytest.mark.parametrize(
    "other", [f"Ref;Art;Tiefe;Länge\n{FAILING}", "Flaw;F9\nType;surface\nHeight (mm);15\nLength (mm);80"]
)
def test_flaws_under_other_headers_on_another_sheet_block_even_in_the_pdf(other):
    state = state_of({"W1": f"{HEADER}\n{SMALL}", "W2": other})
    assert verdicts(state) == verdicts(carried(run_list(state))) == ["not-assessable"] * 2


def test_points_that_seem_to_group_thousands_are_not_taken_for_decimal_points():
    table = "ID;Type;Height (µm);Length (µm)\nF1;surface;900;950\nF9;surface;15.000;80.000"
    assert verdicts(state_of(table)) == ["acceptable", "bad"]


def test_a_pdf_carries_no_title_of_a_text_file():
    assert b"Tender" not in carried(run_list(state_of(f"Tender 17\n{HEADER}\n{SMALL}"))).table.data


def test_a_kind_may_name_its_face(assess):
    pipe = {"component": "girth", "outer_diameter": 600, "pressure": 8, "membrane_stress": "", "width": ""}
    sizes = "Height (mm),Length (mm)"
    joined = assess(f"Type,{sizes}\nSurface (OD),8,60\nSurface (ID),8,60", **pipe)
    apart = assess(f"Type,Face,{sizes}\nsurface,outside,8,60\nsurface,inside,8,60", **pipe)
    outside, inside = joined.values["kr"]
    assert outside != inside and [outside, inside] == apart.values["kr"].tolist()
