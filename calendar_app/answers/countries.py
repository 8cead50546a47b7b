"""Say when countries start a month and keep the feasts, who decides, and how well we have done there."""

from dataclasses import dataclass

from django.utils.translation import gettext

from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.certainty import odds_of, odds_sentence, with_status
from calendar_app.answers.feasts import Occasion, next_feasts
from calendar_app.answers.starts import held_out_record, start_of
from calendar_app.language import dates as words
from calendar_app.language.names import country_in_prose
from calendar_app.language.phrases import capitalised
from calendar_app.places import cities
from calendar_app.reader.choices import Choices
from hijrical.engine import days
from hijrical.engine.certainty import Status, status_of
from hijrical.engine.countries import PRACTICES, REGIONS, Decides, Evidence, practice_in
from hijrical.engine.methods.method import Method
from hijrical.engine.verification.scores import recorded_scores
from hijrical.engine.zone_lookup import country_sites

_EID_LEADS_WITHIN_DAYS = 10


@dataclass(frozen=True)
class Feast:
    occasion: Occasion
    answer: str
    notes: list[str]
    others: list[tuple[Method, Occasion]]  # the country's communities and regions whose day differs


def countries_with_pages() -> list[str]:
    """Return the codes of the countries that have a page, which are those with a city."""
    return [code for code in sorted({*PRACTICES, *country_sites()}) if cities.largest_in(code)]


def coming_feasts(choices: Choices) -> list[Feast]:
    """Return the next Ramadan and the next of each Eid, soonest first. Ramadan stays until it is over.

    In its last ten days, people come for Eid, so that leads.
    """
    first, second, third = next_feasts(choices, keeps_ramadan=True)
    is_eid_near = second.day - choices.today <= _EID_LEADS_WITHIN_DAYS
    return [
        _feast(choices, each) for each in ((second, first, third) if is_eid_near else (first, second, third))
    ]


def headlines(choices: Choices, feasts: list[Feast]) -> list[str]:
    """Return each feast with its year and day, marked if that is a forecast. The first names the country."""
    lines: list[str] = []
    for feast in (each.occasion for each in feasts):
        date = days.to_gregorian(feast.day)
        template = (
            gettext("%(event)s %(year)s: %(day)s")
            if lines
            else gettext("%(event)s %(year)s in %(country)s: %(day)s")
        )
        line = template % {
            "event": feast.name,
            "year": date.year,
            "country": country_in_prose(choices.location.country),
            "day": words.day_and_month(date),
        }
        lines.append(capitalised(with_status(line, feast.month, choices.today)))
    return lines


def who_decides(choices: Choices) -> list[str]:
    """Return sentences on how the country settles its months, and on how well we know that."""
    code = choices.location.country
    practice, slots = practice_in(code), {"country": country_in_prose(code)}
    if practice.evidence is Evidence.NONE or practice.decides is Decides.UNKNOWN:
        return [gettext("We do not know who decides in %(country)s.") % slots]
    if practice.decides is Decides.AHEAD:
        said = [gettext("The dates are calculated, and published in advance.")]
    elif practice.decides is Decides.EVENING and practice.calendar:
        said = [gettext(choices.method.description)]
    elif practice.decides is Decides.EVENING:
        said = [gettext("A month’s start is announced in the evening, after a search for the crescent.")]
    else:
        leader = country_in_prose(choices.directory.built_in(practice.follows).country)
        said = [gettext("Months here usually start on the same day as in %(country)s.") % {"country": leader}]
    if practice.evidence is Evidence.CUSTOM:
        said.append(gettext("We know the practice in %(country)s by repute only.") % slots)
    return said


def track_record(choices: Choices) -> list[str]:
    """Return sentences on how often we have been right in the country."""
    code, method = choices.location.country, choices.method
    of_feasts = recorded_scores()["countries"].get(code)
    # A calendar that is borrowed from another country has that country's record, not this one's.
    record = held_out_record(method) if method.basis.country == code else of_feasts
    if not record:
        return [gettext("We have no record of past dates here, so we cannot say how often we are right.")]
    said = [gettext("Our forecast was right in %(right)s of %(months)s months that we could check.") % record]
    if method.is_forecast:
        said.append(
            gettext(
                "Each of those months was forecast by a model that had not seen it. "
                "A short record is only suggestive."
            )
        )
    if record == of_feasts:  # a committee's own record has other months too
        said.append(gettext("Our records of countries are nearly all of Ramadan and the Eids."))
    return said


def _feast(choices: Choices, occasion: Occasion) -> Feast:
    month, country = occasion.month, choices.location.country
    start = start_of(choices, month)
    regions = [choices.directory.local(code) for code in REGIONS if code[:2] == country]
    in_regions = [(each, calendar_for(choices, each).month(month.year, month.month)) for each in regions]
    others = {method: Occasion(theirs) for method, theirs in (*start.others, *in_regions)}
    # We cannot say that an unknown practice has a deciding evening, and the page's tag says "not confirmed".
    is_awaited = status_of(month, choices.today) is Status.EXPECTED
    decision = start.decision if is_awaited and practice_in(country).evidence is not Evidence.NONE else ""
    return Feast(
        occasion,
        _day_and_odds(occasion),
        list(filter(None, (decision, start.arafah, *start.notes))),
        [(method, theirs) for method, theirs in others.items() if theirs.day != occasion.day],
    )


def _day_and_odds(feast: Occasion) -> str:
    if both_days := odds_sentence(feast.day, feast.candidates):
        return both_days
    day, odds = capitalised(words.spoken_date(feast.day)), odds_of(feast.day, feast.candidates)
    return f"{day} ({odds})" if odds else day
