"""These schemas describe the API's replies. A reply with a field that its schema lacks is an error."""

from datetime import datetime
from typing import Literal

import ninja
from ninja import Field
from pydantic import ConfigDict

from hijrical.engine.certainty import Status
from hijrical.engine.countries import Evidence
from hijrical.engine.criteria.estimate import Level, Model
from hijrical.engine.methods.method import Kind, Source
from hijrical.engine.sky.evenings import State
from hijrical.typed_dates import System

_ABOUT_STATUS = (
    "This says how sure the date is. A forecast is `expected` until its deciding evening has passed, "
    "and then `unconfirmed`. `own` means that `start` or `adjust` set it."
)
_ABOUT_LAST_DATE = (
    "A year alone, or a span of years, runs from `date` to this day. For anything else this is null."
)


class Schema(ninja.Schema):
    # The description stays open, so that a client generated from it accepts a later release's new fields.
    model_config = ConfigDict(
        extra="forbid", json_schema_extra=lambda schema: schema.pop("additionalProperties")
    )


class Noted(Schema):
    notes: list[str] = Field([], description="These sentences name any parameter that was not understood.")


class ReadingOut(Schema):
    date: str
    last_date: str | None = Field(None, description=_ABOUT_LAST_DATE)
    hijri: str
    read_as: System
    after_sunset: bool
    reading: str = Field(description="This is the reading written out in words.")


class Problem(Schema):
    detail: str
    other_readings: list[ReadingOut] = Field(
        [], description="If the date could mean several days, they are listed here."
    )


class CandidateOut(Schema):
    first_day: str = Field(description="The month would begin on this Gregorian day.")
    probability: float


class DatedCandidateOut(CandidateOut):
    date: str | None = Field(None, description="The Hijri date or the event would then fall on this day.")


class MethodOut(Schema):
    id: str
    name: str
    kind: Kind
    needs_place: bool
    forecast: bool = Field(
        description="This is true if the method's dates are forecasts until they are announced."
    )
    first_year: int
    last_year: int
    resolves_to: str | None = Field(
        None, description="For `local`, this is the id of the method followed at the place."
    )


class MethodsOut(Noted):
    methods: list[MethodOut]


class Provenance(Schema):
    method: str = Field(
        description="This is the id of the method used. For `local`, it is the one followed at the place."
    )
    candidates: list[CandidateOut] | None = Field(
        description="These are the month's possible first days, likeliest first. The list is never null "
        "under `local`."
    )
    status: Status = Field(description=_ABOUT_STATUS)
    source: Source
    forecast: bool = Field(description="This is true while an announcement is still awaited.")
    announced_by: str | None
    announcements_checked: bool = Field(
        description="This is false while the database of announcements cannot be read."
    )


class Caveats(Provenance):
    proleptic: bool = Field(
        False,
        description="This is true before 11 AH, when the calendar in use may have differed from today's.",
    )
    notes: list[str] = Field([], description="These sentences say what to know before trusting the date.")


class TypedDate(Caveats):
    candidates: list[DatedCandidateOut] | None  # type: ignore[assignment]
    reading: str = Field(description="This sentence says how the text was read.")
    other_readings: list[ReadingOut] = Field(description="These are less likely ways to read the text.")


class HijriFields(Schema):
    year: int
    month: int
    day: int


class PossibleDateOut(HijriFields):
    probability: float


class PossibleDates(Schema):
    possible_dates: list[PossibleDateOut] = Field(
        description="These are the Hijri dates that the day may have, likeliest first. Their "
        "probabilities sum to 1."
    )


class HijriOut(PossibleDates, TypedDate, HijriFields):
    pass


class GregorianOut(TypedDate):
    date: str = Field(
        description="This is the Gregorian date, even for a day before that calendar began in 1582."
    )
    last_date: str | None = Field(None, description=_ABOUT_LAST_DATE)
    julian: str = Field(description="This is the same day in the Julian calendar.")
    jdn: int
    weekday: str
    moved_days: int = Field(
        description="The answer was moved this many days from the method's own date, to fit the weekday "
        "given."
    )


class SpanOut(Schema):
    years: int
    months: int
    days: int


class AgeOut(SpanOut):
    next_anniversary: str


class ConversionOut(GregorianOut, HijriFields):
    age: dict[str, AgeOut] | None = Field(
        description="A past date has its age under `hijri` and `gregorian`. For any other date this is null."
    )
    read_as: System
    after_sunset: bool
    islamic_day_number: int = Field(
        description="This counts the days since Friday 16 July 622, which is day 0."
    )
    lunation: int = Field(description="This counts Hijri months. Muharram of 1 AH is month 1.")
    others: dict[str, str | None] = Field(
        description="These are other methods' answers, by id. One is null if its month has no such day."
    )


class AdditionOut(ConversionOut):
    was_shortened: bool = Field(
        description="This is true if the month lacked the day, and its last was taken."
    )


class DifferenceOut(Schema):
    days: int
    hijri: SpanOut
    gregorian: SpanOut
    first: ReadingOut = Field(alias="from", description="This is how the first date was read.")
    to: ReadingOut = Field(description="This is how the second date was read.")
    method: str
    forecast: bool = Field(description="This is true if either date is in a month that is still a forecast.")
    notes: list[str]
    announcements_checked: bool


class EventOut(Schema):
    id: str
    name: str
    date: str = Field(
        description="The event falls on this Gregorian day. A night begins on this day's evening."
    )
    hijri: str
    night: bool
    status: Status = Field(description=_ABOUT_STATUS)
    source: Source
    forecast: bool
    candidates: list[DatedCandidateOut] | None
    announced_by: str | None


class EventsOut(Noted):
    method: str
    events: list[EventOut]
    announcements_checked: bool


class NextEventOut(EventOut):
    days_left: int = Field(
        description="This counts the days until the event. It is 0 for as long as today may be the day."
    )


class TodayOut(PossibleDates, Caveats, HijriFields):
    month_name: str
    text: str = Field(description="This is the likeliest Hijri date, written out in the language of `lang`.")
    is_ramadan: bool
    date: str = Field(description="This is the Gregorian date at the place.")
    after_sunset: bool
    turns_at: str
    turns_by: Literal["sunset", "midnight"]
    next_event: NextEventOut | None


class MonthOut(Provenance):
    year: int
    month: int
    first_day: str
    jdn: int
    length: int


class MonthsOut(Schema):
    method: str
    months: list[MonthOut]
    notes: list[str] = Field(description="These sentences say what to know before trusting the dates.")


class CountryOut(Provenance):
    country: str = Field(description="This is the country's two-letter ISO 3166-1 code.")
    first_day: str
    evidence: Evidence = Field(description="This says how well we know that the country follows the method.")


class WorldOut(Schema):
    countries: list[CountryOut]
    notes: list[str]


class FeastOut(EventOut):
    country: str = Field(description="This is the country's two-letter ISO 3166-1 code.")
    candidates: list[DatedCandidateOut] = Field(description="These are the possible days, likeliest first.")
    method: str
    evidence: Evidence = Field(description="This says how well we know that the country follows the method.")


class FeastsOut(Noted):
    feasts: list[FeastOut]
    announcements_checked: bool


class FastingDayOut(Schema):
    date: str = Field(description="This is the Gregorian day on which the fast is kept.")
    dawn: str = Field(description="The fast begins at this time, which is rounded down to the minute.")
    maghrib: str = Field(
        description="The fast ends at this time, which is rounded up. In the far north it can be after "
        "midnight."
    )
    imsak: str | None = Field(description="This is null where timetables print no time before dawn.")
    is_estimated: bool = Field(
        description="This is true if the Sun gives no true dawn or sunset, and a substitute stands in."
    )
    number: int | None = Field(
        description="This counts the fasts of Ramadan, by its likeliest start and end. It is null on any "
        "other day."
    )
    is_in_doubt: bool = Field(
        description="This is true while an announcement has yet to decide whether the day is in Ramadan."
    )


class FastingOut(Schema):
    convention: str = Field(description="This is the id of the convention by which the times are worked out.")
    convention_name: str = Field(description="This names it in words, with any angle or minutes given.")
    convention_checked: bool = Field(
        description="This is true if it was checked against published timetables, and false if it is by "
        "repute."
    )
    timezone: str
    method: str
    forecast: bool = Field(description="This is true if an announcement may still renumber these fasts.")
    announcements_checked: bool
    notes: list[str] = Field(description="These sentences say what to know before keeping to the times.")
    days: list[FastingDayOut]


class EstimateOut(Schema):
    level: Level | None
    value: float | None
    model: Model
    signal: str | None = Field(
        description="This is the `heuristic` estimate's level, on a scale of five steps."
    )


class CheckOut(Schema):
    quantity: str
    value: float | None
    threshold: float | None


class VerdictOut(Schema):
    value: float | None = Field(
        description="This is the criterion's score. If it has none, this is its narrowest margin."
    )
    zone: str | None
    visible: bool
    checks: list[CheckOut]
    extras: dict[str, float] = Field(
        description="The physical models give further figures here, such as `probability` and `dr`."
    )


class ViewOut(Schema):
    sun_altitude_deg: float
    sun_azimuth_deg: float
    moon_altitude_deg: float
    moon_azimuth_deg: float
    arcl_deg: float
    arcv_deg: float
    daz_deg: float
    width_arcmin: float


class GeometryOut(Schema):
    geo: ViewOut
    topo: ViewOut


class EveningOut(Noted):
    date: str
    timezone: str
    state: State
    sunset: str | None
    moonset: str | None
    best_time: str | None
    conjunction: str | None
    lag_minutes: float | None
    age_hours: float | None
    estimate: EstimateOut
    criteria: dict[str, VerdictOut]
    at_sunset: GeometryOut | None
    at_best_time: GeometryOut | None


class FoundPlaceOut(Schema):
    id: int | None
    name: str
    country: str | None
    region: str | None = Field(description="This is the region's name, or in the US the state's postal code.")
    lat: float
    lon: float
    timezone: str
    near_match: bool = Field(description="If true, the name only resembles the text. Such places come last.")
    district: str | None = Field(description="The text named this district, and the place is its chief town.")


class PlacesOut(Noted):
    places: list[FoundPlaceOut]


def iso_time(moment: datetime | None) -> str | None:
    return moment.isoformat() if moment else None
