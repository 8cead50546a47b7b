"""Offer links that set the reader's own month starts, and say what has been changed or replaced."""

from dataclasses import dataclass

from django.utils.translation import gettext, ngettext

from calendar_app.answers.calendars import calendar_for, unchanged_calendar
from calendar_app.answers.certainty import is_visitor
from calendar_app.answers.evenings import outlooks
from calendar_app.answers.feasts import FEASTS, Occasion, occasion_name
from calendar_app.answers.today import Today
from calendar_app.language import dates as words
from calendar_app.language.names import method_name, place_name
from calendar_app.language.phrases import capitalised, listed
from calendar_app.reader.acts import Act
from calendar_app.reader.choices import Choices, encoded
from calendar_app.reader.choices_query import start_pairs
from calendar_app.reader.own_calendar import Reader
from hijrical.engine.calendar import Month
from hijrical.engine.certainty import WORTH_NAMING, deciding_evening, other_day
from hijrical.engine.dates import DHU_AL_HIJJAH, SHAWWAL, year_and_month
from hijrical.engine.methods.committees.forecast import FEAST_MONTHS
from hijrical.engine.methods.method import Source
from hijrical.engine.methods.pins import Pins

_DAYS_OFFERED = 2  # on either side
_DAYS_ASKED = 3  # after the deciding evening
_HARD_TO_MISS_HOURS = 36  # the age of the Moon


@dataclass(frozen=True)
class Question:
    lunation: int
    text: str
    answers: list[tuple[int, str]]  # each day, or its Eid's, and the query that makes it the reader's own


def other_starts(choices: Choices, month: Month) -> list[tuple[int, str]]:
    """Return the days on which the reader may have begun a month, each with the query that says so."""
    return [(day, _query_for_start(choices, month.lunation, day)) for day in _possible_starts(choices, month)]


def query_to_start(choices: Choices, month: Month, day: int) -> str | None:
    """Return the query that `other_starts` has for one day, or None if it does not offer that day."""
    is_offered = day in _possible_starts(choices, month)
    return _query_for_start(choices, month.lunation, day) if is_offered else None


def _possible_starts(choices: Choices, month: Month) -> list[int]:
    possible = calendar_for(choices).possible_starts(month.lunation)
    near = range(month.first_day - _DAYS_OFFERED, month.first_day + _DAYS_OFFERED + 1)
    return [day for day in near if day in possible and not _clashing(choices, month.lunation, day)]


def question(choices: Choices, now: Today) -> Question | None:
    """Return a question about a month that has just been decided, if we have not been told how."""
    month = calendar_for(choices).month_of(now.daytime + _DAYS_ASKED)
    if not (len(month.candidates) > 1 and month.is_forecast and not month.is_own):
        return None
    is_worth_asking = month.month in FEAST_MONTHS or other_day(month.first_day, month.candidates) is not None
    if not is_worth_asking or not 0 < now.daytime - deciding_evening(month) <= _DAYS_ASKED + 1:
        return None
    possible = _days_to_offer(choices, month)
    occasion = Occasion(month)
    if occasion.is_eid:
        text = gettext("Which day is Eid for you?")
    elif possible[-1] > now.civil_day:
        text = gettext("Which day does %(month)s start for you?")
    else:
        text = gettext("Which day did %(month)s start for you?")
    return Question(
        month.lunation,
        text % {"month": occasion.name},
        [
            (day + occasion.days_after_start, _query_for_start(choices, month.lunation, day))
            for day in possible
        ],
    )


def _days_to_offer(choices: Choices, month: Month) -> list[int]:
    """Return the days that may have been announced, at least two and in order."""
    offered = {month.first_day, *(day for day, share in month.candidates if share >= WORTH_NAMING)}
    # Whatever the odds were, any community can miss a young crescent, and then it starts a day later.
    eve = outlooks(choices, [month.first_day - 1])[month.first_day - 1].evening
    if eve.age_hours is not None and eve.age_hours < _HARD_TO_MISS_HOURS:
        offered.add(month.first_day + 1)
    return sorted(offered if len(offered) > 1 else offered | {day for day, _ in month.candidates[:2]})


def shift_name(adjust: int) -> str:
    count = abs(adjust)
    if adjust > 0:
        text = ngettext("Months start %(count)s day earlier", "Months start %(count)s days earlier", count)
    elif adjust < 0:
        text = ngettext("Months start %(count)s day later", "Months start %(count)s days later", count)
    else:
        return gettext("No shift")
    return text % {"count": count}


def _query_for_start(choices: Choices, lunation: int, day: int) -> str:
    """Return the query string that makes a first day the reader's own, with those of theirs that fit it."""
    own = choices.own_starts.first_days
    first_days = {each: own[each] for each in own.keys() - _clashing(choices, lunation, day)} | {
        lunation: day
    }
    return f"{choices.query_to(Act.CHANGE, 'start')}&{encoded(start_pairs(first_days))}"


def _clashing(choices: Choices, lunation: int, day: int) -> set[int]:
    """Return the other months whose own starts no months of 29 or 30 days could join to this one."""
    own = choices.own_starts.first_days
    return {each for each in own if Pins({each: own[each], lunation: day}).clashes()}


@dataclass(frozen=True)
class OwnChange:
    text: str
    query_without: str
    conflict: str = ""  # says so, if another day has been announced since


@dataclass(frozen=True)
class Replacement:
    text: str
    undo_text: str
    undo_query: str


def changes(choices: Choices) -> list[OwnChange]:
    """Return a page's shift and own starts, each with a link that takes it out."""

    def without(pair: tuple[str, str]) -> str:
        rest = [*(each for each in choices.pairs_without("lang") if each != pair), ("lang", choices.language)]
        # Taking out a friend's change is no choice of a calendar, even for someone who has none.
        return encoded(rest if is_visitor() else [*rest, choices.keep(Act.CHANGE)])

    starts = sorted(choices.own_starts.first_days.items())
    said = [(shift_name(choices.adjust), "")] if choices.adjust else []
    said += [(_start_name(*start), _conflict(choices, *start)) for start in starts]
    return [
        OwnChange(text, without(pair), conflict)
        for pair, (text, conflict) in zip(choices.change_pairs, said, strict=True)
    ]


def replacement(choices: Choices, reader: Reader | None) -> Replacement | None:
    """Return what to say if this request has replaced the reader's place, method or start."""
    if reader is None or (old := reader.replaced) is None:
        return None
    undo_query = f"{old.query}&{encoded([choices.keep(Act.UNDO)])}"
    if (old.location, old.method.id) != (choices.location, choices.method.id):
        if not reader.stored_before.has_calendar:
            return Replacement(gettext("This is now your calendar."), gettext("Undo"), undo_query)
        name = f"{place_name(old.location)} · {method_name(old.method)}"
        said = [gettext("This is now your calendar, in place of %(calendar)s.") % {"calendar": name}]
        if old.change_pairs and old.calendar_key != choices.calendar_key:
            said.append(gettext("Your own dates stay with that one."))
        return Replacement(
            " ".join(filter(None, [*said, _taken_out(old, choices)])), gettext("Undo"), undo_query
        )
    if old.times_pairs != choices.times_pairs:
        return Replacement(gettext("Your times for the fast have changed."), gettext("Undo"), undo_query)
    if not (taken_out := _taken_out(old, choices)):
        return None  # a change was only added, and its own line says so
    is_swapped = len(choices.change_pairs) >= len(old.change_pairs)
    return Replacement(taken_out, gettext("Undo") if is_swapped else gettext("Put it back"), undo_query)


def _taken_out(old: Choices, new: Choices) -> str:
    if old.calendar_key != new.calendar_key:
        return ""
    names = [shift_name(old.adjust)] if old.adjust not in (0, new.adjust) else []
    gone = old.own_starts.first_days.items() - new.own_starts.first_days.items()
    names += [_start_name(*start) for start in sorted(gone)]
    return gettext("Taken out of your calendar: %(change)s.") % {"change": listed(names)} if names else ""


def _start_name(lunation: int, day: int) -> str:
    year, month = year_and_month(lunation)
    if month in (SHAWWAL, DHU_AL_HIJJAH):
        slots = {
            "feast": f"{occasion_name(month)} {year}",
            "day": words.short_date(day + FEASTS[month].day - 1),
        }
        return gettext("%(feast)s is on %(day)s") % slots
    slots = {"month": f"{words.hijri_month_name(month)} {year}", "day": words.short_date(day)}
    return gettext("%(month)s starts on %(day)s") % slots


def _conflict(choices: Choices, lunation: int, own_day: int) -> str:
    if not choices.directory.has_announcements(choices.method, lunation):
        return ""
    month = unchanged_calendar(choices).month(*year_and_month(lunation))
    if month.source is not Source.ANNOUNCED or month.first_day == own_day:
        return ""
    return gettext("%(day)s has been announced.") % {
        "day": capitalised(words.short_date(Occasion(month).day))
    }
