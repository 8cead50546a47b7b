"""The bodies of replies that more than one route or command gives."""

from dataclasses import asdict
from typing import Any

from calendar_app.answers import conversion
from calendar_app.answers.conversion import Conversion
from calendar_app.reader.choices import Choices
from calendar_app.reader.date_form import WEEKDAYS
from calendar_app.wording.events import event_name
from hijrical.engine import days
from hijrical.engine.calendar import Month
from hijrical.engine.dates import HijriDate
from hijrical.engine.events import Occurrence


def provenance(choices: Choices, month: Month) -> dict[str, Any]:
    return {
        "source": month.source,
        "forecast": month.is_forecast,
        "announced_by": month.announcer or None,
        "announcements_checked": choices.record.is_checked,
    }


def hijri_reply(choices: Choices, found: Conversion) -> dict[str, Any]:
    return {**asdict(found.hijri), **_caveats(choices, found)}


def civil_reply(choices: Choices, found: Conversion) -> dict[str, Any]:
    return {
        "date": days.iso(found.day),
        "julian": days.to_julian(found.day).isoformat(),
        "jdn": found.day,
        "weekday": WEEKDAYS[days.weekday(found.day)],
        "moved_days": found.moved_days,
        **_caveats(choices, found),
    }


def conversion_reply(choices: Choices, found: Conversion) -> dict[str, Any]:
    return {
        **hijri_reply(choices, found),
        **civil_reply(choices, found),
        "read_as": found.typed,
        "after_sunset": found.after_sunset,
        "islamic_day_number": found.islamic_day_number,
        "lunation": found.hijri.lunation,
        "others": {
            method.id: _iso(answer) for method, answer in conversion.under_other_methods(choices, found)
        },
    }


def event_reply(occurrence: Occurrence) -> dict[str, Any]:
    return {
        "id": occurrence.event.id,
        "name": event_name(occurrence.event),
        "date": days.iso(occurrence.day),
        "hijri": occurrence.hijri.isoformat(),
        "night": occurrence.event.is_night,
        "source": occurrence.month.source,
        "forecast": occurrence.month.is_forecast,
        "announced_by": occurrence.month.announcer or None,
    }


def _caveats(choices: Choices, found: Conversion) -> dict[str, Any]:
    notes = conversion.remarks(choices, found)
    return {"proleptic": found.is_proleptic, "notes": notes, **provenance(choices, found.month)}


def _iso(answer: HijriDate | int | None) -> str | None:
    return days.iso(answer) if isinstance(answer, int) else answer.isoformat() if answer else None
