"""Mark a sentence with the option that it advises. Only the command goes on to name that option's flag."""

from typing import Self

from calendar_app.sheets.formats.tables import BadFile


class Advice(str):
    """This sentence tells the reader to choose something."""

    option: str

    @classmethod
    def on(cls, option: str, sentence: str) -> Self:
        advice = cls(sentence)
        advice.option = option
        return advice


class NeedsOption(BadFile):
    """A file cannot be read safely until the reader has chosen something."""

    def __init__(self, option: str, sentence: str, /, **values: object) -> None:
        super().__init__(sentence, **values)
        self.option = option
