"""directional-growth: the direction and rate of a crack that grows by holes beside a single shear band."""

import math

import numpy as np

from calculators.mechanics import ductile_growth
from calculators.mechanics.crack_path import RECENT_STEPS, Holes, Path, grow_crack
from calculators.mechanics.hrr import APPROXIMATE_TRACTION, GREATEST_TRACTION
from calculators.mechanics.hrr_solver import NotConverged
from calculators.mechanics.terms import Real
from calculators.references import KARDOMATEAS
from calculators.sheet import Calculator, Column, Example, Given, InputError, Number, ResultTable, Worksheet
from calculators.sheet.units import ANGLE, LENGTH, PERCENT
from calculators.tearing.band_growth import check_exponent
from calculators.tearing.path_drawings import band_sketch, growth_plot, path_plot
from calculators.tearing.shared_inputs import HARDENING_EXPONENT, INCLUSION_SPACING, STRENGTH_RATIO

FURTHEST_OFF_BAND = math.radians(60)

INPUTS = (
    HARDENING_EXPONENT,
    Number(
        "hole_growth_ratio",
        "Hole growth ratio",
        "F_t",
        at_least=1.01,
        at_most=20,
        section="Material",
        of_material=True,
        help="How many times its first size a hole is at fracture. The source implies about 1.65 for steel.",
    ),
    STRENGTH_RATIO,
    INCLUSION_SPACING,
    Number(
        "band_angle",
        "Shear band angle",
        "θ_b",
        ANGLE,
        below=math.pi / 2,
        default="45 deg",
        section="Geometry",
        help="From the transverse. The far displacement is along the band.",
    ),
    Number(
        "crack_angle",
        "Initial crack angle",
        "θ_0",
        ANGLE,
        above=-math.pi / 2,
        below=math.pi / 2,
        default="0 deg",
        section="Geometry",
        help="From the transverse, in the same sense as the band.",
    ),
    Number(
        "steps",
        "Steps of growth",
        "m",
        at_least=2 * RECENT_STEPS,
        at_most=500,
        whole=True,
        default="100",
        section="Geometry",
        help="Each step is one inclusion spacing long.",
    ),
)

_STEPPED = "by stepping the crack, ch. 2, eq 11-16"


def compute(given: Given, work: Worksheet) -> None:
    work.cite(KARDOMATEAS)
    work.assume(
        "The ligament is fully plastic and in plane strain, and the far displacement is along one shear band.",
        "Each step adds the strain of a crack that stands still. Blunting and the hardened wake are left out.",
        "This is a research model. With a 45° band it turns the crack to 20-30° from the transverse, where "
        "the source's tests (Kardomateas, 1985) gave 38-41°. It starts growth after about one inclusion spacing of "
        "displacement, where they needed 8 to 39, and it misses their strong effect of hardening on the ductility.",
    )
    if given.crack_angle > given.band_angle + 1e-9:
        raise InputError(("crack_angle", "band_angle"), "the crack must not be steeper than the band")
    work.section("Start of growth")
    off_band = work.step("φ_0", "Angle between crack and band", given.band_angle - given.crack_angle, ANGLE)
    paths = _grow(given, work, max(off_band.value, 0)) if _check_inputs(given, work, off_band) else None
    if paths is None:
        work.conclude(f"No path is given. {[check for check in work.checks if check.status != 'pass'][-1].message}")
        return
    path, along_band = paths
    _report_initiation(given, work, path, off_band)
    direction = _report_growth(given, work, path, along_band)
    work.tables.append(_step_table(given, path))
    work.sketch = band_sketch(work, given.band_angle.value, given.crack_angle.value, direction.value)
    work.plots += [path_plot(given, path), growth_plot(given, path, along_band)]


def _check_inputs(given: Given, work: Worksheet, off_band: Real) -> bool:
    has_field = check_exponent(work, given.hardening_exponent)
    message = f"The crack starts {work.show(off_band, ANGLE)} off the band; the limit is "
    message += f"{work.show(FURTHEST_OFF_BAND, ANGLE)}."
    return (
        work.check_range(
            "Crack near the band",
            off_band <= FURTHEST_OFF_BAND + 1e-9,
            message,
            wording="The crack must start near the shear band",
        )
        and has_field
    )


def _grow(given: Given, work: Worksheet, off_band: float) -> tuple[Path, Path] | None:
    """The free path, and that of a crack which lies along the band and is kept there."""
    holes = Holes(*(getattr(given, name).value for name in Holes._fields))
    steps = int(given.steps.value)
    try:
        path = grow_crack(holes, off_band, steps, lambda step: work.progress(0.8 * step / steps), may_turn=True)
        along_band = grow_crack(holes, 0, steps, lambda step: work.progress(0.8 + 0.2 * step / steps), may_turn=False)
    except NotConverged as failure:
        work.check_range(
            "Solver converged", False, f"The solver did not converge: {failure}.", wording="The solution must converge"
        )
        return None
    work.check_range(
        "Solver converged",
        True,
        "Every field was solved, and every step found its weakest site.",
        wording="The solution must converge",
    )
    traction = max(field.face_traction for field in path.fields)
    message = (
        f"The mixed-mode fields leave up to {work.show(traction, PERCENT, 2)} of the peak stress on a crack face. "
        f"Above {work.show(APPROXIMATE_TRACTION, PERCENT)} they are approximate, and above "
        f"{work.show(GREATEST_TRACTION, PERCENT)} they are not used."
    )
    work.check_range(
        "Free crack faces",
        traction <= APPROXIMATE_TRACTION,
        message,
        wording="The field must leave the crack's faces free of load",
    )
    return (path, along_band) if traction <= GREATEST_TRACTION else None


def _report_initiation(given: Given, work: Worksheet, path: Path, off_band: Real) -> None:
    field, first, n = path.fields[0], path.advances[0], given.hardening_exponent
    solved, there = "from the solved crack-tip field", "from the field, at that site"
    work.found("M", "Mixity", field.mixity, source="the field whose faces part along the band, ch. 2, eq 5")
    i_n = work.found("I", "Field integral", field.i_n, source=solved)
    direction = given.band_angle.value + first.direction
    work.found("θ_1", "Direction of the first site to fail", direction, ANGLE, source="least displacement of all sites")
    function = work.found("g", "Angular function of shear strain", first.strain_function, source=there)
    triaxiality = work.found("t", "Mean stress over shear stress", first.triaxiality, source=there)
    strain = work.found(
        "γ", "Fracture strain", first.strain, source="solved for a damage of 1", result="fracture_strain"
    )
    growth = ductile_growth.shear_damage(strain) + strain * ductile_growth.dilation_rate(triaxiality, n)
    work.step("η", "Damage", growth / np.log(given.hole_growth_ratio), source="Kardomateas (1985), ch. 2, eq 11")
    formula = ductile_growth.band_displacement(
        strain, function, given.inclusion_spacing, i_n, n, given.strength_ratio, off_band
    )
    source = "Kardomateas (1985), ch. 2, eq 10"
    work.step("U_i", "Initiation displacement", formula, LENGTH, source=source, result="initiation_displacement")


def _report_growth(given: Given, work: Worksheet, path: Path, along_band: Path) -> Real:
    work.section("Growth")
    spacing, band = given.inclusion_spacing, given.band_angle
    chord = -np.angle(path.tips[-1])
    off_band = work.found("φ", "Angle between the path's chord and the band", chord, ANGLE, source=_STEPPED)
    direction = work.step(
        "θ_c", "Crack direction, as a trend", band - off_band, ANGLE, result="crack_direction", key=True
    )
    growth = work.step("Δc", "Growth after the first step", (given.steps - 1) * spacing, LENGTH)

    def displacement(symbol: str, label: str, followed: Path) -> Real:
        return work.found(symbol, label, np.ptp(followed.displacements) * spacing.value, LENGTH, source=_STEPPED)

    free = displacement("ΔU", "Displacement for that growth", path)
    held = displacement("ΔU_b", "The same for a crack kept along the band", along_band)
    rate = work.step("R", "Growth per unit displacement", growth / free, result="growth_rate", key=True)
    band_rate = work.step("R_b", "The same along the band", growth / held, result="band_growth_rate")
    gain = work.step("G", "Faster than along the band by", rate / band_rate - 1, PERCENT, result="rate_gain", key=True)
    last = RECENT_STEPS / np.ptp(path.displacements[-RECENT_STEPS - 1 :])
    label = f"Growth rate over the last {RECENT_STEPS} steps"
    work.found("R_f", label, last, source=_STEPPED, result="final_growth_rate")
    work.assume(
        "The source's table 1 has the crack only 6-15 % faster than along the band, by a separate formula for the "
        "band. The gain here sets the same stepping against itself, and is larger."
    )
    work.conclude(
        f"The crack grows at {work.show(direction, ANGLE, 3)} from the transverse, {work.show(gain, PERCENT, 2)} "
        "faster than along the band. Take this as a trend only: for a 45° band the model gives 20-30°, and "
        "published tests gave 38-41°."
    )
    return direction


def _step_table(given: Given, path: Path) -> ResultTable:
    count, totals = len(path.advances), path.displacements * given.inclusion_spacing.value
    rows = [
        (step, given.band_angle.value + taken.direction, float(totals[step - 1]), taken.strain, taken.triaxiality)
        for step, taken in enumerate(path.advances, 1)
        if step in (1, 2, 3, 5, 10, 20, 50, 100, 200, count)
    ]
    columns = Column("Step"), Column("Direction", ANGLE), Column("Total displacement", LENGTH)
    columns_at_site = Column("Fracture strain"), Column("Mean over shear stress")
    return ResultTable("Some of the steps", (*columns, *columns_at_site), rows)


_TABLE_1 = {"hole_growth_ratio": 1.65, "strength_ratio": 2, "inclusion_spacing": 0.01}

CALCULATOR = Calculator(
    "directional-growth",
    "Directional growth",
    summary="The path and rate of a fully plastic crack beside a single shear band, as at a weld or a shoulder.",
    inputs=INPUTS,
    compute=compute,
    examples=(
        Example("High hardening, transverse crack", {"hardening_exponent": 0.333, **_TABLE_1}),
        Example("Low hardening, transverse crack", {"hardening_exponent": 0.0769, **_TABLE_1}),
        Example("Low hardening, crack along the band", {"hardening_exponent": 0.0769, "crack_angle": 45, **_TABLE_1}),
        Example("High hardening, crack along the band", {"hardening_exponent": 0.333, "crack_angle": 45, **_TABLE_1}),
    ),
    is_slow=lambda given: True,
    is_estimate=True,
)
