"""When a month starts for this reader, how sure that is, and on what evidence."""

from dataclasses import dataclass

from django.utils.translation import gettext

from calendar_app.answers.calendars import calendar_for
from calendar_app.reader.choices import Choices
from calendar_app.wording import dates as words
from calendar_app.wording.methods import method_name
from calendar_app.wording.odds import odds_and_other
from calendar_app.wording.phrases import capitalised
from calendar_app.wording.places import country_in_prose
from hijrical.engine import days
from hijrical.engine.calendar import Month
from hijrical.engine.countries import Evidence, practice_in
from hijrical.engine.methods import DEFAULT_METHOD
from hijrical.engine.methods.method import Kind, Method, Source
from hijrical.engine.verification.scores import recorded_scores


@dataclass(frozen=True)
class Start:
    month: Month
    lead: str
    basis: str
    others: list[tuple[Method, Month]]  # the country's other authorities


def start_of(choices: Choices, month: Month, today: int) -> Start:
    followed = choices.directory.followed_in(choices.location.country)
    others = [each for each in followed if each is not choices.method] if choices.method in followed else []
    return Start(
        month,
        lead_sentence(choices, month, today),
        " ".join(filter(None, (_evidence(choices), _record(choices, month, today)))),
        [(method, calendar_for(choices, method).month(month.year, month.month)) for method in others],
    )


def lead_sentence(choices: Choices, month: Month, today: int) -> str:
    first_day, is_past = month.first_day, month.first_day <= today
    slots = {
        "month": words.hijri_month_name(month.month),
        "day": words.spoken_date(first_day),
        "where": _where(choices),
    }
    if first_day < days.GREGORIAN_REFORM or abs(first_day - today) > 300:
        slots["day"] = words.long_date(first_day)
    if odds := odds_and_other(first_day, month.candidates):
        slots |= {"odds": odds[0], "other": words.weekday_name(days.weekday(odds[1]))}
        slots["evening"] = words.weekday_name(days.weekday(min(first_day, odds[1]) - 1))
        if is_past:
            text = gettext(
                "%(month)s most likely started on %(day)s %(where)s (%(odds)s); otherwise on %(other)s."
            )
            text += " " + gettext("No announcement is recorded here.")
        else:
            text = gettext(
                "%(month)s will most likely start on %(day)s %(where)s (%(odds)s); otherwise on %(other)s."
            )
            if month.source is not Source.ADJUSTED:
                text += " " + gettext("The committee decides on %(evening)s evening.")
    elif month.is_forecast or (not is_past and _may_be_overruled(choices, month)):
        text = gettext("%(month)s is expected to start on %(day)s %(where)s.")
        text = gettext("%(month)s probably started on %(day)s %(where)s.") if is_past else text
    else:
        text = gettext("Day 1 of %(month)s is %(day)s %(where)s.")
    return capitalised(text % slots)


def suggestion(choices: Choices, month: Month | None, today: int) -> str:
    """One line about the country's own calendar, for a reader who is still on the default."""
    country = choices.location.country
    if choices.method is not DEFAULT_METHOD or not country:
        return ""
    method, evidence = choices.directory.local(country), practice_in(country).evidence
    slots = {"country": country_in_prose(country), "name": method_name(method)}
    if evidence is Evidence.NONE:
        return gettext("Most phones show “%(name)s”.") % slots
    if month is None or month.first_day + 2 < today or month.year > method.last_year:
        return gettext("The usual calendar in %(country)s is “%(name)s”.") % slots
    theirs = calendar_for(choices, method).month(month.year, month.month)
    slots |= {"month": words.hijri_month_name(month.month), "day": words.short_date(theirs.first_day)}
    if not _is_its_own(method, country):
        return gettext("Many here will most likely start %(month)s on %(day)s.") % slots
    if theirs.source is Source.ANNOUNCED:
        return capitalised(gettext("%(country)s starts %(month)s on %(day)s.") % slots)
    return capitalised(gettext("%(country)s will most likely start %(month)s on %(day)s.") % slots)


def _is_its_own(method: Method, country: str) -> bool:
    """Whether the method's dates can be called the country's."""
    practice = practice_in(country)
    is_own_committee = bool(method.forecast and method.forecast.row.country == country)
    return method.built_in_id == practice.method_ids[0] and (
        practice.evidence is Evidence.RECORD or is_own_committee
    )


def _where(choices: Choices) -> str:
    country, has_changes = choices.location.country, choices.adjust or choices.own_starts.first_days
    if _is_its_own(choices.method, country) and not has_changes:
        return gettext("in %(country)s") % {"country": country_in_prose(country)}
    return gettext("under “%(method)s”") % {"method": method_name(choices.method)}


def _may_be_overruled(choices: Choices, month: Month) -> bool:
    is_kept_by_people = choices.is_local or choices.method.kind in (Kind.NATIONAL, Kind.WORLDWIDE)
    return is_kept_by_people and month.source in (Source.PUBLISHED, Source.COMPUTED)


def _evidence(choices: Choices) -> str:
    """How well we know that the country follows the chosen method."""
    country = choices.location.country
    practice = practice_in(country)
    if choices.method is not choices.directory.local(country):
        return ""
    slots = {"country": country_in_prose(country), "agreed": practice.agreed, "known": practice.known}
    if practice.evidence is Evidence.SOME:
        return gettext("This calendar gave %(agreed)s of %(known)s known feast days in %(country)s.") % slots
    if practice.evidence is Evidence.CUSTOM:
        return gettext("Many in %(country)s follow this calendar; we have not been able to check.") % slots
    if practice.evidence is Evidence.NONE and choices.is_local:
        return gettext(
            "We do not know the practice here. This is what most phones show, and it may be a day off."
        )
    return ""


def _record(choices: Choices, month: Month, today: int) -> str:
    """How often the method has been right."""
    method_id, scores = choices.method.basis.built_in_id, recorded_scores()
    if len(month.candidates) > 1:
        if not (score := scores["committees"].get(method_id)):
            return ""
        return (
            gettext("Our forecast was right in %(right)s of %(months)s months that we could check.") % score
        )
    if not _is_its_own(choices.method, choices.location.country) or not _may_be_overruled(choices, month):
        return ""
    said = (
        gettext("It is calculated in advance, and an announcement can still differ.")
        if month.first_day > today
        else ""
    )
    if table := next((each for each in scores["tables"] if each["method"] == method_id), None):
        slots = {"right": table["matches"], "months": table["months"]}
        said += (
            " "
            + gettext("Our forecast was right in %(right)s of %(months)s months that we could check.") % slots
        )
    return said.strip()
