"""What a calculator asks for. One declaration gives the form field, the argument and the table column."""

import re
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any, TypeAlias

from calculators.mechanics.terms import Term
from calculators.sheet.attachment import Attachment
from calculators.sheet.numbers import format_number, quoted, refuse_point_for_thousands, split_number
from calculators.sheet.sketch import Sketch
from calculators.sheet.units import ANGLE, NUMBER, Dimension, UnitSystem, with_unit

Entry: TypeAlias = str | Attachment
# Choices by name. A plain mapping, so that `describe` can print when an input applies.
Condition: TypeAlias = Mapping[str, tuple[str, ...]]
When: TypeAlias = Condition | tuple[Condition, ...] | None  # several conditions are alternatives

UNANSWERED = "?"  # the entry of a question that a new form asks although programs get its default
FIRST_FILE = "*"  # for `of_layout`: the first Table input of the calculator


def alternatives(when: When) -> tuple[Condition, ...]:
    return when if isinstance(when, tuple) else (when or {},)


def narrowed(when: When, condition: Condition) -> When:
    """`when`, and this as well."""
    return tuple({**condition, **each} for each in alternatives(when))


def deciding_choices(when: When) -> set[str]:
    return {name for each in alternatives(when) for name in each}


def is_met(when: When, choices: Mapping[str, object]) -> bool:
    return any(all(choices.get(name) in values for name, values in each.items()) for each in alternatives(when))


@dataclass(frozen=True)
class Input:
    """An input is required unless it is `optional` or has a `default`, which must be a neutral one."""

    name: str
    label: str
    _: KW_ONLY
    help: str
    optional: bool = False
    default: str = ""
    when: When = None  # applies only while each of these earlier choices has one of these values
    section: str = ""  # its heading in the form
    aliases: tuple[str, ...] = ()  # other headers that a table may use for it
    is_load: bool = False  # given but not used, it blocks "acceptable"
    of_material: bool = False  # describes the metal, so it goes when another alloy is chosen; so does `Number.material`
    is_shared: bool = True  # between linked tabs; not if the name means something else in another calculator
    refused_when: When = None  # a load that does not apply is then refused, and not only doubted
    hint: str = ""  # shown in its empty field in place of "optional", as for one of two alternatives
    folded: bool = False  # seldom needed: the form shows it on request, or once it has a value
    fresh: str = ""  # what a new form starts on in place of `default`, which saved files and programs keep

    @property
    def is_of_material(self) -> bool:
        return self.of_material

    of_file: str = ""  # the Table input whose one file it is about, or which gives it: another file clears it
    of_layout: str = ""  # the Table input that it helps to read: a file with other headers clears it

    def applies(self, choices: Mapping[str, object]) -> bool:
        return is_met(self.when, choices)

    def entry(self, typed: object, system: UnitSystem) -> Entry:
        """What to keep of a typed value: it must mean the same later, elsewhere and in other units."""
        return str(typed).strip()

    def parse(self, entry: Entry, system: UnitSystem) -> Any:
        """The value that the calculator gets. Raises ValueError with the reason, worded in `system`."""
        return str(entry)

    def show(self, value: Any, system: UnitSystem) -> str:
        return str(value)

    def identity(self, value: Any) -> str:
        """The value for the fingerprint, the same however it was typed."""
        return str(value)


@dataclass(frozen=True)
class Text(Input):
    column_of: str = ""  # the Table input whose headers the form offers for it
    names_sheet: bool = False  # the form offers a workbook's sheets for it


@dataclass(frozen=True)
class Choice(Input):
    options: Mapping[str, str]  # name: label
    _: KW_ONLY
    options_when: Mapping[str, When] | None = None  # for the options that only some earlier choices have
    picture: Callable[[str, Mapping[str, str]], Sketch] | None = None  # of an option, given the earlier choices

    def offered(self, choices: Mapping[str, object]) -> list[str]:
        return [option for option in self.options if is_met((self.options_when or {}).get(option), choices)]

    def require_offered(self, choices: Mapping[str, object]) -> None:
        if self.options_when and choices[self.name] not in (offered := self.offered(choices)):
            earlier = deciding_choices(self.options_when[str(choices[self.name])])
            case = " and ".join(f"{name} {choices[name]}" for name in sorted(earlier) if choices.get(name))
            if case:  # else the earlier choice is itself refused
                raise ValueError(f"{choices[self.name]} is not covered with {case}; there are {', '.join(offered)}")

    def parse(self, entry: Entry, system: UnitSystem) -> str:
        if entry == UNANSWERED:
            raise ValueError(f"choose one of: {'; '.join(self.options.values())}")
        for option, label in self.options.items():
            if _loosely(str(entry)) in (_loosely(option), _loosely(label)):
                return option
        raise ValueError(f"{quoted(str(entry))} is not one of {', '.join(self.options)}")

    def show(self, value: str, system: UnitSystem) -> str:
        return self.options[value]


@dataclass(frozen=True)
class Table(Input):
    """A file. The calculator gets an Attachment and reads it with `calculators.tables`."""

    def entry(self, typed: object, system: UnitSystem) -> Entry:
        if isinstance(typed, Attachment):
            return typed
        if isinstance(typed, str) and "\n" in typed.strip():
            return Attachment("typed table", typed.encode(errors="replace"))
        return Attachment.read(Path(str(typed))) if str(typed).strip() else ""

    def parse(self, entry: Entry, system: UnitSystem) -> Attachment:
        if not isinstance(entry, Attachment):
            raise ValueError("should be a file")
        return entry

    def show(self, value: Attachment, system: UnitSystem) -> str:
        return f"{value.name} (SHA-256 {value.digest[:12]})"

    def identity(self, value: Attachment) -> str:
        return value.digest


@dataclass(frozen=True)
class Measured(Input):
    """Limits are in SI base units and say what is possible, not where a method holds.

    With no lower limit given a value must be above zero; `at_least=-math.inf` allows any sign.
    """

    symbol: str
    dimension: Dimension = NUMBER
    _: KW_ONLY
    above: float | None = None
    at_least: float | None = None
    below: float | None = None
    at_most: float | None = None
    whole: bool = False

    def limits(self, system: UnitSystem) -> str:
        """The allowed range in words."""
        return " and ".join(
            f"{words} {self.dimension.show(limit, system)}"
            for words, limit, _ in self._bounds()
            if abs(limit) != float("inf")
        )

    def allows(self, value: float) -> bool:
        plausible = value == 0 or self.dimension.smallest <= abs(value) <= self.dimension.largest
        return plausible and all(holds(value, limit) for _, limit, holds in self._bounds())

    def _bounds(self) -> list[tuple[str, float, Callable[[float, float], bool]]]:
        above = 0.0 if self.above is None and self.at_least is None else self.above
        bounds: list[tuple[str, float | None, Callable[[float, float], bool]]] = [
            ("above", above, lambda value, limit: value > limit),
            # A limit typed in other units may miss itself by a rounding error.
            ("at least", self.at_least, lambda value, limit: value >= limit - 1e-12 * abs(limit)),
            ("below", self.below, lambda value, limit: value < limit),
            ("at most", self.at_most, lambda value, limit: value <= limit + 1e-12 * abs(limit)),
        ]
        return [(words, limit, holds) for words, limit, holds in bounds if limit is not None]

    def _checked(self, text: str, system: UnitSystem) -> float:
        number, unit = self.dimension.split(text, system)
        if self.whole and not unit:
            refuse_point_for_thousands(split_number(text)[0])
        value = float(self.dimension.to_si(number, unit))
        if self.whole and not value.is_integer():
            raise ValueError(f"must be a whole number, not {text}")
        if self.allows(value):
            return value
        if all(holds(value, limit) for _, limit, holds in self._bounds()):
            reason = f"{text} is too {'large' if abs(value) > self.dimension.largest else 'small'} to be real"
        else:
            reason = f"must be {self.limits(system)}, not {text}"
        likely = next((u for u in self.dimension.factors if self.allows(self.dimension.to_si(number, u))), None)
        hint = f". Did you mean {with_unit(format_number(number, 8), likely)}?" if likely and unit else ""
        raise ValueError(reason + hint)


@dataclass(frozen=True)
class Number(Measured):
    _: KW_ONLY
    material: tuple[str, ...] = ()  # the material properties that can fill it, best first

    @property
    def is_of_material(self) -> bool:
        return self.of_material or bool(self.material)

    @property
    def digits(self) -> int:
        return 12 if self.whole else 7

    def entry(self, typed: object, system: UnitSystem) -> Entry:
        text = str(typed).strip()
        return with_unit(text, self.dimension.unit(system)) if _is_bare(text) else text

    def parse(self, entry: Entry, system: UnitSystem) -> Term:
        value = self._checked(str(entry), system)
        return Term(value, self.dimension.powers, symbol=self.symbol, is_angle=self.dimension is ANGLE)

    def show(self, value: Term, system: UnitSystem) -> str:
        return self.dimension.show(value.value, system, self.digits)

    def identity(self, value: Term) -> str:
        return f"{value.value:.12g}"


@dataclass(frozen=True)
class Numbers(Measured):
    """Several readings in one field: "8.5 11.5 12.5 mm". The calculator gets a tuple of floats."""

    def entry(self, typed: object, system: UnitSystem) -> Entry:
        text = " ".join(map(str, typed)) if isinstance(typed, list | tuple) else str(typed).strip()
        words = self._words(text)
        is_bare = bool(words) and _is_bare(words[-1])
        return f"{text} {self.dimension.unit(system)}".strip() if is_bare else text

    def parse(self, entry: Entry, system: UnitSystem) -> tuple[float, ...]:
        readings: list[str] = []
        unit = ""
        _refuse_commas_read_two_ways(str(entry))
        # From the right, so that a unit serves the bare numbers before it.
        for word in reversed(self._words(str(entry))):
            if self.dimension.find_unit(word):
                unit = word
                continue
            digits, own_unit = split_number(word)
            unit = own_unit or unit
            readings.insert(0, with_unit(digits, unit))
        if not readings:
            raise ValueError("needs at least one number")
        return tuple(self._checked(reading, system) for reading in readings)

    def show(self, value: tuple[float, ...], system: UnitSystem) -> str:
        numbers = " ".join(format_number(self.dimension.from_si(number, system), 7) for number in value)
        return with_unit(numbers, self.dimension.unit(system))

    def identity(self, value: tuple[float, ...]) -> str:
        return " ".join(f"{number:.12g}" for number in value)

    @staticmethod
    def _words(text: str) -> list[str]:
        # Beside decimal points a comma can only part the readings; else it does so when a space follows.
        has_several = text.count(",") > 1 and not re.search(r",0\d|,\s", text)
        parts_readings = ("." in text or has_several) and not re.search(r"\d\s+[-+.\d]|;", text)
        return [word for word in re.split(r"[\s;,]+" if parts_readings else r",?\s+|;", text) if word]


def _refuse_commas_read_two_ways(text: str) -> None:
    """With nothing else to part the readings, 40,90 may be one or two."""
    if found := re.fullmatch(
        r"\s*(-?[1-9]\d*,(?:0|[1-9]\d*)|[1-9]\d{0,2}(?:,[1-9]\d\d){2,})\s*(?:[^\d\s.,;][^\s,;]*)?", text
    ):
        digits = found[1]
        one, several = digits.replace(",", "." if digits.count(",") == 1 else ""), digits.replace(",", " ")
        raise ValueError(f'{digits} could be one number or several; write "{one}" or "{several}"')


def _is_bare(text: str) -> bool:
    """A number with no unit after it."""
    try:
        return not split_number(text)[1]
    except ValueError:
        return False


@lru_cache(maxsize=1024)
def _loosely(text: str) -> str:
    return re.sub(r"[\s_-]+", "-", text.strip().casefold())
