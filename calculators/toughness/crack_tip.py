"""crack-tip: the plastic zone and the opening at a crack's tip, and the conversions among K, J and CTOD."""

from dataclasses import replace

from calculators.common_inputs import POISSON_RATIO, STATE, YIELD_STRENGTH, YOUNGS_MODULUS
from calculators.mechanics import plasticity, plate_flaws, strip_yield
from calculators.mechanics.terms import Real
from calculators.references import HAHN_ROSENFIELD, HOLDEN
from calculators.sheet import Calculator, Choice, Example, Given, Number, Worksheet
from calculators.sheet.units import ENERGY_PER_AREA, LENGTH, STRESS, STRESS_INTENSITY
from calculators.toughness.crack_tip_drawing import conversion_plot, plate_sketch, stress_plots, tip_sketch

SMALL_SCALE_RATIO = 0.7  # of yield; above it K no longer stands for the stress and the crack length together
GENERAL_YIELD = 0.95  # of yield; the zone and the opening grow without bound towards 1
USUAL_CONSTRAINT = {"plane-stress": 1.0, "plane-strain": 2.0}

_STRESS = {"known": ("stress",)}
_LOADING = "Loading"

INPUTS = (
    Choice(
        "known",
        "Known",
        {"stress": "Stress and crack", "k": "Stress intensity K", "j": "J integral", "opening": "Tip opening (CTOD)"},
        default="stress",
        help="A through crack in a wide plate, or one of K, J and CTOD to convert into the other two.",
    ),
    replace(
        STATE,
        help="Plane strain for a thick section, plane stress for thin sheet. Give the thickness to have it checked.",
    ),
    Number(
        "stress",
        "Stress",
        "σ",
        STRESS,
        when=_STRESS,
        section=_LOADING,
        is_load=True,
        help="The uniform stress across the crack.",
    ),
    Number("half_length", "Half length", "a", LENGTH, when=_STRESS, section=_LOADING, help="From the middle to a tip."),
    Number(
        "k",
        "Stress intensity",
        "K",
        STRESS_INTENSITY,
        when={"known": ("k",)},
        section=_LOADING,
        is_load=True,
        help="Applied, or a toughness.",
    ),
    Number(
        "j",
        "J integral",
        "J",
        ENERGY_PER_AREA,
        when={"known": ("j",)},
        section=_LOADING,
        is_load=True,
        help="Applied, or a toughness.",
    ),
    Number(
        "tip_opening",
        "Tip opening",
        "δ",
        LENGTH,
        at_most=0.1,
        when={"known": ("opening",)},
        section=_LOADING,
        is_load=True,
        help="The full opening, face to face.",
    ),
    YIELD_STRENGTH,
    YOUNGS_MODULUS,
    replace(POISSON_RATIO, help="Used in plane strain only."),
    Number(
        "constraint_factor",
        "Constraint factor",
        "M",
        at_least=0.5,
        at_most=4,
        optional=True,
        section="Material",
        of_material=True,
        help="The M of J = M σy δ. If empty, 1 in plane stress and 2 in plane strain.",
    ),
    Number(
        "thickness",
        "Thickness",
        "B",
        LENGTH,
        optional=True,
        section="Part",
        help="For the state of stress that it gives.",
    ),
)


def compute(given: Given, work: Worksheet) -> None:
    work.cite(HOLDEN, HAHN_ROSENFIELD)
    work.assume(
        "The metal hardens little. The source (Hahn and Rosenfield, 1968) found these sizes in reasonable accord with "
        "measurements on such steels, and gives no figure for the error.",
        "The constraint factor M is uncertain: tests on cast aluminium (Holden, 1979) gave 1.0 for the 224 alloys and "
        "2.0 for A354. A K found from an opening goes with √M.",
    )
    work.section("K, J and opening")
    modulus = given.youngs_modulus
    if given.state == "plane-strain":
        formula = plasticity.plane_strain_modulus(modulus, given.poisson_ratio)
        modulus = work.step("E_ps", "Plane-strain modulus", formula, STRESS)
    constraint = given.constraint_factor
    if constraint is None:
        source = f"usual in {_state(given)}; Holden (1979), 2.4.2.2"
        constraint = work.found("M", "Constraint factor", USUAL_CONSTRAINT[given.state], source=source)
    k = {"stress": _from_stress, "k": _convert, "j": _convert, "opening": _convert}[given.known](
        given, work, modulus, constraint
    )
    if given.thickness is not None and k is not None:
        _report_regime(given, work, k)


def _from_stress(given: Given, work: Worksheet, modulus: Real, constraint: Real) -> Real:
    """Returns K, or None if the plate has yielded."""
    strength, length = given.yield_strength, given.half_length
    work.assume("The plate is at least ten times as wide as the crack is long.")
    ratio = work.step("t", "Stress over yield", given.stress / strength)
    message = f"The stress is {work.show(ratio, digits=3)} of yield"
    k = zone = opening = None
    if work.check_range(
        "Contained yielding",
        ratio <= GENERAL_YIELD,
        f"{message}; the model holds up to {GENERAL_YIELD}.",
        wording="The stress must be below general yield",
    ):
        is_small_scale = bool(ratio <= SMALL_SCALE_RATIO * (1 + 1e-12))
        k = _k_step(work, plate_flaws.stress_intensity(1, given.stress, length), "", key=is_small_scale)
        j = _j_step(work, plasticity.j_from_k(k, modulus), "Holden (1979), eq 36", key=False)
        formula, source = plasticity.opening_from_j(j, strength, constraint), "Holden (1979), eq 35"
        work.step("δ_K", "Opening from K alone", formula, LENGTH, source=source, result="small_scale_opening")
        advice = f"; above {SMALL_SCALE_RATIO} K and J understate the load on the tip, so use the zone and opening."
        work.check_range(
            "Small-scale yielding",
            is_small_scale,
            message + advice,
            wording="For K and J to hold, the plastic zone must be small",
        )
        _radius_step(given, work, k)
        source = "Holden (1979), eq 29-30" if given.state == "plane-stress" else "Hahn and Rosenfield (1968), eq 6a, 8a"
        formula = strip_yield.in_state(strip_yield.zone_size(ratio, length), given.state)
        zone = work.step("s", "Strip-yield zone", formula, LENGTH, source=source, result="zone_size", key=True)
        formula = strip_yield.in_state(
            strip_yield.tip_opening(ratio, length, strength, given.youngs_modulus), given.state
        )
        opening = _opening_step(work, formula, source)
        work.conclude(
            f"In {_state(given)} the metal yields for {work.show(zone, LENGTH, 3)} ahead of each tip, and the tip "
            f"opens by {work.show(opening, LENGTH, 3)}."
        )
    else:
        work.conclude("The stress is near or above yield, where the whole plate yields: there is no zone to give.")
    work.sketch = plate_sketch(given, work, zone, opening)
    work.plots += stress_plots(given, zone, opening)
    return k


def _convert(given: Given, work: Worksheet, modulus: Real, constraint: Real) -> Real:
    strength, k, j, opening = given.yield_strength, given.k, given.j, given.tip_opening
    from_k, from_opening = "Holden (1979), eq 36", "Holden (1979), eq 35"
    if given.known == "k":
        j = _j_step(work, plasticity.j_from_k(k, modulus), from_k)
    else:
        if given.known == "opening":
            j = _j_step(work, plasticity.j_from_opening(opening, strength, constraint), from_opening)
        k = _k_step(work, plasticity.k_from_j(j, modulus), from_k)
    if opening is None:
        opening = _opening_step(work, plasticity.opening_from_j(j, strength, constraint), from_opening)
    radius = _radius_step(given, work, k, key=True)
    formula = strip_yield.in_state(strip_yield.small_scale_zone(k, strength), given.state)
    work.step("s", "Strip-yield zone", formula, LENGTH, source="Hahn and Rosenfield (1968), eq 6-7", result="zone_size")
    work.assume("The zone is small beside the crack and the ligament. If it is not, K is only another way to state J.")
    work.conclude(
        f"In {_state(given)}, with M = {work.show(constraint)}, K = {work.show(k, STRESS_INTENSITY)}, "
        f"J = {work.show(j, ENERGY_PER_AREA)} and an opening of {work.show(opening, LENGTH)} are equivalent."
    )
    work.sketch = tip_sketch(work, radius, opening)
    work.plots.append(conversion_plot(k.value, opening.value, modulus.value, strength.value, constraint.value))
    return k


def _k_step(work: Worksheet, formula: Real, source: str, key: bool = True) -> Real:
    return work.step("K", "Stress intensity", formula, STRESS_INTENSITY, source=source, result="k", key=key)


def _j_step(work: Worksheet, formula: Real, source: str, key: bool = True) -> Real:
    return work.step("J", "J integral", formula, ENERGY_PER_AREA, source=source, result="j", key=key)


def _opening_step(work: Worksheet, formula: Real, source: str) -> Real:
    return work.step("δ", "Tip opening", formula, LENGTH, source=source, result="tip_opening", key=True)


def _radius_step(given: Given, work: Worksheet, k: Real, key: bool = False) -> Real:
    work.section("Plastic zone")
    formula, source = plasticity.plastic_zone_radius(k, given.yield_strength, given.state), "Holden (1979), eq 15"
    return work.step(
        "r_y", "Plastic zone radius", formula, LENGTH, source=source, result="plastic_zone_radius", key=key
    )


def _report_regime(given: Given, work: Worksheet, k: Real) -> None:
    work.section("Thickness")
    formula = plasticity.characteristic_length(k, given.yield_strength) / given.thickness
    source = "Hahn and Rosenfield (1968), table 3"
    ratio = work.step("β", "Zone over thickness", formula, source=source, result="thickness_ratio")
    regime = plasticity.thickness_regime(ratio)
    work.result("regime", "State of stress", regime)
    agrees = plasticity.thickness_gives(given.state, ratio)
    message = (
        f"(K/σy)²/B is {work.show(ratio, digits=3)}: {regime}. Plane strain ends at {plasticity.PLANE_STRAIN_ENDS}; "
        f"plane stress starts at {plasticity.PLANE_STRESS_STARTS}."
    )
    if not work.check_range(
        "State of stress", agrees, message, wording="The thickness must give the state of stress chosen"
    ):
        work.conclude(f"{work.conclusion} But this thickness does not give {_state(given)}.")


def _state(given: Given) -> str:
    return str(given.state).replace("-", " ")


CALCULATOR = Calculator(
    "crack-tip",
    "Crack tip",
    summary="The plastic zone and opening at a crack's tip, its state of stress, and K, J and CTOD converted.",
    inputs=INPUTS,
    compute=compute,
    examples=(
        Example(
            "A crack in a thin sheet",
            {"state": "plane-stress", "stress": 200, "half_length": 10, "thickness": 1.2},
            "224",
        ),
        Example("A354's toughness as J and CTOD", {"known": "k", "k": 20, "thickness": 22}, "A354"),
        Example(
            "K from a measured opening",
            {"known": "opening", "tip_opening": 0.02, "constraint_factor": 1, "thickness": 22},
            "224",
        ),
        Example("K from J", {"known": "j", "j": 58.3, "yield_strength": 1170, "youngs_modulus": 210, "thickness": 16}),
    ),
)
