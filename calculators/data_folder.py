"""Where a user's own materials, preferences and unsaved work are kept."""

import os
from pathlib import Path


def data_folder() -> Path:
    """It may not exist yet."""
    if chosen := os.environ.get("FRACTUREDESK_HOME"):
        return Path(chosen).expanduser()
    import platformdirs

    return platformdirs.user_data_path("fracturedesk", appauthor=False)
