"""A list of flaws assessed together: the numbers and checks of their sheets, without the working."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from calculators.inspection.flaw_case import design_case, left_out, measured_size, refused_rows
from calculators.inspection.flaw_working import point_checks
from calculators.mechanics.assessment import Assessment, Case, assess, limiting_size
from calculators.mechanics.failure_diagram import curve_value
from calculators.mechanics.terms import Real
from calculators.sheet import Column, Given
from calculators.sheet.many import Many, ManyChecks
from calculators.sheet.units import LENGTH, STRESS_INTENSITY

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


def compute_many(given: Given) -> Many:
    count = len(given.yield_strength)
    with np.errstate(all="ignore"):
        refused = refused_rows(given, count)
        if refused.all():
            return Many({name: (column, np.full(count, np.nan)) for name, column in _COLUMNS.items()}, (), refused)
        parts = [_assessed(rows) for rows in _chunks(given, _CHUNK)]
    results = {
        name: (column, np.where(refused, np.nan, np.concatenate([values[name] for values, _ in parts])))
        for name, column in _COLUMNS.items()
    }
    checks = [
        replace(same[0], holds=np.concatenate([check.holds for check in same]))
        for same in zip(*(checks for _, checks in parts), strict=True)
    ]
    return Many(results, checks, refused, [(doubt, applies & ~refused) for doubt, applies in left_out(given)])


def limiting_sizes(given: Given) -> dict[str, tuple[Column, Real]]:
    """The limiting height of each row as measured, or the length of a flaw with no height. NaN where none is."""
    word, count = "length" if given.flaw_height is None else "height", len(given.yield_strength)
    with np.errstate(all="ignore"):
        refused, sizes = refused_rows(given, count), np.full(count, np.nan)
        if not refused.all():
            found = (measured_size(r, word, limiting_size(design_case(r))[0]) for r in _chunks(given, _SEARCH_CHUNK))
            sizes = np.concatenate(list(found))
    return {f"limiting_{word}": (Column(f"Limiting {word}", LENGTH), np.where(~refused & (sizes > 0), sizes, np.nan))}


def point_results(given: Given, case: Case, found: Assessment) -> dict[str, Real]:
    """Which results a flaw has, for its sheet and for a list: NaN is one that it has not."""
    line = found.line
    needed = line.required_toughness() * given.toughness_factor
    values = {
        "kr": (found.has_kr, line.fracture_ratio_at(line.lr, case.toughness)),
        "lr": (found.has_lr, line.lr),
        "kr_limit": (found.has_k, curve_value(line.diagram, line.lr)),
        "reserve_factor": (found.has_kr & (line.lr > 0), line.first_crossing(case.toughness) / line.lr),
        "required_toughness": (found.has_kr & np.isfinite(needed), needed),
        **{f"k_{word}_tip": (found.has_k, tip.primary) for word, tip in zip(case.flaw.sizes, line.tips, strict=True)},
    }
    return {name: np.where(*values.get(name, (False, line.lr)), np.nan) for name in _COLUMNS}


def _chunks(given: Given, size: int) -> Iterator[Given]:
    for start in range(0, len(given.yield_strength), size):
        rows = slice(start, start + size)
        yield Given({name: v[rows] if isinstance(v, np.ndarray) and v.ndim else v for name, v in vars(given).items()})


def _assessed(given: Given) -> tuple[dict[str, Real], list[ManyChecks]]:
    case = design_case(given)
    found = assess(case)
    return point_results(given, case, found), point_checks(case, found)
