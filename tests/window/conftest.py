import pytest

from app.report.options import TitleBlock


@pytest.fixture(autouse=True)
def title_block_question(monkeypatch):
    """Spares every export the question about a blank title block. Call it to have the question back."""
    with monkeypatch.context() as patch:
        patch.setattr(TitleBlock, "is_blank", False)
        yield patch.undo
