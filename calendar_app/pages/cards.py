"""What stands above and below a month's grid."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext
from markupsafe import Markup, escape

from calendar_app.answers import comparison
from calendar_app.answers.calendars import main_methods
from calendar_app.answers.certainty import Doubt, doubt_about, odds_sentence, with_status
from calendar_app.answers.evenings import Outlook
from calendar_app.answers.fasting import NextTime, next_time
from calendar_app.answers.feasts import FEASTS, Occasion, feasts_from, latest_likely_day
from calendar_app.answers.starts import Start, start_of, written_day
from calendar_app.answers.today import Today, headline_event, next_event, today_at
from calendar_app.language import dates
from calendar_app.pages import own_starts
from calendar_app.reader.choices import Choices
from calendar_app.traffic.freshness import fresh_until
from hijrical.engine.calendar import Month
from hijrical.engine.certainty import Status, deciding_evening, other_day, status_of
from hijrical.engine.events import Occurrence
from hijrical.engine.methods import DEFAULT_METHOD

_EVENT_SHOWN_WITHIN_DAYS = 3  # beside the next feast
_EID_IN_FULL_WITHIN_DAYS = 7


@dataclass(frozen=True)
class Banner:
    """A banner tells of a feast above the grid."""

    start: Start
    words: Markup
    countdown: str
    gives_answer: bool  # a brief one does not
    gives_decision: bool


@dataclass(frozen=True)
class Card:
    """A card says when a month starts, and rates the sky on its eve and the evenings on either side."""

    start: Start
    answer: str  # empty if the banner gives it
    decision: str  # said apart, if the banner gives only the answer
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
    starts, occasion = comparison.first_days(choices, main_methods(choices), month.lunation), Occasion(month)
    if occasion.is_eid:
        return comparison.eid_consensus(occasion.name, [day + occasion.days_after_start for day in starts])
    return comparison.consensus(starts)


def card_of(
    choices: Choices,
    month: Month,
    consensus: str,
    rated: Mapping[int, Outlook],
    banner: Banner | None,
    after_sunset: bool,
) -> Card:
    """Return a month's card, without what the banner has said."""
    told = banner if banner and banner.start.month.lunation == month.lunation else None
    start = told.start if told else start_of(choices, month, after_sunset)
    return Card(
        start,
        "" if told and told.gives_answer else start.lead,
        start.decision if told and told.gives_answer and not told.gives_decision else "",
        [rated[day] for day in three_evenings(month)],
        consensus,
        own_starts.other_starts(choices, month),
    )


def banner_of(
    choices: Choices,
    feast: Occasion,
    after_sunset: bool = False,
    is_brief: bool = False,
    doubt: Doubt | None = None,
) -> Banner:
    """Return a feast's banner. A brief one has only its name and how far off it is.

    `doubt` is what stands above it, beside today's date.
    """
    start, today = start_of(choices, feast.month, after_sunset), choices.today
    countdown = _countdown(feast, today) if latest_likely_day(feast) >= today else ""
    if is_brief:
        marked = countdown if _may_be_now(feast, today) else with_status(countdown, feast.month, None)
        return Banner(start, _in_bold(feast.name, feast.name), marked, False, False)
    is_pressing = deciding_evening(feast.month) - today < 7
    is_said_above = _is_said_by(doubt) and status_of(feast.month, today) is Status.UNCONFIRMED
    said = [start.answer, start.decision if is_pressing and not is_said_above else ""]
    # With a place of their own, the reader is offered their country's date instead.
    if choices.method is DEFAULT_METHOD and choices.is_town_guessed and not feast.month.is_own:
        said.append(gettext("That is no country’s calendar."))
    words = _in_bold(
        " ".join(filter(None, [*said, start.arafah])), feast.name, written_day(choices, feast.day)
    )
    return Banner(start, words, countdown, True, is_pressing)


def _is_said_by(doubt: Doubt | None) -> bool:
    return doubt is not None and doubt.says_unconfirmed


def _in_bold(text: str, *parts: str) -> Markup:
    html = escape(text)
    for part in parts:
        html = html.replace(part, Markup("<b>%s</b>") % part, 1)
    return html


def today_strip(request: HttpRequest, choices: Choices) -> dict[str, Any]:
    """Return what heads a month near today: the date, the next feast, and any question for the reader."""
    now = today_at(choices, timezone.now())
    fresh_until(request, now.turns_at.timestamp())
    question, feast = own_starts.question(choices, now), next(feasts_from(choices, now.daytime))
    is_asked = question is not None and question.lunation == feast.month.lunation
    awaited = awaited_time(request, choices, now)
    coming, doubt = _lesser_event(choices, now), doubt_about(choices, now.daytime)
    # In Ramadan the fast's line takes the room of the banner's odds, until Eid is a week off.
    is_brief = is_asked or (awaited is not None and feast.day - now.civil_day > _EID_IN_FULL_WITHIN_DAYS)
    return {
        "now": now,
        "doubt": doubt,
        "banner": banner_of(choices, feast, now.after_sunset, is_brief, doubt),
        "awaited": awaited,
        "question": question,
        "coming": coming,
        "coming_words": coming and _when(coming, now.civil_day, doubt),
    }


def awaited_time(request: HttpRequest, choices: Choices, now: Today) -> NextTime | None:
    """Return the dawn or Maghrib that a page in Ramadan is to show, and make the page end with it."""
    if awaited := next_time(choices, timezone.now(), now.daytime):
        fresh_until(request, awaited.at.timestamp())
    return awaited


def _lesser_event(choices: Choices, now: Today) -> Occurrence | None:
    """Return an event of the next few days, unless it is one that the banner tells of."""
    coming = next_event(choices, now, days_ahead=_EVENT_SHOWN_WITHIN_DAYS + 2)
    if coming is None or coming.event in FEASTS.values() or coming.event.id == "arafah":
        return None
    return coming if coming.day - now.civil_day <= _EVENT_SHOWN_WITHIN_DAYS else None


def today_and_next(choices: Choices, now: Today) -> dict[str, Any]:
    """Return what an embed says of today, and of the event that it counts down to."""
    coming, doubt = headline_event(choices, now), doubt_about(choices, now.daytime)
    return {
        "now": now,
        "doubt": doubt,
        "coming": coming,
        "coming_words": coming and _when(coming, now.civil_day, doubt),
    }


def _may_be_now(coming: Occurrence | Occasion, today: int) -> bool:
    other = other_day(coming.day, coming.candidates)
    return other is not None and min(coming.day, other) <= today


def _countdown(coming: Occurrence | Occasion, today: int, is_night: bool = False) -> str:
    if _may_be_now(coming, today):
        return gettext("may be tonight") if is_night else gettext("may be today")
    return dates.countdown(coming.day - today, is_night)


def _when(coming: Occurrence, today: int, doubt: Doubt | None) -> str:
    """Return how far off an event is, its day, and how sure that is."""
    countdown = _countdown(coming, today, coming.event.is_night)
    is_unconfirmed = status_of(coming.month, today) is Status.UNCONFIRMED and not _is_said_by(doubt)
    if odds := odds_sentence(coming.day, coming.candidates, dates.short_date):
        return f"{countdown} · {odds} {gettext('This is not confirmed here.') if is_unconfirmed else ''}"
    dated = with_status(dates.short_date(coming.day), coming.month, today if is_unconfirmed else None)
    return f"{countdown} · {dated}"
