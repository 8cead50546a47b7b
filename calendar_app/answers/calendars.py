"""The calendars that one reader sees."""

from functools import lru_cache
from weakref import WeakKeyDictionary

from calendar_app.reader.choices import Choices
from hijrical.engine.calendar import Calendar
from hijrical.engine.directory import Directory
from hijrical.engine.methods.method import Method
from hijrical.engine.storage.results import stored_years

_MOST_MONTHS_KEPT = 240

# A calendar keeps the years that it has looked up, so each is made once for a request.
_made: WeakKeyDictionary[Choices, dict[Method, Calendar]] = WeakKeyDictionary()


def calendar_for(choices: Choices, method: Method | None = None) -> Calendar:
    """The chosen method with the reader's own changes, or another method as it is."""
    method, made = method or choices.method, _made.setdefault(choices, {})
    if method not in made:
        own = (choices.adjust, choices.own_starts) if method is choices.method else ()
        if method.needs_place or (own and (choices.adjust or choices.own_starts.first_days)):
            made[method] = choices.directory.calendar(method, choices.place, stored_years, *own)
        else:
            made[method] = _shared_calendar(choices.directory, method)
    return made[method]


def _shared_calendar(directory: Directory, method: Method) -> Calendar:
    """Return a calendar that is the same for every reader, and so is kept from request to request."""
    if _kept(directory, method).months_in_memory > _MOST_MONTHS_KEPT:
        _kept.cache_clear()
    return _kept(directory, method)


@lru_cache(maxsize=48)
def _kept(directory: Directory, method: Method) -> Calendar:
    return directory.calendar(method, supplier=stored_years)


def main_methods(choices: Choices) -> list[Method]:
    return choices.directory.main_methods(choices.method, choices.location.territory)
