"""What each row's own sheet would say of its inputs, without making that sheet."""

import json
from collections.abc import Iterator

import numpy as np

from calculators.batch.cases import Cases, grouped
from calculators.mechanics.terms import Term
from calculators.sheet import Number
from calculators.sheet.calculator import text_for_programs, used_input
from calculators.sheet.units import UnitSystem, with_unit
from calculators.tables.grid import Indices


class RowInputs:
    def __init__(self, cases: Cases, units: UnitSystem) -> None:
        self._cases, self._units = cases, units
        self._groups = np.zeros(len(cases), dtype=np.intp)
        for number, rows in enumerate(cases.alike()):
            self._groups[rows] = number

    def as_json(self, rows: Indices) -> list[str]:
        """The members "inputs" and "fingerprint" for each of these rows, none of them bad."""
        found = np.empty(len(rows), dtype=object)
        for some in grouped(self._groups[rows]) if len(rows) else ():
            found[some] = list(self._alike(rows[some]))
        return list(found.tolist())

    def _alike(self, rows: Indices) -> Iterator[str]:
        calculator, numbers = self._cases.calculator, self._cases.numbers
        first = self._cases.calculation(int(rows[0]))
        given = calculator.parse(first, self._units)
        members: list[list[str]] = []
        identities: dict[str, list[str]] = {}
        for name, value in vars(given).items():
            if value is None:
                continue
            declared = calculator.input(name)
            if isinstance(declared, Number) and name in numbers and not np.isnan(numbers[name][rows[0]]):
                texts, identities[name] = self._own(declared, rows)
            else:
                used = used_input(declared, value, first, self._units)
                texts = [_member(name, used.for_programs or used.text)] * len(rows)
            members.append(texts)
        fingerprints = calculator.fingerprints(given, identities, len(rows))
        for inputs, fingerprint in zip(zip(*members, strict=True), fingerprints, strict=True):
            yield f'"inputs": {{{", ".join(inputs)}}}, "fingerprint": "{fingerprint}"'

    def _own(self, declared: Number, rows: Indices) -> tuple[list[str], list[str]]:
        """Each row's JSON member and identity. A sheet reads the cell's entry, which is rounded, so these do too."""
        distinct, which = np.unique(self._cases.numbers[declared.name][rows], return_inverse=True)
        figures, unit = self._cases.figures(declared, distinct)
        values = list(map(Term, declared.dimension.to_si(np.array(figures, dtype=float), unit).tolist()))
        members = [
            _member(declared.name, text_for_programs(declared, value.value, with_unit(digits, unit), unit, self._units))
            for value, digits in zip(values, figures, strict=True)
        ]
        identities, places = list(map(declared.identity, values)), which.tolist()
        return [members[place] for place in places], [identities[place] for place in places]


def _member(name: str, text: str) -> str:
    return f'"{name}": {json.dumps(text)}'
