"""A resistance curve, from typed coefficients or from a user's table."""

from dataclasses import dataclass

import numpy as np

from calculators.mechanics.resistance_curves import PowerLaw, fit_power_law
from calculators.mechanics.terms import Real, value_of
from calculators.sheet import Given, InputError, Worksheet
from calculators.sheet.units import LENGTH, PERCENT, STRESS_INTENSITY, Dimension
from calculators.table_doubts import accounted_for, note_distant_unit, record_use
from calculators.tables import DataTable, read_table

FEWEST_POINTS = {"table": 2, "fit": 4}
HIGHEST_RESISTANCE = 2000e6
LARGEST_MISFIT = 0.05  # of the mean resistance

_FIELD = "points"
_HEADERS = {
    "extension": (
        "extension",
        "crack extension",
        "Δa",
        "delta a",
        "da",
        "Δa eff",
        "delta a eff",
        "crack growth",
        "growth",
    ),
    "resistance": ("resistance", "KR", "K R", "K", "K eff", "stress intensity", "toughness"),
}


@dataclass(frozen=True, eq=False)
class Curve:
    """Known from the extension `first` to `last`. Without a law it runs straight from point to point."""

    first: float
    last: float
    law: PowerLaw | None = None  # of Terms
    points: tuple[Real, Real] | None = None

    def __call__(self, extension: Real) -> Real:
        if self.law:
            return PowerLaw(*map(value_of, self.law))(extension)
        assert self.points
        return np.interp(extension, *self.points)

    @property
    def corners(self) -> Real:
        return self.points[0] if self.points and not self.law else ()


def resistance_curve(given: Given, work: Worksheet) -> Curve:
    return {"power-law": _typed, "fit": _fitted, "table": _point_to_point}[given.curve](given, work)


def _typed(given: Given, work: Worksheet) -> Curve:
    if given.initiation_toughness == 0 and given.rise == 0:
        raise InputError(("initiation_toughness", "rise"), "cannot both be zero")
    return Curve(0, given.longest_extension.value, PowerLaw(given.initiation_toughness, given.rise, given.exponent))


def _fitted(given: Given, work: Worksheet) -> Curve:
    extension, resistance, _ = _read_points(given, work)
    law = _report_fit(work, extension, resistance)
    return Curve(float(extension.min()), float(extension.max()), law, (extension, resistance))


def _point_to_point(given: Given, work: Worksheet) -> Curve:
    extension, resistance, rows = _read_points(given, work)
    if len(backwards := np.flatnonzero(np.diff(extension) < 0)):
        row = rows[backwards[0] + 1]
        raise InputError(_FIELD, f"row {row}: the extension falls. Put the rows in order, or choose a fitted curve")
    is_last_of_its_extension = np.append(np.diff(extension) > 0, True)  # K rises before the crack moves
    points = extension[is_last_of_its_extension], resistance[is_last_of_its_extension]
    work.assume(
        "The curve runs straight from point to point, so scatter can raise the result; a fitted curve is steadier."
    )
    return Curve(float(extension[0]), float(extension[-1]), points=points)


def _read_points(given: Given, work: Worksheet) -> tuple[Real, Real, Real]:
    table = accounted_for(work, _FIELD, read_table(given.points, _FIELD), is_chosen=False)
    extension = _read_column(given, work, table, "extension", LENGTH)
    resistance = _read_column(given, work, table, "resistance", STRESS_INTENSITY)
    kept = ~(np.isnan(extension) & np.isnan(resistance))
    extension, resistance, rows = extension[kept], resistance[kept], table.row_numbers[kept]
    for is_wrong, reason in (
        (np.isnan(extension) | np.isnan(resistance), "it needs both an extension and a resistance"),
        ((extension < 0) | (extension > LENGTH.largest), "the extension is negative, or too large to be real"),
        ((resistance <= 0) & ((extension > 0) | (resistance < 0)), "the resistance must be above zero"),
        (resistance > HIGHEST_RESISTANCE, "no material has such a resistance; check the unit"),
    ):
        if is_wrong.any():
            raise InputError(_FIELD, f"row {rows[np.argmax(is_wrong)]}: {reason}")
    if len(np.unique(extension)) < (fewest := FEWEST_POINTS[given.curve]):
        raise InputError(_FIELD, f"needs at least {fewest} different extensions")
    return extension, resistance, rows


def _read_column(given: Given, work: Worksheet, table: DataTable, name: str, dimension: Dimension) -> Real:
    field = f"{name}_column"
    header = getattr(given, field)
    column = table.column(header, field) if header else table.find(_HEADERS[name], field)
    if column is None:
        raise InputError(field, f"say which column holds the {name}; the table has {', '.join(table.titles[:12])}")
    values = column.in_si(dimension, f"{name}_unit", unit=getattr(given, f"{name}_unit") or "")
    if len(bad := np.flatnonzero(np.isnan(values) & ~column.blank)):
        raise InputError(_FIELD, column.problem(int(bad[0])))
    record_use(work, _FIELD, table, column)
    if not getattr(given, f"{name}_unit"):
        note_distant_unit(work, _FIELD, column, dimension)
    return values


def _report_fit(work: Worksheet, extension: Real, resistance: Real) -> PowerLaw:
    work.section("Fitted curve")
    used = resistance > 0  # the origin is no measurement
    fit = fit_power_law(extension[used], resistance[used])
    source = f"least squares over {used.sum()} points"
    law = PowerLaw(
        work.found(
            "K_0",
            "Initiation toughness",
            fit.initiation,
            STRESS_INTENSITY,
            source=source,
            result="initiation_toughness",
        ),
        work.found("C", "Rise at 1 mm", fit.rise, STRESS_INTENSITY, source=source, result="rise"),
        work.found("m", "Exponent", fit.exponent, source=source, result="exponent"),
    )
    misfit = np.sqrt(np.mean((fit(extension[used]) - resistance[used]) ** 2)) / np.mean(resistance[used])
    work.result("misfit", "Misfit of the curve", misfit, PERCENT)
    message = (
        f"The points lie {work.show(misfit, PERCENT, 2)} from the curve (root mean square); up to 5 % is accepted."
    )
    work.check_range("Fit", misfit <= LARGEST_MISFIT, message, wording="The curve must fit the points")
    return law
