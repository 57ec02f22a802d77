"""The problems that are timed beside the peers. `python inspection_problems.py NAME` runs one and prints JSON.

Each runs in a process of its own, so that its peak memory is its own and the peers stay in their environment.
"""

import json
import resource
import statistics
import sys
import time

import numpy as np

COUNT = 100_000
# A surface flaw in a plate, in metres and MPa.
DEPTH, LENGTH, WALL, WIDTH, STRESS = 0.002, 0.008, 0.025, 0.2, 200.0
YIELD, TENSILE, TOUGHNESS, COEFFICIENT, EXPONENT = 900.0, 1100.0, 100.0, 1e-11, 3.0
SCATTER = {"size": 0.25, "stress": 0.1, "toughness": 0.15, "growth": 0.4}
WHOLE_LIFE = 1e9  # cycles, so that every sample is grown to its end

ENTRIES = {
    **{"flaw": "surface", "flaw_height": f"{DEPTH} m", "flaw_length": f"{LENGTH} m", "thickness": f"{WALL} m"},
    **{"width": f"{WIDTH} m", "membrane_stress": STRESS, "yield_strength": YIELD, "tensile_strength": TENSILE},
    **{"youngs_modulus": 207, "toughness": TOUGHNESS},
}
LAW = {"membrane_range": STRESS, "paris_units": "m-mpa", "paris_coefficient": COEFFICIENT, "paris_exponent": EXPONENT}


def listed_flaws():
    chance = np.random.default_rng(1)
    depths = chance.uniform(0.001, 0.012, COUNT)
    return depths, depths * chance.uniform(1.5, 8, COUNT)


def our_assessments():
    from calculators.catalogue import find_calculator, new_calculation
    from calculators.mechanics.terms import Term
    from calculators.sheet import Given

    calculator = find_calculator("flaw-assessment")
    given = calculator.parse(new_calculation(calculator, ENTRIES | {"curve": "api-579"}))
    columns = {name: np.full(COUNT, v.value) if isinstance(v, Term) else v for name, v in vars(given).items()}
    columns["flaw_height"], columns["flaw_length"] = listed_flaws()
    return lambda: calculator.compute_many(Given(columns)).results["k_height_tip"][1].mean() / 1e6, 5


def ffseval_assessments():
    from FFSeval import FFS

    intensity, collapse = FFS.Treat().Set("K_1_a_1"), FFS.Treat().Set("L_1_a")
    plate = {"b": WIDTH / 2, "t": WALL, "P": STRESS * WIDTH * WALL, "M": 0.0, "Sy": YIELD}
    flaws = np.transpose(listed_flaws()).tolist()

    def assess_all():
        total = 0.0
        for depth, length in flaws:
            for solution in (intensity, collapse):
                solution.SetData(plate | {"a": depth, "c": length / 2})
                solution.Calc()
            tips = intensity.GetRes()
            intensity.Margin(max(tips.values()) / TOUGHNESS, collapse.GetRes()["Lr"])
            total += tips["KA"]
        return total / COUNT

    return assess_all, 1


def our_life():
    from calculators.catalogue import find_calculator, new_calculation
    from calculators.inspection.crack_growth.inputs import growth_problem
    from calculators.inspection.flaw_case import design_case, plain
    from calculators.mechanics.flaw_growth import grow

    calculator = find_calculator("crack-growth")
    given = calculator.parse(new_calculation(calculator, ENTRIES | LAW))
    growth = plain(growth_problem(given, design_case(given)))
    return lambda: grow(growth).end[-1], 41


def _damocles_plate():
    from damocles import NewmanRajuSurfaceCrack, ParisLaw

    return NewmanRajuSurfaceCrack(WALL, WIDTH, 2 * DEPTH / LENGTH, tip="max"), ParisLaw(COEFFICIENT, EXPONENT)


def damocles_life():
    from damocles.fracture import grow

    plate, law = _damocles_plate()
    return lambda: grow(DEPTH, STRESS, plate, law, TOUGHNESS).cycles_to_failure[0], 41


def our_lives():
    from calculators.catalogue import find_calculator, new_calculation

    calculator = find_calculator("failure-probability")
    scatter = {f"{name}_scatter": 100 * variation for name, variation in SCATTER.items()}
    run = {"growth": "fatigue", "cycles": WHOLE_LIFE, "samples": COUNT}
    calculation = new_calculation(calculator, ENTRIES | LAW | scatter | run)
    return lambda: calculator.run(calculation).results["probability_in_service"].value, 3


def damocles_lives():
    from damocles import DamageToleranceStudy, Lognormal

    variables = {
        "initial_flaw": Lognormal(DEPTH, SCATTER["size"]),
        "stress_range": Lognormal(STRESS, SCATTER["stress"]),
        "toughness": Lognormal(TOUGHNESS, SCATTER["toughness"]),
        "paris_c": Lognormal(COEFFICIENT, SCATTER["growth"]),
    }
    study = DamageToleranceStudy("plate", variables, *_damocles_plate(), WHOLE_LIFE, n_samples=COUNT, seed=1)
    return lambda: study.run().pof, 1


if __name__ == "__main__":
    action, repeats = globals()[sys.argv[1]]()
    times = []
    for _ in range(repeats):
        start = time.process_time()  # processor time, which other work on the machine hardly changes
        with np.errstate(all="ignore"):
            answer = float(action())
        times.append(time.process_time() - start)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    print(json.dumps({"seconds": statistics.median(times), "megabytes": peak, "answer": answer}))
