"""What holds for every calculator in the catalogue, from its declaration alone."""

import json
import math
import os
import random
import re

import pytest

from app.drawing.sketches import sketch_picture
from app.report.document import sheets_pdf
from calculators.catalogue import NAMES, example_calculation, find_calculator
from calculators.sheet import Choice, InputError, Number
from calculators.sheet.errors import NoFiniteAnswer
from tests.support.pdfs import pdf_text
from tests.support.pocket_calculator import assert_working_holds

pytestmark = pytest.mark.parametrize("name", NAMES)

TRIALS = int(os.environ.get("FRACTUREDESK_TRIALS", 120))


def test_examples_print_working_that_a_checker_can_key_in(name):
    calculator = find_calculator(name)
    for number, example in enumerate(calculator.examples):
        for units in ("si", "us")[: 1 if number else 2]:
            sheet = calculator.run(example_calculation(calculator, example), units)
            assert sheet.conclusion and sheet.references and sheet.key_results and sheet.plots and sheet.checks
            assert not sheet.unused
            assert_working_holds(sheet)


def test_a_draft_between_keystrokes_says_what_the_whole_sheet_will(name):
    calculator = find_calculator(name)
    chance = random.Random(name)
    examples = [example_calculation(calculator, example) for example in calculator.examples]
    for calculation in (*examples, *(_varied(calculator, chance, wild=False) for _ in range(TRIALS // 3))):
        try:
            if calculator.is_slow(calculator.parse(calculation)):
                continue
            draft = calculator.run(calculation, is_hurried=True)
        except InputError:
            continue
        whole = calculator.run(calculation) if draft.is_draft else draft
        assert (draft.verdict, draft.checks, draft.doubts) == (whole.verdict, whole.checks, whole.doubts)
        assert draft.results.items() <= whole.results.items() and whole.conclusion.startswith(draft.conclusion)


def test_the_pdf_holds_the_results_and_the_checks(name):
    calculator = find_calculator(name)
    sheet = calculator.run(example_calculation(calculator))
    text = pdf_text(sheets_pdf([sheet]))
    for wanted in (*(result.text() for result in sheet.results.values()), *(check.title for check in sheet.checks)):
        assert wanted.replace(" ", "") in text.replace(" ", "")
    assert sheet.fingerprint in text


def test_every_number_refuses_nonsense_by_name(name):
    calculator = find_calculator(name)
    example = example_calculation(calculator)
    for declared in calculator.applicable(example):
        for nonsense in ("nan", "inf", "1e999", "abc", "1,500", "3 furlongs") if isinstance(declared, Number) else ():
            with pytest.raises(InputError) as refusal:
                calculator.run(calculator.enter({declared.name: nonsense}, start=example))
            assert refusal.value.fields == (declared.name,)


def test_any_input_gives_a_sound_sheet_or_names_a_field(name):
    calculator = find_calculator(name)
    chance = random.Random(name)
    slow_runs_left = TRIALS // 40
    for trial in range(TRIALS):
        calculation = _varied(calculator, chance, wild=trial % 3 == 0)
        try:
            if calculator.is_slow(calculator.parse(calculation)) and (slow_runs_left := slow_runs_left - 1) < 0:
                continue
            sheet = calculator.run(calculation, chance.choice(("si", "us")))
        except InputError as error:
            assert not isinstance(error, NoFiniteAnswer), (calculation.entries, str(error))
            assert error.fields and all(calculator.input(field) for field in error.fields), str(error)
            continue
        except Exception as error:
            error.add_note(str(calculation.entries))
            raise
        printed = json.dumps(sheet.as_json(), allow_nan=False)
        assert not re.search(r"\b(nan|inf)\b", printed), calculation.entries
        assert sheet.conclusion
        if sheet.verdict == "acceptable":
            assert all(check.advisory for check in sheet.warnings), calculation.entries
        if trial % 4 == 0:
            assert_working_holds(sheet)
            assert not sheet.sketch or sketch_picture(sheet.sketch, 300, 150, 8).marks


def _varied(calculator, chance, wild):
    """An example with some inputs changed: a little, or, if `wild`, to anywhere in their range."""
    examples = [example_calculation(calculator, example) for example in calculator.examples]
    start = chance.choice(examples)
    values = {}
    for declared in calculator.inputs:
        known = [example.entries[declared.name] for example in examples if example.entries.get(declared.name)]
        entry = start.entries.get(declared.name)
        if not entry and known and not declared.optional:
            entry = values[declared.name] = chance.choice(known)
        if chance.random() > 3 / len(calculator.inputs):
            continue
        if isinstance(declared, Choice):
            values[declared.name] = chance.choice(list(declared.options))
        elif declared.optional and entry and chance.random() < 0.2:
            values[declared.name] = ""
        elif isinstance(declared, Number):
            usual = entry or (chance.choice(known) if known else declared.default)
            values[declared.name] = _number(declared, usual, chance, wild)
    return calculator.enter(values, start=start)


def _number(declared, usual, chance, wild):
    dimension = declared.dimension
    if usual and not wild:
        value = dimension.parse(usual) * math.exp(chance.gauss(0, 0.7))
    else:
        edges = [e for e in (declared.above, declared.at_least, declared.below, declared.at_most) if e is not None]
        low = max(declared.at_least or 0, declared.above or 0, dimension.smallest, 1e-12 * dimension.largest**0.1)
        high = min(declared.at_most or math.inf, declared.below or math.inf, dimension.largest, low * 1e24)
        value = math.exp(chance.uniform(math.log(low), math.log(max(high, low))))
        value = chance.choice([value, value, value, -value, 0, *filter(math.isfinite, edges)])
    return repr(round(value) if declared.whole else float(dimension.from_si(value, "si")))
