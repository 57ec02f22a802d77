"""A list of flaws assessed together: the numbers and checks of their sheets, without the working."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from calculators.inspection.flaw_assessment.margins import margins_of
from calculators.inspection.flaw_assessment.tearing import TEARING_CHECK, TEARING_WORDING
from calculators.inspection.flaw_case import design_case, left_out, measured_size, records, refused_rows
from calculators.inspection.flaw_working import point_checks
from calculators.mechanics.enclosed_flaws import assess_with_enclosed, limiting_size_with_enclosed
from calculators.mechanics.failure_diagram import curve_value
from calculators.mechanics.terms import Real
from calculators.sheet import Column, Given
from calculators.sheet.many import Many, ManyChecks
from calculators.sheet.units import LENGTH, STRESS, STRESS_INTENSITY

_CHUNK = 8192  # cases at a time: few enough to stay in the processor's cache
_SEARCH_CHUNK = 512  # a search tries some fifty sizes of each
_COLUMNS = {
    "kr": Column("Kr"),
    "lr": Column("Lr"),
    "kr_limit": Column("Limit of Kr"),
    "reserve_factor": Column("Reserve factor"),
    "k_height_tip": Column("K, height tip", STRESS_INTENSITY),
    "k_length_tip": Column("K, length tip", STRESS_INTENSITY),
    "required_toughness": Column("Toughness needed", STRESS_INTENSITY),
}
_OCCASIONAL_COLUMNS = {
    "residual_stress": Column("Residual stress", STRESS),
    "initiation_factor": Column("Load factor at the start of tearing"),
}


def compute_many(given: Given) -> Many:
    count = len(given.yield_strength)
    with np.errstate(all="ignore"):
        refused = refused_rows(given, count)
        if refused.all():
            return Many({name: (column, np.full(count, np.nan)) for name, column in _COLUMNS.items()}, (), refused)
        parts = [_assessed(rows) for rows in _chunks(given, _CHUNK)]
    results = {
        name: (column, np.where(refused, np.nan, np.concatenate([values[name] for values, _ in parts])))
        for name, column in (_COLUMNS | _OCCASIONAL_COLUMNS).items()
        if name in parts[0][0]
    }
    checks = [
        replace(same[0], holds=np.concatenate([check.holds for check in same]))
        for same in zip(*(checks for _, checks in parts), strict=True)
    ]
    doubts = [*left_out(given), *((doubt, True) for record in records(given) for doubt in record.notes.doubts)]
    return Many(results, checks, refused, [(doubt, applies & ~refused) for doubt, applies in doubts])


def limiting_sizes(given: Given) -> dict[str, tuple[Column, Real]]:
    """The limiting height of each row as measured, or the length of a flaw with no height. NaN where none is."""
    word, count = "length" if given.flaw_height is None else "height", len(given.yield_strength)
    with np.errstate(all="ignore"):
        refused, sizes = refused_rows(given, count), np.full(count, np.nan)
        if not refused.all():
            chunks = _chunks(given, _SEARCH_CHUNK)
            sizes = np.concatenate(
                [measured_size(r, word, limiting_size_with_enclosed(design_case(r))[0]) for r in chunks]
            )
    return {f"limiting_{word}": (Column(f"Limiting {word}", LENGTH), np.where(~refused & (sizes > 0), sizes, np.nan))}


def _chunks(given: Given, size: int) -> Iterator[Given]:
    for start in range(0, len(given.yield_strength), size):
        rows = slice(start, start + size)
        yield Given({name: v[rows] if isinstance(v, np.ndarray) and v.ndim else v for name, v in vars(given).items()})


def _assessed(given: Given) -> tuple[dict[str, Real], list[ManyChecks]]:
    case = design_case(given)
    found = assess_with_enclosed(case)
    line, margins, checks = found.line, margins_of(given, case, found), point_checks(case, found)
    known = {
        "kr": (found.has_kr, line.fracture_ratio_at(line.lr, case.toughness)),
        "lr": (found.has_lr, line.lr),
        "kr_limit": (found.has_k, curve_value(line.diagram, line.lr)),
        **{f"k_{word}_tip": (found.has_k, tip.primary) for word, tip in zip(case.flaw.sizes, line.tips, strict=True)},
    }
    values = dict.fromkeys(_COLUMNS, np.full(np.shape(line.lr), np.nan))
    values |= {name: np.where(has, value, np.nan) for name, (has, value) in known.items()}
    values |= {"reserve_factor": margins.reserve, "required_toughness": margins.required_toughness}
    if case.stresses.residual is not None:
        values["residual_stress"] = case.stresses.residual.level()
    if margins.locus is not None:
        values["initiation_factor"], message = margins.initiation, "Tearing starts below the design load."
        checks.append(
            ManyChecks(TEARING_CHECK, ~(margins.initiation < 1), "fail", message, True, wording=TEARING_WORDING)
        )
    return values, checks
