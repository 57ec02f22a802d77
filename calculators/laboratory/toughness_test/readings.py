"""The readings of a toughness test, whether typed or taken from a record."""

from dataclasses import dataclass
from typing import Literal

from calculators.mechanics.terms import Real
from calculators.mechanics.toughness_methods import elastic_energy
from calculators.sheet import Given, InputError, Worksheet
from calculators.sheet.units import ENERGY, FORCE

Gauge = Literal["opening", "travel", "machine"]
GAUGE_WORDS: dict[Gauge, str] = {"opening": "mouth opening", "travel": "load-point travel", "machine": "machine travel"}


@dataclass(frozen=True)
class Area:
    """The work done up to initiation, as one gauge saw it."""

    gauge: Gauge
    energy: Real
    compliance: Real


@dataclass(frozen=True)
class Readings:
    """Terms, or None for what the test did not give."""

    secant_load: Real
    max_load: Real
    initiation_load: Real
    opening: Real = None
    plastic_opening: Real = None
    area: Area | None = None  # from the best gauge for it
    gauge: Gauge | None = None  # on which the secant was drawn; None for typed loads
    compliance: Real = None  # of that gauge
    load_rate: Real = None  # per second, on the elastic line


def typed_readings(given: Given, work: Worksheet) -> Readings:
    if given.initiation_displacement is not None:
        raise InputError(("initiation_displacement", "record"), "is a place on a record; with none, give the load")
    if given.secant_load is None and given.initiation_load is None:
        raise InputError(("secant_load", "record"), "give the secant load, or a record to find it from")
    for name in ("secant_load", "initiation_load"):
        refuse_above_peak(given, work, name, given.max_load)
    if any(reading is not None for reading in (given.opening, given.plastic_opening, given.energy)):
        given.require("initiation_load", "youngs_modulus", why="with an opening or an area")
    if given.opening is not None and given.plastic_opening is not None and given.plastic_opening > given.opening:
        raise InputError(("plastic_opening", "opening"), "the plastic part cannot exceed the whole opening")
    if given.energy is not None and given.travel_compliance is not None:
        elastic = elastic_energy(given.initiation_load, given.travel_compliance)
        if given.energy < 0.95 * elastic:
            reason = f"the area cannot be less than the elastic triangle, {work.show(elastic, ENERGY)}"
            raise InputError(("energy", "travel_compliance", "initiation_load"), reason)
    for name, label, symbol in (
        ("secant_load", "Secant load", "P_Q"),
        ("max_load", "Maximum load", "P_max"),
        ("initiation_load", "Initiation load", "P_i"),
    ):
        if getattr(given, name) is not None:
            work.result(name, label, getattr(given, name), FORCE, symbol=symbol, key=name == "secant_load")
    area = None if given.energy is None else Area("travel", given.energy, given.travel_compliance)
    return Readings(
        given.secant_load, given.max_load, given.initiation_load, given.opening, given.plastic_opening, area
    )


def refuse_above_peak(given: Given, work: Worksheet, name: str, peak: Real) -> None:
    load = getattr(given, name)
    if load is not None and peak is not None and load > peak * 1.001:  # a peak typed to four figures is let through
        reason = f"{work.show(load, FORCE)} is above the maximum load, {work.show(peak, FORCE)}"
        raise InputError((name, "max_load" if given.record is None else "record"), reason)
