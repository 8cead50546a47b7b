"""The calendars that one reader sees."""

from weakref import WeakKeyDictionary

from calendar_app.reader.choices import Choices
from hijrical.engine.calendar import Calendar
from hijrical.engine.methods.method import Method
from hijrical.engine.storage.results import stored_years

# A calendar keeps the years that it has looked up, so each is made once for a request.
_made: WeakKeyDictionary[Choices, dict[Method, Calendar]] = WeakKeyDictionary()


def calendar_for(choices: Choices, method: Method | None = None) -> Calendar:
    """The chosen method with the reader's own changes, or another method as it is."""
    method, made = method or choices.method, _made.setdefault(choices, {})
    if method not in made:
        own = (choices.adjust, choices.own_starts) if method is choices.method else ()
        made[method] = choices.directory.calendar(method, choices.place, stored_years, *own)
    return made[method]


def main_methods(choices: Choices) -> list[Method]:
    return choices.directory.main_methods(choices.method, choices.location.territory)
