"""McClintock and Slocum's growth along a shear band, and its size effect, for crack-ductility."""

import numpy as np

from calculators.mechanics import ductile_growth, hrr
from calculators.mechanics.hrr_solver import NotConverged, solve_field
from calculators.mechanics.terms import Real
from calculators.sheet import Axis, Given, InputError, Plot, Series, Worksheet
from calculators.sheet.units import LENGTH

STRAIN_FUNCTION = 2 * 0.88  # on the ligament in mode II, as the source gives it

_ASKS_FOR_IT = ("inclusion_spacing", "initiation_displacement", "fracture_strain", "strength_ratio", "other_ligament")
_SOURCE = "McClintock and Slocum, as given in Kardomateas (1985), ch. 3, eq"


def report_band_growth(given: Given, work: Worksheet, measured: Real) -> None:
    if all(getattr(given, name) is None for name in _ASKS_FOR_IT):
        return
    given.require("inclusion_spacing", "hardening_exponent", why="for growth along the band")
    spacing, n = given.inclusion_spacing, given.hardening_exponent
    for name in ("ligament", "other_ligament"):
        if getattr(given, name) is not None and getattr(given, name) <= spacing:
            raise InputError(("inclusion_spacing", name), "the spacing must be smaller than the ligament")
    work.section("Growth along the band", is_comparison=True)
    initiation = _initiation(given, work)
    if initiation is None:
        return
    work.assume(
        "Growth along the band is a research model. It gives a ductility of about 0.2 for all six alloys, where the "
        "tests gave 0.07 to 0.22, and a size effect of 1.20 for a threefold ligament, where they gave 1.04. Blunting "
        "made the real initiation displacement 8 to 39 inclusion spacings. Stability does not rest on this model."
    )
    formula = ductile_growth.band_ductility(given.ligament, spacing, initiation, n)
    model = work.step("D_b", "Ductility by the model", formula, source=f"{_SOURCE} 14", result="band_ductility")
    work.step("r", "Model over this case", model / measured, result="band_ductility_ratio")
    sizes = [given.ligament.value]
    if given.other_ligament is not None:
        formula = ductile_growth.band_ductility(given.other_ligament, spacing, initiation, n)
        other = work.step("D_1", "The model's for the other ligament", formula, source=f"{_SOURCE} 14")
        work.step("Z", "Size effect: growth rate, other over this", model / other, result="size_effect")
        sizes.append(given.other_ligament.value)
    growth = np.geomspace(spacing.value, 3 * max(sizes), 60)
    curve, marked = (
        ductile_growth.band_ductility(np.array(x), spacing.value, initiation.value, n.value) for x in (growth, sizes)
    )
    series = (
        Series("Model of growth along the band", growth, curve, "main"),
        Series("At the end of the ligament", sizes, marked, "points"),
        Series("This case", sizes[:1], [measured.value], "case"),
    )
    axes = Axis("Crack growth", LENGTH, log=True), Axis("Displacement per unit growth", low=0)
    work.plots.append(Plot("Growth along the band", *axes, series))


def _initiation(given: Given, work: Worksheet) -> Real:
    """None where the field that it needs cannot be had."""
    if given.one_of("initiation_displacement", "fracture_strain") == "initiation_displacement":
        return given.initiation_displacement
    given.require("strength_ratio", why="with a fracture strain")
    n = given.hardening_exponent
    if not check_exponent(work, n):
        return None
    try:
        field = solve_field(1 / n.value, "plane-strain", 0, work.progress)
    except NotConverged as failure:
        work.check_range(
            "Solver converged",
            False,
            f"No growth along the band is given: {failure}.",
            wording="The solution must converge",
        )
        return None
    i_n = work.found("I", "Field integral", field.i_n, source="from the solved mode II crack-tip field")
    formula = ductile_growth.band_displacement(
        given.fracture_strain, STRAIN_FUNCTION, given.inclusion_spacing, i_n, n, given.strength_ratio
    )
    label = "Initiation displacement"
    return work.step("u_i", label, formula, LENGTH, source=f"{_SOURCE} 13", result="initiation_displacement")


def check_exponent(work: Worksheet, n: Real) -> bool:
    low, high = 1 / hrr.GREATEST_EXPONENT, 1 / hrr.LEAST_EXPONENT
    message = f"The exponent is {work.show(n)}; crack-tip fields are solved from {work.show(low)} to {work.show(high)}."
    return work.check_range(
        "Hardening exponent",
        low * (1 - 1e-3) <= n <= high,
        message,
        wording="The hardening exponent must be in the solver's range",
    )
