"""`/announce/`: a volunteer logs in, chooses a month's first day with one tap, and confirms it."""

from dataclasses import dataclass, replace
from typing import Any

from django.contrib import auth
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.translation import gettext, gettext_lazy
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from calendar_app.announcements import recording
from calendar_app.announcements.permissions import authorities_of
from calendar_app.announcements.recording import ChangedMeanwhile, MonthRecord
from calendar_app.announcements.slips import SlipCheck, home_of, site_location
from calendar_app.answers import announcing as words
from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.feasts import Occasion
from calendar_app.answers.starts import lead_sentence
from calendar_app.answers.today import NEWS_LEAD_DAYS
from calendar_app.language.dates import clock_time, long_date, short_date
from calendar_app.language.digits import verbatim
from calendar_app.language.names import method_name, place_name
from calendar_app.language.phrases import capitalised, say, sentence
from calendar_app.pages import paths
from calendar_app.pages.frame import show
from calendar_app.pages.paths import url
from calendar_app.reader.choices import Choices, encoded, location_pairs
from calendar_app.reader.choices_query import read_choices
from calendar_app.reader.parameters import Query, flag, optional, whole_number
from calendar_app.routes import Route, private_page
from calendar_app.traffic.costs import QUICK, TRIVIAL, VOLUNTEER
from hijrical.engine import days
from hijrical.engine.calendar import Calendar
from hijrical.engine.dates import lunation_of, year_and_month
from hijrical.engine.directory import Directory
from hijrical.engine.methods.method import LAST_YEAR_AT_A_PLACE, Kind, Method
from hijrical.engine.storage.results import stored_years
from hijrical.engine.text import N_, Refusal
from hijrical.typed_dates.without_calendar import read_civil_day


class AnnounceQuery(Query):
    authority = optional(str)
    year = optional(whole_number(2, LAST_YEAR_AT_A_PLACE - 1), label=gettext_lazy("Hijri year"))
    month = optional(whole_number(1, 12))
    day = optional(read_civil_day, label=gettext_lazy("First day"))
    withdraw = optional(flag, False)


class Confirmation(Query):
    """These are the fields that a volunteer posts."""

    day = optional(read_civil_day)
    source = optional(lambda text: " ".join(text.replace("\0", "").split()), "")
    undo = optional(flag, False)
    withdraw = optional(flag, False)
    version = optional(str, "")


@dataclass(frozen=True)
class Desk:
    """One person, at one month of one authority."""

    user: str
    readers: Choices  # those of somebody who lives there and follows the authority
    record: MonthRecord
    before: Directory  # as if this month had not been announced

    @property
    def month(self) -> int:
        return year_and_month(self.record.lunation)[1]

    @property
    def forecast(self) -> Calendar:
        return self.before.calendar(self.record.method, self.readers.place, stored_years)


@private_page(QUICK)
def announce(request: HttpRequest, choices: Choices, asked: AnnounceQuery) -> HttpResponse:
    if not isinstance(request.user, User):
        if request.method == "POST":
            return login_page(request, choices, gettext("You are not logged in, so nothing was saved."), 403)
        return redirect(f"{url('login')}?{request.GET.urlencode()}")
    choices.record.require_readable()
    allowed = authorities_of(request.user, choices.directory)
    method = _authority(asked.authority, allowed, choices)
    if method is None:
        return show(request, choices, "announce/refused.html", {"has_authorities": bool(allowed)}, 403)

    desk = _desk(request.user, choices, method, asked.year, asked.month)
    day, source, context, status = asked.day, None, {}, 200
    if request.method == "POST":
        posted = Confirmation(request.POST)
        day, source = posted.day, posted.source
        try:
            _save(desk, posted)
            return redirect(_url(choices, method, desk.record.lunation))
        except ChangedMeanwhile:
            context["error"], status = _told_of_the_other(desk), 409
            row = desk.record.row
            if row and row.day == day and source in ("", row.source):
                day = None  # they agree, so there is nothing left to confirm
        except Refusal as refusal:
            context["error"], status, day = say(refusal.phrase), 400, None
    if day is not None:
        step, shown = "confirm", _confirming(desk, day, source)
    elif asked.withdraw and desk.record.row:
        step, shown = "withdraw", _withdrawing(desk, desk.record.row.day)
    else:
        step, shown = "choose", _choosing(desk) | _as_it_stands(request, desk)
    context |= shown | _frame(choices, desk, allowed)
    return show(request, choices, f"announce/{step}.html", context, status)


def _authority(method_id: str | None, allowed: list[Method], choices: Choices) -> Method | None:
    """Return the authority asked for, or else the one that this person most likely means."""
    if method_id:
        return next((method for method in allowed if method.id == method_id), None)
    own = [method for method in allowed if method.kind is Kind.COMMUNITY]
    likely = [choices.method, *own, choices.directory.local(choices.location.territory), *allowed]
    return next((method for method in likely if method in allowed), None)


def _desk(user: User, choices: Choices, method: Method, year: int | None, month: int | None) -> Desk:
    pairs = [*location_pairs(home_of(method)), ("method", method.id), ("lang", choices.language)]
    readers = replace(read_choices(QueryDict(encoded(pairs))), digits=choices.digits)
    calendar = calendar_for(readers)
    shown = (
        calendar.month(year, month) if year and month else calendar.month_of(readers.today + NEWS_LEAD_DAYS)
    )
    before = choices.directory.without({(method.id, shown.lunation)})
    return Desk(user.get_username(), readers, MonthRecord(method, shown.lunation), before)


def _save(desk: Desk, posted: Confirmation) -> None:
    if posted.undo:
        desk.record.undo(desk.user, posted.version)
    elif posted.withdraw:
        desk.record.withdraw(desk.user, posted.version)
    elif posted.day is None:
        raise Refusal(N_("Choose a day first."))
    else:
        desk.record.announce(posted.day, posted.source, desk.user, posted.version)


def _url(choices: Choices, method: Method, lunation: int) -> str:
    year, month = year_and_month(lunation)
    return f"{url('announce')}?authority={method.id}&year={year}&month={month}&{choices.query}"


def _frame(choices: Choices, desk: Desk, allowed: list[Method]) -> dict[str, Any]:
    method, lunation = desk.record.method, desk.record.lunation
    return {
        "authority": method,
        "authorities": sorted(allowed, key=method_name) if len(allowed) > 1 else [],
        "month": calendar_for(desk.readers).month(*year_and_month(lunation)),
        "own_url": _url(choices, method, lunation),
        "earlier": lunation > lunation_of(method.first_year, 1) and _url(choices, method, lunation - 1),
        "later": _url(choices, method, lunation + 1),
        "version": desk.record.version,
        "own_changes": (),
        "shows_many_calendars": True,  # the authority need not be the one that this phone follows
    }


def _likeliest_two(desk: Desk) -> list[int]:
    """Return the first day if the Moon is seen on the deciding evening, and the first day if it is not."""
    old, new = desk.forecast.months(range(desk.record.lunation - 1, desk.record.lunation + 1))
    if len(new.candidates) > 1:
        earlier = min(each.first_day for each in new.candidates[:2])
        return [earlier, earlier + 1]
    return [old.first_day + 29, old.first_day + 30]


def _is_possible(desk: Desk, day: int) -> bool:
    try:
        recording.check_day(desk.record.method, desk.record.lunation, day)
    except Refusal:
        return False
    return True


def _choosing(desk: Desk) -> dict[str, Any]:
    seen, not_seen = _likeliest_two(desk)
    recorded = desk.record.row.day if desk.record.row else None
    open_days = [day for day in range(seen - 1, not_seen + 2) if day != recorded and _is_possible(desk, day)]
    return {
        "options": [
            {
                "day": days.iso(day),
                "text": words.sighting_in_words(
                    day == seen, words.start_in_words(desk.month, day, desk.readers.today)
                ),
                "note": words.first_day_note(desk.month, day, desk.readers.today),
            }
            for day in open_days
            if day in (seen, not_seen)
        ],
        "other_days": [(days.iso(day), short_date(day)) for day in open_days if day not in (seen, not_seen)],
    }


def _confirming(desk: Desk, day: int, source: str | None) -> dict[str, Any]:
    method, lunation, row = desk.record.method, desk.record.lunation, desk.record.row
    recording.check_day(method, lunation, day)
    is_recorded = row is not None and row.day == day  # so only its source is being changed
    warning = None if is_recorded else SlipCheck(desk.before, method).warning(lunation, day)
    return {
        "day": days.iso(day),
        "statement": sentence(words.start_in_words(desk.month, day, desk.readers.today)),
        "note": words.eid_al_adha_note(desk.month, day, desk.readers.today),
        "warning": warning and capitalised(say(warning)),
        "replaces": row and not is_recorded and long_date(row.day),
        "source": desk.record.source_for(day) if source is None else source,
        "recent_sources": recording.recent_sources(method),
    }


def _withdrawing(desk: Desk, day: int) -> dict[str, Any]:
    return {
        "statement": sentence(words.start_in_words(desk.month, day, desk.readers.today)),
        "note": words.eid_al_adha_note(desk.month, day, desk.readers.today),
    }


def _as_it_stands(request: HttpRequest, desk: Desk) -> dict[str, Any]:
    """Return what readers see now, if the month is announced or has been withdrawn."""
    record = desk.record
    day = record.row.day if record.row else record.withdrawn_day
    if day is None:
        return {"recorded": None}
    month = calendar_for(desk.readers).month(*year_and_month(record.lunation))
    recorded = {
        "day": days.iso(day),
        "is_withdrawn": record.row is None,
        "is_undoable": record.undoable is not None,
        "seen_by_readers": lead_sentence(desk.readers, month),
        "by": _who_and_when(desk),
    }
    return {"recorded": recorded | (_to_pass_on(request, desk, day) if record.row else {})}


def _to_pass_on(request: HttpRequest, desk: Desk, day: int) -> dict[str, str]:
    method, readers = desk.record.method, desk.readers
    query = readers.query
    if method.kind is Kind.COMMUNITY and site_location() is None:  # then each reader's own place is best
        query = encoded([("method", method.id), ("lang", readers.language)])
    # The message is read later, so it says no "tomorrow". A day that is already past keeps its tense.
    eid_or_start = Occasion(calendar_for(readers).month(*year_and_month(desk.record.lunation))).day
    start = words.start_in_words(desk.month, day, readers.today if eid_or_start < readers.today else None)
    note = words.eid_al_adha_note(desk.month, day, readers.today if day < readers.today else None)
    return {
        "message": f"{method_name(method)}: {sentence(start)} {note}".strip(),
        "link": request.build_absolute_uri(f"{paths.hijri_month(desk.record.lunation)}?{query}"),
    }


def _who_and_when(desk: Desk) -> str:
    if (change := desk.record.last_change) is None:
        return ""
    moment = timezone.localtime(change.at, desk.readers.clock)
    time = f"{clock_time(moment, desk.readers.today)} ({place_name(desk.readers.location)})"
    return gettext("Last changed by %(name)s at %(time)s.") % {"name": verbatim(change.by), "time": time}


def _told_of_the_other(desk: Desk) -> str:
    row = desk.record.row
    return f"{words.changed_meanwhile(row.day if row else None)} {_who_and_when(desk)}"


@sensitive_post_parameters("password")
@private_page(QUICK)
def log_in(request: HttpRequest, choices: Choices) -> HttpResponse:
    error = ""
    if request.method == "POST":
        form = AuthenticationForm(request, request.POST)
        if form.is_valid():
            auth.login(request, form.get_user())
            return redirect(f"{url('announce')}?{request.GET.urlencode()}")
        error = gettext("That name and password do not match an account.")
    return login_page(request, choices, error)


def login_page(request: HttpRequest, choices: Choices, error: str = "", status: int = 200) -> HttpResponse:
    context = {
        "error": error,
        "username": request.POST.get("username", ""),
        "onward": request.GET.urlencode(),
    }
    return show(request, choices, "announce/login.html", context, status)


@Route(TRIVIAL, cost_of_a_post=VOLUNTEER)
@never_cache
@require_POST
def log_out(request: HttpRequest) -> HttpResponse:
    auth.logout(request)
    return redirect("login")
