import pytest
from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QApplication

from app.window.main_window import MainWindow
from tests.support.user import activate, critical_flaw


@pytest.fixture
def start(qtbot, monkeypatch):
    """Opens a window, as a new start of the program does, with only the quickest of the first tabs."""
    monkeypatch.setattr("app.window.projects.workspace.FIRST_TABS", ("critical-flaw", "specimen-size"))
    QApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    windows = []

    def opened():
        windows.append(MainWindow())
        qtbot.addWidget(windows[-1])
        activate(windows[-1])
        return windows[-1]

    yield opened  # the list keeps the windows alive until they are closed


@pytest.fixture
def window(start):
    return start()


@pytest.fixture
def stress(window):
    return critical_flaw(window).form.field("stress").line
