"""A round shaft that steps down through a fillet."""

from calculators.design.parts.stepped import ROUND
from calculators.design.parts.stepped_part import stepped_part
from calculators.mechanics.stepped_parts import Step

SHAFT_SHOULDER = stepped_part("shaft-shoulder", "Shoulder, round shaft", ROUND, Step("shoulder", 1, 0.55, 0.15))
