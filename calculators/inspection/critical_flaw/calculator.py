"""critical-flaw: the flaw that breaks a part at a stress, and a verdict on a measured one."""

from functools import reduce

import numpy as np

from calculators.inspection.critical_flaw import findings, wall_checks
from calculators.inspection.critical_flaw.findings import HIGHEST_STRESS_RATIO, THIN_WALL_RATIO, Findings
from calculators.inspection.critical_flaw.inputs import EXAMPLES, INPUTS
from calculators.inspection.critical_flaw.many import COLUMNS, STATEMENTS, compute_many
from calculators.inspection.critical_flaw.shape import shape_of
from calculators.inspection.critical_flaw.wall_checks import InWall
from calculators.inspection.flaw_case import plain
from calculators.inspection.flaw_sketch import flaw_section
from calculators.inspection.flaw_working import check_limits, lowered, write_named
from calculators.inspection.listing import WALL
from calculators.mechanics.failure_diagram import curve_value
from calculators.mechanics.flawed_wall import geometry_factors
from calculators.mechanics.plate_flaws import stress_intensity
from calculators.mechanics.terms import Real, value_of
from calculators.references import HOLDEN, after
from calculators.sheet import Axis, Calculator, Given, Guide, InputError, Plot, Series, Worksheet
from calculators.sheet.many import Listing
from calculators.sheet.units import LENGTH, NUMBER, STRESS

_SOURCES = {"through": "Holden (1979), eq 20-22", "embedded": "Holden (1979), eq 24", "surface": "Holden (1979), eq 26"}
_CONDITIONS = {"least_thickness": "the wall is at least {} thick", "least_width": "the part is at least {} wide"}


def compute(given: Given, work: Worksheet) -> None:
    work.cite(HOLDEN)
    work.assume(
        "The stress is uniform, static and normal to the flaw, and the flaw does not grow.",
        "The material is elastic but for a small zone at the flaw's edge, and no other flaw is near.",
    )
    shape = shape_of(given)
    for refusal in wall_checks.refusals(given, shape) if shape.is_measured else ():
        if refusal.applies:
            raise InputError(refusal.fields, refusal.reason)
    found = findings.find(given, shape)
    criteria = [criterion for criterion in findings.criteria(given, found) if criterion.applies]
    for each in criteria:
        check = work.check if each.otherwise == "fail" else work.check_range
        check(each.name, each.holds, each.message(work), advisory=each.advisory, wording=each.wording)
    check_limits(work, findings.range_limits(found))
    work.doubts += [doubt for doubt, applies in findings.left_out(given, found) if applies]
    is_usable = found.is_elastic and all(each.holds for each in criteria if each.otherwise == "outside-range")
    _write_shape(given, work, found)
    if found.is_elastic:
        _write_critical_size(work, found, is_usable)
    if found.wall is not None:
        _write_wall(work, found.wall)
    if shape.is_measured:
        _write_allowable_stress(given, work, found)
        work.conclude(_judgement(given, work, found, is_usable))
    else:
        work.conclude(_size_in_words(given, work, found, is_usable))
    _draw(given, work, found)


def _report(work: Worksheet, name: str, symbol: str, formula: Real, source: str = "", key: bool = False) -> Real:
    column = COLUMNS[name]
    return work.step(symbol, column.label, formula, column.dimension, source=source, result=name, key=key)


def _write_shape(given: Given, work: Worksheet, found: Findings) -> None:
    shape = found.shape
    work.section("Stress and shape")
    _report(work, "design_stress", "σ_d", found.stress)
    if shape.phi is None:
        return
    if given.aspect_ratio is not None and abs(shape.aspect_ratio / given.aspect_ratio - 1) > 0.01:
        unused = work.show(given.aspect_ratio)
        work.assume(f"The measured sizes set the shape; the aspect ratio given, {unused}, is not used.")
    for size in (shape.height, shape.length):
        write_named(work, size, LENGTH)
    write_named(work, shape.ratio, NUMBER)
    source = "complete elliptic integral of the second kind, parameter 1 − (a/c)²"
    work.found("Φ", "Shape factor", shape.phi, source=source, result="shape_factor")


def _write_critical_size(work: Worksheet, found: Findings, is_usable: bool) -> None:
    work.section("Critical size in a large body")
    _report(work, "critical_size", "a_c", found.size, _SOURCES[found.shape.kind])
    if found.height is not None:
        _report(work, "critical_height", "h_c", found.height, key=is_usable)
    _report(work, "critical_length", "l_c", found.length, key=is_usable)


def _write_wall(work: Worksheet, wall: InWall) -> None:
    work.section("The flaw in this part")
    work.cite(after("Newman and Raju, and BS 7910"))
    case = wall.case
    write_named(work, case.flaw.ligament, LENGTH)
    _report(work, "remaining_section_stress", "σ_w", wall.carried, "reference stress, after BS 7910")
    if not wall.found.has_k:
        return
    factor = reduce(np.maximum, (factors.membrane for factors in geometry_factors(case.flaw).values()))
    formula = stress_intensity(factor, case.stresses.membrane, case.flaw.a)
    _report(work, "k_finite_plate", "K", formula, "after Newman and Raju")
    if not wall.found.collapses:
        lr = work.step("L_r", "Share of the yield load", wall.carried / case.yield_strength)
        label, source = "Share of the toughness allowed", "Option 1 at its lowest, after BS 7910"
        work.step("f", label, curve_value(case.diagram, lr), source=source)


def _write_allowable_stress(given: Given, work: Worksheet, found: Findings) -> None:
    allowed = findings.allowable(given, found)
    if not allowed.applies:
        return
    work.section("Allowable stress for this flaw")
    if allowed.fracture_stress < given.yield_strength:
        _report(work, "fracture_stress", "σ_f", allowed.fracture_stress, _SOURCES[found.shape.kind])
    limits = {cause: limit for cause, limit in allowed.limits.items() if np.isfinite(limit)}
    if findings.ON_CURVE in limits:
        label, source = "Stress at which the flaw meets the curve", "solved for, K/K_Ic = f"
        limits[findings.ON_CURVE] = work.found("σ_K", label, limits[findings.ON_CURVE], STRESS, source=source)
    _report(work, "allowable_stress", "σ_all", reduce(np.minimum, limits.values()) / given.safety_factor, key=True)
    work.result("allowable_stress_limit", COLUMNS["allowable_stress_limit"].label, allowed.cause)


def _size_in_words(given: Given, work: Worksheet, found: Findings, is_usable: bool) -> str:
    if not found.is_elastic:
        return "The design stress is at or above yield, where these formulas give no critical size."
    if not is_usable:
        return f"No critical size can be relied on here. {_unmet(work, 'outside-range')}"
    size, stress = work.show(found.shape.quoted(found.height, found.length), LENGTH), work.show(found.stress, STRESS)
    words = f"At {stress} a flaw of full {found.shape.word} {size} breaks a large body."
    if given.thickness is None and given.width is None:
        return words
    return f"{words} A smaller one may break this part: give a flaw's size for a verdict."


def _judgement(given: Given, work: Worksheet, found: Findings, is_usable: bool) -> str:
    shape = found.shape
    summary = f"Full {shape.word} {work.show(shape.quoted(shape.height, shape.length), LENGTH)}"
    if is_usable:
        summary += f", against {work.show(shape.quoted(found.height, found.length), LENGTH)} in a large body"
    if (verdict := work.judge()) != "acceptable":
        return f"{summary}. {_unmet(work, 'fail' if verdict == 'not-acceptable' else 'outside-range')}"
    needs = []
    for name, size in findings.least_sizes(given, found).items():
        work.result(name, COLUMNS[name].label, np.float64(size), LENGTH)
        needs.append(_CONDITIONS[name].format(work.show(size, LENGTH)))
    if shape.is_buried and given.ligament is None:
        needs.append("the flaw lies at mid-wall")
    return f"{summary}. This holds if {' and '.join(needs)}." if needs else f"{summary}."


def _unmet(work: Worksheet, status: str) -> str:
    titles = [check.title for check in work.checks if check.status == status and not check.advisory]
    return f"{'Not met' if status == 'fail' else 'Out of range'}: {'; '.join(map(lowered, titles))}."


def _draw(given: Given, work: Worksheet, found: Findings) -> None:
    shape, wall, ligament = plain(found.shape), value_of(given.thickness), value_of(given.ligament)
    if shape.is_measured:
        caption = "The measured flaw; the stress acts out of the page"
        work.sketch = flaw_section(work, shape.kind, shape.height or 0.0, shape.length, wall, ligament, caption)
    elif found.is_elastic:
        height, caption = value_of(found.height) or 0.0, "The critical flaw; the stress acts out of the page"
        wall = wall if wall and wall > height else None
        work.sketch = flaw_section(work, shape.kind, height, found.length.value, wall, None, caption)
    work.plots.append(_plot(given, found))


def _plot(given: Given, found: Findings) -> Plot:
    shape, stress, yield_strength = plain(found.shape), found.stress.value, given.yield_strength.value
    highest = HIGHEST_STRESS_RATIO * yield_strength

    def critical(stresses: Real) -> Real:
        size = shape.critical_size(given.toughness.value, stresses, yield_strength, given.state)
        return shape.quoted(*shape.full_sizes(size))

    within = np.geomspace(min(0.5 * stress, 0.2 * yield_strength), highest, 80)
    beyond = np.linspace(highest, yield_strength, 12)
    series = [
        Series("Critical in a large body", within, critical(within), "main", colour=0),
        Series("Above 0.8 of yield", beyond, critical(beyond), "dotted", colour=0),
    ]
    if shape.is_measured:
        series.append(Series("Measured flaw", [stress], [shape.quoted(shape.height, shape.length)], "case"))
    elif found.is_elastic:
        series.append(Series("This case", [stress], [critical(stress)], "case"))
    guides: tuple[Guide, ...] = ()
    if given.thickness is not None and found.height is not None:
        guides = (Guide("0.2 of the wall", "y", THIN_WALL_RATIO * given.thickness.value),)
    axes = Axis("Design stress", STRESS, low=0), Axis(f"Full {shape.word}", LENGTH, log=True)
    return Plot("Critical size against stress", *axes, tuple(series), guides=guides)


CALCULATOR = Calculator(
    "critical-flaw",
    "Critical flaw",
    summary="The flaw size that breaks a part at a given stress, and a quick verdict on a measured flaw.",
    inputs=INPUTS,
    compute=compute,
    compute_many=compute_many,
    listing=Listing({"allowable_stress": "low"}, statements=STATEMENTS, wall=WALL),
    examples=EXAMPLES,
)
