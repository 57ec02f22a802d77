"""shear-band: the cracking and sliding that made a ductile fracture, from its flanks, and the reverse."""

import numpy as np

from calculators.mechanics import shear_band
from calculators.mechanics.shear_band import Mechanism, Profile
from calculators.mechanics.terms import Real, value_of
from calculators.references import KARDOMATEAS
from calculators.sheet import Calculator, Column, Given, InputError, ResultTable, Worksheet
from calculators.sheet.inputs import Measured
from calculators.sheet.model import Cell
from calculators.sheet.units import ANGLE, NUMBER, Dimension
from calculators.tearing.shared_inputs import SHEAR_BANDS
from calculators.tearing.shear_band.flank_drawings import broken_halves, ductility_plot, flank_plot
from calculators.tearing.shear_band.flank_fit import UNKNOWNS, Fit, Readings, fit_readings, solve
from calculators.tearing.shear_band.inputs import EXAMPLES, INPUTS, MECHANISM, READINGS

LARGEST_MISFIT = 2
LARGEST_RELATIVE_UNCERTAINTY = 0.25
LARGEST_STRAIN = 100
TESTED_CRACKING_RATIOS = (1.5, 6.4)

_DECLARED: dict[str, Measured] = {declared.name: declared for declared in (*READINGS, *MECHANISM)}
_KEY_RESULTS = ("cracking_ratio", "displacement_ratio", "opening_angle")
# In the order in which each follows from the last.
_INVERSE = {"upper_slip_angle": 32, "fracture_angle": 33, "lower_slip_angle": 34, "cracking_ratio": 35}
_FORWARD = dict(zip(Profile._fields, (9, 10, 2, 1, 16), strict=True))
_UNCERTAIN = (*Mechanism._fields, "opening_angle", "displacement_ratio", "displacement_angle")


def compute(given: Given, work: Worksheet) -> None:
    work.cite(KARDOMATEAS)
    work.assume(
        "The ligament is fully plastic and in plane strain. The crack grows steadily, in like cycles of sliding off "
        "on two planes and cracking on a third, so that its flanks are straight.",
        "This is a research model. In the source's twelve sets of tests (Kardomateas, 1985) it gave the displacement "
        "within 9 % and the symmetric back angle within 4°, but only about half the share of sliding seen in "
        "fractographs.",
    )
    readings = _readings(given) if given.calculation == "fit" else {}
    fit = None
    if readings:
        fit = _fit(given, work, readings)
        mechanism, profile = _invert(given, work, readings, fit)
    else:
        mechanism, profile = _run_forward(given, work)
    _report_opening(given, work, profile)
    _report_bands(given, work, mechanism)
    if fit:
        _report_uncertainty(work, readings, fit)
    _conclude(work, mechanism, fit)
    mechanism, profile = Mechanism(*map(value_of, mechanism)), Profile(*map(value_of, profile))
    work.sketch = broken_halves(work, given.configuration, profile)
    work.plots += [flank_plot(mechanism, profile, readings), ductility_plot(given.configuration, mechanism, profile)]


def _source(equation: object) -> str:
    return f"Kardomateas (1985), ch. 4, eq {equation}"


def _step(work: Worksheet, name: str, formula: Real, equation: int) -> Real:
    declared = _DECLARED[name]
    options = {"source": _source(equation), "result": name}
    return work.step(declared.symbol, declared.label, formula, declared.dimension, key=name in _KEY_RESULTS, **options)


def _readings(given: Given) -> dict[str, Readings]:
    given.require(*UNKNOWNS[given.configuration], why="to fit an asymmetric specimen")
    readings = {}
    for declared in READINGS:
        if values := getattr(given, declared.name):
            of_a_number = given.displacement_error if declared.name == "measured_displacement" else given.ratio_error
            error = given.angle_error if declared.dimension is ANGLE else of_a_number
            readings[declared.name] = Readings(values, error.value)
    return readings


def _fit(given: Given, work: Worksheet, readings: dict[str, Readings]) -> Fit:
    names = UNKNOWNS[given.configuration]
    if fault := _fault(work, [readings[name].mean for name in names]):
        raise fault
    fit = fit_readings(given.configuration, readings)
    spare = tuple(name for name in readings if name not in names)
    if fit is None:
        raise InputError(spare or names, "the least squares do not converge on these readings, so there is no fit")
    if _fault(work, [fit.best[name] for name in names]):
        raise InputError(spare or names, "disagrees so far with the flank readings that the fit has no physical shape")
    return fit


def _fault(work: Worksheet, unknowns: list[float]) -> InputError | None:
    """Why no cycle of cracking and sliding gives these flanks."""
    if len(unknowns) == len(UNKNOWNS["symmetric"]):
        if 0.5 < unknowns[0] < 1 and 0 < unknowns[1] < np.pi / 2:
            return None
        return InputError("flank_ratio", "must be above 0.5: sliding alone leaves each flank half the ligament long")
    profile = Profile(*unknowns)
    ratios, angles = Profile._fields[:2], Profile._fields[2:4]
    if sum(unknowns[:2]) <= 1 + 1e-12 or max(unknowns[:2]) >= 1:
        total = work.show(sum(unknowns[:2]))
        return InputError(ratios, f"add up to {total}, so the flanks are too short to meet; the sum must be above 1")
    if shear_band.opening_angle(profile) < -1e-12:
        return InputError(angles, "the upper flank is the steeper, so the flanks would overlap; are the two swapped?")
    if shear_band.displacement_ratio(profile) <= 1e-9:
        return InputError((*ratios, *angles), "these flanks would not let the halves part; are the two ratios swapped?")
    return None


def _invert(given: Given, work: Worksheet, readings: dict[str, Readings], fit: Fit) -> tuple[Mechanism, Profile]:
    work.section("Readings after least squares" if fit.spare_readings else "Readings")
    source = "weighted least squares; see the table of readings" if fit.spare_readings else "as read"
    unknowns = []
    for name in UNKNOWNS[given.configuration]:
        declared = _DECLARED[name]
        unknowns.append(work.found(declared.symbol, declared.label, fit.best[name], declared.dimension, source=source))
    if fit.spare_readings:
        _report_misfit(work, readings, fit)
    work.section("Mechanism")
    formulas, profile = solve(unknowns)
    if SHEAR_BANDS[given.configuration] == 2:
        slip = _step(work, "upper_slip_angle", formulas.upper_slip_angle, 29)
        mechanism = _mirrored(work, _step(work, "cracking_ratio", formulas.cracking_ratio, 35), slip)
        back = _step(work, "back_angle", shear_band.profile_of(mechanism).back_angle, 16)
        return mechanism, profile._replace(back_angle=back)
    equations = _INVERSE | {"shearing_ratio": 36}
    return Mechanism(**{name: _step(work, name, getattr(formulas, name), n) for name, n in equations.items()}), profile


def _mirrored(work: Worksheet, cracking_ratio: Real, slip_angle: Real) -> Mechanism:
    """The symmetric mechanism, with the values that symmetry fixes put on the sheet."""
    mechanism = shear_band.symmetric_mechanism(cracking_ratio, slip_angle)
    fixed = {}
    for name in ("shearing_ratio", "fracture_angle", "lower_slip_angle"):
        declared, value = _DECLARED[name], getattr(mechanism, name)
        fixed[name] = work.found(
            declared.symbol, declared.label, value, declared.dimension, source="by symmetry", result=name
        )
    return mechanism._replace(**fixed)


def _run_forward(given: Given, work: Worksheet) -> tuple[Mechanism, Profile]:
    work.section("Flanks")
    if SHEAR_BANDS[given.configuration] == 2:
        mechanism = _mirrored(work, given.cracking_ratio, given.upper_slip_angle)
    else:
        mechanism = Mechanism(*(getattr(given, name) for name in Mechanism._fields))
    formulas = shear_band.profile_of(mechanism)
    opens = shear_band.opening_angle(formulas) > -1e-12 and shear_band.displacement_ratio(formulas) > 1e-9
    if not (opens and 0 < formulas.back_angle < np.pi / 2):
        fields = tuple(name for name in Mechanism._fields if getattr(given, name) is not None)
        raise InputError(fields, "this mechanism does not open the crack; the upper slip plane should be the steepest")
    return mechanism, Profile(**{name: _step(work, name, getattr(formulas, name), n) for name, n in _FORWARD.items()})


def _report(work: Worksheet, name: str, symbol: str, label: str, formula: Real, unit: Dimension, source: str) -> Real:
    return work.step(symbol, label, formula, unit, source=source, result=name, key=name in _KEY_RESULTS)


def _report_opening(given: Given, work: Worksheet, profile: Profile) -> None:
    work.section("Opening and displacement")
    _report(work, "opening_angle", "ω", "Crack opening angle", shear_band.opening_angle(profile), ANGLE, _source(3))
    formula = shear_band.displacement_ratio(profile)
    ratio = _report(work, "displacement_ratio", "u", "Displacement over ligament", formula, NUMBER, _source("6, 14"))
    if SHEAR_BANDS[given.configuration] == 2:
        work.result("displacement_angle", "Displacement angle", np.pi / 2, ANGLE, symbol="φ")
        return
    formula = shear_band.displacement_angle(profile, ratio)
    _report(work, "displacement_angle", "φ", "Displacement angle", formula, ANGLE, _source(14))
    _report(work, "crack_direction", "θ_c", "Crack direction", shear_band.crack_direction(profile), ANGLE, "")


def _report_bands(given: Given, work: Worksheet, mechanism: Mechanism) -> None:
    work.section("Shear bands")
    upper, lower = shear_band.upper_band_strain(mechanism), shear_band.lower_band_strain(mechanism)
    is_sound = 0 < upper < LARGEST_STRAIN and abs(lower) < LARGEST_STRAIN
    message = (
        "Each cycle moves both slip planes on into new material."
        if is_sound
        else "A slip plane does not move on into new material, so no band strain is given. Look at the angles."
    )
    if work.check_range("Bands advance", is_sound, message, wording="Both slip planes must move on into new metal"):
        _report(work, "upper_band_strain", "γ_u", "Strain in the upper band", upper, NUMBER, _source(19))
        _report(work, "lower_band_strain", "γ_l", "Strain in the lower band", lower, NUMBER, _source(20))
        if SHEAR_BANDS[given.configuration] == 1 and np.isfinite(back := shear_band.lower_back_angle(mechanism)):
            _report(work, "lower_back_angle", "β_l", "Lower back angle, with no shoulder", back, ANGLE, _source(18))
    for flank, sliding in (("upper", mechanism.shearing_ratio), ("lower", 1)):
        share = shear_band.sliding_share(mechanism.cracking_ratio, sliding)
        label = f"Share of sliding in the {flank} flank"
        _report(work, f"{flank}_sliding_share", f"D_{flank[0]}", label, share, NUMBER, "Kardomateas (1985), ch. 4")
    low, high = TESTED_CRACKING_RATIOS
    message = (
        f"The cracking ratio is {work.show(mechanism.cracking_ratio)}; the source's six alloys gave {low} to {high}."
    )
    work.check_range(
        "Like the tests",
        low <= mechanism.cracking_ratio <= high,
        message,
        advisory=True,
        wording="The case should be like the source's tests",
    )
    if SHEAR_BANDS[given.configuration] == 1:
        _check_sliding(work, mechanism)


def _check_sliding(work: Worksheet, mechanism: Mechanism) -> None:
    """Swapped flanks or a lost sign can still have an exact inverse, but not one of a single band."""
    is_one_band = bool(mechanism.shearing_ratio < 1) and bool(mechanism.lower_slip_angle > mechanism.fracture_angle)
    message = "In every published test the lower plane slid less than the upper, and was steeper than the cracking"
    message += ", as here." if is_one_band else ". That is not so here: look at which flank is which, and at the signs."
    work.check_range(
        "One shear band", is_one_band, message, advisory=True, wording="The sliding should be that of one shear band"
    )


def _report_misfit(work: Worksheet, readings: dict[str, Readings], fit: Fit) -> None:
    work.result("misfit", "Misfit, in reading errors", fit.misfit)
    furthest = {
        name: max(abs(value - fit.best[name]) for value in kind.values) / kind.error for name, kind in readings.items()
    }
    message = f"The readings lie {work.show(fit.misfit, digits=2)} reading errors from the fit, in root mean square."
    if fit.misfit > LARGEST_MISFIT:
        worst = _DECLARED[max(furthest, key=lambda name: furthest[name])].label.lower()
        message += f" Above {LARGEST_MISFIT} the errors are understated or the model does not fit: look at the {worst}."
    work.check_range(
        "Readings agree", fit.misfit <= LARGEST_MISFIT, message, wording="The readings must agree with each other"
    )
    rows: list[tuple[Cell, ...]] = [
        (
            _DECLARED[name].label,
            len(kind.values),
            *(work.show(value, _DECLARED[name].dimension) for value in (kind.mean, fit.best[name], kind.error)),
            work.show(furthest[name], digits=2),
        )
        for name, kind in readings.items()
    ]
    columns = tuple(map(Column, ("Quantity", "Readings", "Mean", "Fitted", "Reading error", "Furthest, in errors")))
    note = "The fit makes least the sum of ((reading − fitted)/error)² over every reading."
    work.tables.append(ResultTable("Readings and fit", columns, rows, note))


def _report_uncertainty(work: Worksheet, readings: dict[str, Readings], fit: Fit) -> None:
    rows = []
    for name in _UNCERTAIN:
        result, uncertainty = work.results[name], fit.uncertainty(name)
        if uncertainty == 0:
            continue  # fixed by symmetry
        label = f"Uncertainty of the {result.label.lower()}"
        work.result(f"{name}_uncertainty", label, uncertainty, result.dimension)
        shifts = [shift if abs(shift) > 1e-4 * uncertainty else 0 for shift in fit.shifts[name]]
        cells = [work.show(number, result.dimension, 2) for number in (uncertainty, *shifts)]
        rows.append((result.label, result.text(), f"± {cells[0]}", *cells[1:]))
    columns = tuple(map(Column, ("Result", "Value", "Uncertainty", *(_DECLARED[name].label for name in readings))))
    note = (
        "Each later column is the change in the result when that reading rises by its standard error. The "
        "uncertainty, one standard deviation, is the root of the sum of their squares"
    )
    note += f", times the misfit of {work.show(fit.misfit, digits=3)}." if fit.misfit > 1 else "."
    work.tables.append(ResultTable("How reading errors carry into the results", columns, rows, note))
    loose = [
        f"the {work.results[name].label.lower()} is {_with_uncertainty(work, name, fit)}"
        for name in ("cracking_ratio", "shearing_ratio", "displacement_ratio")
        if fit.uncertainty(name) > LARGEST_RELATIVE_UNCERTAINTY * float(work.results[name].si)
    ]
    message = f"The readings are too coarse: {'; '.join(loose)}. Measure more specimens, or the displacement."
    fixed = f"Reading errors leave the ratios uncertain by less than {100 * LARGEST_RELATIVE_UNCERTAINTY:g} %."
    work.check_range(
        "Fit is well fixed",
        not loose,
        message if loose else fixed,
        wording="The readings must be fine enough to fix the result",
    )


def _with_uncertainty(work: Worksheet, name: str, fit: Fit | None) -> str:
    result = work.results[name]
    return result.text(3) + (f" ± {work.show(fit.uncertainty(name), result.dimension, 2)}" if fit else "")


def _conclude(work: Worksheet, mechanism: Mechanism, fit: Fit | None) -> None:
    ratio = _with_uncertainty(work, "cracking_ratio", fit) if fit else work.show(mechanism.cracking_ratio)
    work.conclude(
        f"With {ratio} times as much cracking as sliding on the upper plane, the halves part after an axial "
        f"displacement of {_with_uncertainty(work, 'displacement_ratio', fit)} of the ligament. In published "
        "tests on six alloys this model gave the displacement within 9 %."
    )


CALCULATOR = Calculator(
    "shear-band",
    "Shear band",
    summary="How much of a ductile fracture was cracking and how much sliding, from the shape of the broken halves.",
    inputs=INPUTS,
    compute=compute,
    examples=EXAMPLES,
)
