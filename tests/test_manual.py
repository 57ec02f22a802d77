import re
from pathlib import Path

import pytest

from calculators.catalogue import NAMES
from calculators.validation import evidence, reference_cases

ROOT = Path(__file__).parents[1]


def anchors(page):
    headings = re.findall(r"^#+ (.+)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))], ids=lambda page: page.name
)
def test_every_link_leads_somewhere(page):
    targets = re.findall(r"\]\(([^)#\s]+\.\w+)[)#]", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
    places = re.findall(r"\]\(([^)#\s]*)#([^)]+)\)", page.read_text(encoding="utf-8"))
    assert [place for target, place in places if place not in anchors(page.parent / target if target else page)] == []


def test_every_calculator_has_a_method_page_reference_cases_and_a_statement_of_what_was_checked():
    guide = (ROOT / "docs" / "user-guide.md").read_text(encoding="utf-8")
    assert [name for name in NAMES if f"(methods/{name}.md)" not in guide] == []
    assert {case.calculator for case in reference_cases() if case.expect} == set(evidence()) == set(NAMES)


def test_the_python_example_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs" / "command-line.md").read_text(encoding="utf-8")
    exec(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], {})
    assert capsys.readouterr().out.startswith("acceptable") and (tmp_path / "sheet.pdf").exists()
