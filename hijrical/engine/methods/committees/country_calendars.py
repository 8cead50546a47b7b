"""A forecast calendar for every country that has neither a committee in the table nor a published one."""

from dataclasses import dataclass

from hijrical.engine.countries import PRACTICES, REGIONS, Evidence, practice_in
from hijrical.engine.methods.committees.committee import Committee
from hijrical.engine.methods.committees.forecast import Forecast, leader_named
from hijrical.engine.methods.committees.table import Habit, Row
from hijrical.engine.methods.method import Kind
from hijrical.engine.place import MAKKAH, Place
from hijrical.engine.territories import REGION_NAMES
from hijrical.engine.text import N_, Country, Phrase
from hijrical.engine.zone_lookup import country_sites

NO_COUNTRY = "ZZ"  # Unicode's code for an unknown region; here, the open sea

_NAMES = {
    "AU": N_("Australia (Imams Council)"),
    **REGION_NAMES,
    NO_COUNTRY: N_("No country’s practice"),
}
_HIGHEST_LATITUDE = 45  # nearer the poles, people do not wait for a crescent in their own sky
_IGNORE_THEIR_SKY = (Habit.FOLLOWER, Habit.CALCULATED)
# A few press reports cannot vouch for these countries, which borrow the weights of better known ones.
_DOUBT_BY_REPUTE, _DOUBT_WHERE_UNKNOWN = 0.4, 0.6


@dataclass(frozen=True, kw_only=True, eq=False)
class CountryCalendar(Committee):
    def reasons(self, lunations: range, starts: list[int], place: Place) -> list[Phrase]:
        if self.forecast.row.sites:
            return super().reasons(lunations, starts, place)
        leader = Country(leader_named(self.forecast.row.leader).country)
        reason = Phrase(N_("It is forecast from the calendar of %(country)s."), country=leader)
        return [reason] * len(lunations)


def _doubt(habit: Habit, evidence: Evidence) -> float:
    if habit is Habit.UNKNOWN:
        return _DOUBT_WHERE_UNKNOWN
    return _DOUBT_BY_REPUTE if evidence is Evidence.CUSTOM else 0.0


def _calendar_of(territory: str) -> CountryCalendar:
    practice = practice_in(territory)
    habit = Habit(practice.habit)
    lat, lon = practice.site or country_sites().get(territory, (MAKKAH.lat, MAKKAH.lon))
    site = max(-_HIGHEST_LATITUDE, min(lat, _HIGHEST_LATITUDE)), lon
    row = Row(
        id=f"country-{territory.lower()}",
        country=territory,
        body=practice.body,
        habit=habit,
        sites=() if habit in _IGNORE_THEIR_SKY else (site,),
        leader=practice.follows,
        doubt=_doubt(habit, practice.evidence),
    )
    return CountryCalendar(
        id=row.id,
        name=_NAMES.get(territory, N_("%(country)s (local practice)")),
        name_slots={"country": Country(territory)},
        kind=Kind.NATIONAL,
        description=N_(
            "The months as people here keep them. Until a date is announced, we forecast it, with odds, from "
            "the calendar that they are closest to and from how they and others like them have decided "
            "before. Another country’s announcement sharpens the odds, but does not settle them."
        ),
        citation=practice.body or "Hijrical",
        country=territory,
        is_forecast=True,
        forecast=Forecast(row),
    )


COUNTRY_CALENDARS = {
    territory: _calendar_of(territory)
    for territory in sorted({*PRACTICES, *REGIONS, *country_sites(), NO_COUNTRY})
    if not practice_in(territory).calendar
}
