"""The literature that more than one calculator cites."""

HOLDEN = "P. E. Holden, The Fracture Properties of High Strength Aluminium Casting Alloys, PhD thesis, 1979."
KARDOMATEAS = (
    "G. A. Kardomateas, Mixed Mode I and II Fully Plastic Crack Growth from Simulated Weld Defects, "
    "MIT report for the Office of Naval Research, AD-A162 108, 1985."
)
HAHN_ROSENFIELD = "G. T. Hahn and A. R. Rosenfield, Sources of Fracture Toughness, ASTM STP 432, 1968, 5-32."
NEIMITZ_GALKIEWICZ = (
    "A. Neimitz and J. Gałkiewicz, Fracture Toughness of Structural Components. Influence of Constraints."
)


def after(standard: str) -> str:
    return (
        f"After {standard}: the formulas were compared with public programs and course notes, not with the "
        "document itself. Confirm them against your edition."
    )
