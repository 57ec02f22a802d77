"""A flat bar that narrows through a fillet on both edges."""

from calculators.design.parts.stepped import FLAT
from calculators.design.parts.stepped_part import stepped_part
from calculators.mechanics.stepped_parts import Step

SHOULDER = stepped_part("shoulder", "Shoulder, flat bar", FLAT, Step("shoulder", 1, 0.5, 0.17))
