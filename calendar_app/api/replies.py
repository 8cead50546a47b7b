"""The bodies of replies that more than one route or command gives."""

from dataclasses import asdict, replace
from typing import Any

from calendar_app.answers import conversion
from calendar_app.answers.ages import ages
from calendar_app.answers.conversion import Answer
from calendar_app.answers.dating import Conversion
from calendar_app.answers.remarks import read_as, reading_name, remarks
from calendar_app.reader.choices import Choices
from calendar_app.reader.date_form import WEEKDAYS
from calendar_app.typed_dates import System
from calendar_app.wording.events import event_name
from hijrical.engine import days
from hijrical.engine.calendar import Month
from hijrical.engine.dates import HijriDate
from hijrical.engine.events import Occurrence


def candidates_of(month: Month, dates: list[int] | None = None) -> list[dict[str, Any]] | None:
    """`dates` are the days on which each would put whatever was asked about."""
    found: list[dict[str, Any]] = [
        {"first_day": days.iso(day), "probability": share} for day, share in month.candidates
    ]
    for candidate, day in zip(found, dates or (), strict=False):
        candidate["date"] = days.iso(day)
    return found or None


def provenance(choices: Choices, month: Month) -> dict[str, Any]:
    return {
        "method": choices.method.id,
        "source": month.source,
        "forecast": month.is_forecast,
        "candidates": candidates_of(month),
        "announced_by": month.announcer or None,
        "announcements_checked": choices.record.is_checked,
    }


def hijri_reply(choices: Choices, answer: Answer, today: int) -> dict[str, Any]:
    return {**asdict(answer.found.hijri), **_caveats(choices, answer, today)}


def civil_reply(choices: Choices, answer: Answer, today: int) -> dict[str, Any]:
    found = answer.found
    return {
        "date": days.iso(found.day),
        "julian": days.to_julian(found.day).isoformat(),
        "jdn": found.day,
        "weekday": WEEKDAYS[days.weekday(found.day)],
        "moved_days": found.moved_days,
        **_caveats(choices, answer, today),
    }


def conversion_reply(choices: Choices, answer: Answer, today: int) -> dict[str, Any]:
    found = answer.found
    age = ages(choices, found, today)
    return {
        **asdict(found.hijri),
        **civil_reply(choices, answer, today),
        "read_as": found.typed,
        "after_sunset": found.after_sunset,
        "islamic_day_number": found.islamic_day_number,
        "lunation": found.hijri.lunation,
        "others": {
            method.id: _iso(other) for method, other in conversion.under_other_methods(choices, found)
        },
        "age": age
        and {
            name: asdict(each) | {"next_anniversary": days.iso(each.next_anniversary)}
            for name, each in age.items()
        },
    }


def reading_reply(found: Conversion) -> dict[str, Any]:
    return {
        "date": days.iso(found.day),
        "hijri": found.hijri.isoformat(),
        "read_as": found.typed,
        "after_sunset": found.after_sunset,
        "reading": reading_name(found),
    }


def event_reply(occurrence: Occurrence) -> dict[str, Any]:
    event, month = occurrence.event, occurrence.month
    dates = [Occurrence(event, replace(month, first_day=day)).day for day, _ in month.candidates]
    return {
        "id": event.id,
        "name": event_name(event),
        "date": days.iso(occurrence.day),
        "hijri": occurrence.hijri.isoformat(),
        "night": event.is_night,
        "source": month.source,
        "forecast": month.is_forecast,
        "candidates": candidates_of(month, dates),
        "announced_by": month.announcer or None,
    }


def _caveats(choices: Choices, answer: Answer, today: int) -> dict[str, Any]:
    found = answer.found
    dates = [day for day, _ in found.candidates] if found.typed is System.HIJRI else None
    return {
        "proleptic": found.is_proleptic,
        "notes": remarks(choices, answer, today),
        "reading": read_as(found),
        "other_readings": list(map(reading_reply, answer.others)),
        **provenance(choices, found.month),
        "candidates": candidates_of(found.month, dates),
    }


def _iso(answer: HijriDate | int | None) -> str | None:
    return days.iso(answer) if isinstance(answer, int) else answer.isoformat() if answer else None
