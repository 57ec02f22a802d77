"""Plots as plain data, in SI base units. The drawing code converts them to the sheet's units."""

from dataclasses import KW_ONLY, dataclass
from typing import Literal

from calculators.mechanics.terms import Real
from calculators.sheet.units import NUMBER, Dimension, UnitSystem

# "main" is the recommended curve, "case" the marker of this calculation, "faint" a background family.
Style = Literal["main", "line", "dashed", "dotted", "faint", "points", "case", "band", "bars"]


@dataclass(frozen=True)
class Axis:
    label: str
    dimension: Dimension = NUMBER
    _: KW_ONLY
    log: bool = False
    low: float | None = None
    high: float | None = None
    categories: tuple[str, ...] = ()  # names for the positions 0, 1, 2, ...

    def title(self, system: UnitSystem) -> str:
        return self.dimension.heading(self.label, system)


@dataclass(frozen=True, eq=False)
class Series:
    """Sequences or arrays of floats. NaN breaks a line; an empty label keeps it out of the legend."""

    label: str
    x: Real
    y: Real
    style: Style = "line"
    _: KW_ONLY
    upper: Real = None  # the top of a band, whose bottom is y
    names: tuple[str, ...] = ()  # written beside the points
    colour: int | None = None  # series with the same number share a colour


@dataclass(frozen=True)
class Guide:
    """A line across the plot at one value. In the window it can be dragged, if it `sets` an input."""

    label: str
    axis: Literal["x", "y"]
    value: float
    sets: str = ""


@dataclass(frozen=True, eq=False)
class Contour:
    """A field over a mesh of triangles."""

    scale: Axis
    x: Real
    y: Real
    triangles: Real
    values: Real
    show_mesh: bool = True


@dataclass(frozen=True, eq=False)
class Plot:
    title: str
    x: Axis
    y: Axis
    series: tuple[Series, ...]
    _: KW_ONLY
    guides: tuple[Guide, ...] = ()
    contour: Contour | None = None
    shape: Literal["free", "equal", "polar"] = "free"  # polar: x is the angle and y the radius
    note: str = ""
    own_page: bool = False  # a chart to be used on its own, such as one carried to site: printed large, and last
