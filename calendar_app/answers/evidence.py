"""Say how well we know a country's practice, and how often our forecasts there have been right."""

from django.utils.translation import gettext

from calendar_app.reader.choices import Choices
from calendar_app.wording.places import country_in_prose
from hijrical.engine.calendar import Month
from hijrical.engine.countries import Evidence, practice_in
from hijrical.engine.methods.method import Method, Source
from hijrical.engine.verification.scores import recorded_scores


def evidence_for(choices: Choices, month: Month) -> str:
    """Return the small print under a month's start."""
    return " ".join(filter(None, (_practice_note(choices, month), _track_record_note(choices, month))))


def held_out_record(method: Method) -> dict[str, int] | None:
    """Return how many of a forecast's months were checked and right, if any were."""
    scores, basis = recorded_scores(), method.basis
    return scores["committees"].get(basis.built_in_id) or scores["countries"].get(basis.country)


def unknown_practice(territory: str) -> str:
    if practice_in(territory).evidence is not Evidence.NONE:
        return ""
    return gettext("We do not know the practice here, so the day may well differ.")


def _practice_note(choices: Choices, month: Month) -> str:
    country, territory = choices.location.country, choices.location.territory
    if choices.method is not choices.directory.local(territory) or not month.is_forecast:
        return ""
    if practice_in(territory).evidence is Evidence.CUSTOM:
        return gettext("We know the practice in %(country)s by repute only.") % {
            "country": country_in_prose(country)
        }
    return unknown_practice(territory)


def _track_record_note(choices: Choices, month: Month) -> str:
    if len(month.candidates) > 1 and (score := held_out_record(choices.method)):
        return (
            gettext("Our forecast was right in %(right)s of %(months)s months that we could check.") % score
        )
    territory = choices.location.territory
    is_a_rule_that_may_be_overruled = (
        not month.is_forecast
        and month.source in (Source.PUBLISHED, Source.COMPUTED)
        and choices.method in choices.directory.followed_in(territory)
        and choices.directory.local(territory).is_forecast
    )
    if is_a_rule_that_may_be_overruled and month.first_day > choices.today:
        return gettext("It is calculated in advance, and an announcement can still differ.")
    return ""
