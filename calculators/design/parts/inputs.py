"""The inputs of notched parts. Which are offered, and when, follows from the parts themselves."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from calculators.common_inputs import YIELD_STRENGTH
from calculators.design.parts.model import COMBINED, Part
from calculators.sheet import Choice, Given, Input, Number
from calculators.sheet.units import ANGLE, FORCE, LENGTH, MOMENT, STRESS, Dimension

Parts = Mapping[str, Part[Any]]

MEANWHILE = {"method": "formula"}
OPTIONAL_YIELD = replace(YIELD_STRENGTH, optional=True, help="With it, the sheet checks that the root stays elastic.")

_LOADINGS = {
    "pure-bending": "Pure bending",
    "three-point-bending": "Three-point bending",
    "tension": "Tension",
    "torsion": "Torsion",
    COMBINED: "Several at once",
}
_ONE_LOAD = tuple(loading for loading in _LOADINGS if loading != COMBINED)
_METHOD = Choice(
    "method",
    "Method",
    {"formula": "Formulas and tables", "finite-element": "Finite elements"},
    default="formula",
    help="Finite elements solve this very part, also beyond the tables, and take a moment longer.",
)


def _size(name: str, label: str, symbol: str, help: str) -> Number:
    return Number(name, label, symbol, LENGTH, section="Sizes", help=help)


def _load(name: str, label: str, symbol: str, dimension: Dimension, loadings: tuple[str, ...], help: str) -> Number:
    when = {"loading": loadings}
    return Number(
        name, label, symbol, dimension, optional=True, is_load=True, when=when, section="Stress or load", help=help
    )


_SIZES = (
    _size("width", "Width", "W", "The full size of the bar in the direction of the notch; at a shoulder, the larger."),
    _size("net_width", "Small width", "w", "Of the narrow part, which has a shoulder on both edges."),
    replace(
        _size("diameter", "Diameter", "D", "Of the hole; or of the shaft's large section."),
        aliases=("hole diameter", "large diameter"),
    ),
    _size("net_diameter", "Small diameter", "d", "Of the small section, or at the bottom of the groove."),
    _size("depth", "Notch depth", "a", "From the edge to the root."),
    _size("root_radius", "Root radius", "ρ", "Of the notch's root or the fillet. The smaller, the higher the stress."),
    Number(
        "flank_angle",
        "Flank angle",
        "ω",
        ANGLE,
        at_least=0,
        below=math.pi,
        default="0",
        section="Sizes",
        help="The angle between the two flanks: 0 for a U notch, 45° for a Charpy V.",
    ),
    replace(
        _size("span", "Span", "S", "Between the supports. Without it, four times the width."),
        optional=True,
        when={"loading": ("three-point-bending",)},
    ),
)
_FORCES = (
    _load("load", "Load", "P", FORCE, ("three-point-bending", "tension", COMBINED), "The pull, or the central load."),
    _load("moment", "Bending moment", "M", MOMENT, ("pure-bending", COMBINED), "At the notch, in place of a stress."),
    _load("torque", "Torque", "T", MOMENT, ("torsion", COMBINED), "About the shaft's axis, in place of a stress."),
)
_LOADS = (
    _load("stress", "Gross stress", "σ", STRESS, _ONE_LOAD, "The stress in the full section, as if it had no notch."),
    _load("net_stress", "Net stress", "σ_n", STRESS, _ONE_LOAD, "The stress in the small section; in torsion, shear."),
    *_FORCES,
    Number(
        "thickness",
        "Thickness",
        "B",
        LENGTH,
        optional=True,
        section="Stress or load",
        help="The length of the notch's root. Needed only to turn a load or a moment into a stress.",
    ),
)


def is_solved(given: Given) -> bool:
    return bool(given.method == "finite-element")


def shape_inputs(parts: Parts) -> tuple[Input, ...]:
    notch = Choice(
        "notch",
        "Notch",
        {name: part.label for name, part in parts.items()},
        default="single-edge",
        picture=lambda option, choices: parts[option].picture(),
        help="A U or V has a circular root and straight flanks. Notches in both edges are alike and opposite.",
    )
    takers = {loading: tuple(name for name, part in parts.items() if loading in part.loadings) for loading in _LOADINGS}
    loading = Choice(
        "loading",
        "Loading",
        {name: label for name, label in _LOADINGS.items() if takers[name]},
        options_when={name: {"notch": names} for name, names in takers.items() if 0 < len(names) < len(parts)},
        help="Bending opens the notch. Tension acts along the centre line, with the ends free to rotate.",
    )
    return notch, loading, _METHOD, *_offered(_SIZES, parts)


def load_inputs(parts: Parts) -> tuple[Input, ...]:
    """One of several loads may be zero, as in a list where only some rows have it."""
    is_combined = any(COMBINED in part.loadings for part in parts.values())
    return _offered(
        tuple(replace(each, at_least=0) if is_combined and each in _FORCES else each for each in _LOADS), parts
    )


def _offered(inputs: tuple[Number, ...], parts: Parts) -> tuple[Input, ...]:
    loadings = {loading for part in parts.values() for loading in part.loadings}
    found = []
    for declared in inputs:
        takers = tuple(name for name, part in parts.items() if declared.name in part.inputs)
        when = {"notch": takers} if len(takers) < len(parts) else {}
        if isinstance(declared.when, Mapping) and not loadings <= set(declared.when["loading"]):
            when["loading"] = tuple(loading for loading in declared.when["loading"] if loading in loadings)
        if takers:
            found.append(replace(declared, when=when or None))
    return tuple(found)
