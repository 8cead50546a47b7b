"""Give the warnings that a reader should see before trusting the dates on a page."""

from collections.abc import Sequence

from django.utils.translation import gettext

from calendar_app.answers.certainty import odds_of
from calendar_app.reader.choices import Choices
from hijrical.engine.calendar import Month
from hijrical.engine.certainty import other_day
from hijrical.engine.methods.method import Method
from hijrical.engine.place import HIGHEST_LATITUDE
from hijrical.engine.sky.ephemeris import is_precise


def caveats(choices: Choices, span: range, lunation: int, methods: Sequence[Method] = ()) -> list[str]:
    """Return the warnings for the days of `span`, which begin in the month `lunation`.

    `methods` defaults to the reader's chosen method.
    """
    methods = methods or [choices.method]
    return (
        polar_caveats(choices, methods)
        + _caveats_before_first_use(lunation, methods)
        + guess_caveats(lunation, methods)
        + sky_caveats(span)
    )


def polar_caveats(choices: Choices, methods: Sequence[Method]) -> list[str]:
    if abs(choices.place.lat) <= HIGHEST_LATITUDE or not any(method.needs_place for method in methods):
        return []
    return [
        gettext(
            "This near the pole the crescent can be missed for weeks, so month starts follow latitude "
            "60° on the same meridian. The badges still rate this place itself."
        )
    ]


def _caveats_before_first_use(lunation: int, methods: Sequence[Method]) -> list[str]:
    first_uses = dict.fromkeys(method.basis.first_use for method in methods)
    notes = [gettext(first.note) for first in first_uses if first and lunation < first.lunation]
    if not notes:
        return []
    return [" ".join([*notes, gettext("Earlier dates are computed, and may not be those that people kept.")])]


def is_a_guess(method: Method, lunation: int) -> bool:
    forecast = method.basis.forecast
    return forecast is not None and forecast.is_a_guess(lunation)


def odds_worth_stating(method: Method, month: Month) -> str:
    """Return the odds of a month's first day in words. A guess may show doubt, but never certainty."""
    if is_a_guess(method, month.lunation) and other_day(month.first_day, month.candidates) is None:
        return ""
    return odds_of(month.first_day, month.candidates)


def guess_caveats(lunation: int, methods: Sequence[Method]) -> list[str]:
    if not any(is_a_guess(each, lunation) for each in methods):
        return []
    return [
        gettext("This is far from the years whose announcements we know, so a committee’s date is a guess.")
    ]


def sky_caveats(span: range) -> list[str]:
    if is_precise(span[0]) and is_precise(span[-1]):
        return []
    return [
        gettext(
            "Outside the years 1550 to 2650 the Moon’s position and the Earth’s rotation are less "
            "certain, and so is anything computed from the sky."
        )
    ]
