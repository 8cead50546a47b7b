"""A year of either calendar, as its twelve months and the Hijri months that lie in them."""

from dataclasses import dataclass

from django.utils.translation import gettext

from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.evenings import check_day
from calendar_app.language import dates as words
from calendar_app.reader.choices import Choices
from hijrical.engine import days
from hijrical.engine.calendar import Month


@dataclass(frozen=True)
class MonthOfYear:
    """One of a year's own twelve months."""

    number: int
    name: str
    other_names: str  # of the other calendar's months in it, with their year
    span: range
    months: list[Month]  # the Hijri ones that touch it


@dataclass(frozen=True)
class Year:
    number: int
    is_hijri: bool
    span: range
    months: list[Month]  # the Hijri ones that touch it

    @classmethod
    def hijri(cls, choices: Choices, number: int) -> "Year":
        months = calendar_for(choices).years(number)
        check_day(months[0].first_day)
        return cls(number, True, range(months[0].first_day, months[-1].days.stop), months)

    @classmethod
    def gregorian(cls, choices: Choices, number: int) -> "Year":
        span = range(days.from_gregorian(number, 1, 1), days.from_gregorian(number + 1, 1, 1))
        check_day(span[-1])
        if not (months := calendar_for(choices).months_touching(span)):
            raise calendar_for(choices).out_of_range(span[0])
        return cls(number, False, span, months)

    @property
    def title(self) -> str:
        return gettext("%(year)s AH") % {"year": self.number} if self.is_hijri else str(self.number)

    @property
    def other_names(self) -> str:
        """Return the same time in the other calendar, as in "June 2026 – June 2027"."""
        return words.gregorian_span(self.span) if self.is_hijri else words.hijri_span(self.months)

    @property
    def own_months(self) -> list[MonthOfYear]:
        """Return the year's months, but for any that are before the calendar began."""
        if self.is_hijri:
            return list(map(_hijri_month, self.months))
        return list(filter(None, map(self._gregorian_month, range(1, 13))))

    def _gregorian_month(self, number: int) -> MonthOfYear | None:
        first = days.from_gregorian(self.number, number, 1)
        span = range(first, first + days.gregorian_month_length(self.number, number))
        months = [each for each in self.months if each.first_day < span.stop and each.days.stop > first]
        if not months:
            return None
        return MonthOfYear(number, words.gregorian_month_name(number), words.hijri_span(months), span, months)


def _hijri_month(month: Month) -> MonthOfYear:
    name = words.hijri_month_name(month.month)
    return MonthOfYear(month.month, name, words.gregorian_span(month.days), month.days, [month])
