"""Where each value came from, and the doubts that follow from that."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from calculators.sheet.calculation import Calculation, Origin
from calculators.sheet.doubts import Doubt
from calculators.sheet.inputs import UNANSWERED, Input, Measured, Number
from calculators.sheet.model import UsedInput

FROM_EXAMPLE = Origin("the worked example's", kind="example")
_DEFAULT = Origin("default", kind="default")
_TYPED = Origin("entered", kind="typed")


def origin(declared: Input, calculation: Calculation) -> Origin:
    """Its text is as printed."""
    entry = calculation.entries.get(declared.name)
    if not entry:
        return _DEFAULT
    marked, library = calculation.origins.get(declared.name), _library_origin(declared, calculation)
    if marked is None:
        return library or _TYPED
    if marked.kind == "example" and declared.is_load and declared.optional and is_nil(declared, calculation):
        return _DEFAULT  # the same as a blank, so there is nothing to confirm
    if marked.kind in ("example", "confirmed") and library and library.kind == "library":
        return replace(marked, text=f"{marked.text}: {library.text}")
    return replace(marked, text=f"ESTIMATE: {marked.text}") if marked.is_estimate else marked


def as_example(calculation: Calculation) -> Calculation:
    return replace(calculation, origins={name: FROM_EXAMPLE for name, entry in calculation.entries.items() if entry})


def is_from_example(calculation: Calculation, name: str) -> bool:
    return name in calculation.origins and calculation.origins[name].kind == "example"


def without_example(calculation: Calculation) -> Calculation:
    """Only what the user gave or confirmed."""
    for name in [name for name in calculation.entries if is_from_example(calculation, name)]:
        calculation = calculation.with_entry(name, "")
    return calculation


def confirmed(calculation: Calculation, names: Iterable[str]) -> Calculation:
    """Takes the example's values of these inputs, and any whose source has changed, as the user's own."""
    origins = dict(calculation.origins)
    for name in names:
        if old := origins.get(name):
            text = f"{old.text}; kept after its source changed" if old.is_stale else f"{old.text}, confirmed"
            origins[name] = Origin(text, old.is_estimate, old.is_doubtful, "confirmed")
    return replace(calculation, origins=origins)


def as_new_form(inputs: Sequence[Input], calculation: Calculation) -> Calculation:
    """With what a new tab starts on. An example answers the questions, as one of its values."""
    is_example = any(is_from_example(calculation, name) for name in calculation.entries)
    for declared in inputs:
        if declared.fresh and not calculation.entries.get(declared.name):
            if declared.fresh != UNANSWERED:
                calculation = calculation.with_entry(declared.name, declared.fresh, _DEFAULT)
            elif is_example:
                calculation = calculation.with_entry(declared.name, declared.default, FROM_EXAMPLE)
            else:
                calculation = calculation.with_entry(declared.name, UNANSWERED)
    return calculation


def origin_doubts(
    calculation: Calculation, used: Sequence[UsedInput], *, has_own_data: bool = False
) -> Iterator[Doubt]:
    """`has_own_data` is for a case, such as a list, that holds more of the user's than these inputs."""
    left = [each for each in used if each.origin_kind == "example"]
    if left and not has_own_data and all(each.origin_kind in ("example", "default") for each in used):
        yield Doubt("example", "no value is your own, so this is about no real part.", _names(left))
    elif left:
        values = "; ".join(f"{each.label} = {each.text}" for each in left)
        advice = "Replace or confirm " + ("it." if len(left) == 1 else "them.")
        yield Doubt("leftover", f"{values}. {advice}", _names(left))
    for each in used:
        if (sent := calculation.origins.get(each.name)) and sent.is_stale:
            yield Doubt("source-changed", f"{each.label} is still {each.text}, from {sent.text}.", (each.name,))
    if calculation.left_behind:
        yield Doubt(
            "left-out", f"{'; '.join(calculation.left_behind)}, which this case does not take from the one before."
        )


def unused_loads(unused: Iterable[Input], calculation: Calculation) -> list[Input]:
    """Of the inputs that do not apply, the loads that the user gave."""
    return [
        declared
        for declared in unused
        if declared.is_load and not is_from_example(calculation, declared.name) and not is_nil(declared, calculation)
    ]


def unused_load_doubt(declared: Input, calculation: Calculation) -> Doubt:
    message = f"{entry_in_words(declared, calculation)} was given, but does not apply to this case."
    return Doubt("unused-load", f"{message} Remove it, or change the case.", (declared.name,))


def unused_value_doubts(unused: Iterable[Input], calculation: Calculation) -> list[Doubt]:
    """Such as a CTOD that was given while the toughness is taken from K."""
    given = [
        declared
        for declared in unused
        if not declared.is_load and origin(declared, calculation).kind not in ("example", "library", "default")
    ]
    values = "; ".join(entry_in_words(declared, calculation) for declared in given)
    names = tuple(declared.name for declared in given)
    return [Doubt("left-out", f"{values}: given but not used, as the case does not take it.", names)] if given else []


def entry_in_words(declared: Input, calculation: Calculation) -> str:
    entry = calculation.entries[declared.name]
    return f"{declared.label} = {entry if isinstance(entry, str) else entry.name}"


def is_nil(declared: Input, calculation: Calculation) -> bool:
    """Whether an entry is blank, zero or the default, and so adds no load."""
    entry = calculation.entries.get(declared.name)
    if not entry or entry in (declared.default, UNANSWERED):
        return True
    try:
        if not isinstance(declared, Measured):
            return bool(declared.parse(entry, "si") == declared.default)
        return declared.dimension.parse(str(entry)) in (0, declared.dimension.parse(declared.default or "0"))
    except ValueError:
        return False


def _names(used: Iterable[UsedInput]) -> tuple[str, ...]:
    return tuple(each.name for each in used)


def _library_origin(declared: Input, calculation: Calculation) -> Origin | None:
    material = calculation.material
    if not (material and isinstance(declared, Number) and (offered := material.first_of(declared.material))):
        return None
    try:
        entered = declared.dimension.parse(str(calculation.entries[declared.name]))
        same = math.isclose(entered, declared.dimension.parse(offered.text))
    except ValueError:
        same = False
    if same:
        return Origin(f"{material.name}, {offered.basis} value; {offered.source}", kind="library")
    return Origin(f"OVERRIDDEN: {material.name} has {offered.text}", kind="overridden")
