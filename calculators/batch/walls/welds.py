"""The many ways to write one weld's name."""

import re
import unicodedata

_BEFORE = {"weld", "w", "no", "nr", "seam", "joint", "naht"}
_NO_NAME = {"na", "same", "asabove", "above", "cont", "contd", "continued", "unknown", "tbc"}
_AFTER = {"cont", "contd", "continued", "ctd", "d"}


def weld_key(name: str) -> str:
    """The same for W1, w-01, "Weld 1" and "1 (cont.)", but not for 1-11 and 11-1. Blank for "same" or "?".

    To take two welds for one only combines more flaws, which is safe.
    """
    text = re.sub(r"(?<=\d)[.,]0+$", "", unicodedata.normalize("NFKC", name).casefold())
    text = re.sub(r"(?<!n)o(?=\d)|(?<=\d)o\b", "0", text)  # the letter for the figure
    parts = [part.lstrip("0") or "0" for part in re.findall(r"\d+|[^\W\d_]+", text)]
    while len(parts) > 1 and parts[0] in _BEFORE:
        del parts[0]
    while len(parts) > 1 and parts[-1] in _AFTER and "cont" in text.replace("ctd", "cont"):
        del parts[-1]
    key = re.sub(r"(?<=\D) | (?=\D)", "", " ".join(parts))
    return "" if key in _NO_NAME else key
