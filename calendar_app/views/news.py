"""How an open page learns, on the days around a new Moon, that an announcement has changed."""

from typing import NamedTuple

from django.http import HttpRequest, HttpResponse

from calendar_app.announcements.cache import RECORD
from calendar_app.reader.choices import Choices, encoded
from calendar_app.reader.route_forms import NewsForm
from calendar_app.traffic.freshness import fresh_until, freshness_of
from calendar_app.views.files import file_view
from calendar_app.views.paths import url
from hijrical.engine.directory import takes_announcements
from hijrical.engine.sky import mean_moon

# Counted from the mean new Moon: from before the first committee looks until after the last month begins.
_DAYS_WATCHED = range(-2, 5)


class News(NamedTuple):
    url: str  # the same for a whole country, in every language
    number: int  # what that URL answers now. The page is out of date once it answers more


def to_watch(choices: Choices, shows_many_calendars: bool) -> News | None:
    """Return what a page should poll today, or None if no month is being decided."""
    new_moon = round(float(mean_moon.instant_of(round(float(mean_moon.lunation_at(choices.today))))))
    if choices.today - new_moon not in _DAYS_WATCHED:
        return None
    if shows_many_calendars:
        return News(url("news"), choices.record.last_change())
    directory, territory = choices.directory, choices.location.territory
    shown = [directory.local(territory), *directory.well_known(choices.method, territory)]
    ids = sorted(
        {each for method in filter(takes_announcements, shown) for each in directory.bearing_on(method)}
    )
    return News(f"{url('news')}?{encoded([('methods', ','.join(ids))])}", choices.record.last_change(ids))


@file_view
def latest(request: HttpRequest) -> HttpResponse:
    """Return a number that rises when an announcement of one of `methods` is made, changed or withdrawn."""
    record, freshness = RECORD.current(), freshness_of(request)
    record.require_readable()
    freshness.token, freshness.varies_by = record.token, ()  # it is the same in every language
    fresh_until(request)
    return HttpResponse(str(record.last_change(NewsForm.read(request.GET)["methods"])), "text/plain")
