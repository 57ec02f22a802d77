"""Carrying a result into another calculation, with where it came from and what was doubtful about it."""

from dataclasses import replace

from calculators.catalogue import example_calculation, find_calculator
from calculators.sheet import Calculation, Calculator, InputError, Number, Origin, Result, Sheet
from calculators.sheet.calculation import Source
from calculators.sheet.inputs import alternatives

_TOUGHNESS = ("toughness",)
_SPECIMEN_CRACK = ("crack_length", "initial_crack_length")
_STRESS = ("stress", "membrane_stress")
_OF_A_SAMPLE = ("toughness", "critical_j", "critical_ctod", "charpy_energy", "yield_strength", "tensile_strength")
# By result, the inputs that it can be besides one of its own name, those that are usually handed on first.
# "calculator:input" is that calculator's alone.
_SERVES_AS = {
    "paris_coefficient_upper": ("paris_coefficient",),
    **dict.fromkeys(("kq", "k_j", "k_initiation", "toughness_low", "least_true_toughness"), _TOUGHNESS),
    **dict.fromkeys(("new_toughness", "initiation_toughness", "equivalent_k"), _TOUGHNESS),
    **dict.fromkeys(("lower_bound", "least"), _OF_A_SAMPLE),
    "mean": ("failure-probability:toughness", "specimen-size:toughness", "measured_toughness"),
    "required_toughness": ("specimen-size:toughness",),
    "ctod": ("critical_ctod", "tip_opening"),
    "j": ("critical_j", "j_ic"),
    "j_c": ("critical_j",),
    **dict.fromkeys(("mean_length", "nine_point_mean", "corrected_length"), _SPECIMEN_CRACK),
    "opening_compliance": ("compliance",),
    **dict.fromkeys(("design_stress", "gross_stress"), _STRESS),
    "final_height": ("flaw_height",),
    "final_length": ("flaw_length",),
    "limiting_height": ("stop_height",),
    "limiting_length": ("stop_length",),
    "inspection_interval": ("inspected_at",),
}
_FOUND_FOR_OTHERS = {
    name
    for name, inputs in _SERVES_AS.items()
    if inputs in (_TOUGHNESS, _OF_A_SAMPLE, _SPECIMEN_CRACK, ("paris_coefficient",))
}
_FITTED_RANGE = ("least_k_range", "greatest_k_range")
# A value that means nothing without others: the choices that it presumes, and the results or inputs that go along.
_GOES_WITH = {
    "paris_coefficient": ({"law": "paris", "paris_units": "m-mpa"}, ("paris_exponent", *_FITTED_RANGE)),
    "q_stress": ({}, ("yield_strength", "youngs_modulus", "ramberg_osgood_exponent", "alpha")),
}
_NOT_ALONE = _GOES_WITH["paris_coefficient"][1]


def sendable(sheet: Sheet) -> list[Result]:
    """The results that may serve elsewhere, the usual one first."""
    order = list(_SERVES_AS)
    numbers = [r for r in sheet.results.values() if isinstance(r.si, float) and r.name not in _NOT_ALONE]
    return sorted(
        numbers,
        key=lambda r: (not r.key and r.name != order[0], order.index(r.name) if r.name in order else len(order)),
    )


def is_for_sending(sheet: Sheet) -> bool:
    """Whether the answer, such as a test's toughness, is found in order to be used in another calculation."""
    return not _FOUND_FOR_OTHERS.isdisjoint(sheet.results)


def receivers(result: Result, calculator: Calculator, calculation: Calculation | None = None) -> list[Number]:
    """The inputs that a result can be. With no calculation, the example's choices stand."""
    applicable = {d.name for d in calculator.applicable(calculation or example_calculation(calculator))}
    names = [name.removeprefix(f"{calculator.name}:") for name in _SERVES_AS.get(result.name, ())]
    return [
        declared
        for declared in calculator.inputs
        if isinstance(declared, Number)
        and declared.dimension is result.dimension
        and (declared.name in names or (declared.name == result.name and declared.is_shared))
        and (declared.name in applicable or declared.is_of_material)
    ]


def send(
    sheet: Sheet, result: str, name: str, calculator: Calculator, calculation: Calculation, title: str
) -> Calculation:
    """`title` is what the user calls the sheet. If its calculation has a key, the value will follow it."""
    choices, companions = _GOES_WITH.get(name, ({}, ()))
    declared = {each.name: each for each in calculator.inputs}
    if not declared[name].applies(present := calculator.choices(calculation)):  # such as a CTOD, where K was chosen
        condition = alternatives(declared[name].when)[0]
        choices = {key: options[0] for key, options in condition.items() if present.get(key) not in options} | choices
    calculation = calculator.enter(choices, start=calculation)
    for source, target in (*((other, other) for other in companions if other in declared), (result, name)):
        calculation = _taken(sheet, source, title, calculation, target) or calculation
    return calculation


def following(calculation: Calculation, source: Calculation, sheet: Sheet | None, title: str) -> Calculation:
    """With the values sent from `source` brought up to date from its sheet or, if it has none, marked as stale."""
    sent = {name: o for name, o in calculation.origins.items() if o.source and o.source.key == source.key}
    fingerprint = _fingerprint(source) if sent else ""
    for name, origin in sent.items():
        assert origin.source is not None
        is_stale = origin.source.fingerprint != fingerprint
        is_unconfirmed = origin.kind == "example" and sheet is not None and not _rests_on_example(sheet)
        is_due = (is_stale or is_unconfirmed) and sheet is not None and sheet.fingerprint == fingerprint
        taken = _taken(sheet, origin.source.result, title, calculation, name) if sheet and is_due else None
        calculation = taken or replace(
            calculation, origins={**calculation.origins, name: replace(origin, is_stale=is_stale)}
        )
    return calculation


def _taken(sheet: Sheet, source: str, title: str, calculation: Calculation, name: str) -> Calculation | None:
    """`source` names a result of the sheet, or else an input. None if it has neither."""
    if source in sheet.results:
        label, entry = sheet.results[source].label, sheet.results[source].text(7)
    elif used := next((each for each in sheet.inputs if each.name == source), None):
        label, entry = used.label, str(sheet.calculation.entries.get(source) or used.text)
    else:
        return None
    text = f'{label} of "{title}", fingerprint {sheet.fingerprint}'
    if name == "paris_coefficient":
        text += f"; fitted from {' to '.join(sheet.results[end].text(3) for end in _FITTED_RANGE)}"
    doubts = [check.name for check in sheet.warnings]
    doubts += [doubt.message for doubt in sheet.doubts if doubt.weight == "blocks"]
    if doubts:
        text += f"; CHECKS NOT PASSED THERE: {', '.join(doubts)}"
    is_example = _rests_on_example(sheet)
    key = sheet.calculation.key
    origin = Origin(
        text + "; it rests on an example's values" * is_example,
        sheet.is_estimate,
        bool(doubts),
        "example" if is_example else "sent",
        Source(key, source, sheet.fingerprint) if key else None,
    )
    return calculation.with_entry(name, entry, origin)


def _rests_on_example(sheet: Sheet) -> bool:
    return any(doubt.kind in ("example", "leftover") for doubt in sheet.doubts)


def _fingerprint(calculation: Calculation) -> str:
    calculator = find_calculator(calculation.calculator)
    try:
        return calculator.fingerprint(calculator.parse(calculation))
    except InputError:
        return ""
