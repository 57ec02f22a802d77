"""crack-tip-field: the HRR stresses round a crack tip in a power-law material."""

import math
from dataclasses import replace

import numpy as np

from calculators.common_inputs import STATE, YIELD_STRENGTH
from calculators.mechanics import hrr
from calculators.mechanics.hrr import APPROXIMATE_TRACTION, GREATEST_TRACTION
from calculators.mechanics.hrr_solver import Field, NotConverged, solve_field
from calculators.mechanics.hrr_table import tabulated
from calculators.mechanics.terms import Real
from calculators.references import KARDOMATEAS, NEIMITZ_GALKIEWICZ
from calculators.sheet import Calculator, Example, Given, Number, Worksheet
from calculators.sheet.units import ANGLE, ENERGY_PER_AREA, LENGTH, PERCENT, STRESS
from calculators.toughness import field_pictures
from calculators.toughness.hrr_exponent import EXPONENT, check_exponent

BLUNTED_OPENINGS = 2  # the reach of large strains, in tip openings

_POINT = "Stresses at a point"

INPUTS = (
    replace(
        STATE,
        help="Plane strain inside a thick part; plane stress in thin sheet.",
    ),
    Number(
        "mixity",
        "Mixity",
        "M",
        at_least=0,
        at_most=1,
        default="1",
        help="1 is opening (mode I), 0 is shear (mode II): (2/π) arctan(σθθ/σrθ) on the ligament, in the plastic "
        "field. It is not the elastic ratio of KI to KII.",
    ),
    EXPONENT,
    Number(
        "yield_strain",
        "Yield strain",
        "ε_y",
        at_least=1e-6,
        at_most=0.1,
        optional=True,
        section="Material",
        of_material=True,
        help="α ε0 = α σy/E, the plastic strain at the yield strength: 0.002 for a 0.2 % proof stress. "
        "Needed for the tip opening and for stresses.",
    ),
    replace(YIELD_STRENGTH, optional=True, help="The reference stress of the power law. Needed with J."),
    Number(
        "j",
        "J integral",
        "J",
        ENERGY_PER_AREA,
        optional=True,
        section=_POINT,
        is_load=True,
        help="The load on the tip. With it the sheet gives the tip opening, and the stresses at a distance.",
    ),
    Number("distance", "Distance", "r", LENGTH, optional=True, section=_POINT, help="From the tip to the point."),
    Number(
        "angle",
        "Angle",
        "θ",
        ANGLE,
        at_least=-math.pi,
        at_most=math.pi,
        default="0",
        section=_POINT,
        help="Anticlockwise from the ligament; the crack's faces are at ±180°.",
    ),
)


def compute(given: Given, work: Worksheet) -> None:
    if given.distance is not None:
        given.require("j", why="for the stresses at a distance")
    if given.j is not None:
        given.require("yield_strength", "yield_strain", why="with J")
    _state_basis(work)
    field = _solve(given, work)
    work.sketch = field_pictures.tip_sketch(given, work, field)
    if field is None:
        return
    i_n = _report_field(given, work, field)
    summary = f"{_describe(given, work)}: the field's constant I is {work.show(i_n)}"
    if given.mixity == 1 and given.yield_strain is not None:
        summary += f" and the tip opens by {_report_opening(given, work, field, i_n)}"
    sentences = [f"{summary}."]
    if field.face_traction > APPROXIMATE_TRACTION:
        sentences = [f"{summary}, but the field is only approximate: a crack face is not free."]
    if given.distance is not None:
        sentences.append(_report_point(given, work, field, i_n))
    work.conclude(" ".join(sentences))
    work.plots += field_pictures.field_plots(field, given.angle.value)
    work.tables.append(field_pictures.function_table(field, is_pure=given.mixity.value in (0, 1)))


def _state_basis(work: Worksheet) -> None:
    work.cite(
        f"Hutchinson, Rice and Rosengren, and for mixed mode Shih, as given in chapter 2 of: {KARDOMATEAS}",
        NEIMITZ_GALKIEWICZ,
    )
    work.assume(
        "The crack is sharp and stationary and the load has only risen. The material follows ε/ε0 = α (σ/σy)^N, "
        "with small strains and no elastic part.",
        "This is the leading term alone. It holds well inside the plastic zone of a highly constrained crack; "
        "a shallow crack or a ligament in tension has lower stresses.",
        "The field is a theory and was not itself measured. With a constraint term it fitted one steel's toughness "
        "tests to 12 % (Neimitz and Gałkiewicz). For cracks growing beside a shoulder (Kardomateas, 1985) it gave a "
        "direction of 21-30° where tests showed 38-41°, and an initiation displacement about ten times too small.",
    )


def _describe(given: Given, work: Worksheet) -> str:
    mode = {1.0: "Mode I", 0.0: "Mode II"}.get(given.mixity.value, f"Mixity {work.show(given.mixity)}")
    return f"{mode}, {given.state.replace('-', ' ')}, N = {work.show(given.ramberg_osgood_exponent)}"


def _solve(given: Given, work: Worksheet) -> Field | None:
    """The field, or None after concluding why there is none."""
    if not check_exponent(work, given.ramberg_osgood_exponent):
        work.conclude("No field is given: the exponent is outside the solver's range.")
        return None
    try:
        field = solve_field(given.ramberg_osgood_exponent.value, given.state, given.mixity.value, work.progress)
    except NotConverged as error:
        work.check_range("Solver converged", False, f"It did not: {error}.", wording="The solution must converge")
        work.conclude("No field is given: the solver did not converge.")
        return None
    left = work.show(field.face_traction, PERCENT, 2) if field.face_traction >= 1e-4 else "less than 0.01 %"
    work.check_range(
        "Free crack faces",
        field.face_traction <= APPROXIMATE_TRACTION,
        f"The traction left on a face is {left} of the peak stress. Above {work.show(APPROXIMATE_TRACTION, PERCENT)} "
        f"the field is approximate, and above {work.show(GREATEST_TRACTION, PERCENT)} none is given.",
        wording="The field must leave the crack's faces free of load",
    )
    work.result("face_traction", "Traction left on a face", round(field.face_traction, 6), PERCENT)
    if field.face_traction > GREATEST_TRACTION:
        work.conclude(f"No field is given: at this mixity the best one found leaves a traction of {left} on a face.")
        return None
    if 0 < given.mixity < 1:
        work.assume(
            "Between the pure modes no field of this form was found to free both faces. This one has the least "
            "squared traction on them."
        )
    return field


def _report_field(given: Given, work: Worksheet, field: Field) -> Real:
    work.section("Angular functions, scaled to a peak equivalent stress of 1")
    source = "the J integral of the field, solved by shooting from the ligament to the faces"
    i_n = work.found("I", "Integration constant", field.i_n, source=source, result="i_n", key=True)
    on_ligament = (
        ("hoop", "s_θθ", field.hoop, given.mixity > 0),
        ("radial", "s_rr", field.radial, False),
        ("shear", "s_rθ", field.shear, given.mixity < 1),
    )
    for name, symbol, function, key in on_ligament:
        label = f"{name.capitalize()} function on the ligament"
        work.found(
            symbol, label, field.at(0, function), source="solved", result=f"{name}_stress_function", key=bool(key)
        )
    for name, label, function in (
        ("peak_hoop_angle", "Angle of the peak hoop stress", field.hoop),
        ("peak_shear_angle", "Angle of the peak shear σrθ", field.shear),
        ("peak_strain_angle", "Angle of the peak strain", field.equivalent),
    ):
        work.result(name, label, field.peak_angle(function), ANGLE)
    return i_n


def _report_opening(given: Given, work: Worksheet, field: Field, i_n: Real) -> str:
    work.section("Tip opening, between 45° lines from the tip")
    along, across = field.face_displacement
    u_x = work.found("u_x", "Upper face's displacement function, along the crack", along, source="solved")
    u_y = work.found("u_y", "Upper face's displacement function, across the crack", across, source="solved")
    formula = hrr.opening_factor(given.yield_strain, u_x, u_y, i_n, given.ramberg_osgood_exponent)
    factor = work.step("d", "Opening factor", formula, result="d_n", key=True)
    if given.j is None:
        return f"{work.show(factor)} J/σy"
    opening = hrr.tip_opening(factor, given.j, given.yield_strength)
    return work.show(work.step("δ", "Tip opening", opening, LENGTH, result="tip_opening"), LENGTH)


def _report_point(given: Given, work: Worksheet, field: Field, i_n: Real) -> str:
    n, strength = given.ramberg_osgood_exponent, given.yield_strength
    amplitude = hrr.stress_amplitude(given.j, given.distance, strength, given.yield_strain, i_n, n)
    if not _check_distance(given, work, amplitude):
        return f"No stresses are given at {work.show(given.distance, LENGTH)}, where the field does not hold."
    work.section(_POINT)
    source = "Neimitz and Gałkiewicz, eq 2"
    peak = work.step("σ_p", "Peak equivalent stress at this distance", strength * amplitude, STRESS, source=source)
    stresses = {}
    for name, index, function in (
        ("hoop", "θθ", field.hoop),
        ("radial", "rr", field.radial),
        ("shear", "rθ", field.shear),
        ("equivalent", "e", field.equivalent),
    ):
        label, value = name.capitalize(), field.at(given.angle.value, function)
        shape = work.found(f"f_{index}", f"{label} function at θ", value, source="solved")
        stresses[name] = work.step(f"σ_{index}", f"{label} stress", peak * shape, STRESS, result=f"{name}_stress")
    return (
        f"At {work.show(given.distance, LENGTH)} and {work.show(given.angle, ANGLE)} the hoop stress is "
        f"{work.show(stresses['hoop'], STRESS)} and the shear stress {work.show(stresses['shear'], STRESS)}."
    )


def _check_distance(given: Given, work: Worksheet, amplitude: Real) -> bool:
    n = given.ramberg_osgood_exponent.value
    mode_one = tabulated(n, given.state)
    factor = hrr.opening_factor(given.yield_strain.value, mode_one.u_x, mode_one.u_y, mode_one.i_n, n)
    nearest = BLUNTED_OPENINGS * hrr.tip_opening(factor, given.j.value, given.yield_strength.value)
    farthest = given.distance.value * np.power(amplitude.value, n + 1)
    place = f"The point is {work.show(given.distance, LENGTH)} from the tip"
    beyond_blunting = work.check_range(
        "Beyond the blunted zone",
        given.distance >= nearest,
        f"{place}; strains are large within {work.show(nearest, LENGTH)}, twice the mode I opening at this J.",
        wording="The point must lie beyond the blunted tip",
    )
    message = f"{place}; the field's stress is above yield out to {work.show(farthest, LENGTH)}."
    return (
        work.check_range(
            "Inside the plastic zone", amplitude >= 1, message, wording="The point must lie inside the plastic zone"
        )
        and beyond_blunting
    )


CALCULATOR = Calculator(
    "crack-tip-field",
    "Crack-tip field",
    summary="The stresses round a crack tip in a hardening metal (the HRR field), in opening, shear or both.",
    inputs=INPUTS,
    compute=compute,
    examples=(
        Example(
            "A steel in plane strain, at 2J/σy from the tip",
            {"ramberg_osgood_exponent": 10, "yield_strain": 0.002, "yield_strength": 400, "j": 100, "distance": 0.5},
        ),
        Example("Thin sheet", {"ramberg_osgood_exponent": 5, "yield_strain": 0.002, "state": "plane-stress"}),
        Example("Opening mixed with shear, a published case", {"ramberg_osgood_exponent": 3, "mixity": 0.79}),
    ),
    is_slow=lambda given: True,
)
