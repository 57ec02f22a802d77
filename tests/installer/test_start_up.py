import sys

import pytest

from app import cli, start_up


@pytest.fixture
def boxes(monkeypatch):
    shown = []
    monkeypatch.setattr(start_up, "_has_no_console", lambda: True)
    monkeypatch.setattr(start_up, "_show_box", shown.append)
    return shown


@pytest.mark.parametrize("module", ["PyQt6.QtCore", "app.window.main_window"])
def test_a_failed_import_is_shown_with_its_cause(boxes, monkeypatch, module):
    monkeypatch.setitem(sys.modules, module, None)
    assert cli.main([]) == 1
    (text,) = boxes
    assert text.startswith("Fracture Desk could not start.") and f"import of {module} halted" in text


def test_a_file_that_has_gone_is_named(boxes):
    assert cli.main(["gone.fdesk"]) == 2
    assert '"gone.fdesk" is neither a file' in boxes[0]


def test_a_good_run_shows_nothing(boxes):
    assert start_up.with_failure_shown(lambda: print("a warning", file=sys.stderr) or 0) == 0
    assert not boxes


def test_with_a_console_the_failure_goes_there():
    with pytest.raises(ZeroDivisionError):
        start_up.with_failure_shown(lambda: 1 // 0)
