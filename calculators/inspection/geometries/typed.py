"""Any other part, whose geometry factor comes from a handbook or from the user's own analysis."""

from collections.abc import Iterator
from itertools import pairwise

from calculators.inspection.flaw_sketch import size_text
from calculators.inspection.geometries import shared
from calculators.inspection.geometries.model import Basis, Component, Refusal
from calculators.mechanics.geometries.model import Flaw
from calculators.mechanics.geometries.typed import FactorTable, Typed
from calculators.sheet import Arrow, Given, InputError, Measure, Number, Numbers, Shape, Sketch, Worksheet
from calculators.sheet.sketch import arc
from calculators.sheet.units import LENGTH

_INPUTS = (
    Number(
        "geometry_factor",
        "Geometry factor",
        "Y",
        at_most=1000,
        optional=True,
        hint="or a table",
        aliases=("beta",),
        help="In K = Y σ √(πa), where a is the whole height entered. Give this, or a table of it.",
    ),
    Numbers(
        "table_sizes",
        "Table: sizes",
        "a_i",
        LENGTH,
        at_least=0,
        optional=True,
        folded=True,
        help="The rising sizes at which the geometry factor is known. The table is never extrapolated.",
    ),
    Numbers(
        "table_factors",
        "Table: factors",
        "Y_i",
        at_most=1000,
        optional=True,
        folded=True,
        help="The geometry factor at each of those sizes, joined by straight lines.",
    ),
    Number(
        "collapse_factor",
        "Collapse factor",
        "k_L",
        at_least=1,
        at_most=1000,
        optional=True,
        hint="needed to accept",
        help="The reference stress over the membrane stress: at least the gross over the net area. Without it no "
        "flaw is accepted.",
    ),
)
_BASIS = Basis(
    "entered",
    assumptions=(
        "The geometry factor is the user's, with no check of its range. It also serves for any residual stress.",
        "The collapse factor does not change with the flaw's size, so a limiting size or a life holds only if it was "
        "given for that size.",
    ),
    collapse_source="with the factor entered",
)
_OUTLINE = (
    Shape([(0, -1), (0, 1), *arc((1.2, 0), 1.3, 1, 90, -90)]),
    Shape([(0, 0), (0.9, 0)], "crack"),
)


def _flaw(given: Given) -> Flaw:
    table = None if given.table_sizes is None else FactorTable(given.table_sizes, given.table_factors)
    details = Typed(given.geometry_factor, table, given.collapse_factor)
    return Flaw("long-surface", given.flaw_height, None, None, body="custom", details=details)


def _refusals(given: Given) -> Iterator[Refusal]:
    both = "table_sizes", "table_factors"
    if given.table_sizes is not None or given.table_factors is not None:
        given.require(*both, why="for a table of the geometry factor")
    if given.one_of("geometry_factor", "table_factors") == "table_factors":
        sizes, factors = given.table_sizes, given.table_factors
        if len(sizes) != len(factors) or len(sizes) < 2:
            raise InputError(
                both, f"give at least two sizes and a factor for each, not {len(sizes)} and {len(factors)}"
            )
        if any(later <= earlier for earlier, later in pairwise(sizes)):
            raise InputError("table_sizes", "each size must be larger than the one before")
    return iter(())


def _sketch(work: Worksheet, flaw: Flaw) -> Sketch:
    parts = (
        *_OUTLINE,
        Measure((0, 0), (0.9, 0), size_text(work, "a =", flaw.height), "flaw_height", -8),
        Arrow((1.2, 1.05), (1.2, 1.5)),
        Arrow((1.2, -1.05), (1.2, -1.5)),
    )
    return Sketch(parts, "Any part for which K = Y σ √(πa); not to scale")


CUSTOM = Component(
    "custom",
    "Other, with a known factor",
    flaws=("long-surface",),
    asks_flaw=False,
    part=_INPUTS,
    loads=(shared.MEMBRANE,),
    flaw=_flaw,
    stresses=shared.as_entered,
    too_large={},
    refusals=_refusals,
    basis=lambda given: _BASIS,
    sketch=_sketch,
    picture=Sketch(_OUTLINE),
)
