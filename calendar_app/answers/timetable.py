"""Gather what a Ramadan timetable says, for the page, its offline copy, the picture and the CSV.

These words have no tense, so they stay true on a wall or in a chat.
"""

from dataclasses import dataclass
from functools import cached_property

from django.utils.translation import gettext

from calendar_app.answers.caveats import caveats
from calendar_app.answers.fasting import Fast, Ramadan, convention_name, fasts_of, time_caveats
from calendar_app.answers.feasts import Occasion
from calendar_app.answers.tidings import Tidings
from calendar_app.reader.choices import Choices


@dataclass(frozen=True)
class Timetable:
    choices: Choices
    ramadan: Ramadan
    own_title: str = ""  # such as a mosque's name

    @cached_property
    def fasts(self) -> list[Fast]:
        return fasts_of(self.choices, self.ramadan)

    @property
    def title(self) -> str:
        return gettext("%(ramadan)s timetable") % {"ramadan": self.start.occasion.title}

    @cached_property
    def start(self) -> Tidings:
        return Tidings(self.choices, Occasion(self.ramadan.month))

    @cached_property
    def eid(self) -> Tidings:
        return Tidings(self.choices, self.ramadan.eid)

    @property
    def has_imsak(self) -> bool:
        return self.choices.convention.imsak_minutes is not None

    @property
    def convention(self) -> str:
        return convention_name(self.choices.convention)

    @property
    def date_caveats(self) -> list[str]:
        month = self.ramadan.month
        return caveats(self.choices, month.days, month.lunation)

    @property
    def time_caveats(self) -> list[str]:
        return time_caveats(self.choices, [fast.times for fast in self.fasts])
