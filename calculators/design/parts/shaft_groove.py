"""A U groove all round a shaft."""

from calculators.design.parts.stepped import ROUND
from calculators.design.parts.stepped_part import stepped_part
from calculators.mechanics.stepped_parts import Step

SHAFT_GROOVE = stepped_part("shaft-groove", "Groove, round shaft", ROUND, Step("groove", 1, 0.55, 0.13))
