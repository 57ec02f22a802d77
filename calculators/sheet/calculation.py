"""A calculation as the user entered it: what is saved, and all that is needed to make its sheet again."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from calculators.sheet.inputs import Entry

# "confirmed" is an example's value that the user has taken as their own; "overridden" is typed over the library's.
OriginKind = Literal["typed", "default", "library", "overridden", "example", "confirmed", "sent", "cell"]

_FROM_TESTS = "Take it from a tensile test or the mill certificate."
_FOR_TOUGHNESS = (
    "Toughness depends on the batch, the thickness and the temperature, so do not borrow another condition's. "
    "Use a test of your own material (Toughness test), or an estimate from its Charpy energy."
)
_HOW_TO_GET = {
    "toughness": _FOR_TOUGHNESS,
    "least_toughness": _FOR_TOUGHNESS,
    "yield_strength": _FROM_TESTS,
    "tensile_strength": _FROM_TESTS,
    "youngs_modulus": "Take it from your design code or the maker's data sheet.",
}


@dataclass(frozen=True)
class Property:
    text: str  # with its unit: "295 MPa"
    basis: str  # "mean", "least", "typical", ...
    source: str


@dataclass(frozen=True)
class Material:
    name: str
    condition: str
    properties: Mapping[str, Property]

    def first_of(self, keys: tuple[str, ...]) -> Property | None:
        return next((self.properties[key] for key in keys if key in self.properties), None)

    def how_to_get(self, keys: tuple[str, ...]) -> str:
        """What to do about a value that it lacks; blank if it has one."""
        if not keys or self.first_of(keys):
            return ""
        return f"The library has none for {self.name}. {_HOW_TO_GET.get(keys[0], 'Take it from tests of your own.')}"


@dataclass(frozen=True)
class Source:
    key: str  # the other calculation's
    result: str
    fingerprint: str  # of that calculation when the value was taken


@dataclass(frozen=True)
class Origin:
    """Where a value came from when it was not typed, such as the result of another calculation."""

    text: str
    is_estimate: bool = False
    is_doubtful: bool = False  # some check did not pass where it was calculated; the text says which
    kind: OriginKind = "sent"
    source: Source | None = None  # the result that it follows
    is_stale: bool = False  # its source has changed, and has no result to follow


@dataclass(frozen=True)
class Study:
    """A what-if question about one result. Values are as typed, with their units."""

    kind: str  # "sweep", "solve" or "rank"
    result: str
    input: str = ""  # the one swept, or solved for
    low: str = ""
    high: str = ""
    family: str = ""  # a second input, with a curve for each of its values
    family_values: str = ""
    target: str = ""


@dataclass(frozen=True)
class Calculation:
    calculator: str
    entries: Mapping[str, Entry] = field(default_factory=dict)  # as typed, each number with its unit
    material: Material | None = None  # a copy, so that a later change to the library changes nothing here
    origins: Mapping[str, Origin] = field(default_factory=dict)
    studies: tuple[Study, ...] = ()
    links: Mapping[str, str] = field(default_factory=dict)  # by input; tabs with the same link hold the same value
    key: str = ""  # by which the values sent from here know their source
    stray_loads: tuple[str, ...] = ()  # given by name although they do not apply, unlike a field that a form hid
    left_behind: tuple[str, ...] = ()  # in words: loads of the case that this one was made from

    def with_entry(self, name: str, entry: Entry, origin: Origin | None = None) -> "Calculation":
        origins = {key: value for key, value in self.origins.items() if key != name}
        return replace(
            self,
            entries={**self.entries, name: entry},
            material=None if self._has_example_alloy(name) else self.material,
            origins=origins | ({name: origin} if origin else {}),
            stray_loads=tuple(other for other in self.stray_loads if other != name),
        )

    def _has_example_alloy(self, name: str) -> bool:
        """Whoever types over a value of the example's alloy has another metal in mind."""
        is_example = name in self.origins and self.origins[name].kind == "example"
        offered = [value.text for value in self.material.properties.values()] if self.material else []
        return is_example and self.entries.get(name) in offered
