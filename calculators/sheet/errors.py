"""The ways in which a calculation ends without a sheet."""


class InputError(ValueError):
    """Input that cannot be calculated. `fields` names the inputs to look at."""

    is_missing = False

    def __init__(self, fields: str | tuple[str, ...], reason: str) -> None:
        self.fields = (fields,) if isinstance(fields, str) else fields
        self.reason = reason
        super().__init__(f"{', '.join(self.fields)}: {reason}" if self.fields else reason)

    @property
    def problems(self) -> tuple["InputError", ...]:
        """Each separate thing that is wrong."""
        return (self,)


class MissingInput(InputError):
    """A required input that is empty."""

    is_missing = True


class InputErrors(InputError):
    """Several bad entries, reported together so that they can be mended in one go."""

    def __init__(self, problems: list[InputError]) -> None:
        super().__init__(tuple(field for problem in problems for field in problem.fields), problems[0].reason)
        self.args = ("\n".join(map(str, problems)),)
        self._problems = tuple(problems)

    @property
    def problems(self) -> tuple[InputError, ...]:
        return self._problems


class NoFiniteAnswer(InputError):
    """The arithmetic overflowed or was undefined: a last guard behind each calculator's own."""


class Cancelled(Exception):
    """Raised by a progress callback to abandon a long calculation."""
