"""The converter's page."""

from typing import Any

from django.http import HttpRequest, HttpResponse

from calendar_app.answers import conversion
from calendar_app.answers.calendars import main_methods
from calendar_app.answers.caveats import caveats
from calendar_app.answers.conversion import Conversion, OnlyElsewhere
from calendar_app.answers.outlook import FIRST_DAY
from calendar_app.reader.choices import Choices
from calendar_app.reader.date_form import WEEKDAYS, read_question
from calendar_app.typed_dates import AmbiguousDate, Reading, System, readings
from calendar_app.typed_dates.system_choice import likely_system
from calendar_app.views import paths
from calendar_app.views.page import page, show
from calendar_app.wording import dates as words
from calendar_app.wording.phrases import say
from hijrical.engine import days
from hijrical.engine.text import Refusal

_FIELDS = ("date", "calendar", "weekday", "after_sunset")


@page
def convert(request: HttpRequest, choices: Choices) -> HttpResponse:
    typed = {name: request.GET.get(name, "").strip() for name in _FIELDS}
    context: dict[str, Any] = {"typed": typed, "weekdays": list(enumerate(WEEKDAYS))}

    def offer(reading: Reading) -> tuple[str, str]:
        # Named only where it must be, since the form would keep it for the next date.
        calendar = "" if reading.system is likely_system(reading.year) else reading.system
        query = choices.query_with(**typed | {"date": reading.isoformat(), "calendar": calendar})
        is_hijri = reading.system is System.HIJRI
        return words.hijri_date(reading.hijri) if is_hijri else words.long_date(reading.jdn), query

    if typed["date"]:
        try:
            found = conversion.convert(choices, read_question(request.GET))
            context |= _answer(choices, found)
            if found.typed is System.HIJRI and not typed["calendar"]:
                context["also"] = [offer(reading) for reading in _as_gregorian(typed["date"])]
        except AmbiguousDate as doubt:
            context["offers"] = [offer(reading) for reading in doubt.readings]
        except OnlyElsewhere as lack:
            context["error"] = say(lack.missing)
            context["elsewhere"] = [(m, choices.query_for(m, **typed)) for m in lack.methods]
        except Refusal as refusal:
            context["error"] = say(refusal.phrase)
    return show(request, choices, "convert.html", context, 400 if "error" in context else 200)


def _answer(choices: Choices, found: Conversion) -> dict[str, Any]:
    remarks = conversion.remarks(choices, found)
    about_others = caveats(choices, found.month.days, found.month.lunation, main_methods(choices)[1:])
    has_pages = found.day >= FIRST_DAY and found.month.days.stop <= days.LAST_CIVIL_DAY
    return {
        "found": found,
        "weekday": words.weekday_name(days.weekday(found.day)),
        "julian": words.solar_date(days.to_julian(found.day)),
        "others": [
            (method, conversion.in_words(answer))
            for method, answer in conversion.under_other_methods(choices, found)
        ],
        "day_path": has_pages and paths.day(found.day),
        "notices": remarks,
        "other_notices": [each for each in about_others if each not in remarks],
    }


def _as_gregorian(text: str) -> list[Reading]:
    """Bare numbers with an early year are taken as Hijri, but could be meant the other way."""
    try:
        return [reading for reading in readings(text, System.GREGORIAN) if reading.jdn >= days.FRIDAY_EPOCH]
    except Refusal:
        return []
