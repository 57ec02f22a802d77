import json
import os
import re
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from PyQt6.QtCore import QLocale

from app.project.file_format import parse_project, project_bytes
from app.project.model import Project, Tab
from app.project.recalculation import recalculate, tab_differences
from app.project.storage import open_project, save_project
from app.report.document import build_pdf
from app.report.options import PrintOptions, TitleBlock
from calculators.batch.state import ListState
from calculators.catalogue import NAMES, example_calculation, find_calculator
from calculators.sheet import Attachment, Calculation, Number

ROOT = Path(__file__).parents[2]
AWKWARD = 'σ "Łukasz" \\ <b>&</b> =1+1 %PDF- Ольга'
OPTIONS = PrintOptions(TitleBlock(AWKWARD, revision="B"), "letter", 6, "R&D")


@pytest.fixture
def use_locale():
    usual = QLocale()
    yield lambda name: QLocale.setDefault(QLocale(name))
    QLocale.setDefault(usual)


def typed_in_german(calculator, calculation):
    """With decimal commas, and zeros that make no difference but must be kept."""
    entries = {
        name: re.sub(r"^(-?\d+)(?:\.(\d+))?", lambda m: f"{m[1]},{m[2] or ''}0000", entry)
        for name, entry in calculation.entries.items()
        if isinstance(calculator.input(name), Number)
    }
    return replace(calculation, entries={**calculation.entries, **entries})


@pytest.mark.parametrize("name", NAMES)
def test_every_example_comes_back_from_a_file(name, tmp_path):
    calculator = find_calculator(name)
    tabs = tuple(Tab(each.title, example_calculation(calculator, each), AWKWARD) for each in calculator.examples)
    project = Project(tabs, "us", OPTIONS, len(tabs) - 1)
    save_project(tmp_path / "a.fdesk", project)
    assert open_project(tmp_path / "a.fdesk").project == project


@pytest.mark.parametrize("name", NAMES)
def test_typed_in_german_it_comes_back_in_english_from_file_and_pdf(name, tmp_path, use_locale):
    calculator = find_calculator(name)
    english = calculator.without_unused(example_calculation(calculator))
    use_locale("de_DE")
    tab = Tab(AWKWARD, typed_in_german(calculator, english), "First line\n\nsecond")
    save_project(tmp_path / "a.fdesk", Project((tab,), "us", OPTIONS))
    (tmp_path / "a.pdf").write_bytes(build_pdf(recalculate(tab, "us").parts(OPTIONS), OPTIONS))
    use_locale("en_US")
    from_file, from_pdf = (open_project(tmp_path / file).project for file in ("a.fdesk", "a.pdf"))
    (reopened,) = from_pdf.tabs
    # Of a file, a PDF carries an extract, which has the digest of the whole.
    files = {entry.digest: entry for entry in tab.state.entries.values() if isinstance(entry, Attachment)}
    entries = {key: files[e.digest] if isinstance(e, Attachment) else e for key, e in reopened.state.entries.items()}
    whole = replace(reopened, state=replace(reopened.state, entries=entries), printed=None)
    assert from_file == replace(from_pdf, tabs=(whole,)) == Project((tab,), "us", OPTIONS)
    assert reopened.printed.results
    assert tab_differences(replace(reopened, state=english), OPTIONS.digits) == []


def test_a_list_comes_back_from_file_and_pdf(tmp_path):
    state = replace(ListState.example(), distances={"surface": "0,750"}).with_column("flaw_height", scale="1,10")
    tab = Tab("Welds", state, "Second survey")
    assert parse_project(project_bytes(Project((tab,))), "a").tabs == (tab,)
    (tmp_path / "a.pdf").write_bytes(build_pdf(recalculate(tab, "si").parts(OPTIONS), OPTIONS))
    (reopened,) = open_project(tmp_path / "a.pdf").project.tabs
    assert reopened.state.table.digest == state.table.digest  # of which the PDF carries all but the title row
    assert replace(reopened, printed=None, state=replace(reopened.state, table=state.table)) == tab
    assert tab_differences(reopened, OPTIONS.digits) == []
    assert tab_differences(replace(reopened, state=state.with_column("flaw_height", scale="1.2")), OPTIONS.digits)


@pytest.mark.parametrize("typed", ["1,500", "0.0004", "1e-11", "20.50 ksi", "221 N/mm2", "12.", "-", "5 furlongs", ""])
@pytest.mark.parametrize(("name", "field"), [("critical-flaw", "stress"), ("crack-front", "front_readings")])
def test_whatever_was_typed_is_kept_when_the_units_are_switched(name, field, typed):
    project = Project((Tab("a", find_calculator(name).enter({field: typed}, "si")),), "us")
    assert parse_project(project_bytes(project), "a") == project


@pytest.mark.parametrize(
    "content",
    [b"", b"a,b\r\n1,2\r3,4\n", "a\u2028b\x85".encode("utf-8-sig"), "a;b".encode("utf-16"), bytes(range(256))],
)
def test_a_table_keeps_every_byte_and_is_stored_once(content):
    calculation = Calculation("toughness-statistics", {"table": Attachment("n\udce4me.csv", content)})
    project = Project((Tab("a", calculation), Tab("b", calculation)))
    assert parse_project(project_bytes(project), "a") == project
    assert len(json.loads(project_bytes(project))["files"]) == 1


def test_the_system_locale_and_its_encoding_change_no_byte(tmp_path):
    for locale in ("de_DE.ISO-8859-1", "en_US.UTF-8"):  # one that is not installed falls back to ASCII
        environment = {**os.environ, "LC_ALL": locale, "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
        words = ["run", str(ROOT / "tests/project/kept/version-1.pdf"), "--save", str(tmp_path / locale)]
        program = "import sys; from app.cli import main; sys.exit(main(sys.argv[1:]))"
        subprocess.run([sys.executable, "-c", program, *words], env=environment, cwd=ROOT, check=True)
    assert (tmp_path / "de_DE.ISO-8859-1").read_bytes() == (tmp_path / "en_US.UTF-8").read_bytes()


def test_the_documented_example_opens():
    text = re.search(r"```json\n(.*?)```", (ROOT / "docs/file-format.md").read_text(encoding="utf-8"), re.DOTALL)[1]
    (tab,) = parse_project(text.encode(), "example").tabs
    assert recalculate(tab, "si").found.results["design_stress"].value == pytest.approx(120.5)
