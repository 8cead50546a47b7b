"""Read the parameters of the tables for other programs, which their routes and their command share."""

from math import ceil

from django.http import QueryDict

from calendar_app.announcements.cache import Record
from calendar_app.reader.choices import POSITION, Choices
from calendar_app.reader.choices_query import read_choices
from calendar_app.reader.countries import CountriesQuery
from calendar_app.reader.own_calendar import names_any
from calendar_app.reader.parameters import BadField, optional, required, whole_number
from hijrical.engine import days
from hijrical.engine.dates import LAST_YEAR
from hijrical.engine.text import N_, Phrase
from hijrical.typed_dates.without_calendar import read_civil_day

_OF_ONE_CALENDAR = ("country", *POSITION, "start")
_DAYS_IN_A_YEAR = 354.367


class TableQuery(CountriesQuery):
    """What both tables have in common. A subclass says how large its table is."""

    method = optional(str, "")
    years: int  # Hijri years, rounded up

    def __init__(self, query: QueryDict) -> None:
        super().__init__(query)
        self._query = query
        self.names_a_country = bool(self.countries) or names_any(query, "country")
        for name in _OF_ONE_CALENDAR:
            if self.countries and names_any(query, name):
                raise BadField(
                    name, Phrase(N_("Give either “countries” or “%(name)s”, not both."), name=name)
                )

    @property
    def rows_of_a_calendar(self) -> int:
        raise NotImplementedError

    @property
    def rows(self) -> int:
        return self.rows_of_a_calendar * (len(self.countries) or 1)

    def calendars(self, record: Record) -> list[Choices]:
        """Return the choices for each of `countries`, as `country` gives them, or else the query's own."""
        queries = [self._with_country(code) for code in self.countries] or [self._query]
        found = [read_choices(query, record) for query in queries]
        for choices in found:
            record.require_checked(choices.method)
        return found

    def _with_country(self, code: str) -> QueryDict:
        query = self._query.copy()
        query["country"] = code
        return query


class MonthsQuery(TableQuery):
    year = required(whole_number(1, LAST_YEAR), "1447")
    years = optional(whole_number(1, LAST_YEAR), 1)

    @property
    def hijri_years(self) -> range:
        return range(self.year, self.year + self.years)

    @property
    def rows_of_a_calendar(self) -> int:
        return 12 * self.years


class DaysQuery(TableQuery):
    from_ = required(read_civil_day, "2027-01-01")
    to = required(read_civil_day, "2027-12-31")

    def __init__(self, query: QueryDict) -> None:
        super().__init__(query)
        if self.to < self.from_:
            message = N_("“to” is %(date)s. It must be from %(first)s to %(last)s.")
            first, last = days.iso(self.from_), days.iso(days.LAST_CIVIL_DAY)
            raise BadField("to", Phrase(message, date=days.iso(self.to), first=first, last=last))
        self.span = range(self.from_, self.to + 1)
        self.years = ceil(len(self.span) / _DAYS_IN_A_YEAR)

    @property
    def rows_of_a_calendar(self) -> int:
        return len(self.span)
