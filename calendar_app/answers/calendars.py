"""Build and cache the calendars that one reader sees."""

from collections.abc import Iterable
from functools import lru_cache
from weakref import WeakKeyDictionary

from calendar_app.reader.choices import Choices
from hijrical.engine.calendar import Calendar, Month
from hijrical.engine.directory import Directory
from hijrical.engine.methods.method import Method
from hijrical.engine.sky import recent
from hijrical.engine.storage.results import stored_years

_MOST_MONTHS_CACHED = 240

# A calendar keeps the years that it has looked up, so each is made once for a request.
_calendars_by_request: WeakKeyDictionary[Choices, dict[Method, Calendar]] = WeakKeyDictionary()


def calendar_for(choices: Choices, method: Method | None = None) -> Calendar:
    """Return the calendar of `method`, which defaults to the reader's chosen method.

    The reader's own shift and month starts apply only to the chosen method.
    """
    method = method or choices.method
    made = _calendars_by_request.setdefault(choices, {})
    if method not in made:
        is_chosen = method is choices.method
        has_own_changes = is_chosen and bool(choices.adjust or choices.own_starts.first_days)
        if method.needs_place or has_own_changes:
            own = (choices.adjust, choices.own_starts) if is_chosen else ()
            made[method] = choices.directory.calendar(method, choices.place, stored_years, *own)
        else:
            made[method] = _shared_calendar(choices.directory, method)
    return made[method]


def unchanged_calendar(choices: Choices) -> Calendar:
    """Return the calendar of the reader's method, without their own shift and month starts."""
    if choices.method.needs_place:
        return choices.directory.calendar(choices.method, choices.place, stored_years)
    return _shared_calendar(choices.directory, choices.method)


def _shared_calendar(directory: Directory, method: Method) -> Calendar:
    """Return a calendar that is the same for every reader, and so is kept from request to request."""
    if _cached_calendar(directory, method).months_in_memory > _MOST_MONTHS_CACHED:
        _cached_calendar.cache_clear()
    return _cached_calendar(directory, method)


@lru_cache(maxsize=48)
def _cached_calendar(directory: Directory, method: Method) -> Calendar:
    return directory.calendar(method, supplier=stored_years)


def main_methods(choices: Choices) -> list[Method]:
    return choices.directory.main_methods(choices.method, choices.location.territory)


def months_with_evenings(
    choices: Choices, method: Method, span: range, evenings: Iterable[int]
) -> list[Month]:
    """Return a method's months that touch `span`, for a caller who will want some evenings too.

    The sky costs about a millisecond a call, however few evenings it is asked for. So if the months need
    the place's sky, those evenings are computed along with them.
    """
    place = choices.place.rounded()
    recent.expect(place, evenings)
    try:
        return calendar_for(choices, method).months_touching(span)
    finally:
        recent.expect(place, ())
