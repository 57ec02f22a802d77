"""Alloys' names as engineers type them: S355J2, API 5L X65, AISI 316L, SA-516 Gr. 70."""

import re
from functools import lru_cache

# Words that come with a designation but are no part of it.
_FILLERS = {
    *("aisi", "sae", "astm", "asme", "api", "5l", "aa", "al", "ss", "gr", "grade", "type", "alloy"),
    *("steel", "stainless", "duplex", "aluminium", "aluminum", "inconel"),
}
_SPELLINGS = (
    (r"\b(?:aisi|sae|aa|al|ss|in|gr)(?=\d)|\bapi5l", ""),
    (r"\bsa(?=[\s-]?\d)", "a"),  # ASME's copy of an ASTM specification
    (r"\b(s\d{3})\s?(?:jr|j0|j2|k2)(?:\s?\+\s?(?:n|ar))?\b", r"\1"),  # impact classes, which share a strength
    (r"\bti[\s-]?6-?4\b", "ti6al4v"),
    ("normalized", "normalised"),
)


def is_name_of(typed: str, name: str) -> bool:
    """Whether `typed` is the whole designation, followed by nothing but words of the condition in brackets."""
    designation, _, condition = name.partition("(")
    words, wanted = _words(typed), "".join(_words(designation))
    return any(
        "".join(words[:count]) == wanted and _parts(words[count:]) <= _parts(_words(condition))
        for count in range(1, len(words) + 1)
    )


def is_part_of(typed: str, name: str) -> bool:
    designation, _, condition = name.partition("(")
    words, whole = _words(typed), "".join(_words(designation))
    return bool(words) and all(word in whole or word in condition.casefold() for word in words)


@lru_cache(maxsize=8192)
def _words(text: str) -> tuple[str, ...]:
    text = text.casefold()
    for pattern, standard in _SPELLINGS:
        text = re.sub(pattern, standard, text)
    return tuple(word for word in re.findall(r"(?:[^\W_]|(?<=\d)\.(?=\d))+|[<>+]", text) if word not in _FILLERS)


def _parts(words: tuple[str, ...]) -> set[str]:
    return {part for word in words for part in re.findall(r"[\d.]+|[^\d.]+", word)}
