"""A list as the user entered it: what is saved, and all that is needed to calculate it again."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from functools import cache
from typing import Any

from calculators.batch.fields import list_fields, wall_of
from calculators.catalogue import find_calculator, new_calculation
from calculators.sheet import Attachment, Calculation
from calculators.sheet.origins import as_example, as_new_form, without_example
from calculators.sheet.units import UnitSystem
from calculators.shipped import RESOURCES

EVERY_DOUBT = "*"
_EXAMPLE = {
    "thickness": 25,
    "width": 600,
    "membrane_stress": 180,
    "bending_stress": 30,
    "yield_strength": 355,
    "tensile_strength": 510,
    "youngs_modulus": 207,
    "toughness": 55,
}


@dataclass(frozen=True)
class ColumnChoice:
    """The user's correction of how one input is read from the table."""

    header: str | None = None  # None finds it by name; "" reads it from no column
    unit: str = ""
    scale: str = ""  # as typed: 2 makes a full size of a radius


@dataclass(frozen=True)
class ListState:
    calculation: Calculation  # the calculator, and the inputs that the rows share
    table: Attachment
    sheet: str = ""
    columns: Mapping[str, ColumnChoice] = field(default_factory=dict)  # by input
    bare_units: UnitSystem = "si"  # of the columns that state none, kept so that the unit switch changes no number
    rule: str = ""  # of flaw interaction; blank is the first rule if there are positions, and else none
    distances: Mapping[str, str] = field(default_factory=dict)  # the rule's factors that were edited, as typed
    confirmed: tuple[str, ...] = ()  # the doubts about the table that the user has looked into, by their messages
    limiting: bool = False  # whether every row's limiting size is searched for

    @classmethod
    def example(cls) -> "ListState":
        calculator = find_calculator("flaw-assessment")
        return cls(as_new_form(calculator.inputs, as_example(new_calculation(calculator, _EXAMPLE))), _example_table())

    @classmethod
    def awaiting(cls, calculation: Calculation) -> "ListState":
        """With no table yet."""
        return cls(calculation, Attachment("", b""))

    @property
    def is_awaiting(self) -> bool:
        return not self.table.name

    @property
    def is_on_example(self) -> bool:
        return self.table.name == _example_table().name and self.table.digest == _example_table().digest

    def with_table(self, table: Attachment, bare_units: UnitSystem) -> "ListState":
        """What was said of the old table goes with it, and so does all that was the example's."""
        calculation = self.calculation
        if self.is_on_example:
            calculation = as_new_form(find_calculator(calculation.calculator).inputs, without_example(calculation))
        return replace(
            self, calculation=calculation, table=table, sheet="", columns={}, bare_units=bare_units, confirmed=()
        )

    def with_method(self, shared: Calculation) -> "ListState":
        """The same table for another calculator, less the settings that it has no use for."""
        calculator = find_calculator(shared.calculator)
        columns = {name: choice for name, choice in self.columns.items() if name in list_fields(calculator)}
        state = replace(self, calculation=shared, columns=columns)
        return state if wall_of(calculator) else replace(state, rule="", distances={})

    def with_column(self, name: str, **changes: Any) -> "ListState":
        """Takes the fields of ColumnChoice."""
        return replace(self, columns={**self.columns, name: replace(self.columns.get(name, ColumnChoice()), **changes)})

    def to_data(self) -> dict[str, Any]:
        """All but the calculation and the table, as plain JSON."""
        seldom = {"confirmed": list(self.confirmed), "limiting": self.limiting}
        return {name: value for name, value in seldom.items() if value} | {
            "sheet": self.sheet,
            "columns": {name: asdict(choice) for name, choice in self.columns.items()},
            "bare_units": self.bare_units,
            "rule": self.rule,
            "distances": dict(self.distances),
        }

    @classmethod
    def from_data(cls, data: Any, calculation: Calculation, table: Attachment) -> "ListState":
        """Raises ValueError if `data` is not what `to_data` gives."""
        try:
            columns = {name: ColumnChoice(**choice) for name, choice in data.get("columns", {}).items()}
            distances = dict(data.get("distances", {}))
            sheet, units, rule = data.get("sheet", ""), data.get("bare_units", "si"), data.get("rule", "")
            confirmed, limiting = tuple(data.get("confirmed", ())), data.get("limiting", False)
        except (AttributeError, TypeError, ValueError):
            raise ValueError("the settings of a list are damaged") from None
        texts = [sheet, rule, *distances.values(), *confirmed]
        texts += [text for c in columns.values() for text in ("" if c.header is None else c.header, c.unit, c.scale)]
        if (
            units not in ("si", "us")
            or not isinstance(limiting, bool)
            or not all(isinstance(text, str) for text in texts)
        ):
            raise ValueError("the settings of a list are damaged")
        return cls(calculation, table, sheet, columns, units, rule, distances, confirmed, limiting)


@cache
def _example_table() -> Attachment:
    return Attachment("inspection-list.csv", (RESOURCES / "examples" / "inspection-list.csv").read_bytes())
