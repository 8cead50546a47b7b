"""Set up Jinja, with what templates may call. All that they print is escaped, unless it is `Markup`."""

from collections.abc import Callable
from functools import cache
from typing import Any

from django.conf import settings
from django.templatetags.static import static
from django.utils.translation import get_language, get_language_bidi, ngettext
from django_htmx.jinja import htmx_script
from jinja2 import Environment, StrictUndefined
from markupsafe import Markup, escape

from calendar_app.answers import certainty, fasting
from calendar_app.answers.feasts import Occasion
from calendar_app.answers.today import evening_to_map
from calendar_app.language import dates, names, phrases
from calendar_app.language.digits import in_digits, verbatim
from calendar_app.pages import paths
from calendar_app.pages.own_dates import hijri_month_names, own_months
from calendar_app.pages.paths import url
from calendar_app.pages.sharing import preview_address, preview_title, share_button, share_control
from calendar_app.pictures.earth import pixel_of
from calendar_app.reader.choices import Choices, Pairs
from hijrical.engine import days
from hijrical.styles import SHEETS


def in_readers_digits(text: str, choices: Choices) -> str:
    """Change the digits of an attribute that people read. Other attributes keep theirs."""
    return in_digits(text, choices.digits, get_language_bidi())


_UNDER_THEIR_OWN_NAMES: tuple[Callable[..., Any], ...] = (
    in_readers_digits,
    verbatim,
    fasting.written_time,
    dates.habitual_time,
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
    names.event_label,
    names.event_name,
    names.method_name,
    names.zone_name,
    phrases.capitalised,
    phrases.country_name,
    phrases.left_to_right,
    phrases.say,
    names.method_note,
    names.place_label,
    names.place_name,
    certainty.is_noteworthy,
    certainty.row_status,
    certainty.status_label,
    certainty.with_status,
)

FILTERS: dict[str, Callable[..., Any]] = {
    **{function.__name__: function for function in _UNDER_THEIR_OWN_NAMES},
    "translated": phrases.translated,  # for the names and descriptions that the engine marks
    "month_path": lambda month, name="hijri-month": paths.hijri_month(month.lunation, name),
    "occasion": Occasion,
    "is_friday": lambda day: days.weekday(day) == days.FRIDAY,
    "iso": days.iso,
    "day_path": paths.day,
    "map_of_its_start": lambda month, choices: paths.map_of_evening(
        choices.place, evening_to_map(choices, month)
    ),
    "map_path": lambda outlook: paths.map_of_evening(outlook.place, outlook.evening.day),
    "map_pixel": lambda place: pixel_of(place.lat, place.lon),
}


def environment(**options: Any) -> Environment:
    options["undefined"] = StrictUndefined  # a mistyped name is an error, and not a blank
    jinja = Environment(**options, extensions=["jinja2.ext.i18n"])
    jinja.filters |= FILTERS
    jinja.globals |= {
        "_": phrases.translated,
        "gettext": phrases.translated,
        "ngettext": ngettext,
        "get_language": get_language,
        "get_language_bidi": get_language_bidi,
        "hidden_fields": hidden_fields,
        "hijri_month_names": hijri_month_names,
        "htmx_script": cache(htmx_script),
        "own_months": own_months,
        "preview_address": preview_address,
        "preview_title": preview_title,
        "share_button": share_button,
        "share_control": share_control,
        "static": cache(static),
        "styles": cache(styles),
        "url": url,
    }
    return jinja


def styles() -> Markup:
    """Return the site's CSS inline, or while debugging as links, so that an edit needs no restart."""
    if not settings.DEBUG:
        return Markup(f"<style>{settings.INLINE_CSS}</style>")
    link = Markup('<link rel="stylesheet" href="{}" media="{}">')
    return Markup("").join(link.format(static(f"css/{name}.css"), media) for name, media in SHEETS.items())


def hidden_fields(pairs: Pairs, *left_out: str) -> Markup:
    return Markup(
        "".join(
            f'<input type="hidden" name="{escape(name)}" value="{escape(value)}">'
            for name, value in pairs
            if name not in left_out
        )
    )
