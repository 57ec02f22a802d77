"""The inputs and rules that several components have in common."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import TypeVar

from calculators.inspection.geometries.model import Load, Refusal
from calculators.mechanics.geometries.model import FlawKind
from calculators.mechanics.terms import Real, named
from calculators.sheet import Choice, Given, Input, Number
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
SHELL_SIZES = (
    Number(
        "outer_diameter",
        "Outside diameter",
        "D_o",
        LENGTH,
        optional=True,
        aliases=("od", "outside diameter", "pipe diameter"),
        help="Give this or the mean radius.",
    ),
    Number(
        "mean_radius",
        "Mean radius",
        "R",
        LENGTH,
        optional=True,
        folded=True,
        help="To the middle of the wall, in place of the outside diameter.",
    ),
)
FACE = Choice(
    "face",
    "Flaw is on the",
    {"inside": "Inside", "outside": "Outside"},
    default="inside",
    help="The pressure also acts inside a flaw on the inner face, so that is the safe choice.",
)

MEMBRANE = Load(
    Number(
        "membrane_stress",
        "Membrane stress",
        "σ_m",
        STRESS,
        at_least=-math.inf,
        aliases=("stress", "membrane", "pm"),
        help="The primary stress across the flaw, averaged through the wall, as if there were no flaw.",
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
        "bending in the plane of the plate, at the flawed edge.",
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
