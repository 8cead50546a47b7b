"""The calendar method of a moon-sighting committee."""

from dataclasses import dataclass, replace

from hijrical.engine.criteria import yallop
from hijrical.engine.methods.committees.forecast import (
    COMMITTEE_FORECASTS,
    NO_CRESCENT_Q,
    Factor,
    Forecast,
    Look,
    leader_named,
)
from hijrical.engine.methods.committees.table import ROWS, Row
from hijrical.engine.methods.method import Kind, Method, Source
from hijrical.engine.methods.printed_table import UMM_AL_QURA
from hijrical.engine.place import Place
from hijrical.engine.text import N_, Country, Day, Phrase, Verbatim

FORECASTS = COMMITTEE_FORECASTS


@dataclass(frozen=True, kw_only=True, eq=False)
class Committee(Method):
    """A method that starts each month on the day that the committee is likeliest to announce."""

    forecast: Forecast

    worth_storing = False  # it is the same for every reader, and the forecast has a cache
    starts_by_odds = True

    @classmethod
    def of(cls, row: Row) -> "Committee":
        return cls(
            id=row.id,
            name="%(country)s (%(body)s)" if row.short_name else N_("%(country)s (sighting)"),
            name_slots={"country": Country(row.country), "body": Verbatim(row.short_name)},
            kind=Kind.NATIONAL,
            description=N_(
                "This authority announces each month after a search for the crescent. Until a date is "
                "announced, we forecast it, with odds, from the crescent where it looks and from how it and "
                "others like it have decided before."
            ),
            citation=row.body,
            country=row.country,
            is_forecast=True,
            forecast=FORECASTS[row.id],
        )

    def starts(self, lunations: range, place: Place) -> list[int]:
        return [self.forecast.of(lunation)[0] for lunation in lunations]

    def source(self, lunation: int) -> Source:
        return Source.COMPUTED

    def reasons(self, lunations: range, starts: list[int], place: Place) -> list[Phrase]:
        return list(map(self._reason, lunations, starts, starts[1:]))

    def _reason(self, lunation: int, previous: int, start: int) -> Phrase:
        day_29 = previous + 28
        look, is_seen = self.forecast.look(lunation, day_29), start == day_29 + 1
        if is_seen != (look.chance >= 0.5):
            # The odds of a first day add up over every day on which the old month may have started.
            return Phrase(
                N_("The old month’s own start is in doubt. Allowing for that, this is the likeliest day.")
            )
        return Phrase(
            N_("On the evening of %(day)s, %(finding)s, so the old month likely has %(length)s days."),
            day=Day(day_29),
            finding=self._why_seen(look) if is_seen else self._why_not_seen(look),
            length=start - previous,
        )

    def _why_seen(self, look: Look) -> Phrase:
        """Return a clause on what weighs most for a start."""
        factor = max(look.pulls, key=look.pulls.__getitem__)
        if factor is Factor.OWN_RULE:
            return Phrase(
                N_("the crescent meets the rule used in %(country)s, which the committee goes by"),
                country=self._country_of_rule,
            )
        if factor is Factor.OTHER_CALENDAR:
            return Phrase(
                N_("the month is due to begin in %(country)s, and this calendar often does the same"),
                country=self._country_watched,
            )
        if look.q > yallop.A.floor:
            return Phrase(N_("the crescent is plain where the committee looks"))
        return Phrase(N_("a sighting is doubtful, but the committee often accepts one"))

    def _why_not_seen(self, look: Look) -> Phrase:
        """Return a clause on what weighs most against a start."""
        if look.q <= NO_CRESCENT_Q:  # which is then behind every factor
            return Phrase(N_("there is no crescent where the committee looks"))
        factor = min(look.pulls, key=look.pulls.__getitem__)
        if factor is Factor.OWN_RULE:
            return Phrase(
                N_("the crescent falls short of the rule used in %(country)s, which the committee goes by"),
                country=self._country_of_rule,
            )
        if factor is Factor.OTHER_CALENDAR:
            return Phrase(
                N_("the month is not yet due in %(country)s, and this calendar seldom starts earlier"),
                country=self._country_watched,
            )
        return Phrase(N_("the crescent is fainter than the committee usually accepts"))

    @property
    def _country_of_rule(self) -> Country:
        return Country(leader_named(self.forecast.row.rule_of).country)

    @property
    def _country_watched(self) -> Country:
        return Country(leader_named(self.forecast.row.leader or UMM_AL_QURA.id).country)


# A row with no sites is left out: it follows a printed table, and that table is its method.
COMMITTEES = {row.id: Committee.of(row) for row in ROWS if row.sites}

SAUDI_SIGHTING = replace(
    UMM_AL_QURA,
    id="saudi-sighting",
    name=N_("Saudi Arabia (sighting)"),
    description=N_(
        "Saudi Arabia’s Supreme Court announces Ramadan, the Eids and the Hajj after hearing witnesses, and "
        "many other countries follow it. Until a date is announced, this is a forecast: the Umm al-Qura "
        "calendar."
    ),
    is_forecast=True,
    forecast=FORECASTS["saudi-sighting"],
)
