"""Build the bodies of replies that more than one route or command gives."""

from dataclasses import asdict, replace
from typing import Any

from django.utils.translation import gettext

from calendar_app.answers import conversion
from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.conversion import read_as, reading_name, remarks
from calendar_app.answers.fasting import convention_name, time_caveats, times_of
from calendar_app.answers.feast_table import today_in
from calendar_app.answers.feasts import FEASTS
from calendar_app.answers.sums import ages
from calendar_app.answers.world import CountryStart
from calendar_app.api.schemas import iso_time
from calendar_app.language.names import event_name, place_name
from calendar_app.reader.choices import Choices
from calendar_app.reader.date_query import WEEKDAYS
from hijrical.engine import days
from hijrical.engine.calendar import Month
from hijrical.engine.certainty import possible_dates, status_of
from hijrical.engine.dates import RAMADAN, HijriDate
from hijrical.engine.events import Occurrence
from hijrical.engine.fasting.ramadan import standing_of
from hijrical.engine.methods.committees.odds import Candidate
from hijrical.typed_dates import Answer, Conversion, System


def candidates_of(month: Month, dates: list[int] | None = None) -> list[dict[str, Any]] | None:
    """Return a month's possible first days with their odds, or None if it has no candidates.

    `dates` are the days on which each candidate would put whatever was asked about.
    """
    found: list[dict[str, Any]] = [
        {"first_day": days.iso(day), "probability": share} for day, share in month.candidates
    ]
    for candidate, day in zip(found, dates or (), strict=False):
        candidate["date"] = days.iso(day)
    return found or None


def provenance(choices: Choices, month: Month) -> dict[str, Any]:
    return {
        "method": choices.method.id,
        **_certainty(choices, month),
        "candidates": candidates_of(with_odds(choices, month)),
        "announcements_checked": choices.record.is_checked,
    }


def with_odds(choices: Choices, month: Month) -> Month:
    """Give a fixed month its one candidate under `local`, so that programs need no special case."""
    if month.candidates or not choices.is_local:
        return month
    return replace(month, candidates=(Candidate(month.first_day, 1.0),))


def possible_dates_reply(choices: Choices, daytime: int) -> list[dict[str, Any]]:
    found = possible_dates(calendar_for(choices), daytime)
    return [{**asdict(date), "probability": probability} for date, probability in found]


def _certainty(choices: Choices, month: Month) -> dict[str, Any]:
    return {
        "status": status_of(month, choices.today),
        "source": month.source,
        "forecast": month.is_forecast,
        "announced_by": month.announcer or None,
    }


def hijri_reply(choices: Choices, answer: Answer) -> dict[str, Any]:
    return {
        **asdict(answer.found.hijri),
        **_caveats(choices, answer),
        "possible_dates": possible_dates_reply(choices, answer.found.daytime),
    }


def civil_reply(choices: Choices, answer: Answer) -> dict[str, Any]:
    found = answer.found
    return {
        "date": days.iso(found.day),
        "last_date": _last_date(found),
        "julian": days.to_julian(found.day).isoformat(),
        "jdn": found.day,
        "weekday": WEEKDAYS[days.weekday(found.day)],
        "moved_days": found.moved_days,
        **_caveats(choices, answer),
    }


def conversion_reply(choices: Choices, answer: Answer) -> dict[str, Any]:
    found = answer.found
    age = ages(choices, found)
    return {
        **asdict(found.hijri),
        **civil_reply(choices, answer),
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
        "last_date": _last_date(found),
        "hijri": found.hijri.isoformat(),
        "read_as": found.typed,
        "after_sunset": found.after_sunset,
        "reading": reading_name(found),
    }


def event_reply(choices: Choices, occurrence: Occurrence) -> dict[str, Any]:
    event, month = occurrence.event, with_odds(choices, occurrence.month)
    dates = [Occurrence(event, replace(month, first_day=day)).day for day, _ in month.candidates]
    return {
        "id": event.id,
        "name": event_name(event),
        "date": days.iso(occurrence.day),
        "hijri": occurrence.hijri.isoformat(),
        "night": event.is_night,
        **_certainty(choices, month),
        "candidates": candidates_of(month, dates),
    }


def feast_reply(choices: Choices, start: CountryStart) -> dict[str, Any]:
    """Return one country's feast as an event, with its status as of that country's own day."""
    month = replace(
        start.month, candidates=start.month.candidates or (Candidate(start.month.first_day, 1.0),)
    )
    event = event_reply(replace(choices, today=today_in(start)), Occurrence(FEASTS[month.month], month))
    return {"country": start.country, **event, "method": start.method.id, "evidence": start.evidence}


def fasting_reply(choices: Choices, span: range) -> dict[str, Any]:
    calendar, found = calendar_for(choices), times_of(choices, span)
    standings = [standing_of(calendar, day) for day in span]
    notes = [gettext("Your local mosque’s times come first."), *time_caveats(choices, found)]
    if choices.is_town_guessed:
        warning = gettext(
            "The times below are for %(town)s. In another town they can be half an hour out, or more."
        )
        notes.insert(0, warning % {"town": place_name(choices.location)})
    return {
        "convention": choices.convention.id,
        "convention_name": convention_name(choices.convention),
        "convention_checked": choices.convention.is_checked,
        "timezone": choices.clock.key,
        "method": choices.method.id,
        "forecast": any(each.is_in_doubt for each in standings)
        or any(month.is_forecast for month in calendar.months_touching(span) if month.month == RAMADAN),
        "announcements_checked": choices.record.is_checked,
        "notes": notes,
        "days": [
            {
                "date": days.iso(times.day),
                **{name: iso_time(getattr(times, name)) for name in ("dawn", "maghrib", "imsak")},
                "is_estimated": times.is_estimated,
                **standing._asdict(),
            }
            for times, standing in zip(found, standings, strict=True)
        ],
    }


def _caveats(choices: Choices, answer: Answer) -> dict[str, Any]:
    found = replace(answer.found, month=with_odds(choices, answer.found.month))
    dates = [day for day, _ in found.candidates] if found.typed is System.HIJRI else None
    return {
        "proleptic": found.is_proleptic,
        "notes": remarks(choices, answer),
        "reading": read_as(found),
        "other_readings": list(map(reading_reply, answer.others)),
        **provenance(choices, found.month),
        "candidates": candidates_of(found.month, dates),
    }


def _last_date(found: Conversion) -> str | None:
    return days.iso(found.last.day) if found.last else None


def _iso(answer: HijriDate | int | None) -> str | None:
    if answer is None:
        return None
    return days.iso(answer) if isinstance(answer, int) else answer.isoformat()
