"""What a header says: a name, and perhaps a unit."""

import re
import unicodedata
from functools import lru_cache

from calculators.sheet import units

_DIMENSIONS = [value for value in vars(units).values() if isinstance(value, units.Dimension)]
_BRACKETED = re.compile(r"\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\)|\{([^{}]*)\}")
_NO_UNIT = ("", "-", "--", "–", "—", "1", "/")
_OTHER_SPELLINGS = {
    **dict.fromkeys(("millimetre", "millimetres", "millimeter", "millimeters"), "mm"),
    **dict.fromkeys(("metre", "metres", "meter", "meters"), "m"),
    **dict.fromkeys(("secs", "second", "seconds"), "s"),
    **{"newton": "N", "newtons": "N", "volt": "V", "volts": "V", "percent": "%", "pct": "%"},
}
# After a name, any other single letter is more likely a symbol: "half length c", "delta K".
_ONE_LETTER_UNITS = ("N", "n", "m", "s", "V", "v", "J", "%", "°", '"')


def header_key(text: str) -> str:
    """One key for the ways to write a name: "Flaw height", "FLAW_HEIGHT" and "flawHeight"."""
    return re.sub(r"[^\w/#]|_", "", unicodedata.normalize("NFKC", text).casefold())


def header_words(text: str) -> list[str]:
    parted = re.sub(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Za-z]{2})(?=\d)", " ", unicodedata.normalize("NFKC", text))
    return re.findall(r"(?:[^\W_]|/)+", parted.casefold())


def plain_unit(text: str) -> str:
    """A unit without its brackets, or nothing for the dash that stands for no unit."""
    text = text.strip()
    if match := _BRACKETED.fullmatch(text):
        text = match[match.lastindex or 0].strip()
    text = re.sub(r"^in\s+(?=\S)", "", text) if not _is_listed(text) else text
    return "" if text in _NO_UNIT else _OTHER_SPELLINGS.get(text.casefold(), text)


def is_unit(text: str) -> bool:
    return _is_listed(plain_unit(text))


def split_header(header: str) -> tuple[str, str]:
    """The name and the unit of "Force (kN)", "Weg [mm]", "width_mm", "Kraft kN" or "Load / kN".

    Brackets that close a header count as its unit even if no such unit is known, so that it is never ignored.
    """
    brackets = list(_BRACKETED.finditer(header))
    if known := [match for match in brackets if is_unit(match[0]) and _around(header, match)]:
        return _around(header, known[-1]), plain_unit(known[-1][0])
    for gap in re.finditer(r"[\s_,/]+", header):
        name, tail = header[: gap.start()], header[gap.end() :]
        for unit in (tail, tail.replace("_", " "), re.sub("_per_|_", "/", tail)):
            if name and _is_suffix(unit, after_slash=gap[0] == "/"):
                return name, plain_unit(unit)
    if brackets and brackets[-1].end() == len(header) and _around(header, brackets[-1]):
        return _around(header, brackets[-1]), plain_unit(brackets[-1][0])
    return header, ""


def _is_suffix(text: str, after_slash: bool) -> bool:
    if len(text) == 1:
        return text in _ONE_LETTER_UNITS and not (after_slash and text.islower())
    return is_unit(text) and text.casefold() not in ("of", "oc", "cycle", "cycles", "min")


def _around(header: str, match: re.Match[str]) -> str:
    return " ".join(f"{header[: match.start()]} {header[match.end() :]}".split()).strip(" _,/")


@lru_cache(maxsize=4096)
def _is_listed(text: str) -> bool:
    return 0 < len(text) < 30 and any(dimension.find_unit(text) for dimension in _DIMENSIONS)
