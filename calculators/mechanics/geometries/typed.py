"""Any body whose geometry factor the user knows: K = Y σ √(πa), where a is the flaw's whole height."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from calculators.mechanics.geometries.model import (
    Flaw,
    FlawKind,
    Geometry,
    Limit,
    Section,
    TipFactors,
    requirement,
    unknown_front,
)
from calculators.mechanics.plate_flaws import Tips
from calculators.mechanics.terms import Real, solved

NO_COLLAPSE_FACTOR = "Collapse factor"


@dataclass(frozen=True)
class FactorTable:
    sizes: tuple[float, ...]  # rising
    factors: tuple[float, ...]

    def at(self, size: Real) -> Real:
        return np.interp(size, self.sizes, self.factors)


class Typed(NamedTuple):
    """It has a factor or a table."""

    factor: Real
    table: FactorTable | None
    collapse_factor: Real  # the reference stress over the membrane stress; None if it is not known


def _factors(flaw: Flaw, bending: Real) -> dict[str, TipFactors]:
    factor, table, _ = flaw.details
    if table is not None:
        factor = solved("Y_ma", "Geometry factor, interpolated in the table entered", table.at, flaw.a)
    return {"height": TipFactors(factor, None)}


def _reference(flaw: Flaw, section: Section) -> Real:
    factor = flaw.details.collapse_factor
    stress = section.membrane if factor is None else factor * section.membrane
    return stress * np.ones_like(flaw.height) if isinstance(flaw.height, np.ndarray) else stress  # one for each size


def _limits(flaw: Flaw, section: Section) -> list[Limit]:
    _, table, collapse_factor = flaw.details
    advice = "Without it Lr ignores the section that the flaw takes out. Half the width cracked from one edge has 4.8."
    limits = [requirement(NO_COLLAPSE_FACTOR, collapse_factor is not None, "A collapse factor must be given", advice)]
    if table is not None:
        ends, wording = (table.sizes[-1], table.sizes[0]), "The flaw's size must be within the table"
        limits.append(Limit("Size against table", "The size", flaw.a, *ends, quantity="length", wording=wording))
    return limits


def _least_height(flaw: Flaw) -> Real:
    table = flaw.details.table
    return np.float64(1e-9 if table is None else max(table.sizes[0], 1e-9))


GEOMETRIES: dict[FlawKind, Geometry] = {
    "long-surface": Geometry(
        ("height",),
        _factors,
        _reference,
        _limits,
        lambda flaw: Tips(None, None),
        unknown_front,
        "with the factor entered",
        least_height=_least_height,
    )
}
