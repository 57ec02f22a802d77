"""Every kind of notched part, by the name of its option."""

from typing import Any

from calculators.design.notched_bar import Bar
from calculators.design.parts.edge_notches import EDGE_NOTCHES
from calculators.design.parts.hole import HOLE
from calculators.design.parts.model import Part
from calculators.design.parts.shaft_groove import SHAFT_GROOVE
from calculators.design.parts.shaft_shoulder import SHAFT_SHOULDER
from calculators.design.parts.shoulder import SHOULDER

BARS: dict[str, Part[Bar]] = {part.name: part for part in (*EDGE_NOTCHES, HOLE)}  # these can also hold a crack
PARTS: dict[str, Part[Any]] = {**BARS, **{part.name: part for part in (SHOULDER, SHAFT_SHOULDER, SHAFT_GROOVE)}}
