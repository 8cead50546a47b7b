"""Evenings: the sunset of a civil day at a place, and the Moon at that time."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields, replace
from datetime import datetime
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple, TypeVar, cast
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import ArrayLike

from hijrical.engine.place import USUAL_AIR, Air, Place
from hijrical.engine.sky import clock, fit, mean_moon, setting
from hijrical.engine.sky.arrays import Bools, Floats, Ints
from hijrical.engine.sky.local import Geometry, LocalSky, View

BEFORE_CONJUNCTION_HOURS = 3 * 24
YOUNG_HOURS = 7 * 24
BEST_TIME_SHARE = 4 / 9  # of the lag; Yallop's rule

T = TypeVar("T")

_DEAR_PROPERTIES = ("sky", "at_sunset", "at_best_time")


class State(StrEnum):
    """What kind of evening it is: the first of these that applies."""

    NO_SUNSET = "no-sunset"
    BEFORE_CONJUNCTION = "before-conjunction"
    NOT_A_YOUNG_MOON = "not-a-young-moon"
    NO_MOONSET = "no-moonset"
    MOON_SETS_FIRST = "moon-sets-first"
    CRESCENT = "crescent"


STATES = tuple(State)


@dataclass(frozen=True)
class Evening:
    """One evening, in its place's local time. What does not happen is None."""

    day: int
    state: State
    sunset: datetime | None
    moonset: datetime | None
    best_time: datetime | None
    conjunction: datetime | None
    lag_minutes: float | None
    age_hours: float | None
    at_sunset: Geometry[float] | None
    at_best_time: Geometry[float] | None


@dataclass(frozen=True)
class Evenings:
    """Any number of evenings, as parallel arrays. What does not happen is NaN."""

    day: Ints
    lat: Floats
    lon: Floats
    elevation_m: Floats
    sunset: Floats
    moonset: Floats
    conjunction: Floats  # the last one, or the next if it is at most three days off
    air: Air = USUAL_AIR

    @classmethod
    def known(cls, place: Place, days: Sequence[int], instants: Sequence[Sequence[float]]) -> "Evenings":
        """From rows that `instants` once gave."""
        position = (np.full(len(days), value) for value in (place.lat, place.lon, place.elevation_m))
        lat, lon, elevation_m = position
        sunset, moonset, conjunction = np.transpose(instants)
        return cls(np.array(days), lat, lon, elevation_m, sunset, moonset, conjunction, place.air)

    def instants(self) -> dict[int, list[float]]:
        """For each day of one place, the three instants from which all else follows."""
        rows = np.transpose([self.sunset, self.moonset, self.conjunction]).tolist()
        return dict(zip(self.day.tolist(), rows, strict=True))

    def __len__(self) -> int:
        return len(self.day)

    def __getitem__(self, index: Ints | slice) -> "Evenings":
        arrays = {field.name: getattr(self, field.name) for field in fields(self) if field.name != "air"}
        part = replace(self, **{name: array[index] for name, array in arrays.items()})
        known = vars(self)  # of the cached properties, the dear ones carry over
        vars(part).update({name: known[name][index] for name in _DEAR_PROPERTIES if name in known})
        return part

    @cached_property
    def lag_minutes(self) -> Floats:
        return (self.moonset - self.sunset) * 1440

    @cached_property
    def age_hours(self) -> Floats:
        """At sunset; negative before the conjunction."""
        return (self.sunset - self.conjunction) * 24

    @cached_property
    def best_time(self) -> Floats:
        return np.where(
            self.is_crescent, self.sunset + BEST_TIME_SHARE * (self.moonset - self.sunset), np.nan
        )

    @cached_property
    def state_index(self) -> Ints:
        """Positions in `STATES`."""
        applies = [
            np.isnan(self.sunset),
            self.age_hours <= 0,
            self.age_hours > YOUNG_HOURS,
            np.isnan(self.moonset),
            self.lag_minutes <= 0,
            np.ones(len(self), dtype=bool),
        ]
        return np.array(applies).argmax(axis=0)

    def are(self, state: State) -> Bools:
        return self.state_index == STATES.index(state)

    @cached_property
    def is_crescent(self) -> Bools:
        return self.are(State.CRESCENT)

    @cached_property
    def sky(self) -> LocalSky:
        return LocalSky.over(self.day, self.lat, self.lon, self.elevation_m)

    @cached_property
    def at_sunset(self) -> Geometry[Floats]:
        return self.sky.geometry(self.sunset)

    @cached_property
    def at_best_time(self) -> Geometry[Floats]:
        return self.sky.geometry(self.best_time)

    def _find_both_geometries(self) -> None:
        """Fill in `at_sunset` and `at_best_time`: for a few evenings, both together cost the same as one."""
        if "at_best_time" not in vars(self):
            both = self.sky.geometry(np.array([self.sunset, self.best_time]))
            vars(self).update(at_sunset=both[0], at_best_time=both[1])

    def once(self, compute: Callable[["Evenings"], T]) -> T:
        """For dear work that several questions about the same evenings share."""
        found = vars(self).setdefault("_found", {})
        if compute not in found:
            found[compute] = compute(self)
        return cast(T, found[compute])

    def sunsets_in(self, zone: ZoneInfo) -> list[datetime | None]:
        return [clock.to_datetime(time, zone) for time in self._on_clocks(self.sunset).tolist()]

    def _on_clocks(self, instants: Floats) -> Floats:
        return instants - clock.earth_ahead_on(tuple(self.day.tolist()))

    def in_local_time(self, place: Place, zone: ZoneInfo | None = None) -> list[Evening]:
        """On the place's own clocks, unless another `zone` is given."""
        zone = zone or place.zone
        self._find_both_geometries()
        instants = np.array([self.sunset, self.moonset, self.best_time, self.conjunction])
        clock_times = self._on_clocks(instants).T.tolist()
        evenings = []
        for index, times in enumerate(clock_times):
            sunset, moonset, best_time, conjunction = (clock.to_datetime(time, zone) for time in times)
            evenings.append(
                Evening(
                    day=int(self.day[index]),
                    state=STATES[self.state_index[index]],
                    sunset=sunset,
                    moonset=moonset,
                    best_time=best_time,
                    conjunction=conjunction,
                    lag_minutes=number_or_none(self.lag_minutes[index]),
                    age_hours=number_or_none(self.age_hours[index]),
                    at_sunset=_one_geometry(self.at_sunset, index),
                    at_best_time=_one_geometry(self.at_best_time, index),
                )
            )
        return evenings


def evenings_at(place: Place, days: Sequence[int] | Ints) -> Evenings:
    """The evenings of civil days at one place."""
    noon = list(map(place.noon, np.asarray(days).tolist()))
    return evenings_over(days, place.lat, place.lon, noon, place.elevation_m, place.air)


def evenings_over(
    days: ArrayLike,
    lat: ArrayLike,
    lon: ArrayLike,
    noon: ArrayLike | None = None,
    elevation_m: ArrayLike = 0,
    air: Air = USUAL_AIR,
) -> Evenings:
    """The evenings of days and places, broadcast together and flattened.

    An evening follows the solar noon of its date. `noon` is the Julian date of each noon on the
    clocks, and only says which solar noon that is. Without it the date is that of local mean time,
    which suits maps and worldwide rules, where there is no time zone to ask.
    """
    east_days = np.asarray(lon) / 360
    noon = (np.asarray(days) if noon is None else np.rint(np.asarray(noon) + east_days)) - east_days
    columns = np.array(np.broadcast_arrays(days, lat, lon, noon, elevation_m), dtype=float).reshape(5, -1)
    day, (lat, lon, noon, elevation_m) = columns[0].astype(np.int64), columns[1:]

    sky = LocalSky.over(day, lat, lon, elevation_m)
    sunset = setting.sunsets(sky, noon)
    sun_sets = ~np.isnan(sunset)
    moonset = np.full_like(sunset, np.nan)
    if sun_sets.all():
        moonset = setting.moonsets(sky, sunset)
    elif sun_sets.any():
        moonset[sun_sets] = setting.moonsets(sky[np.flatnonzero(sun_sets)], sunset[sun_sets])
    conjunction = _conjunction_for(np.where(sun_sets, sunset, noon + 0.5))

    evenings = Evenings(day, lat, lon, elevation_m, sunset, moonset, conjunction, air)
    vars(evenings)["sky"] = sky  # the cached property would only build it again
    return evenings


def number_or_none(value: float) -> float | None:
    return None if math.isnan(value) else float(value)


def _conjunction_for(instants: Floats) -> Floats:
    lunations = np.floor(mean_moon.lunation_at(instants) + 0.2).astype(np.int64)
    conjunction = fit.conjunctions(lunations)
    too_far_ahead = (conjunction - instants) * 24 > BEFORE_CONJUNCTION_HOURS
    return fit.conjunctions(lunations - too_far_ahead) if too_far_ahead.any() else conjunction


def _one_geometry(geometry: Geometry[Floats], index: int) -> Geometry[float] | None:
    if math.isnan(geometry.geo.arcl_deg[index]):
        return None
    geo, topo = (
        View(*(float(each[index]) for each in vars(view).values())) for view in (geometry.geo, geometry.topo)
    )
    return Geometry(geo, topo)


class DateTurn(NamedTuple):
    """When the Hijri date that is current at some moment ends."""

    daytime: int  # the civil day of that date's daylight
    at: datetime
    is_at_sunset: bool


def days_around(civil_day: int) -> range:
    """Return the days whose sunsets can end a date during a civil day. Yesterday's can be after midnight."""
    return range(civil_day - 1, civil_day + 2)


def date_turns(place: Place, evenings: Evenings) -> list[DateTurn]:
    """Return when each day's Hijri date ends: at sunset, or at midnight where the Sun does not set."""
    sunsets = zip(evenings.day.tolist(), evenings.sunsets_in(place.zone), strict=True)
    return [DateTurn(day, sunset or place.midnight(day + 1), sunset is not None) for day, sunset in sunsets]


def next_turn(
    place: Place, moment: datetime, evenings_of: Callable[[Place, range], Evenings] = evenings_at
) -> DateTurn:
    """Return the end of the Hijri date that is current at a moment."""
    turns = date_turns(place, evenings_of(place.rounded(), days_around(place.day_at(moment))))
    return next((turn for turn in turns if moment.timestamp() < turn.at.timestamp()), turns[-1])
