"""Month starts and evenings, computed once per location and read back afterwards."""

from collections.abc import Sequence

from hijrical.engine.calendar import computed_years
from hijrical.engine.methods.method import Method
from hijrical.engine.place import USUAL_AIR, Place
from hijrical.engine.sky.evenings import Evenings
from hijrical.engine.sky.recent import recent_instants
from hijrical.engine.storage.models import StoredEvening, StoredYear
from hijrical.engine.storage.store import Store

# Raise this with any change that can alter a result: rows of other versions are never read.
ENGINE_VERSION = 5

YEARS, EVENINGS = Store(StoredYear), Store(StoredEvening)


def stored_years(method: Method, place: Place, years: range) -> dict[int, list[int]]:
    """Return each year's month starts, computing only those not stored. It is a `Calendar`'s `supplier`."""
    if not method.worth_storing:
        return computed_years(method, place, years)

    def compute(missing: list[int]) -> dict[int, list[int]]:
        return computed_years(method, place, range(missing[0], missing[-1] + 1))

    air = "" if place.air == USUAL_AIR else f" {place.air.humidity_percent} {place.air.extinction}"
    found = YEARS.get(f"{_key(place)} {method.id}{air}", years, compute)
    return {year: [int(start) for start in starts] for year, starts in zip(years, found, strict=True)}


def stored_evenings(place: Place, days: Sequence[int]) -> Evenings:
    place = place.rounded()
    instants = EVENINGS.get(_key(place), days, lambda missing: recent_instants(place, missing))
    return Evenings.known(place, days, instants)


def _key(place: Place) -> str:
    return f"v{ENGINE_VERSION} {place.lat:.2f} {place.lon:.2f} {place.elevation_m:.0f} {place.timezone}"
