"""What a header says: a name, and perhaps a unit."""

import re
import unicodedata
from functools import lru_cache

from calculators.sheet import units

_DIMENSIONS = [value for value in vars(units).values() if isinstance(value, units.Dimension)]
_BRACKETED = re.compile(r"\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\)|\{([^{}]*)\}")
_NO_UNIT = ("", "-", "--", "–", "—", "1", "/")
_OTHER_SPELLINGS = {
    **dict.fromkeys(("secs", "second", "seconds"), "s"),
    **{"newton": "N", "newtons": "N", "volt": "V", "volts": "V", "percent": "%", "pct": "%"},
}
SYSTEMS: dict[str, units.UnitSystem] = {
    **dict.fromkeys(("metric", "si"), "si"),
    **dict.fromkeys(("imperial", "us", "english", "customary"), "us"),
}
# Such as "x1000", "×10³" or "in thousands".
_FACTOR = re.compile(
    r"""(?: (?:(?<![a-z])x|[×*/]) \s* (?=1) | (?<![\w.]) (?=10\s*[\^³⁶] | 1e\+?\d | 1,?000'?s?\s*(?:cycles|[)\]])) )
        (?: (?P<thousands> 1[,\ ]?000(?![,\ ]?\d)'?s? | 10\s*(?:\^\s*3|³) | 1e\+?0?3 )
          | (?P<millions> 1(?:[,\ ]?000){2} | 10\s*(?:\^\s*6|⁶) | 1e\+?0?6 )
          | 10(?:\s*\^\s*-?\d+|⁻?[²³⁴-⁹]) | 1e[+-]?\d+ | (?<=[x×*])10+ | (?<=[x×*]\ )10+ ) (?!\d)
      | \b(?:in\ )? (?: (?P<thousand> thousands? | kilo(?=cycles) | k(?=\ ?cycles) )
                     | (?P<million> millions? | mega(?=cycles) | m(?=cycles) ) ) (?:\ of\b)?""",
    re.IGNORECASE | re.VERBOSE,
)
# After a name, any other single letter is more likely a symbol: "half length c", "delta K".
_ONE_LETTER_UNITS = ("N", "n", "m", "s", "V", "v", "J", "%", "°", '"')


def header_key(text: str) -> str:
    """One key for the ways to write a name: "Flaw height", "FLAW_HEIGHT" and "flawHeight"."""
    return re.sub(r"[^\w/#]|_", "", unicodedata.normalize("NFKC", text).casefold())


def header_words(text: str) -> list[str]:
    split = re.sub(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Za-z]{2})(?=\d)", " ", unicodedata.normalize("NFKC", text))
    return re.findall(r"(?:[^\W_]|/)+", split.casefold())


def plain_unit(text: str) -> str:
    """A unit without its brackets, or nothing for the dash that stands for no unit."""
    text = text.strip()
    if match := _BRACKETED.fullmatch(text):
        text = match[match.lastindex or 0].strip()
    text = re.sub(r"^in\s+(?=\S)", "", text) if not _is_listed(text) else text
    if (factor := _FACTOR.match(text)) and factor.lastgroup and text[factor.end() :].strip() in ("", "cycles"):
        return factor.lastgroup.removesuffix("s") + "s"
    return "" if text in _NO_UNIT else _OTHER_SPELLINGS.get(text.casefold(), text)


def is_unit(text: str) -> bool:
    return _is_listed(plain_unit(text))


def listed_unit(dimension: units.Dimension, text: str) -> str | None:
    """Also for the name of a system, such as "imperial"."""
    if system := SYSTEMS.get(text.casefold()):
        return dimension.unit(system) if dimension.si != dimension.us else None
    return dimension.find_unit(plain_unit(text)) if plain_unit(text) else None


def share_a_dimension(unit: str, other: str) -> bool:
    return any(listed_unit(dimension, unit) and listed_unit(dimension, other) for dimension in _DIMENSIONS)


def are_one_unit(unit: str, other: str) -> bool:
    found = ((dimension, listed_unit(dimension, unit), listed_unit(dimension, other)) for dimension in _DIMENSIONS)
    return unit == other or any(a and b and d.to_si(1, a) == d.to_si(1, b) for d, a, b in found)


@lru_cache(maxsize=4096)
def split_header(header: str) -> tuple[str, str]:
    """The name and the unit of "Force (kN)", "Weg [mm]", "width_mm", "Kraft kN" or "Load / kN".

    Brackets that close a header count as its unit even if no such unit is known, so that it is never ignored.
    So does a factor: cycles may be in thousands, but "Load (N) x1000" does not say which way it was applied.
    """
    if not (factor := _FACTOR.search(header)):
        return _name_and_unit(header)
    rest = " ".join(re.sub(r"[(\[]\s*[)\]]", "", f"{header[: factor.start()]} {header[factor.end() :]}").split())
    name, unit = _name_and_unit(rest)
    if not name:
        return header, ""
    if factor.lastgroup and (not unit or units.CYCLES.find_unit(unit)):
        return name, factor.lastgroup.removesuffix("s") + "s"
    return name, f"{unit} {factor[0].strip()}".strip()


def _name_and_unit(header: str) -> tuple[str, str]:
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
