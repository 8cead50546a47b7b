"""The lines that tell a reader what has been changed by hand, and what their last tap has replaced."""

from dataclasses import dataclass

from django.utils.translation import gettext

from calendar_app.answers.calendars import unchanged_calendar
from calendar_app.reader.acts import Act
from calendar_app.reader.choices import Choices, encoded
from calendar_app.reader.own_calendar import Reader
from calendar_app.views.start_links import shift_name
from calendar_app.wording import dates as words
from calendar_app.wording.methods import method_name
from calendar_app.wording.ownership import is_visitor
from calendar_app.wording.phrases import capitalised, listed
from calendar_app.wording.places import place_name
from hijrical.engine.dates import year_and_month
from hijrical.engine.methods.method import Source


@dataclass(frozen=True)
class Change:
    text: str
    query_without: str
    conflict: str = ""  # says so, if another day has been announced since


@dataclass(frozen=True)
class Replacement:
    text: str
    undo_text: str
    undo_query: str


def changes(choices: Choices) -> list[Change]:
    """Return a page's shift and own starts, each with a link that takes it out."""

    def without(pair: tuple[str, str]) -> str:
        rest = [*(each for each in choices.pairs_without("lang") if each != pair), ("lang", choices.language)]
        # Taking out a friend's change is no choice of a calendar, even for someone who has none.
        return encoded(rest if is_visitor() else [*rest, choices.keep(Act.CHANGE)])

    starts = sorted(choices.own_starts.first_days.items())
    said = [(shift_name(choices.adjust), "")] if choices.adjust else []
    said += [(_start_name(*start), _conflict(choices, *start)) for start in starts]
    return [
        Change(text, without(pair), conflict)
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
    slots = {"month": f"{words.hijri_month_name(month)} {year}", "day": words.short_date(day)}
    return gettext("%(month)s starts on %(day)s") % slots


def _conflict(choices: Choices, lunation: int, own_day: int) -> str:
    if not choices.directory.has_announcements(choices.method, lunation):
        return ""
    month = unchanged_calendar(choices).month(*year_and_month(lunation))
    if month.source is not Source.ANNOUNCED or month.first_day == own_day:
        return ""
    return gettext("%(day)s has been announced.") % {"day": capitalised(words.short_date(month.first_day))}
