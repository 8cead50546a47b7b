"""Say when countries start a month and keep the feasts, who decides, and how well we have done there."""

from dataclasses import dataclass

from django.utils.translation import gettext

from calendar_app.answers.calendars import calendar_for
from calendar_app.answers.certainty import odds_of, odds_sentence, with_status
from calendar_app.answers.feasts import latest_likely_day
from calendar_app.answers.starts import held_out_record, start_of
from calendar_app.language import dates as words
from calendar_app.language.names import country_in_prose, event_name
from calendar_app.language.phrases import capitalised
from calendar_app.places import cities
from calendar_app.reader.choices import Choices
from hijrical.engine import days
from hijrical.engine.countries import PRACTICES, REGIONS, Decides, Evidence, practice_in
from hijrical.engine.dates import RAMADAN
from hijrical.engine.events import EVERY_EVENT, Occurrence, occurrences
from hijrical.engine.methods.method import Method
from hijrical.engine.verification.scores import recorded_scores
from hijrical.engine.zone_lookup import country_sites

FEASTS = tuple(EVERY_EVENT[name] for name in ("ramadan", "eid-al-fitr", "eid-al-adha"))


@dataclass(frozen=True)
class Feast:
    occurrence: Occurrence
    name: str
    year: int  # Gregorian, which is what people search for
    answer: str
    notes: list[str]
    others: list[tuple[Method, Occurrence]]  # the country's communities and regions whose day differs


def countries_with_pages() -> list[str]:
    """Return the codes of the countries that have a page, which are those with a city."""
    return [code for code in sorted({*PRACTICES, *country_sites()}) if cities.largest_in(code)]


def coming_feasts(choices: Choices) -> list[Feast]:
    """Return the next Ramadan and the next of each Eid, soonest first. Ramadan stays until it is over."""
    calendar = calendar_for(choices)
    year = calendar.to_hijri(choices.today).year
    months = [calendar.month(each, feast.month) for each in (year, year + 1) for feast in FEASTS]
    coming = [each for each in occurrences(months, FEASTS) if _last_day(each) >= choices.today]
    return [_feast(choices, each) for each in coming[: len(FEASTS)]]


def headlines(choices: Choices, feasts: list[Feast]) -> list[str]:
    """Return each feast with its year and day, marked if that is a forecast. The first names the country."""
    lines: list[str] = []
    for feast in feasts:
        template = (
            gettext("%(event)s %(year)s: %(day)s")
            if lines
            else gettext("%(event)s %(year)s in %(country)s: %(day)s")
        )
        line = template % {
            "event": feast.name,
            "year": feast.year,
            "country": country_in_prose(choices.location.country),
            "day": words.day_and_month(days.to_gregorian(feast.occurrence.day)),
        }
        lines.append(capitalised(with_status(line, feast.occurrence.month, choices.today)))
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


def _last_day(occurrence: Occurrence) -> int:
    is_ramadan = occurrence.event.month == RAMADAN
    return occurrence.month.days[-1] if is_ramadan else latest_likely_day(occurrence)


def _feast(choices: Choices, occurrence: Occurrence) -> Feast:
    event, month = occurrence.event, occurrence.month
    start, is_ramadan = start_of(choices, month), event.month == RAMADAN
    is_known = practice_in(choices.location.country).evidence is not Evidence.NONE
    regions = [choices.directory.local(code) for code in REGIONS if code[:2] == choices.location.country]
    in_regions = [(each, calendar_for(choices, each).month(month.year, month.month)) for each in regions]
    others = {method: Occurrence(event, theirs) for method, theirs in (*start.others, *in_regions)}
    return Feast(
        occurrence,
        name=words.hijri_month_name(RAMADAN) if is_ramadan else event_name(event),
        year=days.to_gregorian(occurrence.day).year,
        # The lead names a deciding evening, and we cannot say that an unknown practice has one.
        answer=start.lead if is_ramadan and is_known else _day_and_odds(occurrence),
        notes=start.notes if event.day == 1 else [],  # their dates are those of the month's first day
        others=[(method, theirs) for method, theirs in others.items() if theirs.day != occurrence.day],
    )


def _day_and_odds(feast: Occurrence) -> str:
    if both_days := odds_sentence(feast.day, feast.candidates):
        return both_days
    day, odds = capitalised(words.spoken_date(feast.day)), odds_of(feast.day, feast.candidates)
    return f"{day} ({odds})" if odds else day
