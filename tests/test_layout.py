from collections import Counter
from pathlib import Path

ROOT = Path(__file__).parents[1]


def test_no_folder_of_code_but_the_formulas_has_more_than_18_files():
    counts = Counter(file.parent for top in ("app", "calculators", "tests") for file in (ROOT / top).rglob("*.py"))
    assert [str(folder) for folder, count in counts.items() if count > 18 and folder.name != "mechanics"] == []
