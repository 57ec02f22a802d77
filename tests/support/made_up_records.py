"""Test records with exact answers. Run as a module, it writes the shipped examples that it stands behind."""

import numpy as np

from calculators.shipped import RESOURCES

# A bend bar with W = 50 mm, B = a = 25 mm and E = 72 GPa, in mm and kN.
BAR = {
    "specimen": "bend",
    "width": 50,
    "thickness": 25,
    "crack_length": 25,
    "yield_strength": 500,
    "youngs_modulus": 72,
}
OPENING_COMPLIANCE, TRAVEL_COMPLIANCE, KNEE, HARDENING = 0.02, 0.031, 18.0, 6.0
# On the second line P = 18 + 6 (V − 0.36), which meets P = 47.5 V here.
SECANT_LOAD = 47.5 * (KNEE - HARDENING * KNEE * OPENING_COMPLIANCE) / (47.5 - HARDENING)


def as_csv(columns):
    rows = np.column_stack(list(columns.values())).tolist()
    line = ",".join(["%.7g"] * len(columns))
    return "\n".join([",".join(columns), *(line % tuple(row) for row in rows), ""])


def bilinear(count=900, noise=0.0, seed=1, end=0.56):
    """Opening and load. `noise` is a share of the load at the knee and of the opening there."""
    chance = np.random.default_rng(seed)
    opening = np.linspace(0, end, count)
    load = np.minimum(opening / OPENING_COMPLIANCE, KNEE + HARDENING * (opening - KNEE * OPENING_COMPLIANCE))
    return opening + chance.normal(0, 0.36 * noise, count), load + chance.normal(0, KNEE * noise, count)


def record_with_potential(noise=0.0004):
    """The potential dips at first, and departs at an opening of 0.46 mm and 18.6 kN."""
    exact_opening, exact_load = bilinear(600)
    opening, load = bilinear(600, noise)
    travel = TRAVEL_COMPLIANCE * exact_load + (exact_opening - OPENING_COMPLIANCE * exact_load) / 0.7
    potential = 400 + 3 * np.exp(-exact_opening / 0.02) + 2 * exact_opening + 120 * np.maximum(exact_opening - 0.46, 0)
    potential += np.random.default_rng(2).normal(0, 150 * noise, 600)
    return {
        "Time (s)": np.arange(600) * 0.1,
        "Load (kN)": load.round(4),
        "CMOD (mm)": opening.round(5),
        "Load-point travel (mm)": travel.round(5),
        "Potential (µV)": potential.round(2),
    }


def johnson_ratio(length):
    """V/V0 of a bar 50 mm wide, with a crack of 25 mm at first and the probes 10 mm apart."""
    potential = np.arccosh(np.cosh(np.pi * 0.1 / 2) / np.cos(np.pi * np.array([25, *length]) / 100))
    return potential[1:] / potential[0]


def cycles_to_grow(lengths, k_range, coefficient=1e-10, exponent=3):
    """By Gauss's rule between the lengths, which are in mm; `k_range` takes metres."""
    nodes, weights = np.polynomial.legendre.leggauss(8)
    middles, halves = (lengths[1:] + lengths[:-1]) / 2e3, np.diff(lengths) / 2e3
    steps = halves * (weights / (coefficient * k_range(middles[:, None] + halves[:, None] * nodes) ** exponent)).sum(1)
    return np.concatenate([[0], np.cumsum(steps)])


def panel_k(a):
    """160 mm wide, under 60 MPa."""
    return 60 * np.sqrt(np.pi * a / np.cos(np.pi * a / 0.16))


def compact_k(a):
    """W = 50 mm and B = 12.5 mm, under 6 kN."""
    x = a / 0.05
    series = np.polyval([-5.6, 14.72, -13.32, 4.64, 0.886], x)
    return 0.006 / (0.0125 * 0.05**0.5) * (2 + x) * series / (1 - x) ** 1.5


def examples():
    chance = np.random.default_rng(5)
    halves, compact, grown = np.arange(8.0, 45), np.arange(13, 33.1, 0.8), np.linspace(25, 32, 41)

    def scattered(cycles):
        steps = np.diff(cycles) * chance.lognormal(0, 0.08) * chance.lognormal(0, 0.12, len(cycles) - 1)
        return np.concatenate([[0], np.cumsum(steps)]).round()

    panels = {f"Cycles {number}": scattered(cycles_to_grow(halves, panel_k)) for number in range(1, 6)}
    marks = np.arange(20.0, 41, 2)
    return {
        "record-potential.csv": record_with_potential(),
        "growth-panels.csv": {"Half crack length (mm)": halves, **panels},
        "growth-compact.csv": {
            "Cycles": scattered(cycles_to_grow(compact, compact_k, 7e-12)),
            "Crack length (mm)": compact,
        },
        "potential-record.csv": {
            "Cycles": cycles_to_grow(grown, compact_k, 7e-12).round(),
            "Potential (mV)": (0.4 * johnson_ratio(grown)).round(5),
        },
        "potential-calibration.csv": {
            "Crack length (mm)": marks,
            "Potential (mV)": (0.4 * johnson_ratio(marks)).round(4),
        },
    }


if __name__ == "__main__":
    for name, columns in examples().items():
        (RESOURCES / "examples" / name).write_text(as_csv(columns), encoding="utf-8")
