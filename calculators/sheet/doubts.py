"""What stands beside a verdict, and the one rule by which checks and doubts become a verdict and its headline."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import Any, Literal

Status = Literal["pass", "fail", "outside-range"]
Verdict = Literal["acceptable", "not-acceptable", "not-assessable"]
Tone = Literal["good", "bad", "caution", "plain"]
DoubtKind = Literal["unused-load", "table", "example", "leftover", "source-changed", "slip", "left-out", "note"]
# A doubt "blocks" acceptable; "qualifies" it in every headline, though programs still get it; or only "informs".
Weight = Literal["blocks", "qualifies", "informs"]

VERDICT_WORDS: dict[Verdict, str] = {
    "acceptable": "ACCEPTABLE",
    "not-acceptable": "NOT ACCEPTABLE",
    "not-assessable": "NOT ASSESSABLE",
}
_VERDICT_TONES: dict[Verdict, Tone] = {"acceptable": "good", "not-acceptable": "bad", "not-assessable": "caution"}
# Gravest first.
_KINDS: dict[DoubtKind, tuple[Weight, str]] = {
    "unused-load": ("blocks", "Load not used"),
    "table": ("blocks", "Doubt about the table"),
    "example": ("qualifies", "Worked example"),
    "leftover": ("qualifies", "Still the example's"),
    "source-changed": ("qualifies", "Source has changed"),
    "slip": ("informs", "Possible slip"),
    "left-out": ("informs", "Left out"),
    "note": ("informs", "Note"),
}


@dataclass(frozen=True)
class Doubt:
    """Made in one place and shown by every view as `text`; no view adds or drops one."""

    kind: DoubtKind
    message: str
    inputs: tuple[str, ...] = ()  # the names of those that settle it

    @property
    def weight(self) -> Weight:
        return _KINDS[self.kind][0]

    @property
    def stands_out(self) -> bool:
        return self.weight != "informs" or self.kind == "slip"

    @property
    def text(self) -> str:
        return f"{_KINDS[self.kind][1]}: {self.message}"

    def as_json(self) -> dict[str, Any]:
        return {"kind": self.kind, "weight": self.weight, "text": self.text, "inputs": list(self.inputs)}


@dataclass(frozen=True)
class Headline:
    words: str  # blank where there is neither a verdict nor a reservation
    tone: Tone


def gravest_first(doubts: Iterable[Doubt]) -> tuple[Doubt, ...]:
    return tuple(sorted(dict.fromkeys(doubts), key=lambda doubt: list(_KINDS).index(doubt.kind)))


def verdict_of(statuses: Collection[Status], doubts: Iterable[Doubt] = ()) -> Verdict:
    """A failure rejects; only then do range and doubts count."""
    if "fail" in statuses:
        return "not-acceptable"
    if "outside-range" in statuses or any(doubt.weight == "blocks" for doubt in doubts):
        return "not-assessable"
    return "acceptable"


def headline_of(verdict: Verdict | None, doubts: Iterable[Doubt]) -> Headline:
    """Never a plain, green ACCEPTABLE on a value that the user did not give."""
    doubts = tuple(doubts)
    kinds = {doubt.kind for doubt in doubts}
    weights = {doubt.weight for doubt in doubts}
    words = VERDICT_WORDS[verdict] if verdict else ""
    tone = _VERDICT_TONES[verdict] if verdict else "caution" if "blocks" in weights else "plain"
    if "example" in kinds:
        return Headline(f"EXAMPLE: {words}" if words else "EXAMPLE", "plain" if tone == "good" else tone)
    if "qualifies" not in weights:
        return Headline(words, "caution" if "slip" in kinds and tone != "bad" else tone)
    if verdict == "acceptable":
        return Headline("UNCONFIRMED: acceptable only if the values named are yours", "caution")
    return Headline(
        f"{words}, on unconfirmed values" if words else "UNCONFIRMED", "bad" if tone == "bad" else "caution"
    )
