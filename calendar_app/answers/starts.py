"""Say when a month starts for this reader, how sure that is, and on what evidence."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext

from calendar_app.answers.calendars import calendar_for, unchanged_calendar
from calendar_app.answers.caveats import is_a_guess, odds_worth_stating
from calendar_app.answers.certainty import is_visitor, odds_of, with_status
from calendar_app.answers.feasts import FirstDay, Occasion
from calendar_app.language import dates as words
from calendar_app.language.names import country_in_prose, method_name
from calendar_app.language.phrases import capitalised, sentence
from calendar_app.reader.choices import Choices
from hijrical.engine import days
from hijrical.engine.calendar import Month
from hijrical.engine.certainty import Status, deciding_evening, other_day, status_of
from hijrical.engine.countries import Decides, Evidence, practice_in
from hijrical.engine.methods import DEFAULT_METHOD
from hijrical.engine.methods.method import Method, Source
from hijrical.engine.verification.scores import recorded_scores

_OMIT_YEAR_WITHIN_DAYS = 300


@dataclass(frozen=True)
class Start:
    month: Month
    answer: str  # gives the day, or the Eid's
    decision: str  # says when that is decided, or that it is not confirmed
    notes: list[str]  # what else bears on the day
    others: list[tuple[Method, Month]]  # the country's other communities, where their day differs

    @property
    def lead(self) -> str:
        return _joined(self.answer, self.decision, self.arafah)

    @property
    def arafah(self) -> str:
        return arafah_sentence(self.month)


def start_of(choices: Choices, month: Month, after_sunset: bool = False) -> Start:
    followed = choices.directory.communities_in(choices.location.territory)
    others = [each for each in followed if each is not choices.method] if choices.method in followed else []
    theirs = [(method, calendar_for(choices, method).month(month.year, month.month)) for method in others]
    return Start(
        month,
        _answer(choices, Occasion(month)),
        _decision_sentence(choices, month, after_sunset),
        list(filter(None, (announced_elsewhere(choices, month), _why_not_day_29(choices, month)))),
        [(method, other) for method, other in theirs if other.first_day != month.first_day],
    )


def lead_sentence(choices: Choices, month: Month, after_sunset: bool = False) -> str:
    """Return the sentences that say when a month starts, or its Eid falls, in the right tense."""
    decision = _decision_sentence(choices, month, after_sunset)
    return _joined(_answer(choices, Occasion(month)), decision, arafah_sentence(month))


def first_day_sentence(choices: Choices, month: Month) -> str:
    """Return the sentences that say when a month starts, by its own name even if it has an Eid."""
    return _joined(_answer(choices, FirstDay(month)), _decision_sentence(choices, month, False))


def written_day(choices: Choices, day: int) -> str:
    """Return a day as the lead sentence writes it, with its year only if that could be in doubt."""
    is_far = day < days.GREGORIAN_REFORM or abs(day - choices.today) > _OMIT_YEAR_WITHIN_DAYS
    return words.long_date(day) if is_far else words.spoken_date(day)


def eid_in_brief(month: Month) -> str:
    """Return the day of the Eid that hangs on a month's start, and Arafah's, or "" if it has no Eid."""
    occasion = Occasion(month)
    if not occasion.is_eid:
        return ""
    dated = gettext("%(title)s: %(day)s") % {"title": occasion.name, "day": words.spoken_date(occasion.day)}
    return _joined(sentence(with_status(dated, month, None)), arafah_sentence(month))


def arafah_sentence(month: Month) -> str:
    if (day := Occasion(month).arafah) is None:
        return ""
    return gettext("That puts the Day of Arafah on %(day)s.") % {"day": words.spoken_date(day)}


def _joined(*sentences: str) -> str:
    return " ".join(filter(None, sentences))


def _answer(choices: Choices, occasion: Occasion) -> str:
    month, other, is_past = occasion.month, occasion.other_day, occasion.day < choices.today
    slots = {
        **dict.fromkeys(("month", "feast"), occasion.name),
        "day": written_day(choices, occasion.day),
        "where": _where(choices, month),
        "odds": odds_worth_stating(choices.method, month),
        "other": words.nearby_date(other or occasion.day, choices.today),
    }
    if month.is_forecast:
        choose = _eid_forecast_template if occasion.is_eid else _forecast_template
        template = choose(is_past, bool(slots["odds"]), other is not None)
    elif month.is_own:
        template = _own_template(occasion.is_eid)
    else:
        template = _fixed_template(occasion.is_eid, is_past)
    return capitalised(template % slots)


def announced_elsewhere(choices: Choices, month: Month) -> str:
    """Return a sentence on another country's announcement, if that has sharpened this month's odds."""
    found = month.is_forecast and calendar_for(choices).announced_elsewhere(month.lunation)
    if not found:
        return ""
    country, occasion = choices.method.basis.country, Occasion(month)
    slots = {
        "leader": country_in_prose(found.country),
        "feast": occasion.name,
        "day": words.spoken_date(found.first_day + occasion.days_after_start),
    }
    said = [
        gettext("%(leader)s has announced %(feast)s for %(day)s.") % slots
        if occasion.is_eid
        else gettext("%(leader)s has announced %(day)s.") % slots
    ]
    if country:
        stance = (
            gettext("%(country)s usually follows; its own announcement is not recorded here.")
            if practice_in(country).decides is Decides.FOLLOWS
            else gettext("%(country)s may differ; its own announcement is not recorded here.")
        )
        said.append(stance % {"country": country_in_prose(country)})
    return " ".join(map(capitalised, said))


def suggestion(choices: Choices, month: Month | None) -> str:
    """Return one line about the country's own calendar, for a reader who is still on the default."""
    country, territory = choices.location.country, choices.location.territory
    if choices.method is not DEFAULT_METHOD or not country:
        return ""
    method = choices.directory.local(territory)
    slots = {"country": country_in_prose(country)}
    if month is None or Occasion(month).day + 2 < choices.today or month.year > method.last_year:
        return gettext("Dates in %(country)s can differ from these.") % slots
    theirs = Occasion(calendar_for(choices, method).month(month.year, month.month))
    slots |= {
        **dict.fromkeys(("month", "feast"), theirs.name),
        "day": words.short_date(theirs.day),
        "where": gettext("in %(country)s") % slots,
    }
    return capitalised(_suggestion_template(choices, method, theirs) % slots)


def _suggestion_template(choices: Choices, method: Method, theirs: Occasion) -> str:
    is_national, is_forecast = is_the_national_calendar(choices, method), theirs.month.is_forecast
    if theirs.is_eid and not is_national:
        return gettext("%(feast)s will most likely be on %(day)s for many here.")
    if theirs.is_eid:
        return _eid_forecast_template(False, False, False) if is_forecast else _fixed_template(True, False)
    if not is_national:
        return gettext("Many here will most likely start %(month)s on %(day)s.")
    if status_of(theirs.month, choices.today) is Status.UNCONFIRMED:
        return gettext("%(month)s is expected on %(day)s in %(country)s.")
    if is_forecast:
        return gettext("%(country)s will most likely start %(month)s on %(day)s.")
    return gettext("%(country)s starts %(month)s on %(day)s.")


def _fixed_template(is_eid: bool, is_past: bool) -> str:
    if is_eid and is_past:
        return gettext("%(feast)s was on %(day)s %(where)s.")
    if is_eid:
        return gettext("%(feast)s is on %(day)s %(where)s.")
    if is_past:
        return gettext("%(month)s started on %(day)s %(where)s.")
    return gettext("%(month)s starts on %(day)s %(where)s.")


def _own_template(is_eid: bool) -> str:
    if is_eid and is_visitor():
        return gettext("%(feast)s is on %(day)s in this link.")
    if is_eid:
        return gettext("%(feast)s is on %(day)s, by your own date.")
    if is_visitor():
        return gettext("%(month)s starts on %(day)s in this link.")
    return gettext("%(month)s starts on %(day)s, by your own date.")


def _forecast_template(is_past: bool, has_odds: bool, names_other_day: bool) -> str:
    if is_past and names_other_day:
        return gettext(
            "%(month)s most likely started on %(day)s %(where)s (%(odds)s); otherwise on %(other)s."
        )
    if names_other_day:
        return gettext(
            "%(month)s will most likely start on %(day)s %(where)s (%(odds)s); otherwise on %(other)s."
        )
    if is_past and has_odds:
        return gettext("%(month)s most likely started on %(day)s %(where)s (%(odds)s).")
    if has_odds:
        return gettext("%(month)s will most likely start on %(day)s %(where)s (%(odds)s).")
    if is_past:
        return gettext("%(month)s probably started on %(day)s %(where)s.")
    return gettext("%(month)s is expected to start on %(day)s %(where)s.")


def _eid_forecast_template(is_past: bool, has_odds: bool, names_other_day: bool) -> str:
    if is_past and names_other_day:
        return gettext("%(feast)s was most likely on %(day)s %(where)s (%(odds)s); otherwise on %(other)s.")
    if names_other_day:
        return gettext(
            "%(feast)s will most likely be on %(day)s %(where)s (%(odds)s); otherwise on %(other)s."
        )
    if is_past and has_odds:
        return gettext("%(feast)s was most likely on %(day)s %(where)s (%(odds)s).")
    if has_odds:
        return gettext("%(feast)s will most likely be on %(day)s %(where)s (%(odds)s).")
    if is_past:
        return gettext("%(feast)s was probably on %(day)s %(where)s.")
    return gettext("%(feast)s is expected on %(day)s %(where)s.")


def _decision_sentence(choices: Choices, month: Month, after_sunset: bool) -> str:
    status = status_of(month, choices.today)
    if status is Status.UNCONFIRMED:
        return gettext("This is not confirmed here.")
    if not _awaits_deciding_evening(choices, month, status):
        return ""
    evening = deciding_evening(month)
    if evening == choices.today:
        return gettext("It is being decided now.") if after_sunset else gettext("It is decided this evening.")
    slots = {"evening": words.nearby_date(evening, choices.today)}
    if words.is_within_the_week(evening, choices.today):
        return gettext("It is decided on %(evening)s evening.") % slots
    return gettext("It is decided on the evening of %(evening)s.") % slots


def _awaits_deciding_evening(choices: Choices, month: Month, status: Status) -> bool:
    follows = practice_in(choices.method.basis.country).follows
    # Those who follow a published calendar wait for no evening.
    leader = practice_in(choices.directory.built_in(follows).country) if follows else None
    is_decided_ahead = leader is not None and leader.decides is Decides.AHEAD
    return status is Status.EXPECTED and len(month.candidates) > 1 and not is_decided_ahead


def _why_not_day_29(choices: Choices, month: Month) -> str:
    """Explain how the deciding evening hangs on the old month's start, where that is in doubt."""
    if not _awaits_deciding_evening(choices, month, status_of(month, choices.today)):
        return ""
    evening = deciding_evening(month)
    shown = calendar_for(choices).to_hijri(evening)
    old_month = words.hijri_month_name(shown.month)
    if shown.day != 29:
        return gettext(
            "The grid has that day as %(day)s %(month)s. It is the 29th if %(month)s started a day from our "
            "forecast, which it may have."
        ) % {"day": shown.day, "month": old_month}
    other = other_day(month.first_day, month.candidates)
    if other is None or other <= evening + 2:  # that evening can lead to either of the days named
        return ""
    return gettext("If %(month)s started a day later than our forecast, it is decided an evening later.") % {
        "month": old_month
    }


def is_the_national_calendar(choices: Choices, method: Method) -> bool:
    territory = choices.location.territory
    is_known = practice_in(territory).evidence is not Evidence.NONE
    return method is choices.directory.local(territory) and territory == choices.location.country and is_known


def follows_from_own_start(choices: Choices, month: Month) -> bool:
    """Return whether the reader's start of another month has moved this one's day, or its odds."""
    if not choices.own_starts.first_days:
        return False
    usual = unchanged_calendar(choices).month(month.year, month.month)
    day = month.first_day + choices.adjust
    return (day, odds_of(month.first_day, month.candidates)) != (
        usual.first_day,
        odds_of(day, usual.candidates),
    )


def _where(choices: Choices, month: Month) -> str:
    if follows_from_own_start(choices, month):
        if is_visitor():
            return gettext("going by the start set in this link")
        return gettext("going by your own start")
    is_the_countrys = is_the_national_calendar(choices, choices.method) and not choices.adjust
    if is_the_countrys and not is_a_guess(choices.method, month.lunation):
        return gettext("in %(country)s") % {"country": country_in_prose(choices.location.country)}
    return gettext("under “%(method)s”") % {"method": method_name(choices.method)}


def evidence_for(choices: Choices, months: Sequence[Month], with_record: bool = True) -> str:
    """Return the small print about the starts that a page gives, with each sentence once."""
    kinds = [_practice_note, *([_track_record_note] if with_record else []), _in_advance_note]
    notes = (note(choices, month) for note in kinds for month in months)
    return _joined(*dict.fromkeys(notes))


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
    return ""


def _in_advance_note(choices: Choices, month: Month) -> str:
    territory = choices.location.territory
    is_a_rule_that_may_be_overruled = (
        not month.is_forecast
        and month.source in (Source.PUBLISHED, Source.COMPUTED)
        and choices.method in choices.directory.followed_in(territory)
        and choices.directory.local(territory).is_forecast
    )
    if is_a_rule_that_may_be_overruled and month.first_day > choices.today:
        return gettext("These dates are calculated in advance, and an announcement can still differ.")
    return ""
