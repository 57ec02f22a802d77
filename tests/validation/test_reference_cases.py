import pytest

from calculators.validation import compare, reference_cases


@pytest.mark.parametrize("case", reference_cases(), ids=lambda case: f"{case.calculator}: {case.name}")
def test_reference_case(case):
    comparisons = compare(case)
    assert comparisons
    assert [comparison for comparison in comparisons if not comparison.agrees] == []
