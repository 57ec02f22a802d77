"""Carrying a result into another calculation, with where it came from and what was doubtful about it."""

from calculators.catalogue import example_calculation
from calculators.sheet import Calculation, Calculator, Number, Origin, Result, Sheet

_PARIS_COEFFICIENTS = ("paris_coefficient", "paris_coefficient_upper")
_FITTED_RANGE = ("least_k_range", "greatest_k_range")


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
    if name == "paris_coefficient" and result in _PARIS_COEFFICIENTS:
        calculation = _with_paris_law(sheet, calculator, calculation, Origin(f'the same fit, of "{title}"'))
        text += f"; fitted from {' to '.join(sheet.results[end].text(3) for end in _FITTED_RANGE)}"
    if doubts := [check.name for check in sheet.warnings]:
        text += f"; CHECKS NOT PASSED THERE: {', '.join(doubts)}"
    return calculation.with_entry(name, sent.text(7), Origin(text, sheet.is_estimate, bool(doubts)))


def _with_paris_law(sheet: Sheet, calculator: Calculator, calculation: Calculation, origin: Origin) -> Calculation:
    """A Paris coefficient is a bare number that means nothing without its units, its exponent and its range."""
    calculation = calculator.enter({"law": "paris", "paris_units": "m-mpa"}, start=calculation)
    for declared in calculator.inputs:
        if declared.name in ("paris_exponent", *_FITTED_RANGE):
            calculation = calculation.with_entry(declared.name, sheet.results[declared.name].text(7), origin)
    return calculation
