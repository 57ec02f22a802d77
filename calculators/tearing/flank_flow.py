"""flank-flow: the opening angle, speed and mean stress of steady plastic flow past a crack or a cutting tool."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calculators.common_inputs import YIELD_STRENGTH
from calculators.mechanics import flank_flow
from calculators.mechanics.terms import Real
from calculators.references import KARDOMATEAS
from calculators.sheet import (
    Arrow,
    Axis,
    Calculator,
    Example,
    Given,
    InputError,
    Label,
    Number,
    Plot,
    Series,
    Shape,
    Sketch,
    Worksheet,
)
from calculators.sheet.plots import Style
from calculators.sheet.sketch import arc
from calculators.sheet.units import ANGLE, STRESS
from calculators.tearing.path_drawings import ray

NARROWEST_FAN = math.radians(0.01)
WIDEST_SEEN_FAN = math.radians(30)
STREAMLINES = 5

_LOWER_BOUNDARY = Number(
    "lower_boundary_angle",
    "Lower boundary",
    "θ_l",
    ANGLE,
    at_least=NARROWEST_FAN,
    below=math.pi,
    section="Deforming fan",
    help="Where material enters the fan, from the direction of growth: the line of the lower flank.",
)
_MEAN_STRESS = "Mean stress, optional"
INPUTS = (
    Number(
        "shear_strain",
        "Shear strain",
        "γ_u",
        at_least=1e-4,
        at_most=100,
        section="Deforming fan",
        help="The strain of material as it leaves the fan: the fracture strain, or that of the chip.",
    ),
    _LOWER_BOUNDARY,
    replace(
        _LOWER_BOUNDARY,
        name="upper_boundary_angle",
        label="Upper boundary",
        symbol="θ_u",
        help="Where material leaves the fan, from the direction of growth.",
    ),
    replace(YIELD_STRENGTH, optional=True, section=_MEAN_STRESS),
    Number(
        "hardening_modulus",
        "Hardening modulus",
        "H",
        STRESS,
        optional=True,
        section=_MEAN_STRESS,
        help="The slope of true stress against plastic strain; in mild steel, about the yield strength.",
    ),
    Number(
        "radius_ratio",
        "Radius ratio",
        "ρ",
        at_least=1e-9,
        at_most=1,
        default="0.1",
        section=_MEAN_STRESS,
        help="The mean stress is given at this share of any radius R, as its rise over that at R.",
    ),
)


class _Flow(NamedTuple):
    lower: float
    upper: float
    k: float
    opening: float


def compute(given: Given, work: Worksheet) -> None:
    lower, upper = given.lower_boundary_angle, given.upper_boundary_angle
    if upper - lower < NARROWEST_FAN:
        raise InputError(("upper_boundary_angle", "lower_boundary_angle"), "the upper boundary must be above the lower")
    if given.hardening_modulus is not None:
        given.require("yield_strength", why="with a hardening modulus, for the mean stress")
    work.cite(KARDOMATEAS)
    work.assume(
        "The flow is steady and in plane strain. The material is rigid-plastic and hardens linearly; it deforms only "
        "in the fan, and moves as a rigid body along both straight flanks.",
        "This is a research model, and its source sets it against no test. Its mean stress grows without limit "
        "towards the tip, which shows that real flanks must yield.",
        "Eq 28-32 of the source are not used; its eq 21 is solved directly, which gives both its examples.",
    )
    work.section("Flow in the fan")
    formula = given.shear_strain / (upper - lower)
    gradient = work.step("g", "Strain per radian", formula, source=_source(33), result="strain_gradient")
    k = work.step("k", "Wave number", flank_flow.wave_number(given.shear_strain, lower, upper), source=_source(34))
    if not _check_fan(work, k, lower, upper):
        work.conclude("No steady flow gives so much strain in this fan, so there is no opening angle.")
        return
    flow = _Flow(lower.value, upper.value, k.value, _report_flow(work, k, lower, upper))
    work.sketch = _sketch(work, flow, given.shear_strain)
    work.plots.append(_streamline_plot(flow))
    if given.hardening_modulus is not None:
        _report_mean_stress(given, work, gradient)


def _source(equation: object) -> str:
    return f"Kardomateas (1985), ch. 6, eq {equation}"


def _check_fan(work: Worksheet, k: Real, lower: Real, upper: Real) -> bool:
    width, widest = upper - lower, flank_flow.widest_fan(k, lower)
    message = f"The fan is {work.show(width, ANGLE)} wide"
    seen = f"{message}; the source quotes fans of up to {work.show(WIDEST_SEEN_FAN, ANGLE)} from machining."
    work.check_range("Narrow fan", width <= WIDEST_SEEN_FAN + 1e-12, seen, wording="The fan must be narrow")
    message += f"; at this strain per radian the flow crosses at most {work.show(widest, ANGLE)}."
    return work.check_range(
        "Material leaves the fan",
        width < widest * (1 - 1e-6),
        message,
        wording="Material must be able to leave the fan",
    )


def _report_flow(work: Worksheet, k: Real, lower: Real, upper: Real) -> float:
    work.section("At the upper boundary")
    source = _source("21, 24, 25")
    stream = work.step("F", "Stream function", flank_flow.stream_function(upper, k, lower), source=source)
    radial = work.step("v_r", "Radial velocity, dF/dθ", flank_flow.radial_velocity(upper, k, lower), source=source)
    formula = np.hypot(stream, radial)
    speed = work.step("V", "Velocity ratio", formula, source=_source("26, 27"), result="velocity_ratio", key=True)
    formula = flank_flow.opening_angle(radial, speed, upper)
    opening = work.step("ω", "Opening angle", formula, ANGLE, source=_source(26), result="opening_angle", key=True)
    formula = flank_flow.slip_angle(speed, opening)
    work.step("θ_s", "Slip angle", formula, ANGLE, source=_source(49), result="slip_angle", key=True)
    work.conclude(
        f"The flanks open by {work.show(opening, ANGLE, 3)}, and material leaves at {work.show(speed, digits=3)} of "
        "the speed at which it arrives. The model has not been set against tests."
    )
    return float(opening.value)


def _report_mean_stress(given: Given, work: Worksheet, strain_gradient: Real) -> None:
    work.section("Mean stress, over that at the radius R on the lower boundary")
    work.assume("The shear stress gradient follows eq 18 and 22 of the source; its eq 47 is three times too high.")
    formula = flank_flow.shear_stress_gradient(given.hardening_modulus, strain_gradient)
    gradient = work.step(
        "s", "Shear stress per radian", formula, STRESS, source=_source(22), result="shear_stress_gradient"
    )
    formula = flank_flow.mean_stress_towards_tip(given.radius_ratio, gradient)
    label = "Mean stress rise on the {} boundary"
    lower = work.step("Δσ_l", label.format("lower"), formula, STRESS, source=_source(15), result="lower_stress_rise")
    width = given.upper_boundary_angle - given.lower_boundary_angle
    fall = flank_flow.mean_stress_across_fan(width, gradient, given.yield_strength)
    upper = work.step(
        "Δσ_u", label.format("upper"), lower - fall, STRESS, source=_source(17), result="upper_stress_rise"
    )
    radii = np.geomspace(min(0.01, given.radius_ratio.value), 1, 20)
    rises = flank_flow.mean_stress_towards_tip(radii, gradient.value)
    series = (
        Series("Lower boundary", radii, rises),
        Series("Upper boundary", radii, rises - fall.value),
        Series("This case", [given.radius_ratio.value] * 2, [lower.value, upper.value], "case"),
    )
    axes = Axis("Radius ratio r/R", log=True), Axis("Rise in mean stress", STRESS)
    work.plots.append(Plot("Mean stress towards the tip", *axes, series))


def _sketch(work: Worksheet, flow: _Flow, strain: Real) -> Sketch:
    flank = math.pi - flow.opening
    body = arc((0, 0), 1, 1, 0, math.degrees(flank))
    fan = [(0.0, 0.0), *arc((0, 0), 1, 1, math.degrees(flow.lower), math.degrees(flow.upper))]
    middle = (flow.upper + flank) / 2
    leaving = ray(middle, 0.55)
    parts: list[Shape | Arrow | Label] = [
        Shape([*body, (0, 0), (-1, 0), (-1, -0.3), (1, -0.3), (1, 0)]),
        Shape(fan, "zone"),
        Shape([ray(flank), (0, 0), (-1, 0)], "crack"),
        Shape([(0, 0), (1, 0)], "dashed"),
        Arrow((0.6, -0.15), (0.2, -0.15), "1"),
        Arrow(leaving, (leaving[0] + 0.3 * math.cos(flank), leaving[1] + 0.3 * math.sin(flank)), "V"),
        Label(ray(flow.lower), f"θ_l = {work.show(flow.lower, ANGLE)}", "lower_boundary_angle", (34, -14)),
        Label(ray(flow.upper), f"θ_u = {work.show(flow.upper, ANGLE)}", "upper_boundary_angle", (30, 20)),
        Label(ray((flow.lower + flow.upper) / 2, 0.9), f"γ_u = {work.show(strain)}", "shear_strain", (44, 8)),
        Label(ray(math.pi - flow.opening / 2, 0.8), f"ω = {work.show(flow.opening, ANGLE, 3)}", shift=(-30, 4)),
    ]
    return Sketch(parts, "Seen from the tip: material arrives from the right and shears in the fan")


def _streamline_plot(flow: _Flow) -> Plot:
    angles = np.linspace(flow.lower, flow.upper, 25)
    in_fan = -np.exp(1j * angles) / flank_flow.stream_function(angles, flow.k, flow.lower)  # r F is constant
    in_fan /= np.abs(in_fan).max()
    flank = -np.exp(-1j * flow.opening)
    lines: list[complex] = []
    for share in np.arange(1, STREAMLINES + 1) / STREAMLINES:
        arriving = complex(1.2, share * in_fan[0].imag)
        leaving = share * in_fan[-1] + flank * (1 - (share * in_fan[-1] / flank).real)
        lines += [arriving, *(share * in_fan), leaving, complex(np.nan, np.nan)]
    traces: dict[tuple[str, Style], Real] = {
        ("Streamlines", "line"): lines,
        ("Flanks", "main"): [flank, 0, -1],
        ("Boundaries of the fan", "dashed"): [1.1 * np.exp(1j * flow.lower), 0, 1.1 * np.exp(1j * flow.upper)],
        ("Tip", "case"): [0],
    }
    series = tuple(Series(label, np.real(line), np.imag(line), style) for (label, style), line in traces.items())
    note = "The flow is from right to left. It has no length of its own, so the scale is arbitrary."
    return Plot("Streamlines", Axis("Along the growth"), Axis("Across the growth"), series, shape="equal", note=note)


CALCULATOR = Calculator(
    "flank-flow",
    "Flank flow",
    summary="Steady plastic flow past a growing asymmetric crack or a cutting tool: opening angle and streamlines.",
    inputs=INPUTS,
    compute=compute,
    examples=(
        Example("Machining", {"shear_strain": 1.3, "lower_boundary_angle": 40, "upper_boundary_angle": 50}),
        Example("A growing crack", {"shear_strain": 0.25, "lower_boundary_angle": 30, "upper_boundary_angle": 40}),
        Example(
            "Mean stress at a crack in mild steel",
            {
                "shear_strain": 0.25,
                "lower_boundary_angle": 30,
                "upper_boundary_angle": 40,
                "yield_strength": 321,
                "hardening_modulus": 321,
            },
        ),
    ),
)
