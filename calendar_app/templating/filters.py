"""The wording functions, as filters."""

from collections.abc import Callable
from typing import Any

from django.utils.translation import get_language_bidi, gettext

from calendar_app.answers.today import evening_to_map
from calendar_app.pictures.world import pixel_of
from calendar_app.reader.choices import Choices
from calendar_app.views import paths
from calendar_app.wording import dates, events, methods, phrases, places, status
from calendar_app.wording.digits import in_digits, verbatim


def in_readers_digits(text: str, choices: Choices) -> str:
    """Change the digits of an attribute that people read. Other attributes keep theirs."""
    return in_digits(text, choices.digits, get_language_bidi())


_UNDER_THEIR_OWN_NAMES: tuple[Callable[..., Any], ...] = (
    in_readers_digits,
    verbatim,
    dates.clock_time,
    dates.hijri_date,
    dates.hijri_month_after_a_day,
    dates.hijri_month_name,
    dates.hijri_month_title,
    dates.long_date,
    dates.short_date,
    dates.shows_solar_hijri,
    dates.solar_hijri_date,
    dates.weekday_name,
    events.event_label,
    events.event_name,
    methods.method_name,
    methods.zone_name,
    phrases.capitalised,
    phrases.country_name,
    phrases.left_to_right,
    phrases.say,
    places.place_label,
    places.place_name,
    status.is_noteworthy,
    status.status_label,
    status.with_status,
)

FILTERS: dict[str, Callable[..., Any]] = {
    **{function.__name__: function for function in _UNDER_THEIR_OWN_NAMES},
    "translated": gettext,  # for the names and descriptions that the engine marks
    "month_path": lambda month, name="hijri-month": paths.hijri_month(month.lunation, name),
    "day_path": paths.day,
    "map_of_its_start": lambda month, choices: paths.map_of_evening(
        choices.place, evening_to_map(choices, month)
    ),
    "map_path": lambda outlook: paths.map_of_evening(outlook.place, outlook.evening.day),
    "map_pixel": lambda place: pixel_of(place.lat, place.lon),
}
