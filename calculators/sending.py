"""Carrying a result into another calculation, with where it came from and what was doubtful about it."""

from calculators.catalogue import example_calculation
from calculators.sheet import Calculation, Calculator, Number, Origin, Result, Sheet


def receivers(result: Result, calculator: Calculator, calculation: Calculation | None = None) -> list[Number]:
    """The inputs of the same kind as a result, one of the same name first. With no calculation, the example's."""
    fitting = [
        declared
        for declared in calculator.applicable(calculation or example_calculation(calculator))
        if isinstance(declared, Number) and declared.dimension is result.dimension
    ]
    return sorted(fitting, key=lambda declared: declared.name != result.name)


def send(
    sheet: Sheet, result: str, name: str, calculator: Calculator, calculation: Calculation, title: str
) -> Calculation:
    """`title` is what the user calls the sheet."""
    sent = sheet.results[result]
    text = f'{sent.label} of "{title}", fingerprint {sheet.fingerprint}'
    if doubts := [check.name for check in sheet.warnings]:
        text += f"; CHECKS NOT PASSED THERE: {', '.join(doubts)}"
    # A Paris coefficient is a bare number that means nothing without its units and its exponent.
    if name == result == "paris_coefficient" and "paris_exponent" in sheet.results:
        calculation = calculator.enter({"law": "paris", "paris_units": "m-mpa"}, start=calculation)
        calculation = send(sheet, "paris_exponent", "paris_exponent", calculator, calculation, title)
    return calculation.with_entry(name, sent.text(7), Origin(text, sheet.is_estimate))
