"""Serve the tables for other programs, and refuse one that is too large before any of it is computed."""

from collections.abc import Callable
from math import inf

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from calendar_app.announcements.cache import RECORD, Record
from calendar_app.exports.plain_tables import Table, days_table, months_table
from calendar_app.reader.choices import Choices
from calendar_app.reader.own_calendar import mark_fresh_until_midnight
from calendar_app.reader.table_query import DaysQuery, MonthsQuery, TableQuery
from calendar_app.routes import download, file_view
from calendar_app.traffic.costs import HEAVY, SLOW, Cost
from calendar_app.traffic.freshness import freshness_of
from hijrical.engine.criteria import SLOW_CRITERIA
from hijrical.engine.directory import LOCAL
from hijrical.engine.methods import DEFAULT_METHOD
from hijrical.engine.methods.method import Kind
from hijrical.engine.text import N_, Refusal

_MOST_ROWS = 100_000
_MOST_YEARS = 100  # of any calendar that needs the sky, as in the API
# Work is counted in years of an ordinary calendar. The sky is fitted once for all of a table's calendars.
_MOST_WORK, _SKY_WEIGHT, _SLOW_WEIGHT = 800, 5, 5
_SLOW_METHODS = (*SLOW_CRITERIA, "diyanet", "khgt", "istanbul-1978")  # the last three search the whole Earth
_RUN_UP_YEARS = 2  # a year's months depend on those of its neighbours
_MOST_LIGHT_YEARS = 11


def _cost(asked: TableQuery) -> Cost:
    """Return a table's cost. One that is too large raises `Refusal`, and so waits behind no heavy work."""
    _check_size(asked, RECORD.last_read)
    return SLOW if asked.years * (len(asked.countries) or 1) <= _MOST_LIGHT_YEARS else HEAVY


@file_view(_cost)
def months_csv(request: HttpRequest, asked: MonthsQuery) -> HttpResponse:
    return _serve(request, asked, "months.csv", lambda calendars: months_table(calendars, asked.hijri_years))


@file_view(_cost)
def days_csv(request: HttpRequest, asked: DaysQuery) -> HttpResponse:
    return _serve(request, asked, "days.csv", lambda calendars: days_table(calendars, asked.span))


def _serve(
    request: HttpRequest, asked: TableQuery, name: str, table_of: Callable[[list[Choices]], Table]
) -> HttpResponse:
    record = RECORD.current()
    _check_size(asked, record)
    calendars = [mark_fresh_until_midnight(request, each) for each in asked.calendars(record)]
    content = b"".join(table_of(calendars).pieces())
    freshness_of(request).varies_by = ()  # it is the same in every language
    return download(content, "text/csv", name)


def _check_size(asked: TableQuery, record: Record) -> None:
    if asked.rows > _MOST_ROWS:
        message = N_("This table has %(count)s rows; the most is %(most)s. Ask for it in parts.")
        raise Refusal(message, count=asked.rows, most=_MOST_ROWS)
    if asked.years > (most := _most_years(asked, record)):
        message = N_("This table spans %(count)s Hijri years; the most for its calendars is %(most)s.")
        raise Refusal(message, count=asked.years, most=most)


def _most_years(asked: TableQuery, record: Record) -> float:
    """Return how many Hijri years of a table's calendars can be computed in a few seconds."""
    usual = record.directory.id_here(LOCAL) if asked.names_a_country else settings.DEFAULT_METHOD
    method_id = asked.method or usual or DEFAULT_METHOD.id
    if record.method_named(method_id).basis.kind is Kind.ARITHMETIC:
        return inf
    if len(asked.countries) < 2:
        return _MOST_YEARS
    methods = [record.method_named(method_id, code).basis for code in asked.countries]
    if not methods[0].needs_place:  # countries may then share a calendar, or lean on another's
        leaders = filter(None, (each.forecast.leader_id for each in methods if each.forecast))
        methods = list({*methods, *map(record.directory.built_in, leaders)})
    weight = _SKY_WEIGHT + sum(_SLOW_WEIGHT if each.built_in_id in _SLOW_METHODS else 1 for each in methods)
    return min(max(_MOST_WORK // weight - _RUN_UP_YEARS, 0), _MOST_YEARS)
