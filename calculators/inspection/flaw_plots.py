"""The failure assessment diagram."""

import numpy as np

from calculators.inspection.flaw_inputs import CURVES
from calculators.mechanics.assessment import Assessment, Case
from calculators.mechanics.failure_diagram import Diagram, curve_value
from calculators.sheet import Axis, Guide, Plot, Series


def diagram_plot(diagram: Diagram, *series: Series, note: str = "") -> Plot:
    """`diagram` holds plain numbers."""
    ends = [np.nextafter(1, 0), 1, np.nextafter(diagram.cut_off, 0), diagram.cut_off]
    lr = np.unique([*np.linspace(0, 1, 60), *np.geomspace(1, diagram.cut_off, 40), *ends])
    curve = Series(f"{CURVES[diagram.curve]} curve", lr, curve_value(diagram, lr), "main")
    axes = Axis("Load ratio Lr", low=0), Axis("Fracture ratio Kr", low=0)
    guides = (Guide("Collapse limit", "x", float(diagram.cut_off)),)
    return Plot("Failure assessment diagram", *axes, (curve, *series), guides=guides, note=note)


def assessment_plot(case: Case, found: Assessment, crossing: float | None, *more: Series) -> Plot:
    line, toughness = found.line, case.toughness
    if not found.has_kr:
        return diagram_plot(case.diagram, note="The flaw is outside the formulas' range, so it has no point here.")
    lr = np.linspace(0, max(line.lr, crossing or 0), 60)
    series = [Series("Load line", lr, line.fracture_ratio_at(lr, toughness), "dashed")]
    if crossing is not None:
        label = "Wall gives way" if line.meets_ceiling(crossing) else "First crossing"
        series.append(Series(label, [crossing], [line.fracture_ratio_at(crossing, toughness)], "points"))
    series.append(Series("This flaw", [line.lr], [line.fracture_ratio_at(line.lr, toughness)], "case"))
    residual = "any residual stress stays" if line.residual is None else "the weld's residual stress relaxes"
    note = f"Along the load line the primary stress rises from zero while {residual}."
    return diagram_plot(case.diagram, *more, *series, note=note)
