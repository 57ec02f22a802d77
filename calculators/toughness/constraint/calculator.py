"""constraint: the toughness of a part whose crack is less constrained than a standard specimen's."""

from collections.abc import Mapping

import numpy as np

from calculators.mechanics import constraint, hrr, plasticity
from calculators.mechanics.constraint import ConstraintModel
from calculators.mechanics.hrr_table import Constants, tabulated
from calculators.mechanics.terms import Real, value_of
from calculators.references import NEIMITZ_GALKIEWICZ
from calculators.sheet import Calculator, Example, Given, InputError, Worksheet
from calculators.sheet.units import ENERGY_PER_AREA, LENGTH, MODULUS, STRESS, STRESS_INTENSITY
from calculators.shipped import RESOURCES
from calculators.toughness.constraint import evidence as evidence
from calculators.toughness.constraint import pictures as pictures
from calculators.toughness.constraint.fit import Curve
from calculators.toughness.constraint.inputs import INPUTS, IS_DUCTILE
from calculators.toughness.constraint.specimens import Specimens, read_specimens
from calculators.toughness.hrr_exponent import check_exponent

ABSURD_GAIN = 1000  # over JIc; cleavage near plane stress goes far beyond it

_PAPER = "Neimitz and Gałkiewicz"


def compute(given: Given, work: Worksheet) -> None:
    _refuse_impossible(given, work)
    tests = given.tests and read_specimens(given.tests, IS_DUCTILE[given.mechanism], work)
    needed = _needed_constants(given, tests)
    _state_basis(work)
    work.sketch = pictures.fracture_section(given, work)
    model = _model(given, work)
    if model is None:
        work.conclude("No estimate is given: the material is outside the range of the crack-tip fields.")
        return
    curve = Curve(_in_plain_numbers(model), given.yield_strength.value, IS_DUCTILE[given.mechanism])
    constants = {name: getattr(given, name) for name in needed if getattr(given, name) is not None}
    record = ""
    if tests:
        _refuse_compressed_tests(curve, tests)
        free = tuple(name for name in needed if name not in constants)
        fitted = evidence.fit_to_tests(work, curve, tests, _values(constants), free) if free else {}
        if fitted is None:
            work.conclude("No estimate is given: the model's constants could not be fitted to these tests.")
            return
        constants |= fitted
        record = evidence.compare_with_tests(work, curve, tests, _values(constants), bool(free))
    evidence.check_tested_range(given, work, tests)
    if not _model_holds(given, work, curve, _values(constants)):
        work.conclude("No estimate is given: the constraint is too low for this model.")
        return
    toughness, gain, k = _report_toughness(given, work, model, constants)
    record = record or evidence.check_against_paper(given, work, gain)
    is_outside = any(check.status != "pass" and not check.advisory for check in work.checks)
    work.conclude(
        f"The toughness Jc is estimated at {work.show(toughness, ENERGY_PER_AREA, 3)}, equivalent to "
        f"{work.show(k, STRESS_INTENSITY, 3)}{', outside what the tests support' if is_outside else ''}. {record}"
    )
    work.plots[:0] = pictures.trend_plots(given, curve, _values(constants), toughness.value)


def _refuse_impossible(given: Given, work: Worksheet) -> None:
    if given.cleavage_stress is not None and given.cleavage_stress <= given.yield_strength:
        raise InputError(("cleavage_stress", "yield_strength"), "the cleavage stress must be above the yield strength")
    if given.yield_strength > 0.1 * given.youngs_modulus:
        sizes = (
            f"{work.show(given.yield_strength, STRESS)} with a modulus of {work.show(given.youngs_modulus, MODULUS)}"
        )
        raise InputError(("yield_strength", "youngs_modulus"), f"no metal yields at {sizes}")


def _refuse_compressed_tests(curve: Curve, tests: Specimens) -> None:
    if curve.is_ductile and len(wrong := np.flatnonzero(curve.model.mean_stress(tests.q, tests.tm) <= 0)):
        reason = "this Q leaves no tensile mean stress, so the model does not hold for the test"
        raise InputError("tests", f"row {tests.rows[wrong[0]]}: {reason}")


def _needed_constants(given: Given, tests: Specimens | None) -> tuple[str, ...]:
    lips_were_tested = bool(tests and tests.lip_fraction.any())
    if not IS_DUCTILE[given.mechanism]:
        needed: tuple[str, ...] = ("j_ic", "cleavage_stress")
    else:
        needed = ("j_ic", "shear_lip_toughness") if lips_were_tested or given.shear_lip_fraction > 0 else ("j_ic",)
    if not tests:
        given.require(*needed, why="unless there is a table of tests to fit it to")
    elif "shear_lip_toughness" in needed and not lips_were_tested:
        given.require("shear_lip_toughness", why="because none of the tests has shear lips")
    return needed


def _state_basis(work: Worksheet) -> None:
    work.cite(NEIMITZ_GALKIEWICZ)
    work.assume(
        "This is a research model, from a paper by Neimitz and Gałkiewicz. It gives a mean toughness, with no margin. "
        "Confirm it by tests before a part relies on it.",
        f"{evidence.PAPER_AGREEMENT} That is a fit: the paper prints neither JIc, E nor the shear lips' toughness. "
        "Its own calculation is 10 % off in root mean square and 25 % at worst.",
        "Where the paper gives no values, Q is taken as zero in plane stress and as having no effect on the opening "
        "factor. The blend from plane stress to plane strain has the paper's exponents, 0.1 and 0.5.",
        "The part breaks by the mechanism chosen. The equivalent K only restates Jc: it does not make the part "
        "elastic, and plastic collapse needs its own check.",
    )


def _model(given: Given, work: Worksheet) -> ConstraintModel | None:
    n, is_ductile = given.ramberg_osgood_exponent, IS_DUCTILE[given.mechanism]
    if not check_exponent(work, n):
        return None
    work.section("Crack-tip fields, from the table of solved HRR fields")
    fields = [_field_constants(work, n.value, state, is_ductile) for state in ("plane-strain", "plane-stress")]
    if not is_ductile:
        return ConstraintModel(n, None, *fields)
    strain = work.step("ε_y", "Yield strain", given.alpha * given.yield_strength / given.youngs_modulus)
    amplitude = hrr.stress_amplitude(1.0, 2.0, 1.0, strain.value, fields[0].i_n.value, n.value)
    if amplitude < 1:
        message = f"With a yield strain of {work.show(strain)} the point at 2J/σy lies outside the plastic zone."
        work.check_range(
            "Inside the plastic zone", False, message, wording="The point must lie inside the plastic zone"
        )
        return None
    return ConstraintModel(n, strain, *fields)


def _field_constants(work: Worksheet, exponent: float, state: str, is_ductile: bool) -> Constants:
    index = {"plane-strain": "o", "plane-stress": "n"}[state]
    lines = (
        ("I_", "integration constant"),
        ("s_θ", "hoop stress function"),
        ("s_r", "radial stress function"),
        ("u_x", "face displacement along the crack"),
        ("u_y", "face displacement across the crack"),
    )[: 5 if is_ductile else 2]
    values = tabulated(exponent, state)
    terms = [
        work.found(symbol + index, f"{state.replace('-', ' ').capitalize()}: {words}", value, source="tabulated")
        for (symbol, words), value in zip(lines, values, strict=False)
    ]
    return Constants(*terms, *values[len(terms) :])


def _in_plain_numbers(model: ConstraintModel) -> ConstraintModel:
    fields = (Constants(*map(value_of, field)) for field in (model.plane_strain, model.plane_stress))
    return ConstraintModel(model.exponent.value, value_of(model.yield_strain), *fields)


def _values(constants: Mapping[str, Real]) -> dict[str, float]:
    return {name: term.value for name, term in constants.items()}


def _model_holds(given: Given, work: Worksheet, curve: Curve, constants: Mapping[str, float]) -> bool:
    q, tm = given.q_stress.value, given.thickness_constraint.value
    if curve.is_ductile:
        mean = curve.model.mean_stress(q, tm)
        message = f"The mean stress is {work.show(mean, digits=3)} of yield; voids grow only while it is tensile."
        if not work.check_range(
            "Tensile mean stress", mean > 0, message, wording="The mean stress at the tip must be tensile"
        ):
            return False
    fraction, thickness = value_of(given.shear_lip_fraction), value_of(given.thickness) or constraint.FULL_LIP_THICKNESS
    if curve.toughness(constants, q, tm, fraction, thickness) > ABSURD_GAIN * constants["j_ic"]:
        message = f"The model gives more than {ABSURD_GAIN} times JIc; the part would fail in some other way first."
        return work.check_range("Gain in toughness", False, message, wording="The gain in toughness must be plausible")
    return True


def _report_toughness(
    given: Given, work: Worksheet, model: ConstraintModel, constants: Mapping[str, Real]
) -> tuple[Real, Real, Real]:
    """Jc, its ratio to JIc, and the equivalent K."""
    work.section("Toughness of the part")
    if IS_DUCTILE[given.mechanism]:
        formula, equation = _ductile_toughness(given, work, model, constants)
    else:
        stresses = given.yield_strength, constants["cleavage_stress"]
        formula = model.cleavage_toughness(constants["j_ic"], given.q_stress, given.thickness_constraint, *stresses)
        equation = "eq 9"
    source = f"{_PAPER}, {equation}"
    toughness = work.step("J_c", "Estimated toughness", formula, ENERGY_PER_AREA, source=source, result="j_c", key=True)
    modulus = plasticity.plane_strain_modulus(given.youngs_modulus, given.poisson_ratio)
    formula = plasticity.k_from_j(toughness, modulus)
    k = work.step("K_Jc", "Equivalent K", formula, STRESS_INTENSITY, result="equivalent_k", key=True)
    gain = work.step("g", "Gain over JIc", toughness / constants["j_ic"], result="toughness_gain", key=True)
    return toughness, gain, k


def _ductile_toughness(
    given: Given, work: Worksheet, model: ConstraintModel, constants: Mapping[str, Real]
) -> tuple[Real, str]:
    formula = model.void_toughness(constants["j_ic"], given.q_stress, given.thickness_constraint)
    source = f"{_PAPER}, eq 11"
    voids = work.step("J_v", "Toughness by void growth", formula, ENERGY_PER_AREA, source=source, result="j_voids")
    if given.shear_lip_fraction == 0:
        return voids, "eq 5 with no shear lips"
    lips = constants["shear_lip_toughness"]
    if given.thickness is None:
        work.assume(f"The part is at least {work.show(constraint.FULL_LIP_THICKNESS, LENGTH)} thick.")
    elif given.thickness < constraint.FULL_LIP_THICKNESS:
        formula, source = constraint.thin_lip_toughness(lips, given.thickness), f"{_PAPER}, eq 21"
        lips = work.step("J_sB", "Shear lip toughness at this thickness", formula, ENERGY_PER_AREA, source=source)
    return constraint.combined_toughness(voids, lips, given.shear_lip_fraction), "eq 5"


_STEEL = {"yield_strength": 1170, "youngs_modulus": 210, "ramberg_osgood_exponent": 21}
_TEARING = {**_STEEL, "mechanism": "ductile", "q_stress": -0.5, "thickness_constraint": 0.25, "shear_lip_fraction": 0.2}

CALCULATOR = Calculator(
    "constraint",
    "Constraint and toughness",
    summary="An estimate of the toughness of a thin or shallow-cracked part, from its constraint Q and Tm.",
    inputs=INPUTS,
    compute=compute,
    examples=(
        Example(
            "41Cr4 steel, fitted to 16 published tests",
            {**_TEARING, "tests": RESOURCES / "examples" / "neimitz-galkiewicz-table-3.csv"},
        ),
        Example("The same steel, with its constants entered", {**_TEARING, "j_ic": 53.4, "shear_lip_toughness": 196}),
        Example(
            "Cleavage from a shallow crack, with made-up constants",
            {
                **_STEEL,
                "mechanism": "cleavage",
                "q_stress": -0.2,
                "thickness_constraint": 0.5,
                "j_ic": 20,
                "cleavage_stress": 3500,
            },
        ),
    ),
    is_slow=lambda given: given.tests is not None,
    is_estimate=True,
)
