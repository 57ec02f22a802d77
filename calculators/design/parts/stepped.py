"""What shoulders and grooves share: their sizes, their nominal stresses, and Kt from the table."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from calculators.design.parts.inputs import is_solved
from calculators.design.parts.model import COMBINED, KT_LABEL, TABLES, Kt, Nominal, Tag
from calculators.mechanics import stepped_parts
from calculators.mechanics.notch_geometry import Loading
from calculators.mechanics.stepped_parts import SECTION_POWERS, Step, StepLoad, StepShape, StepTable
from calculators.mechanics.terms import Real
from calculators.sheet import Given, InputError, Worksheet
from calculators.sheet.units import LENGTH, STRESS

TABLE_SOURCE = (
    "Kt of shoulders and grooves is from our own table of converged finite-element solutions, for a Poisson's ratio of "
    "0.3. The solver agrees with Neuber's exact solutions for deep grooves."
)


class Load(NamedTuple):
    """How one kind of load acts on a kind of section."""

    case: StepLoad
    input: str
    stress: Callable[..., Real]  # of the load, the small size and the section's other sizes
    tag: Tag


class Section(NamedTuple):
    noun: str
    large: str  # the names of its inputs
    small: str
    others: tuple[str, ...]
    loads: Mapping[Loading, Load]
    assumption: str
    is_round: bool


_TENSION, _BENDING = Tag("_tension", "P", ", tension"), Tag("_bending", "M", ", bending")
FLAT = Section(
    "width",
    "width",
    "net_width",
    ("thickness",),
    {
        "tension": Load("flat-tension", "load", stepped_parts.flat_tension_stress, _TENSION),
        "pure-bending": Load("flat-bending", "moment", stepped_parts.flat_bending_stress, _BENDING),
    },
    "The bar is flat, isotropic and linear elastic, with the same shoulder on both edges. It bends in its own plane.",
    is_round=False,
)
ROUND = Section(
    "diameter",
    "diameter",
    "net_diameter",
    (),
    {
        "tension": Load("tension", "load", stepped_parts.round_tension_stress, _TENSION),
        "pure-bending": Load("bending", "moment", stepped_parts.round_bending_stress, _BENDING),
        "torsion": Load("torsion", "torque", stepped_parts.round_torsion_stress, Tag("_torsion", "T", ", torsion")),
    },
    "The shaft is solid, round, isotropic and linear elastic, with no keyway, hole or press fit near the notch.",
    is_round=True,
)


@dataclass(frozen=True)
class Stepped:
    """The sizes as Terms, for the working, beside the plain geometry."""

    step: Step
    section: Section
    loading: Loading
    tag: Tag
    large: Real
    small: Real
    radius: Real
    size_ratio: Real
    radius_ratio: Real

    @property
    def load(self) -> Load:
        return self.section.loads[self.loading]

    @property
    def table(self) -> StepTable:
        return stepped_parts.step_tables()[self.step.shape, self.load.case]

    @property
    def net_over_gross(self) -> Real:
        power = SECTION_POWERS[self.load.case]
        return self.size_ratio if power == 1 else self.size_ratio**power


def read(shape: StepShape, section: Section, given: Given, work: Worksheet) -> list[Stepped]:
    large, small, radius = getattr(given, section.large), getattr(given, section.small), given.root_radius
    if small >= large * (1 - 1e-9):
        sizes = f"{work.show(small, LENGTH)}, must be less than the large one, {work.show(large, LENGTH)}"
        raise InputError((section.small, section.large), f"the small {section.noun}, {sizes}")
    work.cite(TABLE_SOURCE)
    work.assume(
        section.assumption,
        "Both sections are long, and the load enters far from the notch. A short collar or a near load changes Kt.",
    )
    work.section("Proportions")
    ratios = (
        work.step("u", f"Large over small {section.noun}", large / small),
        work.step("s", f"Radius over small {section.noun}", radius / small),
    )
    step, loads = Step(shape, large.value, small.value, radius.value), section.loads
    tags = {given.loading: Tag()}
    if given.loading == COMBINED:
        acting = [loading for loading, load in loads.items() if getattr(given, load.input) not in (None, 0)]
        tags = {loading: loads[loading].tag for loading in acting or loads}
    parts = [Stepped(step, section, loading, tag, large, small, radius, *ratios) for loading, tag in tags.items()]
    if not is_solved(given):
        _check_tables(work, parts[0])
    return parts


def stresses(given: Given, work: Worksheet, part: Stepped) -> Nominal | None:
    load, tag = part.load, part.tag
    ways = ("stress", "net_stress", load.input)
    if all(getattr(given, name) is None for name in ways):
        return None
    way = given.one_of(*ways)
    if way == load.input:
        given.require(*part.section.others, why=f"to turn the {load.input} into a stress")
        formula = load.stress(getattr(given, way), part.small, *(getattr(given, name) for name in part.section.others))
    else:
        formula = given.net_stress if way == "net_stress" else given.stress * part.net_over_gross
    letter, words = ("τ", "shear stress") if part.loading == "torsion" else ("σ", "stress")
    net = work.step(
        f"{letter}_n{tag.symbol}", f"Net {words}{tag.label}", formula, STRESS, result=f"net_stress{tag.name}"
    )
    gross = net / part.net_over_gross
    if not tag.name:
        gross = work.step(letter, f"Gross {words}", gross, STRESS, result="gross_stress")
    return Nominal(gross, net)


def _check_tables(work: Worksheet, part: Stepped) -> None:
    """Every load's table has the same range."""
    table, noun = part.table, part.section.noun
    message = (
        f"The {noun}s are in the ratio {work.show(part.size_ratio, digits=3)}, and the radius is "
        f"{work.show(part.radius_ratio, digits=3)} of the smaller. The tables hold {table.size_ratios[0]:g} to "
        f"{table.size_ratios[-1]:g}, and {table.radius_ratios[0]:g} to {table.radius_ratios[-1]:g}."
    )
    wording = "The shape must lie within the tables of Kt"
    work.check_range("Kt tables", table.covers(part.step), message, wording=wording)


def look_up(work: Worksheet, part: Stepped) -> Kt | None:
    if not part.table.covers(part.step):
        return None
    work.section("Recommended Kt")
    net = tabled_kt(work, part, f"K_t{part.tag.symbol}", KT_LABEL + part.tag.label)
    gross = net * part.net_over_gross
    return Kt(net, gross if part.tag.name else work.step("K_tg", "Kt on the gross stress", gross), TABLES)


def tabled_kt(work: Worksheet, part: Stepped, symbol: str, label: str) -> Real:
    value = part.table.kt(part.step.size_ratio, part.step.radius_ratio)
    return work.found(symbol, label, value, source="interpolated in the finite-element tables")
