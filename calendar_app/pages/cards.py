"""What stands above and below a month's grid."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext

from calendar_app.answers import comparison
from calendar_app.answers.calendars import main_methods
from calendar_app.answers.certainty import doubt_about, odds_sentence, with_status
from calendar_app.answers.evenings import Outlook
from calendar_app.answers.starts import Start, start_of
from calendar_app.answers.today import Today, headline_event, today_at
from calendar_app.language import dates as words
from calendar_app.pages import own_starts
from calendar_app.reader.choices import Choices
from calendar_app.traffic.freshness import fresh_until
from hijrical.engine.calendar import Month
from hijrical.engine.certainty import Status, other_day, status_of
from hijrical.engine.events import Occurrence


@dataclass(frozen=True)
class Card:
    """A card says when a month starts, and rates the sky on its eve and the evenings on either side."""

    start: Start
    outlooks: list[Outlook]
    consensus: str
    other_starts: list[tuple[int, str]]

    @property
    def month(self) -> Month:
        return self.start.month

    @property
    def odds_differ_from_the_sky(self) -> bool:
        earlier, eve, _ = self.outlooks
        return len(self.month.candidates) > 1 and (eve.level != "high" or earlier.level in ("medium", "high"))


def three_evenings(month: Month) -> range:
    return range(month.first_day - 2, month.first_day + 1)


def consensus_on(choices: Choices, month: Month) -> str:
    return comparison.consensus(comparison.first_days(choices, main_methods(choices), month.lunation))


def card_of(choices: Choices, month: Month, consensus: str, rated: Mapping[int, Outlook], now: Today) -> Card:
    return Card(
        start_of(choices, month, now.after_sunset),
        [rated[day] for day in three_evenings(month)],
        consensus,
        own_starts.other_starts(choices, month),
    )


def today_strip(request: HttpRequest, choices: Choices) -> dict[str, Any]:
    """Return what heads a month page: today, what comes next, and any question for the reader."""
    now = today_at(choices, timezone.now())
    fresh_until(request, now.turns_at.timestamp())
    return today_and_next(choices, now, own_starts.question(choices, now))


def today_and_next(
    choices: Choices, now: Today, question: own_starts.Question | None = None
) -> dict[str, Any]:
    coming = headline_event(choices, now)
    is_asked_about = bool(question and coming and coming.day in dict(question.answers))
    return {
        "question": question,
        "now": now,
        "coming": coming,
        "doubt": doubt_about(choices, now.daytime),
        "coming_words": coming and _when(coming, now.civil_day, is_asked_about),
    }


def _when(coming: Occurrence, today: int, is_asked_about: bool) -> str:
    """Return how far off an event is, its day, and how sure that is."""
    is_unconfirmed = status_of(coming.month, today) is Status.UNCONFIRMED
    other = other_day(coming.day, coming.candidates)
    if may_be_now := other is not None and min(coming.day, other) <= today:
        countdown = gettext("may be tonight") if coming.event.is_night else gettext("may be today")
    else:
        countdown = words.countdown(coming.day - today, coming.event.is_night)
    if is_asked_about:  # the question's buttons give the days
        return countdown if may_be_now else with_status(countdown, coming.month, None)
    if odds := odds_sentence(coming.day, coming.candidates, words.short_date):
        return f"{countdown} · {odds} {gettext('This is not confirmed here.') if is_unconfirmed else ''}"
    return f"{countdown} · {with_status(words.short_date(coming.day), coming.month, today)}"
