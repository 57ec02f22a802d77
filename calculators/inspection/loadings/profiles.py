"""A stress profile through the wall: its file, the stresses that it stands for, and its plot."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from calculators.inspection.flaw_records import Record, read_pairs
from calculators.inspection.geometries.model import Refusal
from calculators.inspection.loadings.welds import MISALIGNMENTS, entered
from calculators.mechanics.assessment import Case
from calculators.mechanics.loadings import Stresses
from calculators.mechanics.stress_profiles import Profile
from calculators.mechanics.terms import Real, Term, named
from calculators.sheet import Attachment, Axis, Given, Guide, InputError, Plot, Series
from calculators.sheet.units import LENGTH, STRESS

MOST_POINTS = 2000

_NAME = "stress_profile"
_FIT = 0.01  # of the wall, by which a profile's ends may miss its faces
_LEAST_PART = 0.01  # of the peak, below which a profile has no membrane or bending part to scale it by


class ReadProfile(NamedTuple):
    profile: Profile
    wall: float
    peak: float  # the largest magnitude
    record: Record


@lru_cache(maxsize=8)
def read_profile(file: Attachment) -> ReadProfile:
    record = Record(file, _NAME, r"stress|sigma|σ|spannung")
    depth = record.column(r"depth|distance|position|thick|tiefe|^[xzd]$", "the depth", LENGTH)
    stress = record.column(r"stress|sigma|σ|spannung|^s ?([xyz]{1,2}|\d\d)?$", "the stress", STRESS)
    source = record.source
    rows, depths, stresses = read_pairs(
        source, (depth, source.in_si(depth, LENGTH)), (stress, source.in_si(stress, STRESS))
    )
    gaps = np.setdiff1d(np.flatnonzero((depth.texts != "") | (stress.texts != "")), rows)
    for column in (depth, stress):  # a line across a gap could miss the peak
        if len(blank := gaps[np.isnan(column.numbers[gaps])]):
            raise InputError(_NAME, f"{column.place(int(blank[0]))}: a number is needed; fill it in or remove the row")
    if len(rows) > MOST_POINTS:
        raise InputError(_NAME, f"has {len(rows)} points; thin them to at most {MOST_POINTS}")
    if depths[0] > depths[-1]:
        rows, depths, stresses = rows[::-1], depths[::-1], stresses[::-1]
    wall, peak = float(depths[-1]), float(abs(stresses).max())
    source.refuse_rows(depth, rows[1:][np.diff(depths) <= 1e-9 * abs(wall)], "each depth must go beyond the last")
    if abs(depths[0]) > _FIT * wall or depths[1] <= 0:
        raise InputError(_NAME, "must start at a depth of zero, on the flaw's face")
    if not 0 < peak <= STRESS.largest:
        raise InputError(_NAME, "its stresses are all zero, or too large to be real")
    shares = stresses / peak
    # The last stretch to the face keeps its slope only if that raises the stress there.
    shares[0] = max(shares[0], shares[0] - depths[0] * (shares[1] - shares[0]) / (depths[1] - depths[0]))
    return ReadProfile(Profile(np.array([0, *depths[1:] / wall]), shares), wall, peak, record)


def profile_refusals(given: Given) -> Iterator[Refusal]:
    """Raises InputError for what is wrong whatever the numbers."""
    wall = read_profile(given.stress_profile).wall
    for name in entered(given, "membrane_stress", "bending_stress", "weld_toe_length", *MISALIGNMENTS):
        yield Refusal(vars(given)[name] != 0, (name, _NAME), "the profile must hold all the stress, so clear this")
    for name in ("weld_toe_factor", "misalignment_factor"):
        yield Refusal(vars(given)[name] != 1, (name, _NAME), "the profile must hold all the stress, so clear this")
    reason = f"the profile must span the wall, but it ends at {LENGTH.show(wall, 'si')} ({LENGTH.show(wall, 'us')})"
    yield Refusal(
        (given.thickness > wall * (1 + _FIT)) | (given.thickness < wall * (1 - _FIT)), (_NAME, "thickness"), reason
    )


def profile_peak(given: Given) -> Real:
    peak = read_profile(given.stress_profile).peak
    if not isinstance(given.thickness, Term):
        return np.full(np.shape(given.thickness), peak)[()]
    return named("σ_p", Term(peak, STRESS.powers), "Largest stress of the profile")


def range_peak(given: Given, ranges: Mapping[str, Real]) -> Real:
    """The profile is scaled as a whole, until its membrane and bending parts both cover their ranges."""
    membrane, bending = read_profile(given.stress_profile).profile.wall_line
    peaks = []
    for name, part, words in (("membrane_stress", membrane, "membrane"), ("bending_stress", abs(bending), "bending")):
        if (size := ranges.get(name)) is not None and part > _LEAST_PART:
            peaks.append(size / _part(given, f"s_{words[0]}", part, words))
        elif size is not None and np.any(size > 0):
            raise InputError(_NAME, f"has no tensile {words} part, so it cannot be scaled to a {words} range")
    if not peaks:
        raise InputError(_NAME, "needs a range of its membrane or its bending part")
    peak = peaks[0] if len(peaks) == 1 else np.maximum(*peaks)
    return named("Δσ_p", peak, "Range of the profile's largest stress")


def profile_stresses(given: Given, peak: Real, prefix: str) -> Stresses:
    profile = read_profile(given.stress_profile).profile
    membrane, bending = profile.wall_line
    words = "range" if prefix else "stress"
    return Stresses(
        named(f"{prefix}σ_m", _part(given, "s_m", membrane, "membrane") * peak, f"Membrane {words} over the wall"),
        named(f"{prefix}σ_b", _part(given, "s_b", bending, "bending") * peak, f"Bending {words} over the wall"),
        profile=profile,
        profile_peak=peak,
    )


def profile_plot(case: Case) -> Plot | None:
    """Of the primary or the residual stress, if either has a profile. `case` holds plain numbers."""
    stresses, flaw, series = case.stresses, case.flaw, []
    if stresses.profile is not None:
        ends = stresses.membrane + np.array([1, -1]) * stresses.bending
        depths, values = stresses.profile.depths * flaw.thickness, stresses.profile.shares * stresses.profile_peak
        series.append(Series("Primary stress, for K", depths, values, "main"))
        series.append(Series("Its line over the wall, for Lr", [0, flaw.thickness], ends, "dashed"))
    if stresses.residual is not None and (profile := stresses.residual.profile) is not None:
        series.append(
            Series("Residual stress", profile.depths * flaw.thickness, profile.shares * stresses.residual.level())
        )
    if not series:
        return None
    top = 0.0 if flaw.ligament is None else float(flaw.ligament)
    guides = tuple(Guide("Flaw's tip", "x", depth) for depth in (top, top + float(flaw.height)) if depth > 0)
    axes = Axis("Depth from the flaw's face", LENGTH, low=0), Axis("Stress with no flaw", STRESS)
    return Plot("Stress through the wall", *axes, tuple(series), guides=guides)


def _part(given: Given, symbol: str, share: float, words: str) -> Real:
    if not isinstance(given.thickness, Term):
        return share
    return named(symbol, Term(share), f"Profile's {words} part over its largest stress, integrated")
