"""A place on Earth: its position, time zone, elevation and air."""

from dataclasses import dataclass, replace
from datetime import datetime, time
from functools import lru_cache
from zoneinfo import ZoneInfo

from hijrical.engine import days
from hijrical.engine.text import N_, Refusal
from hijrical.engine.time_zones import zone_named


def check_range(template: str, value: float | None, low: float, high: float) -> None:
    if value is not None and not low <= value <= high:  # also true of NaN
        raise Refusal(template, value=f"{value:.10g}", low=f"{low:g}", high=f"{high:g}")


def check_position(lat: float, lon: float) -> None:
    check_range(N_("Latitude %(value)s is out of range: it runs from %(low)s to %(high)s."), lat, -90, 90)
    check_range(N_("Longitude %(value)s is out of range: it runs from %(low)s to %(high)s."), lon, -180, 180)


@dataclass(frozen=True)
class Air:
    """The reader's optional humidity and extinction. Only the physical models use them."""

    humidity_percent: float | None = None
    extinction: float | None = None  # magnitudes per air mass

    def __post_init__(self) -> None:
        check_range(
            N_("Humidity %(value)s is out of range: it runs from %(low)s to %(high)s percent."),
            self.humidity_percent,
            0,
            100,
        )
        check_range(
            N_("Extinction %(value)s is out of range: it runs from %(low)s to %(high)s."),
            self.extinction,
            0.05,
            2,
        )


USUAL_AIR = Air()


@dataclass(frozen=True)
class Place:
    lat: float
    lon: float
    timezone: str  # the IANA zone that it lies in, which says what date each evening has
    elevation_m: float = 0.0
    air: Air = USUAL_AIR

    def __post_init__(self) -> None:
        check_position(self.lat, self.lon)
        check_range(
            N_("Elevation %(value)s is out of range: it runs from %(low)s to %(high)s metres."),
            self.elevation_m,
            -500,
            9000,
        )

    @property
    def zone(self) -> ZoneInfo:
        return zone_named(self.timezone)

    def rounded(self) -> "Place":
        """Return the place rounded to 0.01° (about a kilometre), at which results are computed and stored."""
        # Adding zero turns -0.0 into 0.0, so that one place has one key.
        return replace(
            self,
            lat=round(self.lat, 2) + 0.0,
            lon=round(self.lon, 2) + 0.0,
            elevation_m=float(round(self.elevation_m)),
        )

    def day_at(self, moment: datetime) -> int:
        """Return the civil day that the place's clocks show at a moment."""
        return days.from_date(moment.astimezone(self.zone).date())

    def midnight(self, day: int) -> datetime:
        """Return the moment at which a civil day begins on the place's clocks."""
        return datetime.combine(days.to_date(day), time(), self.zone)

    def noon(self, day: int) -> float:
        """Return the Julian date at which the place's clocks show noon on a civil day."""
        offset = self.zone.utcoffset(_clock_noon(day))
        assert offset is not None
        return day - offset.total_seconds() / 86400

    def mean_day(self, day: int) -> int:
        """Return a civil day's date in local mean solar time.

        The two differ by a day where the time zone reaches across the 180° meridian.
        """
        return round(self.noon(day) + self.lon / 360)


@lru_cache(maxsize=2048)
def _clock_noon(day: int) -> datetime:
    return datetime.combine(days.to_date(min(day, days.LAST_CIVIL_DAY)), time(12))


MAKKAH = Place(21.4225, 39.8262, "Asia/Riyadh")


HIGHEST_LATITUDE = 60


def place_followed(place: Place) -> Place:
    """Return the place whose sky decides the months: the same one, with its latitude limited to 60°.

    Nearer the poles, the Sun or the Moon may not set for weeks.
    """
    return replace(place, lat=max(-HIGHEST_LATITUDE, min(place.lat, HIGHEST_LATITUDE)))
