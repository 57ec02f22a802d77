"""compliance: a K calibration from measured compliances, and crack length from a compliance."""

from dataclasses import dataclass, replace

import numpy as np

from calculators.common_inputs import YOUNGS_MODULUS
from calculators.laboratory import specimen
from calculators.laboratory.compliance_plots import any_specimen, calibration_plots, standard_plot
from calculators.mechanics import compliance as formulas
from calculators.mechanics.compliance import Collipriest, Ryder
from calculators.mechanics.terms import Real, value_of
from calculators.record_columns import CRACK_SIZE, WORKSHEET, column_input, has_unit, matches, open_source
from calculators.references import HOLDEN, after
from calculators.sheet import (
    Calculator,
    Choice,
    Column,
    Example,
    Given,
    InputError,
    Number,
    ResultTable,
    Table,
    Worksheet,
)
from calculators.sheet.units import COMPLIANCE, FORCE, LENGTH, PERCENT, STRESS_INTENSITY
from calculators.shipped import EXAMPLES
from calculators.specimen_sketches import bend_bar, compact_specimen

LEAST_POINTS, MOST_POINTS = 4, 500
FIT_TOLERANCE = 0.1

_CEB, _COMPLIANCE = r"\b(ceb|ebc|bec|ecb|c e b)\b|normali|dimensionless", r"complian|^c$"
_SPECIMEN, _FILE = "Specimen, for lengths and K", "The table, if it asks"

INPUTS = (
    Table(
        "table", "Calibration", optional=True, help="a/W with CEB; or crack length with compliance, each with its unit."
    ),
    Number("crack_ratio", "Crack ratio a/W", "x", below=1, optional=True, help="Where the calibration is wanted."),
    Number(
        "compliance",
        "Measured compliance",
        "C",
        COMPLIANCE,
        optional=True,
        help="Displacement over load, from which the crack length is found.",
    ),
    Choice(
        "gauge",
        "Standard specimen",
        {
            "bend": "Bend bar, mouth opening",
            "compact-load-line": "Compact, at the load line",
            "compact-front-face": "Compact, at the front face",
        },
        optional=True,
        section=_SPECIMEN,
        help="Uses the standard expression in place of a table, or beside it. The bend bar has a span of 4W.",
    ),
    *(
        replace(size, optional=True, section=_SPECIMEN)
        for size in (specimen.WIDTH, specimen.THICKNESS, specimen.NET_THICKNESS)
    ),
    replace(YOUNGS_MODULUS, optional=True, section=_SPECIMEN),
    Number("load", "Load", "P", FORCE, optional=True, section=_SPECIMEN, help="For K from the table's calibration."),
    Number(
        "degree",
        "Polynomial degree",
        "n",
        whole=True,
        at_least=1,
        at_most=5,
        optional=True,
        section=_FILE,
        help="Of Collipriest's polynomials. His 5 follows the scatter of a short table, so 2 or 3 is the rule.",
    ),
    replace(WORKSHEET, section=_FILE),
    column_input("length_column", "Crack length", "table", _FILE, "The column of a/W, or of the crack length."),
    column_input("compliance_column", "Compliance", "table", _FILE, "The column of CEB, or of the compliance."),
)


@dataclass(frozen=True, eq=False)
class _Calibration:
    ratios: Real
    cebs: Real
    ryder: Ryder  # of Terms
    collipriest: Collipriest

    @property
    def plain(self) -> Ryder:
        return Ryder(*map(value_of, self.ryder))


def compute(given: Given, work: Worksheet) -> None:
    if given.table is None and given.gauge is None:
        raise InputError(("table", "gauge"), "give a calibration table, or choose a standard specimen")
    if given.table is None or given.crack_ratio is not None:
        given.one_of("crack_ratio", "compliance")
    calibration = None if given.table is None else _calibrate(given, work)
    ceb = None if given.compliance is None else _normalised(given, work)
    ratio = given.crack_ratio
    if given.gauge is not None:
        found = _standard(given, work, ceb, is_main=calibration is None)
        ratio = found if calibration is None else ratio
    if calibration:
        if ceb is not None:
            ratio = _invert(given, work, calibration, ceb)
        if ratio is not None and not _report_at(given, work, calibration, ratio):
            ratio = None
        fits = calibration.plain, calibration.collipriest
        work.plots += calibration_plots(calibration.ratios, calibration.cebs, *fits, value_of(ratio), given.gauge)
    else:
        work.plots.append(standard_plot(given.gauge, value_of(ratio)))
    _conclude(work)
    if given.gauge and ratio is not None and given.width is not None and given.thickness is not None:
        draw = bend_bar if given.gauge == "bend" else compact_specimen
        work.sketch = draw(work, given.width, given.thickness, ratio * given.width)
    else:
        work.sketch = any_specimen(work, value_of(ratio), given.width)


def _stiffness(given: Given, why: str) -> Real:
    """EB, which turns a compliance into CEB."""
    given.require("thickness", "youngs_modulus", why=why)
    specimen.refuse_wide_grooves(given.thickness, given.net_thickness)
    grooved = given.net_thickness is not None
    thickness = formulas.grooved_thickness(given.thickness, given.net_thickness) if grooved else given.thickness
    return given.youngs_modulus * thickness


def _normalised(given: Given, work: Worksheet) -> Real:
    work.section("The measured compliance")
    formula = given.compliance * _stiffness(given, "with a measured compliance")
    return work.step("C_n", "Normalised compliance CEB", formula, result="normalised_compliance")


def _read(given: Given, work: Worksheet) -> tuple[Real, Real]:
    source = open_source(given, work, "table", f"{_CEB}|{_COMPLIANCE}")
    lengths = source.find("length_column", f"{CRACK_SIZE}|ratio|^x$", "a/W or the crack length")
    compliances = source.find("compliance_column", f"{_CEB}|{_COMPLIANCE}", "the compliance")
    ratios, cebs = lengths.numbers, compliances.numbers
    if has_unit(lengths, LENGTH) or not matches(lengths, r"\ba w\b|ratio|^x$"):
        ratios = source.in_si(lengths, LENGTH)
        given.require("width", why="to turn the table's crack lengths into a/W")
        ratios = ratios / given.width.value
    if compliances.unit or not matches(compliances, _CEB):
        cebs = (
            source.in_si(compliances, COMPLIANCE) * _stiffness(given, "to turn the table's compliances into CEB").value
        )
    rows = source.complete_rows((lengths, ratios), (compliances, cebs))
    source.refuse_rows(lengths, rows[(ratios[rows] <= 0) | (ratios[rows] >= 1)], "a/W must lie between 0 and 1")
    source.refuse_rows(
        compliances, rows[(cebs[rows] <= 0) | (cebs[rows] > 1e6)], "CEB must lie between 0 and a million"
    )
    if len(np.unique(ratios[rows])) < LEAST_POINTS or len(rows) > MOST_POINTS:
        raise InputError("table", f"needs from {LEAST_POINTS} to {MOST_POINTS} rows with different crack lengths")
    rows = rows[np.argsort(ratios[rows], kind="stable")]
    return ratios[rows], cebs[rows]


def _calibrate(given: Given, work: Worksheet) -> _Calibration:
    work.cite(HOLDEN)
    work.assume("The fits, by Ryder's and by Collipriest's methods, are as given in Holden (1979), 4.1 and 6.2.1.")
    ratios, cebs = _read(given, work)
    count = len(np.unique(ratios))
    degree = (3 if count >= 7 else 2) if given.degree is None else int(given.degree.value)
    if degree >= count:
        raise InputError("degree", f"must be less than the number of crack lengths, {count}")
    ryder, collipriest = formulas.fit_ryder(ratios, cebs), formulas.fit_collipriest(ratios, cebs, degree)
    if ryder.v <= ryder.e + 1e-9 or not np.all(ryder.ceb(ratios) > 0):
        raise InputError("table", "the compliance must rise steadily with the crack length; check the columns")
    work.section("Ryder's fit")
    source = "least squares in f; the three are poorly determined, so judge the fit by its C3"
    constants = [
        work.found(
            name,
            f"Fitted constant {name}",
            value,
            source=source if name == "e" else "the same fit",
            result=f"ryder_{name}",
        )
        for name, value in zip(("e", "v", "k"), ryder, strict=True)
    ]
    misfit = float(np.max(np.abs(ryder.ceb(ratios) / cebs - 1)))
    message = (
        f"The furthest point is {work.show(misfit, PERCENT, 2)} from the fitted curve; up to 10 % is taken as a fit."
    )
    work.check_range("Fit", misfit <= FIT_TOLERANCE, message)
    work.result(
        "misfit", "Greatest misfit in CEB", misfit, PERCENT, key=given.crack_ratio is None and given.compliance is None
    )
    titles = "a/W", "CEB measured", "CEB, Ryder", "CEB, Collipriest", "C3, Ryder", "C3, Collipriest"
    factors = (formulas.calibration_factor(ratios, fit.slope(ratios)) for fit in (ryder, collipriest))
    rows = np.column_stack([ratios, cebs, ryder.ceb(ratios), collipriest.ceb(ratios), *factors]).tolist()
    work.tables.append(ResultTable("The calibration", tuple(map(Column, titles)), rows, "K = P C3/(B √a)."))
    series = [(power, f"{k:.8g}", f"{back:.8g}") for power, (k, back) in enumerate(zip(*collipriest, strict=True))]
    columns = Column("Power"), Column("ln CEB in powers of a/W"), Column("a/W in powers of ln CEB")
    work.tables.append(ResultTable("Collipriest's coefficients", columns, series))
    return _Calibration(ratios, cebs, Ryder(*constants), collipriest)


def _report_length(given: Given, work: Worksheet, ratio: Real) -> None:
    if given.width is not None:
        work.step("a", "Crack length", ratio * given.width, LENGTH, result="crack_length", key=True)


def _standard(given: Given, work: Worksheet, ceb: Real, is_main: bool) -> Real:
    """Gives a/W, or None outside the range."""
    work.cite(after("ASTM E1820 and E647"))
    work.section("Standard expression")
    low, high = formulas.STANDARD_RATIOS
    ratio = given.crack_ratio
    if ratio is None and ceb is None:
        return None
    limits = formulas.standard_compliance(low, given.gauge), formulas.standard_compliance(high, given.gauge)
    inside = specimen.within(ratio, (low, high)) if ceb is None else specimen.within(ceb, limits)
    message = f"It holds for a/W from {low} to {high}, which is CEB from {limits[0]:.4g} to {limits[1]:.4g}."
    if not work.check_range("Standard expression", inside, message, advisory=not is_main):
        return None
    if ceb is None:
        work.assume("The standard compliance is recalled, and was checked against its inverse: confirm it.")
        formula = formulas.standard_compliance(ratio, given.gauge)
        ceb = work.step("C_s", "CEB, standard", formula, result="standard_normalised_compliance", key=is_main)
        if given.thickness is not None and given.youngs_modulus is not None:
            work.step(
                "C", "Compliance, standard", ceb / _stiffness(given, ""), COMPLIANCE, result="standard_compliance"
            )
        return ratio
    formula = formulas.standard_crack_ratio(ceb, given.gauge)
    if not is_main:
        return work.step("x_s", "a/W by the standard expression", formula, result="crack_ratio_standard")
    ratio = work.step("x", "Crack ratio a/W", formula, result="crack_ratio", key=True)
    _report_length(given, work, ratio)
    return ratio


def _invert(given: Given, work: Worksheet, calibration: _Calibration, ceb: Real) -> Real:
    work.section("Crack length from the calibration")
    low, high = calibration.plain.ceb(calibration.ratios[[0, -1]])
    message = f"CEB is {work.show(ceb)}; the fitted curve covers {work.show(low)} to {work.show(high)}."
    if not work.check_range(
        "Compliance within the table",
        specimen.within(ceb, (low, high)),
        message,
        wording="The compliance must lie within the table",
    ):
        return None
    formula = calibration.ryder.crack_ratio(ceb)
    ratio = work.step(
        "x", "Crack ratio a/W", formula, source="Holden (1979), eq 114-115", result="crack_ratio", key=True
    )
    formula = calibration.collipriest.crack_ratio(ceb)
    work.step("x_C", "a/W by Collipriest", formula, source="Holden (1979), eq 112b", result="crack_ratio_collipriest")
    _report_length(given, work, ratio)
    return ratio


def _report_at(given: Given, work: Worksheet, calibration: _Calibration, ratio: Real) -> bool:
    low, high = calibration.ratios[[0, -1]]
    message = f"a/W is {work.show(ratio)}; the table covers {work.show(low)} to {work.show(high)}."
    is_inside = work.check_range(
        "Within the table", specimen.within(ratio, (low, high)), message, wording="The crack must lie within the table"
    )
    work.section("Calibration at this crack length")
    formula = calibration.ryder.slope(ratio)
    if not 1e-6 < formula < 1e9 or not specimen.within(ratio, (low - 0.05, high + 0.05)):
        return False
    if given.compliance is None:
        work.step("C_n", "Normalised compliance CEB", calibration.ryder.ceb(ratio), result="normalised_compliance")
    slope = work.step("s", "Slope of CEB against a/W", formula, source="Holden (1979), eq 139")
    formula = formulas.calibration_factor(ratio, slope)
    c3 = work.step("C_3", "Calibration factor C3", formula, source="Holden (1979), eq 110", result="c3", key=True)
    if is_inside and (formula := calibration.collipriest.slope(ratio)) > 0:
        slope = work.step("s_C", "Slope by Collipriest", formula, source="Holden (1979), eq 113")
        other = work.step(
            "C_3C",
            "C3 from the second fit (Collipriest)",
            formulas.calibration_factor(ratio, slope),
            result="c3_collipriest",
        )
        message = f"The second fit's C3 is {work.show(other / c3, digits=3)} of the first's; within 10 % it is trusted."
        work.check_range(
            "The fits agree",
            abs(other / c3 - 1) <= FIT_TOLERANCE,
            message,
            advisory=True,
            wording="The fits must agree",
        )
    work.assume("C3 gives K only if the compliance was measured at the load point, with the rig's own share taken off.")
    if given.load is not None:
        given.require("width", "thickness", why="for K")
        specimen.refuse_wide_grooves(given.thickness, given.net_thickness)
        thickness = given.thickness
        if given.net_thickness is not None:  # the energy is released over the net thickness
            thickness = np.sqrt(formulas.grooved_thickness(thickness, given.net_thickness) * given.net_thickness)
        formula = formulas.calibrated_stress_intensity(given.load, c3, thickness, ratio * given.width)
        work.step(
            "K", "Stress intensity", formula, STRESS_INTENSITY, source="Holden (1979), eq 108", result="k", key=True
        )
    return True


def _conclude(work: Worksheet) -> None:
    found = [f"{result.label} is {result.text()}" for result in work.results.values() if result.key]
    outside = [check.name.lower() for check in work.checks if check.status != "pass" and not check.advisory]
    sentence = f"{'. '.join(found)}." if found else "No value is given."
    work.conclude(f"{sentence} Outside the range of: {', '.join(outside)}." if outside else sentence)


_TABLE = EXAMPLES / "compliance-bend.csv"
_BAR = {"width": 22, "thickness": 22, "youngs_modulus": 70}

CALCULATOR = Calculator(
    "compliance",
    "Compliance",
    summary="A K calibration from measured compliances, or the crack length that a compliance shows.",
    inputs=INPUTS,
    compute=compute,
    examples=(
        Example("Holden's bend bars", {"table": _TABLE, "crack_ratio": 0.48, "load": 5, **_BAR}),
        Example("Crack length from Holden's table", {"table": _TABLE, "compliance": 0.02, **_BAR}),
        Example(
            "A compact specimen, with no table",
            {"gauge": "compact-load-line", "compliance": 0.0075, "width": 50, "thickness": 25, "youngs_modulus": 207},
        ),
    ),
)
