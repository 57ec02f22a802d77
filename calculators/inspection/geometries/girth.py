"""A pipe with a flaw that runs round it, as in a girth weld, under pressure, axial force and bending."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import reduce

import numpy as np

from calculators.inspection.flaw_sketch import Part
from calculators.inspection.geometries import drawing, plate, shared
from calculators.inspection.geometries.model import Basis, Component, Load, Refusal
from calculators.mechanics import girth_flaws
from calculators.mechanics.geometries.girth import flaw_radius
from calculators.mechanics.geometries.model import Flaw, FlawKind
from calculators.mechanics.loadings import Stresses
from calculators.mechanics.terms import Real, choose, megapascals, named, solved
from calculators.references import after
from calculators.sheet import Doubt, Given, Number, Shape, Sketch, Worksheet
from calculators.sheet.sketch import arc
from calculators.sheet.units import FORCE, MOMENT, STRESS

_FORCE = Load(
    Number(
        "axial_force",
        "Axial force",
        "F_x",
        FORCE,
        at_least=-math.inf,
        optional=True,
        aliases=("force", "axial load", "tension"),
        help="Positive in tension. Leave out the pressure's force on the closed ends, which is added for you.",
    ),
    Number(
        "axial_force_range",
        "Axial force range",
        "ΔF_x",
        FORCE,
        at_least=0,
        help="The highest less the lowest axial force, taken to rise and fall with the other loads.",
    ),
)
_MOMENT = Load(
    Number(
        "bending_moment",
        "Bending moment",
        "M",
        MOMENT,
        at_least=-math.inf,
        optional=True,
        aliases=("moment",),
        help="On the whole pipe. Whatever its sign, the flaw is taken to lie on the stretched side.",
    ),
    Number(
        "bending_moment_range",
        "Bending moment range",
        "ΔM",
        MOMENT,
        at_least=0,
        help="The highest less the lowest moment, taken to rise and fall with the other loads.",
    ),
)
_PRESSURE = shared.PRESSURE._replace(peak=replace(shared.PRESSURE.peak, optional=True))
_LOADS = (_PRESSURE, _FORCE, _MOMENT)

_SLIGHT_MOMENT = Doubt(
    "slip", "the bending moment gives almost no stress. One in kN·m may have been read as N·m.", ("bending_moment",)
)
_WALL_BENDING = Doubt(
    "note",
    "the bending stress is taken as through the wall. Bending of the whole pipe is worse, and goes in as a moment.",
    ("bending_stress", "bending_moment"),
)

_PIPE = (
    "The pipe is straight and has closed ends. The flaw is centred on the side that the moment stretches.",
    shared.UNTESTED,
)
_KASTNER, _NEWMAN_RAJU = after("Kastner"), after("Newman and Raju")
_SUM = "the adding of the pipe's bending stress to the membrane stress in Kastner's formula"
_BASES: dict[FlawKind, Basis] = {
    "surface": Basis(
        "ligament collapse",
        (_NEWMAN_RAJU, _KASTNER),
        (
            *_PIPE,
            "K is a flat plate's. It is at most 8 % below published values for pipes, and high for long, deep flaws.",
        ),
        (_SUM,),
        "after Kastner",
    ),
    "long-surface": Basis(
        "ligament collapse",
        (_KASTNER,),
        (
            *_PIPE,
            "K is −1 % to +3 % from finite elements. A flaw that goes only part of the way round also bends the pipe, "
            "and may be worse than this full ring: by 6 % in K and 40 % in Lr.",
        ),
        (_SUM,),
        "after Kastner",
    ),
    "embedded": Basis(
        "wall or net section",
        (_NEWMAN_RAJU,),
        (*_PIPE, "K is a flat plate's, and was compared with no solution for a pipe."),
        plate.BASES["embedded"].recalled,
    ),
    "through": Basis(
        "net section",
        (after("Zahoor"),),
        (*_PIPE, "K is the mean through the wall, −10 % to +19 % from published values; one face has more."),
        collapse_source="limit analysis",
    ),
}


def _flaw(given: Given) -> Flaw:
    return shared.shell_flaw(given, "girth")


def _stresses(given: Given, loads: Mapping[str, Real], prefix: str) -> Stresses:
    flaw, words = _flaw(given), " range" if prefix else ""
    pressure, force, moment = (loads[load.peak.name] for load in _LOADS)
    radii, bent = (flaw.inner_radius, flaw.outer_radius), None
    if moment is not None:
        bent = girth_flaws.section_bending_stress(choose(moment >= 0, moment, abs(moment)), *radii)
        bent = named(f"{prefix}σ_g", bent, f"Bending stress{words} of the whole pipe")
    if pressure is None and force is None:
        axial = solved(f"{prefix}σ_m", "No pressure or force", np.zeros_like, given.thickness, powers=STRESS.powers)
    else:
        axial = named(f"{prefix}σ_m", girth_flaws.axial_stress(pressure, force, *radii), f"Axial stress{words}")
    stresses = Stresses(axial, loads["bending_stress"], shared.face_pressure(given, pressure), global_bending=bent)
    return stresses if prefix else stresses._replace(unflawed=_unflawed(flaw, pressure, axial, bent))


def _unflawed(flaw: Flaw, pressure: Real, axial: Real, bent: Real) -> Real:
    """On the worse side of the pipe: that whose axial stress is further from half the hoop stress."""
    hoop = 0 if pressure is None else named("σ_h", pressure * flaw.radius / flaw.thickness, "Hoop stress")
    if bent is not None:
        axial = named("σ_z", choose(2 * axial >= hoop, axial + bent, axial - bent), "Axial stress on the worse side")
    stress = abs(axial) if pressure is None else girth_flaws.equivalent_stress(hoop, axial)
    return named("σ_e", stress, "Equivalent stress with no flaw")


def _refusals(given: Given) -> Iterator[Refusal]:
    yield from shared.shell_refusals(given)
    names = tuple(load.peak.name for load in _LOADS)
    is_unloaded = reduce(np.logical_and, (shared.or_zero(vars(given)[name]) == 0 for name in names))
    yield Refusal(is_unloaded, names, "give at least one of these loads")


def _queries(given: Given) -> list[tuple[Doubt, Real]]:
    """Either slip would pass a flaw that fails."""
    flaw, moment = _flaw(given), abs(shared.or_zero(given.bending_moment))
    bent = girth_flaws.section_bending_stress(moment, flaw.inner_radius, flaw.outer_radius)
    return [
        (_SLIGHT_MOMENT, (bent > 0) & (bent < megapascals(0.5))),
        (_WALL_BENDING, (bent == 0) & (shared.or_zero(given.bending_stress) != 0)),
    ]


def _sketch(work: Worksheet, flaw: Flaw) -> Sketch:
    bore = min(flaw.inner_radius / flaw.outer_radius, 0.85)
    degrees = 180 if flaw.length is None else max(math.degrees(flaw.length / 2 / flaw_radius(flaw)), 4)
    reach = {"inside": bore, "outside": 1.0, None: (1 + bore) / 2}[flaw.face]
    whole: list[Part] = [
        Shape(arc((0, 0), 1, 1)),
        Shape(arc((0, 0), bore, bore), "void"),
        Shape(arc((0, 0), reach, reach, 90 - degrees, 90 + degrees), "crack"),
        drawing.diameter_measure(work, flaw, 1),
    ]
    return drawing.shell_sketch(work, flaw, whole, True, "Across the pipe; the axial stress acts out of the page")


GIRTH = Component(
    "girth",
    "Pipe, girth flaw",
    flaws=tuple(_BASES),
    part=(*shared.SHELL_SIZES, shared.THICKNESS, shared.for_flaws(shared.FACE, "surface", "long-surface")),
    loads=(*_LOADS, shared.BENDING),
    flaw=_flaw,
    stresses=_stresses,
    too_large=shared.TOO_HIGH
    | {"length": ("outer_diameter", "the flaw must be shorter than the pipe is round; a full ring is a long flaw")},
    refusals=_refusals,
    queries=_queries,
    basis=lambda given: _BASES[given.flaw],
    sketch=_sketch,
    picture=Sketch(
        (
            *drawing.pipe_from_the_side(),
            Shape(arc((0, 0), 0.4, 1, -90, 90), "dashed"),
            Shape(arc((0, 0), 0.4, 1, -35, 50), "crack"),
        )
    ),
    flaw_picture=lambda kind: drawing.wall_picture(kind, 3),
    is_wall=True,
    seam=lambda given: np.pi * (2 * shared.mean_radius(given) + given.thickness),
    joint="girth",
    holds_pressure=True,
)
