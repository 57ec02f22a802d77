"""From a file's bytes to its text."""

import codecs
import re

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN = set("àáâãäåçèéêëíîïñóôõöøùúûüßÀÁÂÄÅÇÈÉÊÍÑÓÔÖØÚÜµ°²±×·–—‘’“”€§\u00a0")
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp850", "mac_roman", "cp932", "gb18030", "cp949"]
_PAGES_WITH_A_ROOT = ("gb18030", "cp949", "cp932", "cp950", "mac_roman", "cp437")
_NOT_A_TABLE = "it is neither a text table nor an Excel or OpenDocument workbook"


def decode(data: bytes) -> tuple[str, tuple[str, ...]]:
    """The text with plain line ends, and a note if its encoding had to be assumed."""
    notes: tuple[str, ...] = ()
    if wide := _wide_encoding(data):
        try:
            text = data.decode(wide)
        except UnicodeDecodeError:
            raise ValueError(_NOT_A_TABLE) from None
    else:
        data = data.removeprefix(codecs.BOM_UTF8).rstrip(b"\0\x1a")
        try:
            text = data.decode()
        except UnicodeDecodeError:
            page = _code_page(data)
            text = data.decode(page, errors="replace")
            notes = (
                f"The file does not state its encoding and was read as {page}. Numbers are not affected; "
                "if letters look wrong, save it as UTF-8.",
            )
    if text.count("\0") > len(text) / 100 + 1 or text.startswith(("%PDF-", "\x89PNG", "‰PNG")):
        raise ValueError(_NOT_A_TABLE)
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text.replace("\0", "\ufffd").replace("\ufeff", "").replace("\u200b", ""), notes


def _wide_encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:2000]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 and min(even, odd) < len(head) / 20:
        return "utf-16-le" if odd > even else "utf-16-be"
    return ""


def _code_page(data: bytes) -> str:
    lines = [line for line in data[:1_000_000].splitlines() if not line.isascii()]
    sample = b"\n".join(lines[:200])
    # A detector has too little to go on in a table with two umlauts, so the commonest page is tried first.
    as_utf8 = re.findall(r"[^\x00-\x7f]", sample.decode(errors="replace"))
    if as_utf8.count("\ufffd") < len(as_utf8) / 4:  # UTF-8 with a stray byte or two
        return "utf-8"
    for page in _PAGES_WITH_A_ROOT:
        if re.search(r"(?:Pa|[kp]si)[ *·]?√", sample.decode(page, errors="replace"), re.IGNORECASE):
            return page
    runs = re.findall(r"[^\x00-\x7f]+", sample.decode("cp1252", errors="replace"))
    if all(len(run) <= 2 and set(run) <= _WESTERN for run in runs):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=_CODE_PAGES).best()
    return best.encoding if best else "cp1252"
