"""A list as the user entered it: what is saved, and all that is needed to calculate it again."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from calculators.catalogue import find_calculator, new_calculation
from calculators.sheet import Attachment, Calculation
from calculators.sheet.units import UnitSystem
from calculators.shipped import RESOURCES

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

    @classmethod
    def example(cls) -> "ListState":
        table = Attachment.read(RESOURCES / "examples" / "inspection-list.csv")
        return cls(new_calculation(find_calculator("flaw-assessment"), _EXAMPLE), table)

    @property
    def left_from_example(self) -> list[str]:
        """The shared inputs that still hold the example's values, although the table is another."""
        example, entries = self.example(), self.calculation.entries
        if self.table.data == example.table.data:
            return []
        return [name for name, entry in example.calculation.entries.items() if entry and entries.get(name) == entry]

    def with_column(self, name: str, **changes: Any) -> "ListState":
        """Takes the fields of ColumnChoice."""
        return replace(self, columns={**self.columns, name: replace(self.columns.get(name, ColumnChoice()), **changes)})

    def to_data(self) -> dict[str, Any]:
        """All but the calculation and the table, as plain JSON."""
        return {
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
        except (AttributeError, TypeError, ValueError):
            raise ValueError("the settings of a list are damaged") from None
        texts = [sheet, rule, *distances.values()]
        texts += [text for c in columns.values() for text in ("" if c.header is None else c.header, c.unit, c.scale)]
        if units not in ("si", "us") or not all(isinstance(text, str) for text in texts):
            raise ValueError("the settings of a list are damaged")
        return cls(calculation, table, sheet, columns, units, rule, distances)
