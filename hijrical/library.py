"""The Python API: the engine in terms of `datetime` and NumPy. It needs no Django, and writes nothing."""

import datetime
import operator
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, overload

import numpy as np
from numpy.typing import NDArray

from hijrical.engine import calendar as engine
from hijrical.engine import certainty, days, events
from hijrical.engine.corrections import clash
from hijrical.engine.criteria import CRITERIA
from hijrical.engine.criteria.estimate import Model, estimates
from hijrical.engine.dates import HijriDate, check_month, lunation_of
from hijrical.engine.directory import LOCAL, Announced, Directory, takes_announcements
from hijrical.engine.methods import METHODS
from hijrical.engine.methods.pins import Pins
from hijrical.engine.place import MAKKAH, Place
from hijrical.engine.sky.evenings import evenings_at
from hijrical.engine.territories import country_at, territory_at
from hijrical.engine.zone_lookup import zone_at

__all__ = [
    "Calendar",
    "Candidate",
    "Evening",
    "Event",
    "HijriDate",
    "Month",
    "calendar",
    "evening",
    "methods",
]

Dates = NDArray[np.datetime64]
Numbers = NDArray[np.integer[Any]]

_UNIX_EPOCH = days.from_gregorian(1970, 1, 1)
_MOST_ADJUST = 2


class Candidate(NamedTuple):
    first_day: datetime.date  # of the month
    probability: float


@dataclass(frozen=True)
class Month:
    year: int
    month: int
    first_day: datetime.date  # its first daytime
    length: int
    source: str  # arithmetic, published, computed, announced or adjusted
    is_forecast: bool
    candidates: tuple[Candidate, ...]  # a forecast's first days, likeliest first
    status: str = "fixed"  # announced, fixed, expected, unconfirmed or own


@dataclass(frozen=True)
class Event:
    id: str
    name: str
    date: datetime.date  # for a night, the day on whose evening it begins
    hijri: HijriDate
    is_night: bool
    month: Month


@dataclass(frozen=True)
class Evening:
    """One evening's sunset and crescent. A field is None if it does not apply, as in polar day."""

    date: datetime.date
    state: str
    sunset: datetime.datetime | None
    moonset: datetime.datetime | None
    best_time: datetime.datetime | None
    lag_minutes: float | None
    age_hours: float | None
    chance: float | None  # of a sighting with the naked eye
    level: str | None  # low, medium or high
    visible: Mapping[str, bool]  # by criterion


class Calendar:
    """The calendar of one method at one place. Create it with `hijrical.calendar()`."""

    def __init__(self, months: engine.Calendar, place: Place = MAKKAH) -> None:
        self._calendar, self._place = months, place
        self.method: str = months.method.id

    def __repr__(self) -> str:
        return f"<hijrical.Calendar {self.method}>"

    @overload
    def to_hijri(self, date: datetime.date | np.datetime64) -> HijriDate: ...
    @overload
    def to_hijri(self, date: Dates | list[datetime.date]) -> np.recarray[Any, Any]: ...
    def to_hijri(self, date: Any) -> Any:
        """Return the Hijri date of a Gregorian date's daytime.

        Given an array or a list of dates, return a record array with the fields `year`, `month` and `day`.
        """
        if isinstance(date, datetime.date):
            return self._calendar.to_hijri(days.from_date(date))
        numbers = _day_numbers(date)
        if numbers.ndim == 0:
            return self._calendar.to_hijri(int(numbers))
        table = np.zeros((3, 1), dtype=np.int64)
        if numbers.size:
            ends = [self._calendar.month_of(int(end)).lunation for end in (numbers.min(), numbers.max())]
            table = np.transpose(
                [(m.first_day, m.year, m.month) for m in self._calendar.months(range(ends[0], ends[1] + 1))]
            )
        first_day, year, month = table[:, np.searchsorted(table[0], numbers, side="right") - 1]
        return np.rec.fromarrays([year, month, numbers - first_day + 1], names="year,month,day")  # type: ignore[call-overload]

    @overload
    def to_gregorian(self, year: HijriDate, /) -> datetime.date: ...
    @overload
    def to_gregorian(self, year: np.recarray[Any, Any], /) -> Dates: ...
    @overload
    def to_gregorian(self, year: int, month: int, day: int) -> datetime.date: ...
    @overload
    def to_gregorian(self, year: Numbers, month: Numbers | int, day: Numbers | int) -> Dates: ...
    def to_gregorian(self, year: Any, month: Any = None, day: Any = None) -> Any:
        """Return the Gregorian date of a Hijri date's daytime.

        Pass what `to_hijri` returns, or a year, a month and a day as numbers or arrays.
        """
        if month is None and day is None and hasattr(year, "year") and not isinstance(year, datetime.date):
            year, month, day = year.year, year.month, year.day
        years, months, numbers = np.broadcast_arrays(year, month, day)
        if any(each.size and each.dtype.kind not in "iu" for each in (years, months, numbers)):
            raise ValueError(f"A Hijri date is three whole numbers, not {year!r}, {month!r} and {day!r}.")
        if years.ndim == 0:
            return _date(self._calendar.to_day(HijriDate(int(years), int(months), int(numbers))))
        distinct, index = np.unique(np.stack([years, months]).reshape(2, -1), axis=1, return_inverse=True)
        found = [self._calendar.month(*pair) for pair in distinct.T.tolist()]
        table = np.array([(m.first_day, m.length) for m in found], dtype=np.int64).reshape(-1, 2)
        first_days, lengths = (column[index].reshape(years.shape) for column in table.T)
        for at in np.argwhere((numbers < 1) | (numbers > lengths))[:1]:
            self.to_gregorian(
                *(int(each[tuple(at)]) for each in (years, months, numbers))
            )  # raises the error
        return (first_days + numbers.astype(np.int64) - 1 - _UNIX_EPOCH).astype("datetime64[D]")

    def possible_dates(self, date: datetime.date) -> list[certainty.PossibleDate]:
        """Return the Hijri dates that a day may have, with their probabilities, likeliest first."""
        return certainty.possible_dates(self._calendar, _day_number(date))

    def month(self, year: int, month: int) -> Month:
        return self._month(self._calendar.month(_whole(year), _whole(month)))

    def months(self, year: int) -> list[Month]:
        return list(map(self._month, self._calendar.years(_whole(year))))

    def events(self, year: int, *, white_days: bool = False) -> list[Event]:
        """Return the events of a Hijri year, in date order."""
        found = events.occurrences(
            self._calendar.years(_whole(year)), events.events_of(self._calendar.method, white_days)
        )
        return [
            Event(
                it.event.id, it.event.name, _date(it.day), it.hijri, it.event.is_night, self._month(it.month)
            )
            for it in found
        ]

    def _month(self, month: engine.Month) -> Month:
        today = self._place.day_at(datetime.datetime.now(datetime.UTC))
        return Month(
            month.year,
            month.month,
            _date(month.first_day),
            month.length,
            month.source.value,
            month.is_forecast,
            tuple(Candidate(_date(day), probability) for day, probability in month.candidates),
            certainty.status_of(month, today).value,
        )


def methods() -> dict[str, str]:
    """Return the name of every method, by its id."""
    return {
        LOCAL: "What is followed at the place",
        **{name: str(method.title) for name, method in METHODS.items()},
    }


def calendar(
    method: str = "civil",
    *,
    lat: float | None = None,
    lon: float | None = None,
    elevation: float = 0,
    country: str | None = None,
    adjust: int = 0,
    announced: Mapping[tuple[int, int], datetime.date] | None = None,
) -> Calendar:
    """Return the calendar of a method, at Makkah unless `lat` and `lon` are given.

    `country` is an ISO code for the method `local`, and defaults to the country of the place. `adjust` is
    added to every Hijri date. `announced` maps a Hijri year and month to the date of that month's first
    daytime.
    """
    place = _place(lat, lon, elevation)
    if _whole(adjust) not in range(-_MOST_ADJUST, _MOST_ADJUST + 1):
        raise ValueError(f"adjust is {adjust}; it must be from {-_MOST_ADJUST} to {_MOST_ADJUST}.")
    if country is not None and not (len(country) == 2 and country.isascii() and country.isalpha()):
        raise ValueError(f"country is {country!r}; it must be a two-letter ISO code, such as BD.")
    country = (country or country_at(place.lat, place.lon)).upper()
    chosen = Directory().named(str(method), territory_at(place.lat, place.lon, country))
    for year, month in announced or ():
        check_month(_whole(year), _whole(month))
    pins = Pins({lunation_of(*month): _day_number(day) for month, day in (announced or {}).items()})
    if pins.first_days and not takes_announcements(chosen):
        raise ValueError(f"“{chosen.id}” takes no announcements: only countries' and worldwide methods do.")
    for pair in pins.clashes():
        raise clash(pins, *pair)
    for lunation, day in pins.first_days.items():
        engine.Calendar(chosen).check_start(lunation, day)
    directory = Directory(announced=[Announced(chosen.id, *each) for each in pins.first_days.items()])
    return Calendar(directory.calendar(chosen, place, adjust=adjust), place)


def evening(
    date: datetime.date, *, lat: float | None = None, lon: float | None = None, elevation: float = 0
) -> Evening:
    """Return the sunset of a civil date, and whether the crescent can be seen after it."""
    place, day = _place(lat, lon, elevation).rounded(), _day_number(date)
    if day < days.THURSDAY_EPOCH - 17:
        raise ValueError(f"{date} is out of range: dates run from 0622-07-01.")
    sky = evenings_at(place, [day])
    (found,), (estimate,) = sky.in_local_time(place), estimates(Model.CHANCE, sky, sky)
    return Evening(
        date=_date(day),
        state=found.state.value,
        sunset=found.sunset,
        moonset=found.moonset,
        best_time=found.best_time,
        lag_minutes=found.lag_minutes,
        age_hours=found.age_hours,
        chance=estimate.value,
        level=estimate.level and estimate.level.value,
        visible={name: bool(criterion.judge(sky).visible[0]) for name, criterion in CRITERIA.items()},
    )


def _place(lat: float | None, lon: float | None, elevation: float) -> Place:
    if lat is None and lon is None:
        return Place(MAKKAH.lat, MAKKAH.lon, MAKKAH.timezone, elevation)
    if lat is None or lon is None:
        raise ValueError(f"Give both lat and lon: {'lat' if lat is None else 'lon'} is missing.")
    return Place(float(lat), float(lon), zone_at(float(lat), float(lon)), elevation)


def _whole(number: Any) -> int:
    try:
        return operator.index(number)
    except TypeError:
        raise ValueError(f"{number!r} is not a whole number.") from None


def _day_number(date: Any) -> int:
    if not isinstance(date, datetime.date):
        raise ValueError(f"{date!r} is not a datetime.date.")
    return days.from_date(date)


def _day_numbers(dates: Any) -> NDArray[np.int64]:
    array = np.asarray(dates)
    if array.dtype.kind != "M":
        return np.array([_day_number(each) for each in array.ravel().tolist()], dtype=np.int64).reshape(
            array.shape
        )
    if np.isnat(array).any():
        raise ValueError("The dates hold NaT, which is no date. Leave those out first.")
    return array.astype("datetime64[D]").astype(np.int64) + _UNIX_EPOCH


def _date(day: int) -> datetime.date:
    if day > days.LAST_CIVIL_DAY:
        raise ValueError(f"{days.iso(day)} is past 9999, the last year that datetime.date can hold.")
    return days.to_date(day)
