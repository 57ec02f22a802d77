"""What a list's columns may hold: the calculator's inputs, and what only a list has."""

import math
import unicodedata
from collections.abc import Collection
from contextlib import suppress

from calculators.sheet import Calculator, Choice, Input, InputError, Number, Text
from calculators.sheet.many import Wall
from calculators.sheet.units import LENGTH
from calculators.tables import header_key

NAME = Text(
    "name",
    "Name",
    optional=True,
    aliases=(
        *("id", "flaw id", "indication id", "feature id", "indication", "specimen id", "specimen", "sample"),
        *("label", "ref", "reference", "tag", "item", "case", "no", "nr", "number", "#"),
        *("indication no", "ind no", "ind #", "flaw no", "defect no", "defect id"),
    ),
    help="What the row is called in the results.",
)
MATERIAL = Text(
    "material",
    "Material",
    optional=True,
    aliases=("alloy", "grade", "material grade"),
    help="An alloy of the library, for this row.",
)
# Headers that give a position only round a closed seam, and only along an open one.
ROUND_HEADERS = ("clock", "clock position", "o'clock", "circumferential position", "circ position", "angular position")
CLOCK_HEADERS = ("orientation",)  # if its cells are times
AXIAL_HEADERS = ("log distance", "axial position")
POSITION = Number(
    "position",
    "Position of centre",
    "",
    LENGTH,
    at_least=-math.inf,
    optional=True,
    aliases=(
        *(*ROUND_HEADERS, *CLOCK_HEADERS),
        *("centre position", "center position", "centre", "center", "x position", "position x", "x", "scan position"),
        *AXIAL_HEADERS,
    ),
    help="Along the wall, to the middle of the flaw's length. Round a pipe: on its outside, in degrees or as 3:30.",
)
START = Number(
    "start",
    "Position of start",
    "",
    LENGTH,
    at_least=-math.inf,
    optional=True,
    aliases=("start position", "x start", "start x", "flaw start", "from", "position from", "scan start"),
    help="Along the wall, to the end of the flaw that is nearer the datum.",
)
LINE = Text(
    "line",
    "Weld or plane",
    optional=True,
    aliases=("weld", "weld id", "weld no", "weld number", "seam", "joint", "plane"),
    help="Flaws interact only if this is the same for both.",
)
SIDE = Text(
    "side",
    "Side of the wall",
    optional=True,
    aliases=("face", "nearer face", "surface location"),
    help="Which of the wall's two faces a surface flaw opens to, or a ligament runs to.",
)
TOP_DEPTH = Number(
    "top_depth",
    "Depth to top",
    "",
    LENGTH,
    at_least=0,
    optional=True,
    aliases=("depth to flaw", "upper depth", "depth top", "start depth"),
    help="From one face, the same for all rows, to the flaw's nearest edge. It stands for ligament and side.",
)
OUTLINE = Text(
    "outline",
    "Outline",
    optional=True,
    help='Points round an irregular flaw, each along the wall and down from the face: "0 5; 4 3.5; 9 6".',
)
PLACES = (POSITION, START)
PLACING = (*PLACES, LINE, SIDE, TOP_DEPTH, OUTLINE)
GEOMETRY = ("flaw", "flaw_height", "flaw_length", "ligament")

# Short headers that are plain enough in a list of flaws.
LIST_ALIASES = {
    "flaw": ("flaw type", "type", "kind", "defect type", "indication type"),
    "flaw_height": ("height", "defect height", "through-wall height", "flaw depth"),
    "flaw_length": ("length", "defect length", "crack length", "indication length", "2c"),
    "thickness": ("wall", "plate thickness", "wt", "t"),
    "face": ("side", "surface location", "id/od", "od/id", "int/ext"),
}
FACES = ("outside", "inside")
_FACE_WORDS = {
    **dict.fromkeys(("outside", "outer", "external", "ext", "od"), FACES[0]),
    **dict.fromkeys(("inside", "inner", "internal", "int", "id"), FACES[1]),
}
_KINDS_WITH_A_FACE = {  # such as "Surface (OD)"; not "Internal crack", which may be buried
    key: face
    for word, face in _FACE_WORDS.items()
    for key in (f"surface{word}", f"{word}surface", f"{word}surfacecrack", f"{word}surfacebreaking")
}
_OTHER_WORDS = {  # as inspection reports have them
    "flaw": {
        **dict.fromkeys(("surfacebreaking", "surfaceflaw", "surfacecrack", *_KINDS_WITH_A_FACE), "surface"),
        **dict.fromkeys(("subsurface", "buried", "embeddedflaw", "embeddedcrack"), "embedded"),
        **dict.fromkeys(("throughwall", "throughthickness", "throughflaw", "throughcrack"), "through"),
    },
    "face": _FACE_WORDS,
    SIDE.name: _FACE_WORDS,
}


def known_word(declared: Input, cell: str) -> str | None:
    """The choice or the face that a cell names, however it is written."""
    if isinstance(declared, Choice):
        with suppress(ValueError):
            return declared.parse(unicodedata.normalize("NFKC", cell).rstrip("."), "si")
    return _OTHER_WORDS.get(declared.name, {}).get(header_key(cell))


def face_of_kind(cell: str) -> str:
    """Blank unless the kind of flaw names its face too."""
    return _KINDS_WITH_A_FACE.get(header_key(cell), "")


def wall_of(calculator: Calculator) -> Wall | None:
    """Nothing unless its rows are flaws in a wall, which can be placed and combined."""
    return calculator.listing.wall if calculator.listing else None


def labelled(problem: InputError, calculator: Calculator) -> str:
    """A problem with its fields named as a form names them."""
    fields = list_fields(calculator)
    names = ", ".join(fields[name].label if name in fields else name.capitalize() for name in problem.fields)
    return f"{names}: {problem.reason}" if names else problem.reason[:1].upper() + problem.reason[1:]


def side_field(read: Collection[str]) -> str | None:
    """The field that tells the faces apart: a calculator's own "face" of a cylinder serves for any wall."""
    return next((name for name in (SIDE.name, "face") if name in read), None)


def list_fields(calculator: Calculator) -> dict[str, Input]:
    extras = [NAME, *([MATERIAL] if calculator.material_inputs else []), *(PLACING if wall_of(calculator) else ())]
    fields = {declared.name: declared for declared in calculator.inputs}
    return fields | {extra.name: extra for extra in extras if extra.name not in fields}
