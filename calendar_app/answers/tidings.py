"""Word a feast's date for passing on. The words have no tense and no "you", so they stay true in a chat."""

from dataclasses import dataclass
from functools import cached_property

from django.utils.translation import gettext

from calendar_app.answers.caveats import is_a_guess, odds_worth_stating
from calendar_app.answers.certainty import source_label
from calendar_app.answers.feasts import Occasion
from calendar_app.answers.starts import follows_from_own_start, is_the_national_calendar
from calendar_app.language import dates as words
from calendar_app.language.names import country_in_prose, method_name, place_label, place_name
from calendar_app.language.phrases import country_name
from calendar_app.reader.choices import Choices
from hijrical.engine import days
from hijrical.engine.certainty import Status, status_of
from hijrical.engine.methods.method import Kind


@dataclass(frozen=True)
class Tidings:
    """What one reader tells another about a feast, or about the start of any other month."""

    choices: Choices
    occasion: Occasion

    @property
    def title(self) -> str:
        """Return "Eid al-Fitr 2027", or "Start of Ramadan 2027"."""
        title = self.occasion.title
        return title if self.occasion.is_eid else gettext("Start of %(month)s") % {"month": title}

    @property
    def date(self) -> str:
        """Return the day, with its year unless the title has that."""
        day = self.occasion.day
        has_year_in_title = self.occasion.is_feast and day >= days.GREGORIAN_REFORM
        return words.spoken_date(day) if has_year_in_title else words.long_date(day)

    @property
    def sentence(self) -> str:
        """Return the feast, where, its date and how sure that is, in one sentence."""
        occasion = self.occasion
        slots = {"title": self.title, "where": self._where, "day": self.date}
        if occasion.arafah is not None:
            slots["day"] = gettext("%(day)s, with Arafah on %(arafah)s") % {
                "day": slots["day"],
                "arafah": words.spoken_date(occasion.arafah),
            }
        if occasion.other_day is None:
            slots["status"] = self.status.lower()[0] + self.status[1:]
            return gettext("%(title)s %(where)s: %(day)s (%(status)s).") % slots
        slots |= {"odds": self.odds, "other": words.spoken_date(occasion.other_day)}
        return gettext("%(title)s %(where)s: most likely %(day)s (%(odds)s); otherwise %(other)s.") % slots

    @property
    def odds(self) -> str:
        return odds_worth_stating(self.choices.method, self.occasion.month)

    @cached_property
    def status(self) -> str:
        month = self.occasion.month
        if month.is_forecast:
            return gettext("Expected")
        if status_of(month, None) is Status.OWN:
            return gettext("Set by hand")
        return source_label(month)

    @property
    def how_sure(self) -> str:
        """Return the status, with the odds of a forecast and its other likely day."""
        other = self.occasion.other_day
        if other is None:
            return f"{self.status} ({self.odds})" if self.odds else self.status
        slots = {"odds": self.odds, "other": words.spoken_date(other)}
        return gettext("Expected (%(odds)s); otherwise %(other)s") % slots

    @property
    def whose(self) -> str:
        """Return the country or the mosque, or else the place and the method."""
        choices = self.choices
        if self._is_the_countrys:
            return country_name(choices.location.country)
        if self._is_senders_own:
            return " · ".join((self._place, gettext("The sender’s own calendar")))
        # A reader's position is not posted where it makes no difference.
        names_place = choices.method.needs_place or choices.location.id
        if choices.method.kind is Kind.COMMUNITY or not names_place:
            return method_name(choices.method)
        return f"{self._place} · {method_name(choices.method)}"

    @property
    def _where(self) -> str:
        choices = self.choices
        if self._is_senders_own:
            return gettext("in the sender’s own calendar")
        if self._is_the_countrys:
            return gettext("in %(country)s") % {"country": country_in_prose(choices.location.country)}
        slots = {"place": self._place, "method": method_name(choices.method)}
        if choices.method.needs_place:
            return gettext("in %(place)s under “%(method)s”") % slots
        return gettext("under “%(method)s”") % slots

    @cached_property
    def _is_senders_own(self) -> bool:
        month = self.occasion.month
        return status_of(month, None) is Status.OWN or follows_from_own_start(self.choices, month)

    @cached_property
    def _is_the_countrys(self) -> bool:
        method = self.choices.method
        return (
            is_the_national_calendar(self.choices, method)
            and not self._is_senders_own
            and not is_a_guess(method, self.occasion.month.lunation)
        )

    @property
    def _place(self) -> str:
        location = self.choices.location
        return place_name(location) if location.id else place_label(location)
