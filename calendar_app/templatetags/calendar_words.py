"""The wording functions, for templates."""

from django import template
from django.utils.html import format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext

from calendar_app.pictures.world import pixel_of
from calendar_app.reader.choices import Pairs
from calendar_app.views import paths
from calendar_app.wording import dates, events, methods, phrases, places
from calendar_app.wording.digits import verbatim

register = template.Library()

for function in (
    verbatim,
    dates.clock_time,
    dates.hijri_date,
    dates.hijri_month_name,
    dates.hijri_month_title,
    dates.long_date,
    dates.short_date,
    dates.weekday_name,
    events.event_label,
    events.event_name,
    methods.is_noteworthy,
    methods.method_name,
    methods.source_label,
    methods.zone_name,
    phrases.capitalised,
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


@register.simple_tag
def hidden_fields(pairs: Pairs, *left_out: str) -> SafeString:
    pairs = [(name, value) for name, value in pairs if name not in left_out]
    return format_html_join("", '<input type="hidden" name="{}" value="{}">', pairs)
