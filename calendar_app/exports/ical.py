"""The iCalendar subscription."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta
from functools import lru_cache

import icalendar
from django.conf import settings
from django.utils.translation import get_language, get_language_bidi, gettext

from calendar_app.announcements.revisions import EPOCH
from calendar_app.answers.calendars import calendar_for
from calendar_app.reader.choices import Choices
from calendar_app.wording import dates as words
from calendar_app.wording.digits import guarding_for, in_digits
from calendar_app.wording.events import event_label
from calendar_app.wording.methods import method_name
from calendar_app.wording.odds import odds_sentence
from calendar_app.wording.phrases import sentence
from calendar_app.wording.places import place_name
from calendar_app.wording.status import status_label, with_status
from hijrical.engine import days
from hijrical.engine.events import Event, Occurrence, occurrences
from hijrical.engine.methods.method import Method

YEARS_BACK, YEARS_AHEAD = 1, 3
_REFRESH = timedelta(hours=6)
_REMINDER = timedelta(hours=-6)  # before midnight, so at six in the evening
_MONTH_STARTS = [Event(f"month-{month}", "", month, 1) for month in range(1, 13)]
_BEGIN_EVENT = b"BEGIN:VEVENT\r\n"
_END_CALENDAR = b"END:VCALENDAR\r\n"


@dataclass(frozen=True)
class FeedOptions:
    anniversaries: Sequence[Event] = ()
    uid_suffix: str = ""  # tells this feed's events from another's in the same app
    with_reminders: bool = False


def subscription(choices: Choices, options: FeedOptions) -> bytes:
    """Return the feed of events and month starts for a reader's choices."""
    calendar = calendar_for(choices)
    year = calendar.month_of(choices.today).year
    months = calendar.years(year - YEARS_BACK, YEARS_BACK + 1 + YEARS_AHEAD)
    name = f"{settings.SITE_NAME} · {place_name(choices.location)} · {method_name(choices.method)}"

    feed = icalendar.Calendar()
    feed.add("prodid", "-//Hijrical//Hijri calendar//EN")
    feed.add("version", "2.0")
    feed.add("name", name)
    feed.add("x-wr-calname", icalendar.vText(name))
    feed.add("refresh-interval", icalendar.vDuration(_REFRESH), parameters={"VALUE": "DURATION"})
    feed.add("x-published-ttl", icalendar.vDuration(_REFRESH))
    years = {month.year for month in months}
    sequences = {each: choices.record.sequence(choices.method, each) for each in years}
    style = choices.method, get_language(), choices.digits, options.with_reminders
    # The events are joined as bytes, since the library is too slow to write them all for each request.
    parts = [feed.to_ical().removesuffix(_END_CALENDAR)]
    for occurrence in occurrences(months, [*_MONTH_STARTS, *choices.events, *options.anniversaries]):
        parts.append(_BEGIN_EVENT + _uid_line(occurrence, options.uid_suffix))
        parts.append(_lines_after_uid(occurrence, sequences[occurrence.month.year], *style))
    return b"".join([*parts, _END_CALENDAR])


def _uid_line(occurrence: Occurrence, suffix: str) -> bytes:
    """Return an event's UID line. A UID holds no date, so that an app moves the event and adds no copy."""
    name = f"{occurrence.event.id}-{occurrence.month.year}"
    if suffix:
        name += f"-{suffix}"
    return f"UID:{name}@hijrical\r\n".encode()  # short and plain, so it needs no folding or escaping


@lru_cache(maxsize=6000)  # about 6 MB
def _lines_after_uid(
    occurrence: Occurrence, sequence: int, method: Method, language: str, digits: str, with_reminder: bool
) -> bytes:
    """Return the rest of an event, which many feeds share. `language` is only part of the cache key."""
    event, month = occurrence.event, occurrence.month
    with guarding_for(digits):
        date = words.hijri_date(occurrence.hijri)
        notes = [sentence(date), sentence(f"{method_name(method)} · {status_label(month, None)}")]
        notes.append(odds_sentence(occurrence.day, occurrence.candidates))
    if event.is_night:
        notes.append(gettext("The night begins at sunset on this day."))
    if event.is_own and event.day > month.length:
        notes.append(gettext("This month has no day 30, so the anniversary falls on its last day."))
    summary = event_label(event) if event.name else in_digits(date, digits, get_language_bidi())
    summary = with_status(summary, month, None)

    entry = icalendar.Event()
    entry.add("sequence", sequence)
    for name in ("dtstamp", "last-modified"):
        entry.add(name, EPOCH + timedelta(seconds=sequence))
    entry.add("dtstart", days.to_date(occurrence.day))
    entry.add("dtend", days.to_date(occurrence.day + 1))
    entry.add("summary", summary)
    entry.add("description", in_digits(" ".join(filter(None, notes)), digits, get_language_bidi()))
    entry.add("transp", "TRANSPARENT")
    if with_reminder and event.name:
        alarm = icalendar.Alarm()
        alarm.add("action", "DISPLAY")
        alarm.add("description", summary)
        alarm.add("trigger", _REMINDER)
        entry.add_component(alarm)
    return entry.to_ical().removeprefix(_BEGIN_EVENT)
