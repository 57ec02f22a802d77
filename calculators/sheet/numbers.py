"""Numbers as people type them and as the sheet prints them, the same in every locale."""

import math
import re

DIGITS = 4

_LEADING_NUMBER = re.compile(
    r"\s*([+-]?(?:\d{1,3}(?:[ '’]\d{3})+(?!\d)(?:[.,]\d*)?|\d[\d.,]*|[.,]\d+)(?:[eE][+-]?\d+)?)\s*(.*?)\s*",
    re.DOTALL | re.ASCII,
)
_TYPOGRAPHY = str.maketrans({"−": "-", "–": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " "})


def split_number(text: str) -> tuple[str, str]:
    """The number that a text starts with, and the rest of it. Raises ValueError if there is none."""
    match = _LEADING_NUMBER.fullmatch(text.translate(_TYPOGRAPHY))
    if not match:
        raise ValueError(f"{quoted(text)} is not a number")
    return match[1], match[2]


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


def format_number(value: float, digits: int = DIGITS) -> str:
    """To significant figures, so that a small value never shows as 0.000."""
    if value == 0 or not math.isfinite(value):
        return "0" if value == 0 else str(value)
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    if -5 < int(exponent) < 7:
        return _without_trailing_zeros(f"{float(f'{mantissa}e{exponent}'):.{max(digits - 1 - int(exponent), 0)}f}")
    return f"{_without_trailing_zeros(mantissa)}e{int(exponent)}"


def quoted(text: str) -> str:
    """A user's text for a message, cut short if it is long."""
    text = text.strip()
    return f'"{text}"' if len(text) <= 40 else f'"{text[:37]}..."'


def _without_trailing_zeros(text: str) -> str:
    return text.rstrip("0").rstrip(".") if "." in text else text
