import os

import pytest

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the tests already run in parallel


@pytest.fixture(autouse=True)
def own_data_folder(tmp_path_factory, monkeypatch):
    """Keeps every test away from the user's preferences, materials and autosaves."""
    monkeypatch.setenv("FRACTUREDESK_HOME", str(tmp_path_factory.mktemp("home")))
