"""What the page, the files and the API of several countries' feasts share: parameters, cost and freshness."""

from django.http import HttpRequest
from django.utils.translation import gettext_lazy

from calendar_app.answers.feast_table import (
    MOST_COUNTRY_YEARS,
    MOST_YEARS,
    YearTable,
    first_midnight,
    year_tables,
)
from calendar_app.reader.choices import Choices
from calendar_app.reader.countries import CountriesQuery
from calendar_app.reader.parameters import optional, whole_number
from calendar_app.traffic.costs import HEAVY, MODERATE, SLOW, Cost
from calendar_app.traffic.freshness import fresh_until

_SMALL = 24  # countries times years
_LARGE = 100
_USUAL_COUNT = 7  # the reader's own country and the large ones


class FeastYearsQuery(CountriesQuery):
    years = optional(
        whole_number(1, MOST_YEARS),
        1,
        label=gettext_lazy("Years"),
        about=f"List this many years, from `year` on. Countries times years may be {MOST_COUNTRY_YEARS}.",
    )


def is_small(countries: int, years: int) -> bool:
    return countries * years <= _SMALL


def cost_of_feasts(asked: FeastYearsQuery, year: int = 0) -> Cost:
    count = len(asked.countries) or _USUAL_COUNT
    if count * asked.years > MOST_COUNTRY_YEARS:  # it will be refused at once
        return MODERATE
    if is_small(count, asked.years):
        return MODERATE.if_near(gregorian=year, years=10)
    return SLOW if count * asked.years <= _LARGE else HEAVY


def tables_for(
    request: HttpRequest, choices: Choices, countries: list[str], year: int, years: int
) -> list[YearTable]:
    """Return some years' tables, and say that the reply holds only until a day turns in one of them."""
    tables = year_tables(choices, countries, year, years)
    fresh_until(request, first_midnight(tables[0].feasts[0].starts).timestamp())
    return tables
