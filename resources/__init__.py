"""Data shipped with the program: materials, tables, examples, reference cases and the icon."""

from pathlib import Path

FOLDER = Path(__file__).parent
