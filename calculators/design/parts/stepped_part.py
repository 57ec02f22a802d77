"""Puts a shoulder or a groove together as a Part."""

from functools import partial

from calculators.design.parts import stepped
from calculators.design.parts.model import COMBINED, Kt, Part
from calculators.design.parts.stepped import Section, Stepped
from calculators.design.parts.stepped_comparisons import compare
from calculators.design.parts.stepped_sketch import outline, stepped_sketch
from calculators.mechanics.stepped_parts import Step
from calculators.sheet import Given, Sketch, Worksheet


def stepped_part(name: str, label: str, section: Section, pictured: Step) -> Part[Stepped]:
    loads = (load.input for load in section.loads.values())
    elastic = ("poisson_ratio",) if section.is_round else ()
    return Part(
        name=name,
        label=label,
        inputs=(section.large, section.small, *section.others, "root_radius", "stress", "net_stress", *loads, *elastic),
        loadings=(*section.loads, COMBINED),
        read=partial(stepped.read, pictured.shape, section),
        stresses=stepped.stresses,
        look_up=stepped.look_up,
        solve=_solve,
        compare=compare,
        sketch=stepped_sketch,
        picture=lambda: Sketch(outline(pictured, 0.8 if section.is_round else 0.9, section.is_round)),
    )


def _solve(given: Given, work: Worksheet, part: Stepped) -> Kt:
    from calculators.design.parts.stepped_solved import solve

    return solve(given, work, part)
