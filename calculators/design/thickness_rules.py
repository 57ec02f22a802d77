"""The four rules for the least thickness of a toughness specimen, side by side."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from calculators.mechanics import plasticity
from calculators.mechanics import specimen_planning as planning
from calculators.mechanics.terms import Real, named
from calculators.sheet import Axis, Column, Given, Guide, Plot, ResultTable, Series, Worksheet
from calculators.sheet.units import ENERGY_PER_AREA, LENGTH, STRESS_INTENSITY


class Rule(NamedTuple):
    name: str
    symbol: str
    formula: str
    source: str
    scope: str


RULES = {
    "bs": Rule("BS 5447", "B_BS", "4 (K/σy)²", "Holden (1979), eq 16", "a K test of any metal"),
    "astm": Rule("ASTM", "B_ASTM", "2.5 (K/σy)²", "Holden (1979), eq 16a", "a K test of any metal"),
    "cast-aluminium": Rule("cast aluminium", "B_cast", "(K/σy)²", "Holden (1979), 7.7", "three casting alloys only"),
    "j": Rule("J test", "B_J", "25 J/σy", "Holden (1979), eq 46", "a J test, not a K test"),
}


@dataclass(frozen=True)
class LeastSizes:
    length: Real  # (K/σy)², of which all the others are multiples
    crack: Real
    thickness: dict[str, Real]  # by rule; without a modulus there is no "j"


def report_least_sizes(given: Given, work: Worksheet) -> LeastSizes:
    k, strength = given.toughness, given.yield_strength
    work.section("Plastic zone")
    radii = {
        state: work.step(
            symbol,
            f"Zone radius, {state.replace('-', ' ')}",
            plasticity.plastic_zone_radius(k, strength, state),
            LENGTH,
            source="Holden (1979), eq 15",
            result=f"plastic_zone_{state.replace('-', '_')}",
        )
        for state, symbol in (("plane-stress", "r_σ"), ("plane-strain", "r_ε"))
    }
    work.section("Least sizes")
    length = work.step("L", "Length scale", plasticity.characteristic_length(k, strength), LENGTH)
    thickness = {}
    for name, rule in RULES.items():
        if name != "j":
            formula = length if planning.SIZE_FACTORS[name] == 1 else planning.SIZE_FACTORS[name] * length
        elif given.youngs_modulus is None:
            continue
        else:
            modulus = plasticity.plane_strain_modulus(given.youngs_modulus, given.poisson_ratio)
            modulus = named("E_ps", modulus, "Plane-strain modulus")
            j = work.step("J", "Toughness as J", plasticity.j_from_k(k, modulus), ENERGY_PER_AREA)
            formula = planning.least_thickness_for_j(j, strength)
        thickness[name] = work.step(
            rule.symbol,
            f"Least thickness, {rule.name}",
            formula,
            LENGTH,
            source=rule.source,
            result=f"min_thickness_{name.replace('-', '_')}",
            key=name == given.rule,
        )
    formula, source = planning.least_crack_length(radii["plane-strain"]), "Holden (1979), 2.3.2"
    crack = work.step("a_min", "Least crack length", formula, LENGTH, source=source, result="min_crack_length")
    return LeastSizes(length, crack, thickness)


def thickness_table(least: LeastSizes, thickness: Real) -> ResultTable:
    rows = [
        (_capitalised(RULES[name].name), RULES[name].formula, size.value, _meets(thickness, size), RULES[name].scope)
        for name, size in least.thickness.items()
    ]
    columns = Column("Rule"), Column("Formula"), Column("Thickness", LENGTH), Column("Met"), Column("Holds for")
    note = "" if "j" in least.thickness else "Give Young's modulus for the thickness of a J test."
    return ResultTable("Least thickness by each rule", columns, rows, note)


def thickness_plot(given: Given, least: LeastSizes, specimen_size: float | None, highest: float) -> Plot:
    """`specimen_size` is the least of a given specimen's sizes, and `highest` the toughness that it serves up to."""
    k = given.toughness.value
    toughness = np.linspace(0, 1.25 * max(k, min(highest, 3 * k)), 60)
    series = [
        # Every rule goes with the square of the toughness.
        Series(
            _capitalised(RULES[name].name),
            toughness,
            size.value * (toughness / k) ** 2,
            "main" if name == given.rule else "line",
            colour=("astm", "bs", "cast-aluminium", "j").index(name),
        )
        for name, size in least.thickness.items()
    ]
    top = 1.05 * max(float(series[0].y[-1]), min(specimen_size or 0, 50 * least.length.value))
    chosen = next(curve for curve in series if curve.style == "main")
    series.append(
        Series("Large enough", toughness, chosen.y, "band", upper=np.full_like(toughness, top), colour=chosen.colour)
    )
    series.append(Series("Needed here", [k], [least.thickness[given.rule].value], "case"))
    guides: tuple[Guide, ...] = ()
    if specimen_size is not None:
        guides = (Guide("Your least of B, a, W − a", "y", specimen_size),)
        series.append(Series("Valid up to here", [highest], [specimen_size], "points", colour=7))
    x = Axis("Toughness", STRESS_INTENSITY, low=0, high=float(toughness[-1]))
    return Plot(
        "Least thickness against toughness", x, Axis("Thickness", LENGTH, low=0, high=top), tuple(series), guides=guides
    )


def _meets(size: Real, least: Real) -> bool:
    return bool(size >= least * (1 - 1e-9))


def _capitalised(text: str) -> str:
    return text[0].upper() + text[1:]
