import pytest
from PyQt6.QtCore import QCoreApplication, QEvent

from app.report.options import TitleBlock
from app.window.main_window import MainWindow


@pytest.fixture(autouse=True)
def title_block_question(monkeypatch):
    """Spares every export the question about a blank title block. Call it to have the question back."""
    with monkeypatch.context() as patch:
        patch.setattr(TitleBlock, "is_blank", False)
        yield patch.undo


@pytest.fixture
def window(qtbot):
    window = MainWindow()
    window.resize(1366, 740)
    window.show()
    yield window
    for page in window.tabs.pages():
        page.shut_down()
    window.hide()
    window.deleteLater()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)  # or the windows pile up, and slow every test
