"""K, J and CTOD of one test: by the standard methods, and by Holden's five."""

from dataclasses import dataclass, field

import numpy as np

from calculators.laboratory.specimen import Piece, within
from calculators.laboratory.toughness_test.readings import Area, Readings
from calculators.mechanics import plasticity
from calculators.mechanics import toughness_methods as methods
from calculators.mechanics.edge_crack import DEEPEST_POLYNOMIAL_RATIO
from calculators.mechanics.specimens import compact_stress_intensity
from calculators.mechanics.terms import Real, named, value_of
from calculators.references import after
from calculators.sheet import Given, Worksheet
from calculators.sheet.units import COMPLIANCE, ENERGY, ENERGY_PER_AREA, LENGTH, MODULUS, STRESS_INTENSITY

J_SIZE_FACTOR = 25

_NO_MODULUS = "needs Young's modulus"
_NO_OPENING = "needs the mouth opening"
_NO_AREA = "needs the area under the record"
_BEND_ONLY = "is for bend bars with a span of 4W"


@dataclass(frozen=True)
class Value:
    """A line of the comparison: a method's K with the J or CTOD behind it, or why there is none."""

    method: str
    k: Real = None
    j: Real = None
    ctod: Real = None
    remark: str = ""


@dataclass
class Evaluation:
    given: Given
    work: Worksheet
    piece: Piece
    readings: Readings
    ratio: Real
    ligament: Real
    factor: Real
    kq: Real = field(init=False, default=None)
    _k_initiation: Real = field(init=False, default=None)
    _modulus: Real = field(init=False, default=None)
    _holden_factor: Real = field(init=False, default=None)

    def values(self) -> list[Value]:
        self._stress_intensities()
        standard = [self._standard_k(), self._standard_j(), self._standard_ctod()]
        self.work.section("Holden's five methods")
        return [*standard, self._secant(), self._wells(), self._dawes(), self._holden_j(), self._equivalent_energy()]

    @property
    def _net_thickness(self) -> Real:
        return self.given.thickness if self.given.net_thickness is None else self.given.net_thickness

    @property
    def _is_holdens_bar(self) -> bool:
        return self.piece.kind == "bend" and self.piece.has_standard_span

    def _k(self, symbol: str, label: str, formula: Real, result: str, source: str = "", key: bool = False) -> Real:
        return self.work.step(symbol, label, formula, STRESS_INTENSITY, source=source, result=result, key=key)

    def _stress_intensities(self) -> None:
        readings, given = self.readings, self.given

        def at(load: Real) -> Real:
            return self.piece.stress_intensity(load, self.factor)

        if readings.secant_load is not None:
            self.kq = self._k("K_Q", "Provisional toughness", at(readings.secant_load), "kq", key=True)
        if readings.max_load is not None:
            self._k("K_max", "K at the maximum load", at(readings.max_load), "k_max")
        if readings.initiation_load is not None:
            formula = at(readings.initiation_load)
            self._k_initiation = self._k("K_i", "K at initiation", formula, "k_initiation", key=self.kq is None)
        has_more = any(reading is not None for reading in (readings.area, readings.opening, readings.plastic_opening))
        if given.youngs_modulus is not None and has_more:
            self.work.section("Standard J and CTOD")
            formula = plasticity.plane_strain_modulus(given.youngs_modulus, given.poisson_ratio)
            self._modulus = self.work.step("E′", "Plane-strain modulus", formula, MODULUS)
            self.work.assume("J and CTOD are for the crack as it was before the test, with no correction for growth.")

    def _standard_k(self) -> Value:
        return Value("Standard K", self.kq, remark="needs the secant load" if self.kq is None else "")

    def _arm(self, rotation: float, knife_edge: Real = None) -> Real:
        if knife_edge is None:
            if self.given.knife_edge_height is None:
                self.work.assume("The clip gauge sits at the face of the bar: the knife edges have no height.")
            knife_edge = 0 if self.given.knife_edge_height is None else self.given.knife_edge_height
        return methods.hinge_arm(self.given.crack_length, self.ligament, knife_edge, rotation)

    def _lever(self, rotation: float) -> Real:
        return rotation * self.ligament / self._arm(rotation)

    def _bars_standard(self, uses_opening: bool) -> str:
        if self._modulus is None:
            return _NO_MODULUS
        if uses_opening and self.piece.kind == "compact" and self.given.knife_edge_height is None:
            return "needs the knife-edge height: the gauge's distance from the load line"
        if not self.piece.has_standard_span:
            return "is for a span of 4W"
        return "" if within(self.ratio, methods.DEEP_CRACK_RATIOS) else "is for a/W from 0.45 to 0.7"

    def _standard_j(self) -> Value:
        name, area, work = "Standard J", self.readings.area, self.work
        if area is None or area.compliance is None:
            return Value(name, remark=_NO_AREA if area is None else "needs the travel compliance")
        if reason := self._bars_standard(area.gauge == "opening"):
            return Value(name, remark=reason)
        work.cite(after("ASTM E1820"))
        plastic = area.energy - methods.elastic_energy(self.readings.initiation_load, area.compliance)
        plastic = work.step("U_p", "Plastic area", np.maximum(plastic, 0), ENERGY)
        if area.gauge == "opening" and value_of(self.given.knife_edge_height):
            rotation, place = (
                methods.PLASTIC_ROTATION[self.piece.kind],
                "mouth" if self._is_holdens_bar else "load line",
            )
            moved = plastic * self._arm(rotation, 0) / self._arm(rotation)
            plastic = work.step("U_p0", f"Plastic area at the {place}, by the hinge", moved, ENERGY)
        formula = plasticity.j_from_k(self._k_initiation, self._modulus)
        formula += methods.plastic_j(self._eta(area), plastic, self._net_thickness, self.ligament)
        j = work.step("J", "J, standard", formula, ENERGY_PER_AREA, source="after ASTM E1820", result="j")
        k = self._k("K_J", "K from the standard J", plasticity.k_from_j(j, self._modulus), "k_j")
        least = work.step("B_J", "Least size for J", J_SIZE_FACTOR * j / self.given.yield_strength, LENGTH)
        size = np.minimum(self.given.thickness, self.ligament)
        message = f"The lesser of B and W − a is {work.show(size, LENGTH)}; 25 J/σy is {work.show(least, LENGTH)}."
        work.check(
            "Size for J", size >= least, message, advisory=True, wording="The specimen must be large enough for J"
        )
        return Value(name, k, j, remark="from machine travel: a guide only" if area.gauge == "machine" else "")

    def _eta(self, area: Area) -> Real:
        if self.piece.kind == "compact":
            return named("η", methods.compact_eta(self.ligament, self.piece.width), "Plastic factor")
        if area.gauge != "opening":
            return methods.BEND_TRAVEL_ETA
        self.work.assume("The factor η for mouth opening is recalled from ASTM E1820: confirm it against your edition.")
        return named("η", methods.bend_opening_eta(self.ratio), "Plastic factor")

    def _hinge_ctod(self) -> Real:
        lever = self._lever(methods.PLASTIC_ROTATION[self.piece.kind])
        return methods.hinge_opening(
            self._k_initiation, self.given.yield_strength, self._modulus, self.readings.plastic_opening, lever
        )

    def _standard_ctod(self) -> Value:
        name = "Standard CTOD"
        if reason := _NO_OPENING if self.readings.plastic_opening is None else self._bars_standard(True):
            return Value(name, remark=reason)
        self.work.cite(after("BS 7448"))
        ctod = self.work.step("δ", "CTOD, standard", self._hinge_ctod(), LENGTH, source="after BS 7448", result="ctod")
        return Value(name, ctod=ctod)

    def _bars_holden(self, limits: tuple[float, float] = (0, DEEPEST_POLYNOMIAL_RATIO)) -> str:
        if not self._is_holdens_bar:
            return _BEND_ONLY
        return "" if within(self.ratio, limits) else f"is for a/W from {limits[0]} to {limits[1]}"

    def _holden_k(self, load: Real) -> Real:
        if self._holden_factor is None:
            formula = methods.holden_bend_factor(self.ratio)
            self._holden_factor = self.work.step("Y", "Calibration", formula, source="Holden (1979), eq 156")
        width = self.piece.width
        factor = self._holden_factor
        if abs(self.piece.span / width - 4) > 1e-6:
            factor = factor * self.piece.span / (4 * width)
        return compact_stress_intensity(load, self.piece.thickness, width, factor)

    def _secant(self) -> Value:
        name = "5 % secant"
        if reason := self._bars_holden() or self._standard_k().remark:
            return Value(name, remark=reason)
        formula = self._holden_k(self.readings.secant_load)
        return Value(name, self._k("K_S", "K by Holden's secant", formula, "kq_holden", "Holden (1979), eq 155"))

    def _from_ctod(self, name: str, formula: Real, source: str) -> Value:
        given, key = self.given, name.lower()
        ctod = self.work.step(f"δ_{name[0]}", f"CTOD by {name}", formula, LENGTH, source=source, result=f"ctod_{key}")
        j = plasticity.j_from_opening(ctod, given.yield_strength, given.constraint_factor)
        formula = plasticity.k_from_j(j, self._modulus)
        return Value(
            name, self._k(f"K_{name[0]}", f"K by {name}", formula, f"k_{key}", "Holden (1979), eq 162"), ctod=ctod
        )

    def _bars_opening(self, reading: Real) -> str:
        missing = _NO_OPENING if reading is None else _NO_MODULUS if self._modulus is None else ""
        return self._bars_holden(methods.WELLS_CRACK_RATIOS) or missing

    def _wells(self) -> Value:
        if reason := self._bars_opening(self.readings.opening):
            return Value("Wells", remark=reason)
        gamma = named("γ", methods.wells_gamma(self.ratio), "Wells' factor")
        formula = methods.wells_elastic_limit(gamma, self.given.yield_strength, self.piece.width, self._modulus)
        limit = self.work.step("V_0", "Limit of elastic opening", formula, LENGTH, source="Holden (1979), eq 160-161")
        lever = named("h", self._lever(methods.WELLS_ROTATION), "Tip opening over mouth opening")
        formula = methods.wells_opening(self.readings.opening, limit, lever)
        return self._from_ctod("Wells", formula, "Holden (1979), eq 158-159")

    def _dawes(self) -> Value:
        if reason := self._bars_opening(self.readings.plastic_opening):
            return Value("Dawes", remark=reason)
        return self._from_ctod("Dawes", self._hinge_ctod(), "Holden (1979), eq 127")

    def _holden_j(self) -> Value:
        name, area, work = "Holden's J", self.readings.area, self.work
        if area is None or self._modulus is None or not self._is_holdens_bar:
            return Value(name, remark=_BEND_ONLY if not self._is_holdens_bar else _NO_MODULUS if area else _NO_AREA)
        if area.gauge == "machine" and self.given.uncracked_compliance is None:
            return Value(name, remark="with machine travel it needs the uncracked compliance of the same rig")
        energy, remark = self._crack_energy(area)
        if energy <= 0:
            return Value(name, remark="the area is less than the uncracked bar's alone: check it")
        formula = methods.deep_bend_j(
            work.step("U_c", "Area due to the crack", energy, ENERGY), self._net_thickness, self.ligament
        )
        j = work.step("J_H", "J by Holden", formula, ENERGY_PER_AREA, source="Holden (1979), eq 163", result="j_holden")
        formula = plasticity.k_from_j(j, self._modulus)
        if self.ratio < methods.DEEP_CRACK_RATIOS[0] - 1e-9:
            message = f"a/W is {work.show(self.ratio, digits=3)}; Holden's J is derived for deep cracks, from 0.45."
            work.check_range("Depth for Holden's J", False, message, advisory=True)
        return Value(
            name, self._k("K_JH", "K from Holden's J", formula, "k_j_holden", "Holden (1979), eq 164"), j, remark=remark
        )

    def _crack_energy(self, area: Area) -> tuple[Real, str]:
        if area.gauge == "opening":  # an uncracked bar has no opening, so nothing is taken off
            travel_per_opening = self.piece.width / self._arm(methods.PLASTIC_ROTATION["bend"])
            return area.energy * travel_per_opening, "travel estimated from the opening by eq 129"
        compliance = self.given.uncracked_compliance
        if compliance is None:
            sizes = self.piece.span, self.given.thickness, self.piece.width
            formula = methods.uncracked_bend_compliance(*sizes, self.given.youngs_modulus)
            compliance = self.work.step(
                "C_0", "Uncracked compliance", formula, COMPLIANCE, source="Holden (1979), eq 125"
            )
        return area.energy - methods.elastic_energy(self.readings.initiation_load, compliance), ""

    def _equivalent_energy(self) -> Value:
        name, area, readings = "Equivalent energy", self.readings.area, self.readings
        if area is None or area.compliance is None:
            return Value(name, remark=_NO_AREA if area is None else "needs the travel compliance")
        if area.gauge == "machine":
            return Value(name, remark="the machine's own spring would count as the specimen's")
        half = (readings.initiation_load if readings.secant_load is None else readings.secant_load) / 2
        elastic = self.work.step("U_h", "Area to half the load", methods.elastic_energy(half, area.compliance), ENERGY)
        reference = self.piece.stress_intensity(half, self.factor) if self._bars_holden() else self._holden_k(half)
        formula = methods.equivalent_energy_k(reference, area.energy, elastic)
        k = self._k("K_E", "K by equivalent energy", formula, "k_equivalent_energy", "Holden (1979), eq 166")
        return Value(name, k, remark="areas under the mouth opening" if area.gauge == "opening" else "")
