import doctest
import json
import os
import subprocess
import sys

import pytest

import fracturedesk
from app.cli import main
from calculators.catalogue import NAMES
from tests.support.pdfs import pdf_text

THROUGH = ["calc", "critical-flaw", "flaw=through", "state=plane-stress"]


def printed_json(capsys, *words):
    assert main([*words, "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def test_list_and_describe_cover_the_catalogue(capsys):
    assert [entry["name"] for entry in printed_json(capsys, "list")] == list(NAMES)
    for name in NAMES:
        assert all(item["help"] and item["label"] for item in printed_json(capsys, "describe", name)["inputs"])
    assert main(["describe", "critical-flaw"]) == 0
    assert "yield_strength  (required; MPa" in capsys.readouterr().out


def test_us_units_apply_to_bare_numbers_and_results(capsys):
    sheet = printed_json(capsys, *THROUGH, "toughness=30", "--units", "us", "yield_strength=60", "stress=30")
    assert sheet["results"]["critical_size"] == {"value": pytest.approx(1 / 3.14159265 / 1.125), "unit": "in"}


def test_every_missing_input_is_named(capsys):
    assert main(THROUGH) == 2
    error = capsys.readouterr().err
    assert all(name in error for name in ("toughness", "yield_strength", "stress"))


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["calc", "critical-flow"], "Did you mean critical-flaw"),
        (["calc", "critical-flaw", "--example", "stress=200", "ksi"], "stress: "),
        (["calc", "critical-flaw", "--example", "stress=1", "stress=2"], "given twice"),
        (["calc", "critical-flaw", "--example", "material=cheese"], "material: "),
        (["calc", "critical-flaw", "--example", "--pdf", "/no/such/folder/sheet.pdf"], "Cannot write"),
    ],
)
def test_bad_input_ends_with_status_2_and_a_message(capsys, words, message):
    assert main(words) == 2
    assert message in capsys.readouterr().err


def test_an_input_that_does_not_apply_is_reported(capsys, tmp_path):
    assert main(["calc", "critical-flaw", "--example", "state=plane-stress", "--pdf", str(tmp_path / "a.pdf")]) == 0
    assert "state does not apply" in capsys.readouterr().err
    assert "not used" in pdf_text(tmp_path / "a.pdf")


def test_calc_loads_neither_qt_nor_matplotlib_and_survives_a_legacy_console():
    script = (
        "import sys; from app.cli import main; main(['calc', 'critical-flaw', '--example']);"
        "sys.exit(any(name in sys.modules for name in ('PyQt6', 'matplotlib', 'reportlab')))"
    )
    run = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, env=os.environ | {"PYTHONIOENCODING": "ascii"}
    )
    assert (run.returncode, run.stderr) == (0, b"")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can be without a display")
def test_without_a_display_it_gives_the_command_for_an_example_sheet(monkeypatch, capsys):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    assert main([]) == 1
    assert "calc critical-flaw --example --pdf" in capsys.readouterr().err


def test_the_python_interface_as_documented():
    outcome = doctest.testmod(fracturedesk)
    assert outcome.attempted and not outcome.failed


def test_studies_are_asked_for_with_flags(capsys, tmp_path):
    case = [*THROUGH, "toughness=30", "yield_strength=400", "stress=100"]
    # a = K²/(πσ²)/(1 + q/2), so 10 mm takes K = σ √(πa (1 + q/2)).
    sheet = printed_json(capsys, *case, "--solve", "critical_size", "10", "toughness")
    assert sheet["results"]["solved_toughness"]["value"] == pytest.approx(100 * (0.0314159265 * 1.03125) ** 0.5)
    sweep = ["--sweep", "critical_size", "stress", "50", "200", "--family", "toughness", "20 30"]
    assert main([*case, *sweep, "--rank", "critical_size", "--pdf", str(tmp_path / "a.pdf")]) == 0
    assert "against stress" in pdf_text(tmp_path / "a.pdf")
    assert main([*case, "--sweep", "critical_size", "strain", "1", "2"]) == 2
    assert "strain" in capsys.readouterr().err


def test_describe_still_says_which_flaws_a_size_belongs_to(capsys):
    when = {item["name"]: item["when"] for item in printed_json(capsys, "describe", "flaw-assessment")["inputs"]}
    assert when["flaw_height"]["flaw"] == ["surface", "long-surface", "embedded", "corner"]
    assert when["flaw_length"]["flaw"] == when["width"]["flaw"] == ["surface", "embedded", "corner", "edge", "through"]


def test_a_program_can_read_the_number_of_an_input(capsys):
    words = ("calc", "crack-growth", "--example", "cycles=250000", "flaw_height=2 mm", "--units", "us")
    inputs = printed_json(capsys, *words)["inputs"]
    assert (inputs["cycles"], inputs["flaw_height"]) == ("250000 cycles", "0.07874016 in (2 mm)")
