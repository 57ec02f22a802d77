"""A stress-strain record, read for the Option 2 curve."""

from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from calculators.inspection.flaw_records import Record, is_headed, read_pairs
from calculators.mechanics.failure_diagram import TensileCurve
from calculators.mechanics.terms import Real
from calculators.sheet import Attachment, InputError
from calculators.sheet.numbers import quoted
from calculators.sheet.units import STRESS

if TYPE_CHECKING:
    from calculators.tables import DataColumn

_NAME, _KIND = "stress_strain", "stress_strain_kind"
_KINDS = {
    "true": r"\b(true|wahre?|log|logarithmic)\b",
    "engineering": r"\b(eng|engg|engineering|nominal|technische?)\b",
}
_STRAIN_UNITS = {
    **dict.fromkeys(("", "-", "1", "mm/mm", "m/m", "in/in"), 1.0),
    **dict.fromkeys(("µε", "με", "µm/m", "μm/m", "um/m", "microstrain"), 1e-6),
    **{"%": 0.01, "mm/m": 1e-3},
}
_LARGEST_STRAIN = 2.0
_LARGEST_DIP = 0.2  # of the highest stress; an upper yield point is less


class ReadCurve(NamedTuple):
    curve: TensileCurve
    record: Record


@lru_cache(maxsize=8)
def read_tensile_curve(file: Attachment, kind: str | None) -> ReadCurve:
    """`kind` is for columns whose headers do not say whether they are true or engineering."""
    record = Record(file, _NAME, r"strain|dehnung")
    source = record.source
    strain = record.column(r"strain|dehnung|ε|epsilon", "the strain")
    stress = record.column(r"stress|spannung|σ|sigma", "the stress", STRESS)
    if is_headed(strain, r"plastic"):
        raise InputError(_NAME, f"{quoted(strain.title)} leaves out the elastic strain; give the total strain")
    if strain.unit not in _STRAIN_UNITS:
        raise InputError(_NAME, f"{quoted(strain.unit)} is not a unit of strain; use a fraction or %")
    fractions = strain.numbers * _STRAIN_UNITS[strain.unit]
    _, strains, stresses = read_pairs(source, (strain, fractions), (stress, source.in_si(stress, STRESS)))
    if strains.max() > _LARGEST_STRAIN or strains.min() <= -1:
        raise InputError(_NAME, "its strains are too large to be fractions; put (%) in the header if they are per cent")
    end = int(np.argmax(stresses)) + 1  # beyond the tensile strength the specimen necks
    strains, stresses = strains[:end], stresses[:end]
    strain_kind, stress_kind = _kind(strain, stress, kind), _kind(stress, strain, kind)
    if strain_kind == "engineering":
        strains = np.log1p(strains)
    if stress_kind == "engineering":
        stresses = stresses * np.exp(strains)
    if "engineering" in (strain_kind, stress_kind):
        record.notes.assume("The engineering record was turned into true stress and strain, up to its highest stress.")
    return ReadCurve(_rising(strains, stresses), record)


def proof_stress(curve: TensileCurve, modulus: Real) -> Real:
    """At 0.2 % plastic strain; zero if the record ends before that."""

    def at(one: float) -> float:
        excess = curve.strains - curve.stresses / one - 0.002
        after = int(np.argmax(excess >= 0))
        pair = slice(after - 1, after + 1)
        return float(np.interp(0, excess[pair], curve.stresses[pair])) if after else 0.0

    moduli, places = np.unique(modulus, return_inverse=True)
    return np.array([at(one) for one in moduli])[places].reshape(np.shape(modulus))[()]


def _kind(column: "DataColumn", other: "DataColumn", chosen: str | None) -> str:
    own, others = ([kind for kind, pattern in _KINDS.items() if is_headed(each, pattern)] for each in (column, other))
    if chosen and own and own != [chosen]:
        raise InputError((_KIND, _NAME), f"the header {quoted(column.title)} says otherwise")
    if found := own or ([chosen] if chosen else others):
        return found[0]
    raise InputError(_KIND, "the record's headers do not say whether it is true or engineering; choose one")


def _rising(strains: Real, stresses: Real) -> TensileCurve:
    """For each stress, the largest strain that the record reaches without exceeding it."""
    floor = np.minimum.accumulate(stresses[::-1])[::-1]
    if stresses[-1] <= 0 or len(stresses) < 2 or np.max(stresses - floor) > _LARGEST_DIP * stresses[-1]:
        raise InputError(_NAME, "the stress must rise from the start, with no unloading")
    is_loaded = floor > 0
    floor, strains = floor[is_loaded], np.maximum.accumulate(strains)[is_loaded]
    # Interpolation needs stresses that differ; of equal ones the last, with the largest strain, keeps its value.
    floor = floor * (1 - 1e-13 * np.arange(len(floor))[::-1])
    return TensileCurve(np.array([0, *floor]), np.array([0, *strains]))
