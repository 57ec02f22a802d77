import json
from dataclasses import replace

import pytest

from app.cli import main
from calculators.validation import compare, reference_cases
from tests.support.pdfs import pages_text


@pytest.mark.parametrize("case", reference_cases(), ids=lambda case: f"{case.calculator}: {case.name}")
def test_reference_case(case):
    comparisons = compare(case)
    assert comparisons
    assert [comparison for comparison in comparisons if not comparison.agrees] == []


def test_refusals_are_counted_apart_and_a_missed_one_fails(monkeypatch, tmp_path, capsys):
    cases = [case for case in reference_cases() if case.calculator == "critical-flaw"]
    value, refusal = next(case for case in cases if case.expect), next(case for case in cases if case.refused)
    missed = replace(value, refused=["stress"])
    monkeypatch.setattr("calculators.validation.reference_cases", lambda: [value, refusal, missed])
    assert main(["validate", "--pdf", str(tmp_path / "report.pdf")]) == 1
    for view in (capsys.readouterr().out, pages_text(tmp_path / "report.pdf")[0]):
        assert "1 of 1 reference cases agree. 1 of 2 bad inputs are refused." in view
    main(["validate", "--json"])
    items = json.loads(capsys.readouterr().out)
    assert [item["agrees"] for item in items if item["is_refusal"]] == [True, False]


def test_a_list_differs_if_a_row_is_wrong_lost_or_gained():
    case = next(case for case in reference_cases() if case.rows == ["acceptable", "not-acceptable"])
    for rows in (case.rows[::-1], case.rows[:1], [*case.rows, "acceptable"]):
        assert not all(comparison.agrees for comparison in compare(replace(case, rows=rows)))
