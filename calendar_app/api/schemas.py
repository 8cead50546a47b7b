"""The API's shapes, as OpenAPI describes them.

Parameters are declared as text and read by the same code as the forms', so that the API accepts
what they accept and refuses in the same sentences.
"""

from datetime import datetime

from ninja import Field, Schema

from hijrical.engine.criteria.estimate import Level, Model
from hijrical.engine.methods.method import Kind, Source
from hijrical.engine.sky.evenings import State


class ChoiceParameters(Schema):
    city: str = Field("", description="A GeoNames id, from `places`. The default place is Makkah.")
    lat: str = Field("", description="Degrees north, -90 to 90. Give it with `lon`, in place of `city`.")
    lon: str = Field("", description="Degrees east, -180 to 180.")
    elevation: str = Field("", description="Metres above sea level.")
    tz: str = Field("", description="An IANA time zone; by default the place's own.")
    humidity: str = Field("", description="Percent, for the physical models.")
    extinction: str = Field("", description="Magnitudes per air mass, for the physical models.")
    method: str = Field("", description="An id from `methods`; by default `civil`.")
    estimate: str = Field("", description="`chance` (the default) or `heuristic`.")
    lang: str = Field("", description="The language of names and errors.")


class Problem(Schema):
    detail: str


class MethodOut(Schema):
    id: str
    name: str
    kind: Kind
    needs_place: bool
    forecast: bool = Field(description="Whether its dates are forecasts until they are announced.")
    first_year: int
    last_year: int


class MethodsOut(Schema):
    methods: list[MethodOut]


class HijriOut(Schema):
    year: int
    month: int
    day: int
    source: Source


class GregorianOut(Schema):
    date: str = Field(description="Proleptic Gregorian.")
    julian: str = Field(description="The same day in the Julian calendar.")
    jdn: int
    source: Source


class MonthOut(Schema):
    year: int
    month: int
    first_day: str
    jdn: int
    length: int
    source: Source


class MonthsOut(Schema):
    months: list[MonthOut]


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
    region: str | None
    lat: float
    lon: float
    timezone: str


class PlacesOut(Schema):
    places: list[PlaceOut]


def iso_time(moment: datetime | None) -> str | None:
    return moment.isoformat() if moment else None
