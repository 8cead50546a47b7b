"""Several countries' feasts as a spreadsheet, a picture and a feed."""

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils.translation import get_language_bidi, gettext

from calendar_app.answers.feast_table import YearTable, days_of_worship, usual_countries
from calendar_app.exports.countries_feed import countries_feed
from calendar_app.exports.feast_table import feasts_csv
from calendar_app.language.digits import guarding_for, in_digits, verbatim
from calendar_app.language.phrases import capitalised
from calendar_app.pages.feast_years import FeastYearsQuery, cost_of_feasts, tables_for
from calendar_app.pictures import feast_table as picture
from calendar_app.pictures.lettering import Lettering, can_write
from calendar_app.reader.choices import PARAMETERS, Choices
from calendar_app.reader.countries import CountriesQuery
from calendar_app.reader.own_calendar import url_choices
from calendar_app.reader.parameters import flag, not_understood, optional
from calendar_app.routes import download, file_view
from calendar_app.traffic.costs import HEAVY

_MOST_PICTURED = 12


class CountriesFeedQuery(CountriesQuery):
    remind = optional(flag, False)


@file_view(cost_of_feasts)
def as_csv(request: HttpRequest, asked: FeastYearsQuery, year: int) -> HttpResponse:
    choices = _checked_choices(request)
    tables = tables_for(request, choices, asked.countries or usual_countries(choices), year, asked.years)
    span = year if asked.years == 1 else f"{year}-{tables[-1].year}"
    return download(feasts_csv(tables), "text/csv", f"countries-{span}.csv")


@file_view(HEAVY)
def as_picture(request: HttpRequest, asked: CountriesQuery, year: int) -> HttpResponse:
    choices = _checked_choices(request)
    [table] = tables_for(request, choices, asked.countries or usual_countries(choices), year, 1)
    lettering = Lettering(choices.language, get_language_bidi())
    return HttpResponse(picture.png(wording_of(choices, table, request.get_host()), lettering), "image/png")


def as_feed(request: HttpRequest) -> HttpResponse:
    """Answer `/feed.ics` when it names countries."""
    asked, choices = CountriesFeedQuery(request.GET), _checked_choices(request)
    notes = not_understood(request.GET, {*PARAMETERS, *asked.parameters}, harmless=["unique"])
    feed = countries_feed(choices, asked.countries or usual_countries(choices), asked.remind, notes)
    return download(feed, "text/calendar", "hijrical.ics")


def wording_of(choices: Choices, table: YearTable, host: str) -> picture.Wording:
    """Return the picture's words. Countries that do not fit are counted in the last row, which covers all."""

    def shown(*lines: str) -> list[str]:
        return [in_digits(line, choices.digits, get_language_bidi()) for line in lines if line]

    with guarding_for(choices.digits):
        every = table.rows
        rows = [
            [shown(row.name, row.caution), *(shown(cell.answer, *cell.remarks) for cell in row.cells)]
            for row in every[:_MOST_PICTURED]
        ]
        if table.together:
            more = f"+{len(every) - _MOST_PICTURED}" if len(every) > _MOST_PICTURED else ""
            spans = (shown(cell.answer, *cell.remarks) for cell in table.together)
            rows.append([shown(gettext("All together"), more), *spans])
        site = verbatim(settings.SITE_NAME if can_write(settings.SITE_NAME) else host)
        title, note, site = shown(f"{gettext('Who has Eid when')} · {table.year}", days_of_worship(), site)
        headings = [capitalised(feast.occasion.name) for feast in table.feasts]
    return picture.Wording(title, headings, rows, bool(table.together), note, site)


def _checked_choices(request: HttpRequest) -> Choices:
    choices = url_choices(request)
    choices.record.require_readable()  # a file cannot warn that an announcement may be missing from it
    return choices
