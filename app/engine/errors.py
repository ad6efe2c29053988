"""How bad input is reported."""

from typing import NamedTuple

from app.locale import Message


class Problem(NamedTuple):
    """`field` is an input's path: `z1`, or `loads.2.x` for a cell of a list, whose rows count from 1."""

    field: str
    message: Message


class Refusal(Exception):
    """The inputs give no number. Each problem names its field."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    @classmethod
    def of(cls, field: str, message: Message) -> "Refusal":
        return cls(Problem(field, message))

    def __str__(self) -> str:
        return "; ".join(f"{field}: {message.render('en')}" for field, message in self.problems)


class Unreadable(Exception):
    """One value cannot be read; whoever knows its field turns this into a Problem."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message
