"""The iCalendar subscription."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta
from functools import lru_cache

import icalendar
from django.conf import settings
from django.utils.translation import get_language, get_language_bidi, gettext

from calendar_app.announcements.revisions import moment_of, sequence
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
_REMINDER = timedelta(hours=-6)  # from midnight, so six in the evening
_MONTH_STARTS = [Event(f"month-{month}", "", month, 1) for month in range(1, 13)]
_UID_END = re.compile(rb"(\r\nUID:[^@]*)@")  # the longest UID has room for a suffix within one line
_END = b"END:VCALENDAR\r\n"


@dataclass(frozen=True)
class FeedOptions:
    anniversaries: Sequence[Event] = ()
    uid_suffix: str = ""  # tells this feed's events from another's in the same app
    with_reminders: bool = False


def subscription(choices: Choices, options: FeedOptions) -> bytes:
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
    style = choices.method, get_language(), choices.digits, options.with_reminders
    entries = b"".join(
        _entry(each, sequence(choices.record.stamps, choices.method, each.month.lunation), *style)
        for each in occurrences(months, [*_MONTH_STARTS, *choices.events, *options.anniversaries])
    )
    if options.uid_suffix:  # afterwards, so that all feeds share the cache of entries
        entries = _UID_END.sub(rb"\1-%b@" % options.uid_suffix.encode(), entries)
    return feed.to_ical().removesuffix(_END) + entries + _END


@lru_cache(maxsize=6000)  # about 6 MB. Few of a new place's events are new
def _entry(
    occurrence: Occurrence, number: int, method: Method, language: str, digits: str, with_reminder: bool
) -> bytes:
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
    # Neither the date, the place, the method nor the language: a change of those moves the event.
    entry.add("uid", f"{event.id}-{month.year}@hijrical")
    entry.add("sequence", number)
    for name in ("dtstamp", "last-modified"):
        entry.add(name, moment_of(number))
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
    return entry.to_ical()
