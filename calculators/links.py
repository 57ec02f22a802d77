"""One job in several tabs: which calculation leads to which, and the inputs that they then share."""

import os
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache

from calculators.catalogue import find_calculator, group_of
from calculators.sheet import Calculation, Calculator, Choice, Input, Origin
from calculators.sheet.inputs import Measured
from calculators.sheet.origins import as_new_form, entry_in_words, is_from_example, is_nil


@dataclass(frozen=True)
class NextStep:
    calculator: str
    label: str
    is_list: bool = False
    needs: tuple[str, ...] = ()  # inputs that must apply in the case that it starts from
    entries: Mapping[str, str] = field(default_factory=dict)
    takes: Mapping[str, str] = field(default_factory=dict)  # inputs that flow only this way, and why that is right


_LIFE = NextStep("crack-growth", "Life of this flaw")
_PROBABILITY = NextStep(
    "failure-probability",
    "Probability of failure",
    takes={"toughness": "the assessment's least value, taken as the mean, which is on the safe side"},
)
_LIST = NextStep("flaw-assessment", "A list on this part", is_list=True)
_LIVES = NextStep("crack-growth", "Lives of a list", is_list=True)
_NOTCHES = (
    NextStep("stress-concentration", "Stress at this notch"),
    NextStep("short-crack", "A crack at this notch"),
    NextStep("blunt-notch", "Fracture from this notch", needs=("depth",)),
)
NEXT_STEPS: Mapping[str, tuple[NextStep, ...]] = {
    "flaw-assessment": (_LIFE, _PROBABILITY, _LIST),
    "crack-growth": (
        NextStep("flaw-assessment", "Assess this flaw"),
        replace(_PROBABILITY, entries={"growth": "fatigue"}),
        _LIVES,
    ),
    **{own.calculator: tuple(step for step in _NOTCHES if step is not own) for own in _NOTCHES},
}


def next_steps(source: Calculation) -> list[NextStep]:
    """Those whose calculator has the options that this case has chosen."""
    calculator = find_calculator(source.calculator)
    choices = calculator.choices(source)
    applicable = {declared.name for declared in calculator.applicable(source)}
    return [
        step
        for step in NEXT_STEPS.get(source.calculator, ())
        if applicable.issuperset(step.needs)
        and all(
            choices[declared.name] in declared.options
            for declared in shared_inputs(calculator, find_calculator(step.calculator))
            if isinstance(declared, Choice) and choices.get(declared.name)
        )
    ]


def next_steps_of_list(shared: Calculation) -> list[NextStep]:
    """Those that one row can take, and the lives of all the rows."""
    steps = [step for step in next_steps(shared) if not step.is_list]
    return [replace(_LIVES, label="Lives of all"), *steps] if _LIFE in steps else steps


@lru_cache(maxsize=64)
def shared_inputs(source: Calculator, target: Calculator) -> list[Input]:
    """The target's inputs that mean what the source's of that name do. Unlike parts have only their metal in common."""
    if source.name == target.name:
        return list(target.inputs)
    theirs, takes = {declared.name: declared for declared in source.inputs}, _takes(source.name, target.name)
    is_same_part = group_of(source.name) == group_of(target.name)
    return [
        declared
        for declared in target.inputs
        if (other := theirs.get(declared.name))
        and _are_alike(declared, other)
        and (declared.name in takes or (declared.is_shared and other.is_shared))
        and (is_same_part or declared.is_of_material)
    ]


def carried_over(
    source: Calculation, target: Calculator, without: Collection[str] = (), *, is_list: bool = False
) -> Calculation:
    """A calculation for `target` with the values of `source`, but no link to it.

    A load or a size of the flaw that the source's form had hidden stays behind. A list hides none, as its rows choose.
    """
    calculator = find_calculator(source.calculator)
    idle = set() if is_list else set(source.entries) - set(calculator.without_unused(source).entries)
    hidden = {name for name in idle if calculator.input(name).is_load or name in _flaw_inputs()}
    names = [d.name for d in shared_inputs(calculator, target) if d.name not in hidden and d.name not in without]
    return _copied(source, _with_alloy(Calculation(target.name), source), names)


def linked(
    source: Calculation, step: NextStep, relatives: Sequence[Calculation] = ()
) -> tuple[Calculation, Calculation]:
    """The source with its links, and a new calculation that shares them. What the source lacks, a relative may give."""
    target = find_calculator(step.calculator)
    own = set(_flaw_inputs()) if step.is_list else set()
    new, link = _with_alloy(Calculation(target.name), source), _new_link()
    names = [d.name for d in shared_inputs(find_calculator(source.calculator), target) if d.name not in own]
    source = replace(source, links=dict.fromkeys(names, link) | dict(source.links))
    for giver in (*relatives, source):
        offered = shared_inputs(find_calculator(giver.calculator), target)
        given = {d.name: giver.links[d.name] for d in offered if d.name in giver.links and d.name not in own}
        new = _copied(giver, replace(new, links={**new.links, **given}), given)
    fresh = [declared for declared in target.inputs if declared.name not in new.links]
    return source, as_new_form(fresh, target.enter(step.entries, start=new))


def offering(sibling: Calculation, source: Calculation) -> Calculation:
    """With links on what it asks beyond `source`, so that the next tab of its kind need not ask for that again."""
    known, link = {declared.name for declared in find_calculator(source.calculator).inputs}, _new_link()
    names = [declared.name for declared in find_calculator(sibling.calculator).inputs if declared.name not in known]
    return replace(sibling, links=dict.fromkeys(names, link) | dict(sibling.links))


def linked_row(shared: Calculation, row: Calculation) -> tuple[Calculation, Calculation]:
    """What a list's rows share, with its links, and one row that shares all of it but what its own cells gave."""
    own, link = set(_flaw_inputs()), _new_link()
    names = [declared.name for declared in find_calculator(shared.calculator).inputs if declared.name not in own]
    shared = replace(shared, links=dict.fromkeys(names, link) | dict(shared.links))
    alike = [
        name for name in names if row.entries.get(name, "") == shared.entries.get(name, "") and not _is_cell(row, name)
    ]
    if row.material != shared.material:
        alike = [name for name in alike if not find_calculator(shared.calculator).input(name).is_of_material]
    return shared, replace(row, links={name: shared.links[name] for name in alike}, key="")


def with_flaws_of(shared: Calculation, new: Calculation) -> Calculation:
    """`new`, for a second list of the same table, with what the first was told about all its flaws."""
    alike = shared_inputs(find_calculator(shared.calculator), find_calculator(new.calculator))
    return _copied(shared, new, [declared.name for declared in alike if declared.name in _flaw_inputs()])


def with_key(calculation: Calculation) -> Calculation:
    """So that the values sent from it can follow it."""
    return replace(calculation, key=calculation.key or _new_link())


def are_linked(one: Calculation, other: Calculation) -> bool:
    return any(other.links.get(name) == link for name, link in one.links.items())


def unlinked(calculation: Calculation) -> Calculation:
    return replace(calculation, links={})


def synced(changed: Calculation, other: Calculation) -> Calculation:
    """`other`, with the values that it shares with `changed`."""
    shared = shared_inputs(find_calculator(changed.calculator), find_calculator(other.calculator))
    names = [d.name for d in shared if d.name in changed.links and other.links.get(d.name) == changed.links[d.name]]
    if not names:
        return other
    if any(declared.is_of_material for declared in shared if declared.name in names):
        other = _with_alloy(other, changed)
    return _copied(changed, other, names)


def without_overruled_links(calculation: Calculation) -> Calculation:
    """A value that flows only one way stops following once it is typed over."""
    one_way = {
        name
        for steps in NEXT_STEPS.values()
        for step in steps
        if step.calculator == calculation.calculator
        for name in step.takes
    }
    typed = {name for name in one_way if calculation.entries.get(name) and name not in calculation.origins}
    return replace(calculation, links={name: link for name, link in calculation.links.items() if name not in typed})


def _copied(source: Calculation, target: Calculation, names: Collection[str]) -> Calculation:
    entries = {name: entry for name, entry in target.entries.items() if name not in names}
    origins = {name: origin for name, origin in target.origins.items() if name not in names}
    entries |= {name: source.entries[name] for name in names if name in source.entries}
    origins |= {name: source.origins[name] for name in names if name in source.origins}
    for name, why in _takes(source.calculator, target.calculator).items():
        if name in names and entries.get(name) and not is_from_example(source, name):
            old = origins.get(name)
            origins[name] = replace(old, text=f"{why}; {old.text}", source=None) if old else Origin(why)
    stray = tuple(
        dict.fromkeys(
            [*(n for n in target.stray_loads if n not in names), *(n for n in source.stray_loads if n in names)]
        )
    )
    target = replace(target, entries=entries, origins=origins, stray_loads=stray)
    return replace(target, left_behind=_left_behind(source, target)) if _feeds(source, target) else target


def _feeds(source: Calculation, target: Calculation) -> bool:
    """Whether the target lacks loads for want of inputs. An assessment has no use for a life's ranges."""
    if source.calculator == target.calculator:
        return False
    order = ("flaw-assessment", "crack-growth", "failure-probability")
    if source.calculator in order and target.calculator in order:
        return order.index(source.calculator) < order.index(target.calculator)
    return group_of(source.calculator) == group_of(target.calculator)


def _left_behind(source: Calculation, target: Calculation) -> tuple[str, ...]:
    taken = {declared.name for declared in find_calculator(target.calculator).inputs}
    return tuple(
        entry_in_words(declared, source)
        for declared in find_calculator(source.calculator).applicable(source)
        if declared.is_load and declared.name not in taken and not is_nil(declared, source)
    )


def _with_alloy(target: Calculation, source: Calculation) -> Calculation:
    """The target's own values of the old alloy, such as a growth law, go with it."""
    if source.material == target.material:
        return target
    filled = find_calculator(target.calculator).with_material(target, source.material)
    if not any(is_from_example(source, d.name) for d in find_calculator(source.calculator).material_inputs):
        return filled
    return replace(target, material=source.material)  # an example's alloy must not fill a field unmarked


def _new_link() -> str:
    return os.urandom(4).hex()


def _is_cell(calculation: Calculation, name: str) -> bool:
    return name in calculation.origins and calculation.origins[name].kind == "cell"


def _takes(source: str, target: str) -> Mapping[str, str]:
    return next((step.takes for step in NEXT_STEPS.get(source, ()) if step.calculator == target), {})


def _are_alike(one: Input, other: Input) -> bool:
    if isinstance(one, Measured) and isinstance(other, Measured):
        return type(one) is type(other) and one.dimension is other.dimension
    return isinstance(one, type(other)) or isinstance(other, type(one))


def _flaw_inputs() -> tuple[str, ...]:
    from calculators.inspection.flaw_inputs import FLAW_OWN

    return FLAW_OWN
