"""Give a page what static/js/own-dates.js needs to lay the reader's own dates over it.

The dates themselves never reach the server, so all of this is the same for every reader.
"""

import base64
import json
from collections.abc import Iterable
from functools import cache
from typing import Any

from django.utils.translation import get_language, gettext
from markupsafe import Markup

from calendar_app.language import dates as words
from calendar_app.language.digits import DIGITS
from calendar_app.pages.paths import url
from calendar_app.reader.choices import Choices
from hijrical.engine import days
from hijrical.engine.calendar import Month


def own_months(choices: Choices, months: Iterable[Month]) -> Markup:
    """Return the hidden element that tells the script which Hijri months a page shows."""
    rows = [
        [days.iso(month.first_day), month.year, month.month, month.length, *_forecasts(month)]
        for month in months
        if month.first_day <= days.LAST_CIVIL_DAY
    ]
    return Markup('<div hidden data-own-months="{}" data-words="{}" data-digits="{}"></div>').format(
        _compact(rows), _words(get_language()), DIGITS[choices.digits]
    )


def hijri_month_names() -> str:
    return _compact([words.hijri_month_after_a_day(month) for month in range(1, 13)])


def link_that_adds(choices: Choices, dates: list[dict[str, Any]]) -> str:
    """Return a link to /my-dates/ that adds dates. They are in its fragment, which no server is sent."""
    encoded = base64.urlsafe_b64encode(_compact({"version": 1, "dates": dates}).encode())
    return f"{url('my-dates')}?{choices.query}#dates={encoded.decode().rstrip('=')}"


def _forecasts(month: Month) -> tuple[int, int]:
    """Return whether a month's start is a forecast, and whether its last day is."""
    return int(month.is_forecast), int(month.as_of(month.first_day + 29).is_forecast)


@cache
def _words(language: str) -> str:
    return _compact(
        {
            "weekdays": [words.weekday_name(day, "abbreviated") for day in range(7)],
            "months": [words.gregorian_month_after_a_day(month, "abbreviated") for month in range(1, 13)],
            "date": gettext("%(weekday)s %(date)s"),
            "expected": gettext("%(name)s (expected)"),
            "count": words.ordinal_pattern(),
        }
    )


def _compact(data: object) -> str:
    return json.dumps(data, ensure_ascii=False, separators=(",", ":"))
