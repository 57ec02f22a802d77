"""Every component, and the inputs that follow from them: which there are, and when each applies."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import cast

from calculators.inspection.geometries.bar import BAR, BOLT
from calculators.inspection.geometries.cylinder import CYLINDER
from calculators.inspection.geometries.girth import GIRTH
from calculators.inspection.geometries.hole import HOLE
from calculators.inspection.geometries.model import Component, Load
from calculators.inspection.geometries.plate import PLATE
from calculators.inspection.geometries.shared import BENDING, Declared
from calculators.inspection.geometries.sphere import SPHERE
from calculators.inspection.geometries.typed import CUSTOM
from calculators.mechanics.geometries.model import FlawKind
from calculators.mechanics.geometries.registry import BODIES
from calculators.sheet import Given, Number, Sketch, inputs
from calculators.sheet.inputs import Condition, alternatives

COMPONENTS = {component.name: component for component in (PLATE, GIRTH, CYLINDER, SPHERE, HOLE, BAR, BOLT, CUSTOM)}

FLAWS: dict[str, str] = {
    "surface": "Surface",
    "long-surface": "Long surface or ring",
    "embedded": "Embedded",
    "corner": "Corner",
    "edge": "Edge",
    "through": "Through the wall",
}


class Choice(inputs.Choice):
    def require_offered(self, choices: Mapping[str, object]) -> None:
        """Left to the flaw's refusals, which name the component too and also serve a list."""


def component_of(given: Given) -> Component:
    return COMPONENTS[given.component]


def where(has: Callable[[Component, FlawKind], object]) -> tuple[Condition, ...]:
    """The `when` of an input that belongs to these flaws of these components."""
    conditions: list[Condition] = []
    for component in COMPONENTS.values():
        if kinds := tuple(kind for kind in component.flaws if has(component, kind)):
            conditions.append({"component": (component.name,)} | ({} if kinds == component.flaws else {"flaw": kinds}))
    return _joined(conditions)


def _joined(conditions: Iterable[Condition]) -> tuple[Condition, ...]:
    """Alternatives that differ only in their component become one."""
    names: dict[tuple[tuple[str, tuple[str, ...]], ...], tuple[str, ...]] = {}
    for condition in conditions:
        rest = tuple(item for item in condition.items() if item[0] != "component")
        names[rest] = (*names.get(rest, ()), *condition["component"])
    return tuple({"component": components, **dict(rest)} for rest, components in names.items())


def _gathered(inputs_of: Callable[[Component], Iterable[Declared]], section: str) -> tuple[Declared, ...]:
    """One declaration for each name: the first one's, but optional if any component can do without it."""
    uses: dict[str, list[tuple[str, Declared]]] = {}
    for component in COMPONENTS.values():
        for declared in inputs_of(component):
            uses.setdefault(declared.name, []).append((component.name, declared))
    return tuple(
        replace(
            same[0][1],
            when=_joined({"component": (name,), **each} for name, own in same for each in alternatives(own.when)),
            optional=any(own.optional for _, own in same),
            section=section,
        )
        for same in uses.values()
    )


def _as_load(declared: Number, load: Load) -> Number:
    """A load that the case does not use is refused, but where saved files and programs may hold one."""
    is_released = load.peak.name in ("membrane_stress", "bending_stress", "pressure")
    strict = tuple(name for name in COMPONENTS if not (is_released and name in (PLATE.name, CYLINDER.name)))
    when, optional = load.peak.when, load.peak.optional
    return replace(declared, when=when, optional=optional, is_load=True, refused_when={"component": strict})


def _loads(pick: Callable[[Load], Number], section: str) -> tuple[Number, ...]:
    """Bending through the wall comes last, as it only adds to a component's own loads."""
    loads = _gathered(lambda component: (_as_load(pick(load), load) for load in component.loads), section)
    return tuple(sorted(loads, key=lambda declared: declared.name == pick(BENDING).name))


def _offering(option: str) -> tuple[Condition, ...]:
    return where(lambda component, kind: option in component.flaws)


def _flaw_picture(option: str, choices: Mapping[str, str]) -> Sketch:
    return COMPONENTS.get(choices.get("component", ""), PLATE).flaw_picture(cast(FlawKind, option))


COMPONENT = Choice(
    "component",
    "Component",
    {component.name: component.label for component in COMPONENTS.values()},
    default="plate",
    picture=lambda option, choices: COMPONENTS[option].picture,
    section="Flaw, as measured",
    help="What the flaw is in and, for a pipe or a vessel, which way the flaw runs.",
)
FLAW = Choice(
    "flaw",
    "Flaw",
    FLAWS,
    when=where(lambda component, kind: component.asks_flaw),
    picture=_flaw_picture,
    options_when={option: _offering(option) for option in FLAWS},
    section="Flaw, as measured",
    aliases=("type", "flaw type", "kind", "defect type", "indication type"),
    help="A long surface flaw runs across the whole width, or right round a pipe or a bar. Corner and edge flaws "
    "start at a free edge; edge and through flaws cut the whole thickness.",
)
WITH_HEIGHT = where(lambda component, kind: "height" in BODIES[component.name][kind].sizes)
WITH_LENGTH = where(lambda component, kind: "length" in BODIES[component.name][kind].sizes)

PART = _gathered(lambda component: component.part, "Part")
METHOD = _gathered(lambda component: component.method, "Method")
LOADS = _loads(lambda load: load.peak, "Loading")
RANGES = _loads(lambda load: load.range, "Cyclic loading")
