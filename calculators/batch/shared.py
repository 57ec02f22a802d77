"""The inputs that a list's rows share: all that no column gives."""

from dataclasses import replace

from calculators.batch.fields import GEOMETRY, MATERIAL, OUTLINE, TOP_DEPTH
from calculators.batch.matching import ColumnPlan, refuse
from calculators.sheet import Calculation, Calculator, Input, InputError
from calculators.sheet.calculator import used_input
from calculators.sheet.inputs import UNANSWERED, alternatives, deciding_choices
from calculators.sheet.model import UsedInput
from calculators.sheet.units import UnitSystem
from calculators.tables.table import listed

FOR_BLANK_CELLS = "Where a cell is blank"


def from_rows(plan: ColumnPlan | None) -> set[str]:
    """The inputs that a row may have of its own. Before there is a table, those are the flaw's."""
    names = set(plan.readings if plan else GEOMETRY)
    return names | set(GEOMETRY if OUTLINE.name in names else ("flaw", "ligament") if TOP_DEPTH.name in names else ())


def has_value(shared: Calculation, name: str) -> bool:
    """A question that is still open has none: a row that needs the answer and has no cell is then a bad row."""
    return shared.entries.get(name, "") not in ("", UNANSWERED)


def shared_calculator(calculator: Calculator, plan: ColumnPlan | None, shared: Calculation) -> Calculator:
    """For a form: the inputs that may apply to some row. One that has a column stays only while it has a value."""
    own = from_rows(plan)
    inputs = _for_any_row(calculator, own)
    spare = [d for d in inputs if d.name in own and has_value(shared, d.name)]
    spare = [replace(declared, optional=True, section=FOR_BLANK_CELLS) for declared in spare]
    return replace(calculator, inputs=(*(declared for declared in inputs if declared.name not in own), *spare))


def may_apply(calculator: Calculator, plan: ColumnPlan, shared: Calculation) -> list[Input]:
    """The inputs that may apply to some row, whether they have a column or not."""
    loosened = replace(calculator, inputs=tuple(_for_any_row(calculator, from_rows(plan))))
    return [calculator.input(declared.name) for declared in loosened.applicable(shared)]


def shared_inputs(calculator: Calculator, plan: ColumnPlan, shared: Calculation, units: UnitSystem) -> list[UsedInput]:
    """As a sheet lists them."""
    return [
        used_input(declared, declared.parse(entry, units), shared, units)
        for declared in shared_calculator(calculator, plan, shared).applicable(shared)
        if (entry := shared.entries.get(declared.name) or declared.entry(declared.default, "si"))
    ]


def _for_any_row(calculator: Calculator, own: set[str]) -> list[Input]:
    """Without their conditions on the choices that each row makes for itself."""
    return [
        replace(d, when=tuple({k: v for k, v in each.items() if k not in own} for each in alternatives(d.when)))
        for d in calculator.inputs
    ]


def require_shared(calculator: Calculator, plan: ColumnPlan, shared: Calculation, units: UnitSystem) -> None:
    """What no row can mend is refused once, and not in every row."""
    own = from_rows(plan)
    if MATERIAL.name in own:
        own |= {declared.name for declared in calculator.material_inputs}
    if own.isdisjoint(declared.name for declared in calculator.inputs):
        columns = listed(plan.table.columns)
        reason = f"no column is named as an input of {calculator.name}; say which to read of {columns}"
        raise InputError("table", reason)
    problems = []
    for declared in shared_calculator(calculator, plan, shared).applicable(shared):
        depends_on_row = not own.isdisjoint([declared.name, *deciding_choices(calculator.input(declared.name).when)])
        try:
            if entry := shared.entries.get(declared.name):
                declared.parse(entry, units)
            elif not (declared.default or declared.optional or depends_on_row):
                raise ValueError("a value is needed, for all rows or from a column")
        except ValueError as error:
            problems.append(InputError(declared.name, str(error)))
    refuse(problems)
