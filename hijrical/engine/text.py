"""Sentences that the engine hands to the site, to be worded in the reader's language.

The engine cannot import Django, so it marks its English with `N_` and keeps the values apart.
`str()` gives plain English, for commands and logs.
"""

from dataclasses import dataclass
from typing import Any

from hijrical.engine import days


def N_(message: str) -> str:
    """Mark `message` for the translation catalogues without translating it."""
    return message


class Phrase:
    """A translatable template, and the values for its `%(name)s` placeholders.

    A value is a `Figure`, a `Day`, another `Phrase`, a tuple of phrases (a list in prose), or
    anything that is shown as it is.
    """

    def __init__(self, template: str, /, **values: Any) -> None:
        self.template = template
        self.values = values

    def __str__(self) -> str:
        return self.template % {
            name: ", ".join(map(str, value)) if type(value) is tuple else value
            for name, value in self.values.items()
        }


class Verbatim(str):
    """Text that a user wrote, which is shown exactly as written."""


@dataclass(frozen=True)
class Figure:
    value: float
    decimals: int = 0
    unit: str = ""  # a translatable template with the placeholder %(number)s

    def __str__(self) -> str:
        number = f"{self.value:.{self.decimals}f}"
        return self.unit % {"number": number} if self.unit else number


@dataclass(frozen=True)
class Day:
    jdn: int

    def __str__(self) -> str:
        return days.iso(self.jdn)


@dataclass(frozen=True)
class DayName:
    weekday: int  # Monday is 0

    def __str__(self) -> str:
        return ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")[self.weekday]


@dataclass(frozen=True)
class Country:
    code: str  # ISO 3166-1 alpha-2

    def __str__(self) -> str:
        from babel import Locale  # slow to import, and the site translates countries' names itself

        return Locale("en").territories.get(self.code, self.code)


DEGREES = "%(number)s°"
ARCMINUTES = "%(number)s′"
PERCENT = N_("%(number)s%%")
MINUTES = N_("%(number)s min")
HOURS = N_("%(number)s h")


class Refusal(ValueError):
    """Raised for input that cannot be answered. The message names the value and what is allowed."""

    def __init__(self, template: str, /, **values: Any) -> None:
        if isinstance(values.get("value"), str):  # that placeholder quotes what was typed
            values["value"] = Verbatim(values["value"])
        self.phrase = Phrase(template, **values)
        super().__init__(str(self.phrase))


def without_overrides(text: str) -> str:
    """Return somebody's own words without the controls that would turn the text after them round."""
    return text.translate(_DIRECTION_CONTROLS)


_DIRECTION_CONTROLS = dict.fromkeys([*range(0x202A, 0x202F), *range(0x2066, 0x206A)])
