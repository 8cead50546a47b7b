"""The API's shapes, as OpenAPI describes them.

Parameters are declared as text and read by the same code as the forms', so that the API accepts
what they accept and refuses in the same sentences.
"""

from datetime import datetime
from typing import Literal

from ninja import Field, Schema

from hijrical.engine.certainty import Status
from hijrical.engine.countries import Evidence
from hijrical.engine.criteria.estimate import Level, Model
from hijrical.engine.methods.method import Kind, Source
from hijrical.engine.sky.evenings import State
from hijrical.typed_dates import System

_ABOUT_STATUS = (
    "How sure the date is. A forecast is `expected` until its deciding evening has passed, and then "
    "`unconfirmed`. `own` means that `start` or `adjust` set it."
)


class ChoiceParameters(Schema):
    city: str = Field("", description="A GeoNames id, from `places`. The default place is Makkah.")
    lat: str = Field("", description="Degrees north, -90 to 90. Give it with `lon`, in place of `city`.")
    lon: str = Field("", description="Degrees east, -180 to 180.")
    elevation: str = Field("", description="Metres above sea level.")
    tz: str = Field("", description="The IANA zone in which to give times. It moves no date.")
    humidity: str = Field("", description="Percent, for the physical models.")
    extinction: str = Field("", description="Magnitudes per air mass, for the physical models.")
    method: str = Field("", description="An id from `methods`, or `local`; by default `civil`.")
    adjust: str = Field("", description="Days to add to every Hijri date, -2 to 2.")
    start: list[str] = Field([], description="A month and its first day, such as 1447-09:2026-02-19.")
    estimate: str = Field("", description="`chance` (the default) or `heuristic`.")
    lang: str = Field("", description="The language of names and errors.")


class DateParameters(ChoiceParameters):
    date: str = Field("", description="Written in any usual way.")
    after_sunset: str = Field("", description="1 or 0.")
    weekday: str = Field("", description="`mon` to `sun`. A Hijri date moves up to two days to fit it.")


class ReadingOut(Schema):
    date: str
    hijri: str
    read_as: System
    after_sunset: bool
    reading: str = Field(description="In words.")


class Problem(Schema):
    detail: str
    other_readings: list[ReadingOut] = Field([], description="Where a date could mean several days.")


class CandidateOut(Schema):
    first_day: str = Field(description="Of the month.")
    probability: float


class DatedCandidateOut(CandidateOut):
    date: str | None = Field(None, description="The day on which that puts the Hijri date or the event.")


class MethodOut(Schema):
    id: str
    name: str
    kind: Kind
    needs_place: bool
    forecast: bool = Field(description="Whether its dates are forecasts until they are announced.")
    first_year: int
    last_year: int
    resolves_to: str | None = Field(None, description="For `local`, the method followed at the place.")


class MethodsOut(Schema):
    methods: list[MethodOut]


class Provenance(Schema):
    method: str = Field(description="The id of the method used: for `local`, the one that it resolved to.")
    candidates: list[CandidateOut] | None = Field(
        description="The month's possible first days, likeliest first. Never null under `local`."
    )
    status: Status = Field(description=_ABOUT_STATUS)
    source: Source
    forecast: bool = Field(description="Whether an announcement is still awaited.")
    announced_by: str | None
    announcements_checked: bool = Field(description="False while the database cannot be read.")


class Caveats(Provenance):
    proleptic: bool = Field(False, description="Before 11 AH.")
    notes: list[str] = Field([], description="What to know before trusting the date.")


class TypedDate(Caveats):
    candidates: list[DatedCandidateOut] | None  # type: ignore[assignment]
    reading: str = Field(description="How the text was read, in a sentence.")
    other_readings: list[ReadingOut] = Field(description="Less likely ones.")


class HijriFields(Schema):
    year: int
    month: int
    day: int


class PossibleDateOut(HijriFields):
    probability: float


class PossibleDates(Schema):
    possible_dates: list[PossibleDateOut] = Field(
        description="The Hijri dates that the day may have, likeliest first. Their probabilities sum to 1."
    )


class HijriOut(PossibleDates, TypedDate, HijriFields):
    pass


class GregorianOut(TypedDate):
    date: str = Field(description="Proleptic Gregorian.")
    julian: str = Field(description="The same day in the Julian calendar.")
    jdn: int
    weekday: str
    moved_days: int = Field(description="From the method's own date, to fit a known weekday.")


class AgeOut(Schema):
    years: int
    months: int
    days: int
    next_anniversary: str


class ConversionOut(GregorianOut, HijriFields):
    age: dict[str, AgeOut] | None = Field(description="Of a past date, under `hijri` and `gregorian`.")
    read_as: System
    after_sunset: bool
    islamic_day_number: int = Field(description="Friday 16 July 622 is day 0.")
    lunation: int = Field(description="Muharram of 1 AH is month 1.")
    others: dict[str, str | None] = Field(description="By method; null where the month has no such day.")


class EventOut(Schema):
    id: str
    name: str
    date: str = Field(description="For a night, the day on whose evening it begins.")
    hijri: str
    night: bool
    status: Status = Field(description=_ABOUT_STATUS)
    source: Source
    forecast: bool
    candidates: list[DatedCandidateOut] | None
    announced_by: str | None


class EventsOut(Schema):
    method: str
    events: list[EventOut]
    announcements_checked: bool


class NextEventOut(EventOut):
    days_left: int = Field(description="It is 0 for as long as today may be the day.")


class TodayOut(PossibleDates, Caveats, HijriFields):
    date: str = Field(description="The civil date at the place.")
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
    notes: list[str] = Field(description="What to know before trusting these dates.")


class CountryOut(Provenance):
    country: str = Field(description="ISO 3166-1 alpha-2.")
    first_day: str
    evidence: Evidence = Field(description="How well we know that the country follows the method.")


class WorldOut(Schema):
    countries: list[CountryOut]
    notes: list[str]


class EstimateOut(Schema):
    level: Level | None
    value: float | None
    model: Model
    signal: str | None = Field(description="The heuristic's five-step level.")


class CheckOut(Schema):
    quantity: str
    value: float | None
    threshold: float | None


class VerdictOut(Schema):
    value: float | None = Field(description="The criterion's score, or else its narrowest margin.")
    zone: str | None
    visible: bool
    checks: list[CheckOut]
    extras: dict[str, float] = Field(description="The physical models' `probability`, `dr` and so on.")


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


class EveningOut(Schema):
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


class PlaceOut(Schema):
    id: int | None
    name: str
    country: str | None
    region: str | None = Field(description="Its name; in the US, the state's postal code.")
    lat: float
    lon: float
    timezone: str


class PlacesOut(Schema):
    places: list[PlaceOut]


def iso_time(moment: datetime | None) -> str | None:
    return moment.isoformat() if moment else None
