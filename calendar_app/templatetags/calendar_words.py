"""The wording functions, for templates."""

from django import template
from django.utils.html import format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import get_language_bidi, gettext

from calendar_app.pictures.world import pixel_of
from calendar_app.reader.choices import Choices, Pairs
from calendar_app.views import paths
from calendar_app.wording import dates, events, methods, phrases, places
from calendar_app.wording.digits import in_digits, verbatim

register = template.Library()

for function in (
    verbatim,
    dates.clock_time,
    dates.hijri_date,
    dates.hijri_month_name,
    dates.hijri_month_title,
    dates.long_date,
    dates.short_date,
    dates.shows_solar_hijri,
    dates.solar_hijri_date,
    dates.weekday_name,
    events.event_label,
    events.event_name,
    methods.is_noteworthy,
    methods.method_name,
    methods.source_label,
    methods.zone_name,
    phrases.capitalised,
    phrases.country_name,
    phrases.left_to_right,
    phrases.say,
    places.place_label,
    places.place_name,
):
    register.filter(function.__name__, function)

# For the names and descriptions that the engine marks. Unlike {% translate %} it leaves % alone.
register.filter("translated", lambda message: gettext(message))
register.filter("month_path", lambda month, section="hijri": paths.hijri_month(month.lunation, section))
register.filter("day_path", paths.day)
register.filter("map_of_its_eve", lambda month, place: paths.map_of_evening(place, month.first_day - 1))
register.filter("map_path", lambda outlook: paths.map_of_evening(outlook.place, outlook.evening.day))
register.filter("map_pixel", lambda place: pixel_of(place.lat, place.lon))


@register.filter
def in_readers_digits(text: str, choices: Choices | None) -> str:
    """For an attribute that people read, since the rest of the page's tags keep their digits."""
    if not choices:
        return text
    converted = in_digits(text, choices.digits, get_language_bidi())
    return SafeString(converted) if isinstance(text, SafeString) else converted


@register.simple_tag
def hidden_fields(pairs: Pairs, *left_out: str) -> SafeString:
    pairs = [(name, value) for name, value in pairs if name not in left_out]
    return format_html_join("", '<input type="hidden" name="{}" value="{}">', pairs)


@register.simple_tag
def method_query(choices: Choices, method_id: str) -> str:
    return choices.query_for(method_id)
