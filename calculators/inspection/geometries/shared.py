"""The inputs and rules that several components have in common."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import TypeVar

from calculators.inspection.geometries.model import Load, Refusal
from calculators.mechanics.geometries.model import Flaw, FlawKind
from calculators.mechanics.loadings import Stresses
from calculators.mechanics.terms import Real, named
from calculators.sheet import Choice, Given, Input, Number
from calculators.sheet.inputs import UNANSWERED
from calculators.sheet.units import LENGTH, STRESS

Declared = TypeVar("Declared", bound=Input)

THICKNESS = Number(
    "thickness",
    "Wall thickness",
    "B",
    LENGTH,
    aliases=("wall", "plate thickness", "wt"),
    help="The thickness at the flaw, less any loss by corrosion.",
)
WIDTH = Number(
    "width",
    "Width",
    "W",
    LENGTH,
    aliases=("plate width",),
    help="The full width along the flaw. For a flaw that is off centre, twice the distance from its middle to "
    "the nearer edge.",
)
DIAMETER = Number(
    "diameter",
    "Diameter",
    "D",
    LENGTH,
    aliases=("hole diameter", "bar diameter", "root diameter"),
    help="Of the hole or the bar; of a bolt, at the root of its thread.",
)
SHELL_SIZES = (
    Number(
        "outer_diameter",
        "Outside diameter",
        "D_o",
        LENGTH,
        optional=True,
        aliases=("od", "outside diameter", "pipe diameter"),
        hint="or the mean radius",
        help="Give this or the mean radius.",
    ),
    Number(
        "mean_radius",
        "Mean radius",
        "R",
        LENGTH,
        optional=True,
        folded=True,
        hint="or the outside diameter",
        help="To the middle of the wall, in place of the outside diameter.",
    ),
)
FACE = Choice(
    "face",
    "Cracked face",
    {"inside": "Inside", "outside": "Outside"},
    default="inside",
    fresh=UNANSWERED,
    aliases=("flaw is on the",),
    help="The pressure also acts in an inside flaw, but a ring or a deep axial flaw can be worse outside.",
)

MEMBRANE = Load(
    Number(
        "membrane_stress",
        "Membrane stress",
        "σ_m",
        STRESS,
        at_least=-math.inf,
        aliases=("stress", "membrane", "pm"),
        help="The primary stress across the flaw, averaged through the wall, as if there were no flaw or hole. In "
        "a bolt, the whole tension with the preload, over the area at the root of the thread.",
    ),
    Number(
        "membrane_range",
        "Membrane range",
        "Δσ_m",
        STRESS,
        at_least=0,
        aliases=("stress range", "range"),
        help="The highest less the lowest membrane stress of a cycle, any compressive part included.",
    ),
)
PRESSURE = Load(
    Number(
        "pressure",
        "Pressure",
        "P",
        STRESS,
        at_least=0,
        aliases=("internal pressure",),
        help="The internal pressure, from which the stress in the wall is found.",
    ),
    Number(
        "pressure_range",
        "Pressure range",
        "ΔP",
        STRESS,
        at_least=0,
        help="The highest less the lowest pressure of a cycle.",
    ),
)
BENDING = Load(
    Number(
        "bending_stress",
        "Bending stress",
        "σ_b",
        STRESS,
        at_least=-math.inf,
        optional=True,
        aliases=("bending", "pb"),
        help="The primary bending stress at the face nearest the flaw, positive in tension. For an edge flaw it is "
        "bending in the plane of the plate, at the flawed edge. A pipe's own bending goes in as a moment.",
    ),
    Number(
        "bending_range",
        "Bending range",
        "Δσ_b",
        STRESS,
        at_least=0,
        help="The range of the bending stress, taken to rise and fall with the membrane stress.",
    ),
)

UNTESTED = "The solutions for pipes and vessels were checked against calculations, not against tests."
TOO_HIGH = {"height": ("thickness", "the flaw must be lower than the wall is thick")}


def for_flaws(declared: Declared, *kinds: FlawKind) -> Declared:
    return replace(declared, when={"flaw": kinds})


def mean_radius(given: Given) -> Real:
    if given.one_of("outer_diameter", "mean_radius") == "mean_radius":
        return given.mean_radius
    return named("R", (given.outer_diameter - given.thickness) / 2, "Mean radius")


def shell_refusals(given: Given) -> Iterator[Refusal]:
    fields = given.one_of("outer_diameter", "mean_radius"), "thickness"
    reason = "the radius to the middle of the wall must be more than half the thickness"
    yield Refusal(2 * mean_radius(given) <= given.thickness, fields, reason)


def vessel_refusals(given: Given) -> Iterator[Refusal]:
    """Of a shell whose only load is the pressure."""
    yield from shell_refusals(given)
    yield Refusal(given.pressure <= 0, ("pressure",), "must be above 0")


def shell_flaw(given: Given, body: str) -> Flaw:
    sizes = given.flaw_height, given.flaw_length, given.thickness
    return Flaw(given.flaw, *sizes, ligament=given.ligament, radius=mean_radius(given), body=body, face=given.face)


def or_zero(load: Real) -> Real:
    return 0.0 if load is None else load


def as_entered(given: Given, loads: Mapping[str, Real], prefix: str) -> Stresses:
    return Stresses(or_zero(loads["membrane_stress"]), loads.get("bending_stress"))


def face_pressure(given: Given, pressure: Real) -> Real:
    """It reaches into a flaw that is open to the inside."""
    return pressure if given.face == "inside" or given.flaw == "through" else None


def under_pressure(given: Given, loads: Mapping[str, Real], prefix: str, membrane: Real, label: str) -> Stresses:
    membrane = named(f"{prefix}σ_m", membrane, f"{label} range" if prefix else label)
    return Stresses(membrane, loads["bending_stress"], face_pressure(given, loads["pressure"]))
