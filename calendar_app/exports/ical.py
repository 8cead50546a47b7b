"""The iCalendar subscription."""

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta

import icalendar
from django.utils.translation import get_language_bidi, gettext

from calendar_app.answers.calendars import calendar_for
from calendar_app.reader.choices import Choices
from calendar_app.wording import dates as words
from calendar_app.wording.digits import guarding_for, in_digits
from calendar_app.wording.events import event_label
from calendar_app.wording.methods import method_name, source_label
from calendar_app.wording.phrases import sentence
from calendar_app.wording.places import place_name
from hijrical.engine import days, events
from hijrical.engine.events import Event, Occurrence

YEARS_BACK, YEARS_AHEAD = 1, 3
_REFRESH = timedelta(hours=6)


def subscription(choices: Choices, anniversaries: Sequence[Event], now: datetime) -> bytes:
    year = calendar_for(choices).month_of(choices.place.day_at(now)).year
    months = calendar_for(choices).years(year - YEARS_BACK, YEARS_BACK + 1 + YEARS_AHEAD)
    # The same all day unless announcements change, so that a client's ETag holds.
    stamp = now.astimezone(UTC).replace(hour=0, minute=0, second=0, microsecond=0)
    stamp = max(stamp, choices.record.changed_at or stamp)
    name = f"Hijrical · {place_name(choices.location)} · {method_name(choices.method)}"

    feed = icalendar.Calendar()
    feed.add("prodid", "-//Hijrical//Hijri calendar//EN")
    feed.add("version", "2.0")
    feed.add("name", name)
    feed.add("x-wr-calname", icalendar.vText(name))
    feed.add("refresh-interval", icalendar.vDuration(_REFRESH), parameters={"VALUE": "DURATION"})
    feed.add("x-published-ttl", icalendar.vDuration(_REFRESH))
    month_starts = [Event(f"month-{month}", "", month, 1) for month in range(1, 13)]
    for occurrence in events.occurrences(months, [*month_starts, *choices.events, *anniversaries]):
        with guarding_for(choices.digits):
            feed.add_component(_entry(choices, occurrence, stamp))
    return feed.to_ical()


def _entry(choices: Choices, occurrence: Occurrence, stamp: datetime) -> icalendar.Event:
    event, month, date = occurrence.event, occurrence.month, words.hijri_date(occurrence.hijri)
    notes = [sentence(date), sentence(f"{method_name(choices.method)} · {source_label(month)}")]
    if event.is_night:
        notes.append(gettext("The night begins at sunset on this day."))
    if event.day > month.length:
        notes.append(gettext("This month has no day 30, so the anniversary falls on its last day."))

    script = choices.digits, get_language_bidi()
    entry = icalendar.Event()
    # Neither the date, the place, the method nor the language: a change of those moves the event.
    entry.add("uid", f"{event.id}-{month.year}@hijrical")
    entry.add("dtstamp", stamp)
    entry.add("dtstart", days.to_date(occurrence.day))
    entry.add("dtend", days.to_date(occurrence.day + 1))
    entry.add("summary", event_label(occurrence.event) if event.name else in_digits(date, *script))
    entry.add("description", in_digits(" ".join(notes), *script))
    entry.add("transp", "TRANSPARENT")
    return entry
