"""Numbers as people type them and as the sheet prints them, the same in every locale."""

import math
import re
from functools import lru_cache

DIGITS = 4

_LEADING_NUMBER = re.compile(
    r"\s*([+-]?(?:\d{1,3}(?:[ '’]\d{3})+(?!\d)(?:[.,]\d*)?|\d[\d.,]*|[.,]\d+)(?:[eE][+-]?\d+)?)\s*(.*?)\s*",
    re.DOTALL | re.ASCII,
)
_TYPOGRAPHY = str.maketrans({"−": "-", "–": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " "})
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
# Without a sign of a power, 2x10 is the size of a flaw.
_POWER_OF_TEN = re.compile(
    r"\s*(?:([+-]?[\d.,]+)\s*[x×*·]\s*10(?=[-^*⁻⁰¹²³⁴-⁹])|10(?=[\^⁻⁰¹²³⁴-⁹]))(?:\^|\*\*)?"
    r"(?:[({]([+-]?\d+)[)}]|([+-]?\d+|[⁻⁺]?[⁰¹²³⁴-⁹]+))(?![\d.,])",
    re.ASCII | re.IGNORECASE,
)
# Only of an inch: 3/8 alone may be a date, or a height and a length.
_FRACTION = re.compile(
    r"""\s*([+-]?)(?:(\d{1,4})[ -])?(\d{1,2})[/⁄](2|4|8|16|32|64)(?=\s*(?:in(?:s|ch|ches)?\.?|["”″])\s*$)""",
    re.ASCII | re.IGNORECASE,
)
_FRACTION_SIGNS = str.maketrans(
    {"½": " 1/2", "¼": " 1/4", "¾": " 3/4", "⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8"}
)


@lru_cache(maxsize=1024)
def split_number(text: str) -> tuple[str, str]:
    """The number that a text starts with, and the rest of it. Raises ValueError if there is none."""
    match = _LEADING_NUMBER.fullmatch(_in_decimals(text.translate(_TYPOGRAPHY)))
    if not match:
        raise ValueError(f"{quoted(text)} is not a number")
    return match[1], match[2]


@lru_cache(maxsize=1024)
def parse_number(text: str) -> float:
    """Reads 12.7, 12,7, 1e-3 and 1,000,000. Refuses 1,500, which is read two ways."""
    digits, rest = split_number(text)
    if rest:
        raise ValueError(f"{quoted(text)} is not a number")
    digits = re.sub("[ '’]", "", digits)
    if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", digits):
        decimal, thousands = digits.replace(",", "."), digits.replace(",", "")
        raise ValueError(f"{digits} could mean {decimal} or {thousands}; write one of those")
    for group, point in ((",", "."), (".", ",")):
        grouped = rf"[+-]?[1-9]\d{{0,2}}(?:(?:\{group}\d{{3}}){{2,}}|(?:\{group}\d{{3}})+\{point}\d*)"
        if re.fullmatch(grouped, digits):
            digits = digits.replace(group, "")
    try:
        value = float(digits.replace(",", "."))
    except ValueError:
        raise ValueError(f"{quoted(text)} is not a number") from None
    if not math.isfinite(value):
        raise ValueError(f"{quoted(text)} is too large")
    return value


def refuse_point_for_thousands(digits: str) -> None:
    """For a count, where 500.000 is far more likely half a million than five hundred."""
    if re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", digits):
        raise ValueError(f"{digits} could mean {float(digits):g} or {digits.replace('.', '')}; write one of those")


def format_number(value: float, digits: int = DIGITS) -> str:
    """To significant figures, so that a small value never shows as 0.000."""
    if value == 0 or not math.isfinite(value):
        return "0" if value == 0 else str(value)
    if abs(value) < 1e6 and "e" not in (text := f"{value:.{digits}g}"):  # most numbers, and far quicker
        return text
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    if -5 < int(exponent) < 7:
        return _without_trailing_zeros(f"{float(f'{mantissa}e{exponent}'):.{max(digits - 1 - int(exponent), 0)}f}")
    return f"{_without_trailing_zeros(mantissa)}e{int(exponent)}"


def quoted(text: str) -> str:
    """A user's text for a message, cut short if it is long."""
    text = text.strip()
    return f'"{text}"' if len(text) <= 40 else f'"{text[:37]}..."'


def _in_decimals(text: str) -> str:
    """With 1.65x10^-11 as 1.65e-11, and 1 3/8 in as 1.375 in."""
    if power := _POWER_OF_TEN.match(text):
        return f"{power[1] or 1}e{(power[2] or power[3]).translate(_RAISED)}{text[power.end() :]}"
    spelled = text if text.isascii() else " ".join(text.translate(_FRACTION_SIGNS).split())
    if (fraction := _FRACTION.match(spelled)) and int(fraction[3]) < int(fraction[4]):
        value = int(fraction[2] or 0) + int(fraction[3]) / int(fraction[4])
        return f"{fraction[1]}{value:.6f}{spelled[fraction.end() :]}"
    return text


def _without_trailing_zeros(text: str) -> str:
    return text.rstrip("0").rstrip(".") if "." in text else text
