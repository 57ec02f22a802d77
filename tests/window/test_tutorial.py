"""The tutorial's steps and commands, read from its page, give the figures that it prints."""

import re
import shlex
from pathlib import Path

from app.cli import main
from app.window.projects.report_dialog import ReportDialog
from calculators.shipped import RESOURCES
from tests.support.method_pages import tables_in
from tests.support.pdfs import pages_text
from tests.support.user import answering, choose, click, file_name, retype

PAGE = (Path(__file__).parents[2] / "docs" / "tutorial.md").read_text(encoding="utf-8")
PIPE, VERDICTS, CYCLES, LIVES = tables_in(PAGE)


def fill(form, rows):
    names = {declared.label: declared.name for declared in form.calculator.inputs}
    for label, text in rows:
        (section,) = [section for section in form.sections if names[label] in section.names]
        section.more.setChecked(form.field(names[label]).isHidden())
        field = form.field(names[label])
        assert field.isVisible(), label
        if hasattr(field, "box"):
            field.box.setCurrentIndex(index := field.box.findText(text))
            field.box.activated.emit(index)
        else:
            retype(field.editor, text.strip("`"))


def open_survey(page):
    with answering(file_name(RESOURCES / "examples" / "girth-survey.xlsx")):
        click(page.setup.open_button)


def assert_shows(text, rows):
    squeezed = " ".join(text.replace("✓", "").replace("✗", "").split())
    for name, *cells in rows:
        assert re.search(rf"{name} (ACCEPTABLE )?{re.escape(' '.join(cells))} ", squeezed), name


def test_the_steps_in_the_window(qtbot, window):
    choose(window, "New inspection list")
    survey = window.tabs.current_page()
    open_survey(survey)
    for row in PIPE:
        fill(survey.setup.form, [row])
    qtbot.waitUntil(survey.is_ready, timeout=20_000)
    survey.view.table.selectRow([name for name, *_ in VERDICTS].index("G3"))
    click(survey.job_bar.buttons["Life of this flaw"])
    life = window.tabs.current_page()
    fill(life.form, CYCLES)
    qtbot.waitUntil(life.is_ready, timeout=20_000)
    click(life.job_bar.buttons["Lives of a list"])
    lives = window.tabs.current_page()
    qtbot.waitUntil(lives.is_ready, timeout=20_000)
    report = ReportDialog(window)
    qtbot.waitUntil(lambda: report.pdf is not None, timeout=60_000)
    pages = [" ".join(page.split()) for page in pages_text(report.pdf)]
    report.reject()
    assert all(words in pages[0] for words in ("508", "450", "G4", "G5", LIVES[0][2], "Checked: signature"))
    assert_shows(" ".join(pages), VERDICTS + LIVES)


def test_the_commands(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    commands = re.search(r"```sh\n(.*?)```", PAGE, re.DOTALL)[1].replace("\\\n", "").splitlines()
    assessing, growing = (
        [word.replace("resources", str(RESOURCES)) for word in shlex.split(command)[1:]] for command in commands
    )
    assert main(assessing) == 0
    assert_shows(printed := capsys.readouterr().out, VERDICTS)
    assert re.search(r"one flaw, ([\d.]+) mm long", PAGE)[1] in printed
    assert main(growing) == 0
    assert_shows(capsys.readouterr().out, LIVES)
    assert main([*assessing, "--rule", "none"]) == 0
    assert "6 rows: 6 acceptable" in capsys.readouterr().out
