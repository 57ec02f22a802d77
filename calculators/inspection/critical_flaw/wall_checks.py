"""What critical-flaw adds for a real wall, where the large-body formulas alone are unsafe."""

import numpy as np

from calculators.mechanics import plate_flaws, reference_stress
from calculators.mechanics.terms import Real
from calculators.references import after
from calculators.sheet import Given, InputError, Worksheet
from calculators.sheet.units import LENGTH, STRESS, STRESS_INTENSITY

Limits = dict[str, Real]  # the stress at which each named thing is reached


def refuse_impossible_sizes(given: Given, height: Real, length: Real) -> None:
    if given.flaw != "through" and (given.ligament is not None or given.width is not None):
        given.require("thickness", why="with a ligament or a width")
    if given.width is not None and length >= given.width:
        raise InputError(("flaw_length", "width"), "the flaw must be shorter than the part is wide")
    if height is None or given.thickness is None:
        return
    if height >= given.thickness:
        raise InputError(("flaw_height", "thickness"), "the flaw must be lower than the wall is thick")
    if given.ligament is not None and 2 * given.ligament + height > given.thickness * (1 + 1e-9):
        raise InputError("ligament", "is measured to the nearer face, so it cannot exceed (thickness − height)/2")


def check_through_flaw(given: Given, work: Worksheet, stress: Real, a: Real) -> Limits:
    work.section("The flaw in this width")
    work.cite(after("BS 7910"))
    ratio = 2 * a / given.width
    limits: Limits = {}
    limit = plate_flaws.LONGEST_THROUGH_RATIO
    if work.check_range("Length against width", ratio <= limit, f"2a/W is {work.show(ratio)}; the limit is {limit}."):
        factor = work.step("Y", "Geometry factor", plate_flaws.through_factor(a, given.width), source="after BS 7910")
        limits |= _check_fracture(given, work, stress, factor, a)
    return limits | _check_yield(given, work, stress, reference_stress.net_stress(stress, 2 * a, given.width))


def check_elliptical_flaw(given: Given, work: Worksheet, stress: Real, height: Real, a: Real, c: Real) -> Limits:
    work.section("The flaw in this wall")
    work.cite(after("Newman and Raju, and BS 7910"))
    wall, width = given.thickness, given.width
    share = reference_stress.lost_share(height, c, wall, width)
    if given.flaw == "surface":
        depth_ratio = a / wall
        factors = plate_flaws.surface_membrane_factors(a, c, wall, width)
        reference = reference_stress.surface_reference_stress(stress, 0, share)
    else:
        ligament = given.ligament
        if ligament is None:
            ligament = work.step("p", "Ligament, with the flaw taken at mid-wall", (wall - height) / 2, LENGTH)
        depth_ratio = a / (a + ligament)
        factors = plate_flaws.embedded_membrane_factors(a, c, ligament, width)
        reference = reference_stress.embedded_reference_stress(stress, 0, share, ligament, wall)
    limits: Limits = {}
    if _within_fits(work, depth_ratio, a / c, None if width is None else 2 * c / width):
        source = "after Newman and Raju"
        at_height = work.step("Y_a", "Geometry factor at the height tip", factors.height, source=source)
        at_length = work.step("Y_c", "Geometry factor at the length tip", factors.length, source=source)
        limits |= _check_fracture(given, work, stress, np.maximum(at_height, at_length), a)
    net = work.step("σ_n", "Mean stress beside the flaw", reference_stress.net_stress(stress, height, wall), STRESS)
    reference = work.step("σ_ref", "Reference stress, pin-ended", reference, STRESS, source="after BS 7910")
    return limits | _check_yield(given, work, stress, np.maximum(net, reference))


def _within_fits(work: Worksheet, depth_ratio: Real, aspect_ratio: Real, length_ratio: Real) -> bool:
    ratios = [
        (
            "Depth against wall",
            "The flaw's share of the way to the face",
            depth_ratio,
            plate_flaws.deepest_ratio(aspect_ratio),
        ),
        ("Shape, for K in the wall", "a/c", aspect_ratio, plate_flaws.LARGEST_ASPECT_RATIO),
        ("Length against width", "2c/W", length_ratio, plate_flaws.LONGEST_RATIO),
    ]
    inside = [
        work.check_range(name, ratio <= limit, f"{words} is {work.show(ratio)}; the limit is {work.show(limit)}.")
        for name, words, ratio, limit in ratios
        if ratio is not None
    ]
    return all(inside)


def _check_fracture(given: Given, work: Worksheet, stress: Real, factor: Real, a: Real) -> Limits:
    formula = plate_flaws.stress_intensity(factor, stress, a)
    k = work.step("K", "Stress intensity in this part", formula, STRESS_INTENSITY, result="k_finite_plate")
    message = f"K is {work.show(k, STRESS_INTENSITY)}; the toughness is {work.show(given.toughness, STRESS_INTENSITY)}."
    work.check("K in this part below the toughness", k < given.toughness, message)
    limit = work.step("σ_K", "Stress at which K reaches the toughness", stress * given.toughness / k, STRESS)
    return {"fracture in this part": limit}


def _check_yield(given: Given, work: Worksheet, stress: Real, formula: Real) -> Limits:
    carried = work.step("σ_w", "Stress in the remaining section", formula, STRESS, result="remaining_section_stress")
    message = f"It carries {work.show(carried, STRESS)}; yield is {work.show(given.yield_strength, STRESS)}."
    work.check("Remaining section below yield", carried < given.yield_strength, message)
    limit = work.step("σ_L", "Stress at which it yields", stress * given.yield_strength / carried, STRESS)
    return {"yield of the remaining section": limit}
