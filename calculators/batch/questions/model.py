"""A refusal that offers its answers, for the window and the command line alike."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass

from calculators.batch.state import ColumnChoice, ListState
from calculators.sheet import InputError
from calculators.sheet.numbers import quoted
from calculators.tables import DataColumn
from calculators.tables.headers import header_words


@dataclass(frozen=True)
class Answer:
    words: str
    columns: Mapping[str, ColumnChoice]  # by input; only what is set in each is changed

    def given_to(self, state: ListState) -> ListState:
        unset = asdict(ColumnChoice())
        for name, choice in self.columns.items():
            state = state.with_column(name, **{k: value for k, value in asdict(choice).items() if value != unset[k]})
        return state


class Question(InputError):
    def __init__(self, fields: str | tuple[str, ...], reason: str, answers: Sequence[Answer]) -> None:
        super().__init__(fields, reason)
        self.answers = tuple(answers)


def has_words(column: DataColumn, words: str) -> bool:
    """Whether its header has any of them."""
    return not set(header_words(column.names[0])).isdisjoint(words.split())


def read_from(name: str, column: DataColumn) -> Answer:
    return Answer(f"Read {quoted(column.title)}", {name: ColumnChoice(column.title)})


def read_from_none(name: str, column: DataColumn) -> Answer:
    return Answer(f"Leave out {quoted(column.title)}", {name: ColumnChoice("")})
